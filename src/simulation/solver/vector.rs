//! The choice of instruction set, at run time.

use crate::formula::Lanes;

/// Runs `job` compiled for the widest vectors that this processor has. That covers only what is inlined into it.
#[inline(always)]
pub fn with_widest<R>(job: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f")]
        fn with_avx512<R>(job: impl FnOnce() -> R) -> R {
            job()
        }

        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(job: impl FnOnce() -> R) -> R {
            job()
        }

        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has just been found to have the feature.
            return unsafe { with_avx512(job) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: as above.
            return unsafe { with_avx2(job) };
        }
    }
    job()
}

/// Turns rows into columns.
#[inline(always)]
pub fn transpose(rows: &[&[f64; 8]; 8], columns: &mut [Lanes<8>; 8]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just been found to have the feature.
        return unsafe { transpose_with_avx2(rows, columns) };
    }
    *columns = std::array::from_fn(|column| Lanes::from_fn(|row| rows[row][column]));
}

/// In blocks of four by four. From plain loops the compiler moves one number at a time.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn transpose_with_avx2(rows: &[&[f64; 8]; 8], columns: &mut [Lanes<8>; 8]) {
    use std::arch::x86_64::{_mm256_setr_pd, _mm256_unpackhi_pd, _mm256_unpacklo_pd};
    for column in [0, 2, 4, 6] {
        for row in [0, 4] {
            let pairs = |a: &[f64; 8], b: &[f64; 8]| _mm256_setr_pd(a[column], a[column + 1], b[column], b[column + 1]);
            let (even, odd) = (pairs(rows[row], rows[row + 2]), pairs(rows[row + 1], rows[row + 3]));
            let [first, second]: [[f64; 4]; 2] =
                bytemuck::cast([_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]);
            columns[column].0[row..row + 4].copy_from_slice(&first);
            columns[column + 1].0[row..row + 4].copy_from_slice(&second);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::array::from_fn;

    #[test]
    fn each_entry_crosses_the_diagonal() {
        let rows: [[f64; 8]; 8] = from_fn(|row| from_fn(|column| (10 * row + column) as f64));
        let mut columns = [Lanes([0.0; 8]); 8];
        transpose(&rows.each_ref(), &mut columns);
        assert_eq!(columns.map(|column| column.0), from_fn(|column| from_fn(|row| rows[row][column])));
    }
}
