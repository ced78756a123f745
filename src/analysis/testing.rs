//! Sweeps from plain formulas, for tests.

use crate::formula::{Graph, Program, testing::bind};
use crate::model::testing::system;
use crate::model::{Rest, Setting, Sweep, Undecided};
use crate::numeric::Interval;

/// Sweeps the one parameter `p` of the equations, with the equilibrium's coordinates as formulas of it.
pub fn with_sweep<T>(equations: &[&str], point: &[&str], [low, high]: [f64; 2], ask: impl FnOnce(&Sweep) -> T) -> T {
    let (system, mut graph) = (system(&["p"], equations), Graph::default());
    let p = graph.variable();
    let coordinates: Vec<_> = point.iter().map(|x| bind(&mut graph, x, &[("p", p)], &mut |_, _, _| p)).collect();
    let program = Program::compile(&graph, &coordinates, &[p], &[]).unwrap();
    let rest_at = |p: Interval| {
        let point: Result<Vec<_>, _> = program.evaluate(&[Ok(p)], &[]).into_iter().collect();
        let point = point.map_err(|_| Undecided::because("a coordinate is undefined"))?;
        Rest::new(Setting { system: &system, parameters: vec![p] }, point)
    };
    ask(&Sweep { range: Interval::new(low, high), rest_at: &rest_at })
}

pub const NEURONS: [&str; 2] =
    ["x' = -0.5*x - tanh(x(t - 1.5)) + tanh(y(t - 0.2))", "y' = -0.5*y - tanh(y(t - 1.5)) + p*tanh(x(t - 0.2))"];

pub const MACKEY_GLASS: [&str; 1] = ["x' = 2*x(t - p)/(1 + x(t - p)^10) - x"];
