//! The invasion threshold: where a small perturbation starts to grow as a parameter rises.

use super::growth::{growth, rough_rate};
use crate::model::{Answer, Effort, Sweep, Undecided};
use crate::numeric::Interval;
use crate::numeric::scalar::{Sample, narrow_root};
use crate::simulation::fine;

/// How closely the rough runs place the threshold.
const ROUGHLY: f64 = 1e-3;

/// The value at which the growth rate turns from negative to positive, searched for outwards from 0.
pub fn threshold(sweep: &Sweep, effort: Effort) -> Answer<Interval> {
    let rest_at = |at: f64| (sweep.rest_at)(Interval::point(at));
    // A rate of no sure sign counts as a decay: a conserved total keeps it at zero all the way below the threshold.
    let signed = |rate: Interval| if rate.lo > 0.0 { rate.mid() } else { rate.lo.min(-f64::MIN_POSITIVE) };
    let rough = |at: f64| rough_rate(&rest_at(at)?).map(signed);
    let [best, other] = narrow_root(rough, bracket(sweep.range, rough)?, ROUGHLY)?;
    let rate_at = |at: f64| growth(&rest_at(at)?, effort).map(|growth| growth.rate);
    let near = secant(best, other);
    match rate_at(near - 30.0 * ROUGHLY)?.hi < 0.0 {
        true => between(rate_at, near, effort),
        false => from_above(rate_at, near, effort),
    }
}

/// Closes in from both sides.
fn between(rate_at: impl Fn(f64) -> Answer<Interval>, near: f64, effort: Effort) -> Answer<Interval> {
    let (mut centre, mut step) = (near, ROUGHLY);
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

/// Extends the line through two growing rates down to zero. A second line, further off, shows the effect of curvature.
fn from_above(rate_at: impl Fn(f64) -> Answer<Interval>, near: f64, effort: Effort) -> Answer<Interval> {
    let unsure = || Undecided::because("the growth rate does not fall steadily to zero at the threshold");
    let mut found = Interval::around(near, 30.0 * ROUGHLY);
    for &step in if effort == Effort::Usual { &[3e-3][..] } else { &[3e-3, 2e-4] } {
        let above = |steps: f64| found.mid() + steps * step;
        let rates = [rate_at(above(1.0))?, rate_at(above(2.0))?, rate_at(above(4.0))?];
        let foot = |index: usize, steps: f64| -> Answer<Interval> {
            let share = rates[index].divide(rates[index + 1] - rates[index]).map_err(|_| unsure())?;
            Ok(Interval::point(above(steps)) - share * Interval::point(steps * step))
        };
        let (close, far) = (foot(0, 1.0)?, foot(1, 2.0)?);
        let closer = close.widen((close - far).magnitude());
        found = Some(closer).filter(|closer| rates[0].lo > 0.0 && closer.overlaps(found)).ok_or_else(unsure)?;
    }
    Ok(found)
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
