//! Spreads the unit interval over a range, so that a wide range gives its small values their share.

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    low: f64,
    high: f64,
    /// The scale is even below this size and logarithmic above it.
    knee: f64,
}

impl Scale {
    pub fn new(low: f64, high: f64) -> Self {
        let (least, most) = (low.abs().min(high.abs()), low.abs().max(high.abs()));
        let knee = match low * high > 0.0 {
            true if most >= 50.0 * least => least,
            true => most,
            false => (most / 10.0).min(1.0),
        };
        Self { low, high, knee: knee.max(1e-300).max(most * 1e-300) }
    }

    fn warp(self, value: f64) -> f64 {
        (value / self.knee).asinh()
    }

    pub fn value(self, unit: f64) -> f64 {
        let (from, to) = (self.warp(self.low), self.warp(self.high));
        (self.knee * (from + unit * (to - from)).sinh()).clamp(self.low, self.high)
    }

    pub fn unit(self, value: f64) -> f64 {
        let (from, to) = (self.warp(self.low), self.warp(self.high));
        if to > from { ((self.warp(value) - from) / (to - from)).clamp(0.0, 1.0) } else { 0.5 }
    }

    /// About how far a value moves as the unit interval is crossed.
    pub fn stride_at(self, value: f64) -> f64 {
        value.hypot(self.knee) * (self.warp(self.high) - self.warp(self.low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_decade_of_a_wide_range_gets_its_share() {
        let middle = Scale::new(1e-6, 1e6).value(0.5);
        assert!((0.5..2.0).contains(&middle), "{middle}");
        assert!((Scale::new(2.0, 3.0).value(0.5) - 2.5).abs() < 0.05);
        assert_eq!(Scale::new(-1.0, 1.0).value(0.5), 0.0);
    }

    #[test]
    fn the_two_directions_undo_each_other() {
        for scale in [Scale::new(0.0, 90.0), Scale::new(-5.0, -1e-4), Scale::new(-1e300, 1e300)] {
            assert!((scale.unit(scale.value(0.3)) - 0.3).abs() < 1e-9);
        }
    }
}
