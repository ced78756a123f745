//! Questions about finite times, answered by two runs that forget what they have passed.

use super::launch::{Launch, Role};
use super::lookout::Lookout;
use super::probe::Gauge;
use super::twin::Twin;
use super::{Probe, Run, Side};
use crate::model::{Answer, Effort, Setting, Undecided};
use crate::numeric::{Interval, linspace};
use crate::simulation::solver::{Options, Solver};
use crate::simulation::{explain, fine};

/// A long span is searched in this many parts, so that only one is in memory.
const PARTS: usize = 32;
/// How often the lookout looks on the way to a time.
const LOOKS: f64 = 64.0;
/// An underflowed state that has grown by more e-folds than this is outside the error given for it.
const MOST_REGROWTH: f64 = 20.0;

pub struct Passage<'a> {
    setting: Setting<'a>,
    solvers: [Solver<'a>; 2],
    options: Options,
    lookout: Lookout,
}

impl<'a> Passage<'a> {
    fn new(launch: &Launch<'a>, memory: f64) -> Answer<Self> {
        let max_steps = if launch.effort == Effort::Usual { 40_000 } else { 2_000_000 };
        let options = Options { tolerance: fine(launch.effort), max_steps, memory, escape: 1e300 };
        let solvers = [launch.solver(Role::Coarse, options)?, launch.solver(Role::Fine, options)?];
        let lookout = Lookout::new(&launch.first, MOST_REGROWTH);
        Ok(Self { setting: launch.setting.clone(), solvers, options, lookout })
    }

    pub fn time(&self) -> f64 {
        self.solvers[1].time()
    }

    fn reach(&mut self, time: f64) -> Answer<Twin<'_, 'a>> {
        let [coarse, fine] = &mut self.solvers;
        let followed = self.lookout.follow(&self.setting, fine, time, time / LOOKS);
        self.lookout.try_standstill(&self.setting, fine, 1.0);
        if let Some(loss) = self.lookout.loss.as_ref().filter(|loss| loss.from < time) {
            return Err(loss.cause.clone());
        }
        followed.map_err(|stop| explain(stop, fine.time()))?;
        coarse.advance_to(time).map_err(|stop| explain(stop, coarse.time()))?;
        Ok(Twin { setting: &self.setting, coarse, fine, tolerance: self.options.tolerance })
    }
}

impl<'a> Run<'a> {
    pub fn value(&mut self, state: usize, time: f64) -> Answer<Interval> {
        Ok(self.passage_over(Interval::point(time), 0.0)?.reach(time)?.states(time)?[state])
    }

    /// The span may lie in the history.
    pub fn extreme(&mut self, probe: &Probe, side: Side, span: Interval) -> Answer<Interval> {
        let mut gauge = Gauge::new(probe)?;
        let parts = if span.hi <= 0.0 || span.width() <= 16.0 * self.launch.delay { 1 } else { PARTS };
        let passage = self.passage_over(span, gauge.longest_lag() + span.width() / parts as f64)?;
        let ends: Vec<f64> = linspace(span.lo, span.hi, parts).collect();
        let mut highest = Interval::point(f64::NEG_INFINITY);
        for part in ends.windows(2) {
            let twin = passage.reach(part[1])?;
            let peak = gauge.extreme(twin.fine, side, Interval::new(part[0], part[1]))?;
            let value = gauge.enclose(0, Interval::point(peak.x), |lag| twin.states(peak.x - lag))?;
            // At a kink the search ends a little short of the top.
            let height = Interval::point(side.sign()) * value.widen(1e-13 * value.magnitude());
            highest = Interval::new(highest.lo.max(height.lo), highest.hi.max(height.hi));
        }
        Ok(Interval::point(side.sign()) * highest)
    }

    /// Runs that can still show all of `span`, with `memory` behind each time in it.
    fn passage_over(&mut self, span: Interval, memory: f64) -> Answer<&mut Passage<'a>> {
        if !is_usable(span) {
            return Err(Undecided::because("a time is not finite, or a span ends before it starts"));
        }
        let serves = |passage: &Passage| {
            let remembers = |solver: &Solver| solver.earliest() <= (span.lo - memory).max(0.0);
            span.hi < 0.0 || (passage.options.memory >= memory && passage.solvers.iter().all(remembers))
        };
        let passage = match self.passage.take().filter(serves) {
            Some(passage) => passage,
            None => Passage::new(&self.launch, memory + (32.0 * self.launch.delay).max(span.hi / 256.0))?,
        };
        Ok(self.passage.insert(passage))
    }
}

fn is_usable(span: Interval) -> bool {
    (0.0..f64::INFINITY).contains(&span.width())
}
