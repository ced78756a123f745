//! Solutions that end.

use super::*;

/// Why and when the solution stops. All that is left of it is finite.
fn stop(equations: &[&str], history: &[f64], options: Options) -> (Stop, f64) {
    let system = system(&[], equations);
    let mut solver = Solver::new(problem(&system, &[], history), options).unwrap();
    let stop = solver.advance_to(1e4).unwrap_err();
    assert!(worst(&solver, 0, |_, x| x).is_finite());
    assert_eq!(solver.advance_to(1e4), Err(stop));
    assert_eq!(solver.advance_to(0.5 * solver.time()), Ok(()));
    (stop, solver.time())
}

#[test]
fn a_blow_up_is_reported_at_its_time() {
    let cases = [
        ("x' = x^2", 1.0),
        ("x' = x^5", 0.25),
        ("x' = exp(x - 1)", 1.0),
        ("x' = x^2*x(t - 3)", 1.0),
        ("x' = 1/(2 - t)^2", 2.0),
    ];
    for (equation, expected) in cases {
        for tolerance in [1e-5, 1e-7, 1e-11] {
            let (stop, time) = stop(&[equation], &[1.0], options(tolerance));
            assert_eq!(stop, Stop::BlowUp, "{equation} at {tolerance}");
            assert_near(time, expected, 3.0 * tolerance);
        }
    }
}

#[test]
fn a_bounded_solution_with_an_infinite_rate_is_no_blow_up() {
    for equation in ["x' = 1/(2 - x)", "x' = -0.5/x"] {
        let (stop, time) = stop(&[equation], &[1.0], options(1e-7));
        assert_eq!(stop, Stop::StepTooSmall);
        assert_near(time, if equation.contains("0.5") { 1.0 } else { 0.5 }, 1e-6);
    }
}

#[test]
fn growth_escapes_at_the_bound_or_before_it_overflows() {
    let (cause, time) = stop(&["x' = x"], &[1.0], Options { escape: 1e6, ..options(1e-7) });
    assert_eq!(cause, Stop::Escaped);
    assert_near(time, 1e6f64.ln() + 0.5, 0.5);
    assert_eq!(stop(&["x' = x"], &[1.0], options(1e-7)).0, Stop::Escaped);
    assert_eq!(stop(&["x' = x*x(t - 1)"], &[1.0], options(1e-7)).0, Stop::Escaped);
}

#[test]
fn a_domain_error_is_undefined_from_where_it_starts() {
    let (cause, time) = stop(&["x' = sqrt(y)", "y' = -1"], &[1.0, 2.0], options(1e-7));
    assert_eq!(cause, Stop::Undefined);
    assert_near(time, 2.0, 1e-9);
    assert_eq!(stop(&["x' = log(x - 2)"], &[1.0], options(1e-7)), (Stop::Undefined, 0.0));
    assert_eq!(stop(&["x' = 1/(x - 1)"], &[1.0], options(1e-7)), (Stop::Undefined, 0.0));
}

#[test]
fn the_budget_ends_a_run() {
    assert_eq!(stop(&["x' = cos(t)"], &[1.0], Options { max_steps: 100, ..options(1e-7) }).0, Stop::Budget);
}

#[test]
fn unusable_problems_are_refused_with_their_cause() {
    let system = system(&["tau"], &["x' = -x(t - tau)"]);
    let cause = |delay, history| Solver::new(problem(&system, &[delay], &[history]), options(1e-7)).err().unwrap().0;
    assert_eq!(cause(-1.0, 1.0), "a delay is negative");
    assert_eq!(cause(f64::NAN, 1.0), "a delay is not finite");
    assert_eq!(cause(1.0, f64::NAN), "the history is undefined");
}
