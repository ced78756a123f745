//! The error of a solution, from the difference between two runs of it.

use crate::model::{Answer, Undecided};
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::rounded;
use crate::simulation::solver::Solver;

/// A state this far below the largest is not under the solver's control of errors.
pub const SWAMPED: f64 = 1e-14;
/// Nor is one that is about to underflow.
pub const UNDERFLOW: f64 = 1e-280;

pub struct Twin<'s, 'a> {
    pub coarse: &'s Solver<'a>,
    pub fine: &'s Solver<'a>,
    /// That of the coarse run.
    pub tolerance: f64,
}

impl Twin<'_, '_> {
    /// The runs are compared over the last few steps too, since their difference may pass through zero at `time`.
    pub fn states(&self, time: f64) -> Answer<Vec<Interval>> {
        let values = states_of(self.fine, time);
        if values.iter().any(|x| !x.is_finite()) {
            return Err(Undecided::because(format!("the solution is undefined at t = {}", rounded(time))));
        }
        if time <= 0.0 {
            return Ok(values
                .iter()
                .map(|x| Interval::around(*x, 16.0 * f64::EPSILON * x.abs() + UNDERFLOW))
                .collect());
        }
        let step = self.coarse.time() / self.coarse.work().steps.max(1) as f64;
        let from = (time - 3.0 * step).max(0.75 * time).max(self.coarse.earliest()).max(self.fine.earliest());
        let (mut gaps, mut sizes) = (vec![0.0f64; values.len()], vec![0.0f64; values.len()]);
        for time in linspace(from.min(time), time, 7) {
            for (i, (a, b)) in states_of(self.coarse, time).iter().zip(states_of(self.fine, time)).enumerate() {
                (gaps[i], sizes[i]) = (gaps[i].max((a - b).abs()), sizes[i].max(b.abs()));
            }
        }
        let largest = max_abs(&sizes);
        if max_abs(&gaps) > 0.02 * largest + UNDERFLOW {
            let cause = format!("runs at two tolerances have parted by t = {}", rounded(time));
            return Err(Undecided::because(cause));
        }
        let error = |i: usize| 2.0 * gaps[i] + self.tolerance * sizes[i] + SWAMPED * largest + UNDERFLOW;
        Ok(values.iter().enumerate().map(|(i, x)| Interval::around(*x, error(i))).collect())
    }
}

pub fn states_of(solver: &Solver, time: f64) -> Vec<f64> {
    let mut states = vec![0.0; solver.size()];
    solver.state_at(time, &mut states);
    states
}

/// The states with the least error that one run may be taken to have.
pub fn nominal_states(solver: &Solver, time: f64, tolerance: f64) -> Vec<Interval> {
    let (states, tolerance) = (states_of(solver, time), if time > 0.0 { tolerance } else { 0.0 });
    let floor = if time > 0.0 { SWAMPED * max_abs(&states) } else { 0.0 } + UNDERFLOW;
    states.iter().map(|x| Interval::around(*x, (tolerance + 16.0 * f64::EPSILON) * x.abs() + floor)).collect()
}

/// Times at which to look at a solution over `span`: a few in each step, and `least` or more in all.
pub fn sample_times(solver: &Solver, span: Interval, least: usize) -> Vec<f64> {
    const PER_STEP: usize = 4;
    const IN_HISTORY: usize = 512;
    let mut times = Vec::new();
    if span.lo < 0.0 {
        // Just before 0 the history still holds, whatever the start.
        times.extend(linspace(span.lo, span.hi.min(-f64::MIN_POSITIVE), IN_HISTORY));
    }
    if span.hi >= 0.0 {
        let mut last = span.lo.max(0.0);
        times.push(last);
        for knot in solver.knots(last, span.hi).chain([span.hi]) {
            if knot > last {
                let parts = PER_STEP.max((least as f64 * (knot - last) / span.width()).ceil() as usize);
                times.extend(linspace(last, knot, parts).skip(1));
                last = knot;
            }
        }
    }
    times
}
