//! Writes an assertion out on a tape, and keeps track of where each printed part went.
//!
//! A call that is more than arithmetic becomes a leaf, whose value the audit supplies once for each case.

use super::names::{Names, Owner};
use super::printed::{PartId, Printed};
use super::symbols::Symbol;
use super::tape::{Op, Slot};
use crate::formula::syntax::{Call, Connective, Expr, Kind, Link, Relation};
use crate::numeric::decimal::nearest_f64;
use crate::numeric::{Binary, Unary};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const MAX_OPS: usize = 40_000;
const MAX_DEPTH: usize = 400;
/// The step of the five-point rule for a derivative, against the size of the variable.
const STEP: f64 = 1e-3;

/// Names with values other than the claim's own. Later entries win.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Setting<'a> {
    /// These hold in the definitions that are used, too.
    overrides: Vec<(&'a str, Slot)>,
    arguments: Vec<(&'a str, Slot)>,
}

/// One use of a formula.
pub struct Instance<'a> {
    /// By part; `None` inside a leaf.
    pub slots: Vec<Option<Slot>>,
    pub setting: Setting<'a>,
}

pub struct Written<'a> {
    pub printed: Rc<Printed<'a>>,
    pub instances: Vec<Instance<'a>>,
}

pub struct Expansion<'a> {
    pub names: Names<'a>,
    pub ops: Vec<Op>,
    /// By their text.
    pub leaves: IndexMap<String, (&'a Expr, Slot)>,
    pub formulas: IndexMap<Owner<'a>, Written<'a>>,
    inputs: IndexSet<&'a str>,
    done: FxHashMap<(Owner<'a>, Setting<'a>), Option<Slot>>,
    /// Whether a call may become a leaf. A symbol that needs one more is not worth its cost.
    takes_calls: bool,
    depth: usize,
}

/// A formula on its way to the tape.
struct Walk<'a, 'w> {
    printed: &'w Printed<'a>,
    setting: &'w Setting<'a>,
    /// Each part with its slot.
    placed: Vec<(PartId, Slot)>,
}

impl<'a> Expansion<'a> {
    pub fn of_assertion(names: Names<'a>) -> Option<Self> {
        let mut expansion = Self {
            names,
            ops: Vec::new(),
            leaves: IndexMap::new(),
            formulas: IndexMap::new(),
            inputs: names.inputs(),
            done: FxHashMap::default(),
            takes_calls: true,
            depth: 0,
        };
        expansion.formula(Owner::Assertion, Setting::default())?;
        expansion.takes_calls = false;
        Some(expansion)
    }

    /// The slot of each symbol that has a meaning in `setting`.
    pub fn symbols(&mut self, symbols: &'a [Symbol], setting: &Setting<'a>) -> Vec<Option<Slot>> {
        symbols.iter().map(|symbol| self.unedited(&symbol.expr, setting)).collect()
    }

    fn push(&mut self, op: Op) -> Slot {
        self.ops.push(op);
        self.ops.len() - 1
    }

    fn formula(&mut self, owner: Owner<'a>, setting: Setting<'a>) -> Option<Slot> {
        if let Some(known) = self.done.get(&(owner, setting.clone())) {
            return *known;
        }
        self.done.insert((owner, setting.clone()), None);
        let expr = &self.names.formula(owner)?.expr;
        let fresh = || Written { printed: Rc::new(Printed::new(owner, expr)), instances: Vec::new() };
        let printed = self.formulas.entry(owner).or_insert_with(fresh).printed.clone();
        let mut walk = Walk { printed: &printed, setting: &setting, placed: Vec::new() };
        let root = self.part(0, &mut walk)?;
        let mut slots = vec![None; printed.parts.len()];
        walk.placed.into_iter().for_each(|(part, slot)| slots[part] = Some(slot));
        self.formulas[&owner].instances.push(Instance { slots, setting: setting.clone() });
        self.done.insert((owner, setting), Some(root));
        Some(root)
    }

    fn unedited(&mut self, expr: &'a Expr, setting: &Setting<'a>) -> Option<Slot> {
        self.part(0, &mut Walk { printed: &Printed::new(Owner::Assertion, expr), setting, placed: Vec::new() })
    }

    fn part(&mut self, part: PartId, walk: &mut Walk<'a, '_>) -> Option<Slot> {
        if self.ops.len() > MAX_OPS || self.depth > MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let (before, expr) = (walk.placed.len(), walk.printed.parts[part].expr);
        let op = self.op(part, walk).or_else(|| {
            walk.placed.truncate(before);
            let is_solved = matches!(expr.kind, Kind::Coordinate { .. } if self.has_solved_point(expr));
            let mut arguments = walk.setting.arguments.iter();
            let is_plain = walk.setting.overrides.is_empty() && !arguments.any(|own| expr.mentions(&|n| n == own.0));
            ((self.takes_calls || is_solved) && is_plain).then(|| Op::Copy(self.leaf(expr)))
        });
        self.depth -= 1;
        let slot = self.push(op?);
        walk.placed.push((part, slot));
        Some(slot)
    }

    /// Whether a leaf has already paid for the equilibrium of this coordinate.
    fn has_solved_point(&self, coordinate: &Expr) -> bool {
        self.leaves.values().any(|(leaf, _)| match (&leaf.kind, &coordinate.kind) {
            (Kind::Coordinate { equilibrium: a, .. }, Kind::Coordinate { equilibrium: b, .. }) => a.text == b.text,
            _ => false,
        })
    }

    fn leaf(&mut self, expr: &'a Expr) -> Slot {
        let (text, next) = (expr.to_string(), self.leaves.len());
        if let Some((_, slot)) = self.leaves.get(&text) {
            return *slot;
        }
        let slot = self.push(Op::Leaf(next));
        self.leaves.insert(text, (expr, slot));
        slot
    }

    fn operands(&mut self, part: PartId, walk: &mut Walk<'a, '_>) -> Option<Vec<Slot>> {
        walk.printed.parts[part].children.iter().map(|child| self.part(*child, walk)).collect()
    }

    fn op(&mut self, part: PartId, walk: &mut Walk<'a, '_>) -> Option<Op> {
        let expr = walk.printed.parts[part].expr;
        Some(match &expr.kind {
            Kind::Number(literal) => Op::Constant(nearest_f64(&literal.decimal.value)),
            Kind::Name(name) => Op::Copy(self.name(name, expr, walk.setting)?),
            Kind::Coordinate { equilibrium, state } => {
                let owner = Owner::Coordinate { equilibrium: &equilibrium.text, state: &state.text };
                Op::Copy(self.formula(owner, walk.setting.with_arguments(Vec::new()))?)
            }
            Kind::Rate(_) | Kind::List(_) => return None,
            Kind::Call(call) => self.call(part, call, walk)?,
            Kind::Negate(_) => Op::Unary(Unary::Neg, self.operands(part, walk)?[0]),
            Kind::Not(_) => Op::Not(self.operands(part, walk)?[0]),
            Kind::Arithmetic(operator, ..) => {
                self.operands(part, walk).map(|of| Op::Binary(operator.operation(), of[0], of[1]))?
            }
            Kind::Logic(connective, ..) => self.operands(part, walk).map(|of| Op::Logic(*connective, of[0], of[1]))?,
            Kind::Chain(first, links) => {
                let operands = self.operands(part, walk)?;
                self.chain(first, links, operands)?
            }
        })
    }

    fn name(&mut self, name: &'a str, expr: &'a Expr, setting: &Setting<'a>) -> Option<Slot> {
        if let Some(slot) = setting.value_of(name) {
            return Some(slot);
        }
        if let Some(definition) = self.names.definition(name) {
            let is_plain = definition.value.arguments.is_empty();
            return is_plain.then(|| self.formula(Owner::Definition(name), setting.with_arguments(Vec::new())))?;
        }
        match (name, self.names.claim.at.get(name)) {
            ("pi", _) => Some(self.push(Op::Constant(std::f64::consts::PI))),
            // A value that is tied to another follows it.
            (_, Some(tie)) => self.unedited(&tie.value.value.expr, &setting.with_arguments(Vec::new())),
            _ if self.inputs.contains(name) => Some(self.leaf(expr)),
            ("e", _) => Some(self.push(Op::Constant(std::f64::consts::E))),
            _ => None,
        }
    }

    fn chain(&mut self, first: &Expr, links: &[Link], operands: Vec<Slot>) -> Option<Op> {
        let mut operands = operands.into_iter();
        let (mut left, mut comparisons) = ((first, operands.next()?), Vec::new());
        for link in links {
            let right = operands.next()?;
            comparisons.push(match (link.relation, &link.tolerance) {
                (_, Some(_)) => Op::Within(left.1, right, operands.next()?),
                (Relation::About, None) => {
                    let unit = &link.right.as_literal().or(left.0.as_literal())?.decimal.last_digit;
                    Op::Within(left.1, right, self.push(Op::Constant(nearest_f64(unit) / 2.0)))
                }
                (relation, None) => Op::Compare(relation, left.1, right),
            });
            left = (&link.right, right);
        }
        self.all(comparisons)
    }

    fn all(&mut self, conditions: Vec<Op>) -> Option<Op> {
        conditions.into_iter().reduce(|a, b| Op::Logic(Connective::And, self.push(a), self.push(b)))
    }

    fn call(&mut self, part: PartId, call: &'a Call, walk: &mut Walk<'a, '_>) -> Option<Op> {
        let name = call.function.text.as_str();
        if let Some(definition) = self.names.definition(name).map(|entry| &entry.value) {
            (definition.arguments.len() == call.arguments.len()).then_some(())?;
            let mut operands = self.operands(part, walk)?.into_iter();
            let arguments = definition.arguments.iter().map(String::as_str).zip(operands.by_ref()).collect();
            let mut setting = walk.setting.with_arguments(arguments);
            setting.overrides.extend(call.named.iter().map(|named| named.name.text.as_str()).zip(operands));
            return self.formula(Owner::Definition(name), setting).map(Op::Copy);
        }
        if self.names.equations().contains_key(name) {
            // At an equilibrium a state is the same at every time.
            return walk.setting.value_of(name).map(Op::Copy);
        }
        match name {
            "is_equilibrium" => return self.at_rest(call, walk.setting),
            "diff" => return self.derivative(call, walk.setting),
            _ if self.names.is_from_model(walk.printed.parts[part].expr) || matches!(name, "solve" | "integral") => {
                return None;
            }
            _ => {}
        }
        match (name, &self.operands(part, walk)?[..]) {
            ("if", &[test, a, b]) => Some(Op::If(test, a, b)),
            ("complex", &[a, b]) => Some(Op::Complex(a, b)),
            ("re", &[a]) => Some(Op::Real(a)),
            ("im", &[a]) => Some(Op::Imaginary(a)),
            (_, &[a]) => Some(Op::Unary(Unary::named(name)?, a)),
            (_, [first, rest @ ..]) => {
                let operation = Binary::named(name)?;
                Some(rest.iter().fold(Op::Copy(*first), |op, next| Op::Binary(operation, self.push(op), *next)))
            }
            _ => None,
        }
    }

    fn at_rest(&mut self, call: &'a Call, outside: &Setting<'a>) -> Option<Op> {
        let (equilibrium, mut tolerance) = (call.arguments.first()?.as_name()?, None);
        let mut setting = outside.with_arguments(Vec::new());
        for named in &call.named {
            match (named.name.text.as_str(), self.unedited(&named.value, outside)?) {
                ("tol", slot) => tolerance = Some(slot),
                entry => setting.overrides.push(entry),
            }
        }
        let (equations, mut resting) = (self.names.equations(), setting.clone());
        for state in equations.keys() {
            resting.overrides.push((state, self.formula(Owner::Coordinate { equilibrium, state }, setting.clone())?));
        }
        let zero = self.push(Op::Constant(0.0));
        let vanishes = |rate| tolerance.map_or(Op::Compare(Relation::Equal, rate, zero), |t| Op::Within(rate, zero, t));
        let rates = equations.values().map(|equation| self.unedited(&equation.value.expr, &resting).map(vanishes));
        let conditions = rates.collect::<Option<_>>()?;
        self.all(conditions)
    }

    /// By the five-point rule, so that the definitions inside can be edited like any other.
    fn derivative(&mut self, call: &'a Call, outside: &Setting<'a>) -> Option<Op> {
        let [of, by] = &call.arguments[..] else { return None };
        let (name, at) = (by.as_name().filter(|name| *name != "t")?, self.unedited(by, outside)?);
        let size = self.push(Op::Unary(Unary::Abs, at));
        let size = self.with_constant(Binary::Add, size, STEP);
        let step = self.with_constant(Binary::Mul, size, STEP);
        let mut sum = Op::Constant(0.0);
        for (steps, weight) in [(-2.0, 1.0), (-1.0, -8.0), (1.0, 8.0), (2.0, -1.0)] {
            let (shift, mut setting) = (self.with_constant(Binary::Mul, step, steps), outside.clone());
            let is_argument = outside.arguments.iter().any(|argument| argument.0 == name);
            let entry = (name, self.push(Op::Binary(Binary::Add, at, shift)));
            if is_argument {
                setting.arguments.push(entry)
            } else {
                setting.overrides.push(entry)
            }
            let value = self.unedited(of, &setting)?;
            sum = Op::Binary(Binary::Add, self.push(sum), self.with_constant(Binary::Mul, value, weight / 12.0));
        }
        Some(Op::Binary(Binary::Div, self.push(sum), step))
    }

    fn with_constant(&mut self, operation: Binary, a: Slot, constant: f64) -> Slot {
        let b = self.push(Op::Constant(constant));
        self.push(Op::Binary(operation, a, b))
    }
}

impl<'a> Setting<'a> {
    fn with_arguments(&self, arguments: Vec<(&'a str, Slot)>) -> Self {
        Self { overrides: self.overrides.clone(), arguments }
    }

    fn value_of(&self, name: &str) -> Option<Slot> {
        self.overrides.iter().chain(&self.arguments).rfind(|entry| entry.0 == name).map(|entry| entry.1)
    }
}
