//! Measurements on the solution from one history.

mod always;
mod blur;
mod calm;
mod cycle;
mod destination;
mod drift;
mod launch;
mod limits;
mod lookout;
mod passage;
mod probe;
mod seed;
#[cfg(test)]
mod tests;
mod together;
mod twin;
mod watch;

pub use probe::{Probe, Read, Side};
pub use together::{Awaited, Foresight, settle_together};

use crate::model::{Answer, Belief, Effort, History, Setting, Truth, Undecided};
use crate::simulation::tolerance;
use launch::{Launch, Role};
use passage::Passage;
use watch::Watch;

/// One solution. It is integrated only as far as the questions need, and they share what has been integrated.
pub struct Run<'a> {
    launch: Launch<'a>,
    /// Looks ahead into the long run.
    scout: Watch<'a>,
    /// Sees again, at a tighter tolerance, whatever is to be stated as a number or as false.
    witness: Watch<'a>,
    /// Answers for finite times.
    passage: Option<Passage<'a>>,
}

impl<'a> Run<'a> {
    /// `start` is the state at time 0, where that differs from the history.
    pub fn new(setting: &Setting<'a>, history: History, start: Option<Vec<f64>>, effort: Effort) -> Answer<Self> {
        let launch = Launch::new(setting, history, start, effort)?;
        let tolerance = tolerance(effort);
        let (scout, witness) =
            (Watch::new(&launch, Role::Coarse, tolerance)?, Watch::new(&launch, Role::Fine, tolerance)?);
        Ok(Self { launch, scout, witness, passage: None })
    }

    /// The latest time that a question has looked at so far; 0 before the first.
    pub fn horizon(&self) -> f64 {
        self.scout.solver.time().max(self.passage.as_ref().map_or(0.0, Passage::time))
    }
}

fn belief(truth: Truth, margin: f64, remark: impl Into<String>) -> Belief {
    Belief { truth, margin, remark: Some(Undecided::because(remark.into())) }
}
