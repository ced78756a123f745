//! LaTeX that declares a name, or picks one: `\tau^*`, `\dot{x}_1`, `\frac{dS}{dt}`, `f(\lambda)`.

use super::commands::Command;
use super::cursor::Latex;
use super::marks::{Fence, Mark};
use super::symbol::Symbol;
use super::tree::{self, Parsed};
use crate::formula::lexer::Token;
use crate::formula::syntax::{Name, SyntaxError};

impl Latex<'_> {
    pub fn key(&mut self) -> Parsed {
        if let Some(rate) = self.slashed_rate()? {
            return Ok(rate);
        }
        if self.peek() == &Mark::Command(Command::Fraction) {
            return Ok(self.factor()?.product());
        }
        let mut symbol = self.required_symbol()?;
        if symbol.dots + symbol.primes > 0 && symbol.dots < 2 {
            symbol.primes -= usize::from(symbol.dots == 0);
            let state = self.name_of(&symbol)?;
            return self.rate(state);
        }
        let name = self.name_of(&symbol)?;
        if !self.eat(&Mark::Open(Fence::Round)) {
            return Ok(tree::name(&name.text, name.span));
        }
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat_token(Token::Comma) {
            arguments.push(match self.peek() {
                Mark::Digit(_) => self.sum()?,
                _ => self.single_name().map(|name| tree::name(&name.text, name.span))?,
            });
        }
        match self.eat(&Mark::Close(Fence::Round)) {
            true => Ok(tree::call(name.clone(), arguments, self.since(name.span))),
            false => Err(self.unexpected("a closing bracket")),
        }
    }

    fn required_symbol(&mut self) -> Result<Symbol, SyntaxError> {
        self.symbol()?.ok_or_else(|| self.unexpected("a name"))
    }

    pub fn single_name(&mut self) -> Result<Name, SyntaxError> {
        let symbol = self.required_symbol()?;
        self.name_of(&symbol)
    }

    /// The name as it is declared already, or else in its usual spelling.
    fn name_of(&self, symbol: &Symbol) -> Result<Name, SyntaxError> {
        if symbol.dots > 1 {
            return Err(SyntaxError::higher_derivative(symbol.span));
        }
        if symbol.power.is_some() && symbol.index.is_none() {
            return Err(SyntaxError::new(symbol.span, "this is a power, where a name is needed"));
        }
        let subscript = format!("{}{}", symbol.subscript, symbol.index.as_deref().unwrap_or_default());
        let symbol = Symbol { subscript, ..symbol.clone() };
        let usual = symbol.spelled(&symbol.base, symbol.primes);
        let text = match &self.declared(&symbol, &symbol.base, "", symbol.primes)[..] {
            [only] => only.name.clone(),
            _ => usual,
        };
        Ok(Name { text, span: symbol.span })
    }
}
