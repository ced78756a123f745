//! Names the misprint: the smallest edits of a refuted claim's formulas that make it hold. See `docs/repairs.md`.
//!
//! Thousands of edits are sifted in doubles on a few cases. The few that pass are audited like any claim.

mod brackets;
mod candidates;
mod confirm;
mod derived;
mod edit;
mod expand;
mod lost;
mod names;
mod pairs;
mod printed;
mod samples;
mod screen;
mod slips;
mod support;
mod suspect;
mod symbols;
mod tape;
mod wanted;

use super::case::Case;
use super::evidence::{Derived, Repair};
use super::plan::{Cost, Plan};
use crate::formula::syntax::{Connective, Expr, Kind, Relation};
use crate::paper::document::{Claim, Document};
use candidates::{Candidate, Round, Sieve, Weight};
use confirm::{Confirmation, confirm, is_trivial};
use expand::Expansion;
use names::{Names, Owner};
use printed::PartId;
use samples::{Sample, Sampler};
use screen::{Screen, needed_by};
use suspect::Suspect;
use symbols::Symbol;
use tape::{Op, Slot};

const MAX_REPAIRS: usize = 3;
/// An identity is told from a false formula by a few cases. An inequality takes more.
const SAMPLES_OF_IDENTITY: usize = 6;
const SAMPLES_OF_INEQUALITY: usize = 48;

/// A claim with the case that refutes it.
#[derive(Clone, Copy)]
pub struct Refuted<'a> {
    pub document: &'a Document,
    pub claim: &'a Claim,
    pub plan: &'a Plan,
    pub witness: &'a Case,
    pub seed: u64,
}

impl<'a> Refuted<'a> {
    fn names(self) -> Names<'a> {
        Names { document: self.document, claim: self.claim }
    }

    pub fn derived(self) -> Option<Derived> {
        derived::derived(self.names(), self.plan, self.witness)
    }

    /// The best first.
    pub fn repairs(self) -> Vec<Repair> {
        self.search(&symbols::symbols(self.names())).unwrap_or_default()
    }

    fn search(self, symbols: &'a [Symbol]) -> Option<Vec<Repair>> {
        let names = self.names();
        let mut expansion = Expansion::of_assertion(names)?;
        let is_inequality = |op: &Op| matches!(op, Op::Compare(relation, ..) if *relation != Relation::Equal);
        if !expansion.ops.iter().any(|op| matches!(op, Op::Compare(..) | Op::Within(..))) {
            return None;
        }
        let count = if expansion.ops.iter().any(is_inequality) { SAMPLES_OF_INEQUALITY } else { SAMPLES_OF_IDENTITY };
        let suspects = suspect::suspects(&mut expansion, symbols);
        let (sampler, ops) = (Sampler::new(&expansion)?, &expansion.ops);
        let mut samples = sampler.drawn(ops, self.plan, self.witness, count, self.seed);
        samples.extend(sampler.at_witness(ops, self.plan, self.witness));
        let screen = Screen::new(ops, testable_conjuncts(ops, suspects.first()?, &samples), samples)?;

        let calls = expansion.leaves.values().filter(|(_, slot)| screen.is_live[*slot]).map(|(expr, _)| *expr);
        let fixed = names.used_by(calls.chain(names.model()));
        let free = suspects.into_iter().filter(|suspect| !fixed.contains(&suspect.printed.owner));
        let suspects: Vec<Suspect> = free.filter_map(|suspect| suspect.narrowed(names, ops, &screen.is_live)).collect();
        let weight = Weight::of(&screen, !self.plan.statement.variables.is_empty());
        let audits = if self.plan.cost <= Cost::Numerics { 10 } else { 3 };
        Some(Choice { refuted: self, symbols, suspects: &suspects, sampler, screen, weight, audits }.best())
    }
}

/// The parts of the assertion that can be sifted. One that asks for the stability of a misprinted equilibrium, say,
/// has no value until the repair is made, and is left to the audit.
fn testable_conjuncts(ops: &[Op], assertion: &Suspect, samples: &[Sample]) -> Vec<Slot> {
    let is_blind = |slot: Slot| matches!(ops[slot], Op::Leaf(_)) && samples.iter().all(|own| own.values[slot].is_nan());
    let (mut roots, mut pending): (_, Vec<PartId>) = (Vec::new(), vec![0]);
    while let Some(part) = pending.pop() {
        match assertion.printed.kind(part) {
            Kind::Logic(Connective::And, ..) => pending.extend(assertion.printed.parts[part].children.iter().rev()),
            _ => roots.extend(assertion.slot(part)),
        }
    }
    roots.retain(|root| !needed_by(ops, &[*root]).into_iter().enumerate().any(|(slot, is)| is && is_blind(slot)));
    roots
}

/// Chooses among the candidates by auditing them.
struct Choice<'a> {
    refuted: Refuted<'a>,
    symbols: &'a [Symbol],
    suspects: &'a [Suspect<'a>],
    sampler: Sampler,
    screen: Screen<'a>,
    weight: Weight,
    /// How many more may be run.
    audits: usize,
}

struct Confirmed<'a> {
    owner: Owner<'a>,
    formula: Expr,
}

impl<'a> Choice<'a> {
    fn best(mut self) -> Vec<Repair> {
        let (mut repairs, mut waiting) = (Vec::new(), Vec::new());
        for rounds in [&[Round::Slips, Round::Losses][..], &[Round::Pairs]] {
            let (names, screen) = (self.refuted.names(), &self.screen);
            let sieve = Sieve { names, screen, symbols: self.symbols, weight: self.weight };
            waiting.extend(rounds.iter().flat_map(|round| sieve.round(*round, self.suspects)));
            waiting.sort_by(|a: &Candidate, b| a.cost.cmp(&b.cost).then(a.slack.total_cmp(&b.slack)));
            let ready = waiting.partition_point(|own| rounds == [Round::Pairs] || own.cost <= slips::LARGE);
            waiting.drain(..ready).for_each(|candidate| self.consider(&candidate, &mut repairs));
            if !repairs.is_empty() || self.audits == 0 {
                break;
            }
        }
        if repairs.len() > 1 {
            let Refuted { seed, .. } = self.refuted;
            repairs.sort_by_cached_key(|own| -support::support(self.refuted.names(), own.owner, &own.formula, seed));
        }
        repairs
            .into_iter()
            .map(|own| Repair { definition: own.owner.name(), formula: own.formula.to_string() })
            .collect()
    }

    fn consider(&mut self, candidate: &Candidate, repairs: &mut Vec<Confirmed<'a>>) {
        let (suspect, names) = (&self.suspects[candidate.suspect], self.refuted.names());
        let owner: Owner = suspect.printed.owner;
        // Two repairs of one formula in an identity are equal, and an inequality has too many to list.
        let most = if self.weight >= Weight::Fair { MAX_REPAIRS } else { 1 };
        if self.audits == 0 || repairs.len() >= most || repairs.iter().any(|repair| repair.owner == owner) {
            return;
        }
        let parts: Vec<PartId> = candidate.edits.iter().map(|edit| edit.part).collect();
        let still_passes = self.screen.passes(&self.screen.reach(suspect, &parts), &candidate.edits);
        let edited = still_passes.then(|| edit::edited(&suspect.printed, self.symbols, &candidate.edits)).flatten();
        let Some(edited) = edited.filter(|edited| !is_trivial(names, owner, edited)) else { return };

        self.audits -= 1;
        match confirm(names, owner, edited.clone(), self.weight, self.refuted.seed.wrapping_add(1)) {
            Confirmation::Holds => repairs.push(Confirmed { owner, formula: edited }),
            Confirmation::Fails(plan, case) => {
                if let Some(sample) = self.sampler.at_witness(self.screen.ops, &plan, &case) {
                    self.screen.add(sample);
                }
            }
            Confirmation::Unusable => {}
        }
    }
}
