//! Roots, exponentials, logarithms and real powers.

use super::polynomial::Term;
use super::{Algebra, Fraction, Meaning, Polynomial, Signs, Step, Stop};
use crate::numeric::{Binary, Rational, Unary};
use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

/// An argument with more terms than this is not taken apart.
const MAX_SUMMANDS: usize = 16;
/// Two arguments are related only if their ratio has a numerator and a denominator up to this.
const MAX_MULTIPLE: u8 = 24;
const MAX_TRIAL_PRIME: u8 = 100;

/// A rational number with small parts.
#[derive(Clone, Copy)]
pub struct Ratio {
    pub above: i32,
    pub below: u8,
}

impl Ratio {
    pub fn of(value: &Rational) -> Option<Self> {
        let above = i32::try_from(value.numerator().clone()).ok()?;
        let below = u8::try_from(value.denominator().clone()).ok()?;
        (above.unsigned_abs() <= MAX_MULTIPLE.into() && below <= MAX_MULTIPLE).then_some(Self { above, below })
    }
}

/// A polynomial that is not negative, to a power.
struct Part {
    base: Polynomial,
    exponent: i32,
}

impl Algebra<'_> {
    /// The absolute value of `a`, which is not zero, as a product.
    fn parts(&mut self, a: &Fraction) -> Step<Vec<Part>> {
        let mut parts = prime_parts(a.scale.numerator().unsigned_abs(), 1);
        parts.extend(prime_parts(a.scale.denominator().clone(), -1));
        for (factor, exponent) in &a.powers {
            let is_upright = self.one_sided_signs(&Fraction::of_factor(factor.clone()))?.is_within(Signs::NOT_NEGATIVE);
            parts.push(Part {
                base: if is_upright { (**factor).clone() } else { factor.negated() },
                exponent: *exponent,
            });
        }
        Ok(parts)
    }

    pub(super) fn root(&mut self, a: &Fraction, degree: u8) -> Step<Fraction> {
        if degree == 1 {
            return Ok(a.clone());
        }
        self.require(a, Signs::NOT_NEGATIVE)?;
        if self.known_signs(a) == Signs::ZERO {
            return Ok(Fraction::constant(0));
        }
        let mut product = Fraction::constant(1);
        for Part { base, exponent } in self.parts(a)? {
            let (whole, left) = (exponent.div_euclid(degree.into()), exponent.rem_euclid(degree.into()));
            product = product.times(&self.factored(&base)?.power(whole)?)?;
            if left > 0 {
                product = product.times(&self.root_of_part(base, degree)?.power(left)?)?;
            }
        }
        Ok(product)
    }

    fn root_of_part(&mut self, base: Polynomial, degree: u8) -> Step<Fraction> {
        if let Some(Meaning::Unary(Unary::Exp, exponent)) = base.as_generator().map(|g| self.meaning(g)) {
            return self.exp(&exponent.scaled(&(Rational::ONE / Rational::from(degree))));
        }
        let generator = self.generator(Meaning::Root(base.clone(), degree))?;
        self.set_rule(generator, degree, base);
        Ok(Fraction::of_generator(generator))
    }

    pub(super) fn log(&mut self, a: &Fraction) -> Step<Fraction> {
        self.require(a, Signs::POSITIVE)?;
        self.parts(a)?.into_iter().try_fold(Fraction::constant(0), |sum, Part { base, exponent }| {
            let log = self.log_of_part(&base)?;
            self.sum(&sum, &log.scaled(&exponent.into()))
        })
    }

    fn log_of_part(&mut self, base: &Polynomial) -> Step<Fraction> {
        match base.as_generator().map(|generator| self.meaning(generator).clone()) {
            Some(Meaning::Unary(Unary::Exp, exponent)) => Ok(exponent),
            Some(Meaning::Root(radicand, degree)) => {
                Ok(self.log(&self.factored(&radicand)?)?.scaled(&(Rational::ONE / Rational::from(degree))))
            }
            _ => {
                let argument = self.factored(base)?;
                let log = self.symbol(Meaning::Unary(Unary::Log, argument.clone()))?;
                let tangent = self.difference(&argument, &Fraction::constant(1))?;
                self.note_at_most(&log, &tangent)?;
                Ok(log)
            }
        }
    }

    /// The terms of `a`, each over its denominator.
    pub(super) fn summands(&self, a: &Fraction) -> Step<Vec<Fraction>> {
        let (numerator, below) = (self.reduced(a.numerator(self.budget)?)?, a.below_the_line());
        if numerator.len() > MAX_SUMMANDS {
            return Ok(vec![a.clone()]);
        }
        let summand = |term: &Term| self.factored(&Polynomial::of_terms(vec![term.clone()]))?.times(&below);
        numerator.terms().iter().map(summand).collect()
    }

    /// The newest generator that applies `function` to a multiple of `argument`, and `argument` over that multiple.
    pub(super) fn kindred(&self, function: Unary, argument: &Fraction) -> Option<(usize, Ratio)> {
        (0..self.generators.len()).rev().find_map(|generator| match self.meaning(generator) {
            Meaning::Unary(own, unit) if *own == function && unit.powers == argument.powers && !unit.is_zero() => {
                let is_replaced = self.generators[generator].rule.as_ref().is_some_and(|rule| rule.degree == 1);
                Some((generator, Ratio::of(&(&argument.scale / &unit.scale)).filter(|_| !is_replaced)?))
            }
            _ => None,
        })
    }

    pub(super) fn exp(&mut self, a: &Fraction) -> Step<Fraction> {
        self.summands(a)?
            .iter()
            .try_fold(Fraction::constant(1), |product, term| product.times(&self.exp_of_term(term)?))
    }

    fn exp_of_term(&mut self, term: &Fraction) -> Step<Fraction> {
        if let Some(Meaning::Unary(Unary::Log, base)) = term.multiple_of().map(|g| self.meaning(g).clone())
            && let Some(Ratio { above, below }) =
                Ratio::of(&term.scale).filter(|r| r.below == 1 || !self.keeps_functions)
        {
            return self.root(&base, below)?.power(above);
        }
        let Some((coarse, Ratio { above, below })) = self.kindred(Unary::Exp, term) else {
            return self.new_exp(term.clone()).map(Fraction::of_generator);
        };
        let fine = self.new_exp(term.scaled(&(Rational::ONE / Rational::from(above))))?;
        if fine != coarse {
            self.set_rule(coarse, 1, Polynomial::power_of(fine, below));
        }
        Fraction::of_generator(fine).power(above)
    }

    fn new_exp(&mut self, exponent: Fraction) -> Step<usize> {
        let meaning = Meaning::Unary(Unary::Exp, exponent.clone());
        if let Some(known) = self.find(&meaning) {
            return Ok(known);
        }
        let generator = self.generator(meaning)?;
        let excess = Polynomial::power_of(generator, 1).minus(&Polynomial::constant(1), self.budget)?;
        let excess = self.factored(&excess)?;
        self.note_at_most(&exponent, &excess)?;
        self.note(excess, self.known_signs(&exponent));
        Ok(generator)
    }

    /// A negative base is allowed only with a whole exponent, and then the power is left as it is.
    pub(super) fn real_power(&mut self, base: Fraction, exponent: Fraction) -> Step<Fraction> {
        if let Some(constant) = exponent.as_constant() {
            if constant.is_int() {
                let whole = i32::try_from(constant.numerator().clone()).map_err(|_| Stop::TooLarge)?;
                return self.whole_power(&base, whole);
            }
            if let Some(Ratio { above, below }) = Ratio::of(constant) {
                return self.root(&base, below).and_then(|root| self.whole_power(&root, above));
            }
            self.require(&base, Signs::NOT_NEGATIVE)?;
        }
        match self.settled_sign(&base)? {
            Signs::POSITIVE => self.log(&base).and_then(|log| self.exp(&log.times(&exponent)?)),
            Signs::ZERO => {
                self.require(&exponent, Signs::NOT_NEGATIVE)?;
                Ok(Fraction::constant(u8::from(self.settled_sign(&exponent)? == Signs::ZERO)))
            }
            _ => self.symbol(Meaning::Binary(Binary::Pow, base, exponent)),
        }
    }
}

/// A positive integer to the power `exponent`, as powers of small primes and of what is left.
fn prime_parts(mut number: UBig, exponent: i32) -> Vec<Part> {
    let mut parts = Vec::new();
    for prime in 2..=MAX_TRIAL_PRIME {
        let mut count = 0;
        while number > UBig::ONE && &number % prime == 0 {
            (number, count) = (number / prime, count + 1);
        }
        if count > 0 {
            parts.push(Part { base: Polynomial::constant(prime), exponent: count * exponent });
        }
    }
    if number > UBig::ONE {
        let root = dashu_base::SquareRoot::sqrt(&number);
        let (base, count) = if &root * &root == number { (root, 2) } else { (number, 1) };
        parts.push(Part { base: Polynomial::constant(IBig::from(base)), exponent: count * exponent });
    }
    parts
}
