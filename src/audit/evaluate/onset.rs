//! Questions about the crossings on a sweep, which both routes answer in the same terms.

use super::work::Swept;
use super::{Evaluator, Gap, Judgement, Known};
use crate::audit::plan::Route;
use crate::formula::Id;
use crate::model::{Crossing, Crossings, Rest, Sweep, Undecided};
use crate::numeric::Interval;
use crate::paper::question::{Feature, Onset, Track};
use crate::{analysis, simulation};
use std::rc::Rc;

impl<'a> Evaluator<'a> {
    pub fn range_of(&self, track: &Track) -> Known<Interval> {
        match (self.input(track.over.low)?.mid(), self.input(track.over.high)?.mid()) {
            (low, high) if low <= high => Ok(Interval::new(low, high)),
            _ => Err(Gap::undefined("the range to sweep is empty")),
        }
    }

    pub fn rest_on(&self, track: &Track, value: Interval) -> Known<Rest<'a>> {
        self.supposing(&[track.over.variable], &[value], || self.find_rest(&track.point))
    }

    pub(super) fn sweeping<T>(&self, track: &Track, look: impl FnOnce(&Sweep) -> T) -> Known<T> {
        let rest_at = |value| self.rest_on(track, value).map_err(Undecided::from);
        Ok(look(&Sweep { range: self.range_of(track)?, rest_at: &rest_at }))
    }

    pub fn crossings(&self, track: &Track, wanted: usize, route: Route) -> Known<Rc<Crossings>> {
        let work = self.work(track.key);
        let slot = &work.crossings[route as usize];
        if let Some(known) = slot.borrow().as_ref().filter(|known| known.wanted >= wanted) {
            return Ok(known.crossings.clone());
        }
        let crossings = Rc::new(match route {
            Route::Simulation => {
                let seen = self.sweeping(track, |sweep| simulation::crossings(sweep, wanted, self.second_effort))?;
                self.up_to_first_oversight(track, wanted, seen)?
            }
            _ => self.sweeping(track, |sweep| analysis::crossings(sweep, wanted, self.effort))?,
        });
        *slot.borrow_mut() = Some(Swept { wanted, crossings: crossings.clone() });
        Ok(crossings)
    }

    /// Simulation may pass over a narrow window, or a crossing that a faster mode hides. That is no objection, so
    /// what it says from there on is withdrawn, unless it measures decay at the very place. Nothing is ever added.
    fn up_to_first_oversight(&self, track: &Track, wanted: usize, mut seen: Crossings) -> Known<Crossings> {
        let analysed = self.crossings(track, wanted, Route::Analysis)?;
        let is_missed = |(i, crossing): &(usize, &Crossing)| match seen.found.get(*i) {
            Some(own) => crossing.at.hi < own.at.lo,
            None => crossing.at.hi < seen.searched_to,
        };
        if let Some((count, missed)) = analysed.found.iter().enumerate().find(is_missed) {
            let growth =
                simulation::growth(&self.rest_on(track, Interval::point(missed.at.mid()))?, self.second_effort);
            let is_same_pair = seen.found.get(count).is_some_and(|own| {
                own.speed.mid() * missed.speed.mid() > 0.0 && own.at.lo - missed.at.hi <= 1e-3 * own.at.magnitude()
            });
            if !is_same_pair && !growth.is_ok_and(|growth| growth.rate.hi < -1e-6 * missed.frequency.hi) {
                seen.found.truncate(count);
                seen.searched_to = seen.found.last().map_or(self.range_of(track)?.lo, |last| last.at.hi);
                seen.stopped =
                    Some(Undecided::because("its sweep passes over a crossing that is too narrow or too faint to see"));
            }
        }
        Ok(seen)
    }

    pub(super) fn has_crossing(&self, track: &Track, route: Route) -> Known<Judgement> {
        match &*self.crossings(track, 1, route)? {
            Crossings { found, stopped: Some(cause), .. } if found.is_empty() => Err(cause.clone().into()),
            crossings => Ok(Judgement::firm(!crossings.found.is_empty())),
        }
    }

    pub fn ordinal(&self, count: Id) -> Known<usize> {
        match self.input(count)? {
            count if count.lo >= 1.0 && count.is_point() && count.lo.fract() == 0.0 => Ok(count.lo as usize),
            _ => Err(Gap::undefined("crossings are counted 1, 2, 3 and so on")),
        }
    }

    pub(super) fn onset_number(&self, call: Id, track: &Track, onset: Onset, route: Route) -> Known<Interval> {
        let Onset::Nth { count, feature } = onset else { return self.switches(call, track, route) };
        let wanted = self.ordinal(count)?;
        let crossings = self.crossings(track, wanted, route)?;
        let Some(crossing) = crossings.found.get(wanted - 1) else {
            return Err(match (&crossings.stopped, feature) {
                (Some(cause), _) => cause.clone().into(),
                (None, Feature::Place) => Gap::NoCrossing { call, searched: self.range_of(track)? },
                (None, _) => Gap::undefined("there is no such crossing in the range swept"),
            });
        };
        Ok(match (feature, route) {
            (Feature::Place, _) => crossing.at,
            (Feature::Frequency, _) => crossing.frequency,
            (Feature::Speed, _) => crossing.speed,
            (Feature::Direction, _) if crossing.speed.contains(0.0) => Interval::new(-1.0, 1.0),
            (Feature::Direction, _) => Interval::point(crossing.speed.lo.signum()),
            (Feature::Lyapunov, Route::Simulation) => simulation::first_lyapunov(
                &self.rest_on(track, Interval::point(crossing.at.mid()))?,
                self.second_effort,
            )?,
            (Feature::Lyapunov, _) => analysis::first_lyapunov(&self.rest_on(track, crossing.at)?, crossing.frequency)?,
        })
    }

    fn switches(&self, call: Id, track: &Track, route: Route) -> Known<Interval> {
        if route != Route::Simulation {
            let count = self.sweeping(track, |sweep| analysis::stability_switches(sweep, self.effort))??;
            return Ok(Interval::point(count as f64));
        }
        let seen = self.sweeping(track, |sweep| simulation::stability_switches(sweep, self.second_effort))?? as f64;
        // Windows that are passed over come in pairs of switches.
        let may_have_missed = self.number(call, Route::Analysis).is_ok_and(|count| count.lo >= seen + 2.0);
        Ok(Interval::new(seen, if may_have_missed { f64::INFINITY } else { seen }))
    }
}
