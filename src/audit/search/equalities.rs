//! Moves a case onto the equalities that it must meet, which no sample would, by the Gauss-Newton method.

use super::scale::Scale;
use super::space::{Choice, choice};
use crate::analysis::zero_hopf_residuals;
use crate::audit::case::{Case, Value};
use crate::audit::evaluate::{Evaluator, Known};
use crate::audit::plan::{Plan, Route};
use crate::formula::{Id, Node, Order};
use crate::model::{Effort, Rest};
use crate::numeric::decimal::round_to_digits;
use crate::numeric::linalg::{Matrix, least_squares};
use crate::numeric::{Binary, Interval, max_abs};
use crate::paper::question::{Local, Point, Question};
use std::ops::Range;

const MAX_ITERATIONS: usize = 40;
/// All of these are shares of a variable's stride.
const DIFFERENCE: f64 = 1e-7;
const LONGEST_STEP: f64 = 0.3;
const WIDEST_ERROR: f64 = 1e-6;
/// Directions weaker than this, against the strongest, are noise of the differences.
const CUTOFF: f64 = 1e-6;

#[derive(Clone, Copy)]
enum Equality<'a> {
    Sides { equality: Id, sides: [Id; 2] },
    Zeros(&'a [Id]),
    ZeroHopf(&'a Point),
}

pub struct Equalities<'a> {
    plan: &'a Plan,
    all: Vec<Equality<'a>>,
    /// The real variables that they depend on.
    movable: Vec<usize>,
    /// Free coordinates are first put on an equilibrium, since what else is asked of a point means little off one.
    prelude: Option<Box<Self>>,
}

struct Free {
    variable: usize,
    span: Interval,
}

/// The equalities to first order. Each row has length 1, and each column is by a share of its variable's stride.
struct Linear {
    slopes: Matrix,
    weights: Vec<f64>,
    strides: Vec<f64>,
}

impl<'a> Equalities<'a> {
    /// The equalities among `parts` that `variables` are the last to have a say in.
    pub fn new(plan: &'a Plan, variables: Range<usize>, parts: &[Id]) -> Self {
        let (statement, graph) = (&plan.statement, &plan.statement.graph);
        let (mut all, mut movable) = (Vec::new(), Vec::new());
        for &part in parts {
            let equality = match (graph.node(part), statement.question_at(part)) {
                (Node::Compare(Order::Equal, a, b), _) if !is_count(plan, a) && !is_count(plan, b) => {
                    Equality::Sides { equality: part, sides: [a, b] }
                }
                (_, Some(Question::IsEquilibrium { rates, tolerance: None, .. })) => Equality::Zeros(rates),
                (_, Some(Question::Local(point, Local::ZeroHopf { tolerance: None }))) => Equality::ZeroHopf(point),
                _ => continue,
            };
            let reached = graph.reach(&[part]);
            let uses = |variable: &usize| reached.binary_search(&statement.variables[*variable].node).is_ok();
            let own: Vec<usize> =
                variables.clone().filter(uses).filter(|v| statement.variables[*v].is_real()).collect();
            let is_for_later = (variables.end..statement.variables.len()).any(|inner| uses(&inner));
            if !own.is_empty() && !is_for_later {
                all.push(equality);
                movable.extend(own);
            }
        }
        movable.sort_unstable();
        movable.dedup();
        let at_rest: Vec<Equality> =
            all.iter().copied().filter(|equality| matches!(equality, Equality::Zeros(_))).collect();
        let coordinates: Vec<usize> =
            movable.iter().copied().filter(|v| !statement.variables[*v].is_parameter).collect();
        let has_prelude = (1..all.len()).contains(&at_rest.len()) && !coordinates.is_empty();
        let prelude = has_prelude.then(|| Box::new(Self { plan, all: at_rest, movable: coordinates, prelude: None }));
        Self { plan, all, movable, prelude }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    fn residuals(&self, case: &Case) -> Option<Vec<Interval>> {
        let (evaluator, mut found) = (Evaluator::new(self.plan, case, Effort::Usual), Vec::new());
        let mut add = |equality: &Equality| -> Known<()> {
            match equality {
                Equality::Sides { sides: [a, b], .. } => {
                    found.push(evaluator.number(*a, Route::Lead)? - evaluator.number(*b, Route::Lead)?)
                }
                Equality::Zeros(rates) => found.extend(evaluator.inputs(rates)?),
                Equality::ZeroHopf(point) => {
                    let rest = Rest {
                        setting: evaluator.setting(&point.model)?,
                        point: evaluator.inputs(&point.coordinates)?,
                    };
                    found.extend(zero_hopf_residuals(&rest)?.map(|residual| Interval::around(residual, 1e-14)));
                }
            }
            Ok(())
        };
        self.all.iter().try_for_each(&mut add).ok()?;
        found.iter().all(|residual| residual.width().is_finite()).then_some(found)
    }

    /// `None` if there is nothing to solve, or no solution is found from here.
    pub fn solve(&self, case: &Case, held: &[usize]) -> Option<Case> {
        if self.is_empty() {
            return None;
        }
        let mut case = self.prelude.as_ref().and_then(|first| first.solve(case, held)).unwrap_or_else(|| case.clone());
        let evaluator = Evaluator::new(self.plan, &case, Effort::Usual);
        let free =
            self.movable.iter().filter(|variable| !held.contains(variable)).filter_map(|&variable| {
                match choice(&evaluator, variable) {
                    Ok(Choice::Reals { span, .. }) if !span.is_point() => Some(Free { variable, span }),
                    _ => None,
                }
            });
        let free: Vec<Free> = free.collect();
        free.iter().for_each(|free| case.values[free.variable] = Value::exact(case.values[free.variable].centre));
        let mut residuals = self.residuals(&case)?;
        if are_met(&residuals) {
            return Some(case);
        }
        for _ in 0..MAX_ITERATIONS {
            let linear = self.linearised(&case, &free, &residuals)?;
            match self.improved(&case, &free, &linear, &residuals) {
                Some(better) if !are_met(&residuals) => (case, residuals) = better,
                _ => return self.enclosed(case, &free, &linear, &residuals),
            }
        }
        None
    }

    fn linearised(&self, case: &Case, free: &[Free], residuals: &[Interval]) -> Option<Linear> {
        let (mut slopes, mut strides) = (Matrix::zeros(residuals.len(), free.len()), Vec::new());
        for (column, Free { variable, span }) in free.iter().enumerate() {
            let here = case.values[*variable].centre;
            let stride = Scale::new(span.lo, span.hi).stride_at(here);
            let share = if here > span.mid() { -DIFFERENCE } else { DIFFERENCE };
            let moved = self.residuals(&case.with(*variable, here + share * stride))?;
            for (row, (after, before)) in moved.iter().zip(residuals).enumerate() {
                slopes[(row, column)] =
                    if after.overlaps(*before) { 0.0 } else { (after.mid() - before.mid()) / share };
            }
            strides.push(stride);
        }
        let lengths = slopes.row_iter().map(|row| row.norm_l2());
        let weights: Vec<f64> = lengths.map(|length| if length > 0.0 { 1.0 / length } else { 0.0 }).collect();
        let slopes = Matrix::from_fn(residuals.len(), free.len(), |row, column| weights[row] * slopes[(row, column)]);
        Some(Linear { slopes, weights, strides })
    }

    /// A step that lessens the residuals. A variable that is pushed against its bound is left there.
    fn improved(
        &self,
        case: &Case,
        free: &[Free],
        linear: &Linear,
        residuals: &[Interval],
    ) -> Option<(Case, Vec<Interval>)> {
        let weighted = |residuals: &[Interval]| {
            residuals.iter().zip(&linear.weights).map(|(r, w)| -r.mid() * w).collect::<Vec<_>>()
        };
        let size = |residuals: &[Interval]| weighted(residuals).iter().map(|r| r * r).sum::<f64>();
        let (target, mut slopes) = (weighted(residuals), linear.slopes.clone());
        let mut step = least_squares(&slopes, &target, CUTOFF)?;
        let is_blocked = |(free, step): (&Free, &f64)| {
            case.values[free.variable].centre == if *step < 0.0 { free.span.lo } else { free.span.hi }
        };
        let blocked: Vec<usize> =
            free.iter().zip(&step).enumerate().filter(|(_, pair)| is_blocked(*pair)).map(|(i, _)| i).collect();
        if !blocked.is_empty() {
            blocked.into_iter().for_each(|column| slopes.col_mut(column).fill(0.0));
            step = least_squares(&slopes, &target, CUTOFF)?;
        }
        let longest = (LONGEST_STEP / max_abs(&step)).min(1.0);
        [1.0, 0.3, 0.1, 0.01].into_iter().find_map(|damping| {
            let mut moved = case.clone();
            for ((free, step), stride) in free.iter().zip(&step).zip(&linear.strides) {
                let value = case.values[free.variable].centre + damping * longest * step * stride;
                moved.values[free.variable] = Value::exact(value.clamp(free.span.lo, free.span.hi));
            }
            let after = self
                .residuals(&moved)
                .filter(|after| size(after) < (1.0 - 0.1 * damping * longest) * size(residuals))?;
            Some((moved, after))
        })
    }

    /// Gives as few variables as will do an error that covers the true solution, unless a short decimal is one.
    fn enclosed(&self, mut case: Case, free: &[Free], linear: &Linear, residuals: &[Interval]) -> Option<Case> {
        let pivots = pivots(linear.slopes.clone());
        let slopes = Matrix::from_fn(residuals.len(), pivots.len(), |row, i| linear.slopes[(row, pivots[i])]);
        let mut shares = vec![0.0; pivots.len()];
        for (row, residual) in residuals.iter().enumerate().filter(|_| !pivots.is_empty()) {
            let mut target = vec![0.0; residuals.len()];
            target[row] = residual.magnitude() * linear.weights[row];
            shares
                .iter_mut()
                .zip(least_squares(&slopes, &target, 1e-12)?)
                .for_each(|(share, step)| *share += 8.0 * step.abs());
        }
        let mut short = case.clone();
        for (column, share) in pivots.into_iter().zip(shares) {
            let (variable, stride) = (free[column].variable, linear.strides[column]);
            let centre = case.values[variable].centre;
            let radius = (share * stride).max(32.0 * f64::EPSILON * centre.abs()).max(f64::MIN_POSITIVE);
            if share.is_nan() || share > WIDEST_ERROR {
                return None;
            }
            case.values[variable] = Value::around(centre, radius);
            short.values[variable] =
                Value::exact(if centre.abs() <= radius { 0.0 } else { round_to_digits(centre, 7) });
        }
        let is_sharp = |found: &[Interval]| are_met(found) && self.all.iter().all(|e| self.is_closed(e));
        let solves =
            |case: &Case, test: &dyn Fn(&[Interval]) -> bool| self.residuals(case).is_some_and(|found| test(&found));
        if solves(&short, &is_sharp) { Some(short) } else { solves(&case, &are_met).then(|| self.marked(case)) }
    }

    /// Notes that a lone continuous equality has a root within a variable's error, if its sign changes there.
    fn marked(&self, mut case: Case) -> Case {
        let graph = &self.plan.statement.graph;
        let inexact: Vec<usize> = self.movable.iter().copied().filter(|v| !case.values[*v].is_exact()).collect();
        let ([Equality::Sides { equality, sides }], &[variable]) = (&self.all[..], &inexact[..]) else { return case };
        let may_jump = |id: &Id| matches!(graph.node(*id), Node::If(..) | Node::Binary(Binary::Atan2, ..));
        let Value { centre, radius, .. } = case.values[variable];
        let ends = [-0.7, 0.7].map(|share| Some(self.residuals(&case.with(variable, centre + share * radius))?[0]));
        if let [Some(a), Some(b)] = ends
            && ((a.hi < 0.0 && b.lo > 0.0) || (a.lo > 0.0 && b.hi < 0.0))
            && !graph.reach(sides).iter().any(may_jump)
        {
            case.values[variable].root_of = Some(*equality);
        }
        case
    }

    fn is_closed(&self, equality: &Equality) -> bool {
        let graph = &self.plan.statement.graph;
        match equality {
            Equality::Sides { sides: [a, b], .. } => graph.is_closed(*a) && graph.is_closed(*b),
            Equality::Zeros(rates) => rates.iter().all(|rate| graph.is_closed(*rate)),
            Equality::ZeroHopf(_) => false,
        }
    }
}

fn is_count(plan: &Plan, id: Id) -> bool {
    plan.statement.question_at(id).is_some_and(Question::is_count)
}

fn are_met(residuals: &[Interval]) -> bool {
    residuals.iter().all(|residual| residual.contains(0.0))
}

/// The columns that elimination with full pivoting picks.
fn pivots(mut matrix: Matrix) -> Vec<usize> {
    let (rows, columns, mut picked) = (matrix.nrows(), matrix.ncols(), Vec::new());
    loop {
        let entries = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let largest = entries.max_by(|a, b| matrix[*a].abs().total_cmp(&matrix[*b].abs()));
        let Some((row, column)) = largest.filter(|at| matrix[*at].abs() > CUTOFF && picked.len() < rows) else {
            return picked;
        };
        picked.push(column);
        matrix = Matrix::from_fn(rows, columns, |i, j| {
            matrix[(i, j)] - matrix[(i, column)] * matrix[(row, j)] / matrix[(row, column)]
        });
    }
}
