//! Exact algebra under assumptions.
//!
//! A formula becomes a [`Fraction`] in *generators*: its variables, and the values of the functions in it. Every
//! relation that is used between generators is true of the real numbers that they stand for, so an identity of
//! fractions is an identity of formulas. A relation that is missed loses a proof and nothing else.

mod angles;
mod budget;
mod certificates;
mod consequences;
mod facts;
mod fraction;
mod polynomial;
mod positivity;
mod powers;
mod probe;
mod signs;
mod translate;

pub use budget::{Budget, Step, Stop};
pub use facts::{Assumption, Effort};
pub use fraction::Fraction;
pub use polynomial::{Monomial, Polynomial};
pub use probe::PROBES;
pub use signs::Signs;

use crate::formula::{Graph, Id, Var};
use crate::numeric::{Binary, Interval, Unary};
use consequences::Equation;
use facts::Fact;
use fraction::Factor;
use polynomial::MAX_GENERATORS;
use probe::Column;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a generator stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Variable(Var),
    Pi,
    /// The non-negative root, of the given degree, of a polynomial that is not negative.
    Root(Polynomial, u8),
    Unary(Unary, Fraction),
    Binary(Binary, Fraction, Fraction),
}

/// A generator to the power `degree` equals `value`.
#[derive(Clone, Debug)]
struct Rule {
    degree: u8,
    value: Rc<Polynomial>,
}

#[derive(Clone, Debug)]
struct Generator {
    meaning: Rc<Meaning>,
    rule: Option<Rule>,
    signs: Signs,
    range: Interval,
    probes: Rc<Column>,
}

/// What is known of the variables before any assumption.
#[derive(Default)]
pub struct Variables {
    pub integers: Vec<Var>,
    /// Values at a few points. They steer the search for a proof, and are no part of one.
    pub probes: FxHashMap<Var, Rc<Column>>,
}

/// One case of a proof: its generators, and what has been assumed of them. Whatever is translated is thereby
/// assumed to be defined.
#[derive(Clone)]
pub struct Algebra<'a> {
    graph: &'a Graph,
    variables: &'a Variables,
    pub budget: &'a Budget,
    /// Whether functions that would need a sign to be known are left as they are written.
    keeps_functions: bool,
    generators: Vec<Generator>,
    divisors: Vec<Factor>,
    translated: FxHashMap<Id, Fraction>,
    /// The conditions of `if` that have been taken as true or false.
    pub decisions: FxHashMap<Id, bool>,
    facts: Vec<Fact>,
    equations: Vec<Equation>,
    /// True statements that have turned up and are yet to be assumed.
    pub lemmas: Vec<Assumption>,
}

impl<'a> Algebra<'a> {
    pub fn new(graph: &'a Graph, variables: &'a Variables, budget: &'a Budget) -> Self {
        Self {
            graph,
            variables,
            budget,
            keeps_functions: false,
            generators: Vec::new(),
            divisors: Vec::new(),
            translated: FxHashMap::default(),
            decisions: FxHashMap::default(),
            facts: Vec::new(),
            equations: Vec::new(),
            lemmas: Vec::new(),
        }
    }

    /// An algebra that never asks for the sign of anything.
    pub fn keeping_functions(self) -> Self {
        Self { keeps_functions: true, ..self }
    }

    pub fn meaning(&self, generator: usize) -> &Meaning {
        &self.generators[generator].meaning
    }

    /// For each generator, whether it changes with `variable`.
    pub fn dependence(&self, variable: Var) -> Vec<bool> {
        let mut varies: Vec<bool> = Vec::new();
        for generator in &self.generators {
            let in_polynomial = |polynomial: &Polynomial| polynomial.generators().any(|g| varies[g]);
            let in_fraction = |fraction: &Fraction| fraction.powers.keys().any(|factor| in_polynomial(factor));
            varies.push(match &*generator.meaning {
                Meaning::Variable(own) => *own == variable,
                Meaning::Pi => false,
                Meaning::Root(radicand, _) => in_polynomial(radicand),
                Meaning::Unary(_, a) => in_fraction(a),
                Meaning::Binary(_, a, b) => in_fraction(a) || in_fraction(b),
            });
        }
        varies
    }

    fn find(&self, meaning: &Meaning) -> Option<usize> {
        self.generators.iter().position(|generator| *generator.meaning == *meaning)
    }

    fn generator(&mut self, meaning: Meaning) -> Step<usize> {
        if let Some(known) = self.find(&meaning) {
            return Ok(known);
        }
        if self.generators.len() == MAX_GENERATORS {
            return Err(Stop::TooLarge);
        }
        self.budget.spend(50)?;
        let (range, probes) = (self.range_of_meaning(&meaning), self.probe_meaning(&meaning));
        let signs = Signs::of_range(range) & self.signs_of_meaning(&meaning);
        self.generators.push(Generator { meaning: Rc::new(meaning), rule: None, signs, range, probes });
        Ok(self.generators.len() - 1)
    }

    fn symbol(&mut self, meaning: Meaning) -> Step<Fraction> {
        self.generator(meaning).map(Fraction::of_generator)
    }

    fn set_rule(&mut self, generator: usize, degree: u8, value: Polynomial) {
        self.generators[generator].rule = Some(Rule { degree, value: Rc::new(value) });
    }

    /// Applies the generators' rules until none applies.
    fn reduced(&self, mut polynomial: Polynomial) -> Step<Polynomial> {
        loop {
            let applicable = |g: usize| Some((g, self.generators[g].rule.as_ref()?));
            let next =
                polynomial.generators().filter_map(applicable).rfind(|(g, rule)| polynomial.degree(*g) >= rule.degree);
            let Some((generator, rule)) = next else { return Ok(polynomial) };
            polynomial = polynomial.rewritten(generator, rule.degree, &rule.value, self.budget)?;
        }
    }
}
