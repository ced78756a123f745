//! States that have come to rest within rounding, on an equilibrium that time or the other states have since made
//! unstable.

use super::{Look, Loss};
use crate::model::{Rest, Setting};
use crate::numeric::Interval;
use crate::simulation::run::seed::{PLAIN, Seed, doublings_to, resumed_at};
use crate::simulation::run::twin::SWAMPED;

/// The share of the time of such growth for which a state may have been still.
const HARMLESS: f64 = 0.125;
/// A state that moves by less than this share of its peak may be taken as a constant.
const QUIET: f64 = 1e-3;

/// What a seed of the still states did near one point.
struct Trial {
    point: Vec<f64>,
    still: Vec<bool>,
    /// How long it took to grow plainly; infinite if it never did.
    escape_time: f64,
}

pub struct Standstill {
    peaks: Vec<f64>,
    trial: Option<Trial>,
}

impl Standstill {
    pub fn new(size: usize) -> Self {
        Self { peaks: vec![0.0; size], trial: None }
    }

    pub fn record(&mut self, states: &[f64]) {
        self.peaks.iter_mut().zip(states).for_each(|(peak, x)| *peak = peak.max(x.abs()));
    }

    /// `before` are the states at the look before.
    pub(super) fn loss(
        &mut self,
        look: &Look,
        before: &[f64],
        still_since: &[Option<f64>],
        patience: f64,
    ) -> Option<Loss> {
        let from = still_since.iter().flatten().copied().reduce(f64::max).filter(|from| look.time > patience * from)?;
        let is_near =
            |point: &[f64]| (0..point.len()).all(|i| (point[i] - look.states[i]).abs() <= QUIET * self.peaks[i]);
        if !is_near(before) {
            return None;
        }
        let still: Vec<bool> = still_since.iter().map(Option::is_some).collect();
        if !look.setting.system.is_autonomous {
            // Zeros are seeded apart, since their seed is far larger than what it stands for. It starts early enough
            // for a good season's burst to fade.
            let has_escaped = self
                .escapes_since(look, from.max(0.5 * look.time), |i| still[i] && look.states[i] != 0.0)
                || self.escapes_since(look, 0.5 * look.time, |i| still[i] && look.states[i] == 0.0);
            return has_escaped.then(|| Loss::of_a_resting_state(from));
        }
        let trial =
            self.trial.take().filter(|trial| trial.still == still && is_near(&trial.point)).unwrap_or_else(|| {
                let escape_time = self.escape_time(look.setting.clone(), look.states, &still, 1e12 * look.time);
                Trial { point: look.states.to_vec(), still, escape_time: escape_time.unwrap_or(f64::INFINITY) }
            });
        (look.time - from > HARMLESS * self.trial.insert(trial).escape_time).then(|| Loss::of_a_resting_state(from))
    }

    /// For equations that depend on time: whether a seed placed at `start` has escaped by the time of the look.
    fn escapes_since(&self, look: &Look, start: f64, is_seeded: impl Fn(usize) -> bool) -> bool {
        let seeded: Vec<bool> = (0..look.states.len()).map(is_seeded).collect();
        let escape_time = |setting| self.escape_time(setting, look.states, &seeded, look.time - start);
        seeded.contains(&true) && resumed_at(look.setting, start).and_then(escape_time).is_some()
    }

    fn escape_time(&self, setting: Setting, states: &[f64], still: &[bool], horizon: f64) -> Option<f64> {
        // The growth of a state that has faded is no error, so it is kept from feeding on the seed.
        let base = |(x, peak): (&f64, &f64)| Interval::point(if x.abs() < SWAMPED * peak { 0.0 } else { *x });
        let rest = Rest { setting, point: states.iter().zip(&self.peaks).map(base).collect() };
        let units: Vec<f64> = self.peaks.iter().zip(still).map(|(peak, still)| peak * f64::from(*still)).collect();
        let mut seed = Seed::new(&rest, units)?;
        // A zero has hundreds of e-folds to spare, so only growth that lasts counts for it, and a good season does not.
        let must_last = states.iter().zip(still).all(|(x, still)| !still || *x == 0.0);
        let mut escape = None;
        for time in doublings_to(horizon) {
            seed.advance_to(time);
            if seed.late_sizes().all(|size| size > PLAIN) {
                escape = escape.or(Some(0.5 * seed.time()));
            } else if seed.size_at(seed.time()) < PLAIN {
                escape = None;
            }
            if (escape.is_some() && !must_last) || seed.is_spent() {
                break;
            }
        }
        escape
    }
}
