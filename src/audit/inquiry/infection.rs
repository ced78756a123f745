//! A guess at the new infections of a model: the terms that are added, are not linear, and have an infected state.
//! R0 depends on this choice, so it is always shown.

use crate::formula::syntax::{Expr, Kind, Operator};
use crate::paper::document::{Definition, Formula, Named};

/// Definitions are followed this deep.
const MAX_DEPTH: usize = 6;

pub struct Equations<'a> {
    pub rates: &'a Named<Formula>,
    pub definitions: Vec<&'a Named<Definition>>,
}

struct Term {
    expr: Expr,
    is_added: bool,
    is_linear: bool,
}

impl Equations<'_> {
    /// The arguments of `next_generation` after the equilibrium, given the states that are zero there.
    pub fn new_infections(&self, absent: &[&str]) -> Option<String> {
        let births = |state: &str| -> Vec<Term> {
            let is_infection = |term: &Term| {
                term.is_added && !term.is_linear && self.uses(&term.expr, &|name| absent.contains(&name), 0)
            };
            self.terms(&self.rates[state].value.expr).into_iter().filter(is_infection).collect()
        };
        let has_effect = |state: &&&str| {
            let feeds =
                |other: &&str| other != *state && self.uses(&self.rates[*other].value.expr, &|name| name == **state, 0);
            !births(state).is_empty() || absent.iter().any(feeds)
        };
        let argument = |state: &&str| {
            let sum: Vec<String> = births(state).iter().map(|term| term.expr.to_string()).collect();
            format!("{state} = {}", if sum.is_empty() { "0".to_owned() } else { sum.join(" + ") })
        };
        let has_births = absent.iter().any(|state| !births(state).is_empty());
        has_births.then(|| absent.iter().filter(has_effect).map(argument).collect::<Vec<_>>().join(", "))
    }

    fn uses(&self, expr: &Expr, is_wanted: &dyn Fn(&str) -> bool, depth: usize) -> bool {
        let definition =
            |name: &str| self.definitions.iter().find_map(|all| all.get(name)).filter(|_| depth < MAX_DEPTH);
        expr.mentions(&|name| {
            is_wanted(name) || definition(name).is_some_and(|d| self.uses(&d.value.body.expr, is_wanted, depth + 1))
        })
    }

    /// The terms of a sum, with constant factors multiplied in.
    fn terms(&self, expr: &Expr) -> Vec<Term> {
        let is_constant = |expr: &Expr| !self.uses(expr, &|name| self.rates.contains_key(name), 0);
        let negated = |terms: Vec<Term>| {
            terms.into_iter().map(|term| Term { is_added: !term.is_added, ..term }).collect::<Vec<_>>()
        };
        let scaled = |of: &Expr, kind: &dyn Fn(Box<Expr>) -> Kind| {
            let scale = |term: Term| Term { expr: Expr { kind: kind(Box::new(term.expr)), span: expr.span }, ..term };
            self.terms(of).into_iter().map(scale).collect()
        };
        let whole = |is_linear| vec![Term { expr: expr.clone(), is_added: true, is_linear }];
        match &expr.kind {
            Kind::Negate(inner) => negated(self.terms(inner)),
            Kind::Arithmetic(Operator::Add, a, b) => self.terms(a).into_iter().chain(self.terms(b)).collect(),
            Kind::Arithmetic(Operator::Subtract, a, b) => {
                self.terms(a).into_iter().chain(negated(self.terms(b))).collect()
            }
            Kind::Arithmetic(Operator::Multiply, a, b) if is_constant(a) => {
                scaled(b, &|b| Kind::Arithmetic(Operator::Multiply, a.clone(), b))
            }
            Kind::Arithmetic(by @ (Operator::Multiply | Operator::Divide), a, b) if is_constant(b) => {
                scaled(a, &|a| Kind::Arithmetic(*by, a, b.clone()))
            }
            Kind::Name(name) => whole(self.rates.contains_key(name)),
            Kind::Call(call) => whole(self.rates.contains_key(&call.function.text)),
            _ => whole(false),
        }
    }
}
