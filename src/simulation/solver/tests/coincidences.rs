//! Switches that fall on, or next to, a breakpoint, another switch or the start.

use super::*;

const TOLERANCES: [f64; 6] = [1e-4, 1e-7, 1e-10, 1e-11, 1e-12, 1e-13];
/// A state that makes the steps implicit.
const STIFF: &str = "z' = 1e5*(1 - z)";

/// Zero, and distances of either sign from one rounding upwards.
fn nudges() -> impl Iterator<Item = f64> {
    [2e-16, 1e-15, 7e-15, 4e-14, 2e-13, 1e-12, 3e-11, 1e-9, 1e-6].into_iter().flat_map(|x| [x, -x]).chain([0.0])
}

/// The wave of slope 1 that falls through zero at time 0.
fn triangle(time: f64, height: f64) -> f64 {
    ((time + height).rem_euclid(4.0 * height) - 2.0 * height).abs() - height
}

/// Compares the first state with `exact`, in explicit and in implicit steps. Each switch may add `rounding`.
#[track_caller]
fn check(equations: &[&str], history: &[&str], end: f64, rounding: f64, exact: impl Fn(f64) -> f64) {
    for is_stiff in [false, true] {
        let count = equations.len() + usize::from(is_stiff);
        let system = system(&[], &[equations, &[STIFF]].concat()[..count]);
        let problem = with_history(&system, &[history, &["0.5"]].concat()[..count]);
        for tolerance in TOLERANCES {
            let mut solver = Solver::new(&problem, options(tolerance)).unwrap();
            let outcome = solver.advance_to(end);
            let error = worst(&solver, 0, |time, x| (x - exact(time)) / exact(time).abs().max(1.0));
            assert!(
                outcome.is_ok() && error <= 3.0 * tolerance + rounding,
                "{equations:?} from {history:?}, stiff {is_stiff}, at {tolerance:e}: {outcome:?} at {}, {error:e}, {:?}",
                solver.time(),
                solver.work()
            );
        }
    }
}

/// What rounding the time of each switch adds up to, if each is late by 8 roundings and so delays the wave by 16.
fn drift(switches: f64, end: f64) -> f64 {
    switches * 16.0 * f64::EPSILON * end
}

#[test]
fn a_relay_switches_on_the_echoes_of_its_history() {
    for nudge in nudges() {
        let history = format!("if(t < -0.5, 1, {})", 0.5 + nudge);
        let exact = |t| triangle(t - 0.5 - nudge, 1.0);
        check(&["x' = if(x(t - 1) < 0, 1, -1)"], &[&history], 40.0, drift(20.0, 40.0), exact);
    }
}

#[test]
fn relays_keep_their_waves_for_hundreds_of_periods() {
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..24 {
        let delay = if case < 12 { [1.0, 0.1, 0.3, 7.0][case % 4] } else { 0.05 + 5.0 * random.f64() };
        let start = delay * [1.0, 0.5, 2.0, random.f64()][case / 3 % 4];
        let corner = delay * [0.5, 0.25, random.f64()][case % 3];
        let equation = format!("x' = if(x(t - {delay}) {} 0, 1, -1)", ["<", "<="][case % 2]);
        let (history, end) = (format!("if(t < -{corner}, 1, {start})"), 1200.0 * delay);
        let exact = |t| if t < start { start - t } else { triangle(t - start, delay) };
        check(&[&equation], &[&history], end, drift(600.0, end), exact);
    }
}

#[test]
fn a_threshold_far_from_zero_blurs_its_switches() {
    for level in [1.0, 100.0, 1e4] {
        for nudge in nudges() {
            let (equation, start) = (format!("x' = if(x(t - 1) < {level}, 1, -1)"), level + 1.0 + nudge);
            let exact = |t| if t < 1.0 { start - t } else { level + triangle(t - (start - level), 1.0) };
            check(&[&equation], &[&start.to_string()], 40.0, drift(20.0, 40.0), exact);
        }
    }
}

#[test]
fn two_relays_switch_together() {
    let equations = ["x' = if(x(t - 1) < 0, 1, -1)", "y' = if(y(t - 1) < 0, 1, -1)"];
    for nudge in nudges() {
        let start = 0.7 + nudge;
        check(&equations, &[&start.to_string(), "0.7"], 100.0, drift(50.0, 100.0), |t| triangle(t - start, 1.0));
    }
}

#[test]
fn a_switch_falls_next_to_the_start() {
    for nudge in nudges() {
        let (late, start) = (nudge.max(0.0), (1.0 - nudge).to_string());
        check(&["x' = if(x > 1, 3, 1)"], &[&start], 2.0, 1e-14, |t| 1.0 - nudge + t + 2.0 * (t - late).max(0.0));
        check(&["x' = if(x > 0, 3, 1)"], &[&(-nudge).to_string()], 2.0, 1e-14, |t| {
            t - nudge + 2.0 * (t - late).max(0.0)
        });
        check(&[&format!("x' = if(t > {nudge}, 1, 0)")], &["1"], 2.0, 1e-14, |t| 1.0 + (t - late).max(0.0));
        let history = format!("t + 1 - {nudge}");
        check(&["x' = if(x(t - 1) > 0, 1, 0)"], &[&history], 2.0, 1e-14, |t| 1.0 - nudge + (t - late).max(0.0));
    }
}

#[test]
fn a_switch_of_the_time_or_the_state_falls_next_to_a_breakpoint() {
    for nudge in nudges() {
        let moment = 2.0 + nudge;
        for condition in ["t", "y"] {
            let equations = [&format!("x' = if({condition} < {moment}, 1, -1)"), "y' = if(y(t - 1) < 100, 1, 0)"];
            check(&equations, &["0", "0"], 5.0, drift(2.0, 5.0), |t| moment - (t - moment).abs());
        }
    }
}

#[test]
fn kinks_fall_on_the_switches_of_a_relay() {
    // The integral of the wave's size from one of its zeros.
    let area = |t: f64| {
        let (halves, rest) = ((t / 2.0).floor(), t.rem_euclid(2.0));
        halves + if rest < 1.0 { 0.5 * rest * rest } else { 1.0 - 0.5 * (2.0 - rest).powi(2) }
    };
    for size in ["abs(y(t - 1))", "max(y(t - 1), -y(t - 1))", "max(y(t - 1), 0) - min(y(t - 1), 0)"] {
        for nudge in nudges() {
            let equations = [&format!("x' = {size}"), "y' = if(y(t - 1) < 0, 1, -1)"];
            let exact = |t: f64| match t - 2.0 - nudge {
                since @ 0.0.. => 0.5 * (2.0 + nudge).powi(2) + area(since),
                _ => (2.0 + nudge - 0.5 * t) * t,
            };
            check(&equations, &["0", &format!("1 + {nudge} - t")], 40.0, drift(20.0, 40.0), exact);
        }
    }
}

#[test]
fn a_damped_relay_keeps_its_cycle() {
    for delay in [0.1, 1.0, 2f64.ln(), 3.7f64] {
        // From a peak the state decays towards -1, through zero, and turns one delay later.
        let peak = 1.0 - (-delay).exp();
        let half = delay + peak.ln_1p();
        let exact = |t: f64| {
            let turns = (t / half).floor();
            (-1f64).powf(turns) * ((1.0 + peak) * (turns * half - t).exp() - 1.0)
        };
        let (equation, end) = (format!("x' = if(x(t - {delay}) > 0, -1, 1) - x"), 20.0 * half);
        check(&[&equation], &[&peak.to_string()], end, drift(20.0, end), exact);
    }
}
