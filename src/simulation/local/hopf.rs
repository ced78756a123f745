//! Hopf points: where the measured rate of an oscillating mode changes sign.

use super::census::Census;
use super::fit::Mode;
use super::ripple::Ripple;
use super::walk::{Reading, Station, Walk, is_tame_lean};
use crate::model::{Answer, Crossing, Crossings, Effort, Rest, Sweep, Undecided};
use crate::numeric::Interval;
use crate::numeric::scalar::{Sample, narrow_root};
use crate::simulation::{fine, rounded};

/// The first `wanted` crossings from the low end of the range.
pub fn crossings(sweep: &Sweep, wanted: usize, effort: Effort) -> Crossings {
    let mut walk = Walk::<Census>::new(sweep);
    let mut crossings = Crossings { found: Vec::new(), searched_to: sweep.range.lo, stopped: None };
    while crossings.found.len() < wanted {
        let found = match walk.next_cell() {
            Ok(Some(cell)) => crossing_in(sweep, &cell, effort).map_err(|cause| (cell[0].at, cause)),
            Ok(None) => return Crossings { searched_to: sweep.range.hi, ..crossings },
            Err(cause) => Err((walk.at, cause)),
        };
        match found {
            Ok(found) => crossings.found.extend(found),
            Err((at, cause)) => {
                let stopped = Some(Undecided::because(format!("beyond {}, {cause}", rounded(at))));
                return Crossings { searched_to: at, stopped, ..crossings };
            }
        }
        crossings.searched_to = walk.at;
    }
    crossings
}

impl Reading for Census {
    fn take(rest: &Rest) -> Answer<Self> {
        Census::take(rest)
    }

    fn is_plain([low, middle, high]: [&Self; 3], halvings: usize) -> bool {
        let most = low.growing_pairs().max(middle.growing_pairs()).max(high.growing_pairs());
        let tame = |index: usize| is_tame_lean([low, middle, high].map(|census| census.lean(index)), halvings);
        let is_stuck = low.is_neutral() && middle.is_neutral();
        is_stuck || ((0..=most).all(tame) && change(low, middle).is_some() && change(middle, high).is_some())
    }

    fn frequency(&self) -> f64 {
        let near = (0..self.pairs.len()).filter(|index| self.lean(*index) > -0.2).take(self.growing_pairs() + 1);
        near.map(|index| self.pairs[index].frequency.mid()).fold(0.0, f64::max)
    }

    fn is_neutral(&self) -> bool {
        self.pairs.iter().any(|mode| mode.rate.contains(0.0))
    }
}

enum Change {
    /// At most a real root passes through zero, or two real roots merge into a pair.
    NoCrossing,
    /// The pair with this place in the order crosses.
    Pair(usize),
}

/// The one event that explains two readings, if there is one.
fn change(low: &Census, high: &Census) -> Option<Change> {
    let (pairs, roots) = ([low, high].map(Census::growing_pairs), [low, high].map(Census::growing_roots));
    match (pairs[0].abs_diff(pairs[1]), roots[0].abs_diff(roots[1])) {
        (_, 0) | (0, 1) => Some(Change::NoCrossing),
        (1, 2) if low.growing_real == high.growing_real => Some(Change::Pair(pairs[0].min(pairs[1]))),
        _ => None,
    }
}

fn crossing_in(sweep: &Sweep, cell: &[Station<Census>; 2], effort: Effort) -> Answer<Option<Crossing>> {
    let [low, high] = cell;
    let is_edge = |station: &Station<Census>| station.at == sweep.range.lo || station.at == sweep.range.hi;
    let neutral = cell.iter().filter(|station| station.reading.is_neutral());
    if neutral.clone().count() == 2 || neutral.clone().any(is_edge) {
        return Err(Undecided::because("an oscillation neither grows nor decays within the error"));
    }
    match change(&low.reading, &high.reading) {
        Some(Change::NoCrossing) => Ok(None),
        Some(Change::Pair(index)) => {
            let sighting = locate(sweep, cell, index)?;
            let is_sharp = |crossing: &Crossing| {
                crossing.at.width() <= 1e-4 * crossing.at.magnitude().max(1e-2 * sweep.range.width())
            };
            match sharpen(sweep, &sighting, effort) {
                found if effort == Effort::Tight || found.as_ref().is_ok_and(is_sharp) => found,
                found => sharpen(sweep, &sighting, Effort::Tight).or(found),
            }
            .map(Some)
        }
        None if low.reading.growing_pairs() == high.reading.growing_pairs() => Ok(None),
        None => Err(Undecided::because("several modes cross the imaginary axis together")),
    }
}

/// A crossing as the rough runs place it.
struct Sighting {
    at: f64,
    frequency: f64,
    /// The length over which the pair's rate is about linear.
    reach: f64,
}

fn locate(sweep: &Sweep, cell: &[Station<Census>; 2], index: usize) -> Answer<Sighting> {
    let mut nearest: Option<Mode> = None;
    let lean = |at: f64| -> Answer<f64> {
        let census = Census::take(&(sweep.rest_at)(Interval::point(at))?)?;
        nearest = census.pairs.get(index).copied().or(nearest);
        let is_on_axis = census.pairs.get(index).is_some_and(|mode| mode.rate.contains(0.0));
        Ok(if is_on_axis { 0.0 } else { census.lean(index) })
    };
    let reach = cell[1].at - cell[0].at;
    let ends = cell.each_ref().map(|station| Sample { x: station.at, y: station.reading.lean(index) });
    let [best, other] = narrow_root(lean, ends, 1e-2 * reach)?;
    let at = best.x - best.y * (other.x - best.x) / (other.y - best.y);
    Ok(Sighting { at, frequency: nearest.ok_or_else(lost)?.frequency.mid(), reach })
}

/// Measures the pair finely on each side of the crossing, where its rate must have opposite signs, and between.
fn sharpen(sweep: &Sweep, sighting: &Sighting, effort: Effort) -> Answer<Crossing> {
    let pair_at = |at: f64| follow(&(sweep.rest_at)(Interval::point(at))?, sighting.frequency, effort);
    let (mut centre, mut step) = (sighting.at, 30.0 * fine(effort).sqrt() * sighting.reach);
    for _ in 0..8 {
        let ends = [(centre - step).max(sweep.range.lo), (centre + step).min(sweep.range.hi)];
        let sides = [pair_at(ends[0])?, pair_at(ends[1])?];
        let [before, after] = sides.map(|mode| mode.rate);
        let rise = after - before;
        let share = -before.mid() / rise.mid();
        if rise.width() > 0.1 * rise.magnitude() {
            step = (16.0 * step).min(sighting.reach.max(1e-2 * sweep.range.width()));
        } else if (before * after).hi < 0.0 && (0.1..0.9).contains(&share) {
            let at = ends[0] + share * (ends[1] - ends[0]);
            return interpolate([ends[0], at, ends[1]], [sides[0], pair_at(at)?, sides[1]]).ok_or_else(lost);
        } else {
            centre = ends[0] + share * (ends[1] - ends[0]);
            if !sweep.range.contains(centre) || (centre - sighting.at).abs() > sighting.reach {
                break;
            }
            step = step.min(centre - sweep.range.lo).min(sweep.range.hi - centre);
        }
    }
    Err(lost())
}

/// One step of Newton's method from the middle of three measurements. The slopes on its two sides enclose its own.
fn interpolate(at: [f64; 3], modes: [Mode; 3]) -> Option<Crossing> {
    let slope = |values: [Interval; 3]| {
        let side = |i: usize| (values[i + 1] - values[i]) * Interval::point((at[i + 1] - at[i]).recip());
        side(0).hull(side(1))
    };
    let speed = slope(modes.map(|mode| mode.rate));
    let offset = -modes[1].rate.divide(speed).ok()?;
    let frequency = modes[1].frequency + offset * slope(modes.map(|mode| mode.frequency));
    Some(Crossing { at: Interval::point(at[1]) + offset, frequency, speed })
}

/// The oscillating mode nearest to the axis at about this frequency.
pub fn follow(rest: &Rest, frequency: f64, effort: Effort) -> Answer<Mode> {
    let distance = |mode: &Mode| mode.rate.magnitude().hypot(mode.frequency.mid() - frequency);
    let nearest = Ripple::new(rest, fine(effort))?.refine(|fit| {
        let pairs = fit.stronger_than(0.0).map(|term| term.mode).filter(Mode::oscillates);
        pairs.min_by(|a, b| distance(a).total_cmp(&distance(b))).filter(|mode| distance(mode) < 0.2 * frequency)
    });
    nearest.ok_or_else(lost)
}

fn lost() -> Undecided {
    Undecided::because("an oscillation seems to change its stability, but the place could not be measured")
}
