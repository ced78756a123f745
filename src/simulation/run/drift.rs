//! Whether a solution was still heading for the edge of a condition when its budget ran out.

use super::probe::{Gauge, Read};
use super::twin::{UNDERFLOW, rates_from, rates_over};
use super::watch::Watch;
use crate::numeric::Interval;

/// A trend must last this many stretches. Chaos seldom feigns one so long.
const LASTING: usize = 5;
/// Each stretch is longer than the last, so a change that falls below this share of the one before is dying away.
const UNRELENTING: f64 = 0.9;
const FAR: f64 = 1e100;

/// `margins` holds the values that the condition's margin took in each stretch that was not cut short.
pub fn is_heading_out(watch: &Watch, gauge: &mut Gauge, margins: &[Interval]) -> bool {
    (is_margin_falling(watch, margins) || grows_unseen(watch, gauge) || will_be_pushed_harder(watch))
        && !follows_from_signs(watch, gauge)
}

/// The error that all the steps may have gathered, as a share of the motion.
fn gathered_error(watch: &Watch) -> f64 {
    watch.tolerance * watch.solver.work().steps as f64
}

/// Whether the top of each range is above the last by more than error, with no sign of stopping.
fn keeps_rising(watch: &Watch, ranges: [Interval; LASTING]) -> bool {
    let last = ranges[LASTING - 1];
    let rises: [f64; LASTING - 1] = std::array::from_fn(|index| ranges[index + 1].hi - ranges[index].hi);
    let noise = gathered_error(watch) * last.width() + 100.0 * watch.tolerance * last.magnitude();
    rises[0] > 0.0 && rises.windows(2).all(|pair| pair[1] >= UNRELENTING * pair[0]) && rises[LASTING - 2] > noise
}

pub fn is_margin_falling(watch: &Watch, margins: &[Interval]) -> bool {
    // The margin of a conserved quantity against its own value is all error, and drifts with it.
    let is_real = |margins: &&[Interval; LASTING]| margins[0].lo > gathered_error(watch);
    margins.last_chunk().filter(is_real).is_some_and(|margins| keeps_rising(watch, margins.map(|margin| -margin)))
}

/// Whether a state keeps growing that does not show in the margin yet, and would break the condition further on.
fn grows_unseen(watch: &Watch, gauge: &mut Gauge) -> bool {
    let (Some(stretches), end) = (watch.latest::<LASTING>(), watch.end()) else { return false };
    (0..watch.extents.len()).any(|state| {
        let mut scaled_by = |factor: f64| {
            let factor = |read: &Read| if read.state == state { factor } else { 1.0 };
            gauge.evaluate(end, |read| factor(read) * watch.solver.component_at(read.state, end - read.lag))
        };
        keeps_rising(watch, stretches.each_ref().map(|stretch| stretch.ranges[state].abs()))
            && (scaled_by(1.01)[0] - scaled_by(1.0)[0]).abs() < 1e-6
            && [1e3, 1e10, FAR].into_iter().any(|factor| scaled_by(factor)[1] == 0.0)
    })
}

/// Whether the equations will one day give rates beyond any that they gave of late.
fn will_be_pushed_harder(watch: &Watch) -> bool {
    let (Some([last]), end) = (watch.latest(), watch.end()) else { return false };
    let spans = [Interval::new(0.5 * end, end), Interval::new(end, FAR)];
    let [Some(recent), Some(future)] = spans.map(|times| rates_over(&watch.setting, times, &last.ranges)) else {
        return false;
    };
    let exceeds = |(recent, future): (&Interval, &Interval)| {
        let known = recent.hull(Interval::ZERO).widen(0.01 * recent.magnitude());
        future.lo < known.lo || future.hi > known.hi
    };
    // A run that has spent its stretches, and not its steps, has outlasted any time that matters.
    end < 1e15 && recent.iter().zip(&future).any(exceeds)
}

/// Whether the condition asks no more than that states stay positive which nothing drains at zero.
pub fn follows_from_signs(watch: &Watch, gauge: &mut Gauge) -> bool {
    let future = Interval::new(watch.end(), FAR);
    let reach = |state: usize| {
        let mut inputs = watch.setting.system.equations.inputs_at_rest(future, &watch.extents);
        inputs[1 + state] = Interval::ZERO;
        let is_barred = rates_from(&watch.setting, &inputs).is_some_and(|rates| rates[state].lo >= 0.0);
        Interval::new(if is_barred && watch.extents[state].lo >= 0.0 { UNDERFLOW } else { -FAR }, FAR)
    };
    let reaches: Vec<Interval> = (0..watch.extents.len()).map(reach).collect();
    gauge.enclose(1, future, |_| Ok(reaches.clone())) == Ok(Interval::ONE)
}
