//! The calls that only supply a value: roots, integrals, derivatives and solved coordinates.

use super::{Evaluator, Gap, Known};
use crate::audit::plan::Route;
use crate::formula::{Id, Var};
use crate::model::Effort;
use crate::numeric::{Interval, linspace, scalar};
use crate::paper::question::{Question, Running};

/// Values of integrands and of equations to solve, in one case.
const MAX_STEPS: usize = 2_000_000;

impl Evaluator<'_> {
    pub(super) fn mathematical_number(&self, question: &Question, route: Route) -> Known<Interval> {
        match question {
            Question::Root { of, over } => self.least_root(*of, over, route),
            Question::Integral { of, over } => self.integral(*of, over, route),
            Question::Slope { of, variable, at } => self.slope(*of, *variable, self.input(*at)?.mid(), route),
            Question::Solved { branch, state } => Ok(self.solved(branch)?[*state]),
            Question::Listed { census, position, state } => {
                let (found, position) = (self.census(census)?, self.input(*position)?.mid() as usize);
                Ok(found.points.get(position).ok_or(Gap::undefined("the region has no such equilibrium"))?[*state])
            }
            Question::Comparison(comparison, dominance) => self.halanay(comparison, *dominance),
            _ => Err(Gap::NotApplicable),
        }
    }

    pub fn number_at(&self, of: Id, variable: Var, value: Interval, route: Route) -> Known<Interval> {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > MAX_STEPS {
            return Err(Gap::undecided("the budget for integrals and roots ran out"));
        }
        self.supposing(&[variable], &[value], || self.number(of, route))
    }

    fn integral(&self, of: Id, over: &Running, route: Route) -> Known<Interval> {
        let ends = [self.input(over.low)?, self.input(over.high)?];
        let (low, high) = (ends[0].mid().min(ends[1].mid()), ends[0].mid().max(ends[1].mid()));
        let at = |x: f64| self.number_at(of, over.variable, Interval::point(x), route);
        // A kernel that decays has its weight near an end, where even panels would not see it.
        let is_nested = self.is_running.get() || self.graph().has_call(of);
        let (panels, ratio) = match (self.effort, is_nested) {
            (Effort::Tight, false) => (256, 0.5),
            (Effort::Tight, true) | (Effort::Usual, false) => (4, 0.03),
            (Effort::Usual, true) => (1, 0.0),
        };
        let insets = std::iter::successors(Some((high - low) / panels as f64 * ratio), |inset| Some(inset * ratio));
        let insets = insets.take_while(|inset| *inset > 1e-6 * (high - low) / panels as f64);
        let mut knots: Vec<f64> = linspace(low, high, panels).chain(insets.flat_map(|d| [low + d, high - d])).collect();
        knots.sort_by(f64::total_cmp);
        knots.dedup();
        let area = scalar::integrate(at, &knots)?;
        let slack = ends.map(|end| at(end.mid()).map_or(0.0, |height| height.magnitude() * end.width()));
        Ok(if ends[0].mid() <= ends[1].mid() { area } else { -area }.widen(slack[0] + slack[1]))
    }

    /// Central differences at three steps, extrapolated; the change between the two extrapolations is the error.
    fn slope(&self, of: Id, variable: Var, at: f64, route: Route) -> Known<Interval> {
        let value = |x: f64| self.number_at(of, variable, Interval::point(x), route);
        let difference = |step: f64| -> Known<Interval> {
            let (below, above) = (at - step, at + step);
            Ok((value(above)? - value(below)?).divide(Interval::point(above) - Interval::point(below))?)
        };
        let step = if at == 0.0 { 1e-4 } else { 1e-3 * at.abs() };
        let [coarse, middle, fine] = [difference(step)?, difference(step / 2.0)?, difference(step / 4.0)?];
        let extrapolated =
            |wide: Interval, narrow: Interval| narrow + (narrow - wide) * Interval::as_written(1.0 / 3.0);
        let (first, second) = (extrapolated(coarse, middle), extrapolated(middle, fine));
        Ok(second.widen(4.0 * (second.mid() - first.mid()).abs()))
    }
}
