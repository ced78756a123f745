//! The history as polynomial pieces, cut where it jumps or kinks, so that steps read it like the rest of the past.

use super::accuracy::VANISHING;
use super::breakpoints::resolution;
use super::past::{Interpolation, Past, Polynomial, Span};
use crate::formula::{Machine, Rounded, Scalar};
use crate::model::{Answer, History, Undecided};
use crate::numeric::linspace;
use std::sync::LazyLock;

/// The Chebyshev points after 0, and then points between them at which a fit is checked.
const SHARES: [f64; 13] =
    [0.0495, 0.1883, 0.3887, 0.6113, 0.8117, 0.9505, 1.0, 0.0125, 0.109, 0.283, 0.5, 0.717, 0.9875];
static INTERPOLATION: LazyLock<Interpolation> = LazyLock::new(|| Interpolation::new(&SHARES[..7]));

const MOST_PIECES: usize = 20_000;
/// The grid on which the switches of a formula are looked for.
const SWITCH_SAMPLES: usize = 1024;
/// A formula may hide a narrow pulse, so it is cut into at least so many pieces.
const FORMULA_PIECES: usize = 8;

pub fn undefined() -> Undecided {
    Undecided::because("the history is undefined")
}

/// The times from `-reach` to 0 at which the history may jump or kink.
pub fn corners(history: &History, reach: f64) -> Vec<f64> {
    let History::Formula { switches, fixed, .. } = history else { return Vec::new() };
    let mut machine = switches.machine(fixed);
    let mut corners = Vec::new();
    for switch in 0..if reach > 0.0 { switches.output_count() } else { 0 } {
        let mut is_positive = |time: f64| at(&mut machine, time).nth(switch).is_some_and(|value| value > 0.0);
        let (mut before, mut was_positive) = (-reach, is_positive(-reach));
        for time in linspace(-reach, 0.0, SWITCH_SAMPLES) {
            if is_positive(time) != was_positive {
                let (mut low, mut high) = (before, time);
                for _ in 0..60 {
                    let middle = 0.5 * (low + high);
                    *if is_positive(middle) == was_positive { &mut low } else { &mut high } = middle;
                }
                corners.push(high);
                was_positive = !was_positive;
            }
            before = time;
        }
    }
    corners
}

fn at<'m, T: Scalar>(machine: &'m mut Machine<T>, time: T) -> impl Iterator<Item = T> + 'm {
    machine.inputs()[0] = time;
    machine.run();
    machine.outputs()
}

/// `reaches` says how far back each state is read; before that it need not be defined.
pub fn approximate(history: &History, reaches: &[f64], corners: &[f64], tolerance: f64) -> Answer<Past> {
    let (size, reach) = (reaches.len(), crate::numeric::max_abs(reaches));
    let mut past = Past::new(size);
    if let History::Constant(values) = history {
        let polynomials = past.push(Span::new(-reach.max(1.0), 0.0));
        polynomials.iter_mut().zip(values).for_each(|(polynomial, value)| *polynomial = Polynomial::constant(*value));
        return Ok(past);
    }
    if reach == 0.0 {
        past.push(Span::new(-1.0, 0.0));
        return Ok(past);
    }
    let mut fitter = Fitter::new(history, reaches, tolerance);
    let grid = linspace(-reach, 0.0, if fitter.machine.is_some() { FORMULA_PIECES } else { 1 });
    let mut cuts: Vec<f64> = grid.chain(reaches.iter().map(|reach| -reach)).chain(corners.iter().copied()).collect();
    cuts.sort_by(|a, b| b.total_cmp(a));
    cuts.dedup_by(|earlier, kept| *kept - *earlier <= resolution(*earlier).max(0.01 * resolution(reach)));
    let mut pending: Vec<Span> = cuts.windows(2).map(|ends| Span::new(ends[1], ends[0])).collect();
    while let Some(span) = pending.pop() {
        let is_narrowest = span.width <= 8.0 * resolution(reach);
        if !fitter.fit(span, past.push(span))? && !is_narrowest {
            past.pop();
            pending.extend([Span::new(span.time(0.5), span.end), Span::new(span.start, span.time(0.5))]);
        }
        if past.pieces().len() > MOST_PIECES {
            return Err(Undecided::because("the history varies too quickly to follow"));
        }
    }
    Ok(past)
}

struct Fitter<'a> {
    history: &'a History,
    machine: Option<Machine<'a, f64>>,
    rounding: Option<Machine<'a, Rounded>>,
    reaches: &'a [f64],
    tolerance: f64,
    /// The states at the start of a piece, and then at each of its shares.
    samples: Vec<f64>,
    /// The rounding error of each state, in the middle of a piece.
    noises: Vec<f64>,
}

impl<'a> Fitter<'a> {
    fn new(history: &'a History, reaches: &'a [f64], tolerance: f64) -> Self {
        let (machine, rounding) = match history {
            History::Formula { values, fixed, .. } => {
                let exact: Vec<Rounded> = fixed.iter().copied().map(Rounded::exact).collect();
                (Some(values.machine(fixed)), Some(values.machine(&exact)))
            }
            _ => (None, None),
        };
        let (samples, noises) = (vec![0.0; (1 + SHARES.len()) * reaches.len()], vec![0.0; reaches.len()]);
        Self { history, machine, rounding, reaches, tolerance, samples, noises }
    }

    fn measure_noises(&mut self, time: f64) {
        if let Some(machine) = &mut self.rounding {
            let noises = at(machine, Rounded::new(time, 0.0)).map(|value| value.error);
            self.noises.iter_mut().zip(noises).for_each(|(noise, error)| *noise = error);
        } else if let History::Wave { from, to, frequency } = self.history {
            let share = f64::EPSILON * (1.0 + (frequency * time).abs());
            self.noises.iter_mut().zip(from.iter().zip(to)).for_each(|(noise, (a, b))| *noise = share * (b - a).abs());
        }
    }

    /// Says whether the fit is good.
    fn fit(&mut self, span: Span, polynomials: &mut [Polynomial]) -> Answer<bool> {
        let (size, inset) = (self.reaches.len(), (0.5 * resolution(span.start)).min(0.001 * span.width));
        for (share, states) in std::iter::once(0.0).chain(SHARES).zip(self.samples.chunks_exact_mut(size)) {
            let time = span.time(share).max(span.start + inset).min(span.end - inset);
            match &mut self.machine {
                Some(machine) => states.iter_mut().zip(at(machine, time)).for_each(|(x, value)| *x = value),
                None => self.history.write_at(time, states),
            }
        }
        self.measure_noises(span.time(0.5));
        let mut is_good = true;
        for state in (0..size).filter(|state| span.time(0.5) > -self.reaches[*state]) {
            let start = self.samples[state];
            let rises: [f64; 13] = std::array::from_fn(|index| self.samples[(1 + index) * size + state] - start);
            if rises.iter().any(|rise| !rise.is_finite()) {
                return Err(undefined());
            }
            let polynomial = INTERPOLATION.through(start, &rises);
            let (swing, ends) = (crate::numeric::max_abs(&rises), start.abs().max((start + rises[6]).abs()));

            let rounding = 4.0 * swing * inset / span.width + self.noises[state];
            let allowed = (0.25 * self.tolerance).max(1e-14) * ends + 4.0 * rounding + VANISHING;
            is_good &= (7..SHARES.len()).all(|i| (polynomial.at(SHARES[i]) - start - rises[i]).abs() <= allowed);
            polynomials[state] = polynomial;
        }
        Ok(is_good)
    }
}
