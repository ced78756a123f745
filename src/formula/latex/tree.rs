//! Builds the pieces of a syntax tree, and the error that shows two of them.

use crate::formula::lexer;
use crate::formula::syntax::{Call, Expr, Kind, Name, Operator, Span, SyntaxError};
use std::fmt::Display;

pub type Parsed = Result<Expr, SyntaxError>;

pub fn name(text: &str, span: Span) -> Expr {
    Expr { kind: Kind::Name(text.to_owned()), span }
}

pub fn number(text: &str, span: Span) -> Parsed {
    Ok(Expr { kind: Kind::Number(lexer::literal(text, span)?), span })
}

pub fn call(function: Name, arguments: Vec<Expr>, span: Span) -> Expr {
    Expr { kind: Kind::Call(Call { function, arguments, named: Vec::new() }), span }
}

pub fn built_in(function: &str, arguments: Vec<Expr>, span: Span) -> Expr {
    call(Name { text: function.to_owned(), span }, arguments, span)
}

pub fn binary(operator: Operator, a: Expr, b: Expr, span: Span) -> Expr {
    Expr { kind: Kind::Arithmetic(operator, Box::new(a), Box::new(b)), span }
}

/// With a span over both operands.
pub fn joined(operator: Operator, a: Expr, b: Expr) -> Expr {
    let span = Span { start: a.span.start.min(b.span.start), end: a.span.end.max(b.span.end) };
    binary(operator, a, b, span)
}

pub fn product(first: Expr, others: impl IntoIterator<Item = Expr>) -> Expr {
    others.into_iter().fold(first, |product, factor| joined(Operator::Multiply, product, factor))
}

pub fn raised(base: Expr, exponent: Option<Expr>) -> Expr {
    match exponent {
        Some(exponent) => joined(Operator::Power, base, exponent),
        None => base,
    }
}

pub fn is_sum(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Arithmetic(Operator::Add | Operator::Subtract, ..))
}

pub fn ambiguous(span: Span, first: impl Display, second: impl Display) -> SyntaxError {
    SyntaxError::new(span, format!("ambiguous LaTeX: this can be read as `{first}` or as `{second}`"))
        .with_help("add brackets or `\\cdot`, or write the reading that is meant outside the `$` signs")
}
