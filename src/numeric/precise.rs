//! Enclosures with rational ends: exact while the arithmetic is rational, about 110 digits beyond that.
//! They settle what doubles cannot: heavy cancellation, and gaps of the size of rounding.

use super::{Binary, Domain, Interval, Rational, Unary};
use dashu_base::{Abs, BitTest, SquareRoot};
use dashu_float::round::mode::{Down, HalfEven, Up};
use dashu_float::{FBig, round::Round};
use dashu_int::UBig;

const BITS: usize = 384;
/// An exact value is rounded once it takes more bits than this.
const EXACT_BITS: usize = 8192;
const MAX_ARGUMENT: f64 = 2e4;

type Float = FBig<HalfEven, 2>;
type Outcome = Result<Precise, Domain>;

#[derive(Clone, Debug, PartialEq)]
pub struct Precise {
    pub lo: Rational,
    pub hi: Rational,
}

impl Precise {
    pub fn exact(value: Rational) -> Self {
        Self { lo: value.clone(), hi: value }
    }

    pub fn pi() -> Self {
        Self::padded(Float::pi(BITS + 16))
    }

    pub fn is_exact(&self) -> bool {
        self.lo == self.hi
    }

    pub fn enclosure(&self) -> Interval {
        let (lo, hi) = (Interval::of_rational(&self.lo).lo, Interval::of_rational(&self.hi).hi);
        Interval::new(lo, hi)
    }

    pub fn contains_zero(&self) -> bool {
        self.lo <= Rational::ZERO && self.hi >= Rational::ZERO
    }

    pub fn unary(&self, function: Unary) -> Outcome {
        let one = Self::exact(Rational::ONE);
        match function {
            Unary::Neg => Ok(Self { lo: -&self.hi, hi: -&self.lo }),
            Unary::Abs => {
                let both = Self::spanning([self.lo.clone().abs(), self.hi.clone().abs()]);
                Ok(if self.contains_zero() { Self { lo: Rational::ZERO, ..both } } else { both })
            }
            Unary::Sqrt => self.square_root(),
            Unary::Exp => self.moderate()?.increasing(Float::exp, (0, 1)),
            Unary::ExpM1 => self.moderate()?.increasing(Float::exp_m1, (0, 0)),
            Unary::Log if self.hi <= Rational::ZERO => Err(Domain::Outside),
            Unary::Log if self.lo <= Rational::ZERO => Err(Domain::Unsure),
            Unary::Log => self.increasing(Float::ln, (1, 0)),
            Unary::Log1p => self.binary(Binary::Add, &one)?.unary(Unary::Log),
            Unary::Sin => self.moderate()?.wave(Float::sin, 0),
            Unary::Cos => self.moderate()?.wave(Float::cos, 1),
            Unary::Tan => self.unary(Unary::Sin)?.binary(Binary::Div, &self.unary(Unary::Cos)?),
            Unary::Asin | Unary::Acos => {
                let other_side = one.binary(Binary::Sub, &self.unary(Unary::Powi(2))?)?.square_root()?;
                if function == Unary::Asin { self.angle(&other_side) } else { other_side.angle(self) }
            }
            Unary::Atan => self.increasing(Float::atan, (0, 0)),
            Unary::Sinh => self.moderate()?.increasing(Float::sinh, (0, 0)),
            Unary::Cosh => self.moderate()?.unary(Unary::Abs)?.increasing(Float::cosh, (0, 1)),
            Unary::Tanh => self.moderate()?.increasing(Float::tanh, (0, 0)),
            Unary::Powi(n) if n < 0 => one.binary(Binary::Div, &self.power(n.unsigned_abs())?),
            Unary::Powi(n) => self.power(n.unsigned_abs()),
        }
    }

    pub fn binary(&self, operation: Binary, other: &Self) -> Outcome {
        let (a, b) = (self, other);
        match operation {
            Binary::Add => Self { lo: &a.lo + &b.lo, hi: &a.hi + &b.hi },
            Binary::Sub => Self { lo: &a.lo - &b.hi, hi: &a.hi - &b.lo },
            Binary::Mul if a.is_exact() && b.is_exact() => Self::exact(&a.lo * &b.lo),
            Binary::Mul => Self::spanning([&a.lo * &b.lo, &a.lo * &b.hi, &a.hi * &b.lo, &a.hi * &b.hi]),
            Binary::Div if b.contains_zero() => {
                return Err(if b.is_exact() { Domain::Outside } else { Domain::Unsure });
            }
            Binary::Div => {
                return a.binary(Binary::Mul, &Self { lo: Rational::ONE / &b.hi, hi: Rational::ONE / &b.lo });
            }
            Binary::Min => Self { lo: (&a.lo).min(&b.lo).clone(), hi: (&a.hi).min(&b.hi).clone() },
            Binary::Max => Self { lo: (&a.lo).max(&b.lo).clone(), hi: (&a.hi).max(&b.hi).clone() },
            Binary::Pow => return a.real_power(b),
            Binary::Atan2 => return a.angle(b),
        }
        .shortened()
    }

    fn spanning<const N: usize>(mut values: [Rational; N]) -> Self {
        values.sort();
        Self { lo: values[0].clone(), hi: values[N - 1].clone() }
    }

    fn shortened(self) -> Outcome {
        let limit = if self.is_exact() { EXACT_BITS } else { 4 * BITS };
        match bits(&self.lo).max(bits(&self.hi)) {
            size if size <= limit => Ok(self),
            size if size > 16 * EXACT_BITS => Err(Domain::Unsure),
            _ => Ok(Self { lo: rational(rounded::<Down>(&self.lo)), hi: rational(rounded::<Up>(&self.hi)) }),
        }
    }

    fn moderate(&self) -> Result<&Self, Domain> {
        if self.enclosure().magnitude() <= MAX_ARGUMENT { Ok(self) } else { Err(Domain::Unsure) }
    }

    /// Encloses a value that was computed with guard bits.
    fn padded(value: Float) -> Self {
        let value = rational(value);
        let slack = value.clone().abs() / Rational::from(UBig::ONE << BITS);
        Self { lo: &value - &slack, hi: value + slack }
    }

    fn is_integer(&self, value: i8) -> bool {
        self.is_exact() && self.lo == Rational::from(value)
    }

    /// `exact` is the one argument with a rational value, and that value.
    fn increasing(&self, function: fn(&Float) -> Float, exact: (i8, i8)) -> Outcome {
        if self.is_integer(exact.0) {
            return Ok(Self::exact(exact.1.into()));
        }
        let at = |x: Float| Self::padded(function(&x.with_precision(BITS + 16).value()));
        let lo = at(rounded::<Down>(&self.lo).with_rounding()).lo;
        Ok(Self { lo, hi: at(rounded::<Up>(&self.hi).with_rounding()).hi })
    }

    /// Sine or cosine: neither changes faster than its argument.
    fn wave(&self, function: fn(&Float) -> Float, at_zero: i8) -> Outcome {
        if self.is_integer(0) {
            return Ok(Self::exact(at_zero.into()));
        }
        let from: Float = rounded::<Down>(&self.lo).with_rounding();
        let reach = &self.hi - rational(from.clone());
        let value = Self::padded(function(&from.with_precision(BITS + 16).value()));
        Self { lo: (value.lo - &reach).max(Rational::NEG_ONE), hi: (value.hi + reach).min(Rational::ONE) }.shortened()
    }

    fn square_root(&self) -> Outcome {
        if self.lo < Rational::ZERO {
            return Err(if self.hi < Rational::ZERO { Domain::Outside } else { Domain::Unsure });
        }
        // sqrt(n/d) = sqrt(n*d*4^k)/(d*2^k), which is exact for a perfect square.
        let root = |x: &Rational, round_up: bool| {
            let square = (UBig::try_from(x.numerator().clone()).unwrap_or_default() * x.denominator()) << (2 * BITS);
            let floor = square.sqrt();
            let excess = u8::from(round_up && &floor * &floor != square);
            Rational::from_parts((floor + excess).into(), x.denominator() << BITS)
        };
        Self { lo: root(&self.lo, false), hi: root(&self.hi, true) }.shortened()
    }

    fn power(&self, exponent: u32) -> Outcome {
        match exponent {
            0 => Ok(Self::exact(Rational::ONE)),
            1 => Ok(self.clone()),
            _ => {
                let half = self.power(exponent / 2)?.unary(Unary::Abs)?;
                let even = half.binary(Binary::Mul, &half)?;
                if exponent % 2 == 1 { even.binary(Binary::Mul, self) } else { Ok(even) }
            }
        }
    }

    fn real_power(&self, exponent: &Self) -> Outcome {
        if exponent.is_exact()
            && exponent.lo.denominator().is_one()
            && let Ok(whole) = i32::try_from(exponent.lo.numerator().clone())
        {
            return self.unary(Unary::Powi(whole));
        }
        if self.is_integer(0) && exponent.lo > Rational::ZERO {
            return Ok(self.clone());
        }
        let log = self.unary(Unary::Log).map_err(|domain| if exponent.is_exact() { domain } else { Domain::Unsure })?;
        log.binary(Binary::Mul, exponent)?.unary(Unary::Exp)
    }

    fn angle(&self, x: &Self) -> Outcome {
        if x.lo > Rational::ZERO {
            return self.binary(Binary::Div, x)?.unary(Unary::Atan);
        }
        if self.is_integer(0) && x.hi < Rational::ZERO {
            return Ok(Self::pi());
        }
        let slope = x.binary(Binary::Div, self)?.unary(Unary::Atan)?;
        let divisor = Self::exact(Rational::from(if self.lo > Rational::ZERO { 2 } else { -2 }));
        Self::pi().binary(Binary::Div, &divisor)?.binary(Binary::Sub, &slope)
    }
}

fn bits(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

fn rounded<R: Round>(value: &Rational) -> FBig<R, 2> {
    value.to_float(BITS).value()
}

fn rational<R: Round>(value: FBig<R, 2>) -> Rational {
    // Only an infinity fails to convert, and arguments are bounded so that none arises.
    Rational::try_from(value).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::decimal::Decimal;
    use Binary::*;
    use Unary::*;
    use proptest::prelude::*;

    const UNARY: [Unary; 19] = [
        Neg,
        Unary::Abs,
        Sqrt,
        Exp,
        Log,
        ExpM1,
        Log1p,
        Sin,
        Cos,
        Tan,
        Asin,
        Acos,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Powi(2),
        Powi(7),
        Powi(-3),
    ];

    fn exactly(x: f64) -> Precise {
        Precise::exact(Rational::try_from(x).unwrap())
    }

    /// An interval of any scale and width, and a point in it.
    fn interval_and_point() -> impl Strategy<Value = (Interval, f64)> {
        (-1.0..1.0f64, -12..4i32, -17..2i32, 0..3u8).prop_map(|(mantissa, scale, spread, place)| {
            let lo = mantissa * 10f64.powi(scale);
            let interval = Interval::new(lo, lo + 10f64.powi(scale + spread));
            (interval, [interval.lo, interval.mid(), interval.hi][usize::from(place)])
        })
    }

    fn agree(enclosure: Result<Interval, Domain>, precise: Outcome) -> bool {
        match (enclosure, precise) {
            (Ok(enclosure), Ok(precise)) => {
                let above_lo = !enclosure.lo.is_finite() || exactly(enclosure.lo).lo <= precise.hi;
                above_lo && (!enclosure.hi.is_finite() || precise.lo <= exactly(enclosure.hi).hi)
            }
            (Ok(_), Err(Domain::Outside)) | (Err(Domain::Outside), Ok(_)) => false,
            _ => true,
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn intervals_enclose_high_precision((a, x) in interval_and_point(), (b, y) in interval_and_point()) {
            for function in UNARY {
                prop_assert!(agree(a.unary(function), exactly(x).unary(function)), "{function:?}");
            }
            for operation in [Add, Sub, Mul, Div, Pow, Min, Max, Atan2] {
                prop_assert!(agree(a.binary(operation, b), exactly(x).binary(operation, &exactly(y))), "{operation:?}");
            }
        }
    }

    #[test]
    fn rational_results_stay_exact() {
        let read = |text| Precise::exact(Decimal::parse(text).unwrap().value);
        assert_eq!(read("0.1").binary(Add, &read("0.2")), Ok(read("0.3")));
        assert_eq!(read("0.09").unary(Sqrt), Ok(read("0.3")));
        assert_eq!(Interval::point(0.5) * Interval::point(3.0), Interval::point(1.5));
    }

    #[test]
    fn transcendental_results_keep_a_hundred_digits() {
        let back = exactly(0.7).unary(Exp).and_then(|x| x.unary(Log)).unwrap();
        let gap = back.binary(Sub, &exactly(0.7)).unwrap();
        assert!(gap.contains_zero() && gap.enclosure().width() < 1e-100);
    }
}
