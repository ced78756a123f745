//! Formulas with their names resolved, as a graph in which equal subformulas are one node.
//! A node's operands always come before it.

use crate::numeric::decimal::nearest_f64;
use crate::numeric::{Binary, Interval, Rational, Unary};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u32);

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A variable is its node.
pub type Var = Id;

/// Indexes a table of questions that the graph's owner keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CallId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    Less,
    AtMost,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// See [`Graph::constant_at`].
    Constant(u32),
    Pi,
    Variable(u32),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
    If(Id, Id, Id),
    Bool(bool),
    Compare(Order, Id, Id),
    Not(Id),
    And(Id, Id),
    Or(Id, Id),
    Call(CallId),
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub exact: Rational,
    pub nearest: f64,
    pub enclosure: Interval,
}

/// What the graph knows of a call.
#[derive(Clone, Debug)]
struct CallShape {
    inputs: Vec<Id>,
    /// Variables that the call runs over, and so does not depend on.
    bound: Vec<Var>,
    closed_form: Option<Id>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Traits {
    depth: u32,
    may_be_undefined: bool,
    has_call: bool,
    has_open_call: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    traits: Vec<Traits>,
    known: FxHashMap<Node, Id>,
    constants: Vec<Constant>,
    known_constants: FxHashMap<Rational, Id>,
    calls: Vec<CallShape>,
}

/// Constants are folded only up to this size, so that repeated squaring cannot exhaust memory.
const MAX_FOLDED_BITS: usize = 2048;

impl Graph {
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Every node, operands first.
    pub fn ids(&self) -> impl Iterator<Item = Id> + use<> {
        (0..self.node_count() as u32).map(Id)
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.index()]
    }

    pub fn depth(&self, id: Id) -> usize {
        self.traits[id.index()].depth as usize
    }

    pub fn has_call(&self, id: Id) -> bool {
        self.traits[id.index()].has_call
    }

    /// Whether every call below has a closed form, so that the value is pure algebra.
    pub fn is_closed(&self, id: Id) -> bool {
        !self.traits[id.index()].has_open_call
    }

    pub fn closed_form(&self, call: CallId) -> Option<Id> {
        self.calls[call.0].closed_form
    }

    pub fn constant_at(&self, slot: u32) -> &Constant {
        &self.constants[slot as usize]
    }

    pub fn as_constant(&self, id: Id) -> Option<&Constant> {
        match self.node(id) {
            Node::Constant(slot) => Some(self.constant_at(slot)),
            _ => None,
        }
    }

    pub fn is_integer(&self, id: Id, value: i32) -> bool {
        self.as_constant(id).is_some_and(|constant| constant.enclosure == Interval::point(value.into()))
    }

    pub fn operands(&self, id: Id) -> impl Iterator<Item = Id> + '_ {
        let (direct, inputs): (_, &[Id]) = match self.node(id) {
            Node::Constant(_) | Node::Pi | Node::Variable(_) | Node::Bool(_) => ([None; 3], &[]),
            Node::Unary(_, a) | Node::Not(a) => ([Some(a), None, None], &[]),
            Node::Binary(_, a, b) | Node::Compare(_, a, b) | Node::And(a, b) | Node::Or(a, b) => {
                ([Some(a), Some(b), None], &[])
            }
            Node::If(condition, a, b) => ([Some(condition), Some(a), Some(b)], &[]),
            Node::Call(call) => ([self.closed_form(call), None, None], &self.calls[call.0].inputs),
        };
        direct.into_iter().flatten().chain(inputs.iter().copied())
    }

    /// The nodes reached from `roots`, operands first, going below only those that `enter` accepts.
    pub fn reach_through(&self, roots: &[Id], enter: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if seen.insert(id) && enter(id) {
                pending.extend(self.operands(id));
            }
        }
        let mut reached: Vec<Id> = seen.into_iter().collect();
        reached.sort_unstable();
        reached
    }

    pub fn reach(&self, roots: &[Id]) -> Vec<Id> {
        self.reach_through(roots, |_| true)
    }

    /// For each node, whether its value changes with one of `variables`.
    pub fn dependence(&self, variables: &[Var]) -> Vec<bool> {
        let mut depends = vec![false; self.node_count()];
        variables.iter().for_each(|variable| depends[variable.index()] = true);
        for id in self.ids() {
            let hides = matches!(self.node(id), Node::Call(call) if variables.iter().all(|v| self.calls[call.0].bound.contains(v)));
            depends[id.index()] |= !hides && self.operands(id).any(|operand| depends[operand.index()]);
        }
        depends
    }

    pub fn depends_on(&self, id: Id, variable: Var) -> bool {
        self.depends_on_any(&[id], variable)
    }

    /// Whether any of `roots` changes with `variable`.
    pub fn depends_on_any(&self, roots: &[Id], variable: Var) -> bool {
        let depends = self.dependence(&[variable]);
        roots.iter().any(|root| depends[root.index()])
    }

    /// The nodes whose value changes with `variable`, itself included.
    pub fn dependents(&self, variable: Var) -> Vec<Id> {
        self.dependence(&[variable])
            .into_iter()
            .zip(0..)
            .filter(|(depends, _)| *depends)
            .map(|(_, at)| Id(at))
            .collect()
    }

    /// The parts of a conjunction.
    pub fn conjuncts(&self, id: Id) -> Vec<Id> {
        let is_and = |id| matches!(self.node(id), Node::And(..));
        let parts = self.reach_through(&[id], is_and).into_iter();
        parts.filter(|part| !is_and(*part) && self.node(*part) != Node::Bool(true)).collect()
    }

    fn intern(&mut self, node: Node) -> Id {
        if let Some(id) = self.known.get(&node) {
            return *id;
        }
        let id = Id(self.nodes.len() as u32);
        self.nodes.push(node);
        let mut traits = Traits::default();
        for below in self.operands(id).map(|operand| self.traits[operand.index()]) {
            traits.depth = traits.depth.max(below.depth + 1);
            traits.may_be_undefined |= below.may_be_undefined;
            traits.has_call |= below.has_call;
            traits.has_open_call |= below.has_open_call;
        }
        match node {
            Node::Unary(function, _) => traits.may_be_undefined |= function.is_partial(),
            Node::Binary(operation, ..) => traits.may_be_undefined |= operation.is_partial(),
            Node::Call(call) => {
                traits.has_call = true;
                traits.has_open_call |= self.closed_form(call).is_none();
                traits.may_be_undefined = true;
            }
            _ => {}
        }
        self.traits.push(traits);
        self.known.insert(node, id);
        id
    }

    pub fn variable(&mut self) -> Var {
        self.intern(Node::Variable(self.nodes.len() as u32))
    }

    pub fn variables(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.variable()).collect()
    }

    pub fn constant(&mut self, exact: Rational) -> Id {
        if let Some(id) = self.known_constants.get(&exact) {
            return *id;
        }
        let slot = self.constants.len() as u32;
        self.constants.push(Constant {
            nearest: nearest_f64(&exact),
            enclosure: Interval::of_rational(&exact),
            exact: exact.clone(),
        });
        let id = self.intern(Node::Constant(slot));
        self.known_constants.insert(exact, id);
        id
    }

    pub fn integer(&mut self, value: i32) -> Id {
        self.constant(value.into())
    }

    pub fn pi(&mut self) -> Id {
        self.intern(Node::Pi)
    }

    pub fn boolean(&mut self, value: bool) -> Id {
        self.intern(Node::Bool(value))
    }

    /// Adds the next call. Calls are numbered in the order in which they are added.
    pub fn call(&mut self, inputs: Vec<Id>, bound: Vec<Var>, closed_form: Option<Id>) -> Id {
        self.calls.push(CallShape { inputs, bound, closed_form });
        self.intern(Node::Call(CallId(self.calls.len() - 1)))
    }

    fn foldable(&self, id: Id) -> Option<&Rational> {
        let exact = &self.as_constant(id)?.exact;
        (exact.numerator().bit_len() + exact.denominator().bit_len() <= MAX_FOLDED_BITS).then_some(exact)
    }

    pub fn unary(&mut self, function: Unary, a: Id) -> Id {
        match (function, self.node(a), self.foldable(a)) {
            (Unary::Powi(1), ..) => a,
            (Unary::Neg, Node::Unary(Unary::Neg, inner), _) => inner,
            (Unary::Neg, _, Some(value)) => self.constant(-value),
            (Unary::Powi(n @ 0..=16), _, Some(value)) => {
                self.constant((0..n).fold(Rational::ONE, |power, _| power * value))
            }
            (Unary::Exp | Unary::Cos | Unary::Cosh, ..) if self.is_integer(a, 0) => self.integer(1),
            (Unary::Sin | Unary::Sinh | Unary::Tanh | Unary::Sqrt, ..) if self.is_integer(a, 0) => a,
            _ => self.intern(Node::Unary(function, a)),
        }
    }

    /// Simplifies only where that cannot give a value to something undefined.
    pub fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        if let (Some(x), Some(y)) = (self.foldable(a), self.foldable(b)) {
            match operation {
                Binary::Add => return self.constant(x + y),
                Binary::Sub => return self.constant(x - y),
                Binary::Mul => return self.constant(x * y),
                Binary::Div if !y.is_zero() => return self.constant(x / y),
                _ => {}
            }
        }
        let is_total = |id: Id| !self.traits[id.index()].may_be_undefined;
        let whole = self
            .as_constant(b)
            .map(|c| c.enclosure)
            .filter(|c| c.is_point() && c.lo.fract() == 0.0 && c.lo.abs() < 1e9);
        match (operation, whole) {
            (Binary::Add, _) if self.is_integer(a, 0) => b,
            (Binary::Add | Binary::Sub, _) if self.is_integer(b, 0) => a,
            (Binary::Sub, _) if self.is_integer(a, 0) => self.neg(b),
            (Binary::Sub, _) if a == b && is_total(a) => self.integer(0),
            (Binary::Mul, _) if self.is_integer(a, 1) => b,
            (Binary::Mul | Binary::Div, _) if self.is_integer(b, 1) => a,
            (Binary::Mul, _) if self.is_integer(a, 0) && is_total(b) => a,
            (Binary::Mul, _) if self.is_integer(b, 0) && is_total(a) => b,
            (Binary::Pow, Some(whole)) => self.unary(Unary::Powi(whole.lo as i32), a),
            _ => self.intern(Node::Binary(operation, a, b)),
        }
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        self.binary(Binary::Add, a, b)
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        self.binary(Binary::Sub, a, b)
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        self.binary(Binary::Mul, a, b)
    }

    pub fn div(&mut self, a: Id, b: Id) -> Id {
        self.binary(Binary::Div, a, b)
    }

    pub fn neg(&mut self, a: Id) -> Id {
        self.unary(Unary::Neg, a)
    }

    /// A product in which a factor that is identically zero wins, whatever the other does.
    pub fn scale(&mut self, a: Id, b: Id) -> Id {
        [a, b].into_iter().find(|factor| self.is_integer(*factor, 0)).unwrap_or_else(|| self.mul(a, b))
    }

    pub fn sum(&mut self, terms: impl IntoIterator<Item = Id>) -> Id {
        let zero = self.integer(0);
        terms.into_iter().fold(zero, |sum, term| self.add(sum, term))
    }

    pub fn choose(&mut self, condition: Id, a: Id, b: Id) -> Id {
        if a == b && self.is_integer(a, 0) { a } else { self.intern(Node::If(condition, a, b)) }
    }

    pub fn compare(&mut self, order: Order, a: Id, b: Id) -> Id {
        self.intern(Node::Compare(order, a, b))
    }

    pub fn not(&mut self, a: Id) -> Id {
        self.intern(Node::Not(a))
    }

    pub fn and(&mut self, a: Id, b: Id) -> Id {
        if self.node(a) == Node::Bool(true) { b } else { self.intern(Node::And(a, b)) }
    }

    pub fn or(&mut self, a: Id, b: Id) -> Id {
        self.intern(Node::Or(a, b))
    }

    pub fn all(&mut self, conditions: impl IntoIterator<Item = Id>) -> Id {
        let truth = self.boolean(true);
        conditions.into_iter().fold(truth, |all, condition| self.and(all, condition))
    }

    /// `roots` with nodes replaced. A call that is affected gives way to its closed form; `None` if it has none.
    pub fn substitute(&mut self, roots: &[Id], replacements: &[(Id, Id)]) -> Option<Vec<Id>> {
        let mut copies: FxHashMap<Id, Id> = replacements.iter().copied().collect();
        for id in self.reach_through(roots, |id| !copies.contains_key(&id)) {
            if copies.contains_key(&id) {
                continue;
            }
            let copy = match self.node(id) {
                _ if self.operands(id).all(|operand| copies[&operand] == operand) => id,
                Node::Call(call) => copies[&self.closed_form(call)?],
                node => self.rebuild(node, &copies),
            };
            copies.insert(id, copy);
        }
        Some(roots.iter().map(|root| copies[root]).collect())
    }

    /// Copies formulas without calls from another graph. A variable with no replacement becomes a new one.
    pub fn import(&mut self, from: &Self, roots: &[Id], replacements: &[(Id, Id)]) -> Vec<Id> {
        let mut copies: FxHashMap<Id, Id> = replacements.iter().copied().collect();
        for id in from.reach(roots) {
            if !copies.contains_key(&id) {
                let copy = match from.node(id) {
                    Node::Constant(slot) => self.constant(from.constant_at(slot).exact.clone()),
                    node => self.rebuild(node, &copies),
                };
                copies.insert(id, copy);
            }
        }
        roots.iter().map(|root| copies[root]).collect()
    }

    fn rebuild(&mut self, node: Node, copies: &FxHashMap<Id, Id>) -> Id {
        match node {
            Node::Constant(_) | Node::Pi | Node::Bool(_) => self.intern(node),
            Node::Variable(_) | Node::Call(_) => self.variable(),
            Node::Unary(function, a) => self.unary(function, copies[&a]),
            Node::Binary(operation, a, b) => self.binary(operation, copies[&a], copies[&b]),
            Node::If(condition, a, b) => self.choose(copies[&condition], copies[&a], copies[&b]),
            Node::Compare(order, a, b) => self.compare(order, copies[&a], copies[&b]),
            Node::Not(a) => self.not(copies[&a]),
            Node::And(a, b) => self.and(copies[&a], copies[&b]),
            Node::Or(a, b) => self.or(copies[&a], copies[&b]),
        }
    }

    /// The formulas whose change of sign makes `roots` jump or kink, among those that vary with `variables`.
    pub fn switches(&mut self, roots: &[Id], variables: &[Var]) -> Vec<Id> {
        let varies = self.dependence(variables);
        let moving = self.reach_through(roots, |id| varies[id.index()]).into_iter().filter(|id| varies[id.index()]);
        moving
            .filter_map(|id| match self.node(id) {
                Node::Unary(Unary::Abs, a) => Some(a),
                Node::Compare(_, a, b) | Node::Binary(Binary::Min | Binary::Max, a, b) => Some(self.sub(a, b)),
                _ => None,
            })
            .collect()
    }
}
