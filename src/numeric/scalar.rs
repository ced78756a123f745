//! Roots, extremes and integrals of functions of one variable. The function may fail, and its error is passed on.

use super::Interval;

/// A point on the graph of a function.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub x: f64,
    pub y: f64,
}

/// Narrows a sign change to `tolerance` by Chandrupatla's method (Adv. Eng. Softw. 28, 1997).
/// Returns the final bracket, the end with the smaller value first.
pub fn narrow_root<E>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    ends: [Sample; 2],
    tolerance: f64,
) -> Result<[Sample; 2], E> {
    let [mut newest, mut opposite] = ends;
    let mut share: f64 = 0.5;
    for _ in 0..200 {
        let width = opposite.x - newest.x;
        let least_share = (0.5 * tolerance + f64::EPSILON * newest.x.abs()) / width.abs();
        if newest.y == 0.0 || opposite.y == 0.0 || least_share.is_nan() || least_share >= 0.5 {
            break;
        }
        let x = newest.x + share.clamp(least_share, 1.0 - least_share) * width;
        let trial = Sample { x, y: f(x)? };
        let dropped =
            if (trial.y < 0.0) == (newest.y < 0.0) { newest } else { std::mem::replace(&mut opposite, newest) };
        newest = trial;
        let (a, b, c) = (newest, opposite, dropped);
        let (xi, phi) = ((a.x - b.x) / (c.x - b.x), (a.y - b.y) / (c.y - b.y));
        share = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            a.y / (b.y - a.y) * c.y / (b.y - c.y) + (c.x - a.x) / (b.x - a.x) * a.y / (c.y - a.y) * b.y / (c.y - b.y)
        } else {
            0.5
        };
    }
    Ok(if newest.y.abs() <= opposite.y.abs() { [newest, opposite] } else { [opposite, newest] })
}

/// Golden-section search for a maximum between `low` and `high`.
pub fn maximise<E>(mut f: impl FnMut(f64) -> Result<f64, E>, low: f64, high: f64, rounds: usize) -> Result<Sample, E> {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let (mut near, mut far) = (low, high);
    let x = near + GOLDEN * (far - near);
    let mut best = Sample { x, y: f(x)? };
    for _ in 0..rounds {
        let x = best.x + GOLDEN * (far - best.x);
        let trial = Sample { x, y: f(x)? };
        if trial.y > best.y {
            (near, best) = (best.x, trial);
        } else {
            (near, far) = (trial.x, near);
        }
    }
    Ok(best)
}

/// The nodes and weights of five-point Gauss-Legendre quadrature on [-1, 1].
const GAUSS: [(f64, f64); 5] = [
    (0.0, 0.568_888_888_888_888_9),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];

/// Adaptive quadrature over the panels between `knots`. The result's width covers the integrand's own
/// error and the change made by the last halving.
pub fn integrate<E>(mut f: impl FnMut(f64) -> Result<Interval, E>, knots: &[f64]) -> Result<Interval, E> {
    const MAX_SPLITS: usize = 4000;
    let mut rule = |a: f64, b: f64| {
        let half = 0.5 * (b - a);
        let sum = GAUSS.iter().try_fold(Interval::ZERO, |sum, (node, weight)| {
            Ok(sum + f(a + half * (1.0 + node))? * Interval::as_written(weight * half))
        });
        sum.map(|value| (Interval::new(a, b), value))
    };
    let mut pending = std::collections::VecDeque::new();
    for pair in knots.windows(2) {
        pending.push_back(rule(pair[0], pair[1])?);
    }
    let size: f64 = pending.iter().map(|(_, value)| value.magnitude()).sum();
    let (mut total, mut splits) = (Interval::ZERO, 0);
    while let Some((panel, whole)) = pending.pop_front() {
        let halves = [rule(panel.lo, panel.mid())?, rule(panel.mid(), panel.hi)?];
        let finer = halves[0].1 + halves[1].1;
        let change = (finer.mid() - whole.mid()).abs();
        if change <= 1e-15 * size + finer.width() || splits >= MAX_SPLITS {
            total = total + finer.widen(4.0 * change + 1e-15 * finer.magnitude());
        } else {
            splits += 1;
            pending.extend(halves);
        }
    }
    Ok(total)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_narrowed_in_few_calls() {
        let mut calls = 0;
        let f = |x: f64| {
            calls += 1;
            Ok::<_, ()>(x * x - 2.0)
        };
        let [best, _] = narrow_root(f, [Sample { x: 0.0, y: -2.0 }, Sample { x: 2.0, y: 2.0 }], 0.0).unwrap();
        assert!((best.x - 2f64.sqrt()).abs() < 1e-15 && calls < 12, "{best:?} after {calls}");
    }

    #[test]
    fn a_maximum_is_found_off_centre() {
        let best = maximise(|x| Ok::<_, ()>(-(x - 0.9).powi(2)), 0.0, 1.0, 40).unwrap();
        assert!((best.x - 0.9).abs() < 1e-7);
    }

    #[test]
    fn an_integral_with_a_singular_slope_is_enclosed() {
        let area = integrate(|x| Ok::<_, ()>(Interval::as_written(x.sqrt())), &[0.0, 1.0]).unwrap();
        assert!(area.contains(2.0 / 3.0) && area.width() < 1e-12, "{area:?}");
    }
}
