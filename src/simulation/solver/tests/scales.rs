//! Relative accuracy, and the places where it cannot be had.

use super::*;
use std::ops::Add;

#[test]
fn a_decay_keeps_its_digits_over_two_hundred_decades() {
    let system = system(&[], &["x' = -2*x + x(t - 1)*exp(-1)", "y' = 1 - y"]);
    let solver = solve(&with_history(&system, &["exp(-t)", "0.5"]), 1e-9, 460.0);
    assert!(worst(&solver, 0, |time, x| x / (-time).exp() - 1.0) < 1e-7);
}

#[test]
fn a_decay_ends_at_zero_and_is_never_negative() {
    let system = system(&[], &["x' = -100*x", "y' = x - 200*y", "z' = cos(t)"]);
    let solver = solve(&problem(&system, &[], &[1.0, 0.0, 0.0]), 1e-4, 20.0);
    for state in 0..2 {
        assert_eq!(worst(&solver, state, |_, x| x.min(0.0)), 0.0);
        assert_eq!(solver.component_at(state, 20.0), 0.0);
    }
    assert_near(solver.underflow(0).unwrap(), 290.0 * 10f64.ln() / 100.0, 0.05);
    assert_eq!(solver.underflow(2), None);
}

#[test]
fn states_that_die_out_do_not_hold_back_the_rest() {
    let chain =
        ["e' = 2*s*i - 240*e", "i' = 240*e(t - 0.02) - 45*i", "s' = 0.4*r(t - 0.04) - 2*s*i", "r' = 45*i - 0.4*r"];
    let quick =
        ["e' = 2*s*e(t - 0.005) - 33*e", "i' = 33*e - 20*i", "s' = 0.1*(1 - s) - 2*s*e(t - 2)", "r' = i - 0.1*r"];
    for equations in [chain, quick] {
        let system = system(&[], &equations);
        let solver = solve(&problem(&system, &[], &[0.1; 4]), 1e-7, 1000.0);
        assert_eq!(solver.component_at(0, 1000.0), 0.0);
        assert_attempts_below(&solver, 12_000);
    }
}

#[test]
fn a_history_that_is_small_by_cancellation_is_followed_to_its_rounding() {
    let system = system(&[], &["x' = x(t - 0.001)"]);
    let wave = History::Wave { from: vec![0.0], to: vec![2.0], frequency: 1.0 };
    for problem in [with_history(&system, &["1 - cos(t)"]), Problem { history: wave, ..problem(&system, &[], &[]) }] {
        assert_near(solve(&problem, 1e-11, 0.001).component_at(0, 0.001), 1e-9 / 6.0 - 1e-15 / 120.0, 1e-18);
    }
}

#[test]
fn the_units_of_a_state_change_nothing() {
    let lines = ["s' = big - s - 6*s*i/small", "i' = 6*s(t - 2)/big*i(t - 2) - 2*i"];
    for stiffness in ["1", "1e4"] {
        let system =
            system(&["big", "small"], &[&lines[0].replace("= ", &format!("= {stiffness}*(")).add(")"), lines[1]]);
        let run =
            |big: f64, small: f64| solve(&problem(&system, &[big, small], &[0.9 * big, 0.01 * small]), 1e-8, 50.0);
        let (plain, scaled) = (run(1.0, 1.0), run(1e9, 1e-12));
        assert!(worst(&scaled, 0, |time, s| 1e-9 * s / plain.component_at(0, time) - 1.0) < 3e-8);
        assert!(worst(&scaled, 1, |time, i| 1e12 * i / plain.component_at(1, time) - 1.0) < 3e-8);
        assert_attempts_below(&scaled, 2 * plain.work().steps);
    }
}

#[test]
fn a_population_recovers_from_sixty_decades_down() {
    let direct = system(&[], &["x' = 5*x*(1 - x(t - 1))"]);
    let logarithm = system(&[], &["u' = 5*(1 - exp(u(t - 1)))"]);
    let reference = solve(&problem(&logarithm, &[], &[0.5f64.ln()]), 1e-13, 80.0);
    let solver = solve(&problem(&direct, &[], &[0.5]), 1e-11, 80.0);
    assert!(worst(&solver, 0, |_, x| x.ln()) > 110.0);
    assert!(worst(&solver, 0, |time, x| x.ln() - reference.component_at(0, time)) < 1e-6);
}

#[test]
fn a_state_that_ends_as_rounding_does_not_stall_the_solver() {
    let system = system(&[], &["x' = 0.3 - 0.1*x(t - 1)", "y' = 3 - x - y", "z' = y(t - 2) - z", "w' = cos(t)"]);
    for tolerance in [1e-7, 1e-11] {
        let solver = solve(&problem(&system, &[], &[1.0; 4]), tolerance, 1000.0);
        assert_near(solver.component_at(2, 1000.0), 0.0, 1e-13);
        assert_attempts_below(&solver, 4000);
    }
    let system = crate::model::testing::system(&[], &["x' = cos(t)", "y' = (x + 0.1) - x - 0.1", "z' = y - z"]);
    assert_attempts_below(&solve(&problem(&system, &[], &[0.0; 3]), 1e-9, 100.0), 600);
}

#[test]
fn a_long_chain_starts_from_zero() {
    let system = ring(60, |own, before| format!("{before} - {own}"));
    let start: Vec<f64> = (0..60).map(|state| f64::from(state == 0)).collect();
    let solver = solve(&problem(&system, &[], &start), 1e-8, 20.0);
    let poisson: f64 = (1..=40).map(|k| 20.0 / f64::from(k)).product::<f64>() * (-20f64).exp();
    assert_near(solver.component_at(40, 20.0) / poisson, 1.0, 3e-8);
    assert_attempts_below(&solver, 600);
}

#[test]
fn a_tiny_displacement_grows_at_the_rate_of_its_root() {
    let system = system(&[], &["x' = x*(1 - x(t - 0.2))"]);
    let displaced = Problem { base: Some(vec![1.0]), ..problem(&system, &[], &[1e-60]) };
    let solver = solve(&displaced, 1e-10, 50.0);
    let rate = (solver.component_at(0, 50.0) / solver.component_at(0, 30.0)).ln() / 20.0;
    assert_near(rate + (-0.2 * rate).exp(), 0.0, 1e-10);
}

#[test]
fn a_large_displacement_follows_the_full_equations() {
    let system = system(&[], &["x' = x*(1 - min(x(t - 2), 1.5))"]);
    let plain = solve(&problem(&system, &[], &[1.25]), 1e-10, 30.0);
    let displaced = solve(&Problem { base: Some(vec![1.0]), ..problem(&system, &[], &[0.25]) }, 1e-10, 30.0);
    assert!(worst(&displaced, 0, |time, u| 1.0 + u - plain.component_at(0, time)) < 3e-9);
}

#[test]
fn an_instability_far_below_the_tolerance_still_grows() {
    let system = system(&[], &["x' = 0.02*(x - 1) - (y - 1)", "y' = x - 1 + 0.02*(y - 1)", "z' = 1e4*(x - z)"]);
    let solver = solve(&problem(&system, &[], &[1.0 + 1e-10, 1.0, 1.0]), 1e-6, 1000.0);
    let radius = (solver.component_at(0, 1000.0) - 1.0).hypot(solver.component_at(1, 1000.0) - 1.0);
    assert_near(radius / (1e-10 * 20f64.exp()), 1.0, 0.02);
}
