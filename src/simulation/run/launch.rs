//! The initial value problem of a run, and the solvers for it.

use crate::model::{Answer, Effort, History, Setting};
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::solver::{Options, Problem, Solver};

/// A solution has escaped once it is this many times the initial scale.
const ESCAPE: f64 = 1e12;
/// The ratio of the tolerances of the two runs that each measurement compares.
const REFINEMENT: f64 = 20.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its data are also moved within their own error, so that what hangs on that error shows as a difference.
    Coarse,
    Fine,
}

impl Role {
    pub fn tolerance(self, coarse: f64) -> f64 {
        if self == Self::Coarse { coarse } else { coarse / REFINEMENT }
    }
}

pub struct Launch<'a> {
    pub setting: Setting<'a>,
    pub effort: Effort,
    /// The state at time 0.
    pub first: Vec<f64>,
    pub delay: f64,
    pub escape: f64,
    history: History,
    jumps: bool,
}

impl<'a> Launch<'a> {
    pub fn new(setting: &Setting<'a>, history: History, start: Option<Vec<f64>>, effort: Effort) -> Answer<Self> {
        let delay = setting.delays()?.iter().map(|delay| delay.mid()).fold(0.0, f64::max);
        // The model's own numbers count too: growth from a tiny seed to a large capacity is no escape.
        let mut scale = max_abs(&setting.values()).max(setting.system.rates.largest_constant()).max(1.0);
        let mut states = vec![0.0; setting.system.size()];
        for time in linspace(-delay, 0.0, 4) {
            history.write_at(time, &mut states);
            scale = scale.max(max_abs(&states));
        }
        let (jumps, first) = (start.is_some(), start.unwrap_or(states));
        let escape = (ESCAPE * scale.max(max_abs(&first))).min(1e300);
        Ok(Self { setting: setting.clone(), effort, first, delay, escape, history, jumps })
    }

    /// Whether the whole history is `point`, within rounding.
    pub fn starts_on(&self, point: &[Interval]) -> bool {
        let is_on =
            |states: &[f64]| states.iter().zip(point).all(|(x, y)| y.widen(16.0 * f64::EPSILON * x.abs()).contains(*x));
        let mut states = self.first.clone();
        is_on(&states)
            && linspace(-self.delay, 0.0, 37).all(|time| {
                self.history.write_at(time, &mut states);
                self.delay == 0.0 || is_on(&states)
            })
    }

    /// `options` are those of the coarse run.
    pub fn solver(&self, role: Role, options: Options) -> Answer<Solver<'a>> {
        let is_moved = role == Role::Coarse;
        let parameter = |value: &Interval| match is_moved && value.width() > 1e-14 * value.magnitude() {
            true => value.hi,
            false => value.mid(),
        };
        let coordinate = |x: &f64| match is_moved && !Interval::as_written(*x).is_point() {
            true => x * (1.0 + 4.0 * f64::EPSILON),
            false => *x,
        };
        let start: Vec<f64> = self.first.iter().map(coordinate).collect();
        let problem = Problem {
            system: self.setting.system,
            parameters: self.setting.parameters.iter().map(parameter).collect(),
            history: self.history.clone(),
            start: (self.jumps || start != self.first).then_some(start),
            base: None,
        };
        let max_steps = if is_moved { options.max_steps } else { 2 * options.max_steps };
        Solver::new(problem, Options { tolerance: role.tolerance(options.tolerance), max_steps, ..options })
    }
}
