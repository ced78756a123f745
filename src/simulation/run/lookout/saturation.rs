//! A state that has come within rounding of a value that it cannot cross, as a share does of 1.

use super::{Look, Loss};
use crate::numeric::Interval;
use crate::simulation::run::twin::rates_over;

/// The solver does not resolve a smaller share of a state.
const RESOLUTION: f64 = 1e-13;
/// The e-folds by which the distance from the value may grow beyond that.
const MOST_GROWTH: f64 = 3.0;
/// A state that is further than this share from the value has left it.
const DEPARTURE: f64 = 1e-9;

#[derive(Clone, Copy)]
enum Phase {
    Moving,
    /// Still, but only because the other states are.
    Held,
    Saturated(Plateau),
}

#[derive(Clone, Copy)]
struct Plateau {
    level: f64,
    /// The e-folds by which the distance from the level has grown.
    height: f64,
    rate: f64,
    is_rate_steady: bool,
}

pub struct Saturation {
    /// In e-folds, since it was last taken.
    pub gain: f64,
    pub still_since: Option<f64>,
    state: usize,
    first: f64,
    last: f64,
    phase: Phase,
}

impl Saturation {
    pub fn new(state: usize, first: f64) -> Self {
        Self { gain: 0.0, still_since: None, state, first, last: first, phase: Phase::Moving }
    }

    pub fn is_restless(&self) -> bool {
        matches!(self.phase, Phase::Saturated(plateau) if !plateau.is_rate_steady)
    }

    pub(super) fn loss(&mut self, look: &Look) -> Option<Loss> {
        let x = look.states[self.state];
        let is_near = |other: f64, share: f64| (x - other).abs() < share * other.abs();
        // A state that has kept its first value is exactly there.
        let is_still = is_near(std::mem::replace(&mut self.last, x), RESOLUTION) && !is_near(self.first, RESOLUTION);
        self.still_since = self.still_since.or(Some(look.since)).filter(|_| is_still);
        self.phase = match self.phase {
            Phase::Saturated(plateau) => match (self.rate_at(look, plateau.level), is_near(plateau.level, DEPARTURE)) {
                (Some(rate), is_there)
                    if rate > 0.0 && (!is_there || plateau.after(look, rate).height > MOST_GROWTH) =>
                {
                    return Some(Loss::of_a_resting_state(look.since));
                }
                (Some(rate), true) => {
                    self.gain += rate * (look.time - look.since);
                    Phase::Saturated(plateau.after(look, rate))
                }
                _ => Phase::Moving,
            },
            _ if !is_still => Phase::Moving,
            Phase::Held => Phase::Held,
            Phase::Moving => self.plateau_at(look, x).map_or(Phase::Held, Phase::Saturated),
        };
        None
    }

    /// `None` unless the state would stay at `level` though the others were to move.
    fn plateau_at(&self, look: &Look, level: f64) -> Option<Plateau> {
        let moved = |(state, x): (usize, &f64)| x * (1.0 + 1e-3 / (1.0 + state as f64).sqrt());
        let states: Vec<f64> = look.states.iter().enumerate().map(moved).collect();
        self.rate_at(&Look { states: &states, ..*look }, level)?;
        Some(Plateau { level, height: 0.0, rate: self.rate_at(look, level)?, is_rate_steady: false })
    }

    /// The rate at which a small distance from `level` grows; `None` if the state could not rest there.
    fn rate_at(&self, look: &Look, level: f64) -> Option<f64> {
        let mut states: Vec<Interval> = look.states.iter().copied().map(Interval::point).collect();
        let mut speed = |x: Interval| {
            states[self.state] = x;
            Some(rates_over(look.setting, Interval::point(look.time), &states)?[self.state])
        };
        speed(Interval::around(level, 10.0 * RESOLUTION * level.abs())).filter(|speed| speed.contains(0.0))?;
        let nudge = 1e-6 * level.abs();
        let difference = speed(Interval::point(level + nudge))? - speed(Interval::point(level - nudge))?;
        Some(if difference.contains(0.0) { 0.0 } else { difference.mid() / (2.0 * nudge) })
    }
}

impl Plateau {
    fn after(self, look: &Look, rate: f64) -> Self {
        let is_rate_steady = (rate - self.rate).abs() <= 1e-3 * rate.abs();
        Self { height: self.height + rate * (look.time - look.since), rate, is_rate_steady, ..self }
    }
}
