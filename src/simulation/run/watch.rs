//! One run followed over ever longer stretches, until it settles or stops.

use super::calm::{Calm, Limit};
use super::cycle::Cycle;
use super::launch::{Launch, Role};
use super::lookout::Lookout;
use super::twin::{SWAMPED, UNDERFLOW, rates_over, sample_times};
use crate::model::{Answer, Effort, Setting, System, Undecided};
use crate::numeric::Interval;
use crate::simulation::explain;
use crate::simulation::local::scales::speed_near;
use crate::simulation::solver::{Options, Solver, Stop};

const LENGTHENING: f64 = 1.4;
const MOST_STRETCHES: usize = 150;
/// A run that has kept more polynomials than this finishes alone, which bounds the memory of eight at once.
const MOST_KEPT_IN_COMPANY: usize = 40_000;
/// How often the lookout looks in each stretch.
const LOOKS: f64 = 16.0;
/// The run ends once an underflowed state would have grown by this many e-folds, about half of its way back.
const MOST_REGROWTH: f64 = 300.0;

#[derive(Clone, Debug)]
pub enum Fate {
    Rest(Limit),
    Cycle(Cycle),
    Escape,
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub span: Interval,
    /// The values that each state takes.
    pub ranges: Vec<Interval>,
}

pub struct Watch<'a> {
    pub setting: Setting<'a>,
    pub solver: Solver<'a>,
    pub tolerance: f64,
    /// End to end from time 0. If the solver has stopped, the last is cut short.
    pub stretches: Vec<Stretch>,
    /// The values that each state has taken in all of them.
    pub extents: Vec<Interval>,
    pub fate: Option<Fate>,
    /// When the fate was found.
    pub settled_at: f64,
    pub stop: Option<Stop>,
    first_span: f64,
    lookout: Lookout,
    calm: Calm,
    /// The cycle that the last stretch showed.
    sighting: Option<Cycle>,
    /// The latest that two stretches in a row showed, though it is still being approached.
    likely_cycle: Option<Cycle>,
}

impl<'a> Watch<'a> {
    pub fn new(launch: &Launch<'a>, role: Role, tolerance: f64) -> Answer<Self> {
        // The whole solution is kept, so a large system gets fewer steps.
        let max_steps = if launch.effort == Effort::Usual { 20_000 } else { 150_000 };
        let max_steps = max_steps.min(600_000 / launch.first.len().max(1));
        let options = Options { tolerance, max_steps, memory: f64::INFINITY, escape: launch.escape };
        Ok(Self {
            setting: launch.setting.clone(),
            solver: launch.solver(role, options)?,
            tolerance: role.tolerance(tolerance),
            stretches: Vec::new(),
            extents: launch.first.iter().copied().map(Interval::point).collect(),
            fate: None,
            settled_at: f64::INFINITY,
            stop: None,
            first_span: 4.0 * launch.delay,
            lookout: Lookout::new(&launch.first, MOST_REGROWTH),
            calm: Calm::default(),
            sighting: None,
            likely_cycle: None,
        })
    }

    /// Runs until the fate is known, or says why it is not.
    pub fn settle(&mut self) -> Answer<Fate> {
        while self.fate.is_none() && self.extend() {}
        self.fate.clone().ok_or_else(|| self.why_stopped())
    }

    /// Like [`Self::settle`], but leaves the steps to the caller: it gives the next time for the solver to reach.
    pub fn next_goal(&mut self) -> Option<f64> {
        while self.fate.is_none() && self.stop.is_none() {
            let goal = self.next_end();
            if self.solver.is_short_of(goal) {
                return (self.solver.work().steps * self.solver.size() < MOST_KEPT_IN_COMPANY).then_some(goal);
            }
            self.extend();
        }
        None
    }

    pub fn why_stopped(&self) -> Undecided {
        if let Some(loss) = &self.lookout.loss {
            return loss.cause.clone();
        }
        let cause = explain(self.stop.unwrap_or(Stop::Budget), self.end());
        match self.stop {
            Some(Stop::Budget) => Undecided::because(format!("the solution had not settled when {cause}")),
            _ => cause,
        }
    }

    /// Whether the run was ended because a state that reads as still would have come back.
    pub fn has_lost_a_state(&self) -> bool {
        self.lookout.loss.is_some()
    }

    pub fn end(&self) -> f64 {
        self.stretches.last().map_or(0.0, |stretch| stretch.span.hi)
    }

    /// The stretch at `index`, if the run gets that far.
    pub fn span(&mut self, index: usize) -> Option<Interval> {
        while self.stretches.len() <= index && self.extend() {}
        self.stretches.get(index).map(|stretch| stretch.span)
    }

    /// The last `N` stretches that were not cut short.
    pub fn latest<const N: usize>(&self) -> Option<&[Stretch; N]> {
        self.stretches[..self.stretches.len() - usize::from(self.stop.is_some())].last_chunk()
    }

    /// Adds a stretch, unless the solver has stopped.
    fn extend(&mut self) -> bool {
        if self.stop.is_some() {
            return false;
        }
        let (start, wanted) = (self.end(), self.next_end());
        self.stop = self.solver.advance_to(wanted).err();
        self.stop = self.stop.or((self.stretches.len() >= MOST_STRETCHES).then_some(Stop::Budget));
        let mut end = wanted.min(self.solver.time()).max(start);
        let followed = self.lookout.follow(&self.setting, &mut self.solver, end, (end - start) / LOOKS);
        self.stop = self.stop.or(followed.err());
        if self.fate.is_none() {
            // With constant equations a rest is tried before it is accepted, so only a long wait calls for this.
            let patience = if self.setting.system.is_autonomous { 4.0 } else { 1.0 };
            self.lookout.try_standstill(&self.setting, &self.solver, patience);
        }
        if let Some(loss) = &self.lookout.loss {
            (self.stop, end) = (Some(Stop::Undefined), loss.from.max(start));
        }
        self.record(Interval::new(start, end));
        if self.fate.is_none() {
            self.fate = self.judge();
            self.settled_at = if self.fate.is_some() { self.end() } else { f64::INFINITY };
        }
        true
    }

    fn next_end(&self) -> f64 {
        if self.end() > 0.0 { LENGTHENING * self.end() } else { self.first_span + 4.0 * self.time_scale() }
    }

    fn time_scale(&self) -> f64 {
        let first: Vec<f64> = self.extents.iter().map(|extent| extent.mid()).collect();
        speed_near(&self.setting, &first).map_or(1.0, f64::recip).min(self.first_span.max(1.0))
    }

    fn record(&mut self, span: Interval) {
        let mut states = vec![0.0; self.extents.len()];
        let mut ranges = vec![Interval::new(f64::INFINITY, f64::NEG_INFINITY); states.len()];
        for time in sample_times(&self.solver, span, 16) {
            self.solver.state_at(time, &mut states);
            ranges.iter_mut().zip(&states).for_each(|(range, x)| *range = range.hull(Interval::point(*x)));
        }
        self.extents.iter_mut().zip(&ranges).for_each(|(extent, range)| *extent = extent.hull(*range));
        self.stretches.push(Stretch { span, ranges });
    }

    fn judge(&mut self) -> Option<Fate> {
        match self.stop {
            Some(Stop::Escaped | Stop::BlowUp) => return Some(Fate::Escape),
            Some(Stop::Budget) => return self.likely_cycle.take().map(Fate::Cycle),
            Some(Stop::Undefined | Stop::StepTooSmall) => return None,
            None => {}
        }
        if self.lookout.has_seen_growth() {
            (self.calm, self.sighting, self.likely_cycle) = Default::default();
            return None;
        }
        let mut calm = std::mem::take(&mut self.calm);
        let limit = calm.judge(self);
        self.calm = calm;
        if let Some(limit) = limit {
            if !self.repels_from_now(&limit) {
                return Some(Fate::Rest(limit));
            }
            self.lookout.lose_still_states(&self.setting, &self.solver);
            self.stop = self.has_lost_a_state().then_some(Stop::Undefined);
            return None;
        }
        // Once is not enough: a quick transient on top of a slow spiral looks like the approach to a cycle.
        let sighting = Cycle::find(self);
        let before = std::mem::replace(&mut self.sighting, sighting.clone());
        self.likely_cycle = sighting.filter(|now| before.is_some_and(|before| before.turns == now.turns));
        self.likely_cycle.clone().filter(|cycle| cycle.residual <= 1e3 * self.tolerance).map(Fate::Cycle)
    }

    /// Whether a state has fallen to a negligible share of its peak and goes on falling.
    pub fn is_fading(&self, state: usize) -> bool {
        let Some([before, last]) = self.latest() else { return false };
        let (size, largest) = (last.ranges[state].magnitude(), last.size());
        let is_falling = size <= 0.3 * before.ranges[state].magnitude();
        // Where the solver no longer resolves it, it stops falling and changes its sign at random.
        let is_noise = size <= UNDERFLOW || (size <= 10.0 * SWAMPED * largest && last.ranges[state].contains(0.0));
        size <= 100.0 * self.tolerance * self.extents[state].magnitude() && (is_falling || is_noise)
    }

    /// Whether a state has never moved by more than rounding.
    pub fn is_frozen(&self, state: usize) -> bool {
        self.extents[state].width() <= 16.0 * f64::EPSILON * self.extents[state].magnitude()
    }

    /// Whether the equations will do to these states for ever what they did in the last stretch.
    pub fn is_forcing_steady(&self, states: &[Interval]) -> bool {
        // About a point of rest, a pull that turns into a push keeps its range. On one side of the point it does not.
        let upper_halves = || states.iter().map(|x| Interval::new(x.mid(), x.hi)).collect::<Vec<_>>();
        self.setting.system.is_autonomous
            || (self.is_past_its_dates() && self.keeps_its_rates(states) && self.keeps_its_rates(&upper_halves()))
    }

    /// Whether every time that the equations name lies well before the last stretches.
    fn is_past_its_dates(&self) -> bool {
        let (system, parameters) = (self.setting.system, self.setting.values());
        let mut dates =
            [&system.dates, &system.switch_dates].into_iter().flat_map(|of| System::dates_in(of, &parameters));
        dates.all(|date| date < 0.5 * self.end())
    }

    fn keeps_its_rates(&self, states: &[Interval]) -> bool {
        let end = self.end();
        let spans = [Interval::new(0.5 * end, end), Interval::new(end, 1e100), Interval::new(1e99, 1e100)];
        let [Some(recent), Some(future), Some(far)] = spans.map(|times| rates_over(&self.setting, times, states))
        else {
            return false;
        };
        let is_like = |a: &Interval, b: &Interval| (a.lo - b.lo).abs().max((a.hi - b.hi).abs()) <= 0.01 * a.width();
        [future, far].iter().all(|later| recent.iter().zip(later).all(|(a, b)| is_like(a, b)))
    }
}

impl Stretch {
    pub fn size(&self) -> f64 {
        self.ranges.iter().map(|range| range.magnitude()).fold(0.0, f64::max)
    }
}
