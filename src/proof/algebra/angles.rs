//! Sines and cosines by the addition formulas, and the inverse functions.

use super::powers::Ratio;
use super::{Algebra, Fraction, Meaning, Polynomial, Signs, Step};
use crate::numeric::{Binary, Rational, Unary};
use dashu_base::RemEuclid;
use dashu_int::IBig;

/// The cosine and sine of one angle.
#[derive(Clone, PartialEq)]
pub struct Turn {
    pub cos: Fraction,
    pub sin: Fraction,
}

impl Turn {
    fn whole(cos: i8, sin: i8) -> Self {
        Self { cos: Fraction::constant(cos), sin: Fraction::constant(sin) }
    }
}

fn ratio(above: i32, below: i32) -> Rational {
    Rational::from(above) / Rational::from(below)
}

impl Algebra<'_> {
    pub(super) fn turn(&mut self, angle: &Fraction) -> Step<Turn> {
        self.summands(angle)?.iter().try_fold(Turn::whole(1, 0), |so_far, term| {
            let turn = self.turn_of_term(term)?;
            self.compose(&so_far, &turn)
        })
    }

    fn compose(&mut self, a: &Turn, b: &Turn) -> Step<Turn> {
        Ok(Turn {
            cos: self.difference(&a.cos.times(&b.cos)?, &a.sin.times(&b.sin)?)?,
            sin: self.sum(&a.sin.times(&b.cos)?, &a.cos.times(&b.sin)?)?,
        })
    }

    fn repeat(&mut self, turn: &Turn, times: i32) -> Step<Turn> {
        let whole = (0..times.abs()).try_fold(Turn::whole(1, 0), |so_far, _| self.compose(&so_far, turn))?;
        Ok(if times < 0 { Turn { sin: whole.sin.negated(), ..whole } } else { whole })
    }

    fn turn_of_term(&mut self, term: &Fraction) -> Step<Turn> {
        if !self.keeps_functions
            && let Some(turn) = self.algebraic_turn(term)?
        {
            return Ok(turn);
        }
        let Some((coarse, Ratio { above, below })) = self.kindred(Unary::Cos, term) else {
            let sense = if term.scale < Rational::ZERO { -1 } else { 1 };
            return self.new_turn(term.scaled(&sense.into())).and_then(|turn| self.repeat(&turn, sense));
        };
        let unit = term.scaled(&ratio(1, above));
        let fine = self.new_turn(unit.clone())?;
        if below > 1 {
            let Turn { cos, sin } = self.repeat(&fine, below.into())?;
            let coarse_sine = self.generator(Meaning::Unary(Unary::Sin, unit.scaled(&below.into())))?;
            self.set_rule(coarse, 1, cos.numerator(self.budget)?);
            self.set_rule(coarse_sine, 1, sin.numerator(self.budget)?);
        }
        self.repeat(&fine, above)
    }

    fn new_turn(&mut self, angle: Fraction) -> Step<Turn> {
        let cos = self.generator(Meaning::Unary(Unary::Cos, angle.clone()))?;
        let sin = self.generator(Meaning::Unary(Unary::Sin, angle))?;
        let turn = Turn { cos: Fraction::of_generator(cos), sin: Fraction::of_generator(sin) };
        if self.generators[sin].rule.is_none() {
            self.set_rule(sin, 2, Polynomial::constant(1).minus(&Polynomial::power_of(cos, 2), self.budget)?);
            for wave in [&turn.cos, &turn.sin] {
                self.note_at_most(wave, &Fraction::constant(1))?;
                self.note_at_most(&Fraction::constant(-1), wave)?;
            }
        }
        Ok(turn)
    }

    /// The turn by a multiple of pi/12, by whole circles, or by a multiple of an inverse function's value.
    fn algebraic_turn(&mut self, term: &Fraction) -> Step<Option<Turn>> {
        if self.is_whole_circles(term) {
            return Ok(Some(Turn::whole(1, 0)));
        }
        let Some(meaning) = term.multiple_of().map(|generator| self.meaning(generator).clone()) else {
            return Ok(None);
        };
        let (twelfths, one) = (&term.scale * Rational::from(12), Fraction::constant(1));
        if meaning == Meaning::Pi && twelfths.is_int() {
            let count = twelfths.numerator().rem_euclid(IBig::from(24));
            return i32::try_from(count).ok().map(|count| self.twelfths_of_pi(count)).transpose();
        }
        let Some(Ratio { above, below: 1 }) = Ratio::of(&term.scale) else { return Ok(None) };
        let turn = match meaning {
            Meaning::Unary(Unary::Acos, cos) => Turn { sin: self.other_side(&cos)?, cos },
            Meaning::Unary(Unary::Asin, sin) => Turn { cos: self.other_side(&sin)?, sin },
            Meaning::Unary(Unary::Atan, y) => self.direction(&y, &one)?,
            Meaning::Binary(Binary::Atan2, y, x) => self.direction(&y, &x)?,
            _ => return Ok(None),
        };
        self.repeat(&turn, above).map(Some)
    }

    fn is_whole_circles(&self, term: &Fraction) -> bool {
        let mut pi_exponent = 0;
        let is_whole =
            term.powers.iter().all(|(factor, exponent)| match factor.as_generator().map(|g| self.meaning(g)) {
                Some(Meaning::Pi) => {
                    pi_exponent = *exponent;
                    true
                }
                Some(Meaning::Variable(variable)) => *exponent > 0 && self.variables.integers.contains(variable),
                _ => false,
            });
        is_whole && pi_exponent == 1 && (&term.scale * ratio(1, 2)).is_int()
    }

    /// A count of twelfths, from 0 to 23, is made up of quarters of pi (three each) and thirds (four each).
    fn twelfths_of_pi(&mut self, count: i32) -> Step<Turn> {
        let quarters = (0..4).find(|quarters| (count - 3 * quarters) % 4 == 0).unwrap_or(0);
        let diagonal = self.root(&Fraction::constant(ratio(1, 2)), 2)?;
        let third = Turn { cos: Fraction::constant(ratio(1, 2)), sin: self.root(&Fraction::constant(ratio(3, 4)), 2)? };
        let by_quarters = self.repeat(&Turn { cos: diagonal.clone(), sin: diagonal }, quarters)?;
        let by_thirds = self.repeat(&third, (count - 3 * quarters) / 4)?;
        let Turn { cos, sin } = self.compose(&by_quarters, &by_thirds)?;
        let mut tidy = |part: Fraction| self.fraction(part.numerator(self.budget)?)?.times(&part.below_the_line());
        Ok(Turn { cos: tidy(cos)?, sin: tidy(sin)? })
    }

    fn other_side(&mut self, side: &Fraction) -> Step<Fraction> {
        let square = self.difference(&Fraction::constant(1), &side.power(2)?)?;
        self.root(&square, 2)
    }

    /// The point is not the origin, where the angle is undefined.
    fn direction(&mut self, y: &Fraction, x: &Fraction) -> Step<Turn> {
        let square = self.sum(&x.power(2)?, &y.power(2)?)?;
        let length = self.root(&square, 2)?;
        Ok(Turn { cos: self.quotient(x, &length)?, sin: self.quotient(y, &length)? })
    }

    pub(super) fn inverse_angle(&mut self, function: Unary, a: Fraction) -> Step<Fraction> {
        if let Some(angle) = self.special_angle(function, &a)? {
            return Ok(angle);
        }
        if function != Unary::Acos && a.scale < Rational::ZERO {
            return Ok(self.inverse_angle(function, a.negated())?.negated());
        }
        let angle = self.symbol(Meaning::Unary(function, a))?;
        let reach = self.symbol(Meaning::Pi)?.scaled(&ratio(1, if function == Unary::Acos { 1 } else { 2 }));
        for gap in [self.difference(&reach, &angle)?, self.sum(&reach, &angle)?] {
            self.note(gap, if function == Unary::Atan { Signs::POSITIVE } else { Signs::NOT_NEGATIVE });
        }
        Ok(angle)
    }

    /// The value of an inverse function where that is a multiple of pi/12. Floating point only proposes it.
    fn special_angle(&mut self, function: Unary, a: &Fraction) -> Step<Option<Fraction>> {
        let range = self.range_of_fraction(a);
        let twelfths = function.apply(range.mid().clamp(-1e3, 1e3)) * 12.0 / std::f64::consts::PI;
        if !(range.width() < 1e-9 && (twelfths - twelfths.round()).abs() < 1e-6) {
            return Ok(None);
        }
        let count = twelfths.round() as i32;
        let Turn { cos, sin } = self.twelfths_of_pi(count.rem_euclid(24))?;
        let gap = match function {
            Unary::Acos => self.difference(a, &cos)?,
            Unary::Asin => self.difference(a, &sin)?,
            _ => self.difference(&a.times(&cos)?, &sin)?,
        };
        gap.is_zero().then(|| Ok(self.symbol(Meaning::Pi)?.scaled(&ratio(count, 12)))).transpose()
    }

    pub(super) fn angle_of_point(&mut self, y: Fraction, x: Fraction) -> Step<Fraction> {
        if self.known_signs(&x) == Signs::POSITIVE {
            return self.quotient(&y, &x).and_then(|slope| self.inverse_angle(Unary::Atan, slope));
        }
        let (angle, pi) = (self.symbol(Meaning::Binary(Binary::Atan2, y, x))?, self.symbol(Meaning::Pi)?);
        self.note_at_most(&angle, &pi)?;
        self.note_at_most(&pi.negated(), &angle)?;
        Ok(angle)
    }
}
