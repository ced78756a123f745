//! Seeds single misprints into formulas that hold, and counts those that are caught and named. See docs/repairs.md.

#[path = "misprints/oracle.rs"]
mod oracle;
#[path = "misprints/paper.rs"]
mod paper;
#[path = "misprints/slips.rs"]
mod slips;
#[path = "misprints/tokens.rs"]
mod tokens;

use fastrand::Rng;
use oracle::{Reading, agree, read};
use paper::{Claim, Paper};
use serde_json::Value;
use slips::{OF_IDENTITIES, Row, Slip};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

const ATTEMPTS: usize = 100;

struct Seed {
    slip: Slip,
    original: Claim,
    /// The definition that has it; `None` for the assertion.
    formula: Option<String>,
    misprinted: Claim,
    changes_value: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    /// The first repair gives the formula back, or one equal to it.
    Restored,
    /// It edits another formula, to the same effect on both sides of the assertion.
    RestoredElsewhere,
    OtherRepair,
    NoRepair,
    /// The claim is true with the misprint too.
    StillTrue,
    /// It leaves the claim undefined, or its hypotheses unmet.
    Flagged,
    Missed,
    FalseAlarm,
}

fn is_same(a: &Reading, b: &Reading) -> bool {
    agree(&a.sides, &b.sides, 0.0) && a.relations == b.relations
}

/// What the model gives is never misprinted, and so neither is a definition that it depends on.
fn seed(claim: &Claim, reading: &Reading, slip: Slip, random: &mut Rng) -> Option<Seed> {
    let names =
        std::iter::once(None).chain(reading.formulas.difference(&reading.in_model).map(|name| Some(name.as_str())));
    let mut choices = Vec::new();
    for name in names {
        let tokens = tokens::tokens(claim.formula(name));
        let is_condition = |token: &String| {
            token == "is_equilibrium" || claim.formulas.get(token).is_some_and(|own| own.body.contains(['<', '>']))
        };
        if slip != Slip::ReversedInequality && tokens.iter().any(is_condition) {
            continue;
        }
        let arguments = name.map_or(&[][..], |name| &claim.formulas[name].arguments);
        let is_symbol = |token: &&String| {
            arguments.contains(token) || claim.formulas.get(*token).is_some_and(|own| own.arguments.is_empty())
        };
        let symbols: Vec<&String> = tokens.iter().filter(is_symbol).chain(&claim.parameters).collect();
        let row = Row { tokens: &tokens, stray: random.choice(symbols)? };
        choices.extend(row.with(slip).into_iter().map(|text| (name, text)));
    }
    random.shuffle(&mut choices);
    choices.into_iter().take(ATTEMPTS).find_map(|(name, text)| {
        let misprinted = claim.with(name, &text);
        let changed = read(&misprinted).filter(|changed| agree(&changed.computed, &reading.computed, 0.0))?;
        let size = reading.sides.iter().map(|side| side.norm()).fold(0.0, f64::max);
        let changes_value = slip != Slip::Rewriting
            && !(agree(&changed.gaps, &reading.gaps, size) && changed.relations == reading.relations);
        let is_wanted = changes_value || slip != Slip::ReversedInequality;
        is_wanted.then(|| Seed {
            slip,
            original: claim.clone(),
            formula: name.map(str::to_owned),
            misprinted,
            changes_value,
        })
    })
}

/// One slip of each kind for each identity, and one reversal for each inequality.
fn seeds(paper: &Paper, random: &mut Rng) -> Vec<Seed> {
    let mut seeds = Vec::new();
    for claim in paper.claims().into_iter().filter(Claim::is_general_truth) {
        let Some(reading) = read(&claim).filter(|reading| !reading.is_numerical && !reading.gaps.is_empty()) else {
            continue;
        };
        let is_identity = reading.relations.iter().all(|relation| relation == "==");
        // An identity that needs its hypotheses is false at the oracle's point, which then cannot tell what changes it.
        let size = reading.sides.iter().map(|side| side.norm()).fold(0.0, f64::max);
        if is_identity && reading.computed.is_empty() && reading.gaps.iter().any(|gap| gap.norm() > 1e-8 * size) {
            continue;
        }
        let slips: &[Slip] = if is_identity { &OF_IDENTITIES } else { &[Slip::ReversedInequality] };
        seeds.extend(slips.iter().filter_map(|slip| seed(&claim, &reading, *slip, random)));
    }
    seeds
}

fn outcome(seed: &Seed, finding: &Value) -> Outcome {
    let repair = &finding["repairs"][0];
    match (finding["verdict"].as_str().unwrap(), seed.changes_value, repair["formula"].as_str()) {
        ("refuted", false, _) => Outcome::FalseAlarm,
        ("refuted", true, None) => Outcome::NoRepair,
        ("refuted", true, Some(formula)) => {
            let name = repair["definition"].as_str();
            match read(&seed.misprinted.with(name, formula)).zip(read(&seed.original)) {
                Some((a, b)) if is_same(&a, &b) && name == seed.formula.as_deref() => Outcome::Restored,
                Some((a, b)) if is_same(&a, &b) => Outcome::RestoredElsewhere,
                _ => Outcome::OtherRepair,
            }
        }
        ("holds", true, _) if finding["proved"] == false => Outcome::Missed,
        ("holds", ..) => Outcome::StillTrue,
        _ => Outcome::Flagged,
    }
}

fn audit<'c>(paper: &Paper, claims: impl Iterator<Item = &'c Claim>) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("paper.yaml");
    std::fs::write(&file, paper.with_claims(claims)).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_claimcheck"));
    let output = command.args(["check", "--format", "json", "--filter", "::seed-"]).arg(&file).output().unwrap();
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    let results: Value = serde_json::from_slice(&output.stdout).unwrap();
    results["claims"].as_array().unwrap().clone()
}

/// Takes one seed in `share`.
fn measure(path: &Path, share: usize, random: &mut Rng) -> Vec<(Slip, Outcome)> {
    let paper = Paper::read(path);
    let seeds: Vec<Seed> = seeds(&paper, random).into_iter().filter(|_| random.usize(..share) == 0).collect();
    if seeds.is_empty() {
        return Vec::new();
    }
    let findings = audit(&paper, seeds.iter().map(|seed| &seed.misprinted));
    let judge = |(seed, finding): (&Seed, &Value)| {
        let (outcome, name) = (outcome(seed, finding), seed.formula.as_deref());
        if !matches!(outcome, Outcome::Restored | Outcome::StillTrue) {
            println!(
                "{outcome:?} {:?}: {} {}, {}",
                seed.slip,
                path.display(),
                seed.original.id,
                name.unwrap_or("assert")
            );
            println!("  true    {}", tokens::tokens(seed.original.formula(name)).join(" "));
            println!("  seeded  {}", seed.misprinted.formula(name).trim());
            println!("  {} {} {}", finding["verdict"], finding["repairs"][0], finding["reason"]);
        }
        (seed.slip, outcome)
    };
    seeds.iter().zip(&findings).map(judge).collect()
}

fn files_in(folders: &[&str]) -> Vec<PathBuf> {
    let listed =
        folders.iter().flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = listed.filter(|path| path.extension().is_some_and(|own| own == "yaml")).collect();
    files.sort();
    files
}

fn measure_all(share: usize, seed: u64) {
    let files = files_in(&["claims", "tests/models"]);
    let mut random = Rng::with_seed(seed);
    let outcomes: Vec<_> = files.iter().flat_map(|file| measure(file, share, &mut random)).collect();
    let mut table: BTreeMap<Option<Slip>, BTreeMap<Outcome, usize>> = BTreeMap::new();
    for (slip, outcome) in &outcomes {
        [Some(*slip), None]
            .into_iter()
            .for_each(|row| *table.entry(row).or_default().entry(*outcome).or_default() += 1);
    }
    for (slip, counts) in &table {
        println!("{}: {counts:?}", slip.map_or("All".to_owned(), |slip| format!("{slip:?}")));
    }
    let count = |wanted: &[Outcome]| outcomes.iter().filter(|(_, outcome)| wanted.contains(outcome)).count();
    let restored = count(&[Outcome::Restored, Outcome::RestoredElsewhere]);
    let refuted = restored + count(&[Outcome::OtherRepair, Outcome::NoRepair]);
    assert_eq!(count(&[Outcome::Missed, Outcome::FalseAlarm]), 0);
    assert!(refuted >= 50 && 10 * restored >= 9 * refuted, "{restored} of {refuted} restored");
}

#[test]
fn a_sample_of_seeded_misprints_is_caught_and_named() {
    measure_all(16, 0);
}

#[test]
#[ignore = "a measurement, which takes half a minute"]
fn all_seeded_misprints_are_caught_and_named() {
    let seed = std::env::var("MISPRINT_SEED").map_or(0, |seed| seed.parse().unwrap());
    measure_all(1, seed);
}

#[test]
fn most_formula_claims_of_the_papers_carry_a_proof() {
    let (mut proved, mut all) = (0, 0);
    for path in files_in(&["claims"]) {
        let paper = Paper::read(&path);
        let mut claims = paper.claims();
        claims.retain(|claim| read(claim).is_some_and(|reading| !reading.is_numerical));
        for (claim, finding) in claims.iter().zip(audit(&paper, claims.iter())) {
            (proved, all) = (proved + usize::from(finding["proved"] == true), all + 1);
            if finding["proved"] == false {
                println!("no proof: {} {} {}", path.display(), claim.id, finding["verdict"]);
            }
        }
    }
    println!("{proved} of {all} carry a proof");
    assert!(all >= 100 && 10 * proved >= 7 * all);
}
