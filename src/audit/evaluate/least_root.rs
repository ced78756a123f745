//! `solve`: the least root in a span. Interval arithmetic shows where to look closer, so that near pairs are seen.

use super::{Evaluator, Gap, Known};
use crate::audit::plan::Route;
use crate::formula::Id;
use crate::model::Effort;
use crate::numeric::scalar::{Sample, maximise, narrow_root};
use crate::numeric::{Domain, Interval, sweep_grid};
use crate::paper::question::Running;

/// Halvings of a cell that may hold a root.
const MAX_DEPTH: usize = 10;

struct Scan<'f> {
    value: &'f dyn Fn(Interval) -> Known<Interval>,
    span: Interval,
}

impl Evaluator<'_> {
    pub(super) fn least_root(&self, of: Id, over: &Running, route: Route) -> Known<Interval> {
        let span = Interval::new(self.input(over.low)?.mid(), self.input(over.high)?.mid());
        if span.lo > span.hi {
            return Err(Gap::undefined("the span of `solve` is empty"));
        }
        let scan = Scan { value: &|x| self.number_at(of, over.variable, x, route), span };
        let is_tight = self.effort == Effort::Tight;
        let (steps, mut splits) = match self.graph().is_closed(of) {
            true if is_tight => (64, 20_000),
            true => (8, 200),
            false => (if is_tight { 96 } else { 32 }, 0),
        };
        let mut pending: Vec<(f64, usize)> =
            sweep_grid(span.lo, span.hi, steps).into_iter().rev().map(|x| (x, 0)).collect();
        let (mut behind, mut recent, mut doubt) = (span.lo, Vec::new(), None);
        while let Some((x, depth)) = pending.pop() {
            let cell = Interval::new(behind, x);
            if splits > 0 && depth < MAX_DEPTH && !cell.is_point() && scan.may_vanish(cell) {
                splits -= 1;
                pending.extend([(x, depth + 1), (cell.mid(), depth + 1)]);
                continue;
            }
            behind = x;
            match (scan.value)(Interval::point(x)) {
                Ok(y) if y.contains(0.0) => return doubt.map_or_else(|| scan.enclose(x), Err),
                Ok(y) => recent.push(Sample { x, y: y.mid() }),
                Err(gap) => {
                    // A stretch with no answer may hide a lesser root. A lone point, such as an end, is passed over.
                    if !matches!(gap, Gap::Undefined(_))
                        && !self.graph().is_closed(of)
                        && recent.is_empty()
                        && x > span.lo
                    {
                        doubt = Some(Gap::Undecided(gap.into()));
                    }
                    recent.clear();
                }
            }
            if let Some(root) = scan.root_among(&recent)? {
                return doubt.map_or_else(|| scan.enclose(root), Err);
            }
        }
        Err(doubt.unwrap_or(Gap::undefined("`solve` finds no root in its span")))
    }
}

impl Scan<'_> {
    fn at(&self, x: f64) -> Known<f64> {
        Ok((self.value)(Interval::point(x))?.mid())
    }

    fn may_vanish(&self, cell: Interval) -> bool {
        (self.value)(cell).map_or_else(|gap| !matches!(gap, Gap::Undefined(_)), |y| y.contains(0.0))
    }

    /// A root between the last samples: at a change of sign, or in a dip between them.
    fn root_among(&self, recent: &[Sample]) -> Known<Option<f64>> {
        match *recent {
            [.., a, b] if (a.y < 0.0) != (b.y < 0.0) => self.root_between(a, b),
            [.., a, b, c] if (a.y < 0.0) == (b.y < 0.0) && b.y.abs() < a.y.abs().min(c.y.abs()) => {
                let Ok(lowest) = maximise(|x| self.at(x).map(|y| -y * b.y.signum()), a.x, c.x, 60) else {
                    return Ok(None);
                };
                match (self.value)(Interval::point(lowest.x))? {
                    y if y.contains(0.0) || y.magnitude() <= 1e-20 * a.y.abs() => Ok(Some(lowest.x)),
                    y if lowest.y > 0.0 => self.root_between(a, Sample { x: lowest.x, y: y.mid() }),
                    _ => Ok(None),
                }
            }
            _ => Ok(None),
        }
    }

    /// `None` for a pole or a jump.
    fn root_between(&self, a: Sample, b: Sample) -> Known<Option<f64>> {
        let best = match narrow_root(|x| self.at(x), [a, b], 1e-17 * (b.x - a.x)) {
            Ok([best, _]) => best,
            Err(gap) if matches!(gap, Gap::Undefined(_)) || gap == Domain::Unsure.into() => return Ok(None),
            Err(gap) => return Err(gap),
        };
        let vanishes =
            best.y.abs() <= 1e-6 * a.y.abs().max(b.y.abs()) || (self.value)(Interval::point(best.x))?.contains(0.0);
        Ok(vanishes.then_some(best.x))
    }

    /// Steps outward until the function is clear of zero on each side.
    fn enclose(&self, root: f64) -> Known<Interval> {
        let first = (4.0 * f64::EPSILON * root.abs()).max(1e-20 * self.span.width()).max(f64::MIN_POSITIVE);
        let edge = |direction: f64| {
            let radii = std::iter::successors(Some(first), |radius| Some(radius * 8.0));
            let mut places =
                radii.map(|radius| (root + direction * radius).clamp(self.span.lo, self.span.hi)).take(400);
            let is_end = |x: f64| x == if direction < 0.0 { self.span.lo } else { self.span.hi };
            places.find(|x| is_end(*x) || !(self.value)(Interval::point(*x)).is_ok_and(|y| y.contains(0.0)))
        };
        let (low, high) = edge(-1.0).zip(edge(1.0)).ok_or(Gap::undecided("the root of `solve` cannot be narrowed"))?;
        Ok(Interval::new(low.next_down(), high.next_up()))
    }
}
