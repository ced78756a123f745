//! The value that each part of a formula would need for a broken equality to hold, in the first sample.

use super::edit::{Edit, Shape};
use super::printed::PartId;
use super::screen::Screen;
use super::suspect::Suspect;
use super::tape::{Op, Slot, Value, binary, unary};
use crate::numeric::{Binary, Unary};

const SECANT_STEPS: usize = 16;
/// Multiples of the printed value from which a solution is sought.
const STARTS: [f64; 4] = [1.0, -1.0, 4.0, 0.25];

pub struct Solver<'s> {
    screen: &'s Screen<'s>,
    suspect: &'s Suspect<'s>,
    /// What the whole of a definition must be.
    whole: Option<Value>,
}

impl<'s> Solver<'s> {
    /// `None` if the formula has different values in its uses, or no one value of it mends the equality.
    pub fn new(screen: &'s Screen<'s>, suspect: &'s Suspect<'s>) -> Option<Self> {
        let values = &screen.samples[0].values;
        let sides = screen.broken_equality(values)?;
        if suspect.is_assertion() {
            return Some(Self { screen, suspect, whole: None });
        }
        let printed = values[suspect.slot(0)?];
        if !suspect.uses.iter().all(|own| own.slots[0].is_some_and(|slot| values[slot] == printed)) {
            return None;
        }
        // One real equation does not settle a complex value.
        if printed.im != 0.0 && sides.iter().all(|side| values[*side].im == 0.0) {
            return None;
        }
        let reach = screen.reach(suspect, &[0]);
        let gap = |value| {
            let edit = Edit { part: 0, shape: Shape::Value(value), cost: 0 };
            screen.trying(0, &reach, &[edit], |values| values[sides[0]] - values[sides[1]])
        };
        let start = if printed == Value::ZERO { Value::ONE } else { printed };
        let whole = STARTS.into_iter().find_map(|factor| secant(gap, start * factor))?;
        Some(Self { screen, suspect, whole: Some(whole) })
    }

    /// Tells `visit` each part with its slot and the value it needs, if everything else keeps its place in `values`.
    pub fn each(&self, values: &[Value], visit: &mut dyn FnMut(PartId, Slot, Value)) {
        let part_at = |slot: Slot| self.suspect.uses[0].slots.iter().position(|own| *own == Some(slot));
        match (self.whole, self.screen.broken_equality(values)) {
            (Some(whole), _) => self.spread(0, whole, values, visit),
            (None, Some([a, b])) => {
                for (side, other) in [(a, b), (b, a)] {
                    part_at(side).into_iter().for_each(|part| self.spread(part, values[other], values, visit));
                }
            }
            (None, None) => {}
        }
    }

    fn spread(&self, part: PartId, wanted: Value, values: &[Value], visit: &mut dyn FnMut(PartId, Slot, Value)) {
        let Some(slot) = self.suspect.slot(part).filter(|_| wanted.is_finite()) else { return };
        self.screen.spend(1);
        visit(part, slot, wanted);
        let op = self.screen.ops[slot];
        for child in &self.suspect.printed.parts[part].children {
            if let Some(inner) = self.suspect.slot(*child).and_then(|operand| inverse(op, operand, wanted, values)) {
                self.spread(*child, inner, values, visit);
            }
        }
    }
}

fn secant(gap: impl Fn(Value) -> Value, start: Value) -> Option<Value> {
    let (mut before, mut now) = ((start, gap(start)), start * 1.05);
    let size = before.1.l1_norm();
    for _ in 0..SECANT_STEPS {
        let at_now = gap(now);
        let next = now - at_now * (now - before.0) / (at_now - before.1);
        if !next.is_finite() {
            return (at_now.l1_norm() <= 1e-9 * size).then_some(now);
        }
        if (next - now).l1_norm() <= 1e-12 * next.l1_norm() {
            return Some(next);
        }
        (before, now) = ((now, at_now), next);
    }
    None
}

/// The value of `operand` at which `op` gives `wanted`. Of two roots it is the one with the operand's sign.
fn inverse(op: Op, operand: Slot, wanted: Value, values: &[Value]) -> Option<Value> {
    Some(match op {
        Op::Unary(function, _) => {
            let back = match function {
                Unary::Neg => Unary::Neg,
                Unary::Sqrt => return Some(wanted * wanted),
                Unary::Exp => Unary::Log,
                Unary::Log => Unary::Exp,
                Unary::Asin => Unary::Sin,
                Unary::Acos => Unary::Cos,
                Unary::Atan => Unary::Tan,
                _ => return None,
            };
            unary(back, wanted)
        }
        Op::Binary(operation, a, b) if operand == a || operand == b => match (operation, operand == a) {
            (Binary::Add, is_left) => wanted - values[if is_left { b } else { a }],
            (Binary::Mul, is_left) => wanted / values[if is_left { b } else { a }],
            (Binary::Sub, true) => wanted + values[b],
            (Binary::Sub, false) => values[a] - wanted,
            (Binary::Div, true) => wanted * values[b],
            (Binary::Div, false) => values[a] / wanted,
            (Binary::Pow, true) => binary(Binary::Pow, wanted, values[b].inv()) * values[a].re.signum(),
            (Binary::Pow, false) => unary(Unary::Log, wanted) / unary(Unary::Log, values[a]),
            _ => return None,
        },
        Op::Complex(a, _) => if operand == a { wanted.re } else { wanted.im }.into(),
        _ => return None,
    })
}
