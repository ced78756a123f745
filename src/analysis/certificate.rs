//! Statements about roots that are proved in interval arithmetic.
//!
//! They hold for the linearisation at every point of the enclosures given. That those enclose an equilibrium, and one
//! that is continuous in a swept parameter, is the caller's to show.

use super::block::{Block, Patch};
use super::winding::count_right_of;
use crate::model::{Crossing, Rest, Sweep};
use crate::numeric::{Complex, Interval};

const MAX_SEGMENTS: usize = 400_000;
const MAX_PIECES: usize = 4_000;

fn count_unstable(rest: &Rest, budget: &mut usize) -> Option<usize> {
    Block::all_at(rest).ok()?.iter().map(|block| Some(count_right_of(block, 0.0, budget)?.roots)).sum()
}

/// The number of roots with a positive real part, with multiplicity. There is then none on the axis.
pub fn certify_unstable_roots(rest: &Rest) -> Option<usize> {
    let mut budget = MAX_SEGMENTS;
    count_unstable(rest, &mut budget)
}

/// A bracket narrower than 1e-6 at whose ends the numbers of unstable roots differ, and in which zero is never a
/// root. So a complex pair crosses the axis in it.
pub fn certify_crossing(sweep: &Sweep, crossing: &Crossing) -> Option<Interval> {
    let holds_crossing = |bracket: Interval| {
        let count = |value: f64| certify_unstable_roots(&(sweep.rest_at)(Interval::point(value)).ok()?);
        let blocks = Block::all_at(&(sweep.rest_at)(bracket).ok()?).ok()?;
        Some(
            blocks.iter().all(|block| block.is_regular(Patch::point(Complex::ZERO)))
                && count(bracket.lo)? != count(bracket.hi)?,
        )
    };
    let least = crossing.at.width().max(1e-13 * crossing.at.magnitude());
    let margins = [10.0 * least, 1e3 * least, 0.49 * (1e-6 - crossing.at.width())];
    let brackets = margins.into_iter().filter(|margin| *margin > 0.0).map(|margin| crossing.at.widen(margin));
    brackets.filter(|bracket| bracket.width() < 1e-6).find(|bracket| holds_crossing(*bracket) == Some(true))
}

/// Whether it is proved that no root, real or complex, is on the axis for any value in `span`.
pub fn certify_no_crossing(sweep: &Sweep, span: Interval) -> bool {
    let (mut pending, mut segments_left) = (vec![span], MAX_SEGMENTS);
    let mut is_clear =
        |piece: Interval| (sweep.rest_at)(piece).is_ok_and(|rest| count_unstable(&rest, &mut segments_left).is_some());
    // Differing counts at the ends would otherwise show only when the budget had been spent.
    let at_ends = [span.lo, span.hi].map(|end| certify_unstable_roots(&(sweep.rest_at)(Interval::point(end)).ok()?));
    if at_ends[0].is_none() || at_ends[0] != at_ends[1] {
        return false;
    }
    for _ in 0..MAX_PIECES {
        let Some(piece) = pending.pop() else { return true };
        if !is_clear(piece) {
            if piece.width() <= 1e-9 * span.width() {
                return false;
            }
            pending.extend([Interval::new(piece.lo, piece.mid()), Interval::new(piece.mid(), piece.hi)]);
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::crossings;
    use crate::analysis::testing::{MACKEY_GLASS, NEURONS, with_sweep};
    use crate::model::Effort;
    use crate::model::testing::{rest, system};

    #[test]
    fn counts_are_certified_unless_a_root_may_be_on_the_axis() {
        let count = |equation| certify_unstable_roots(&rest(&system(&[], &[equation]), &[], &[0.0]));
        assert_eq!(count("x' = -x - 1.2*x(t - 50)"), Some(10));
        assert_eq!(count("x' = -1e5*x + 5e4*x(t - 1)"), Some(0));
        assert_eq!([count("x' = -x(t - 1.570796326)"), count("x' = -x(t - 1.570796327)")], [Some(0), Some(2)]);
        assert_eq!([count("x' = -x(t - pi/2)"), count("x' = x(t - 1) - x"), count("x' = -x^3")], [None; 3]);
    }

    #[test]
    fn a_crossing_gets_a_bracket_and_a_false_one_does_not() {
        with_sweep(&MACKEY_GLASS, &["1"], [0.0, 1.0], |sweep| {
            let crossing = crossings(sweep, 1, Effort::Usual).found[0];
            let bracket = certify_crossing(sweep, &crossing).unwrap();
            assert!(bracket.contains((-0.25f64).acos() / 15f64.sqrt()) && bracket.width() < 1e-9, "{bracket:?}");
            assert_eq!(certify_crossing(sweep, &Crossing { at: Interval::point(0.470_821), ..crossing }), None);
        });
        let real = Crossing { at: Interval::ONE, frequency: Interval::ONE, speed: Interval::ONE };
        assert_eq!(
            with_sweep(&["x' = p*x(t - 1) - x"], &["0"], [0.0, 2.0], |sweep| certify_crossing(sweep, &real)),
            None
        );
    }

    #[test]
    fn a_span_is_clear_only_without_a_crossing() {
        let is_clear = |equations: &[&str], low, high| {
            with_sweep(equations, &["0"; 2], [low, high], |sweep| certify_no_crossing(sweep, sweep.range))
        };
        assert!(is_clear(&NEURONS, 0.82, 2.0) && !is_clear(&NEURONS, 0.8, 2.0));
        assert!(!is_clear(&["x' = (1e-10 - (p - 1)^2)*x - y", "y' = x"], 0.0, 3.0));
    }
}
