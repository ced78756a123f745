//! Writes a decision down as evidence.

use super::account::{Account, comparisons, tidy};
use super::case::Case;
use super::certificate::brackets;
use super::decide::Decision;
use super::evaluate::Evaluator;
use super::evidence::{ClaimRecord, Comparison, Extent, Finding, RangeRecord, RouteAnswer};
use super::plan::{Plan, Route};
use super::search::{Pins, Space, Stage};
use super::trial::{Scrutiny, lead_reading};
use crate::model::{Effort, History, Undecided};
use crate::numeric::decimal::show;
use crate::paper::document::{Claim, Document, Verdict};
use crate::paper::question::{Local, Question};
use crate::paper::statement::Domain;
use indexmap::IndexMap;

/// A finding that says nothing yet but what was claimed.
pub fn blank(document: &Document, claim: &Claim) -> Finding {
    let (paper, id) = (document.source.stem.clone(), claim.id.value.clone());
    Finding {
        name: document.name_of(claim),
        verdict: Verdict::Inconclusive,
        expected: claim.expect,
        passed: false,
        proved: false,
        analysis: RouteAnswer::Consistent,
        simulation: RouteAnswer::Consistent,
        values: IndexMap::new(),
        witness: None,
        witness_history: None,
        holds_for: None,
        reason: None,
        cases: Default::default(),
        correction: None,
        repairs: Vec::new(),
        paper,
        id,
        claim: ClaimRecord {
            line: document.source.line_of(claim.id.place),
            source: claim.source.clone(),
            text: claim.text.clone(),
            note: claim.note.clone(),
            role: claim.role,
            supports: claim.supports.clone(),
            variant: claim.variant.as_ref().map(|variant| variant.value.clone()),
            assert: claim.assert.expr.to_string(),
            given: claim.given.as_ref().map(|given| given.expr.to_string()),
            at: claim.at.iter().map(|(name, fixed)| (name.clone(), fixed.value.value.expr.to_string())).collect(),
            definitions: IndexMap::new(),
            history: IndexMap::new(),
        },
        routes_conflict: false,
        analysis_note: None,
        simulation_note: None,
        certificate: None,
        closest_case: None,
        comparisons: Vec::new(),
        at_paper_values: Vec::new(),
        beyond_paper: IndexMap::new(),
        ranges: Vec::new(),
        assumed: Vec::new(),
        derived: None,
        figures: Vec::new(),
    }
}

pub fn record(blank: Finding, plan: &Plan, decision: &Decision) -> Finding {
    let (statement, outcome, verdict) = (&plan.statement, &decision.outcome, decision.verdict);
    let Account { values, comparisons, .. } = outcome.account.as_deref().cloned().unwrap_or_default();
    let has_witness = matches!(verdict, Verdict::Refuted | Verdict::Conditional)
        || (verdict == Verdict::Holds && outcome.witness_layers > 0);
    let witness_layers = &statement.layers[..if has_witness { outcome.witness_layers } else { 0 }];
    let witnessed = witness_layers.last().map_or(0, |layer| layer.variables.end);
    let is_all_shown = has_witness && witness_layers.len() == statement.layers.len();
    let history = outcome
        .case
        .history
        .as_ref()
        .filter(|_| decision.routes_conflict || witness_layers.iter().any(|layer| layer.histories.is_some()));
    let [(analysis, analysis_note), (simulation, simulation_note)] =
        Route::BOTH.map(|route| route_answer(plan, decision, route));
    let holds_for = decision.holds_for.as_ref().map(|set| {
        let stretches = set.stretches.iter().map(|stretch| [stretch.lo, stretch.hi]).collect();
        IndexMap::from([(statement.variables[set.variable].name.clone(), stretches)])
    });
    let in_paper = (verdict == Verdict::Refuted).then(|| paper_case(plan, &outcome.case)).flatten();
    Finding {
        verdict,
        passed: verdict == blank.expected && !decision.routes_conflict,
        proved: decision.proof.is_some(),
        analysis,
        simulation,
        values,
        witness: (has_witness && (is_all_shown || !witness_layers.is_empty()))
            .then(|| named_values(plan, &outcome.case, witnessed)),
        witness_history: history.map(|history| history_formulas(&statement.states, history)),
        holds_for,
        reason: reason(plan, decision, &comparisons),
        cases: outcome.cases,
        claim: ClaimRecord {
            definitions: statement.tables.definitions.clone(),
            history: statement.tables.history.clone(),
            ..blank.claim
        },
        routes_conflict: decision.routes_conflict,
        analysis_note,
        simulation_note,
        certificate: decision.proof.clone(),
        closest_case: (!is_all_shown && !outcome.case.values.is_empty())
            .then(|| named_values(plan, &outcome.case, usize::MAX)),
        at_paper_values: in_paper.as_ref().map_or_else(Vec::new, |case| at_paper_values(plan, case)),
        beyond_paper: in_paper.map_or_else(IndexMap::new, |case| beyond_paper(plan, &case)),
        comparisons,
        ranges: ranges(plan),
        assumed: statement.tables.assumed.clone(),
        ..blank
    }
}

fn reason(plan: &Plan, decision: &Decision, comparisons: &[Comparison]) -> Option<String> {
    let (mut sentences, assumed) = (decision.reasons.clone(), &plan.statement.tables.assumed);
    let remark = decision.outcome.account.as_ref().and_then(|account| account.remark.as_ref());
    let seen = remark.map(|seen| format!("In the case shown, {seen}."));
    if decision.verdict == Verdict::Refuted {
        let cut_short = comparisons.iter().filter(|comparison| comparison.matches_if_truncated);
        sentences
            .extend(cut_short.map(|c| format!("`{}` matches only if the value is truncated, not rounded.", c.formula)));
        sentences.extend(seen.clone());
        if !assumed.is_empty() {
            sentences
                .push(format!("The refutation rests on values that the paper does not print: {}.", assumed.join(", ")));
        }
    }
    let is_cycle = |(_, question): (_, &Question)| matches!(question, Question::Local(_, Local::CycleNear { .. }));
    if decision.verdict == Verdict::Holds && plan.statement.questions_in(&[plan.statement.assert]).any(is_cycle) {
        sentences.extend(seen);
    }
    if plan.statement.layers.is_empty() && matches!(decision.verdict, Verdict::Holds | Verdict::Refuted) {
        sentences.extend(brackets(plan, &decision.outcome.case));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn route_answer(plan: &Plan, decision: &Decision, route: Route) -> (RouteAnswer, Option<String>) {
    let (all, statement) = (&decision.outcome.votes, &plan.statement);
    let votes = &all[route as usize];
    if !plan.concerns(route, statement.assert) {
        let note = match route {
            Route::Simulation if plan.asks(Route::Lead, statement.assert) => {
                "no solution measures what the claim is about"
            }
            Route::Simulation => "the claim is a matter of formulas alone",
            _ => "the claim is about the course of a solution, which analysis does not follow",
        };
        return (RouteAnswer::NotApplicable, Some(note.to_owned()));
    }
    let is_most = |count: usize, of: &super::trial::Votes| 2 * count > of.asked;
    let is_shared = all.iter().all(|votes| !is_most(votes.holds, votes));
    let (may_hold, may_fail) = match decision.verdict {
        Verdict::Holds | Verdict::Conditional => (true, false),
        Verdict::Refuted => (false, true),
        Verdict::Inconclusive | Verdict::Vacuous => (decision.routes_conflict, decision.routes_conflict),
    };
    let remark = votes.remark.clone().map(|gap| Undecided::from(gap).to_string());
    let is_proof = route == Route::Analysis && decision.proof.is_some();
    if may_fail && (is_most(votes.refuted, votes) || is_proof || (decision.routes_conflict && votes.refuted > 0)) {
        return (RouteAnswer::Refuted, None);
    }
    if may_hold && (is_most(votes.holds, votes) || is_proof) {
        let is_sample = route == Route::Simulation
            && plan.concerns(Route::Analysis, statement.assert)
            && decision.outcome.witness_layers == 0;
        let share = (is_sample && votes.asked < decision.outcome.cases.met)
            .then(|| format!("run in {} of the cases", votes.asked));
        return (RouteAnswer::Holds, share);
    }
    if may_hold && is_shared && is_most(votes.holds + votes.holds_in_part, votes) {
        return (
            RouteAnswer::Holds,
            Some("for its own part of the claim; the other route answers the rest".to_owned()),
        );
    }
    let unasked = || "no case meets the hypotheses".to_owned();
    (RouteAnswer::Consistent, remark.or_else(|| (decision.verdict == Verdict::Vacuous).then(unasked)))
}

/// The first `count` variables by name. An equilibrium is given by its coordinates.
fn named_values(plan: &Plan, case: &Case, count: usize) -> IndexMap<String, f64> {
    let (statement, mut named) = (&plan.statement, IndexMap::new());
    let evaluator = Evaluator::new(plan, case, Effort::Usual);
    let mut chosen: Vec<_> = statement.variables.iter().zip(&case.values).take(count).collect();
    chosen.sort_by_key(|(variable, _)| variable.declared_at);
    for (variable, value) in chosen {
        let Domain::Equilibria(census) = &variable.over else {
            named.insert(variable.name.clone(), value.centre);
            continue;
        };
        let point = evaluator.census(census).ok().and_then(|found| found.points.get(value.centre as usize).cloned());
        let coordinates = statement.states.iter().zip(point.unwrap_or_default());
        named.extend(coordinates.map(|(state, x)| (format!("{}.{state}", variable.name), tidy(x))));
    }
    named
}

fn history_formulas(states: &[String], history: &History) -> IndexMap<String, String> {
    let formula = |state: usize| match history {
        History::Wave { from, to, frequency } if from[state] != to[state] => {
            let [from, to] = [from[state], to[state]].map(|x| if x < 0.0 { format!("({})", show(x)) } else { show(x) });
            format!("{from} + ({to} - {from})*(1 - cos({}*t))/2", show(*frequency))
        }
        History::Constant(point) | History::Wave { from: point, .. } => show(point[state]),
        History::Formula { .. } => String::new(),
    };
    states.iter().enumerate().map(|(state, name)| (name.clone(), formula(state))).collect()
}

/// The witness, with each variable that has a value in the file set back to it.
fn paper_case(plan: &Plan, witness: &Case) -> Option<Case> {
    let statement = &plan.statement;
    if statement.variables.iter().all(|variable| variable.usual.is_none())
        || witness.values.len() < statement.variables.len()
    {
        return None;
    }
    let evaluator = Evaluator::new(plan, witness, Effort::Usual);
    let own = statement.variables.iter().zip(&witness.values).map(|(variable, value)| {
        variable.usual.and_then(|usual| evaluator.as_value(usual).ok()).unwrap_or(*value).centre
    });
    let (pins, space) =
        (own.collect::<Vec<f64>>(), Space::new(plan, &Stage::new(plan, 0..statement.layers.len(), false)));
    let case = space.draw(&Case::default(), &mut vec![0.5; space.dimensions()], Pins::Values(&pins), true).ok()?;
    let is_as_printed = case.values.iter().zip(&pins).all(|(value, pin)| value.centre == *pin);
    is_as_printed.then(|| Case { history: witness.history.clone(), ..case })
}

fn beyond_paper(plan: &Plan, case: &Case) -> IndexMap<String, f64> {
    let mut values = named_values(plan, case, usize::MAX);
    values.retain(|name, _| !plan.statement.variables.iter().any(|own| own.name == *name && own.usual.is_some()));
    values
}

fn at_paper_values(plan: &Plan, case: &Case) -> Vec<Comparison> {
    let evaluator = Evaluator::new(plan, case, Effort::Usual);
    if lead_reading(&evaluator, Scrutiny::Compare).is_met {
        comparisons(&evaluator, plan.statement.assert)
    } else {
        Vec::new()
    }
}

fn ranges(plan: &Plan) -> Vec<RangeRecord> {
    let mut records = Vec::new();
    for layer in &plan.statement.layers {
        let record = |name: &str, over| RangeRecord { name: name.to_owned(), quantifier: layer.kind, over };
        let mut variables: Vec<_> = plan.statement.variables[layer.variables.clone()].iter().collect();
        variables.sort_by_key(|variable| variable.declared_at);
        records.extend(variables.into_iter().map(|variable| match &variable.over {
            Domain::Reals(span) => record(&variable.name, Extent::Reals(span.written.clone())),
            Domain::Integers(span) => record(&variable.name, Extent::Integers(span.written.clone())),
            Domain::Equilibria(_) => record(&variable.name, Extent::Equilibria),
        }));
        records.extend(layer.histories.iter().map(|_| record("history", Extent::Histories)));
    }
    records
}
