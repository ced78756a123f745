//! Sums, products with and without a sign, numbers, brackets and fractions.

use super::commands::Command;
use super::cursor::Latex;
use super::marks::{Fence, Gap, Mark};
use super::tree::{self, Parsed, ambiguous};
use crate::formula::lexer::Token;
use crate::formula::syntax::{Expr, Kind, Operator, Span, SyntaxError};
use std::ops::Range;

pub const CARET: Mark = Mark::Plain(Token::Operator(Operator::Power));

/// Factors side by side.
pub struct Factors {
    pub first: Expr,
    pub others: Vec<Expr>,
}

impl Factors {
    pub fn after(leading: Vec<Expr>, last: Self) -> Self {
        let mut all = leading;
        all.extend(last.into_vec());
        Self { first: all.remove(0), others: all }
    }

    pub fn into_vec(self) -> Vec<Expr> {
        std::iter::once(self.first).chain(self.others).collect()
    }

    pub fn last(&self) -> &Expr {
        self.others.last().unwrap_or(&self.first)
    }

    pub fn append(&mut self, more: Self) {
        self.others.push(more.first);
        self.others.extend(more.others);
    }

    pub fn product(self) -> Expr {
        tree::product(self.first, self.others)
    }
}

impl From<Expr> for Factors {
    fn from(first: Expr) -> Self {
        Self { first, others: Vec::new() }
    }
}

impl Latex<'_> {
    fn operator(&self) -> Option<Operator> {
        match self.peek() {
            Mark::Plain(Token::Operator(operator)) => Some(*operator),
            Mark::Star => Some(Operator::Multiply),
            _ => None,
        }
    }

    pub fn sum(&mut self) -> Parsed {
        let (start, outer) = (self.span(), self.depth.begin_series());
        let mut sum = self.signed(Self::product)?;
        while let Some(operator @ (Operator::Add | Operator::Subtract)) = self.operator() {
            let sign = self.advance();
            // Some styles repeat the sign on the next line, where two minuses are not a plus.
            if operator == Operator::Subtract && self.operator() == Some(operator) && self.gap_at(self.at) == Gap::Break
            {
                return Err(ambiguous(sign.to(self.span()), "-", "- -"));
            }
            let term = self.signed(Self::product)?;
            self.depth.join(sign)?;
            sum = tree::binary(operator, sum, term, self.since(start));
        }
        self.depth.end_series(outer);
        Ok(sum)
    }

    /// The sign goes to the first factor, as in a plain formula.
    fn signed(&mut self, rule: fn(&mut Self, Option<Span>) -> Parsed) -> Parsed {
        let minus = (self.operator() == Some(Operator::Subtract)).then(|| self.advance());
        if minus.is_none() {
            self.eat_token(Token::Operator(Operator::Add));
        }
        rule(self, minus)
    }

    fn product(&mut self, minus: Option<Span>) -> Parsed {
        let (start, outer) = (minus.unwrap_or(self.span()), self.depth.begin_series());
        let mut product = self.adjacent(minus)?.product();
        while let Some(operator @ (Operator::Multiply | Operator::Divide)) = self.operator() {
            let sign = self.advance();
            let minus = (self.operator() == Some(Operator::Subtract)).then(|| self.advance());
            let Factors { first, others } = self.adjacent(minus)?;
            self.depth.join(sign)?;
            if operator == Operator::Divide && !others.is_empty() {
                let all_below = tree::joined(operator, product.clone(), tree::product(first.clone(), others.clone()));
                let one_below = tree::product(tree::joined(operator, product, first), others);
                return Err(ambiguous(self.since(start), all_below, one_below));
            }
            product = tree::product(tree::joined(operator, product, first), others);
            product.span = self.since(start);
        }
        self.depth.end_series(outer);
        Ok(product)
    }

    pub fn starts_factor(&self) -> bool {
        match self.peek() {
            Mark::Letter(_) | Mark::Digit(_) | Mark::Named(_) | Mark::Word(_) | Mark::Open(_) => true,
            Mark::Command(command) => !matches!(command, Command::Over | Command::Label(_)),
            Mark::Bar => !self.is_in_bars,
            _ => false,
        }
    }

    fn adjacent(&mut self, minus: Option<Span>) -> Result<Factors, SyntaxError> {
        let mut factors = self.factor()?;
        while self.starts_factor() {
            self.extend(&mut factors)?;
        }
        if let Some(minus) = minus {
            let span = minus.to(factors.first.span);
            factors.first = Expr { kind: Kind::Negate(Box::new(factors.first)), span };
        }
        Ok(factors)
    }

    /// Takes one more factor, unless standing next to the last could mean something other than a product.
    pub fn extend(&mut self, factors: &mut Factors) -> Result<(), SyntaxError> {
        let (start, opening) = (self.span(), self.peek().clone());
        if self.gap_at(self.at) == Gap::Break {
            return Err(SyntaxError::new(start, "ambiguous LaTeX: after the break this is a factor, or a new formula")
                .with_help("write `\\cdot` before a factor, and paste one formula at a time"));
        }
        let (next, last) = (self.factor()?, factors.last());
        let span = last.span.to(self.since(start));
        let times = || tree::product(last.clone(), [next.first.clone()]);
        let follows_digits = matches!(last.kind, Kind::Number(_)) && last.span.end <= start.start;
        match (&opening, &next.first.kind) {
            (Mark::Digit(_), _) if follows_digits => {
                return Err(ambiguous(span, format!("{last}{}", next.first), times()));
            }
            (Mark::Command(Command::Fraction), Kind::Arithmetic(Operator::Divide, above, below))
                if follows_digits && above.as_literal().and(below.as_literal()).is_some() =>
            {
                return Err(ambiguous(span, times(), format!("{last} + {}", next.first)));
            }
            (Mark::Open(Fence::Round | Fence::Group), _)
                if self.is_time(&next.first) && tree::is_sum(&next.first) && self.reads_state(last) =>
            {
                return Err(ambiguous(span, times(), format!("{last}` at the time `{}", next.first)));
            }
            _ => {}
        }
        self.depth.join(start)?;
        factors.append(next);
        Ok(())
    }

    pub fn factor(&mut self) -> Result<Factors, SyntaxError> {
        if let Some(rate) = self.slashed_rate()? {
            return Ok(rate.into());
        }
        if let Some(symbol) = self.symbol()? {
            return self.named(symbol);
        }
        let start = self.span();
        let base = match self.peek().clone() {
            Mark::Digit(_) | Mark::Plain(Token::Dot) => self.number()?,
            Mark::Open(Fence::Group) => self.group()?,
            Mark::Open(_) | Mark::Bar => self.bracket()?,
            Mark::Command(Command::Fraction) => self.fraction()?,
            Mark::Command(Command::Root) => self.root()?,
            Mark::Command(Command::Integral) => self.nested(Self::integral)?,
            Mark::Command(Command::Function(function)) => {
                self.advance();
                return Ok(self.function(function, start, None)?.into());
            }
            Mark::Command(Command::Accent(_) | Command::Dot) => {
                return Err(SyntaxError::new(start, "an accent goes on one letter, as part of a name"));
            }
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        Ok(self.with_power(base, start)?.into())
    }

    pub fn with_power(&mut self, base: Expr, start: Span) -> Parsed {
        let Some(marks) = self.skip_superscript()? else { return Ok(base) };
        let exponent = self.exponent(marks)?;
        Ok(tree::binary(Operator::Power, base, exponent, self.since(start)))
    }

    pub fn skip_superscript(&mut self) -> Result<Option<Range<usize>>, SyntaxError> {
        self.eat(&CARET).then(|| self.skip_script("^")).transpose()
    }

    /// Without braces TeX takes one character, where a person may have meant the whole number.
    pub fn skip_script(&mut self, sign: &str) -> Result<Range<usize>, SyntaxError> {
        let (first, marks) = (self.at, self.skip_argument()?);
        let goes_on = |at: usize| self.gap_at(at) == Gap::None && matches!(self.mark_at(at), Mark::Digit(_));
        let has_point = self.peek() == &Mark::Plain(Token::Dot) && goes_on(self.at + 1);
        match self.mark_at(first) {
            Mark::Digit(digit) if goes_on(self.at) || has_point => {
                let span = self.span_at(first).to(self.span_at(self.at + usize::from(has_point)));
                let written = self.written(span);
                Err(ambiguous(span, format!("{sign}{{{written}}}"), format!("{sign}{{{digit}}}{}", &written[1..]))
                    .with_help("put braces around the whole number"))
            }
            Mark::Open(fence) if *fence != Fence::Group => Err(needs_braces(self.span_at(first))),
            _ => Ok(marks),
        }
    }

    pub fn exponent(&mut self, marks: Range<usize>) -> Parsed {
        if let (1, Mark::Plain(Token::Operator(Operator::Subtract))) = (marks.len(), self.mark_at(marks.start)) {
            return Err(needs_braces(self.span_at(marks.start)));
        }
        self.in_argument(|latex| latex.apart(marks, Self::quotient))
    }

    pub fn in_argument<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_in_argument, true);
        let inner = rule(self);
        self.is_in_argument = outer;
        inner
    }

    fn quotient(&mut self) -> Parsed {
        let above = self.sum()?;
        if !self.eat(&Mark::Command(Command::Over)) {
            return Ok(above);
        }
        Ok(tree::joined(Operator::Divide, above, self.sum()?))
    }

    pub fn argument(&mut self) -> Parsed {
        let marks = self.skip_argument()?;
        self.apart(marks, Self::quotient)
    }

    /// Braces print nothing, so `{a + b}c` is printed as `a + bc`.
    fn group(&mut self) -> Parsed {
        let (open, inner) = (self.at, self.argument()?);
        let fills_group = inner.span == self.span_at(open + 1).to(self.span_at(self.at - 2));
        let sets_apart = |mark: &Mark| {
            use Token::{Comma, Connective, Operator as Sign, Relation};
            matches!(mark, Mark::Bar | Mark::Plain(Comma | Connective(_) | Relation(_) | Sign(Operator::Add)))
        };
        let before = open.checked_sub(1).map(|before| self.mark_at(before));
        let is_free_before = before.is_none_or(|mark| sets_apart(mark) || matches!(mark, Mark::Open(_)));
        let is_free_after = sets_apart(self.peek())
            || matches!(self.peek(), Mark::Close(_) | Mark::End)
            || self.operator() == Some(Operator::Subtract);
        let is_product = matches!(inner.kind, Kind::Arithmetic(Operator::Multiply, ..));
        let is_loose = tree::is_sum(&inner) && !(is_free_before && is_free_after);
        if fills_group && (is_loose || (is_product && self.peek() == &CARET)) {
            let error = ambiguous(self.since(self.span_at(open)), format!("({inner})"), inner);
            return Err(error.with_help("braces print nothing: write round brackets, or leave the braces out"));
        }
        Ok(inner)
    }

    fn number(&mut self) -> Parsed {
        let start = self.span();
        let is_joined = |latex: &Self| latex.span() == start || latex.gap_at(latex.at) == Gap::None;
        while is_joined(self) && matches!(self.peek(), Mark::Digit(_) | Mark::Plain(Token::Dot)) {
            self.advance();
        }
        let is_signed =
            matches!(self.mark_at(self.at + 1), Mark::Plain(Token::Operator(Operator::Add | Operator::Subtract)));
        let digits = self.at + 1 + usize::from(is_signed);
        let is_digit =
            |latex: &Self, at: usize| matches!(latex.mark_at(at), Mark::Digit(_)) && latex.gap_at(at) == Gap::None;
        if let Mark::Letter(letter @ ('e' | 'E')) = *self.peek()
            && (self.at..digits).all(|at| self.gap_at(at) == Gap::None)
            && is_digit(self, digits)
        {
            let (mantissa, after_letter) = (self.written(self.since(start)), self.span().end);
            self.at = (digits..).find(|at| !is_digit(self, *at)).unwrap_or(digits);
            let span = self.since(start);
            if is_signed && self.vocabulary.role(&letter.to_string()).is_some() {
                let rest = self.written(Span { start: after_letter, ..span });
                return Err(ambiguous(span, self.written(span), format!("{mantissa}*{letter} {rest}")));
            }
        }
        tree::number(self.written(self.since(start)), self.since(start))
    }

    /// What the brackets ahead hold, set apart by commas.
    pub fn bracketed(&mut self) -> Result<Factors, SyntaxError> {
        let fence = if let Mark::Open(fence) = self.peek() { Some(*fence) } else { None };
        let (opened, outer) = (self.advance(), std::mem::replace(&mut self.is_in_bars, fence.is_none()));
        let mut items = Factors::from(self.nested(Self::sum)?);
        while self.eat_token(Token::Comma) {
            items.others.push(self.nested(Self::sum)?);
        }
        self.is_in_bars = outer;
        match self.peek().clone() {
            closing if closing == fence.map_or(Mark::Bar, Mark::Close) => _ = self.advance(),
            Mark::Close(_) => {
                return Err(SyntaxError::new(self.span(), "this bracket does not match the one that is open"));
            }
            Mark::End => return Err(SyntaxError::new(opened, "this bracket is never closed")),
            _ => return self.nested(|latex| Err(latex.unexpected("an operator"))),
        }
        Ok(items)
    }

    fn bracket(&mut self) -> Parsed {
        let (start, is_absolute) = (self.span(), matches!(self.peek(), Mark::Bar | Mark::Open(Fence::Bars)));
        let Factors { first, others } = self.bracketed()?;
        match others.first() {
            Some(second) => {
                Err(SyntaxError::new(second.span, "a comma in brackets separates a function's arguments only")
                    .with_help("write a decimal point in a number, and give each coordinate its own formula"))
            }
            None if is_absolute => Ok(tree::built_in("abs", vec![first], self.since(start))),
            None => Ok(first),
        }
    }

    fn fraction(&mut self) -> Parsed {
        let start = self.advance();
        let (above, below) = (self.skip_argument()?, self.skip_argument()?);
        if let Some(derivative) = self.derivative(above.clone(), below.clone(), start)? {
            return Ok(derivative);
        }
        let (above, below) = (self.apart(above, Self::quotient)?, self.apart(below, Self::quotient)?);
        Ok(tree::binary(Operator::Divide, above, below, self.since(start)))
    }

    fn root(&mut self) -> Parsed {
        let start = self.advance();
        let degree = (self.peek() == &Mark::Open(Fence::Square)).then(|| self.bracket()).transpose()?;
        let (radicand, span) = (self.argument()?, self.since(start));
        let Some(degree) = degree else { return Ok(tree::built_in("sqrt", vec![radicand], span)) };
        let exponent = tree::joined(Operator::Divide, tree::number("1", degree.span)?, degree);
        Ok(tree::binary(Operator::Power, radicand, exponent, span))
    }
}

fn needs_braces(span: Span) -> SyntaxError {
    SyntaxError::new(span, "LaTeX raises or lowers only one character").with_help("put braces around it all: `e^{-x}`")
}
