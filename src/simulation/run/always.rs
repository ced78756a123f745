//! Whether a condition holds along the whole solution.

use super::calm::Limit;
use super::drift::{follows_from_signs, is_heading_out, is_margin_falling};
use super::limits::Attractor;
use super::probe::{Gauge, later_times, summit, undefined};
use super::twin::{SWAMPED, Twin, UNDERFLOW, nominal_states, sample_times, states_of};
use super::watch::Fate;
use super::{Probe, Read, Run, belief};
use crate::model::{Answer, Belief, Truth};
use crate::numeric::scalar::Sample;
use crate::numeric::{Interval, linspace, max_abs};
use crate::simulation::rounded;
use crate::simulation::solver::{Solver, Stop};

/// Where the limit lies on the edge of the condition, the run goes on for this many times as long as it took to settle.
const ON_THE_EDGE: f64 = 3.0;
/// This many, if the margin keeps falling there.
const WHILE_FALLING: f64 = 12.0;
/// And this many times, if a bound is closing in on the solution.
const PURSUIT: f64 = 64.0;
/// A relative gap that is more than the solver's error.
const CLEARLY_APART: f64 = 1e-5;

/// What has been seen of a condition so far.
struct Vigil<'p> {
    gauge: Gauge<'p>,
    least_margin: f64,
    /// The values that the margin took in each stretch.
    margins: Vec<Interval>,
    /// When one run broke the condition and the other could not tell.
    suspicion: Option<f64>,
    /// The latest clear value of [`Gauge::inequations`], and the time by which it first changed sign.
    side: f64,
    crossing: Option<f64>,
    /// Whether a strict inequality has had equal sides at every time looked at.
    is_tied: bool,
    /// Whether a bound has been seen to close in on the solution.
    is_pursuing: bool,
}

impl Run<'_> {
    pub fn always(&mut self, probe: &Probe) -> Answer<Belief> {
        let mut vigil = Vigil {
            gauge: Gauge::new(probe)?,
            least_margin: f64::INFINITY,
            margins: Vec::new(),
            suspicion: None,
            side: 0.0,
            crossing: None,
            is_tied: true,
            is_pursuing: false,
        };
        let mut index = 0;
        while let Some(span) = self.scout.span(index) {
            if let Some(time) = self.violation_in(&mut vigil, span)? {
                return Ok(vigil.broken_at(time));
            }
            if let Some(belief) = self.rest_of_time(&mut vigil, span.hi) {
                return Ok(belief);
            }
            index += 1;
        }
        match self.scout.stop {
            _ if self.scout.has_lost_a_state() && follows_from_signs(&self.scout, &mut vigil.gauge) => {
                Ok(vigil.kept_until(self.scout.end()))
            }
            Some(Stop::Undefined | Stop::StepTooSmall) if vigil.suspicion.is_none() => Err(self.scout.why_stopped()),
            Some(Stop::Escaped | Stop::BlowUp) if vigil.breaks_further_out(&self.scout.solver) => {
                let remark = format!("{}, on its way to breaking the condition", self.scout.why_stopped());
                Ok(belief(Truth::LikelyFalse, 0.0, remark))
            }
            _ if self.scout.settled_at < self.scout.end() => Ok(vigil.kept_until(self.scout.end())),
            stop => {
                let cause = self.scout.why_stopped();
                let whole = &vigil.margins[..vigil.margins.len().saturating_sub(1)];
                Ok(match stop == Some(Stop::Budget) && is_heading_out(&self.scout, &mut vigil.gauge, whole) {
                    true => vigil.kept(Truth::Unknown, format!("{cause}, and was still heading for a violation")),
                    false => vigil.kept(Truth::LikelyTrue, format!("no violation was seen, but {cause}")),
                })
            }
        }
    }

    /// A time at which the condition is false by more than the error.
    fn violation_in(&mut self, vigil: &mut Vigil, span: Interval) -> Answer<Option<f64>> {
        let (solver, tolerance) = (&self.scout.solver, self.scout.tolerance);
        let mut suspects = vigil.suspects(solver, span)?;
        suspects.retain(|time| {
            let states = |lag: f64| Ok(nominal_states(solver, time - lag, tolerance));
            vigil.gauge.enclose(1, Interval::point(*time), states) == Ok(Interval::ZERO)
        });
        for time in suspects.iter().copied().step_by(suspects.len().div_ceil(12).max(1)) {
            let has_reached = self.witness.solver.advance_to(time).is_ok();
            let twin = Twin { setting: &self.launch.setting, coarse: solver, fine: &self.witness.solver, tolerance };
            let states = |lag: f64| twin.states(time - lag);
            match has_reached.then(|| vigil.gauge.enclose(1, Interval::point(time), states)) {
                Some(Ok(Interval::ZERO)) => return Ok(Some(time)),
                Some(Ok(_)) => {}
                Some(Err(_)) | None => vigil.suspicion = vigil.suspicion.or(Some(time)),
            }
        }
        Ok(None)
    }

    /// The answer, if what has been seen up to `now` settles it.
    fn rest_of_time(&mut self, vigil: &mut Vigil, now: f64) -> Option<Belief> {
        let waited = now / self.scout.settled_at;
        let has_lags_passed = now - vigil.gauge.longest_lag() >= 0.7 * self.scout.settled_at;
        let fate = self.scout.fate.clone().filter(|_| waited >= 1.0 && has_lags_passed)?;
        let is_timed = vigil.is_pursuing || vigil.gauge.varies_after(&self.scout.solver, now);
        let future = Interval::new(now, 1e100);
        let mut holds_in =
            |states: &[Interval]| vigil.gauge.enclose(1, future, |_| Ok(states.to_vec())) == Ok(Interval::ONE);
        let is_sure = match &fate {
            Fate::Escape => return None,
            Fate::Rest(limit) if holds_in(&limit.states) => true,
            Fate::Rest(_) if !is_timed && is_margin_falling(&self.scout, &vigil.margins) => {
                let remark = || format!("the solution was still heading for a violation at t = {}", rounded(now));
                return (waited >= WHILE_FALLING).then(|| vigil.kept(Truth::Unknown, remark()));
            }
            Fate::Rest(_) => !is_timed && waited >= ON_THE_EDGE,
            Fate::Cycle(_) => !is_timed || self.scout.latest().is_some_and(|[last]| holds_in(&last.ranges)),
        };
        if is_sure {
            return Some(vigil.kept_for_ever());
        }
        if let Fate::Rest(limit) = &fate
            && let Some(time) = vigil.broken_at_rest(limit, now)
            && matches!(self.attractor(), Ok(Attractor::Rest(limit)) if vigil.broken_at_rest(&limit, time).is_some())
        {
            vigil.least_margin = vigil.least_margin.min(-1e-3);
            return Some(vigil.broken_at(time));
        }
        if waited < ON_THE_EDGE || now < 2.0 * vigil.gauge.largest_number {
            return None;
        }
        match &fate {
            Fate::Rest(limit) if limit.fading.contains(&true) => {
                vigil.is_pursuing = !self.keeps_its_room(vigil, limit, waited.min(16.0));
                if vigil.is_pursuing {
                    (waited >= PURSUIT).then(|| vigil.kept_until(now))
                } else {
                    Some(vigil.kept_for_ever())
                }
            }
            _ => Some(vigil.kept_until(now)),
        }
    }

    /// Whether the factor by which the fading states could change without harm is as large late as early.
    /// It is not if a bound on them decays ever so slightly faster than they do.
    fn keeps_its_room(&self, vigil: &mut Vigil, limit: &Limit, waited: f64) -> bool {
        let (solver, settled_at) = (&self.scout.solver, self.scout.settled_at);
        let mut holds_with = |log_factor: f64, from: f64| {
            linspace(0.7 * from * settled_at, from * settled_at, 40).all(|time| {
                let factor = |state: usize| if limit.fading[state] { log_factor.exp() } else { 1.0 };
                vigil.gauge.evaluate(time, |read| factor(read.state) * solver.component_at(read.state, time - read.lag))
                    [1]
                    == 1.0
            })
        };
        [1.0, -1.0].into_iter().all(|direction: f64| {
            let steps = std::iter::successors(Some(32.0), |step: &f64| Some(0.5 * step)).take(19);
            let room = steps.fold(0.0, |room, step| {
                if holds_with(direction * (room + step), 0.5 * ON_THE_EDGE) { room + step } else { room }
            });
            holds_with(direction * (room - 5e-4), waited)
        })
    }
}

impl Vigil<'_> {
    /// The times at which one run finds the condition false, the worst first.
    fn suspects(&mut self, solver: &Solver, span: Interval) -> Answer<Vec<f64>> {
        let (mut samples, mut suspects) = (Vec::new(), Vec::new());
        for time in sample_times(solver, span, 32) {
            let [margin, truth] = self.gauge.along(solver, time);
            if truth.is_nan() && self.is_undefined(solver, time) {
                // An earlier violation stands, whatever follows it.
                return if suspects.is_empty() { Err(undefined(time)) } else { Ok(suspects) };
            }
            self.follow_inequations(time);
            self.is_tied &= margin == 0.0 && truth == 0.0;
            suspects.extend((truth == 0.0).then_some(time));
            samples.extend(margin.is_finite().then_some(Sample { x: time, y: -margin }));
        }
        let sampled = samples.iter().map(|sample| Interval::point(-sample.y));
        self.margins.push(sampled.reduce(Interval::hull).unwrap_or(Interval::ZERO));
        if let Some(worst) = summit(&samples, 0.0, |time| -self.gauge.along(solver, time)[0]) {
            self.least_margin = self.least_margin.min(-worst.y);
            suspects.splice(0..0, (worst.y > 0.0).then_some(worst.x));
        }
        Ok(suspects)
    }

    /// The sides of a `!=` are equal only for an instant, which no sample meets.
    fn follow_inequations(&mut self, time: f64) {
        let Some(side) = self.gauge.inequations().filter(|side| side.abs() > CLEARLY_APART) else { return };
        if side * std::mem::replace(&mut self.side, side) < 0.0 {
            self.crossing = self.crossing.or(Some(time));
        }
    }

    /// Whether the formula is undefined by more than a state that has decayed into the solver's noise.
    fn is_undefined(&mut self, solver: &Solver, time: f64) -> bool {
        let is_noise = |read: &Read| {
            let states = states_of(solver, time - read.lag);
            states[read.state].abs() <= SWAMPED * max_abs(&states) + UNDERFLOW
        };
        time == 0.0 || !self.gauge.reads.iter().any(is_noise)
    }

    /// Whether the condition is false once the states that are running away have gone much further.
    fn breaks_further_out(&mut self, solver: &Solver) -> bool {
        let (end, largest) = (solver.time(), max_abs(&states_of(solver, solver.time())));
        [1e3, 1e10, 1e100].into_iter().any(|factor: f64| {
            let further = |read: &Read| {
                let is_running_away = solver.component_at(read.state, end).abs() > 1e-6 * largest;
                solver.component_at(read.state, end - read.lag) * if is_running_away { factor } else { 1.0 }
            };
            self.gauge.evaluate(end, further)[1] == 0.0
        })
    }

    /// A time from `from` on at which the condition is false wherever the limit may be.
    fn broken_at_rest(&mut self, limit: &Limit, from: f64) -> Option<f64> {
        let states = |_| Ok(limit.states.iter().map(|x| x.widen(UNDERFLOW)).collect());
        later_times(from).find(|time| self.gauge.enclose(1, Interval::point(*time), states) == Ok(Interval::ZERO))
    }

    fn broken_at(&self, time: f64) -> Belief {
        let margin = self.least_margin.min(-f64::MIN_POSITIVE);
        belief(Truth::False, margin, format!("the condition fails at t = {}", rounded(time)))
    }

    fn kept_for_ever(&self) -> Belief {
        let belief = self.kept(Truth::True, String::new());
        Belief { remark: belief.remark.filter(|_| belief.truth != Truth::True), ..belief }
    }

    fn kept_until(&self, time: f64) -> Belief {
        let (truth, doubt) = match self.is_pursuing {
            true => (Truth::Unknown, "but the bound was closing in"),
            false => (Truth::LikelyTrue, "nor ruled out later"),
        };
        self.kept(truth, format!("no violation was seen up to t = {}, {doubt}", rounded(time)))
    }

    fn kept(&self, truth: Truth, remark: String) -> Belief {
        if let Some(time) = self.crossing {
            let remark = format!("the sides of a `!=` change places before t = {}; use `<` or `>`", rounded(time));
            return belief(Truth::LikelyFalse, 0.0, remark);
        }
        match self.suspicion {
            Some(time) => {
                let remark = format!("one run breaks the condition at t = {}, and another cannot tell", rounded(time));
                belief(Truth::LikelyFalse, self.least_margin.min(0.0), remark)
            }
            None if self.is_tied => belief(Truth::LikelyFalse, 0.0, "the sides of a strict inequality stay equal"),
            None => belief(truth, self.least_margin.clamp(0.0, 1e300), remark),
        }
    }
}
