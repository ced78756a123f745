//! What the Jacobian over a box says of the equilibria in it (Krawczyk, Computing 4, 1969).

use crate::model::Setting;
use crate::numeric::Interval;
use crate::numeric::linalg::{Lu, least_leading_pivot};

/// The Jacobian over a box, by rows.
pub struct Slopes {
    size: usize,
    entries: Vec<Interval>,
}

/// `I - C*J`, where `C` inverts the middle of the Jacobian `J`.
pub struct Preconditioned {
    /// The columns of `C`.
    inverse: Vec<Vec<f64>>,
    defect: Vec<Interval>,
}

impl Slopes {
    /// `None` unless the right-hand side is defined and smooth throughout the box.
    pub fn over(setting: &Setting, region: &[Interval]) -> Option<Self> {
        setting.enclose_at_rest(&setting.system.rates, region)?;
        let bounded = |entry: Result<Interval, _>| entry.ok().filter(|entry: &Interval| entry.width().is_finite());
        Some(Self {
            size: region.len(),
            entries: setting.enclose_slopes(region)?.into_iter().map(bounded).collect::<Option<_>>()?,
        })
    }

    /// Each side's share in the change of the equations over the box, summed over them (Trombettoni's relative smear).
    pub fn smears(&self, region: &[Interval]) -> Vec<f64> {
        let mut smears = vec![0.0; self.size];
        for row in self.entries.chunks_exact(self.size) {
            let changes = row.iter().zip(region).map(|(slope, side)| slope.magnitude() * side.width());
            let total = changes.clone().sum::<f64>() + f64::MIN_POSITIVE;
            smears.iter_mut().zip(changes).for_each(|(smear, change)| *smear += change / total);
        }
        smears
    }

    pub fn preconditioned(&self) -> Option<Preconditioned> {
        let size = self.size;
        let inverse = Lu::new(size, |i, j| self.entries[i * size + j].mid())?.inverse_columns();
        let mut defect = vec![Interval::ZERO; size * size];
        defect.iter_mut().step_by(size + 1).for_each(|entry| *entry = Interval::ONE);
        for (at, slope) in self.entries.iter().enumerate().filter(|(_, slope)| **slope != Interval::ZERO) {
            for (entry, weight) in defect[at % size..].iter_mut().step_by(size).zip(&inverse[at / size]) {
                *entry = *entry - Interval::point(*weight) * *slope;
            }
        }
        inverse.iter().flatten().all(|weight| weight.is_finite()).then_some(Preconditioned { inverse, defect })
    }
}

impl Preconditioned {
    /// If so, the box holds at most one equilibrium.
    pub fn is_regular(&self) -> bool {
        let size = self.inverse.len();
        let mut comparison: Vec<f64> = self.defect.iter().map(|entry| -entry.magnitude()).collect();
        comparison.iter_mut().step_by(size + 1).for_each(|entry| *entry += 0.999);
        least_leading_pivot(size, &mut comparison) > 0.0
    }

    /// Cuts away what Krawczyk's operator rules out; `None` if that is everything.
    pub fn contract(&self, setting: &Setting, region: &mut [Interval]) -> Option<()> {
        let centre: Vec<Interval> = region.iter().map(|side| Interval::point(side.mid())).collect();
        let Some(rates) = setting.enclose_at_rest(&setting.system.rates, &centre) else { return Some(()) };
        for (i, row) in self.defect.chunks_exact(region.len()).enumerate() {
            let term = |k: usize| row[k] * (region[k] - centre[k]) - Interval::point(self.inverse[k][i]) * rates[k];
            region[i] = (0..region.len()).fold(centre[i], |sum, k| sum + term(k)).intersect(region[i])?;
        }
        Some(())
    }
}
