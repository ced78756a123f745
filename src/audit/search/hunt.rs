//! One quantifier's search: samples first, and then a local search from the cases that came closest.

use super::edges::Edges;
use super::points::{Points, nudged};
use super::space::{Pins, Space};
use super::tally::{Tally, distance};
use super::{Budget, Search, Stage};
use crate::audit::case::Case;
use crate::audit::evaluate::Gap;
use crate::audit::plan::Cost;
use crate::audit::trial::{Outcome, Scrutiny, Status};
use fastrand::Rng;
use rayon::prelude::*;
use std::ops::ControlFlow::{self, Break, Continue};

/// Finite quantifiers are gone through in full up to this many times the budget of samples.
const LISTED: usize = 16;
const CLIMBS: usize = 3;
const MAX_EQUALITIES: usize = 16;
/// Steps towards hypotheses that no sample meets.
const STEPS_TO_MEET: usize = 1500;
/// A climb that keeps meeting undecided cases has reached the edge of what can be told.
const MAX_UNDECIDED_IN_CLIMB: usize = 4;
/// Cases that fail their confirmation are dear, and a search would go on finding them.
const MAX_UNCONFIRMED: usize = 8;

/// Breaks with the outcome of the whole stage.
type Flow<T = ()> = ControlFlow<Box<Outcome>, T>;

#[derive(Clone)]
struct Spot {
    unit: Vec<f64>,
    distance: f64,
}

impl Spot {
    fn is_met(&self) -> bool {
        self.distance < 2.0
    }
}

pub struct Hunt<'a> {
    search: &'a Search<'a>,
    stage: &'a Stage,
    inner: &'a [Stage],
    base: Case,
    scrutiny: Scrutiny,
    space: Space<'a>,
    budget: Budget,
    tally: Tally,
    spots: Vec<Spot>,
    unconfirmed: usize,
    /// Cases are no longer samples, and need all their digits.
    is_closing_in: bool,
    random: Rng,
}

impl<'a> Hunt<'a> {
    pub fn new(search: &'a Search<'a>, stage: &'a Stage, inner: &'a [Stage], base: Case, scrutiny: Scrutiny) -> Self {
        let (space, mut budget) = (Space::new(search.plan, stage), search.budget);
        let is_one_of_many = !scrutiny.is_tight();
        if stage.seeks && !stage.is_line && !is_one_of_many {
            budget = budget.for_a_witness();
        }
        if is_one_of_many || inner.iter().any(|inner| !inner.is_finite(search.plan)) {
            budget = budget.shared();
        }
        if !space.equalities.is_empty() {
            budget = budget.with_equalities();
        }
        let random = Rng::with_seed(search.seed ^ 0x9e37_79b9_7f4a_7c15);
        Self {
            search,
            stage,
            inner,
            base,
            scrutiny,
            space,
            budget,
            tally: Tally::default(),
            spots: Vec::new(),
            unconfirmed: 0,
            is_closing_in: false,
            random,
        }
    }

    pub fn run(mut self, hints: &[Vec<f64>]) -> Outcome {
        let flow = match self.space.listed(&self.base, LISTED.saturating_mul(self.search.budget.cases).max(64)) {
            Some((cases, doubt)) => self.go_through(cases).map_continue(|()| match doubt {
                Some(gap) => Status::Undecided(gap),
                None => self.tally.status(self.stage, true),
            }),
            None => self.explore(hints).map_continue(|()| self.tally.status(self.stage, false)),
        };
        match flow {
            Break(outcome) => *outcome,
            Continue(status) => self.finish(status),
        }
    }

    /// The closest case is where a gap too fine for the usual tolerance would be.
    fn finish(mut self, status: Status) -> Outcome {
        let closest =
            self.tally.closest.as_ref().filter(|closest| closest.cases.tried > 0 && closest.account.is_none());
        if let Some(closest) = closest.filter(|_| self.scrutiny.is_tight()) {
            let again = self.judged_again(closest.case.clone(), Scrutiny::Recheck);
            let again = if self.is_decisive(&again) { self.confirmed(again.case) } else { again };
            if self.is_decisive(&again) {
                return self.decided_by(again);
            }
            self.tally.votes.iter_mut().zip(&again.votes).for_each(|(sum, votes)| sum.add(votes));
            self.tally.closest = Some(again);
        }
        self.tally.into_outcome(status, self.base)
    }

    fn go_through(&mut self, cases: Vec<Case>) -> Flow {
        let mut rest = &cases[..];
        while !rest.is_empty() {
            let (batch, scrutiny);
            (batch, rest) = rest.split_at(self.batch_size().min(rest.len()));
            scrutiny = self.next_scrutiny();
            for outcome in self.search.judge_each(self.inner, batch.to_vec(), scrutiny, !self.stage.seeks) {
                // With so few cases, each that is left open gets a closer look.
                let is_open = matches!(outcome.status, Status::Undecided(_)) && self.unconfirmed < MAX_UNCONFIRMED;
                self.unconfirmed += usize::from(is_open);
                self.record(if is_open { self.confirmed(outcome.case) } else { outcome })?;
            }
        }
        Continue(())
    }

    fn explore(&mut self, hints: &[Vec<f64>]) -> Flow {
        let (dimensions, has_edges) = (self.space.dimensions(), !self.stage.is_generic_only);
        let usual = has_edges.then_some(Pins::Usual);
        for pins in hints.iter().map(|hint| Pins::Values(hint)).chain(usual) {
            self.visit(vec![vec![0.5; dimensions]], pins, self.next_scrutiny())?;
        }
        let mut points = Points::new(dimensions, self.search.seed, has_edges);
        // The file's own values matter most, so they get a share of the samples of whatever has none.
        let share = if self.stage.seeks { 2 } else { 8 };
        let at_usual = if has_edges && self.space.is_partly_usual() { self.budget.cases / share } else { 0 };
        while self.spots.len() < at_usual {
            self.visit((0..self.batch_size()).map(|_| points.next()).collect(), Pins::Usual, self.next_scrutiny())?;
        }
        while self.has_samples_left() && self.tally.cheap_misses < self.budget.misses {
            self.visit((0..self.batch_size()).map(|_| points.next()).collect(), Pins::None, self.next_scrutiny())?;
        }
        if self.budget.steps == 0 {
            return Continue(());
        }
        if has_edges {
            self.try_equalities()?;
        }
        if self.tally.met() == 0 {
            let steps =
                if self.tally.dear_misses > 0 { self.budget.steps } else { self.budget.misses.min(STEPS_TO_MEET) };
            self.climb_from_closest(2 * steps, Spot::is_met)?;
        }
        self.wander()?;
        if has_edges && self.tally.met() > 0 {
            self.try_edges()?;
            self.climb_from_closest(self.budget.steps, |_| false)?;
        }
        Continue(())
    }

    fn has_samples_left(&self) -> bool {
        self.tally.met() + self.tally.dear_misses / 2 < self.budget.cases
    }

    /// Where the hypotheses are seldom met, more cases are found around those that meet them.
    fn wander(&mut self) -> Flow {
        let mut met: Vec<Spot> = self.spots.iter().filter(|spot| spot.is_met()).cloned().collect();
        let (mut step, misses) = (0.1, self.tally.cheap_misses + self.budget.misses / 2);
        while !met.is_empty() && self.has_samples_left() && self.tally.cheap_misses < misses {
            let (count, random) = (self.batch_size(), &mut self.random);
            let units = (0..count).map(|_| nudged(&met[random.usize(..met.len())].unit, step, random)).collect();
            for spot in self.visit(units, Pins::None, self.next_scrutiny())? {
                step = (step * if spot.is_met() { 1.3 } else { 0.9 }).clamp(1e-7, 0.3);
                met.extend(spot.is_met().then_some(spot));
            }
        }
        Continue(())
    }

    /// Samples never fall on an equality, so those that are not solved for in every case are solved for in some.
    fn try_equalities(&mut self) -> Flow {
        let (plan, stage) = (self.search.plan, self.stage);
        let mut starts = self.spots.clone();
        starts.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let stride = starts.len().div_ceil((self.budget.edges / 2).max(1)).max(1);
        let spaces = stage.helpful(plan).into_iter().filter_map(|condition| Space::narrowed(plan, stage, condition));
        for space in spaces.take(MAX_EQUALITIES) {
            for start in starts.iter().step_by(stride) {
                let case = self.space.draw(&self.base, &mut start.unit.clone(), Pins::None, true);
                if let Some(case) = case.ok().and_then(|case| space.solved(&case, &[])) {
                    self.record(self.search.judge(self.inner, case, Scrutiny::Glance))?;
                }
            }
        }
        Continue(())
    }

    fn try_edges(&mut self) -> Flow {
        let Some(edges) = Edges::new(&self.space, &self.base) else { return Continue(()) };
        let all: Vec<&[f64]> = self.spots.iter().map(|spot| &spot.unit[..]).collect();
        let met: Vec<&Spot> = self.spots.iter().filter(|spot| spot.is_met()).collect();
        let turns = met.iter().step_by(met.len().div_ceil(self.budget.edges.max(1)).max(1)).enumerate();
        let units: Vec<Vec<f64>> = turns
            .filter_map(|(turn, spot)| edges.straddle(turn, &spot.unit, &all, &mut self.random))
            .flatten()
            .collect();
        self.is_closing_in = true;
        let undecided = self.tally.undecided;
        for pair in units.chunks(2) {
            self.visit(pair.to_vec(), Pins::None, Scrutiny::Glance)?;
            if self.tally.undecided > undecided + self.tally.decided / 8 || self.unconfirmed >= MAX_UNCONFIRMED {
                break;
            }
        }
        Continue(())
    }

    /// A (1+1) evolution strategy with the one-fifth rule (Rechenberg, 1973), from each of the closest cases.
    fn climb_from_closest(&mut self, steps: usize, is_enough: fn(&Spot) -> bool) -> Flow {
        let mut starts = self.spots.clone();
        starts.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let same_kind = |spot: &&Spot| spot.distance.floor().max(0.0) == starts[0].distance.floor().max(0.0);
        if starts.is_empty()
            || starts.iter().rfind(same_kind).is_some_and(|last| last.distance == starts[0].distance && last.is_met())
        {
            return Continue(());
        }
        self.is_closing_in = true;
        let (mut left, mut starts) = (steps, starts.into_iter());
        while let Some(mut best) = starts.next().filter(|_| left > 0 && self.unconfirmed < MAX_UNCONFIRMED) {
            let (mut step, undecided) = (0.15, self.tally.undecided);
            for _ in 0..steps.div_ceil(CLIMBS).clamp(1, left) {
                left -= 1;
                let unit = nudged(&best.unit, step, &mut self.random);
                let spot = self.visit(vec![unit], Pins::None, Scrutiny::Glance)?.swap_remove(0);
                if is_enough(&spot) {
                    return Continue(());
                }
                step = (step * if spot.distance < best.distance { 1.6 } else { 0.88 }).min(0.5);
                best = if spot.distance < best.distance { spot } else { best };
                let is_at_an_edge = !self.stage.seeks && self.tally.undecided >= undecided + MAX_UNDECIDED_IN_CLIMB;
                if is_at_an_edge {
                    left = left.saturating_sub(steps.div_ceil(CLIMBS));
                }
                if step < 1e-12 || is_at_an_edge || self.unconfirmed >= MAX_UNCONFIRMED {
                    break;
                }
            }
        }
        Continue(())
    }

    fn is_comparing(&self) -> bool {
        self.scrutiny != Scrutiny::Glance && self.tally.compared < self.budget.compared
    }

    fn next_scrutiny(&self) -> Scrutiny {
        if self.is_comparing() { Scrutiny::Compare } else { Scrutiny::Glance }
    }

    /// It never depends on the number of threads, so neither do the results.
    fn batch_size(&self) -> usize {
        let most = match self.search.plan.cost {
            _ if !self.inner.is_empty() => 2,
            Cost::Sweep => 2,
            _ if self.tally.met() < 4 && self.tally.cheap_misses < 64 => 2,
            // Enough to keep vector lanes full, once an early end has become unlikely.
            Cost::Solution => (2 * self.tally.met()).clamp(8, 48),
            _ if self.is_comparing() => 4,
            Cost::Numerics => 16,
            Cost::Algebra => 64,
        };
        most.min(self.budget.cases.saturating_sub(self.tally.met())).max(1)
    }

    fn visit(&mut self, mut units: Vec<Vec<f64>>, pins: Pins, scrutiny: Scrutiny) -> Flow<Vec<Spot>> {
        let is_short = !self.is_closing_in;
        let draw = |unit: &mut Vec<f64>| self.space.draw(&self.base, unit, pins, is_short);
        let (mut cases, mut gaps) = (Vec::new(), Vec::new());
        for drawn in units.par_iter_mut().map(draw).collect::<Vec<_>>() {
            gaps.push(drawn.map(|case| cases.push(case)).err());
        }
        let mut judged = self.search.judge_each(self.inner, cases, scrutiny, !self.stage.seeks).into_iter();
        let outcomes: Vec<Outcome> = gaps
            .into_iter()
            .filter_map(|gap| match gap {
                None => judged.next(),
                Some(Gap::Undefined(_)) => Some(Outcome::new(Status::Unmet, -1e6, self.base.clone())),
                Some(gap) => Some(Outcome::new(Status::Undecided(gap), 0.0, self.base.clone())),
            })
            .collect();
        let mut spots = Vec::new();
        for (unit, outcome) in units.into_iter().zip(outcomes) {
            spots.push(Spot { unit, distance: self.record(outcome)? });
        }
        self.spots.extend(spots.iter().cloned());
        Continue(spots)
    }

    fn is_decisive(&self, outcome: &Outcome) -> bool {
        outcome.status == Status::Decided(self.stage.seeks) || matches!(outcome.status, Status::Conflict(_))
    }

    /// This stage's choices in `case`, judged again at the tighter tolerance.
    fn confirmed(&self, case: Case) -> Outcome {
        self.judged_again(case, Scrutiny::Confirm)
    }

    fn judged_again(&self, mut case: Case, scrutiny: Scrutiny) -> Outcome {
        case.values.truncate(self.space.variables.end);
        self.search.judge(self.inner, case, scrutiny)
    }

    /// Gives the case's distance.
    fn record(&mut self, mut outcome: Outcome) -> Flow<f64> {
        if self.scrutiny.is_tight() && outcome.account.is_none() && self.deserves_a_closer_look(&outcome) {
            let was_decisive = self.is_decisive(&outcome);
            outcome = self.confirmed(outcome.case);
            let is_open = matches!(outcome.status, Status::Undecided(_));
            self.unconfirmed += usize::from(is_open || (was_decisive && !self.is_decisive(&outcome)));
        }
        self.tally.add(self.stage, &outcome);
        match self.is_decisive(&outcome) {
            true => Break(Box::new(self.decided_by(outcome))),
            false => Continue(distance(self.stage, &outcome)),
        }
    }

    /// It may also sharpen a value, or show that the tied sides of a strict inequality are equal exactly.
    fn deserves_a_closer_look(&self, outcome: &Outcome) -> bool {
        let is_tied = outcome.status == Status::Undecided(Gap::tie()) && !self.stage.seeks;
        let is_rough = outcome.status == Status::Undecided(Gap::too_wide()) && !self.is_closing_in;
        let may_settle = (is_tied && self.search.plan.cost == Cost::Algebra) || (is_rough && self.inner.is_empty());
        self.is_decisive(outcome) || (may_settle && self.unconfirmed < MAX_UNCONFIRMED / 2)
    }

    fn decided_by(&mut self, outcome: Outcome) -> Outcome {
        let Tally { cases, margins, .. } = std::mem::take(&mut self.tally);
        Outcome { witness_layers: outcome.witness_layers.max(self.stage.layers.end), cases, margins, ..outcome }
    }
}
