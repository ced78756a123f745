//! An adaptive solver for systems with constant delays.

mod breakpoints;
mod past;
mod problem;
mod tableau;

pub use problem::{Options, Problem, Stop, Work};

use crate::formula::Machine;
use crate::model::{Answer, History, System, Undecided};
use breakpoints::{Breakpoint, Breakpoints, resolution};
use past::{Past, Polynomial, Span};
use std::borrow::Borrow;

#[derive(Clone)]
pub struct Solver<'a> {
    system: &'a System,
    machine: Machine<'a, f64>,
    history: History,
    options: Options,
    delays: Vec<f64>,
    past: Past,
    breakpoints: Breakpoints,
    state: Vec<f64>,
    rates: Vec<Vec<f64>>,
    now: f64,
    reached: f64,
    step: f64,
    work: Work,
    stop: Option<Stop>,
}

impl<'a> Solver<'a> {
    pub fn new(problem: impl Borrow<Problem<'a>>, options: Options) -> Answer<Self> {
        let Problem { system, parameters, history, start, base } = problem.borrow();
        let delays = system.delays.evaluate(parameters, &[]);
        if delays.iter().any(|delay| !(0.0..f64::INFINITY).contains(delay)) {
            return Err(Undecided::because("a delay is negative or undefined"));
        }
        let machine = match base {
            None => system.rates.machine(parameters),
            Some(base) => {
                let program = system.deviation().ok_or(Undecided::because("the equations cannot be displaced"))?;
                program.machine(&[&parameters[..], base].concat())
            }
        };
        let mut state = vec![0.0; system.size()];
        history.write_at(0.0, &mut state);
        let state = start.clone().unwrap_or(state);
        if state.iter().any(|x| !x.is_finite()) {
            return Err(Undecided::because("the history is undefined"));
        }
        let positive: Vec<f64> = delays.iter().copied().filter(|delay| *delay > 0.0).collect();
        let mut breakpoints = Breakpoints::new(&positive);
        breakpoints.add(Breakpoint { time: 0.0, order: u8::from(start.is_none()) }, 0.0);
        let mut past = Past::new(state.len());
        past.push(Span::new(-1.0, 0.0)).iter_mut().zip(&state).for_each(|(p, x)| *p = Polynomial::constant(*x));
        let (rates, history, work) = (vec![state.clone(); 16], history.clone(), Work::default());
        let (now, reached, step, stop) = (0.0, 0.0, 1e-3, None);
        Ok(Self {
            system,
            machine,
            history,
            options,
            delays,
            past,
            breakpoints,
            state,
            rates,
            now,
            reached,
            step,
            work,
            stop,
        })
    }

    /// Extends the solution to `time`. The steps taken do not depend on the times asked for.
    pub fn advance_to(&mut self, time: f64) -> Result<(), Stop> {
        while self.now < time && self.stop.is_none() {
            self.stop = self.attempt().err();
        }
        self.reached = self.reached.max(time.min(self.now));
        self.stop.filter(|_| self.now < time).map_or(Ok(()), Err)
    }

    fn attempt(&mut self) -> Result<(), Stop> {
        if self.work.steps + self.work.rejections >= self.options.max_steps {
            return Err(Stop::Budget);
        }
        let shortest = self.delays.iter().copied().filter(|delay| *delay > 0.0).fold(1e300, f64::min);
        let (end, breakpoint) = (self.now + self.step.min(shortest), self.breakpoints.next_time());
        let span = Span::new(self.now, if end + resolution(end) >= breakpoint { breakpoint } else { end });
        let (size, h) = (self.size(), span.width);
        let weigh =
            |row: &[f64], rates: &[Vec<f64>], i: usize| h * row.iter().zip(rates).map(|(a, k)| a * k[i]).sum::<f64>();
        for (stage, row) in tableau::STAGES.iter().enumerate() {
            let time = span.start + h * tableau::NODES[stage];
            self.machine.inputs()[0] = time;
            for i in 0..size {
                self.machine.inputs()[1 + i] = self.state[i] + weigh(row, &self.rates, i);
            }
            for (index, lag) in self.system.equations.lags.iter().enumerate() {
                let delay = self.delays[lag.delay];
                let inside = 4.0 * resolution(span.end + delay);
                self.machine.inputs()[1 + size + index] = match delay == 0.0 {
                    true => self.machine.inputs()[1 + lag.state],
                    false => self.component_at(lag.state, time.max(span.start + inside).min(span.end - inside) - delay),
                };
            }
            self.machine.run();
            self.rates[stage].iter_mut().zip(self.machine.outputs()).for_each(|(rate, value)| *rate = value);
        }
        self.work.evaluations += 16;
        let change = |i: usize| weigh(tableau::STAGES[12], &self.rates, i);
        let largest = crate::numeric::max_abs(&self.state);
        let scale =
            |i: usize| self.options.tolerance * (self.state[i].abs() + change(i).abs()) + 1e-15 * largest + 1e-300;
        let [fifth, third] =
            tableau::ERRORS.map(|row| (0..size).map(|i| (weigh(row, &self.rates, i) / scale(i)).powi(2)).sum::<f64>());
        let is_defined = self.rates.iter().flatten().all(|rate| rate.is_finite());
        let error = if is_defined { 10.0 * fifth / (fifth + 0.01 * third + 1e-300).sqrt() } else { f64::INFINITY };
        self.step = h * if error.is_nan() { 0.2 } else { (0.8 * error.powf(-0.125)).clamp(0.2, 6.0) };
        if error <= 1.0 {
            for (i, polynomial) in self.past.push(span).iter_mut().enumerate() {
                let (rise, [a, b, c, d]) = (change(i), tableau::DENSE.map(|row| weigh(row, &self.rates, i)));
                let (first, last) = (h * self.rates[0][i] - rise, rise - h * self.rates[12][i]);
                *polynomial = Polynomial([self.state[i], rise, first, last - first, a, b, c, d]);
                self.state[i] += rise;
            }
            self.past.forget_before(span.start - self.longest_delay() - self.options.memory);
            self.now = span.end;
            self.breakpoints.pass(self.now);
            self.work.steps += 1;
            return if crate::numeric::max_abs(&self.state) > self.options.escape {
                Err(Stop::Escaped)
            } else {
                Ok(())
            };
        }
        self.work.rejections += 1;
        match self.step > resolution(self.now).max(1e-300) {
            true => Ok(()),
            false if largest > 1e10 => Err(Stop::BlowUp),
            false if !is_defined => Err(Stop::Undefined),
            false => Err(Stop::StepTooSmall),
        }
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
        if start <= 0.0 { -self.longest_delay() } else { start }
    }

    pub fn longest_delay(&self) -> f64 {
        self.delays.iter().copied().fold(0.0, f64::max)
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// The history before time 0, and the solution from then on.
    pub fn state_at(&self, time: f64, states: &mut [f64]) {
        if time < 0.0 {
            return self.history.write_at(time, states);
        }
        let piece = self.past.find(time);
        let share = self.past.span(piece).share(time);
        states.iter_mut().zip(self.past.polynomials(piece)).for_each(|(x, polynomial)| *x = polynomial.at(share));
    }

    pub fn component_at(&self, state: usize, time: f64) -> f64 {
        if time < 0.0 {
            let mut states = vec![0.0; self.size()];
            self.history.write_at(time, &mut states);
            return states[state];
        }
        let piece = self.past.find(time);
        self.past.polynomials(piece)[state].at(self.past.span(piece).share(time))
    }

    /// The ends of the steps, from `from` to `to` inclusive. Between two of them the solution is one polynomial.
    pub fn knots(&self, from: f64, to: f64) -> impl Iterator<Item = f64> + '_ {
        let pieces = self.past.pieces();
        let first = self.past.find(from).saturating_sub(1).max(pieces.start);
        let ends = (first..pieces.end).map(|piece| self.past.span(piece).end);
        ends.skip_while(move |end| *end < from).take_while(move |end| *end <= to)
    }
}

#[test]
fn a_delayed_decay_has_its_known_value() {
    let system = crate::model::testing::system(&[], &["x' = -x(t - 1)"]);
    let history = History::Constant(vec![1.0]);
    let problem = Problem { system: &system, parameters: vec![], history, start: None, base: None };
    let options = Options { tolerance: 1e-9, max_steps: 1000, memory: 0.0, escape: f64::MAX };
    let mut solver = Solver::new(&problem, options).unwrap();
    solver.advance_to(10.0).unwrap();
    assert!((solver.component_at(0, 10.0) - 0.02024113).abs() < 5e-9);
}
