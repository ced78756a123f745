//! Newton's linear systems, one for each mode of the implicit method, solved side by side in vector lanes.

use crate::formula::Lanes;
use crate::numeric::Complex;
use crate::numeric::linalg::Lu;

const MODES: usize = 4;

/// A complex number for each mode: the real parts, and then the imaginary parts.
pub type ByMode = Lanes<{ 2 * MODES }>;

/// The LU factors of every mode, with the diagonal inverted.
#[derive(Clone)]
pub struct Factors {
    size: usize,
    entries: Vec<ByMode>,
    /// The row of each mode's matrix that pivoting brought here.
    sources: Vec<[usize; MODES]>,
    unknowns: Vec<ByMode>,
    scratch: Lu<Complex>,
}

impl Factors {
    pub fn new(size: usize) -> Self {
        let (entries, unknowns) = (vec![Lanes::ZERO; size * size], vec![Lanes::ZERO; size]);
        Self { size, entries, sources: vec![[0; MODES]; size], unknowns, scratch: Lu::default() }
    }

    /// `matrix` is by rows. `None` if it is singular.
    pub fn set(&mut self, mode: usize, matrix: &[Complex]) -> Option<()> {
        let size = self.size;
        self.scratch.refactor(size, |row, column| matrix[row * size + column])?;
        for row in 0..size {
            self.sources[row][mode] = self.scratch.source_of(row);
            for (column, entry) in self.entries[row * size..][..size].iter_mut().enumerate() {
                let value = self.scratch.entry(row, column);
                let value = if row == column { value.inv() } else { value };
                (entry.0[mode], entry.0[MODES + mode]) = (value.re, value.im);
            }
        }
        Some(())
    }

    #[inline(always)]
    pub fn solve_in_place(&mut self, vector: &mut [ByMode]) {
        let size = self.size;
        for row in 0..size {
            let mut value = Lanes::from_fn(|lane| vector[self.sources[row][lane % MODES]].0[lane]);
            for (entry, known) in self.entries[row * size..][..row].iter().zip(&self.unknowns) {
                value = value - product(entry, known);
            }
            self.unknowns[row] = value;
        }
        for row in (0..size).rev() {
            let (mut value, entries) = (self.unknowns[row], &self.entries[row * size..][..size]);
            for column in (row + 1..size).rev() {
                value = value - product(&entries[column], &vector[column]);
            }
            vector[row] = product(&entries[row], &value);
        }
    }
}

#[inline(always)]
fn product(a: &ByMode, b: &ByMode) -> ByMode {
    let mut product = Lanes::ZERO;
    for re in 0..MODES {
        let im = MODES + re;
        (product.0[re], product.0[im]) = (a.0[re] * b.0[re] - a.0[im] * b.0[im], a.0[re] * b.0[im] + a.0[im] * b.0[re]);
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mode_is_solved_with_its_own_pivots() {
        // The largest entry of a column is in another row for each mode.
        let entry = |mode: usize, row: usize, column: usize| {
            Complex::new(((row + mode) % 3 + column).pow(2) as f64, f64::from(row == column) + 0.1 * mode as f64)
        };
        let exact = [Complex::new(1.0, 2.0), Complex::new(-3.0, 0.5), Complex::new(0.0, 1.0)];
        let (mut factors, mut vector) = (Factors::new(3), [ByMode::ZERO; 3]);
        for mode in 0..MODES {
            let matrix: Vec<Complex> = (0..9).map(|index| entry(mode, index / 3, index % 3)).collect();
            factors.set(mode, &matrix).unwrap();
            for (row, Lanes(sum)) in matrix.chunks(3).zip(&mut vector) {
                let value: Complex = row.iter().zip(exact).map(|(a, x)| a * x).sum();
                (sum[mode], sum[MODES + mode]) = (value.re, value.im);
            }
        }
        factors.solve_in_place(&mut vector);
        for (Lanes(found), x) in vector.iter().zip(exact) {
            assert!((0..MODES).all(|mode| (Complex::new(found[mode], found[MODES + mode]) - x).norm() < 1e-12));
        }
    }
}
