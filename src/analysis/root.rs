//! One characteristic root: from a guess to a value with its error and multiplicity.

use super::block::Block;
use crate::numeric::{Complex, Interval, modulus};
use std::f64::consts::TAU;

/// `multiplicity` roots lie within `error` of `value`. A complex root stands for its conjugate too.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub value: Complex,
    pub error: f64,
    pub multiplicity: usize,
}

impl Root {
    /// The root that Newton's method reaches from `guess`, in the upper half-plane.
    pub(super) fn near(block: &Block, guess: Complex) -> Option<Self> {
        Self::around(block, polish(block, guess)?)
    }

    pub(super) fn around(block: &Block, s: Complex) -> Option<Self> {
        simple(block, s).or_else(|| Some(recentred(block, cluster(block, s)?)))
    }

    pub fn real_part(&self) -> Interval {
        Interval::around(self.value.re, self.error)
    }

    /// The size of the imaginary part. A lone root in a disc centred on the real axis is its own conjugate.
    pub fn frequency(&self) -> Interval {
        if self.count() == 1 { Interval::ZERO } else { Interval::around(self.value.im, self.error).abs() }
    }

    pub fn is_real(&self) -> bool {
        self.value.im == 0.0
    }

    /// How many roots this is, with multiplicity and conjugates.
    pub fn count(&self) -> usize {
        self.multiplicity * if self.is_real() { 1 } else { 2 }
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        modulus(self.value - other.value) <= self.error + other.error
    }
}

/// Newton's method. Where the steps shrink as they do at a root of multiplicity m, they are taken m times as long
/// (Schröder), but only a few times: from afar, close simple roots look the same.
pub fn polish(block: &Block, guess: Complex) -> Option<Complex> {
    let (mut s, mut leaps_left) = (guess, 4);
    let mut before: Option<(Complex, Complex)> = None;
    let upper = |s: Complex| Complex::new(s.re, s.im.abs());
    for iteration in 0..60 {
        let jet = block.jet(s).value;
        let step = if jet.value == Complex::ZERO { Complex::ZERO } else { jet.value / jet.slope };
        if modulus(step) <= 1e-10 * modulus(s) {
            return Some(upper(s - step));
        }
        // Towards a root that is exactly zero, the steps shrink fast and yet never get small beside `s`.
        let is_slow = iteration >= 8 || before.is_some_and(|(_, last)| modulus(step) > 0.3 * modulus(last));
        if (is_slow || !step.is_finite()) && is_within_rounding(block, s) {
            return Some(upper(s));
        } else if !step.is_finite() {
            return None;
        }
        let multiplicity = before.replace((s, step)).map_or(Complex::ONE, |(from, last)| (s - from) / (step - last));
        let whole = multiplicity.re.round();
        let leaps = leaps_left > 0 && whole >= 2.0 && modulus(multiplicity - whole) < 0.01 * whole;
        leaps_left -= usize::from(leaps);
        s -= if leaps { step * whole } else { step };
    }
    None
}

fn is_within_rounding(block: &Block, s: Complex) -> bool {
    let value = block.value(s).value;
    value.magnitude().is_finite() && value.blur() > 0.5
}

/// Twice the residual over the slope, provided that the slope hardly changes over that distance (Kantorovich).
fn simple(block: &Block, s: Complex) -> Option<Root> {
    let jet = block.jet(s);
    let residual = block.value(s).in_units(jet.exponent).magnitude();
    let error = 2.0 * residual / modulus(jet.value.slope) + f64::EPSILON * modulus(s);
    let change = block.jet(s + 2.0 * error).in_units(jet.exponent).slope - jet.value.slope;
    let root = match s.im <= error {
        true => Root { value: s.re.into(), error: error + s.im, multiplicity: 1 },
        false => Root { value: s, error, multiplicity: 1 },
    };
    (modulus(change) < 0.1 * modulus(jet.value.slope)).then_some(root)
}

/// The smallest circle about `s` on which the determinant stands clear of its rounding and winds around zero.
fn cluster(block: &Block, s: Complex) -> Option<Root> {
    let scale = block.fastest_rate().max(modulus(s));
    let least = if s == Complex::ZERO { 1e-20 * scale } else { (4.0 * f64::EPSILON * modulus(s)).max(1e-30 * scale) };
    let radii = std::iter::successors(Some(least), |radius| Some(2.0 * radius));
    radii.take(100).take_while(|radius| *radius < 0.1 * scale).find_map(|error| {
        let value = if s.im <= error { s.re.into() } else { s };
        let multiplicity = turns_around(block, value, error)?;
        Some(Root { value, error, multiplicity })
    })
}

/// Newton's method stops short of a multiple root. Once the multiplicity is known, one step closes the gap.
fn recentred(block: &Block, rough: Root) -> Root {
    let jet = block.jet(rough.value).value;
    let step = jet.value / jet.slope * rough.multiplicity as f64;
    let is_worthwhile = (0.02 * rough.error..rough.error).contains(&modulus(step));
    let sharp = is_worthwhile.then(|| cluster(block, rough.value - step)).flatten();
    sharp.filter(|sharp| sharp.count() == rough.count() && sharp.error < rough.error).unwrap_or(rough)
}

/// The argument principle by the trapezoidal rule. Its terms all come near the count once the roots lie well inside.
fn turns_around(block: &Block, centre: Complex, radius: f64) -> Option<usize> {
    const POINTS: usize = 12;
    let mut terms = Vec::with_capacity(POINTS);
    for k in 0..POINTS {
        let s = centre + Complex::from_polar(radius, TAU * k as f64 / POINTS as f64);
        let jet = block.jet(s).value;
        let term = (s - centre) * (jet.slope / modulus(jet.value)) / (jet.value / modulus(jet.value));
        terms.push((term.re > 0.5 && block.value(s).value.blur() < 0.5).then_some(term)?);
    }
    let mean = terms.iter().sum::<Complex>() / POINTS as f64;
    let turns = mean.re.round();
    let is_even = terms.iter().all(|term| modulus(term - turns) < 0.6 * turns);
    (is_even && modulus(mean - turns) < 0.02).then_some(turns as usize)
}
