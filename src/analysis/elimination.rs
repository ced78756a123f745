//! Gaussian elimination on discs, which encloses a determinant, and on jets, which differentiates it.

use crate::numeric::{Ball, Complex, Interval, modulus};
use std::ops::{Mul, Neg, Sub};

/// A number that elimination runs on.
pub trait Entry: Copy + PartialEq + Mul<Output = Self> + Sub<Output = Self> + Neg<Output = Self> {
    const ZERO: Self;
    /// How far from zero it surely is.
    fn merit(self) -> f64;
    /// Whether it is known well enough to divide by without looking further.
    fn is_firm(self) -> bool;
    fn recip(self) -> Self;
    fn size(self) -> f64;
    fn times(self, factor: f64) -> Self;
    /// Stands in for a pivot when none is left, given the sum of the sizes in its row.
    fn vanishing(row_size: f64) -> Self;
}

impl Entry for Ball {
    const ZERO: Self = Self::ZERO;

    fn merit(self) -> f64 {
        modulus(self.centre) - 1.000_001 * self.radius
    }

    fn is_firm(self) -> bool {
        4.0 * self.radius < self.centre.l1_norm()
    }

    fn recip(self) -> Self {
        self.recip()
    }

    fn size(self) -> f64 {
        self.magnitude()
    }

    fn times(self, factor: f64) -> Self {
        self * Interval::point(factor).into()
    }

    /// A determinant is at most the product of its rows' sums.
    fn vanishing(row_size: f64) -> Self {
        Self { centre: Complex::ZERO, radius: row_size * (1.0 + 1e-12) }
    }
}

/// A value with its derivative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet {
    pub value: Complex,
    pub slope: Complex,
}

impl Mul for Jet {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { value: self.value * other.value, slope: self.slope * other.value + self.value * other.slope }
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, slope: self.slope - other.slope }
    }
}

impl Neg for Jet {
    type Output = Self;
    fn neg(self) -> Self {
        self.times(-1.0)
    }
}

impl Entry for Jet {
    const ZERO: Self = Self { value: Complex::ZERO, slope: Complex::ZERO };

    fn merit(self) -> f64 {
        self.value.l1_norm() - 1e-150
    }

    fn is_firm(self) -> bool {
        self.merit() > 0.0
    }

    fn recip(self) -> Self {
        let value = self.value.inv();
        Self { value, slope: -self.slope * value * value }
    }

    fn size(self) -> f64 {
        self.value.l1_norm() + self.slope.l1_norm()
    }

    fn times(self, factor: f64) -> Self {
        Self { value: self.value * factor, slope: self.slope * factor }
    }

    fn vanishing(_: f64) -> Self {
        Self::ZERO
    }
}

/// `value * 2^exponent`: the determinant of a large matrix may not fit a double.
#[derive(Clone, Copy, Debug)]
pub struct Scaled<T> {
    pub value: T,
    pub exponent: i32,
}

impl<T: Entry> Scaled<T> {
    /// The number in units of `2^exponent`.
    pub fn in_units(self, exponent: i32) -> T {
        if exponent == self.exponent { self.value } else { self.value.times(2f64.powi(self.exponent - exponent)) }
    }

    pub fn product(factors: impl Iterator<Item = T>) -> Option<Self> {
        let scaled = factors.map(|value| Self { value, exponent: 0 }.normalised());
        scaled.reduce(|a, b| Self { value: a.value * b.value, exponent: a.exponent + b.exponent }.normalised())
    }

    fn normalised(self) -> Self {
        let size = self.value.size();
        if (1e-50..1e50).contains(&size) || !size.is_normal() {
            return self;
        }
        let exponent = self.exponent + size.log2() as i32;
        Self { value: self.in_units(exponent), exponent }
    }
}

/// A square matrix, stored by rows. As an iterator it yields pivots whose product is its determinant.
pub struct Elimination<T> {
    size: usize,
    entries: Vec<T>,
    done: usize,
    exchanges: bool,
}

impl<T: Entry> Elimination<T> {
    pub fn new(size: usize, entries: Vec<T>) -> Self {
        Self { size, entries, done: 0, exchanges: true }
    }

    /// Takes the pivots from the diagonal, in order.
    pub fn without_exchanges(self) -> Self {
        Self { exchanges: false, ..self }
    }

    pub fn determinant(self) -> Scaled<T> {
        Scaled::product(self).unwrap_or(Scaled { value: T::ZERO, exponent: 0 })
    }

    /// Where the best pivot is, among the remaining rows of the remaining columns up to `last_column`.
    fn best_up_to(&self, last_column: usize) -> (usize, usize) {
        let (mut best, mut most) = ((self.done, self.done), f64::NEG_INFINITY);
        for row in self.done..self.size {
            for column in self.done..=last_column {
                let entry = self.entries[row * self.size + column];
                if entry != T::ZERO && entry.merit() > most {
                    (best, most) = ((row, column), entry.merit());
                }
            }
        }
        best
    }

    /// Brings a good pivot to the diagonal, and says whether that changed the determinant's sign.
    fn exchange(&mut self) -> bool {
        let (size, k) = (self.size, self.done);
        let (mut row, mut column) = self.best_up_to(k);
        if !self.entries[row * size + column].is_firm() {
            (row, column) = self.best_up_to(size - 1);
        }
        if row != k {
            (k..size).for_each(|j| self.entries.swap(k * size + j, row * size + j));
        }
        if column != k {
            (k..size).for_each(|i| self.entries.swap(i * size + k, i * size + column));
        }
        (row != k) != (column != k)
    }
}

impl<T: Entry> Iterator for Elimination<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let (size, k) = (self.size, self.done);
        if k + 1 >= size {
            self.done = size;
            return self.entries.last().copied().filter(|_| k < size);
        }
        let flipped = self.exchanges && self.exchange();
        let pivot = self.entries[k * size + k];
        self.done += 1;
        if pivot.merit() > 0.0 {
            clear_column(&mut self.entries, size, k);
            return Some(if flipped { -pivot } else { pivot });
        }
        // What is left may be singular: replace it by a diagonal matrix that bounds its determinant.
        for (i, row) in self.entries.chunks_exact_mut(size).enumerate().skip(k) {
            let bound = T::vanishing(row[k..].iter().map(|entry| entry.size()).sum());
            row.fill(T::ZERO);
            row[i] = bound;
        }
        self.exchanges = false;
        Some(self.entries[k * size + k])
    }
}

/// Subtracts multiples of row `k` from the rows below it. Zeros are skipped, which makes sparse matrices cheap.
fn clear_column<T: Entry>(entries: &mut [T], width: usize, k: usize) {
    let (above, below) = entries.split_at_mut((k + 1) * width);
    let pivot_row = &above[k * width..];
    let inverse = pivot_row[k].recip();
    for row in below.chunks_exact_mut(width).filter(|row| row[k] != T::ZERO) {
        let factor = row[k] * inverse;
        for (entry, over) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]).filter(|(_, over)| **over != T::ZERO) {
            *entry = *entry - factor * *over;
        }
    }
}

/// Encloses the solution of a linear system; `None` if the matrix may be singular.
pub fn solve(entry: impl Fn(usize, usize) -> Ball, target: &[Ball]) -> Option<Vec<Ball>> {
    let (size, width) = (target.len(), target.len() + 1);
    let augmented = |at: usize| if at % width == size { target[at / width] } else { entry(at / width, at % width) };
    let mut entries: Vec<Ball> = (0..size * width).map(augmented).collect();
    for k in 0..size {
        let merit = |row: &usize| entries[row * width + k].merit();
        let best = (k..size).filter(|row| merit(row) > 0.0).max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
        (k..width).for_each(|j| entries.swap(k * width + j, best * width + j));
        clear_column(&mut entries, width, k);
    }
    let mut x = vec![Ball::ZERO; size];
    for (k, row) in entries.chunks_exact(width).enumerate().rev() {
        // Zeros that the matrix's pattern forces stay exact.
        let known = (k + 1..size).filter(|j| row[*j] != Ball::ZERO && x[*j] != Ball::ZERO);
        let rest = known.fold(row[size], |rest, j| rest - row[j] * x[j]);
        x[k] = if rest == Ball::ZERO { rest } else { rest * row[k].recip() };
    }
    Some(x)
}

/// The vector that a singular matrix sends to zero, scaled so that entry `column` is 1. `row` is the equation that
/// follows from the others.
pub fn null_vector(size: usize, entry: impl Fn(usize, usize) -> Ball, row: usize, column: usize) -> Option<Vec<Ball>> {
    let skip = |left_out: usize, i: usize| i + usize::from(i >= left_out);
    let target: Vec<Ball> = (0..size - 1).map(|i| -entry(skip(row, i), column)).collect();
    let mut vector = solve(|i, j| entry(skip(row, i), skip(column, j)), &target)?;
    vector.insert(column, Ball::ONE);
    Some(vector)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn determinant(size: usize, entries: &[f64]) -> Interval {
        let balls = entries.iter().map(|x| Interval::as_written(*x).into()).collect();
        Elimination::<Ball>::new(size, balls).determinant().in_units(0).parts()[0]
    }

    #[test]
    fn exchanges_keep_the_sign() {
        let value = determinant(3, &[0.0, 2.0, 1.0, 1.0, 0.0, 3.0, 4.0, 1.0, 0.0]);
        assert!(value.contains(25.0) && value.width() < 1e-12, "{value:?}");
    }

    #[test]
    fn a_matrix_of_low_rank_has_a_tight_zero_determinant() {
        let value = determinant(3, &[0.1, 0.2, 0.3, 0.2, 0.4, 0.6, 0.3, 0.6, 0.9]);
        assert!(value.contains(0.0) && value.width() < 1e-25, "{value:?}");
    }
}
