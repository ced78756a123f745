//! One step of a sweep: whether its ends account for all that the roots do in it, and where they cross the axis.

use super::station::{Linearised, Mover, Station};
use crate::analysis::root::Root;
use crate::model::{Crossing, Sweep};
use crate::numeric::scalar::{Sample, narrow_root};
use crate::numeric::{Interval, modulus};

/// A root that is on different sides of the axis at the two ends of a step.
pub struct Passage {
    pub from: Mover,
    pub to: Mover,
}

pub struct Leg<'a> {
    pub from: &'a Station,
    pub to: &'a Station,
}

impl Passage {
    /// The change in the number of unstable roots.
    pub fn gain(&self) -> isize {
        self.to.unstable() as isize - self.from.unstable() as isize
    }
}

/// The root at the far station that is nearest to where `mover` is heading.
fn successor(mover: &Mover, step: f64, station: &Station) -> Option<usize> {
    let miss = |i: &usize| modulus(station.movers[*i].root.value - mover.after(step));
    (0..station.movers.len())
        .filter(|i| station.movers[*i].block == mover.block)
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
}

impl Leg<'_> {
    pub fn length(&self) -> f64 {
        self.to.at - self.from.at
    }

    /// `None` if the step is too long to tell. Unless `real_too`, a real root may cross zero and return unseen.
    pub fn passages(&self, real_too: bool) -> Option<Vec<Passage>> {
        let step = self.length();
        if self.from.blocks != self.to.blocks || step > self.from.safe_step.min(self.to.safe_step) {
            return None;
        }
        let is_far =
            |mover: &Mover| step * modulus(mover.velocity) + mover.root.error < 0.7 * mover.root.value.re.abs();
        let (mut passages, mut is_matched) = (Vec::new(), vec![false; self.to.movers.len()]);
        for (i, from) in self.from.movers.iter().enumerate() {
            let is_mutual = |j: &usize| successor(&self.to.movers[*j], -step, self.from) == Some(i);
            let partner = successor(from, step, self.to).filter(is_mutual);
            match partner.filter(|j| self.is_plain(from, &self.to.movers[*j], real_too)) {
                Some(j) => {
                    is_matched[j] = true;
                    passages.push(Passage { from: *from, to: self.to.movers[j] });
                }
                None if is_far(from) => {}
                None => return None,
            }
        }
        passages.retain(|passage| passage.gain() != 0);
        let gain = self.to.unstable() as isize - self.from.unstable() as isize;
        let all_seen = self.to.movers.iter().zip(is_matched).all(|(mover, is_matched)| is_matched || is_far(mover));
        (all_seen && passages.iter().map(Passage::gain).sum::<isize>() == gain).then_some(passages)
    }

    /// Whether one root runs nearly straight from `from` to `to`, and crosses the axis at most once.
    fn is_plain(&self, from: &Mover, to: &Mover, real_too: bool) -> bool {
        let (chord, tangents) =
            (to.root.value - from.root.value, [from.velocity, to.velocity].map(|v| v * self.length()));
        let noise =
            2.0 * (from.root.error + to.root.error) * (1.0 + self.length() / self.from.nudge.min(self.to.nudge));
        let (start, end) = (from.root.value.re, to.root.value.re);
        let allowed = 0.5 * modulus(chord) + 0.3 * start.abs().min(end.abs()) + noise;
        let is_straight = tangents.iter().all(|tangent| modulus(tangent - chord) <= allowed);
        let is_monotone = tangents.iter().all(|tangent| (0.6..1.5).contains(&(tangent.re / chord.re)));
        let stays_clear =
            [end, start + 0.75 * tangents[0].re, end - 0.75 * tangents[1].re].iter().all(|x| x * start > 0.0);
        let is_alike = from.root.is_real() == to.root.is_real() && from.root.multiplicity == to.root.multiplicity;
        is_alike && is_straight && (is_monotone || stays_clear || (from.root.is_real() && !real_too))
    }

    fn root_at(&self, sweep: &Sweep, passage: &Passage, at: f64) -> Option<Root> {
        let (done, left) = (at - self.from.at, at - self.to.at);
        let share = done / self.length();
        // Each tangent is followed half-way, which makes the blend exact for a parabola.
        let guess = passage.from.after(0.5 * done) * (1.0 - share) + passage.to.after(0.5 * left) * share;
        let root = Root::near(&Linearised::at(sweep, at).ok()?.block(&self.from.blocks[passage.from.block]), guess)?;
        let chord = modulus(passage.to.root.value - passage.from.root.value);
        (modulus(root.value - guess) <= 0.25 * chord + 4.0 * root.error).then_some(root)
    }

    /// At the two ends of the place returned, the root is surely on opposite sides of the axis.
    pub fn locate(&self, sweep: &Sweep, passage: &Passage) -> Option<Crossing> {
        let ends = [(self.from.at, passage.from), (self.to.at, passage.to)]
            .map(|(x, mover)| Sample { x, y: mover.root.value.re });
        let (slope, mut error) = ((ends[1].y - ends[0].y) / self.length(), 0.0);
        let real_part = |at: f64| {
            let root = self.root_at(sweep, passage, at).ok_or(())?;
            error = root.error;
            Ok::<_, ()>(if root.value.re.abs() < 0.5 * error { 0.0 } else { root.value.re })
        };
        let centre = narrow_root(real_part, ends, 0.0).ok()?[0].x;
        let least = (3.0 * error / slope.abs()).max(2.0 * f64::EPSILON * centre.abs()).max(1e-18 * self.length());
        let bracket = |radius: f64| {
            let at = Interval::new((centre - radius).max(self.from.at), (centre + radius).min(self.to.at));
            let [low, high] = [self.root_at(sweep, passage, at.lo)?, self.root_at(sweep, passage, at.hi)?];
            let side = |root: Root| root.real_part() * Interval::point(slope.signum());
            (side(low).hi < 0.0 && side(high).lo > 0.0).then(|| (at, low.frequency().hull(high.frequency())))
        };
        let (at, frequency) = (0..16).find_map(|widenings| bracket(least * 4f64.powi(widenings)))?;
        let rough = Interval::around(slope, 0.9 * slope.abs());
        let speed = self.speed(sweep, passage, at).and_then(|speed| speed.intersect(rough)).unwrap_or(rough);
        Some(Crossing { at, frequency, speed })
    }

    /// Richardson's extrapolation of two central differences, whose gap is its error.
    fn speed(&self, sweep: &Sweep, passage: &Passage, at: Interval) -> Option<Interval> {
        let difference = |reach: f64| {
            let (low, high) = (at.mid() - reach, at.mid() + reach);
            let rise = self.root_at(sweep, passage, high)?.real_part() - self.root_at(sweep, passage, low)?.real_part();
            rise.divide(Interval::point(high - low)).ok()
        };
        let reach = (1e-4 * self.length()).max(at.width());
        let (fine, coarse) = (difference(reach)?, difference(2.0 * reach)?);
        let gap = fine.mid() - coarse.mid();
        let drift = (passage.to.velocity - passage.from.velocity).re.abs() * at.width() / self.length();
        Some(Interval::around(fine.mid() + gap / 3.0, gap.abs() + fine.width() + 2.0 * drift))
    }
}
