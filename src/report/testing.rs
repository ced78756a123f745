//! Bare evidence for tests to fill in.

use crate::audit::evidence::{Finding, Results};
use crate::paper::document::Verdict;
use serde_json::{from_value, json};

pub fn finding(id: &str, verdict: Verdict) -> Finding {
    let claim = json!({"line": 1, "role": "result", "supports": [], "assert": "a == b", "at": {}, "definitions": {}});
    from_value(json!({
        "name": format!("paper::{id}"), "paper": "paper", "id": id, "claim": claim,
        "verdict": verdict, "expected": verdict, "passed": true, "proved": false, "routes_conflict": false,
        "analysis": "consistent", "simulation": "not_applicable", "cases": {"tried": 1, "met": 1, "undecided": 0},
        "values": {}, "repairs": [], "comparisons": [], "at_paper_values": [], "ranges": [], "assumed": [],
        "figures": [],
    }))
    .unwrap()
}

pub fn results(claims: Vec<Finding>) -> Results {
    let ids: Vec<&String> = claims.iter().map(|finding| &finding.id).collect();
    let paper = json!({
        "name": "paper", "path": "paper.yaml", "sha256": "00", "citation": {"title": "A paper"}, "systems": [],
        "claim_ids": ids,
    });
    let run = json!({"version": "1", "seed": 1, "tolerance": 1e-7, "witness_tolerance": 1e-10});
    let empty = from_value(json!({"format": 1, "claims": [], "papers": [paper], "run": run, "rejected": []})).unwrap();
    Results { claims, ..empty }
}
