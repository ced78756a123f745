//! Which declared names a symbol, or a run of letters, can stand for.

use super::commands;
use super::cursor::Latex;
use super::marks::Mark;
use super::symbol::{Form, Symbol};
use super::tree::{self, ambiguous};
use super::vocabulary::Role;
use crate::formula::symbols::GREEK;
use crate::formula::syntax::{Expr, Span, SyntaxError};
use std::fmt::{self, Display, Formatter};

#[derive(Clone, PartialEq)]
pub struct Meant {
    pub name: String,
    pub sort: Sort,
    /// The superscript is part of the name.
    pub has_index: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Declared(Role),
    Rate,
    Elementary(&'static str),
    Euler,
    Imaginary,
    /// Left for whoever resolves the names to report.
    Unknown,
}

/// The plain names at the start of a run, and the last one, which carries the scripts.
#[derive(Clone)]
pub struct Reading {
    pub leading: Vec<Meant>,
    pub last: Meant,
}

impl Meant {
    fn new(name: &str, sort: Sort) -> Self {
        Self { name: name.to_owned(), sort, has_index: false }
    }

    /// As a factor with nothing written on it or after it.
    pub fn alone(&self, span: Span) -> tree::Parsed {
        Ok(match self.sort {
            Sort::Imaginary => {
                tree::built_in("complex", vec![tree::number("0", span)?, tree::number("1", span)?], span)
            }
            Sort::Euler => tree::built_in("exp", vec![tree::number("1", span)?], span),
            _ => tree::name(&self.name, span),
        })
    }
}

impl Display for Reading {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.leading.iter().try_for_each(|meant| write!(f, "{}*", meant.name))?;
        write!(f, "{}{}", self.last.name, if self.last.sort == Sort::Rate { "'" } else { "" })
    }
}

impl Symbol {
    fn is_bare(&self) -> bool {
        self.subscript.is_empty() && self.marks.is_empty() && self.primes + self.dots == 0
    }

    /// A script letter with a subscript is the plain one: `\mathcal{R}_0` is `R0`.
    fn words(&self, primes: usize) -> Vec<&'static str> {
        let marks = self.marks.iter().copied().filter(|mark| *mark != "cal" || self.subscript.is_empty());
        marks.chain(std::iter::repeat_n("prime", primes)).collect()
    }

    /// The name that it declares: `\hat{\tau}_0` is `tau0_hat`, and `I_h^*` is `I_h_star`.
    pub fn spelled(&self, base: &str, primes: usize) -> String {
        let joiner = if self.subscript.starts_with(|c: char| !c.is_ascii_digit()) { "_" } else { "" };
        let marks: String = self.words(primes).iter().flat_map(|word| ["_", word]).collect();
        format!("{}{joiner}{}{marks}", without_variant(base), self.subscript)
    }
}

/// `\varepsilon` is `epsilon`.
fn without_variant(base: &str) -> &str {
    base.strip_prefix("var").filter(|letter| is_greek(letter)).unwrap_or(base)
}

fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|(_, name)| *name == word)
}

impl Latex<'_> {
    /// The declared names for `base` with the symbol's scripts, in any usual order and with any underscores.
    pub fn declared(&self, symbol: &Symbol, base: &str, index: &str, primes: usize) -> Vec<Meant> {
        let (lower, marks) = (format!("{}{index}", symbol.subscript), symbol.words(primes).concat());
        let mut found: Vec<Meant> = Vec::new();
        for spelling in
            [format!("{base}{lower}{marks}"), format!("{base}{marks}{lower}"), format!("{marks}{base}{lower}")]
        {
            // `m_u` is not `mu`, and `ab` is not `a_b`.
            let fits = |name: &str| if spelling == base { name == base } else { !is_greek(name) };
            for (name, role) in self.vocabulary.alike(&spelling).filter(|(name, _)| fits(name)) {
                if found.iter().all(|other| other.name != name) {
                    found.push(Meant {
                        name: name.to_owned(),
                        sort: Sort::Declared(role),
                        has_index: !index.is_empty(),
                    });
                }
            }
        }
        if found.is_empty() && without_variant(base) != base {
            return self.declared(symbol, without_variant(base), index, primes);
        }
        found
    }

    /// All that `base` can be with the symbol's scripts on it.
    fn meanings(&self, symbol: &Symbol, base: &str) -> Vec<Meant> {
        let is_upright = symbol.form == Form::Word && symbol.is_bare();
        let mut found = if symbol.dots > 0 { Vec::new() } else { self.declared(symbol, base, "", symbol.primes) };
        let is_power_of_e = base == "e" && symbol.is_bare() && symbol.power.is_some();
        if let Some(index) = symbol.index.as_ref().filter(|_| symbol.dots == 0 && !is_power_of_e) {
            found.extend(self.declared(symbol, base, index, symbol.primes));
        }
        if symbol.primes + symbol.dots > 0 {
            let primes = symbol.primes - usize::from(symbol.dots == 0);
            let states = self.declared(symbol, base, "", primes).into_iter();
            let changes = |meant: &Meant| matches!(meant.sort, Sort::Declared(Role::State | Role::Moving));
            found.extend(states.filter(changes).map(|state| Meant { sort: Sort::Rate, ..state }));
        }
        let constant = match base {
            _ if !symbol.is_bare() => None,
            "e" => Some(Sort::Euler),
            "i" => Some(Sort::Imaginary),
            "t" | "pi" => Some(Sort::Declared(Role::Constant)),
            "Re" if is_upright && found.is_empty() => Some(Sort::Elementary("re")),
            "Im" if is_upright && found.is_empty() => Some(Sort::Elementary("im")),
            _ => commands::function(base).map(Sort::Elementary),
        };
        let is_number =
            |marks: std::ops::Range<usize>| marks.into_iter().all(|at| matches!(self.mark_at(at), Mark::Digit(_)));
        match constant {
            Some(sort @ (Sort::Euler | Sort::Imaginary)) if is_upright => vec![Meant::new(base, sort)],
            Some(Sort::Euler) if !found.is_empty() && !symbol.power.clone().is_none_or(is_number) => {
                [found, vec![Meant::new("exp(1)", Sort::Euler)]].concat()
            }
            Some(sort) if found.is_empty() => vec![Meant::new(base, sort)],
            _ => found,
        }
    }

    /// Up to two ways to cut each start of `letters` into plain names. With `may_guess`, one letter may be unknown.
    fn cuts(&self, letters: &str, may_guess: bool) -> Vec<Vec<Vec<Meant>>> {
        let (plain, mut ways) = (Symbol::default(), vec![vec![Vec::new()]]);
        for end in 1..letters.len() {
            let mut here = Vec::new();
            for (start, before) in ways.iter().enumerate().filter(|(_, before)| !before.is_empty()) {
                let part = &letters[start..end];
                if part.len() > "pi".len() && self.vocabulary.role(part).is_none() {
                    continue;
                }
                let mut found = self.meanings(&plain, part);
                // Inside a word such as `sin`, a letter is no constant.
                found.retain(|meant| {
                    matches!(meant.sort, Sort::Declared(_)) || (start == 0 && meant.sort == Sort::Imaginary)
                });
                if may_guess && found.is_empty() && part.len() == 1 && part.starts_with(char::is_alphabetic) {
                    found.push(Meant::new(part, Sort::Unknown));
                }
                let longer = found
                    .iter()
                    .flat_map(|meant| before.iter().map(|way| [&way[..], std::slice::from_ref(meant)].concat()));
                here.extend(longer.filter(|way: &Vec<Meant>| unknowns(way) <= 1));
            }
            here.sort_by_key(|way| unknowns(way));
            here.truncate(2);
            ways.push(here);
        }
        ways
    }

    fn readings(&self, symbol: &Symbol, may_guess: bool) -> Vec<Reading> {
        let ways = if symbol.form == Form::Run { self.cuts(&symbol.base, may_guess) } else { vec![vec![Vec::new()]] };
        let mut readings = Vec::new();
        for (start, before) in ways.iter().enumerate().filter(|(_, before)| !before.is_empty()) {
            let base = &symbol.base[start..];
            let mut lasts = self.meanings(symbol, base);
            let is_letter = base.len() == 1 && base.starts_with(char::is_alphabetic);
            if may_guess && lasts.is_empty() && is_letter && before.iter().all(|way| unknowns(way) == 0) {
                lasts.push(Meant::new(&symbol.spelled(base, symbol.primes), Sort::Unknown));
            }
            for last in lasts {
                readings.extend(before.iter().map(|leading| Reading { leading: leading.clone(), last: last.clone() }));
            }
        }
        readings
    }

    /// The one way to read a symbol. If there is none, the unknown name that best shows what is missing.
    pub fn reading(&mut self, symbol: &Symbol) -> Result<Reading, SyntaxError> {
        let readings = self.readings(symbol, false);
        if let [first, second, ..] = &readings[..] {
            let power = symbol.power.clone().and_then(|marks| self.exponent(marks).ok());
            let [first, second] = [first, second].map(|reading| shown(reading, power.as_ref()));
            let error = ambiguous(symbol.span, first, second);
            return Err(match readings.iter().any(|reading| reading.last.sort == Sort::Euler) {
                true => error.with_help("`e` is declared: write `\\exp(...)` or `\\mathrm{e}` for the exponential"),
                false => error.with_help(
                    "put a space between factors, `\\mathrm{...}` around one name, and braces around the base of a power",
                ),
            });
        }
        // A longer word is more likely a slip, or a function, than a product with one letter missing.
        let is_word = symbol.base.len() > 3 && symbol.base.chars().all(|c| c.is_ascii_lowercase());
        let guesses = || if is_word { Vec::new() } else { self.readings(symbol, true) };
        let unknown = || Meant::new(&symbol.spelled(&symbol.base, symbol.primes), Sort::Unknown);
        let found = readings.into_iter().next().or_else(|| guesses().pop());
        Ok(found.unwrap_or_else(|| Reading { leading: Vec::new(), last: unknown() }))
    }
}

fn unknowns(names: &[Meant]) -> usize {
    names.iter().filter(|meant| meant.sort == Sort::Unknown).count()
}

fn shown(reading: &Reading, power: Option<&Expr>) -> String {
    let power = power.filter(|_| !reading.last.has_index).cloned();
    match power {
        Some(power) if reading.last.sort == Sort::Euler => {
            reading.to_string().replace("exp(1)", &format!("exp({power})"))
        }
        _ => tree::raised(tree::name(&reading.to_string(), Span::default()), power).to_string(),
    }
}
