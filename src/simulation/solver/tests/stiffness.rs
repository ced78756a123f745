//! The implicit method, and when it is used.

use super::*;

#[test]
fn a_stiff_delay_equation_halves_after_each_delay() {
    let system = system(&[], &["x' = -1e5*x + 5e4*x(t - 1)"]);
    let solver = solve(&problem(&system, &[], &[1.0]), 1e-8, 20.0);
    for k in 0..20 {
        assert_near(solver.component_at(0, f64::from(k) + 0.5) * 2f64.powi(k + 1), 1.0, 3e-8);
    }
    // Inside the third layer, which is the tail of a gamma distribution.
    assert_near(solver.component_at(0, 2.00002), 0.125 * (1.0 + 5.0 * (-2f64).exp()), 1e-8);
    // Explicit steps alone would number half a million.
    assert_attempts_below(&solver, 10_000);
}

/// The values here and in the next test agree with SciPy's Radau at a tolerance of 1e-12.
#[test]
fn chemical_kinetics_run_over_eleven_decades_of_time() {
    let system = system(&[], &["a' = -0.04*a + 1e4*b*c", "b' = 0.04*a - 1e4*b*c - 3e7*b^2", "c' = 3e7*b^2"]);
    let solver = solve(&problem(&system, &[], &[1.0, 0.0, 0.0]), 1e-8, 1e11);
    assert_near(solver.component_at(0, 1e11) / 2.083340149701255e-8, 1.0, 1e-7);
    assert_near(solver.component_at(1, 1e11) / 8.333360770334713e-14, 1.0, 1e-7);
    assert_attempts_below(&solver, 400);
}

#[test]
fn a_relaxation_oscillator_changes_method_back_and_forth() {
    let system = system(&[], &["x' = y", "y' = 1000*(1 - x^2)*y - x"]);
    let solver = solve(&problem(&system, &[], &[2.0, 0.0]), 1e-8, 2000.0);
    assert_near(solver.component_at(0, 2000.0), 1.706167732170469, 1e-7);
    assert_attempts_below(&solver, 1000);
}

#[test]
fn the_implicit_method_is_left_when_the_stiffness_ends() {
    let system = system(&[], &["x' = -1e6*exp(-t)*(x - cos(t)) - sin(t)"]);
    let mut solver = solve(&problem(&system, &[], &[1.0]), 1e-8, 20.0);
    let stiff = solver.work();
    solver.advance_to(100.0).unwrap();
    assert!(stiff.implicit_steps > 5, "{stiff:?}");
    assert_eq!(solver.work().implicit_steps, stiff.implicit_steps);
    assert!(worst(&solver, 0, |time, x| x - time.cos()) < 3e-8);
}

#[test]
fn a_stiff_term_may_have_a_delay_shorter_than_the_step() {
    for delay in ["1e-7", "1e-4", "1e-2"] {
        let line = format!("x' = -1e5*(x - cos(t)) + 8e4*(x(t - {delay}) - cos(t - {delay})) - sin(t)");
        let system = system(&[], &[&line]);
        let solver = solve(&with_history(&system, &["cos(t)"]), 1e-8, 10.0);
        assert!(worst(&solver, 0, |time, x| x - time.cos()) < 5e-8, "{delay}");
        assert_attempts_below(&solver, 1200);
    }
}

#[test]
fn a_solution_at_rest_reaches_any_time() {
    let system = system(&[], &["x' = x*(1 - x(t - 1))"]);
    let solver = solve(&problem(&system, &[], &[0.5]), 1e-7, 1e12);
    assert_near(solver.component_at(0, 1e12), 1.0, 1e-13);
    assert_attempts_below(&solver, 200);
}

#[test]
fn a_ring_of_a_hundred_follows_its_one_equation() {
    for rate in ["1", "1e4"] {
        let equation = |own: &str, before: &str| format!("{rate}*(-{own} - 0.9*tanh({before}(t - 2)))");
        let [many, one] = [100, 1].map(|size| ring(size, equation));
        let solver = solve(&problem(&many, &[], &[0.5; 100]), 1e-7, 7.0);
        let reference = solve(&problem(&one, &[], &[0.5]), 1e-11, 7.0);
        assert!(worst(&solver, 57, |time, x| x - reference.component_at(0, time)) < 1e-7);
        assert_attempts_below(&solver, 600);
    }
}
