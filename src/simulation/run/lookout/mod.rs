//! Watches for states that floating point has lost, and that would have come back.
//!
//! Both runs lose such a state alike, so their gap does not show the error. The growth that it would have had is added
//! up instead, which makes a season of growth within a general decay harmless.

mod growth;
mod saturation;
mod standstill;
mod underflow;

use crate::model::{Setting, Undecided};
use crate::simulation::solver::{Solver, Stop};
use growth::Growth;
use saturation::Saturation;
use standstill::Standstill;
use underflow::Underflow;

/// While a rate of growth varies, the looks are close enough to leave about this many e-folds in doubt between two.
const DOUBT: f64 = 2.0;
/// But no more than this many times closer than usual.
const CLOSEST: f64 = 64.0;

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
            underflow: Underflow::new(first.len(), e_folds),
            saturations,
        }
    }

    /// Takes the solver as far as `to`, or to the first loss, with a look after each `spacing` of time.
    pub fn follow(&mut self, setting: &Setting, solver: &mut Solver, to: f64, spacing: f64) -> Result<(), Stop> {
        // Between two looks that all but coincide, every state would seem still.
        while to - self.time > (0.5 * spacing / CLOSEST).max(0.0) && self.loss.is_none() {
            let since = self.time;
            let unrest = self.growths().map(|growth| growth.unrest).fold(0.0, f64::max);
            let time = (since + (DOUBT / unrest).min(spacing).max(spacing / CLOSEST)).max(since.next_up()).min(to);
            solver.advance_to(time)?;
            std::mem::swap(&mut self.states, &mut self.states_before);
            solver.state_at(time, &mut self.states);
            self.standstill.record(&self.states);
            let look = Look { setting, time, since, states: &self.states };
            let saturated = || self.saturations.iter_mut().find_map(|saturation| saturation.loss(&look));
            (self.time, self.loss) = (time, self.underflow.loss(&look, solver).or_else(saturated));
        }
        if self.loss.is_none() { solver.advance_to(to) } else { Ok(()) }
    }

    /// Tries a seed of the states that are still, if the run has lasted `patience` times as long as they moved.
    pub fn try_standstill(&mut self, setting: &Setting, solver: &Solver, patience: f64) {
        if self.loss.is_some() {
            return;
        }
        let still_since = self.still_since(setting, solver);
        let look = Look { setting, time: self.time, since: self.time, states: &self.states };
        self.loss = self.standstill.loss(&look, &self.states_before, &still_since, patience);
    }

    /// For a rest that is known to repel: a solution with a still state cannot show when it leaves.
    pub fn lose_still_states(&mut self, setting: &Setting, solver: &Solver) {
        if self.still_since(setting, solver).iter().any(Option::is_some) {
            self.loss = Some(Loss::of_a_resting_state(self.time));
        }
    }

    fn still_since(&self, setting: &Setting, solver: &Solver) -> Vec<Option<f64>> {
        // Where the equations are constant, the long run tries the stability of a zero for itself.
        let is_zero = |state: usize| !setting.system.is_autonomous && self.states[state] == 0.0;
        let since = |(state, saturation): (usize, &Saturation)| {
            saturation.still_since.or(solver.underflow(state).filter(|_| is_zero(state)))
        };
        self.saturations.iter().enumerate().map(since).collect()
    }

    /// Whether a state that reads as still has in truth been growing since this was last asked.
    pub fn has_seen_growth(&mut self) -> bool {
        self.growths().map(|growth| std::mem::take(&mut growth.gain)).fold(0.0, f64::max) > 0.1
    }

    fn growths(&mut self) -> impl Iterator<Item = &mut Growth> {
        self.saturations.iter_mut().filter_map(Saturation::growth).chain(self.underflow.growths.iter_mut().flatten())
    }
}
