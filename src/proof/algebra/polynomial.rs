//! Sparse polynomials with integer coefficients, in numbered generators. Every operation is bounded in size.

use super::budget::{Budget, Step, Stop};
use dashu_base::{BitTest, DivRem, Gcd};
use dashu_int::IBig;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub const MAX_GENERATORS: usize = 48;
const MAX_TERMS: usize = 20_000;
const MAX_COEFFICIENT_BITS: usize = 8192;

/// The exponent of each generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial(pub [u8; MAX_GENERATORS]);

impl Monomial {
    pub const ONE: Self = Self([0; MAX_GENERATORS]);

    pub fn with(mut self, generator: usize, exponent: u8) -> Self {
        self.0[generator] = exponent;
        self
    }

    /// The generators that occur, with their exponents.
    pub fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u8)> + '_ {
        self.0.iter().copied().enumerate().filter(|(_, exponent)| *exponent > 0)
    }

    fn zip(&self, other: &Self, operation: impl Fn(u8, u8) -> u8) -> Self {
        Self(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.zip(other, u8::saturating_sub) == Self::ONE
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.zip(divisor, u8::wrapping_sub))
    }
}

pub type Term = (Monomial, IBig);

/// Terms are in descending lexicographic order, and none is zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    terms: Vec<Term>,
    degrees: Monomial,
}

impl Polynomial {
    pub const ZERO: Self = Self { terms: Vec::new(), degrees: Monomial::ONE };

    /// The monomials must differ.
    pub fn of_terms(mut terms: Vec<Term>) -> Self {
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        terms.sort_unstable_by_key(|(monomial, _)| std::cmp::Reverse(*monomial));
        let degrees = terms.iter().fold(Monomial::ONE, |most, (monomial, _)| most.zip(monomial, u8::max));
        Self { terms, degrees }
    }

    pub fn constant(value: impl Into<IBig>) -> Self {
        Self::of_terms(vec![(Monomial::ONE, value.into())])
    }

    pub fn power_of(generator: usize, exponent: u8) -> Self {
        Self::of_terms(vec![(Monomial::ONE.with(generator, exponent), IBig::ONE)])
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn degree(&self, generator: usize) -> u8 {
        self.degrees.0[generator]
    }

    pub fn generators(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.degrees.powers().map(|(generator, _)| generator)
    }

    pub fn as_constant(&self) -> Option<IBig> {
        (self.degrees == Monomial::ONE).then(|| self.terms.first().map_or(IBig::ZERO, |term| term.1.clone()))
    }

    /// The one generator that occurs, if the polynomial is linear in it.
    pub fn sole_generator(&self) -> Option<usize> {
        self.generators().next().filter(|generator| self.degrees == Monomial::ONE.with(*generator, 1))
    }

    pub fn as_generator(&self) -> Option<usize> {
        self.sole_generator().filter(|_| self.len() == 1 && self.terms[0].1.is_one())
    }

    pub fn negated(&self) -> Self {
        Self { terms: self.terms.iter().map(|(monomial, c)| (*monomial, -c)).collect(), degrees: self.degrees }
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Step<Self> {
        budget.spend(1 + (self.len() + other.len()) / 2)?;
        let mut terms = Vec::with_capacity(self.len() + other.len());
        let mut rest = other.terms.iter().peekable();
        for (monomial, coefficient) in &self.terms {
            terms.extend(std::iter::from_fn(|| rest.next_if(|term| term.0 > *monomial)).cloned());
            let like = rest.next_if(|term| term.0 == *monomial);
            terms.push((*monomial, like.map_or_else(|| coefficient.clone(), |term| coefficient + &term.1)));
        }
        terms.extend(rest.cloned());
        Self::of_terms(terms).bounded()
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Step<Self> {
        self.plus(&other.negated(), budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Step<Self> {
        let bits = self.coefficient_bits() + other.coefficient_bits();
        let overflows = self.degrees.zip(&other.degrees, |a, b| a.checked_add(b).is_none().into()) != Monomial::ONE;
        if overflows || bits > MAX_COEFFICIENT_BITS {
            return Err(Stop::TooLarge);
        }
        budget.spend(1 + (self.len() * other.len()).saturating_mul(1 + bits / 128))?;
        let products = self
            .terms
            .iter()
            .flat_map(|(m, c)| other.terms.iter().map(move |(n, d)| (m.zip(n, u8::wrapping_add), c * d)));
        if self.len() == 1 || other.len() == 1 {
            return Ok(Self::of_terms(products.collect()));
        }
        let mut sums: FxHashMap<Monomial, IBig> = FxHashMap::default();
        for (monomial, coefficient) in products {
            *sums.entry(monomial).or_default() += coefficient;
            if sums.len() > MAX_TERMS {
                return Err(Stop::TooLarge);
            }
        }
        Ok(Self::of_terms(sums.into_iter().collect()))
    }

    pub fn times_power(self, base: &Self, exponent: u32, budget: &Budget) -> Step<Self> {
        (0..exponent).try_fold(self, |product, _| product.times(base, budget))
    }

    fn coefficient_bits(&self) -> usize {
        self.terms.iter().map(|(_, coefficient)| coefficient.bit_len()).max().unwrap_or(0)
    }

    fn bounded(self) -> Step<Self> {
        if self.len() <= MAX_TERMS { Ok(self) } else { Err(Stop::TooLarge) }
    }

    /// The coefficient of each power of a generator, from the zeroth up.
    pub fn coefficients(&self, generator: usize) -> Vec<Self> {
        let mut groups = vec![Vec::new(); usize::from(self.degree(generator)) + 1];
        for (monomial, coefficient) in &self.terms {
            groups[usize::from(monomial.0[generator])].push((monomial.with(generator, 0), coefficient.clone()));
        }
        groups.into_iter().map(Self::of_terms).collect()
    }

    pub fn leading_coefficient(&self, generator: usize) -> Self {
        self.coefficients(generator).pop().unwrap_or(Self::ZERO)
    }

    /// The coefficient of each monomial in the chosen generators.
    pub fn grouped_by(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<(Monomial, Self)> {
        let ceiling = Monomial(std::array::from_fn(|g| if self.degree(g) > 0 && is_chosen(g) { u8::MAX } else { 0 }));
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        for (monomial, coefficient) in &self.terms {
            let chosen = monomial.zip(&ceiling, u8::min);
            groups.entry(chosen).or_default().push((monomial.zip(&chosen, u8::wrapping_sub), coefficient.clone()));
        }
        groups.into_iter().map(|(chosen, terms)| (chosen, Self::of_terms(terms))).collect()
    }

    /// The greatest term that divides every term, and the quotient, whose first coefficient is positive.
    pub fn primitive(&self) -> (Term, Self) {
        let Some((_, first)) = self.terms.first() else {
            return ((Monomial::ONE, IBig::ZERO), Self::constant(1));
        };
        let common = self.terms.iter().fold(self.degrees, |least, (monomial, _)| least.zip(monomial, u8::min));
        let content = self.terms.iter().fold(first.clone(), |gcd, (_, c)| (&gcd).gcd(c).into()) * first.signum();
        let terms = self.terms.iter().map(|(monomial, c)| (monomial.zip(&common, u8::wrapping_sub), c / &content));
        let quotient = Self::of_terms(terms.collect());
        ((common, content), quotient)
    }

    /// The quotient, if division leaves no remainder and the budget allows it.
    pub fn exactly_over(&self, divisor: &Self, budget: &Budget) -> Option<Self> {
        let room = self.degrees.over(&divisor.degrees)?;
        let ((lead, lead_coefficient), others) = divisor.terms.split_first()?;
        let last = self.terms.last()?.0.over(&divisor.terms.last()?.0)?;
        self.terms.first()?.0.over(lead).filter(|first| first.divides(&room) && last.divides(&room))?;
        // Only the products that are still to be subtracted are stored, so an early failure is cheap.
        let mut owed: BTreeMap<Monomial, IBig> = BTreeMap::new();
        let (mut rest, mut quotient) = (self.terms.iter().peekable(), Vec::new());
        while let Some(top) = rest.peek().map(|term| term.0).max(owed.last_key_value().map(|term| *term.0)) {
            let own = rest.next_if(|term| term.0 == top).map_or(IBig::ZERO, |term| term.1.clone());
            let coefficient = own - owed.remove(&top).unwrap_or_default();
            if coefficient.is_zero() {
                continue;
            }
            let monomial = top.over(lead).filter(|monomial| monomial.divides(&room) && *monomial >= last)?;
            let (share, remainder) = coefficient.div_rem(lead_coefficient);
            if !remainder.is_zero() || share.bit_len() > MAX_COEFFICIENT_BITS {
                return None;
            }
            budget.spend(2 * divisor.len()).ok()?;
            for (other, c) in others {
                *owed.entry(other.zip(&monomial, u8::wrapping_add)).or_default() += c * &share;
            }
            quotient.push((monomial, share));
        }
        Self::of_terms(quotient).bounded().ok()
    }

    /// Division as polynomials in one generator, after multiplying by a power of the divisor's leading coefficient
    /// (Knuth, The Art of Computer Programming, section 4.6.1).
    pub fn pseudo_divide(&self, divisor: &Self, generator: usize, budget: &Budget) -> Step<Division> {
        let lead = divisor.leading_coefficient(generator);
        let (mut quotient, mut remainder) = (Self::ZERO, self.clone());
        while let Some(excess) = remainder.degree(generator).checked_sub(divisor.degree(generator).max(1)) {
            let share = remainder.leading_coefficient(generator).times(&Self::power_of(generator, excess), budget)?;
            remainder = remainder.times(&lead, budget)?.minus(&share.times(divisor, budget)?, budget)?;
            quotient = quotient.times(&lead, budget)?.plus(&share, budget)?;
        }
        Ok(Division { quotient, remainder })
    }

    /// With `value` written for each `degree`-th power of a generator.
    pub fn rewritten(&self, generator: usize, degree: u8, value: &Self, budget: &Budget) -> Step<Self> {
        let coefficients = self.coefficients(generator);
        coefficients.chunks(degree.into()).rev().try_fold(Self::ZERO, |higher, chunk| {
            chunk.iter().zip(0..).try_fold(higher.times(value, budget)?, |sum, (coefficient, exponent)| {
                sum.plus(&coefficient.times(&Self::power_of(generator, exponent), budget)?, budget)
            })
        })
    }
}

pub struct Division {
    pub quotient: Polynomial,
    pub remainder: Polynomial,
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn polynomials() -> impl Strategy<Value = Polynomial> {
        prop::collection::btree_map((0..3u8, 0..3u8, 0..3u8), -5..5i32, 1..6).prop_map(|terms| {
            let term = |((a, b, c), k): (_, i32)| (Monomial::ONE.with(0, a).with(1, b).with(2, c), k.into());
            Polynomial::of_terms(terms.into_iter().map(term).collect())
        })
    }

    fn value(polynomial: &Polynomial) -> IBig {
        let at = |monomial: &Monomial| -> IBig {
            monomial
                .powers()
                .map(|(g, exponent)| IBig::from([101, -10_007, 1_000_003][g]).pow(exponent.into()))
                .product()
        };
        polynomial.terms().iter().map(|(monomial, coefficient)| at(monomial) * coefficient).sum()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn operations_agree_with_those_on_values(a in polynomials(), b in polynomials()) {
            let budget = Budget::new(100_000);
            let product = a.times(&b, &budget).unwrap();
            prop_assert_eq!(value(&product), value(&a) * value(&b));
            prop_assert_eq!(value(&a.minus(&b, &budget).unwrap()), value(&a) - value(&b));
            if let Some(quotient) = a.exactly_over(&b, &budget) {
                prop_assert_eq!(&quotient.times(&b, &budget).unwrap(), &a);
            }
            if !product.is_zero() {
                prop_assert_eq!(product.exactly_over(&b, &budget), Some(a));
            }
        }
    }

    #[test]
    fn an_exponent_cannot_wrap_round() {
        let high = Polynomial::power_of(0, 200);
        assert!(matches!(high.times(&high, &Budget::new(100)), Err(Stop::TooLarge)));
    }
}
