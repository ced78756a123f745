//! The set of one unprinted value on which a claim holds.

use super::case::Case;
use super::evaluate::Evaluator;
use super::evidence::Cases;
use super::plan::{Cost, Route};
use super::search::{Choice, Pins, Scale, Search, Space, Stage, choice};
use super::trial::{Scrutiny, Status, lead_reading};
use crate::formula::{Node, Order};
use crate::model::Effort;
use crate::numeric::decimal::round_to_digits;
use crate::numeric::{Interval, linspace};
use rayon::prelude::*;

/// Edges that are narrowed at once. A line with more is ragged with noise.
const MAX_EDGES: usize = 32;

/// What the claim and each of its comparisons come to. A narrow band shows as a change in one of the comparisons.
#[derive(PartialEq)]
struct Pattern {
    is_true: bool,
    is_met: bool,
    is_open: bool,
    atoms: Vec<Option<bool>>,
}

struct Stop {
    value: f64,
    pattern: Pattern,
}

pub struct Line<'a> {
    pub search: &'a Search<'a>,
    pub stage: &'a Stage,
    pub inner: &'a [Stage],
    pub variable: usize,
    /// Has the values of the other unprinted parameters, which make no difference.
    pub through: &'a Case,
}

impl Line<'_> {
    /// The stretches on which the claim holds, in order. `known` are values to look at besides the grid.
    pub fn stretches(&self, known: &[f64], cases: &mut Cases) -> Vec<Interval> {
        let (plan, space) = (self.search.plan, Space::new(self.search.plan, self.stage));
        let evaluator = Evaluator::new(plan, self.through, Effort::Usual);
        let Ok(Choice::Reals { span, .. }) = choice(&evaluator, self.variable) else { return Vec::new() };
        let (steps, resolution) = match plan.cost {
            _ if !self.inner.is_empty() => (12, 1e-5),
            Cost::Algebra | Cost::Numerics => (200, 1e-9),
            Cost::Solution => (24, 1e-5),
            Cost::Sweep => (24, 1e-8),
        };
        let scale = Scale::new(span.lo, span.hi);
        let spread = linspace(0.0, 1.0, steps).skip(1).take(steps - 1).map(|unit| scale.value(unit));
        let mut fresh: Vec<f64> =
            linspace(span.lo, span.hi, steps).chain(spread).chain(known.iter().copied()).collect();
        let mut stops: Vec<Stop> = Vec::new();
        while !fresh.is_empty() {
            stops.par_extend(
                fresh
                    .par_iter()
                    .map(|value| Stop { value: *value, pattern: self.pattern(self.case_at(&space, *value)) }),
            );
            stops.sort_by(|a, b| a.value.total_cmp(&b.value));
            let edges = stops.windows(2).filter(|pair| pair[0].pattern != pair[1].pattern);
            let edges = edges.map(|pair| Interval::new(pair[0].value, pair[1].value));
            let is_wide = |edge: &Interval| {
                edge.width() > resolution * edge.magnitude().max(1e-6 * scale.stride_at(0.0).min(span.width()))
            };
            fresh = edges.take(MAX_EDGES).filter(is_wide).map(Interval::mid).collect();
        }
        let met = stops.iter().filter(|stop| stop.pattern.is_met).count();
        cases.add(Cases {
            tried: stops.len(),
            met,
            undecided: stops.iter().filter(|stop| stop.pattern.is_open).count(),
        });
        let digits = (-f64::log10(resolution)).round() as usize - 1;
        let runs = stops.chunk_by(|a, b| a.pattern.is_true == b.pattern.is_true).filter(|run| run[0].pattern.is_true);
        let mut found: Vec<Interval> = runs.map(|run| Interval::new(run[0].value, run[run.len() - 1].value)).collect();
        found.extend(
            self.isolated(&space, &stops)
                .into_iter()
                .filter(|x| !found.iter().any(|run| run.widen(resolution * x.abs()).contains(*x)))
                .map(Interval::point)
                .collect::<Vec<_>>(),
        );
        found.sort_by(|a, b| a.lo.total_cmp(&b.lo));
        let rounded = |run: Interval| Interval::new(round_to_digits(run.lo, digits), round_to_digits(run.hi, digits));
        found
            .into_iter()
            .map(|run| if rounded(run).is_point() && !run.is_point() { run } else { rounded(run) })
            .collect()
    }

    pub fn values_at(&self, value: f64) -> Vec<f64> {
        self.through.with(self.variable, value).values.iter().map(|value| value.centre).collect()
    }

    fn case_at(&self, space: &Space, value: f64) -> Case {
        let mut case = self.through.with(self.variable, value);
        case.values.truncate(space.variables.end);
        case.history = None;
        case
    }

    /// The points at which an equality is met, each found from a change of its sign.
    fn isolated(&self, space: &Space, stops: &[Stop]) -> Vec<f64> {
        let edges = stops.windows(2).filter(|pair| pair[0].pattern != pair[1].pattern && !space.equalities.is_empty());
        let solved = edges.take(MAX_EDGES).filter_map(|pair| {
            let pins = self.values_at(pair[0].value);
            let case =
                space.draw(&Case::default(), &mut vec![0.5; space.dimensions()], Pins::Values(&pins), false).ok()?;
            self.pattern(case.clone()).is_true.then(|| case.values[self.variable].centre)
        });
        let mut found: Vec<f64> = solved.map(|value| round_to_digits(value, 9)).collect();
        found.dedup();
        found
    }

    fn pattern(&self, case: Case) -> Pattern {
        let of = |status: Status, atoms| Pattern {
            is_true: status == Status::Decided(true),
            is_met: status != Status::Unmet,
            is_open: matches!(status, Status::Undecided(_)),
            atoms,
        };
        if !self.inner.is_empty() {
            return of(self.search.judge(self.inner, case, Scrutiny::Glance).status, Vec::new());
        }
        let (plan, statement) = (self.search.plan, &self.search.plan.statement);
        let evaluator = Evaluator::new(plan, &case, Effort::Usual);
        let status = lead_reading(&evaluator, Scrutiny::Glance).status;
        let side = |atom| match statement.graph.node(atom) {
            Node::Compare(order, a, b) => {
                let gap = evaluator.number(b, Route::Lead).ok()? - evaluator.number(a, Route::Lead).ok()?;
                (order != Order::Equal || !gap.contains(0.0)).then_some(gap.hi >= 0.0)
            }
            _ => evaluator.judge(atom, Route::Lead).level.decided(),
        };
        let asked = if status == Status::Unmet { statement.given } else { statement.assert };
        of(status, plan.atoms(&[asked]).into_iter().map(side).collect())
    }
}
