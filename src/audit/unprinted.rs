//! A claim that fails for some of the values that the paper does not print: does it hold for others?

use super::certificate::{Attempt, prove_everywhere};
use super::decide::{Decision, HoldsFor, certify_witness, conclude};
use super::evaluate::{Evaluator, Level};
use super::line::Line;
use super::plan::{Plan, Route};
use super::relevance::relevant;
use super::search::{Search, Stage};
use super::trial::{Outcome, Status};
use crate::formula::{Id, Node, Order};
use crate::model::Effort;
use crate::numeric::Interval;
use crate::paper::document::Verdict;

pub fn decide(search: &Search, universal: &[Stage], counterexample: Outcome) -> Decision {
    let (plan, relevant) = (search.plan, relevant(search));
    let identity = broken_identity(plan, &counterexample);
    let stage = Stage {
        is_line: relevant.len() <= 1 || identity.is_some(),
        is_generic_only: identity.is_some(),
        ..Stage::new(plan, 0..1, true)
    };
    let stages = [vec![stage], Stage::all_from(plan, 1)].concat();
    let line = match relevant[..] {
        [variable] => {
            Some(Line { search, stage: &stages[0], inner: &stages[1..], variable, through: &counterexample.case })
        }
        _ => None,
    };
    let mut cases = counterexample.cases;
    let mut swept = |known: &[f64]| {
        line.as_ref().map_or_else(Vec::new, |line| {
            line.stretches(&[known, &[line.through.values[line.variable].centre]].concat(), &mut cases)
        })
    };
    let mut stretches = if identity.is_some() { Vec::new() } else { swept(&[]) };
    let widest = stretches.iter().max_by(|a, b| a.width().total_cmp(&b.width())).zip(line.as_ref());
    let mut example = search.run(&stages, &Vec::from_iter(widest.map(|(stretch, line)| line.values_at(stretch.mid()))));

    let mut proof = None;
    if example.witness_layers == 0 && identity.is_none() {
        match prove_everywhere(plan, false) {
            Attempt::Suspect(values) => example = search.run(&stages, &[values]),
            attempt => proof = attempt.method(),
        }
    }
    let (names, searched) = (names(plan, &relevant), example.cases);
    let mut decision = match &example.status {
        Status::Conflict(_) => conclude(search, example, None),
        Status::Decided(true) => {
            let example = search.shrunk(&stages, example);
            let holds_for = line.as_ref().map(|line| {
                let value = example.case.values[line.variable].centre;
                if !stretches.iter().any(|stretch| stretch.widen(1e-6 * value.abs()).contains(value)) {
                    stretches = swept(&[value]);
                }
                if stretches.is_empty() {
                    stretches.push(Interval::point(value));
                }
                stretches.retain(|stretch| identity.is_none() || !is_a_point(*stretch));
                HoldsFor { variable: line.variable, stretches }
            });
            let proof =
                certify_witness(search, &counterexample, false).and_then(|_| certify_witness(search, &example, true));
            let reason = format!("The paper does not print {names}.");
            Decision { holds_for, ..Decision::new(Verdict::Conditional, example, proof) }.because(reason)
        }
        Status::Undecided(gap) if proof.is_none() => {
            let cause = crate::model::Undecided::from(gap.clone());
            let reason = format!("The paper does not print {names}. It fails for some values; for others, {cause}.");
            Decision::new(Verdict::Inconclusive, example, None).because(reason)
        }
        _ => {
            let counterexample = search.shrunk(universal, counterexample.clone());
            let is_analytic = identity.is_some_and(|identity| is_analytic(plan, identity));
            let proof = proof.or_else(|| certify_witness(search, &counterexample, false).filter(|_| is_analytic));
            let extent = if identity.is_some() { "at most at isolated values" } else { "for no value in range" };
            Decision::new(Verdict::Refuted, counterexample, proof)
                .because(format!("The paper does not print {names}, but it holds {extent}."))
        }
    };
    cases.add(searched);
    decision.outcome.cases = cases;
    decision
}

fn is_a_point(stretch: Interval) -> bool {
    stretch.width() <= 1e-6 * stretch.magnitude()
}

fn names(plan: &Plan, relevant: &[usize]) -> String {
    let all: Vec<usize> = plan.statement.layers[0].variables.clone().collect();
    let mut shown = if relevant.is_empty() { all } else { relevant.to_vec() };
    shown.sort_by_key(|variable| plan.statement.variables[*variable].declared_at);
    shown
        .iter()
        .map(|variable| format!("`{}`", plan.statement.variables[*variable].name))
        .collect::<Vec<_>>()
        .join(", ")
}

/// An equality of two formulas that the assertion needs and the counterexample breaks. One against a number other
/// than zero is no identity: it states a value, and so may well be meant for special parameters.
fn broken_identity(plan: &Plan, counterexample: &Outcome) -> Option<Id> {
    let (statement, graph) = (&plan.statement, &plan.statement.graph);
    let is_number = |id: Id| {
        let is_fixed = !graph.has_call(id)
            && graph.reach(&[id]).iter().all(|part| !matches!(graph.node(*part), Node::Variable(_)));
        (is_fixed && !graph.is_integer(id, 0)) || statement.question_at(id).is_some_and(|question| question.is_count())
    };
    let is_identity = |part: &Id| match (graph.node(*part), statement.question_at(*part)) {
        (Node::Compare(Order::Equal, a, b), _) => !is_number(a) && !is_number(b),
        (_, Some(crate::paper::question::Question::IsEquilibrium { point, tolerance: None, .. })) => {
            !point.coordinates.iter().any(|x| is_number(*x))
                || point.coordinates.iter().any(|x| graph.as_constant(*x).is_none())
        }
        _ => false,
    };
    let evaluator = Evaluator::new(plan, &counterexample.case, Effort::Usual);
    let has_exists = counterexample.witness_layers < statement.layers.len();
    let mut identities = graph.conjuncts(statement.assert).into_iter().filter(is_identity).filter(|_| !has_exists);
    identities.find(|identity| evaluator.judge(*identity, Route::Lead).level == Level::False)
}

/// With no switch in it, an identity that fails at one point fails on all but a thin set around it.
fn is_analytic(plan: &Plan, identity: Id) -> bool {
    use crate::numeric::{Binary, Unary};
    let graph = &plan.statement.graph;
    let is_switch = |id: &Id| {
        matches!(
            graph.node(*id),
            Node::If(..) | Node::Unary(Unary::Abs, _) | Node::Binary(Binary::Min | Binary::Max | Binary::Atan2, ..)
        )
    };
    graph.is_closed(identity) && !graph.reach(&[identity]).iter().any(is_switch)
}
