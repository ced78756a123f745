//! Questions put to a file's model outside any claim: one value, one solution, or a first look at all of it.

mod explore;
mod infection;

pub use explore::{Exploration, Explored, Onset};

use super::account::measured;
use super::case::Case;
use super::evaluate::{Evaluator, Gap, Known};
use super::evidence::Measured;
use super::plan::{Plan, Route};
use crate::model::{Effort, Undecided};
use crate::paper::bind::bind_value;
use crate::paper::document::{Claim, Document};
use crate::paper::question::{Along, Question};
use crate::paper::statement::Meaning;
use crate::paper::{Mistake, Query, Rejected};
use crate::simulation::solver::{Options, Problem, Solver};

#[derive(Clone)]
pub struct Inquiry<'a> {
    pub document: &'a Document,
    /// Each is `name=formula`.
    pub at: Vec<String>,
    pub variant: Option<String>,
}

/// A formula's value by both routes.
pub struct Evaluation {
    pub value: Measured,
    /// By route: why it has no value.
    pub gaps: [Option<Undecided>; 2],
    pub routes_conflict: bool,
}

/// A formula, bound and ready to be evaluated.
pub struct Asked {
    plan: Plan,
    meaning: Meaning,
}

impl Inquiry<'_> {
    fn query(&self, formula: &str) -> Result<Query, Rejected> {
        Query::new(self.document, formula, &self.at, self.variant.as_deref())
    }

    /// The formula may still have unprinted values as its variables.
    fn bound(&self, query: &Query) -> Result<Asked, Rejected> {
        let (statement, meaning) =
            bind_value(self.document, &query.claim).map_err(|mistakes| query.rejected(mistakes))?;
        Ok(Asked { plan: Plan::new(statement), meaning })
    }

    pub fn ask(&self, formula: &str) -> Result<Asked, Rejected> {
        self.ask_with(formula, |_| ())
    }

    fn ask_with(&self, formula: &str, adjust: impl FnOnce(&mut Claim)) -> Result<Asked, Rejected> {
        let mut query = self.query(formula)?;
        adjust(&mut query.claim);
        let asked = self.bound(&query)?;
        let names: Vec<&str> = asked.plan.statement.variables.iter().map(|variable| &*variable.name).collect();
        if names.is_empty() {
            return Ok(asked);
        }
        let mistake = Mistake::new(
            query.claim.assert.place(),
            format!("this needs a value for `{}`, and the file has none", names.join("`, `")),
        );
        Err(query.rejected(vec![mistake.with_help(format!("add `--at {}=...`", names.join("=...,")))]))
    }

    /// The question whose solution [`Asked::solver`] follows.
    pub fn ask_for_solution(&self) -> Result<Asked, Rejected> {
        let variant = self.query("0")?.claim.variant.and_then(|name| self.document.variants.get(&name.value));
        let first = variant.map_or(&self.document.main, |variant| &variant.value).equations.keys().next();
        // With no state to name, a function of the model raises the fitting message.
        self.ask(&first.map_or("limsup(0)".to_owned(), |state| format!("{state}(0)")))
    }
}

impl Asked {
    fn evaluator(&self, effort: Effort) -> Evaluator<'_> {
        Evaluator::new(&self.plan, &Case::default(), effort)
    }

    pub fn states(&self) -> &[String] {
        &self.plan.statement.states
    }

    pub fn evaluate(&self) -> Evaluation {
        let (evaluator, node) = (self.evaluator(Effort::Tight), self.meaning.node());
        let gap = |route| match self.meaning {
            _ if !self.plan.concerns(route, node) => Some(Undecided::because("this route does not apply")),
            Meaning::Condition(_) => evaluator.judge(node, route).gap.map(Undecided::from),
            _ => match evaluator.number(node, route) {
                Err(Gap::NoCrossing { .. }) => Some(Undecided::because("no such crossing lies in the range")),
                Err(gap) => Some(gap.into()),
                Ok(value) => {
                    Some(Undecided::because(format!("it is only known to lie in [{}, {}]", value.lo, value.hi)))
                }
            },
        };
        let value = measured(&evaluator, self.meaning);
        let gaps = Route::BOTH
            .map(|route| [value.analysis, value.simulation][route as usize].is_none().then(|| gap(route)).flatten());
        Evaluation { value, gaps, routes_conflict: evaluator.conflict().is_some() }
    }

    pub fn solver(&self, options: Options) -> Result<Solver<'_>, Undecided> {
        let evaluator = self.evaluator(Effort::Tight);
        let begin = || -> Known<Solver> {
            let Some(Question::Along(solution, Along::Value { .. })) =
                self.plan.statement.question_at(self.meaning.node())
            else {
                return Err(Gap::undecided("the model has no state"));
            };
            let (setting, beginning) = (evaluator.setting(&solution.model)?, evaluator.beginning(solution)?);
            let problem = Problem {
                system: setting.system,
                parameters: setting.values(),
                history: beginning.history,
                start: beginning.start,
                base: None,
            };
            Ok(Solver::new(problem, options)?)
        };
        Ok(begin()?)
    }
}
