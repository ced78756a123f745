//! The simulated route: the solver, and measurements on its solutions.

mod local;
mod run;
pub mod solver;

pub use local::{Growth, crossings, first_lyapunov, growth, stability_switches, stays_at, threshold};
pub use run::{Awaited, Foresight, Probe, Read, Run, Side, settle_together};

use crate::model::{Effort, Undecided};
use solver::Stop;

/// The solver's relative tolerance for the long run. Each measurement also makes finer runs, at stated fractions of it.
pub fn tolerance(effort: Effort) -> f64 {
    match effort {
        Effort::Usual => 1e-7,
        // Finer than this, the budget would not last for a slow approach to a cycle.
        Effort::Tight => 1e-10,
    }
}

/// The tolerance of the runs that measure a rate, or a value at a finite time.
fn fine(effort: Effort) -> f64 {
    match effort {
        Effort::Usual => 1e-8,
        Effort::Tight => 1e-12,
    }
}

fn explain(stop: Stop, time: f64) -> Undecided {
    Undecided::because(format!("{stop} near t = {}", rounded(time)))
}

/// A number to four digits, for a remark.
fn rounded(value: f64) -> String {
    let text = format!("{value:.3e}");
    match text.parse::<f64>() {
        Ok(short) if short == 0.0 || (1e-4..1e7).contains(&short.abs()) => short.to_string(),
        _ => text,
    }
}
