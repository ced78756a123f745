//! States that have fallen below the smallest number, and read as zero.

use super::growth::Growth;
use super::{Look, Loss};
use crate::model::Undecided;
use crate::numeric::Interval;
use crate::numeric::linalg::{Matrix, eigenvalues, irreducible_blocks};
use crate::simulation::run::twin::rates_with;
use crate::simulation::solver::Solver;

/// Small enough for the equations to be linear in it, and for its square to vanish beside it.
const SEED: f64 = 1e-200;

pub struct Underflow {
    /// Of each lost state, from the size at which it was lost.
    pub growths: Vec<Option<Growth>>,
    allowed: f64,
}

impl Underflow {
    pub fn new(size: usize, e_folds: f64) -> Self {
        Self { growths: vec![None; size], allowed: e_folds }
    }

    pub(super) fn loss(&mut self, look: &Look, solver: &Solver) -> Option<Loss> {
        let lost_at = |state: usize| solver.underflow(state).filter(|at| *at <= look.time && look.states[state] == 0.0);
        for (state, growth) in self.growths.iter_mut().enumerate() {
            *growth = lost_at(state).map(|_| growth.unwrap_or_default());
        }
        let lost: Vec<usize> = (0..look.states.len()).filter(|state| self.growths[*state].is_some()).collect();
        if lost.is_empty() {
            return None;
        }
        lost.iter().zip(growth_rates(look, &lost)?).find_map(|(&state, rate)| {
            let (growth, from) = (self.growths[state].as_mut()?, lost_at(state)?.max(look.since));
            growth.add(rate, look.time - from);
            let cause = || Undecided::because("a state fell below the smallest number, and may have recovered since");
            (growth.height > self.allowed).then(|| Loss { from, cause: cause() })
        })
    }
}

/// For each lost state, that of a seed of the lost states that both feed it and are fed by it. The others are held
/// still, and the delays left out.
fn growth_rates(look: &Look, lost: &[usize]) -> Option<Vec<f64>> {
    let rates_at = |state: usize, x: f64| rates_with(look.setting, look.time, look.states, state, Interval::point(x));
    let unseeded = rates_at(*lost.first()?, 0.0)?;
    let seeded: Vec<_> = lost.iter().map(|state| rates_at(*state, SEED)).collect::<Option<_>>()?;
    let slope = |row: usize, column: usize| (seeded[column][lost[row]].mid() - unseeded[lost[row]].mid()) / SEED;
    let mut rates = vec![0.0; lost.len()];
    for block in irreducible_blocks(lost.len(), |row, column| slope(row, column) != 0.0) {
        let rate = match block[..] {
            [state] => slope(state, state),
            _ => {
                let slopes = Matrix::from_fn(block.len(), block.len(), |i, j| slope(block[i], block[j]));
                eigenvalues(&slopes)?.iter().map(|rate| rate.re).reduce(f64::max)?
            }
        };
        block.iter().for_each(|state| rates[*state] = rate);
    }
    Some(rates)
}
