//! The attractor that both runs reach, and measures of it.

use super::calm::Limit;
use super::cycle::Cycle;
use super::probe::Gauge;
use super::twin::{UNDERFLOW, rates_over, states_of};
use super::watch::{Fate, Watch};
use super::{Probe, Run, Side};
use crate::model::{Answer, Undecided};
use crate::numeric::{Interval, linspace};
use crate::simulation::solver::Stop;

pub enum Attractor {
    Rest(Limit),
    /// As the scout saw it, and as the witness did.
    Cycle([Cycle; 2]),
    /// Bounded, of steady extent, and sensitive to the solver's error.
    Chaos,
    Escape,
}

impl Run<'_> {
    /// The liminf or the limsup.
    pub fn limit(&mut self, probe: &Probe, side: Side) -> Answer<Interval> {
        let mut gauge = Gauge::new(probe)?;
        let attractor = self.attractor()?;
        let is_timed = gauge.varies_after(&self.witness.solver, self.witness.end());
        let limit = match attractor {
            Attractor::Escape => return Err(self.witness.why_stopped()),
            Attractor::Rest(limit) => {
                // A ratio of fading states, or one against a decaying bound, has no value at zero.
                let mut at =
                    |states: &[Interval]| gauge.enclose(0, Interval::new(1e99, 1e100), |_| Ok(states.to_vec()));
                let near = at(&limit.states)?;
                if is_timed { near } else { at(&limit.end(&self.launch.setting)).unwrap_or(near) }
            }
            _ if is_timed => return Err(Undecided::because("the formula depends on t, and the solution oscillates")),
            Attractor::Cycle(cycles) => self.cyclic_extreme(&mut gauge, side, &cycles)?,
            Attractor::Chaos => self.chaotic_extreme(&mut gauge, side)?,
        };
        Some(limit)
            .filter(|limit| limit.width().is_finite())
            .ok_or(Undecided::because("the formula has no limit in sight"))
    }

    /// The least period of one state on the cycle that the solution settles on.
    pub fn period(&mut self, state: usize) -> Answer<Interval> {
        match self.attractor()? {
            Attractor::Cycle([coarse, fine]) => {
                let repeats = fine.repeats(&self.witness, state);
                let repeats = repeats.ok_or(Undecided::because("the state does not oscillate, though others do"))?;
                let whole = fine.period.widen((fine.period.mid() - coarse.period.mid()).abs());
                Ok(whole * Interval::as_written((repeats as f64).recip()))
            }
            Attractor::Rest(_) => Err(Undecided::because("the solution comes to rest, so it has no period")),
            Attractor::Chaos => Err(Undecided::because("the solution is chaotic, so it has no period")),
            Attractor::Escape => Err(self.witness.why_stopped()),
        }
    }

    pub(super) fn attractor(&mut self) -> Answer<Attractor> {
        let seen = match self.scout.settle() {
            Ok(fate) => fate,
            Err(cause) => return if self.is_chaotic() { Ok(Attractor::Chaos) } else { Err(cause) },
        };
        match (seen, self.witness.settle()?) {
            (Fate::Rest(a), Fate::Rest(b)) if overlap(&a.states, &b.states) => Ok(Attractor::Rest(b)),
            (Fate::Cycle(a), Fate::Cycle(b)) if a.period.overlaps(b.period) => Ok(Attractor::Cycle([a, b])),
            (Fate::Escape, Fate::Escape) => Ok(Attractor::Escape),
            _ => Err(Undecided::because("runs at two tolerances settle differently")),
        }
    }

    fn is_chaotic(&mut self) -> bool {
        if !keeps_swinging(&self.scout) || self.witness.settle().is_ok() || !keeps_swinging(&self.witness) {
            return false;
        }
        let Some([last]) = self.scout.latest() else { return false };
        let end = self.scout.end().min(self.witness.end());
        // Over a whole half of the run, which a slow drift of phase would not give.
        let have_parted = |from: f64| {
            linspace(from * end, (from + 0.1) * end, 50).any(|time| {
                let [a, b] = [&self.scout, &self.witness].map(|watch| states_of(&watch.solver, time));
                (0..a.len()).any(|i| is_swinging(last.ranges[i]) && (a[i] - b[i]).abs() > 0.4 * last.ranges[i].width())
            })
        };
        [0.3, 0.6, 0.9].into_iter().all(have_parted)
            && self.scout.is_forcing_steady(&last.ranges)
            && !creeps(&self.witness)
    }

    fn cyclic_extreme(&self, gauge: &mut Gauge, side: Side, [coarse, fine]: &[Cycle; 2]) -> Answer<Interval> {
        let (scout, witness) = (&self.scout.solver, &self.witness.solver);
        let rough = gauge.extreme(scout, side, coarse.span)?;
        let peak = gauge.extreme(witness, side, fine.span)?;
        let earlier = gauge.extreme(witness, side, fine.span - Interval::point(0.4 * fine.span.lo)).ok();
        let states = |lag: f64| {
            let mut states = fine.states(&self.witness, peak.x - lag);
            if let Some(earlier) = earlier {
                for (state, x) in states.iter_mut().enumerate() {
                    let sightings = [(witness, peak), (witness, earlier), (scout, rough)];
                    *x = in_a_trough(*x, sightings.map(|(solver, at)| solver.component_at(state, at.x - lag)));
                }
            }
            Ok(self.witness.blurred(&states, peak.x - lag))
        };
        Ok(gauge.enclose(0, Interval::point(peak.x), states)?.widen((peak.y - rough.y).abs()))
    }

    /// No run shows the very edge of a chaotic attractor, so the far side of the interval is an allowance.
    fn chaotic_extreme(&self, gauge: &mut Gauge, side: Side) -> Answer<Interval> {
        let mut peak_of = |watch: &Watch, side: Side| {
            gauge.extreme(&watch.solver, side, Interval::new(0.4 * watch.end(), watch.end()))
        };
        let opposite = if side == Side::Least { Side::Greatest } else { Side::Least };
        let peak = peak_of(&self.witness, side)?;
        let (a, b) = (peak_of(&self.scout, side)?.y, peak.y);
        let extent = b + peak_of(&self.witness, opposite)?.y;
        let heights = Interval::new(a.min(b) - 1e-4 * extent, a.max(b) + 3.0 * (a - b).abs() + 0.05 * extent);
        // A state that has come to rest beside the chaos has no extent to measure its error by.
        let states = |lag: f64| {
            let near = |x: &f64| Interval::around(*x, self.scout.tolerance * x.abs() + UNDERFLOW);
            let states: Vec<Interval> = states_of(&self.witness.solver, peak.x - lag).iter().map(near).collect();
            Ok(self.witness.blurred(&states, peak.x - lag))
        };
        Ok((Interval::point(side.sign()) * heights).hull(gauge.enclose(0, Interval::point(peak.x), states)?))
    }
}

/// The error of a cycle is a share of its swing, which swamps a deep trough. The solver keeps the digits there too, and
/// shows it when the other run, and a period long before, reach the same depth.
fn in_a_trough(enclosure: Interval, [value, earlier, coarse]: [f64; 3]) -> Interval {
    let gap = (value - earlier).abs().max((value - coarse).abs());
    let error = 10.0 * gap + 1e-4 * value.abs() + UNDERFLOW;
    if gap < 1e-2 * value.abs() && error < enclosure.radius() { Interval::around(value, error) } else { enclosure }
}

pub fn overlap(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.overlaps(*b))
}

fn is_swinging(range: Interval) -> bool {
    range.width() > 1e-3 * range.magnitude()
}

/// Whether the budget ran out with each state covering about the same values in stretch after stretch.
pub fn keeps_swinging(watch: &Watch) -> bool {
    let Some([first, second, last]) = watch.latest().filter(|_| watch.stop == Some(Stop::Budget)) else { return false };
    let is_steady = |state: usize| {
        let [a, b, c] = [first, second, last].map(|stretch| stretch.ranges[state]);
        a.width().min(b.width()).min(c.width()) >= 0.7 * a.hull(b).hull(c).width()
    };
    let swinging =
        || (0..last.ranges.len()).filter(|state| is_swinging(last.ranges[*state]) && !watch.is_fading(*state));
    swinging().next().is_some() && swinging().all(is_steady)
}

/// Whether a state that seems steady keeps moving one way.
fn creeps(watch: &Watch) -> bool {
    let Some([first, _, last]) = watch.latest() else { return true };
    let near = |range: &Interval| range.widen(100.0 * watch.tolerance * range.magnitude() + UNDERFLOW);
    let ranges = watch.blurred(&last.ranges.iter().map(near).collect::<Vec<_>>(), last.span.hi);
    let rates = rates_over(&watch.setting, Interval::new(last.span.lo, 1e100), &ranges);
    let is_pushed = |state: usize| rates.as_ref().is_some_and(|rates| !rates[state].contains(0.0));
    (0..ranges.len())
        .filter(|state| !watch.is_fading(*state))
        .any(|state| is_pushed(state) || !ranges[state].overlaps(first.ranges[state]))
}
