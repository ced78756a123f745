//! An equilibrium followed along a straight line of parameters, by tangent predictor and Newton corrector.

use super::equilibrium::{Balance, moved, surroundings};
use super::{Answer, Setting, Undecided};
use crate::numeric::{Interval, max_abs};

const MAX_STEPS: usize = 2000;
/// Steps are shares of the whole line.
const LEAST_STEP: f64 = 1e-13;
/// A singular point is passed in a step this short, so that two branches that only come close are not taken to cross.
const SINGULAR_STEP: f64 = 1e-5;

struct Path<'a> {
    target: &'a Setting<'a>,
    from: &'a [f64],
    to: Vec<f64>,
    free: Vec<usize>,
}

/// The branch where a step begins or ends.
struct Heading {
    /// The change over the whole step, if the branch went straight on.
    tangent: Vec<f64>,
    determinant_is_positive: bool,
}

impl Path<'_> {
    fn at(&self, share: f64) -> Balance<'_> {
        let between = |(from, to): (&f64, &f64)| if from == to { *to } else { from * (1.0 - share) + to * share };
        Balance {
            system: self.target.system,
            parameters: self.from.iter().zip(&self.to).map(between).collect(),
            free: &self.free,
        }
    }

    /// By a difference towards `other`, so that no parameter leaves the line.
    fn heading(&self, point: &[f64], share: f64, other: f64) -> Option<Heading> {
        const NUDGE: f64 = 0.01;
        let here = self.at(share);
        let slopes = here.slopes(point)?;
        let nudged = self.at(share + NUDGE * (other - share)).correction(&slopes, point)?;
        let change = moved(&nudged, &here.correction(&slopes, point)?, -1.0);
        let tangent = change.iter().map(|change| change / NUDGE.copysign(other - share)).collect();
        Some(Heading { tangent, determinant_is_positive: slopes.diagonal().map(f64::signum).product::<f64>() > 0.0 })
    }

    /// The step counts only if the tangents at both its ends agree with it, which a jump to another branch cannot do.
    fn step(&self, point: &[f64], from: f64, to: f64) -> Option<Vec<f64>> {
        let start = self.heading(point, from, to)?;
        let balance = self.at(to);
        let next = balance.newton(&moved(point, &start.tangent, 1.0), 6);
        let (end, left) = (self.heading(&next, to, from)?, balance.correction(&balance.slopes(&next)?, &next)?);
        let weight = |i: usize| point[i].abs().max(next[i].abs()) + 1e-300;
        let relative = |i: usize| (next[i] - point[i]).abs() / weight(i);
        let (travel, noise) = ((0..point.len()).map(relative).fold(0.0, f64::max), 1e-13 * max_abs(&next));
        let agrees = |i: usize| {
            let (change, allowed) = (next[i] - point[i], (travel + 1e-8) * weight(i) + 1e3 * noise.min(left[i].abs()));
            let bend = (start.tangent[i] - change).abs().max((end.tangent[i] - change).abs());
            let defect = (0.5 * (start.tangent[i] + end.tangent[i]) - change).abs();
            let is_negligible = weight(i) < noise && point[i] * next[i] <= 0.0;
            is_negligible || (bend <= 0.4 * allowed && defect <= 0.05 * allowed && left[i].abs() <= 1e-4 * allowed)
        };
        let is_regular = start.determinant_is_positive == end.determinant_is_positive;
        // Where a coordinate leaves zero like a power, no step is short enough to look straight.
        let is_one_newton_step = || {
            let first = self.at(from).slopes(point).and_then(|slopes| balance.correction(&slopes, point));
            let lands = |first: &[f64], i: usize| {
                (point[i] + first[i] - next[i]).abs() <= 1e-3 * relative(i).max(1e-9) * weight(i)
            };
            first.is_some_and(|first| (0..point.len()).all(|i| lands(&first, i)))
        };
        let is_short = to - from <= SINGULAR_STEP;
        match (0..point.len()).all(agrees) {
            true => is_regular || is_short,
            false => is_regular && is_short && is_one_newton_step(),
        }
        .then_some(next)
    }

    fn follow(&self, anchor: &[f64]) -> Answer<Vec<f64>> {
        let (mut point, mut share, mut length) = (anchor.to_vec(), 0.0, 1.0);
        for _ in 0..MAX_STEPS {
            let end = if share + 1.25 * length >= 1.0 { 1.0 } else { share + length };
            match self.step(&point, share, end) {
                Some(next) if end == 1.0 => return Ok(next),
                Some(next) => (point, share, length) = (next, end, 1.6 * length),
                // Shortening by an irrational share keeps steps from landing on a threshold at a round value.
                None if length > LEAST_STEP => length *= std::f64::consts::LOG10_E,
                None => break,
            }
        }
        let speed = |point: &[f64], from: f64, to: f64| Some(max_abs(&self.heading(point, from, to)?.tangent));
        let average = max_abs(&moved(&point, anchor, -1.0));
        let is_vertical = share > 0.0 && speed(&point, share, 0.999 * share).is_some_and(|last| last > 0.1 * average);
        Err(if is_vertical { Undecided::BRANCH_ENDS } else { Undecided::BRANCH_LOST })
    }
}

impl Setting<'_> {
    /// Encloses the equilibrium on the branch through `anchor_point`, which is one at `anchor_parameters`.
    pub fn continue_from(&self, anchor_parameters: &[f64], anchor_point: &[f64]) -> Answer<Vec<Interval>> {
        let to = self.values();
        if anchor_parameters == to {
            return self.solve_near(anchor_point);
        }
        let whole_line =
            self.parameters.iter().zip(anchor_parameters).map(|(to, from)| to.hull(Interval::point(*from)));
        let free = Setting { system: self.system, parameters: whole_line.collect() }
            .free_coordinates(&surroundings(anchor_point));
        self.solve_near(&Path { target: self, from: anchor_parameters, to, free }.follow(anchor_point)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{setting, system};

    fn follow(equations: &[&str], from: f64, anchor: &[f64], to: f64) -> Answer<Vec<Interval>> {
        setting(&system(&["p"], equations), &[to]).continue_from(&[from], anchor)
    }

    #[test]
    fn a_transcritical_point_keeps_the_smooth_branch() {
        let sir = ["S' = 0.1 - p*S*I - 0.1*S", "I' = p*S*I - 0.3*I"];
        for to in [0.05, 0.2, 0.299, 0.301, 50.0] {
            let endemic = follow(&sir, 0.9, &[1.0 / 3.0, 2.0 / 9.0], to).unwrap();
            assert!(endemic[0].widen(1e-14).contains(0.3 / to), "{to}: {endemic:?}");
            assert_eq!(follow(&sir, 0.9, &[1.0, 0.0], to).unwrap()[1], Interval::ZERO);
        }
    }

    #[test]
    fn branches_that_only_come_close_are_kept_apart() {
        let upper = follow(&["x' = 1e-7 + x*(p - x)"], 1.0, &[1.000_000_1], -1.0).unwrap();
        assert!((upper[0].mid() - 1e-7).abs() < 1e-13, "{upper:?}");
    }

    #[test]
    fn a_fold_ends_the_branch() {
        assert_eq!(follow(&["x' = p - x^2"], 1.0, &[1.0], -0.5), Err(Undecided::BRANCH_ENDS));
        assert_eq!(follow(&["x' = p + 3*x - x^3"], -18.0, &[-3.0], 18.0), Err(Undecided::BRANCH_ENDS));
        assert!(follow(&["x' = p - x^2"], 1.0, &[1.0], 1e-8).unwrap()[0].contains(1e-4));
    }

    #[test]
    fn a_branch_is_followed_over_many_orders_of_magnitude() {
        assert!(follow(&["x' = 1 - p*x^2"], 1.0, &[1.0], 1e-8).unwrap()[0].contains(1e4));
        assert!(follow(&["x' = 1 - p*x^2"], 1e-4, &[100.0], 1e4).unwrap()[0].contains(0.01));
    }

    #[test]
    fn a_branch_may_leave_zero_or_stand_still() {
        assert!(follow(&["x' = p^3 - x"], 0.0, &[0.0], 2.0).unwrap()[0].contains(8.0));
        assert!(
            follow(&["x' = p*(0.3 - x)", "y' = 0.1 + 0.2 - x - y"], 1.0, &[0.3, 0.0], 7.0).unwrap()[1].contains(0.0)
        );
    }
}
