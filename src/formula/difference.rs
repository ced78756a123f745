//! f(x + u) - f(x), rewritten so that nothing cancels.
//!
//! The result is the full nonlinear difference, yet keeps its relative accuracy for `u` as small as 1e-60.
//! It shares no rule with the derivatives, so that each checks the other.

use super::{Graph, Id, Node, Order, Var};
use crate::numeric::{Binary, Unary};
use rustc_hash::FxHashMap;

/// One operand before and after the displacement.
#[derive(Clone, Copy)]
struct Moved {
    before: Id,
    change: Id,
    after: Id,
}

impl Graph {
    /// The change in each of `roots`, which hold no calls, when each variable is displaced by the node paired with it.
    pub fn differences(&mut self, roots: &[Id], displacements: &[(Var, Id)]) -> Option<Vec<Id>> {
        let zero = self.integer(0);
        let nodes = self.reach(roots);
        let shifts: Vec<(Var, Id)> = displacements.iter().map(|(x, u)| (*x, self.add(*x, *u))).collect();
        let after: FxHashMap<Id, Id> = nodes.iter().copied().zip(self.substitute(&nodes, &shifts)?).collect();
        let mut changes: FxHashMap<Id, Id> = displacements.iter().copied().collect();
        for id in nodes {
            let moved = |id: Id| Moved { before: id, change: changes[&id], after: after[&id] };
            let change = match self.node(id) {
                Node::Variable(_) if changes.contains_key(&id) => continue,
                _ if after[&id] == id => zero,
                Node::Unary(function, a) => self.unary_change(function, moved(a)),
                Node::Binary(operation, a, b) => self.binary_change(operation, moved(a), moved(b)),
                Node::If(condition, a, b) => self.branch_change([condition, after[&condition]], moved(a), moved(b)),
                _ => zero,
            };
            changes.insert(id, change);
        }
        Some(roots.iter().map(|root| changes[root]).collect())
    }

    fn apply(&mut self, function: Unary, a: Moved) -> Moved {
        Moved {
            before: self.unary(function, a.before),
            change: self.unary_change(function, a),
            after: self.unary(function, a.after),
        }
    }

    fn combine(&mut self, operation: Binary, a: Moved, b: Moved) -> Moved {
        let change = self.binary_change(operation, a, b);
        Moved {
            before: self.binary(operation, a.before, b.before),
            change,
            after: self.binary(operation, a.after, b.after),
        }
    }

    fn fixed(&mut self, value: i32) -> Moved {
        let id = self.integer(value);
        Moved { before: id, change: self.integer(0), after: id }
    }

    fn unary_change(&mut self, function: Unary, a: Moved) -> Id {
        let one = self.fixed(1);
        match function {
            Unary::Neg => self.neg(a.change),
            Unary::Abs => {
                let negated = self.apply(Unary::Neg, a);
                self.binary_change(Binary::Max, a, negated)
            }
            Unary::Sqrt => {
                let (before, after) = (self.unary(function, a.before), self.unary(function, a.after));
                let sum = self.add(before, after);
                self.div(a.change, sum)
            }
            Unary::Exp | Unary::ExpM1 => {
                let (value, growth) = (self.unary(Unary::Exp, a.before), self.unary(Unary::ExpM1, a.change));
                self.mul(value, growth)
            }
            Unary::Log => {
                let ratio = self.div(a.change, a.before);
                self.unary(Unary::Log1p, ratio)
            }
            Unary::Log1p => {
                let shifted = self.combine(Binary::Add, one, a);
                self.unary_change(Unary::Log, shifted)
            }
            Unary::Sin => self.sum_to_product(a, Unary::Cos, Unary::Sin, 2),
            Unary::Cos => self.sum_to_product(a, Unary::Sin, Unary::Sin, -2),
            Unary::Sinh => self.sum_to_product(a, Unary::Cosh, Unary::Sinh, 2),
            Unary::Cosh => self.sum_to_product(a, Unary::Sinh, Unary::Sinh, 2),
            Unary::Tan | Unary::Tanh => {
                let (odd, even) =
                    if function == Unary::Tan { (Unary::Sin, Unary::Cos) } else { (Unary::Sinh, Unary::Cosh) };
                let (before, after) = (self.unary(even, a.before), self.unary(even, a.after));
                let (numerator, denominator) = (self.unary(odd, a.change), self.mul(before, after));
                self.div(numerator, denominator)
            }
            Unary::Atan => self.binary_change(Binary::Atan2, a, one),
            Unary::Asin | Unary::Acos => {
                let square = self.apply(Unary::Powi(2), a);
                let rest = self.combine(Binary::Sub, one, square);
                let side = self.apply(Unary::Sqrt, rest);
                let (y, x) = if function == Unary::Asin { (a, side) } else { (side, a) };
                self.binary_change(Binary::Atan2, y, x)
            }
            Unary::Powi(0) => one.change,
            Unary::Powi(1) => a.change,
            Unary::Powi(n) if n < 0 => {
                let power = self.apply(Unary::Powi(-n), a);
                self.binary_change(Binary::Div, one, power)
            }
            Unary::Powi(n) => {
                let even = n % 2 == 0;
                let left = self.apply(Unary::Powi(if even { n / 2 } else { n - 1 }), a);
                self.binary_change(Binary::Mul, left, if even { left } else { a })
            }
        }
    }

    /// factor * outer(x + u/2) * inner(u/2)
    fn sum_to_product(&mut self, a: Moved, outer: Unary, inner: Unary, factor: i32) -> Id {
        let (two, factor) = (self.integer(2), self.integer(factor));
        let half = self.div(a.change, two);
        let middle = self.add(a.before, half);
        let (outer, inner) = (self.unary(outer, middle), self.unary(inner, half));
        let product = self.mul(outer, inner);
        self.mul(factor, product)
    }

    fn binary_change(&mut self, operation: Binary, a: Moved, b: Moved) -> Id {
        match operation {
            Binary::Add | Binary::Sub => self.binary(operation, a.change, b.change),
            Binary::Mul => {
                let (left, right) = (self.scale(a.before, b.change), self.scale(a.change, b.after));
                self.add(left, right)
            }
            Binary::Div => {
                let ratio = self.div(a.before, b.before);
                let through_divisor = self.scale(ratio, b.change);
                let numerator = self.sub(a.change, through_divisor);
                self.div(numerator, b.after)
            }
            Binary::Pow => self.power_change(a, b),
            Binary::Min | Binary::Max => {
                let a_is_less =
                    [self.compare(Order::Less, a.before, b.before), self.compare(Order::Less, a.after, b.after)];
                if operation == Binary::Min {
                    self.branch_change(a_is_less, a, b)
                } else {
                    self.branch_change(a_is_less, b, a)
                }
            }
            Binary::Atan2 => {
                let cross = [self.scale(b.before, a.change), self.scale(a.before, b.change)];
                let dot = [self.mul(a.before, a.after), self.mul(b.before, b.after)];
                let (cross, dot) = (self.sub(cross[0], cross[1]), self.sum(dot));
                self.binary(Binary::Atan2, cross, dot)
            }
        }
    }

    fn power_change(&mut self, base: Moved, exponent: Moved) -> Id {
        let zero = self.integer(0);
        // The logarithm of |base| serves a negative base too, whose exponent can only be whole.
        let (size, log_change) = (self.unary(Unary::Abs, base.before), self.unary_change(Unary::Log, base));
        let log = self.unary(Unary::Log, size);
        let parts = [self.scale(exponent.after, log_change), self.scale(exponent.change, log)];
        let (power, rise) = (self.binary(Binary::Pow, base.before, exponent.before), self.sum(parts));
        let growth = self.unary(Unary::ExpM1, rise);
        let small = self.mul(power, growth);
        // Far from the base point nothing cancels. At zero the power is continued as an odd function, since a
        // small oscillation has both signs and a fractional power of a negative number has no value.
        let (reach, size_after) = (self.unary(Unary::Abs, base.change), self.unary(Unary::Abs, base.after));
        let (plain, mirrored) = (
            self.binary(Binary::Pow, base.after, exponent.after),
            self.binary(Binary::Pow, size_after, exponent.after),
        );
        let (at_zero, is_negative) =
            (self.compare(Order::Equal, base.before, zero), self.compare(Order::Less, base.after, zero));
        let (needs_mirror, mirrored) = (self.and(at_zero, is_negative), self.neg(mirrored));
        let after = self.choose(needs_mirror, mirrored, plain);
        let (large, is_small) = (self.sub(after, power), self.compare(Order::Less, reach, size));
        self.choose(is_small, small, large)
    }

    fn branch_change(&mut self, [was, is]: [Id; 2], a: Moved, b: Moved) -> Id {
        let (into_a, into_b) = (self.sub(a.after, b.before), self.sub(b.after, a.before));
        let (now_a, now_b) = (self.choose(was, a.change, into_a), self.choose(was, into_b, b.change));
        self.choose(is, now_a, now_b)
    }
}

#[cfg(test)]
mod tests {
    use crate::formula::{Graph, Id, Program};
    use crate::numeric::{Binary::*, Unary::*};

    fn every_function(graph: &mut Graph, x: Id) -> Vec<Id> {
        let unary = [
            Neg,
            Abs,
            Sqrt,
            Exp,
            Log,
            ExpM1,
            Log1p,
            Sin,
            Cos,
            Tan,
            Asin,
            Acos,
            Atan,
            Sinh,
            Cosh,
            Tanh,
            Powi(5),
            Powi(-2),
        ];
        let mut formulas: Vec<Id> = unary.into_iter().map(|function| graph.unary(function, x)).collect();
        let other = graph.unary(Cos, x);
        formulas.extend([Add, Sub, Mul, Div, Pow, Min, Max, Atan2].map(|operation| graph.binary(operation, x, other)));
        formulas
    }

    #[test]
    fn differences_match_values_when_large_and_derivatives_when_tiny() {
        let mut graph = Graph::default();
        let (x, u) = (graph.variable(), graph.variable());
        for formula in every_function(&mut graph, x) {
            let outputs =
                [formula, graph.differences(&[formula], &[(x, u)]).unwrap()[0], graph.derivative(formula, x).unwrap()];
            let program = Program::compile(&graph, &outputs, &[], &[x, u]).unwrap();
            let at = |x: f64, u: f64| program.evaluate(&[], &[x, u]);
            let (large, tiny) = (at(0.3, 0.6), at(0.3, 1e-40));
            assert!((large[1] - (at(0.9, 0.0)[0] - large[0])).abs() < 1e-13, "{:?}", graph.node(formula));
            assert!((tiny[1] / 1e-40 / tiny[2] - 1.0).abs() < 1e-13, "{:?}", graph.node(formula));
        }
    }
}
