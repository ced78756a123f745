//! A matrix with no positive entry off its diagonal is a non-singular M-matrix just if its leading pivots are positive
//! (Berman and Plemmons, Nonnegative Matrices in the Mathematical Sciences, chapter 6).

use super::{Square, UNUSABLE, are_usable, off_diagonal};
use crate::model::{Belief, Truth, Undecided};
use crate::numeric::Interval;

/// Pivots grow with every entry, so rounding all of them one way bounds the pivots.
/// Returns the least one, relative to its diagonal entry, up to the first that is not positive.
fn least_pivot(matrix: &Square, end: fn(Interval) -> f64) -> f64 {
    let entry = |i: usize, j: usize| if i == j { end(matrix[i][j]) } else { end(matrix[i][j]).min(0.0) };
    let mut rows: Vec<Vec<f64>> = (0..matrix.len()).map(|i| (0..matrix.len()).map(|j| entry(i, j)).collect()).collect();
    let mut least = f64::INFINITY;
    for k in 0..matrix.len() {
        let (done, below) = rows.split_at_mut(k + 1);
        let pivot_row = &done[k];
        least = least.min(pivot_row[k] / matrix[k][k].magnitude().clamp(f64::MIN_POSITIVE, f64::MAX));
        if least <= 0.0 {
            break;
        }
        for row in below.iter_mut().filter(|row| row[k] != 0.0) {
            let factor = Interval::point(row[k]).divide(Interval::point(pivot_row[k])).unwrap_or(Interval::ENTIRE);
            for (entry, above) in row.iter_mut().zip(pivot_row).skip(k + 1).filter(|(_, above)| **above != 0.0) {
                *entry = end(Interval::point(*entry) - factor * Interval::point(*above));
            }
        }
    }
    least
}

/// An entry off the diagonal that may be zero is taken not to be positive.
pub fn is_surely(matrix: &Square) -> bool {
    least_pivot(matrix, |entry| entry.lo) > 0.0
}

pub fn is_surely_not(matrix: &Square) -> bool {
    least_pivot(matrix, |entry| entry.hi) <= 0.0
}

/// Whether the matrix is a non-singular M-matrix.
pub fn m_matrix(matrix: &Square) -> Belief {
    let belief = |truth, margin: f64, remark: Option<&'static str>| Belief {
        truth,
        margin: margin.clamp(-1.0, 1.0),
        remark: remark.map(Undecided::because),
    };
    if !are_usable(&[matrix]) {
        return belief(Truth::Unknown, 0.0, Some(UNUSABLE));
    }
    let largest = matrix.iter().flatten().map(|entry| entry.magnitude()).fold(f64::MIN_POSITIVE, f64::max);
    let (margin, wrong_sign) =
        (least_pivot(matrix, Interval::mid), off_diagonal(matrix).map(|entry| entry.lo).fold(0.0, f64::max));
    if wrong_sign > 0.0 {
        belief(Truth::False, margin.min(-wrong_sign / largest), Some("an entry off the diagonal is positive"))
    } else if is_surely_not(matrix) {
        belief(Truth::False, margin, None)
    } else if !is_surely(matrix) {
        belief(Truth::Unknown, margin, Some("the matrix is singular within rounding"))
    } else if off_diagonal(matrix).any(|entry| entry.hi > 1e-13 * largest) {
        belief(Truth::Unknown, 0.0, Some("an entry off the diagonal may be positive"))
    } else {
        belief(Truth::True, margin, None)
    }
}

#[cfg(test)]
mod tests {
    use super::super::written;
    use super::*;

    #[test]
    fn signs_and_pivots_both_count() {
        let truth = |rows: [[f64; 2]; 2]| m_matrix(&written(rows)).truth;
        assert_eq!([truth([[1.0, -2.0], [-0.499_999_999, 1.0]]), truth([[1e-9, -1e9], [0.0, 1.0]])], [Truth::True; 2]);
        let others = [[[1.0, -2.0], [-0.5, 1.0]], [[1.0, 1e-9], [0.0, 1.0]], [[-1.0, 0.0], [0.0, -1.0]]];
        assert_eq!(others.map(truth), [Truth::False; 3]);
        assert_eq!(truth([[0.1, -0.1], [-0.1, 0.1]]), Truth::Unknown);
    }
}
