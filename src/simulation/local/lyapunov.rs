//! The first Lyapunov coefficient, from how an oscillation's growth at a Hopf point depends on its amplitude.
//!
//! There the solution is `z*q + conj(z*q)` with `|q| = 1`, and `d log z/dt = i*omega + c1*|z|^2` to third order.

use super::census::Census;
use super::hopf::follow;
use super::ripple::perturb;
use super::scales::Scales;
use crate::model::{Answer, Effort, Rest, Undecided};
use crate::numeric::{Complex, Interval, linspace, max_abs};
use crate::simulation::solver::{Options, Solver};
use crate::simulation::{explain, fine};
use std::f64::consts::TAU;

/// The standard deviation of the Gaussian that picks out the oscillation, in radians of its phase.
const SPREAD: f64 = 7.0;
/// Half the length of that Gaussian, in radians.
const REACH: f64 = 6.5 * SPREAD;

pub fn first_lyapunov(rest: &Rest, effort: Effort) -> Answer<Interval> {
    let census = Census::take(rest)?;
    let pair = census.pairs.first().filter(|_| census.growing_real == 0 && census.lean(0).abs() < 1e-3);
    let pair = pair.ok_or(Undecided::because("no oscillation is the slowest mode to decay, so none can be watched"))?;
    let mode = follow(rest, pair.frequency.mid(), effort)?;
    let tolerance = fine(effort).min(1e-10);
    let experiment = Experiment { rest, scales: Scales::at(rest)?, frequency: mode.frequency.mid(), tolerance };
    let coefficient = experiment.settle(experiment.amplitude()?, if effort == Effort::Tight { 9 } else { 4 })?;
    // The point is a Hopf point only within its error, and the coefficient moves with it.
    let offset = mode.rate.magnitude() / experiment.frequency;
    let error = coefficient.error + 30.0 * offset * coefficient.value.norm();
    Ok(Interval::around(coefficient.value.re / experiment.frequency, error / experiment.frequency))
}

struct Experiment<'r, 'a> {
    rest: &'r Rest<'a>,
    scales: Scales,
    frequency: f64,
    tolerance: f64,
}

#[derive(Clone, Copy)]
struct Estimate {
    value: Complex,
    error: f64,
}

/// One solution, and its complex amplitude `z*q` when last looked at.
struct Swing<'a> {
    solver: Solver<'a>,
    time: f64,
    amplitude: Vec<Complex>,
}

/// The mean of `d log z/dt - i*omega`, and of `|z|^2`, over a stretch.
#[derive(Clone, Copy)]
struct Drift {
    rate: Complex,
    power: f64,
}

impl<'a> Experiment<'_, 'a> {
    fn first_time(&self) -> f64 {
        REACH / self.frequency + 4.0 * self.scales.delay
    }

    fn swing(&self, amplitude: f64) -> Answer<Swing<'a>> {
        let memory = 3.0 * REACH / self.frequency;
        let max_steps = (3e3 * self.tolerance.powf(-0.2)) as usize;
        let options = Options { tolerance: self.tolerance, max_steps, memory, escape: 1e6 * amplitude.abs() };
        let solver = perturb(self.rest, &self.scales.units, amplitude, options)?;
        let mut swing = Swing { solver, time: self.first_time(), amplitude: Vec::new() };
        swing.amplitude = self.demodulate(&mut swing.solver, swing.time)?;
        Ok(swing)
    }

    /// The part of the solution near `time` that turns at the frequency, free of its mean and its harmonics.
    fn demodulate(&self, solver: &mut Solver, time: f64) -> Answer<Vec<Complex>> {
        const STEPS: usize = 200;
        solver.advance_to(time + REACH / self.frequency).map_err(|stop| explain(stop, solver.time()))?;
        let mut values = vec![0.0; self.scales.units.len()];
        let mut sums = vec![Complex::ZERO; values.len()];
        let unit = 2.0 * REACH / (STEPS as f64 * SPREAD * TAU.sqrt());
        for phase in linspace(-REACH, REACH, STEPS) {
            solver.state_at(time + phase / self.frequency, &mut values);
            let weight = Complex::new(-0.5 * (phase / SPREAD).powi(2), -phase - self.frequency * time).exp() * unit;
            sums.iter_mut().zip(&values).for_each(|(sum, value)| *sum += weight * value);
        }
        Ok(sums)
    }

    /// Follows a swing to twice its time.
    fn drift(&self, swing: &mut Swing) -> Answer<Drift> {
        let later = self.demodulate(&mut swing.solver, 2.0 * swing.time)?;
        let power = |amplitude: &[Complex]| amplitude.iter().map(|z| z.norm_sqr()).sum::<f64>();
        let (before, after) = (power(&swing.amplitude), power(&later));
        let overlap: Complex = later.iter().zip(&swing.amplitude).map(|(new, old)| new * old.conj()).sum();
        let rate = Complex::new(0.5 * (after / before).ln(), overlap.arg()) / swing.time;
        (swing.time, swing.amplitude) = (2.0 * swing.time, later);
        Ok(Drift { rate, power: before.sqrt() * after.sqrt() })
    }

    /// An amplitude whose effect stands well above the solver's error, yet leaves higher orders small.
    fn amplitude(&self) -> Answer<f64> {
        let (wanted, linear) = (self.tolerance.sqrt() * self.frequency, self.drift(&mut self.swing(1e-30)?)?);
        let size = Some(max_abs(&self.rest.centre())).filter(|size| *size > 0.0).unwrap_or(1.0);
        let mut amplitude = 1e-3 * size;
        for _ in 0..8 {
            let drift = self.swing(amplitude).and_then(|mut swing| self.drift(&mut swing));
            let excess = drift.map_or(f64::INFINITY, |drift| (drift.rate - linear.rate).norm() / wanted);
            amplitude /= excess.sqrt().clamp(1.0 / 30.0, 1e3);
            if (0.01..100.0).contains(&excess) {
                break;
            }
        }
        Ok(amplitude)
    }

    /// Follows two amplitudes of opposite sign, and a vanishing one to take out the linear rate, until the
    /// transients no longer change what they give.
    fn settle(&self, amplitude: f64, most_doublings: usize) -> Answer<Estimate> {
        let mut swings = [self.swing(1e-30)?, self.swing(amplitude)?, self.swing(-0.5 * amplitude)?];
        let (mut last, mut best) = (self.estimate(&mut swings)?.value, None::<Estimate>);
        for _ in 0..most_doublings {
            let Ok(now) = self.estimate(&mut swings) else { break };
            let error = now.error + 2.0 * (now.value - last).norm();
            if best.is_none_or(|best| error < best.error) {
                best = Some(Estimate { error, ..now });
            }
            if error < 2.0 * now.error && error < 1e-2 * now.value.norm() {
                break;
            }
            last = now.value;
        }
        best.filter(|best| best.error.is_finite())
            .ok_or(Undecided::because("the oscillation's amplitude did not settle"))
    }

    fn estimate(&self, [linear, large, small]: &mut [Swing; 3]) -> Answer<Estimate> {
        let (linear, large, small) = (self.drift(linear)?, self.drift(large)?, self.drift(small)?);
        let [coarse, value] = [large, small].map(|drift| (drift.rate - linear.rate) / drift.power);
        let noise = 10.0 * self.tolerance * self.frequency / small.power;
        Ok(Estimate { value, error: 2.0 * (value - coarse).norm() + noise })
    }
}
