//! Audits one claim and its correction.

use super::decide::decide;
use super::evidence::Finding;
use super::finding;
use super::plan::Plan;
use super::repair::Refuted;
use super::search::{Budget, Search};
use crate::paper::bind::bind;
use crate::paper::document::{Claim, Document, Verdict};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How much is worked out beyond the verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Repairs only where a refutation is not expected.
    #[default]
    Verdicts,
    Repairs,
    Figures,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub seed: u64,
    /// Cases for each quantifier, in place of the number that suits the claim's cost.
    pub samples: Option<usize>,
    pub detail: Detail,
}

pub fn audit_claim(document: &Document, claim: &Claim, settings: Settings) -> Finding {
    let alone = |claim: &Claim, settings| {
        // A fault in one claim must not cost the results of the others. It fails the test, and says so.
        catch_unwind(AssertUnwindSafe(|| audit_alone(document, claim, settings))).ok().flatten().unwrap_or_else(|| {
            Finding {
                reason: Some(
                    "The audit of this claim ended in an internal error, which is a fault of claimcheck.".to_owned(),
                ),
                ..finding::blank(document, claim)
            }
        })
    };
    let unillustrated = Settings { detail: settings.detail.min(Detail::Repairs), ..settings };
    let (finding, correction) = rayon::join(
        || alone(claim, settings),
        || claim.correction.as_deref().map(|corrected| alone(corrected, unillustrated)),
    );
    let passed = finding.passed && correction.as_ref().is_none_or(|correction| correction.passed);
    Finding { passed, correction: correction.map(Box::new), ..finding }
}

fn audit_alone(document: &Document, claim: &Claim, settings: Settings) -> Option<Finding> {
    let plan = Plan::new(bind(document, claim).ok()?);
    let search = Search { plan: &plan, budget: Budget::new(plan.cost, settings.samples), seed: settings.seed };
    let decision = decide(&search);
    let mut finding = finding::record(finding::blank(document, claim), &plan, &decision);
    if settings.detail == Detail::Figures {
        finding.figures = super::plots::figures(&plan, &decision);
    }
    if finding.verdict == Verdict::Refuted && (settings.detail >= Detail::Repairs || !finding.passed) {
        let refuted = Refuted { document, claim, plan: &plan, witness: &decision.outcome.case, seed: settings.seed };
        finding.repairs = refuted.repairs();
        finding.derived = finding.repairs.is_empty().then(|| refuted.derived()).flatten();
    }
    Some(finding)
}
