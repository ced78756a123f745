//! Checks the claims of papers on delay and epidemic models, by analysis and by simulation.
//!
//! A paper's claims are written as YAML. [`test()`] makes one test of each, for a crate that keeps such files:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     claimcheck::test("claims")
//! }
//! ```
//!
//! The `claimcheck` program checks the same files and writes the report. The package's `docs/` folder has a tutorial
//! and the reference.

mod analysis;
mod audit;
mod cli;
mod formula;
mod harness;
mod model;
mod numeric;
mod paper;
mod proof;
mod report;
mod simulation;

pub use cli::command_line;
pub use harness::test;

/// For this package's own tests, fuzz targets and benchmarks. It is not public interface, and changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::analysis::spectrum;
    pub use crate::audit::workers;
    pub use crate::formula::{Program, parse};
    pub use crate::model::{Effort, History, Rest, Setting, System};
    pub use crate::numeric::Interval;
    pub use crate::paper::bind::{bind, bind_value};
    pub use crate::paper::document::Document;
    pub use crate::paper::statement::Meaning;
    pub use crate::paper::{Place, Query, Rejected, Source, checked, decode, find_files, limits, read, read_text};
    pub use crate::simulation::solver::{Errand, Options, Problem, Solver, advance_together};
}
