//! Interval branch and bound. The box whose bound is worst is split first (the Moore-Skelboe order), which leads
//! straight to a violation however small its region is.

mod comparison;
mod truth;

use super::algebra::Budget;
use super::problem::{Problem, within};
use super::samples::Samples;
use super::{Method, Outcome, Ranged};
use crate::formula::{Graph, Id, Node, Program, Var};
use crate::numeric::{Enclosure, Interval};
use comparison::Comparison;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use truth::Truth;

/// A positive range whose ends are further apart than this ratio is split on a logarithmic scale.
const WIDE_RATIO: f64 = 16.0;
const MAX_SPLITS: u32 = 200;
/// The cost of a box apart from its evaluation, in operations on intervals.
const STEPS_PER_BOX: usize = 20;

struct Axis {
    /// Holds the whole range of the variable.
    outer: Interval,
    /// Where a suspect may lie.
    inner: Interval,
    is_integer: bool,
}

struct Cell {
    sides: Vec<Interval>,
    splits: u32,
    /// A lower bound of the margin by which the claim holds.
    margin: f64,
    /// For each axis, its share in the doubt.
    shares: Vec<f64>,
}

struct Search<'a> {
    samples: &'a Samples<'a>,
    budget: &'a Budget,
    graph: Graph,
    axes: Vec<Axis>,
    /// The hypotheses, with the bounds that are formulas.
    given: Id,
    bounds: Id,
    assert: Id,
    /// The connectives and comparisons, operands first.
    logic: Vec<Id>,
    comparisons: FxHashMap<Id, Comparison>,
}

enum Finding {
    Holds,
    Doubtful(Cell),
    Fails(Vec<f64>),
    OutOfSteps,
}

pub fn search(problem: &Problem, samples: &Samples, assert: Id, budget: &Budget) -> Outcome {
    let Some(search) = Search::new(problem, samples, assert, budget) else { return Outcome::Open };
    let (mut doubtful, mut boxes, mut is_complete) = (BinaryHeap::new(), 0, true);
    let mut fresh = vec![(search.axes.iter().map(|axis| axis.outer).collect(), 0)];
    loop {
        for (sides, splits) in fresh.drain(..) {
            match search.examine(sides, splits) {
                Finding::Holds => boxes += 1,
                Finding::Doubtful(cell) => doubtful.push(cell),
                Finding::Fails(point) => return problem.suspect(&point),
                Finding::OutOfSteps => return Outcome::Open,
            }
        }
        let Some(cell) = doubtful.pop() else {
            return if is_complete { Outcome::Proved(Method::boxes(boxes)) } else { Outcome::Open };
        };
        match search.halves(&cell) {
            Some(halves) => fresh.extend(halves.map(|sides| (sides, cell.splits + 1))),
            None => is_complete = false,
        }
    }
}

impl<'a> Search<'a> {
    fn new(problem: &Problem, samples: &'a Samples, assert: Id, budget: &'a Budget) -> Option<Self> {
        let (mut graph, variables) = (problem.graph.clone(), problem.variables());
        let is_moving =
            |range: &Ranged| [range.low, range.high].iter().any(|end| problem.graph.as_constant(*end).is_none());
        let moving: Vec<Ranged> = problem.over.iter().copied().filter(is_moving).collect();
        let bounds = within(&mut graph, &moving);
        let given = graph.and(bounds, problem.given);
        let is_connective = |id: Id| matches!(graph.node(id), Node::Not(_) | Node::And(..) | Node::Or(..));
        let logic = graph.reach_through(&[given, bounds, assert], is_connective);
        let mut comparisons = FxHashMap::default();
        for id in &logic {
            if let Node::Compare(order, a, b) = graph.node(*id) {
                comparisons.insert(*id, Comparison::new(&mut graph, order, [a, b], &variables, budget)?);
            }
        }
        Some(Self {
            samples,
            budget,
            axes: axes(problem, &variables)?,
            graph,
            given,
            bounds,
            assert,
            logic,
            comparisons,
        })
    }

    /// The truth of each condition, given that of each comparison.
    fn truths(&self, mut of_comparison: impl FnMut(Id, &Comparison) -> Truth) -> FxHashMap<Id, Truth> {
        let mut truths: FxHashMap<Id, Truth> = FxHashMap::default();
        for id in &self.logic {
            let truth = match self.graph.node(*id) {
                Node::Bool(value) => Truth::constant(value),
                Node::Not(a) => !truths[&a],
                Node::And(a, b) => truths[&a].and(truths[&b]),
                Node::Or(a, b) => truths[&a].or(truths[&b]),
                _ => self.comparisons.get(id).map_or(Truth::UNKNOWN, |comparison| of_comparison(*id, comparison)),
            };
            truths.insert(*id, truth);
        }
        truths
    }

    fn is_settled(&self, truths: &FxHashMap<Id, Truth>) -> bool {
        !truths[&self.given].may_be_true || truths[&self.assert].is_true()
    }

    fn examine(&self, sides: Vec<Interval>, splits: u32) -> Finding {
        let cost: usize = self.comparisons.values().map(Comparison::cost).sum();
        if self.budget.spend(STEPS_PER_BOX + cost).is_err() {
            return Finding::OutOfSteps;
        }
        let plain = self.truths(|_, comparison| comparison.truth(&sides));
        if self.is_settled(&plain) {
            return Finding::Holds;
        }
        let mut shares = vec![0.0; sides.len()];
        let mut candidates = vec![sides.iter().map(|side| side.mid()).collect()];
        let refined = self.truths(|id, comparison| match plain[&id] {
            truth if truth.is_decided() => truth,
            truth => {
                let refinement = comparison.refine(truth, &sides, self.budget);
                shares.iter_mut().zip(refinement.shares).for_each(|(total, share)| *total += share);
                candidates.extend(refinement.extremes);
                refinement.truth
            }
        });
        if self.is_settled(&refined) {
            return Finding::Holds;
        }
        match candidates.into_iter().map(|point| self.snapped(point)).find(|point| self.fails_at(point)) {
            Some(point) => Finding::Fails(point),
            None => {
                let margin = (!refined[&self.given]).or(refined[&self.assert]).margin.lo;
                Finding::Doubtful(Cell { sides, splits, margin, shares })
            }
        }
    }

    fn snapped(&self, point: Vec<f64>) -> Vec<f64> {
        let snap = |(x, axis): (f64, &Axis)| {
            (if axis.is_integer { x.round() } else { x }).max(axis.inner.lo).min(axis.inner.hi)
        };
        point.into_iter().zip(&self.axes).map(snap).collect()
    }

    fn fails_at(&self, point: &[f64]) -> bool {
        self.budget.spend(self.graph.node_count() / 16).is_ok() && self.samples.fails_at(point) && {
            let sides: Vec<Interval> = point.iter().map(|x| Interval::as_written(*x)).collect();
            self.truths(|_, comparison| comparison.truth(&sides))[&self.bounds].is_true()
        }
    }

    fn halves(&self, cell: &Cell) -> Option<[Vec<Interval>; 2]> {
        let split = |axis: usize| Some((axis, split(cell.sides[axis], self.axes[axis].is_integer)?));
        let splittable = (0..self.axes.len()).filter(|axis| cell.shares[*axis] > 0.0).filter_map(split);
        let (axis, parts) = splittable.max_by(|a, b| cell.shares[a.0].total_cmp(&cell.shares[b.0]))?;
        (cell.splits < MAX_SPLITS)
            .then(|| parts.map(|part| [&cell.sides[..axis], &[part], &cell.sides[axis + 1..]].concat()))
    }
}

fn axes(problem: &Problem, variables: &[Var]) -> Option<Vec<Axis>> {
    let whole_line = |_| Axis { outer: Interval::ENTIRE, inner: Interval::ENTIRE, is_integer: false };
    let mut axes: Vec<Axis> = variables.iter().map(whole_line).collect();
    for (index, range) in (problem.free.len()..).zip(&problem.over) {
        let known: Vec<Enclosure> = axes.iter().map(|axis| Ok(axis.outer)).collect();
        let ends = Program::compile(&problem.graph, &[range.low, range.high], &[], variables)?.evaluate(&[], &known);
        let outer = Interval::new(ends[0].unwrap_or(Interval::ENTIRE).lo, ends[1].unwrap_or(Interval::ENTIRE).hi);
        let nearest = |end: Id, otherwise: f64| problem.graph.as_constant(end).map_or(otherwise, |end| end.nearest);
        let inner = Interval::new(nearest(range.low, outer.lo), nearest(range.high, outer.hi));
        let whole =
            |side: Interval| if range.is_integer { Interval::new(side.lo.ceil(), side.hi.floor()) } else { side };
        axes[index] = Axis { outer: whole(outer), inner: whole(inner), is_integer: range.is_integer };
    }
    axes.iter().all(|axis| axis.inner.lo <= axis.inner.hi).then_some(axes)
}

/// Two parts that cover a side. `None` if it is too narrow.
fn split(side: Interval, is_integer: bool) -> Option<[Interval; 2]> {
    let (near, far) = (side.abs().lo, side.magnitude());
    let cut = match () {
        () if side.lo < 0.0 && side.hi > 0.0 => 0.0,
        () if far.is_infinite() => (WIDE_RATIO * near).max(1.0).copysign(side.lo + side.hi),
        () if near > 0.0 && far > WIDE_RATIO * near => (near.sqrt() * far.sqrt()).copysign(side.lo),
        () => side.mid(),
    };
    // From 2^53 on, the integer after a double is no double.
    let (top, bottom) = if is_integer && cut.abs() < 1e15 { (cut.floor(), cut.floor() + 1.0) } else { (cut, cut) };
    let covers = side.lo <= top && top < side.hi && side.lo < bottom && bottom <= side.hi;
    covers.then(|| [Interval::new(side.lo, top), Interval::new(bottom, side.hi)])
}

impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        other.margin.total_cmp(&self.margin).then(other.splits.cmp(&self.splits))
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}
