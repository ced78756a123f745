//! Tests an equilibrium by starting on it.

use super::scales::speed_near;
use crate::model::{Answer, Belief, Effort, History, Setting, Truth, Undecided};
use crate::numeric::{Interval, max_abs};
use crate::simulation::solver::{Options, Problem, Solver};
use crate::simulation::{self, explain, rounded};

/// The length of the run beside the system's own time scale: too short for an instability to magnify rounding.
const MOMENT: f64 = 1e-3;
/// A drift of this share of the point in one time scale is no more than the run can resolve.
const ROUNDING: f64 = 1e-9;

/// Whether the solution that starts on `point` stays there, or leaves it no faster than `tolerance`.
pub fn stays_at(setting: &Setting, point: &[Interval], tolerance: Option<f64>, effort: Effort) -> Answer<Belief> {
    let centre: Vec<f64> = point.iter().map(|x| x.mid()).collect();
    let time_scale = speed_near(setting, &centre).map_or(1.0, f64::recip);
    let mut solver = start_on(setting, &centre, effort)?;
    let duration = MOMENT * time_scale;
    let velocities = velocities(setting, point, &position(&mut solver, duration)?, duration)?;
    let allowed = tolerance.unwrap_or(0.0);
    let fastest = |end: fn(Interval) -> f64| velocities.iter().map(|v| end(v.abs())).fold(0.0, f64::max);
    let (least, most) = (fastest(|v| v.lo), fastest(|v| v.hi));
    let margin = match tolerance {
        Some(allowed) => (allowed - fastest(Interval::mid)) / (allowed + most).max(f64::MIN_POSITIVE),
        None if least > 0.0 => -least / (least + max_abs(&centre) / time_scale),
        None => 0.0,
    };
    let believe = |truth, remark: String| Ok(Belief { truth, margin, remark: Some(Undecided::because(remark)) });
    if least > allowed {
        return believe(Truth::False, format!("a solution leaves the point at a speed of {}", rounded(least)));
    }
    if !setting.system.is_autonomous {
        let (later, duration) = (position(&mut solver, 8.0 * time_scale)?, 8.0 * time_scale);
        let slack = |v: &Interval| 1e4 * duration * (v.magnitude() + allowed);
        if later.iter().zip(&centre).zip(&velocities).any(|((x, start), v)| (x - start).abs() > slack(v)) {
            return believe(Truth::LikelyFalse, "a solution rests on the point at first, and leaves it later".into());
        }
    } else if most <= tolerance.unwrap_or(ROUNDING * max_abs(&centre) / time_scale) {
        return Ok(Belief { truth: Truth::True, margin, remark: None });
    }
    believe(Truth::LikelyTrue, format!("a drift slower than {} would not be seen", rounded(most)))
}

fn start_on<'a>(setting: &Setting<'a>, centre: &[f64], effort: Effort) -> Answer<Solver<'a>> {
    let history = History::Constant(centre.to_vec());
    let problem = Problem { system: setting.system, parameters: setting.values(), history, start: None, base: None };
    let tolerance = simulation::tolerance(effort);
    Solver::new(problem, Options { tolerance, max_steps: 5_000, memory: f64::INFINITY, escape: f64::MAX })
}

fn position(solver: &mut Solver, time: f64) -> Answer<Vec<f64>> {
    solver.advance_to(time).map_err(|stop| explain(stop, solver.time()))?;
    Ok((0..solver.size()).map(|state| solver.component_at(state, time)).collect())
}

/// Each state's mean velocity. Its error covers the rounding of the positions, and how much the right-hand side
/// varies over the point's own uncertainty and the way travelled.
fn velocities(setting: &Setting, point: &[Interval], end: &[f64], duration: f64) -> Answer<Vec<Interval>> {
    let travelled: Vec<Interval> =
        point.iter().zip(end).map(|(start, end)| start.widen(2.0 * (end - start.mid()).abs())).collect();
    let rates = setting.enclose_at_rest(&setting.system.rates, &travelled);
    let rates = rates.ok_or(Undecided::because("the right-hand side is undefined at the point"))?;
    let velocity = |((start, end), rate): ((&Interval, &f64), Interval)| {
        let rounding =
            if rate == Interval::ZERO { 0.0 } else { 32.0 * f64::EPSILON * start.magnitude().max(end.abs()) };
        let mean = (end - start.mid()) / duration;
        // A velocity too small to move a large coordinate by one digit is still not known to be zero.
        Interval::around(mean, 2.0 * rate.width() + rounding / duration + 1e-6 * mean.abs())
    };
    Ok(point.iter().zip(end).zip(rates).map(velocity).collect())
}
