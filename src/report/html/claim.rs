//! A claim: where it stands in the paper, what was checked, and what came of it.

use super::evidence::Evidence;
use super::markup::{Markup, claim_anchor};
use super::page::Plots;
use super::remedy::Remedies;
use super::verdict::{Badge, footing};
use crate::audit::evidence::{Extent, Finding, PaperRecord, RangeRecord, RunRecord};
use crate::paper::document::{Quantity, Role, Verdict};
use crate::report::index::Index;
use crate::report::words;
use serde::Serialize;

/// What a claim is shown among.
pub struct Setting<'a, 'index> {
    pub paper: &'a PaperRecord,
    pub index: &'index Index<'a>,
    pub run: &'a RunRecord,
    pub plots: Plots,
}

/// The line that stands for a claim, in a list or over its account.
#[derive(Serialize)]
pub struct Heading<'a> {
    paper: &'a str,
    id: &'a str,
    anchor: String,
    badge: Badge,
    footing: Option<String>,
    source: Option<&'a str>,
    text: Markup,
    failure: Option<String>,
}

#[derive(Serialize)]
pub struct Claim<'a> {
    heading: Heading<'a>,
    /// What a search finds besides the text shown: `tau` as well as τ.
    keywords: String,
    is_open: bool,
    is_step: bool,
    note: Option<&'a str>,
    statement: Vec<Clause>,
    definitions: Vec<Markup>,
    leads_to: Vec<Conclusion<'a>>,
    evidence: Evidence,
    remedies: Remedies,
    line: usize,
    command: String,
}

#[derive(Serialize)]
pub struct Clause {
    label: &'static str,
    parts: Vec<Markup>,
}

#[derive(Serialize)]
struct Conclusion<'a> {
    id: &'a str,
    /// `None` if it was not run.
    heading: Option<Heading<'a>>,
}

impl<'a> Heading<'a> {
    pub fn new(finding: &'a Finding) -> Self {
        let claim = &finding.claim;
        Self {
            paper: &finding.paper,
            id: &finding.id,
            anchor: claim_anchor(&finding.paper, &finding.id),
            badge: finding.verdict.into(),
            footing: footing(finding),
            source: claim.source.as_deref(),
            text: claim.text.as_deref().map_or_else(|| Markup::formula(&claim.assert), Markup::text),
            failure: words::failure(finding),
        }
    }
}

impl<'a> Claim<'a> {
    pub fn new(finding: &'a Finding, setting: &Setting<'a, '_>) -> Self {
        let claim = &finding.claim;
        let conclusions = setting.index.conclusions(finding);
        let has_plots = setting.plots == Plots::All || finding.verdict != Verdict::Holds;
        Self {
            heading: Heading::new(finding),
            keywords: format!("{} {} {}", finding.name, claim.assert, claim.given.as_deref().unwrap_or_default()),
            is_open: finding.verdict != Verdict::Holds || !finding.passed,
            is_step: claim.role == Role::Step,
            note: claim.note.as_deref(),
            statement: statement(finding),
            definitions: equations(&claim.definitions),
            leads_to: conclusions.map(|(id, result)| Conclusion { id, heading: result.map(Heading::new) }).collect(),
            evidence: Evidence::new(finding, setting.paper, has_plots),
            remedies: Remedies::new(finding, setting.paper, has_plots),
            line: claim.line,
            command: command(finding, setting),
        }
    }
}

pub fn statement(finding: &Finding) -> Vec<Clause> {
    let claim = &finding.claim;

    let mut clauses = vec![
        Clause { label: "In the system", parts: claim.variant.iter().map(|name| Markup::text(name)).collect() },
        Clause { label: "At", parts: equations(&claim.at) },
        Clause { label: "History, t ≤ 0", parts: equations(&claim.history) },
    ];
    clauses.extend(finding.ranges.chunk_by(|a, b| a.quantifier == b.quantifier).map(|ranges| Clause {
        label: match ranges[0].quantifier {
            Some(Quantity::ForAll) => "For all",
            Some(Quantity::Exists) => "For some",
            None => "Not printed",
        },
        parts: ranges.iter().map(range).collect(),
    }));
    clauses.push(Clause { label: "Given", parts: claim.given.iter().map(|given| Markup::formula(given)).collect() });
    clauses.push(Clause { label: "Claimed", parts: vec![Markup::formula(&claim.assert)] });
    clauses.retain(|clause| !clause.parts.is_empty());
    clauses
}

pub fn equations<'a>(bodies: impl IntoIterator<Item = (&'a String, &'a String)>) -> Vec<Markup> {
    bodies.into_iter().map(|(head, body)| Markup::equation(head, body)).collect()
}

fn range(range: &RangeRecord) -> Markup {
    let name = Markup::formula(&range.name);
    let span = |[low, high]: &[String; 2]| Markup::formula(&format!("[{low}, {high}]"));
    match &range.over {
        Extent::Reals(ends) => name + "\u{a0}∈\u{a0}" + span(ends),
        Extent::Integers(ends) => Markup::text("integers ") + name + "\u{a0}∈\u{a0}" + span(ends),
        Extent::Equilibria => Markup::text("equilibria ") + name,
        Extent::Histories => Markup::text("histories in the region"),
    }
}

fn command(finding: &Finding, setting: &Setting) -> String {
    let path = &setting.paper.path;
    let path = if path.starts_with('-') { format!("./{path}") } else { path.clone() };
    let samples = setting.run.samples.map(|samples| format!(" --samples {samples}")).unwrap_or_default();
    let (path, name, seed) = (quoted(&path), quoted(&finding.name), setting.run.seed);
    format!("claimcheck check {path} --filter={name} --seed {seed}{samples}")
}

/// One word of a POSIX shell, since a reader will paste it into one.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_.:/".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_word_to_the_shell() {
        assert_eq!(quoted("claims/a.yaml"), "claims/a.yaml");
        assert_eq!(quoted("it's $(x); y"), r"'it'\''s $(x); y'");
    }
}
