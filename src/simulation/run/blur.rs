//! What rounding alone does to a settled solution. A state that is fed by a difference, like `y - 2.59`, inherits the
//! last bits of `y`, however small it is itself. Both runs may end on the same bits, so their gap does not show it.

use super::twin::{RESOLUTION, UNDERFLOW, rates_over, rates_with, states_of};
use super::watch::Watch;
use crate::numeric::Interval;

/// A blur below this share of its state is less than the solver's error, and none is above it of the largest state.
const FAINT: f64 = 1e-11;

impl Watch<'_> {
    /// Adds their blur at `time` to these enclosures of the states.
    pub fn blurred(&self, states: &[Interval], time: f64) -> Vec<Interval> {
        // One that is far wider keeps its ends, and with them perhaps its sign.
        let widen = |(x, blur): (&Interval, f64)| if blur > 0.01 * x.width() { x.widen(blur) } else { *x };
        states.iter().zip(self.blurs(time)).map(widen).collect()
    }

    fn blurs(&self, time: f64) -> Vec<f64> {
        let most = FAINT * self.extents.iter().map(|extent| extent.magnitude()).fold(0.0, f64::max);
        let point = states_of(&self.solver, time);
        let mut blurs = vec![0.0; point.len()];
        loop {
            let near = |(x, blur): (&f64, &f64)| Interval::around(*x, RESOLUTION * x.abs() + blur);
            let near: Vec<Interval> = point.iter().zip(&blurs).map(near).collect();
            let Some(rates) = rates_over(&self.setting, Interval::point(time), &near) else { return blurs };
            let mut has_spread = false;
            // Each state passes its blur on once, so that a loop of states cannot inflate it.
            for (state, blur) in blurs.iter_mut().enumerate().filter(|(_, blur)| **blur == 0.0) {
                let (noise, least) = (rates[state].width(), FAINT * point[state].abs() + UNDERFLOW);
                if noise * time > least {
                    let found = (noise * self.memory_of(state, &point, time)).min(most);
                    if found > least {
                        (*blur, has_spread) = (found, true);
                    }
                }
            }
            if !has_spread {
                return blurs;
            }
        }
    }

    /// For how long an error in a state's rate adds up: its own time constant, or else the whole run.
    pub fn memory_of(&self, state: usize, point: &[f64], time: f64) -> f64 {
        let nudge = 1e-6 * self.extents[state].magnitude();
        let speed = |shift: f64| {
            Some(rates_with(&self.setting, time, point, state, Interval::point(point[state] + shift))?[state].mid())
        };
        let damping = speed(0.0).zip(speed(nudge)).map_or(0.0, |(here, above)| ((above - here) / nudge).abs());
        damping.recip().min(time)
    }
}
