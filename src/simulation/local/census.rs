//! The modes near and to the right of the imaginary axis, at one value of a swept parameter.

use super::fit::{Fit, Mode};
use super::growth::ROUGH;
use super::ripple::Ripple;
use crate::model::{Answer, Rest, Undecided};

/// The tolerance of a second try, which sees further beneath a growing mode.
const PIERCING: f64 = 1e-12;

#[derive(Clone, Debug)]
pub struct Census {
    /// The oscillating modes whose rates are known, rightmost first.
    pub pairs: Vec<Mode>,
    /// The real modes that surely grow.
    pub growing_real: usize,
}

impl Census {
    pub fn take(rest: &Rest) -> Answer<Self> {
        Self::at_tolerance(rest, ROUGH).or_else(|_| Self::at_tolerance(rest, PIERCING))
    }

    fn at_tolerance(rest: &Rest, tolerance: f64) -> Answer<Self> {
        let mut ripple = Ripple::new(rest, tolerance)?;
        let nil = 30.0 * ROUGH * ripple.scales.speed + 3.0 * ripple.scales.blur;
        while let Some(fit) = ripple.next_fit() {
            // The size of a mode that neither grows nor decays, beside the fastest.
            let fastest = fit.stronger_than(0.1).map(|term| term.mode.rate.lo).fold(0.0, f64::max);
            let level = (-fastest * fit.window.lo).exp();
            if level < 1e3 * tolerance {
                return Err(Undecided::because("a growing mode hides those near the imaginary axis"));
            }
            if let Some(census) = Self::of(&fit, level, nil, tolerance) {
                return Ok(census);
            }
        }
        Err(Undecided::because("the modes near the imaginary axis could not be told apart"))
    }

    /// `None` unless each mode has a sure sign, or is too near the axis to have one.
    fn of(fit: &Fit, level: f64, nil: f64, tolerance: f64) -> Option<Self> {
        let strong = fit.stronger_than(1e-3 * level);
        let is_placed = |mode: &Mode| {
            let is_sure = mode.rate.hi < 0.0 || mode.rate.lo > mode.rate.width();
            is_sure || mode.is_within(2e-3) || mode.rate.magnitude() + mode.frequency.hi <= nil
        };
        if fit.noise > (1e-4 * level).max(10.0 * tolerance) || !strong.clone().all(|term| is_placed(&term.mode)) {
            return None;
        }
        let is_known = |mode: &Mode| mode.rate.width() <= mode.rate.magnitude() || mode.is_within(2e-3);
        let real = strong.clone().filter(|term| !term.mode.oscillates() && term.mode.rate.lo > 0.0);
        Some(Self {
            pairs: strong.map(|term| term.mode).filter(|mode| mode.oscillates() && is_known(mode)).collect(),
            growing_real: real.map(|term| term.roots).sum(),
        })
    }

    pub fn growing_pairs(&self) -> usize {
        self.pairs.iter().filter(|mode| mode.rate.mid() > 0.0).count()
    }

    pub fn growing_roots(&self) -> usize {
        self.growing_real + 2 * self.growing_pairs()
    }

    /// The rate of a pair beside its size, cut off where the pair is too far from the axis to be seen for sure.
    pub fn lean(&self, index: usize) -> f64 {
        const FAR: f64 = 0.25;
        self.pairs.get(index).map_or(-FAR, |mode| (mode.rate.mid() / mode.size()).clamp(-FAR, FAR))
    }
}
