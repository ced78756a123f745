//! The growth that a state would have had, added up from its rate at each look.

#[derive(Clone, Copy, Default)]
pub struct Growth {
    /// In e-folds.
    pub height: f64,
    /// The same since it was last taken.
    pub gain: f64,
    /// By how much the rate has changed from look to look of late.
    pub unrest: f64,
    rate: Option<f64>,
}

impl Growth {
    pub fn add(&mut self, rate: f64, duration: f64) {
        // Until there are two rates, nothing shows that they are alike.
        let change = self.rate.replace(rate).map_or(rate, |before| rate - before).abs();
        self.unrest = change.max(0.9 * self.unrest);
        self.height += rate * duration;
        self.gain += rate * duration;
    }
}
