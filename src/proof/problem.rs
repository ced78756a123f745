//! A goal copied to a small graph of its own, with no calls.

use super::cases::Statement;
use super::{Goal, Outcome, Ranged};
use crate::formula::{Graph, Id, Node, Order, Var};
use rustc_hash::FxHashMap;

pub struct Problem {
    pub graph: Graph,
    /// The variables with no range, calls with no closed form among them.
    pub free: Vec<Var>,
    pub over: Vec<Ranged>,
    pub given: Id,
    pub assert: Id,
}

impl Problem {
    /// With no assertion, the claim is that the hypotheses imply falsehood.
    pub fn new(goal: &Goal, assert: Option<Id>) -> Self {
        let ranges = goal.over.iter().flat_map(|range| [range.variable, range.low, range.high]);
        let roots: Vec<Id> = ranges.chain([goal.given]).chain(assert).collect();
        let mut graph = Graph::default();
        let copies = copy(goal.graph, &roots, &mut graph, |_, _, copy| copy);
        let over: Vec<Ranged> = (goal.over.iter())
            .map(|r| Ranged { variable: copies[&r.variable], low: copies[&r.low], high: copies[&r.high], ..*r })
            .collect();
        let given = as_condition(&mut graph, copies[&goal.given]);
        let assert = match assert {
            Some(assert) => as_condition(&mut graph, copies[&assert]),
            None => graph.boolean(false),
        };
        let is_free = |id: &Id| matches!(graph.node(*id), Node::Variable(_)) && over.iter().all(|r| r.variable != *id);
        let mut free: Vec<Var> = copies.into_values().filter(is_free).collect();
        free.sort_unstable();
        free.dedup();
        Self { graph, free, over, given, assert }
    }

    /// The coordinates of a point, in order.
    pub fn variables(&self) -> Vec<Var> {
        self.free.iter().copied().chain(self.over.iter().map(|range| range.variable)).collect()
    }

    /// A value that was made up for an unknown is no counterexample.
    pub fn suspect(&self, point: &[f64]) -> Outcome {
        if self.free.is_empty() { Outcome::Suspect(point.to_vec()) } else { Outcome::Open }
    }

    /// The two sides of an equality.
    pub fn sides(&self, condition: Id) -> Option<[Id; 2]> {
        match self.graph.node(condition) {
            Node::Compare(Order::Equal, a, b) => Some([a, b]),
            _ => None,
        }
    }

    /// The ranges that bear on `roots`.
    pub fn ranges_for(&self, graph: &Graph, roots: &[Id]) -> Vec<Ranged> {
        let (mut used, mut ranges) = (graph.reach(roots), Vec::new());
        for range in self.over.iter().rev() {
            if used.contains(&range.variable) {
                used.extend(graph.reach(&[range.low, range.high]));
                ranges.push(*range);
            }
        }
        ranges.reverse();
        ranges
    }

    /// That the bounds and the hypotheses imply `assert`.
    pub fn statement(&self, assert: Id) -> Statement {
        let mut graph = self.graph.clone();
        let ranges = self.ranges_for(&graph, &[self.given, assert]);
        let bounds = within(&mut graph, &ranges);
        Statement { graph, bounds, given: self.given, assert }
    }
}

/// The condition that each variable lies in its range.
pub fn within(graph: &mut Graph, ranges: &[Ranged]) -> Id {
    let mut bounds = Vec::new();
    for &Ranged { variable, low, high, .. } in ranges {
        if low == high {
            bounds.push(graph.compare(Order::Equal, variable, low));
        } else {
            bounds.extend([(low, variable), (variable, high)].map(|(a, b)| graph.compare(Order::AtMost, a, b)));
        }
    }
    graph.all(bounds)
}

/// An unknown that is used as a condition stands for the condition that it is positive.
fn as_condition(graph: &mut Graph, id: Id) -> Id {
    let zero = graph.integer(0);
    if matches!(graph.node(id), Node::Variable(_)) { graph.compare(Order::Less, zero, id) } else { id }
}

/// Copies `roots`, putting its closed form or else a new variable for each call. `adjust` is given each node and its
/// copy, and returns what is to stand for it.
pub fn copy(
    from: &Graph,
    roots: &[Id],
    to: &mut Graph,
    mut adjust: impl FnMut(&mut Graph, Id, Id) -> Id,
) -> FxHashMap<Id, Id> {
    let mut copies: FxHashMap<Id, Id> = FxHashMap::default();
    for id in without_call_inputs(from, roots) {
        let mut condition = |operand: Id| as_condition(to, copies[&operand]);
        let copy = match from.node(id) {
            Node::Not(a) => {
                let a = condition(a);
                to.not(a)
            }
            node @ (Node::And(a, b) | Node::Or(a, b)) => {
                let (a, b) = (condition(a), condition(b));
                if matches!(node, Node::And(..)) { to.and(a, b) } else { to.or(a, b) }
            }
            Node::If(test, a, b) => {
                let test = condition(test);
                to.choose(test, copies[&a], copies[&b])
            }
            Node::Constant(slot) => to.constant(from.constant_at(slot).exact.clone()),
            Node::Pi => to.pi(),
            Node::Bool(value) => to.boolean(value),
            Node::Variable(_) => to.variable(),
            Node::Call(call) => from.closed_form(call).map_or_else(|| to.variable(), |form| copies[&form]),
            Node::Unary(function, a) => to.unary(function, copies[&a]),
            Node::Binary(operation, a, b) => to.binary(operation, copies[&a], copies[&b]),
            Node::Compare(order, a, b) => to.compare(order, copies[&a], copies[&b]),
        };
        copies.insert(id, adjust(to, id, copy));
    }
    copies
}

/// The nodes below `roots`, operands first, going from a call to its closed form only.
fn without_call_inputs(graph: &Graph, roots: &[Id]) -> Vec<Id> {
    let (mut reached, mut pending) = (std::collections::BTreeSet::new(), roots.to_vec());
    while let Some(id) = pending.pop() {
        match graph.node(id) {
            _ if !reached.insert(id) => {}
            Node::Call(call) => pending.extend(graph.closed_form(call)),
            _ => pending.extend(graph.operands(id)),
        }
    }
    reached.into_iter().collect()
}
