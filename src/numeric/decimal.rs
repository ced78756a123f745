//! Decimals read as written, and written as briefly as they allow.

use super::Rational;
use dashu_int::{IBig, UBig};

const MAX_EXPONENT: i32 = 400;

/// A decimal literal: its exact value and the size of its last written digit.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    pub value: Rational,
    pub last_digit: Rational,
}

impl Decimal {
    /// Reads `-12.5e-3`. `None` for other text, and beyond the range of a double.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.checked_sub(i32::try_from(fraction.len()).ok()?)?;
        if !(-MAX_EXPONENT..=MAX_EXPONENT).contains(&exponent) || !text.parse::<f64>().ok()?.is_finite() {
            return None;
        }
        let digits: IBig = format!("{whole}{fraction}").parse().ok()?;
        let power = Rational::from(UBig::from(10u8).pow(exponent.unsigned_abs() as usize));
        let last_digit = if exponent < 0 { Rational::ONE / power } else { power };
        Some(Self { value: Rational::from(digits) * &last_digit, last_digit })
    }
}

/// The shortest decimal that prints as `x`. A case's values mean this, so a printed witness is the witness.
pub fn as_written(x: f64) -> Option<Rational> {
    Decimal::parse(&format!("{x:e}")).map(|decimal| decimal.value)
}

pub fn nearest_f64(value: &Rational) -> f64 {
    value.to_f64().value()
}

pub fn round_to_digits(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits.saturating_sub(1)).parse().unwrap_or(x)
}

/// `x` in full, with an exponent only where it is very large or very small.
pub fn show(x: f64) -> String {
    if x == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e9).contains(&x.abs()) {
        format!("{x}")
    } else {
        format!("{x:e}")
    }
}

pub fn show_digits(x: f64, digits: usize) -> String {
    show(round_to_digits(x, digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_written_digit_is_kept() {
        for (text, unit) in [("2.70", 0.01), ("100", 1.0), ("4.57e-5", 1e-7), ("1e3", 1e3), (".5", 0.1)] {
            let decimal = Decimal::parse(text).unwrap();
            assert_eq!(nearest_f64(&decimal.last_digit), unit, "{text}");
            assert_eq!(nearest_f64(&decimal.value), text.parse::<f64>().unwrap());
        }
    }

    #[test]
    fn numbers_beyond_a_double_are_refused() {
        assert_eq!(Decimal::parse("1e309"), None);
        assert_eq!(Decimal::parse("1e-99999999999"), None);
    }
}
