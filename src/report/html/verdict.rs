//! A verdict in the words of someone who has not met this program.

use super::markup::Markup;
use crate::audit::evidence::Finding;
use crate::numeric::decimal::show_digits;
use crate::paper::document::Verdict;
use crate::report::rank::{Remedy, Weight, remedy};
use crate::report::words::{self, SET_DIGITS};
use serde::Serialize;

/// A sign and a word, so that colour is never needed.
#[derive(Serialize)]
pub struct Badge {
    word: &'static str,
    sign: &'static str,
}

impl From<Verdict> for Badge {
    fn from(verdict: Verdict) -> Self {
        let sign = match verdict {
            Verdict::Holds => "✓",
            Verdict::Refuted => "✗",
            Verdict::Conditional => "◐",
            Verdict::Vacuous => "∅",
            Verdict::Inconclusive => "?",
        };
        Self { word: verdict.word(), sign }
    }
}

/// The words under a badge. A bare "proved" would be read as said of the claim.
pub fn footing(finding: &Finding) -> Option<String> {
    match finding.verdict {
        Verdict::Refuted if finding.proved => Some("proved false".to_owned()),
        Verdict::Vacuous | Verdict::Conditional if finding.proved => Some("proved so".to_owned()),
        _ => words::footing(finding),
    }
}

pub fn what_it_means(weight: Weight) -> &'static str {
    match weight {
        Weight::FailedResult => {
            "Theorems, formulas and numbers that a paper offers as results, and that are false as transcribed."
        }
        Weight::Vacuous => "No case was found to which these apply.",
        Weight::Conditional => "These are true for some values of what the paper does not print, and not for all.",
        Weight::StepOfFailedResult => "These may be where a failure listed above comes from.",
        Weight::StepOfUnsettledResult => "Each is false as printed. No result that it leads to is known to fail.",
        Weight::HarmlessStep => "Each is false as printed, but the results that it leads to hold.",
        Weight::Undecided => "These say nothing against a paper.",
    }
}

/// What the verdict rests on. Only a certificate is called a proof.
pub fn basis(finding: &Finding) -> &'static str {
    let is_sampled = !finding.ranges.is_empty();
    match (finding.verdict, finding.proved) {
        (Verdict::Inconclusive, _) => "It could not be decided, which says nothing against it.",
        (Verdict::Holds, true) if is_sampled => "It is proved, over the ranges stated.",
        (Verdict::Holds, true) => "It is proved.",
        (Verdict::Holds, false) if finding.witness.is_some() => "An example was found numerically.",
        (Verdict::Holds, false) if is_sampled => "No case that was decided breaks it. This is evidence, not a proof.",
        (Verdict::Holds, false) => "The computation agrees with it. This is evidence, not a proof.",
        (Verdict::Refuted, true) => "It is proved false.",
        (Verdict::Refuted, false) => "The computation contradicts it. This is numerical evidence, not a proof.",
        (Verdict::Conditional, _) => "Whether it is true depends on values that the paper does not print.",
        (Verdict::Vacuous, true) => "It is proved that nothing in the ranges stated meets its hypotheses.",
        (Verdict::Vacuous, false) => "No case tried meets its hypotheses. This is evidence, not a proof.",
    }
}

/// One sentence for the list of findings.
pub fn gist(finding: &Finding) -> Markup {
    let sentence = match finding.verdict {
        Verdict::Holds => "",
        Verdict::Vacuous if finding.proved => "Nothing in the ranges stated meets its hypotheses.",
        Verdict::Vacuous => "No case tried meets its hypotheses.",
        Verdict::Inconclusive => return Markup::prose(finding.reason.as_deref().unwrap_or_default()),
        Verdict::Conditional => return condition(finding),
        Verdict::Refuted if words::matches_if_truncated(finding) => {
            "The number matches only if truncated, not rounded."
        }
        Verdict::Refuted => match (remedy(finding), &finding.correction) {
            (Remedy::OtherHypotheses, _) => "A corrected statement holds, with other hypotheses or values.",
            (Remedy::OtherFormula, Some(fixed)) if fixed.verdict == Verdict::Holds => "A corrected statement holds.",
            (Remedy::OtherFormula, _) => "A small edit repairs it.",
            (Remedy::NoneKnown, Some(_)) => "A correction was tried, and not found to hold.",
            (Remedy::NoneKnown, None) => "No correction is known.",
        },
    };
    Markup::text(sentence)
}

fn condition(finding: &Finding) -> Markup {
    if let Some(set) = holds_for(finding) {
        return Markup::text("It holds for ") + set + ".";
    }
    let unprinted = finding.ranges.iter().filter(|range| range.quantifier.is_none());
    match unprinted.map(|range| Markup::formula(&range.name)).collect::<Vec<_>>() {
        names if names.is_empty() => Markup::text("It depends on values that are not printed."),
        names => Markup::text("It holds for some values of ") + Markup::joined(names, ", ") + ".",
    }
}

pub fn holds_for(finding: &Finding) -> Option<Markup> {
    let between = |name: &str, span: &[f64; 2]| {
        let [low, high] = span.map(|end| show_digits(end, SET_DIGITS));
        Markup::formula(&format!("{low} <= {name} <= {high}"))
    };
    let sets = finding.holds_for.iter().flatten().filter(|(_, set)| !set.is_empty());
    let sets = sets.map(|(name, set)| Markup::joined(set.iter().map(|span| between(name, span)), " or "));
    sets.reduce(|all, set| all + "; " + set)
}
