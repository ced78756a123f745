//! Roots that cross the imaginary axis as a parameter runs over its range.
//!
//! The roots near the axis are followed from station to station. A step counts only if the tangents at its ends leave
//! no room for a root to cross and return, and the counts of unstable roots there agree with the crossings found.

mod leg;
mod march;
mod profile;
mod station;
#[cfg(test)]
mod tests;

use crate::model::{Answer, Crossing, Crossings, Effort, Sweep, Undecided};
use march::{Event, March};

/// The first `wanted` values at which a complex pair crosses the axis. Pairs that cross together count once.
pub fn crossings(sweep: &Sweep, wanted: usize, effort: Effort) -> Crossings {
    let mut march = March::new(sweep, effort, false);
    let outcome = march.run(|events| events.len() > wanted && hopf_points(sweep, events).len() >= wanted);
    let mut found = hopf_points(sweep, &march.events);
    let searched_to = found.get(wanted).map_or(march.searched_to, |next| next.at.lo);
    found.truncate(wanted);
    Crossings {
        found,
        searched_to: searched_to.clamp(sweep.range.lo, sweep.range.hi.max(sweep.range.lo)),
        stopped: outcome.err(),
    }
}

fn hopf_points(sweep: &Sweep, events: &[Event]) -> Vec<Crossing> {
    let mut points: Vec<Crossing> = Vec::new();
    for event in events {
        let Event::Crosses { crossing, is_real: false, .. } = event else { continue };
        match points.last_mut().filter(|last| last.at.overlaps(crossing.at)) {
            Some(last) => {
                last.at = last.at.hull(crossing.at);
                last.frequency = last.frequency.hull(crossing.frequency);
                last.speed = last.speed.hull(crossing.speed);
            }
            None if crossing.at.overlaps(sweep.range) => points.push(*crossing),
            None => {}
        }
    }
    points
}

/// How often the equilibrium gains or loses stability, through a complex pair or a real root.
pub fn stability_switches(sweep: &Sweep, effort: Effort) -> Answer<usize> {
    let mut march = March::new(sweep, effort, true);
    march.run(|_| false)?;
    let (mut switches, mut count, mut last_switch) = (0, None::<isize>, None::<Crossing>);
    for event in &march.events {
        let now = match event {
            Event::Resumes { unstable, .. } => *unstable as isize,
            Event::Crosses { gain, .. } => count.unwrap_or(0) + gain,
        };
        if count.replace(now).is_none_or(|before| (before == 0) == (now == 0)) {
            continue;
        }
        match event {
            Event::Resumes { after_gap: true, .. } => {
                return Err(Undecided::because("stability changes across a stretch with no equilibrium"));
            }
            Event::Resumes { .. } => {}
            Event::Crosses { crossing, .. } => {
                let is_inside = sweep.range.lo < crossing.at.lo && crossing.at.hi < sweep.range.hi;
                if !is_inside || last_switch.replace(*crossing).is_some_and(|last| last.at.overlaps(crossing.at)) {
                    return Err(Undecided::because(
                        "a switch cannot be told from another, or from the end of the range",
                    ));
                }
            }
        }
        switches += 1;
    }
    Ok(switches)
}
