mod accuracy;
mod coincidences;
mod delays;
mod interface;
mod scales;
mod stiffness;
mod stops;
mod switches;
mod work;

use super::{Errand, Options, Problem, Solver, Stop, Work, advance_together};
use crate::formula::{Graph, Program, testing::formula};
use crate::model::{History, System, testing::system};
use crate::numeric::linspace;
use std::sync::Arc;

/// Two strains, each in hosts and in vectors, with a delay in each.
const TWO_STRAINS: [&str; 4] = [
    "x1' = 0.05*(3*(1 - x1(t - tau) - x2(t - tau))*y1(t - tau) - x1)",
    "x2' = 0.0257*(7.9*(1 - x1(t - tau) - x2(t - tau))*y2(t - tau) - x2)",
    "y1' = 0.24*(0.98*(1 - y1(t - 10) - y2(t - 10))*x1(t - 10) - y1)",
    "y2' = 0.24*(0.98*(1 - y1(t - 10) - y2(t - 10))*x2(t - 10) - y2)",
];

fn options(tolerance: f64) -> Options {
    Options { tolerance, max_steps: 50_000, memory: f64::INFINITY, escape: f64::INFINITY }
}

fn problem<'a>(system: &'a System, parameters: &[f64], history: &[f64]) -> Problem<'a> {
    let history = History::Constant(history.to_vec());
    Problem { system, parameters: parameters.to_vec(), history, start: None, base: None }
}

fn with_history<'a>(system: &'a System, formulas: &[&str]) -> Problem<'a> {
    let mut graph = Graph::default();
    let time = graph.variable();
    let values: Vec<_> = formulas.iter().map(|text| formula(&mut graph, text, &[("t", time)])).collect();
    let switches = graph.switches(&values, &[time]);
    let compile = |outputs| Arc::new(Program::compile(&graph, outputs, &[], &[time]).unwrap());
    let history = History::Formula { values: compile(&values), switches: compile(&switches), fixed: Vec::new() };
    Problem { history, ..problem(system, &[], &[]) }
}

#[track_caller]
fn solve<'a>(problem: &Problem<'a>, tolerance: f64, end: f64) -> Solver<'a> {
    let mut solver = Solver::new(problem, options(tolerance)).unwrap();
    assert_eq!(solver.advance_to(end), Ok(()), "at {} after {:?}", solver.time(), solver.work());
    solver
}

/// The largest of `error(time, value)` over a fine grid, so mostly between the steps.
fn worst(solver: &Solver, state: usize, error: impl Fn(f64, f64) -> f64) -> f64 {
    let errors = linspace(0.0, solver.time(), 2003).map(|time| error(time, solver.component_at(state, time)).abs());
    errors.max_by(f64::total_cmp).unwrap()
}

#[track_caller]
fn assert_near(value: f64, expected: f64, within: f64) {
    assert!((value - expected).abs() <= within, "{value:e} is not within {within:e} of {expected:e}");
}

#[track_caller]
fn assert_attempts_below(solver: &Solver, most: usize) {
    let work = solver.work();
    assert!(work.steps + work.rejections < most, "{work:?}");
}

/// Each state is driven by the one before it.
fn ring(size: usize, rate: impl Fn(&str, &str) -> String) -> System {
    let line = |i: usize| format!("x{i}' = {}", rate(&format!("x{i}"), &format!("x{}", (i + size - 1) % size)));
    let lines: Vec<String> = (0..size).map(line).collect();
    system(&[], &lines.iter().map(String::as_str).collect::<Vec<_>>())
}

/// The solution of x' = -x(t - 1) from the history 1, by the method of steps.
fn delayed_decay(time: f64) -> f64 {
    let term = |k: i32| (f64::from(k) - 1.0 - time).powi(k) / (1..=k).map(f64::from).product::<f64>();
    (0..=time as i32 + 1).map(term).sum()
}
