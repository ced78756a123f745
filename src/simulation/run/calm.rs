//! Tells a solution that has come to rest from one that only lingers.

use super::seed::{Seed, resumed_at};
use super::twin::{SWAMPED, UNDERFLOW, rates_over};
use super::watch::Watch;
use crate::model::{Answer, Rest, Setting};
use crate::numeric::Interval;
use crate::simulation::local::rough_rate_in;

/// How many time constants of the slowest mode a run must have lasted.
const TIME_CONSTANTS: f64 = 5.0;
/// Where no mode pulls the solution in, it must stay calm while the time grows by this factor.
const PATIENCE: f64 = 5.0;
/// There the rounding of the parameters moves the limit too, as at a threshold. This share of a state's course allows for it.
const UNHELD: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Limit {
    /// Holds the limit, and the solution from now on.
    pub states: Vec<Interval>,
    /// The states that are on their way to zero.
    pub fading: Vec<bool>,
}

impl Limit {
    /// The limit itself. Fading states end at exactly zero, if nothing feeds them there.
    pub fn end(&self, setting: &Setting) -> Vec<Interval> {
        let end = zeroed(&self.states, &self.fading);
        let rates = rates_over(setting, Interval::new(1e99, 1e100), &end);
        let stays = rates.is_some_and(|rates| {
            rates.iter().zip(&self.fading).all(|(rate, fading)| !fading || *rate == Interval::ZERO)
        });
        if stays { end } else { self.states.clone() }
    }
}

/// An unbroken series of calm stretches.
#[derive(Default)]
pub struct Calm {
    since: Option<f64>,
    /// The growth rate of a small perturbation there.
    rate: Option<Interval>,
}

impl Calm {
    pub fn judge(&mut self, watch: &Watch) -> Option<Limit> {
        let ([_, last], end) = (watch.latest()?, watch.end());
        let fading: Vec<bool> = (0..last.ranges.len()).map(|state| watch.is_fading(state)).collect();
        let states = || last.ranges.iter().zip(&fading);
        if !states().all(|(range, fading)| *fading || range.width() <= 100.0 * watch.tolerance * range.magnitude()) {
            *self = Self::default();
            return None;
        }
        if self.since.is_none() {
            *self = Self { since: Some(end), rate: watch.growth_at(centre(&last.ranges, &fading)).ok() };
        }
        // Near a saddle, or on a slow way in, the calm will end.
        let is_neutral = |rate: Interval| rate.abs().lo * end < 1e-3;
        let (tail, slack) = match self.rate {
            Some(rate) if -rate.hi * end >= TIME_CONSTANTS => (1.0 / (-rate.hi * last.span.width()), 0.0),
            rate if rate.is_none_or(is_neutral) && end >= PATIENCE * self.since? => (1.0, UNHELD),
            _ => return None,
        };
        let enclose = |((range, fading), extent): ((&Interval, &bool), &Interval)| match fading {
            true => {
                let reach = Interval::point(2.0) * range.hull(Interval::ZERO);
                if range.contains(0.0) { reach.widen(SWAMPED * last.size() + UNDERFLOW) } else { reach }
            }
            false => range.widen(
                3.0 * (1.0 + tail) * range.width() + 2.0 * watch.tolerance * range.magnitude() + slack * extent.width(),
            ),
        };
        let states: Vec<Interval> = states().zip(&watch.extents).map(enclose).collect();
        let states = watch.with_feeds(states, &fading);
        // A drift too slow to show in the solution still shows in the right-hand side.
        let rates = rates_over(&watch.setting, Interval::new(end, 1e100), &states);
        let can_rest = rates.is_none_or(|rates| rates.iter().all(|rate| rate.contains(0.0)));
        (can_rest && watch.is_forcing_steady(&states)).then(|| Limit { states: watch.blurred(&states, end), fading })
    }
}

fn zeroed(states: &[Interval], chosen: &[bool]) -> Vec<Interval> {
    states.iter().zip(chosen).map(|(range, is_chosen)| if *is_chosen { Interval::ZERO } else { *range }).collect()
}

fn centre(ranges: &[Interval], fading: &[bool]) -> Vec<Interval> {
    zeroed(ranges, fading).iter().map(|range| Interval::point(range.mid())).collect()
}

impl Watch<'_> {
    /// The growth rate of a small perturbation of `point`, in the states that this solution moves at all.
    /// A strain that is absent from the start cannot invade, however well it would.
    pub fn growth_at(&self, point: Vec<Interval>) -> Answer<Interval> {
        rough_rate_in(&self.rest_at(point)?, &self.moving())
    }

    /// A fading state that is fed at zero may be passing through it, so it can end wherever that feed would hold it.
    fn with_feeds(&self, mut states: Vec<Interval>, fading: &[bool]) -> Vec<Interval> {
        let point: Vec<f64> = centre(&states, fading).iter().map(|x| x.mid()).collect();
        let (mut is_unfed, later) = (fading.to_vec(), Interval::new(self.end(), 1e100));
        while let Some(feeds) = rates_over(&self.setting, later, &zeroed(&states, &is_unfed)) {
            let fed: Vec<usize> =
                (0..states.len()).filter(|&i| is_unfed[i] && feeds[i].magnitude() > UNDERFLOW).collect();
            if fed.is_empty() {
                break;
            }
            for state in fed {
                let held = feeds[state] * Interval::point(2.0 * self.memory_of(state, &point, self.end()));
                (states[state], is_unfed[state]) = (states[state].hull(held), false);
            }
        }
        states
    }

    /// Equations that depend on time have no one rate of growth, so a seed of the limit is followed instead.
    pub fn repels_from_now(&self, limit: &Limit) -> bool {
        if self.setting.system.is_autonomous {
            return false;
        }
        let point = centre(&limit.states, &limit.fading);
        let unit = |(extent, is_moving): (&Interval, bool)| extent.magnitude() * f64::from(is_moving);
        let units = self.extents.iter().zip(self.moving()).map(unit).collect();
        let seed = resumed_at(&self.setting, self.end()).and_then(|setting| Seed::new(&Rest { setting, point }, units));
        seed.is_some_and(|seed| seed.keeps_growing(1e6 * self.end()))
    }

    /// A perturbation is followed as a deviation, so `point` need be an equilibrium only nearly.
    pub fn rest_at(&self, point: Vec<Interval>) -> Answer<Rest<'_>> {
        match self.setting.system.is_autonomous {
            true => Ok(Rest { setting: self.setting.clone(), point }),
            false => Rest::new(self.setting.clone(), point),
        }
    }

    pub fn moving(&self) -> Vec<bool> {
        (0..self.extents.len()).map(|state| !self.is_frozen(state)).collect()
    }
}
