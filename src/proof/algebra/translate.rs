//! From a formula to a fraction.

use super::{Algebra, Fraction, Meaning, Signs, Step, Stop};
use crate::formula::{Id, Node};
use crate::numeric::{Binary, Rational, Unary};

/// Translation is recursive, so deeper formulas are refused.
const MAX_DEPTH: usize = 400;

impl Algebra<'_> {
    /// The value of a number with no calls in it, which from here on is assumed to be defined.
    pub fn translate(&mut self, id: Id) -> Step<Fraction> {
        if let Some(known) = self.translated.get(&id) {
            return Ok(known.clone());
        }
        self.budget.spend(3)?;
        let value = match self.graph.node(id) {
            _ if self.graph.depth(id) > MAX_DEPTH => Err(Stop::TooLarge),
            Node::Constant(slot) => Ok(Fraction::constant(self.graph.constant_at(slot).exact.clone())),
            Node::Pi => self.symbol(Meaning::Pi),
            Node::Variable(_) => self.symbol(Meaning::Variable(id)),
            Node::Unary(function, a) => self.translate(a).and_then(|a| self.unary(function, a)),
            Node::Binary(operation, a, b) => {
                let (a, b) = (self.translate(a)?, self.translate(b)?);
                self.binary(operation, a, b)
            }
            Node::If(condition, a, b) => match self.decisions.get(&condition) {
                Some(holds) => self.translate(if *holds { a } else { b }),
                None => Err(Stop::NeedsCondition(condition)),
            },
            _ => Err(Stop::TooLarge),
        }?;
        self.translated.insert(id, value.clone());
        Ok(value)
    }

    #[inline(never)]
    fn unary(&mut self, function: Unary, a: Fraction) -> Step<Fraction> {
        let one = Fraction::constant(1);
        match function {
            Unary::Neg => Ok(a.negated()),
            Unary::Powi(n) => self.whole_power(&a, n),
            Unary::Exp => self.exp(&a),
            Unary::ExpM1 => self.exp(&a).and_then(|exp| self.difference(&exp, &one)),
            Unary::Log1p => self.sum(&one, &a).and_then(|sum| self.unary(Unary::Log, sum)),
            Unary::Sin => Ok(self.turn(&a)?.sin),
            Unary::Cos => Ok(self.turn(&a)?.cos),
            _ if self.keeps_functions => self.kept(function, a),
            Unary::Abs => self.abs(&a),
            Unary::Sqrt => self.root(&a, 2),
            Unary::Log => self.log(&a),
            Unary::Tan => self.turn(&a).and_then(|turn| self.quotient(&turn.sin, &turn.cos)),
            Unary::Asin | Unary::Acos | Unary::Atan => self.inverse_angle(function, a),
            Unary::Sinh | Unary::Cosh | Unary::Tanh => self.hyperbolic(function, &a),
        }
    }

    #[inline(never)]
    fn binary(&mut self, operation: Binary, a: Fraction, b: Fraction) -> Step<Fraction> {
        match operation {
            Binary::Add => self.sum(&a, &b),
            Binary::Sub => self.difference(&a, &b),
            Binary::Mul => a.times(&b),
            Binary::Div => self.quotient(&a, &b),
            _ if self.keeps_functions => self.symbol(Meaning::Binary(operation, a, b)),
            Binary::Pow => self.real_power(a, b),
            Binary::Atan2 => self.angle_of_point(a, b),
            Binary::Min | Binary::Max => {
                let gap = self.difference(&b, &a)?;
                let a_is_least = self.one_sided_signs(&gap)?.is_within(Signs::NOT_NEGATIVE);
                Ok(if a_is_least == (operation == Binary::Min) { a } else { b })
            }
        }
    }

    fn kept(&mut self, function: Unary, a: Fraction) -> Step<Fraction> {
        let is_polynomial = a.below_the_line() == Fraction::constant(1);
        let square = (function == Unary::Sqrt && is_polynomial).then(|| a.numerator(self.budget)).transpose()?;
        let generator = self.generator(Meaning::Unary(function, a))?;
        if let Some(square) = square {
            self.set_rule(generator, 2, square);
        }
        Ok(Fraction::of_generator(generator))
    }

    pub(super) fn whole_power(&mut self, base: &Fraction, exponent: i32) -> Step<Fraction> {
        if exponent < 0 {
            self.require(base, Signs::NOT_ZERO)?;
        }
        base.power(exponent)
    }

    pub(super) fn quotient(&mut self, a: &Fraction, b: &Fraction) -> Step<Fraction> {
        a.times(&self.whole_power(b, -1)?)
    }

    fn abs(&mut self, a: &Fraction) -> Step<Fraction> {
        Ok(if self.one_sided_signs(a)?.is_within(Signs::NOT_NEGATIVE) { a.clone() } else { a.negated() })
    }

    fn hyperbolic(&mut self, function: Unary, a: &Fraction) -> Step<Fraction> {
        let rising = self.exp(a)?;
        let falling = rising.power(-1)?;
        let (odd, even) = (self.difference(&rising, &falling)?, self.sum(&rising, &falling)?);
        let half = Rational::ONE / Rational::from(2);
        match function {
            Unary::Sinh => Ok(odd.scaled(&half)),
            Unary::Cosh => Ok(even.scaled(&half)),
            _ => self.quotient(&odd, &even),
        }
    }
}
