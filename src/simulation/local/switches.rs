//! How often the measured growth rate changes sign, whether by a real mode or an oscillation.

use super::census::Census;
use super::growth::rough_rate;
use super::walk::{Reading, Walk, is_tame, is_tame_lean};
use crate::model::{Answer, Effort, Rest, Sweep, Undecided};
use crate::numeric::Interval;

/// How often the equilibrium gains or loses stability over the range. Signs are all it needs, at any effort.
pub fn stability_switches(sweep: &Sweep, _effort: Effort) -> Answer<usize> {
    let mut walk = Walk::<Stability>::new(sweep);
    let (mut switches, mut was_unstable) = (0, None);
    while let Some([low, high]) = walk.next_cell()? {
        let at_an_end = (low.at == sweep.range.lo && low.reading.is_neutral())
            || (high.at == sweep.range.hi && high.reading.is_neutral());
        if at_an_end || (low.reading.is_neutral() && high.reading.is_neutral()) {
            return Err(Undecided::because("a perturbation neither grows nor decays within the error"));
        }
        let [before, after] = [low, high].map(|station| station.reading.is_unstable());
        if before.is_some() && was_unstable.is_some() && before != was_unstable {
            return Err(Undecided::because("the stability changes across a stretch with no equilibrium"));
        }
        was_unstable = before.or(was_unstable);
        switches += usize::from(after.is_some() && was_unstable.is_some() && after != was_unstable);
        was_unstable = after.or(was_unstable);
    }
    Ok(switches)
}

#[derive(Clone)]
struct Stability {
    rate: Interval,
    /// A slow real mode can hide a pair's approach from `rate`. Missing where a fast growth hides the rest.
    census: Option<Census>,
}

impl Stability {
    fn is_unstable(&self) -> Option<bool> {
        (!self.is_neutral()).then_some(self.rate.lo > 0.0)
    }
}

impl Reading for Stability {
    fn take(rest: &Rest) -> Answer<Self> {
        let rate = rough_rate(rest)?;
        let census = Census::take(rest);
        Ok(Self { rate, census: if rate.lo > 0.0 { census.ok() } else { Some(census?) } })
    }

    fn is_plain(readings: [&Self; 3], halvings: usize) -> bool {
        let leans = readings.map(|reading| reading.census.as_ref().map(|census| census.lean(0)));
        let no_pair_turns = match leans {
            [Some(low), Some(middle), Some(high)] => is_tame_lean([low, middle, high], halvings),
            _ => readings.iter().all(|reading| reading.rate.lo > 0.0),
        };
        let is_stuck = readings[0].is_neutral() && readings[1].is_neutral();
        is_stuck || (no_pair_turns && is_tame(readings.map(|reading| reading.rate.mid())))
    }

    /// Once two pairs grow, one turn of a phase no longer brings stability back.
    fn frequency(&self) -> f64 {
        self.census.as_ref().filter(|census| census.growing_pairs() < 2).map_or(0.0, Census::frequency)
    }

    fn is_neutral(&self) -> bool {
        self.rate.contains(0.0)
    }
}
