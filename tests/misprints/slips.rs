//! Misprints, made on the printed row of symbols.

use crate::tokens::{closing, is_name, is_number};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    Sign,
    Symbol,
    LostFactor,
    ExtraFactor,
    LostTerm,
    ExtraTerm,
    Exponent,
    Constant,
    Bracket,
    ReversedInequality,
    /// No misprint: the same value, reached through heavy cancellation.
    Rewriting,
}

use Slip::*;

pub const OF_IDENTITIES: [Slip; 10] =
    [Sign, Symbol, LostFactor, ExtraFactor, LostTerm, ExtraTerm, Exponent, Constant, Bracket, Rewriting];

pub struct Row<'r> {
    pub tokens: &'r [String],
    /// What a wrong or extra symbol is.
    pub stray: &'r str,
}

impl Row<'_> {
    /// Every way to make this slip.
    pub fn with(&self, slip: Slip) -> Vec<String> {
        (0..self.tokens.len()).flat_map(|at| self.at(slip, at)).collect()
    }

    fn token(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", String::as_str)
    }

    fn replaced(&self, span: Range<usize>, by: &str) -> String {
        format!("{} {by} {}", self.tokens[..span.start].join(" "), self.tokens[span.end..].join(" "))
    }

    /// The end of the symbol, call or bracket that starts at `at`.
    fn unit_end(&self, at: usize) -> Option<usize> {
        match (self.token(at), self.token(at + 1)) {
            ("(", _) if !is_name(self.token(at.wrapping_sub(1))) => Some(closing(self.tokens, at)? + 1),
            (name, "(") if is_name(name) => Some(closing(self.tokens, at + 1)? + 1),
            (own, _) => (is_name(own) || is_number(own)).then_some(at + 1),
        }
    }

    /// The end of the units that start at `at` and are joined by any of `operators`.
    fn run_end(&self, at: usize, operators: &[&str]) -> Option<usize> {
        let end = self.unit_end(at)?;
        if operators.contains(&self.token(end)) { self.run_end(end + 1, operators) } else { Some(end) }
    }

    fn at(&self, slip: Slip, at: usize) -> Vec<String> {
        let (own, before, stray) = (self.token(at), self.token(at.wrapping_sub(1)), self.stray);
        let is_relation = |token: &String| token.contains(['=', '<', '>']);
        let opens_condition =
            own == "(" && closing(self.tokens, at).is_some_and(|end| self.tokens[at..end].iter().any(is_relation));
        if opens_condition || self.token(at + 1) == "=" {
            return Vec::new();
        }
        let one = |text: &str| Some(self.replaced(at..at + 1, text));
        let insert = |at: Option<usize>, text: &str| at.map(|at| self.replaced(at..at, text));
        let (unit, factor, term) = (self.unit_end(at), self.run_end(at, &["^"]), self.run_end(at, &["^", "*", "/"]));
        let starts_term = !["*", "/", "^"].contains(&before);
        let is_symbol = is_name(own) && unit == Some(at + 1);
        let is_first = |end: usize, next: &str| starts_term && self.token(end) == next;
        let made = match (slip, own) {
            (Sign, "+") => one("-"),
            (Sign, "-") => one(if is_name(before) || is_number(before) || before == ")" { "+" } else { "" }),
            (Symbol, _) if is_symbol => one(stray),
            (LostFactor, _) => factor.and_then(|end| match before {
                "*" | "/" => Some(self.replaced(at - 1..end, "")),
                _ => is_first(end, "*").then(|| self.replaced(at..end + 1, "")),
            }),
            (ExtraFactor, _) if before != "^" => insert(factor, &format!("* {stray}")),
            (LostTerm, _) => term.and_then(|end| match before {
                "+" | "-" => Some(self.replaced(at - 1..end, "")),
                _ => is_first(end, "+").then(|| self.replaced(at..end + 1, "")),
            }),
            (ExtraTerm, _) if starts_term => insert(term, &format!("{} {stray}", ["+", "-"][at % 2])),
            (Exponent, "2") if before == "^" => return vec![self.replaced(at - 1..at + 1, ""), one("3").unwrap()],
            (Exponent, _) if before == "^" => own.parse::<u32>().ok().and_then(|n| one(&n.abs_diff(1).to_string())),
            (Exponent, _) if unit == factor && !is_number(own) => insert(unit, "^ 2"),
            (Constant, _) if before != "^" => {
                own.parse::<u32>().ok().and_then(|n| one(&(n + 1 + at as u32 % 2).to_string()))
            }
            (Bracket, "(") => return self.brackets(at),
            (ReversedInequality, "<" | "<=") => one(&own.replace('<', ">")),
            (ReversedInequality, ">" | ">=") => one(&own.replace('>', "<")),
            (Rewriting, _) if is_symbol => one(&format!("( {own} + 1e7 - 1e7 )")),
            _ => None,
        };
        made.into_iter().collect()
    }

    /// The pair is lost, or it closes one term or factor early or late.
    fn brackets(&self, open: usize) -> Vec<String> {
        let Some(close) = closing(self.tokens, open) else { return Vec::new() };
        let closed_at = |end: usize| {
            let mut tokens = self.tokens.to_vec();
            tokens.remove(close);
            tokens.insert(if end > close { end - 1 } else { end }, ")".to_owned());
            tokens.join(" ")
        };
        let is_last = |at: &usize| {
            ["+", "-"].contains(&self.token(*at))
                && self.run_end(at + 1, &["^", "*", "/"]) == Some(close)
                && *at > open + 1
        };
        let late = match self.token(close + 1) {
            "+" | "-" => self.run_end(close + 2, &["^", "*", "/"]),
            "*" | "/" => self.run_end(close + 2, &["^"]),
            _ => None,
        };
        let inner = self.tokens[open + 1..close].join(" ");
        let lost = self.unit_end(open).map(|end| self.replaced(open..end, &inner));
        (open..close).find(is_last).into_iter().chain(late).map(closed_at).chain(lost).collect()
    }
}
