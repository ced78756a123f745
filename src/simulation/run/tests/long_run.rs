use super::*;
use crate::model::Truth;
use crate::simulation::Side;
use std::f64::consts::{PI, TAU};

fn intervals(point: &[f64]) -> Vec<Interval> {
    point.iter().copied().map(Interval::as_written).collect()
}

#[track_caller]
fn assert_converges(equations: &[&str], history: &[f64], point: &[f64], allowed: impl std::ops::RangeBounds<Truth>) {
    for effort in EFFORTS {
        let belief = run(equations, history, effort, |run| run.converges(&intervals(point))).unwrap();
        assert!(allowed.contains(&belief.truth), "{equations:?} at {effort:?}: {belief:?}");
    }
}

const YES: std::ops::RangeFrom<Truth> = Truth::True..;
const NO: std::ops::RangeToInclusive<Truth> = ..=Truth::False;

fn lorenz(rho: f64) -> [String; 3] {
    ["x' = 10*(y - x)".into(), format!("y' = x*({rho} - z) - y"), "z' = x*y - 8*z/3".into()]
}

#[test]
fn a_solution_tends_to_its_attractor_and_to_no_other() {
    let bistable = ["x' = x*(1 - x)*(x(t - 1) - 0.3)"];
    assert_converges(&bistable, &[0.31], &[1.0], YES);
    assert_converges(&bistable, &[0.29], &[0.0], YES);
    assert_converges(&bistable, &[0.29], &[1.0], NO);
    assert_converges(&bistable, &[0.31], &[1.0001], NO);
}

#[test]
fn a_long_stay_near_a_saddle_is_no_arrival() {
    let invasion = ["x' = x*(1 - x - y)", "y' = 0.01*y*(1.5 - x - y)"];
    assert_converges(&invasion, &[0.5, 1e-30], &[1.0, 0.0], NO);
    assert_converges(&invasion, &[0.5, 1e-30], &[0.0, 1.5], YES);
    assert_converges(&["x' = y", "y' = x - x^3 - 1.5*y"], &[1e-3, -2e-3 + 1e-12], &[0.0, 0.0], ..=Truth::Unknown);
}

#[test]
fn rounding_does_not_count_as_leaving_an_unstable_equilibrium() {
    assert_converges(&["x' = 20*(3*x - 0.9)*(1 - x^2)"], &[0.3], &[0.3], Truth::LikelyTrue..);
}

#[test]
fn a_forcing_drives_a_solution_off_the_point_that_it_starts_on() {
    assert_converges(&["x' = sin(t) - x"], &[0.0], &[0.0], NO);
    assert_converges(&["x' = (20 + sin(t))*(3*x - 0.9)*(1 - x^2)"], &[0.3], &[0.3], Truth::LikelyTrue..);
}

#[test]
fn a_species_that_is_absent_cannot_invade() {
    assert_converges(&["x' = x*(1 - x - y)", "y' = 0.01*y*(1.5 - x - y)"], &[0.5, 0.0], &[1.0, 0.0], YES);
}

#[test]
fn a_tiny_limit_is_not_zero_and_a_tiny_seed_does_not_escape() {
    assert_converges(&["x' = -x + 2e-9*x/(1e-9 + x)"], &[1.0], &[0.0], NO);
    assert_converges(&["x' = x*(1 - x/1e9)"], &[1e-9], &[1e9], YES);
}

#[test]
fn slow_convergence_is_never_false() {
    assert_converges(&["x' = -x(t - 1)^3"], &[0.5], &[0.0], Truth::LikelyTrue..);
    assert_converges(&["x' = -x^2"], &[1.0], &[0.0], Truth::LikelyTrue..);
    assert_converges(&["x' = 1 - x", "y' = -1e-9*y"], &[0.0, 1.0], &[1.0, 0.0], Truth::LikelyTrue..);
    assert_converges(&["x' = -1.5707*x(t - 1)"], &[1.0], &[0.0], Truth::Unknown..);
    assert_converges(&["x' = y", "y' = -x - 1e-12*y"], &[1.0, 0.0], &[0.0, 0.0], Truth::LikelyFalse..);
    assert_converges(
        &["x' = -y - x*(x^2 + y^2)", "y' = x - y*(x^2 + y^2)"],
        &[0.01, 0.0],
        &[0.0, 0.0],
        Truth::Unknown..,
    );
}

#[test]
fn thousands_of_delays_are_waited_for() {
    assert_converges(&["x' = 1.565*x*(1 - x(t - 1))"], &[0.5], &[1.0], YES);
    assert_converges(&["x' = 1.58*x*(1 - x(t - 1))"], &[0.5], &[1.0], NO);
}

#[test]
fn a_conserved_total_does_not_hinder_a_limit() {
    assert_converges(&["x' = y - 3*x", "y' = 3*x - y"], &[1.0, 0.0], &[0.25, 0.75], YES);
    // The final size of an epidemic: x = 0.99*exp(-2*(1 - x)).
    let epidemic = ["x' = -2*x*y", "y' = 2*x*y - y"];
    assert_converges(&epidemic, &[0.99, 0.01], &[1.0, 0.0], NO);
    let left = run(&epidemic, &[0.99, 0.01], Effort::Usual, |run| probing(&["x"], 1, |x| run.limit(x, Side::Least)));
    let left = left.unwrap();
    assert_holds(left, (0..200).fold(0.0, |x: f64, _| 0.99 * (-2.0 * (1.0 - x)).exp()), 0.0, 1e-6);
}

#[test]
fn cycles_chaos_and_escape_are_no_convergence() {
    assert_converges(&[MACKEY_GLASS], &[0.5], &[1.0], NO);
    assert_converges(&[CHAOTIC], &[0.5], &[1.0], NO);
    assert_converges(&["x' = x^2"], &[1.0], &[0.0], NO);
    assert_converges(&["x' = -2*x(t - 1)"], &[1.0], &[0.0], NO);
    assert_converges(&["x' = sin(t) - x"], &[1.0], &[0.0], NO);
}

#[test]
fn stiff_and_switching_cycles_are_found() {
    let relaxation = ["x' = y", "y' = 1000*(1 - x^2)*y - x"];
    assert_converges(&relaxation, &[2.0, 0.0], &[0.0, 0.0], NO);
    let relay = ["x' = if(x(t - 1) > 0, -1, 1)"];
    assert_converges(&relay, &[0.5], &[0.0], NO);
    assert_holds(run(&relay, &[0.5], Effort::Usual, |run| run.period(0)).unwrap(), 4.0, 0.0, 1e-5);
}

#[test]
fn a_dip_below_the_smallest_number_is_no_extinction() {
    assert_converges(&["x' = 9*x*(1 - x(t - 1))"], &[0.5], &[0.0], ..=Truth::Unknown);
}

#[test]
fn chaos_beside_a_stable_state_may_be_a_transient() {
    let (equations, side) = (lorenz(25.0 - 0.5), (8.0 * 23.5 / 3.0f64).sqrt());
    let point = [Interval::around(side, 1e-14), Interval::around(side, 1e-14), Interval::point(23.5)];
    let equations = equations.each_ref().map(String::as_str);
    let belief = run(&equations, &[1.0, 1.0, 1.0], Effort::Usual, |run| run.converges(&point)).unwrap();
    assert_eq!(belief.truth, Truth::LikelyFalse);
}

#[test]
fn a_forcing_is_followed_to_its_end() {
    assert_converges(&["x' = exp(-t) - x"], &[1.0], &[0.0], Truth::LikelyTrue..);
    assert_converges(&["x' = if(t > 3000, 2, 1) - x"], &[0.0], &[2.0], YES);
    assert_converges(&["x' = if(t < 3000, sin(t), 1) - x"], &[0.0], &[1.0], YES);
}

#[test]
fn a_cycle_has_its_known_period_and_span() {
    for (effort, width) in [(Effort::Usual, 1e-4), (Effort::Tight, 1e-6)] {
        run(&[MACKEY_GLASS], &[0.5], effort, |run| {
            assert_holds(run.period(0).unwrap(), 3.11654, 5e-6, width);
            assert_holds(probing(&["x"], 1, |x| run.limit(x, Side::Least)).unwrap(), 0.67206, 5e-6, width);
            assert_holds(probing(&["x"], 1, |x| run.limit(x, Side::Greatest)).unwrap(), 1.21137, 5e-6, width);
        });
    }
}

#[test]
fn a_slowly_reached_cycle_is_enclosed() {
    let equations = ["x' = 0.001*x - y - x*(x^2 + y^2)", "y' = x + 0.001*y - y*(x^2 + y^2)", "z' = x^2 - z"];
    for effort in EFFORTS {
        run(&equations, &[0.1, 0.0, 0.0], effort, |run| {
            assert_holds(probing(&["x"], 1, |x| run.limit(x, Side::Greatest)).unwrap(), 0.001f64.sqrt(), 0.0, 1e-3);
            assert_holds(run.period(0).unwrap(), TAU, 0.0, 0.1);
            assert_holds(run.period(2).unwrap(), PI, 0.0, 0.1);
        });
    }
}

#[test]
fn a_doubled_period_is_told_from_a_single_one() {
    let period = |c: f64| {
        let rossler = ["x' = -y - z", "y' = x + 0.1*y", &format!("z' = 0.1 + z*(x - {c})")];
        run(&rossler, &[1.0, 1.0, 0.0], Effort::Tight, |run| run.period(0)).unwrap().mid()
    };
    assert_eq!([4.0, 5.2, 6.0, 8.5].map(|c| (period(c) / 6.0).round()), [1.0, 1.0, 2.0, 4.0]);
}

#[test]
fn a_slow_spiral_has_no_period_and_no_false_limit() {
    run(&["x' = y", "y' = -x - 0.00001*y"], &[1.0, 0.0], Effort::Usual, |run| {
        assert!(run.period(0).is_err() && probing(&["x"], 1, |x| run.limit(x, Side::Greatest)).is_err());
    });
}

#[test]
fn a_closed_orbit_of_a_conservative_system_has_a_period() {
    let period = run(&["x' = y", "y' = -sin(x)"], &[1.0, 0.0], Effort::Usual, |run| run.period(0));
    // Four times the complete elliptic integral of modulus sin(1/2).
    assert_holds(period.unwrap(), 6.69997566437, 5e-12, 1e-4);
}

#[test]
fn the_decay_rate_is_that_of_the_slowest_mode() {
    let rate = |equations: &[&str], history: &[f64], point: &[f64]| {
        run(equations, history, Effort::Usual, |run| run.decay_rate(&intervals(point)))
    };
    assert_holds(rate(&["x' = x*(1 - x(t - 1))"], &[1.2], &[1.0]).unwrap(), 0.3181315052, 5e-11, 1e-4);
    assert_holds(rate(&["x' = -x", "y' = -0.1*y"], &[1.0, 0.0], &[0.0, 0.0]).unwrap(), 1.0, 0.0, 1e-4);
    assert_holds(rate(&["x' = y - 3*x", "y' = 3*x - y"], &[1.0, 0.0], &[0.25, 0.75]).unwrap(), 4.0, 0.0, 4.0);
    // This history lies in the quicker of two modes.
    assert!(rate(&["x' = -2*x - y", "y' = -x - 2*y"], &[1.0, 1.0], &[0.0, 0.0]).unwrap().contains(3.0));
    assert!(rate(&[MACKEY_GLASS], &[0.5], &[1.0]).is_err());
}

#[test]
fn a_state_that_underflows_in_each_period_has_no_limit_of_zero() {
    let bursts = ["x' = x*(y - x)", "y' = 1e-4*z", "z' = -1e-4*y"];
    let limit =
        run(&bursts, &[1.0, 0.0, -1.0], Effort::Usual, |run| probing(&["x"], 1, |x| run.limit(x, Side::Greatest)));
    assert!(limit.is_err(), "{limit:?}");
}

#[test]
fn seasons_of_growth_do_not_bring_back_a_state_that_decays_over_the_year() {
    let converges = |share: &str, allowed| {
        let seasonal = [share, "y' = x - 0.02*y", "z' = 1e-4*(1 - z)"];
        assert_converges(&seasonal, &[0.5, 0.0, 0.0], &[0.0, 0.0, 1.0], allowed);
    };
    converges("x' = (-sin(t/50) - 0.1)*x*(1 - x)", Truth::LikelyTrue..);
    // With the good season first, x comes within exp(-84) of 1, and rounding loses the time of its return.
    converges("x' = (sin(t/50) - 0.1)*x*(1 - x)", Truth::Unknown..);
}

#[test]
fn a_deep_trough_keeps_its_digits_unless_it_is_still_deepening() {
    let trough = |equations: &[&str], history: &[f64]| {
        run(equations, history, Effort::Tight, |run| probing(&["x"], 1, |x| run.limit(x, Side::Least))).unwrap()
    };
    // Here x = exp(40*(cos(t) - 1)).
    let depth = (-80f64).exp();
    assert_holds(trough(&["x' = -40*sin(t)*x"], &[1.0]), depth, 0.0, 1e-2 * depth);
    assert!(trough(&["x' = -sin(t) - 0.1*(x - 1 - cos(t))"], &[3.0]).contains(0.0));
}

#[test]
fn a_share_that_rounds_to_one_is_not_taken_to_stay_there_once_that_repels() {
    for later in ["-1", "-0.01"] {
        let turning = format!("x' = x*(1 - x)*if(t < 200, 1, {later})");
        assert_converges(&[&turning], &[0.5], &[1.0], ..=Truth::Unknown);
        assert_converges(&[&turning], &[0.5], &[0.0], Truth::Unknown..);
    }
    assert_converges(&["x' = x*(1 - x)*if(t < 2000, -1, 0.01)"], &[0.5], &[0.0], ..=Truth::Unknown);
    assert_converges(&["x' = x*(1 - x)*(0.5 + sin(t))"], &[0.5], &[1.0], Truth::LikelyTrue..);
}

#[test]
fn a_rest_that_has_turned_unstable_within_rounding_is_no_answer() {
    assert_converges(&["x' = x*(1 - if(t < 3000, x, x(t - 2)))"], &[0.5], &[1.0], ..=Truth::Unknown);
    assert_converges(&["x' = -if(t < 3000, x, x(t - 2))"], &[1.0], &[0.0], ..=Truth::Unknown);
    assert_converges(&["x' = x*(1 - if(t < 3000, x, x(t - 1)))"], &[0.5], &[1.0], YES);
    let late = |limit: &str| {
        let equations = ["x' = y*x*(1 - x(t - 1))", &format!("y' = 1e-4*({limit} - y)")];
        run(&equations, &[0.5, 0.5], Effort::Usual, |run| run.value(0, 90_000.0))
    };
    assert!(late("2").is_err());
    assert_holds(late("1.5").unwrap(), 1.0, 0.0, 1e-7);
}

#[test]
fn a_rest_that_has_turned_barely_unstable_is_no_answer() {
    // Both rests are stable for delays below pi/2.
    for date in [1000, 10_000] {
        let decay = |delay: f64| format!("x' = -if(t < {date}, x, x(t - {delay}))");
        let logistic = |delay: f64| format!("x' = x*(1 - if(t < {date}, x, x(t - {delay})))");
        for delay in [1.575, 1.6] {
            assert_converges(&[&decay(delay)], &[1.0], &[0.0], ..=Truth::Unknown);
            assert_converges(&[&logistic(delay)], &[0.5], &[1.0], ..=Truth::Unknown);
        }
        assert_converges(&[&decay(1.55)], &[1.0], &[0.0], YES);
        assert_converges(&[&logistic(1.55)], &[0.5], &[1.0], YES);
    }
}

#[test]
fn a_cycle_is_not_measured_before_a_date_that_the_equations_name() {
    let period = run(&["x' = if(t < 2000, sin(t), sin(3*t)) - x"], &[0.0], Effort::Tight, |run| run.period(0));
    assert_holds(period.unwrap(), TAU / 3.0, 0.0, 1e-4);
}

#[test]
fn a_limit_allows_for_the_last_bits_of_the_state_that_feeds_it() {
    let fed = |[rate, level, unit, pace]: [f64; 4], beside: &str| {
        let excess = format!("u/{unit} - {level}");
        let [x, u] = [format!("x' = {pace}*({excess} - x)"), format!("u' = {rate}*({level} - u/{unit})")];
        [x, "y' = x - y".into(), format!("z' = 1e-11 + {excess} - z"), u, format!("p' = {beside}")]
    };
    let history = [1.0, 1.0, 1.0, 0.1, 0.5];
    let mut random = fastrand::Rng::with_seed(1);
    let mut draw = || [(); 4].map(|()| f64::from(random.u32(30..300)) / 100.0);
    for numbers in std::iter::repeat_with(&mut draw).take(40).chain([[2.39, 2.89, 0.68, 2.57]]) {
        let point = [0.0, 0.0, 1e-11, numbers[1] * numbers[2], 1.0];
        assert_converges(&fed(numbers, "1 - p").each_ref().map(String::as_str), &history, &point, YES);
    }
    for beside in ["p*(1 - p(t - 2))", "sin(t) - p", "0.2*p(t - 17)/(1 + p(t - 17)^10) - 0.1*p"] {
        let equations = fed(draw(), beside);
        run(&equations.each_ref().map(String::as_str), &history, Effort::Usual, |run| {
            for (state, truth) in [("x", 0.0), ("y", 0.0), ("z", 1e-11)] {
                assert_holds(probing(&[state], 3, |x| run.limit(x, Side::Least)).unwrap(), truth, 0.0, 1e-10);
            }
        });
    }
}

#[test]
fn a_slow_drift_beside_chaos_is_no_limit() {
    let greatest = |drift: &str| {
        let equations = [CHAOTIC, drift];
        run(&equations, &[0.5, 1.0], Effort::Usual, |run| probing(&["y"], 2, |y| run.limit(y, Side::Greatest)))
    };
    assert!(greatest("y' = -1e-12*y").is_err());
    assert!(greatest("y' = 1e-7*(x - 0.7)").is_err());
    assert_holds(greatest("y' = 2 - y").unwrap(), 2.0, 0.0, 1e-5);
}
