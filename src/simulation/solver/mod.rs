//! An adaptive solver for systems with constant delays. `docs/solver.md` describes the method.

mod accuracy;
mod breakpoints;
mod choice;
mod crossing;
mod explicit;
mod field;
mod history;
mod implicit;
mod inputs;
mod modes;
mod past;
mod problem;
mod radau;
mod stages;
mod stepping;
mod switches;
mod tableau;
#[cfg(test)]
mod tests;
mod together;
mod vector;

pub use problem::{Options, Problem, Stop, Work};
pub use together::{Errand, advance_together};

use crate::model::{Answer, History, System, Undecided};
use accuracy::{Accuracy, FINEST_TOLERANCE, SMALLEST_STATE};
use breakpoints::{Breakpoint, Breakpoints};
use choice::Choice;
use explicit::Explicit;
use field::Field;
use implicit::Implicit;
use past::Past;
use std::borrow::Borrow;
use stepping::Pace;
use switches::Switches;

/// Beyond this a state counts as escaped whatever the options say, since the next steps would overflow.
const LARGEST_STATE: f64 = 1e290;

#[derive(Clone)]
pub struct Solver<'a> {
    field: Field<'a>,
    history: History,
    options: Options,
    longest_delay: f64,
    past: Past,
    /// The end of the last step, and the state there.
    now: f64,
    state: Vec<f64>,
    /// The latest time that was asked for and reached.
    reached: f64,
    breakpoints: Breakpoints,
    switches: Option<Box<Switches<'a>>>,
    accuracy: Accuracy,
    pace: Pace,
    choice: Choice,
    explicit: Explicit,
    implicit: Option<Box<Implicit<'a>>>,
    underflows: Vec<Option<f64>>,
    work: Work,
    stop: Option<Stop>,
}

impl<'a> Solver<'a> {
    pub fn new(problem: impl Borrow<Problem<'a>>, options: Options) -> Answer<Self> {
        let problem = problem.borrow();
        let (tolerance, size) = (options.tolerance.max(FINEST_TOLERANCE), problem.system.size());
        if size == 0 {
            return Err(Undecided::because("there are no equations to solve"));
        }
        let mut field = Field::new(problem)?;
        let state = problem.start.clone().unwrap_or_else(|| {
            let mut state = vec![0.0; size];
            problem.history.write_at(0.0, &mut state);
            state
        });
        if state.iter().any(|x| !x.is_finite()) {
            return Err(history::undefined());
        }
        let delays: Vec<f64> = field.inputs.delays().collect();
        let longest_delay = delays.iter().copied().fold(0.0, f64::max);
        let corners = history::corners(&problem.history, longest_delay);
        let mut breakpoints = Breakpoints::new(&delays);
        let may_jump = problem.start.is_some() || matches!(problem.history, History::Formula { .. });
        breakpoints.add(Breakpoint { time: 0.0, order: if may_jump { 0 } else { 1 } }, 0.0);
        corners.iter().for_each(|&time| breakpoints.add(Breakpoint { time, order: 0 }, 0.0));
        breakpoints.mark(&System::dates_in(&problem.system.dates, &problem.parameters));
        let past = history::approximate(&problem.history, &field.reaches(), &corners, tolerance)?;
        field.inputs.seek(&past, 0.0);
        Ok(Self {
            history: problem.history.clone(),
            options: Options { escape: options.escape.min(LARGEST_STATE), memory: options.memory.max(0.0), ..options },
            longest_delay,
            past,
            now: 0.0,
            reached: 0.0,
            breakpoints,
            switches: Switches::new(&field).map(Box::new),
            accuracy: Accuracy::new(tolerance, &state),
            pace: Pace::new(&state),
            choice: Choice::new(size, tolerance, delays.iter().copied().fold(f64::INFINITY, f64::min)),
            explicit: Explicit::new(&field),
            implicit: None,
            underflows: vec![None; size],
            work: Work::default(),
            stop: None,
            state,
            field,
        })
    }

    /// Extends the solution to `time`. The steps taken do not depend on the times asked for.
    pub fn advance_to(&mut self, time: f64) -> Result<(), Stop> {
        self.go_to(time);
        self.stop.filter(|_| self.now < time).map_or(Ok(()), Err)
    }

    pub fn size(&self) -> usize {
        self.state.len()
    }

    /// The latest time asked for, or the time of the stop if that came first.
    pub fn time(&self) -> f64 {
        self.reached
    }

    /// The earliest time that is still remembered.
    pub fn earliest(&self) -> f64 {
        let start = self.past.span(self.past.pieces().start).start;
        if start <= 0.0 { -self.longest_delay } else { start }
    }

    pub fn longest_delay(&self) -> f64 {
        self.longest_delay
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// When a state first fell below 1e-290, where it reads as zero. The true solution might recover from there.
    pub fn underflow(&self, state: usize) -> Option<f64> {
        self.underflows[state].filter(|time| *time <= self.reached)
    }

    /// The history before time 0, and the solution from then on. `time` must be remembered and reached.
    pub fn state_at(&self, time: f64, states: &mut [f64]) {
        if time < 0.0 {
            return self.history.write_at(time, states);
        }
        let read = self.reader(time);
        states.iter_mut().enumerate().for_each(|(state, x)| *x = read(state));
    }

    pub fn component_at(&self, state: usize, time: f64) -> f64 {
        match &self.history {
            History::Constant(values) if time < 0.0 => values[state],
            history if time < 0.0 => {
                let mut states = vec![0.0; self.size()];
                history.write_at(time, &mut states);
                states[state]
            }
            _ => self.reader(time)(state),
        }
    }

    #[inline]
    fn reader(&self, time: f64) -> impl Fn(usize) -> f64 + '_ {
        let piece = self.past.find(time);
        let (share, polynomials) = (self.past.span(piece).share(time), self.past.polynomials(piece));
        move |state| {
            let value = if time >= self.now { self.state[state] } else { polynomials[state].at(share) };
            if value.abs() < SMALLEST_STATE { 0.0 } else { value }
        }
    }

    /// The ends of the steps from `from` to `to` inclusive, and before time 0 those of the history's smooth pieces.
    /// Between two of them the solution is one polynomial of degree 7.
    pub fn knots(&self, from: f64, to: f64) -> impl Iterator<Item = f64> + '_ {
        let pieces = self.past.pieces();
        let first = self.past.find(from).saturating_sub(1).max(pieces.start);
        let ends = (first..pieces.end).map(|piece| self.past.span(piece).end);
        ends.skip_while(move |end| *end < from).take_while(move |end| *end <= to)
    }
}
