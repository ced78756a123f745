//! A number with a first-order estimate of its rounding error (running error analysis: Higham, Accuracy and
//! Stability of Numerical Algorithms, 3.3). Unlike an interval it follows one branch of a condition, and bounds nothing.

use super::Scalar;
use crate::formula::Order;
use crate::numeric::{Binary, Interval, Unary};

#[derive(Clone, Copy, Debug)]
pub struct Rounded {
    pub value: f64,
    pub error: f64,
}

impl Rounded {
    pub fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// The result of one more rounding. An inherited error that is not finite is dropped.
    pub fn new(value: f64, inherited: f64) -> Self {
        Self { value, error: f64::EPSILON * value.abs() + if inherited.is_finite() { inherited } else { 0.0 } }
    }
}

impl Scalar for Rounded {
    fn constant(nearest: f64, _: Interval) -> Self {
        Self::exact(nearest)
    }

    fn unary(self, function: Unary) -> Self {
        let value = function.apply(self.value);
        Self::new(value, (function.apply(self.value + self.error) - value).abs())
    }

    #[inline(always)]
    fn binary(self, operation: Binary, other: Self) -> Self {
        let (a, b) = (self.value, other.value);
        let value = operation.apply(a, b);
        let change = |a, b| (operation.apply(a, b) - value).abs();
        let inherited = match operation {
            Binary::Add | Binary::Sub => self.error + other.error,
            Binary::Mul => self.error * b.abs() + other.error * a.abs(),
            _ => change(a + self.error, b) + change(a, b + other.error),
        };
        Self::new(value, inherited)
    }

    fn compare(self, order: Order, other: Self) -> Self {
        Self::exact(self.value.compare(order, other.value))
    }

    fn choose(self, a: Self, b: Self) -> Self {
        Self { value: self.value.choose(a.value, b.value), error: self.value.choose(a.error, b.error) }
    }

    fn is_false(self) -> bool {
        self.value.is_false()
    }
}
