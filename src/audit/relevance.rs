//! Which unprinted values a claim really depends on. A system may use a parameter that its roots do not feel.

use super::case::Case;
use super::evaluate::Evaluator;
use super::plan::{Plan, Route};
use super::search::{Pins, Points, Search, Space, Stage};
use crate::formula::Node;
use crate::model::Effort;
use crate::numeric::Interval;
use crate::paper::question::{Local, Onset, Question};

const TRIES: usize = 24;
/// Cases in which a variable must be seen to make no difference.
const AGREEMENTS: usize = 6;

/// The variables of the first layer that are not seen to make no difference.
pub fn relevant(search: &Search) -> Vec<usize> {
    let (plan, layers) = (search.plan, &search.plan.statement.layers);
    let unprinted = layers[0].variables.clone();
    if unprinted.len() == 1 {
        return unprinted.collect();
    }
    let space = Space::new(plan, &Stage::new(plan, 0..layers.len(), false));
    let mut points = Points::new(space.dimensions(), search.seed, false);
    let units: Vec<Vec<f64>> = (0..TRIES).map(|_| points.next()).collect();
    let values_at = |mut unit: Vec<f64>| values(plan, &space.draw(&Case::default(), &mut unit, Pins::None, true).ok()?);
    let known = units.into_iter().filter_map(|unit| Some((values_at(unit.clone())?, unit)));
    let known: Vec<_> = known.take(AGREEMENTS).collect();
    let makes_no_difference = |variable: usize| {
        known.len() == AGREEMENTS
            && known.iter().all(|(before, unit)| {
                let mut moved = unit.clone();
                moved[variable] = (moved[variable] + 0.5).fract();
                values_at(moved).is_some_and(|after| before.iter().zip(after).all(|(a, b)| a.overlaps(b)))
            })
    };
    unprinted.filter(|variable| !makes_no_difference(*variable)).collect()
}

/// The numbers that the truth of each comparison hangs on. `None` unless all are known, sharp and not mere counts.
fn values(plan: &Plan, case: &Case) -> Option<Vec<Interval>> {
    let (statement, evaluator) = (&plan.statement, Evaluator::new(plan, case, Effort::Usual));
    let roots = [statement.given, statement.assert];
    if statement.questions_in(&roots).any(|(_, question)| question.is_count()) {
        return None;
    }
    let mut found = Vec::new();
    for atom in plan.atoms(&roots) {
        match (statement.graph.node(atom), statement.question_at(atom)) {
            (Node::Compare(_, a, b), _) => {
                found.extend([evaluator.number(a, Route::Lead).ok()?, evaluator.number(b, Route::Lead).ok()?])
            }
            (_, Some(Question::Local(point, Local::Stable | Local::Unstable))) => {
                found.push(evaluator.spectrum(point).ok()?.abscissa)
            }
            (_, Some(Question::Onset(track, Onset::Exists))) => {
                found.push(evaluator.crossings(track, 1, Route::Analysis).ok()?.found.first()?.at)
            }
            _ => return None,
        }
    }
    found.iter().all(|value| value.width() <= 1e-8 * value.magnitude()).then_some(found)
}
