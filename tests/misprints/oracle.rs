//! Tells whether two claims are the same formula, from their values at a point in general position.

use crate::paper::Claim;
use crate::tokens::{is_name, is_number, tokens};
use num_complex::Complex64 as Number;
use std::collections::BTreeSet;

/// A claim with its definitions written out. What the model gives is an arbitrary function of all that it depends on.
#[derive(Default)]
pub struct Reading {
    pub sides: Vec<Number>,
    /// For each relation, the left side less the right.
    pub gaps: Vec<Number>,
    pub relations: Vec<String>,
    /// The values of the model's functions, and of the sides that are nothing but those.
    pub computed: Vec<Number>,
    /// The definitions and coordinates used, and those of them that the model's side depends on.
    pub formulas: BTreeSet<String>,
    pub in_model: BTreeSet<String>,
    /// Whether a function asks for more than algebra.
    pub is_numerical: bool,
}

pub fn agree(a: &[Number], b: &[Number], size: f64) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).norm() <= 1e-8 * (a.norm() + b.norm() + size))
}

/// `None` for a formula that cannot be read, is circular or has no finite value.
pub fn read(claim: &Claim) -> Option<Reading> {
    let mut reader = Reader {
        claim,
        reading: Reading::default(),
        values: Vec::new(),
        depth: 0,
        is_hidden: false,
        is_in_model: false,
    };
    reader.formula(&claim.assert)?;
    reader.reading.sides.iter().all(|side| side.is_finite()).then_some(reader.reading)
}

fn arbitrary(name: &str) -> Number {
    let seed = name.bytes().fold(0u64, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into()));
    (0.5 + fastrand::Rng::with_seed(seed).f64()).into()
}

struct Reader<'c> {
    claim: &'c Claim,
    reading: Reading,
    /// Arguments, and variables that a function runs over.
    values: Vec<(String, Number)>,
    depth: usize,
    /// Inside an argument, where a relation is not one of the claim's own.
    is_hidden: bool,
    is_in_model: bool,
}

/// Splits at the last of `wanted` outside brackets, unless that is a sign.
fn split<'t>(row: &'t [String], wanted: &[&str]) -> Option<(&'t [String], &'t str, &'t [String])> {
    let mut depth = 0;
    let at = (1..row.len()).rev().find(|at| {
        depth += i32::from(")]".contains(&row[*at])) - i32::from("([".contains(&row[*at]));
        let before = &row[at - 1];
        depth == 0 && wanted.contains(&&*row[*at]) && (is_name(before) || is_number(before) || ")]".contains(before))
    })?;
    Some((&row[..at], &row[at], &row[at + 1..]))
}

fn arguments(row: &[String]) -> Vec<&[String]> {
    split(row, &[","]).map_or_else(|| vec![row], |(first, _, last)| [arguments(first), vec![last]].concat())
}

const RELATIONS: [&str; 7] = ["==", "!=", "<", "<=", ">", ">=", "~"];

impl Reader<'_> {
    fn formula(&mut self, text: &str) -> Option<Number> {
        (self.depth < 40).then_some(())?;
        self.depth += 1;
        let value = self.row(&tokens(text));
        self.depth -= 1;
        value
    }

    fn note(&mut self, formula: &str) {
        self.reading.formulas.insert(formula.to_owned());
        self.reading.in_model.extend(self.is_in_model.then(|| formula.to_owned()));
    }

    fn hidden<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_hidden, true);
        let value = read(self);
        self.is_hidden = before;
        value
    }

    fn row(&mut self, row: &[String]) -> Option<Number> {
        if let Some((a, _, b)) = split(row, &["and", "or", "implies", "iff"]) {
            return Some(self.row(a)? + self.row(b)?);
        }
        if row.first()? == "not" {
            return self.row(&row[1..]);
        }
        if let Some((a, relation, b)) = split(row, &RELATIONS) {
            let (left, right) = (self.side(a)?, self.side(b)?);
            if !self.is_hidden {
                self.reading.gaps.push(left - right);
                self.reading.relations.push(relation.to_owned());
            }
            return Some(left - right);
        }
        if let Some((a, operator, b)) = split(row, &["+", "-", "+-"]).or_else(|| split(row, &["*", "/"])) {
            let (a, b) = (self.row(a)?, self.row(b)?);
            return Some(match operator {
                "-" => a - b,
                "*" => a * b,
                "/" => a / b,
                _ => a + b,
            });
        }
        match (row, split(row, &["^"])) {
            ([sign, rest @ ..], _) if sign == "-" => Some(0.0 - self.row(rest)?),
            (_, Some((a, _, b))) if split(a, &["^"]).is_none() => Some(self.row(a)?.powc(self.row(b)?)),
            ([open, inner @ .., close], None) if open == "(" && close == ")" => self.row(inner),
            ([name, open, inner @ .., close], None) if is_name(name) && open == "(" && close == ")" => {
                self.call(name, &arguments(inner))
            }
            ([number], _) if is_number(number) => number.parse::<f64>().ok().map(Number::from),
            ([name], _) if is_name(name) => self.name(name),
            _ => None,
        }
    }

    fn side(&mut self, row: &[String]) -> Option<Number> {
        let value = self.row(row)?;
        if !self.is_hidden {
            self.reading.sides.push(value);
            let is_call = |pair: &[String]| pair[1] == "(" && self.claim.is_model_function(&pair[0]);
            if row.windows(2).any(is_call) || row.iter().any(|token| token.ends_with('\'')) {
                self.reading.computed.push(value);
            }
        }
        Some(value)
    }

    fn name(&mut self, name: &str) -> Option<Number> {
        let claim = self.claim;
        if let Some((_, value)) = self.values.iter().rfind(|entry| entry.0 == name) {
            return Some(*value);
        }
        match (claim.formulas.get(name), claim.at.get(name)) {
            (Some(own), _) if own.arguments.is_empty() => {
                self.note(name);
                self.formula(&own.body)
            }
            (Some(_), _) => None,
            (_, Some(value)) => self.formula(value),
            _ if name == "pi" => Some(std::f64::consts::PI.into()),
            _ if name.ends_with('\'') => self.computed(name, &[]),
            _ => Some(arbitrary(name)),
        }
    }

    fn with(&mut self, values: Vec<(String, Number)>, text: &str) -> Option<Number> {
        let count = self.values.len();
        self.values.extend(values);
        let value = self.formula(text);
        self.values.truncate(count);
        value
    }

    fn call(&mut self, name: &str, rows: &[&[String]]) -> Option<Number> {
        let claim = self.claim;
        match (name, rows) {
            _ if claim.equations.contains_key(name) => {
                self.reading.is_numerical |= !self.is_in_model;
                return Some(arbitrary(name));
            }
            ("is_equilibrium", [[point]]) => {
                self.hidden(|reader| reader.computed(name, &[]))?;
                for state in claim.equations.keys() {
                    let (name, _) = claim.formulas.get_key_value(&format!("{point}.{state}"))?;
                    let coordinate = self.name(name)?;
                    self.reading.sides.push(coordinate);
                    self.reading.gaps.push(coordinate);
                }
                return Some(Number::ZERO);
            }
            ("diff", [of, [by]]) if by != "t" => {
                let (at, step) = (self.name(by)?, 1e-3);
                let mut near = |steps: f64| self.with(vec![(by.clone(), at + steps * step)], &of.join(" "));
                return Some((8.0 * (near(1.0)? - near(-1.0)?) - near(2.0)? + near(-2.0)?) / (12.0 * step));
            }
            _ if claim.is_model_function(name) => return self.hidden(|reader| reader.computed(name, rows)),
            _ => {}
        }
        let values: Vec<Number> =
            self.hidden(|reader| rows.iter().map(|row| reader.row(row)).collect::<Option<_>>())?;
        match claim.formulas.get(name) {
            Some(own) if own.arguments.len() == values.len() => {
                self.note(name);
                self.with(own.arguments.iter().cloned().zip(values).collect(), &own.body)
            }
            Some(_) => None,
            None => elementary(name, &values),
        }
    }

    fn computed(&mut self, name: &str, rows: &[&[String]]) -> Option<Number> {
        let claim = self.claim;
        self.reading.is_numerical |=
            !(name.ends_with('\'') || ["char", "jacobian", "is_equilibrium", "rhs", "diff"].contains(&name));
        let mut inputs: Vec<String> = claim.equations.values().cloned().collect();
        for row in rows {
            inputs.push(split(row, &["="]).map_or(*row, |(_, _, value)| value).join(" "));
            inputs.extend(claim.equations.keys().filter(|_| row.len() == 1).map(|state| format!("{}.{state}", row[0])));
        }
        let (mut value, before) = (arbitrary(name), std::mem::replace(&mut self.is_in_model, true));
        for input in inputs {
            value += arbitrary(&input) * self.formula(&input)?.atan();
        }
        self.is_in_model = before;
        self.reading.computed.push(value);
        Some(value)
    }
}

pub fn elementary(name: &str, values: &[Number]) -> Option<Number> {
    Some(match (name, values) {
        ("exp", [z]) => z.exp(),
        ("log", [z]) => z.ln(),
        ("sqrt", [z]) => Number::new(z.re, z.im + 1e-12 * z.re.abs()).sqrt(),
        ("abs", [z]) => z.norm().into(),
        ("sin", [z]) => z.sin(),
        ("cos", [z]) => z.cos(),
        ("tan", [z]) => z.tan(),
        ("tanh", [z]) => z.tanh(),
        ("asin", [z]) => z.asin(),
        ("acos", [z]) => z.acos(),
        ("atan", [z]) => z.atan(),
        ("re", [z]) => z.re.into(),
        ("im", [z]) => z.im.into(),
        ("complex", [a, b]) if a.im.abs() + b.im.abs() <= 1e-9 * (a.norm() + b.norm()) => a + Number::I * b,
        ("atan2", [a, b]) => a.re.atan2(b.re).into(),
        ("min" | "max", [a, b]) => a + b + arbitrary(name) * a * b,
        ("if", [test, a, b]) => test.tanh() + a + 2.0 * b,
        _ => return None,
    })
}
