//! A pair of brackets put in or taken out, or one bracket moved.

use super::edit::Shape;
use super::printed::{PartId, Printed};
use crate::formula::syntax::{Expr, Kind, Operator};
use std::ops::Range;

/// The count of ways to bracket a row grows with its square.
const MAX_TOKENS: usize = 64;
const FUNCTIONS: [&str; 11] = ["exp", "sqrt", "log", "abs", "sin", "cos", "tan", "tanh", "asin", "acos", "atan"];

#[derive(Clone)]
enum Token {
    Operand(Shape),
    Operator(Operator),
    Minus,
}

/// Whether `part` is printed with no brackets between it and the operator that it belongs to.
fn is_in_row(printed: &Printed, part: PartId) -> bool {
    let Some(parent) = printed.parts[part].parent else { return false };
    let (own, outer) = (printed.parts[part].expr.binding(), printed.parts[parent].expr.binding());
    match printed.kind(parent) {
        Kind::Negate(_) | Kind::Arithmetic(Operator::Power, ..) => own > outer,
        Kind::Arithmetic(..) if printed.is_right_operand(part) => {
            own > outer && !matches!(printed.kind(part), Kind::Negate(_))
        }
        Kind::Arithmetic(..) => own >= outer,
        _ => false,
    }
}

fn is_compound(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Arithmetic(..) | Kind::Negate(_))
}

/// What is printed at the outermost level of `part`.
fn row(printed: &Printed, part: PartId) -> Vec<Token> {
    let operand = |child: PartId| match is_in_row(printed, child) {
        true => row(printed, child),
        false => vec![Token::Operand(Shape::Part(child))],
    };
    match (printed.kind(part), &printed.parts[part].children[..]) {
        (Kind::Negate(_), &[inner]) => [vec![Token::Minus], operand(inner)].concat(),
        (Kind::Arithmetic(operator, ..), &[a, b]) => {
            [operand(a), vec![Token::Operator(*operator)], operand(b)].concat()
        }
        _ => vec![Token::Operand(Shape::Part(part))],
    }
}

/// The other readings of the row that `part` is, if it is a whole row.
pub fn moved(printed: &Printed, part: PartId) -> Vec<Shape> {
    let tokens = if is_in_row(printed, part) { Vec::new() } else { row(printed, part) };
    if tokens.len() > MAX_TOKENS {
        return Vec::new();
    }
    let spans = (0..tokens.len()).flat_map(|start| (start + 2..=tokens.len()).map(move |end| start..end));
    let mut shapes: Vec<Shape> = spans.filter_map(|span| bracketed(&tokens, span, None)).collect();
    for (start, token) in tokens.iter().enumerate() {
        let Token::Operand(Shape::Part(group)) = token else { continue };
        let (function, inner) = match (printed.kind(*group), &printed.parts[*group].children[..]) {
            (Kind::Call(call), &[inner]) => match FUNCTIONS.into_iter().find(|name| *name == call.function.text) {
                Some(function) => (Some(function), inner),
                None => continue,
            },
            _ if is_compound(printed.parts[*group].expr) => (None, *group),
            _ => continue,
        };
        let inner = row(printed, inner);
        let (end, open) = (start + inner.len(), [&tokens[..start], &inner, &tokens[start + 1..]].concat());
        if open.len() <= MAX_TOKENS {
            shapes.extend(function.is_none().then(|| read(&open)).flatten());
            let other_ends = (start + 1..=open.len()).filter(|new| *new != end).map(|new| start..new);
            let other_starts = (0..end).filter(|new| *new != start).map(|new| new..end);
            shapes.extend(other_ends.chain(other_starts).filter_map(|span| bracketed(&open, span, function)));
        }
    }
    shapes
}

fn bracketed(tokens: &[Token], span: Range<usize>, function: Option<&'static str>) -> Option<Shape> {
    if matches!(tokens[span.start], Token::Operator(_)) || !matches!(tokens[span.end - 1], Token::Operand(_)) {
        return None;
    }
    let inner = read(&tokens[span.clone()])?;
    let group = match function {
        Some(function) => Shape::Call(function, vec![inner]),
        None => inner,
    };
    read(&[&tokens[..span.start], &[Token::Operand(group)], &tokens[span.end..]].concat())
}

/// Splits at the operator that binds loosest.
fn read(tokens: &[Token]) -> Option<Shape> {
    let last_of = |wanted: &[Operator]| {
        tokens.iter().enumerate().rev().find_map(|(at, token)| match token {
            Token::Operator(operator) if wanted.contains(operator) => Some((at, *operator)),
            _ => None,
        })
    };
    let split =
        last_of(&[Operator::Add, Operator::Subtract]).or_else(|| last_of(&[Operator::Multiply, Operator::Divide]));
    match (split, tokens) {
        (Some((at, operator)), _) => Some(read(&tokens[..at])?.with(operator, read(&tokens[at + 1..])?)),
        (None, [Token::Minus, rest @ ..]) => Some(read(rest)?.negated()),
        (None, [Token::Operand(only)]) => Some(only.clone()),
        (None, [Token::Operand(base), Token::Operator(power), rest @ ..]) => {
            Some(base.clone().with(*power, read(rest)?))
        }
        _ => None,
    }
}
