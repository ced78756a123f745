//! What the solver is asked, and why it may stop.

use crate::model::{History, System, Undecided};

#[derive(Clone, Debug)]
pub struct Problem<'a> {
    pub system: &'a System,
    pub parameters: Vec<f64>,
    pub history: History,
    /// The value at time 0, where it differs from the history's.
    pub start: Option<Vec<f64>>,
    /// An equilibrium. The history, the start and the solution are then displacements from it, and keep their
    /// relative accuracy however small they are.
    pub base: Option<Vec<f64>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The error allowed in one step, relative to each state's own size.
    pub tolerance: f64,
    /// The budget over the solver's whole life, rejected steps included.
    pub max_steps: usize,
    /// How much of the past to keep beyond the longest delay. Infinity keeps all.
    pub memory: f64,
    /// The solver stops after the step in which a state's size passes this.
    pub escape: f64,
}

/// Why a solution ends early. It stays readable up to there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Budget,
    Escaped,
    /// A state grows without bound as a finite time nears.
    BlowUp,
    Undefined,
    StepTooSmall,
}

impl Stop {
    fn cause(self) -> &'static str {
        match self {
            Self::Budget => "the step budget ran out",
            Self::Escaped => "the solution left all bounds",
            Self::BlowUp => "the solution became unbounded",
            Self::Undefined => "the right-hand side became undefined",
            Self::StepTooSmall => "the solver could not keep its tolerance",
        }
    }
}

impl std::fmt::Display for Stop {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.cause())
    }
}

impl From<Stop> for Undecided {
    fn from(stop: Stop) -> Self {
        Self::because(stop.cause())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Accepted steps, of both methods.
    pub steps: usize,
    pub implicit_steps: usize,
    pub rejections: usize,
    /// Points at which the right-hand side was evaluated.
    pub evaluations: usize,
}
