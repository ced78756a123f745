//! Thresholds that rest on non-negative matrices: the next generation, M-matrices and Halanay's inequality.

mod halanay;
mod m_matrix;
mod next_generation;

pub use halanay::{ComparisonSystem, comparison_system, halanay};
pub use m_matrix::m_matrix;
pub use next_generation::next_generation;

use crate::numeric::Interval;

/// A square matrix, by rows.
pub type Square = Vec<Vec<Interval>>;

fn square(size: usize, entry: impl Fn(usize, usize) -> Interval) -> Square {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn off_diagonal(matrix: &Square) -> impl Iterator<Item = Interval> {
    matrix.iter().enumerate().flat_map(|(i, row)| row[..i].iter().chain(&row[i + 1..]).copied())
}

/// Whether the matrices are square, finite, not empty and of one size.
fn are_usable(matrices: &[&Square]) -> bool {
    let size = matrices[0].len();
    let is_usable = |row: &Vec<Interval>| row.len() == size && row.iter().all(|entry| entry.width().is_finite());
    size > 0 && matrices.iter().all(|matrix| matrix.len() == size && matrix.iter().all(is_usable))
}

const UNUSABLE: &str = "a matrix is not square and finite";

#[cfg(test)]
fn written<const N: usize>(rows: [[f64; N]; N]) -> Square {
    square(N, |i, j| Interval::as_written(rows[i][j]))
}
