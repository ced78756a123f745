//! The value of every formula in one case, by either route. Each value is an interval that holds the truth.

mod by_analysis;
mod by_simulation;
mod calculus;
mod certified;
mod compare;
mod conflict;
mod exact;
mod foresee;
mod judgement;
mod least_root;
mod onset;
mod work;

pub use compare::Ties;
pub use foresee::Need;
pub use judgement::{Gap, Judgement, Known, Level, squashed};

use super::case::{Case, Value};
use super::plan::{Plan, Route, is_mathematics};
use crate::formula::{Graph, Id, Node, Var};
use crate::model::{Effort, History};
use crate::numeric::{Domain, Enclosure, Interval, Precise};
use crate::paper::question::Question;
use crate::paper::statement::Statement;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// What is lost from the margin of a conjunction whose dearer part was not looked at.
const UNSEEN_PENALTY: f64 = 2.0;

type ByRoute<T> = RefCell<FxHashMap<Id, [Option<T>; 3]>>;

pub struct Evaluator<'a> {
    pub plan: &'a Plan,
    effort: Effort,
    /// For simulation, where analysis leads.
    pub second_effort: Effort,
    /// Only answers with an exact or interval certificate are given.
    is_certifying: bool,
    history: Option<History>,
    ties: Cell<Ties>,
    /// A variable that is being run over has a wide interval for its value.
    is_blurred: Cell<bool>,
    is_running: Cell<bool>,
    steps: Cell<usize>,
    /// The equalities that the case's values are exact roots of.
    roots: RefCell<Vec<Id>>,
    decimals: RefCell<FxHashMap<Var, f64>>,
    /// For the nodes that have no call below them.
    plain: RefCell<Vec<Option<Enclosure>>>,
    numbers: ByRoute<Known<Interval>>,
    judgements: ByRoute<Judgement>,
    precise: RefCell<FxHashMap<Id, Result<Precise, Domain>>>,
    work: RefCell<FxHashMap<Id, Rc<work::Work<'a>>>>,
    footholds: RefCell<FxHashMap<Id, work::Foothold>>,
}

fn remembered<T: Clone>(memo: &ByRoute<T>, id: Id, route: Route, find: impl FnOnce() -> T) -> T {
    if let Some(known) = memo.borrow().get(&id).and_then(|slots| slots[route as usize].clone()) {
        return known;
    }
    let found = find();
    memo.borrow_mut().entry(id).or_default()[route as usize] = Some(found.clone());
    found
}

impl<'a> Evaluator<'a> {
    pub fn new(plan: &'a Plan, case: &Case, effort: Effort) -> Self {
        let evaluator = Self {
            plan,
            effort,
            second_effort: effort,
            is_certifying: false,
            history: case.history.clone(),
            ties: Cell::new(Ties::Settled),
            is_blurred: Cell::new(false),
            is_running: Cell::new(false),
            steps: Cell::new(0),
            roots: RefCell::default(),
            decimals: RefCell::default(),
            plain: RefCell::new(vec![None; plan.statement.graph.node_count()]),
            numbers: RefCell::default(),
            judgements: RefCell::default(),
            precise: RefCell::default(),
            work: RefCell::default(),
            footholds: RefCell::default(),
        };
        case.values.iter().enumerate().for_each(|(variable, value)| evaluator.assign(variable, *value));
        evaluator
    }

    pub fn statement(&self) -> &'a Statement {
        &self.plan.statement
    }

    fn graph(&self) -> &'a Graph {
        &self.plan.statement.graph
    }

    /// Gives one of the statement's variables its value, before anything that uses it is evaluated.
    pub fn assign(&self, variable: usize, value: Value) {
        let node = self.statement().variables[variable].node;
        self.plain.borrow_mut()[node.index()] = Some(Ok(value.enclosure()));
        self.roots.borrow_mut().extend(value.root_of);
        if value.is_exact() {
            self.decimals.borrow_mut().insert(node, value.centre);
        }
    }

    fn set(&self, variable: Var, value: Option<Enclosure>) {
        let (graph, mut plain) = (self.graph(), self.plain.borrow_mut());
        for id in self.statement().dependents.get(&variable).into_iter().flatten() {
            plain[id.index()] = None;
            if graph.has_call(*id) {
                self.numbers.borrow_mut().remove(id);
                self.work.borrow_mut().remove(id);
            }
            if !matches!(graph.node(*id), Node::Unary(..) | Node::Binary(..)) {
                self.judgements.borrow_mut().remove(id);
            }
        }
        plain[variable.index()] = value;
        self.precise.borrow_mut().clear();
    }

    /// Looks at formulas while variables that a call runs over have the given values.
    pub fn supposing<T>(&self, variables: &[Var], values: &[Interval], look: impl FnOnce() -> T) -> T {
        let before: Vec<_> = variables.iter().map(|variable| self.plain.borrow()[variable.index()]).collect();
        variables.iter().zip(values).for_each(|(variable, value)| self.set(*variable, Some(Ok(*value))));
        let is_wide = values.iter().any(|value| value.width() > 1e-9 * value.magnitude() + 1e-14);
        let flags = (self.is_blurred.replace(self.is_blurred.get() || is_wide), self.is_running.replace(true));
        let seen = look();
        self.is_blurred.set(flags.0);
        self.is_running.set(flags.1);
        variables.iter().zip(before).for_each(|(variable, value)| self.set(*variable, value));
        seen
    }

    /// Like [`Self::supposing`], for values that are decimals.
    pub fn supposing_decimals<T>(&self, variables: &[Var], values: &[f64], look: impl FnOnce() -> T) -> T {
        self.decimals.borrow_mut().extend(variables.iter().copied().zip(values.iter().copied()));
        let enclosures: Vec<Interval> = values.iter().copied().map(Interval::as_written).collect();
        let seen = self.supposing(variables, &enclosures, look);
        self.decimals.borrow_mut().retain(|variable, _| !variables.contains(variable));
        seen
    }

    /// Whether anything dearer than arithmetic has been done.
    pub fn has_worked(&self) -> bool {
        !self.work.borrow().is_empty() || !self.numbers.borrow().is_empty()
    }

    /// Arithmetic and the calls that only supply values are the same for every route.
    fn route_for(&self, id: Id, route: Route) -> Route {
        if self.plan.asks(Route::Lead, id) { route } else { Route::Lead }
    }

    pub fn number(&self, id: Id, route: Route) -> Known<Interval> {
        if !self.graph().has_call(id) {
            return Ok(self.plain_number(id)?);
        }
        let route = self.route_for(id, route);
        remembered(&self.numbers, id, route, || {
            let value = match self.graph().node(id) {
                Node::Call(call) => return self.call_number(id, self.statement().question(call), route),
                Node::If(condition, a, b) => return self.chosen(condition, a, b, route),
                Node::Unary(function, a) => self.number(a, route)?.unary(function),
                Node::Binary(operation, a, b) => self.number(a, route)?.binary(operation, self.number(b, route)?),
                _ => Err(Domain::Unsure),
            };
            Ok(self.made_sure(id, value, route)?)
        })
    }

    fn plain_number(&self, id: Id) -> Enclosure {
        if let Some(known) = self.plain.borrow()[id.index()] {
            return known;
        }
        let sure = |value| self.made_sure(id, value, Route::Lead);
        let value = match self.graph().node(id) {
            Node::Constant(slot) => Ok(self.graph().constant_at(slot).enclosure),
            Node::Pi => Ok(Interval::PI),
            Node::Unary(function, a) => self.plain_number(a).and_then(|a| sure(a.unary(function))),
            Node::Binary(operation, a, b) => {
                self.plain_number(a).and_then(|a| sure(a.binary(operation, self.plain_number(b)?)))
            }
            Node::If(condition, a, b) => self.chosen(condition, a, b, Route::Lead).map_err(|gap| match gap {
                Gap::Undefined(_) => Domain::Outside,
                _ => Domain::Unsure,
            }),
            _ => return Err(Domain::Unsure),
        };
        self.plain.borrow_mut()[id.index()] = Some(value);
        value
    }

    /// Where rounding leaves it open whether an operation is defined, exact arithmetic may tell.
    fn made_sure(&self, id: Id, value: Enclosure, route: Route) -> Enclosure {
        match value {
            Err(Domain::Unsure) if self.can_be_exact(id, route) => self.precise(id).map(|value| value.enclosure()),
            _ => value,
        }
    }

    fn chosen(&self, condition: Id, a: Id, b: Id, route: Route) -> Known<Interval> {
        match self.branch(condition, route)? {
            Some(is_first) => self.number(if is_first { a } else { b }, route),
            None => match (self.number(a, route), self.number(b, route)) {
                (Ok(a), Ok(b)) => Ok(a.hull(b)),
                _ => Err(Gap::undecided("the condition of an `if` is undecided")),
            },
        }
    }

    /// Which way an `if` goes; `None` if that is open.
    fn branch(&self, condition: Id, route: Route) -> Known<Option<bool>> {
        let judgement = self.judge_with(self.ties.get().max(Ties::Settled), condition, route);
        let trusts_ties = self.can_be_exact(condition, route) && !self.is_certifying;
        Ok(match judgement.level {
            Level::True => Some(true),
            Level::False => Some(false),
            Level::TrueWithinError | Level::FalseWithinError if trusts_ties => Some(judgement.level.is_true()),
            _ if judgement.is_undefined() => return Err(judgement.gap.unwrap_or(Domain::Outside.into())),
            _ => None,
        })
    }

    /// An argument of a call, which is the same for both routes.
    pub fn input(&self, id: Id) -> Known<Interval> {
        let value = self.number(id, Route::Lead)?;
        let has_cancelled = value.width() > 1e-12 * value.magnitude();
        if has_cancelled && self.effort == Effort::Tight && !self.is_running.get() && self.can_be_exact(id, Route::Lead)
        {
            return Ok(self.precise(id).map_or(value, |value| value.enclosure()));
        }
        Ok(value)
    }

    pub fn inputs(&self, ids: &[Id]) -> Known<Vec<Interval>> {
        ids.iter().map(|id| self.input(*id)).collect()
    }

    fn centres(&self, ids: &[Id]) -> Known<Vec<f64>> {
        ids.iter().map(|id| Ok(self.input(*id)?.mid())).collect()
    }

    fn call_number(&self, id: Id, question: &Question, route: Route) -> Known<Interval> {
        match route {
            _ if self.is_certifying => self.certified_number(id, question),
            _ if is_mathematics(question) => self.mathematical_number(question, route),
            _ if !route.answers(question) => self.number(id, Route::Lead),
            Route::Analysis => self.analysed_number(id, question),
            Route::Simulation => self.simulated_number(id, question),
            Route::Lead if matches!(question, Question::Along(..)) => self.number(id, Route::Simulation),
            Route::Lead => match self.number(id, Route::Analysis) {
                Err(gap @ Gap::Undecided(_)) if Route::Simulation.answers(question) => {
                    self.number(id, Route::Simulation).map_err(|_| gap)
                }
                answer => answer,
            },
        }
    }

    pub fn judge_with(&self, ties: Ties, id: Id, route: Route) -> Judgement {
        let before = self.ties.replace(ties);
        if ties > before {
            self.judgements
                .borrow_mut()
                .retain(|id, _| !self.graph().is_closed(*id) && self.statement().question_at(*id).is_some());
        }
        let judgement = self.judge(id, route);
        self.ties.set(before);
        judgement
    }

    pub fn judge(&self, id: Id, route: Route) -> Judgement {
        let route = self.route_for(id, route);
        remembered(&self.judgements, id, route, || match self.graph().node(id) {
            Node::Bool(value) => Judgement::firm(value),
            Node::Not(inner) => self.judge(inner, route).negated(),
            Node::And(a, b) => self.both([a, b], route, |part| part),
            Node::Or(a, b) => self.both([a, b], route, Judgement::negated).negated(),
            _ if route != Route::Lead && !self.plan.asks(route, id) => {
                self.judge(id, Route::Lead).at_most_likely(Gap::NotApplicable)
            }
            Node::Compare(order, a, b) => match self.statement().tables.mode_tests.get(&id) {
                Some(test) if route == Route::Simulation => self.test_modes(test).unwrap_or_else(Judgement::from),
                _ => self.compare(id, order, [a, b], route),
            },
            Node::Call(call) => {
                self.call_judgement(id, self.statement().question(call), route).unwrap_or_else(Judgement::from)
            }
            _ => Gap::from(Domain::Unsure).into(),
        })
    }

    fn both(&self, [a, b]: [Id; 2], route: Route, turned: fn(Judgement) -> Judgement) -> Judgement {
        let first = turned(self.judge(a, route));
        if first.level == Level::False && !self.graph().is_closed(b) {
            return Judgement { margin: first.margin - UNSEEN_PENALTY, ..first };
        }
        first.and(turned(self.judge(b, route)))
    }

    fn call_judgement(&self, id: Id, question: &Question, route: Route) -> Known<Judgement> {
        match route {
            _ if self.is_certifying => self.certified_judgement(id, question),
            _ if is_mathematics(question) => self.analysed_judgement(id, question),
            Route::Analysis => self.analysed_judgement(id, question),
            Route::Simulation => self.simulated_judgement(question),
            Route::Lead if matches!(question, Question::Along(..)) => Ok(self.judge(id, Route::Simulation)),
            Route::Lead => {
                let analysed = self.judge(id, Route::Analysis);
                let is_open = analysed.level == Level::Unknown && !analysed.is_undefined();
                let simulated =
                    (is_open && Route::Simulation.answers(question)).then(|| self.judge(id, Route::Simulation));
                Ok(simulated.filter(|simulated| simulated.level.decided().is_some()).unwrap_or(analysed))
            }
        }
    }
}
