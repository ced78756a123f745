pub mod analysis;
pub mod audit;
mod cli;
pub mod formula;
mod harness;
pub mod model;
pub mod numeric;
pub mod paper;
pub mod proof;
pub mod report;
pub mod simulation;

pub use cli::command_line;
pub use harness::test;
