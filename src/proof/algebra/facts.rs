//! Assumptions, stored as the signs that single factors may have.

use super::fraction::Factor;
use super::probe::Seen;
use super::{Algebra, Fraction, Meaning, Monomial, Polynomial, Signs, Step, Stop};
use crate::numeric::{Binary, Interval, Rational, Unary};

/// Interval evaluation is too coarse to be worth its cost for longer polynomials.
const MAX_TERMS_FOR_RANGE: usize = 40;

/// A value has one of these signs.
#[derive(Clone, Debug)]
pub struct Assumption {
    pub value: Fraction,
    pub signs: Signs,
}

/// How hard to look for a contradiction while assuming something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Glance,
    Search,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A comparison in the hypotheses or the assertion, or a case of a split.
    Statement,
    /// A bound, a domain or a property of a function.
    Background,
    /// A search among the other facts.
    Search,
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub factor: Factor,
    pub signs: Signs,
    pub source: Source,
    seen: Seen,
}

impl Algebra<'_> {
    pub(super) fn signs_of_meaning(&self, meaning: &Meaning) -> Signs {
        match meaning {
            Meaning::Root(radicand, _) => self.evident_signs(radicand).power(2),
            Meaning::Unary(Unary::Exp, _) => Signs::POSITIVE,
            Meaning::Unary(Unary::Acos, _) => Signs::NOT_NEGATIVE,
            Meaning::Unary(Unary::Asin | Unary::Atan, a) => self.known_signs(a),
            Meaning::Binary(Binary::Atan2, y, _) => match self.known_signs(y) {
                signs if signs.allows(Signs::ZERO) => signs | Signs::POSITIVE,
                signs => signs,
            },
            _ => Signs::ANY,
        }
    }

    pub(super) fn signs_of_monomial(&self, monomial: &Monomial) -> Signs {
        let signs = monomial.powers().map(|(g, exponent)| self.generators[g].signs.power(exponent.into()));
        signs.filter(|signs| *signs != Signs::POSITIVE).fold(Signs::POSITIVE, |product, signs| product * signs)
    }

    /// The signs that the terms, the ranges and the stored facts allow, with no search.
    pub(super) fn evident_signs(&self, polynomial: &Polynomial) -> Signs {
        let mut signs = Signs::ZERO;
        for (monomial, coefficient) in polynomial.terms() {
            signs = signs + Signs::of(coefficient) * self.signs_of_monomial(monomial);
            if signs == Signs::ANY {
                break;
            }
        }
        for fact in self.facts.iter().filter(|fact| fact.factor.len() == polynomial.len()) {
            let mut pairs = fact.factor.terms().iter().zip(polynomial.terms());
            if *fact.factor == *polynomial {
                signs = signs & fact.signs;
            } else if pairs.all(|(own, other)| own.0 == other.0 && own.1 == -&other.1) {
                signs = signs & -fact.signs;
            }
        }
        if !signs.is_settled() && polynomial.len() <= MAX_TERMS_FOR_RANGE {
            signs = signs & Signs::of_range(self.range(polynomial));
        }
        signs
    }

    pub(super) fn known_signs(&self, value: &Fraction) -> Signs {
        let signs = value.powers.iter().map(|(factor, exponent)| self.evident_signs(factor).power(*exponent));
        signs.fold(Signs::of(&value.scale), |product, signs| product * signs)
    }

    /// The probes that meet everything that has been assumed.
    pub(super) fn admissible(&self) -> u64 {
        let assumed = self.facts.iter().filter(|fact| fact.source != Source::Search);
        assumed.fold(u64::MAX, |points, fact| points & fact.seen.with(fact.signs))
    }

    /// Searches for the sign of a factor, and stores what is found.
    fn investigate(&mut self, factor: &Factor) -> Step<Signs> {
        let signs = self.searched_signs(factor);
        self.restrict(factor, signs, Source::Search)?;
        Ok(signs)
    }

    /// The signs of `value`, which are all on one side of zero; or else the split that is needed for that.
    pub(super) fn one_sided_signs(&mut self, value: &Fraction) -> Step<Signs> {
        for (factor, exponent) in &value.powers {
            if self.evident_signs(factor).power(*exponent).is_two_sided() && self.investigate(factor)?.is_two_sided() {
                return Err(Stop::NeedsSign(factor.clone(), vec![Signs::NEGATIVE, Signs::NOT_NEGATIVE]));
            }
        }
        // The stored facts now make each factor one-sided.
        Some(self.known_signs(value)).filter(|signs| !signs.is_two_sided()).ok_or(Stop::TooLarge)
    }

    /// The one sign of `value`; or else the split that is needed for that.
    pub(super) fn settled_sign(&mut self, value: &Fraction) -> Step<Signs> {
        for (factor, exponent) in &value.powers {
            if !self.known_signs(value).is_settled() && !self.investigate(factor)?.power(*exponent).is_settled() {
                return Err(self.split_on(factor));
            }
        }
        Some(self.known_signs(value)).filter(|signs| signs.is_settled()).ok_or(Stop::TooLarge)
    }

    fn split_on(&self, factor: &Factor) -> Stop {
        Stop::NeedsSign(factor.clone(), self.evident_signs(factor).each().collect())
    }

    /// Assumes the condition under which an operation is defined.
    pub(super) fn require(&mut self, value: &Fraction, signs: Signs) -> Step<()> {
        match self.assume(&Assumption { value: value.clone(), signs }, Effort::Glance) {
            Err(Stop::Impossible) => Err(Stop::Undefined),
            other => other,
        }
    }

    pub fn assume(&mut self, Assumption { value, signs }: &Assumption, effort: Effort) -> Step<()> {
        self.budget.spend(10 + value.powers.keys().map(|factor| factor.len().min(100)).sum::<usize>())?;
        let source = if effort == Effort::Search { Source::Statement } else { Source::Background };
        let is_decided = |known: Signs| known.is_within(*signs) || !known.allows(*signs);
        let mut open = self.unsettled_factors(value, Signs::ANY);
        let needs_search = effort == Effort::Search || self.unsettled_factors(value, *signs).len() > 1;
        if needs_search && (effort == Effort::Search || *signs != Signs::NOT_ZERO) {
            for factor in &open {
                if !is_decided(self.known_signs(value)) {
                    self.investigate(factor)?;
                }
            }
        }
        match self.known_signs(value) {
            known if !known.allows(*signs) => return Err(Stop::Impossible),
            known if known.is_within(*signs) => return Ok(()),
            _ if !signs.allows(Signs::ZERO) => {
                open.iter().try_for_each(|f| self.restrict(f, Signs::NOT_ZERO, source))?
            }
            _ => {}
        }
        open = self.unsettled_factors(value, *signs);
        match &open[..] {
            _ if *signs == Signs::NOT_ZERO => Ok(()),
            [] if self.known_signs(value).allows(*signs) => Ok(()),
            [] => Err(Stop::Impossible),
            [factor] => {
                let mut others = value.clone();
                let exponent = others.powers.remove(factor).unwrap_or(1);
                let others = self.known_signs(&others);
                let fitting = Signs::ANY.each().filter(|sign| (sign.power(exponent) * others).allows(*signs));
                self.restrict(factor, fitting.fold(Signs::NONE, |all, sign| all | sign), source)
            }
            [shortest, ..] => Err(self.split_on(shortest)),
        }
    }

    /// The factors that are not known well enough to tell whether `value` has one of `signs`, shortest first.
    fn unsettled_factors(&self, value: &Fraction, signs: Signs) -> Vec<Factor> {
        let matters = |own: Signs| !own.is_settled() && (signs != Signs::ZERO || own.allows(Signs::ZERO));
        let open =
            value.powers.iter().filter(|(factor, exponent)| matters(self.evident_signs(factor).power(**exponent)));
        let mut open: Vec<Factor> = open.map(|(factor, _)| factor.clone()).collect();
        open.sort_by_key(|factor| factor.len());
        open
    }

    /// Takes one case of a split.
    pub fn suppose(&mut self, factor: &Factor, signs: Signs) -> Step<()> {
        self.restrict(factor, signs, Source::Statement)
    }

    fn restrict(&mut self, factor: &Factor, allowed: Signs, source: Source) -> Step<()> {
        let before = self.evident_signs(factor);
        let signs = before & allowed;
        if signs == Signs::NONE {
            return Err(Stop::Impossible);
        }
        if signs == before {
            return Ok(());
        }
        self.facts.retain(|fact| fact.factor != *factor || (source == Source::Search && fact.source != source));
        self.facts.push(Fact { factor: factor.clone(), signs, source, seen: self.seen(factor) });
        self.narrow_generators(factor, signs);
        if source != Source::Search {
            // Consequences only add strength, so one that cannot be drawn is left out.
            self.draw_consequences(factor, signs).ok();
        }
        Ok(())
    }

    fn narrow_generators(&mut self, factor: &Polynomial, signs: Signs) {
        for generator in &mut self.generators {
            if matches!(&*generator.meaning, Meaning::Root(r, _) if *r == *factor || r.negated() == *factor) {
                generator.signs = generator.signs & signs.power(2);
            }
        }
        let Some(index) = factor.sole_generator() else { return };
        let [offset, slope] = [0, 1].map(|power| factor.coefficients(index)[power].as_constant().unwrap_or_default());
        let (zero_at, beyond) = (-Rational::from(offset) / Rational::from(slope.clone()), signs * Signs::of(&slope));
        let generator = &mut self.generators[index];
        let range = Interval::of_rational(&zero_at) + beyond.range();
        generator.range = generator.range.intersect(range).unwrap_or(range);
        generator.signs = generator.signs & (Signs::of(&zero_at) + beyond) & Signs::of_range(generator.range);
    }

    /// Whether the other facts contradict one of the statements. Each was tested only against those before it.
    pub fn is_contradictory(&self) -> bool {
        let statements = self.facts.iter().rev().filter(|fact| fact.source == Source::Statement);
        self.admissible() == 0
            && statements.into_iter().any(|doubted| {
                let mut others = self.clone();
                others.facts.retain(|fact| fact.factor != doubted.factor);
                others.equations.retain(|_| doubted.signs != Signs::ZERO);
                self.budget.spend(100).is_ok() && !others.searched_signs(&doubted.factor).allows(doubted.signs)
            })
    }
}
