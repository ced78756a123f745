//! The printed statement beside what would mend it: a correction, a repair, or the formula that the model gives.

use super::claim::{Clause, equations, statement};
use super::evidence::Evidence;
use super::markup::Markup;
use super::verdict::{Badge, footing};
use crate::audit::evidence::{Derived, Finding, PaperRecord};
use crate::formula::parse;
use crate::paper::document::Verdict;
use crate::report::change::{Change, Subject, changes, of_repair};

use serde::Serialize;

/// In bytes, for each side. A longer change does not fit on a line of the list of findings.
const LONGEST_BRIEF: usize = 44;

#[derive(Serialize)]
pub struct Remedies {
    correction: Option<Correction>,
    /// The best first, without those that the correction already makes.
    repairs: Vec<Contrast>,
    derived: Option<Markup>,
    coefficients: Vec<Contrast>,
}

#[derive(Serialize)]
struct Correction {
    badge: Badge,
    footing: Option<String>,
    text: Option<String>,
    note: Option<String>,
    contrasts: Vec<Contrast>,
    /// Those that the printed claim does not use.
    definitions: Vec<Markup>,
    statement: Vec<Clause>,
    evidence: Evidence,
}

#[derive(Serialize)]
pub struct Contrast {
    printed: Markup,
    corrected: Markup,
    /// It is part of the statement, and not a value, range or system chosen to check it.
    is_quoted: bool,
}

impl Remedies {
    pub fn new(finding: &Finding, paper: &PaperRecord, has_plots: bool) -> Self {
        let made = finding.correction.as_ref().map(|correction| changes(finding, correction)).unwrap_or_default();
        let repairs = finding.repairs.iter().map(|repair| of_repair(finding, repair));
        let if_new = |own: &Option<String>, claims: &Option<String>| own.clone().filter(|_| own != claims);
        let is_new = |head: &str| !finding.claim.definitions.contains_key(head);
        let derived = finding.derived.as_ref();
        Self {
            correction: finding.correction.as_ref().map(|correction| Correction {
                badge: correction.verdict.into(),
                footing: footing(correction),
                text: if_new(&correction.claim.text, &finding.claim.text),
                note: if_new(&correction.claim.note, &finding.claim.note),
                contrasts: made.iter().map(Contrast::new).collect(),
                definitions: equations(correction.claim.definitions.iter().filter(|(head, _)| is_new(head))),
                statement: statement(correction),
                evidence: Evidence::new(correction, paper, has_plots),
            }),
            repairs: repairs
                .filter(|new| !made.iter().any(|old| is_same(old, new)))
                .map(|c| Contrast::new(&c))
                .collect(),
            derived: derived.and_then(|derived| Some(Markup::equation(&derived.call, derived.formula.as_ref()?))),
            coefficients: derived.map(coefficients).unwrap_or_default(),
        }
    }
}

/// The correction, if it holds and is one short change to what the paper prints.
pub fn in_brief(finding: &Finding) -> Option<Contrast> {
    let correction = finding.correction.as_ref().filter(|correction| correction.verdict == Verdict::Holds)?;
    let [change] = <[Change; 1]>::try_from(changes(finding, correction)).ok()?;
    let is_short = |side: &Option<String>| side.as_ref().is_some_and(|text| text.len() <= LONGEST_BRIEF);
    (is_short(&change.printed) && is_short(&change.corrected))
        .then(|| Contrast::new(&change))
        .filter(|pair| pair.is_quoted)
}

fn is_same(a: &Change, b: &Change) -> bool {
    let spelling = |change: &Change| Some(parse(change.corrected.as_ref()?).ok()?.to_string());
    a.subject == b.subject && spelling(a) == spelling(b)
}

fn coefficients(derived: &Derived) -> Vec<Contrast> {
    let contrasts = derived.coefficients.iter().map(|coefficient| {
        let lead = Markup::text("coefficient of ") + Markup::formula(&coefficient.term) + ": ";
        let [printed, corrected] = Markup::compared(&coefficient.printed, &coefficient.derived);
        Contrast { printed: lead.clone() + printed, corrected: lead + corrected, is_quoted: true }
    });
    contrasts.collect()
}

impl Contrast {
    fn new(change: &Change) -> Self {
        let texts = [change.printed.as_deref(), change.corrected.as_deref()];
        let formulas = match texts {
            [Some(printed), Some(corrected)] => Markup::compared(printed, corrected),
            _ => texts.map(|text| Markup::formula(text.unwrap_or_default())),
        };
        let [printed, corrected] = [0, 1].map(|side| match (&change.subject, texts[side], formulas[side].clone()) {
            (Subject::Definition(name) | Subject::Value(name), Some(body), shown) => Markup::head(name, body) + shown,
            (Subject::Definition(name) | Subject::Value(name), None, _) => {
                Markup::formula(name) + " is not set by the claim"
            }
            (Subject::Hypothesis, Some(_), shown) => Markup::text("given ") + shown,
            (Subject::Hypothesis, None, _) => Markup::text("no hypothesis"),
            (Subject::System, Some(name), _) => Markup::text("in the system ") + name,
            (Subject::System, None, _) => Markup::text("in the main system"),
            (Subject::Ranges, text, _) => Markup::text(text.unwrap_or_default()),
            (Subject::Assertion, _, shown) => shown,
        });
        let is_quoted = matches!(change.subject, Subject::Assertion | Subject::Definition(_) | Subject::Hypothesis);
        Self { printed, corrected, is_quoted }
    }
}
