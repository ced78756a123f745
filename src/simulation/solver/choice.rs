//! The choice between explicit and implicit steps.
//!
//! Explicit steps cannot be longer than the shortest delay, nor much longer than the fastest time scale. When they
//! press against that limit, implicit steps are tried, and kept while they are long enough to be worth their cost.

use super::field::Derivative;
use super::past::Polynomial;

/// Explicit attempts between two reviews.
const REVIEW_EVERY: usize = 16;
/// The step, in units of the fastest time scale, that stability allows the explicit method in practice.
const STABLE_STEP: f64 = 4.0;
const MOST_PATIENCE: f64 = 64.0;

#[derive(Clone)]
pub struct Choice {
    pub is_implicit: bool,
    pub shortest_delay: f64,
    /// How many explicit steps an implicit one must replace.
    price: f64,
    /// How much a step bends, beside its rise, when nothing but the tolerance limits it.
    natural_bend: f64,
    /// The share of the stable step that the explicit method last achieved.
    achieved: f64,
    /// When the implicit steps began.
    entered: f64,
    /// Attempts since the last change of method.
    attempts: usize,
    pressure: f64,
    /// The pressure at which implicit steps are tried. It doubles each time that they do not pay.
    patience: f64,
    /// Two vectors, for the power iteration.
    scratch: [Vec<f64>; 2],
}

impl Choice {
    pub fn new(size: usize, tolerance: f64, shortest_delay: f64) -> Self {
        Self {
            is_implicit: false,
            shortest_delay,
            price: 10.0 + size as f64 / 8.0,
            natural_bend: 2.0 * tolerance.sqrt().sqrt().sqrt(),
            achieved: 1.0,
            entered: 0.0,
            attempts: 0,
            pressure: 0.0,
            patience: 1.0,
            scratch: Default::default(),
        }
    }

    /// Counts an attempt, and says whether to review the choice after it.
    #[inline(always)]
    pub fn is_due(&mut self) -> bool {
        self.attempts += 1;
        self.is_implicit || self.attempts.is_multiple_of(REVIEW_EVERY)
    }

    /// Gives the next step, which is `proposed` unless the method changes. `error` is that of the last attempt.
    pub fn review(
        &mut self,
        derivatives: &[Derivative],
        last: &[Polynomial],
        now: f64,
        proposed: f64,
        error: f64,
    ) -> f64 {
        let stable = STABLE_STEP / self.fastest_rate(derivatives, last.len());
        if self.is_implicit {
            let limit = (self.achieved * stable).min(self.shortest_delay);
            if proposed >= self.price * limit {
                return proposed;
            }
            let has_paid = now - self.entered > self.price * limit * self.attempts as f64;
            self.patience = if has_paid { 1.0 } else { (2.0 * self.patience).min(MOST_PATIENCE) };
            (self.is_implicit, self.attempts) = (false, 0);
            return proposed.min(limit);
        }
        let step = proposed.min(self.shortest_delay);
        // At a fine tolerance a stiff system holds the steps well inside the stable range.
        if step < 0.02 * stable && proposed < self.shortest_delay {
            return proposed;
        }
        let promise = self.natural_bend / (self.price * mean_bend(last));
        // Short of the delay, so small an error only shows that a breakpoint cut the step.
        let is_held_by_delay = error < 1e-6 && proposed >= self.shortest_delay;
        self.pressure += match is_held_by_delay || step > 0.8 * stable {
            true => (self.patience / 8.0).max(1.0),
            false => (promise / 8.0).clamp((self.patience / 128.0).max(1.0 / 32.0), 1.0),
        };
        if self.pressure < self.patience {
            return proposed;
        }
        self.achieved = if proposed < self.shortest_delay { (step / stable).min(1.0) } else { 1.0 };
        (self.is_implicit, self.entered, self.attempts, self.pressure) = (true, now, 0, 0.0);
        proposed.max(1.5 * self.price * step)
    }

    /// The spectral radius of the undelayed Jacobian's absolute values, roughly. Unlike a norm, it does not depend on
    /// the states' units.
    fn fastest_rate(&mut self, derivatives: &[Derivative], size: usize) -> f64 {
        let [vector, image] = &mut self.scratch;
        vector.clear();
        vector.resize(size, 1.0);
        let mut growths = [0.0; 2];
        for round in 0..4 {
            image.clear();
            image.resize(size, 0.0);
            for term in derivatives.iter().filter(|term| term.delay.is_none()) {
                image[term.row] += term.value.abs() * vector[term.column];
            }
            let growth = crate::numeric::max_abs(&*image);
            if !growth.is_normal() {
                return 0.0;
            }
            vector.iter_mut().zip(&*image).for_each(|(entry, value)| *entry = value / growth);
            growths[round % 2] = growth;
        }
        (growths[0] * growths[1]).sqrt()
    }
}

fn mean_bend(step: &[Polynomial]) -> f64 {
    let bends = step.iter().map(|Polynomial([_, rise, bend, ..])| bend.abs() / (rise.abs() + bend.abs() + 1e-300));
    bends.sum::<f64>() / step.len() as f64
}
