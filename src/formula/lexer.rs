//! Text to tokens, with the symbols that people type or paste.

use super::latex::{self, Role, Setting, Vocabulary};
use super::symbols::{canonical, continues_name, starts_name, superscript_digit};
use super::syntax::{Connective, Expr, Literal, Operator, Relation, Span, SyntaxError};
use crate::numeric::decimal::Decimal;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Literal),
    Name(String),
    /// What stood between `$` signs.
    Operand(Box<Expr>),
    /// LaTeX that is not read yet.
    Latex,
    Operator(Operator),
    Relation(Relation),
    Connective(Connective),
    Not,
    PlusMinus,
    Assign,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Dot,
    Prime,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bracket {
    Round,
    Square,
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
}

/// Longer spellings come before their prefixes.
const SYMBOLS: &[(&[&str], Token)] = &[
    (&["**", "^"], Token::Operator(Operator::Power)),
    (&["±", "+/-"], Token::PlusMinus),
    (&["+"], Token::Operator(Operator::Add)),
    (&["-", "−", "–", "‐", "‑"], Token::Operator(Operator::Subtract)),
    (&["*", "·", "⋅", "×", "∗", "∙"], Token::Operator(Operator::Multiply)),
    (&["/", "÷", "∕"], Token::Operator(Operator::Divide)),
    (&["<=", "≤", "⩽"], Token::Relation(Relation::AtMost)),
    (&[">=", "≥", "⩾"], Token::Relation(Relation::AtLeast)),
    (&["<"], Token::Relation(Relation::Less)),
    (&[">"], Token::Relation(Relation::Greater)),
    (&["=="], Token::Relation(Relation::Equal)),
    (&["!=", "≠"], Token::Relation(Relation::Unequal)),
    (&["~", "≈"], Token::Relation(Relation::About)),
    (&["∧"], Token::Connective(Connective::And)),
    (&["∨"], Token::Connective(Connective::Or)),
    (&["⇒", "⟹"], Token::Connective(Connective::Implies)),
    (&["⇔", "⟺"], Token::Connective(Connective::Iff)),
    (&["¬"], Token::Not),
    (&["="], Token::Assign),
    (&["("], Token::Open(Bracket::Round)),
    (&[")"], Token::Close(Bracket::Round)),
    (&["["], Token::Open(Bracket::Square)),
    (&["]"], Token::Close(Bracket::Square)),
    (&[","], Token::Comma),
    (&["."], Token::Dot),
    (&["'", "′", "’", "‘", "\u{307}"], Token::Prime),
];

pub fn tokenize(text: &str, setting: &Setting) -> Result<Vec<Lexeme>, SyntaxError> {
    let plain = plain_tokens(text)?;
    if plain.iter().all(|lexeme| lexeme.token != Token::Latex) {
        return Ok(plain);
    }
    let setting = Setting { vocabulary: Arc::new(with_running_variables(&plain, &setting.vocabulary)), ..*setting };
    let mut lexemes = Vec::new();
    for lexeme in plain {
        match lexeme.token {
            Token::Latex => lexemes.extend(latex::lexemes(text, lexeme.span, &setting)?),
            _ => lexemes.push(lexeme),
        }
    }
    Ok(lexemes)
}

/// The `z` of `solve($z^2 = az$, z, 0, 1)` is declared nowhere else.
fn with_running_variables(lexemes: &[Lexeme], outer: &Arc<Vocabulary>) -> Vocabulary {
    let mut vocabulary = Vocabulary::within(outer);
    for [before, name, after] in lexemes.array_windows() {
        if let (Token::Comma, Token::Name(name), Token::Comma | Token::Close(_)) =
            (&before.token, &name.token, &after.token)
            && outer.role(name).is_none()
        {
            vocabulary.declare(name, Role::Constant);
        }
    }
    vocabulary
}

fn plain_tokens(text: &str) -> Result<Vec<Lexeme>, SyntaxError> {
    let mut lexemes = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let span_of = |length: usize| Span { start, end: start + length };
        if first.is_whitespace() || matches!(first, '\u{200b}' | '\u{feff}') {
            start += first.len_utf8();
            continue;
        }
        if first == '$' {
            let signs = if rest.starts_with("$$") { "$$" } else { "$" };
            let unclosed = || SyntaxError::new(span_of(signs.len()), format!("this `{signs}` is never closed"));
            let length = rest[signs.len()..].find(signs).ok_or_else(unclosed)?;
            let span = Span { start: start + signs.len(), end: start + signs.len() + length };
            lexemes.push(Lexeme { token: Token::Latex, span });
            start = span.end + signs.len();
            continue;
        }
        let (token, length) = if let Some(length) = number_length(rest) {
            (Token::Number(literal(&rest[..length], span_of(length))?), length)
        } else if starts_name(first) {
            let length = prefix_length(rest, continues_name);
            (word(&rest[..length]), length)
        } else if first == '⁻' || superscript_digit(first).is_some() {
            let length = prefix_length(rest, |c| c == '⁻' || superscript_digit(c).is_some());
            lexemes.push(Lexeme { token: Token::Operator(Operator::Power), span: span_of(length) });
            if first == '⁻' {
                lexemes.push(Lexeme { token: Token::Operator(Operator::Subtract), span: span_of(length) });
            }
            let digits = rest[..length].strip_prefix('⁻').unwrap_or(&rest[..length]).chars().map(superscript_digit);
            let not_whole =
                || SyntaxError::new(span_of(length), "only a whole number can be raised like this: write `^(...)`");
            let digits =
                digits.collect::<Option<String>>().filter(|digits| !digits.is_empty()).ok_or_else(not_whole)?;
            (Token::Number(literal(&digits, span_of(length))?), length)
        } else {
            let unknown = || SyntaxError::new(span_of(first.len_utf8()), unknown_character(first));
            symbol(rest).ok_or_else(unknown)?
        };
        lexemes.push(Lexeme { token, span: span_of(length) });
        start += length;
    }
    lexemes.push(Lexeme { token: Token::End, span: Span { start, end: start } });
    Ok(lexemes)
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> Option<usize> {
    let digits_from = |at: usize| at + prefix_length(&text[at..], |c| c.is_ascii_digit());
    let whole = digits_from(0);
    let mut end = if text[whole..].starts_with('.') { digits_from(whole + 1) } else { whole };
    if whole == 0 && end <= 1 {
        return None;
    }
    if let Some(exponent) = text[end..].strip_prefix(['e', 'E']) {
        let unsigned = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
        if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            end = digits_from(text.len() - unsigned.len());
        }
    }
    Some(end)
}

pub fn literal(text: &str, span: Span) -> Result<Literal, SyntaxError> {
    let text = text.replace('−', "-");
    match Decimal::parse(&text) {
        Some(decimal) => Ok(Literal { text, decimal }),
        None if text.parse::<f64>().is_err() => Err(SyntaxError::new(span, "this is not a number")),
        None => Err(SyntaxError::new(span, "this number is out of range: the limits are 1e308 and 400 decimal places")),
    }
}

pub fn word(text: &str) -> Token {
    match text {
        "and" => Token::Connective(Connective::And),
        "or" => Token::Connective(Connective::Or),
        "implies" => Token::Connective(Connective::Implies),
        "iff" => Token::Connective(Connective::Iff),
        "not" => Token::Not,
        _ => Token::Name(canonical(text)),
    }
}

pub fn symbol(text: &str) -> Option<(Token, usize)> {
    SYMBOLS.iter().find_map(|(spellings, token)| {
        spellings.iter().find(|spelling| text.starts_with(**spelling)).map(|spelling| (token.clone(), spelling.len()))
    })
}

fn unknown_character(c: char) -> String {
    let advice = match c {
        '&' => ": write `and`",
        '|' => ": write `or`, or `abs(x)` for an absolute value",
        '!' => ": write `not`",
        '{' | '}' => ": group with round or square brackets",
        '%' => ": write a percentage as a fraction",
        '√' => ": write `sqrt(x)`",
        '∞' => ": ranges and formulas must be finite",
        '"' | '“' | '”' => ": put quotes around the whole formula, or none",
        '\\' => ": put LaTeX between `$` signs",
        _ => "",
    };
    format!(
        "`{}` has no meaning in a formula{advice}",
        if matches!(c, '\\' | '"') { c.to_string() } else { c.escape_debug().to_string() }
    )
}
