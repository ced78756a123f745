use super::*;
use crate::analysis::testing::{MACKEY_GLASS, NEURONS, with_sweep};
use crate::model::testing::system;
use crate::model::{Rest, Setting};
use crate::numeric::Interval;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

fn all(equations: &[&str], point: &[&str], range: [f64; 2]) -> Crossings {
    with_sweep(equations, point, range, |sweep| crossings(sweep, usize::MAX, Effort::Usual))
}

fn switches(equations: &[&str], range: [f64; 2]) -> Answer<usize> {
    with_sweep(equations, &vec!["0"; equations.len()], range, |sweep| stability_switches(sweep, Effort::Usual))
}

#[track_caller]
fn assert_places(crossings: &Crossings, places: &[f64], error: f64) {
    let matches =
        |(found, place): (&Crossing, &f64)| found.at.widen(error).contains(*place) && found.at.width() < 100.0 * error;
    assert!(crossings.stopped.is_none() && crossings.found.len() == places.len(), "{crossings:?} for {places:?}");
    assert!(crossings.found.iter().zip(places).all(matches), "{crossings:?} for {places:?}");
}

/// A pair with the given real part, and frequency 1.
fn pair(real_part: &str) -> [String; 2] {
    [format!("x' = ({real_part})*x - y"), format!("y' = x + ({real_part})*y")]
}

fn of_pair(real_part: &str, range: [f64; 2]) -> Crossings {
    all(&pair(real_part).each_ref().map(String::as_str), &["0"; 2], range)
}

#[test]
fn reference_crossings() {
    let neurons = all(&NEURONS, &["0"; 2], [0.0, 2.0]);
    assert_places(&neurons, &[0.807_123_224_967_979], 1e-11);
    assert!(neurons.found[0].frequency.widen(1e-11).contains(0.781_965_162_120_93));
    let blood = all(&MACKEY_GLASS, &["1"], [0.0, 1.0]);
    assert_places(&blood, &[0.470_819_628_936], 1e-12);
    assert!(blood.found[0].frequency.contains(15f64.sqrt()));
}

#[test]
fn every_pair_counts_and_has_its_speed() {
    let found = all(&["x' = -x(t - p)"], &["0"], [0.0, 100.0]);
    let places: Vec<f64> = (0..16).map(|k| FRAC_PI_2 + TAU * f64::from(k)).collect();
    assert_places(&found, &places, 1e-12);
    for (crossing, delay) in found.found.iter().zip(places) {
        let speed = 1.0 / (1.0 + delay * delay);
        assert!(crossing.speed.contains(speed) && crossing.speed.width() < 1e-6 * speed, "{crossing:?}");
    }
}

#[test]
fn the_sweep_ends_with_the_crossings_wanted() {
    let found = with_sweep(&["x' = -x(t - p)"], &["0"], [0.0, 1e4], |sweep| crossings(sweep, 2, Effort::Usual));
    assert_places(&found, &[FRAC_PI_2, 2.5 * PI], 1e-13);
    assert!(found.searched_to < 4.5 * PI);
}

#[test]
fn narrow_and_shallow_windows_are_found() {
    assert_places(&of_pair("1e-10 - (p - 3)^2", [0.0, 100.0]), &[3.0 - 1e-5, 3.0 + 1e-5], 1e-10);
    assert_places(&of_pair("-1e-10 - (p - 3)^2", [0.0, 100.0]), &[], 0.0);
    assert_places(&of_pair("(p - 1)^3 - 1e-6*(p - 1)", [0.0, 2.0]), &[0.999, 1.0, 1.001], 1e-9);
    let half_width = 1e-4 * (0.1 / (FRAC_PI_2 - 1.5)).ln().sqrt();
    let spike = all(&["x' = -(1.5 + 0.1*exp(-((p - 7)/1e-4)^2))*x(t - 1)"], &["0"], [0.0, 20.0]);
    assert_places(&spike, &[7.0 - half_width, 7.0 + half_width], 1e-13);
}

/// The delays up to `longest` at which `s^2 + a s + b + c exp(-s tau)` has an imaginary root.
fn oscillator_delays(a: f64, b: f64, c: f64, longest: f64) -> Vec<f64> {
    let middle = b - 0.5 * a * a;
    let squares = [-1.0, 1.0].map(|sign| middle + sign * (middle * middle - b * b + c * c).sqrt());
    let family = |w: f64| {
        let first = (a * w / c).atan2((w * w - b) / c).rem_euclid(TAU);
        (0..).map(move |k| (first + TAU * f64::from(k)) / w).take_while(move |delay| *delay < longest)
    };
    let mut delays: Vec<f64> =
        squares.into_iter().filter(|square| *square > 0.0).map(f64::sqrt).flat_map(family).collect();
    delays.sort_by(f64::total_cmp);
    delays
}

#[test]
fn random_oscillators_match_their_closed_form() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..60 {
        let mut size = |low: f64, high: f64| 10f64.powf(low + (high - low) * random.f64());
        let (b, damping, excess, turns) = (size(-2.0, 3.0), size(-2.0, 0.0), size(-7.0, 0.5), size(0.0, 1.2));
        let (a, longest) = (damping * b.sqrt(), turns * TAU / b.sqrt());
        let c = a * (b - 0.25 * a * a).sqrt() * if round % 5 == 0 { 1.0 - 0.1 * excess } else { 1.0 + excess };
        let equations = ["x' = y", &format!("y' = -{a}*y - {b}*x - {c}*x(t - p)"), "z' = x - 1e-4*z"];
        assert_places(
            &all(&equations, &["0"; 3], [0.0, longest]),
            &oscillator_delays(a, b, c, longest),
            1e-8 * longest,
        );
    }
}

#[test]
fn the_equilibrium_may_follow_the_delay_and_cease() {
    // The slope at the equilibrium is -2 sqrt(4 - p), so a pair is on the axis where 2 p sqrt(4 - p) = pi/2.
    let found = all(&["x' = 4 - p - x(t - p)^2"], &["sqrt(4 - p)"], [-1.0, 9.0]);
    assert!(found.stopped.is_none() && found.found.len() == 2 && found.searched_to == 9.0, "{found:?}");
    assert!(found.found.iter().all(|c| (2.0 * c.at.mid() * (4.0 - c.at.mid()).sqrt() - FRAC_PI_2).abs() < 1e-11));
    assert!(found.found[0].speed.lo > 0.0 && found.found[1].speed.hi < 0.0);
}

#[test]
fn a_solved_branch_is_swept_from_its_fold() {
    let system = system(&["p"], &["x' = p - x(t - 1)^2"]);
    let rest_at = |p: Interval| {
        let setting = Setting { system: &system, parameters: vec![p] };
        let point = setting.continue_from(&[1.0], &[1.0])?;
        Rest::new(setting, point)
    };
    let found = crossings(&Sweep { range: Interval::new(-1.0, 3.0), rest_at: &rest_at }, 5, Effort::Usual);
    assert_places(&found, &[PI * PI / 16.0], 1e-13);
}

#[test]
fn real_roots_are_no_hopf_points() {
    assert_places(&all(&["x' = -x + p*x(t - 1)"], &["0"], [0.0, 2.0]), &[], 0.0);
    let conserved = all(&["x' = y(t - p) - x(t - p)", "y' = x(t - p) - y(t - p)"], &["0"; 2], [0.0, 2.0]);
    let drifting = all(&["x' = y", "y' = -0.1*y + p*(x - x(t - 1))"], &["0"; 2], [-1.0, 4.0]);
    assert_places(&drifting, &[], 0.0);
    assert_places(&conserved, &[PI / 4.0], 1e-13);
    assert_places(&all(&["x' = -1e5*x + 9e4*x(t - p)"], &["0"], [0.0, 50.0]), &[], 0.0);
}

#[test]
fn pairs_that_cross_together_count_once() {
    assert_places(&all(&["x' = -x(t - p)", "y' = x - y(t - p)"], &["0"; 2], [0.0, 3.0]), &[FRAC_PI_2], 1e-13);
    let symmetric = ["x' = y(t - p) + z(t - p)", "y' = x(t - p) + z(t - p)", "z' = x(t - p) + y(t - p)"];
    assert_places(&all(&symmetric, &["0"; 3], [0.0, 2.0]), &[FRAC_PI_2], 1e-12);
}

#[test]
fn a_crossing_at_an_end_or_a_round_value_counts() {
    for range in [[0.0, 1.0], [-1.0, 0.0], [-1.0, 1.0]] {
        assert_places(&of_pair("p", range), &[0.0], 1e-14);
    }
}

#[test]
fn doubt_stops_the_sweep() {
    for real_part in ["-(p - 1)^2", "0*p", "if(p < 1, -1, 1)"] {
        let found = of_pair(real_part, [0.0, 2.0]);
        assert!(
            found.found.is_empty() && found.stopped.is_some() && found.searched_to <= 1.0,
            "{real_part}: {found:?}"
        );
    }
    assert_eq!(all(&["x' = 1 + p - x(t - p)"], &["1"], [0.0, 2.0]).stopped, Some(Undecided::NOT_AT_REST));
    assert!(all(&["x' = p - x^2"], &["sqrt(p)"], [-2.0, -1.0]).stopped.is_some());
}

#[test]
fn switches_are_changes_of_stability_alone() {
    assert_eq!(switches(&["x' = -x(t - p)"], [0.0, 20.0]), Ok(1));
    assert_eq!(switches(&["x' = -x + p*x(t - 1)"], [-3.0, 3.0]), Ok(2));
    assert_eq!(switches(&["x' = (1e-8 - (p - 1)^2)*x"], [0.0, 3.0]), Ok(2));
    // Crossings alternate, out and back, until two of the faster family come in a row.
    let (equations, delays) = (["x' = y", "y' = -0.1*y - x - 0.3*x(t - p)"], oscillator_delays(0.1, 1.0, 0.3, 40.0));
    let is_outward =
        |delay: &f64| ((delay - delays[0]) * (0.995 + 0.080_025f64.sqrt()).sqrt() / 2.0).sin().abs() < 1e-9;
    let alternating = delays.iter().enumerate().take_while(|(k, delay)| is_outward(delay) == (k % 2 == 0)).count();
    assert!(alternating >= 5);
    assert_eq!(switches(&equations, [0.0, 40.0]), Ok(alternating));
}

#[test]
fn the_number_of_stations_is_on_record() {
    let stations = |equations: &[&str], point: &[&str], range| {
        with_sweep(equations, point, range, |sweep| {
            let mut march = March::new(sweep, Effort::Usual, false);
            march.run(|_| false).map(|()| march.stations)
        })
    };
    let counts = [stations(&NEURONS, &["0"; 2], [0.0, 2.0]), stations(&MACKEY_GLASS, &["1"], [0.0, 5.0])];
    assert_eq!(counts, [Ok(53), Ok(145)]);
}
