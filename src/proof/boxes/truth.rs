//! The values that a condition may take in a box: true, false or undefined, in Kleene's logic.

use crate::formula::Order;
use crate::numeric::Interval;
use crate::proof::algebra::Signs;

#[derive(Clone, Copy, Debug)]
pub struct Truth {
    pub may_be_true: bool,
    may_be_false: bool,
    may_be_undefined: bool,
    /// Positive where the condition holds. For a comparison it encloses the right side less the left.
    pub margin: Interval,
}

impl Truth {
    pub const UNKNOWN: Self = Self { may_be_true: true, may_be_false: true, ..Self::UNDEFINED };
    pub const UNDEFINED: Self =
        Self { may_be_true: false, may_be_false: false, may_be_undefined: true, margin: Interval::ENTIRE };

    pub fn constant(value: bool) -> Self {
        let margin = Interval::point(if value { f64::INFINITY } else { f64::NEG_INFINITY });
        Self { may_be_true: value, may_be_false: !value, may_be_undefined: false, margin }
    }

    pub fn of_gap(order: Order, gap: Interval) -> Self {
        let (signs, meeting) = (Signs::of_range(gap), Signs::meeting(order));
        Self {
            may_be_true: signs.allows(meeting),
            may_be_false: signs.allows(!meeting),
            may_be_undefined: false,
            margin: gap,
        }
    }

    pub fn is_true(self) -> bool {
        !self.may_be_false && self.is_defined()
    }

    pub fn is_defined(self) -> bool {
        !self.may_be_undefined
    }

    pub fn is_decided(self) -> bool {
        !(self.may_be_true && self.may_be_false)
    }

    pub fn and(self, other: Self) -> Self {
        let spreads = |a: Self, b: Self| a.may_be_undefined && (b.may_be_true || b.may_be_undefined);
        Self {
            may_be_true: self.may_be_true && other.may_be_true,
            may_be_false: self.may_be_false || other.may_be_false,
            may_be_undefined: spreads(self, other) || spreads(other, self),
            margin: Interval::new(self.margin.lo.min(other.margin.lo), self.margin.hi.min(other.margin.hi)),
        }
    }

    pub fn or(self, other: Self) -> Self {
        !(!self).and(!other)
    }
}

impl std::ops::Not for Truth {
    type Output = Self;
    fn not(self) -> Self {
        Self { may_be_true: self.may_be_false, may_be_false: self.may_be_true, margin: -self.margin, ..self }
    }
}
