//! The program on seeded random systems. `docs/benchmarks.md` has the method.

mod draw;
mod exact;
mod families;

use families::{Family, claim_file};
use serde_json::Value;
use std::collections::BTreeMap;
use std::process::Command;

const SYSTEMS_IN_ONE_RUN: usize = 100;
/// A program that decided nothing would never be wrong, so it must decide this share of each family.
const LEAST_DECIDED: f64 = 0.85;

#[derive(Debug, Default)]
struct Tally {
    right: usize,
    held: usize,
    wrong: usize,
    refuted: usize,
    /// Numbers that both routes gave, and those that they gave to six digits.
    compared: usize,
    sharp: usize,
}

impl Tally {
    /// Fails with the fault, if the finding has one.
    fn add(&mut self, finding: &Value) -> Result<(), String> {
        let (is_right, verdict) = (finding["id"] == "right", finding["verdict"].as_str().unwrap());
        let (count, decided) =
            if is_right { (&mut self.right, &mut self.held) } else { (&mut self.wrong, &mut self.refuted) };
        let (due, opposite) = if is_right { ("holds", "refuted") } else { ("refuted", "holds") };
        *count += 1;
        *decided += usize::from(verdict == due);
        if verdict != due && verdict != "inconclusive" {
            return Err(format!("the verdict is {verdict}"));
        }
        if finding["routes_conflict"] == true || finding["reason"].to_string().contains("internal error") {
            return Err(finding["reason"].to_string());
        }
        if let Some(route) = ["analysis", "simulation"].into_iter().find(|route| finding[route] == opposite) {
            return Err(format!("{route} answers {opposite}"));
        }
        finding["values"].as_object().unwrap().values().try_for_each(|value| self.compare(value))
    }

    fn compare(&mut self, value: &Value) -> Result<(), String> {
        let fields = ["analysis", "simulation", "analysis_error", "simulation_error"].map(|key| value[key].as_f64());
        let [Some(analysed), Some(simulated), Some(first), Some(second)] = fields else { return Ok(()) };
        self.compared += 1;
        self.sharp += usize::from(first + second <= 1e-6 * analysed.abs());
        // Values and errors are printed rounded, the errors to two digits.
        let agree = (analysed - simulated).abs() <= 1.1 * (first + second) + 1e-13 * analysed.abs();
        if agree { Ok(()) } else { Err(format!("the routes differ: {value}")) }
    }
}

fn findings(seeds: &[u64]) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    for seed in seeds {
        std::fs::write(folder.path().join(format!("{seed}.yaml")), claim_file(*seed)).unwrap();
    }
    let mut program = Command::new(env!("CARGO_BIN_EXE_claimcheck"));
    let output = program.args(["check", "--format", "json"]).arg(folder.path()).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}", String::from_utf8_lossy(&output.stderr));
    let mut results: Value = serde_json::from_slice(&output.stdout).unwrap();
    std::mem::take(results["claims"].as_array_mut().unwrap())
}

/// Fails on any wrong verdict or contradiction, and prints the claim files that have one.
fn audit(seeds: &[u64]) -> BTreeMap<Family, Tally> {
    let (mut tallies, mut faulty) = (BTreeMap::<Family, Tally>::new(), Vec::new());
    for finding in seeds.chunks(SYSTEMS_IN_ONE_RUN).flat_map(findings) {
        let seed = finding["paper"].as_str().unwrap().parse().unwrap();
        if let Err(fault) = tallies.entry(Family::of(seed)).or_default().add(&finding) {
            println!("FAULT in {}: {fault}\n{}", finding["name"], claim_file(seed));
            faulty.push(seed);
        } else if finding["verdict"] == "inconclusive" {
            println!("{} is inconclusive: {}", finding["name"], finding["reason"]);
        }
    }
    tallies.iter().for_each(|(family, tally)| println!("{family:?}: {tally:?}"));
    assert!(faulty.is_empty(), "the systems with these seeds have faults: {faulty:?}");
    tallies
}

#[test]
fn the_square_of_a_growing_state_is_not_taken_for_a_faster_mode() {
    assert_eq!(audit(&[1250, 1752, 2410])[&Family::Lambert].held, 3);
}

#[test]
fn a_delayed_coefficient_that_is_only_rounding_does_not_set_the_rate() {
    assert_eq!(audit(&[1352, 1453, 1970])[&Family::Lambert].compared, 0);
}

#[test]
fn no_verdict_is_wrong_and_the_routes_agree() {
    let setting = |name, usual: u64| std::env::var(name).map_or(usual, |text| text.parse().expect(name));
    let (first, count) = (setting("CLAIMCHECK_RANDOM_FIRST", 0), setting("CLAIMCHECK_RANDOM_SYSTEMS", 100));
    let tallies = audit(&(first..first + count).collect::<Vec<_>>());
    assert_eq!(tallies.values().map(|tally| tally.right as u64).sum::<u64>(), count);
    for (family, tally) in tallies {
        let is_enough = |part: usize, whole: usize| part >= (LEAST_DECIDED * whole as f64) as usize;
        assert!(is_enough(tally.held, tally.right) && is_enough(tally.refuted, tally.wrong), "{family:?}");
        assert!(family != Family::Network || is_enough(tally.compared, tally.right), "too few rates were compared");
    }
}
