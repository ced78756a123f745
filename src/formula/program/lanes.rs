//! Several numbers treated alike, in loops that the compiler turns into vector instructions.
//!
//! No operation is fused or reordered, so each lane gets the very bits that a lone number would.

use super::Scalar;
use crate::formula::Order;
use crate::numeric::{Binary, Interval, Unary};
use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Lanes<const N: usize>(pub [f64; N]);

impl<const N: usize> Lanes<N> {
    pub const ZERO: Self = Self([0.0; N]);

    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self([value; N])
    }

    /// The sum of `columns`, each times its weight.
    #[inline(always)]
    pub fn combine<const M: usize>(columns: &[Self; M], weights: &[f64]) -> Self {
        let (mut sum, weights) = (Self::ZERO, &weights[..M]);
        for index in 0..M {
            sum = sum + columns[index] * weights[index];
        }
        sum
    }

    /// Unlike `array::from_fn`, this is always inlined, and so compiled for the caller's instruction set.
    #[inline(always)]
    pub fn from_fn(mut lane: impl FnMut(usize) -> f64) -> Self {
        let mut lanes = Self::ZERO;
        for index in 0..N {
            lanes.0[index] = lane(index);
        }
        lanes
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl<const N: usize> $operator for Lanes<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self::from_fn(|lane| self.0[lane].$method(other.0[lane]))
            }
        }

        impl<const N: usize> $operator<f64> for Lanes<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                Self::from_fn(|lane| self.0[lane].$method(other))
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div);

impl<const N: usize> Scalar for Lanes<N> {
    fn constant(nearest: f64, _: Interval) -> Self {
        Self::splat(nearest)
    }

    fn unary(self, function: Unary) -> Self {
        Self::from_fn(|lane| function.apply(self.0[lane]))
    }

    #[inline(always)]
    fn binary(self, operation: Binary, other: Self) -> Self {
        match operation {
            Binary::Add => self + other,
            Binary::Sub => self - other,
            Binary::Mul => self * other,
            Binary::Div => self / other,
            _ => Self::from_fn(|lane| operation.apply(self.0[lane], other.0[lane])),
        }
    }

    fn compare(self, order: Order, other: Self) -> Self {
        Self::from_fn(|lane| self.0[lane].compare(order, other.0[lane]))
    }

    fn choose(self, a: Self, b: Self) -> Self {
        Self::from_fn(|lane| self.0[lane].choose(a.0[lane], b.0[lane]))
    }

    fn and(self, other: Self) -> Self {
        Self::from_fn(|lane| self.0[lane].and(other.0[lane]))
    }

    fn is_false(self) -> bool {
        self.0.iter().all(|lane| lane.is_false())
    }
}
