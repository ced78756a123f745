//! Finds a periodic orbit from the returns of a solution to a Poincaré section.

use super::twin::{SWAMPED, UNDERFLOW, sample_times, states_of};
use super::watch::Watch;
use crate::numeric::scalar::{Sample, narrow_root};
use crate::numeric::{Interval, linspace};
use std::convert::Infallible;

/// The most returns to the section in one period.
const MOST_TURNS: usize = 32;
/// The change from one series of periods to the next must fall by this factor, or be lost in the solver's error.
const CONTRACTION: f64 = 0.3;
const LARGEST_RESIDUAL: f64 = 1e-2;
/// The most, in tolerances, that returns may differ at random.
const JITTER: f64 = 1e3;

#[derive(Clone, Debug)]
pub struct Cycle {
    pub period: Interval,
    /// The last period that was run.
    pub span: Interval,
    /// How far each state over that span may be from the orbit.
    pub errors: Vec<f64>,
    /// The distance still to go, beside the size of the orbit.
    pub residual: f64,
    /// Returns to the section in one period.
    pub turns: usize,
}

struct Section<'w, 'a> {
    watch: &'w Watch<'a>,
    state: usize,
    level: f64,
    ranges: &'w [Interval],
    /// The states that have not faded away.
    live: Vec<usize>,
    /// Times on each side of a rise through the level, latest first.
    rises: Vec<[Sample; 2]>,
}

/// The solution at a return and over the delay before it.
struct Return {
    time: f64,
    past: Vec<Vec<f64>>,
}

impl Cycle {
    pub fn find(watch: &Watch) -> Option<Self> {
        let section = Section::new(watch)?;
        let last = section.visit(0);
        let mut closest = f64::INFINITY;
        for turns in (1..=MOST_TURNS).take_while(|turns| section.rises.len() > 5 * turns) {
            let previous = section.visit(turns);
            let gap = section.gap(&last, &previous, 1);
            if gap <= LARGEST_RESIDUAL
                && let Some(cycle) = section.approach(turns, [&last, &previous], gap)
            {
                // An approach from alternate sides closes sooner after two periods than after one.
                let is_least = closest > 30.0 * cycle.residual + 1e3 * watch.tolerance;
                return (is_least && watch.is_forcing_steady(section.ranges)).then_some(cycle);
            }
            closest = closest.min(gap);
        }
        None
    }

    /// Encloses the orbit near `time`.
    pub fn states(&self, watch: &Watch, time: f64) -> Vec<Interval> {
        states_of(&watch.solver, time).iter().zip(&self.errors).map(|(x, error)| Interval::around(*x, *error)).collect()
    }

    /// One state may repeat several times in a period of the whole orbit. `None` if it does not oscillate.
    pub fn repeats(&self, watch: &Watch, state: usize) -> Option<usize> {
        let at = |time: f64| watch.solver.component_at(state, time);
        let times = || linspace(self.span.lo, self.span.hi, 97);
        let change = |shift: f64| times().map(|time| (at(time) - at(time - shift)).abs()).fold(0.0, f64::max);
        let swing = times().map(|time| Interval::point(at(time))).reduce(Interval::hull)?.width();
        let allowed = 4.0 * change(self.span.width()) + 2.0 * self.errors[state];
        let repeats = (2..=12).rev().find(|parts| change(self.span.width() / *parts as f64) <= allowed);
        (swing > 5.0 * allowed).then_some(repeats.unwrap_or(1))
    }
}

impl<'w, 'a> Section<'w, 'a> {
    /// Cuts through the middle of the state that swings most for its size.
    fn new(watch: &'w Watch<'a>) -> Option<Self> {
        let [before, last] = watch.latest()?;
        let live: Vec<usize> = (0..last.ranges.len()).filter(|state| !watch.is_fading(*state)).collect();
        let swing = |state: &usize| last.ranges[*state].width() / (last.ranges[*state].magnitude() + UNDERFLOW);
        let state = live.iter().copied().max_by(|a, b| swing(a).total_cmp(&swing(b)))?;
        let kept = last.ranges[state].width() / before.ranges[state].width();
        if swing(&state) < 1e4 * watch.tolerance || !(0.8..1.25).contains(&kept) {
            return None;
        }
        let level = last.ranges[state].mid();
        let times = sample_times(&watch.solver, before.span.hull(last.span), 16);
        let samples: Vec<Sample> =
            times.into_iter().map(|x| Sample { x, y: watch.solver.component_at(state, x) - level }).collect();
        let rises = samples.windows(2).rev().filter(|pair| pair[0].y < 0.0 && pair[1].y >= 0.0);
        let rises: Vec<[Sample; 2]> = rises.map(|pair| [pair[0], pair[1]]).collect();
        (rises.len() > 5).then_some(Self { watch, state, level, ranges: &last.ranges, live, rises })
    }

    /// The return that is `back` before the last.
    fn visit(&self, back: usize) -> Return {
        let solver = &self.watch.solver;
        let height = |time: f64| Ok::<_, Infallible>(solver.component_at(self.state, time) - self.level);
        let Ok([Sample { x: time, .. }, _]) = narrow_root(height, self.rises[back], 0.0);
        // With no delay to look back over, a short look back still shows the phase of a forcing.
        let reach = solver.longest_delay().max(0.2 * (self.rises[0][0].x - self.rises[1][0].x));
        Return { time, past: [0.0, 0.23, 0.59, 1.0].map(|share| states_of(solver, time - share * reach)).into() }
    }

    /// How far two returns differ beyond the error that `periods` between them gather, beside the orbit's size.
    fn gap(&self, a: &Return, b: &Return, periods: usize) -> f64 {
        let noise = self.watch.tolerance * (20 + 2 * periods) as f64;
        let of_state = |state: &usize| {
            let gap = a.past.iter().zip(&b.past).map(|(a, b)| (a[*state] - b[*state]).abs()).fold(0.0, f64::max);
            (gap - noise * self.ranges[*state].magnitude()) / (self.ranges[*state].width() + UNDERFLOW)
        };
        self.live.iter().map(of_state).fold(0.0, f64::max)
    }

    /// The cycle of `turns` returns, if the solution closes in on it.
    fn approach(&self, turns: usize, [last, previous]: [&Return; 2], closure: f64) -> Option<Cycle> {
        let periods = (self.rises.len() - 1) / (2 * turns);
        let (middle, first) = (self.visit(periods * turns), self.visit(2 * periods * turns));
        let residual = self.gap(last, &middle, periods);
        let is_closing = residual <= LARGEST_RESIDUAL.min(CONTRACTION * self.gap(&middle, &first, periods));
        // A steep front magnifies the solver's error. Unlike a drift, that is as large over one period as over many.
        let is_jitter = periods >= 6 && residual <= 2.0 * closure && closure <= JITTER * self.watch.tolerance;
        if !(is_jitter || is_closing && closure <= 3.0 * residual) {
            return None;
        }
        let residual = residual.max(closure);
        let (tolerance, range) = (self.watch.tolerance, self.ranges[self.state]);
        let (period, mean) = (last.time - previous.time, (last.time - middle.time) / periods as f64);
        let blur = (residual + 10.0 * tolerance * range.magnitude() / range.width()) * period;
        let largest = self.ranges.iter().map(|range| range.magnitude()).fold(0.0, f64::max);
        let error = |(state, range): (usize, &Interval)| match self.live.contains(&state) {
            true => 2.0 * residual * range.width() + 20.0 * tolerance * range.magnitude() + UNDERFLOW,
            false => 2.0 * range.magnitude() + SWAMPED * largest + UNDERFLOW,
        };
        Some(Cycle {
            period: Interval::around(period, 3.0 * (period - mean).abs() + blur),
            span: Interval::new(previous.time, last.time),
            errors: self.ranges.iter().enumerate().map(error).collect(),
            residual,
            turns,
        })
    }
}
