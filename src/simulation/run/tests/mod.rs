mod always;
mod finite;
mod long_run;

use super::{Probe, Read, Run};
use crate::formula::{Graph, Program, testing::formula};
use crate::model::testing::{setting, system};
use crate::model::{Effort, History};
use crate::numeric::Interval;

const EFFORTS: [Effort; 2] = [Effort::Usual, Effort::Tight];
const STATES: [&str; 3] = ["x", "y", "z"];
const MACKEY_GLASS: &str = "x' = 2*x(t - 1)/(1 + x(t - 1)^10) - x";
const CHAOTIC: &str = "x' = 2*x(t - 2)/(1 + x(t - 2)^9.65) - x";

/// Asks about the solution of `equations` from a constant history.
fn run<T>(equations: &[&str], history: &[f64], effort: Effort, ask: impl FnOnce(&mut Run) -> T) -> T {
    let system = system(&[], equations);
    ask(&mut Run::new(&setting(&system, &[]), History::Constant(history.to_vec()), None, effort).unwrap())
}

/// Formulas of `t` and the first `size` of x, y and z.
fn probing<T>(outputs: &[&str], size: usize, ask: impl FnOnce(&Probe) -> T) -> T {
    let mut graph = Graph::default();
    let inputs = graph.variables(1 + size);
    let names: Vec<_> = ["t"].into_iter().chain(STATES).zip(inputs.iter().copied()).collect();
    let outputs: Vec<_> = outputs.iter().map(|text| formula(&mut graph, text, &names)).collect();
    let program = Program::compile(&graph, &outputs, &[], &inputs).unwrap();
    ask(&Probe {
        program: &program,
        fixed: Vec::new(),
        reads: (0..size).map(|state| Read { state, lag: 0.0 }).collect(),
    })
}

/// `found` holds `truth`, which is known to within `rounding`, and is no wider than `width`.
#[track_caller]
fn assert_holds(found: Interval, truth: f64, rounding: f64, width: f64) {
    assert!(found.widen(rounding).contains(truth) && found.width() <= width, "{found:?} for {truth}");
}
