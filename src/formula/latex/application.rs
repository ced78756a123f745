//! A name with what follows it: a bracket is its argument, its time, or the next factor.

use super::arithmetic::Factors;
use super::cursor::Latex;
use super::marks::{Fence, Mark};
use super::names::{Meant, Reading, Sort};
use super::symbol::Symbol;
use super::tree::{self, Parsed, ambiguous};
use super::{Purpose, Role};
use crate::formula::syntax::{Expr, Kind, Name, Operator, Span, SyntaxError};

enum Use {
    Call,
    Product,
    Either,
}

impl Latex<'_> {
    pub fn named(&mut self, symbol: Symbol) -> Result<Factors, SyntaxError> {
        if symbol.dots > 1 {
            return Err(SyntaxError::higher_derivative(symbol.span));
        }
        let Reading { leading, last } = self.reading(&symbol)?;
        let (mut start, mut factors) = (symbol.span.start, Vec::new());
        for meant in leading {
            let span = Span { start, end: start + meant.name.len() };
            self.depth.join(span)?;
            factors.push(meant.alone(span)?);
            start = span.end;
        }
        let power = symbol.power.clone().filter(|_| !last.has_index).map(|marks| self.exponent(marks)).transpose()?;
        let name = Name { text: last.name.clone(), span: Span { start, ..symbol.span } };
        let last = match (last.sort, power) {
            (Sort::Elementary(function), power) => self.function(function, name.span, power)?.into(),
            (Sort::Euler, Some(power)) => tree::built_in("exp", vec![power], name.span).into(),
            (Sort::Euler | Sort::Imaginary, power) => tree::raised(last.alone(name.span)?, power).into(),
            (_, power) if last.sort == Sort::Rate || symbol.dots > 0 => tree::raised(self.rate(name)?, power).into(),
            (_, power) => self.applied(name, &last, power)?,
        };
        Ok(Factors::after(factors, last))
    }

    /// The rate of `name`, and the `(t)` that may follow.
    pub fn rate(&mut self, name: Name) -> Parsed {
        let start = name.span;
        let mut inside = (self.at..).map(|at| self.mark_at(at)).filter(|mark| **mark != Mark::Open(Fence::Group));
        let mut power = None;
        if (inside.next(), inside.next()) == (Some(&Mark::Open(Fence::Round)), Some(&Mark::Letter('t'))) {
            let time;
            (time, power) = self.bracket_with_power()?;
            if time.first.as_name() != Some("t") || !time.others.is_empty() {
                return Err(SyntaxError::neutral(self.since(start)));
            }
        }
        let span = self.since(start);
        let rate = match self.vocabulary.role(&name.text).filter(|_| self.purpose != Purpose::Key) {
            Some(Role::Moving) => {
                tree::built_in("diff", vec![tree::name(&name.text, start), tree::name("t", span)], span)
            }
            _ => Expr { kind: Kind::Rate(name), span },
        };
        Ok(tree::raised(rate, power))
    }

    /// Some editors put braces around a bracket and its power.
    pub fn bracket_ahead(&self) -> Option<Fence> {
        match *self.mark_at(self.at + usize::from(self.peek() == &Mark::Open(Fence::Group))) {
            Mark::Open(fence @ (Fence::Round | Fence::Square | Fence::Curly)) => Some(fence),
            _ => None,
        }
    }

    /// What the bracket ahead holds, and the power on it.
    pub fn bracket_with_power(&mut self) -> Result<(Factors, Option<Expr>), SyntaxError> {
        let (start, is_braced) = (self.span(), self.eat(&Mark::Open(Fence::Group)));
        let (inside, mut power) = (self.bracketed()?, self.skip_superscript()?);
        if is_braced && !self.eat(&Mark::Close(Fence::Group)) {
            return Err(SyntaxError::new(start, "ambiguous LaTeX: these braces can be read as brackets or as nothing")
                .with_help("braces print nothing: write round brackets, or leave the braces out"));
        }
        if power.is_none() {
            power = self.skip_superscript()?;
        }
        Ok((inside, power.map(|marks| self.exponent(marks)).transpose()?))
    }

    fn applied(&mut self, name: Name, meant: &Meant, power: Option<Expr>) -> Result<Factors, SyntaxError> {
        let alone = Expr { span: name.span, ..tree::raised(tree::name(&name.text, name.span), power.clone()) };
        let Some(fence) = self.bracket_ahead() else { return Ok(alone.into()) };
        let (opened, (inside, outer_power)) = (self.span(), self.bracket_with_power()?);
        let usage = match self.usage(meant.sort, fence, &inside.first) {
            _ if !inside.others.is_empty() => Use::Call,
            // `R_0(\tau)` and `f(x(t))` say what a name depends on: a factor would need no brackets.
            Use::Product if fence == Fence::Round && !needs_brackets(&inside.first, outer_power.is_some()) => {
                Use::Either
            }
            usage => usage,
        };
        let span = self.since(name.span);
        let call = |inside: Factors| tree::raised(tree::call(name, inside.into_vec(), span), power);
        match usage {
            Use::Call => Ok(tree::raised(call(inside), outer_power).into()),
            Use::Product => {
                self.depth.join(opened)?;
                Ok(Factors { first: alone, others: vec![tree::raised(inside.first, outer_power)] })
            }
            Use::Either => {
                let product = format!("{alone}*({})", inside.first);
                Err(ambiguous(span, call(inside), product))
            }
        }
    }

    fn usage(&self, sort: Sort, fence: Fence, inside: &Expr) -> Use {
        let is_equation = self.purpose == Purpose::Equation;
        let (is_round, is_time) = (fence == Fence::Round, self.is_time(inside));
        match sort {
            Sort::Declared(Role::State | Role::Moving) => match () {
                _ if is_time && is_round => Use::Call,
                _ if is_time => Use::Either,
                _ if !is_round || self.reads_state(inside) => Use::Product,
                _ if inside.as_literal().is_some() => Use::Call,
                _ if is_equation && tree::is_sum(inside) && !inside.mentions(&|name| name == "t") => Use::Product,
                _ => Use::Either,
            },
            // A constant at an earlier time is more likely a state that was declared wrongly than a product.
            Sort::Declared(Role::Constant) if is_round && inside.as_name() == Some("t") => Use::Call,
            Sort::Declared(Role::Constant)
                if is_round && starts_with_t(inside) && (is_equation || !self.is_in_argument) =>
            {
                Use::Either
            }
            Sort::Declared(Role::Constant | Role::Time) => Use::Product,
            _ => Use::Call,
        }
    }

    /// Whether it is a sum of which the time is a term.
    pub fn is_time(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Arithmetic(Operator::Add, a, b) => self.is_time(a) || self.is_time(b),
            Kind::Arithmetic(Operator::Subtract, a, _) => self.is_time(a),
            Kind::Name(name) => name == "t" || self.vocabulary.role(name) == Some(Role::Time),
            _ => false,
        }
    }

    pub fn reads_state(&self, expr: &Expr) -> bool {
        expr.mentions(&|name| matches!(self.vocabulary.role(name), Some(Role::State | Role::Moving)))
    }
}

fn starts_with_t(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Arithmetic(Operator::Add | Operator::Subtract, first, _) => starts_with_t(first),
        _ => expr.as_name() == Some("t"),
    }
}

fn needs_brackets(factor: &Expr, is_raised: bool) -> bool {
    match factor.kind {
        Kind::Arithmetic(Operator::Multiply | Operator::Power, ..) => is_raised,
        Kind::Arithmetic(..) | Kind::Negate(_) => true,
        _ => false,
    }
}
