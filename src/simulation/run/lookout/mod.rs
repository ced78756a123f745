//! Watches for states that floating point has lost, and that would have come back.
//!
//! Both runs lose such a state alike, so their gap does not show the error. The growth that it would have had is added
//! up instead, which makes a season of growth within a general decay harmless.

mod saturation;
mod standstill;
mod underflow;

use crate::model::{Setting, Undecided};
use crate::simulation::solver::{Solver, Stop};
use saturation::Saturation;
use standstill::Standstill;
use underflow::Underflow;

/// The looks are this many times closer while a saturated state's rate of growth varies.
const CLOSER: f64 = 16.0;

#[derive(Clone, Debug)]
pub struct Loss {
    /// The solution is good up to this time.
    pub from: f64,
    pub cause: Undecided,
}

impl Loss {
    fn of_a_resting_state(from: f64) -> Self {
        let cause =
            "a state came within rounding of a value that later repels it, so the time at which it leaves is lost";
        Self { from, cause: Undecided::because(cause) }
    }
}

/// The solution at one time.
struct Look<'l, 'a> {
    setting: &'l Setting<'a>,
    time: f64,
    /// The time of the look before.
    since: f64,
    states: &'l [f64],
}

pub struct Lookout {
    pub loss: Option<Loss>,
    time: f64,
    states: Vec<f64>,
    states_before: Vec<f64>,
    underflow: Underflow,
    standstill: Standstill,
    saturations: Vec<Saturation>,
}

impl Lookout {
    /// A state that has underflowed may grow by `e_folds` before that is a loss.
    pub fn new(first: &[f64], e_folds: f64) -> Self {
        let saturations = first.iter().enumerate().map(|(state, x)| Saturation::new(state, *x)).collect();
        Self {
            loss: None,
            time: 0.0,
            states: first.to_vec(),
            states_before: first.to_vec(),
            standstill: Standstill::new(first.len()),
            underflow: Underflow::allowing(e_folds),
            saturations,
        }
    }

    /// Takes the solver as far as `to`, or to the first loss, with a look after each `spacing` of time.
    pub fn follow(&mut self, setting: &Setting, solver: &mut Solver, to: f64, spacing: f64) -> Result<(), Stop> {
        while self.time < to && self.loss.is_none() {
            let since = self.time;
            let closeness = if self.saturations.iter().any(Saturation::is_restless) { CLOSER } else { 1.0 };
            let time = (since + spacing / closeness).max(since.next_up()).min(to);
            solver.advance_to(time)?;
            std::mem::swap(&mut self.states, &mut self.states_before);
            solver.state_at(time, &mut self.states);
            self.standstill.record(&self.states);
            let look = Look { setting, time, since, states: &self.states };
            let saturated = || self.saturations.iter_mut().find_map(|saturation| saturation.loss(&look));
            (self.time, self.loss) = (time, self.underflow.loss(&look, solver).or_else(saturated));
            if time == to && self.loss.is_none() {
                // Where the equations are constant, the long run tries the stability of a zero for itself.
                let is_zero = |state: usize| !setting.system.is_autonomous && self.states[state] == 0.0;
                let since = |(state, saturation): (usize, &Saturation)| {
                    saturation.still_since.or(solver.underflow(state).filter(|at| *at <= time && is_zero(state)))
                };
                let still_since: Vec<Option<f64>> = self.saturations.iter().enumerate().map(since).collect();
                self.loss = self.standstill.loss(&look, &self.states_before, &still_since);
            }
        }
        Ok(())
    }

    /// Whether a state that reads as still has in truth been growing since this was last asked.
    pub fn has_seen_growth(&mut self) -> bool {
        let gains =
            self.saturations.iter_mut().map(|saturation| &mut saturation.gain).chain([&mut self.underflow.gain]);
        gains.map(std::mem::take).fold(0.0, f64::max) > 0.1
    }
}
