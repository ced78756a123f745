//! The signs that a quantity may have.

use crate::formula::Order;
use crate::numeric::Interval;
use std::cmp::Ordering;
use std::ops::{Add, BitAnd, BitOr, Mul, Neg, Not};

/// A subset of {negative, zero, positive}.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NOT_POSITIVE: Self = Self(3);
    pub const NOT_ZERO: Self = Self(5);
    pub const NOT_NEGATIVE: Self = Self(6);
    pub const ANY: Self = Self(7);

    pub fn of<T: Ord + Default>(value: &T) -> Self {
        match value.cmp(&T::default()) {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }

    pub fn of_range(range: Interval) -> Self {
        let excluded = [range.lo >= 0.0, range.lo > 0.0 || range.hi < 0.0, range.hi <= 0.0];
        !Self(u8::from(excluded[0]) | u8::from(excluded[1]) << 1 | u8::from(excluded[2]) << 2)
    }

    /// The signs of `b - a` for which `a` stands in this order to `b`.
    pub fn meeting(order: Order) -> Self {
        match order {
            Order::Less => Self::POSITIVE,
            Order::AtMost => Self::NOT_NEGATIVE,
            Order::Equal => Self::ZERO,
        }
    }

    /// The least closed interval that holds every number with one of these signs.
    pub fn range(self) -> Interval {
        let end = |side: Self, far: f64| if self.allows(side) { far } else { 0.0 };
        Interval::new(end(Self::NEGATIVE, f64::NEG_INFINITY), end(Self::POSITIVE, f64::INFINITY))
    }

    pub fn allows(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    pub fn is_within(self, other: Self) -> bool {
        self & other == self
    }

    pub fn is_settled(self) -> bool {
        self.0.count_ones() <= 1
    }

    /// Whether both strict signs remain.
    pub fn is_two_sided(self) -> bool {
        Self::NOT_ZERO.is_within(self)
    }

    pub fn each(self) -> impl Iterator<Item = Self> {
        [Self::NEGATIVE, Self::ZERO, Self::POSITIVE].into_iter().filter(move |sign| self.allows(*sign))
    }

    pub fn power(self, exponent: i32) -> Self {
        match exponent {
            0 => Self::POSITIVE,
            _ if exponent % 2 == 0 => (self | -self) & Self::NOT_NEGATIVE,
            _ => self,
        }
    }

    fn combine(self, other: Self, single: impl Fn(Self, Self) -> Self) -> Self {
        self.each().fold(Self::NONE, |all, a| other.each().fold(all, |all, b| all | single(a, b)))
    }
}

impl BitAnd for Signs {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Self;
    fn not(self) -> Self {
        Self(!self.0 & Self::ANY.0)
    }
}

impl Neg for Signs {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0 >> 2 | self.0 & 2 | (self.0 & 1) << 2)
    }
}

impl Add for Signs {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, |a, b| match (a, b) {
            (Self::ZERO, sign) | (sign, Self::ZERO) => sign,
            _ if a == b => a,
            _ => Self::ANY,
        })
    }
}

impl Mul for Signs {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.combine(other, |a, b| match a {
            Self::POSITIVE => b,
            Self::NEGATIVE => -b,
            _ => Self::ZERO,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arithmetic_of_signs_covers_that_of_integers() {
        for (a, b) in (-2..=2i32).flat_map(|a| (-2..=2i32).map(move |b| (a, b))) {
            let (of_a, of_b) = (Signs::of(&a), Signs::of(&b));
            assert!(Signs::of(&(a + b)).is_within(of_a + of_b));
            assert_eq!(Signs::of(&(a * b)), of_a * of_b);
            assert_eq!(Signs::of(&a.pow(b.unsigned_abs())), of_a.power(b.abs()));
            assert_eq!(Signs::of_range(Interval::point(a.into())), of_a);
        }
    }
}
