//! Small dense linear algebra. Eigenvalues and singular values come from faer.

use super::Complex;
use num_complex::ComplexFloat;

pub type Matrix = faer::Mat<f64>;

/// An LU factorisation with row pivoting. It skips zeros, and costs no set-up on the tiny systems that dominate here.
#[derive(Clone, Default)]
pub struct Lu<T> {
    size: usize,
    entries: Vec<T>,
    pivots: Vec<usize>,
}

impl<T: ComplexFloat<Real = f64>> Lu<T> {
    /// `None` if the matrix is singular or not finite.
    pub fn new(size: usize, entry: impl Fn(usize, usize) -> T) -> Option<Self> {
        let mut factors = Self { size, entries: Vec::new(), pivots: Vec::new() };
        factors.refactor(size, entry).map(|()| factors)
    }

    /// Like [`Self::new`], in the storage of an earlier factorisation.
    pub fn refactor(&mut self, size: usize, entry: impl Fn(usize, usize) -> T) -> Option<()> {
        self.size = size;
        let Self { entries, pivots, .. } = self;
        entries.clear();
        pivots.clear();
        (0..size).for_each(|row| entries.extend((0..size).map(|column| entry(row, column))));
        for k in 0..size {
            let weight = |row: &usize| entries[row * size + k].l1_norm();
            let best = (k..size).max_by(|a, b| weight(a).total_cmp(&weight(b)))?;
            if !weight(&best).is_normal() {
                return None;
            }
            pivots.push(best);
            for column in 0..size {
                entries.swap(k * size + column, best * size + column);
            }
            let (done, below) = entries.split_at_mut((k + 1) * size);
            let pivot_row = &done[k * size..];
            for row in below.chunks_exact_mut(size).filter(|row| !row[k].is_zero()) {
                let factor = row[k] / pivot_row[k];
                row[k] = factor;
                for (entry, above) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                    *entry = *entry - factor * *above;
                }
            }
        }
        Some(())
    }

    pub fn solve_in_place(&self, x: &mut [T]) {
        let dot = |row: &[T], x: &[T]| row.iter().zip(x).fold(T::zero(), |sum, (a, b)| sum + *a * *b);
        for (k, pivot) in self.pivots.iter().enumerate() {
            x.swap(k, *pivot);
        }
        let rows = self.entries.chunks_exact(self.size.max(1)).enumerate();
        for (k, row) in rows.clone() {
            x[k] = x[k] - dot(&row[..k], x);
        }
        for (k, row) in rows.rev() {
            x[k] = (x[k] - dot(&row[k + 1..], &x[k + 1..])) / row[k];
        }
    }

    pub fn solve(&self, mut x: Vec<T>) -> Vec<T> {
        self.solve_in_place(&mut x);
        x
    }

    /// Of the lower factor below the diagonal, and of the upper one elsewhere.
    pub fn entry(&self, row: usize, column: usize) -> T {
        self.entries[row * self.size + column]
    }

    /// The row of the matrix that pivoting brought to `row`.
    pub fn source_of(&self, row: usize) -> usize {
        let exchanges = self.pivots.iter().copied().enumerate().rev();
        exchanges.fold(row, |at, (a, b)| if at == a || at == b { a + b - at } else { at })
    }

    /// The inverse by rows. Sparse factors make it cheap.
    pub fn inverse(&self) -> Vec<T> {
        let size = self.size;
        let (mut inverse, mut row) = (vec![T::zero(); size * size], vec![T::zero(); size]);
        (0..size).for_each(|k| inverse[k * size + self.source_of(k)] = T::one());
        let mut substitute = |k: usize, known: std::ops::Range<usize>, factor: T| {
            row.copy_from_slice(&inverse[k * size..][..size]);
            for (j, entry) in known.map(|j| (j, self.entries[k * size + j])).filter(|(_, entry)| !entry.is_zero()) {
                row.iter_mut().zip(&inverse[j * size..]).for_each(|(x, other)| *x = *x - entry * *other);
            }
            inverse[k * size..].iter_mut().zip(&row).for_each(|(x, value)| *x = *value * factor);
        };
        (0..size).for_each(|k| substitute(k, 0..k, T::one()));
        (0..size).rev().for_each(|k| substitute(k, k + 1..size, self.entries[k * size + k].recip()));
        inverse
    }

    /// Numbers whose product is the determinant.
    pub fn diagonal(&self) -> impl Iterator<Item = T> {
        let entries = self.entries.iter().step_by(self.size + 1).zip(self.pivots.iter().enumerate());
        entries.map(|(entry, (k, pivot))| if k == *pivot { *entry } else { -*entry })
    }

    /// A bound on the product of the factors' Frobenius norms.
    pub fn factor_norms(&self) -> f64 {
        let squares = |part: &[T]| part.iter().map(|x| x.l1_norm().powi(2)).sum::<f64>();
        let rows = self.entries.chunks_exact(self.size.max(1)).enumerate();
        let (lower, upper) =
            rows.fold((0.0, 0.0), |(l, u), (k, row)| (l + 1.0 + squares(&row[..k]), u + squares(&row[k..])));
        f64::sqrt(lower * upper)
    }

    /// The columns of the inverse.
    pub fn inverse_columns(&self) -> Vec<Vec<T>> {
        let unit = |j| (0..self.size).map(|i| if i == j { T::one() } else { T::zero() }).collect();
        (0..self.size).map(|j| self.solve(unit(j))).collect()
    }
}

/// Scales `d` for which `a[i][j]*d[j]/d[i]` has rows and columns of like size (Osborne's iteration).
pub fn balancing(size: usize, weight: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let mut scales = vec![1.0; size];
    for _ in 0..30 {
        let mut settled = true;
        for i in 0..size {
            let others = (0..size).filter(|j| *j != i);
            let row: f64 = others.clone().map(|j| weight(i, j) * scales[j] / scales[i]).sum();
            let column: f64 = others.map(|j| weight(j, i) * scales[i] / scales[j]).sum();
            let ratio = row / column;
            if ratio.is_normal() && !(0.2..5.0).contains(&ratio) {
                scales[i] *= (0.5 * ratio.log2()).round().exp2();
                settled = false;
            }
        }
        if settled {
            break;
        }
    }
    scales
}

/// The eigenvalues of a matrix that may be badly scaled; faer does not balance.
pub fn eigenvalues(matrix: &Matrix) -> Option<Vec<Complex>> {
    if !matrix.is_all_finite() {
        return None;
    }
    let size = matrix.nrows();
    let scales = balancing(size, |i, j| matrix[(i, j)].abs());
    Matrix::from_fn(size, size, |i, j| matrix[(i, j)] * scales[j] / scales[i]).eigenvalues().ok()
}

/// The shortest `x` that brings `matrix * x` closest to `target`, ignoring directions weaker than `cutoff` times the strongest.
pub fn least_squares(matrix: &Matrix, target: &[f64], cutoff: f64) -> Option<Vec<f64>> {
    if !matrix.is_all_finite() || matrix.nrows() == 0 || matrix.ncols() == 0 {
        return None;
    }
    let svd = matrix.thin_svd().ok()?;
    let strengths = svd.S().column_vector();
    let mut x = vec![0.0; matrix.ncols()];
    for k in (0..strengths.nrows()).filter(|k| strengths[*k] > cutoff * strengths[0]) {
        let along: f64 = target.iter().enumerate().map(|(i, b)| svd.U()[(i, k)] * b).sum();
        for (j, x) in x.iter_mut().enumerate() {
            *x += svd.V()[(j, k)] * along / strengths[k];
        }
    }
    Some(x)
}

/// The least pivot of elimination without row exchanges, relative to its diagonal entry, stopping at the first that
/// is not positive. With no positive entry off the diagonal, it is positive just for a non-singular M-matrix.
pub fn least_leading_pivot(size: usize, entries: &mut [f64]) -> f64 {
    let mut least = f64::INFINITY;
    let diagonal: Vec<f64> = (0..size).map(|k| entries[k * size + k].abs()).collect();
    for k in 0..size {
        let (done, below) = entries.split_at_mut((k + 1) * size);
        let pivot_row = &done[k * size..];
        if !pivot_row[k].is_finite() {
            return f64::NEG_INFINITY;
        }
        least = least.min(pivot_row[k] / diagonal[k].max(f64::MIN_POSITIVE));
        if least <= 0.0 {
            break;
        }
        for row in below.chunks_exact_mut(size).filter(|row| row[k] != 0.0) {
            let factor = row[k] / pivot_row[k];
            row[k..].iter_mut().zip(&pivot_row[k..]).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    least
}

/// The sets of indices that all reach each other along `linked`: the diagonal blocks of a block-triangular form.
pub fn irreducible_blocks(size: usize, linked: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut reaches: Vec<Vec<bool>> = (0..size).map(|i| (0..size).map(|j| i == j || linked(i, j)).collect()).collect();
    for via in 0..size {
        let onward = reaches[via].clone();
        for row in reaches.iter_mut().filter(|row| row[via]) {
            row.iter_mut().zip(&onward).for_each(|(entry, further)| *entry |= further);
        }
    }
    let block_of = |i: usize| (0..size).filter(|j| reaches[i][*j] && reaches[*j][i]).collect::<Vec<_>>();
    (0..size).map(|i| (i, block_of(i))).filter(|(i, block)| block[0] == *i).map(|(_, block)| block).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solving_needs_no_leading_pivot() {
        let rows = [[0.0, 2.0, 1.0], [1.0, 0.0, 3.0], [4.0, 1.0, 0.0]];
        let x = Lu::new(3, |i, j| rows[i][j]).unwrap().solve(vec![7.0, 10.0, 6.0]);
        assert!(x.iter().zip([1.0, 2.0, 3.0]).all(|(x, exact): (&f64, f64)| (x - exact).abs() < 1e-14), "{x:?}");
    }

    #[test]
    fn an_overflow_is_no_m_matrix() {
        assert!(least_leading_pivot(1, &mut [f64::NEG_INFINITY]) < 0.0);
    }

    #[test]
    fn the_inverse_by_rows_undoes_the_exchanges() {
        let rows = [[0.0, 2.0, 1.0], [1.0, 0.0, 3.0], [4.0, 1.0, 0.0]];
        let lu = Lu::new(3, |i, j| rows[i][j]).unwrap();
        let adjugate = [-3.0, 1.0, 6.0, 12.0, -4.0, 1.0, 1.0, 8.0, -2.0];
        assert!(lu.inverse().iter().zip(adjugate).all(|(x, exact): (&f64, f64)| (25.0 * x - exact).abs() < 1e-13));
        assert!((lu.diagonal().product::<f64>() - 25.0).abs() < 1e-13);
    }

    #[test]
    fn eigenvalues_survive_bad_scaling() {
        let rows = [[-2.0, 1e14, 0.0], [1e-14, -2.0, 1e14], [0.0, 1e-14, -2.0]];
        let values = eigenvalues(&Matrix::from_fn(3, 3, |i, j| rows[i][j])).unwrap();
        let rightmost = values.iter().map(|z| z.re).fold(f64::MIN, f64::max);
        assert!((rightmost - (2f64.sqrt() - 2.0)).abs() < 1e-12);
    }
}
