//! An edit: one part of a formula, and what takes its place.

use super::printed::{PartId, Printed};
use super::symbols::Symbol;
use super::tape::Value;
use crate::formula::syntax::{Expr, Kind, Literal, Operator, Relation, Span};
use crate::numeric::decimal::Decimal;

#[derive(Clone, Debug)]
pub enum Shape {
    /// The part that is edited, or one inside it.
    Part(PartId),
    /// By position among the symbols.
    Symbol(usize),
    Whole(u32),
    Literal(f64, String),
    /// For trying a value that has no formula.
    Value(Value),
    Negated(Box<Shape>),
    Arithmetic(Operator, Box<Shape>, Box<Shape>),
    /// An elementary function by name.
    Call(&'static str, Vec<Shape>),
    /// The same sides with these relations between them.
    Relations(Vec<Relation>),
}

impl Shape {
    pub fn negated(self) -> Self {
        Self::Negated(Box::new(self))
    }

    pub fn with(self, operator: Operator, other: Self) -> Self {
        Self::Arithmetic(operator, Box::new(self), Box::new(other))
    }
}

#[derive(Clone, Debug)]
pub struct Edit {
    pub part: PartId,
    pub shape: Shape,
    /// How unlikely a slip it undoes. Two edits cost more than one.
    pub cost: u32,
}

/// The formula with `edits` made.
pub fn edited(printed: &Printed, symbols: &[Symbol], edits: &[Edit]) -> Option<Expr> {
    Writer { printed, symbols, edits }.part(0)
}

struct Writer<'w> {
    printed: &'w Printed<'w>,
    symbols: &'w [Symbol],
    edits: &'w [Edit],
}

fn node(kind: Kind) -> Expr {
    Expr { kind, span: Span::default() }
}

impl Writer<'_> {
    fn part(&self, part: PartId) -> Option<Expr> {
        match self.edits.iter().find(|edit| edit.part == part) {
            Some(edit) => self.shape(&edit.shape, part),
            None => self.as_printed(part),
        }
    }

    /// With the edits further inside.
    fn as_printed(&self, part: PartId) -> Option<Expr> {
        let own = &self.printed.parts[part];
        if !self.edits.iter().any(|edit| edit.part != part && self.printed.inside(part).contains(&edit.part)) {
            return Some(own.expr.clone());
        }
        let mut children = own.children.iter().map(|child| self.part(*child));
        let mut next = || children.next().flatten();
        Some(match &own.expr.kind {
            Kind::Negate(_) => negative(next()?),
            Kind::Not(_) => node(Kind::Not(next()?.into())),
            Kind::Arithmetic(operator, ..) => arithmetic(*operator, next()?, next()?),
            Kind::Logic(connective, ..) => node(Kind::Logic(*connective, next()?.into(), next()?.into())),
            Kind::Call(call) => {
                let mut call = call.clone();
                for argument in call.arguments.iter_mut().chain(call.named.iter_mut().map(|named| &mut named.value)) {
                    *argument = next()?;
                }
                node(Kind::Call(call))
            }
            Kind::Chain(_, links) => {
                let (first, mut links) = (next()?, links.clone());
                for side in
                    links.iter_mut().flat_map(|link| std::iter::once(&mut link.right).chain(&mut link.tolerance))
                {
                    *side = next()?;
                }
                node(Kind::Chain(first.into(), links))
            }
            _ => return None,
        })
    }

    fn shape(&self, shape: &Shape, at: PartId) -> Option<Expr> {
        Some(match shape {
            Shape::Part(part) if *part == at => self.as_printed(at)?,
            Shape::Part(part) => self.part(*part)?,
            Shape::Symbol(symbol) => self.symbols[*symbol].expr.clone(),
            Shape::Whole(number) => literal(&number.to_string())?,
            Shape::Literal(_, text) => literal(text)?,
            Shape::Value(_) => return None,
            Shape::Negated(inner) => negative(self.shape(inner, at)?),
            Shape::Arithmetic(operator, a, b) => arithmetic(*operator, self.shape(a, at)?, self.shape(b, at)?),
            Shape::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| Some(self.shape(argument, at)?.to_string()));
                crate::formula::parse(&format!("{function}({})", arguments.collect::<Option<Vec<_>>>()?.join(", ")))
                    .ok()?
            }
            Shape::Relations(relations) => {
                let Kind::Chain(first, mut links) = self.as_printed(at)?.kind else { return None };
                links.iter_mut().zip(relations).for_each(|(link, relation)| link.relation = *relation);
                node(Kind::Chain(first, links))
            }
        })
    }
}

fn literal(text: &str) -> Option<Expr> {
    Some(node(Kind::Number(Literal { text: text.to_owned(), decimal: Decimal::parse(text)? })))
}

/// The sign goes where a person would write it: on the first factor, or away if there is one already.
fn negative(expr: Expr) -> Expr {
    match expr.kind {
        Kind::Negate(inner) => *inner,
        Kind::Arithmetic(operator @ (Operator::Multiply | Operator::Divide), a, b) => {
            node(Kind::Arithmetic(operator, negative(*a).into(), b))
        }
        _ => node(Kind::Negate(expr.into())),
    }
}

fn starts_with_minus(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Arithmetic(Operator::Multiply | Operator::Divide, first, _) => starts_with_minus(first),
        kind => matches!(kind, Kind::Negate(_)),
    }
}

fn arithmetic(operator: Operator, a: Expr, b: Expr) -> Expr {
    let plain = |operator, a: Expr, b: Expr| node(Kind::Arithmetic(operator, a.into(), b.into()));
    let is_one = |expr: &Expr| matches!(&expr.kind, Kind::Number(literal) if literal.text == "1");
    match (operator, &a.kind) {
        (Operator::Add, _) if starts_with_minus(&b) => plain(Operator::Subtract, a, negative(b)),
        (Operator::Subtract, _) if starts_with_minus(&b) => plain(Operator::Add, a, negative(b)),
        (Operator::Power | Operator::Multiply | Operator::Divide, _) if is_one(&b) => a,
        (Operator::Multiply, _) if is_one(&a) => b,
        (Operator::Multiply, Kind::Number(_)) => with_coefficient(a, b),
        _ => plain(operator, a, b),
    }
}

/// `2*x*y`, not `2*(x*y)`.
fn with_coefficient(number: Expr, of: Expr) -> Expr {
    match of.kind {
        Kind::Negate(inner) => negative(with_coefficient(number, *inner)),
        Kind::Arithmetic(operator @ (Operator::Multiply | Operator::Divide), a, b) => {
            node(Kind::Arithmetic(operator, with_coefficient(number, *a).into(), b))
        }
        _ => node(Kind::Arithmetic(Operator::Multiply, number.into(), of.into())),
    }
}
