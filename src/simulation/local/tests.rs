use super::*;
use crate::model::testing::{rest, setting, system};
use crate::model::{Effort, Rest, Setting, Sweep, System, Truth};
use crate::numeric::Interval;
use std::f64::consts::{FRAC_PI_2, PI};

const EFFORTS: [Effort; 2] = [Effort::Usual, Effort::Tight];
const MACKEY_GLASS: &str = "x' = 2*x(t - tau)/(1 + x(t - tau)^10) - x";
const NEURONS: [&str; 2] =
    ["x' = -0.5*x - tanh(x(t - 1.5)) + tanh(y(t - 0.2))", "y' = -0.5*y - tanh(y(t - 1.5)) + a*tanh(x(t - 0.2))"];

/// `found` holds `truth`, which is known to within `rounding`, and is no wider than `width`.
#[track_caller]
fn assert_holds(found: Interval, truth: f64, rounding: f64, width: f64) {
    assert!(found.widen(rounding).contains(truth) && found.width() <= width, "{found:?} for {truth}");
}

fn growth_at_zero(equations: &[&str], effort: Effort) -> Growth {
    growth(&rest(&system(&[], equations), &[], &vec![0.0; equations.len()]), effort).unwrap()
}

/// Sweeps the system's one parameter, with an equilibrium that stays in place.
fn sweeping<T>(system: &System, point: &[f64], [low, high]: [f64; 2], ask: impl FnOnce(&Sweep) -> T) -> T {
    let point: Vec<Interval> = point.iter().copied().map(Interval::point).collect();
    let rest_at = |value| Rest::new(Setting { system, parameters: vec![value] }, point.clone());
    ask(&Sweep { range: Interval::new(low, high), rest_at: &rest_at })
}

#[test]
fn a_delayed_decay_has_its_known_rate_and_frequency() {
    for (effort, width) in [(Effort::Usual, 1e-4), (Effort::Tight, 1e-8)] {
        let growth = growth_at_zero(&["x' = -x(t - 1)"], effort);
        assert_holds(growth.rate, -0.3181315052, 5e-11, width);
        assert_holds(growth.frequency.unwrap(), 1.3372357014, 5e-11, width);
        assert_eq!(growth.least_unstable_roots, 0);
    }
}

/// `x' = a*x + b*x(t - tau)` is built around a root. It is the rightmost, being on the main branch of Lambert's W.
#[test]
fn the_rightmost_root_of_a_random_scalar_equation_is_enclosed() {
    let (system, mut random) = (system(&["a", "b", "tau"], &["x' = a*x + b*x(t - tau)"]), fastrand::Rng::with_seed(3));
    for case in 0..200 {
        let tau = 10f64.powf(4.0 * random.f64() - 2.0);
        let (rate, turn) = ((3.0 * random.f64() - 2.0) / tau, 0.3 + 2.5 * random.f64());
        let (frequency, echo) = if case % 2 == 0 { (0.0, turn / tau) } else { (turn / tau, -turn / tau / turn.sin()) };
        let parameters = [rate - echo * (frequency * tau).cos(), echo * (rate * tau).exp(), tau];
        let growth = growth(&rest(&system, &parameters, &[0.0]), Effort::Usual).unwrap();
        assert_holds(growth.rate, rate, 1e-13 / tau, 1e-3 / tau);
        assert_holds(growth.frequency.unwrap(), frequency, 1e-13 / tau, 1e-3 / tau);
    }
}

#[test]
fn many_delays_are_measured() {
    let terms: Vec<String> = (0..=20).map(|k| format!("x(t - {k}/10)")).collect();
    let growth = growth_at_zero(&[&format!("x' = -({})/20", terms.join(" + "))], Effort::Usual);
    assert_holds(growth.rate, -0.33490373, 5e-9, 1e-4);
    assert_holds(growth.frequency.unwrap(), 1.13069119, 5e-9, 1e-4);
}

#[test]
fn a_stiff_system_is_measured() {
    for effort in EFFORTS {
        assert_holds(growth_at_zero(&["x' = -100000*x + 50000*x(t - 1)"], effort).rate, -0.69314025, 5e-9, 0.3);
    }
}

#[test]
fn crowded_roots_are_told_apart() {
    for effort in EFFORTS {
        let growth = growth_at_zero(&["x' = -x - 1.2*x(t - 50)"], effort);
        assert_holds(growth.rate, 0.00353818, 5e-9, 1e-5);
        assert_holds(growth.frequency.unwrap(), 0.06160562, 5e-9, 1e-5);
        assert!((2..=10).contains(&growth.least_unstable_roots));
    }
}

#[test]
fn a_double_root_is_enclosed() {
    for effort in EFFORTS {
        assert_holds(growth_at_zero(&["x' = -x(t - 1)*exp(-1)"], effort).rate, -1.0, 0.0, 0.05);
        assert_holds(growth_at_zero(&["x' = -x + y", "y' = -y + z", "z' = -z"], effort).rate, -1.0, 0.0, 0.2);
    }
}

#[test]
fn scales_may_differ_by_twelve_orders() {
    let growth = growth_at_zero(&["x' = -x + 1e12*y(t - 1)", "y' = -y + 1e-12*x(t - 1)*exp(0.2)*1.21"], Effort::Usual);
    assert_holds(growth.rate, 0.1, 0.0, 1e-4);
}

#[test]
fn a_delayed_echo_does_not_hide_a_slower_state() {
    let growth = growth_at_zero(&["x' = -9*x + 8*y(t - 15)", "y' = -5.2*y", "z' = -4.7*z + y"], Effort::Usual);
    assert_holds(growth.rate, -4.7, 0.0, 1e-3);
}

#[test]
fn a_slow_growth_is_seen_beside_a_quick_decay() {
    assert_holds(growth_at_zero(&["x' = -x(t - 1)", "y' = 0.00001*y + x"], Effort::Usual).rate, 1e-5, 0.0, 5e-6);
}

#[test]
fn a_neutral_state_has_no_sign() {
    for equations in [&["x' = -x^3"][..], &["x' = y - x", "y' = x - y"], &["x' = y", "y' = -x"], &["x' = y", "y' = 0"]]
    {
        let growth = growth_at_zero(equations, Effort::Usual);
        assert!(growth.rate.contains(0.0) && growth.least_unstable_roots == 0, "{equations:?}: {growth:?}");
    }
}

#[test]
fn a_ring_of_a_hundred_equations_has_a_sign() {
    for (gain, rate) in [(0.5, -0.3149230578), (1.1 * 0.1f64.exp(), 0.1)] {
        let link = |i: usize| format!("x{i}' = -x{i} + {gain}*tanh(x{}(t - 1))", (i + 1) % 100);
        let ring: Vec<String> = (0..100).map(link).collect();
        let growth = growth_at_zero(&ring.iter().map(String::as_str).collect::<Vec<_>>(), Effort::Usual);
        assert_holds(growth.rate, rate, 1e-10, 0.5 * rate.abs());
    }
}

#[test]
fn hopf_points_have_their_known_values() {
    let cases = [
        (system(&["a"], &NEURONS), &[0.0, 0.0][..], [0.0, 2.0], 0.807123224967979, 0.78196516212093),
        (system(&["tau"], &[MACKEY_GLASS]), &[1.0], [0.0, 3.0], 0.470819628936, 3.87298334621),
        (system(&["tau"], &["x' = x*(1 - x(t - tau))"]), &[1.0], [0.0, 20.0], FRAC_PI_2, 1.0),
    ];
    for (system, point, range, at, frequency) in cases {
        for (effort, width) in [(Effort::Usual, 1e-4), (Effort::Tight, 1e-8)] {
            let crossings = sweeping(&system, point, range, |sweep| crossings(sweep, 1, effort));
            assert_eq!(crossings.found.len(), 1, "{crossings:?}");
            assert_holds(crossings.found[0].at, at, 5e-13, width * at);
            assert!((crossings.found[0].at.mid() / at - 1.0).abs() < 0.01 * width, "{crossings:?}");
            assert_holds(crossings.found[0].frequency, frequency, 5e-12, 10.0 * width * frequency);
        }
    }
}

#[test]
fn a_second_pair_is_seen_to_cross_behind_a_growing_one() {
    let system = system(&["tau"], &["x' = -x(t - tau)"]);
    let crossings = sweeping(&system, &[0.0], [0.0, 10.0], |sweep| crossings(sweep, 2, Effort::Usual));
    assert_eq!(crossings.found.len(), 2, "{crossings:?}");
    assert_holds(crossings.found[1].at, 2.5 * PI, 1e-15, 1e-2);
}

#[test]
fn a_range_with_no_crossing_is_searched_to_its_end() {
    let system = system(&["tau"], &["x' = -x - 0.9*x(t - tau)"]);
    let crossings = sweeping(&system, &[0.0], [0.0, 20.0], |sweep| crossings(sweep, 1, Effort::Usual));
    assert!(crossings.found.is_empty() && crossings.searched_to == 20.0, "{crossings:?}");
}

#[test]
fn a_narrow_window_of_instability_is_found() {
    let system = system(&["p"], &["x' = (0.0001 - (p - 0.37)^2)*x - y", "y' = x"]);
    sweeping(&system, &[0.0, 0.0], [0.0, 1.0], |sweep| {
        let found = crossings(sweep, 3, Effort::Usual).found;
        assert_eq!(found.len(), 2);
        assert_holds(found[0].at, 0.36, 1e-15, 1e-3);
        assert_holds(found[1].at, 0.38, 1e-15, 1e-3);
        assert!(found[0].speed.lo > 0.0 && found[1].speed.hi < 0.0);
        assert_eq!(stability_switches(sweep, Effort::Usual), Ok(2));
    });
}

/// The roots `i*w` of this oscillator have `w^2 = 0.995 +- sqrt(0.030025)`. Pairs cross to the right at delays of
/// 0.53, 6.34 and 12.15, and back at 2.95 and 9.88.
#[test]
fn stability_switches_are_counted() {
    let system = system(&["tau"], &["x' = y", "y' = -x - 0.1*y - 0.2*x(t - tau)"]);
    assert_eq!(sweeping(&system, &[0.0, 0.0], [0.0, 13.0], |sweep| stability_switches(sweep, Effort::Usual)), Ok(5));
}

#[test]
fn the_threshold_is_where_growth_changes_sign() {
    let system = system(&["p"], &["x' = exp(p)*3*y(t - 2)*(1 - x) - 0.5*x", "y' = exp(p)*x(t - 1)*(1 - y) - 0.1*y"]);
    for (effort, width) in [(Effort::Usual, 1e-4), (Effort::Tight, 1e-7)] {
        let found = sweeping(&system, &[0.0, 0.0], [-25.0, 25.0], |sweep| threshold(sweep, effort)).unwrap();
        assert_holds(found, -0.5 * 60f64.ln(), 1e-15, width);
    }
}

#[test]
fn a_threshold_is_found_above_a_mode_that_stays_neutral() {
    let system = system(&["p"], &["x' = -exp(p)*3*x*y(t - 2)", "y' = exp(p)*3*x*y(t - 2) - 0.5*y", "z' = 0.5*y"]);
    for (effort, width) in [(Effort::Usual, 1e-3), (Effort::Tight, 1e-5)] {
        let found = sweeping(&system, &[1.0, 0.0, 0.0], [-25.0, 25.0], |sweep| threshold(sweep, effort)).unwrap();
        assert_holds(found, -6f64.ln(), 1e-15, width);
    }
}

#[test]
fn a_threshold_may_lie_far_from_the_start() {
    for gain in [1e-8, 1e-3, 1e3, 1e8] {
        let system = system(&["p"], &[&format!("x' = exp(p)*{gain}*x(t - 5)*(1 - x) - x")]);
        let found = sweeping(&system, &[0.0], [-25.0, 25.0], |sweep| threshold(sweep, Effort::Usual));
        assert_holds(found.unwrap(), -f64::ln(gain), 1e-14, 1e-3);
    }
}

#[test]
fn the_first_lyapunov_coefficient_has_its_known_values() {
    let subcritical = ["x' = p*x - 2*y + x*(x^2 + y^2)", "y' = 2*x + p*y + y*(x^2 + y^2)"];
    let cases = [
        (system(&["a"], &NEURONS), 0.807123224967979, &[0.0, 0.0][..], -0.39616, 5e-6),
        (system(&["tau"], &[MACKEY_GLASS]), 0.470819628936, &[1.0], -13.3425166, 5e-8),
        (system(&["p"], &subcritical), 0.0, &[0.0, 0.0], 1.0, 0.0),
    ];
    for (system, at, point, coefficient, rounding) in cases {
        for (effort, share) in [(Effort::Usual, 0.03), (Effort::Tight, 0.003)] {
            let found = first_lyapunov(&rest(&system, &[at], point), effort).unwrap();
            assert_holds(found, coefficient, rounding, share * f64::abs(coefficient));
        }
    }
}

#[test]
fn a_centre_has_a_lyapunov_coefficient_of_no_sign() {
    let system = system(&[], &["x' = x*(1 - y)", "y' = y*(x - 1)"]);
    assert!(first_lyapunov(&rest(&system, &[], &[1.0, 1.0]), Effort::Usual).unwrap().contains(0.0));
}

#[test]
fn an_equilibrium_is_tested_by_starting_on_it() {
    let system = system(&["k"], &["x' = 50*x*(x(t - 1)/k - 1)"]);
    let truth = |x: f64, tolerance| {
        stays_at(&setting(&system, &[0.3]), &[Interval::as_written(x)], tolerance, Effort::Usual).unwrap().truth
    };
    assert_eq!(truth(0.3, None), Truth::True);
    assert_eq!(truth(0.0, None), Truth::True);
    assert_eq!(truth(0.3 + 1e-9, None), Truth::False);
    assert_eq!(truth(0.3001, Some(0.006)), Truth::True);
    assert_eq!(truth(0.3001, Some(0.004)), Truth::False);
}
