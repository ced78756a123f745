//! States that have come to rest within rounding, on an equilibrium that time or the other states have since made
//! unstable. A seed of them is followed as a deviation, which keeps its digits.

use super::{Look, Loss};
use crate::model::{Rest, Setting};
use crate::numeric::{Interval, linspace};
use crate::simulation::local::perturb;
use crate::simulation::run::twin::SWAMPED;
use crate::simulation::solver::Options;

const SEED: f64 = 1e-60;
/// The factor by which a seed must grow or shrink for that to be no transient.
const PLAIN: f64 = 1e8;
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
        let parameters = [&look.setting.parameters[..], &[Interval::point(start)]].concat();
        let escape_time =
            |system| self.escape_time(Setting { system, parameters }, look.states, &seeded, look.time - start);
        seeded.contains(&true) && look.setting.system.resumed().and_then(escape_time).is_some()
    }

    fn escape_time(&self, setting: Setting, states: &[f64], still: &[bool], horizon: f64) -> Option<f64> {
        // The growth of a state that has faded is no error, so it is kept from feeding on the seed.
        let base = |(x, peak): (&f64, &f64)| Interval::point(if x.abs() < SWAMPED * peak { 0.0 } else { *x });
        let rest = Rest { setting, point: states.iter().zip(&self.peaks).map(base).collect() };
        let units: Vec<f64> = self.peaks.iter().zip(still).map(|(peak, still)| peak * f64::from(*still)).collect();
        let options = Options { tolerance: 1e-4, max_steps: 2000, memory: f64::INFINITY, escape: 1.0 };
        let mut solver = perturb(&rest, &units, SEED, options).ok()?;
        // A zero has hundreds of e-folds to spare, so only growth that lasts counts for it, and a good season does not.
        let must_last = states.iter().zip(still).all(|(x, still)| !still || *x == 0.0);
        let mut escape = None;
        for end in (-60..=0).map(|halvings| horizon * f64::from(halvings).exp2()) {
            let has_stopped = solver.advance_to(end).is_err();
            let size = |time: f64| {
                let seeded = (0..units.len()).filter(|state| units[*state] > 0.0);
                seeded.map(|state| solver.component_at(state, time).abs() / (SEED * units[state])).fold(0.0, f64::max)
            };
            let times = || linspace(0.5 * solver.time(), solver.time(), 8);
            let has_died = end > 4.0 * solver.longest_delay() && times().all(|time| size(time) < PLAIN.recip());
            if times().all(|time| size(time) > PLAIN) {
                escape = escape.or(Some(0.5 * solver.time()));
            } else if size(solver.time()) < PLAIN {
                escape = None;
            }
            if (escape.is_some() && !must_last) || has_died || has_stopped {
                break;
            }
        }
        escape
    }
}
