//! Delays that are zero, tiny, many or nearly equal, and the breakpoints that they cause.

use super::super::breakpoints::{Breakpoint, Breakpoints};
use super::*;

fn breakpoints(delays: &[f64], source: Breakpoint) -> Vec<f64> {
    let mut breakpoints = Breakpoints::new(delays);
    breakpoints.add(source, 0.0);
    let next = || {
        let time = Some(breakpoints.next_time()).filter(|time| time.is_finite())?;
        breakpoints.pass(time);
        Some((time * 1e12).round() / 1e12)
    };
    std::iter::from_fn(next).collect()
}

const JUMP: Breakpoint = Breakpoint { time: 0.0, order: 0 };

#[test]
fn a_jump_returns_after_each_delay_until_it_is_smooth_enough() {
    assert_eq!(breakpoints(&[2.0], JUMP), [2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0]);
    assert_eq!(breakpoints(&[2.0, 5.0], Breakpoint { time: 0.0, order: 5 }), [2.0, 4.0, 5.0, 7.0, 10.0]);
    assert_eq!(breakpoints(&[1.0], Breakpoint { time: -0.25, order: 4 }), [0.75, 1.75, 2.75]);
    assert!(breakpoints(&[], JUMP).is_empty());
}

#[test]
fn breakpoints_that_differ_by_rounding_are_one() {
    let tenths: Vec<f64> = (1..=21).map(|k| f64::from(k) / 10.0).collect();
    assert_eq!(breakpoints(&[0.1, 0.2, 0.3], JUMP), tenths);
    let system = system(&[], &["x' = -x(t - 0.1) - x(t - 0.2) - x(t - 0.3)"]);
    let solver = solve(&Problem { start: Some(vec![2.0]), ..problem(&system, &[], &[1.0]) }, 1e-9, 0.45);
    let knots: Vec<f64> = solver.knots(0.0, 0.45).collect();
    assert_eq!(knots, [0.0, 0.1, 0.2, 0.3, 0.4]);
}

#[test]
fn unrelated_delays_do_not_multiply_the_steps() {
    let delays: Vec<f64> = (2..42).map(|k| f64::from(k).ln() + 0.01 * f64::from(k).sin()).collect();
    assert_eq!(breakpoints(&delays, JUMP).len(), 40);
    assert_eq!(breakpoints(&delays[..20], JUMP).len(), 20 + 210);
    let terms: Vec<String> = delays.iter().map(|delay| format!("x(t - {delay})")).collect();
    let system = system(&[], &[&format!("x' = -({})/100", terms.join(" + "))]);
    let [usual, tight] = [1e-7, 1e-12].map(|tolerance| solve(&problem(&system, &[], &[1.0]), tolerance, 30.0));
    assert!(worst(&usual, 0, |time, x| x - tight.component_at(0, time)) < 3e-7);
    assert_attempts_below(&usual, 200);
}

#[test]
fn twenty_one_delays_of_which_one_is_zero() {
    let terms: Vec<String> = (0..=20).map(|k| format!("x(t - {k}/10)")).collect();
    let system = system(&[], &[&format!("x' = -({})/20", terms.join(" + "))]);
    let solver = solve(&problem(&system, &[], &[1.0]), 1e-9, 10.0);
    assert_near(solver.component_at(0, 10.0), 0.02119275, 5e-9);
    assert_attempts_below(&solver, 120);
}

#[test]
fn a_delay_of_zero_or_nearly_so_gives_the_ordinary_equation() {
    let system = system(&["tau"], &["x' = x*(1 - x(t - tau))"]);
    for delay in [0.0, 1e-300, 1e-35, 1e-20, 1e-12] {
        let solver = solve(&problem(&system, &[delay], &[0.25]), 1e-9, 10.0);
        assert!(worst(&solver, 0, |time, x| x - 1.0 / (1.0 + 3.0 * (-time).exp())) < 3e-9, "{delay}");
        assert_attempts_below(&solver, 100);
    }
}

#[test]
fn steps_are_far_longer_than_a_tiny_delay() {
    let system = system(&[], &["x' = -x(t - 1e-6)"]);
    let solver = solve(&problem(&system, &[], &[1.0]), 1e-9, 10.0);
    assert_near(solver.component_at(0, 10.0), 4.53995e-5, 5e-11);
    assert_near(solver.component_at(0, 10.0) / (-10.0 * (1.0 + 1e-6 + 1.5e-12_f64)).exp(), 1.0, 3e-9);
    assert_attempts_below(&solver, 50);
}

#[test]
fn a_start_that_differs_from_the_history_is_a_jump() {
    let system = system(&[], &["x' = -x(t - 1)"]);
    let solver = solve(&Problem { start: Some(vec![1.0]), ..problem(&system, &[], &[0.0]) }, 1e-10, 6.0);
    assert!(worst(&solver, 0, |time, x| x - if time < 1.0 { 1.0 } else { delayed_decay(time - 1.0) }) < 1e-13);
    assert_eq!([solver.component_at(0, -1e-9), solver.component_at(0, 0.0)], [0.0, 1.0]);
    assert_eq!(solver.work().rejections, 0);
}

#[test]
fn the_echo_of_a_short_pulse_is_not_passed_over() {
    let system = system(&[], &["x' = y(t - 10)", "y' = 0"]);
    let solver = solve(&with_history(&system, &["1", "exp(-(50*(t + 3.3))^2)"]), 1e-9, 10.0);
    assert_near(solver.component_at(0, 10.0), 1.0 + std::f64::consts::PI.sqrt() / 50.0, 3e-9);
}

#[test]
fn a_wave_is_the_history_of_its_formula() {
    let system = system(&[], &["x' = -x(t - 3)"]);
    let history = History::Wave { from: vec![0.0], to: vec![2.0], frequency: 40.0 };
    let solver = solve(&Problem { history, ..problem(&system, &[], &[]) }, 1e-12, 3.0);
    let exact = |time: f64| ((40.0 * (time - 3.0)).sin() + 120f64.sin()) / 40.0 - time;
    assert!(worst(&solver, 0, |time, x| x - exact(time)) < 3e-12);
}

#[test]
fn a_history_need_be_defined_only_where_it_is_read() {
    let system = system(&[], &["x' = x(t - 1) + 0*y(t - 5)", "y' = y(t - 5)"]);
    let solver = solve(&with_history(&system, &["sqrt(t + 1)", "1"]), 1e-10, 1.0);
    assert_near(solver.component_at(0, 1.0), 5.0 / 3.0, 3e-10);
    assert!(Solver::new(with_history(&system, &["1", "sqrt(t + 1)"]), options(1e-7)).is_err());
}
