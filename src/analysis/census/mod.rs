//! All the equilibria in a box, by branch and prune in interval arithmetic.

mod krawczyk;
mod tape;
#[cfg(test)]
mod tests;

use crate::model::{Effort, Setting, Undecided};
use crate::numeric::Interval;
use krawczyk::Slopes;
use tape::Tape;

/// After this many boxes that are too small to split, the equilibria are taken to form a curve.
const MAX_UNRESOLVED: usize = 40;
const MAX_POINTS: usize = 1000;

#[derive(Clone, Debug)]
pub struct Equilibria {
    /// Each encloses one equilibrium that may lie in the box, its boundary included. In order of their coordinates.
    pub points: Vec<Vec<Interval>>,
    /// Why there may be others.
    pub incomplete: Option<Undecided>,
}

pub fn equilibria(setting: &Setting, bounds: &[Interval], effort: Effort) -> Equilibria {
    let none = |cause: &'static str| Equilibria { points: Vec::new(), incomplete: Some(Undecided::because(cause)) };
    let Some(tape) = Tape::new(setting) else {
        return none("the equations depend on t, so no equilibrium can be solved for");
    };
    if bounds.len() != setting.system.size() || bounds.iter().any(|side| !side.width().is_finite()) {
        return none("the region is not bounded");
    }
    let mut census = Census { setting, tape, points: Vec::new(), pending: vec![bounds.to_vec()], unresolved: 0 };
    let incomplete = census.run(if effort == Effort::Usual { 100_000 } else { 2_000_000 } / bounds.len().max(3));
    let mut points = census.points;
    points.retain(|point| meet(point, bounds));
    points.sort_by(|a, b| {
        let differing = a.iter().zip(b).map(|(a, b)| (a.mid() as f32).total_cmp(&(b.mid() as f32)));
        differing.fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then)
    });
    Equilibria { points, incomplete }
}

struct Census<'a> {
    setting: &'a Setting<'a>,
    tape: Tape,
    points: Vec<Vec<Interval>>,
    pending: Vec<Vec<Interval>>,
    unresolved: usize,
}

fn meet(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.overlaps(*b))
}

fn has_shrunk(region: &[Interval], from: &[Interval], share: f64) -> bool {
    region.iter().zip(from).any(|(now, before)| now.width() < share * before.width() && can_split(*before))
}

fn can_split(side: Interval) -> bool {
    side.width() > 1e-11 * side.magnitude() && side.width() > 1e-40
}

/// Zero, where equilibria so often lie, and else a point that halves the orders of magnitude if there are many.
fn cut(side: Interval) -> f64 {
    match side {
        Interval { lo, hi } if lo < 0.0 && 0.0 < hi => 0.0,
        Interval { hi, .. } if hi <= 0.0 => -cut(-side),
        Interval { lo, hi } if hi > 16.0 * lo => (lo * hi).sqrt().max(hi.sqrt().min(0.13 * hi)),
        Interval { lo, .. } => lo + 0.49 * side.width(),
    }
}

impl Census<'_> {
    fn run(&mut self, budget: usize) -> Option<Undecided> {
        let mut boxes = 0;
        while boxes < budget && self.unresolved < MAX_UNRESOLVED && self.points.len() < MAX_POINTS {
            let Some(region) = self.pending.pop() else { break };
            self.examine(region);
            boxes += 1;
        }
        let is_cut_short = !self.pending.is_empty();
        for region in std::mem::take(&mut self.pending) {
            self.solve_in(&region);
        }
        match self.unresolved {
            0 => is_cut_short.then(|| Undecided::because("the budget of the search for equilibria ran out")),
            _ => Some(Undecided::because("the equations are singular or not smooth at what may be an equilibrium")),
        }
    }

    /// The index of the equilibrium that Newton's method reaches from the box, which may lie outside it.
    fn solve_in(&mut self, region: &[Interval]) -> Option<usize> {
        let guess = |side: &Interval| if side.contains(0.0) && !can_split(*side) { 0.0 } else { side.mid() };
        let point = self.setting.solve_near(&region.iter().map(guess).collect::<Vec<_>>()).ok()?;
        self.points.iter().position(|known| meet(known, &point)).or_else(|| {
            self.points.push(point);
            Some(self.points.len() - 1)
        })
    }

    /// Whether the box holds no equilibrium but, perhaps, a listed one.
    fn is_accounted_for(&mut self, region: &[Interval]) -> bool {
        let Some(index) = self.points.iter().position(|point| meet(point, region)).or_else(|| self.solve_in(region))
        else {
            return false;
        };
        let both: Vec<Interval> = region.iter().zip(&self.points[index]).map(|(side, x)| side.hull(*x)).collect();
        Slopes::over(self.setting, &both)
            .and_then(|slopes| slopes.preconditioned())
            .is_some_and(|over| over.is_regular())
    }

    /// Drops the box, or queues what is left of it.
    fn examine(&mut self, mut region: Vec<Interval>) -> Option<()> {
        for _ in 0..8 {
            let before = region.clone();
            self.tape.contract(&mut region)?;
            if !has_shrunk(&region, &before, 0.7) {
                break;
            }
        }
        let slopes = Slopes::over(self.setting, &region);
        if let Some(operator) = slopes.as_ref().and_then(Slopes::preconditioned) {
            let before = region.clone();
            operator.contract(self.setting, &mut region)?;
            if operator.is_regular() && self.is_accounted_for(&region) {
                return None;
            } else if has_shrunk(&region, &before, 0.4) {
                self.pending.push(region);
                return None;
            }
        }
        // A side that the slopes hardly feel is still split in time: it may be what keeps them wide.
        let relative = |i: usize| region[i].width() / region[i].magnitude();
        let smears = slopes.map(|slopes| slopes.smears(&region));
        let urgency = |i: &usize| match &smears {
            Some(smears) => smears[*i] + 1e-3 * relative(*i),
            None => relative(*i) * (1.0 + 1e-3 * region[*i].width().ln()),
        };
        match (0..region.len()).filter(|i| can_split(region[*i])).max_by(|a, b| urgency(a).total_cmp(&urgency(b))) {
            Some(i) => {
                let (Interval { lo, hi }, cut) = (region[i], cut(region[i]));
                for half in [Interval::new(lo, cut), Interval::new(cut, hi)] {
                    region[i] = half;
                    self.pending.push(region.clone());
                }
            }
            None => {
                self.unresolved += 1;
                self.solve_in(&region);
            }
        }
        None
    }
}
