//! A tiny perturbation of an equilibrium, followed over windows of doubling length and fitted in each.

use super::fit::{Fit, Mode, Signal};
use super::scales::Scales;
use crate::model::{Answer, History, Rest};
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::solver::{Options, Problem, Solver};

/// So small that the perturbation can grow by many orders before a nonlinear term matters.
const AMPLITUDE: f64 = 1e-60;
const LARGEST: f64 = 1e-25;
const SMALLEST: f64 = 1e-110;
const MOST_WINDOWS: usize = 40;
const FIT_SIZES: std::ops::RangeInclusive<usize> = 12..=120;

/// The solution that leaves `rest` by about `amplitude`, as a deviation from it. Its constant history and its jump
/// at time 0 point in unrelated directions, so that between them they excite every mode.
pub fn perturb<'a>(rest: &Rest<'a>, units: &[f64], amplitude: f64, options: Options) -> Answer<Solver<'a>> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut direction =
        |size: f64| -> Vec<f64> { units.iter().map(|unit| size * unit * (0.2 + 0.8 * random.f64())).collect() };
    let problem = Problem {
        system: rest.setting.system,
        parameters: rest.setting.values(),
        history: History::Constant(direction(0.17 * amplitude)),
        start: Some(direction(amplitude)),
        base: Some(rest.centre()),
    };
    Solver::new(problem, options)
}

pub struct Ripple<'a> {
    solver: Solver<'a>,
    pub scales: Scales,
    tolerance: f64,
    /// Where the last window ended.
    reached: f64,
    windows_left: usize,
    fit_size: usize,
    /// The largest exponent in the last clean fit.
    fastest: f64,
}

impl<'a> Ripple<'a> {
    pub fn new(rest: &Rest<'a>, tolerance: f64) -> Answer<Self> {
        Self::of_states(rest, &vec![true; rest.point.len()], tolerance)
    }

    /// Perturbs only the states marked as `moved`.
    pub fn of_states(rest: &Rest<'a>, moved: &[bool], tolerance: f64) -> Answer<Self> {
        let scales = Scales::at(rest)?;
        let units: Vec<f64> = scales.units.iter().zip(moved).map(|(unit, moved)| unit * f64::from(*moved)).collect();
        // A finer tolerance takes more steps to cover the same time. The cap bounds the memory.
        let max_steps = ((400.0 * tolerance.powf(-0.2)) as usize).min(2_000_000 / rest.point.len().max(1));
        let options = Options { tolerance, max_steps, memory: f64::INFINITY, escape: LARGEST };
        let solver = perturb(rest, &units, AMPLITUDE, options)?;
        let fastest = f64::INFINITY;
        Ok(Self { solver, scales, tolerance, reached: 0.0, windows_left: MOST_WINDOWS, fit_size: 18, fastest })
    }

    /// The amplitude below which a mode is taken to have fallen behind, and not to have started small.
    pub fn faint(&self) -> f64 {
        self.tolerance.sqrt()
    }

    /// The best measurement of the mode that `pick` finds in each fit. It ends when the mode is known to about the
    /// tolerance and its rate has a sign, or when longer windows no longer help.
    pub fn refine(&mut self, mut pick: impl FnMut(&Fit) -> Option<Mode>) -> Option<Mode> {
        let (mut best, mut idle): (Option<Mode>, usize) = (None, 0);
        while let Some(fit) = self.next_fit() {
            let Some(mode) = pick(&fit) else { continue };
            let (width, before) = (mode.rate.width(), best.filter(|best| best.rate.overlaps(mode.rate)));
            idle = if before.is_some_and(|before| width > 0.7 * before.rate.width()) { idle + 1 } else { 0 };
            let mode = *best.insert(before.filter(|before| before.rate.width() < width).unwrap_or(mode));
            let is_sharp = mode.is_within(1e4 * self.tolerance) && !mode.rate.contains(0.0);
            let is_nil = mode.rate.magnitude() <= (self.tolerance * self.scales.speed).max(3.0 * self.scales.blur);
            if is_sharp || is_nil || (idle >= 1 && mode.is_within(1e4 * self.tolerance)) {
                break;
            }
            if idle >= 2 && mode.is_within(1e-2) {
                break;
            }
        }
        best
    }

    /// The fit of the next window. `None` once the budget is spent or the perturbation is out of range.
    pub fn next_fit(&mut self) -> Option<Fit> {
        loop {
            let window = self.next_window()?;
            if let Some(fit) = self.fit(window) {
                return Some(fit);
            }
        }
    }

    fn next_window(&mut self) -> Option<Interval> {
        self.windows_left = self.windows_left.checked_sub(1)?;
        let wanted = (2.0 * self.reached).max(9.0 * self.scales.delay + 4.0 / self.scales.speed);
        let stopped = self.solver.advance_to(wanted).is_err();
        let (mut end, mut start) = (wanted.min(self.solver.time()), 0.0);
        while end > self.reached && self.size_over(Interval::new(0.9 * end, end), 3) < SMALLEST {
            // The history drives the solution for one delay, which a decay must not be confused with.
            (end, start) = (0.9 * end, self.scales.delay);
        }
        if stopped || end < wanted {
            self.windows_left = 0;
        }
        if stopped && self.size_over(Interval::new(0.9 * end, end), 3) < 1e-10 * LARGEST {
            start = 2.0 * self.scales.delay;
        }
        let window = Interval::new(start.max(end / 3.0), end);
        (end > 1.2 * self.reached && window.lo < 0.9 * end).then(|| {
            self.reached = end;
            window
        })
    }

    fn fit(&mut self, window: Interval) -> Option<Fit> {
        let step = window.width() / (self.solver.knots(window.lo, window.hi).count() + 1) as f64;
        let shift = (2.0 * step).max(0.5 / self.fastest).min(0.25 * window.width());
        let read = |time: f64, out: &mut [f64]| self.read(time, out);
        let signal = Signal { read: &read, channels: self.scales.units.len(), window, shift, noise: self.tolerance };
        let mut fit = Fit::new(&signal, self.fit_size)?;
        let is_clean = fit.noise <= 30.0 * self.tolerance;
        let needed = if is_clean { 3 * fit.rank() / 2 + 6 } else { 3 * self.fit_size / 2 };
        self.fit_size = needed.clamp(*FIT_SIZES.start(), *FIT_SIZES.end());
        let fastest = fit.stronger_than(0.0).map(|term| term.mode.size()).fold(0.0, f64::max);
        self.fastest = if is_clean { fastest } else { f64::INFINITY };
        for Mode { rate, frequency } in fit.terms.iter_mut().map(|term| &mut term.mode) {
            // The solver's error builds up over the steps of a long shift, and shows in no residual.
            let size = rate.mid().hypot(frequency.mid());
            let drift = self.scales.blur + 10.0 * self.tolerance * size;
            *rate = rate.widen(drift);
            *frequency = Interval::new((frequency.lo - drift).max(0.0), frequency.hi + drift);
        }
        Some(fit)
    }

    fn read(&self, time: f64, out: &mut [f64]) {
        self.solver.state_at(time, out);
        out.iter_mut().zip(&self.scales.units).for_each(|(value, unit)| *value /= unit);
    }

    fn size_over(&self, span: Interval, steps: usize) -> f64 {
        let mut values = vec![0.0; self.scales.units.len()];
        linspace(span.lo, span.hi, steps).fold(0.0, |most, time| {
            self.read(time, &mut values);
            most.max(max_abs(&values))
        })
    }

    /// The growth rate of the perturbation's size, for when its modes are too many to fit. The rightmost may have
    /// started thousands of times weaker than the rest, so the error falls only as the run gets longer.
    pub fn envelope_rate(&self) -> Option<Interval> {
        let (end, span) = (self.reached, self.scales.delay.max(0.02 * self.reached));
        let log_size = |time: f64| (self.size_over(Interval::new(time - span, time), 200) / AMPLITUDE).ln();
        if end <= 8.0 * self.scales.delay {
            return None;
        }
        let (halfway, last) = (log_size(0.5 * end), log_size(end));
        let rate =
            Interval::around(last / end, 8.0 / end).hull(Interval::around(2.0 * (last - halfway) / end, 4.0 / end));
        rate.width().is_finite().then_some(rate)
    }
}
