//! The values in one case, as a reader is shown them.

use super::evaluate::{Evaluator, Level};
use super::evidence::{Comparison, Measured, Reading};
use super::plan::Route;
use crate::formula::Id;
use crate::model::Undecided;
use crate::numeric::Interval;
use crate::numeric::decimal::round_to_digits;
use crate::paper::statement::{Meaning, WrittenRelation};
use indexmap::IndexMap;

const MAX_COMPARISONS: usize = 12;
const ROUNDING: f64 = 1e-13;

#[derive(Clone, Debug, Default)]
pub struct Account {
    /// What was seen, where that is more than the values say.
    pub remark: Option<Undecided>,
    pub values: IndexMap<String, Measured>,
    pub comparisons: Vec<Comparison>,
}

impl Account {
    /// Where the hypotheses are not met, the account is of them alone.
    pub fn of(evaluator: &Evaluator, is_met: bool) -> Self {
        let statement = evaluator.statement();
        let shown = if is_met { statement.assert } else { statement.given };
        let used = statement.graph.reach(&[statement.given, shown]);
        let labels = statement.tables.labels.iter();
        let labels = labels.filter(|(_, meaning)| is_met || used.binary_search(&meaning.node()).is_ok());
        let values = labels.map(|(text, meaning)| (text.clone(), measured(evaluator, *meaning))).collect();
        let remark = evaluator.judge(shown, Route::Lead).gap.map(Undecided::from);
        Self { remark, values, comparisons: comparisons(evaluator, shown) }
    }
}

/// The comparisons that `condition` is made of, the false ones always among them.
pub fn comparisons(evaluator: &Evaluator, condition: Id) -> Vec<Comparison> {
    let (plan, mut found) = (evaluator.plan, Vec::<Comparison>::new());
    let atoms = plan.atoms(&[condition]);
    let is_part =
        |relation: &&WrittenRelation| plan.atoms(&[relation.condition]).iter().all(|atom| atoms.contains(atom));
    for relation in plan.statement.tables.relations.iter().filter(is_part) {
        let level = evaluator.judge(relation.condition, Route::Lead).level;
        let has_room = found.len() < if level.is_true() { MAX_COMPARISONS } else { 2 * MAX_COMPARISONS };
        if has_room && found.iter().all(|known| known.formula != relation.text) {
            let is_cut_short = |truncated| evaluator.judge(truncated, Route::Lead).level.is_true();
            let side = |term: crate::formula::Term| match plan.statement.question_at(term.re) {
                Some(question) if question.is_count() => measured(evaluator, Meaning::Count(term.re)),
                _ => measured(evaluator, Meaning::Number(term)),
            };
            found.push(Comparison {
                formula: relation.text.clone(),
                left: side(relation.left),
                right: side(relation.right),
                is_true: level.decided(),
                matches_if_truncated: level == Level::False && relation.if_truncated.is_some_and(is_cut_short),
            });
        }
    }
    found
}

pub fn measured(evaluator: &Evaluator, meaning: Meaning) -> Measured {
    let by =
        |route| evaluator.plan.concerns(route, meaning.node()).then(|| reading(evaluator, meaning, route)).flatten();
    let (analysis, simulation) = (by(Route::Analysis), by(Route::Simulation));
    Measured {
        analysis: analysis.map(|seen| seen.reading),
        simulation: simulation.map(|seen| seen.reading),
        analysis_error: analysis.and_then(|seen| seen.error),
        simulation_error: simulation.and_then(|seen| seen.error),
    }
}

#[derive(Clone, Copy)]
struct Seen {
    reading: Reading,
    error: Option<f64>,
}

fn reading(evaluator: &Evaluator, meaning: Meaning, route: Route) -> Option<Seen> {
    let number = |id| {
        let value =
            if evaluator.plan.asks(Route::Lead, id) { evaluator.number(id, route) } else { evaluator.input(id) };
        value.ok().filter(|value| value.width().is_finite())
    };
    // The rounding of a closed formula is far below the digits that anyone reads.
    let error = |radius: f64, size: f64| {
        (radius > ROUNDING * size || !evaluator.statement().graph.is_closed(meaning.node())).then(|| round_up(radius))
    };
    Some(match meaning {
        Meaning::Condition(id) => {
            Seen { reading: Reading::Truth(evaluator.judge(id, route).level.decided()?), error: None }
        }
        Meaning::Count(id) => {
            Seen { reading: Reading::Count(number(id).filter(|n| n.is_point())?.lo as i64), error: None }
        }
        Meaning::Number(term) => match (number(term.re)?, term.im) {
            (re, None) => Seen { reading: Reading::Number(tidy(re)), error: error(re.radius(), re.magnitude()) },
            (re, Some(im)) => {
                let im = number(im)?;
                Seen {
                    reading: Reading::Complex { re: tidy(re), im: tidy(im) },
                    error: error(re.radius() + im.radius(), re.magnitude() + im.magnitude()),
                }
            }
        },
    })
}

/// The centre, without the digits that are only rounding.
pub fn tidy(value: Interval) -> f64 {
    let short = if value.magnitude() < 1e-60 && value.contains(0.0) { 0.0 } else { round_to_digits(value.mid(), 14) };
    if value.contains(short) { short } else { value.mid() }
}

fn round_up(error: f64) -> f64 {
    round_to_digits(1.05 * error, 2).min(f64::MAX)
}
