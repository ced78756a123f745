//! The known answers, by methods that the program does not use.

use std::f64::consts::PI;

/// Where an increasing function passes `level`.
fn bisect(function: impl Fn(f64) -> f64, level: f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..200 {
        let middle = 0.5 * (low + high);
        *(if function(middle) < level { &mut low } else { &mut high }) = middle;
    }
    0.5 * (low + high)
}

/// The abscissa of `y' = a y + b y(t - delay)`, which is `a + Re W(b delay exp(-a delay))/delay` on the principal branch
/// of Lambert's function. It is solved in logarithms, since a stiff equation overflows the argument.
pub fn scalar_abscissa(a: f64, b: f64, delay: f64) -> f64 {
    if delay == 0.0 || b == 0.0 {
        return a + b;
    }
    let log = (b.abs() * delay).ln() - a * delay;
    if b > 0.0 {
        a + bisect(|w| w + w.ln(), log, 0.0, log.max(1.0)) / delay
    } else if log <= -1.0 {
        a - bisect(|w| w.ln() - w, log, 0.0, 1.0) / delay
    } else {
        // Here W = -v cot v + i v.
        let v = bisect(|v| (v / v.sin()).ln() - v / v.tan(), log, 0.0, PI);
        (b.abs() * delay * v.sin() / v).ln() / delay
    }
}

/// Coefficients, the constant first.
#[derive(Clone)]
pub struct Polynomial(pub Vec<f64>);

impl Polynomial {
    pub fn at(&self, time: f64) -> f64 {
        self.0.iter().rfold(0.0, |sum, coefficient| sum * time + coefficient)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![0.0; self.0.len() + other.0.len() - 1];
        for (i, a) in self.0.iter().enumerate() {
            other.0.iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
        }
        Self(product)
    }

    /// Adds the integral of `rate` from 0.
    pub fn add_integral(&mut self, rate: &Self) {
        self.0.resize(self.0.len().max(rate.0.len() + 1), 0.0);
        rate.0.iter().enumerate().for_each(|(power, a)| self.0[power + 1] += a / (power + 1) as f64);
    }
}

#[test]
fn scalar_abscissas_match_published_values_of_lambert_w() {
    assert!((scalar_abscissa(0.0, 1.0, 1.0) - 0.567_143_290_409_783_8).abs() < 1e-14);
    assert!((scalar_abscissa(0.0, -1.0, 1.0) + 0.318_131_505_204_764_1).abs() < 1e-14);
    assert!((scalar_abscissa(0.0, -0.5 * 2f64.ln(), 1.0) + 2f64.ln()).abs() < 1e-14);
}
