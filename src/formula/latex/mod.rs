//! LaTeX between `$` signs, read against the declared names. Where it could mean two things, it is refused with both.
//!
//! ```text
//! latex    = sum { (relation | connective | "\pm") sum }
//! sum      = signed { ("+" | "-") signed }
//! signed   = ("+" | "-") signed | adjacent { ("\cdot" | "/") adjacent }
//! adjacent = factor { factor }
//! factor   = (number | letters | symbol | function | fraction | root | integral | bracket) [ "^" argument ]
//! symbol   = { accent } letter { "_" label | "^*" | "'" }
//! ```

mod application;
mod arithmetic;
mod calculus;
mod commands;
mod cursor;
mod functions;
mod key;
mod marks;
mod names;
mod symbol;
mod tree;
mod vocabulary;

pub use vocabulary::{Role, Vocabulary};

use super::lexer::{Bracket, Lexeme, Token};
use super::syntax::{Expr, Kind, Relation, Span, SyntaxError};
use cursor::Latex;
use marks::Mark;
use std::sync::Arc;

/// Where a formula stands.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub vocabulary: Arc<Vocabulary>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    #[default]
    Formula,
    /// A right-hand side, which reads no state at a fixed time.
    Equation,
    /// The key of a map: one name, declared or not, perhaps with arguments or differentiated.
    Key,
}

/// The LaTeX in `text[span]` as tokens that the plain parser takes for one operand.
pub(super) fn lexemes(text: &str, span: Span, setting: &Setting) -> Result<Vec<Lexeme>, SyntaxError> {
    let mut latex = Latex::new(text, marks::scan(text, span)?, setting);
    let mut lexemes = Vec::new();
    loop {
        let operand = if setting.purpose == Purpose::Key { latex.key()? } else { latex.sum()? };
        let after_about = lexemes.last().is_some_and(|last: &Lexeme| last.token == Token::Relation(Relation::About));
        let joiner = match latex.peek() {
            Mark::End => None,
            Mark::Plain(token @ (Token::Relation(_) | Token::Connective(_))) => Some(token.clone()),
            Mark::Plain(Token::PlusMinus) if after_about => Some(Token::PlusMinus),
            _ => return Err(latex.unexpected("an operator")),
        };
        lexemes.push(operand_token(operand));
        let Some(token) = joiner else { break };
        lexemes.push(Lexeme { token, span: latex.advance() });
    }
    if lexemes.len() > 1 {
        lexemes.insert(0, Lexeme { token: Token::Open(Bracket::Round), span: Span { end: span.start, ..span } });
        lexemes.push(Lexeme { token: Token::Close(Bracket::Round), span: Span { start: span.end, ..span } });
    }
    Ok(lexemes)
}

/// A name stays a name, so that `$E^*$.x` and `f($\tau$ = 2)` can be written.
fn operand_token(operand: Expr) -> Lexeme {
    let span = operand.span;
    match operand.kind {
        Kind::Name(name) => Lexeme { token: Token::Name(name), span },
        _ => Lexeme { token: Token::Operand(Box::new(operand)), span },
    }
}
