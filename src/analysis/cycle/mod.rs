//! A small periodic orbit near an equilibrium, stable or not.
//!
//! Each oscillating mode begins a family of loops that an artificial damping keeps closed. The family is followed by
//! pseudo-arclength continuation, through its folds, and an orbit lies wherever the damping changes sign.

mod loops;

use super::block::Block;
use super::spectrum::roots_for_plot;
use crate::model::{Answer, Rest, Undecided};
use crate::numeric::scalar::maximise;
use crate::numeric::{Complex, Interval, linspace, max_abs};
use loops::{Collocation, Loop, Pin};
use std::f64::consts::TAU;

const FIRST_NODES: usize = 15;
const MAX_UNKNOWNS: usize = 800;
const MAX_STEPS: usize = 300;
const MODES_TRIED: usize = 3;
const DRAWN_POINTS: usize = 120;

#[derive(Clone, Debug)]
pub struct Cycle {
    pub period: Interval,
    /// The greatest Euclidean distance from the equilibrium.
    pub reach: Interval,
    /// The states at evenly spaced times over one period. The last repeats the first.
    pub orbit: Vec<Vec<f64>>,
}

/// An isolated orbit that stays within `radius`. That none is found does not show that there is none.
pub fn cycle_near(rest: &Rest, radius: f64) -> Answer<Cycle> {
    let (block, none) = (Block::whole(rest)?, Undecided::because("no periodic orbit was found within the radius"));
    if block.size * (2 * FIRST_NODES + 1) > MAX_UNKNOWNS {
        return Err(Undecided::because("the system has too many states for the search for a periodic orbit"));
    }
    let Some(collocation) = Collocation::new(rest).filter(|_| radius > 0.0) else { return Err(none) };
    let mut modes: Vec<Complex> = roots_for_plot(rest)?.into_iter().filter(|root| root.im > 0.0).collect();
    modes.sort_by(|a, b| a.re.abs().total_cmp(&b.re.abs()));
    let search = Search { collocation, centre: rest.centre(), radius };
    let from_mode = |root: Complex| search.along(root, &block.null_vectors(root)?[0]);
    modes.into_iter().take(MODES_TRIED).find_map(from_mode).ok_or(none)
}

struct Search<'a> {
    collocation: Collocation<'a>,
    centre: Vec<f64>,
    radius: f64,
}

fn length(point: &[f64]) -> f64 {
    point.iter().map(|x| x * x).sum::<f64>().sqrt()
}

fn rough_reach(curve: &Loop) -> f64 {
    curve.nodes.iter().map(|node| length(node)).fold(0.0, f64::max)
}

fn reach(curve: &Loop) -> f64 {
    let (distance, spacing) = (|phase: f64| length(&curve.at(phase)), TAU / DRAWN_POINTS as f64);
    let is_peak = |phase: &f64| distance(*phase) >= distance(phase - spacing).max(distance(phase + spacing));
    let peak = |phase: f64| {
        maximise(|x| Ok::<_, ()>(distance(x)), phase - spacing, phase + spacing, 30).map_or(0.0, |top| top.y)
    };
    linspace(0.0, TAU, DRAWN_POINTS).filter(is_peak).map(peak).fold(rough_reach(curve), f64::max)
}

/// How far the loop is from standing still.
fn swing(curve: &Loop) -> f64 {
    curve.nodes.iter().flat_map(|node| node.iter().zip(&curve.nodes[0]).map(|(a, b)| (a - b).abs())).fold(0.0, f64::max)
}

impl Search<'_> {
    fn along(&self, root: Complex, shape: &[Complex]) -> Option<Cycle> {
        let mode = |amplitude: f64| Loop::of_mode(root, shape, amplitude, FIRST_NODES);
        let begin = |share: f64| {
            let guess = mode(share * self.radius);
            self.collocation.solve(guess.clone(), &Pin::Across(&guess.nodes.concat()))
        };
        let mut last = [1e-5, 1e-8, 1e-11].into_iter().find_map(begin)?;
        let (mut before, mut stretch) = (Loop { nodes: mode(0.0).nodes, ..last }, 0.5);
        // Rounding alone flips the sign of a damping this small, as it does all along the family of a centre.
        let sign = |curve: &Loop| (curve.damping.abs() > 1e-11 * curve.frequency).then_some(curve.damping > 0.0);
        let mut signed = last.clone();
        for _ in 0..MAX_STEPS {
            let (direction, guess) = (last.minus(&before), before.towards(&last, 1.0 + stretch));
            let is_near = |next: &Loop| max_abs(&next.minus(&guess)) <= 0.3 * stretch * max_abs(&direction);
            let Some(next) = self.collocation.solve(guess.clone(), &Pin::Across(&direction)).filter(is_near) else {
                // A shorter step cannot mend a direction that is out of date, so the step behind is shortened too.
                let closer = before.towards(&last, 0.7);
                before = self.collocation.solve(closer, &Pin::Across(&direction))?;
                continue;
            };
            if sign(&signed).zip(sign(&next)).is_some_and(|(a, b)| a != b)
                && let Some(cycle) =
                    self.refine(signed.towards(&next, signed.damping / (signed.damping - next.damping)))
            {
                return Some(cycle);
            }
            if sign(&next).is_some() {
                signed = next.clone();
            }
            (before, last) = (last, next);
            if rough_reach(&last) > 1.2 * self.radius || swing(&last) < 1e-6 * rough_reach(&last) {
                break;
            }
            stretch = (0.25 * rough_reach(&last) / max_abs(&last.minus(&before))).min(1.6);
        }
        None
    }

    /// Doubles the nodes until the period and the reach stop changing. Their last change is their error.
    fn refine(&self, guess: Loop) -> Option<Cycle> {
        let least_swing = 0.1 * swing(&guess);
        let mut coarse = self.collocation.solve(guess, &Pin::Undamped).filter(|curve| swing(curve) > least_swing)?;
        loop {
            let count = 2 * coarse.nodes.len() + 1;
            if count * self.centre.len() > MAX_UNKNOWNS {
                return None;
            }
            let fine = self.collocation.solve(coarse.resampled(count), &Pin::Undamped)?;
            let enclose = |measure: fn(&Loop) -> f64| {
                let value = measure(&fine);
                Interval::around(value, 2.0 * (value - measure(&coarse)).abs() + 1e-9 * value)
            };
            let (period, reach) = (enclose(|curve| TAU / curve.frequency), enclose(reach));
            if period.width() < 1e-5 * period.lo && reach.width() < 1e-4 * reach.lo {
                let state = |phase: f64| fine.at(phase).iter().zip(&self.centre).map(|(x, base)| base + x).collect();
                let orbit = linspace(0.0, TAU, DRAWN_POINTS).map(state).collect();
                return (reach.hi <= self.radius).then_some(Cycle { period, reach, orbit });
            }
            coarse = fine;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::testing::MACKEY_GLASS;
    use crate::model::testing::{rest, system};

    fn near_origin(equations: &[&str], radius: f64) -> Answer<Cycle> {
        cycle_near(&rest(&system(&[], equations), &[], &vec![0.0; equations.len()]), radius)
    }

    #[test]
    fn the_reference_cycle_of_a_delay_equation() {
        let cycle = cycle_near(&rest(&system(&["p"], &MACKEY_GLASS), &[1.0], &[1.0]), 0.5).unwrap();
        assert!(cycle.period.widen(5e-6).contains(3.116_54), "{:?}", cycle.period);
        assert!(cycle.reach.widen(5e-6).contains(1.0 - 0.672_06), "{:?}", cycle.reach);
    }

    #[test]
    fn an_unstable_cycle_is_found_within_the_radius_only() {
        let form = ["x' = x*(x^2 + y^2 - 1e-4) - 2*y", "y' = y*(x^2 + y^2 - 1e-4) + 2*x"];
        let cycle = near_origin(&form, 1.0).unwrap();
        assert!(cycle.period.contains(0.5 * TAU) && cycle.reach.contains(0.01), "{cycle:?}");
        assert!(near_origin(&form, 0.0099).is_err());
    }

    #[test]
    fn the_cycle_of_a_zero_hopf_point_lies_beyond_a_fold() {
        // The mean z solves z (0.01 - z) = r^2, which turns back at z = 0.005.
        let form = ["x' = (z - 0.008)*x - y", "y' = (z - 0.008)*y + x", "z' = z*(0.01 - z) - x^2 - y^2"];
        assert!(near_origin(&form, 0.05).unwrap().reach.contains(0.004f64.hypot(0.008)));
    }

    #[test]
    fn spirals_have_no_cycle() {
        assert!(near_origin(&["x' = -0.01*x - y", "y' = x"], 1.0).is_err());
        assert!(near_origin(&["x' = -x^3 - y", "y' = x"], 1.0).is_err());
    }
}
