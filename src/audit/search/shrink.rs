//! Makes a witness easy to check by hand: the file's own values where they serve, few digits, a constant history.

use super::space::{Space, usual};
use super::{Search, Stage};
use crate::audit::case::Case;
use crate::audit::evaluate::Evaluator;
use crate::audit::trial::{Outcome, Scrutiny};
use crate::model::{Effort, History};
use crate::numeric::decimal::round_to_digits;

const MOST_DIGITS: usize = 8;

struct Shrinker<'a> {
    search: &'a Search<'a>,
    spaces: Vec<Space<'a>>,
    inner: &'a [Stage],
    witness: &'a Outcome,
    case: Case,
    held: Vec<usize>,
}

impl Search<'_> {
    /// A simpler witness that is confirmed too; the same one if there is none.
    pub fn shrunk(&self, stages: &[Stage], witness: Outcome) -> Outcome {
        let (outer, inner) =
            stages.split_at(stages.partition_point(|stage| stage.layers.end <= witness.witness_layers));
        let spaces: Vec<Space> = outer.iter().map(|stage| Space::new(self.plan, stage)).collect();
        let Some(count) = spaces.last().map(|space| space.variables.end) else { return witness };
        let case = Case { values: witness.case.values[..count].to_vec(), history: witness.case.history.clone() };
        let mut shrinker = Shrinker { search: self, spaces, inner, witness: &witness, case, held: Vec::new() };
        shrinker.shrink();
        let simpler = self.judge(inner, shrinker.case, Scrutiny::Confirm);
        if simpler.status != witness.status {
            return witness;
        }
        Outcome { witness_layers: witness.witness_layers, cases: witness.cases, margins: witness.margins, ..simpler }
    }
}

impl Shrinker<'_> {
    fn shrink(&mut self) {
        let evaluator = Evaluator::new(self.search.plan, &self.case, Effort::Usual);
        let usual: Vec<Option<f64>> = (0..self.case.values.len()).map(|variable| usual(&evaluator, variable)).collect();
        self.flatten_history();
        for (variable, usual) in usual.iter().enumerate() {
            usual.is_some_and(|usual| self.pin(variable, usual)).then(|| self.held.push(variable));
        }
        for (variable, usual) in usual.into_iter().enumerate() {
            if self.held.contains(&variable) || !self.search.plan.statement.variables[variable].is_real() {
                continue;
            }
            for usual in usual.into_iter().cycle().take(2) {
                let halfway = 0.5 * (usual + self.case.values[variable].centre);
                if !self.pin(variable, round_to_digits(halfway, 2)) {
                    break;
                }
            }
            let value = self.case.values[variable].centre;
            shorter(value).any(|short| self.pin(variable, short)).then(|| self.held.push(variable));
        }
        self.flatten_history();
        self.shorten_history();
    }

    fn pin(&mut self, variable: usize, value: f64) -> bool {
        let mut case = self.case.with(variable, value);
        if case.values == self.case.values {
            return true;
        }
        let held = [&self.held[..], &[variable]].concat();
        for space in &self.spaces {
            case = space.solved(&case, &held).unwrap_or(case);
        }
        self.adopt(case)
    }

    /// A case on the very edge of being a witness is not taken, since it would show the reader nothing.
    fn adopt(&mut self, case: Case) -> bool {
        let is_witness = self.spaces.iter().all(|space| space.admits(&case)) && {
            let outcome = self.search.judge(self.inner, case.clone(), Scrutiny::Glance);
            outcome.status == self.witness.status && outcome.margin.abs() >= 1e-9_f64.min(self.witness.margin.abs())
        };
        if is_witness {
            self.case = case;
        }
        is_witness
    }

    fn adopt_history(&mut self, history: History) -> bool {
        self.adopt(Case { values: self.case.values.clone(), history: Some(history) })
    }

    fn own_history(&self) -> Option<History> {
        self.case.history.clone().filter(|_| self.spaces.iter().any(|space| space.histories.is_some()))
    }

    fn flatten_history(&mut self) {
        if let Some(History::Wave { from, to, .. }) = self.own_history() {
            let _ = self.adopt_history(History::Constant(from)) || self.adopt_history(History::Constant(to));
        }
    }

    fn shorten_history(&mut self) {
        for place in 0.. {
            let Some(mut history) = self.own_history() else { return };
            let Some(value) = numbers(&mut history).nth(place).map(|value| *value) else { return };
            shorter(value).take(3).any(|short| {
                numbers(&mut history).skip(place).take(1).for_each(|value| *value = short);
                short == value || self.adopt_history(history.clone())
            });
        }
    }
}

fn numbers(history: &mut History) -> impl Iterator<Item = &mut f64> {
    let (first, second): (&mut [f64], &mut [f64]) = match history {
        History::Constant(point) => (point, &mut []),
        History::Wave { from, to, .. } => (from, to),
        History::Formula { .. } => (&mut [], &mut []),
    };
    first.iter_mut().chain(second)
}

fn shorter(value: f64) -> impl Iterator<Item = f64> {
    let mut all: Vec<f64> = (1..=MOST_DIGITS).map(|digits| round_to_digits(value, digits)).collect();
    all.dedup();
    all.into_iter()
}
