//! Quantifiers, search, shrinking and repair: a claim to a verdict with its evidence.

pub mod evidence;
pub mod figure;
