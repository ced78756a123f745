//! Proofs of closed formulas over a box of values, by exact algebra and by interval branch and bound.
//!
//! A proof shows that no point of the box makes the hypotheses true and the assertion false. See `docs/proofs.md`.

mod algebra;
mod boxes;
mod cases;
mod identity;
mod method;
mod problem;
mod readable;
mod samples;
#[cfg(test)]
mod tests;

pub use method::Method;
pub use readable::{Coefficient, differing_coefficients, simplified};

use crate::formula::{Graph, Id, Var};
use algebra::Budget;
use problem::Problem;
use samples::Samples;

/// Steps of algebra, and operations on intervals, for each part of an assertion and for the whole.
const STEPS_PER_PART: usize = 250_000;
const STEPS_PER_GOAL: usize = 2_000_000;

/// A variable between closed bounds, which are formulas of earlier variables and may be equal.
#[derive(Clone, Copy, Debug)]
pub struct Ranged {
    pub variable: Var,
    pub low: Id,
    pub high: Id,
    pub is_integer: bool,
}

/// A variable that is not in `over` is any real number, and so is a call with no closed form.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub graph: &'a Graph,
    pub over: &'a [Ranged],
    pub given: Id,
    pub assert: Id,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Proved(Method),
    /// A point that seems to be a counterexample, with one value for each entry of `over`.
    Suspect(Vec<f64>),
    Open,
}

/// Proves that wherever `given` is true in the box, `assert` is true if it is defined.
pub fn prove(goal: &Goal) -> Outcome {
    settle(&Problem::new(goal, Some(goal.assert)))
}

/// Proves that `given` is true nowhere in the box. A suspect is a point that seems to meet it.
pub fn prove_unmet(goal: &Goal) -> Outcome {
    settle(&Problem::new(goal, None))
}

fn settle(problem: &Problem) -> Outcome {
    let Some(samples) = Samples::draw(problem) else { return Outcome::Open };
    if let Some(point) = samples.counterexample() {
        return problem.suspect(&point);
    }
    let budget = Budget::new(STEPS_PER_GOAL);
    let mut method = Method::default();
    for part in problem.graph.conjuncts(problem.assert) {
        match settle_part(problem, &samples, part, &budget) {
            Outcome::Proved(part_method) => method = method.and(part_method),
            other => return other,
        }
    }
    if samples.show_enough_defined() { Outcome::Proved(method) } else { Outcome::Open }
}

fn settle_part(problem: &Problem, samples: &Samples, part: Id, budget: &Budget) -> Outcome {
    let variables = samples.variables();
    if budget.within(STEPS_PER_PART, || identity::holds(problem, samples, part, &variables, budget)) {
        return Outcome::Proved(Method::ALGEBRA);
    }
    if budget.within(STEPS_PER_PART, || cases::holds(&problem.statement(part), &variables, budget)) {
        return Outcome::Proved(if problem.sides(part).is_some() { Method::ALGEBRA } else { Method::SIGNS });
    }
    budget.within(STEPS_PER_PART, || boxes::search(problem, samples, part, budget))
}
