//! First guesses at the roots: eigenvalues of the equations with their past sampled at Chebyshev points
//! (Breda, Maset and Vermiglio, SIAM J. Sci. Comput. 27, 2005).
//!
//! Only the combinations of states that are read with a delay get a past, so a delayed Jacobian of low rank is cheap.

use super::block::{Block, Term};
use crate::numeric::Complex;
use crate::numeric::linalg::{Matrix, eigenvalues};
use std::f64::consts::PI;

/// The degree is lowered to keep the matrix within this size.
const MAX_SIZE: usize = 320;

/// A combination of the states whose past is kept.
struct Channel {
    weights: Vec<f64>,
    memory: f64,
}

/// Equation `row` reads `gain` times a channel, `delay` ago.
struct Tap {
    row: usize,
    channel: usize,
    delay: f64,
    gain: f64,
}

/// The delayed terms, factored through orthonormal channels. The transposed equations have the same roots.
struct Factored {
    transposed: bool,
    channels: Vec<Channel>,
    taps: Vec<Tap>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Factored {
    fn new(block: &Block, shift: f64, transposed: bool) -> Self {
        let mut factored = Self { transposed, channels: Vec::new(), taps: Vec::new() };
        for layer in &block.delayed {
            let delay = layer.delay.centre.re;
            let mut entries = vec![0.0; block.size * block.size];
            for term in &layer.terms {
                let (row, column) = factored.place(term);
                entries[row * block.size + column] += term.value.centre.re * (-shift * delay).exp();
            }
            entries.chunks_exact_mut(block.size).enumerate().for_each(|(row, reads)| factored.tap(row, delay, reads));
        }
        factored
    }

    fn place(&self, term: &Term) -> (usize, usize) {
        if self.transposed { (term.column, term.row) } else { (term.row, term.column) }
    }

    /// One step of Gram-Schmidt. Delays come longest first, so every earlier channel remembers far enough.
    fn tap(&mut self, row: usize, delay: f64, reads: &mut [f64]) {
        let whole = dot(reads, reads).sqrt();
        if whole == 0.0 {
            return;
        }
        for (channel, Channel { weights, .. }) in self.channels.iter().enumerate() {
            let gain = dot(reads, weights);
            if gain != 0.0 {
                reads.iter_mut().zip(weights).for_each(|(read, weight)| *read -= gain * weight);
                self.taps.push(Tap { row, channel, delay, gain });
            }
        }
        let gain = dot(reads, reads).sqrt();
        if gain > 1e-10 * whole {
            self.taps.push(Tap { row, channel: self.channels.len(), delay, gain });
            self.channels.push(Channel { weights: reads.iter().map(|read| read / gain).collect(), memory: delay });
        }
    }
}

/// Chebyshev points from 0 to 1, as shares of a channel's memory, with their barycentric weights.
struct Nodes {
    ages: Vec<f64>,
    weights: Vec<f64>,
}

impl Nodes {
    fn new(degree: usize) -> Self {
        let weight =
            |j: usize| (if j.is_multiple_of(2) { 1.0 } else { -1.0 }) * if j == 0 || j == degree { 0.5 } else { 1.0 };
        let age = |j: usize| 0.5 - 0.5 * (PI * j as f64 / degree.max(1) as f64).cos();
        Self { ages: (0..=degree).map(age).collect(), weights: (0..=degree).map(weight).collect() }
    }

    /// The share of each node's value in the value at `age`.
    fn interpolation(&self, age: f64) -> Vec<f64> {
        let pull = |(node, weight): (&f64, &f64)| weight / if age == *node { 1e-100 } else { age - node };
        let pulls: Vec<f64> = self.ages.iter().zip(&self.weights).map(pull).collect();
        let total: f64 = pulls.iter().sum();
        pulls.into_iter().map(|pull| pull / total).collect()
    }

    /// The share of each node's value in the derivative by age at node `i`.
    fn differentiation(&self, i: usize) -> Vec<f64> {
        let share = |j| if i == j { 0.0 } else { self.weights[j] / self.weights[i] / (self.ages[i] - self.ages[j]) };
        let mut shares: Vec<f64> = (0..self.ages.len()).map(share).collect();
        shares[i] = -shares.iter().sum::<f64>();
        shares
    }
}

fn generator(block: &Block, factored: &Factored, shift: f64, degree: usize) -> Matrix {
    let (nodes, size) = (Nodes::new(degree), block.size + degree * factored.channels.len());
    let mut matrix = Matrix::from_fn(size, size, |i, j| if i == j && i < block.size { -shift } else { 0.0 });
    block.present.iter().for_each(|term| matrix[factored.place(term)] += term.value.centre.re);
    let mut read = |row: usize, channel: usize, gain: f64, shares: &[f64]| {
        for (state, weight) in factored.channels[channel].weights.iter().enumerate() {
            matrix[(row, state)] += gain * shares[0] * weight;
        }
        (0..degree).for_each(|j| matrix[(row, block.size + channel * degree + j)] += gain * shares[j + 1]);
    };
    for tap in &factored.taps {
        read(tap.row, tap.channel, tap.gain, &nodes.interpolation(tap.delay / factored.channels[tap.channel].memory));
    }
    // A memory far shorter than any of the system's times would swamp the other eigenvalues with its rounding.
    let shortest = 1e-7 / block.fastest_rate();
    for j in 0..degree {
        let shares = nodes.differentiation(j + 1);
        for (channel, Channel { memory, .. }) in factored.channels.iter().enumerate() {
            read(block.size + channel * degree + j, channel, -1.0 / memory.max(shortest), &shares);
        }
    }
    matrix
}

/// Guesses with no negative imaginary part, rightmost first. They are best within `degree/delay` of `shift`.
pub fn guesses(block: &Block, shift: f64, degree: usize) -> Vec<Complex> {
    let mut factored = Factored::new(block, shift, false);
    if factored.channels.len() > 1 {
        factored = std::cmp::min_by_key(factored, Factored::new(block, shift, true), |way| way.channels.len());
    }
    let degree = degree.min(MAX_SIZE.saturating_sub(block.size).checked_div(factored.channels.len()).unwrap_or(0));
    let values = eigenvalues(&generator(block, &factored, shift, degree)).unwrap_or_default();
    let mut guesses: Vec<Complex> = values.into_iter().filter(|z| z.im >= 0.0).map(|z| z + shift).collect();
    guesses.sort_by(|a, b| b.re.total_cmp(&a.re));
    guesses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::testing::{rest, system};

    #[test]
    fn guesses_converge_spectrally() {
        let system = system(&[], &["x' = -x(t - 1)"]);
        let block = Block::whole(&rest(&system, &[], &[0.0])).unwrap();
        assert!((guesses(&block, -0.5, 12)[0] - Complex::new(-0.318_131_505_2, 1.337_235_701_4)).norm() < 1e-9);
    }

    #[test]
    fn a_delayed_jacobian_of_rank_one_needs_one_channel() {
        let system = system(&[], &["x' = x(t - 1) + 2*y(t - 1)", "y' = 3*x(t - 1) + 6*y(t - 1) - y"]);
        let block = Block::whole(&rest(&system, &[], &[0.0; 2])).unwrap();
        assert_eq!(Factored::new(&block, 0.0, false).channels.len(), 1);
    }
}
