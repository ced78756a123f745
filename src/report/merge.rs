//! The results of several runs joined into those of one.

use super::words::printable;
use crate::audit::evidence::{Finding, PaperRecord, RESULTS_FORMAT, Results, RunRecord};
use indexmap::{IndexMap, IndexSet};
use std::fmt::{self, Display, Formatter};

#[derive(Clone, Debug, PartialEq)]
pub enum MergeError {
    Nothing,
    UnknownFormat(u32),
    DifferentSetting { setting: &'static str, values: [String; 2] },
    DifferentInput { paper: String },
    ConflictingClaim { name: String },
    StrayClaim { name: String },
}

impl Display for MergeError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&printable(&match self {
            Self::Nothing => "there are no results to merge".to_owned(),
            Self::UnknownFormat(format) => {
                format!("these results are in format {format}, and this version reads format {RESULTS_FORMAT}")
            }
            Self::DifferentSetting { setting, values: [a, b] } => {
                format!("the results are from runs with a different {setting}: {a} and {b}")
            }
            Self::DifferentInput { paper } => {
                format!("the results are from different versions of the claim file `{paper}`: its hashes differ")
            }
            Self::ConflictingClaim { name } => format!("the results hold two different findings for `{name}`"),
            Self::StrayClaim { name } => format!("the results hold `{name}`, which none of their papers lists"),
        }))
    }
}

impl std::error::Error for MergeError {}

/// Shards give what one run would have, in whatever order they come.
pub fn merge(parts: Vec<Results>) -> Result<Results, MergeError> {
    let mut run = parts.first().ok_or(MergeError::Nothing)?.run.clone();
    let mut papers: IndexMap<String, PaperRecord> = IndexMap::new();
    let mut found: IndexMap<(String, String), Finding> = IndexMap::new();
    let mut rejected = IndexSet::new();
    for part in parts {
        if part.format != RESULTS_FORMAT {
            return Err(MergeError::UnknownFormat(part.format));
        }
        same_settings(&run, &part.run)?;
        if run.filter != part.run.filter {
            run.filter = None;
        }
        for paper in part.papers {
            if papers.get(&paper.name).is_some_and(|known| known.sha256 != paper.sha256) {
                return Err(MergeError::DifferentInput { paper: paper.name });
            }
            papers.entry(paper.name.clone()).or_insert(paper);
        }
        for finding in part.claims {
            let key = (finding.paper.clone(), finding.id.clone());
            if found.get(&key).is_some_and(|known| *known != finding) {
                return Err(MergeError::ConflictingClaim { name: finding.name });
            }
            found.insert(key, finding);
        }
        rejected.extend(part.rejected);
    }
    let keys = papers.values().flat_map(|paper| paper.claim_ids.iter().map(|id| (paper.name.clone(), id.clone())));
    let claims = keys.filter_map(|key| found.swap_remove(&key)).collect();
    if let Some(stray) = found.into_values().next() {
        return Err(MergeError::StrayClaim { name: stray.name });
    }
    let (papers, rejected) = (papers.into_values().collect(), rejected.into_iter().collect());
    Ok(Results { format: RESULTS_FORMAT, claims, papers, run, rejected })
}

fn same_settings(a: &RunRecord, b: &RunRecord) -> Result<(), MergeError> {
    let samples = |run: &RunRecord| run.samples.map_or_else(|| "the default".to_owned(), |n| n.to_string());
    let settings = [
        ("version", [a, b].map(|run| run.version.clone())),
        ("seed", [a, b].map(|run| run.seed.to_string())),
        ("number of samples", [a, b].map(samples)),
        ("tolerance", [a, b].map(|run| format!("{:e}", run.tolerance))),
        ("tolerance for witnesses", [a, b].map(|run| format!("{:e}", run.witness_tolerance))),
    ];
    match settings.into_iter().find(|(_, [a, b])| a != b) {
        Some((setting, values)) => Err(MergeError::DifferentSetting { setting, values }),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::document::Verdict;
    use crate::report::testing::{finding, results};

    fn whole() -> Results {
        results(["c", "a", "b"].map(|id| finding(id, Verdict::Holds)).into())
    }

    fn shard(indices: &[usize]) -> Results {
        Results { claims: indices.iter().map(|i| whole().claims[*i].clone()).collect(), ..whole() }
    }

    #[test]
    fn shards_in_any_order_and_overlapping_give_the_whole() {
        assert_eq!(merge(vec![shard(&[1]), shard(&[]), shard(&[2, 0]), shard(&[1])]), Ok(whole()));
    }

    #[test]
    fn results_that_do_not_belong_together_are_refused() {
        let refusal = |spoil: fn(&mut Results)| {
            let mut other = shard(&[0]);
            spoil(&mut other);
            merge(vec![whole(), other]).unwrap_err().to_string()
        };
        assert!(refusal(|other| other.run.seed = 9).contains("different seed: 1 and 9"));
        assert!(refusal(|other| other.run.version = "9".into()).contains("different version"));
        assert!(refusal(|other| other.papers[0].sha256 = "ff".into()).contains("hashes differ"));
        assert!(refusal(|other| other.claims[0].proved = true).contains("two different findings for `paper::c`"));
        assert!(refusal(|other| other.claims[0].id = "z".into()).contains("none of their papers"));
        assert!(refusal(|other| other.format = 2).contains("format 2"));
        assert_eq!(merge(Vec::new()), Err(MergeError::Nothing));
    }
}
