//! Exact derivatives.

use super::{Graph, Id, Node, Order, Var};
use crate::numeric::{Binary, Unary};
use rustc_hash::FxHashMap;

impl Graph {
    /// The derivative of `root` by `variable`; `None` if it varies through a call with no closed form.
    pub fn derivative(&mut self, root: Id, variable: Var) -> Option<Id> {
        let one = self.integer(1);
        self.derivative_along(root, &[(variable, one)])
    }

    /// The rate of change of `root` when each of the given nodes changes at the rate paired with it.
    pub fn derivative_along(&mut self, root: Id, rates: &[(Id, Id)]) -> Option<Id> {
        let zero = self.integer(0);
        let mut rates: FxHashMap<Id, Id> = rates.iter().copied().collect();
        for id in self.reach_through(&[root], |id| !rates.contains_key(&id)) {
            if rates.contains_key(&id) {
                continue;
            }
            let rate = match self.node(id) {
                _ if self.operands(id).all(|operand| rates[&operand] == zero) => zero,
                Node::Unary(function, a) => {
                    let slope = self.slope(function, a, id);
                    self.scale(slope, rates[&a])
                }
                Node::Binary(operation, a, b) => self.binary_rate(operation, [a, b], [rates[&a], rates[&b]], id),
                Node::If(condition, a, b) => self.choose(condition, rates[&a], rates[&b]),
                Node::Call(call) => rates[&self.closed_form(call)?],
                _ => zero,
            };
            rates.insert(id, rate);
        }
        Some(rates[&root])
    }

    /// The slope of `function` at `a`, where its value is `value`.
    fn slope(&mut self, function: Unary, a: Id, value: Id) -> Id {
        let one = self.integer(1);
        let (a_squared, value_squared) = (self.unary(Unary::Powi(2), a), self.unary(Unary::Powi(2), value));
        let reciprocal = match function {
            Unary::Neg => return self.integer(-1),
            Unary::Abs => return self.div(a, value),
            Unary::Exp => return value,
            Unary::ExpM1 => return self.unary(Unary::Exp, a),
            Unary::Sin => return self.unary(Unary::Cos, a),
            Unary::Cos => {
                let sine = self.unary(Unary::Sin, a);
                return self.neg(sine);
            }
            Unary::Tan => return self.add(one, value_squared),
            Unary::Sinh => return self.unary(Unary::Cosh, a),
            Unary::Cosh => return self.unary(Unary::Sinh, a),
            Unary::Tanh => return self.sub(one, value_squared),
            Unary::Powi(n) => {
                let (factor, power) = (self.integer(n), self.unary(Unary::Powi(n - 1), a));
                return self.scale(factor, power);
            }
            Unary::Sqrt => self.add(value, value),
            Unary::Log => a,
            Unary::Log1p => self.add(one, a),
            Unary::Atan => self.add(one, a_squared),
            Unary::Asin | Unary::Acos => {
                let rest = self.sub(one, a_squared);
                let root = self.unary(Unary::Sqrt, rest);
                if function == Unary::Asin { root } else { self.neg(root) }
            }
        };
        self.div(one, reciprocal)
    }

    fn binary_rate(&mut self, operation: Binary, [a, b]: [Id; 2], [da, db]: [Id; 2], value: Id) -> Id {
        match operation {
            Binary::Add | Binary::Sub => self.binary(operation, da, db),
            Binary::Mul => {
                let (left, right) = (self.scale(da, b), self.scale(a, db));
                self.add(left, right)
            }
            Binary::Div => {
                let through_divisor = self.scale(value, db);
                let numerator = self.sub(da, through_divisor);
                self.div(numerator, b)
            }
            Binary::Pow => {
                let one = self.integer(1);
                let lowered = self.sub(b, one);
                let power = self.binary(Binary::Pow, a, lowered);
                let (by_base, log) = (self.mul(b, power), self.unary(Unary::Log, a));
                let by_exponent = self.mul(value, log);
                let (left, right) = (self.scale(by_base, da), self.scale(by_exponent, db));
                self.add(left, right)
            }
            Binary::Min | Binary::Max => {
                let a_is_less = self.compare(Order::Less, a, b);
                if operation == Binary::Min { self.choose(a_is_less, da, db) } else { self.choose(a_is_less, db, da) }
            }
            Binary::Atan2 => {
                let (left, right) = (self.scale(b, da), self.scale(a, db));
                let (a_squared, b_squared) = (self.unary(Unary::Powi(2), a), self.unary(Unary::Powi(2), b));
                let (numerator, norm) = (self.sub(left, right), self.add(a_squared, b_squared));
                self.div(numerator, norm)
            }
        }
    }
}
