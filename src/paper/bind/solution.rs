//! Functions of the solution.

use super::context::{Context, States, Values};
use super::functions::Arguments;
use super::{Binder, each};
use crate::formula::{Id, Node, Order, Program};
use crate::numeric::{Binary, Rational, Unary};
use crate::paper::diagnostic::listed;
use crate::paper::question::{Along, Compiled, End, Observable, Past, Point, Question, Solution};
use crate::paper::statement::Meaning;
use crate::paper::{Mistake, Place};
use std::sync::Arc;

impl<'a> Binder<'a> {
    pub fn solution(&mut self, place: Place, context: Context) -> Option<Solution> {
        let template = self.template(place, context)?;
        let model = self.model(&template, context)?;
        let (past, inputs) = match self.quantified_history() {
            Some(marker) => (Past::Quantified, vec![marker]),
            None => self.written_past(template.lags.is_empty(), place, context)?,
        };
        let key = self.key(model.system, &[&model.parameters, &inputs], Vec::new());
        Some(Solution { key, model, past })
    }

    /// The history and start as written, and the nodes that they depend on.
    pub fn written_past(&mut self, is_ordinary: bool, place: Place, context: Context) -> Option<(Past, Vec<Id>)> {
        let (time, zero) = (self.time(1), self.graph.integer(0));
        let [before, at_zero] = [time, zero].map(|t| Context { states: States::Absent, moment: Some(t), ..context });
        let mut missing = Vec::new();
        let pairs = each(self.equations(context).keys(), |state| {
            let history = self.overridables(context).find_map(|names| names.history.get(state));
            let start = self.overridables(context).find_map(|names| names.start.get(state));
            let Some(history) = history.or(start.filter(|_| is_ordinary)) else {
                missing.push(state.as_str());
                return None;
            };
            if context.values == Values::Claim {
                let head = format!("{state}({})", if is_ordinary { "0" } else { "t" });
                self.tables.history.insert(head, history.value.expr.to_string());
                self.tables.history.extend(start.map(|start| (format!("{state}(0)"), start.value.expr.to_string())));
            }
            let name = format!("the history of {state}");
            let past = self.expand_real(&name, place, &history.value, before);
            let first = self.expand_real(&name, place, &start.unwrap_or(history).value, at_zero);
            Some((past?, first?, start.is_some()))
        });
        if let Some(first) = missing.first() {
            let help = format!("add `history: {{{first}: ...}}` to the file or the claim, or `for_all: [history]`");
            let message = format!("missing history: the solution needs one for {}", listed(missing, "and"));
            return self.lacking(Mistake::new(place, message).with_help(help));
        }
        let pairs = pairs?;
        let values: Vec<Id> = pairs.iter().map(|pair| pair.0).collect();
        let start: Option<Vec<Id>> = pairs.iter().any(|p| p.2).then(|| pairs.iter().map(|pair| pair.1).collect());
        let switches = self.graph.switches(&values, &[time]);
        let fixed = self.unmoving(&[&values[..], &switches].concat(), &[time]);
        let program = self.compile(&values, &fixed, &[time], place)?;
        let switches = self.compile(&switches, &fixed, &[time], place)?;
        let inputs = [&fixed[..], start.as_deref().unwrap_or_default()].concat();
        Some((Past::Written { values: Compiled { program, fixed }, switches, start }, inputs))
    }

    /// The largest parts of `roots` that do not change with `varying`.
    fn unmoving(&self, roots: &[Id], varying: &[Id]) -> Vec<Id> {
        let varies = self.graph.dependence(varying);
        let reached = self.graph.reach_through(roots, |id| varies[id.index()]);
        reached.into_iter().filter(|id| !varies[id.index()]).collect()
    }

    fn compile(&mut self, outputs: &[Id], fixed: &[Id], varying: &[Id], place: Place) -> Option<usize> {
        let entry = [outputs, varying, fixed].concat();
        if let Some(known) = self.compiled.get(&entry) {
            return Some(*known);
        }
        let Some(program) = Program::compile(&self.graph, outputs, fixed, varying) else {
            return self.refuse(place, "a part of this formula that changes with time would have to be solved for at every instant, which is not supported");
        };
        self.tables.programs.push(Arc::new(program));
        self.compiled.insert(entry, self.tables.programs.len() - 1);
        Some(self.tables.programs.len() - 1)
    }

    fn observable(&mut self, outputs: &[Id], inner: Context, place: Place) -> Option<Observable> {
        let States::Moving { depth } = inner.states else { return None };
        let readings = self.readings_in(depth, outputs);
        let varying: Vec<Id> = std::iter::once(self.time(depth)).chain(readings.iter().map(|r| r.variable)).collect();
        let fixed = self.unmoving(outputs, &varying);
        let program = self.compile(outputs, &fixed, &varying, place)?;
        Some(Observable { formula: Compiled { program, fixed }, looks: readings.iter().map(|r| r.look).collect() })
    }

    fn observed_number(&mut self, call: &Arguments<'a>) -> Option<Observable> {
        let inner = self.moving(call.site.context);
        let value = self.real(&call.positional[0], &call.site.within(inner))?;
        self.observable(&[value], inner, call.place)
    }

    fn along(&mut self, call: &Arguments<'a>, along: Option<Along>) -> Option<Meaning> {
        let solution = self.solution(call.place, call.site.context)?;
        Some(self.answer(Question::Along(solution, along?), None))
    }

    pub fn always(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let inner = self.moving(call.site.context);
        let observable = self.condition(&call.positional[0], &call.site.within(inner)).and_then(|condition| {
            let margin = self.margin(condition, &mut Default::default());
            let inequations = self.inequations(condition);
            let sides = self.graph.conjuncts(condition).into_iter().filter_map(|part| match self.graph.node(part) {
                Node::Compare(Order::Less | Order::AtMost, lesser, greater) => Some([lesser, greater]),
                _ => None,
            });
            let outputs: Vec<Id> = [margin, condition, inequations].into_iter().chain(sides.flatten()).collect();
            self.observable(&outputs, inner, call.place)
        });
        self.along(call, observable.map(Along::Always))
    }

    /// A number that changes sign when the sides of a `!=` in the condition change places.
    fn inequations(&mut self, condition: Id) -> Id {
        let graph = &self.graph;
        let is_logic = |id| matches!(graph.node(id), Node::And(..) | Node::Or(..) | Node::Not(_));
        let sides = |id| match graph.node(id) {
            Node::Compare(Order::Equal, a, b) => Some([a, b]),
            _ => None,
        };
        let negated = |id| if let Node::Not(inner) = graph.node(id) { sides(inner) } else { None };
        let pairs: Vec<[Id; 2]> = graph.reach_through(&[condition], is_logic).into_iter().filter_map(negated).collect();
        pairs.into_iter().fold(self.graph.integer(1), |product, [a, b]| {
            let gap = self.relative_gap(a, b);
            self.graph.mul(product, gap)
        })
    }

    /// A number between -1 and 1 that is positive where the condition is true.
    fn margin(&mut self, condition: Id, known: &mut rustc_hash::FxHashMap<Id, Id>) -> Id {
        if let Some(margin) = known.get(&condition) {
            return *margin;
        }
        let margin = match self.graph.node(condition) {
            Node::Compare(Order::Equal, a, b) => {
                let gap = self.relative_gap(a, b);
                let size = self.graph.unary(Unary::Abs, gap);
                self.graph.neg(size)
            }
            Node::Compare(_, a, b) => self.relative_gap(a, b),
            Node::Not(inner) => {
                let inner = self.margin(inner, known);
                self.graph.neg(inner)
            }
            node @ (Node::And(a, b) | Node::Or(a, b)) => {
                let (a, b) = (self.margin(a, known), self.margin(b, known));
                self.graph.binary(if matches!(node, Node::And(..)) { Binary::Min } else { Binary::Max }, a, b)
            }
            _ => {
                let (yes, no) = (self.graph.integer(1), self.graph.integer(-1));
                self.graph.choose(condition, yes, no)
            }
        };
        known.insert(condition, margin);
        margin
    }

    /// `b - a` against the size of both; against 1 as well where one is zero, since that gives no scale.
    fn relative_gap(&mut self, a: Id, b: Id) -> Id {
        let floor = match self.graph.is_integer(a, 0) || self.graph.is_integer(b, 0) {
            true => Rational::ONE,
            false => Rational::ONE / Rational::from(dashu_int::UBig::ONE << 1000),
        };
        let sizes = [self.graph.unary(Unary::Abs, a), self.graph.unary(Unary::Abs, b), self.graph.constant(floor)];
        let (gap, size) = (self.graph.sub(b, a), self.graph.sum(sizes));
        self.graph.div(gap, size)
    }

    pub fn limit(&mut self, call: &Arguments<'a>, end: End) -> Option<Meaning> {
        let of = self.observed_number(call);
        self.along(call, of.map(|of| Along::Limit(of, end)))
    }

    pub fn amplitude(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let (Meaning::Number(top), Meaning::Number(bottom)) =
            (self.limit(call, End::Greatest)?, self.limit(call, End::Least)?)
        else {
            return None;
        };
        let (swing, two) = (self.graph.sub(top.re, bottom.re), self.graph.integer(2));
        Some(Meaning::Number(self.graph.div(swing, two).into()))
    }

    pub fn extreme(&mut self, call: &Arguments<'a>, end: End) -> Option<Meaning> {
        let (of, from, to) = (self.observed_number(call), self.argument(call, 1), self.argument(call, 2));
        let along = of.zip(from.zip(to)).map(|(of, (from, to))| Along::Extreme { of, end, from, to });
        self.along(call, along)
    }

    pub fn period(&mut self, call: &Arguments<'a>) -> Option<Meaning> {
        let state = self.named_state(&call.positional[0], &call.site);
        self.along(call, state.map(|state| Along::Period { state }))
    }

    pub fn approach(&mut self, call: &Arguments<'a>, question: fn(Point) -> Along) -> Option<Meaning> {
        let point = self.point(&call.positional[0], &call.site);
        self.along(call, point.map(question))
    }
}
