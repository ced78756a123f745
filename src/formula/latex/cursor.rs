//! A position among the marks of a formula.

use super::commands::Command;
use super::marks::{Fence, Gap, Mark, Piece};
use super::tree::Parsed;
use super::{Purpose, Setting, Vocabulary};
use crate::formula::depth::Depth;
use crate::formula::lexer::Token;
use crate::formula::syntax::{Span, SyntaxError};
use std::sync::Arc;

pub struct Latex<'a> {
    text: &'a str,
    pieces: Vec<Piece>,
    pub at: usize,
    /// The marks from here on are out of sight.
    end: usize,
    pub depth: Depth,
    pub vocabulary: Arc<Vocabulary>,
    pub purpose: Purpose,
    /// The next `|` closes an absolute value.
    pub is_in_bars: bool,
    /// In an exponent or a function's argument.
    pub is_in_argument: bool,
}

impl<'a> Latex<'a> {
    pub fn new(text: &'a str, pieces: Vec<Piece>, setting: &Setting) -> Self {
        Self {
            text,
            end: pieces.len() - 1,
            pieces,
            at: 0,
            depth: Depth::default(),
            vocabulary: setting.vocabulary.clone(),
            purpose: setting.purpose,
            is_in_bars: false,
            is_in_argument: false,
        }
    }

    pub fn mark_at(&self, position: usize) -> &Mark {
        if position < self.end { &self.pieces[position].mark } else { &Mark::End }
    }

    pub fn span_at(&self, position: usize) -> Span {
        self.pieces[position.min(self.end)].span
    }

    pub fn gap_at(&self, position: usize) -> Gap {
        self.pieces[position.min(self.end)].gap
    }

    pub fn peek(&self) -> &Mark {
        self.mark_at(self.at)
    }

    pub fn span(&self) -> Span {
        self.span_at(self.at)
    }

    pub fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.span_at(self.at.saturating_sub(1)).end.max(start.end) }
    }

    pub fn written(&self, span: Span) -> &'a str {
        &self.text[span.start..span.end]
    }

    /// Steps over one mark, and gives its span.
    pub fn advance(&mut self) -> Span {
        self.at += 1;
        self.span_at(self.at - 1)
    }

    pub fn eat(&mut self, mark: &Mark) -> bool {
        let found = self.peek() == mark;
        self.at += usize::from(found);
        found
    }

    pub fn eat_token(&mut self, token: Token) -> bool {
        self.eat(&Mark::Plain(token))
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T, SyntaxError>) -> Result<T, SyntaxError> {
        self.depth.enter(self.span())?;
        let inner = rule(self);
        self.depth.leave();
        inner
    }

    /// Reads `marks`, all of them, by `rule`, and comes back.
    pub fn apart(&mut self, marks: std::ops::Range<usize>, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = (self.at, self.end, self.is_in_bars);
        (self.at, self.end, self.is_in_bars) = (marks.start, marks.end, false);
        let inner = self.nested(rule).and_then(|inner| match self.peek() {
            Mark::End => Ok(inner),
            _ => Err(self.unexpected("an operator")),
        });
        (self.at, self.end, self.is_in_bars) = outer;
        inner
    }

    /// Steps over the argument of a command or a script, which is one mark or a group, and gives its marks.
    pub fn skip_argument(&mut self) -> Result<std::ops::Range<usize>, SyntaxError> {
        let start = self.at;
        match self.peek() {
            Mark::End | Mark::Close(_) => Err(self.unexpected("an argument")),
            Mark::Open(Fence::Group) => {
                let mut open = 0;
                let close = (start..self.end).find(|position| {
                    open += isize::from(self.pieces[*position].mark == Mark::Open(Fence::Group));
                    open -= isize::from(self.pieces[*position].mark == Mark::Close(Fence::Group));
                    open == 0
                });
                let close = close.ok_or_else(|| SyntaxError::new(self.span(), "this brace is never closed"))?;
                self.at = close + 1;
                Ok(start + 1..close)
            }
            _ => {
                self.at += 1;
                Ok(start..self.at)
            }
        }
    }

    pub fn unexpected(&self, wanted: &str) -> SyntaxError {
        let is_digit = |position: usize| matches!(self.mark_at(position), Mark::Digit(_));
        let error = |message: &str| SyntaxError::new(self.span(), message);
        match self.peek() {
            Mark::Plain(Token::Comma) if self.at > 0 && is_digit(self.at - 1) && is_digit(self.at + 1) => {
                SyntaxError::decimal_comma(self.span())
            }
            Mark::Plain(Token::Comma) => {
                error("a comma ends the formula here").with_help("paste one formula, or join conditions with `and`")
            }
            Mark::Plain(Token::PlusMinus) => error("ambiguous LaTeX: `\\pm` can be read as `+` or as `-`")
                .with_help("write the formula once for each sign; a tolerance goes with `\\approx`"),
            Mark::Plain(Token::Relation(_) | Token::Connective(_)) if self.depth.nesting > 0 => {
                error("LaTeX brackets hold a number, not a condition")
                    .with_help("put the brackets outside the `$` signs: `always($x > 0$)`")
            }
            Mark::Command(Command::Label("inf")) => error("formulas must be finite, so `\\infty` has no value"),
            Mark::Close(_) if self.depth.nesting == 0 => error("this bracket closes nothing"),
            Mark::End => error(&format!("the LaTeX ends where {wanted} should follow")),
            _ => error(&format!("expected {wanted} here")),
        }
    }
}
