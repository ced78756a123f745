//! A letter with all that is written on it, before it is looked up.

use super::arithmetic::CARET;
use super::commands::Command;
use super::cursor::Latex;
use super::marks::{Fence, Gap, Mark};
use crate::formula::lexer::{self, Token};
use crate::formula::syntax::{Operator, Span, SyntaxError};
use std::ops::Range;

const LONGEST_RUN: usize = 40;

#[derive(Clone, Default)]
pub struct Symbol {
    pub base: String,
    pub form: Form,
    pub subscript: String,
    /// The words for its accents and stars.
    pub marks: Vec<&'static str>,
    pub primes: usize,
    pub dots: usize,
    /// The marks of its superscript, if that may be a power.
    pub power: Option<Range<usize>>,
    /// The superscript as part of a name, if it may be one: the 1 of `R_0^1`.
    pub index: Option<String>,
    pub span: Span,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    #[default]
    Single,
    /// Upright, so that `e` and `i` are the constants.
    Word,
    /// Letters side by side, of which only the last name carries what is written on them.
    Run,
}

type Found = Result<Option<Symbol>, SyntaxError>;

impl Latex<'_> {
    /// Takes the symbol ahead, if there is one.
    pub fn symbol(&mut self) -> Found {
        let before = self.at;
        let symbol = match self.bare_symbol()? {
            Some(symbol) => Some(self.with_scripts(symbol)?),
            None => None,
        };
        if symbol.is_none() {
            self.at = before;
        }
        Ok(symbol)
    }

    fn bare_symbol(&mut self) -> Found {
        let span = self.span();
        let single = |base: String, form| Some(Symbol { base, form, span, ..Symbol::default() });
        let mark = self.peek().clone();
        self.at += 1;
        Ok(match mark {
            Mark::Letter(_) => {
                let is_letter = |at: &usize| matches!(self.mark_at(*at), Mark::Letter(_) | Mark::Digit(_));
                let length = (self.at..).take_while(|at| is_letter(at) && self.gap_at(*at) == Gap::None).count();
                self.at += length;
                if length >= LONGEST_RUN {
                    let message = format!("the LaTeX passes the limit of {LONGEST_RUN} letters in a row");
                    return Err(SyntaxError::new(self.since(span), message));
                }
                let letters = self.written(self.since(span));
                if !matches!(lexer::word(letters), Token::Name(_)) {
                    let message =
                        format!("ambiguous LaTeX: `{letters}` can be read as a word or as a product of letters");
                    return Err(SyntaxError::new(self.since(span), message)
                        .with_help("write the word outside the `$` signs, or put a space between the factors"));
                }
                single(letters.to_owned(), if length == 0 { Form::Single } else { Form::Run })
            }
            Mark::Named(name) => single(name, Form::Single),
            Mark::Word(word) => single(word, Form::Word),
            // The usual way to a script R for a reproduction number.
            Mark::Command(Command::Function("re")) if self.peek() == &Mark::Subscript => {
                single("R".into(), Form::Single)
            }
            Mark::Command(Command::Accent(word)) => self.accented()?.map(|mut symbol| {
                symbol.marks.push(word);
                Symbol { span, ..symbol }
            }),
            Mark::Command(Command::Dot) => {
                self.accented()?.map(|symbol| Symbol { dots: symbol.dots + 1, span, ..symbol })
            }
            Mark::Open(Fence::Group) => {
                let inner = self.nested(Self::symbol)?.filter(|inner| inner.form != Form::Run && inner.power.is_none());
                // `{a_1}^2` is a way to say that the 2 is a power.
                let inner = inner.filter(|_| self.eat(&Mark::Close(Fence::Group)));
                inner.map(|inner| Symbol { span, index: Some(String::new()), ..inner })
            }
            _ => None,
        })
    }

    /// Without braces an accent takes one letter.
    fn accented(&mut self) -> Found {
        if let Mark::Letter(letter) = *self.peek() {
            return Ok(Some(Symbol { base: letter.to_string(), span: self.advance(), ..Symbol::default() }));
        }
        Ok(self.nested(Self::bare_symbol)?.map(|symbol| Symbol { index: None, ..symbol }))
    }

    fn with_scripts(&mut self, mut symbol: Symbol) -> Result<Symbol, SyntaxError> {
        let is_sealed = symbol.index.take().is_some();
        let mut may_be_index = None;
        loop {
            if self.eat_token(Token::Prime) {
                symbol.primes += 1;
            } else if self.eat(&Mark::Subscript) {
                let marks = self.skip_script("_")?;
                let label = self.label(marks.clone()).filter(|label| !label.is_empty());
                let span = self.span_at(marks.start).to(self.span_at(marks.end.max(marks.start + 1) - 1));
                let unnamed =
                    || SyntaxError::new(span, "a subscript is part of a name, so it holds letters and digits");
                symbol.subscript.push_str(&label.ok_or_else(unnamed)?);
            } else if self.peek() == &CARET && symbol.power.is_none() {
                let marks = self.skip_superscript()?.unwrap_or_default();
                symbol.power = self.raised_marks(marks, &mut symbol);
                may_be_index = symbol.power.clone().filter(|_| !is_sealed);
            } else {
                break;
            }
        }
        symbol.index = may_be_index.and_then(|marks| self.index(marks, !symbol.subscript.is_empty()));
        Ok(Symbol { span: self.since(symbol.span), ..symbol })
    }

    /// Moves the stars and primes of a superscript to the symbol, and gives the rest: the 2 of `I^{*2}`.
    fn raised_marks(&self, mut marks: Range<usize>, symbol: &mut Symbol) -> Option<Range<usize>> {
        let is_braced = self.mark_at(marks.end) == &Mark::Close(Fence::Group) && self.at > marks.end;
        let first = marks.start;
        while !marks.is_empty() {
            match self.mark_at(marks.start) {
                Mark::Star => symbol.marks.push("star"),
                Mark::Plain(Token::Prime) => symbol.primes += 1,
                Mark::Command(Command::Label("dagger")) => symbol.marks.push("dagger"),
                Mark::Plain(Token::Operator(Operator::Add)) if marks.len() == 1 => symbol.marks.push("plus"),
                Mark::Plain(Token::Operator(Operator::Subtract))
                    if marks.len() == 1 && (is_braced || symbol.base != "e") =>
                {
                    symbol.marks.push("minus");
                }
                mark => {
                    marks.start += usize::from(marks.start > first && mark == &CARET);
                    return Some(marks);
                }
            }
            marks.start += 1;
        }
        None
    }

    /// Digits on a bare letter are always a power: nobody writes `a^2` for `a2`.
    fn index(&self, marks: Range<usize>, has_subscript: bool) -> Option<String> {
        let is_plain = |at| {
            use Mark::{Close, Command as Word, Digit, Letter, Open};
            let is_text = matches!(self.mark_at(at), Letter(_) | Digit(_) | Mark::Word(_) | Word(Command::Function(_)));
            is_text
                || matches!(self.mark_at(at), Open(Fence::Round | Fence::Group) | Close(Fence::Round | Fence::Group))
        };
        let is_number = marks.clone().all(|at| matches!(self.mark_at(at), Mark::Digit(_)));
        self.label(marks.clone()).filter(|_| marks.clone().all(is_plain) && (has_subscript || !is_number))
    }

    fn label(&self, marks: Range<usize>) -> Option<String> {
        let is_sign = marks.len() == 1;
        let mut label = String::new();
        for at in marks {
            match self.mark_at(at) {
                Mark::Letter(c) | Mark::Digit(c) => label.push(*c),
                Mark::Named(word) | Mark::Word(word) => label.push_str(word),
                Mark::Command(Command::Function(word) | Command::Label(word)) => label.push_str(word),
                Mark::Star => label.push_str("star"),
                Mark::Plain(Token::Operator(Operator::Add)) if is_sign => label.push_str("plus"),
                Mark::Plain(Token::Operator(Operator::Subtract)) if is_sign => label.push_str("minus"),
                Mark::Open(Fence::Group | Fence::Round) | Mark::Close(Fence::Group | Fence::Round) => {}
                Mark::Subscript | Mark::Plain(Token::Comma | Token::Operator(Operator::Power)) => {}
                _ => return None,
            }
        }
        Some(label)
    }
}
