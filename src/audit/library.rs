//! The claim files of one run, and the audit of all their claims.

use super::claim::{Settings, audit_claim};
use super::evidence::{PaperRecord, ParameterRecord, RESULTS_FORMAT, Results, RunRecord, SystemRecord};
use crate::model::Effort;
use crate::paper::document::{Claim, Document, Scope};
use crate::paper::{checked, find_files, read};
use crate::simulation::tolerance;
use rayon::prelude::*;
use std::path::PathBuf;

/// Formulas are walked by recursion, as deep as the limits on input allow. The space is reserved, not used.
const STACK_BYTES: usize = 256 << 20;

/// Threads whose stacks are fit for reading and auditing claims; as many as there are cores if `jobs` is 0.
pub fn workers(jobs: usize) -> Result<rayon::ThreadPool, rayon::ThreadPoolBuildError> {
    rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(STACK_BYTES).build()
}

/// One of several equal parts of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1.
    pub index: usize,
    pub count: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Text that a claim's name must contain.
    pub filter: Option<String>,
    pub shard: Option<Shard>,
}

pub struct Library {
    pub documents: Vec<Document>,
    pub rejected: Vec<Rejection>,
}

/// Input that could not be read.
pub struct Rejection {
    /// The file's stem; `claims` for a problem with a folder.
    pub stem: String,
    pub message: String,
}

impl Library {
    /// Call it on [`workers`].
    pub fn open(paths: &[PathBuf]) -> Self {
        let found = find_files(paths);
        let rejected = found
            .problems
            .into_iter()
            .map(|problem| Rejection { stem: "claims".to_owned(), message: format!("error: {problem}") })
            .collect();
        let mut library = Self { documents: Vec::new(), rejected };
        for opened in found.files.par_iter().map(|file| checked(read(file))).collect::<Vec<_>>() {
            match opened {
                Ok(document) => library.documents.push(document),
                Err(rejected) => library
                    .rejected
                    .push(Rejection { stem: rejected.source.stem.clone(), message: rejected.to_string() }),
            }
        }
        library
    }

    /// A filter that is the whole name of a claim selects that claim alone.
    pub fn selected(&self, selection: &Selection) -> Vec<(&Document, &Claim)> {
        let all =
            || self.documents.iter().flat_map(|document| document.claims.iter().map(move |claim| (document, claim)));
        let filter = selection.filter.as_deref().unwrap_or_default();
        let is_exact = all().any(|(document, claim)| document.name_of(claim) == filter);
        let matches = |name: String| if is_exact { name == filter } else { name.contains(filter) };
        let Shard { index, count } = selection.shard.unwrap_or(Shard { index: 1, count: 1 });
        all().filter(|(document, claim)| matches(document.name_of(claim))).skip(index - 1).step_by(count).collect()
    }

    /// Call it on [`workers`]. `on_done` is told of each claim as it ends.
    pub fn audit(&self, selection: &Selection, settings: Settings, on_done: &(dyn Fn() + Sync)) -> Results {
        let audit = |(document, claim): (&Document, &Claim)| {
            let finding = audit_claim(document, claim, settings);
            on_done();
            finding
        };
        Results {
            format: RESULTS_FORMAT,
            claims: self.selected(selection).into_par_iter().with_max_len(1).map(audit).collect(),
            papers: self.documents.iter().map(paper_record).collect(),
            run: RunRecord {
                version: env!("CARGO_PKG_VERSION").to_owned(),
                seed: settings.seed,
                samples: settings.samples,
                filter: selection.filter.clone(),
                tolerance: tolerance(Effort::Usual),
                witness_tolerance: tolerance(Effort::Tight),
            },
            rejected: self.rejected.iter().map(|rejection| rejection.message.clone()).collect(),
        }
    }
}

fn paper_record(document: &Document) -> PaperRecord {
    let variants = document.variants.iter().map(|(name, scope)| system_record(Some(name.clone()), &scope.value));
    PaperRecord {
        name: document.source.stem.clone(),
        path: document.source.path.clone(),
        sha256: document.sha256.clone(),
        citation: document.citation.clone(),
        systems: std::iter::once(system_record(None, &document.main)).chain(variants).collect(),
        claim_ids: document.claims.iter().map(|claim| claim.id.value.clone()).collect(),
    }
}

fn system_record(variant: Option<String>, scope: &Scope) -> SystemRecord {
    let parameters = scope.parameters.iter().map(|(name, entry)| ParameterRecord {
        name: name.clone(),
        value: entry.value.value.as_ref().map(|value| value.expr.to_string()),
        range: entry.value.range.as_ref().map(|range| [&range.low, &range.high].map(|end| end.expr.to_string())),
        origin: entry.value.origin,
        note: entry.value.note.clone(),
    });
    SystemRecord {
        variant,
        equations: scope.equations.iter().map(|(state, rate)| (state.clone(), rate.value.expr.to_string())).collect(),
        parameters: parameters.collect(),
        region: scope.region.as_ref().map(|region| region.expr.to_string()),
    }
}
