//! Evidence to terminal text, JUnit, Markdown and HTML. Nothing here computes anything about a model.

mod change;
mod html;
mod index;
mod inquiry;
mod junit;
mod markdown;
mod merge;
mod rank;
mod terminal;
#[cfg(test)]
mod testing;
mod words;

pub use html::html;
pub use inquiry::{evaluation, exploration};
pub use junit::junit;
pub use markdown::findings;
pub use merge::merge;
pub use terminal::{claim_text, text};
pub use words::{printable, summary};
