//! Rational functions, kept as products of powers of polynomials.
//!
//! Factors are found by trial division, not by greatest common divisors. The form is therefore not unique, but a
//! sum that vanishes identically always comes out as zero.

use super::Algebra;
use super::budget::{Budget, Step, Stop};
use super::polynomial::Polynomial;
use crate::numeric::Rational;
use dashu_base::BitTest;
use dashu_int::IBig;
use std::collections::BTreeMap;
use std::rc::Rc;

const MAX_EXPONENT: u32 = 10_000;
const MAX_SCALE_BITS: usize = 8192;
/// Factors that are free of one generator are looked for only in polynomials up to this many terms.
const MAX_TERMS_FOR_CONTENT: usize = 120;
const MAX_DIVISORS: usize = 400;

/// A generator, or a primitive polynomial of several terms.
pub type Factor = Rc<Polynomial>;

/// A factor with a negative exponent is known not to vanish. Zero has no factors.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction {
    pub scale: Rational,
    pub powers: BTreeMap<Factor, i32>,
}

impl Fraction {
    pub fn constant(value: impl Into<Rational>) -> Self {
        Self { scale: value.into(), powers: BTreeMap::new() }
    }

    pub fn of_factor(factor: Factor) -> Self {
        Self { scale: Rational::ONE, powers: BTreeMap::from([(factor, 1)]) }
    }

    pub fn of_generator(generator: usize) -> Self {
        Self::of_factor(Rc::new(Polynomial::power_of(generator, 1)))
    }

    pub fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub fn as_constant(&self) -> Option<&Rational> {
        self.powers.is_empty().then_some(&self.scale)
    }

    /// The generator of which this is a constant multiple.
    pub fn multiple_of(&self) -> Option<usize> {
        let (factor, exponent) = self.powers.first_key_value()?;
        factor.as_generator().filter(|_| self.powers.len() == 1 && *exponent == 1)
    }

    pub fn scaled(&self, by: &Rational) -> Self {
        if by.is_zero() { Self::constant(0) } else { Self { scale: &self.scale * by, powers: self.powers.clone() } }
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Rational::NEG_ONE)
    }

    pub fn times(&self, other: &Self) -> Step<Self> {
        let mut product = self.scaled(&other.scale);
        if !product.is_zero() {
            other.powers.iter().for_each(|(factor, exponent)| product.include(factor.clone(), *exponent));
        }
        product.bounded()
    }

    /// For a negative exponent, the caller knows that the value is not zero.
    pub fn power(&self, exponent: i32) -> Step<Self> {
        let size = exponent.unsigned_abs();
        if size > MAX_EXPONENT || self.scale_bits() * size as usize > 4 * MAX_SCALE_BITS {
            return Err(Stop::TooLarge);
        }
        match exponent {
            0 => Ok(Self::constant(1)),
            ..0 if self.is_zero() => Err(Stop::Undefined),
            _ => {
                let powers = self.powers.iter().map(|(factor, own)| (factor.clone(), own * exponent)).collect();
                let base = if exponent < 0 { Rational::ONE / &self.scale } else { self.scale.clone() };
                Self { scale: base.pow(size as isize), powers }.bounded()
            }
        }
    }

    fn include(&mut self, factor: Factor, exponent: i32) {
        let total = self.powers.remove(&factor).unwrap_or(0) + exponent;
        if total != 0 {
            self.powers.insert(factor, total);
        }
    }

    fn scale_bits(&self) -> usize {
        self.scale.numerator().bit_len() + self.scale.denominator().bit_len()
    }

    fn bounded(self) -> Step<Self> {
        let is_small = self.powers.values().all(|exponent| exponent.unsigned_abs() <= MAX_EXPONENT);
        if is_small && self.scale_bits() <= MAX_SCALE_BITS { Ok(self) } else { Err(Stop::TooLarge) }
    }

    /// Everything above the line, multiplied out.
    pub fn numerator(&self, budget: &Budget) -> Step<Polynomial> {
        let start = Polynomial::constant(self.scale.numerator().clone());
        let mut above: Vec<_> = self.powers.iter().filter(|(_, exponent)| **exponent > 0).collect();
        above.sort_by_key(|(factor, _)| factor.len());
        above.into_iter().try_fold(start, |all, (factor, n)| all.times_power(factor, n.unsigned_abs(), budget))
    }

    /// What [`Self::numerator`] is to be multiplied by.
    pub fn below_the_line(&self) -> Self {
        let powers = self.powers.iter().filter(|(_, n)| **n < 0).map(|(factor, n)| (factor.clone(), *n)).collect();
        Self { scale: Rational::from_parts(IBig::ONE, self.scale.denominator().clone()), powers }
    }

    /// The factors that two fractions share, over a common denominator.
    fn common_part(&self, other: &Self) -> Self {
        let exponent = |of: &Self, factor: &Factor| of.powers.get(factor).copied().unwrap_or(0);
        let least = |factor: &Factor| (factor.clone(), exponent(self, factor).min(exponent(other, factor)));
        let powers = self.powers.keys().chain(other.powers.keys()).map(least).filter(|(_, n)| *n != 0).collect();
        let ratio = &self.scale / &other.scale;
        Self { scale: &other.scale / Rational::from(ratio.denominator().clone()), powers }
    }
}

impl Algebra<'_> {
    pub fn sum(&mut self, a: &Fraction, b: &Fraction) -> Step<Fraction> {
        if a.is_zero() || b.is_zero() {
            return Ok(if a.is_zero() { b } else { a }.clone());
        }
        self.budget.spend(10 + a.powers.len() + b.powers.len())?;
        let common = a.common_part(b);
        // Only exponents are subtracted here: what is left of each side is a polynomial, even where `common` is zero.
        let without = common.power(-1)?;
        let [left, right] = [a, b].map(|side| side.times(&without)?.numerator(self.budget));
        self.fraction(left?.plus(&right?, self.budget)?)?.times(&common)
    }

    pub fn difference(&mut self, a: &Fraction, b: &Fraction) -> Step<Fraction> {
        self.sum(a, &b.negated())
    }

    /// Reduces and factors a polynomial, and remembers its factors for later trial divisions.
    pub fn fraction(&mut self, polynomial: Polynomial) -> Step<Fraction> {
        let fraction = self.factored(&self.reduced(polynomial)?)?;
        for factor in fraction.powers.keys().filter(|factor| factor.len() > 1) {
            if self.divisors.len() < MAX_DIVISORS && !self.divisors.contains(factor) {
                self.divisors.push(factor.clone());
            }
        }
        Ok(fraction)
    }

    pub fn factored(&self, polynomial: &Polynomial) -> Step<Fraction> {
        self.budget.spend(1 + polynomial.len() + self.divisors.len() / 8)?;
        let ((monomial, content), mut rest) = polynomial.primitive();
        let mut fraction = Fraction::constant(content);
        monomial.powers().for_each(|(g, n)| fraction.include(Rc::new(Polynomial::power_of(g, 1)), n.into()));
        for divisor in &self.divisors {
            while let Some(quotient) = rest.exactly_over(divisor, self.budget) {
                fraction.include(divisor.clone(), 1);
                rest = quotient;
            }
        }
        if let Some([content, quotient]) = self.content_and_quotient(&rest) {
            return fraction.times(&self.factored(&content)?)?.times(&self.factored(&quotient)?);
        }
        if rest.len() > 1 {
            fraction.include(Rc::new(rest), 1);
        }
        Ok(fraction)
    }

    /// A factor that is free of some generator divides each of its coefficients, and is often the shortest of them.
    fn content_and_quotient(&self, polynomial: &Polynomial) -> Option<[Polynomial; 2]> {
        if !(4..=MAX_TERMS_FOR_CONTENT).contains(&polynomial.len()) {
            return None;
        }
        polynomial.generators().find_map(|generator| {
            let count = |exponent: u8| polynomial.terms().iter().filter(|term| term.0.0[generator] == exponent).count();
            let counts = (0..=polynomial.degree(generator)).map(|exponent| (count(exponent), exponent));
            let (_, exponent) = counts.filter(|(count, _)| *count > 0).min().filter(|(count, _)| *count > 1)?;
            self.budget.spend(polynomial.len()).ok()?;
            let (_, content) = polynomial.coefficients(generator)[usize::from(exponent)].primitive();
            let quotient = polynomial.exactly_over(&content, self.budget)?;
            Some([content, quotient])
        })
    }
}
