//! The rightmost roots of one block. Guesses are added until they account for every root that the argument principle
//! counts to the right of a line.

use super::block::Block;
use super::collocation::guesses;
use super::dominance::{Dominance, abscissa_bound};
use super::resolvent::tangent_roots;
use super::root::{Root, polish};
use super::winding::{Count, count_right_of};
use crate::model::Effort;
use crate::numeric::{Ball, Complex, modulus};
use std::ops::RangeInclusive;

/// The count guards against a missed root, so the first collocation can be crude.
const FIRST_DEGREE: usize = 3;
const MAX_ROUNDS: usize = 12;
/// The whole budget, in counts of the greatest length.
const LONG_COUNTS: usize = 8;

pub struct Survey<'a> {
    block: &'a Block,
    /// Rightmost first; their discs are disjoint.
    pub roots: Vec<Root>,
    /// Every root with this real part or more is listed.
    pub complete_from: f64,
    /// The grid of the count that showed so.
    pub heights: Vec<f64>,
    segments_per_count: usize,
    segments_left: usize,
    guesses_tried: usize,
}

impl<'a> Survey<'a> {
    fn empty(block: &'a Block, effort: Effort) -> Self {
        let segments_per_count = if effort == Effort::Usual { 40_000 } else { 600_000 };
        let segments_left = LONG_COUNTS * segments_per_count;
        Self {
            block,
            roots: Vec::new(),
            complete_from: f64::INFINITY,
            heights: Vec::new(),
            segments_per_count,
            segments_left,
            guesses_tried: 0,
        }
    }

    /// Seeks the rightmost root and all those with a real part of `floor` or more.
    pub fn new(block: &'a Block, floor: f64, effort: Effort) -> Self {
        let mut survey = Self::empty(block, effort);
        if !block.delayed.is_empty() {
            let first = guesses(block, 0.0, FIRST_DEGREE);
            survey.climb(first.first().copied());
            survey.add_rightmost(first, floor, 2);
        } else if block.size > 1 {
            survey.add(guesses(block, 0.0, 0));
        } else {
            let Ball { centre, radius } = block.present.first().map_or(Ball::ZERO, |term| term.value);
            survey.roots.push(Root { value: centre, error: radius, multiplicity: 1 });
        }
        if block.delayed.is_empty() && survey.roots.iter().map(Root::count).sum::<usize>() == block.size {
            survey.complete_from = f64::NEG_INFINITY;
        } else {
            survey.complete(floor);
        }
        survey
    }

    /// Seeks every root to the right of a line a little left of the imaginary axis, from `seeds` first.
    pub fn near_axis(block: &'a Block, seeds: impl Iterator<Item = Complex>, effort: Effort) -> Self {
        if block.delayed.is_empty() {
            return Self::new(block, -block.fastest_rate(), effort);
        }
        let mut survey = Self::empty(block, effort);
        let depth = survey.affordable_depth();
        survey.add(seeds.filter(|seed| seed.re > -4.0 * depth));
        for round in 0..MAX_ROUNDS {
            let clearance =
                |line: &f64| survey.roots.iter().map(|root| (root.value.re - line).abs()).fold(depth, f64::min);
            let lines = [0.4, 0.55, 0.7, 0.85, 1.0].map(|share| -share * depth);
            let line = lines.into_iter().max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or(-depth);
            if !survey.dips_if_incomplete(line).is_some_and(|dips| survey.find_more(dips, line, round)) {
                break;
            }
        }
        survey
    }

    /// How far left of the axis a line may lie without passing a crowd of roots that are far from crossing.
    fn affordable_depth(&self) -> f64 {
        let ceiling = |line: f64| Dominance::right_of(self.block, line).ceiling().unwrap_or(f64::INFINITY);
        let few_roots = 30.0 / self.block.longest_delay();
        let is_affordable = |height: f64| height <= few_roots || height <= 4.0 * ceiling(0.0);
        let depths = [1.0, 0.1, 1e-2, 1e-4].map(|share| share * self.stride());
        depths.into_iter().find(|depth| is_affordable(ceiling(-depth))).unwrap_or(1e-6 * self.stride())
    }

    /// Roughly the number of determinants computed, weighted by their cost.
    pub fn work(&self) -> usize {
        LONG_COUNTS * self.segments_per_count - self.segments_left + 20 * self.guesses_tried * self.block.cost()
    }

    /// Lists the roots that the guesses lead to, and says whether any was new.
    pub fn add(&mut self, guesses: impl IntoIterator<Item = Complex>) -> bool {
        let known = self.roots.len();
        let mut guesses: Vec<Complex> = guesses.into_iter().collect();
        guesses.dedup_by(|a, b| modulus(*a - *b) < 1e-11 * modulus(*b));
        self.guesses_tried += guesses.len();
        for value in guesses.into_iter().filter_map(|guess| polish(self.block, guess)) {
            let is_new = |new: &Root| !self.roots.iter().any(|root| root.overlaps(new));
            if is_new(&Root { value, error: 0.0, multiplicity: 1 })
                && let Some(root) = Root::around(self.block, value).filter(is_new)
            {
                self.roots.insert(self.roots.partition_point(|other| other.value.re > root.value.re), root);
            }
        }
        self.roots.len() > known
    }

    /// Tries the guesses to the right of `line`, and `further` more.
    fn add_rightmost(&mut self, guesses: Vec<Complex>, line: f64, further: usize) -> bool {
        let wanted = guesses.partition_point(|guess| guess.re >= line) + further;
        self.add(guesses.into_iter().take(wanted))
    }

    /// The roots of a large block lie in dense chains, in which Newton's method stops at any. This moves along the
    /// chain near `start` to its right end.
    fn climb(&mut self, start: Option<Complex>) {
        let Some(mut s) = start.filter(|_| self.block.is_large() && !self.block.delayed.is_empty()) else { return };
        for _ in 0..8 {
            let near = tangent_roots(self.block, s).unwrap_or_default();
            let Some(next) = near.first().copied() else { return };
            if modulus(next - s) * self.block.longest_delay() < 0.003 {
                self.add(near.into_iter().take(5));
                return;
            }
            s = next;
        }
    }

    fn complete(&mut self, floor: f64) {
        for round in 0..MAX_ROUNDS {
            let further_left = || abscissa_bound(self.block).min(0.0) - self.stride() * (round as f64).exp2();
            let (line, rightmost) =
                (self.cut(floor).unwrap_or_else(further_left), self.roots.first().map(|root| root.value));
            match self.dips_if_incomplete(line).map(|dips| self.find_more(dips, line, round)) {
                None if !self.roots.is_empty() => return,
                Some(false) => break,
                _ => self.climb(self.roots.first().map(|root| root.value).filter(|now| Some(*now) != rightmost)),
            }
        }
        self.complete_from = self.complete_from.min(abscissa_bound(self.block));
    }

    /// Tries ever dearer ways to find a root right of `line`, and says whether any new root came up.
    fn find_more(&mut self, dips: Vec<Complex>, line: f64, round: usize) -> bool {
        let degree = if round < 2 { 12 } else { 48 };
        self.add(dips) || self.add_rightmost(guesses(self.block, line, degree), line, 4) || self.close_in(line)
    }

    /// Counts the roots right of `line`. If some may be unlisted, gives the places to look for them.
    fn dips_if_incomplete(&mut self, line: f64) -> Option<Vec<Complex>> {
        match self.count(line) {
            Some(count) if self.listed_right_of(line) == (count.roots..=count.roots) => {
                (self.complete_from, self.heights) = (self.complete_from.min(line), count.heights);
                None
            }
            count => Some(count.map(|count| count.dips).unwrap_or_default()),
        }
    }

    /// Bisects towards the rightmost unlisted root, until a line passes so near that Newton's method reaches it.
    fn close_in(&mut self, mut low: f64) -> bool {
        let mut high = self.complete_from.min(abscissa_bound(self.block));
        for _ in 0..60 {
            let line = 0.5 * (low + high);
            match self.dips_if_incomplete(line).map(|dips| self.add(dips)) {
                Some(true) => return true,
                Some(false) => low = line,
                None => high = line,
            }
        }
        false
    }

    /// How far left a line may move before the delayed terms grow much.
    fn stride(&self) -> f64 {
        (0.5 / self.block.longest_delay()).min(self.block.fastest_rate())
    }

    /// A line in the first clear gap to the left of the wanted roots. It lies left of zero if that costs nothing,
    /// so that the one count settles the number of unstable roots too.
    fn cut(&self, floor: f64) -> Option<f64> {
        let (mut last, closeness) = (self.roots.first()?, if self.block.is_large() { 1e-6 } else { 0.01 });
        let (mut edge, mut next) = (floor.min(last.value.re - 4.0 * last.error), f64::NEG_INFINITY);
        for root in &self.roots[1..] {
            // Between the two halves of a nearly double root the determinant is too flat for long segments.
            let is_twin = modulus(root.value - last.value) < closeness * modulus(last.value).min(self.stride());
            if root.value.re + 4.0 * root.error < edge && !is_twin {
                next = root.value.re + 4.0 * root.error;
                break;
            }
            (last, edge) = (root, edge.min(root.value.re - 4.0 * root.error));
        }
        let edge = if next < 0.0 { edge.min(0.0) } else { edge };
        Some(edge - self.stride().min(0.5 * (edge - next)))
    }

    fn count(&mut self, line: f64) -> Option<Count> {
        let allowed = self.segments_per_count.min(self.segments_left);
        let mut left = allowed;
        let count = count_right_of(self.block, line, &mut left);
        self.segments_left -= allowed - left;
        count
    }

    fn listed_right_of(&self, line: f64) -> RangeInclusive<usize> {
        let total = |counts: &dyn Fn(&&Root) -> bool| self.roots.iter().filter(counts).map(Root::count).sum();
        total(&|root| root.real_part().lo > line)..=total(&|root| root.real_part().hi > line)
    }

    /// The least and the most roots that may have a positive real part; the most is `usize::MAX` if unknown.
    pub fn unstable(&mut self) -> RangeInclusive<usize> {
        let listed = self.listed_right_of(0.0);
        if self.complete_from <= 0.0 {
            return listed;
        }
        self.segments_left = LONG_COUNTS * self.segments_per_count;
        if let Some(count) = self.count(0.0) {
            if listed == (count.roots..=count.roots) {
                self.complete_from = 0.0;
            }
            return count.roots..=count.roots;
        }
        let margins = [1e-12, 1e-8, 1e-4, 1e-2].map(|share| share * self.stride());
        let mut beside =
            |side: f64| margins.iter().find_map(|margin| self.count(side * margin)).map(|count| count.roots);
        beside(1.0).unwrap_or(*listed.start())..=beside(-1.0).unwrap_or(usize::MAX)
    }
}
