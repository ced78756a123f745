//! A formula evaluated along a solution, and the search for its extremes.

use super::twin::sample_times;
use crate::formula::{Machine, Program};
use crate::model::{Answer, Undecided};
use crate::numeric::scalar::{Sample, maximise};
use crate::numeric::{Enclosure, Interval, max_abs};
use crate::simulation::rounded;
use crate::simulation::solver::Solver;
use std::convert::Infallible;

/// The state `state` at time `t - lag`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Read {
    pub state: usize,
    pub lag: f64,
}

/// The program's varying inputs are time and then the reads. Output 0 is the value. For a condition, output 0 is a
/// margin, positive where it is true, and output 1 the condition itself. Output 2 changes sign when the sides of a `!=`
/// change places.
#[derive(Clone, Debug)]
pub struct Probe<'p> {
    pub program: &'p Program,
    pub fixed: Vec<Interval>,
    pub reads: Vec<Read>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Least,
    Greatest,
}

impl Side {
    pub(super) fn sign(self) -> f64 {
        if self == Self::Greatest { 1.0 } else { -1.0 }
    }
}

/// Ever later times, to see what a formula does with time once the solution has settled.
pub fn later_times(from: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(from), |time| Some(1.618 * time)).take(60)
}

/// A probe made ready for many evaluations.
pub struct Gauge<'p> {
    pub reads: &'p [Read],
    /// The largest number in the formula, which may be a time that it waits for.
    pub largest_number: f64,
    values: Machine<'p, f64>,
    enclosures: Machine<'p, Enclosure>,
}

impl<'p> Gauge<'p> {
    pub fn new(probe: &'p Probe) -> Answer<Self> {
        if probe.reads.iter().any(|read| !(0.0..f64::INFINITY).contains(&read.lag)) {
            return Err(Undecided::because("a delay in the formula is negative or undefined"));
        }
        let values: Vec<f64> = probe.fixed.iter().map(|value| value.mid()).collect();
        let enclosures: Vec<Enclosure> = probe.fixed.iter().copied().map(Ok).collect();
        Ok(Self {
            reads: &probe.reads,
            largest_number: max_abs(&values).max(probe.program.largest_constant()),
            values: probe.program.machine(&values),
            enclosures: probe.program.machine(&enclosures),
        })
    }

    pub fn longest_lag(&self) -> f64 {
        max_abs(self.reads.iter().map(|read| &read.lag))
    }

    /// The first two outputs.
    pub fn evaluate(&mut self, time: f64, value: impl Fn(&Read) -> f64) -> [f64; 2] {
        let inputs = std::iter::once(time).chain(self.reads.iter().map(value));
        self.values.inputs().iter_mut().zip(inputs).for_each(|(slot, input)| *slot = input);
        self.values.run();
        let mut outputs = self.values.outputs();
        [(); 2].map(|()| outputs.next().unwrap_or(f64::NAN))
    }

    /// Output 2 of the last evaluation.
    pub fn inequations(&self) -> Option<f64> {
        self.values.outputs().nth(2)
    }

    pub fn along(&mut self, solver: &Solver, time: f64) -> [f64; 2] {
        self.evaluate(time, |read| solver.component_at(read.state, time - read.lag))
    }

    /// Encloses one output, given an enclosure of the states at each lag.
    pub fn enclose(
        &mut self,
        output: usize,
        time: Interval,
        states: impl Fn(f64) -> Answer<Vec<Interval>>,
    ) -> Answer<Interval> {
        self.enclosures.inputs()[0] = Ok(time);
        let (mut lag, mut at_lag) = (f64::NAN, Vec::new());
        for (slot, read) in self.enclosures.inputs()[1..].iter_mut().zip(self.reads) {
            if read.lag != lag {
                (lag, at_lag) = (read.lag, states(read.lag)?);
            }
            *slot = Ok(at_lag[read.state]);
        }
        self.enclosures.run();
        self.enclosures.outputs().nth(output).and_then(Result::ok).ok_or_else(|| undefined(time.lo))
    }

    /// Whether time itself still matters after `time`, apart from what it does to the solution.
    pub fn varies_after(&mut self, solver: &Solver, time: f64) -> bool {
        let mut at = |later: f64| self.evaluate(later, |read| solver.component_at(read.state, time - read.lag));
        let now = at(time).map(f64::to_bits);
        later_times(time).any(|later| at(later).map(f64::to_bits) != now)
    }

    /// Where the value is most extreme over `span`. Its `y` is the value times the side's sign.
    pub fn extreme(&mut self, solver: &Solver, side: Side, span: Interval) -> Answer<Sample> {
        let mut height = |time: f64| side.sign() * self.along(solver, time)[0];
        let samples: Vec<Sample> =
            sample_times(solver, span, 128).into_iter().map(|x| Sample { x, y: height(x) }).collect();
        if let Some(sample) = samples.iter().find(|sample| !sample.y.is_finite()) {
            return Err(undefined(sample.x));
        }
        summit(&samples, f64::NEG_INFINITY, height).ok_or_else(|| undefined(span.lo))
    }
}

/// The highest point of a function, climbed to from each sampled peak that could reach `floor` and be the highest.
pub fn summit(samples: &[Sample], floor: f64, mut height: impl FnMut(f64) -> f64) -> Option<Sample> {
    let mut best = *samples.iter().max_by(|a, b| a.y.total_cmp(&b.y))?;
    for (index, peak) in samples.iter().enumerate() {
        let (before, after) = (samples[index.saturating_sub(1)], samples[(index + 1).min(samples.len() - 1)]);
        // Between two samples at an end of the span there may be a peak that neither shows.
        let is_end = index == 0 || index + 1 == samples.len();
        let rise = (peak.y - before.y).max(peak.y - after.y);
        let reach = if is_end { rise.max(1e-2 * peak.y.abs()) } else { rise };
        if peak.y >= before.y.max(after.y) && peak.y + reach > floor.max(best.y + 1e-15 * best.y.abs()) {
            let Ok(top) = maximise(|time| Ok::<_, Infallible>(height(time)), before.x, after.x, 56);
            best = if top.y > best.y { top } else { best };
        }
    }
    Some(best)
}

pub fn undefined(time: f64) -> Undecided {
    Undecided::because(format!("the formula may be undefined near t = {}", rounded(time)))
}
