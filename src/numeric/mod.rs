//! Intervals, high precision, linear algebra and root finding. Knows no model.

mod ball;
pub mod decimal;
mod function;
mod interval;
pub mod linalg;
mod precise;
pub mod scalar;

pub use ball::{Ball, modulus};
pub use function::{Binary, Unary};
pub use interval::{Domain, Enclosure, Interval};
pub use precise::Precise;

pub type Complex = num_complex::Complex64;
pub type Rational = dashu_ratio::RBig;

/// The largest absolute value; 0 for no values.
pub fn max_abs<'a>(values: impl IntoIterator<Item = &'a f64>) -> f64 {
    values.into_iter().fold(0.0, |most, v| most.max(v.abs()))
}

/// `steps + 1` evenly spaced points, both ends exact.
pub fn linspace(low: f64, high: f64, steps: usize) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |i| match i == steps {
        true => high,
        false => low + (high - low) * i as f64 / steps as f64,
    })
}

/// An even grid over a range, with geometric points added where a wide range crowds its small values.
pub fn sweep_grid(low: f64, high: f64, steps: usize) -> Vec<f64> {
    let mut grid: Vec<f64> = linspace(low, high, steps).collect();
    if low >= 0.0 {
        let floor = low.max(1e-6 * high.min(1e3));
        let halves = std::iter::successors(grid.get(1).map(|p| p / 2.0), |p| Some(p / 2.0));
        let halves: Vec<f64> = halves.take_while(|p| *p > floor).collect();
        grid.extend(halves);
    }
    grid.sort_by(f64::total_cmp);
    grid.dedup();
    grid
}
