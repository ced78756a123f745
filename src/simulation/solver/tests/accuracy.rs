//! True errors, against exact solutions.

use super::super::implicit::Implicit;
use super::super::past::Span;
use super::*;

struct Exact {
    equations: &'static [&'static str],
    history: &'static [&'static str],
    end: f64,
    /// The first state, whose size is about 1.
    solution: fn(f64) -> f64,
}

const EXACT: [Exact; 8] = [
    Exact { equations: &["x' = -x(t - 1)"], history: &["1"], end: 8.0, solution: delayed_decay },
    Exact { equations: &["x' = -x(t - pi/2)"], history: &["sin(t)"], end: 20.0, solution: f64::sin },
    Exact { equations: &["x' = y", "y' = -x"], history: &["0", "1"], end: 20.0, solution: f64::sin },
    Exact {
        equations: &["x' = x*(1 - x)"],
        history: &["0.01"],
        end: 20.0,
        solution: |t| 1.0 / (1.0 + 99.0 * (-t).exp()),
    },
    Exact {
        equations: &["x' = -x*log(x(t - pi/2))"],
        history: &["exp(sin(t))"],
        end: 10.0,
        solution: |t| t.sin().exp(),
    },
    Exact { equations: &["x' = -30*(x - cos(t)) - sin(t)"], history: &["1"], end: 20.0, solution: f64::cos },
    Exact {
        equations: &["x' = -1e6*(x - cos(t)) + 5e5*(x(t - 1) - cos(t - 1)) - sin(t)"],
        history: &["cos(t)"],
        end: 20.0,
        solution: f64::cos,
    },
    Exact {
        equations: &["x' = -x(t - 0.001)^3 + sin(t - 0.001)^3 + cos(t)"],
        history: &["sin(t)"],
        end: 20.0,
        solution: f64::sin,
    },
];

#[test]
fn the_true_error_stays_within_three_tolerances() {
    for exact in EXACT {
        let system = system(&[], exact.equations);
        for tolerance in [1e-4, 1e-6, 1e-7, 1e-8, 1e-10, 1e-11, 1e-12] {
            let solver = solve(&with_history(&system, exact.history), tolerance, exact.end);
            let error = worst(&solver, 0, |time, x| x - (exact.solution)(time));
            assert!(error < 3.0 * tolerance, "{:?}: {error:e} at {tolerance:e}", exact.equations);
        }
    }
}

/// The largest error of the dense output up to time 6, in steps of one width.
fn error_at_fixed_steps(delay: &str, steps: usize, is_implicit: bool) -> f64 {
    let system = system(&[], &[&format!("x' = x*(cos(t) + sin(t - {delay}) - log(x(t - {delay})))")]);
    let mut solver = Solver::new(with_history(&system, &["exp(sin(t))"]), options(1e-13)).unwrap();
    let mut implicit = Implicit::new(&solver.field);
    for end in linspace(0.0, 6.0, steps).skip(1) {
        let Solver { field, accuracy, past, state, explicit, now, .. } = &mut solver;
        let span = Span::new(*now, end);
        field.inputs.seek(past, *now);
        field.visit(past, span, state);
        field.linearise();
        match is_implicit {
            true => implicit.attempt(field, accuracy, past, state, span),
            false => explicit.attempt(field, accuracy, past, state, span),
        };
        (*now, state[0]) = (end, past.last()[0].at(1.0));
    }
    solver.reached = 6.0;
    worst(&solver, 0, |time, x| x - time.sin().exp())
}

#[test]
fn both_methods_converge_at_order_eight_between_the_steps_too() {
    for (delay, is_implicit) in [("1.1", false), ("1.1", true), ("0.05", true)] {
        let [coarse, fine] = [16, 32].map(|steps| error_at_fixed_steps(delay, steps, is_implicit));
        assert_near((coarse / fine).log2(), 8.0, 0.6);
    }
}

#[test]
fn reference_values_are_met() {
    let value = |equation: &str, history: f64, time: f64| {
        solve(&problem(&system(&[], &[equation]), &[], &[history]), 1e-11, time).component_at(0, time)
    };
    assert_near(value("x' = -x(t - 1)", 1.0, 10.0), 0.02024113, 5e-9);
    assert_near(value("x' = x*(1 - x(t - 1))", 1.2, 10.0), 1.00346904, 5e-9);
    assert_near(value("x' = x*(1 - x(t - 1))", 1.2, 20.0), 0.99988673178, 5e-12);
    assert_near(value("x' = -x(t - 10)", 1.0, 30.0), 13.0 / 3.0, 1e-12);
    let system = system(&["tau"], &TWO_STRAINS);
    assert_near(
        solve(&problem(&system, &[28.0], &[0.1; 4]), 1e-11, 2000.0).component_at(1, 2000.0),
        0.777743745,
        5e-10,
    );
}

#[test]
fn a_limit_cycle_has_its_reference_period_and_range() {
    let system = system(&[], &["x' = 2*x(t - 1)/(1 + x(t - 1)^10) - x"]);
    let solver = solve(&problem(&system, &[], &[0.5]), 1e-9, 400.0);
    let values: Vec<f64> = linspace(390.0, 395.0, 20_000).map(|time| solver.component_at(0, time)).collect();
    assert_near(values.iter().copied().fold(f64::MAX, f64::min), 0.67206, 5e-6);
    assert_near(values.iter().copied().fold(f64::MIN, f64::max), 1.21137, 5e-6);
    for time in [390.0, 391.0, 392.0] {
        assert_near(solver.component_at(0, time + 3.11654), solver.component_at(0, time), 5e-6);
    }
}
