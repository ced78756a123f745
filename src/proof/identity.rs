//! Identities that need no hypothesis, proved with as little multiplying out as possible.
//!
//! Two sides often agree whatever the value of some long formula that both use, such as a coordinate of an
//! equilibrium. Such formulas are found by nudging them at one point, and become variables. The identity in the new
//! variables is then proved exactly, and implies the original one.

use super::algebra::{Budget, Variables};
use super::cases::{self, Statement};
use super::problem::{Problem, copy, within};
use super::samples::Samples;
use crate::formula::{Graph, Id, Node, Program};
use crate::numeric::{Enclosure, Interval};
use rustc_hash::FxHashMap;

const POINTS_TRIED: usize = 4;
/// Operations on intervals that the nudging may take.
const MAX_OPERATIONS: usize = 200_000;
/// Shallower formulas are cheap to multiply out.
const MIN_DEPTH: usize = 2;

pub fn holds(problem: &Problem, samples: &Samples, equality: Id, variables: &Variables, budget: &Budget) -> bool {
    let Some(sides) = problem.sides(equality) else { return false };
    let Some(idle) = idle_formulas(problem, samples, sides) else { return false };
    let mut graph = problem.graph.clone();
    let replacements: Vec<(Id, Id)> = idle.into_iter().map(|id| (id, graph.variable())).collect();
    let Some(&[assert]) = graph.substitute(&[equality], &replacements).as_deref() else { return false };
    let ranges = problem.ranges_for(&graph, &[assert]);
    let (bounds, given) = (within(&mut graph, &ranges), graph.boolean(true));
    cases::holds(&Statement { graph, bounds, given, assert }, variables, budget)
}

/// The shared formulas on whose values the equality seems not to depend. `None` if it seems to be no identity.
fn idle_formulas(problem: &Problem, samples: &Samples, sides: [Id; 2]) -> Option<Vec<Id>> {
    let shared = shared_formulas(&problem.graph, sides);
    let program = with_multipliers(problem, sides, &shared)?;
    let mut machine = program.machine::<Enclosure>(&[]);
    let mut agree = |multipliers: &[f64], point: &[f64]| {
        let inputs = multipliers.iter().chain(point);
        machine.inputs().iter_mut().zip(inputs).for_each(|(input, x)| *input = Ok(Interval::point(*x)));
        machine.run();
        let values: Vec<Interval> = machine.outputs().flatten().filter(|value| value.width().is_finite()).collect();
        matches!(values[..], [a, b] if a.overlaps(b))
    };
    // At values near 1 no term is lost in the rounding of another.
    let mut random = fastrand::Rng::with_seed(1);
    let tame: Vec<f64> = problem.variables().iter().map(|_| 0.5 + random.f64()).collect();
    let met = samples.kept.iter().filter(|sample| sample.is_met && sample.is_interior).map(|sample| &sample.point);
    let mut multipliers = vec![1.0; shared.len()];
    let point = std::iter::once(&tame).chain(met).take(POINTS_TRIED).find(|point| agree(&multipliers, point))?;

    let (mut idle, mut reached) = (Vec::new(), problem.graph.reach(&sides));
    for (index, id) in shared.iter().enumerate().rev().take(MAX_OPERATIONS / reached.len()) {
        if reached.binary_search(id).is_err() {
            continue;
        }
        multipliers[index] = 1.01 + 0.05 * random.f64();
        if agree(&multipliers, point) {
            idle.push(*id);
            reached = problem.graph.reach_through(&sides, |id| !idle.contains(&id));
        } else {
            multipliers[index] = 1.0;
        }
    }
    Some(idle)
}

/// The numbers that are used more than once, operands first.
fn shared_formulas(graph: &Graph, sides: [Id; 2]) -> Vec<Id> {
    let nodes = graph.reach(&sides);
    let mut uses: FxHashMap<Id, usize> = FxHashMap::default();
    for operand in nodes.iter().flat_map(|id| graph.operands(*id)).chain(sides) {
        *uses.entry(operand).or_default() += 1;
    }
    let is_number = |id: Id| matches!(graph.node(id), Node::Unary(..) | Node::Binary(..) | Node::If(..));
    nodes.into_iter().filter(|id| uses[id] > 1 && is_number(*id) && graph.depth(*id) >= MIN_DEPTH).collect()
}

/// The two sides, from a multiplier for each shared formula and then a point.
fn with_multipliers(problem: &Problem, sides: [Id; 2], shared: &[Id]) -> Option<Program> {
    let (mut graph, variables) = (Graph::default(), problem.variables());
    let mut inputs = graph.variables(shared.len());
    let copies = copy(&problem.graph, &[&sides[..], &variables].concat(), &mut graph, |graph, id, copy| {
        shared.binary_search(&id).map_or(copy, |index| graph.mul(inputs[index], copy))
    });
    inputs.extend(variables.iter().map(|variable| copies[variable]));
    Program::compile(&graph, &sides.map(|side| copies[&side]), &[], &inputs)
}
