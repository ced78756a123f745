//! Periodic solutions by Fourier collocation: the equations at evenly spaced phases, solved by Newton's method.

use crate::model::{Rest, System};
use crate::numeric::linalg::Lu;
use crate::numeric::{Complex, max_abs};
use std::f64::consts::TAU;

/// A closed curve about the equilibrium. It solves the equations if `damping` is zero.
#[derive(Clone)]
pub struct Loop {
    /// The deviation from the equilibrium at each of an odd number of phases.
    pub nodes: Vec<Vec<f64>>,
    pub frequency: f64,
    /// The rate at which the first harmonic must be damped to keep the curve closed.
    pub damping: f64,
}

/// The equation that picks one loop from the family.
pub enum Pin<'a> {
    Undamped,
    /// The nodes move only at right angles to this direction.
    Across(&'a [f64]),
}

/// The weight of a node in the trigonometric interpolant, `phase` after it.
fn cardinal(count: usize, phase: f64) -> f64 {
    (1.0 + 2.0 * (1..=count / 2).map(|k| (k as f64 * phase).cos()).sum::<f64>()) / count as f64
}

/// The derivative of [`cardinal`].
fn cardinal_slope(count: usize, phase: f64) -> f64 {
    -2.0 * (1..=count / 2).map(|k| k as f64 * (k as f64 * phase).sin()).sum::<f64>() / count as f64
}

fn phases(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| TAU * k as f64 / count as f64)
}

impl Loop {
    pub fn of_mode(root: Complex, shape: &[Complex], amplitude: f64, count: usize) -> Self {
        let node = |phase: f64| shape.iter().map(|entry| amplitude * (entry * Complex::cis(phase)).re).collect();
        Self { nodes: phases(count).map(node).collect(), frequency: root.im, damping: root.re }
    }

    pub fn at(&self, phase: f64) -> Vec<f64> {
        let mut point = vec![0.0; self.nodes[0].len()];
        for (node, from) in self.nodes.iter().zip(phases(self.nodes.len())) {
            let weight = cardinal(self.nodes.len(), phase - from);
            point.iter_mut().zip(node).for_each(|(x, value)| *x += weight * value);
        }
        point
    }

    pub fn resampled(&self, count: usize) -> Self {
        Self { nodes: phases(count).map(|phase| self.at(phase)).collect(), ..*self }
    }

    /// The loop `share` of the way to `other`, or beyond it.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        let mix = |a: &f64, b: &f64| a + share * (b - a);
        let nodes = self.nodes.iter().zip(&other.nodes).map(|(a, b)| a.iter().zip(b).map(|(a, b)| mix(a, b)).collect());
        Self {
            nodes: nodes.collect(),
            frequency: mix(&self.frequency, &other.frequency),
            damping: mix(&self.damping, &other.damping),
        }
    }

    pub fn minus(&self, other: &Self) -> Vec<f64> {
        self.nodes.iter().flatten().zip(other.nodes.iter().flatten()).map(|(a, b)| a - b).collect()
    }

    /// A weighted sum of one state's values, with `weights[d]` on the node `d` places before `node`.
    fn filtered(&self, weights: &[f64], node: usize, state: usize) -> f64 {
        let count = self.nodes.len();
        weights.iter().enumerate().map(|(back, weight)| weight * self.nodes[(node + count - back) % count][state]).sum()
    }
}

pub struct Collocation<'a> {
    system: &'a System,
    parameters: Vec<f64>,
    centre: Vec<f64>,
    delays: Vec<f64>,
}

impl<'a> Collocation<'a> {
    pub fn new(rest: &Rest<'a>) -> Option<Self> {
        let delays = rest.setting.delays().ok()?.iter().map(|delay| delay.mid()).collect();
        Some(Self { system: rest.setting.system, parameters: rest.setting.values(), centre: rest.centre(), delays })
    }

    /// Newton's method, which gives up unless it converges at once.
    pub fn solve(&self, mut curve: Loop, pin: &Pin) -> Option<Loop> {
        for _ in 0..8 {
            let (rows, residuals) = self.linearise(&curve, pin)?;
            let changes = Lu::new(rows.len(), |i, j| rows[i][j])?.solve(residuals);
            let (moves, [frequency, damping]) = changes.split_last_chunk()?;
            curve.nodes.iter_mut().flatten().zip(moves).for_each(|(x, change)| *x -= change);
            (curve.frequency, curve.damping) = (curve.frequency - frequency, curve.damping - damping);
            let is_settled = max_abs(moves) <= 1e-9 * max_abs(curve.nodes.iter().flatten());
            if !changes.iter().all(|change| change.is_finite()) {
                return None;
            } else if is_settled && frequency.abs().max(damping.abs()) < 1e-9 * curve.frequency {
                return Some(curve);
            }
        }
        None
    }

    /// The Jacobian by the nodes, the frequency and the damping, and the residuals. The last two equations hold the
    /// phase and the pin.
    fn linearise(&self, curve: &Loop, pin: &Pin) -> Option<(Vec<Vec<f64>>, Vec<f64>)> {
        let (count, size, equations) = (curve.nodes.len(), self.centre.len(), &self.system.equations);
        let (unknowns, jacobian) = (count * size, self.system.jacobian()?);
        let kernel = |weight: fn(usize, f64) -> f64, delay: f64| -> Vec<f64> {
            phases(count).map(|phase| weight(count, phase - curve.frequency * delay)).collect()
        };
        let (derivative, identity) = (kernel(cardinal_slope, 0.0), kernel(cardinal, 0.0));
        let first_harmonic = kernel(|count, phase| 2.0 * phase.cos() / count as f64, 0.0);
        let shifts: Vec<_> =
            self.delays.iter().map(|delay| [kernel(cardinal, *delay), kernel(cardinal_slope, *delay)]).collect();
        let (fixed, at_rest) =
            ([&self.parameters[..], &self.centre].concat(), equations.inputs_at_rest(0.0, &self.centre));
        let (mut rows, mut residuals) = (vec![vec![0.0; unknowns + 2]; unknowns + 2], vec![0.0; unknowns + 2]);
        for node in 0..count {
            let add = |row: &mut [f64], state: usize, weights: &[f64], factor: f64| {
                (0..count).for_each(|back| row[(node + count - back) % count * size + state] += factor * weights[back]);
            };
            let lags = equations.lags.iter().map(|lag| curve.filtered(&shifts[lag.delay][0], node, lag.state));
            let moved: Vec<f64> = [0.0].into_iter().chain(curve.nodes[node].iter().copied()).chain(lags).collect();
            for (state, rate) in self.system.deviation()?.evaluate(&fixed, &moved).into_iter().enumerate() {
                let (at, slope, swing) = (
                    node * size + state,
                    curve.filtered(&derivative, node, state),
                    curve.filtered(&first_harmonic, node, state),
                );
                residuals[at] = curve.frequency * slope + curve.damping * swing - rate;
                add(&mut rows[at], state, &derivative, curve.frequency);
                add(&mut rows[at], state, &first_harmonic, curve.damping);
                (rows[at][unknowns], rows[at][unknowns + 1], rows[unknowns][at]) = (slope, swing, slope);
            }
            let inputs: Vec<f64> = at_rest.iter().zip(&moved).map(|(base, change)| base + change).collect();
            for (slot, gain) in jacobian.slots.iter().zip(jacobian.program.evaluate(&self.parameters, &inputs)) {
                let row = &mut rows[node * size + slot.row];
                add(row, slot.column, slot.delay.map_or(&identity, |delay| &shifts[delay][0]), -gain);
                if let Some(delay) = slot.delay {
                    row[unknowns] += gain * self.delays[delay] * curve.filtered(&shifts[delay][1], node, slot.column);
                }
            }
        }
        match pin {
            Pin::Undamped => (rows[unknowns + 1][unknowns + 1], residuals[unknowns + 1]) = (1.0, curve.damping),
            Pin::Across(direction) => rows[unknowns + 1][..unknowns].copy_from_slice(direction),
        }
        Some((rows, residuals))
    }
}
