//! The box that a condition confines its variables to, by forward and backward propagation of intervals
//! (HC4: Benhamou, Goualard, Granvilliers and Puget, 1999).

use super::{Graph, Id, Node, Order, Var};
use crate::numeric::{Binary, Interval, Unary};
use rustc_hash::FxHashMap;

const ROUNDS: usize = 4;
/// Shared subformulas could otherwise be visited exponentially often.
const MAX_VISITS: usize = 200_000;

pub struct Extent {
    condition: Id,
    variables: FxHashMap<Var, usize>,
    varies: Vec<bool>,
}

struct Pass<'a> {
    extent: &'a Extent,
    graph: &'a Graph,
    fixed: &'a dyn Fn(Id) -> Option<Interval>,
    bounds: Vec<Interval>,
    visits: usize,
}

impl Extent {
    pub fn new(graph: &Graph, condition: Id, variables: &[Var]) -> Self {
        Self { condition, variables: variables.iter().copied().zip(0..).collect(), varies: graph.dependence(variables) }
    }

    /// A box within `bounds` that loses no point of the condition; `None` if it has none there. `fixed` gives the
    /// values of the formulas that do not use the variables.
    pub fn contract(
        &self,
        graph: &Graph,
        fixed: &dyn Fn(Id) -> Option<Interval>,
        bounds: Vec<Interval>,
    ) -> Option<Vec<Interval>> {
        let mut pass = Pass { extent: self, graph, fixed, bounds, visits: 0 };
        for _ in 0..ROUNDS {
            let before = pass.bounds.clone();
            pass.impose(self.condition, true)?;
            if pass.bounds == before {
                break;
            }
        }
        Some(pass.bounds)
    }
}

impl Pass<'_> {
    fn is_spent(&mut self) -> bool {
        self.visits += 1;
        self.visits > MAX_VISITS
    }

    fn impose(&mut self, condition: Id, truth: bool) -> Option<()> {
        if self.is_spent() {
            return Some(());
        }
        match (self.graph.node(condition), truth) {
            (Node::Not(inner), _) => self.impose(inner, !truth),
            (Node::And(a, b), true) | (Node::Or(a, b), false) => {
                self.impose(a, truth).and_then(|()| self.impose(b, truth))
            }
            (Node::And(a, b), false) | (Node::Or(a, b), true) => {
                let before = self.bounds.clone();
                let branches = [a, b].map(|branch| {
                    self.bounds.clone_from(&before);
                    self.impose(branch, truth).map(|()| self.bounds.clone())
                });
                let hull = |a: Vec<Interval>, b: Vec<Interval>| a.iter().zip(b).map(|(a, b)| a.hull(b)).collect();
                self.bounds = branches.into_iter().flatten().reduce(hull)?;
                Some(())
            }
            (Node::Compare(Order::Equal, a, b), true) => {
                let both = self.value(a).intersect(self.value(b))?;
                self.narrow(a, both).and_then(|()| self.narrow(b, both))
            }
            (Node::Compare(Order::Less | Order::AtMost, a, b), _) => {
                let (small, large) = if truth { (a, b) } else { (b, a) };
                let (least, most) = (self.value(small).lo, self.value(large).hi);
                self.narrow(small, Interval::new(f64::NEG_INFINITY, most))?;
                self.narrow(large, Interval::new(least, f64::INFINITY))
            }
            _ => Some(()),
        }
    }

    fn value(&mut self, id: Id) -> Interval {
        let value = match self.graph.node(id) {
            _ if self.is_spent() => None,
            _ if !self.extent.varies[id.index()] => (self.fixed)(id),
            Node::Variable(_) => self.extent.variables.get(&id).map(|position| self.bounds[*position]),
            Node::Unary(function, a) => self.value(a).unary(function).ok(),
            Node::Binary(operation, a, b) => self.value(a).binary(operation, self.value(b)).ok(),
            _ => None,
        };
        value.unwrap_or(Interval::ENTIRE)
    }

    fn narrow(&mut self, id: Id, to: Interval) -> Option<()> {
        let to = self.value(id).intersect(to)?;
        let quotient = |a: Interval, b: Interval| a.divide(b).unwrap_or(Interval::ENTIRE);
        let either_sign = |size: f64| Interval::new(-size, size);
        let (below, above) = (Interval::new(f64::NEG_INFINITY, to.hi), Interval::new(to.lo, f64::INFINITY));
        match self.graph.node(id) {
            _ if !self.extent.varies[id.index()] || self.visits > MAX_VISITS => Some(()),
            Node::Variable(_) => self.extent.variables.get(&id).map(|position| self.bounds[*position] = to),
            Node::Unary(function, a) => {
                let inverse = match function {
                    Unary::Neg => Ok(-to),
                    Unary::Abs => Ok(either_sign(to.hi)),
                    Unary::Sqrt => to.abs().unary(Unary::Powi(2)),
                    Unary::Log => to.unary(Unary::Exp),
                    Unary::Powi(n) if n > 0 && n % 2 == 0 => {
                        Ok(either_sign(to.hi.powf(1.0 / f64::from(n)) * (1.0 + 1e-14)))
                    }
                    _ => Ok(Interval::ENTIRE),
                };
                self.narrow(a, inverse.unwrap_or(Interval::ENTIRE))
            }
            Node::Binary(operation, a, b) => {
                let (x, y) = (self.value(a), self.value(b));
                let (for_a, for_b) = match operation {
                    Binary::Add => (to - y, to - x),
                    Binary::Sub => (to + y, x - to),
                    Binary::Mul => (quotient(to, y), quotient(to, x)),
                    Binary::Div => (to * y, quotient(x, to)),
                    Binary::Min => (above, above),
                    Binary::Max => (below, below),
                    Binary::Pow | Binary::Atan2 => return Some(()),
                };
                self.narrow(a, for_a).and_then(|()| self.narrow(b, for_b))
            }
            _ => Some(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::testing::bind;

    fn bounds_of(condition: &str) -> Option<Vec<[f64; 2]>> {
        let mut graph = Graph::default();
        let variables = graph.variables(2);
        let known = [("x", variables[0]), ("y", variables[1])];
        let condition = bind(&mut graph, condition, &known, &mut |_, _, _| unreachable!());
        let fixed = |id| graph.as_constant(id).map(|constant| constant.enclosure);
        let bounds = Extent::new(&graph, condition, &variables).contract(&graph, &fixed, vec![Interval::ENTIRE; 2])?;
        Some(bounds.iter().map(|bound| [bound.lo, bound.hi].map(|end| (end * 1e9).round() / 1e9)).collect())
    }

    #[test]
    fn a_sum_bounds_its_terms() {
        assert_eq!(bounds_of("x + 2*y <= 1 and x >= 0 and y >= 0"), Some(vec![[0.0, 1.0], [0.0, 0.5]]));
    }

    #[test]
    fn a_disc_and_a_union_are_boxed() {
        assert_eq!(bounds_of("(x - 1)^2 + y^2 < 4"), Some(vec![[-1.0, 3.0], [-2.0, 2.0]]));
        assert_eq!(bounds_of("(0 < x < 1 or 2 < x < 3) and abs(y) < x"), Some(vec![[0.0, 3.0], [-3.0, 3.0]]));
    }

    #[test]
    fn an_empty_region_has_no_box() {
        assert_eq!(bounds_of("x > 1 and y > x and y < 0"), None);
    }
}
