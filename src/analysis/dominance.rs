//! Where roots cannot lie: wherever the diagonal `s - a_ii` dominates the rest of the characteristic matrix.
//!
//! Dominance means that the matrix of moduli, with the rest negated, is a non-singular M-matrix (Ostrowski's
//! H-matrices). Unlike a bound by a norm it does not depend on the states' units, and fast decay helps it.

use super::block::{Block, Patch};
use crate::numeric::linalg::least_leading_pivot;
use crate::numeric::{Ball, Complex, modulus};

/// Bounds that hold on the half-plane to the right of a vertical line.
pub struct Dominance {
    /// The least distance in real part from each `a_ii`.
    distances: Vec<f64>,
    /// The largest modulus of everything else, by rows.
    rest: Vec<f64>,
}

/// The undelayed diagonal entries `a_ii`.
pub fn diagonal(block: &Block) -> Vec<Ball> {
    let mut diagonal = vec![Ball::ZERO; block.size];
    block.present.iter().filter(|term| term.row == term.column).for_each(|term| diagonal[term.row] = term.value);
    diagonal
}

impl Dominance {
    pub fn right_of(block: &Block, line: f64) -> Self {
        let mut rest = vec![0.0; block.size * block.size];
        for term in block.present.iter().filter(|term| term.row != term.column) {
            rest[term.row * block.size + term.column] += term.value.magnitude();
        }
        for layer in &block.delayed {
            let factor = Patch::point(line.into()).lag_factor(layer.delay).magnitude();
            for term in &layer.terms {
                rest[term.row * block.size + term.column] += term.value.magnitude() * factor;
            }
        }
        let distance = |entry: Ball| (-(entry - Ball::point(line.into())).parts()[0].hi).max(0.0);
        Self { distances: diagonal(block).into_iter().map(distance).collect(), rest }
    }

    /// Whether the diagonal dominates at every height from `height` up.
    fn holds_above(&self, height: f64) -> bool {
        let size = self.distances.len();
        // Eliminating an M-matrix cancels only on the diagonal, so this much slack covers its rounding.
        let slack = 4.0 * (size + 4) as f64 * f64::EPSILON;
        let mut entries: Vec<f64> = self.rest.iter().map(|entry| -entry * (1.0 + slack)).collect();
        for (entry, distance) in entries.iter_mut().step_by(size + 1).zip(&self.distances) {
            *entry += modulus(Complex::new(*distance, height)) * (1.0 - slack);
        }
        least_leading_pivot(size, &mut entries) > 0.0
    }

    /// A height above which there is no root, within a factor of two of the least that dominance gives.
    /// It is 0 only if the half-plane has no root at all.
    pub fn ceiling(&self) -> Option<f64> {
        if self.holds_above(0.0) {
            return Some(0.0);
        }
        let sums = self.rest.chunks_exact(self.distances.len()).map(|row| row.iter().sum::<f64>());
        let heights = std::iter::successors(Some(1.25 * sums.fold(1e-290, f64::max)), |height| Some(0.5 * height));
        heights.take(100).take_while(|height| height.is_finite() && self.holds_above(*height)).last()
    }
}

/// A line with no root on it or to its right. It touches the rightmost root if the system is cooperative.
pub fn abscissa_bound(block: &Block) -> f64 {
    let rate = block.fastest_rate().max(1e-290);
    let (mut low, mut high) = (-2.0 * rate, 2.0 * rate);
    for _ in 0..120 {
        let line = 0.5 * (low + high);
        *(if Dominance::right_of(block, line).holds_above(0.0) { &mut high } else { &mut low }) = line;
        if high - low < 1e-15 * high.abs() {
            break;
        }
    }
    high
}
