//! Ways to conclude that a polynomial is not negative from simpler ones that are not.

use super::consequences::Surd;
use super::facts::Source;
use super::{Algebra, Polynomial, Signs, Step};

pub struct Piece {
    pub polynomial: Polynomial,
    /// Whether the whole is positive if this piece is.
    pub is_decisive: bool,
}

/// If no piece is negative, neither is the whole.
pub struct Certificate {
    pub pieces: Vec<Piece>,
    /// Whether the whole is positive if the first and last pieces both are.
    pub ends_decide: bool,
}

impl Certificate {
    fn of(pieces: impl IntoIterator<Item = (Polynomial, bool)>) -> Self {
        let pieces = pieces.into_iter().map(|(polynomial, is_decisive)| Piece { polynomial, is_decisive });
        Self { pieces: pieces.collect(), ends_decide: false }
    }
}

/// A bound on a generator `g`: `offset + slope*g` from below, or `offset - slope*g` from above, is not negative.
/// The slope is positive, except in [`Bound::absent`].
#[derive(Clone)]
pub struct Bound {
    offset: Polynomial,
    slope: Polynomial,
    is_strict: bool,
}

impl Bound {
    fn absent() -> Self {
        Self { offset: Polynomial::constant(1), slope: Polynomial::ZERO, is_strict: true }
    }

    fn is_constant(&self) -> bool {
        self.offset.as_constant().is_some() && self.slope.as_constant().is_some()
    }
}

pub enum Plan {
    /// By powers of all the generators that have one sign.
    Group,
    /// By powers of one such generator.
    GroupBy(usize),
    /// By powers of the distances of a generator from a lower and an upper bound.
    Between(usize, Box<[Bound; 2]>),
    /// By division by a hypothesis with these signs, whose leading coefficient in the generator is positive.
    Divide(usize, Polynomial, Signs),
    /// By the discriminant in a generator.
    Quadratic(usize),
    /// By comparing the squares of the terms without and with a square root.
    FreePartWins,
    RootPartWins,
}

impl Algebra<'_> {
    pub(super) fn plans(&self, polynomial: &Polynomial) -> Vec<Plan> {
        let mut plans = vec![Plan::Group, Plan::FreePartWins, Plan::RootPartWins];
        for generator in polynomial.generators() {
            plans.push(Plan::GroupBy(generator));
            if polynomial.degree(generator) == 2 {
                plans.push(Plan::Quadratic(generator));
            }
            self.plan_with_facts(polynomial, generator, &mut plans);
        }
        plans
    }

    fn plan_with_facts(&self, polynomial: &Polynomial, generator: usize, plans: &mut Vec<Plan>) {
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        let own = self.generators[generator].signs;
        if !own.is_two_sided() {
            let bound =
                Bound { offset: Polynomial::ZERO, slope: Polynomial::constant(1), is_strict: !own.allows(Signs::ZERO) };
            if own.is_within(Signs::NOT_NEGATIVE) { lower.push(bound) } else { upper.push(bound) }
        }
        for fact in self.facts.iter().filter(|fact| fact.source != Source::Search && !fact.signs.is_two_sided()) {
            if !(1..=polynomial.degree(generator)).contains(&fact.factor.degree(generator)) {
                continue;
            }
            let (rising, signs) = match self.evident_signs(&fact.factor.leading_coefficient(generator)) {
                Signs::POSITIVE => ((*fact.factor).clone(), fact.signs),
                Signs::NEGATIVE => (fact.factor.negated(), -fact.signs),
                _ => continue,
            };
            let is_strict = !signs.allows(Signs::ZERO);
            match <[Polynomial; 2]>::try_from(rising.coefficients(generator)) {
                Ok([offset, slope]) if signs.allows(Signs::POSITIVE) => lower.push(Bound { offset, slope, is_strict }),
                Ok([offset, slope]) if signs.allows(Signs::NEGATIVE) => {
                    upper.push(Bound { offset: offset.negated(), slope, is_strict })
                }
                _ => plans.push(Plan::Divide(generator, rising, signs)),
            }
        }
        plans.extend(pairs(lower, upper).into_iter().map(|bounds| Plan::Between(generator, Box::new(bounds))));
    }

    /// `None` where the plan does not apply.
    pub(super) fn carry_out(&self, plan: &Plan, polynomial: &Polynomial) -> Step<Option<Certificate>> {
        self.budget.spend(2 + polynomial.len() / 4)?;
        let is_signed = |generator: usize| !self.generators[generator].signs.is_two_sided();
        Ok(match plan {
            Plan::Group if polynomial.generators().all(is_signed) => None,
            Plan::Group => self.group(polynomial, is_signed),
            Plan::GroupBy(generator) => self.group(polynomial, |g| g == *generator && is_signed(g)),
            Plan::Between(generator, bounds) => Some(self.between(polynomial, *generator, bounds)?),
            Plan::Divide(generator, hypothesis, signs) => {
                let division = polynomial.pseudo_divide(hypothesis, *generator, self.budget)?;
                let multiplier = match *signs {
                    Signs::ZERO => Polynomial::ZERO,
                    _ if signs.allows(Signs::POSITIVE) => division.quotient,
                    _ => division.quotient.negated(),
                };
                Some(Certificate::of([(division.remainder, true), (multiplier, !signs.allows(Signs::ZERO))]))
            }
            Plan::Quadratic(generator) => self.quadratic(polynomial, *generator)?,
            Plan::FreePartWins => {
                self.surd(polynomial)?.map(|Surd { free, norm, .. }| Certificate::of([(free, false), (norm, true)]))
            }
            Plan::RootPartWins => self
                .surd(polynomial)?
                .map(|Surd { along, norm, .. }| Certificate::of([(along, false), (norm.negated(), true)])),
        })
    }

    /// The chosen generators each have one sign.
    fn group(&self, polynomial: &Polynomial, is_chosen: impl Fn(usize) -> bool) -> Option<Certificate> {
        let groups = Some(polynomial.grouped_by(is_chosen)).filter(|groups| groups.len() > 1)?;
        Some(Certificate::of(groups.into_iter().map(|(monomial, coefficient)| {
            let signs = self.signs_of_monomial(&monomial);
            let piece = if signs.is_within(Signs::NOT_NEGATIVE) { coefficient } else { coefficient.negated() };
            (piece, !signs.allows(Signs::ZERO))
        })))
    }

    /// `a*x^2 + b*x + c` is not negative if `a`, `c` and `4*a*c - b^2` are not.
    fn quadratic(&self, polynomial: &Polynomial, generator: usize) -> Step<Option<Certificate>> {
        let Ok([c, b, a]) = <[Polynomial; 3]>::try_from(polynomial.coefficients(generator)) else { return Ok(None) };
        if b.is_zero() {
            return Ok(Some(Certificate::of([(a, !self.generators[generator].signs.allows(Signs::ZERO)), (c, true)])));
        }
        if !self.is_plausible(&a)? || !self.is_plausible(&c)? {
            return Ok(None);
        }
        let product = a.times(&Polynomial::constant(4), self.budget)?.times(&c, self.budget)?;
        let margin = self.reduced(product.minus(&b.times(&b, self.budget)?, self.budget)?)?;
        Ok(Some(Certificate::of([(margin, true), (a, false), (c, false)])))
    }

    /// The Bernstein form between two bounds, which may be formulas. With `l` and `u` the distances from them,
    /// `d = upper.slope*l + lower.slope*u` is not negative and `d*g = upper.offset*l - lower.offset*u`, so `d^n` times
    /// the polynomial is a form in `l` and `u`, whose coefficients are the pieces. Where `d` vanishes the bounds meet,
    /// and there the polynomial has the sign of either end piece.
    fn between(&self, polynomial: &Polynomial, generator: usize, [lower, upper]: &[Bound; 2]) -> Step<Certificate> {
        let scaled_generator = [lower.offset.negated(), upper.offset.clone()];
        let scale = [lower.slope.clone(), upper.slope.clone()];
        let mut coefficients = polynomial.coefficients(generator);
        let mut form: Vec<Polynomial> = coefficients.pop().into_iter().collect();
        let mut power_of_scale = vec![Polynomial::constant(1)];
        for coefficient in coefficients.iter().rev() {
            form = self.times_linear(&form, &scaled_generator)?;
            power_of_scale = self.times_linear(&power_of_scale, &scale)?;
            for (sum, weight) in form.iter_mut().zip(&power_of_scale) {
                *sum = sum.plus(&coefficient.times(weight, self.budget)?, self.budget)?;
            }
        }
        let last = form.len() - 1;
        let is_decisive = |power: usize| (power == 0 || lower.is_strict) && (power == last || upper.is_strict);
        let pieces = form.into_iter().enumerate().map(|(power, piece)| Ok((self.reduced(piece)?, is_decisive(power))));
        Ok(Certificate { ends_decide: true, ..Certificate::of(pieces.collect::<Step<Vec<_>>>()?) })
    }

    /// The product of two forms, each listed by rising powers of `l`.
    fn times_linear(&self, form: &[Polynomial], [of_u, of_l]: &[Polynomial; 2]) -> Step<Vec<Polynomial>> {
        let (mut product, mut carried) = (Vec::new(), Polynomial::ZERO);
        for coefficient in form {
            product.push(carried.plus(&coefficient.times(of_u, self.budget)?, self.budget)?);
            carried = coefficient.times(of_l, self.budget)?;
        }
        product.push(carried);
        Ok(product)
    }
}

/// The pairs of bounds worth trying. Of the constant bounds on one side, the latest is the tightest.
fn pairs(lower: Vec<Bound>, upper: Vec<Bound>) -> Vec<[Bound; 2]> {
    let [lower, upper] = [lower, upper].map(|bounds| {
        let (mut constant, mut kept): (Vec<_>, Vec<_>) = bounds.into_iter().partition(Bound::is_constant);
        kept.extend(constant.pop());
        kept
    });
    let both = lower.iter().flat_map(|below| upper.iter().map(|above| [below.clone(), above.clone()]));
    let only_lower = lower.iter().filter(|bound| upper.is_empty() || !bound.is_constant());
    let only_upper = upper.iter().filter(|bound| lower.is_empty() || !bound.is_constant());
    let only_lower = only_lower.map(|bound| [bound.clone(), Bound::absent()]);
    only_lower.chain(only_upper.map(|bound| [Bound::absent(), bound.clone()])).chain(both).collect()
}
