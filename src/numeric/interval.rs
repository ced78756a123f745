//! Intervals of doubles, rounded outward.
//!
//! Sums, products, quotients and square roots find their rounding error exactly, so exact results stay points.
//! Other functions come from pxfm and are widened by two ulps; its error bounds are measured, not proved.

use super::{Binary, Rational, Unary};
use dashu_base::Approximation;
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub lo: f64,
    pub hi: f64,
}

/// Why an operation has no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// No point of the argument is in the function's domain.
    Outside,
    /// Some points may not be.
    Unsure,
}

pub type Enclosure = Result<Interval, Domain>;

/// Below this, the rounding error of a product may itself underflow.
const TINY: f64 = 1e-290;

impl Interval {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);
    pub const ENTIRE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const PI: Self = Self::new(PI, PI.next_up());

    pub const fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    pub const fn point(x: f64) -> Self {
        Self::new(x, x)
    }

    pub fn around(centre: f64, radius: f64) -> Self {
        match centre.is_finite() && radius.is_finite() {
            true => Self::point(centre) + Self::new(-radius, radius),
            false => Self::ENTIRE,
        }
    }

    /// Encloses the shortest decimal that prints as `x`.
    pub fn as_written(x: f64) -> Self {
        let is_short_dyadic = x.abs() < 1e7 && (x * 256.0).fract() == 0.0;
        if is_short_dyadic { Self::point(x) } else { Self::new(x.next_down(), x.next_up()) }
    }

    pub fn of_rational(value: &Rational) -> Self {
        match value.to_f64() {
            Approximation::Exact(x) => Self::point(x),
            Approximation::Inexact(x, _) => Self::new(x.next_down(), x.next_up()),
        }
    }

    /// The centre, or the finite end of a half-line.
    pub fn mid(self) -> f64 {
        match (self.lo.is_finite(), self.hi.is_finite()) {
            (true, true) => self.lo + (0.5 * self.hi - 0.5 * self.lo),
            (true, false) => self.lo,
            (false, true) => self.hi,
            (false, false) => 0.0,
        }
    }

    pub fn width(self) -> f64 {
        self.hi - self.lo
    }

    pub fn radius(self) -> f64 {
        0.5 * self.width()
    }

    /// The largest absolute value.
    pub fn magnitude(self) -> f64 {
        self.lo.abs().max(self.hi.abs())
    }

    pub fn is_point(self) -> bool {
        self.lo == self.hi
    }

    pub fn contains(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    pub fn intersect(self, other: Self) -> Option<Self> {
        self.overlaps(other).then(|| Self::new(self.lo.max(other.lo), self.hi.min(other.hi)))
    }

    pub fn widen(self, radius: f64) -> Self {
        self + Self::around(0.0, radius)
    }

    pub fn abs(self) -> Self {
        let least = if self.contains(0.0) { 0.0 } else { self.lo.abs().min(self.hi.abs()) };
        Self::new(least, self.magnitude())
    }

    pub fn divide(self, by: Self) -> Enclosure {
        if by.contains(0.0) {
            return Err(if by.is_point() { Domain::Outside } else { Domain::Unsure });
        }
        let of_sizes = |a: Self, b: Self| Self::new(quotient(a.lo, b.hi).lo, quotient(a.hi, b.lo).hi);
        let is_bounded = self.width().is_finite() && by.width().is_finite();
        let quick = if is_bounded { self.with_signs(by, of_sizes) } else { None };
        Ok(quick.unwrap_or_else(|| self.over_corners(by, quotient)))
    }

    pub fn unary(self, function: Unary) -> Enclosure {
        let (non_negative, unit) = (Self::new(0.0, f64::INFINITY), Self::new(-1.0, 1.0));
        Ok(match function {
            Unary::Neg => -self,
            Unary::Abs => self.abs(),
            Unary::Sqrt => {
                self.require(non_negative)?;
                Self::new(square_root(self.lo).lo, square_root(self.hi).hi)
            }
            Unary::Exp => self.monotone(pxfm::f_exp, 0.0).clamp(non_negative),
            Unary::ExpM1 => self.monotone(pxfm::f_expm1, 0.0),
            Unary::Log => self.require(Self::new(0f64.next_up(), f64::INFINITY))?.monotone(pxfm::f_log, 1.0),
            Unary::Log1p => self.require(Self::new((-1f64).next_up(), f64::INFINITY))?.monotone(pxfm::f_log1p, 0.0),
            Unary::Sin => self.wave(pxfm::f_sin, FRAC_PI_2),
            Unary::Cos => self.wave(pxfm::f_cos, 0.0),
            Unary::Tan if self.may_meet(FRAC_PI_2, PI) => return Err(Domain::Unsure),
            Unary::Tan => self.monotone(pxfm::f_tan, 0.0),
            Unary::Asin => self.require(unit)?.monotone(pxfm::f_asin, 0.0),
            Unary::Acos => self.require(unit)?.monotone(pxfm::f_acos, 1.0),
            Unary::Atan => self.monotone(pxfm::f_atan, 0.0),
            Unary::Sinh => self.monotone(pxfm::f_sinh, 0.0),
            Unary::Cosh => self.abs().monotone(pxfm::f_cosh, 0.0).clamp(Self::new(1.0, f64::INFINITY)),
            Unary::Tanh => self.monotone(pxfm::f_tanh, 0.0).clamp(unit),
            Unary::Powi(n) if n < 0 => return Ok(Self::ONE.divide(self)?.power(n.unsigned_abs())),
            Unary::Powi(n) => self.power(n.unsigned_abs()),
        })
    }

    pub fn binary(self, operation: Binary, other: Self) -> Enclosure {
        match operation {
            Binary::Add => Ok(self + other),
            Binary::Sub => Ok(self - other),
            Binary::Mul => Ok(self * other),
            Binary::Div => self.divide(other),
            Binary::Min => Ok(Self::new(self.lo.min(other.lo), self.hi.min(other.hi))),
            Binary::Max => Ok(Self::new(self.lo.max(other.lo), self.hi.max(other.hi))),
            Binary::Pow => self.real_power(other),
            Binary::Atan2 => self.angle(other),
        }
    }

    fn require(self, domain: Self) -> Enclosure {
        match self.intersect(domain) {
            Some(inside) if inside == self => Ok(self),
            Some(_) => Err(Domain::Unsure),
            None => Err(Domain::Outside),
        }
    }

    fn clamp(self, range: Self) -> Self {
        self.intersect(range).unwrap_or(range)
    }

    /// A product or a quotient from that of the sizes, which needs two corners only. `None` if a sign is open.
    #[inline(always)]
    fn with_signs(self, other: Self, of_sizes: impl Fn(Self, Self) -> Self) -> Option<Self> {
        let (is_negative, is_other_negative) = (self.lo < 0.0, other.lo < 0.0);
        let (a, b) = (if is_negative { -self } else { self }, if is_other_negative { -other } else { other });
        let size = (a.lo >= 0.0 && b.lo >= 0.0).then(|| of_sizes(a, b))?;
        // Subtraction from zero makes no negative zero.
        Some(if is_negative == is_other_negative { size } else { Self::new(0.0 - size.hi, 0.0 - size.lo) })
    }

    fn over_corners(self, other: Self, operation: impl Fn(f64, f64) -> Self) -> Self {
        [(self.lo, other.hi), (self.hi, other.lo), (self.hi, other.hi)]
            .into_iter()
            .fold(operation(self.lo, other.lo), |all, (a, b)| all.hull(operation(a, b)))
    }

    /// `function` is monotone here, and exact at `exact_at`.
    fn monotone(self, function: fn(f64) -> f64, exact_at: f64) -> Self {
        let at = |x: f64| if x == exact_at { Self::point(function(x)) } else { padded(function(x)) };
        if self.is_point() { at(self.lo) } else { at(self.lo).hull(at(self.hi)) }
    }

    /// Sine or cosine, whose maxima lie at `peak` plus whole turns.
    fn wave(self, function: fn(f64) -> f64, peak: f64) -> Self {
        let unit = Self::new(-1.0, 1.0);
        if !self.width().is_finite() {
            return unit;
        }
        let ends = self.monotone(function, 0.0).clamp(unit);
        if self.is_point() {
            return ends;
        }
        let lo = if self.may_meet(peak + PI, TAU) { -1.0 } else { ends.lo };
        Self::new(lo, if self.may_meet(peak, TAU) { 1.0 } else { ends.hi })
    }

    /// Whether `offset` plus a whole number of periods may lie inside.
    fn may_meet(self, offset: f64, period: f64) -> bool {
        let slack = 1e-15 * (4.0 + self.magnitude());
        ((self.lo - offset) / period - slack).ceil() <= (self.hi - offset) / period + slack
    }

    fn power(self, exponent: u32) -> Self {
        let of = |x: f64| {
            let (mut result, mut base, mut rest) = (Self::ONE, Self::point(x), exponent);
            while rest > 1 {
                if rest % 2 == 1 {
                    result = result * base;
                }
                (base, rest) = (base * base, rest / 2);
            }
            if rest == 1 { result * base } else { result }
        };
        if exponent.is_multiple_of(2) {
            Self::new(of(self.abs().lo).lo.max(0.0), of(self.magnitude()).hi)
        } else {
            Self::new(of(self.lo).lo, of(self.hi).hi)
        }
    }

    fn real_power(self, exponent: Self) -> Enclosure {
        if exponent.is_point() && exponent.lo.fract() == 0.0 && exponent.lo.abs() < 1e9 {
            return self.unary(Unary::Powi(exponent.lo as i32));
        }
        if self.lo == 0.0 && exponent.lo > 0.0 {
            let top = if self.hi == 0.0 { 0.0 } else { Self::point(self.hi).real_power(exponent)?.hi };
            return Ok(Self::new(0.0, top));
        }
        match self.unary(Unary::Log) {
            Ok(log) => (log * exponent).unary(Unary::Exp),
            // A whole exponent would be allowed, and so would a positive power of zero.
            Err(_) if exponent.lo.ceil() <= exponent.hi => Err(Domain::Unsure),
            Err(_) if self.contains(0.0) && exponent.hi > 0.0 => Err(Domain::Unsure),
            Err(domain) => Err(domain),
        }
    }

    fn angle(self, x: Self) -> Enclosure {
        if self.contains(0.0) && x.contains(0.0) {
            return Err(if self.is_point() && x.is_point() { Domain::Outside } else { Domain::Unsure });
        }
        if x.lo < 0.0 && self.lo < 0.0 && self.hi >= 0.0 {
            return Ok(Self::PI.hull(-Self::PI));
        }
        // Adding zero turns -0 into +0, on the upper side of the cut.
        Ok(self.over_corners(x, |y, x| padded(pxfm::f_atan2(y + 0.0, x))))
    }
}

fn padded(x: f64) -> Interval {
    if x.is_nan() { Interval::ENTIRE } else { Interval::new(x.next_down().next_down(), x.next_up().next_up()) }
}

/// Encloses `rounded` plus an error of the given sign; a NaN error may have either.
#[inline(always)]
fn with_error(rounded: f64, error: f64) -> Interval {
    let (is_least, is_most) = (error >= 0.0, error <= 0.0);
    if !rounded.is_normal() {
        return with_error_at_an_extreme(rounded, is_least, is_most);
    }
    // In the bits, since a branch on the error's sign would be mispredicted half the time.
    let bits = rounded.to_bits().cast_signed();
    let moved = |ulps: i64| f64::from_bits((bits + ulps * (bits >> 63 | 1)).cast_unsigned());
    Interval::new(moved(-i64::from(!is_least)), moved(i64::from(!is_most)))
}

#[cold]
fn with_error_at_an_extreme(rounded: f64, is_least: bool, is_most: bool) -> Interval {
    if rounded.is_nan() {
        return Interval::ENTIRE;
    }
    let lo = if is_least { rounded } else { rounded.next_down() };
    Interval::new(lo, if is_most { rounded } else { rounded.next_up() })
}

/// Knuth's two-sum.
#[inline(always)]
fn sum(a: f64, b: f64) -> Interval {
    let rounded = a + b;
    let part = rounded - a;
    with_error(rounded, (a - (rounded - part)) + (b - part))
}

#[inline(always)]
fn product(a: f64, b: f64) -> Interval {
    let rounded = a * b;
    if a == 0.0 || b == 0.0 {
        Interval::ZERO
    } else if rounded.abs() < TINY {
        near_underflow(rounded)
    } else {
        with_error(rounded, a.mul_add(b, -rounded))
    }
}

#[inline(always)]
fn quotient(a: f64, b: f64) -> Interval {
    let rounded = a / b;
    if a == 0.0 {
        Interval::ZERO
    } else if rounded.abs() < TINY || a.abs() < TINY {
        near_underflow(rounded)
    } else {
        with_error(rounded, (-rounded).mul_add(b, a) * b.signum())
    }
}

/// Even a result that underflows to zero keeps its sign.
#[cold]
fn near_underflow(rounded: f64) -> Interval {
    with_error(rounded, if rounded == 0.0 { rounded.signum() } else { f64::NAN })
}

fn square_root(x: f64) -> Interval {
    let rounded = x.sqrt();
    with_error(rounded, if x != 0.0 && x < TINY { f64::NAN } else { (-rounded).mul_add(rounded, x) })
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(sum(self.lo, other.lo).lo, sum(self.hi, other.hi).hi)
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.hi, -self.lo)
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.with_signs(other, |a, b| Self::new(product(a.lo, b.lo).lo, product(a.hi, b.hi).hi))
            .unwrap_or_else(|| self.over_corners(other, product))
    }
}
