//! Closed formulas in rational arithmetic, for what doubles leave open.

use super::compare::{Ties, level_if_equal};
use super::{Evaluator, Known, Level};
use crate::audit::case::Value;
use crate::audit::plan::Route;
use crate::formula::{Graph, Id, Node, Order};
use crate::numeric::decimal::{as_written, round_to_digits};
use crate::numeric::{Binary, Domain, Interval, Precise, Rational};
use crate::paper::question::Track;
use crate::paper::statement::Variable;
use crate::proof::{Goal, Outcome, Ranged, prove};

/// A gap that is not exactly zero counts as a tie only if it is known this well, against the size of the sides.
const TIE: f64 = 1e-60;

impl Evaluator<'_> {
    pub(super) fn can_be_exact(&self, id: Id, route: Route) -> bool {
        self.graph().is_closed(id)
            && !self.is_blurred.get()
            && !(route == Route::Simulation && self.plan.asks(route, id))
    }

    /// A formula's value as a variable can take it: exactly, if it is a decimal.
    pub fn as_value(&self, id: Id) -> Known<Value> {
        let value = self.input(id)?;
        let short = round_to_digits(value.mid(), 15);
        let is_short = |exact: Precise| exact.is_exact() && as_written(short) == Some(exact.lo);
        Ok(match self.can_be_exact(id, Route::Lead) && self.precise(id).is_ok_and(is_short) {
            true => Value::exact(short),
            false => Value::around(value.mid(), value.width()),
        })
    }

    pub(super) fn precise(&self, id: Id) -> Result<Precise, Domain> {
        if let Some(known) = self.precise.borrow().get(&id) {
            return known.clone();
        }
        let value = self.find_precise(id);
        self.precise.borrow_mut().insert(id, value.clone());
        value
    }

    fn find_precise(&self, id: Id) -> Result<Precise, Domain> {
        match self.graph().node(id) {
            Node::Constant(slot) => Ok(Precise::exact(self.graph().constant_at(slot).exact.clone())),
            Node::Pi => Ok(Precise::pi()),
            Node::Unary(function, a) => self.precise(a)?.unary(function),
            Node::Binary(operation, a, b) => self.precise(a)?.binary(operation, &self.precise(b)?),
            Node::If(condition, a, b) => match self.branch(condition, Route::Lead) {
                Ok(Some(is_first)) => self.precise(if is_first { a } else { b }),
                _ => Err(Domain::Unsure),
            },
            Node::Call(call) => self.precise(self.graph().closed_form(call).ok_or(Domain::Unsure)?),
            Node::Variable(_) => {
                let decimal = self.decimals.borrow().get(&id).copied();
                if let Some(decimal) = decimal {
                    return as_written(decimal).map(Precise::exact).ok_or(Domain::Unsure);
                }
                let value = self.plain_number(id)?;
                let end = |x: f64| Rational::try_from(x).map_err(|_| Domain::Unsure);
                Ok(Precise { lo: end(value.lo)?, hi: end(value.hi)? })
            }
            _ => Err(Domain::Unsure),
        }
    }

    /// `None` where the sides themselves are not sharp, as when a variable was solved for.
    pub(super) fn exact_level(&self, order: Order, sides: [Id; 2]) -> Option<Level> {
        let (a, b) = (self.precise(sides[0]).ok()?, self.precise(sides[1]).ok()?);
        let gap = b.binary(Binary::Sub, &a).ok()?;
        if !gap.contains_zero() {
            return Some(Level::of(order != Order::Equal && gap.lo > Rational::ZERO));
        }
        if gap.is_exact() || (self.ties.get() >= Ties::Proved && self.are_proved_equal(sides)) {
            return Some(Level::of(order != Order::Less));
        }
        let size = a.enclosure().magnitude().max(b.enclosure().magnitude()).max(1.0);
        (gap.enclosure().width() <= TIE * size).then(|| level_if_equal(order))
    }

    fn are_proved_equal(&self, [a, b]: [Id; 2]) -> bool {
        let mut graph = self.graph().clone();
        let given = if self.ties.get() == Ties::ProvedFromGiven { self.statement().given } else { graph.boolean(true) };
        let assert = graph.compare(Order::Equal, a, b);
        let over = self.pinned(&mut graph);
        matches!(prove(&Goal { graph: &graph, over: &over, given, assert }), Outcome::Proved(_))
    }

    /// Whether algebra shows the track's point to be an equilibrium all over `span`.
    pub(super) fn is_proved_along(&self, track: &Track, span: Interval) -> bool {
        let mut graph = self.graph().clone();
        let [Ok(low), Ok(high)] = [span.lo, span.hi].map(|end| Rational::try_from(end).map(|end| graph.constant(end)))
        else {
            return false;
        };
        let (mut over, given) = (self.pinned(&mut graph), graph.boolean(true));
        over.push(Ranged { variable: track.over.variable, low, high, is_integer: false });
        matches!(prove(&Goal { graph: &graph, over: &over, given, assert: track.point.at_rest }), Outcome::Proved(_))
    }

    /// Each variable at its value in this case; over its whole range, if it was solved for.
    fn pinned(&self, graph: &mut Graph) -> Vec<Ranged> {
        let decimals = self.decimals.borrow();
        let pinned = |variable: &Variable| {
            let [low, high] = match decimals.get(&variable.node) {
                Some(decimal) => [graph.constant(as_written(*decimal)?); 2],
                None => variable.span().map(|span| [span.low, span.high])?,
            };
            Some(Ranged { variable: variable.node, low, high, is_integer: false })
        };
        self.statement().variables.iter().filter_map(pinned).collect()
    }
}
