//! From the outcomes of searches and proofs to a verdict.

use super::certificate::{Attempt, certify, prove_everywhere, prove_unmet};
use super::search::{Budget, Search, Stage};
use super::trial::{Outcome, Status};
use super::unprinted;
use crate::model::Undecided;
use crate::numeric::Interval;
use crate::numeric::decimal::show_digits;
use crate::paper::document::Verdict;

pub struct Decision {
    pub verdict: Verdict,
    /// Its case is the one shown.
    pub outcome: Outcome,
    /// The method of proof.
    pub proof: Option<String>,
    pub holds_for: Option<HoldsFor>,
    pub routes_conflict: bool,
    /// Whole sentences.
    pub reasons: Vec<String>,
}

pub struct HoldsFor {
    pub variable: usize,
    pub stretches: Vec<Interval>,
}

impl Decision {
    pub fn new(verdict: Verdict, outcome: Outcome, proof: Option<String>) -> Self {
        Self { verdict, outcome, proof, holds_for: None, routes_conflict: false, reasons: Vec::new() }
    }

    pub fn because(mut self, reason: impl Into<String>) -> Self {
        self.reasons.push(reason.into());
        self
    }

    fn conflict(outcome: Outcome, reason: String) -> Self {
        Self { routes_conflict: true, ..Self::new(Verdict::Inconclusive, outcome, None) }.because(reason)
    }
}

pub fn decide(search: &Search) -> Decision {
    let (plan, stages) = (search.plan, Stage::all_from(search.plan, 0));
    let (mut outcome, mut proof) = first_outcome(search, &stages);
    if outcome.status == Status::Unmet && stages.is_empty() {
        proof = certify(plan, &outcome.case, None);
    } else if outcome.status == Status::Unmet {
        match prove_unmet(plan) {
            Attempt::Suspect(values) => outcome = search.run(&stages, &[values]),
            attempt => proof = attempt.method(),
        }
    }
    let has_unprinted = plan.statement.layers.first().is_some_and(|layer| layer.kind.is_none());
    match outcome.status {
        Status::Decided(false) if has_unprinted && proof.is_none() => unprinted::decide(search, &stages, outcome),
        Status::Decided(truth) => {
            let outcome = search.shrunk(&stages, outcome);
            let proof = proof.or_else(|| certify_witness(search, &outcome, truth));
            conclude(search, outcome, proof)
        }
        _ => conclude(search, outcome, proof),
    }
}

/// The method by which a case that fixes every variable is certain to have the truth `wanted`.
pub fn certify_witness(search: &Search, outcome: &Outcome, wanted: bool) -> Option<String> {
    let layers = search.plan.statement.layers.len();
    let method = (outcome.witness_layers == layers).then(|| certify(search.plan, &outcome.case, Some(wanted)))??;
    Some(if layers == 0 { method } else { format!("at the witness, {method}") })
}

/// A proof is tried where one quantifier decides the claim, once a few cases have found no witness.
fn first_outcome(search: &Search, stages: &[Stage]) -> (Outcome, Option<String>) {
    let statement = &search.plan.statement;
    let ([stage], true) = (stages, statement.graph.is_closed(statement.assert)) else {
        return (search.run(stages, &[]), None);
    };
    let is_ended = |outcome: &Outcome| outcome.witness_layers > 0;
    let brief = Search { budget: Budget::BRIEF, ..*search }.run(stages, &[]);
    if is_ended(&brief) {
        return (brief, None);
    }
    match prove_everywhere(search.plan, !stage.seeks) {
        Attempt::Proved(method) => {
            let is_shown = |outcome: &Outcome| outcome.cases.met > outcome.cases.undecided;
            let mut outcome = if is_shown(&brief) { brief } else { search.run(stages, &[]) };
            let is_proved = is_shown(&outcome) && !is_ended(&outcome);
            if is_proved {
                outcome.status = Status::Decided(!stage.seeks);
            }
            (outcome, is_proved.then_some(method))
        }
        Attempt::Suspect(values) => (search.run(stages, &[values]), None),
        Attempt::Open => (search.run(stages, &[]), None),
    }
}

/// The verdict that an outcome stands for, once nothing more is to be searched.
pub fn conclude(search: &Search, outcome: Outcome, proof: Option<String>) -> Decision {
    let statement = &search.plan.statement;
    match outcome.status.clone() {
        Status::Decided(true) if outcome.votes.iter().any(|votes| votes.refuted > 0) => {
            let reason = "The routes contradict each other: one finds the claim true, and the other false.";
            Decision::conflict(outcome, reason.to_owned())
        }
        Status::Decided(true) => {
            let doubt = outcome.doubt.clone().filter(|_| proof.is_none()).map(Undecided::from);
            let reasons =
                Vec::from_iter(doubt.map(|cause| format!("Some cases are undecided, most often because {cause}.")));
            Decision { reasons, ..Decision::new(Verdict::Holds, outcome, proof) }
        }
        Status::Decided(false) if outcome.witness_layers == 0 && !statement.layers.is_empty() && proof.is_none() => {
            Decision::new(Verdict::Refuted, outcome, proof).because("No value in the range makes it true.")
        }
        Status::Decided(false) => Decision::new(Verdict::Refuted, outcome, proof),
        Status::Unmet if outcome.cases.tried == 0 => Decision::new(Verdict::Vacuous, outcome, proof)
            .because("There is no case to try: a range or the region is empty."),
        Status::Unmet => {
            let reason = match outcome.margin {
                0.0 => "No case meets the hypotheses, though the closest is on their very edge.".to_owned(),
                _ => format!("No case meets the hypotheses. {}", least_violation(&outcome)),
            };
            Decision::new(Verdict::Vacuous, outcome, proof).because(reason.trim_end())
        }
        Status::Undecided(gap) => {
            let (cases, cause) = (outcome.cases, Undecided::from(gap));
            let reason = match cases.tried > 1 && 2 * cases.undecided >= cases.met {
                true => format!(
                    "{} of the {} cases tried are undecided, most often because {cause}.",
                    cases.undecided, cases.tried
                ),
                false => format!("It is undecided because {cause}."),
            };
            Decision::new(Verdict::Inconclusive, outcome, None).because(reason)
        }
        Status::Conflict(call) => {
            let call =
                statement.label_of(call).map_or("a call inside the claim".to_owned(), |label| format!("`{label}`"));
            Decision::conflict(
                outcome,
                format!("Analysis and simulation contradict each other on {call}, also at the tighter tolerance."),
            )
        }
    }
}

fn least_violation(outcome: &Outcome) -> String {
    use super::evidence::{Measured, Reading};
    let number = |side: &Measured| match side.analysis.or(side.simulation)? {
        Reading::Number(value) => Some(value),
        Reading::Count(count) => Some(count as f64),
        _ => None,
    };
    let mut failed =
        outcome.account.iter().flat_map(|account| &account.comparisons).filter(|c| c.is_true != Some(true));
    let missed = failed.find_map(|c| Some((&c.formula, (number(&c.left)? - number(&c.right)?).abs())));
    missed.map_or_else(String::new, |(formula, gap)| {
        format!("In the closest, `{formula}` misses by {}.", show_digits(gap, 3))
    })
}
