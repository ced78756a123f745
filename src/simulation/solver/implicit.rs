//! An implicit step, for stiff systems and for steps longer than a delay.
//!
//! It is Radau collocation by a simplified Newton iteration, as in RADAR5 (Guglielmi and Hairer, Computing 67, 2001).
//! Delayed values that fall inside the step come from the iterate itself. In Newton's matrices they are weighed as in
//! the characteristic matrix, which is exact for a delay of zero and fades as the delay nears the step.

use super::accuracy::{Accuracy, VANISHING, allowance, larger};
use super::field::Field;
use super::modes::{ByMode, Factors};
use super::past::{Past, Polynomial, Span};
use super::radau::{CHECKS, EIGENVALUES, Points, RADAU, STAGES};
use crate::formula::{Lanes, Machine};
use crate::numeric::Complex;

const MOST_ITERATIONS: usize = 24;
/// The share of the allowance that the iteration may leave.
const SETTLED: f64 = 0.02;
/// An error that cuts the step to about a third, for when the iteration does not settle.
const UNSETTLED: f64 = 2e3;

#[derive(Clone)]
pub struct Implicit<'a> {
    machine: Machine<'a, Lanes<8>>,
    factors: Factors,
    /// For each state, its values at the nodes less its start.
    rises: Vec<Lanes<8>>,
    /// For each state, the rate less the polynomial's slope, times the step's width.
    defects: Vec<Lanes<8>>,
    /// The linear algebra is done in these units, so that pivoting does not mix large states into small ones.
    units: Vec<f64>,
    modes: Vec<ByMode>,
    matrix: Vec<Complex>,
    weights: Vec<Complex>,
    /// How often the last step evaluated the right-hand side.
    pub evaluations: usize,
}

impl<'a> Implicit<'a> {
    pub fn new(field: &Field<'a>) -> Self {
        let size = field.system.size();
        Self {
            machine: field.rates(Lanes::splat),
            factors: Factors::new(size),
            rises: vec![Lanes::ZERO; size],
            defects: vec![Lanes::ZERO; size],
            units: vec![1.0; size],
            modes: vec![Lanes::ZERO; size],
            matrix: vec![Complex::ZERO; size * size],
            weights: vec![Complex::ZERO; field.delays.len()],
            evaluations: 0,
        }
    }

    /// Adds the step to the past, and gives its error as a share of what is allowed; NaN if a rate had no value.
    /// The field must have been linearised.
    #[inline(always)]
    pub fn attempt(&mut self, field: &Field, accuracy: &Accuracy, past: &mut Past, state: &[f64], span: Span) -> f64 {
        self.evaluations = 0;
        self.rises.fill(Lanes::ZERO);
        past.push(span).iter_mut().zip(state).for_each(|(polynomial, x)| *polynomial = Polynomial::constant(*x));
        let (mut previous, mut setbacks) = (f64::INFINITY, 0);
        for iteration in 0..MOST_ITERATIONS {
            let is_settled = previous <= SETTLED;
            if !self.measure_defects(field, past, span, if is_settled { &RADAU.checks } else { &RADAU.nodes }) {
                return f64::NAN;
            }
            if iteration == 0 {
                self.choose_units(field, state, span.width);
                if self.factorise(field, span.width).is_none() {
                    break;
                }
            }
            if is_settled {
                return (0..CHECKS.len()).map(|check| self.error(check, accuracy, past.last())).fold(0.0, f64::max);
            }
            past.pop();
            let change = self.correct(accuracy, state, past.push(span));
            // A state that only others move joins in late, so one slow round need not mean divergence.
            setbacks += usize::from(iteration > 0 && change > 0.7 * previous);
            if setbacks > 3 {
                break;
            }
            previous = change;
        }
        UNSETTLED
    }

    /// Each state's size or its first motion, raised only so far that no entry of the matrices overflows.
    fn choose_units(&mut self, field: &Field, state: &[f64], width: f64) {
        for ((unit, x), defect) in self.units.iter_mut().zip(state).zip(&self.defects) {
            *unit = x.abs().max(crate::numeric::max_abs(&defect.0)).max(VANISHING);
        }
        for _ in 0..16 {
            let mut has_risen = false;
            for term in field.derivatives.iter().filter(|term| term.row != term.column) {
                let least = (1e-20 * width * term.value.abs()).min(1.0) * self.units[term.column];
                if self.units[term.row] < least {
                    (self.units[term.row], has_risen) = (least, true);
                }
            }
            if !has_risen {
                break;
            }
        }
    }

    fn factorise(&mut self, field: &Field, width: f64) -> Option<()> {
        let size = self.units.len();
        for (mode, eigenvalue) in EIGENVALUES.into_iter().enumerate() {
            for (weight, delay) in self.weights.iter_mut().zip(&field.delays) {
                *weight = if *delay < width { (-eigenvalue * (delay / width)).exp() } else { Complex::ZERO };
            }
            self.matrix.fill(Complex::ZERO);
            self.matrix.iter_mut().step_by(size + 1).for_each(|entry| *entry = eigenvalue);
            for term in &field.derivatives {
                let weight = term.delay.map_or(Complex::ONE, |index| self.weights[index]);
                let value = width * term.value * self.units[term.column] / self.units[term.row];
                self.matrix[term.row * size + term.column] -= weight * value;
            }
            self.factors.set(mode, &self.matrix)?;
        }
        Some(())
    }

    /// Says whether they are all finite.
    #[inline(always)]
    fn measure_defects(&mut self, field: &Field, past: &Past, span: Span, points: &Points) -> bool {
        field.inputs.write_all(past, span, points.shares, self.machine.inputs());
        self.machine.run();
        self.evaluations += points.shares.0.len();
        let (slopes, mut is_finite) = (&points.slopes, true);
        for (state, rate) in self.machine.outputs().enumerate() {
            let defect = rate * span.width - Lanes::combine(slopes, &self.rises[state].0);
            is_finite &= defect.0.iter().all(|value| value.is_finite());
            self.defects[state] = defect;
        }
        is_finite
    }

    /// One round of Newton's method. Gives the largest change as a share of the allowance.
    #[inline(always)]
    fn correct(&mut self, accuracy: &Accuracy, state: &[f64], polynomials: &mut [Polynomial]) -> f64 {
        let radau = &*RADAU;
        for ((modes, defect), unit) in self.modes.iter_mut().zip(&self.defects).zip(&self.units) {
            *modes = Lanes::combine(&radau.to_modes, &defect.0) / *unit;
        }
        self.factors.solve_in_place(&mut self.modes);
        let mut largest = 0.0;
        for (index, polynomial) in polynomials.iter_mut().enumerate() {
            let correction = Lanes::combine(&radau.from_modes, &self.modes[index].0) * self.units[index];
            self.rises[index] = self.rises[index] + correction;
            *polynomial = radau.interpolation.through(state[index], &self.rises[index].0[..STAGES]);
            let change = correction.0.iter().fold(0.0, |most, change| larger(change.abs(), most));
            largest = larger(change / allowed(accuracy, index, polynomial), largest);
        }
        largest
    }

    /// The defect at a check, passed through the real mode's matrix. For a stiff state that is the error of
    /// the polynomial there, and for any other it is a little more.
    fn error(&mut self, check: usize, accuracy: &Accuracy, polynomials: &[Polynomial]) -> f64 {
        for ((modes, defect), unit) in self.modes.iter_mut().zip(&self.defects).zip(&self.units) {
            *modes = Lanes::ZERO;
            modes.0[0] = defect.0[check] / unit;
        }
        self.factors.solve_in_place(&mut self.modes);
        let errors = self.modes.iter().zip(&self.units).map(|(modes, unit)| CHECKS[check].1 * modes.0[0].abs() * unit);
        let shares = errors.enumerate().map(|(state, error)| error / allowed(accuracy, state, &polynomials[state]));
        shares.fold(0.0, |most, share| if share.is_nan() { UNSETTLED } else { most.max(share) })
    }
}

fn allowed(accuracy: &Accuracy, state: usize, &Polynomial([start, rise, bend, ..]): &Polynomial) -> f64 {
    allowance(accuracy.tolerance, accuracy.floors[state], [start, rise, bend])
}
