//! Polynomials evaluated in floating point: over the generators' ranges, which is rigorous, and at a few points,
//! which only shows what is not worth trying to prove.

use super::{Algebra, Fraction, Meaning, Polynomial, Signs};
use crate::numeric::decimal::nearest_f64;
use crate::numeric::{Binary, Interval, Rational, Unary};
use std::array::from_fn;
use std::rc::Rc;

pub const PROBES: usize = 64;
/// A value this small beside the terms that make it up may be rounding.
const NOISE: f64 = 1e-11;

/// One quantity at each of the points.
pub type Column = [f64; PROBES];

/// Sets of points, one bit for each. A point at which there is no value is in none of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Seen {
    negative: u64,
    zero: u64,
    positive: u64,
}

impl Seen {
    pub fn with(self, signs: Signs) -> u64 {
        let sets = [(Signs::NEGATIVE, self.negative), (Signs::ZERO, self.zero), (Signs::POSITIVE, self.positive)];
        sets.into_iter().filter(|(sign, _)| signs.allows(*sign)).fold(0, |all, (_, points)| all | points)
    }
}

impl Algebra<'_> {
    /// The values, and the sums of the sizes of the terms.
    fn probe(&self, polynomial: &Polynomial) -> [Column; 2] {
        let (mut values, mut sizes) = ([0.0; PROBES], [0.0; PROBES]);
        for (monomial, coefficient) in polynomial.terms() {
            let mut term = [coefficient.to_f64().value(); PROBES];
            for (generator, exponent) in monomial.powers() {
                let column = &*self.generators[generator].probes;
                (0..exponent).for_each(|_| term.iter_mut().zip(column).for_each(|(product, x)| *product *= x));
            }
            values.iter_mut().zip(&term).for_each(|(sum, x)| *sum += x);
            sizes.iter_mut().zip(&term).for_each(|(sum, x)| *sum += x.abs());
        }
        [values, sizes]
    }

    pub(super) fn seen(&self, polynomial: &Polynomial) -> Seen {
        let [values, sizes] = self.probe(polynomial);
        let points = |test: fn(f64, f64) -> bool| {
            (0..PROBES)
                .fold(0, |set, i| set | u64::from(sizes[i].is_finite() && test(values[i], NOISE * sizes[i])) << i)
        };
        Seen {
            negative: points(|value, noise| value < -noise),
            zero: points(|value, noise| value.abs() <= noise),
            positive: points(|value, noise| value > noise),
        }
    }

    fn probe_fraction(&self, fraction: &Fraction) -> Column {
        fraction.powers.iter().fold([nearest_f64(&fraction.scale); PROBES], |product, (factor, exponent)| {
            let [values, _] = self.probe(factor);
            from_fn(|i| product[i] * values[i].powi(*exponent))
        })
    }

    pub(super) fn probe_meaning(&self, meaning: &Meaning) -> Rc<Column> {
        Rc::new(match meaning {
            Meaning::Variable(variable) => match self.variables.probes.get(variable) {
                Some(column) => return column.clone(),
                None => {
                    let mut random = fastrand::Rng::with_seed(variable.index() as u64);
                    from_fn(|_| 4.0 * random.f64() - 2.0)
                }
            },
            Meaning::Pi => [std::f64::consts::PI; PROBES],
            Meaning::Root(radicand, degree) => self.probe(radicand)[0].map(|x| x.powf(f64::from(*degree).recip())),
            Meaning::Unary(function, a) => self.probe_fraction(a).map(|x| function.apply(x)),
            Meaning::Binary(operation, a, b) => {
                let (a, b) = (self.probe_fraction(a), self.probe_fraction(b));
                from_fn(|i| operation.apply(a[i], b[i]))
            }
        })
    }

    pub(super) fn range(&self, polynomial: &Polynomial) -> Interval {
        polynomial.terms().iter().fold(Interval::ZERO, |sum, (monomial, coefficient)| {
            let start = Interval::of_rational(&Rational::from(coefficient.clone()));
            sum + monomial.powers().fold(start, |term, (g, n)| term * raised(self.generators[g].range, n.into()))
        })
    }

    pub(super) fn range_of_fraction(&self, fraction: &Fraction) -> Interval {
        let start = Interval::of_rational(&fraction.scale);
        fraction.powers.iter().fold(start, |product, (factor, n)| product * raised(self.range(factor), *n))
    }

    pub(super) fn range_of_meaning(&self, meaning: &Meaning) -> Interval {
        let enclosure = match meaning {
            Meaning::Variable(_) => Ok(Interval::ENTIRE),
            Meaning::Pi => Ok(Interval::PI),
            Meaning::Root(radicand, degree) => {
                let range = self.range(radicand);
                let range = Interval::new(range.lo.max(0.0), range.hi.max(0.0));
                let share = Interval::of_rational(&(Rational::ONE / Rational::from(*degree)));
                if *degree == 2 { range.unary(Unary::Sqrt) } else { range.binary(Binary::Pow, share) }
            }
            Meaning::Unary(function, a) => self.range_of_fraction(a).unary(*function),
            Meaning::Binary(operation, a, b) => self.range_of_fraction(a).binary(*operation, self.range_of_fraction(b)),
        };
        enclosure.unwrap_or(Interval::ENTIRE)
    }
}

fn raised(range: Interval, exponent: i32) -> Interval {
    if exponent == 1 { range } else { range.unary(Unary::Powi(exponent)).unwrap_or(Interval::ENTIRE) }
}
