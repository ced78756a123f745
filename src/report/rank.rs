//! Which findings matter most.

use super::change::{Subject, changes};
use super::index::Index;
use crate::audit::evidence::Finding;
use crate::paper::document::{Role, Verdict};

/// The kinds of finding, the weightiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    FailedResult,
    Vacuous,
    Conditional,
    StepOfFailedResult,
    StepOfUnsettledResult,
    HarmlessStep,
    Undecided,
}

impl Weight {
    pub fn heading(self) -> &'static str {
        match self {
            Self::FailedResult => "Results that fail as printed",
            Self::Vacuous => "Statements whose hypotheses nothing meets",
            Self::Conditional => "Statements that depend on unprinted values",
            Self::StepOfFailedResult => "Faulty steps towards a result that fails or is vacuous",
            Self::StepOfUnsettledResult => "Faulty steps whose effect is not settled",
            Self::HarmlessStep => "Misprints and slips whose conclusion survives",
            Self::Undecided => "Claims that could not be decided",
        }
    }
}

/// What it takes to make a refuted claim true, the most drastic first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remedy {
    NoneKnown,
    OtherHypotheses,
    OtherFormula,
}

pub fn remedy(finding: &Finding) -> Remedy {
    let is_formula = |subject: &Subject| matches!(subject, Subject::Assertion | Subject::Definition(_));
    match &finding.correction {
        Some(correction) if correction.verdict == Verdict::Holds => {
            let changes = changes(finding, correction);
            let only_formulas = !changes.is_empty() && changes.iter().all(|change| is_formula(&change.subject));
            if only_formulas { Remedy::OtherFormula } else { Remedy::OtherHypotheses }
        }
        _ if finding.repairs.is_empty() => Remedy::NoneKnown,
        _ => Remedy::OtherFormula,
    }
}

/// `None` for a claim that holds.
pub fn weight(index: &Index, finding: &Finding) -> Option<Weight> {
    Some(match (finding.verdict, finding.claim.role) {
        (Verdict::Holds, _) => return None,
        (Verdict::Vacuous, _) => Weight::Vacuous,
        (Verdict::Conditional, _) => Weight::Conditional,
        (Verdict::Inconclusive, _) => Weight::Undecided,
        (Verdict::Refuted, Role::Result) => Weight::FailedResult,
        (Verdict::Refuted, Role::Step) => {
            let effect = |conclusion: Option<&Finding>| match conclusion.map(|conclusion| conclusion.verdict) {
                Some(Verdict::Refuted | Verdict::Vacuous) => Weight::StepOfFailedResult,
                Some(Verdict::Holds) => Weight::HarmlessStep,
                _ => Weight::StepOfUnsettledResult,
            };
            index
                .conclusions(finding)
                .map(|(_, conclusion)| effect(conclusion))
                .min()
                .unwrap_or(Weight::StepOfUnsettledResult)
        }
    })
}

pub struct Group<'a> {
    pub weight: Weight,
    pub findings: Vec<&'a Finding>,
}

/// The findings among `claims` by weight. Ties keep the order of the files.
pub fn ranked<'a>(index: &Index, claims: impl Iterator<Item = &'a Finding>) -> Vec<Group<'a>> {
    let mut weighed: Vec<_> = claims.filter_map(|finding| Some((weight(index, finding)?, finding))).collect();
    weighed.sort_by_cached_key(|(weight, finding)| (*weight, finding.claim.role == Role::Step, remedy(finding)));
    let group = |run: &[(Weight, &'a Finding)]| Group { weight: run[0].0, findings: run.iter().map(|x| x.1).collect() };
    weighed.chunk_by(|a, b| a.0 == b.0).map(group).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::testing::{finding, results};

    fn step(id: &str, supports: &[&str]) -> Finding {
        let mut step = finding(id, Verdict::Refuted);
        step.claim.role = Role::Step;
        step.claim.supports = supports.iter().map(ToString::to_string).collect();
        step
    }

    #[test]
    fn findings_are_ordered_by_what_they_do_to_the_conclusions() {
        let mut misprinted = finding("misprinted", Verdict::Refuted);
        let mut correction = finding("misprinted", Verdict::Holds);
        correction.claim.assert = "a == -b".to_owned();
        misprinted.correction = Some(Box::new(correction));
        let results = results(vec![
            finding("open", Verdict::Inconclusive),
            step("harmless", &["true"]),
            step("not-run", &["true", "absent"]),
            step("alone", &[]),
            step("fatal", &["true", "false"]),
            finding("depends", Verdict::Conditional),
            finding("empty", Verdict::Vacuous),
            misprinted,
            finding("false", Verdict::Refuted),
            finding("true", Verdict::Holds),
        ]);
        let groups = ranked(&Index::new(&results), results.claims.iter());
        let ids = |group: &Group| group.findings.iter().map(|f| f.id.as_str()).collect::<Vec<_>>().join(" ");
        let order: Vec<String> = groups.iter().map(ids).collect();
        assert_eq!(order, ["false misprinted", "empty", "depends", "fatal", "not-run alone", "harmless", "open"]);
    }
}
