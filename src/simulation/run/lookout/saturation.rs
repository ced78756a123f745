//! A state that has come within rounding of a value that it cannot cross, as a share does of 1.

use super::growth::Growth;
use super::{Look, Loss};
use crate::numeric::Interval;
use crate::simulation::run::twin::{RESOLUTION, rates_with};

/// The e-folds by which the distance from the value may grow beyond the solver's resolution.
const MOST_GROWTH: f64 = 3.0;
/// A state that is further than this share from the value has left it.
const DEPARTURE: f64 = 1e-9;

#[derive(Clone, Copy)]
enum Phase {
    Moving,
    /// Still, but only because the other states are.
    Held,
    /// `growth` is that of the distance from `level`.
    Saturated {
        level: f64,
        growth: Growth,
    },
}

pub struct Saturation {
    pub still_since: Option<f64>,
    state: usize,
    first: f64,
    last: f64,
    phase: Phase,
}

impl Saturation {
    pub fn new(state: usize, first: f64) -> Self {
        Self { still_since: None, state, first, last: first, phase: Phase::Moving }
    }

    pub fn growth(&mut self) -> Option<&mut Growth> {
        if let Phase::Saturated { growth, .. } = &mut self.phase { Some(growth) } else { None }
    }

    pub(super) fn loss(&mut self, look: &Look) -> Option<Loss> {
        let x = look.states[self.state];
        let is_near = |other: f64, share: f64| (x - other).abs() < share * other.abs();
        // A state that has kept its first value is exactly there.
        let is_still = is_near(std::mem::replace(&mut self.last, x), RESOLUTION) && !is_near(self.first, RESOLUTION);
        self.still_since = self.still_since.or(Some(look.since)).filter(|_| is_still);
        self.phase = match self.phase {
            Phase::Saturated { level, mut growth } => {
                let (rate, is_there) = (self.rate_at(look, level), is_near(level, DEPARTURE));
                growth.add(rate.unwrap_or(0.0), look.time - look.since);
                if rate.is_some_and(|rate| rate > 0.0) && (!is_there || growth.height > MOST_GROWTH) {
                    return Some(Loss::of_a_resting_state(look.since));
                }
                if rate.is_some() && is_there { Phase::Saturated { level, growth } } else { Phase::Moving }
            }
            _ if !is_still => Phase::Moving,
            Phase::Held => Phase::Held,
            Phase::Moving => self.saturated_at(look, x).unwrap_or(Phase::Held),
        };
        None
    }

    /// `None` unless the state would stay at `level` though the others were to move.
    fn saturated_at(&self, look: &Look, level: f64) -> Option<Phase> {
        let moved = |(state, x): (usize, &f64)| x * (1.0 + 1e-3 / (1.0 + state as f64).sqrt());
        let states: Vec<f64> = look.states.iter().enumerate().map(moved).collect();
        self.rate_at(&Look { states: &states, ..*look }, level)?;
        let mut growth = Growth::default();
        growth.add(self.rate_at(look, level)?, 0.0);
        Some(Phase::Saturated { level, growth })
    }

    /// The rate at which a small distance from `level` grows; `None` if the state could not rest there.
    fn rate_at(&self, look: &Look, level: f64) -> Option<f64> {
        let speed = |x: Interval| Some(rates_with(look.setting, look.time, look.states, self.state, x)?[self.state]);
        speed(Interval::around(level, 10.0 * RESOLUTION * level.abs())).filter(|speed| speed.contains(0.0))?;
        let nudge = 1e-6 * level.abs();
        let difference = speed(Interval::point(level + nudge))? - speed(Interval::point(level - nudge))?;
        Some(if difference.contains(0.0) { 0.0 } else { difference.mid() / (2.0 * nudge) })
    }
}
