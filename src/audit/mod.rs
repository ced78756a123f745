//! Quantifiers, search, shrinking and repair: a claim to a verdict with its evidence.

mod account;
mod batch;
mod case;
mod certificate;
mod claim;
mod decide;
mod evaluate;
pub mod evidence;
pub mod figure;
mod finding;
pub mod inquiry;
mod library;
mod line;
mod plan;
mod plots;
mod relevance;
mod repair;
mod search;
mod trial;
mod unprinted;

pub use claim::{Detail, Settings, audit_claim};
pub use library::{Library, Selection, Shard, workers};
