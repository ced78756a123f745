//! The coefficients and delays along a sweep. Their enclosures over a step show features that its ends do not.

use crate::model::Coupling;
use crate::numeric::Interval;

/// The undelayed matrix, the sum of the delayed ones, and the delays.
#[derive(Clone)]
pub struct Profile(Vec<Interval>);

impl Profile {
    pub fn new(size: usize, couplings: &[Coupling], delays: Vec<Interval>) -> Self {
        let mut entries = vec![Interval::ZERO; 2 * size * size];
        for Coupling { row, column, delay, value } in couplings {
            let entry = &mut entries[2 * (row * size + column) + usize::from(*delay != Interval::ZERO)];
            *entry = *entry + *value;
        }
        entries.extend(delays);
        Self(entries)
    }

    pub fn hull(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a.hull(*b)).collect())
    }

    pub fn slopes_towards(&self, other: &Self, distance: f64) -> Vec<f64> {
        self.0.iter().zip(&other.0).map(|(a, b)| (a.mid() - b.mid()).abs() / distance).collect()
    }

    /// The widths for each unit of a step: the slopes, and whatever interval arithmetic adds to them.
    pub fn spreads(&self, step: f64) -> Vec<f64> {
        self.0.iter().map(|entry| entry.width() / step).collect()
    }

    /// Whether this enclosure over a step is no wider than the known rates of change explain.
    pub fn is_explained(&self, step: f64, start: &Self, rates: &[&[f64]]) -> bool {
        self.0.iter().zip(&start.0).enumerate().all(|(i, (entry, start))| {
            let rate = rates.iter().filter_map(|rates| rates.get(i)).fold(0.0, |most, rate| rate.max(most));
            entry.width() <= 3.0 * step * rate + 4.0 * start.width() + 1e-11 * entry.magnitude() + 1e-100
        })
    }
}
