//! Derivatives and integrals, whose `d` is no name.

use super::commands::Command;
use super::cursor::Latex;
use super::marks::Mark;
use super::tree::{self, Parsed, ambiguous};
use super::{Purpose, Role, Vocabulary};
use crate::formula::lexer::Token;
use crate::formula::syntax::{Expr, Kind, Name, Operator, Span, SyntaxError};
use std::ops::Range;
use std::sync::Arc;

type Found = Result<Option<Expr>, SyntaxError>;

impl Latex<'_> {
    fn is_differential(&self, position: usize) -> bool {
        match self.mark_at(position) {
            Mark::Word(word) => word == "d",
            mark => matches!(mark, Mark::Letter('d') | Mark::Command(Command::Partial)),
        }
    }

    fn is_d_declared(&self, position: usize) -> bool {
        self.mark_at(position) == &Mark::Letter('d') && self.vocabulary.role("d").is_some()
    }

    /// One name, declared or not.
    fn variable(&mut self) -> Parsed {
        let name = self.single_name()?;
        Ok(tree::name(&name.text, name.span))
    }

    /// `dx/dt` or `dx(t)/dt`, if it is ahead.
    pub fn slashed_rate(&mut self) -> Found {
        const LONGEST_STATE: usize = 30;
        let slash = Mark::Plain(Token::Operator(Operator::Divide));
        let is_by_time = |at: &usize| self.is_differential(at + 1) && self.mark_at(at + 2) == &Mark::Letter('t');
        let is_operator =
            |at: &usize| matches!(self.mark_at(*at), Mark::Plain(Token::Operator(sign)) if *sign != Operator::Power);
        let first_operator = || (self.at + 2..self.at + LONGEST_STATE).find(is_operator);
        let found = self.is_differential(self.at).then(first_operator).flatten();
        let Some(below) = found.filter(|at| self.mark_at(*at) == &slash).filter(is_by_time) else { return Ok(None) };
        let (start, rate) = (self.span(), self.apart(self.at + 1..below, Self::differentiated)?);
        self.at = below + 3;
        Ok(Some(Expr { span: self.since(start), ..rate }))
    }

    /// What stands after the `d` of a derivative by time, as that derivative.
    fn differentiated(&mut self) -> Parsed {
        if self.purpose == Purpose::Key {
            let state = self.single_name()?;
            return self.rate(state);
        }
        let of = self.sum()?;
        self.by_time(of)
    }

    fn by_time(&self, of: Expr) -> Parsed {
        let span = of.span;
        let is_state = |name: &str| self.vocabulary.role(name).is_none_or(|role| role == Role::State);
        let kind = match &of.kind {
            Kind::Name(name) if is_state(name) => Kind::Rate(Name { text: name.clone(), span }),
            Kind::Call(call) if self.vocabulary.role(&call.function.text) == Some(Role::State) => {
                match &call.arguments[..] {
                    [time] if time.as_name() == Some("t") => Kind::Rate(call.function.clone()),
                    _ => return Err(SyntaxError::neutral(span)),
                }
            }
            _ => return Ok(tree::built_in("diff", vec![of, tree::name("t", span)], span)),
        };
        Ok(Expr { kind, span })
    }

    /// The fraction with these parts, if it is a derivative.
    pub fn derivative(&mut self, above: Range<usize>, below: Range<usize>, start: Span) -> Found {
        if above.is_empty()
            || below.len() < 2
            || !self.is_differential(above.start)
            || !self.is_differential(below.start)
        {
            return Ok(None);
        }
        let may_be_product = self.is_d_declared(above.start);
        if self.mark_at(above.start + 1) == &super::arithmetic::CARET && !may_be_product {
            return Err(SyntaxError::higher_derivative(self.since(start)));
        }
        let (of, variable) = (above.start + 1..above.end, self.apart(below.start + 1..below.end, Self::variable));
        let variable = match variable {
            Err(_) if may_be_product => return Ok(None),
            variable => variable?,
        };
        let is_time = variable.as_name() == Some("t");
        if may_be_product && !is_time {
            let (fraction, of) = (self.apart(above, Self::sum)?, self.apart(of, Self::sum));
            let Some(of) = of.ok().filter(|of| !tree::is_sum(of) && !tree::is_sum(&fraction)) else { return Ok(None) };
            return Err(ambiguous(
                self.since(start),
                format!("diff({of}, {variable})"),
                format!("{fraction}/(d*{variable})"),
            ));
        }
        let derivative = match (of.is_empty(), is_time) {
            (false, true) => self.apart(of, Self::differentiated)?,
            (true, true) if self.purpose == Purpose::Key => self.differentiated()?,
            (true, true) => self.operand().and_then(|of| self.by_time(of))?,
            (is_operator, false) => {
                let of = if is_operator { self.operand()? } else { self.apart(of, Self::sum)? };
                tree::built_in("diff", vec![of, variable], self.since(start))
            }
        };
        Ok(Some(Expr { span: self.since(start), ..derivative }))
    }

    /// What `\frac{d}{dt}` acts on.
    fn operand(&mut self) -> Parsed {
        let mut factors = self.nested(Self::factor)?;
        if factors.others.is_empty() && self.starts_factor() {
            self.nested(|latex| latex.extend(&mut factors))?;
        }
        let Some(second) = factors.others.first() else { return Ok(factors.first) };
        let (first, span) = (&factors.first, self.since(factors.first.span));
        let both = tree::product(first.clone(), [second.clone()]);
        Err(ambiguous(span, format!("diff({both}, ...)"), format!("diff({first}, ...)*({second})")))
    }

    pub fn integral(&mut self) -> Parsed {
        let start = self.advance();
        let (mut low, mut high) = (None, None);
        for _ in 0..2 {
            if self.eat(&Mark::Subscript) {
                low = Some(self.skip_script("_")?);
            }
            high = self.skip_superscript()?.or(high);
        }
        let (Some(low), Some(high)) = (low, high) else {
            return Err(SyntaxError::new(start, "an integral needs both its limits: `\\int_{a}^{b} f \\, ds`"));
        };
        let is_infinite = |at| self.mark_at(at) == &Mark::Command(Command::Label("inf"));
        if self.purpose == Purpose::Equation && low.clone().chain(high.clone()).any(is_infinite) {
            let message = "distributed delays are not supported, nor any other integral without end";
            return Err(SyntaxError::new(self.since(start), message));
        }
        let (low, high) = (self.apart(low, Self::sum)?, self.apart(high, Self::sum)?);
        let (body, differential) = (self.at, self.closing_differential(start)?);
        let variable = self.apart(differential + 1..differential + 2, Self::variable)?;
        let mut inner = Vocabulary::within(&self.vocabulary);
        inner.declare(variable.as_name().unwrap_or_default(), Role::Time);
        let outer = std::mem::replace(&mut self.vocabulary, Arc::new(inner));
        let of = self.apart(body..differential, Self::sum);
        (self.vocabulary, self.at) = (outer, differential + 2);
        Ok(tree::built_in("integral", vec![of?, variable, low, high], self.since(start)))
    }

    /// The position of the `d` that ends the integral which starts ahead.
    fn closing_differential(&self, integral: Span) -> Result<usize, SyntaxError> {
        let (mut brackets, mut inner_integrals, mut found) = (0usize, 0usize, Vec::new());
        for at in self.at.. {
            let is_letter = || matches!(self.mark_at(at + 1), Mark::Letter(_) | Mark::Named(_));
            match self.mark_at(at) {
                Mark::Open(_) => brackets += 1,
                Mark::Close(_) if brackets > 0 => brackets -= 1,
                Mark::End | Mark::Close(_) | Mark::Plain(Token::Relation(_)) => break,
                _ if brackets > 0 => {}
                Mark::Command(Command::Integral) if !found.is_empty() => break,
                Mark::Command(Command::Integral) => inner_integrals += 1,
                _ if !self.is_differential(at) || !is_letter() || self.mark_at(at - 1) == &Mark::Subscript => {}
                _ if inner_integrals > 0 => inner_integrals -= 1,
                _ if self.is_d_declared(at) => found.push(at),
                _ => return Ok(at),
            }
        }
        let shown = |at: usize| self.written(self.span_at(at).to(self.span_at(at + 1)));
        match found[..] {
            [only] => Ok(only),
            [] => Err(SyntaxError::new(integral, "this integral has no `ds` to end it")),
            [first, second, ..] => {
                let (first, second) = (shown(first), shown(second));
                let message = format!("ambiguous LaTeX: this integral can end at `{first}` or at `{second}`");
                Err(SyntaxError::new(integral, message)
                    .with_help("`d` is declared: write `\\mathrm{d}` in the differential"))
            }
        }
    }
}
