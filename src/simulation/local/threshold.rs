//! Where the measured growth rate changes sign, whether by a real mode or an oscillation.

use super::census::Census;
use super::growth::{growth, rough_rate};
use super::walk::{Reading, Walk, is_tame};
use crate::model::{Answer, Effort, Rest, Sweep, Undecided};
use crate::numeric::Interval;
use crate::numeric::scalar::{Sample, narrow_root};
use crate::simulation::fine;

/// How often the equilibrium gains or loses stability over the range. Signs are all it needs, at any effort.
pub fn stability_switches(sweep: &Sweep, _effort: Effort) -> Answer<usize> {
    let mut walk = Walk::<Stability>::new(sweep);
    let (mut switches, mut was_unstable) = (0, None);
    while let Some([low, high]) = walk.next_cell()? {
        let at_an_end = (low.at == sweep.range.lo && low.reading.is_neutral())
            || (high.at == sweep.range.hi && high.reading.is_neutral());
        if at_an_end || (low.reading.is_neutral() && high.reading.is_neutral()) {
            return Err(Undecided::because("a perturbation neither grows nor decays within the error"));
        }
        let [before, after] = [low, high].map(|station| station.reading.is_unstable());
        if before.is_some() && was_unstable.is_some() && before != was_unstable {
            return Err(Undecided::because("the stability changes across a stretch with no equilibrium"));
        }
        was_unstable = before.or(was_unstable);
        switches += usize::from(after.is_some() && was_unstable.is_some() && after != was_unstable);
        was_unstable = after.or(was_unstable);
    }
    Ok(switches)
}

#[derive(Clone)]
struct Stability {
    rate: Interval,
    /// A slow real mode can hide a pair's approach from `rate`. Missing where a fast growth hides the rest.
    census: Option<Census>,
}

impl Stability {
    fn is_unstable(&self) -> Option<bool> {
        (!self.is_neutral()).then_some(self.rate.lo > 0.0)
    }
}

impl Reading for Stability {
    fn take(rest: &Rest) -> Answer<Self> {
        let rate = rough_rate(rest)?;
        let census = Census::take(rest);
        Ok(Self { rate, census: if rate.lo > 0.0 { census.ok() } else { Some(census?) } })
    }

    fn is_plain(readings: [&Self; 3]) -> bool {
        let leans = readings.map(|reading| reading.census.as_ref().map(|census| census.lean(0)));
        let no_pair_turns = match leans {
            [Some(low), Some(middle), Some(high)] => is_tame([low, middle, high]),
            _ => readings.iter().all(|reading| reading.rate.lo > 0.0),
        };
        let is_stuck = readings[0].is_neutral() && readings[1].is_neutral();
        is_stuck || (no_pair_turns && is_tame(readings.map(|reading| reading.rate.mid())))
    }

    /// Once two pairs grow, one turn of a phase no longer brings stability back.
    fn frequency(&self) -> f64 {
        self.census.as_ref().filter(|census| census.growing_pairs() < 2).map_or(0.0, Census::frequency)
    }

    fn is_neutral(&self) -> bool {
        self.rate.contains(0.0)
    }
}

/// The value at which the growth rate turns from negative to positive, searched for outwards from 0.
pub fn threshold(sweep: &Sweep, effort: Effort) -> Answer<Interval> {
    let rest_at = |at: f64| (sweep.rest_at)(Interval::point(at));
    let rough = |at: f64| Ok(rough_rate(&rest_at(at)?)?.mid());
    let [best, other] = narrow_root(rough, bracket(sweep.range, rough)?, 1e-3)?;
    let rate_at = |at: f64| growth(&rest_at(at)?, effort).map(|growth| growth.rate);
    let (mut centre, mut step) = (secant(best, other), 1e-3);
    let mut found = Err(Undecided::because("the growth rate has no sure sign on each side of the threshold"));
    for _ in 0..6 {
        let (before, after): (Interval, Interval) = (rate_at(centre - step)?, rate_at(centre + step)?);
        if before.hi >= 0.0 || after.lo <= 0.0 {
            if found.is_ok() && step > 1e-4 {
                break;
            }
            step *= 10.0;
            continue;
        }
        found = Ok(Interval::around(centre, step));
        let error = 2.0 * step * before.width().max(after.width()) / (after - before).mid();
        centre = secant(Sample { x: centre - step, y: before.mid() }, Sample { x: centre + step, y: after.mid() });
        let finer = (4.0 * error).max(step * step).max(300.0 * fine(effort));
        if finer > 0.1 * step {
            break;
        }
        step = finer;
    }
    found
}

fn secant(a: Sample, b: Sample) -> f64 {
    if a.y == b.y { a.x } else { a.x - a.y * (b.x - a.x) / (b.y - a.y) }
}

fn bracket(range: Interval, rate: impl Fn(f64) -> Answer<f64>) -> Answer<[Sample; 2]> {
    let within = |at: f64| at.max(range.lo).min(range.hi);
    let mut inner = Sample { x: within(0.0), y: rate(within(0.0))? };
    let mut step = if inner.y < 0.0 { 1.0 } else { -1.0 };
    while within(inner.x + step) != inner.x && step.is_finite() {
        let outer = Sample { x: within(inner.x + step), y: rate(within(inner.x + step))? };
        if (outer.y < 0.0) != (inner.y < 0.0) {
            return Ok([inner, outer]);
        }
        (inner, step) = (outer, 1.5 * step);
    }
    Err(Undecided::because("the growth rate keeps one sign over the whole range"))
}
