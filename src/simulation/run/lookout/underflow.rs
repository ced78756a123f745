//! States that have fallen below the smallest number, and read as zero.

use super::{Look, Loss};
use crate::model::Undecided;
use crate::numeric::Interval;
use crate::numeric::linalg::{Matrix, eigenvalues};
use crate::simulation::run::twin::rates_over;
use crate::simulation::solver::Solver;

/// Small enough for the equations to be linear in it, and for its square to vanish beside it.
const SEED: f64 = 1e-200;

pub struct Underflow {
    /// In e-folds, since it was last taken.
    pub gain: f64,
    allowed: f64,
    lost_count: usize,
    /// In e-folds above the size at which a state is lost.
    height: f64,
}

impl Underflow {
    pub fn allowing(e_folds: f64) -> Self {
        Self { gain: 0.0, allowed: e_folds, lost_count: 0, height: 0.0 }
    }

    pub(super) fn loss(&mut self, look: &Look, solver: &Solver) -> Option<Loss> {
        let lost_at = |state: usize| solver.underflow(state).filter(|at| *at <= look.time && look.states[state] == 0.0);
        let lost: Vec<usize> = (0..look.states.len()).filter(|state| lost_at(*state).is_some()).collect();
        if lost.len() > std::mem::replace(&mut self.lost_count, lost.len()) {
            self.height = self.height.max(0.0);
        }
        let from = lost.iter().filter_map(|state| lost_at(*state)).reduce(f64::min)?.max(look.since);
        let growth = growth_rate(look, &lost)? * (look.time - from);
        (self.gain, self.height) = (self.gain + growth, self.height + growth);
        let cause = || Undecided::because("a state fell below the smallest number, and may have recovered since");
        (self.height > self.allowed).then(|| Loss { from, cause: cause() })
    }
}

/// That of a seed of the lost states, with the others held still and the delays left out.
fn growth_rate(look: &Look, lost: &[usize]) -> Option<f64> {
    let rates_with = |seeded: Option<usize>| {
        let value = |(state, x): (usize, &f64)| Interval::point(if Some(state) == seeded { SEED } else { *x });
        rates_over(
            look.setting,
            Interval::point(look.time),
            &look.states.iter().enumerate().map(value).collect::<Vec<_>>(),
        )
    };
    let unseeded = rates_with(None)?;
    let seeded: Vec<_> = lost.iter().map(|state| rates_with(Some(*state))).collect::<Option<_>>()?;
    let slope = |row: usize, column: usize| (seeded[column][lost[row]].mid() - unseeded[lost[row]].mid()) / SEED;
    eigenvalues(&Matrix::from_fn(lost.len(), lost.len(), slope))?.iter().map(|rate| rate.re).reduce(f64::max)
}
