//! Whether the solution tends to a given point, and how fast.

use super::limits::{Attractor, keeps_swinging, overlap};
use super::probe::later_times;
use super::twin::{UNDERFLOW, rates_over, sample_times};
use super::watch::{Fate, Stretch, Watch};
use super::{Run, belief};
use crate::model::{Answer, Belief, Truth, Undecided};
use crate::numeric::Interval;
use crate::simulation::local::growth_in;
use crate::simulation::rounded;
use crate::simulation::solver::Stop;

impl Run<'_> {
    pub fn converges(&mut self, point: &[Interval]) -> Answer<Belief> {
        let seen = self.scout.settle();
        if let Ok(Fate::Rest(limit)) = &seen
            && overlap(&limit.states, point)
            && self.may_rest_at(point)
        {
            let margin = (30.0 * (self.launch.delay + self.scout.stretches[0].span.hi) / self.scout.settled_at).tanh();
            return Ok(Belief { truth: Truth::True, margin, remark: None });
        }
        let is_unforced = || later_times(1e-3).all(|time| self.may_rest_during(Interval::point(time), point));
        if self.launch.starts_on(point) && self.may_rest_at(point) && is_unforced() {
            return Ok(belief(Truth::LikelyTrue, 0.0, "the solution starts on the point, within rounding"));
        }
        if self.scout.has_lost_a_state() {
            return Ok(belief(Truth::Unknown, 0.0, self.scout.why_stopped().0));
        }
        if seen.is_err() && self.scout.stop != Some(Stop::Budget) {
            return Err(self.scout.why_stopped());
        }
        let away = -self.scout.stretches.last().map_or(1.0, |last| distance(&self.scout, last, point)).min(1.0);
        let (truth, remark) = match self.attractor() {
            Ok(Attractor::Rest(limit)) if overlap(&limit.states, point) => {
                let remark = "the solution ends within its error of the point, which is not quite an equilibrium";
                return Ok(belief(Truth::LikelyTrue, 0.0, remark));
            }
            Ok(Attractor::Rest(limit)) => (Truth::False, format!("the solution tends to {}", describe(&limit.states))),
            Ok(Attractor::Cycle([_, cycle])) => {
                // A spiral too slow to see would have a rate too small to tell from zero.
                let is_plain = |rate: Interval| rate.lo > 0.0 || -rate.hi * self.witness.settled_at > 3.0;
                let truth = self.unless(point, |rate| rate.is_some_and(|rate| !is_plain(rate)));
                (truth, format!("the solution settles on a cycle of period {}", rounded(cycle.period.mid())))
            }
            // Chaos can be a transient, if there is a stable state to fall into.
            Ok(Attractor::Chaos) => {
                (self.unless(point, |rate| rate.is_none_or(|rate| rate.lo <= 0.0)), "the solution is chaotic".into())
            }
            Ok(Attractor::Escape) if point.iter().all(|x| x.magnitude() < 1e-3 * self.launch.escape) => {
                (Truth::False, self.witness.why_stopped().to_string())
            }
            Ok(Attractor::Escape) => return Err(self.witness.why_stopped()),
            Err(cause) => return Ok(self.trend(point, cause)),
        };
        Ok(belief(truth, away, remark))
    }

    /// The exponential rate at which the distance to `point` shrinks in the long run.
    pub fn decay_rate(&mut self, point: &[Interval]) -> Answer<Interval> {
        let arrival = self.converges(point)?;
        if arrival.truth < Truth::LikelyTrue {
            let cause = arrival.remark.map_or(String::new(), |remark| format!(": {remark}"));
            return Err(Undecided::because(format!("the solution was not seen to tend to the point{cause}")));
        }
        let (mut index, until) = (0, 2.0 * self.scout.settled_at);
        while self.scout.span(index).is_some_and(|span| span.hi < until) {
            index += 1;
        }
        let seen = observed_decay(&self.scout, point, index).ok_or(Undecided::because("too little decay was seen"))?;
        // Late on, the solution is itself a small perturbation. Restarted as one, it is free of the point's rounding.
        let rest = self.scout.rest_at(point.to_vec());
        match rest
            .and_then(|rest| growth_in(&rest, &self.scout.moving(), self.launch.effort))
            .map(|growth| -growth.rate)
        {
            Ok(rate) if rate.lo > 0.0 && rate.overlaps(seen) => Ok(rate),
            Ok(rate) if rate.lo > 0.0 => Ok(rate.hull(seen)),
            _ if arrival.truth == Truth::True => Ok(seen),
            _ => Err(Undecided::because("the approach is too slow to have a measurable rate")),
        }
    }

    fn may_rest_at(&self, point: &[Interval]) -> bool {
        self.may_rest_during(Interval::new(1e99, 1e100), point)
    }

    fn may_rest_during(&self, times: Interval, point: &[Interval]) -> bool {
        // On a switch, a solution can rest where neither branch of the right-hand side vanishes.
        let near: Vec<Interval> =
            point.iter().map(|x| x.widen(4.0 * f64::EPSILON * x.magnitude() + UNDERFLOW)).collect();
        let rates = rates_over(&self.launch.setting, times, &near);
        rates.is_none_or(|rates| rates.iter().all(|rate| rate.widen(1e-90).contains(0.0)))
    }

    /// False, unless the growth rate at `point` leaves the doubt that the solution may yet go there.
    fn unless(&self, point: &[Interval], leaves_doubt: impl Fn(Option<Interval>) -> bool) -> Truth {
        let is_sure = !self.scout.setting.system.is_autonomous
            || !self.may_rest_at(point)
            || !leaves_doubt(self.scout.growth_at(point.to_vec()).ok());
        if is_sure { Truth::False } else { Truth::LikelyFalse }
    }

    /// What the last stretches suggest, when the budget ended before the solution settled.
    fn trend(&self, point: &[Interval], cause: Undecided) -> Belief {
        let Some(stretches) = self.scout.latest::<3>().filter(|_| self.scout.fate.is_none()) else {
            return belief(Truth::Unknown, 0.0, cause.0);
        };
        let [first, second, last] = stretches.each_ref().map(|stretch| distance(&self.scout, stretch, point));
        let rate = self.scout.growth_at(point.to_vec()).ok().filter(|_| self.may_rest_at(point));
        let repels = rate.is_some_and(|rate| rate.lo > 0.0);
        if last < 0.97 * second && second < 0.97 * first && !repels && self.may_rest_at(point) {
            // Close by, and closing in at the rate of a small perturbation, it is one.
            let pace = (last / second).ln() / stretches[1].span.width();
            let is_small = last < 1e-3 && rate.is_some_and(|rate| (pace / rate.hi - 1.0).abs() < 0.1);
            return match is_small && last < 0.3 * second && self.scout.is_all_nearing(point) {
                true => Belief { truth: Truth::True, margin: 0.01, remark: None },
                false => belief(Truth::LikelyTrue, 0.0, format!("{cause}, but was still nearing the point")),
            };
        }
        let is_away = last > 1e-3 && last > 0.97 * second && keeps_swinging(&self.scout);
        belief(if repels && is_away { Truth::LikelyFalse } else { Truth::Unknown }, -0.1 * last.min(1.0), cause.0)
    }
}

impl Watch<'_> {
    /// Whether no state, however small, moves away from the point.
    fn is_all_nearing(&self, point: &[Interval]) -> bool {
        let Some([before, last]) = self.latest() else { return false };
        point.iter().enumerate().all(|(state, x)| {
            let gap = |stretch: &Stretch| (stretch.ranges[state] - *x).magnitude();
            gap(last) <= 0.5 * gap(before) + 100.0 * self.tolerance * x.magnitude() || self.is_fading(state)
        })
    }
}

/// The unit of each state's distance: the point's coordinate, or the state's peak if that is zero.
fn unit(watch: &Watch, point: &[Interval], state: usize) -> f64 {
    UNDERFLOW + if point[state].contains(0.0) { watch.extents[state].magnitude() } else { point[state].magnitude() }
}

fn distance(watch: &Watch, stretch: &Stretch, point: &[Interval]) -> f64 {
    let of_state = |state: usize| (stretch.ranges[state] - point[state]).magnitude() / unit(watch, point, state);
    (0..point.len()).map(of_state).fold(0.0, f64::max)
}

/// The slope of the logarithm of the greatest distance still to come, up to the stretch `last` and while that
/// distance stands clear of the solver's error.
fn observed_decay(watch: &Watch, point: &[Interval], last: usize) -> Option<Interval> {
    let end = watch.stretches.get(last).map_or(watch.end(), |stretch| stretch.span.hi);
    let floor = if point.iter().all(|x| *x == Interval::ZERO) { 1e-200 } else { 30.0 * watch.tolerance };
    let (mut envelope, mut states, mut most) = (Vec::new(), vec![0.0; point.len()], 0.0);
    for time in sample_times(&watch.solver, Interval::new(0.0, end), 256).into_iter().rev() {
        watch.solver.state_at(time, &mut states);
        let gaps = (0..point.len()).map(|state| (states[state] - point[state].mid()).abs() / unit(watch, point, state));
        let gap = gaps.fold(0.0, f64::max);
        if gap > most && gap > floor && time < 0.9 * end {
            envelope.push((time, gap.ln()));
        }
        most = f64::max(most, gap);
    }
    let (late, low) = *envelope.first()?;
    let (middle, level) = *envelope.iter().find(|(time, _)| *time <= 0.75 * late)?;
    let (early, high) = *envelope.iter().find(|(time, _)| *time <= 0.66 * middle)?;
    let (first, second) = ((high - level) / (middle - early), (level - low) / (late - middle));
    let rate = Interval::around((high - low) / (late - early), 3.0 * (first - second).abs() + 1.5 / (late - early));
    rate.width().is_finite().then_some(rate)
}

fn describe(states: &[Interval]) -> String {
    let coordinates = states.iter().take(8).map(|x| if x.contains(0.0) { "0".into() } else { rounded(x.mid()) });
    let more = if states.len() > 8 { ", ..." } else { "" };
    format!("({}{more})", coordinates.collect::<Vec<String>>().join(", "))
}
