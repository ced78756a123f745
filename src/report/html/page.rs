//! The whole page: what a reader sees first, the papers, and the record of the run.

use super::claim::Heading;
use super::markup::Markup;
use super::paper::{Paper, Tally, tallies};
use super::remedy::{Contrast, in_brief};
use super::verdict::{gist, what_it_means};
use crate::audit::evidence::Results;
use crate::numeric::decimal::show;
use crate::report::index::Index;
use crate::report::rank::{Weight, ranked};
use crate::report::words;
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Plots {
    All,
    /// None for a claim that holds.
    OfFindings,
}

#[derive(Serialize)]
pub struct Page<'a> {
    title: String,
    claim_count: usize,
    proved_count: usize,
    not_run_count: usize,
    tallies: [Tally; 5],
    rejected: &'a [String],
    unexpected: Vec<Heading<'a>>,
    groups: Vec<Group<'a>>,
    papers: Vec<Paper<'a>>,
    plots: Plots,
    run: Run<'a>,
}

#[derive(Serialize)]
struct Group<'a> {
    heading: &'static str,
    meaning: &'static str,
    entries: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    heading: Heading<'a>,
    gist: Markup,
    correction: Option<Contrast>,
    /// For the weightiest findings.
    note: Option<&'a str>,
    rests_on_assumed: bool,
}

#[derive(Serialize)]
struct Run<'a> {
    version: &'a str,
    seed: String,
    samples: Option<usize>,
    filter: Option<&'a str>,
    tolerance: String,
    witness_tolerance: String,
}

impl<'a> Page<'a> {
    pub fn new(results: &'a Results, plots: Plots) -> Self {
        let (index, run) = (Index::new(results), &results.run);
        let groups = ranked(&index, results.claims.iter()).into_iter().map(|group| Group {
            heading: group.weight.heading(),
            meaning: what_it_means(group.weight),
            entries: (group.findings.into_iter())
                .map(|finding| Entry {
                    heading: Heading::new(finding),
                    gist: gist(finding),
                    correction: in_brief(finding),
                    note: finding.claim.note.as_deref().filter(|_| group.weight <= Weight::Vacuous),
                    rests_on_assumed: !finding.assumed.is_empty(),
                })
                .collect(),
        });
        Self {
            title: match results.papers.as_slice() {
                [only] => format!("Audit of “{}”", only.citation.title),
                papers => format!("Audit of {}", words::count(papers.len(), "paper")),
            },
            claim_count: results.claims.len(),
            proved_count: results.claims.iter().filter(|finding| finding.proved).count(),
            not_run_count: results.papers.iter().map(|paper| index.not_run(paper).len()).sum(),
            tallies: tallies(results.claims.iter()),
            rejected: &results.rejected,
            unexpected: results.claims.iter().filter(|finding| !finding.passed).map(Heading::new).collect(),
            groups: groups.collect(),
            papers: results.papers.iter().map(|paper| Paper::new(paper, &index, run, plots)).collect(),
            plots,
            run: Run {
                version: &run.version,
                seed: run.seed.to_string(),
                samples: run.samples,
                filter: run.filter.as_deref(),
                tolerance: show(run.tolerance),
                witness_tolerance: show(run.witness_tolerance),
            },
        }
    }
}
