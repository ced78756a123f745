//! Where each step ends, and what follows from its error.

use super::accuracy::{SMALLEST_STATE, VANISHING, larger};
use super::breakpoints::{Breakpoint, resolution};
use super::implicit::Implicit;
use super::past::{Polynomial, Span};
use super::stages::EVALUATIONS;
use super::switches::Search;
use super::vector::with_widest;
use super::{Solver, Stop};

const SAFETY: f64 = 0.82;
const LEAST_TREND: f64 = 0.7;
const LEAST_FACTOR: f64 = 0.1;
const MOST_FACTOR: f64 = 6.0;
/// No step is shorter than this share of the time, so none can leap over a pole.
const LEAST_SHARE: f64 = 1e-13;
/// The time by which the least step is reckoned at the very start.
const FIRST_INSTANT: f64 = 1e-30;
const LONGEST_STEP: f64 = 1e290;
/// A step aims short of a switch by half this share of itself, and its polynomial is extended to meet it.
const EXTENSION: f64 = 0.01;
/// The share of the time that a hop over a switch may take.
const LONGEST_HOP: f64 = 1e-9;
/// A step that has failed badly may show a switch at its start however often it is tried.
const MOST_HOPS: usize = 4;
/// Steps between two measurements of rounding, where it has not mattered.
const NOISE_EVERY: usize = 64;

/// What the step-size control remembers.
#[derive(Clone)]
pub struct Pace {
    proposed: f64,
    /// Where the next step must end, to stop short of a switch.
    aim: f64,
    /// Hops since the last attempt that was judged by its error.
    hops: usize,
    was_rejected: bool,
    /// The width that would have made the last accepted step's error just allowable, or 0 if that is not known.
    last_ideal: f64,
    /// The states when the steps were last far from too short, by which a blow-up is known.
    calm_state: Vec<f64>,
}

impl Pace {
    pub fn new(state: &[f64]) -> Self {
        Self {
            proposed: 1.0,
            aim: f64::INFINITY,
            hops: 0,
            was_rejected: false,
            last_ideal: 0.0,
            calm_state: state.to_vec(),
        }
    }

    /// Proposes the next step. Where the ideal width is falling it is expected to go on falling (Gustafsson, ACM
    /// Trans. Math. Softw. 20, 1994).
    #[inline(always)]
    fn adapt(&mut self, width: f64, error: f64) {
        // Both methods control an error of order 8.
        let ideal = width * f64::from((error as f32).sqrt().sqrt().sqrt().recip());
        let most = if self.was_rejected { width } else { MOST_FACTOR * width };
        self.was_rejected = !(..=1.0).contains(&error);
        if self.was_rejected {
            self.proposed = larger(SAFETY * ideal, LEAST_FACTOR * width);
        } else if ideal > MOST_FACTOR * width || width < 1e-3 * self.proposed {
            // A step that was cut short, or made next to no error, says nothing against the proposal.
            (self.proposed, self.last_ideal) = (larger(most, self.proposed), 0.0);
        } else {
            let trend = if ideal < self.last_ideal { larger(ideal / self.last_ideal, LEAST_TREND) } else { 1.0 };
            (self.proposed, self.last_ideal) = ((SAFETY * trend * ideal).min(most), ideal);
        }
    }
}

impl Solver<'_> {
    /// Whether advancing to `time` would take a step.
    #[inline(always)]
    pub fn is_short_of(&self, time: f64) -> bool {
        self.now < time && self.stop.is_none()
    }

    pub(super) fn go_to(&mut self, time: f64) {
        while let Some(span) = self.plan_explicit(time) {
            let error = with_widest(
                #[inline(always)]
                || self.explicit.attempt(&self.field, &self.accuracy, &mut self.past, &self.state, span),
            );
            self.conclude(span, error);
        }
        self.reached = self.reached.max(time.min(self.now));
    }

    /// The next explicit step short of `time`, after taking any implicit ones before it.
    #[inline]
    pub(super) fn plan_explicit(&mut self, time: f64) -> Option<Span> {
        while self.is_short_of(time) {
            if !self.choice.is_implicit {
                return self.plan();
            }
            self.step_implicitly();
        }
        None
    }

    #[inline(never)]
    fn step_implicitly(&mut self) {
        let Some(span) = self.plan() else { return };
        let implicit = self.implicit.get_or_insert_with(|| Box::new(Implicit::new(&self.field)));
        let error = with_widest(
            #[inline(always)]
            || implicit.attempt(&self.field, &self.accuracy, &mut self.past, &self.state, span),
        );
        self.work.evaluations += implicit.evaluations;
        self.conclude(span, error);
    }

    #[inline(always)]
    fn least_step(&self) -> f64 {
        LEAST_SHARE * larger(self.now, FIRST_INSTANT)
    }

    /// The next step to try; `None` if the solver stops instead.
    fn plan(&mut self) -> Option<Span> {
        if self.work.steps + self.work.rejections >= self.options.max_steps {
            self.stop = Some(Stop::Budget);
            return None;
        }
        let (now, mut longest) = (self.now, LONGEST_STEP);
        if !self.choice.is_implicit {
            longest = larger(self.choice.shortest_delay, resolution(now));
        }
        if !self.field.system.is_autonomous {
            // At rest the steps would grow without limit, and pass over whatever happens later.
            longest = longest.min(larger(now / 8.0, 1.0));
            longest = self.switches.as_ref().map_or(longest, |switches| longest.min(switches.longest_step));
        }
        let (width, breakpoint) = (self.pace.proposed.min(longest).min(LONGEST_STEP), self.breakpoints.next_time());
        let end = match breakpoint - now {
            gap if gap <= (1.05 * width).min(longest) + resolution(now + width) => breakpoint,
            gap if gap < 2.0 * width => now + 0.5 * gap,
            _ => now + width,
        };
        // A piece that is straight or flat was kept short by something other than the state that is read.
        let is_lively = |Polynomial([start, rise, bend, ..]): &Polynomial| {
            bend.abs() > 0.005 * rise.abs() && bend.abs() > 0.1 * self.accuracy.tolerance * start.abs()
        };
        let limit = self.field.inputs.limit(&self.past, end, is_lively);
        let span = Span::new(now, self.pace.aim.min(if limit + resolution(end) < end { limit } else { end }));
        self.accuracy.prepare(&self.state, span.width, self.pace.proposed < 1e3 * self.least_step());
        Some(span)
    }

    /// Keeps or drops the step on trial, which is the last piece of the past.
    pub(super) fn conclude(&mut self, span: Span, error: f64) {
        self.work.evaluations += if self.choice.is_implicit { 0 } else { EVALUATIONS };
        let was_aimed = std::mem::replace(&mut self.pace.aim, f64::INFINITY).is_finite();
        let mut end = span.end;
        if self.switches.is_some() && !error.is_nan() {
            match self.meet_switches(span, error, was_aimed) {
                Some(time) => end = time,
                None => return,
            }
        }
        let was_rejected = self.pace.was_rejected;
        self.pace.hops = 0;
        self.pace.adapt(span.width, error);
        if self.pace.was_rejected {
            self.reject();
        } else {
            self.accept(span, end);
        }
        let is_noise_due = match self.pace.was_rejected {
            true => was_rejected || self.work.rejections.is_multiple_of(4),
            false if self.accuracy.is_noisy => self.choice.is_implicit || self.work.steps.is_multiple_of(4),
            false => self.work.steps.is_multiple_of(NOISE_EVERY),
        };
        let is_choice_due = self.choice.is_due();
        if is_noise_due || is_choice_due {
            self.review(is_noise_due, is_choice_due, error);
        }
        if self.pace.proposed < self.least_step() {
            self.stop = self.stop.or(Some(self.diagnose(error)));
        }
    }

    #[inline(always)]
    fn reject(&mut self) {
        self.past.pop();
        self.work.rejections += 1;
    }

    #[inline(always)]
    fn accept(&mut self, span: Span, end: f64) {
        if self.pace.proposed > 1e7 * self.least_step() {
            self.pace.calm_state.iter_mut().zip(&self.state).for_each(|(calm, x)| *calm = *x);
        }
        let cut_at = (end != span.end).then(|| span.share(end));
        for (index, (x, polynomial)) in self.state.iter_mut().zip(self.past.last()).enumerate() {
            let value = cut_at.map_or(polynomial.0[0] + polynomial.0[1], |share| polynomial.at(share));
            if value.abs() < SMALLEST_STATE && x.abs() >= SMALLEST_STATE {
                self.underflows[index].get_or_insert(end);
            }
            *x = if value.abs() < VANISHING { 0.0 } else { value };
        }
        self.now = end;
        self.accuracy.record(&self.state);
        self.breakpoints.pass(end);
        self.field.inputs.seek(&self.past, end);
        self.past.forget_before(span.start - self.longest_delay - self.options.memory);
        self.work.steps += 1;
        self.work.implicit_steps += usize::from(self.choice.is_implicit);
        if self.accuracy.largest > self.options.escape {
            self.stop = Some(Stop::Escaped);
        }
    }

    /// Where the step on trial ends, given the switches; `None` if it was dropped.
    #[inline(never)]
    fn meet_switches(&mut self, span: Span, error: f64, was_aimed: bool) -> Option<f64> {
        // A switch on a breakpoint may be found on either side of it, by rounding.
        let slack = (LEAST_SHARE * span.end).min(0.5 * span.width);
        let (extended, breakpoint) = (span.time(1.0 + EXTENSION), self.breakpoints.next_time());
        let search = Search {
            span: Span { end: extended.min(breakpoint) + slack, ..span },
            ends_on_breakpoint: breakpoint <= extended,
            // Steps that have shrunk to the size of a hop may be nearing a pole.
            longest_hop: (LONGEST_HOP * (span.end + self.longest_delay)).min(0.01 * self.pace.proposed),
        };
        let is_cut_short = span.width < 1e-3 * self.pace.proposed.min(span.end + self.longest_delay);
        let switches = self.switches.as_mut()?;
        switches.sample(&mut self.field, &self.past, &self.state, search.span);
        let may_miss_a_pulse = !self.field.system.is_autonomous && error <= 1.0 && span.width > 1e4 * slack;
        if may_miss_a_pulse && !switches.are_followed(span.width) {
            self.reject();
            return None;
        }
        let Some(crossing) = switches.first_crossing(&self.field, &self.past, search) else {
            // The step that gave the aim was too long to be believed.
            self.pace.proposed *= if was_aimed { 0.7 } else { 1.0 };
            return Some(span.end);
        };
        let (echo, end) = (Breakpoint { time: crossing.after, order: 1 }, crossing.after.min(breakpoint));
        if crossing.is_at(span.start) {
            if self.pace.hops >= MOST_HOPS && error > 1.0 {
                return Some(span.end);
            }
            self.pace.hops += 1;
            self.breakpoints.add(echo, end);
            self.hop(Span::new(span.start, end));
            return None;
        }
        // Across a switch the estimate of the error cannot be trusted, unless it is very small and the step explicit.
        let may_be_cut = error <= 0.01 && !self.choice.is_implicit;
        if (crossing.after < span.end && !may_be_cut) || (crossing.before < span.end && error > 1.0) {
            // The first error is put down to the switch: steps that shrank for it would never arrive.
            let most = span.width * if error > 1.0 && was_aimed { 0.7 } else { 1.0 };
            self.pace.aim = span.start + ((1.0 - 0.5 * EXTENSION) * (crossing.before - span.start)).min(most);
            if was_aimed && !is_cut_short {
                self.pace.proposed = self.pace.proposed.min(most);
            }
            self.reject();
            return None;
        }
        if error <= 1.0 {
            self.past.end_last_at(end);
            self.breakpoints.add(echo, end);
        }
        Some(end)
    }

    /// Replaces the step on trial with a straight one, over a switch that is within rounding of its start. No step
    /// that met both branches could pass error control, however short.
    fn hop(&mut self, span: Span) {
        self.field.visit(&self.past, span, &self.state);
        self.past.pop();
        let rates = self.field.rounded_rates(&self.accuracy.floors);
        for ((polynomial, x), rate) in self.past.push(span).iter_mut().zip(&self.state).zip(rates) {
            *polynomial = Polynomial::constant(*x);
            polynomial.0[1] = if rate.value.is_finite() { span.width * rate.value } else { 0.0 };
        }
        self.work.evaluations += 1;
        self.accept(span, span.end);
    }

    #[inline(never)]
    fn review(&mut self, noise: bool, choice: bool, error: f64) {
        let proposed = self.pace.proposed;
        self.field.visit(&self.past, Span::new(self.now, self.now + self.least_step()), &self.state);
        let was_implicit = self.choice.is_implicit;
        if choice {
            self.field.linearise();
            self.pace.proposed =
                self.choice.review(&self.field.derivatives, self.past.last(), self.now, proposed, error);
        }
        let is_implicit = self.choice.is_implicit;
        if noise || is_implicit != was_implicit {
            let width =
                if is_implicit { self.pace.proposed } else { self.pace.proposed.min(self.choice.shortest_delay) };
            let last = (self.work.steps > 0).then(|| self.past.last());
            self.accuracy.measure_noise(&mut self.field, &self.state, last, width, is_implicit);
        }
    }

    /// Why the steps have become too short.
    #[cold]
    fn diagnose(&self, error: f64) -> Stop {
        let runs_away = |(index, (x, calm)): (usize, (&f64, &f64))| {
            let step = self.past.last()[index].0[1].abs();
            x.abs() >= self.accuracy.peak(index) && x.abs() > 1.5 * calm.abs() && *calm != 0.0 && step > 1e-4 * x.abs()
        };
        match error.is_nan() {
            _ if self.state.iter().zip(&self.pace.calm_state).enumerate().any(runs_away) => Stop::BlowUp,
            true if self.accuracy.largest > 1e100 => Stop::Escaped,
            true => Stop::Undefined,
            false => Stop::StepTooSmall,
        }
    }
}
