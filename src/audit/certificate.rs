//! Turns evidence into proof where the mathematics allows.

use super::case::Case;
use super::evaluate::{Evaluator, Level};
use super::plan::{Plan, Route};
use crate::formula::{Graph, Id};
use crate::numeric::decimal::show;
use crate::paper::question::{Feature, Local, Onset, Question};
use crate::paper::statement::{Domain, Meaning};
use crate::proof::{self, Goal, Ranged};

pub enum Attempt {
    /// By this method.
    Proved(String),
    /// Values, by variable, at which it seems to be false.
    Suspect(Vec<f64>),
    Open,
}

impl Attempt {
    pub fn method(self) -> Option<String> {
        match self {
            Self::Proved(method) => Some(method),
            _ => None,
        }
    }
}

/// That the assertion has the truth `wanted` in every case that meets the hypotheses.
pub fn prove_everywhere(plan: &Plan, wanted: bool) -> Attempt {
    let statement = &plan.statement;
    if !statement.graph.is_closed(statement.assert) {
        return Attempt::Open;
    }
    let mut graph = statement.graph.clone();
    // A function of the linearisation has no value at a point that is not an equilibrium.
    let at_rest = statement.questions_in(&[statement.assert]).filter_map(|(_, question)| match question {
        Question::Local(point, _) => Some(point.at_rest),
        _ => None,
    });
    let assert = if wanted { statement.assert } else { graph.not(statement.assert) };
    let assert = graph.all(std::iter::once(assert).chain(at_rest));
    attempt(plan, &graph, assert, proof::prove)
}

/// That no case meets the hypotheses.
pub fn prove_unmet(plan: &Plan) -> Attempt {
    attempt(plan, &plan.statement.graph, plan.statement.assert, proof::prove_unmet)
}

fn attempt(plan: &Plan, graph: &Graph, assert: Id, prove: fn(&Goal) -> proof::Outcome) -> Attempt {
    let variables = &plan.statement.variables;
    let over = variables.iter().filter_map(|variable| {
        let (span, is_integer) = (variable.span()?, matches!(variable.over, Domain::Integers(_)));
        Some(Ranged { variable: variable.node, low: span.low, high: span.high, is_integer })
    });
    let over: Vec<Ranged> = over.collect();
    match prove(&Goal { graph, over: &over, given: plan.statement.given, assert }) {
        proof::Outcome::Proved(method) => Attempt::Proved(method.to_string()),
        proof::Outcome::Suspect(values) if over.len() == variables.len() => Attempt::Suspect(values),
        _ => Attempt::Open,
    }
}

/// The method by which one case is certain to have the truth `wanted`, or to miss the hypotheses if that is `None`.
pub fn certify(plan: &Plan, case: &Case, wanted: Option<bool>) -> Option<String> {
    let (statement, evaluator) = (&plan.statement, Evaluator::certifying(plan, case));
    let is = |condition, truth| evaluator.judge(condition, Route::Lead).level == Level::of(truth);
    if !is(statement.given, wanted.is_some()) || wanted.is_some_and(|wanted| !is(statement.assert, wanted)) {
        return None;
    }
    let mut methods = vec!["exact and interval arithmetic"];
    for call in plan.calls.iter().filter(|call| evaluator.has_answered(**call)) {
        let method = match statement.question_at(*call) {
            Some(Question::Solved { .. }) => "an equilibrium enclosed by Krawczyk's test",
            Some(Question::Local(_, Local::Stable | Local::Unstable | Local::UnstableRoots)) => {
                "roots counted by the argument principle"
            }
            Some(Question::Onset(..)) => "a bracket around the crossing, with none before it",
            _ => continue,
        };
        methods.extend((!methods.contains(&method)).then_some(method));
    }
    Some(methods.join("; "))
}

/// A sentence for each Hopf point of the case that has a certified bracket.
pub fn brackets(plan: &Plan, case: &Case) -> Vec<String> {
    let evaluator = Evaluator::certifying(plan, case);
    let bracket = |(call, meaning): (&String, &Meaning)| {
        let Meaning::Number(term) = meaning else { return None };
        let Question::Onset(track, Onset::Nth { count, feature: Feature::Place }) =
            plan.statement.question_at(term.re)?
        else {
            return None;
        };
        let bracket = evaluator.certified_bracket(track, *count).ok()?;
        Some(format!(
            "Interval arithmetic certifies a crossing in [{}, {}], for `{call}`.",
            show(bracket.lo),
            show(bracket.hi)
        ))
    };
    plan.statement.tables.labels.iter().filter_map(bracket).collect()
}
