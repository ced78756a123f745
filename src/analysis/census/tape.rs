//! Shrinks a box around the equilibria in it, by passing intervals forward through the formulas and the equations
//! backward (HC4 of Benhamou, Goualard, Granvilliers and Puget, 1999). Terms that equations share carry bounds between them.

use crate::formula::{Id, Node, Order};
use crate::model::Setting;
use crate::numeric::{Binary, Domain, Interval, Unary};
use rustc_hash::FxHashMap;

const POSITIVE: Interval = Interval::new(0.0, f64::INFINITY);
/// A condition that may be true or false.
const EITHER: Interval = Interval::new(0.0, 1.0);

/// Operands are positions on the tape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Step {
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    Compare(Order, usize, usize),
    If(usize, usize, usize),
}

/// The right-hand side at rest. A value is `None` where it is undefined throughout the box.
pub struct Tape {
    /// The states come first. Positions that no step writes are constant.
    values: Vec<Option<Interval>>,
    varies: Vec<bool>,
    steps: Vec<(usize, Step)>,
    known: FxHashMap<Step, usize>,
    rates: Vec<usize>,
}

impl Tape {
    pub fn new(setting: &Setting) -> Option<Self> {
        let (equations, size) = (&setting.system.equations, setting.system.size());
        let (values, varies) = (vec![Some(Interval::ENTIRE); size], vec![true; size]);
        let mut tape = Self { values, varies, steps: Vec::new(), known: FxHashMap::default(), rates: Vec::new() };
        let mut place: FxHashMap<Id, usize> = equations.states.iter().copied().zip(0..).collect();
        place.extend(equations.lags.iter().map(|lag| (lag.variable, lag.state)));
        place.extend(
            equations.parameters.iter().zip(&setting.parameters).map(|(id, value)| (*id, tape.constant(*value))),
        );
        let (graph, one) = (&equations.graph, tape.constant(Interval::ONE));
        for id in graph.reach(&equations.rates) {
            let position = match graph.node(id) {
                Node::Variable(_) => *place.get(&id)?,
                Node::Call(call) => *place.get(&graph.closed_form(call)?)?,
                Node::Constant(slot) => tape.constant(graph.constant_at(slot).enclosure),
                Node::Pi => tape.constant(Interval::PI),
                Node::Bool(value) => tape.constant(Interval::point(f64::from(u8::from(value)))),
                Node::Unary(function, a) => tape.step(Step::Unary(function, place[&a])),
                Node::Binary(operation, a, b) => tape.step(Step::Binary(operation, place[&a], place[&b])),
                Node::Compare(order, a, b) => tape.step(Step::Compare(order, place[&a], place[&b])),
                Node::If(condition, a, b) => tape.step(Step::If(place[&condition], place[&a], place[&b])),
                Node::Not(a) => tape.step(Step::Binary(Binary::Sub, one, place[&a])),
                Node::And(a, b) => tape.step(Step::Binary(Binary::Min, place[&a], place[&b])),
                Node::Or(a, b) => tape.step(Step::Binary(Binary::Max, place[&a], place[&b])),
            };
            place.insert(id, position);
        }
        tape.rates = equations.rates.iter().map(|rate| place[rate]).collect();
        Some(tape)
    }

    fn constant(&mut self, value: Interval) -> usize {
        self.values.push(Some(value));
        self.varies.push(false);
        self.values.len() - 1
    }

    fn step(&mut self, step: Step) -> usize {
        if let Some(position) = self.known.get(&step) {
            return *position;
        }
        let varies = match step {
            Step::Unary(_, a) => self.varies[a],
            Step::Binary(_, a, b) | Step::Compare(_, a, b) => self.varies[a] || self.varies[b],
            Step::If(condition, a, b) => self.varies[condition] || self.varies[a] || self.varies[b],
        };
        let position = self.values.len();
        self.values.push(self.forward(step));
        self.varies.push(varies);
        self.known.insert(step, position);
        self.steps.extend(varies.then_some((position, step)));
        position
    }

    /// Encloses the values at those points of the box where there are any.
    fn forward(&self, step: Step) -> Option<Interval> {
        let anything = |domain| (domain == Domain::Unsure).then_some(Interval::ENTIRE);
        let value = |position: usize| self.values[position];
        let enclosure = match step {
            Step::Unary(Unary::Sqrt, a) => value(a)?.intersect(POSITIVE)?.unary(Unary::Sqrt),
            Step::Unary(Unary::Log, a) if value(a)?.lo <= 0.0 => {
                Interval::point(value(a)?.hi).unary(Unary::Log).map(|top| Interval::new(f64::NEG_INFINITY, top.hi))
            }
            Step::Unary(function, a) => value(a)?.unary(function),
            Step::Binary(Binary::Div, a, b) => {
                return quotients(value(a)?, value(b)?).into_iter().flatten().reduce(Interval::hull);
            }
            Step::Binary(Binary::Pow, a, b) if value(b)?.lo.ceil() > value(b)?.hi => {
                value(a)?.intersect(POSITIVE)?.binary(Binary::Pow, value(b)?)
            }
            Step::Binary(operation, a, b) => value(a)?.binary(operation, value(b)?),
            Step::Compare(order, a, b) => Ok(value(a).zip(value(b)).map_or(EITHER, |(a, b)| compare(order, a, b))),
            Step::If(condition, a, b) => {
                return match value(condition)? {
                    Interval::ONE => value(a),
                    Interval::ZERO => value(b),
                    _ => value(a).into_iter().chain(value(b)).reduce(Interval::hull),
                };
            }
        };
        enclosure.map_or_else(anything, Some)
    }

    /// `None` if the box holds no equilibrium.
    pub fn contract(&mut self, region: &mut [Interval]) -> Option<()> {
        self.values.iter_mut().zip(region.iter()).for_each(|(value, side)| *value = Some(*side));
        for i in 0..self.steps.len() {
            self.values[self.steps[i].0] = self.forward(self.steps[i].1);
        }
        // A branch that may not be taken need not be defined, so nothing follows from it.
        let mut narrowing =
            Narrowing { is_needed: vec![false; self.values.len()], values: &mut self.values, varies: &self.varies };
        self.rates.iter().try_for_each(|rate| narrowing.narrow(*rate, Interval::ZERO))?;
        self.steps.iter().rev().try_for_each(|(position, step)| narrowing.backward(*position, *step))?;
        region.iter_mut().zip(&self.values).try_for_each(|(side, value)| value.map(|value| *side = value))
    }
}

struct Narrowing<'a> {
    values: &'a mut [Option<Interval>],
    varies: &'a [bool],
    is_needed: Vec<bool>,
}

impl Narrowing<'_> {
    fn narrow(&mut self, position: usize, to: Interval) -> Option<()> {
        self.narrow_to_either(position, [Some(to), None])
    }

    fn narrow_to_either(&mut self, position: usize, pieces: [Option<Interval>; 2]) -> Option<()> {
        let value = self.values[position]?;
        let left = pieces.into_iter().flatten().filter_map(|piece| piece.intersect(value)).reduce(Interval::hull)?;
        if self.varies[position] {
            (self.values[position], self.is_needed[position]) = (Some(left), true);
        }
        Some(())
    }

    fn narrow_factor(&mut self, position: usize, product: Interval, other: Interval) -> Option<()> {
        match !self.varies[position] || (product.contains(0.0) && other.contains(0.0)) {
            true => self.narrow(position, Interval::ENTIRE),
            false => self.narrow_to_either(position, quotients(product, other)),
        }
    }

    fn backward(&mut self, position: usize, step: Step) -> Option<()> {
        if !self.is_needed[position] {
            return Some(());
        }
        let result = self.values[position]?;
        let through = |inverse: Unary| result.unary(inverse).unwrap_or(Interval::ENTIRE);
        match step {
            Step::Unary(Unary::Neg, a) => self.narrow(a, -result),
            Step::Unary(Unary::Exp, a) => self.narrow(a, through(Unary::Log)),
            Step::Unary(Unary::Log, a) => self.narrow(a, through(Unary::Exp)),
            Step::Unary(Unary::Sqrt, a) => self.narrow(a, through(Unary::Powi(2))),
            Step::Unary(Unary::Abs, a) => self.narrow_to_either(a, [Some(result), Some(-result)]),
            Step::Unary(Unary::Powi(2), a) => {
                self.narrow_to_either(a, [Some(through(Unary::Sqrt)), Some(-through(Unary::Sqrt))])
            }
            Step::Unary(_, a) => self.narrow(a, Interval::ENTIRE),
            Step::Binary(Binary::Add, a, b) => {
                self.narrow(a, result - self.values[b]?)?;
                self.narrow(b, result - self.values[a]?)
            }
            Step::Binary(Binary::Sub, a, b) => {
                self.narrow(a, result + self.values[b]?)?;
                self.narrow(b, self.values[a]? - result)
            }
            Step::Binary(Binary::Mul, a, b) => {
                self.narrow_factor(a, result, self.values[b]?)?;
                self.narrow_factor(b, result, self.values[a]?)
            }
            Step::Binary(Binary::Div, a, b) => {
                self.narrow(a, result * self.values[b]?)?;
                self.narrow_factor(b, self.values[a]?, result)
            }
            Step::Binary(_, a, b) => self.narrow(a, Interval::ENTIRE).and(self.narrow(b, Interval::ENTIRE)),
            Step::If(condition, a, _) if self.values[condition] == Some(Interval::ONE) => self.narrow(a, result),
            Step::If(condition, _, b) if self.values[condition] == Some(Interval::ZERO) => self.narrow(b, result),
            Step::If(_, a, b) => [a, b].iter().find_map(|branch| self.values[*branch]?.intersect(result)).map(drop),
            Step::Compare(..) => Some(()),
        }
    }
}

/// The quotients by the negative and by the positive values of `by`.
fn quotients(a: Interval, by: Interval) -> [Option<Interval>; 2] {
    let by_positive = |by: Interval| {
        let inverse = |x: f64| Interval::ONE.divide(Interval::point(x)).unwrap_or(POSITIVE);
        (by.hi > 0.0).then(|| a * Interval::new(inverse(by.hi).lo.max(0.0), inverse(by.lo.max(0.0)).hi))
    };
    [by_positive(-by).map(|quotient| -quotient), by_positive(by)]
}

fn compare(order: Order, a: Interval, b: Interval) -> Interval {
    crate::formula::Scalar::compare(Ok(a), order, Ok(b)).unwrap_or(EITHER)
}
