//! A paper: its citation, its systems and their parameters, and its claims.

use super::claim::{Claim, Setting};
use super::markup::{Markup, doi_address, paper_anchor, web_address};
use super::page::Plots;
use super::verdict::Badge;
use crate::audit::evidence::{Finding, PaperRecord, ParameterRecord, RunRecord, SystemRecord};
use crate::paper::document::{Citation, Origin};
use crate::report::index::Index;
use crate::report::words;
use serde::Serialize;

#[derive(Serialize)]
pub struct Paper<'a> {
    name: &'a str,
    anchor: String,
    path: &'a str,
    sha256: &'a str,
    citation: &'a Citation,
    byline: String,
    doi_address: Option<String>,
    web_address: Option<String>,
    summary: String,
    tallies: [Tally; 5],
    systems: Vec<System<'a>>,
    claims: Vec<Claim<'a>>,
    not_run: Vec<&'a str>,
}

#[derive(Serialize)]
pub struct Tally {
    badge: Badge,
    count: usize,
}

#[derive(Serialize)]
struct System<'a> {
    variant: Option<&'a str>,
    equations: Vec<Markup>,
    region: Option<Markup>,
    parameters: Vec<Parameter<'a>>,
}

#[derive(Serialize)]
struct Parameter<'a> {
    name: Markup,
    value: Option<Markup>,
    origin: &'static str,
    is_printed: bool,
    range: Option<Markup>,
    note: Option<&'a str>,
}

pub fn tallies<'a>(findings: impl Iterator<Item = &'a Finding> + Clone) -> [Tally; 5] {
    words::tally(findings).map(|(verdict, count)| Tally { badge: verdict.into(), count })
}

impl<'a> Paper<'a> {
    pub fn new(paper: &'a PaperRecord, index: &Index<'a>, run: &'a RunRecord, plots: Plots) -> Self {
        let (citation, claims) = (&paper.citation, index.of_paper(paper));
        let setting = Setting { paper, index, run, plots };
        let main = paper.systems.iter().find(|system| system.variant.is_none());
        let systems = paper.systems.iter().map(|system| System::new(system, main));
        Self {
            name: &paper.name,
            anchor: paper_anchor(&paper.name),
            path: &paper.path,
            sha256: &paper.sha256,
            citation,
            byline: words::byline(citation),
            doi_address: citation.doi.as_deref().and_then(doi_address),
            web_address: citation.url.as_deref().and_then(web_address),
            summary: words::summary(claims.clone()),
            tallies: tallies(claims.clone()),
            systems: systems.filter(|system| !system.equations.is_empty() || !system.parameters.is_empty()).collect(),
            claims: claims.map(|finding| Claim::new(finding, &setting)).collect(),
            not_run: index.not_run(paper),
        }
    }
}

impl<'a> System<'a> {
    /// A variant lists only the parameters in which it differs from the main system.
    fn new(system: &'a SystemRecord, main: Option<&SystemRecord>) -> Self {
        let is_inherited =
            |parameter| system.variant.is_some() && main.is_some_and(|main| main.parameters.contains(parameter));
        Self {
            variant: system.variant.as_deref(),
            equations: system.equations.iter().map(|(x, rate)| Markup::equation(&format!("{x}'"), rate)).collect(),
            region: system.region.as_deref().map(Markup::formula),
            parameters: system.parameters.iter().filter(|p| !is_inherited(p)).map(Parameter::new).collect(),
        }
    }
}

impl<'a> Parameter<'a> {
    fn new(parameter: &'a ParameterRecord) -> Self {
        Self {
            name: Markup::formula(&parameter.name),
            value: parameter.value.as_deref().map(Markup::formula),
            origin: match parameter.origin {
                _ if parameter.value.is_none() => "not printed",
                Origin::Printed => "printed",
                Origin::Assumed => "assumed",
                Origin::Fitted => "fitted",
            },
            is_printed: parameter.value.is_some() && parameter.origin == Origin::Printed,
            range: parameter.range.as_ref().map(|[low, high]| Markup::formula(&format!("[{low}, {high}]"))),
            note: parameter.note.as_deref(),
        }
    }
}
