//! Quantifiers: each looks for the one case that would decide it.

mod budget;
mod edges;
mod equalities;
mod histories;
mod hunt;
mod points;
mod scale;
mod shrink;
mod space;
mod tally;

pub use budget::Budget;
pub use points::Points;
pub use scale::Scale;
pub use space::{Choice, Pins, Space, choice};

use super::batch::trials;
use super::case::Case;
use super::plan::Plan;
use super::trial::{Outcome, Scrutiny, trial};
use crate::formula::{Id, Node};
use crate::paper::document::Quantity;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Layers that are searched together.
#[derive(Clone, Debug)]
pub struct Stage {
    pub layers: Range<usize>,
    /// The answer that one case is enough for: true under `exists`, and false under `for_all`.
    pub seeks: bool,
    /// One real dimension matters, so that a search which finds nothing has swept it.
    pub is_line: bool,
    /// Special values do not count: no edge is sampled, no margin followed and no assertion solved for.
    pub is_generic_only: bool,
}

impl Stage {
    pub fn new(plan: &Plan, layers: Range<usize>, seeks: bool) -> Self {
        let own = &plan.statement.layers[layers.clone()];
        let is_line = own.iter().map(|layer| layer.variables.len()).sum::<usize>() == 1
            && own.iter().all(|layer| layer.histories.is_none() && !space::is_finite(plan, layer.variables.clone()));
        Self { layers, seeks, is_line, is_generic_only: false }
    }

    /// The stages of the layers from `first` on. Values that the paper does not print are taken as under `for_all`.
    pub fn all_from(plan: &Plan, first: usize) -> Vec<Self> {
        let layers = &plan.statement.layers;
        let seeks = |layer: usize| layers[layer].kind == Some(Quantity::Exists);
        let indices: Vec<usize> = (first..layers.len()).collect();
        let runs = indices.chunk_by(|a, b| seeks(*a) == seeks(*b));
        runs.map(|run| Self::new(plan, run[0]..run[0] + run.len(), seeks(run[0]))).collect()
    }

    /// The conditions that the case sought must meet, each on its own.
    fn required(&self, plan: &Plan) -> Vec<Id> {
        let statement = &plan.statement;
        let assert = (self.seeks && !self.is_generic_only).then_some(statement.assert);
        [statement.given].into_iter().chain(assert).flat_map(|condition| statement.graph.conjuncts(condition)).collect()
    }

    /// The other conditions whose truth would help: the equality in a `!=` that is to fail, or in one branch of an `or`.
    fn helpful(&self, plan: &Plan) -> Vec<Id> {
        let (statement, required) = (&plan.statement, self.required(plan));
        let mut pending = vec![(statement.given, true), (statement.assert, self.seeks)];
        let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
        while let Some((id, wanted)) = pending.pop() {
            match statement.graph.node(id) {
                _ if !seen.insert((id, wanted)) => {}
                Node::Not(inner) => pending.push((inner, !wanted)),
                Node::And(a, b) | Node::Or(a, b) => pending.extend([(a, wanted), (b, wanted)]),
                _ => found.extend((wanted && !required.contains(&id)).then_some(id)),
            }
        }
        found
    }

    fn is_finite(&self, plan: &Plan) -> bool {
        let mut layers = plan.statement.layers[self.layers.clone()].iter();
        layers.all(|layer| layer.histories.is_none() && space::is_finite(plan, layer.variables.clone()))
    }
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub plan: &'a Plan,
    pub budget: Budget,
    pub seed: u64,
}

impl Search<'_> {
    /// Decides the whole claim. `hints` are values, by variable, to try first.
    pub fn run(&self, stages: &[Stage], hints: &[Vec<f64>]) -> Outcome {
        self.judge_trying(stages, Case::default(), Scrutiny::Confirm, hints)
    }

    /// Decides `stages`, within the choices that `case` has made for those outside them.
    pub fn judge(&self, stages: &[Stage], case: Case, scrutiny: Scrutiny) -> Outcome {
        self.judge_trying(stages, case, scrutiny, &[])
    }

    /// The same for many cases, on all threads. `hoped` is the answer that most are expected to give.
    pub fn judge_each(&self, stages: &[Stage], cases: Vec<Case>, scrutiny: Scrutiny, hoped: bool) -> Vec<Outcome> {
        let statement = &self.plan.statement;
        let runs_long = self.plan.runs_long(statement.given) || self.plan.runs_long(statement.assert);
        if stages.is_empty() && runs_long && cases.len() > 2 {
            let shares = cases.par_chunks(cases.len().div_ceil(rayon::current_num_threads()));
            return shares.flat_map_iter(|cases| trials(self.plan, cases, scrutiny, hoped)).collect();
        }
        cases.into_par_iter().map(|case| self.judge(stages, case, scrutiny)).collect()
    }

    fn judge_trying(&self, stages: &[Stage], case: Case, scrutiny: Scrutiny, hints: &[Vec<f64>]) -> Outcome {
        match stages.split_first() {
            None => trial(self.plan, case, scrutiny),
            Some((stage, inner)) => hunt::Hunt::new(self, stage, inner, case, scrutiny).run(hints),
        }
    }
}
