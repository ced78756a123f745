use super::*;
use crate::simulation::Side;

#[test]
fn values_hold_the_known_ones() {
    let cases = [
        ("x' = -x(t - 1)", 1.0, 10.0, 0.02024113, 5e-9),
        ("x' = x*(1 - x(t - 1))", 1.2, 10.0, 1.00346904, 5e-9),
        ("x' = x*(1 - x(t - 1))", 1.2, 20.0, 0.99988673178, 5e-12),
        ("x' = -x(t - 10)", 1.0, 30.0, 13.0 / 3.0, 1e-15),
        ("x' = -x(t - 0.000001)", 1.0, 10.0, 4.53995e-5, 5e-11),
        ("x' = -x", 1.0, 200.0, (-200f64).exp(), 0.0),
    ];
    for (equation, history, time, truth, rounding) in cases {
        for (effort, share) in [(Effort::Usual, 1e-4), (Effort::Tight, 1e-8)] {
            let value = run(&[equation], &[history], effort, |run| run.value(0, time)).unwrap();
            assert_holds(value, truth, rounding, share * f64::abs(truth));
        }
    }
}

#[test]
fn an_earlier_time_can_be_asked_for_after_a_later_one() {
    run(&["x' = y", "y' = -x"], &[0.0, 1.0], Effort::Tight, |run| {
        for time in [1000.0, 2.0, 0.0, 500.0] {
            assert_holds(run.value(0, time).unwrap(), f64::sin(time), 0.0, 1e-7);
        }
    });
}

#[test]
fn no_value_is_given_where_none_can_be_trusted() {
    assert!(run(&["x' = x^2"], &[1.0], Effort::Usual, |run| run.value(0, 2.0)).is_err());
    assert!(run(&[CHAOTIC], &[0.5], Effort::Usual, |run| run.value(0, 1000.0)).is_err());
    assert!(run(&["x' = -x"], &[1.0], Effort::Usual, |run| run.value(0, f64::NAN)).is_err());
}

#[test]
fn a_state_that_underflows_is_zero_only_if_it_cannot_recover() {
    assert_holds(run(&["x' = -x"], &[1.0], Effort::Usual, |run| run.value(0, 1000.0)).unwrap(), 0.0, 0.0, 1e-270);
    assert!(run(&["x' = (t - 50)*x"], &[1.0], Effort::Usual, |run| run.value(0, 100.0)).is_err());
    // Back at 1 by t = 2*pi, and falling again.
    assert!(run(&["x' = -500*sin(t)*x"], &[1.0], Effort::Usual, |run| run.value(0, 6.3)).is_err());
    let decaying_chain = run(&["x' = -x", "y' = 9*x - y"], &[1.0, 0.0], Effort::Usual, |run| run.value(1, 1000.0));
    assert_holds(decaying_chain.unwrap(), 0.0, 0.0, 1e-270);
}

#[test]
fn a_state_that_saturates_has_a_value_only_until_it_would_leave() {
    for effort in EFFORTS {
        let value =
            |equations: &[&str], history: &[f64], time| run(equations, history, effort, |run| run.value(0, time));
        let turning = ["x' = x*(1 - x)*if(t < 200, 1, -1)"];
        assert_holds(value(&turning, &[0.5], 190.0).unwrap(), 1.0, 0.0, 1e-7);
        // By symmetry it is back at its start.
        assert!(value(&turning, &[0.5], 400.0).is_err());
        assert!(value(&["x' = x*(1 - x)*y", "y' = -0.005*(1 + y)"], &[0.5, 2.0], 2000.0).is_err());
        for time in [300.0, 1000.0, 5000.0] {
            assert_holds(value(&["x' = x*(1 - x)*(0.5 + sin(t))"], &[0.5], time).unwrap(), 1.0, 0.0, 1e-7);
        }
        // The first state would grow by itself, and the second holds it back.
        assert_holds(value(&["x' = x - y", "y' = 4*x - 3*y - 1"], &[0.0, 0.0], 500.0).unwrap(), 1.0, 0.0, 1e-7);
    }
}

#[test]
fn the_rounding_of_a_start_counts_as_an_error() {
    let value = run(&["x' = (3*x - 0.9)*(1 - x^2)"], &[0.3], Effort::Usual, |run| run.value(0, 100.0));
    assert!(value.clone().ok().is_none_or(|value| value.contains(0.3)), "{value:?}");
}

#[test]
fn extremes_are_found_between_steps_and_at_the_ends() {
    for effort in EFFORTS {
        run(&["x' = y", "y' = -x"], &[0.0, 1.0], effort, |run| {
            let mut extreme = |formula, side, from, to| {
                probing(&[formula], 2, |probe| run.extreme(probe, side, Interval::new(from, to))).unwrap()
            };
            assert_holds(extreme("x + y", Side::Greatest, 0.0, 100.0), 2f64.sqrt(), 0.0, 1e-4);
            assert_holds(extreme("x", Side::Least, 1.0, 3.0), 3f64.sin(), 0.0, 1e-5);
            assert_holds(extreme("abs(x - 0.5)", Side::Least, 0.0, 1.0), 0.0, 0.0, 1e-5);
            assert_holds(extreme("y*exp(t)", Side::Least, -2.0, 0.0), (-2f64).exp(), 0.0, 1e-12);
        });
    }
}

#[test]
fn a_start_differs_from_the_history_only_from_time_zero() {
    let system = system(&[], &["x' = -x(t - 1)"]);
    let history = History::Wave { from: vec![1.0], to: vec![2.0], frequency: 4.0 };
    let mut run = Run::new(&setting(&system, &[]), history, Some(vec![5.0]), Effort::Usual).unwrap();
    let mut extreme = |side, to| probing(&["x"], 1, |probe| run.extreme(probe, side, Interval::new(-1.0, to))).unwrap();
    assert_holds(extreme(Side::Greatest, -0.1), 2.0, 0.0, 1e-11);
    assert_holds(extreme(Side::Greatest, 0.0), 5.0, 0.0, 1e-11);
    assert_holds(extreme(Side::Least, 0.0), 1.0, 0.0, 1e-11);
}

#[test]
fn a_narrow_smooth_pulse_is_met_long_after_the_solution_has_come_to_rest() {
    let after = run(&["x' = exp(-(t - 9000)^2)"], &[1.0], Effort::Usual, |run| run.value(0, 20_000.0));
    assert_holds(after.unwrap(), 1.0 + std::f64::consts::PI.sqrt(), 0.0, 1e-6);
}
