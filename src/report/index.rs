//! The claims of a run, by paper and by id.

use crate::audit::evidence::{Finding, PaperRecord, Results};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

pub struct Index<'a> {
    papers: FxHashMap<&'a str, IndexMap<&'a str, &'a Finding>>,
}

impl<'a> Index<'a> {
    pub fn new(results: &'a Results) -> Self {
        let mut papers: FxHashMap<&str, IndexMap<&str, &Finding>> = FxHashMap::default();
        for finding in &results.claims {
            papers.entry(&finding.paper).or_default().insert(&finding.id, finding);
        }
        Self { papers }
    }

    pub fn of_paper(&self, paper: &PaperRecord) -> impl Iterator<Item = &'a Finding> + Clone {
        self.papers.get(paper.name.as_str()).into_iter().flat_map(|claims| claims.values().copied())
    }

    /// The ids of the paper's claims that the results lack: filtered out, or in a missing shard.
    pub fn not_run(&self, paper: &'a PaperRecord) -> Vec<&'a str> {
        paper.claim_ids.iter().map(String::as_str).filter(|id| self.find(&paper.name, id).is_none()).collect()
    }

    /// The results that a step leads to, by id; `None` for one that was not run.
    pub fn conclusions(&self, step: &'a Finding) -> impl Iterator<Item = (&'a str, Option<&'a Finding>)> {
        step.claim.supports.iter().map(|id| (id.as_str(), self.find(&step.paper, id)))
    }

    fn find(&self, paper: &str, id: &str) -> Option<&'a Finding> {
        self.papers.get(paper)?.get(id).copied()
    }
}
