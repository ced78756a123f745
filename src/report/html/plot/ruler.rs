//! Where a value lies along an axis, and where the ticks go.
//!
//! plotters is only ever given the unit square: its own ranges hang on values that are too far apart.

use crate::audit::figure::Scale;
use crate::numeric::decimal::{round_to_digits, show};
use crate::report::html::markup::in_print;

/// The share of the data's extent left free at each end.
const MARGIN: f64 = 0.04;
/// Values are clamped to this, so that no difference overflows.
const LARGEST: f64 = 1e306;
const SMALLEST: f64 = 1e-300;
/// A relative extent below this is rounding noise.
const NARROWEST: f64 = 1e-11;
/// How many powers of ten a signed logarithmic axis spans on each side, at most.
const DECADES: f64 = 12.0;

pub struct Ruler {
    scale: Scale,
    /// Where a signed logarithmic axis turns linear.
    unit: f64,
    /// The ends, warped.
    low: f64,
    high: f64,
}

pub struct Tick {
    pub place: f64,
    pub label: String,
}

impl Ruler {
    pub fn around(values: impl Iterator<Item = f64>, scale: Scale) -> Self {
        let mut values: Vec<f64> = values.filter(|value| scale.can_show(*value)).collect();
        values.extend((scale == Scale::SignedLog).then_some(0.0));
        let sizes = || values.iter().map(|value| value.abs().min(LARGEST)).filter(|size| *size > SMALLEST);
        let [least, most] = [f64::min, f64::max].map(|pick| sizes().reduce(pick).unwrap_or(1.0).log10().floor());
        let mut ruler = Self { scale, unit: 10f64.powf((least - 1.0).max(most - DECADES)), low: 0.0, high: 0.0 };
        let [low, high] =
            [f64::min, f64::max].map(|pick| values.iter().map(|value| ruler.warp(*value)).reduce(pick).unwrap_or(0.0));
        let size = low.abs().max(high.abs());
        let margin = match scale {
            Scale::Linear if high - low > (size * NARROWEST).max(SMALLEST) => (high - low) * MARGIN,
            Scale::Linear if size > SMALLEST => size * 0.1,
            Scale::Log | Scale::SignedLog if high - low > NARROWEST => (high - low) * MARGIN,
            _ => 1.0,
        };
        (ruler.low, ruler.high) = (low - margin, high + margin);
        ruler
    }

    /// From 0 to 1. What lies beyond an end is put at that end.
    pub fn place(&self, value: f64) -> f64 {
        self.share(value).clamp(0.0, 1.0)
    }

    /// Round values, no more than about `most`.
    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        let (extent, most) = (self.high - self.low, most as f64);
        let stride = (extent / most).ceil();
        let powers = |low: f64, high: f64| multiples(stride, low, high).map(|power| 10f64.powf(power));
        let values: Vec<f64> = match self.scale {
            Scale::Linear => evenly(self.low, self.high, most),
            Scale::Log if extent < 1.0 => evenly(10f64.powf(self.low), 10f64.powf(self.high), most),
            Scale::Log if extent < 2.0 => {
                powers(self.low - 1.0, self.high).flat_map(|x| [x, 2.0 * x, 5.0 * x]).collect()
            }
            Scale::Log => powers(self.low, self.high).collect(),
            Scale::SignedLog => {
                let below = powers(0.5, -self.low).map(|power| -power * self.unit);
                below.chain([0.0]).chain(powers(0.5, self.high).map(|power| power * self.unit)).collect()
            }
        };
        let shown = values.into_iter().filter(|x| x.abs() <= LARGEST && (0.0..=1.0).contains(&self.share(*x)));
        let shown: Vec<f64> = shown.map(|value| round_to_digits(value, 14)).collect();
        let is_plain = shown.iter().all(|x| *x == 0.0 || (1e-4..1e6).contains(&x.abs()));
        let label = |x: f64| in_print(&if is_plain || x == 0.0 || x.abs() == 1.0 { show(x) } else { format!("{x:e}") });
        shown.iter().map(|x| Tick { place: self.place(*x), label: label(*x) }).collect()
    }

    fn share(&self, value: f64) -> f64 {
        (self.warp(value) - self.low) / (self.high - self.low)
    }

    fn warp(&self, value: f64) -> f64 {
        let value = value.clamp(-LARGEST, LARGEST);
        match self.scale {
            Scale::Linear => value,
            Scale::Log => value.max(SMALLEST).log10(),
            Scale::SignedLog => (1.0 + (value / self.unit).abs()).log10().copysign(value),
        }
    }
}

/// Steps of 1, 2 or 5 times a power of ten (Heckbert 1990).
fn evenly(low: f64, high: f64, most: f64) -> Vec<f64> {
    let least_step = (high - low) / most;
    let power = 10f64.powf(least_step.log10().floor());
    let step = [1.0, 2.0, 5.0].map(|factor| factor * power).into_iter().find(|step| *step >= least_step);
    multiples(step.unwrap_or(10.0 * power), low, high).collect()
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step).ceil();
    (0..32).map(move |k| (first + f64::from(k)) * step).take_while(move |value| *value <= high)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn labels(values: &[f64], scale: Scale) -> String {
        let ticks = Ruler::around(values.iter().copied(), scale).ticks(6);
        ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&[-0.1, 0.3], Scale::Linear), "−0.1 0 0.1 0.2 0.3");
        assert_eq!(labels(&[5.0], Scale::Linear), "4.6 4.8 5 5.2 5.4");
        assert_eq!(labels(&[1e-9, 0.0, 1.0], Scale::Log), "10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 1");
        assert_eq!(labels(&[1.0, 30.0], Scale::Log), "1 2 5 10 20");
        assert_eq!(labels(&[-0.02, 3.0], Scale::SignedLog), "−0.01 0 0.01 0.1 1");
    }

    proptest! {
        #[test]
        fn any_values_have_a_place_and_few_ticks(
            values in prop::collection::vec(prop::num::f64::ANY, 0..4),
            scale in prop::sample::select(vec![Scale::Linear, Scale::Log, Scale::SignedLog]),
        ) {
            let ruler = Ruler::around(values.iter().copied(), scale);
            let mut shown = values.iter().filter(|value| scale.can_show(**value));
            prop_assert!(shown.all(|value| (0.0..=1.0).contains(&ruler.place(*value))));
            prop_assert!((1..=8).contains(&ruler.ticks(6).len()));
        }
    }
}
