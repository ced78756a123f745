use super::*;
use crate::model::{Answer, Truth};

/// Whether `low relation high` for all time. Both efforts must agree.
#[track_caller]
fn always(equations: &[&str], history: &[f64], [low, relation, high]: [&str; 3]) -> Answer<Truth> {
    let outputs = [&format!("({high}) - ({low})")[..], &format!("{low} {relation} {high}")];
    let [usual, tight] = EFFORTS.map(|effort| {
        run(equations, history, effort, |run| probing(&outputs, history.len(), |probe| run.always(probe)))
    });
    let truths = [&usual, &tight].map(|belief| belief.clone().map(|belief| belief.truth));
    assert_eq!(truths[0].clone().ok(), truths[1].clone().ok(), "{usual:?} {tight:?}");
    truths[0].clone()
}

#[test]
fn a_decay_to_the_boundary_is_no_violation() {
    assert_eq!(always(&["x' = -x + 0.5*x(t - 1)"], &[1.0], ["0", "<", "x"]), Ok(Truth::True));
    assert_eq!(always(&["x' = -50*x", "y' = 0.1*(1 - y)"], &[1.0, 0.0], ["0", "<", "x"]), Ok(Truth::True));
    assert_eq!(always(&["x' = x*(1 - x)"], &[0.1], ["x", "<", "1"]), Ok(Truth::True));
}

#[test]
fn rounding_in_the_right_hand_side_is_no_violation() {
    let equations = ["x' = 0.3 - 0.1 - 0.2*z - x", "y' = x - y", "z' = 0"];
    assert_eq!(always(&equations, &[1.0, 1.0, 1.0], ["0", "<", "y"]), Ok(Truth::True));
}

#[test]
fn a_state_far_smaller_than_another_is_judged_on_its_own_scale() {
    assert_eq!(always(&["x' = -x(t - 1)", "y' = 1e15 - y"], &[1e-3, 0.0], ["0", "<", "x"]), Ok(Truth::False));
}

#[test]
fn equality_at_the_start_is_no_violation() {
    assert_eq!(always(&["x' = 1 - x"], &[0.0], ["0", "<", "x"]), Ok(Truth::True));
    assert_eq!(always(&["x' = -x"], &[0.1], ["x", "<=", "0.1"]), Ok(Truth::True));
    assert_eq!(always(&["x' = -x"], &[0.1], ["x", "<=", "0.1*exp(-t)"]), Ok(Truth::True));
}

#[test]
fn a_state_that_stays_zero_is_not_called_positive() {
    assert_eq!(always(&["x' = x*(1 - x)"], &[0.0], ["0", "<", "x"]), Ok(Truth::LikelyFalse));
    assert_eq!(always(&["x' = x*(1 - x)"], &[0.0], ["0", "<=", "x"]), Ok(Truth::True));
}

#[test]
fn a_brief_or_tiny_violation_is_found() {
    assert_eq!(always(&["x' = y", "y' = -x"], &[0.0, 1.0], ["x", "<", "0.99999"]), Ok(Truth::False));
    // The first change of sign comes after a decay by eleven orders.
    assert_eq!(always(&["x' = -0.37*x(t - 1)"], &[1.0], ["0", "<", "x"]), Ok(Truth::False));
    assert_eq!(always(&["x' = -0.36*x(t - 1)"], &[1.0], ["0", "<", "x"]), Ok(Truth::True));
}

#[test]
fn a_late_violation_is_waited_for() {
    assert_eq!(
        always(&["x' = 1 - x(t - 1)", "y' = 0.004*y*(1 - y)"], &[0.0, 1e-9], ["y", "<", "0.9"]),
        Ok(Truth::False)
    );
    assert_eq!(always(&["x' = if(t > 5000, 2, 1) - x"], &[0.0], ["x", "<", "1.5"]), Ok(Truth::False));
    assert_eq!(always(&["x' = 1 - x"], &[0.0], ["x", "<", "5*exp(-t/1000000)"]), Ok(Truth::False));
}

#[test]
fn an_envelope_must_decay_no_faster_than_the_solution() {
    let under = |bound| always(&["x' = -x"], &[1.0], ["x", "<=", bound]).unwrap();
    assert_eq!(under("2*exp(-0.99*t)"), Truth::True);
    assert_eq!(under("2*exp(-1.01*t)"), Truth::False);
    assert!(under("9*exp(-1.001*t)") < Truth::LikelyTrue);
}

#[test]
fn a_condition_may_look_back_further_than_the_model_does() {
    let falls_by = |factor: &str| {
        let outputs = [&format!("if(t < 30, 1, {factor}*y - x)")[..], &format!("t < 30 or x <= {factor}*y")];
        probing(&outputs, 2, |probe| {
            let reads = vec![Read { state: 0, lag: 0.0 }, Read { state: 0, lag: 30.0 }];
            run(&["x' = -x"], &[1.0], Effort::Usual, |run| run.always(&Probe { reads, ..probe.clone() }))
        })
    };
    assert!(falls_by("exp(-29.99)").unwrap().truth >= Truth::LikelyTrue);
    assert_eq!(falls_by("exp(-30.01)").unwrap().truth, Truth::False);
}

#[test]
fn bounds_on_a_cycle_are_decided() {
    let circle = ["x' = 0.05*x*(1 - x^2 - y^2) - y", "y' = 0.05*y*(1 - x^2 - y^2) + x"];
    assert_eq!(always(&circle, &[0.01, 0.0], ["x", "<", "1.0001"]), Ok(Truth::True));
    assert_eq!(always(&circle, &[0.01, 0.0], ["x", "<", "0.9999"]), Ok(Truth::False));
}

#[test]
fn a_solution_that_never_settles_gives_no_firm_yes() {
    assert_eq!(always(&[CHAOTIC], &[0.5], ["0", "<", "x"]), Ok(Truth::LikelyTrue));
    assert_eq!(always(&["x' = x"], &[1.0], ["0", "<", "x"]), Ok(Truth::LikelyTrue));
}

#[test]
fn a_violation_before_a_blow_up_counts_and_a_failure_does_not() {
    assert_eq!(always(&["x' = x^2"], &[1.0], ["x", "<", "100"]), Ok(Truth::False));
    assert!(always(&["x' = -1", "y' = log(x)"], &[1.0, 0.0], ["x", "<", "2"]).is_err());
    assert!(always(&["x' = -1 - x"], &[1.0], ["sqrt(x)", "<", "2"]).is_err());
}

#[test]
fn a_solution_that_is_heading_for_a_violation_when_the_budget_ends_gives_no_yes() {
    let spiral = |friction: &str| always(&["x' = y", &format!("y' = -x {friction}*y")], &[1.0, 0.0], ["x", "<", "2"]);
    assert_eq!([spiral("+ 1e-5"), spiral("- 1e-5")], [Ok(Truth::Unknown), Ok(Truth::LikelyTrue)]);
    let beside_a_cycle = |z: &str, start: f64, condition| {
        always(&["x' = y", "y' = (1 - x^2)*y - x", &format!("z' = {z}")], &[1.0, 0.0, start], condition).unwrap()
    };
    assert_eq!(beside_a_cycle("1e-6*x^2", 1.0, ["z", "<", "2"]), Truth::Unknown);
    assert_eq!(beside_a_cycle("1e-5*z", 1e-30, ["z", "<", "1"]), Truth::Unknown);
    assert_eq!(beside_a_cycle("-1e-6", 1.0, ["0", "<", "z"]), Truth::Unknown);
    assert_eq!(beside_a_cycle("-1e-6*z", 1.0, ["0", "<", "z"]), Truth::LikelyTrue);
}

#[test]
fn nothing_is_kept_for_ever_by_a_state_that_underflows_and_would_recover() {
    assert!(always(&["x' = x*(y - 1 - x)", "y' = 1e-4*(3 - y)"], &[1.0, 0.0], ["x", "<", "1.5"]).is_err());
    assert_eq!(always(&["x' = x*(y - 1 - x)", "y' = 1e-4*(0.9 - y)"], &[1.0, 0.0], ["x", "<", "1.5"]), Ok(Truth::True));
}

#[test]
fn a_state_that_underflows_stays_positive_if_nothing_drains_it() {
    assert_eq!(always(&["x' = 8*x*(1 - x(t - 1))"], &[0.5], ["0", "<", "x"]), Ok(Truth::LikelyTrue));
}

#[test]
fn a_ratio_of_fading_states_is_followed_while_it_heads_for_a_violation() {
    let below =
        |rate: &str| always(&["x' = -x", &format!("y' = -{rate}*y")], &[1.0, 1.0], ["x/(x + y + 1e-300)", "<", "0.9"]);
    assert_eq!([below("1.001"), below("0.999")], [Ok(Truth::Unknown), Ok(Truth::True)]);
}

#[test]
fn a_forcing_that_is_yet_to_reach_its_strength_gives_no_yes() {
    assert_eq!(always(&["x' = sin(t) + sin(t/1e9) - x"], &[0.0], ["x", "<", "1.1"]), Ok(Truth::Unknown));
}
