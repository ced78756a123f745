//! An assertion with its definitions written out, in complex doubles. It sifts candidates and decides nothing.

use crate::formula::syntax::{Connective, Relation};
use crate::numeric::{Binary, Unary};
use num_complex::Complex64;

/// A number, or a condition as 1 or 0. What is undefined is NaN.
pub type Value = Complex64;

/// A position on the tape. Operands come first.
pub type Slot = usize;

pub const UNDEFINED: Value = Value::new(f64::NAN, 0.0);

/// Sides this close, against their size, count as equal.
const CLOSE: f64 = 1e-10;

#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// A value that the audit supplies, by its position among the leaves.
    Leaf(usize),
    Constant(f64),
    /// One use of a name, which can be edited apart from its other uses.
    Copy(Slot),
    Unary(Unary, Slot),
    Binary(Binary, Slot, Slot),
    Complex(Slot, Slot),
    Real(Slot),
    Imaginary(Slot),
    If(Slot, Slot, Slot),
    Compare(Relation, Slot, Slot),
    /// Two sides and their tolerance.
    Within(Slot, Slot, Slot),
    Not(Slot),
    Logic(Connective, Slot, Slot),
}

impl Op {
    pub fn operands(self) -> impl Iterator<Item = Slot> {
        let (slots, count) = match self {
            Self::Leaf(_) | Self::Constant(_) => ([0; 3], 0),
            Self::Copy(a) | Self::Unary(_, a) | Self::Real(a) | Self::Imaginary(a) | Self::Not(a) => ([a; 3], 1),
            Self::Binary(_, a, b) | Self::Complex(a, b) | Self::Compare(_, a, b) | Self::Logic(_, a, b) => {
                ([a, b, b], 2)
            }
            Self::If(a, b, c) | Self::Within(a, b, c) => ([a, b, c], 3),
        };
        slots.into_iter().take(count)
    }

    /// `noise` is how far each value may be off. A leaf has no value of its own.
    pub fn value(self, values: &[Value], noise: &[f64]) -> Value {
        match self {
            Self::Leaf(_) => UNDEFINED,
            Self::Constant(x) => x.into(),
            Self::Copy(a) => values[a],
            Self::Unary(function, a) => unary(function, values[a]),
            Self::Binary(operation, a, b) => binary(operation, values[a], values[b]),
            Self::Complex(a, b) => values[a] + Value::I * values[b],
            Self::Real(a) => values[a].re.into(),
            Self::Imaginary(a) if values[a].is_nan() => UNDEFINED,
            Self::Imaginary(a) => values[a].im.into(),
            Self::If(test, a, b) => truth(values[test]).map_or(UNDEFINED, |first| values[if first { a } else { b }]),
            Self::Compare(relation, a, b) => of_truth(compare(relation, values[a], values[b], noise[a] + noise[b])),
            Self::Within(a, b, most) => {
                of_truth(compare(Relation::Equal, values[a], values[b], values[most].re + noise[a] + noise[b]))
            }
            Self::Not(a) => of_truth(truth(values[a]).map(|a| !a)),
            Self::Logic(connective, a, b) => of_truth(connect(connective, truth(values[a]), truth(values[b]))),
        }
    }
}

pub fn truth(value: Value) -> Option<bool> {
    (!value.re.is_nan()).then_some(value.re != 0.0)
}

pub fn of_truth(truth: Option<bool>) -> Value {
    truth.map_or(UNDEFINED, |truth| f64::from(u8::from(truth)).into())
}

pub fn compare(relation: Relation, a: Value, b: Value, noise: f64) -> Option<bool> {
    let gap = b - a;
    let is_tie = gap.l1_norm() <= noise + CLOSE * (a.l1_norm() + b.l1_norm());
    gap.is_finite().then_some(match relation {
        Relation::Equal | Relation::About => is_tie,
        Relation::Unequal => !is_tie,
        Relation::Less => gap.re > 0.0,
        Relation::Greater => gap.re < 0.0,
        Relation::AtMost => is_tie || gap.re > 0.0,
        Relation::AtLeast => is_tie || gap.re < 0.0,
    })
}

pub fn all(truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    truths.reduce(|a, b| connect(Connective::And, a, b)).unwrap_or(Some(true))
}

fn connect(connective: Connective, a: Option<bool>, b: Option<bool>) -> Option<bool> {
    let unless_either = |a: Option<bool>, wins: bool| if [a, b].contains(&Some(wins)) { Some(wins) } else { a.and(b) };
    match connective {
        Connective::And => unless_either(a, false),
        Connective::Or => unless_either(a, true),
        Connective::Implies => unless_either(a.map(|a| !a), true),
        Connective::Iff => Some(a? == b?),
    }
}

pub fn unary(function: Unary, z: Value) -> Value {
    match function {
        _ if z.im == 0.0 => function.apply(z.re).into(),
        Unary::Neg => -z,
        Unary::Abs => z.norm().into(),
        Unary::Sqrt => z.sqrt(),
        Unary::Exp => z.exp(),
        Unary::Log => z.ln(),
        Unary::Sin => z.sin(),
        Unary::Cos => z.cos(),
        Unary::Tan => z.tan(),
        Unary::Sinh => z.sinh(),
        Unary::Cosh => z.cosh(),
        Unary::Tanh => z.tanh(),
        _ => UNDEFINED,
    }
}

pub fn binary(operation: Binary, z: Value, w: Value) -> Value {
    match operation {
        Binary::Add => z + w,
        Binary::Sub => z - w,
        Binary::Mul => z * w,
        Binary::Pow if w == Value::from(2.0) => z * z,
        _ if z.im == 0.0 && w.im == 0.0 => operation.apply(z.re, w.re).into(),
        Binary::Div => z / w,
        Binary::Pow if w.im == 0.0 && w.re.fract() == 0.0 && w.re.abs() <= 64.0 => z.powi(w.re as i32),
        Binary::Pow => z.powc(w),
        Binary::Min | Binary::Max | Binary::Atan2 => UNDEFINED,
    }
}
