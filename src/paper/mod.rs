//! A YAML file to a checked paper, or to diagnostics. The only place that knows YAML.

pub mod bind;
mod check;
mod diagnostic;
pub mod document;
mod encoding;
mod files;
mod keys;
pub mod limits;
pub mod question;
mod reader;
mod rejected;
mod schema;
pub mod statement;
mod yaml;

pub use check::checked;
pub use diagnostic::{Mistake, Place, Source};
pub use encoding::decode;
pub use files::{cause_of, find_files};
pub use reader::{Query, read, read_text};
pub use rejected::Rejected;
pub use schema::schema;
