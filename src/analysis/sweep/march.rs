//! The choice of steps along a sweep, and the way across values at which it cannot halt.

use super::leg::Leg;
use super::station::{Linearised, Obstacle, Station};
use crate::model::{Answer, Crossing, Effort, Sweep, Undecided};
use crate::numeric::{Interval, sweep_grid};

/// Irrational, so that no station lands on a threshold at a round value.
const SHRINK: f64 = std::f64::consts::LOG10_E;
const GROW: f64 = 1.7;
/// The difference behind a velocity, as a share of the step.
const NUDGE: f64 = 1e-3;

pub enum Event {
    /// The sweep begins, or takes up again after a gap or a jump, with this many unstable roots.
    Resumes { unstable: usize, after_gap: bool },
    /// The number of unstable roots changes by `gain`. The frequency of a real root is zero.
    Crosses { crossing: Crossing, gain: isize, is_real: bool },
}

pub struct March<'a, 'b> {
    sweep: &'a Sweep<'b>,
    effort: Effort,
    /// Whether real roots that cross zero are events too.
    real_too: bool,
    last: Option<Station>,
    step: f64,
    end: f64,
    /// The spreads of the profile over the last step.
    spreads: Vec<f64>,
    work: usize,
    pub stations: usize,
    pub events: Vec<Event>,
    /// No event below this is missing.
    pub searched_to: f64,
}

impl<'a, 'b> March<'a, 'b> {
    pub fn new(sweep: &'a Sweep<'b>, effort: Effort, real_too: bool) -> Self {
        let (Interval { lo, hi }, spreads, events) = (sweep.range, Vec::new(), Vec::new());
        Self {
            sweep,
            effort,
            real_too,
            last: None,
            step: 0.0,
            end: hi,
            spreads,
            work: 0,
            stations: 0,
            events,
            searched_to: lo,
        }
    }

    /// Goes on to the end of the range, or until there are `enough` events.
    pub fn run(&mut self, enough: impl Fn(&[Event]) -> bool) -> Answer<()> {
        let range = self.sweep.range;
        if !(range.width() > 0.0 && range.width().is_finite()) {
            return Err(Undecided::because("the parameter has no range to sweep"));
        }
        self.step = SHRINK * self.longest_step();
        self.begin()?;
        while self.searched_to < self.end && !enough(&self.events) {
            self.advance()?;
        }
        Ok(())
    }

    fn longest_step(&self) -> f64 {
        self.sweep.range.width() / if self.effort == Effort::Usual { 11.3 } else { 47.9 }
    }

    /// Finer than this, a sweep cannot see.
    fn resolution(&self, at: f64) -> f64 {
        1e-10 * at.abs().min(self.sweep.range.width()).max(1e-4 * self.sweep.range.width())
            + 64.0 * f64::EPSILON * at.abs()
    }

    /// A stretch this short with no station is taken for a single singular value.
    fn pinhole(&self, at: f64) -> f64 {
        1e4 * self.resolution(at)
    }

    fn spend(&mut self) -> Answer<()> {
        let (stations, work) = if self.effort == Effort::Usual { (4_000, 3_000_000) } else { (40_000, 30_000_000) };
        self.stations += 1;
        match self.stations <= stations && self.work <= work {
            true => Ok(()),
            false => Err(Undecided::because("the budget of the sweep ran out")),
        }
    }

    fn station(&mut self, at: f64, step: f64) -> Result<Station, Obstacle> {
        self.spend().map_err(Obstacle::Unknown)?;
        let station = Station::new(self.sweep, at, NUDGE * step, self.last.as_ref(), self.effort, &mut self.work)?;
        match self.real_too && station.movers.iter().any(|mover| mover.is_on_axis()) {
            true => Err(Obstacle::Unknown(Undecided::because("a root is zero within rounding"))),
            false => Ok(station),
        }
    }

    fn settle(&mut self, station: Station) {
        (self.searched_to, self.last) = (station.at, Some(station));
    }

    fn resume(&mut self, station: Station, after_gap: bool) {
        self.events.push(Event::Resumes { unstable: station.unstable(), after_gap });
        self.spreads.clear();
        self.settle(station);
    }

    /// A pair on the axis at an end of the range crosses there if it is seen to come from beyond.
    fn begin(&mut self) -> Answer<()> {
        let low = self.sweep.range.lo;
        let first = match self.station(low, NUDGE * self.step) {
            Err(Obstacle::PairOnAxis) => {
                self.station(low - self.pinhole(low), self.step).map_err(|_| Obstacle::PairOnAxis)
            }
            first => first,
        };
        match first {
            Ok(station) => {
                self.resume(station, true);
                Ok(())
            }
            Err(obstacle) => self.cross_gap(obstacle),
        }
    }

    fn advance(&mut self) -> Answer<()> {
        let Some(from) = &self.last else { return Err(Undecided::BRANCH_LOST) };
        let (start, finest) = (from.at, self.resolution(from.at));
        let step = self.step.min(0.8 * from.safe_step).min(self.longest_step()).max(finest);
        if step < 20.0 * from.nudge
            && let Ok(sharper) = self.station(start, step)
        {
            self.last = Some(sharper);
        }
        let at = if start + 1.1 * step >= self.end { self.end } else { start + step };
        self.step = SHRINK * (at - start);
        match self.station(at, at - start) {
            Ok(to) if self.try_leg(&to) => {
                self.step = GROW * step;
                self.settle(to);
            }
            Ok(to) if step <= finest => self.leap(to)?,
            Err(Obstacle::PairOnAxis) if at == self.sweep.range.hi && self.end == at => self.end += self.pinhole(at),
            Err(obstacle) if step <= finest => self.cross_gap(obstacle)?,
            _ => {}
        }
        self.spend()
    }

    /// Records the events up to `to`, unless the step is too long to be sure of them.
    fn try_leg(&mut self, to: &Station) -> bool {
        let Some(from) = &self.last else { return false };
        let leg = Leg { from, to };
        let Some(passages) = leg.passages(self.real_too) else { return false };
        let Some(spreads) = self.spreads_if_smooth(&leg) else { return false };
        let mut found = Vec::new();
        for passage in passages.iter().filter(|passage| self.real_too || !passage.from.root.is_real()) {
            let Some(crossing) = leg.locate(self.sweep, passage) else { return false };
            found.push((crossing, passage));
        }
        found.sort_by(|a, b| a.0.at.mid().total_cmp(&b.0.at.mid()));
        self.events.extend(found.into_iter().map(|(crossing, passage)| Event::Crosses {
            crossing,
            gain: passage.gain(),
            is_real: passage.from.root.is_real(),
        }));
        self.spreads = spreads;
        true
    }

    /// `None` if a coefficient or a delay may do something between the ends that they do not show.
    fn spreads_if_smooth(&self, leg: &Leg) -> Option<Vec<f64>> {
        let (Leg { from, to }, step) = (leg, leg.length());
        let enclosed = |low: f64| Linearised::over(self.sweep, Interval::new(low, to.at)).map(|over| over.profile);
        let profile = match enclosed(from.at) {
            Ok(profile) => profile,
            Err(_) if step <= self.longest_step() / 16.0 => from.profile.hull(&to.profile),
            Err(_) => return None,
        };
        let is_explained = |more: &[f64]| profile.is_explained(step, &from.profile, &[&from.slopes, &to.slopes, more]);
        let is_overestimated = || enclosed(to.at - to.nudge).is_ok_and(|local| is_explained(&local.spreads(to.nudge)));
        (is_explained(&self.spreads) || is_overestimated()).then(|| profile.spreads(step))
    }

    /// Passes a singular value or a jump, if no pair has changed sides in it.
    fn leap(&mut self, to: Station) -> Answer<()> {
        let has_changed =
            |from: &Station| from.unstable_complex() != to.unstable_complex() && from.unstable() != to.unstable();
        if self.last.as_ref().is_some_and(has_changed) {
            return Err(Undecided::because("a complex pair changes sides too abruptly to be followed"));
        }
        self.step = 4.0 * self.resolution(to.at);
        self.resume(to, false);
        Ok(())
    }

    /// Finds the next station after an obstacle just above `searched_to`.
    fn cross_gap(&mut self, obstacle: Obstacle) -> Answer<()> {
        let start = self.searched_to;
        if matches!(obstacle, Obstacle::PairOnAxis) {
            return Err(obstacle.cause());
        }
        for width in [1e-3, 1.0].map(|share| share * self.pinhole(start)) {
            if start + width >= self.end && self.last.is_some() {
                self.searched_to = self.end;
                return Ok(());
            } else if let Ok(station) = self.station(start + width, width) {
                return self.leap(station);
            }
        }
        let grid = sweep_grid(self.sweep.range.lo, self.end, if self.effort == Effort::Usual { 128 } else { 1024 });
        for at in grid.into_iter().filter(|at| *at > start) {
            let entered = match Linearised::at(self.sweep, at) {
                Err(absent @ Obstacle::Absent(_)) => Err(absent),
                _ => self.enter(at),
            };
            match entered {
                Err(Obstacle::Absent(_)) => self.searched_to = at,
                _ => return entered.map_err(Obstacle::cause),
            }
        }
        if self.last.is_none() {
            self.searched_to = start;
            return Err(obstacle.cause());
        }
        Ok(())
    }

    /// Bisects for the end of a stretch with no equilibrium, and takes up the sweep there.
    fn enter(&mut self, mut inside: f64) -> Result<(), Obstacle> {
        let mut outside = self.searched_to;
        while inside - outside > self.resolution(inside) {
            let middle = 0.5 * (outside + inside);
            let is_absent = matches!(Linearised::at(self.sweep, middle), Err(Obstacle::Absent(_)));
            *(if is_absent { &mut outside } else { &mut inside }) = middle;
        }
        let [near, far] = [1e-3, 1.0].map(|share| share * self.pinhole(inside));
        let station = self.station(inside + near, near).or_else(|_| self.station(inside + far, far));
        self.resume(station?, true);
        self.step = far;
        Ok(())
    }
}
