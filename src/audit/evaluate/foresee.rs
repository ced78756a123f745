//! Which solution a condition will first need the long run of, so that those of many cases can be solved together.

use super::{Evaluator, Level, Ties};
use crate::audit::plan::Route;
use crate::formula::{Id, Node};
use crate::paper::question::{Along, Question, Solution};
use crate::simulation::Foresight;

pub struct Need<'a> {
    pub solution: &'a Solution,
    pub foresight: Foresight,
}

impl<'a> Evaluator<'a> {
    /// `None` if it needs none, or is decided before it would. `hoped` is the truth that most cases should give it.
    pub fn first_need(&self, ties: Ties, id: Id, hoped: bool) -> Option<Need<'a>> {
        if !self.plan.runs_long(id) {
            return None;
        }
        let after = |a: Id, decisive: Level, b: Id| match self.plan.runs_long(a) {
            true => self.first_need(ties, a, hoped),
            false if self.judge_with(ties, a, Route::Lead).level == decisive => None,
            false => self.first_need(ties, b, hoped),
        };
        let foreseen = |solution, foresight| Some(Need { solution, foresight });
        match (self.graph().node(id), self.statement().question_at(id)) {
            (Node::Not(inner), _) => self.first_need(ties, inner, !hoped),
            (Node::And(a, b), _) => after(a, Level::False, b),
            (Node::Or(a, b), _) => after(a, Level::True, b),
            // A condition that fails early needs no long run.
            (_, Some(Question::Along(_, Along::Always(_)))) if !hoped => None,
            (_, Some(Question::Along(solution, Along::Limit(..) | Along::Period { .. }))) => {
                foreseen(solution, Foresight::Twice)
            }
            (_, Some(Question::Along(solution, _))) => foreseen(solution, Foresight::Once),
            _ => self.graph().operands(id).find_map(|operand| self.first_need(ties, operand, hoped)),
        }
    }
}
