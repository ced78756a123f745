//! Formulas compiled to a list of register operations, for the inner loops.
//!
//! Whatever depends only on the fixed inputs is computed once, when a [`Machine`] is made.
//! Conditions are the numbers 0 and 1.

mod lanes;
mod phase;
mod rounded;
mod split;

pub use lanes::Lanes;
pub use phase::Phase;
pub use rounded::Rounded;
pub use split::{Arrival, Split};

use super::{Graph, Id, Node, Order};
use crate::numeric::{Binary, Domain, Enclosure, Interval, Unary};
use rustc_hash::FxHashMap;

/// A number type that programs run on.
pub trait Scalar: Copy {
    fn constant(nearest: f64, enclosure: Interval) -> Self;
    fn unary(self, function: Unary) -> Self;
    fn binary(self, operation: Binary, other: Self) -> Self;
    fn compare(self, order: Order, other: Self) -> Self;
    fn choose(self, a: Self, b: Self) -> Self;
    fn is_false(self) -> bool;

    /// False if either side is, even where the other is undefined.
    fn and(self, other: Self) -> Self {
        if self.is_false() || other.is_false() { Self::truth(false) } else { self.binary(Binary::Min, other) }
    }

    fn truth(value: bool) -> Self {
        let number = f64::from(u8::from(value));
        Self::constant(number, Interval::point(number))
    }
}

impl Scalar for f64 {
    fn constant(nearest: f64, _: Interval) -> Self {
        nearest
    }

    fn unary(self, function: Unary) -> Self {
        function.apply(self)
    }

    #[inline(always)]
    fn binary(self, operation: Binary, other: Self) -> Self {
        operation.apply(self, other)
    }

    fn compare(self, order: Order, other: Self) -> Self {
        match order {
            _ if self.is_nan() || other.is_nan() => Self::NAN,
            Order::Less => Self::truth(self < other),
            Order::AtMost => Self::truth(self <= other),
            Order::Equal => Self::truth(self == other),
        }
    }

    fn choose(self, a: Self, b: Self) -> Self {
        match self {
            1.0 => a,
            0.0 => b,
            _ => Self::NAN,
        }
    }

    fn is_false(self) -> bool {
        self == 0.0
    }
}

impl Scalar for Enclosure {
    fn constant(_: f64, enclosure: Interval) -> Self {
        Ok(enclosure)
    }

    fn unary(self, function: Unary) -> Self {
        self?.unary(function)
    }

    fn binary(self, operation: Binary, other: Self) -> Self {
        self?.binary(operation, other?)
    }

    fn compare(self, order: Order, other: Self) -> Self {
        let (a, b) = (self?, other?);
        let (surely, possibly) = match order {
            Order::Less => (a.hi < b.lo, a.lo < b.hi),
            Order::AtMost => (a.hi <= b.lo, a.lo <= b.hi),
            Order::Equal => (a.is_point() && a == b, a.overlaps(b)),
        };
        Ok(Interval::new(f64::truth(surely), f64::truth(possibly)))
    }

    fn choose(self, a: Self, b: Self) -> Self {
        match (self?, a, b) {
            (Interval::ONE, ..) => a,
            (Interval::ZERO, ..) => b,
            (_, Ok(a), Ok(b)) => Ok(a.hull(b)),
            _ => Err(Domain::Unsure),
        }
    }

    fn is_false(self) -> bool {
        self == Ok(Interval::ZERO)
    }
}

#[derive(Clone, Copy, Debug)]
enum Code {
    Add,
    Sub,
    Mul,
    Div,
    Unary(Unary),
    Binary(Binary),
    Compare(Order),
    Choose { condition: u32 },
    Not,
    And,
    Or,
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    code: Code,
    target: u32,
    a: u32,
    b: u32,
}

impl Instruction {
    fn operands(&self) -> impl Iterator<Item = usize> + use<> {
        let condition = if let Code::Choose { condition } = self.code { Some(condition) } else { None };
        [self.a, self.b].into_iter().chain(condition).map(|register| register as usize)
    }
}

#[derive(Clone, Copy, Debug)]
struct Preset {
    register: usize,
    nearest: f64,
    enclosure: Interval,
}

/// Registers hold the varying inputs, then the fixed ones, then everything else.
#[derive(Clone, Debug)]
pub struct Program {
    varying: usize,
    registers: usize,
    presets: Vec<Preset>,
    once: Vec<Instruction>,
    each_time: Vec<Instruction>,
    outputs: Vec<usize>,
}

impl Program {
    /// `None` if the outputs need a variable, or a call with no closed form, that is not an input.
    pub fn compile(graph: &Graph, outputs: &[Id], fixed: &[Id], varying: &[Id]) -> Option<Self> {
        let mut register_of: FxHashMap<Id, u32> = varying.iter().chain(fixed).copied().zip(0..).collect();
        let mut varies: Vec<bool> = (0..varying.len() + fixed.len()).map(|register| register < varying.len()).collect();
        let (mut presets, mut once, mut each_time) = (Vec::new(), Vec::new(), Vec::new());
        for id in graph.reach_through(outputs, |id| !register_of.contains_key(&id)) {
            if register_of.contains_key(&id) {
                continue;
            }
            let target = varies.len() as u32;
            let mut preset = |nearest, enclosure| {
                presets.push(Preset { register: target as usize, nearest, enclosure });
                None
            };
            let operation = match graph.node(id) {
                Node::Variable(_) => return None,
                Node::Call(call) => {
                    register_of.insert(id, register_of[&graph.closed_form(call)?]);
                    continue;
                }
                Node::Constant(slot) => preset(graph.constant_at(slot).nearest, graph.constant_at(slot).enclosure),
                Node::Pi => preset(std::f64::consts::PI, Interval::PI),
                Node::Bool(value) => preset(f64::truth(value), Interval::point(f64::truth(value))),
                Node::Unary(function, a) => Some((Code::Unary(function), a, a)),
                Node::Binary(Binary::Add, a, b) => Some((Code::Add, a, b)),
                Node::Binary(Binary::Sub, a, b) => Some((Code::Sub, a, b)),
                Node::Binary(Binary::Mul, a, b) => Some((Code::Mul, a, b)),
                Node::Binary(Binary::Div, a, b) => Some((Code::Div, a, b)),
                Node::Binary(operation, a, b) => Some((Code::Binary(operation), a, b)),
                Node::Compare(order, a, b) => Some((Code::Compare(order), a, b)),
                Node::If(condition, a, b) => Some((Code::Choose { condition: register_of[&condition] }, a, b)),
                Node::Not(a) => Some((Code::Not, a, a)),
                Node::And(a, b) => Some((Code::And, a, b)),
                Node::Or(a, b) => Some((Code::Or, a, b)),
            };
            let moves = graph.operands(id).any(|operand| varies[register_of[&operand] as usize]);
            if let Some((code, a, b)) = operation {
                let phase = if moves { &mut each_time } else { &mut once };
                phase.push(Instruction { code, target, a: register_of[&a], b: register_of[&b] });
            }
            varies.push(moves);
            register_of.insert(id, target);
        }
        let outputs = outputs.iter().map(|id| register_of[id] as usize).collect();
        Some(Self { varying: varying.len(), registers: varies.len(), presets, once, each_time, outputs })
    }

    pub fn machine<T: Scalar>(&self, fixed: &[T]) -> Machine<'_, T> {
        let mut registers = vec![T::truth(false); self.registers];
        registers[self.varying..][..fixed.len()].copy_from_slice(fixed);
        for preset in &self.presets {
            registers[preset.register] = T::constant(preset.nearest, preset.enclosure);
        }
        execute(&self.once, &mut registers);
        Machine { program: self, registers }
    }

    pub fn evaluate<T: Scalar>(&self, fixed: &[T], varying: &[T]) -> Vec<T> {
        let mut machine = self.machine(fixed);
        machine.inputs().copy_from_slice(varying);
        machine.run();
        machine.outputs().collect()
    }

    pub fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// The size of the largest number written in the formulas.
    pub fn largest_constant(&self) -> f64 {
        crate::numeric::max_abs(self.presets.iter().map(|preset| &preset.nearest))
    }
}

/// A program with its fixed inputs set.
#[derive(Clone)]
pub struct Machine<'a, T> {
    program: &'a Program,
    registers: Vec<T>,
}

impl<T: Scalar> Machine<'_, T> {
    pub fn inputs(&mut self) -> &mut [T] {
        &mut self.registers[..self.program.varying]
    }

    #[inline(always)]
    pub fn run(&mut self) {
        execute(&self.program.each_time, &mut self.registers);
    }

    pub fn outputs(&self) -> impl Iterator<Item = T> + '_ {
        self.program.outputs.iter().map(|register| self.registers[*register])
    }
}

/// Always inlined, so that lanes use the caller's instruction set.
#[inline(always)]
fn execute<T: Scalar>(instructions: &[Instruction], registers: &mut [T]) {
    for instruction in instructions {
        let (a, b) = (registers[instruction.a as usize], registers[instruction.b as usize]);
        let target = instruction.target as usize;
        match instruction.code {
            Code::Mul => registers[target] = a.binary(Binary::Mul, b),
            Code::Add => registers[target] = a.binary(Binary::Add, b),
            Code::Sub => registers[target] = a.binary(Binary::Sub, b),
            Code::Div => registers[target] = a.binary(Binary::Div, b),
            _ => execute_rare(instruction, registers),
        }
    }
}

#[inline(never)]
fn execute_rare<T: Scalar>(instruction: &Instruction, registers: &mut [T]) {
    let not = |x: T| x.choose(T::truth(false), T::truth(true));
    let (a, b) = (registers[instruction.a as usize], registers[instruction.b as usize]);
    registers[instruction.target as usize] = match instruction.code {
        Code::Add | Code::Sub | Code::Mul | Code::Div => return execute(&[*instruction], registers),
        Code::Unary(function) => a.unary(function),
        Code::Binary(operation) => a.binary(operation, b),
        Code::Compare(order) => a.compare(order, b),
        Code::Choose { condition } => registers[condition as usize].choose(a, b),
        Code::Not => not(a),
        Code::And => a.and(b),
        Code::Or => not(not(a).and(not(b))),
    };
}
