//! A tiny perturbation of an equilibrium, followed over windows of doubling length and fitted in each.

use super::fit::{Fit, Mode, Signal};
use super::scales::Scales;
use crate::model::{Answer, History, Rest};
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::solver::{Options, Problem, Solver};

/// So small that the perturbation can grow by many orders before a nonlinear term matters.
const AMPLITUDE: f64 = 1e-60;
const LARGEST: f64 = 1e-25;
/// How far it is followed down, beside its first size.
const SMALLEST: f64 = 1e-50;
/// The same, for a decay so quick that it would leave less than a few delays to look at.
const SMALLEST_EARLY: f64 = 1e-190;
/// The first size of a perturbation that is known to grow quickly.
const SEED: f64 = 1e-240;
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
    amplitude: f64,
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
        Self::of_size(rest, moved, tolerance, AMPLITUDE)
    }

    fn of_size(rest: &Rest<'a>, moved: &[bool], tolerance: f64, amplitude: f64) -> Answer<Self> {
        let scales = Scales::at(rest)?;
        let units: Vec<f64> = scales.units.iter().zip(moved).map(|(unit, moved)| unit * f64::from(*moved)).collect();
        // The tightest and the loosest runs are both last resorts. The cap bounds the memory.
        let max_steps = if (1e-10..1e-5).contains(&tolerance) { 16_000 } else { 100_000 };
        let max_steps = max_steps.min(1_000_000 / rest.point.len().max(1));
        let options = Options { tolerance, max_steps, memory: f64::INFINITY, escape: LARGEST };
        let solver = perturb(rest, &units, amplitude, options)?;
        let (fastest, fit_size) = (f64::INFINITY, if tolerance < 1e-10 { 40 } else { 18 });
        Ok(Self { solver, amplitude, scales, tolerance, reached: 0.0, windows_left: MOST_WINDOWS, fit_size, fastest })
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
        let smallest = |end: f64| if end <= 20.0 * self.scales.delay { SMALLEST_EARLY } else { SMALLEST };
        while end > self.reached.max(1e-6 * wanted)
            && self.size_over(Interval::new(0.9 * end, end), 3) < self.amplitude * smallest(end)
        {
            // The history drives the solution for one delay, which a decay must not be confused with.
            (end, start) = (0.9 * end, self.scales.delay);
        }
        if stopped || end < wanted {
            self.windows_left = 0;
        }
        if stopped && !self.has_grown(end) {
            start = 2.0 * self.scales.delay;
        }
        let window = Interval::new(start.max(end / 3.0), end);
        // Within one delay, a solution can look like any sum of exponentials. A quick decay leaves no longer window.
        let is_long = window.width() >= 2.0 * self.scales.delay || !stopped || self.has_grown(end);
        let is_new = end > 1.2 * self.reached;
        self.reached = self.reached.max(end);
        (is_new && is_long && window.lo < 0.9 * end).then_some(window)
    }

    fn has_grown(&self, time: f64) -> bool {
        self.size_over(Interval::new(0.9 * time, time), 3) >= 1e-10 * LARGEST
    }

    fn fit(&mut self, window: Interval) -> Option<Fit> {
        // The step in force at a typical time. A shift much shorter would take a staircase for a sum of constants.
        let ends = self.solver.knots(window.lo, window.hi).chain([window.hi]);
        let (_, squares) = ends.fold((window.lo, 0.0), |(last, sum), end| (end, sum + (end - last).powi(2)));
        let step = squares / window.width();
        let shift = (1.7 * step).max(0.5 / self.fastest).min(0.25 * window.width());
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

    /// The envelope's rate from a second run. With no fits only its length counts, and a loose tolerance gives most.
    pub fn outlast(&self, rest: &Rest<'a>, moved: &[bool]) -> Option<Interval> {
        let amplitude = if self.has_grown(self.solver.time()) { SEED } else { AMPLITUDE };
        let mut longer = Self::of_size(rest, moved, 1e-4, amplitude).ok()?;
        while longer.next_window().is_some() {}
        longer.envelope_rate()
    }

    /// The growth rate of the perturbation's size, for when its modes are too many to fit. The rightmost may have
    /// started thousands of times weaker than the rest, so the error falls only as the run gets longer.
    pub fn envelope_rate(&self) -> Option<Interval> {
        let (end, span) = (self.reached, self.scales.delay.max(0.02 * self.reached));
        let log_size = |time: f64| (self.size_over(Interval::new(time - span, time), 200) / self.amplitude).ln();
        if end <= 8.0 * self.scales.delay {
            return None;
        }
        let (halfway, last) = (log_size(0.5 * end), log_size(end));
        let rate =
            Interval::around(last / end, 8.0 / end).hull(Interval::around(2.0 * (last - halfway) / end, 4.0 / end));
        rate.width().is_finite().then_some(rate)
    }
}
