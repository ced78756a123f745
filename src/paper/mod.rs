//! A YAML file to a checked paper, or to diagnostics. The only place that knows YAML.

mod diagnostic;
pub mod document;

pub use diagnostic::{Mistake, Place, Source};
