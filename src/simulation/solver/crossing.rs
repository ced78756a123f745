//! Where one switch changes sign, given its samples along a step.

use super::past::Span;
use crate::numeric::scalar::{Sample, maximise, narrow_root};
use std::convert::Infallible;

pub const SAMPLES: usize = 16;
const DIP_ROUNDS: usize = 50;

/// A change of branch. Between its two times, rounding decides which branch is taken.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub before: f64,
    pub after: f64,
}

impl Crossing {
    /// Whether no step from `time` fits in before it.
    pub fn is_at(&self, time: f64) -> bool {
        self.before - time <= 3.0 * (self.after - self.before)
    }
}

/// A switch and its rounding, at any share of a step.
pub trait Gauge {
    fn value(&mut self, share: f64) -> f64;
    fn noise(&mut self, share: f64) -> f64;
}

/// One switch along a step. A value within `noise` of zero has no sign, and `signed` is the first sample that has one.
pub struct Trace<G> {
    pub gauge: G,
    pub span: Span,
    pub shares: [f64; SAMPLES],
    pub values: [f64; SAMPLES],
    pub noise: f64,
}

impl<G: Gauge> Trace<G> {
    /// The step may start with no sign, and yet on another branch than it goes on with.
    pub fn at_start(&mut self, signed: usize) -> Option<Crossing> {
        let side = -self.values[signed].signum();
        if !(0.0..).contains(&(side * self.values[0])) {
            return None;
        }
        let after = self.locate(side, [self.sample(0), self.sample(signed)]).after;
        let x = 0.5 * self.span.share(after);
        let middle = Sample { x, y: self.gauge.value(x) };
        Some(match side * middle.y > self.noise {
            true => self.locate(side, [middle, self.sample(signed)]),
            false => Crossing { before: self.span.start, after },
        })
    }

    /// The switch may cross and come back between two samples.
    pub fn in_dip(&mut self, signed: usize) -> Option<Crossing> {
        let side = self.values[signed].signum();
        let (heights, noise) = (self.values.map(|value| side * value), self.noise);
        (signed..SAMPLES).take_while(|lane| heights[*lane] >= -noise).find_map(|lane| {
            let (left, right) = (lane.saturating_sub(1).max(signed), (lane + 1).min(SAMPLES - 1));
            let highest = crate::numeric::max_abs(&heights[lane.saturating_sub(2)..(lane + 3).min(SAMPLES)]);
            if heights[lane] > heights[left].min(heights[right]) || 1.5 * heights[lane] >= highest {
                return None;
            }
            let depth = |share| Ok::<_, Infallible>(-side * self.gauge.value(share));
            let Ok(Sample { x, y }) = maximise(depth, self.shares[left], self.shares[right], DIP_ROUNDS);
            (y > noise).then(|| self.locate(side, [self.sample(left), Sample { x, y: -side * y }]))
        })
    }

    pub fn between_samples(&mut self, signed: usize, ends_on_breakpoint: bool) -> Option<Crossing> {
        let side = self.values[signed].signum();
        if let Some(lane) = (signed..SAMPLES).find(|lane| side * self.values[*lane] < -self.noise) {
            return Some(self.locate(side, [self.sample(lane - 1), self.sample(lane)]));
        }
        // No later step will see the whole of a crossing that a breakpoint cuts in two.
        let ends = [self.sample(SAMPLES - 2), self.sample(SAMPLES - 1)];
        let is_cut = ends_on_breakpoint && side * ends[1].y <= 0.0 && ends[0].y != ends[1].y;
        is_cut.then(|| self.crossing(ends[1].x, self.noise, ends))
    }

    fn sample(&self, lane: usize) -> Sample {
        Sample { x: self.shares[lane], y: self.values[lane] }
    }

    /// The crossing from the sign `side` to the other, which the second end has.
    fn locate(&mut self, side: f64, ends: [Sample; 2]) -> Crossing {
        let share = self.passes(self.noise, side, ends);
        // The noise at the start of the step may be far from that at the crossing.
        let noise = self.gauge.noise(share);
        let is_bracketed = side * ends[0].y >= -noise && side * ends[1].y < -noise;
        let share = if is_bracketed && noise < 0.5 * self.noise { self.passes(noise, side, ends) } else { share };
        let overshoot = self.gauge.value(share).abs().min(self.noise);
        self.crossing(share, noise.max(overshoot), ends)
    }

    /// The first share at which the switch is `noise` beyond zero.
    fn passes(&mut self, noise: f64, side: f64, ends: [Sample; 2]) -> f64 {
        let height = |share| Ok::<_, Infallible>(side * self.gauge.value(share) + noise);
        let heights = ends.map(|Sample { x, y }| Sample { x, y: side * y + noise });
        let Ok([nearer, other]) = narrow_root(height, heights, f64::EPSILON);
        if nearer.y <= 0.0 { nearer.x } else { other.x }
    }

    /// The crossing that is over at `share`, and as steep as the line through `ends`.
    fn crossing(&self, share: f64, noise: f64, [left, right]: [Sample; 2]) -> Crossing {
        let blur = (right.x - left.x) * (4.0 * noise / (right.y - left.y).abs()).min(2.0) + 2.0 * f64::EPSILON;
        Crossing { before: self.span.time(share - blur), after: self.span.time(share) }
    }
}
