//! One comparison over a box: by plain interval evaluation, then by mean-value forms.

use super::truth::Truth;
use crate::formula::{Graph, Id, Node, Order, Program, Var};
use crate::numeric::{Binary, Domain, Enclosure, Interval};
use crate::proof::algebra::Budget;

pub struct Comparison {
    order: Order,
    /// The right side less the left.
    gap: Costed,
    /// The axes that it depends on.
    axes: Vec<usize>,
    /// Its derivative along each of them, if it is continuous wherever it is defined.
    slopes: Option<Costed>,
    has_if: bool,
}

/// A program with its count of operations.
struct Costed {
    program: Program,
    cost: usize,
}

impl Costed {
    fn compile(graph: &Graph, outputs: &[Id], variables: &[Var]) -> Option<Self> {
        let operations = graph.reach(outputs).into_iter().filter(|id| graph.depth(*id) > 0).count();
        Some(Self { program: Program::compile(graph, outputs, &[], variables)?, cost: operations + 4 })
    }

    fn over(&self, sides: impl Iterator<Item = Interval>) -> Vec<Enclosure> {
        self.program.evaluate(&[], &sides.map(Ok).collect::<Vec<Enclosure>>())
    }
}

pub struct Refinement {
    pub truth: Truth,
    /// For each axis, its share in the width of the enclosure.
    pub shares: Vec<f64>,
    /// Points at which the gap is likely to be least and greatest.
    pub extremes: Vec<Vec<f64>>,
}

impl Comparison {
    pub fn new(graph: &mut Graph, order: Order, [a, b]: [Id; 2], variables: &[Var], budget: &Budget) -> Option<Self> {
        let gap = graph.sub(b, a);
        let nodes = graph.reach(&[gap]);
        let axes: Vec<usize> =
            (0..variables.len()).filter(|axis| nodes.binary_search(&variables[*axis]).is_ok()).collect();
        budget.spend(4 * nodes.len() * (1 + axes.len())).ok()?;
        let has_if = nodes.iter().any(|id| matches!(graph.node(*id), Node::If(..)));
        let may_jump = has_if || nodes.iter().any(|id| matches!(graph.node(*id), Node::Binary(Binary::Atan2, ..)));
        let slopes = axes.iter().map(|axis| if may_jump { None } else { graph.derivative(gap, variables[*axis]) });
        let slopes = slopes.collect::<Option<Vec<Id>>>().and_then(|slopes| Costed::compile(graph, &slopes, variables));
        Some(Self { order, gap: Costed::compile(graph, &[gap], variables)?, axes, slopes, has_if })
    }

    pub fn cost(&self) -> usize {
        self.gap.cost
    }

    pub fn truth(&self, sides: &[Interval]) -> Truth {
        match self.gap.over(sides.iter().copied())[0] {
            Ok(gap) => Truth::of_gap(self.order, gap),
            // A guard in the condition of an `if` can hide an undefined part.
            Err(Domain::Outside) if !self.has_if => Truth::UNDEFINED,
            Err(_) => Truth::UNKNOWN,
        }
    }

    /// Improves on `plain`, which is [`Self::truth`] in the same box.
    pub fn refine(&self, plain: Truth, sides: &[Interval], budget: &Budget) -> Refinement {
        let Some(slopes) = self.slopes_over(sides, budget).filter(|_| plain.is_defined()) else {
            let spread = |side: Interval| (side.width() / (1e-3 + side.abs().lo)).min(f64::MAX).ln_1p();
            let shares = self.shares(sides, self.axes.iter().map(|axis| spread(sides[*axis])));
            return Refinement { truth: plain, shares, extremes: Vec::new() };
        };
        let falling: Vec<Interval> = slopes.iter().map(|slope| -*slope).collect();
        let centres = [self.centre_for_least(sides, &slopes), self.centre_for_least(sides, &falling)];
        let forms = centres.iter().filter_map(|centre| self.mean_value(centre, sides, &slopes));
        let gap = forms.fold(plain.margin, |gap, form| gap.intersect(form).unwrap_or(gap));
        let smears = self.axes.iter().zip(&slopes).map(|(axis, slope)| sides[*axis].width() * slope.magnitude());
        Refinement {
            truth: Truth::of_gap(self.order, gap),
            shares: self.shares(sides, smears),
            extremes: centres.to_vec(),
        }
    }

    fn slopes_over(&self, sides: &[Interval], budget: &Budget) -> Option<Vec<Interval>> {
        let slopes = self.slopes.as_ref().filter(|_| self.axes.iter().all(|axis| sides[*axis].width().is_finite()))?;
        budget.spend(slopes.cost + 2 * self.gap.cost).ok()?;
        let finite = |slope: Enclosure| slope.ok().filter(|slope| slope.width().is_finite());
        slopes.over(sides.iter().copied()).into_iter().map(finite).collect()
    }

    /// The centre that gives the best lower bound (Baumann, BIT 28, 1988). Along an axis on which the gap is monotone
    /// it is the end at which the gap is least, so that axis costs the bound nothing.
    fn centre_for_least(&self, sides: &[Interval], slopes: &[Interval]) -> Vec<f64> {
        let mut centre: Vec<f64> = sides.iter().map(|side| side.mid()).collect();
        for (axis, slope) in self.axes.iter().zip(slopes) {
            let side = sides[*axis];
            centre[*axis] = match (slope.lo >= 0.0, slope.hi <= 0.0) {
                (true, _) => side.lo,
                (_, true) => side.hi,
                _ => (side.lo - slope.lo / slope.width() * side.width()).max(side.lo).min(side.hi),
            };
        }
        centre
    }

    fn mean_value(&self, centre: &[f64], sides: &[Interval], slopes: &[Interval]) -> Option<Interval> {
        let at_centre = self.gap.over(centre.iter().copied().map(Interval::point))[0].ok()?;
        let changes =
            self.axes.iter().zip(slopes).map(|(axis, slope)| *slope * (sides[*axis] - Interval::point(centre[*axis])));
        Some(changes.fold(at_centre, |sum, change| sum + change))
    }

    /// Weights for this comparison's axes, scaled to a sum of 1 and spread over all the axes.
    fn shares(&self, sides: &[Interval], weights: impl Iterator<Item = f64>) -> Vec<f64> {
        let weights: Vec<f64> = weights.map(|weight| weight.clamp(1e-300, 1e300)).collect();
        let (total, mut shares) = (weights.iter().sum::<f64>(), vec![0.0; sides.len()]);
        self.axes.iter().zip(weights).for_each(|(axis, weight)| shares[*axis] = weight / total);
        shares
    }
}
