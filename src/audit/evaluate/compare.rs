//! Comparisons of two intervals, and what an overlap between them means.

use super::{Evaluator, Gap, Judgement, Known, Level, squashed};
use crate::audit::plan::Route;
use crate::formula::{Id, Node, Order};
use crate::numeric::Interval;
use rustc_hash::FxHashMap;

/// Closed sides this close are equal up to rounding.
const ROUNDING: f64 = 1e-10;
/// Computed sides that overlap agree only if their errors are this small, relatively and absolutely.
const AGREEMENT: f64 = 1e-3;
const AGREEMENT_AT_ZERO: f64 = 1e-7;
/// A value is on the edge of a `~` only if its error is this small a part of the tolerance.
const EDGE: f64 = 1e-6;

/// What is done when the two sides of a closed comparison overlap in double precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ties {
    /// They are taken as equal, if the overlap is of the size of rounding.
    Loose,
    /// Rational arithmetic tells, exactly or to about 110 digits.
    Settled,
    /// Algebra is asked where those digits agree.
    Proved,
    /// Likewise, and it may use the hypotheses.
    ProvedFromGiven,
}

/// The level of `0 order gap`, if the interval leaves no doubt.
pub(super) fn firm_level(order: Order, gap: Interval) -> Option<Level> {
    match order {
        _ if gap.hi < 0.0 => Some(Level::False),
        Order::Equal if gap.lo > 0.0 => Some(Level::False),
        Order::Equal => (gap == Interval::ZERO).then_some(Level::True),
        Order::Less if gap.hi == 0.0 => Some(Level::False),
        Order::Less => (gap.lo > 0.0).then_some(Level::True),
        Order::AtMost => (gap.lo >= 0.0).then_some(Level::True),
    }
}

pub(super) fn level_if_equal(order: Order) -> Level {
    if order == Order::Less { Level::FalseWithinError } else { Level::TrueWithinError }
}

fn margin(order: Order, level: Level, a: Interval, b: Interval) -> f64 {
    let (gap, size) = (b.mid() - a.mid(), a.mid().abs() + b.mid().abs());
    // A relative gap is flat where the signs differ, and says nothing against zero.
    let is_against_zero = a == Interval::ZERO || b == Interval::ZERO || size == 0.0;
    let relative = if is_against_zero { squashed(gap) } else { 0.9 * gap / size + 0.1 * squashed(gap) };
    match order {
        Order::Equal if level.is_true() => 1.0,
        Order::Equal => -relative.abs(),
        _ => relative,
    }
}

impl Evaluator<'_> {
    pub(super) fn compare(&self, id: Id, order: Order, sides: [Id; 2], route: Route) -> Judgement {
        let (a, b) = match sides.map(|side| self.number(side, route)) {
            [Ok(a), Ok(b)] => (a, b),
            [Err(gap @ Gap::Undefined(_)), _] | [_, Err(gap @ Gap::Undefined(_))] => return gap.into(),
            [Err(gap), _] | [_, Err(gap)] => {
                let is_ruled_out = self.is_ruled_out(order, sides, route, &gap);
                return if is_ruled_out {
                    Judgement::firm(false).because(Gap::undecided("no crossing lies in the range swept"))
                } else {
                    gap.into()
                };
            }
        };
        let level = firm_level(order, b - a).unwrap_or_else(|| self.tie(id, order, sides, [a, b], route));
        let judgement = Judgement::new(level, margin(order, level, a, b));
        match level {
            Level::False | Level::True => judgement,
            Level::Unknown => judgement.because(Gap::too_wide()),
            _ => judgement.because(Gap::tie()),
        }
    }

    fn tie(&self, id: Id, order: Order, sides: [Id; 2], [a, b]: [Interval; 2], route: Route) -> Level {
        if route != Route::Simulation && self.roots.borrow().contains(&id) {
            return Level::True;
        }
        let (width, size) = (a.width() + b.width(), a.magnitude().max(b.magnitude()));
        if self.can_be_exact(id, route) {
            let is_rounding = width <= ROUNDING * size || a == Interval::ZERO || b == Interval::ZERO;
            if self.ties.get() == Ties::Loose && order != Order::Less && is_rounding && width.is_finite() {
                return Level::TrueWithinError;
            }
            if let Some(level) = self.exact_level(order, sides) {
                return level;
            }
        }
        let allowed = match self.statement().tables.bands.get(&id) {
            Some(tolerance) => self.number(*tolerance, route).map_or(0.0, |tolerance| EDGE * tolerance.lo),
            None => AGREEMENT * size + AGREEMENT_AT_ZERO,
        };
        if width.is_finite() && width <= allowed && !self.is_blurred.get() {
            level_if_equal(order)
        } else {
            Level::Unknown
        }
    }

    /// Whether a comparison needs a crossing inside a span that has none. One beyond the span stays open, but a bound
    /// from above, such as `hopf(E, p) < 3`, is read as being about the span.
    fn is_ruled_out(&self, order: Order, sides: [Id; 2], route: Route, gap: &Gap) -> bool {
        let Gap::NoCrossing { call, searched } = gap else { return false };
        let is_false_for = |place: Interval| {
            let mut known = FxHashMap::from_iter([(*call, Ok(place))]);
            match sides.map(|side| self.number_knowing(side, route, &mut known)) {
                [Ok(a), Ok(b)] => firm_level(order, b - a) == Some(Level::False),
                _ => false,
            }
        };
        is_false_for(Interval::new(searched.hi, f64::INFINITY))
            && (is_false_for(Interval::new(f64::NEG_INFINITY, searched.lo))
                || !is_false_for(Interval::point(searched.lo)))
    }

    fn number_knowing(&self, id: Id, route: Route, known: &mut FxHashMap<Id, Known<Interval>>) -> Known<Interval> {
        if let Some(value) = known.get(&id) {
            return value.clone();
        }
        let mut below = |id| self.number_knowing(id, route, known);
        let value = self.number(id, route).or_else(|gap| match self.graph().node(id) {
            Node::Unary(function, a) => Ok(below(a)?.unary(function)?),
            Node::Binary(operation, a, b) => Ok(below(a)?.binary(operation, below(b)?)?),
            _ => Err(gap),
        });
        known.insert(id, value.clone());
        value
    }
}
