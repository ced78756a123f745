//! An equilibrium from a guess: damped Newton, then an enclosure by Krawczyk's test (Computing 4, 1969).

use super::{Answer, Setting, System, Undecided};
use crate::formula::Program;
use crate::numeric::linalg::Lu;
use crate::numeric::{Enclosure, Interval};

/// The equations of rest in plain floating point, to be solved for some coordinates while the others stay.
pub(super) struct Balance<'a> {
    pub system: &'a System,
    pub parameters: Vec<f64>,
    pub free: &'a [usize],
}

impl Balance<'_> {
    fn evaluate(&self, program: &Program, point: &[f64]) -> Vec<f64> {
        program.evaluate(&self.parameters, &self.system.equations.inputs_at_rest(0.0, point))
    }

    /// The factored Jacobian of the free equations by the free coordinates.
    pub fn slopes(&self, point: &[f64]) -> Option<Lu<f64>> {
        let (jacobian, size) = (self.system.jacobian()?, point.len());
        let mut entries = vec![0.0; size * size];
        for (slot, value) in jacobian.slots.iter().zip(self.evaluate(&jacobian.program, point)) {
            entries[slot.row * size + slot.column] += value;
        }
        Lu::new(self.free.len(), |i, j| entries[self.free[i] * size + self.free[j]])
    }

    /// What Newton's method adds to each coordinate.
    pub fn correction(&self, slopes: &Lu<f64>, point: &[f64]) -> Option<Vec<f64>> {
        let rates = self.evaluate(&self.system.rates, point);
        let mut correction = vec![0.0; point.len()];
        for (i, change) in self.free.iter().zip(slopes.solve(self.free.iter().map(|i| -rates[*i]).collect())) {
            correction[*i] = change;
        }
        correction.iter().all(|change| change.is_finite()).then_some(correction)
    }

    /// Damped by Deuflhard's natural monotonicity test, which does not depend on how the equations are scaled.
    /// Returns the last point reached, which need not be a solution.
    pub fn newton(&self, guess: &[f64], max_steps: usize) -> Vec<f64> {
        let (mut point, mut forced_steps) = (guess.to_vec(), 0);
        for _ in 0..max_steps {
            let Some(slopes) = self.slopes(&point) else { break };
            let Some(step) = self.correction(&slopes, &point) else { break };
            let full = moved(&point, &step, 1.0);
            let weight = |i: usize| point[i].abs().max(full[i].abs()).max(1e-9 * guess[i].abs()).max(1e-300);
            let norm = |change: &[f64]| (0..change.len()).map(|i| (change[i] / weight(i)).powi(2)).sum::<f64>().sqrt();
            if norm(&step) < 1e-13 {
                return full;
            }
            let shrinks =
                |trial: &Vec<f64>| self.correction(&slopes, trial).is_some_and(|next| norm(&next) < norm(&step));
            // Rounding in one coordinate can hide progress in the others, so a few steps are taken regardless.
            match (0..20).map(|halvings| moved(&point, &step, 0.5f64.powi(halvings))).find(shrinks) {
                Some(trial) => point = trial,
                None if forced_steps < 3 => (point, forced_steps) = (full, forced_steps + 1),
                None => break,
            }
        }
        point
    }
}

pub(super) fn moved(point: &[f64], direction: &[f64], length: f64) -> Vec<f64> {
    point.iter().zip(direction).map(|(x, change)| x + length * change).collect()
}

fn thin(point: &[f64]) -> Vec<Interval> {
    point.iter().copied().map(Interval::point).collect()
}

impl Setting<'_> {
    /// Encloses the equilibrium that Newton's method reaches from `guess`, for all the parameters' values.
    pub fn solve_near(&self, guess: &[f64]) -> Answer<Vec<Interval>> {
        if !self.system.is_autonomous {
            return Err(Undecided::because("the equations depend on t, so no equilibrium can be solved for"));
        }
        let free = self.free_coordinates(&surroundings(guess));
        let point = Balance { system: self.system, parameters: self.values(), free: &free }.newton(guess, 100);
        let enclosure = self.enclose_equilibrium(&point);
        // A coordinate that cannot be told from zero is tried as exactly zero.
        let is_negligible = |i: usize| match &enclosure {
            Some(enclosure) => enclosure[i].contains(0.0),
            None => point[i].abs() < 1e-7 * guess[i].abs(),
        };
        let snapped: Vec<f64> = (0..point.len()).map(|i| if is_negligible(i) { 0.0 } else { point[i] }).collect();
        let exact = if snapped == point { None } else { self.enclose_equilibrium(&snapped) };
        exact.or(enclosure).ok_or(Undecided::NOT_SOLVED)
    }

    /// Each output apart: one may be undefined without spoiling the others.
    pub fn enclose_each(&self, program: &Program, region: &[Interval]) -> Vec<Enclosure> {
        let defined = |values: &[Interval]| values.iter().copied().map(Ok).collect::<Vec<Enclosure>>();
        let inputs = self.system.equations.inputs_at_rest(Interval::ZERO, region);
        program.evaluate(&defined(&self.parameters), &defined(&inputs))
    }

    /// The Jacobian of the equations of rest over a region, by rows. `None` if they may jump or kink there.
    pub fn enclose_slopes(&self, region: &[Interval]) -> Option<Vec<Enclosure>> {
        let switches = self.enclose_at_rest(&self.system.switches, region)?;
        if switches.iter().any(|switch| switch.contains(0.0) && !switch.is_point()) {
            return None;
        }
        let jacobian = self.system.jacobian()?;
        let mut entries = vec![Ok(Interval::ZERO); region.len() * region.len()];
        for (slot, value) in jacobian.slots.iter().zip(self.enclose_each(&jacobian.program, region)) {
            let entry = &mut entries[slot.row * region.len() + slot.column];
            *entry = entry.and_then(|sum| Ok(sum + value?));
        }
        Some(entries)
    }

    /// All coordinates but those that are zero and whose rates vanish throughout the region.
    pub(super) fn free_coordinates(&self, region: &[Interval]) -> Vec<usize> {
        let mut region = region.to_vec();
        while region.contains(&Interval::ZERO) {
            let rates = self.enclose_each(&self.system.rates, &region);
            let leaves_zero = |i: &usize| region[*i] == Interval::ZERO && rates[*i] != Ok(Interval::ZERO);
            let leaving: Vec<usize> = (0..region.len()).filter(leaves_zero).collect();
            if leaving.is_empty() {
                break;
            }
            leaving.into_iter().for_each(|i| region[i] = Interval::around(0.0, 1e-30));
        }
        (0..region.len()).filter(|i| region[*i] != Interval::ZERO).collect()
    }

    /// Krawczyk's test on a box about `point`, inflated until it passes (Rump, Acta Numerica 19, 2010).
    fn enclose_equilibrium(&self, point: &[f64]) -> Option<Vec<Interval>> {
        let rates = self.enclose_at_rest(&self.system.rates, &thin(point))?;
        if rates.iter().all(|rate| *rate == Interval::ZERO) {
            return Some(thin(point));
        }
        let free = self.free_coordinates(&surroundings(point));
        let inverse =
            Balance { system: self.system, parameters: self.values(), free: &free }.slopes(point)?.inverse_columns();
        let undo = |i: usize, column: &dyn Fn(usize) -> Interval| {
            let terms = free.iter().zip(&inverse).filter(|(k, _)| column(**k) != Interval::ZERO);
            terms.fold(Interval::ZERO, |sum, (k, weights)| sum - Interval::point(weights[i]) * column(*k))
        };
        let newton: Vec<Interval> = (0..free.len()).map(|i| undo(i, &|k| rates[k])).collect();
        let place = |offsets: &[Interval]| {
            let mut region = thin(point);
            free.iter().zip(offsets).for_each(|(i, offset)| region[*i] = region[*i] + *offset);
            region
        };
        let mut offsets = newton.clone();
        for _ in 0..12 {
            let trial: Vec<Interval> =
                offsets.iter().map(|x| Interval::around(0.0, 1.2 * x.magnitude() + 1e-280)).collect();
            let region = place(&trial);
            let slopes = self.enclose_slopes(&region)?;
            offsets.clone_from(&newton);
            for (j, column) in free.iter().enumerate() {
                let slope = |k: usize| slopes[k * point.len() + column].unwrap_or(Interval::ENTIRE);
                for (i, offset) in offsets.iter_mut().enumerate() {
                    *offset = *offset + (Interval::point(f64::from(u8::from(i == j))) + undo(i, &slope)) * trial[j];
                }
            }
            if offsets.iter().zip(&trial).all(|(image, trial)| image.magnitude() < trial.hi && trial.hi.is_finite()) {
                let keeps_its_zeros = self.free_coordinates(&region) == free;
                return (keeps_its_zeros && self.enclose_at_rest(&self.system.rates, &region).is_some())
                    .then(|| place(&offsets));
            }
        }
        None
    }
}

/// A small box about a point, flat where a coordinate is zero.
pub(super) fn surroundings(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|x| Interval::around(*x, 1e-6 * x.abs())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Rest;
    use crate::model::testing::{setting, system};

    const SIR: [&str; 2] = ["S' = 0.1 - b*S*I(t - 2) - 0.1*S", "I' = b*S*I(t - 2) - 0.3*I"];

    #[test]
    fn the_enclosure_is_tight_and_is_a_rest() {
        let system = system(&["b"], &SIR);
        let point = setting(&system, &[0.9]).solve_near(&[0.5, 0.5]).unwrap();
        assert!(point[0].contains(1.0 / 3.0) && point[1].contains(2.0 / 9.0), "{point:?}");
        assert!(point.iter().all(|x| x.width() < 1e-14));
        assert!(Rest::new(setting(&system, &[0.9]), point).is_ok());
    }

    #[test]
    fn zeros_are_exact_even_at_the_threshold() {
        let system = system(&["b"], &SIR);
        for (b, guess) in [(0.2, [0.9, 0.01]), (0.3, [0.8, 0.0]), (0.9, [0.8, 0.0])] {
            let point = setting(&system, &[b]).solve_near(&guess).unwrap();
            assert!(point[0].contains(1.0) && point[1] == Interval::ZERO, "{b}: {point:?}");
        }
    }

    #[test]
    fn a_tiny_coordinate_is_not_taken_for_zero() {
        let system = system(&[], &["x' = x*(1e-12 - x)", "y' = 1e24*x - y"]);
        let point = setting(&system, &[]).solve_near(&[1e-9, 1.0]).unwrap();
        assert!(point[0].contains(1e-12) && point[0].width() < 1e-26 && point[1].contains(1e12), "{point:?}");
    }

    #[test]
    fn damping_rescues_a_far_guess() {
        let system = system(&[], &["x' = atan(3 - x)"]);
        assert!(setting(&system, &[]).solve_near(&[40.0]).unwrap()[0].contains(3.0));
    }

    #[test]
    fn wide_parameters_give_a_box_for_all_of_them() {
        let system = system(&["b"], &SIR);
        let point =
            Setting { system: &system, parameters: vec![Interval::new(0.89, 0.91)] }.solve_near(&[0.3, 0.2]).unwrap();
        assert!(point[0].contains(0.3 / 0.89) && point[0].contains(0.3 / 0.91) && point[0].width() < 0.02);
    }

    #[test]
    fn a_near_miss_or_a_jump_is_no_equilibrium() {
        for equation in ["x' = x^2 + 1e-14", "x' = if(x < 1, 1e-20 + 1 - x, -x)"] {
            assert!(setting(&system(&[], &[equation]), &[]).solve_near(&[0.5]).is_err(), "{equation}");
        }
    }
}
