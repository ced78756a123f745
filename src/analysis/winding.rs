//! The number of roots to the right of a vertical line, by the argument principle in disc arithmetic.
//!
//! The line is covered from the real axis upward by segments, on each of which the determinant is shown to stay within
//! a quarter turn of one direction. Above the ceiling of [`Dominance`] its argument is known in closed form.

use super::block::{Block, Patch};
use super::dominance::{Dominance, diagonal};
use super::resolvent::{self, Sector};
use crate::numeric::{Ball, Complex, Interval, modulus};
use std::f64::consts::PI;

/// Below a quarter turn, with room for rounding.
const MAX_SPREAD: f64 = 1.5;

pub struct Count {
    /// With multiplicity and conjugates. None is on the line.
    pub roots: usize,
    /// The points at which the line passed closest to a root.
    pub dips: Vec<Complex>,
    /// The middles of the segments: a grid that is fine wherever the determinant changes fast.
    pub heights: Vec<f64>,
}

/// A bound on `asin(blur)`, the half-angle under which a disc is seen from zero.
fn half_angle(ball: Ball) -> f64 {
    let blur = ball.blur();
    blur + 0.571 * blur * blur * blur
}

fn sector(block: &Block, line: f64, heights: Interval) -> Option<Sector> {
    let segment = Patch::covering(Interval::point(line), heights);
    if block.is_large() {
        return resolvent::sector(block, segment).filter(|sector| sector.spread < MAX_SPREAD);
    }
    let mut sector = Sector { direction: Complex::ONE, swing: 0.0, spread: 0.0 };
    for pivot in block.pivots(segment) {
        sector.spread += half_angle(pivot);
        if sector.spread >= MAX_SPREAD {
            return None;
        }
        sector.direction *= pivot.centre / modulus(pivot.centre);
    }
    Some(sector)
}

/// The argument at `s`, continued from the positive real axis through the region where the diagonal dominates.
/// There each pivot stays within a quarter turn of its diagonal entry.
fn argument_from_infinity(block: &Block, s: Complex) -> Option<f64> {
    let (mut argument, mut spread) = (0.0, 0.0);
    for (pivot, entry) in block.pivots(Patch::point(s)).without_exchanges().zip(diagonal(block)) {
        let entry = s - entry.centre;
        argument += entry.arg() + (pivot.centre * (entry.conj() / modulus(entry))).arg();
        spread += half_angle(pivot);
    }
    (spread < MAX_SPREAD).then_some(argument)
}

/// `None` if a root may be on the line, or `budget` runs out; it loses the block's cost for each segment tried.
pub fn count_right_of(block: &Block, line: f64, budget: &mut usize) -> Option<Count> {
    let ceiling = Dominance::right_of(block, line).ceiling()?;
    if ceiling == 0.0 {
        return Some(Count { roots: 0, dips: Vec::new(), heights: Vec::new() });
    }
    let mut walk = Walk::default();
    let (mut height, mut step, mut failures) = (0.0, ceiling / 16.0, 0);
    while height < ceiling {
        *budget = budget.checked_sub(block.cost())?;
        let segment = Interval::new(height, ceiling.min(height + step));
        if let Some(sector) = sector(block, line, segment).filter(|_| !segment.is_point()) {
            walk.pass(sector, Complex::new(line, segment.mid()), segment.width());
            (height, failures) = (segment.hi, 0);
            step *= (1.0 / sector.spread).clamp(0.8, 4.0);
        } else {
            failures += 1;
            step *= 0.4;
            let is_blocked = || sector(block, line, Interval::point(height)).is_none_or(|here| here.spread > 0.75);
            if segment.is_point() || (failures % 3 == 0 && is_blocked()) {
                return None;
            }
        }
    }
    let argument = argument_from_infinity(block, Complex::new(line, ceiling))?;
    let roots = ((argument - walk.turn_up_to(argument)) / PI).round();
    (roots >= 0.0).then_some(Count { roots: roots as usize, dips: walk.dips, heights: walk.heights })
}

/// The segments passed so far.
#[derive(Default)]
struct Walk {
    direction: Option<Complex>,
    /// From the real axis to `direction`.
    turn: f64,
    /// The last segment's middle, and a length in proportion to its distance from the nearest root.
    last: Option<(Complex, f64)>,
    is_receding: bool,
    heights: Vec<f64>,
    dips: Vec<Complex>,
}

impl Walk {
    /// Neighbouring sectors share a value, so their directions are less than half a turn apart.
    fn pass(&mut self, sector: Sector, middle: Complex, length: f64) {
        let swing = Complex::cis(sector.swing);
        let bottom = sector.direction * swing.conj();
        let on_real_axis = Complex::from(bottom.re.signum());
        self.turn += (bottom * self.direction.unwrap_or(on_real_axis).conj()).arg() + 2.0 * sector.swing;
        self.direction = Some(sector.direction * swing);
        self.heights.push(middle.im);
        let clearance = length / sector.spread;
        if let Some((before, clearance_before)) = self.last.replace((middle, clearance)) {
            if clearance > clearance_before && !self.is_receding {
                self.dips.push(before);
            }
            self.is_receding = clearance > clearance_before;
        }
    }

    /// The whole turn, given the direction at the very end.
    fn turn_up_to(&self, argument: f64) -> f64 {
        self.turn + self.direction.map_or(0.0, |last| (Complex::cis(argument) * last.conj()).arg())
    }
}
