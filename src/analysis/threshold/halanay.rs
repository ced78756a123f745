//! The vector form of Halanay's inequality. If `x' <= A x + B (the most of x over the last tau)`, with `B` and the
//! off-diagonal part of `A` non-negative, then `x` decays at any rate for which `-(rate I + A + B exp(rate tau))` is a
//! non-singular M-matrix.

use super::m_matrix::{is_surely, is_surely_not};
use super::{Square, UNUSABLE, are_usable, off_diagonal, square};
use crate::analysis::elimination::null_vector;
use crate::model::{Answer, Coupling, Rest, Undecided};
use crate::numeric::linalg::irreducible_blocks;
use crate::numeric::{Interval, Unary};

#[derive(Clone, Debug)]
pub struct Halanay {
    /// The supremum of the rates that the inequality gives.
    pub rate: Interval,
    /// The positive vector that goes with that rate. Its largest entry is 1.
    pub vector: Answer<Vec<Interval>>,
}

/// An inequality that the absolute values of the linearised states obey.
#[derive(Clone, Debug)]
pub struct ComparisonSystem {
    pub present: Square,
    pub delayed: Square,
    /// The longest delay that acts.
    pub delay: Interval,
}

fn greater(a: Interval, b: Interval) -> Interval {
    Interval::new(a.lo.max(b.lo), a.hi.max(b.hi))
}

pub fn comparison_system(rest: &Rest) -> Answer<ComparisonSystem> {
    let mut merged: Vec<Coupling> = Vec::new();
    for term in rest.linearisation()? {
        match merged
            .iter_mut()
            .find(|other| (other.row, other.column, other.delay) == (term.row, term.column, term.delay))
        {
            Some(other) => other.value = other.value + term.value,
            None => merged.push(term),
        }
    }
    let zero = square(rest.point.len(), |_, _| Interval::ZERO);
    let mut system = ComparisonSystem { present: zero.clone(), delayed: zero, delay: Interval::ZERO };
    for Coupling { row, column, delay, value } in merged {
        if delay == Interval::ZERO {
            system.present[row][column] = if row == column { value } else { value.abs() };
        } else {
            system.delayed[row][column] = system.delayed[row][column] + value.abs();
            system.delay = greater(system.delay, delay);
        }
    }
    Ok(system)
}

/// Neighbouring doubles between 0 and `high`, with `holds` true at the first and false at the second.
fn boundary(high: f64, holds: impl Fn(f64) -> bool) -> Interval {
    let (mut low, mut high) = (0, high.to_bits());
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if holds(f64::from_bits(middle)) { &mut low } else { &mut high }) = middle;
    }
    Interval::new(f64::from_bits(low), f64::from_bits(high))
}

pub fn halanay(present: &Square, delayed: &Square, delay: Interval) -> Answer<Halanay> {
    if !are_usable(&[present, delayed]) {
        return Err(Undecided::because(UNUSABLE));
    } else if off_diagonal(present).chain(delayed.concat()).chain([delay]).any(|entry| entry.hi < 0.0) {
        return Err(Undecided::because("Halanay's inequality needs a non-negative delay and non-negative couplings"));
    }
    let size = present.len();
    let matrix = |rate: Interval| {
        let growth = (rate * delay).unary(Unary::Exp).unwrap_or(Interval::ENTIRE);
        square(size, |i, j| -(if i == j { rate } else { Interval::ZERO } + present[i][j] + delayed[i][j] * growth))
    };
    if !is_surely(&matrix(Interval::ZERO)) {
        return Err(Undecided::because(
            "-(A + B) is not a non-singular M-matrix, so Halanay's inequality gives no decay",
        ));
    }
    // At this rate the first diagonal entry is no longer positive.
    let beyond = (-(present[0][0] + delayed[0][0]).lo).max(-present[0][0].lo).next_up();
    let lowest = boundary(beyond, |rate| is_surely(&matrix(Interval::point(rate))));
    let rate = lowest.hull(boundary(beyond, |rate| !is_surely_not(&matrix(Interval::point(rate)))));
    Ok(Halanay { rate, vector: perron_vector(&matrix(rate)) })
}

/// The positive null vector of a singular M-matrix.
fn perron_vector(matrix: &Square) -> Answer<Vec<Interval>> {
    let size = matrix.len();
    if irreducible_blocks(size, |i, j| matrix[i][j] != Interval::ZERO).len() > 1 {
        return Err(Undecided::because(
            "the states do not all act on each other, so no one vector goes with the best rate",
        ));
    }
    let pinned_at = |k: usize| {
        let vector: Vec<Interval> =
            null_vector(size, |i, j| matrix[i][j].into(), k, k)?.iter().map(|x| x.parts()[0]).collect();
        let largest = vector.iter().copied().reduce(greater)?;
        let share = |x: &Interval| {
            x.divide(largest).ok()?.intersect(Interval::new(0.0, 1.0)).filter(|x| x.width() < 1e-6 * x.lo)
        };
        vector.iter().map(share).collect()
    };
    (0..size).find_map(pinned_at).ok_or(Undecided::because("the vector of the best rate is lost in rounding"))
}

#[cfg(test)]
mod tests {
    use super::super::written;
    use super::*;
    use crate::model::testing::{rest, system};

    #[test]
    fn the_rate_and_the_vector_meet_the_inequality_with_equality() {
        let system = system(&[], &["x' = -0.3*x - 0.1*y(t - 5) + 0.02*y", "y' = 0.05*x(t - 2) - 0.2*y"]);
        let ComparisonSystem { present, delayed, delay } = comparison_system(&rest(&system, &[], &[0.0; 2])).unwrap();
        let Halanay { rate, vector } = halanay(&present, &delayed, delay).unwrap();
        let (growth, z) = ((5.0 * rate.mid()).exp(), vector.unwrap());
        assert!(rate.lo > 0.0 && rate.width() < 1e-15 && z[0].contains(1.0), "{rate:?} {z:?}");
        assert!((0.3 - rate.mid() - (0.02 + 0.1 * growth) * z[1].mid()).abs() < 1e-14);
        assert!(((0.2 - rate.mid()) * z[1].mid() - 0.05 * growth).abs() < 1e-14);
    }

    #[test]
    fn a_scalar_rate_survives_a_long_delay() {
        let rate = halanay(&written([[-1e5]]), &written([[5e4]]), Interval::ONE).unwrap().rate;
        assert!(rate.widen(5e-9).contains(0.693_140_25), "{rate:?}");
    }

    #[test]
    fn unmet_hypotheses_are_undecided() {
        let decay = written([[-1.0, 0.0], [0.0, -2.0]]);
        let apart = halanay(&decay, &written([[0.0, 5.0], [0.0, 0.0]]), Interval::ONE).unwrap();
        assert!(apart.rate.contains(1.0) && apart.vector.is_err());
        assert!(halanay(&decay, &written([[0.0, 2.0], [1.0, 0.0]]), Interval::ONE).is_err());
        assert!(halanay(&decay, &written([[0.0, -0.1], [0.1, 0.0]]), Interval::ONE).is_err());
    }
}
