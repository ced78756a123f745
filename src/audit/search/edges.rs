//! The places where a comparison changes its truth. A threshold that is slightly wrong fails only in a thin layer
//! along one of them, which samples miss and no slope leads to.

use super::space::{Pins, Space};
use crate::audit::case::Case;
use crate::audit::evaluate::Ties;
use crate::audit::plan::{Cost, Route};
use crate::formula::{Id, Node, Order};
use fastrand::Rng;

/// Cases looked at for one on the other side of an edge.
const PARTNERS: usize = 24;

pub struct Edges<'a> {
    space: &'a Space<'a>,
    base: &'a Case,
    comparisons: Vec<Id>,
    /// How far from an edge cases are taken, as shares of the way between the two that it was found from.
    gaps: &'static [f64],
}

impl<'a> Edges<'a> {
    /// `None` if no comparison is cheap enough to bisect.
    pub fn new(space: &'a Space<'a>, base: &'a Case) -> Option<Self> {
        let (plan, statement) = (space.plan, &space.plan.statement);
        let graph = &statement.graph;
        let is_cheap = |id: &Id| graph.is_closed(*id) || plan.cost == Cost::Numerics;
        let outside_calls =
            graph.reach_through(&[statement.given, statement.assert], |id| statement.question_at(id).is_none());
        let is_comparison = |id: &Id| matches!(graph.node(*id), Node::Compare(Order::Less | Order::AtMost, ..));
        let comparisons: Vec<Id> = outside_calls.into_iter().filter(is_comparison).filter(is_cheap).collect();
        // Very near a threshold a solution takes too long to settle.
        let gaps: &[f64] = if plan.cost == Cost::Solution { &[1e-2, 1e-3] } else { &[1e-3, 1e-5, 1e-8] };
        (!comparisons.is_empty() && space.equalities.is_empty()).then_some(Self { space, base, comparisons, gaps })
    }

    fn side(&self, comparison: Id, unit: &[f64]) -> Option<bool> {
        let (_, evaluator) = self.space.draw_values(self.base, &mut unit.to_vec(), Pins::None, false).ok()?;
        evaluator.judge_with(Ties::Loose, comparison, Route::Lead).level.decided()
    }

    /// A point on each side of an edge between `from` and one of `others`. Each `turn` takes the next comparison.
    pub fn straddle(&self, turn: usize, from: &[f64], others: &[&[f64]], random: &mut Rng) -> Option<[Vec<f64>; 2]> {
        let (comparison, gap) = (
            self.comparisons[turn % self.comparisons.len()],
            self.gaps[turn / self.comparisons.len() % self.gaps.len()],
        );
        let own = self.side(comparison, from)?;
        let mut partners = (0..PARTNERS).map(|_| others[random.usize(..others.len())]);
        let to = partners.find(|other| self.side(comparison, other) == Some(!own))?;
        let at =
            |share: f64| from.iter().zip(to).map(|(a, b)| (a + share * (b - a)).clamp(0.0, 1.0)).collect::<Vec<f64>>();
        let (mut near, mut far) = (0.0, 1.0);
        while far - near > 0.25 * gap {
            let middle = 0.5 * (near + far);
            *if self.side(comparison, &at(middle)) == Some(own) { &mut near } else { &mut far } = middle;
        }
        Some([at(near - gap), at(far + gap)])
    }
}
