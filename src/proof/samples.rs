//! Points of the box. They find easy counterexamples and steer the search for a proof, and never prove anything.

use super::algebra::{PROBES, Variables};
use super::problem::Problem;
use crate::formula::{Node, Order, Program};
use crate::numeric::{Enclosure, Interval};
use fastrand::Rng;
use std::rc::Rc;

/// This many points are kept whether or not they meet the hypotheses.
const UNFILTERED: usize = 24;
const MAX_DRAWS: usize = 1500;
/// Operations on doubles that may go into the draws beyond the first [`PROBES`].
const MAX_OPERATIONS: usize = 500_000;
/// Points that fail in floating point and are looked at again in intervals. Rounding makes most equalities fail.
const MAX_CONFIRMATIONS: usize = 12;
/// The chance that a coordinate of a point that may touch the boundary is put on it.
const CHANCE_OF_END: f64 = 0.3;

pub struct Sample {
    pub point: Vec<f64>,
    pub is_interior: bool,
    pub is_met: bool,
    /// The assertion in floating point: 0, 1 or undefined.
    assert: f64,
}

pub struct Samples<'a> {
    problem: &'a Problem,
    /// The hypotheses and the assertion.
    program: Program,
    pub kept: Vec<Sample>,
}

impl<'a> Samples<'a> {
    pub fn draw(problem: &'a Problem) -> Option<Self> {
        let (graph, variables) = (&problem.graph, problem.variables());
        let program = Program::compile(graph, &[problem.given, problem.assert], &[], &variables)?;
        let given = Program::compile(graph, &[problem.given], &[], &variables)?;
        let bounds =
            problem.over.iter().map(|range| Program::compile(graph, &[range.low, range.high], &[], &variables));
        let bounds: Vec<Program> = bounds.collect::<Option<_>>()?;
        let cost = graph.reach(&[problem.given]).len() + 20 * variables.len();
        let draws = if variables.is_empty() { 1 } else { (PROBES + MAX_OPERATIONS / cost).min(MAX_DRAWS) };
        let (mut random, mut kept) = (Rng::with_seed(1), Vec::new());
        for draw in 0..draws {
            let is_interior = draw % 4 != 3;
            let Some(point) = draw_point(problem, &bounds, is_interior, &mut random) else { continue };
            let is_met = given.evaluate(&[], &point)[0] == 1.0;
            if is_met || kept.len() < UNFILTERED {
                kept.push(Sample { assert: program.evaluate(&[], &point)[1], point, is_interior, is_met });
            }
            if kept.len() == PROBES {
                break;
            }
        }
        Some(Self { problem, program, kept })
    }

    pub fn counterexample(&self) -> Option<Vec<f64>> {
        let failing = self.kept.iter().filter(|sample| sample.is_met && sample.assert == 0.0);
        failing.take(MAX_CONFIRMATIONS).map(|sample| &sample.point).find(|point| self.surely_fails(point)).cloned()
    }

    /// Whether the hypotheses are true and the assertion false at a point, beyond doubt from rounding.
    pub fn fails_at(&self, point: &[f64]) -> bool {
        self.program.evaluate(&[], point) == [1.0, 0.0] && self.surely_fails(point)
    }

    fn surely_fails(&self, point: &[f64]) -> bool {
        let point: Vec<Enclosure> = point.iter().map(|x| Ok(Interval::as_written(*x))).collect();
        self.program.evaluate(&[], &point) == [Ok(Interval::ONE), Ok(Interval::ZERO)]
    }

    /// A proof says nothing where the assertion is undefined. So none is given for an identity that is undefined at all
    /// the interior points that meet the hypotheses, nor for another assertion that is undefined at any of them.
    pub fn show_enough_defined(&self) -> bool {
        let graph = &self.problem.graph;
        let is_equality = |part| matches!(graph.node(part), Node::Compare(Order::Equal, ..));
        let met = self.kept.iter().filter(|sample| sample.is_met && sample.is_interior);
        let undefined = met.clone().filter(|sample| sample.assert.is_nan()).count();
        undefined == 0 || (undefined < met.count() && graph.conjuncts(self.problem.assert).into_iter().all(is_equality))
    }

    pub fn variables(&self) -> Variables {
        let column = |axis: usize| std::array::from_fn(|i| self.kept[i % self.kept.len()].point[axis]);
        let axes = self.problem.variables().into_iter().enumerate().filter(|_| !self.kept.is_empty());
        Variables {
            integers: self.problem.over.iter().filter(|range| range.is_integer).map(|range| range.variable).collect(),
            probes: axes.map(|(axis, variable)| (variable, Rc::new(column(axis)))).collect(),
        }
    }
}

/// `None` if a range turns out to be empty or undefined.
fn draw_point(problem: &Problem, bounds: &[Program], is_interior: bool, random: &mut Rng) -> Option<Vec<f64>> {
    let mut any_real = || (random.f64() - 0.5) * 10f64.powi(random.i32(0..=2));
    let mut point: Vec<f64> = problem.free.iter().map(|_| any_real()).collect();
    point.resize(problem.free.len() + problem.over.len(), 0.0);
    for (axis, (range, bounds)) in (problem.free.len()..).zip(problem.over.iter().zip(bounds)) {
        let ends = bounds.evaluate(&[], &point);
        let (low, high) = if range.is_integer { (ends[0].ceil(), ends[1].floor()) } else { (ends[0], ends[1]) };
        if !(low <= high && (high - low).is_finite()) {
            return None;
        }
        let value = draw_between(low, high, is_interior, random);
        point[axis] = (if range.is_integer { value.round() } else { value }).clamp(low, high);
    }
    Some(point)
}

fn draw_between(low: f64, high: f64, is_interior: bool, random: &mut Rng) -> f64 {
    if !is_interior && random.f64() < CHANCE_OF_END {
        return if random.bool() { low } else { high };
    }
    let floor = low.max(1e-3 * high.min(1.0));
    if low >= 0.0 && high > 10.0 * floor && random.bool() {
        floor * (high / floor).powf(random.f64())
    } else {
        low + (high - low) * random.f64()
    }
}
