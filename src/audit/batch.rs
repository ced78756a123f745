//! Many cases judged at once. Their solutions share vector lanes, which changes no bit of any of them.

use super::case::Case;
use super::evaluate::{Need, Ties};
use super::plan::{Plan, Route};
use super::trial::{Outcome, Scrutiny, Trial};
use crate::formula::Id;
use crate::simulation::{Awaited, settle_together};
use std::cell::RefCell;

struct Waiter<'a> {
    position: usize,
    trial: Trial<'a>,
    /// That of the solution.
    key: Id,
}

/// The outcomes, in the order of the cases. `hoped` is what most should find the assertion to be.
pub fn trials(plan: &Plan, cases: &[Case], scrutiny: Scrutiny, hoped: bool) -> Vec<Outcome> {
    let outcomes = RefCell::new(vec![None; cases.len()]);
    let finish = |position: usize, trial: Trial| outcomes.borrow_mut()[position] = Some(trial.outcome());
    let awaited = cases.iter().enumerate().filter_map(|(position, case)| {
        let trial = Trial::new(plan, case.clone(), scrutiny);
        let begun = first_need(&trial, hoped).and_then(|need| Some((trial.evaluator.begin(need.solution).ok()?, need)));
        let Some((run, Need { solution, foresight })) = begun else {
            finish(position, trial);
            return None;
        };
        Some(Awaited { run, foresight, waiter: Waiter { position, trial, key: solution.key } })
    });
    settle_together(awaited, |Awaited { run, waiter, .. }| {
        waiter.trial.evaluator.adopt(waiter.key, run);
        finish(waiter.position, waiter.trial);
    });
    outcomes.into_inner().into_iter().flatten().collect()
}

fn first_need<'a>(trial: &Trial<'a>, hoped: bool) -> Option<Need<'a>> {
    let (evaluator, statement) = (&trial.evaluator, trial.evaluator.statement());
    match evaluator.plan.runs_long(statement.given) {
        true => evaluator.first_need(Ties::Settled, statement.given, true),
        false if evaluator.judge_with(Ties::Settled, statement.given, Route::Lead).level.is_true() => {
            evaluator.first_need(trial.scrutiny.ties(), statement.assert, hoped)
        }
        false => None,
    }
}
