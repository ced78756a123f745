//! What follows from a new fact: equations to reduce by, and the same fact without its root, logarithm or exponential.

use super::fraction::Factor;
use super::{Algebra, Assumption, Fraction, Meaning, Polynomial, Signs, Step};
use crate::numeric::{Rational, Unary};

/// A polynomial that vanishes, and whose leading coefficient in `generator` does not.
#[derive(Clone, Debug)]
pub struct Equation {
    polynomial: Factor,
    generator: usize,
}

/// `free + along*sqrt(radicand)`.
pub struct Surd {
    pub free: Polynomial,
    pub along: Polynomial,
    /// `free^2 - along^2*radicand`.
    pub norm: Polynomial,
}

impl Algebra<'_> {
    pub(super) fn note(&mut self, value: Fraction, signs: Signs) {
        if signs != Signs::ANY {
            self.lemmas.push(Assumption { value, signs });
        }
    }

    pub(super) fn note_at_most(&mut self, small: &Fraction, large: &Fraction) -> Step<()> {
        let gap = self.difference(large, small)?;
        self.note(gap, Signs::NOT_NEGATIVE);
        Ok(())
    }

    pub(super) fn draw_consequences(&mut self, factor: &Factor, signs: Signs) -> Step<()> {
        if signs == Signs::ZERO {
            self.add_equation(factor)?;
        }
        if signs != Signs::NOT_ZERO {
            self.square_away_root(factor, signs)?;
            self.exponentiate(factor, signs)?;
            self.take_logarithms(factor, signs)?;
        }
        Ok(())
    }

    /// A polynomial that vanishes just where this one does, given the equations.
    pub(super) fn remainder(&self, polynomial: &Polynomial) -> Step<Polynomial> {
        self.equations.iter().try_fold(polynomial.clone(), |rest, Equation { polynomial, generator }| {
            self.reduced(rest.pseudo_divide(polynomial, *generator, self.budget)?.remainder)
        })
    }

    fn add_equation(&mut self, factor: &Factor) -> Step<()> {
        let remainder = self.remainder(factor)?;
        if remainder != **factor {
            let value = self.fraction(remainder)?;
            self.note(value, Signs::ZERO);
            return Ok(());
        }
        let is_solvable = |g: &usize| !self.evident_signs(&factor.leading_coefficient(*g)).allows(Signs::ZERO);
        let cost =
            |g: &usize| (factor.degree(*g), self.generators[*g].rule.is_none(), factor.leading_coefficient(*g).len());
        let Some(generator) = factor.generators().rev().filter(is_solvable).min_by_key(cost) else { return Ok(()) };
        self.equations.push(Equation { polynomial: factor.clone(), generator });
        // The rule of an eliminated generator, such as sin^2 = 1 - cos^2, becomes an equation in the others.
        if let Some(rule) = self.generators[generator].rule.clone() {
            let relation = Polynomial::power_of(generator, rule.degree).minus(&rule.value, self.budget)?;
            let value = self.fraction(relation.pseudo_divide(factor, generator, self.budget)?.remainder)?;
            self.note(value, Signs::ZERO);
        }
        Ok(())
    }

    /// The polynomial in terms of its newest square root, if it is linear in that.
    pub(super) fn surd(&self, polynomial: &Polynomial) -> Step<Option<Surd>> {
        let root = polynomial.generators().rev().find_map(|generator| match self.meaning(generator) {
            Meaning::Root(radicand, 2) => Some((polynomial.coefficients(generator), radicand)),
            _ => None,
        });
        let Some((Ok([free, along]), radicand)) = root.map(|(parts, r)| (<[Polynomial; 2]>::try_from(parts), r)) else {
            return Ok(None);
        };
        let root_part = radicand.clone().times_power(&along, 2, self.budget)?;
        let norm = self.reduced(free.times(&free, self.budget)?.minus(&root_part, self.budget)?)?;
        Ok(Some(Surd { free, along, norm }))
    }

    /// If a sum is positive and one of its two terms is not, then the other is positive and has the greater square.
    fn square_away_root(&mut self, factor: &Polynomial, signs: Signs) -> Step<()> {
        let is_upright = signs.is_within(Signs::NOT_NEGATIVE);
        let (upright, signs) = if is_upright { (factor.clone(), signs) } else { (factor.negated(), -signs) };
        let Some(Surd { free, along, norm }) = self.surd(&upright)? else { return Ok(()) };
        let (free, along, norm) = (self.fraction(free)?, self.fraction(along)?, self.fraction(norm)?);
        let at_least = if signs == Signs::POSITIVE { signs } else { Signs::NOT_NEGATIVE };
        if signs == Signs::ZERO {
            self.note(norm.clone(), signs);
        }
        if self.known_signs(&along).is_within(Signs::NOT_POSITIVE) {
            self.note(norm, at_least);
            self.note(free, at_least);
        } else if self.known_signs(&free).is_within(Signs::NOT_POSITIVE) {
            self.note(norm, -at_least);
        }
        Ok(())
    }

    /// `p` has the sign of `exp(p) - 1`, in which logarithms with constant coefficients disappear.
    fn exponentiate(&mut self, factor: &Polynomial, signs: Signs) -> Step<()> {
        let is_log = |g: &usize| matches!(self.meaning(*g), Meaning::Unary(Unary::Log, _));
        let weight = |g: usize| factor.leading_coefficient(g).as_constant().filter(|_| factor.degree(g) == 1);
        let weights: Option<Vec<_>> = factor.generators().filter(is_log).map(weight).collect();
        let Some(least) = weights.into_iter().flatten().map(dashu_base::Abs::abs).min() else { return Ok(()) };
        let power = self.exp(&self.factored(factor)?.scaled(&(Rational::ONE / Rational::from(least))))?;
        let excess = self.difference(&power, &Fraction::constant(1))?;
        self.note(excess, signs);
        Ok(())
    }

    /// A difference of two products of exponentials has the sign of the difference of their logarithms.
    fn take_logarithms(&mut self, factor: &Polynomial, signs: Signs) -> Step<()> {
        let is_exp = |g: usize| matches!(self.meaning(g), Meaning::Unary(Unary::Exp, _));
        let [first, second] = factor.terms() else { return Ok(()) };
        if !factor.generators().all(is_exp) || !first.1.is_one() || first.1 != -&second.1 {
            return Ok(());
        }
        let [first, second] = [first, second].map(|term| self.factored(&Polynomial::of_terms(vec![term.clone()])));
        let gap = self.log(&first?.times(&second?.negated().power(-1)?)?)?;
        self.note(gap, signs);
        Ok(())
    }
}
