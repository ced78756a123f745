//! Formulas simplified for a reader. Nothing here is part of a proof.

use super::algebra::{Algebra, Budget, Fraction, Meaning, Monomial, Polynomial, Variables};
use super::problem::copy;
use crate::formula::{Graph, Id, Node, Var};
use crate::numeric::decimal::{as_written, nearest_f64, show};
use crate::numeric::{Rational, Unary};
use dashu_base::Abs;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const STEPS: usize = 400_000;
const MAX_LENGTH: usize = 400;

/// What multiplies `term` in two formulas; `None` where that is too long to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coefficient {
    pub term: String,
    pub derived: Option<String>,
    pub printed: Option<String>,
}

/// `root` over one denominator and factored, in plain syntax. `None` if that is too long, or if `root` has an `if` or
/// a call with no closed form.
pub fn simplified(graph: &Graph, root: Id, name: &dyn Fn(Var) -> String) -> Option<String> {
    let local = Local::new(graph, &[root], name)?;
    let (variables, budget) = (Variables::default(), Budget::new(STEPS));
    let mut algebra = Algebra::new(&local.graph, &variables, &budget).keeping_functions();
    let value = algebra.translate(local.copies[&root]).ok()?;
    Writer { algebra: &algebra, local: &local }.fraction(&value)
}

/// Collects both formulas by powers of `variable` and by the functions of it, and lists the terms in which they differ,
/// highest power first. The list is empty if they cannot be collected so.
pub fn differing_coefficients(
    graph: &Graph,
    derived: Id,
    printed: Id,
    variable: Var,
    name: &dyn Fn(Var) -> String,
) -> Vec<Coefficient> {
    let local = Local::new(graph, &[derived, printed, variable], name);
    local.and_then(|local| local.compare([derived, printed], variable)).unwrap_or_default()
}

/// A copy of some formulas without their calls.
struct Local<'a> {
    graph: Graph,
    copies: FxHashMap<Id, Id>,
    originals: FxHashMap<Var, Var>,
    name: &'a dyn Fn(Var) -> String,
}

/// A product of a power of the variable and functions of it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    power: std::cmp::Reverse<i32>,
    length: usize,
    text: String,
}

impl<'a> Local<'a> {
    fn new(from: &Graph, roots: &[Id], name: &'a dyn Fn(Var) -> String) -> Option<Self> {
        let mut graph = Graph::default();
        let copies = copy(from, roots, &mut graph, |_, _, copy| copy);
        let variables = copies.iter().filter(|(id, _)| matches!(from.node(**id), Node::Variable(_)));
        let originals = variables.map(|(original, copy)| (*copy, *original)).collect();
        roots.iter().all(|root| from.is_closed(*root)).then_some(Self { graph, copies, originals, name })
    }

    fn compare(&self, sides: [Id; 2], variable: Var) -> Option<Vec<Coefficient>> {
        let (variables, budget) = (Variables::default(), Budget::new(STEPS));
        let mut algebra = Algebra::new(&self.graph, &variables, &budget).keeping_functions();
        let mut terms: BTreeMap<Term, [Fraction; 2]> = BTreeMap::new();
        for (side, root) in sides.iter().enumerate() {
            let value = algebra.translate(self.copies[root]).ok()?;
            for (term, coefficient) in self.collect(&mut algebra, &value, self.copies[&variable])? {
                let sums = terms.entry(term).or_insert_with(|| [Fraction::constant(0), Fraction::constant(0)]);
                sums[side] = algebra.sum(&sums[side], &coefficient).ok()?;
            }
        }
        let mut differing = Vec::new();
        for (term, pair) in terms {
            if !algebra.difference(&pair[0], &pair[1]).ok()?.is_zero() {
                let writer = Writer { algebra: &algebra, local: self };
                let [derived, printed] = pair.map(|value| writer.fraction(&value));
                differing.push(Coefficient { term: term.text, derived, printed });
            }
        }
        Some(differing)
    }

    fn collect(&self, algebra: &mut Algebra, value: &Fraction, variable: Var) -> Option<Vec<(Term, Fraction)>> {
        let varies = algebra.dependence(variable);
        let part = |is_varying: bool| {
            let powers = value.powers.iter().filter(|(factor, _)| factor.generators().any(|g| varies[g]) == is_varying);
            Fraction { scale: Rational::ONE, powers: powers.map(|(factor, n)| (factor.clone(), *n)).collect() }
        };
        let (varying, fixed) = (part(true), part(false).scaled(&value.scale));
        let groups = varying.numerator(algebra.budget).ok()?.grouped_by(|generator| varies[generator]);
        let mut terms = Vec::new();
        for (monomial, coefficient) in groups {
            let term = algebra.factored(&Polynomial::of_terms(vec![(monomial, 1.into())])).ok()?;
            let term = term.times(&varying.below_the_line()).ok()?;
            let is_variable = |factor: &Polynomial| {
                factor.as_generator().is_some_and(|g| *algebra.meaning(g) == Meaning::Variable(variable))
            };
            let power = term.powers.iter().find(|(factor, _)| is_variable(factor)).map_or(0, |(_, exponent)| *exponent);
            let text = Writer { algebra, local: self }.fraction(&term)?;
            let coefficient = algebra.fraction(coefficient).ok()?.times(&fixed).ok()?;
            terms.push((Term { power: std::cmp::Reverse(power), length: text.len(), text }, coefficient));
        }
        Some(terms)
    }
}

struct Writer<'a> {
    algebra: &'a Algebra<'a>,
    local: &'a Local<'a>,
}

impl Writer<'_> {
    fn fraction(&self, value: &Fraction) -> Option<String> {
        let (mut above, mut below, mut exponents) = (Vec::new(), Vec::new(), Vec::new());
        let mut scale = value.scale.clone();
        for (factor, exponent) in &value.powers {
            let base = match factor.as_generator().map(|generator| self.algebra.meaning(generator)) {
                Some(Meaning::Unary(Unary::Exp, argument)) => {
                    exponents.push(argument.scaled(&(*exponent).into()));
                    continue;
                }
                Some(meaning) => self.generator(meaning)?,
                None => {
                    let is_flipped =
                        scale < Rational::ZERO && exponent % 2 != 0 && factor.terms().iter().any(|t| t.1 < 0.into());
                    scale = if is_flipped { -scale } else { scale };
                    let sum = if is_flipped { self.polynomial(&factor.negated())? } else { self.polynomial(factor)? };
                    if value.powers.len() == 1 && *exponent == 1 && scale.is_one() {
                        return Some(sum);
                    }
                    format!("({sum})")
                }
            };
            let text = if exponent.abs() == 1 { base } else { format!("{base}^{}", exponent.abs()) };
            if *exponent > 0 { above.push(text) } else { below.push(text) }
        }
        [&mut above, &mut below]
            .into_iter()
            .for_each(|texts| texts.sort_by_key(|text| (text.contains('('), text.clone())));
        above.extend(self.exponential(exponents)?);
        Some(product(&scale, above, below)).filter(|text| text.len() <= MAX_LENGTH)
    }

    /// One `exp` for a product of them, or nothing if their arguments cancel.
    fn exponential(&self, arguments: Vec<Fraction>) -> Option<Option<String>> {
        let mut merged: BTreeMap<_, Rational> = BTreeMap::new();
        arguments.into_iter().for_each(|Fraction { scale, powers }| *merged.entry(powers).or_default() += scale);
        let terms = merged.into_iter().map(|(powers, scale)| Fraction { scale, powers }).filter(|term| !term.is_zero());
        let terms: Vec<String> = terms.map(|term| self.fraction(&term)).collect::<Option<_>>()?;
        Some((!terms.is_empty()).then(|| format!("exp({})", sum(terms))))
    }

    fn polynomial(&self, polynomial: &Polynomial) -> Option<String> {
        let term = |monomial: &Monomial, scale: Rational| {
            let powers = monomial.powers().map(|(g, exponent)| (Polynomial::power_of(g, 1).into(), exponent.into()));
            self.fraction(&Fraction { scale, powers: powers.collect() })
        };
        let terms = (polynomial.len() <= MAX_LENGTH / 4).then_some(polynomial.terms())?;
        terms.iter().map(|(monomial, c)| term(monomial, c.clone().into())).collect::<Option<_>>().map(sum)
    }

    fn generator(&self, meaning: &Meaning) -> Option<String> {
        self.algebra.budget.spend(1).ok()?;
        Some(match meaning {
            Meaning::Variable(variable) => (self.local.name)(*self.local.originals.get(variable)?),
            Meaning::Pi => "pi".to_owned(),
            Meaning::Root(radicand, degree) => format!("(({})^(1/{degree}))", self.polynomial(radicand)?),
            Meaning::Unary(function, a) => format!("{}({})", format!("{function:?}").to_lowercase(), self.fraction(a)?),
            Meaning::Binary(crate::numeric::Binary::Pow, a, b) => {
                format!("({}^{})", bracketed(self.fraction(a)?), bracketed(self.fraction(b)?))
            }
            Meaning::Binary(operation, a, b) => {
                format!("{}({}, {})", format!("{operation:?}").to_lowercase(), self.fraction(a)?, self.fraction(b)?)
            }
        })
    }
}

fn bracketed(text: String) -> String {
    if text.contains(['+', '-', '*', '/', '^']) { format!("({text})") } else { text }
}

/// Begins with a positive term if there is one.
fn sum(mut terms: Vec<String>) -> String {
    if let Some(positive) = terms.iter().position(|term| !term.starts_with('-')) {
        terms[..=positive].rotate_right(1);
    }
    let join = |sum: String, term: String| match term.strip_prefix('-') {
        Some(size) => format!("{sum} - {size}"),
        None => format!("{sum} + {term}"),
    };
    terms.into_iter().reduce(join).unwrap_or_else(|| "0".to_owned())
}

fn product(scale: &Rational, mut above: Vec<String>, mut below: Vec<String>) -> String {
    let size = scale.clone().abs();
    let is_decimal = *size.denominator() >= 10u8.into() && as_written(nearest_f64(&size)).is_some_and(|x| x == size);
    let (top, bottom) = match is_decimal {
        true => (show(nearest_f64(&size)), "1".to_owned()),
        false => (size.numerator().to_string(), size.denominator().to_string()),
    };
    if top != "1" || above.is_empty() {
        above.insert(0, top);
    }
    if bottom != "1" {
        below.insert(0, bottom);
    }
    let (sign, above) = (if *scale < Rational::ZERO { "-" } else { "" }, above.join("*"));
    match &below[..] {
        [] => format!("{sign}{above}"),
        [only] => format!("{sign}{above}/{only}"),
        _ => format!("{sign}{above}/({})", below.join("*")),
    }
}
