//! How much error a step may make in each state.
//!
//! The allowance is relative to the state's own size, whatever its units and however far it has decayed. Floors lift
//! it only where relative accuracy cannot be had.

use super::field::Field;
use super::past::Polynomial;

/// Smaller states read as zero. The solver follows them a little further, so that none of its noise shows.
pub const SMALLEST_STATE: f64 = 1e-290;
const LEAST_FLOOR: f64 = 1e-302;
/// Smaller states are set to zero, before they lose digits to underflow.
pub const VANISHING: f64 = 1e-306;
/// A motion far smaller than the tolerance is still followed to this share of itself, so that long steps cannot damp
/// a small instability out of sight...
const SHARE_OF_MOTION: f64 = 1e-3;
/// ...unless it is below this share of the state.
pub const FINEST_TOLERANCE: f64 = 1e-13;
/// A state that starts from zero may grow like a high power of time, which no step follows to a relative accuracy.
/// It counts in full once it has reached this share of the largest state.
const NEWBORN: f64 = 1e-30;
/// The factor by which a step magnifies the rounding errors of its rates.
const NOISE_GAIN: f64 = 16.0;

#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The error allowed in a step whose polynomial has these first three coefficients.
#[inline(always)]
pub fn allowance(tolerance: f64, floor: f64, [start, rise, bend]: [f64; 3]) -> f64 {
    let size = larger(start.abs(), (start + rise).abs());
    let (by_size, by_motion) =
        (tolerance * size, SHARE_OF_MOTION * (rise.abs() + bend.abs()) + FINEST_TOLERANCE * size);
    floor + if by_size < by_motion { by_size } else { by_motion }
}

#[derive(Clone, Copy)]
struct Track {
    peak: f64,
    started_at_zero: bool,
    /// The rounding error of the state's rate.
    noise: f64,
    /// The rate at which the state forgets an error.
    damping: f64,
}

impl Track {
    /// What rounding does to the state in a step of this width.
    #[inline(always)]
    fn blur(&self, width: f64) -> f64 {
        self.noise * width / (1.0 + width * self.damping)
    }
}

#[derive(Clone)]
pub struct Accuracy {
    pub tolerance: f64,
    tracks: Vec<Track>,
    /// For the step last prepared.
    pub floors: Vec<f64>,
    blurs: Vec<f64>,
    /// The size of the largest state now.
    pub largest: f64,
    has_newborn: bool,
    /// Whether rounding limits the accuracy of some state.
    pub is_noisy: bool,
}

impl Accuracy {
    pub fn new(tolerance: f64, state: &[f64]) -> Self {
        let track = |x: &f64| Track { peak: x.abs(), started_at_zero: *x == 0.0, noise: 0.0, damping: 0.0 };
        Self {
            tolerance,
            tracks: state.iter().map(track).collect(),
            floors: vec![LEAST_FLOOR; state.len()],
            blurs: vec![0.0; state.len()],
            largest: crate::numeric::max_abs(state),
            has_newborn: state.contains(&0.0),
            is_noisy: false,
        }
    }

    /// Sets the floors. A step that is `cornered`, being nearly too short to take, may treat a state as zero where
    /// it leaves or reaches zero without being smooth there.
    #[inline(always)]
    pub fn prepare(&mut self, state: &[f64], width: f64, is_cornered: bool) {
        if !(self.is_noisy || self.has_newborn || is_cornered) {
            return self.floors.fill(LEAST_FLOOR);
        }
        let least_size = NEWBORN * self.largest;
        self.has_newborn = false;
        for ((floor, track), x) in self.floors.iter_mut().zip(&mut self.tracks).zip(state) {
            *floor = LEAST_FLOOR + if self.is_noisy { NOISE_GAIN * track.blur(width) } else { 0.0 };
            track.started_at_zero &= track.peak <= least_size;
            if track.started_at_zero {
                *floor += self.tolerance * least_size;
                self.has_newborn = true;
            }
            if is_cornered {
                *floor += if *x == 0.0 { 1e300 } else { 1e-3 * self.tolerance * track.peak };
            }
        }
    }

    #[inline(always)]
    pub fn record(&mut self, state: &[f64]) {
        let mut largest = 0.0;
        for (track, x) in self.tracks.iter_mut().zip(state) {
            track.peak = larger(x.abs(), track.peak);
            largest = larger(x.abs(), largest);
        }
        self.largest = largest;
    }

    pub fn peak(&self, state: usize) -> f64 {
        self.tracks[state].peak
    }

    /// Measures the rounding in the rates at the field's point, and whether it matters to a step of this width that
    /// is like `last`. Only an implicit step damps it.
    pub fn measure_noise(
        &mut self,
        field: &mut Field,
        state: &[f64],
        last: Option<&[Polynomial]>,
        width: f64,
        is_implicit: bool,
    ) {
        self.tracks.iter_mut().for_each(|track| track.damping = 0.0);
        for term in field.derivatives.iter().filter(|term| is_implicit && term.row == term.column) {
            self.tracks[term.row].damping += 0.25 * term.value.abs();
        }
        let most_blur = FINEST_TOLERANCE * self.tracks.iter().fold(0.0, |most, track| larger(track.peak, most));
        self.blurs.fill(VANISHING);
        // A state that is mostly rounding passes it on to the states that it feeds.
        for _ in 0..4 {
            for (track, rate) in self.tracks.iter_mut().zip(field.rounded_rates(&self.blurs)) {
                track.noise = if rate.error.is_finite() { rate.error } else { 0.0 };
            }
            let mut has_spread = false;
            self.is_noisy = false;
            for (index, (track, blur)) in self.tracks.iter().zip(&mut self.blurs).enumerate() {
                let Polynomial([start, rise, bend, ..]) =
                    last.map_or(Polynomial::constant(state[index]), |last| last[index]);
                let own = track.blur(width);
                self.is_noisy |= NOISE_GAIN * own > 0.05 * allowance(self.tolerance, LEAST_FLOOR, [start, rise, bend]);
                if *blur == VANISHING && own > 10.0 * FINEST_TOLERANCE * (start.abs() + rise.abs()) + LEAST_FLOOR {
                    (*blur, has_spread) = (own.min(most_blur), true);
                }
            }
            if !has_spread {
                break;
            }
        }
    }
}
