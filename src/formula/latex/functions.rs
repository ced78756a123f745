//! `\sin`, `\ln` and the like, with or without brackets.

use super::arithmetic::{CARET, Factors};
use super::commands::{self, Command};
use super::cursor::Latex;
use super::marks::{Fence, Gap, Mark};
use super::tree::{self, Parsed, ambiguous};
use crate::formula::lexer::Token;
use crate::formula::syntax::{Expr, Name, Operator, Span, SyntaxError};

impl Latex<'_> {
    /// What follows the name of a function; `power` is one that was written on the name.
    pub fn function(&mut self, function: &'static str, start: Span, mut power: Option<Expr>) -> Parsed {
        let base = self.eat(&Mark::Subscript).then(|| self.subscript(function, start)).transpose()?.flatten();
        if let Some(marks) = self.skip_superscript()? {
            power = Some(self.exponent(marks)?);
        }
        let call = |arguments, span| {
            let call = tree::call(Name { text: function.to_owned(), span: start }, arguments, span);
            let divisor = base.clone().map(|base| tree::built_in("log", vec![base], span));
            divisor.into_iter().fold(call, |call, divisor| tree::binary(Operator::Divide, call, divisor, span))
        };
        let (arguments, outer_power) = self.in_argument(|latex| -> Result<_, SyntaxError> {
            if latex.bracket_ahead().is_some() {
                return latex.bracket_with_power().map(|(inside, power)| (inside.into_vec(), power));
            }
            let argument = match latex.is_lone_group() {
                true => latex.argument()?,
                false => latex.nested(|latex| latex.bare_argument(function, start))?,
            };
            Ok((vec![argument], None))
        })?;
        let span = self.since(start);
        if let ([argument], Some(_)) = (&arguments[..], &outer_power) {
            let of_argument = call(vec![tree::raised(argument.clone(), outer_power.clone())], span);
            return Err(ambiguous(span, tree::raised(call(arguments, span), outer_power), of_argument));
        }
        let value = call(arguments.clone(), span);
        if power.as_ref().is_some_and(|power| power.to_string() == "-1") {
            let inverse = tree::built_in(&format!("arc{function}"), arguments, span);
            return Err(ambiguous(span, inverse, format!("1/{value}")));
        }
        Ok(Expr { span, ..tree::raised(tree::raised(value, power), outer_power) })
    }

    /// Whether braces are ahead that hold all of the argument.
    fn is_lone_group(&mut self) -> bool {
        let before = self.at;
        let is_group = self.peek() == &Mark::Open(Fence::Group) && self.skip_argument().is_ok();
        let goes_on =
            (self.starts_factor() && !self.starts_function()) || [CARET, Mark::Subscript].contains(self.peek());
        self.at = before;
        is_group && !goes_on
    }

    /// The base of a logarithm; or the `t \to \infty` under a limit, which says nothing new.
    fn subscript(&mut self, function: &str, start: Span) -> Result<Option<Expr>, SyntaxError> {
        let marks = self.skip_script("_")?;
        let written = marks.clone().map(|at| self.mark_at(at));
        let mut written = written.filter(|mark| **mark != Mark::Plain(Token::Operator(Operator::Add)));
        let to_infinity =
            [Mark::Letter('t'), Mark::Command(Command::Label("to")), Mark::Command(Command::Label("inf"))];
        match function {
            "log" => self.apart(marks, Self::sum).map(Some),
            "limsup" | "liminf" if written.clone().eq(&to_infinity) || written.by_ref().eq(&to_infinity[..1]) => {
                Ok(None)
            }
            _ => Err(SyntaxError::new(self.since(start), format!("`{function}` cannot be read with this subscript"))
                .with_help("over a span of time, write `max_over(f, t0, t1)` or `min_over(f, t0, t1)`")),
        }
    }

    fn starts_function(&self) -> bool {
        self.is_function_at(self.at)
    }

    fn is_function_at(&self, position: usize) -> bool {
        match self.mark_at(position) {
            Mark::Word(word) => commands::function(word).is_some(),
            mark => matches!(mark, Mark::Command(Command::Function(_))),
        }
    }

    /// By custom `\cos \omega\tau` is the cosine of the product, which ends at the next function. Custom goes no further.
    fn bare_argument(&mut self, function: &str, start: Span) -> Parsed {
        let is_angle = matches!(function, "sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh");
        let mut factors = self.factor()?;
        let mut before_space = None;
        while self.starts_factor() && !self.starts_function() {
            if self.gap_at(self.at) >= Gap::Thin {
                before_space.get_or_insert(factors.others.len());
            }
            self.extend(&mut factors)?;
        }
        let is_simple = |factor: &Expr| is_angle && factor.as_name().is_some() && !self.reads_state(factor);
        let doubtful = factors.others.iter().position(|factor| !is_simple(factor));
        let of = |argument: Expr| tree::built_in(function, vec![argument], start);
        if let Some(count) = doubtful.into_iter().chain(before_space).min() {
            let whole = of(tree::product(factors.first.clone(), factors.others.clone()));
            let outside = factors.others.split_off(count);
            return Err(ambiguous(self.since(start), whole, tree::product(of(factors.product()), outside)));
        }
        let operator = match self.peek() {
            _ if self.is_function_at(self.at + 1) => return Ok(factors.product()),
            Mark::Plain(Token::Operator(operator @ (Operator::Multiply | Operator::Divide))) => *operator,
            Mark::Star => Operator::Multiply,
            _ => return Ok(factors.product()),
        };
        self.advance();
        let (argument, next) = (factors.product(), self.factor().map(Factors::product)?);
        let inside = of(tree::joined(operator, argument.clone(), next.clone()));
        Err(ambiguous(self.since(start), inside, tree::joined(operator, of(argument), next)))
    }
}
