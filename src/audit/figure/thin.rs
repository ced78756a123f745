//! Fewer points for the same picture.

use super::{Point, Scale};
use rustc_hash::FxHashSet;
use std::collections::BinaryHeap;

const MOST_VERTICES: usize = 800;
const MOST_DOTS: usize = 400;
/// A curve over x keeps two points in each column.
const COLUMNS: usize = MOST_VERTICES / 2 - 2;
/// How far a thinned curve may stray, as a share of its extent.
const TOLERANCE: f64 = 5e-4;
const FINEST_GRID: f64 = 256.0;

/// Maps points into the unit square, roughly as they will be drawn.
struct Square {
    scales: [Scale; 2],
    low: Point,
    high: Point,
}

impl Square {
    fn around<'a>(points: impl Iterator<Item = &'a Point>, scales: [Scale; 2]) -> Self {
        let mut square = Self { scales, low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };
        for point in points {
            let point = square.warp(*point);
            square.low = [0, 1].map(|k| square.low[k].min(point[k]));
            square.high = [0, 1].map(|k| square.high[k].max(point[k]));
        }
        square
    }

    fn warp(&self, point: Point) -> Point {
        [0, 1].map(|k| match self.scales[k] {
            // Halved, so that no difference overflows.
            Scale::Linear => point[k] / 2.0,
            Scale::Log => point[k].ln(),
            Scale::SignedLog => (point[k].abs().log10() + 16.0).max(0.0).copysign(point[k]),
        })
    }

    fn place(&self, point: Point) -> Point {
        let point = self.warp(point);
        [0, 1].map(|k| (point[k] - self.low[k]) / (self.high[k] - self.low[k]).max(f64::MIN_POSITIVE))
    }
}

/// One dot for each cell of the finest grid that leaves few enough.
pub fn dots(points: &[Point], scales: [Scale; 2]) -> Vec<Point> {
    let square = Square::around(points.iter(), scales);
    let (mut kept, mut cells) = (points.to_vec(), FINEST_GRID);
    while kept.len() > MOST_DOTS {
        let mut taken = FxHashSet::default();
        // The side of zero is often the point of the plot, so no dot stands in for one on the other side.
        kept.retain(|point| taken.insert((square.place(*point).map(|u| (u * cells) as u32), point.map(|u| u > 0.0))));
        cells *= 0.8;
    }
    kept
}

/// Runs, none of them empty, thinned to a bounded number of points in all.
pub fn curve(runs: &[&[Point]], scales: [Scale; 2]) -> Vec<Vec<Point>> {
    let square = Square::around(runs.iter().copied().flatten(), scales);
    let runs: Vec<&[Point]> = runs.iter().copied().step_by(runs.len().div_ceil(COLUMNS).max(1)).collect();
    let runs: Vec<Vec<Point>> = runs.into_iter().map(|run| envelope(run, &square)).collect();
    let total: usize = runs.iter().map(Vec::len).sum();
    runs.iter().map(|run| simplified(run, &square, MOST_VERTICES * run.len() / total)).collect()
}

/// For a long curve over x, the lowest and highest point of each column: a fast oscillation keeps its amplitude.
fn envelope(run: &[Point], square: &Square) -> Vec<Point> {
    if run.len() <= MOST_VERTICES || !run.is_sorted_by(|a, b| a[0] <= b[0]) {
        return run.to_vec();
    }
    let column = |point: &Point| (square.place(*point)[0] * COLUMNS as f64) as usize;
    let mut kept = vec![run[0]];
    for points in run.chunk_by(|a, b| column(a) == column(b)) {
        let by_height = |a: &&Point, b: &&Point| a[1].total_cmp(&b[1]);
        let ends = [points.iter().min_by(by_height), points.iter().max_by(by_height)];
        let start = kept.len();
        kept.extend(ends.into_iter().flatten());
        kept[start..].sort_by(|a, b| a[0].total_cmp(&b[0]));
    }
    kept.extend(run.last());
    kept.dedup();
    kept
}

/// Douglas and Peucker (1973), splitting the worst chord first so that it can stop at `most` points.
fn simplified(run: &[Point], square: &Square, most: usize) -> Vec<Point> {
    let placed: Vec<Point> = run.iter().map(|point| square.place(*point)).collect();
    // The bits of a distance are ordered as the distance is.
    let chord = |first: usize, last: usize| {
        let strays = (first + 1..last).map(|i| (distance(placed[i], placed[first], placed[last]).to_bits(), i));
        strays.max().filter(|(gap, _)| *gap > TOLERANCE.to_bits()).map(|(gap, worst)| (gap, [first, worst, last]))
    };
    let mut kept = vec![0, run.len() - 1];
    let mut chords: BinaryHeap<_> = chord(0, run.len() - 1).into_iter().collect();
    while kept.len() < most
        && let Some((_, [first, worst, last])) = chords.pop()
    {
        kept.push(worst);
        chords.extend(chord(first, worst).into_iter().chain(chord(worst, last)));
    }
    kept.sort_unstable();
    kept.dedup();
    kept.into_iter().map(|i| run[i]).collect()
}

/// From `p` to the segment between `a` and `b`.
fn distance(p: Point, a: Point, b: Point) -> f64 {
    let ([px, py], [bx, by]) = ([p[0] - a[0], p[1] - a[1]], [b[0] - a[0], b[1] - a[1]]);
    let along = ((px * bx + py * by) / (bx * bx + by * by).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    ((px - along * bx).powi(2) + (py - along * by).powi(2)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINEAR: [Scale; 2] = [Scale::Linear; 2];

    fn sampled(point: impl Fn(f64) -> Point) -> Vec<Point> {
        (0..=50_000).map(|i| point(f64::from(i) / 50_000.0)).collect()
    }

    #[test]
    fn a_fast_oscillation_keeps_its_amplitude_everywhere() {
        let thinned = curve(&[&sampled(|t| [t, (2e4 * t).sin() * (2.0 - t)])], LINEAR).concat();
        assert!(thinned.len() <= MOST_VERTICES);
        for part in 0..50 {
            let near = thinned.iter().filter(|point| (point[0] * 50.0) as i32 == part);
            assert!(near.map(|point| point[1] / (2.0 - point[0])).fold(0.0, f64::max) > 0.98, "{part}");
        }
    }

    #[test]
    fn a_circle_stays_round_and_a_decay_on_a_log_axis_needs_two_points() {
        let circle = curve(&[&sampled(|t| [(7.0 * t).cos(), (7.0 * t).sin()])], LINEAR).concat();
        let middles = circle.windows(2).map(|ends| (ends[0][0] + ends[1][0]).hypot(ends[0][1] + ends[1][1]) / 2.0);
        assert!(circle.len() < 200 && middles.fold(1.0, f64::min) > 0.998);
        assert_eq!(curve(&[&sampled(|t| [t, (-30.0 * t).exp()])], [Scale::Linear, Scale::Log])[0].len(), 2);
    }

    #[test]
    fn a_lone_dot_below_zero_survives_a_crowd() {
        let mut crowd = sampled(|t| [(977.0 * t).fract(), t]);
        crowd.push([0.5, -1e-9]);
        let kept = dots(&crowd, LINEAR);
        assert!(kept.len() <= MOST_DOTS && kept.contains(&[0.5, -1e-9]));
    }
}
