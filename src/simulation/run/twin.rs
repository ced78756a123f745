//! The error of a solution, from the difference between two runs of it.

use crate::model::{Answer, Setting, Undecided};
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::rounded;
use crate::simulation::solver::Solver;

/// A state this far below the largest may be no more than the rounding of a difference.
pub const SWAMPED: f64 = 1e-14;
/// The solver does not resolve a smaller share of a state, so one may come to rest that far short.
pub const RESOLUTION: f64 = 1e-13;
/// The solver sets a state to zero somewhat below this.
pub const UNDERFLOW: f64 = 1e-280;

pub struct Twin<'s, 'a> {
    pub setting: &'s Setting<'a>,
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
        let rounding = self.rounding(time, &values, SWAMPED * largest);
        let error = |i: usize| 2.0 * gaps[i] + self.tolerance * sizes[i] + rounding[i] + UNDERFLOW;
        Ok(values.iter().enumerate().map(|(i, x)| Interval::around(*x, error(i))).collect())
    }

    /// What rounding in the right-hand side may have done to each state. Both runs make this error alike.
    fn rounding(&self, time: f64, values: &[f64], most: f64) -> Vec<f64> {
        let mut errors = vec![0.0; values.len()];
        // A state that is mostly rounding passes it on to the states that it feeds.
        for _ in 0..values.len().min(4) {
            let blurred = |(x, error): (&f64, &f64)| {
                Interval::around(*x, if *error > 1e-3 * x.abs() { *error } else { f64::EPSILON * x.abs() })
            };
            let states: Vec<Interval> = values.iter().zip(&errors).map(blurred).collect();
            errors = match rates_over(self.setting, Interval::point(time), &states) {
                Some(rates) => rates.iter().map(|rate| (4.0 * time * rate.width()).min(most)).collect(),
                None => vec![most; values.len()],
            };
        }
        errors
    }
}

/// The right-hand side for any solution that keeps within `states` at `times`.
pub fn rates_over(setting: &Setting, times: Interval, states: &[Interval]) -> Option<Vec<Interval>> {
    rates_from(setting, &setting.system.equations.inputs_at_rest(times, states))
}

/// The same at one time and point, but with `value` for one state.
pub fn rates_with(setting: &Setting, time: f64, point: &[f64], state: usize, value: Interval) -> Option<Vec<Interval>> {
    let mut states: Vec<Interval> = point.iter().copied().map(Interval::point).collect();
    states[state] = value;
    rates_over(setting, Interval::point(time), &states)
}

/// `inputs` are time, the states, then the lags.
pub fn rates_from(setting: &Setting, inputs: &[Interval]) -> Option<Vec<Interval>> {
    let enclosures = |values: &[Interval]| values.iter().copied().map(Ok).collect::<Vec<_>>();
    let rates = setting.system.rates.evaluate(&enclosures(&setting.parameters), &enclosures(inputs));
    rates.into_iter().map(Result::ok).collect()
}

pub fn states_of(solver: &Solver, time: f64) -> Vec<f64> {
    let mut states = vec![0.0; solver.size()];
    solver.state_at(time, &mut states);
    states
}

/// The states with the least error that one run may be taken to have.
pub fn nominal_states(solver: &Solver, time: f64, tolerance: f64) -> Vec<Interval> {
    let (states, tolerance) = (states_of(solver, time), if time > 0.0 { tolerance } else { 0.0 });

    states.iter().map(|x| Interval::around(*x, (tolerance + 16.0 * f64::EPSILON) * x.abs() + UNDERFLOW)).collect()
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
