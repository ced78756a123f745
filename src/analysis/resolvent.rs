//! Bounds for large blocks, from the inverse of the characteristic matrix at one point.
//!
//! Elimination on discs overestimates by a factor that may grow exponentially with the size. These bounds do not.

use super::block::{Block, Patch};
use super::elimination::Scaled;
use crate::numeric::linalg::{Lu, Matrix, eigenvalues};
use crate::numeric::{Ball, Complex, modulus};

/// A sector that holds the determinant along a vertical segment, and turns evenly with the height.
#[derive(Clone, Copy)]
pub struct Sector {
    /// At the middle of the segment.
    pub direction: Complex,
    /// The turn from the middle to the top.
    pub swing: f64,
    /// The half-angle.
    pub spread: f64,
}

/// The factors and the inverse `C` of a matrix, after each row is scaled by a power of two to a size near 1.
struct Resolvent {
    scales: Vec<f64>,
    lu: Lu<Complex>,
    inverse: Vec<Complex>,
    moduli: Vec<f64>,
}

fn frobenius(entries: &[f64]) -> f64 {
    entries.iter().map(|x| x * x).sum::<f64>().sqrt()
}

impl Resolvent {
    fn new(size: usize, entries: &[Ball], pick: impl Fn(Ball) -> Complex) -> Option<Self> {
        let scale =
            |row: &[Ball]| (-row.iter().map(|x| x.centre.l1_norm() + x.radius).sum::<f64>().log2().round()).exp2();
        let scales: Vec<f64> = entries.chunks_exact(size).map(scale).collect();
        let lu = Lu::new(size, |i, j| pick(entries[i * size + j]) * scales[i])?;
        let inverse = lu.inverse();
        Some(Self { scales, lu, moduli: inverse.iter().map(|z| z.norm_sqr().sqrt()).collect(), inverse })
    }
}

/// With `E = (Δ(s) - Δ(centre)) C`, the logarithm of `det(I + E)` is within `f^2 / (2 - 2f)` of the trace of `E`,
/// where `f < 1` is its Frobenius norm. The patch has no width.
pub fn sector(block: &Block, segment: Patch) -> Option<Sector> {
    let (size, half) = (block.size, segment.along);
    let (here, slopes) = (block.matrix(Patch::point(segment.centre)), block.slopes(segment));
    let Resolvent { scales, lu, inverse, moduli } = Resolvent::new(size, &here, |entry| entry.centre)?;
    let (mut trace, mut trace_error, mut squares, mut row) = (0.0, 0.0, 0.0, vec![0.0; size]);
    for i in 0..size {
        row.fill(0.0);
        for j in (0..size).filter(|j| here[i * size + j] != Ball::ZERO) {
            let (doubt, slope) = (here[i * size + j].radius, slopes[i * size + j]);
            trace += scales[i] * (slope.centre * inverse[j * size + i]).re;
            trace_error += scales[i] * (doubt + half * slope.radius) * moduli[j * size + i];
            let change = scales[i] * (doubt + half * slope.magnitude());
            row.iter_mut().zip(&moduli[j * size..]).for_each(|(sum, entry)| *sum += change * entry);
        }
        squares += row.iter().map(|x| x * x).sum::<f64>();
    }
    // What the factors and the inverse lose to rounding (Higham, Accuracy and Stability of Numerical Algorithms, 9.3).
    let rounding = 8.0 * (size + 2) as f64 * f64::EPSILON * lu.factor_norms() * frobenius(&moduli);
    let norm = (squares.sqrt() + rounding) / (1.0 - rounding);
    let bound = trace_error + 3.0 * rounding + 0.5 * norm * norm / (1.0 - norm);
    let direction = lu.diagonal().map(|pivot| pivot / modulus(pivot)).product();
    // The spread also sets the next step, for which it should grow in proportion to this one.
    (rounding < 0.2 && norm < 0.8 && bound.is_finite()).then(|| Sector {
        direction,
        swing: half * trace,
        spread: bound.max(1.9 * norm),
    })
}

/// The determinant at a point, with an estimate of its error: four times the first-order effect of the entries' radii.
pub fn determinant(block: &Block, s: Complex) -> Option<Scaled<Ball>> {
    let (size, entries) = (block.size, block.matrix(Patch::point(s)));
    let factor =
        |shift: f64| Resolvent::new(size, &entries, |entry| entry.centre + Complex::new(0.0, shift * entry.radius));
    let Resolvent { scales, lu, moduli, .. } = factor(0.0).or_else(|| factor(1.0))?;
    let effect = |at: usize| scales[at / size] * entries[at].radius * moduli[at % size * size + at / size];
    // The radii stand for the rounding of the elimination too, which is as much larger as the factors have grown.
    let growth = (lu.factor_norms() / size as f64).max(1.0);
    let blur = 4.0 * growth * (0..size * size).filter(|at| entries[*at].radius != 0.0).map(effect).sum::<f64>();
    let pivots = lu.diagonal().zip(&scales).map(|(pivot, scale)| Ball::point(pivot / scale));
    Scaled::product(pivots.chain([Ball { centre: Complex::ONE, radius: blur }]))
}

/// Guesses at the roots near `s`, rightmost first, from the matrix's tangent there (Ruhe, SIAM J. Numer. Anal. 10, 1973).
pub fn tangent_roots(block: &Block, s: Complex) -> Option<Vec<Complex>> {
    let (size, here, slopes) = (block.size, block.matrix(Patch::point(s)), block.slopes(Patch::point(s)));
    let lu = Lu::new(size, |i, j| slopes[i * size + j].centre)?;
    let mut columns: Vec<_> =
        (0..size).map(|j| lu.solve((0..size).map(|i| -here[i * size + j].centre).collect())).collect();
    // The real form of a complex matrix has its eigenvalues and their conjugates. Lifting them keeps the two apart.
    let lift =
        Complex::I * 1.1 * columns.iter().map(|column| column.iter().map(|z| modulus(*z)).sum()).fold(0.0, f64::max);
    columns.iter_mut().enumerate().for_each(|(j, column)| column[j] += lift);
    let real_form = Matrix::from_fn(2 * size, 2 * size, |i, j| {
        let z = columns[j / 2][i / 2];
        [[z.re, -z.im], [z.im, z.re]][i % 2][j % 2]
    });
    let steps = eigenvalues(&real_form)?.into_iter().filter(|z| z.im > 0.0).map(|z| z - lift);
    let mut roots: Vec<Complex> =
        steps.filter(|step| modulus(*step) * block.longest_delay() < 0.6).map(|step| s + step).collect();
    roots.sort_by(|a, b| b.re.total_cmp(&a.re));
    Some(roots)
}
