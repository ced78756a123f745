//! Right-hand sides and histories that jump or kink.

use super::*;

#[track_caller]
fn check(equations: &[&str], history: &[&str], end: f64, most_attempts: usize, exact: impl Fn(f64) -> f64) {
    let system = system(&[], equations);
    for tolerance in [1e-7, 1e-11] {
        let solver = solve(&with_history(&system, history), tolerance, end);
        let error = worst(&solver, 0, |time, x| (x - exact(time)) / exact(time).abs().max(1.0));
        assert!(error < 3.0 * tolerance, "{error:e} at {tolerance:e}");
        assert_attempts_below(&solver, most_attempts);
    }
}

#[test]
fn a_short_pulse_in_time_is_found() {
    check(&["x' = if(50 < t < 50.001, 1000, 0)"], &["1"], 60.0, 60, |t| if t < 50.0 { 1.0 } else { 2.0 });
}

#[test]
fn a_switch_may_fall_on_a_breakpoint_or_on_the_start() {
    check(&["x' = if(t <= 1, -x(t - 1), 1)"], &["1"], 3.0, 10, |t| (t - 1.0).abs());
    check(&["x' = if(t > 0, 1, -5)"], &["0"], 3.0, 10, |t| t);
}

#[test]
fn a_threshold_of_the_state_is_located() {
    let exact = |t: f64| if t < 2f64.ln() { t.exp() } else { 5.0 - 6.0 * (-t).exp() };
    check(&["x' = if(x < 2, x, 5 - x)"], &["1"], 5.0, 50, exact);
    check(&["x' = min(x, 2)"], &["1"], 5.0, 30, |t| if t < 2f64.ln() { t.exp() } else { 2.0 + 2.0 * (t - 2f64.ln()) });
}

#[test]
fn a_delayed_relay_keeps_its_triangle_wave() {
    let triangle = |t: f64| ((t + 4.0 - 0.7) % 4.0 + 3.0) % 4.0;
    check(&["x' = if(x(t - 1) > 0, -1, 1)"], &["0.7"], 100.0, 400, |t| (triangle(t) - 2.0).abs().mul_add(-1.0, 1.0));
}

#[test]
fn seasons_are_all_met() {
    let pi = std::f64::consts::PI;
    check(&["x' = abs(sin(t))"], &["0"], 100.0, 600, |t| 2.0 * (t / pi).floor() + 1.0 - (t % pi).cos());
    check(&["x' = if(sin(2*pi*t) > 0, 1, 0)"], &["0"], 200.0, 1500, |t| 0.5 * t.floor() + t.fract().min(0.5));
}

#[test]
fn a_branch_is_not_evaluated_beyond_its_domain() {
    check(&["x' = if(t > 2, sqrt(t - 2), 0)"], &["0"], 5.0, 300, |t| (t - 2.0).max(0.0).powf(1.5) / 1.5);
    check(&["x' = -sqrt(max(x, 0))"], &["1"], 5.0, 400, |t| (1.0 - 0.5 * t).max(0.0).powi(2));
}

#[test]
fn a_switch_that_only_rounding_flips_is_ignored() {
    check(&["x' = -max(x, 3*y)", "y' = -y"], &["0.3", "0.1"], 20.0, 150, |t| 0.3 * (-t).exp());
}

#[test]
fn a_history_may_jump_and_kink() {
    check(&["x' = x(t - 1)"], &["if(-0.7 < t < -0.6999, 1000, 0)"], 1.0, 10, |t| (1000.0 * (t - 0.3)).clamp(0.0, 0.1));
    check(&["x' = x(t - 1)"], &["abs(t + 0.3)"], 1.0, 10, |t| 0.545 + 0.5 * (t - 0.7) * (t - 0.7).abs());
    check(&["x' = -x(t - 1)"], &["if(t < 0, 0, 1)"], 5.0, 10, |t| if t < 1.0 { 1.0 } else { delayed_decay(t - 1.0) });
}

#[test]
fn a_stiff_system_meets_its_switch() {
    let exact = |t: f64| if t < 3.3 { 1.0 } else { 2.0 - (-1e5 * (t - 3.3)).exp() };
    check(&["x' = 1e5*(if(t < 3.3, 1, 2) - x)"], &["1"], 10.0, 300, exact);
}

#[test]
fn a_switch_may_fall_anywhere_in_an_implicit_step() {
    let system = system(&["moment"], &["x' = if(t < moment, 0, 1)", "y' = 1e3*(1 - y)"]);
    for moment in linspace(2.0, 4.0, 200) {
        let solver = solve(&problem(&system, &[moment], &[1.0, 0.5]), 1e-8, 5.0);
        assert!(solver.work().implicit_steps > 0);
        assert_near(solver.component_at(0, 5.0), 6.0 - moment, 1e-8);
    }
}

#[test]
fn sliding_along_a_switch_ends_in_a_stop_and_no_wrong_value() {
    let system = system(&[], &["x' = if(x > 1, -1, 1)"]);
    let mut solver = Solver::new(problem(&system, &[], &[0.0]), Options { max_steps: 2000, ..options(1e-7) }).unwrap();
    assert!(matches!(solver.advance_to(5.0), Err(Stop::Budget | Stop::StepTooSmall)));
    assert!(worst(&solver, 0, |time, x| x - time.min(1.0)) < 1e-6);
}

#[test]
fn a_pulse_is_found_when_one_condition_both_starts_and_ends_it() {
    let exact = |t: f64| 1.0 + (100.0 * (t - 10.0)).clamp(0.0, 1.0);
    for condition in ["10 < t < 10.01", "abs(t - 10.005) < 0.005", "(t - 10)*(t - 10.01) < 0"] {
        check(&[&format!("x' = if({condition}, 100, 0)")], &["1"], 60.0, 80, exact);
    }
}

#[test]
fn every_pulse_of_a_train_is_found() {
    let system = system(&["period", "share"], &["x' = if(cos(2*pi*t/period) < -cos(pi*share), 1/(share*period), 0)"]);
    for period in [0.01, 1.0 / 15.0, 0.37, 1.0, 7.0, 365.0] {
        for share in [0.3, 1e-2, 1e-4] {
            for tolerance in [1e-4, 1e-11] {
                let solver = solve(&problem(&system, &[period, share], &[0.0]), tolerance, 300.0 * period);
                let count = solver.component_at(0, 300.0 * period);
                assert!((count - 300.0).abs() < 1e-4, "{count} pulses of {share} in {period}, at {tolerance:e}");
            }
        }
    }
}

#[test]
fn a_pole_on_a_switch_is_not_passed() {
    for equation in ["x' = 1/abs(2 - t)", "x' = if(t < 2, 1/(2 - t), 0)"] {
        let system = system(&[], &[equation]);
        for tolerance in [1e-4, 1e-7, 1e-11] {
            let mut solver = Solver::new(problem(&system, &[], &[0.0]), options(tolerance)).unwrap();
            assert!(solver.advance_to(3.0).is_err(), "{equation} at {tolerance:e}");
            assert_near(solver.time(), 2.0, 1e-6);
        }
    }
}

#[test]
fn a_failed_step_does_not_hold_the_solver_at_a_switch() {
    let infected = "i' = 0.5*(1 + 0.3*if(sin(2*pi*t/365) > 0, 1, -1))*s*i - 0.1*i - min(0.2*i, 0.002)";
    let system = system(&[], &[infected, "s' = 0.01*(1 - s) - 0.5*s*i"]);
    let problem = problem(&system, &[], &[0.001, 0.99]);
    let finest = solve(&problem, 1e-13, 5000.0).component_at(0, 5000.0);
    for tolerance in [1e-5, 1e-6, 1e-7, 1e-8, 1e-9] {
        let solver = solve(&problem, tolerance, 5000.0);
        assert_near(solver.component_at(0, 5000.0) / finest, 1.0, 100.0 * tolerance);
        assert_attempts_below(&solver, 3000);
    }
}
