//! Continues a printed characteristic function into the complex plane, so that a measured mode can be put into it.

use super::Binder;
use crate::formula::{Id, Node, Order, Term, Var};
use crate::numeric::{Binary, Unary};
use crate::paper::document::Quantity;
use crate::paper::question::{Local, Part, Point, Question};
use crate::paper::statement::{Layer, ModeTest, Variable};
use rustc_hash::FxHashMap;

impl Binder<'_> {
    /// An identity for all `s` in a span holds for complex `s` too, and so at each root.
    pub fn add_mode_tests(&mut self, given: Id, assert: Id, variables: &[Variable], layers: &[Layer]) {
        let Some(layer) = layers.last().filter(|layer| layer.kind == Some(Quantity::ForAll)) else { return };
        let spans = variables[layer.variables.clone()].iter().filter(|variable| variable.is_real());
        let free: Vec<Var> =
            spans.filter(|v| v.span().is_some_and(|span| span.low != span.high)).map(|v| v.node).collect();
        for part in self.graph.conjuncts(assert) {
            if let Some(test) = self.mode_test(part, given, &free) {
                self.running.extend(test.mode);
                self.tables.mode_tests.insert(part, test);
            }
        }
    }

    fn characteristic_at(&self, id: Id) -> Option<(&Point, Var)> {
        let Node::Call(call) = self.graph.node(id) else { return None };
        match &self.tables.questions[call.0] {
            Question::Local(point, Local::Characteristic { at: [s, im], part: Part::Real }) => {
                self.graph.is_integer(*im, 0).then_some((point, *s))
            }
            _ => None,
        }
    }

    fn mode_test(&mut self, part: Id, given: Id, free: &[Var]) -> Option<ModeTest> {
        let Node::Compare(Order::Equal, a, b) = self.graph.node(part) else { return None };
        let outermost = self.graph.reach_through(&[a, b], |id| !matches!(self.graph.node(id), Node::Call(_)));
        let (call, (point, s)) = outermost.into_iter().find_map(|id| Some((id, self.characteristic_at(id)?)))?;
        if !free.contains(&s) || self.graph.depends_on_any(&[given, point.key], s) {
            return None;
        }
        let (point, varies) = (point.clone(), self.graph.dependence(&[s]));
        let (mode, zero) = ([self.graph.variable(), self.graph.variable()], self.graph.integer(0));
        let mut terms = FxHashMap::from_iter([(s, Term { re: mode[0], im: Some(mode[1]) }), (call, zero.into())]);
        for id in self.graph.reach_through(&[a, b], |id| varies[id.index()] && id != call) {
            let term = match self.graph.node(id) {
                _ if terms.contains_key(&id) => continue,
                _ if !varies[id.index()] => id.into(),
                // These have cuts or kinks, across which nothing can be continued.
                Node::Unary(Unary::Abs | Unary::Sqrt | Unary::Log, _) | Node::Binary(Binary::Pow, ..) => return None,
                Node::Unary(function, x) => self.graph.term_unary(function, terms[&x])?,
                Node::Binary(operation, x, y) => self.graph.term_binary(operation, terms[&x], terms[&y])?,
                _ => return None,
            };
            terms.insert(id, term);
        }
        let residual = self.graph.term_binary(Binary::Sub, terms[&a], terms[&b])?;
        Some(ModeTest { point, mode, residual: [residual.re, self.graph.imaginary_part(residual)] })
    }
}
