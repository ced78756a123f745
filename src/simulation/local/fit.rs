//! A stretch of a solution as a sum of exponentials, by a matrix pencil (Hua and Sarkar, 1990).
//!
//! The matrix `X[i, j] = u(s_i + t_j)` has one rank for each exponential, and the same matrix a short `shift` later
//! multiplies each by `exp(exponent*shift)`. The times are irregular, so that no frequency passes for another.

use crate::numeric::linalg::{Lu, Matrix};
use crate::numeric::{Complex, Interval, max_abs};
use std::f64::consts::{PI, TAU};

/// How many times its first-order estimate an error is taken to be.
const SAFETY: f64 = 10.0;
/// A state is magnified to the size of the largest. One that may be the rounding of others, by no more than this.
const MAGNIFICATION: f64 = 1e3;
/// A state smaller than this many times the square of the largest may be driven by nonlinear terms alone. Magnified,
/// it would show twice the true rate of growth.
const ABOVE_SQUARES: f64 = 1e30;

/// A second shift, this many times shorter, tells how many whole turns the first one hides.
const SHORTER: f64 = 7.0;

/// An exponential `exp((rate + i*frequency)*t)`, with its conjugate if it has one.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub rate: Interval,
    pub frequency: Interval,
}

impl Mode {
    pub(super) fn oscillates(&self) -> bool {
        self.frequency.lo > 0.0
    }

    /// The modulus of the exponent.
    pub(super) fn size(&self) -> f64 {
        self.rate.mid().hypot(self.frequency.mid())
    }

    pub(super) fn is_within(&self, relative_error: f64) -> bool {
        self.rate.width() <= relative_error * self.size()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub mode: Mode,
    /// Relative to the signal.
    pub amplitude: f64,
    /// 2 for a conjugate pair.
    pub roots: usize,
}

#[derive(Clone, Debug)]
pub struct Fit {
    /// Rightmost first.
    pub terms: Vec<Term>,
    /// What the terms leave unexplained, or the error of the data if that is more. Relative to the signal.
    pub noise: f64,
    pub window: Interval,
    /// A term that grew faster than this would have swamped the window.
    ceiling: f64,
}

pub struct Signal<'s> {
    pub read: &'s dyn Fn(f64, &mut [f64]),
    pub channels: usize,
    pub window: Interval,
    /// Under three times the shortest period, and well under the window.
    pub shift: f64,
    /// The relative error of the values.
    pub noise: f64,
}

impl Fit {
    /// Finds up to two thirds of `size` exponentials. `None` if the signal vanishes or is not finite.
    pub fn new(signal: &Signal, size: usize) -> Option<Self> {
        let trend = signal.trend()?;
        let samples = Samples::take(signal, trend, size)?;
        let (pivots, residual) = samples.skeleton(3.0 * signal.noise, 2 * size / 3);
        let noise = residual.max(signal.noise);
        let mut terms: Vec<Term> = samples
            .multipliers(&pivots, signal)?
            .iter()
            .filter(|multiplier| multiplier.value.im >= 0.0)
            .map(|multiplier| multiplier.term(noise, trend, signal.shift))
            .collect();
        terms.sort_by(|a, b| b.mode.rate.mid().total_cmp(&a.mode.rate.mid()));
        Some(Self { terms, noise, window: signal.window, ceiling: trend - noise.ln() / (0.5 * signal.window.width()) })
    }

    pub fn rank(&self) -> usize {
        self.terms.iter().map(|term| term.roots).sum()
    }

    /// The terms that stand clear of the noise and have at least the amplitude given.
    pub fn stronger_than(&self, amplitude: f64) -> impl Iterator<Item = &Term> + Clone {
        let least = amplitude.max(30.0 * self.noise);
        self.terms.iter().filter(move |term| term.amplitude >= least)
    }

    /// Encloses every term that may be the rightmost. One weaker than `faint` counts only if it surely is.
    /// `None` if the noise could hide a term that is not weak.
    pub fn leading(&self, faint: f64) -> Option<Mode> {
        if self.noise > 3e-5 {
            return None;
        }
        let surest = self.stronger_than(0.0).map(|term| term.mode).max_by(|a, b| a.rate.lo.total_cmp(&b.rate.lo))?;
        let rivals = self.stronger_than(faint).map(|term| term.mode).filter(|mode| mode.rate.hi >= surest.rate.lo);
        let leading = rivals.fold(surest, |all, rival| Mode {
            rate: Interval::new(all.rate.lo, all.rate.hi.max(rival.rate.hi.min(self.ceiling))),
            frequency: all.frequency.hull(rival.frequency),
        });
        leading.rate.width().is_finite().then_some(leading)
    }
}

impl Signal<'_> {
    /// The mean growth rate over the window. Taking it out gives every sample a like error.
    fn trend(&self) -> Option<f64> {
        let mut values = vec![0.0; self.channels];
        let mut size_near = |share: f64| {
            [0.0, 0.031, 0.073, 0.1].iter().fold(0.0, |most: f64, offset| {
                (self.read)(self.window.lo + (share + offset) * self.window.width(), &mut values);
                most.max(max_abs(&values))
            })
        };
        let trend = (size_near(0.89) / size_near(0.0)).ln() / (0.89 * self.window.width());
        trend.is_finite().then_some(trend)
    }
}

#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
}

/// Each column holds `rows` samples, then the same samples one shift later. The largest is 1.
struct Samples {
    rows: usize,
    columns: Vec<Vec<f64>>,
    /// A sample's time in the window is its column's start plus its row's offset.
    starts: Vec<f64>,
    offsets: Vec<f64>,
    trend: f64,
    /// What each channel has been multiplied by.
    weights: Vec<f64>,
}

impl Samples {
    fn take(signal: &Signal, trend: f64, size: usize) -> Option<Self> {
        let half = 0.5 * (signal.window.width() - signal.shift);
        let mut random = fastrand::Rng::with_seed(1);
        let mut scatter = |count: usize| -> Vec<f64> {
            (0..count).map(|i| half * (i as f64 + 0.9 * random.f64()) / count as f64).collect()
        };
        let offsets = scatter((2 * size / (signal.channels + 1)).max(size / 5).max(3));
        let rows = offsets.len() * signal.channels;
        let both = offsets.iter().copied().chain(offsets.iter().map(|offset| offset + signal.shift));
        let both: Vec<(f64, f64)> = both.map(|offset| (offset, (-trend * offset).exp())).collect();
        let column = |start: f64| {
            let (mut column, level) = (vec![0.0; 2 * rows], (-trend * start).exp());
            for (values, (offset, weight)) in column.chunks_exact_mut(signal.channels).zip(&both) {
                (signal.read)(signal.window.lo + start + offset, values);
                values.iter_mut().for_each(|value| *value *= level * weight);
            }
            column
        };
        let starts = scatter(size);
        let columns = starts.iter().copied().map(column).collect();
        let mut samples = Self { rows, columns, starts, offsets, trend, weights: Vec::new() };
        samples.equalise(signal.channels, (trend * signal.window.width()).exp().max(1.0));
        samples.columns.iter().flatten().all(|value| value.is_finite()).then_some(samples)
    }

    /// `gain` is the growth over the window, which the samples have had taken out.
    fn equalise(&mut self, channels: usize, gain: f64) {
        let sizes_in = |columns: &[Vec<f64>]| {
            let mut sizes = vec![0.0f64; channels];
            for values in columns.iter().flat_map(|column| column.chunks_exact(channels)) {
                sizes.iter_mut().zip(values).for_each(|(size, value)| *size = size.max(value.abs()));
            }
            sizes
        };
        let halves = self.columns.split_at(self.columns.len() / 2);
        let (early, late) = (sizes_in(halves.0), sizes_in(halves.1));
        let largest = max_abs(early.iter().chain(&late));
        let least_linear = (ABOVE_SQUARES * gain * largest).clamp(1e-200, MAGNIFICATION.recip()) * largest;
        let weight = |(early, late): (&f64, &f64)| {
            // However small, a state that gains on the rest will lead. Far below their rounding, it is not that either.
            let may_lead = *late > 2.0 * early || (*late > 0.5 * early && *late < 1e-20 * largest);
            early.max(*late).max(if may_lead { least_linear } else { largest / MAGNIFICATION }).recip()
        };
        self.weights = early.iter().zip(&late).map(weight).collect();
        for values in self.columns.iter_mut().flat_map(|column| column.chunks_exact_mut(channels)) {
            values.iter_mut().zip(&self.weights).for_each(|(value, weight)| *value *= weight);
        }
    }

    /// Elimination with full pivoting: the rows and columns that carry the signal, and the largest entry left over.
    fn skeleton(&self, cutoff: f64, most: usize) -> (Vec<Pivot>, f64) {
        let mut left = self.columns.clone();
        let mut pivots = Vec::new();
        while pivots.len() < most {
            let sizes = left.iter().map(|column| max_abs(&column[..self.rows])).enumerate();
            let Some((column, size)) = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > cutoff) else {
                break;
            };
            let chosen = left[column].clone();
            let row = chosen.iter().position(|value| value.abs() == size).unwrap_or(0);
            for other in left.iter_mut().filter(|other| other[row] != 0.0) {
                let factor = other[row] / chosen[row];
                other.iter_mut().zip(&chosen).for_each(|(value, part)| *value -= factor * part);
            }
            pivots.push(Pivot { row, column });
        }
        (pivots, max_abs(left.iter().flatten()))
    }

    /// One row in the pivots' columns, the shorter shift later.
    fn soon_after(&self, signal: &Signal, row: usize, pivots: &[Pivot]) -> Vec<f64> {
        let (channel, mut values) = (row % signal.channels, vec![0.0; signal.channels]);
        let entry = |pivot: &Pivot| {
            let time = self.starts[pivot.column] + self.offsets[row / signal.channels] + signal.shift / SHORTER;
            (signal.read)(signal.window.lo + time, &mut values);
            values[channel] * (-self.trend * time).exp() * self.weights[channel]
        };
        pivots.iter().map(entry).collect()
    }

    /// The eigenvalues of the pencil that the pivots pick out.
    fn multipliers(&self, pivots: &[Pivot], signal: &Signal) -> Option<Vec<Multiplier>> {
        let rank = Some(pivots.len()).filter(|rank| *rank > 0)?;
        let entry = |later: usize, i: usize, j: usize| self.columns[pivots[j].column][later + pivots[i].row];
        let before = Lu::new(rank, |i, j| entry(0, i, j))?;
        let step: Vec<Vec<f64>> =
            (0..rank).map(|j| before.solve((0..rank).map(|i| entry(self.rows, i, j)).collect())).collect();
        let eigen = Some(Matrix::from_fn(rank, rank, |i, j| step[j][i])).filter(Matrix::is_all_finite)?.eigen().ok()?;
        let right = eigen.U();
        let shape = |k: usize| (0..rank).map(|i| (0..rank).map(|j| right[(j, k)] * entry(0, i, j)).sum()).collect();
        let shapes: Vec<Vec<Complex>> = (0..rank).map(shape).collect();
        let left = Lu::new(rank, |i, k| shapes[k][i])?.inverse_columns();
        let weights = Lu::new(rank, |j, k| right[(j, k)])?.inverse_columns();
        let soon: Vec<Vec<f64>> = pivots.iter().map(|pivot| self.soon_after(signal, pivot.row, pivots)).collect();
        let shape_soon = |i: usize, k: usize| (0..rank).map(|j| right[(j, k)] * soon[i][j]).sum::<Complex>();
        let multiplier = |k: usize| Multiplier {
            rough_angle: SHORTER * (0..rank).map(|i| left[i][k] * shape_soon(i, k)).sum::<Complex>().arg(),
            value: eigen.S().column_vector()[k],
            condition: length(left.iter().map(|column| column[k])) * length((0..rank).map(|j| right[(j, k)])),
            amplitude: largest(shapes[k].iter().copied()) * largest(weights.iter().map(|column| column[k])),
        };
        Some((0..rank).map(multiplier).collect())
    }
}

fn length(vector: impl Iterator<Item = Complex>) -> f64 {
    vector.map(|z| z.norm_sqr()).sum::<f64>().sqrt()
}

fn largest(vector: impl Iterator<Item = Complex>) -> f64 {
    vector.map(|z| z.norm_sqr()).fold(0.0, f64::max).sqrt()
}

/// What one shift does to one exponential.
struct Multiplier {
    value: Complex,
    /// Its angle with the whole turns included, as the shorter shift gives it.
    rough_angle: f64,
    /// How far the value moves for a unit error in the samples. Exponents too close to tell apart make it large.
    condition: f64,
    amplitude: f64,
}

impl Multiplier {
    fn term(&self, noise: f64, trend: f64, shift: f64) -> Term {
        let (modulus, angle) = (self.value.norm(), self.value.arg());
        let error = SAFETY * noise * self.condition * modulus.max(1.0);
        let rate = |modulus: f64| trend + modulus.max(0.0).ln() / shift;
        let turn = if error < modulus { (error / modulus).asin() } else { PI };
        let hidden = if turn < 0.3 { ((self.rough_angle - angle) / TAU).round() } else { 0.0 };
        let angle = (angle + TAU * hidden).abs();
        let mode = Mode {
            rate: Interval::new(rate(modulus - error), rate(modulus + error)),
            frequency: Interval::new((angle - turn).max(0.0) / shift, (angle + turn) / shift),
        };
        Term { mode, amplitude: self.amplitude, roots: if self.value.im > 0.0 { 2 } else { 1 } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(signal: impl Fn(f64) -> f64) -> Fit {
        let read = |time: f64, out: &mut [f64]| out[0] = signal(time);
        Fit::new(&Signal { read: &read, channels: 1, window: Interval::new(0.0, 20.0), shift: 0.3, noise: 1e-12 }, 18)
            .unwrap()
    }

    #[test]
    fn a_weak_fast_oscillation_is_found_to_the_right_of_a_strong_decay() {
        let fit = fit(|t| (-0.2 * t).exp() + 1e-4 * (-0.1 * t).exp() * (9.0 * t).cos());
        let leading = fit.leading(1e-6).unwrap();
        assert!(leading.rate.contains(-0.1) && leading.frequency.contains(9.0) && leading.is_within(1e-6), "{fit:?}");
        assert_eq!(fit.rank(), 3);
    }

    #[test]
    fn a_frequency_too_high_for_the_shift_does_not_pass_for_a_lower_one() {
        for frequency in [12.0, 25.0, 40.0] {
            let leading = fit(|t| (-0.2 * t).exp() + 1e-4 * (frequency * t).cos()).leading(1e-6).unwrap();
            assert!(leading.frequency.contains(frequency) && leading.frequency.width() < 1e-3, "{leading:?}");
        }
    }

    #[test]
    fn a_signal_that_is_no_sum_of_exponentials_has_no_leading_mode() {
        assert!(fit(|t| t.fract()).leading(1e-6).is_none());
    }
}
