//! Whether states that the solver has set to zero would have come back.

use super::twin::{rates_over, states_of};
use crate::model::{Setting, Undecided};
use crate::numeric::Interval;
use crate::numeric::linalg::{Matrix, eigenvalues};
use crate::simulation::solver::Solver;

/// Small enough for the equations to be linear in it, and for its square to vanish beside it.
const SEED: f64 = 1e-200;

/// Adds up the growth that the lost states would have had. A season of growth within a general decay is harmless.
pub struct Regrowth {
    /// The last look before the growth passed what is allowed; infinite until then.
    pub harmless_until: f64,
    allowed: f64,
    time: f64,
    lost_count: usize,
    /// In e-folds above the size at which a state is lost.
    height: f64,
}

impl Regrowth {
    pub fn allowing(e_folds: f64) -> Self {
        Self { harmless_until: f64::INFINITY, allowed: e_folds, time: 0.0, lost_count: 0, height: 0.0 }
    }

    /// Takes the growth rate at `time` for all the time since the last look.
    pub fn look(&mut self, setting: &Setting, solver: &Solver, time: f64) {
        let since = self.time;
        self.time = since.max(time);
        let lost_at = |state: usize| solver.underflow(state).filter(|at| *at <= time);
        let first_loss = (0..solver.size()).filter_map(lost_at).reduce(f64::min);
        let Some(first_loss) = first_loss.filter(|_| time > since) else { return };
        let states = states_of(solver, time);
        let lost: Vec<usize> = (0..states.len()).filter(|i| states[*i] == 0.0 && lost_at(*i).is_some()).collect();
        if lost.len() > std::mem::replace(&mut self.lost_count, lost.len()) {
            self.height = self.height.max(0.0);
        }
        if !lost.is_empty() {
            self.height += growth_rate(setting, time, &states, &lost).unwrap_or(0.0) * (time - since.max(first_loss));
        }
        if self.height > self.allowed {
            self.harmless_until = self.harmless_until.min(since.max(first_loss));
        }
    }

    pub fn cause() -> Undecided {
        Undecided::because("a state fell below the smallest number, and may have recovered since")
    }
}

/// That of a seed of the lost states, with the others held still and the delays left out.
fn growth_rate(setting: &Setting, time: f64, states: &[f64], lost: &[usize]) -> Option<f64> {
    let rates_with = |seeded: Option<usize>| {
        let value = |(state, x): (usize, &f64)| Interval::point(if Some(state) == seeded { SEED } else { *x });
        rates_over(setting, Interval::point(time), &states.iter().enumerate().map(value).collect::<Vec<_>>())
    };
    let unseeded = rates_with(None)?;
    let seeded: Vec<_> = lost.iter().map(|state| rates_with(Some(*state))).collect::<Option<_>>()?;
    let slope = |row: usize, column: usize| (seeded[column][lost[row]].mid() - unseeded[lost[row]].mid()) / SEED;
    eigenvalues(&Matrix::from_fn(lost.len(), lost.len(), slope))?.iter().map(|rate| rate.re).reduce(f64::max)
}
