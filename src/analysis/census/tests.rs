use super::*;
use crate::model::testing::{setting, system};

const WIDE: Interval = Interval::new(-1e9, 1e9);
const POSITIVE: Interval = Interval::new(0.0, 1e9);

fn census(equations: &[&str], side: Interval) -> Equilibria {
    equilibria(&setting(&system(&[], equations), &[]), &vec![side; equations.len()], Effort::Usual)
}

#[track_caller]
fn assert_all<const N: usize>(equations: [&str; N], side: Interval, exact: &[[f64; N]]) {
    let found = census(&equations, side);
    assert!(found.incomplete.is_none() && found.points.len() == exact.len(), "{found:?}");
    for (enclosure, x) in found.points.iter().flatten().zip(exact.iter().flatten()) {
        assert!(enclosure.widen(1e-14 * x.abs()).contains(*x) && enclosure.width() <= 1e-7 * x.abs(), "{x}: {found:?}");
    }
}

#[test]
fn boundary_points_are_listed_with_exact_zeros() {
    let sir = ["S' = 0.1 - 0.9*S*I(t - 2) - 0.1*S", "I' = 0.9*S*I(t - 2) - 0.3*I"];
    for side in [Interval::new(0.0, 1.0), POSITIVE, WIDE] {
        assert_all(sir, side, &[[1.0 / 3.0, 2.0 / 9.0], [1.0, 0.0]]);
    }
    assert_all(sir, Interval::new(0.1, 0.9), &[[1.0 / 3.0, 2.0 / 9.0]]);
    assert_all(sir, Interval::new(2.0, 3.0), &[]);
}

#[test]
fn close_equilibria_are_told_apart() {
    assert_all(["x' = (x - 1)*(x - 1.000001)*(x + 5e8)"], WIDE, &[[-5e8], [1.0], [1.000_001]]);
    assert_all(["x' = 1.000001*y*(1 - x) - x", "y' = x - y"], WIDE, &[[0.0; 2], [1e-6 / 1.000_001; 2]]);
    assert_all(["x' = x^2 - 2*x + 1.000000001"], WIDE, &[]);
}

#[test]
fn scales_may_differ_by_twelve_orders() {
    assert_all(["x' = x*(1e-6 - x)", "y' = 1e12*x - y"], POSITIVE, &[[0.0; 2], [1e-6, 1e6]]);
}

#[test]
fn standard_incidence_is_searched_past_its_pole() {
    let force = "0.5*S*I/(S + E + I + R)";
    let rates = [format!("S' = 100 - {force} - 0.01*S"), format!("E' = {force} - 0.2*E")];
    let seir = [&rates[0], &rates[1], "I' = 0.19*E - 0.1*I", "R' = 0.09*I - 0.01*R"];
    let (susceptible, exposed) = (1e4 / 4.75, 500.0 * (1.0 - 1.0 / 4.75));
    assert_all(seir, POSITIVE, &[[susceptible, exposed, 1.9 * exposed, 17.1 * exposed], [1e4, 0.0, 0.0, 0.0]]);
}

#[test]
fn every_community_of_competitors_is_found() {
    let total = "(a + b + c + d + f)";
    let rates = ["a", "b", "c", "d", "f"].map(|x| format!("{x}' = {x}*(1 - 0.7*{x} - 0.3*{total})"));
    let found = census(&rates.each_ref().map(String::as_str), POSITIVE);
    assert_eq!((found.points.len(), found.incomplete), (32, None));
}

#[test]
fn a_host_and_vector_model_of_seven_states_has_two() {
    let model = [
        "S' = 10 - 0.3*S*V/(S + E + I + R) - 0.01*S + 0.02*R",
        "E' = 0.3*S*V/(S + E + I + R) - 0.11*E",
        "I' = 0.1*E - 0.07*I",
        "R' = 0.05*I - 0.03*R",
        "U' = 500 - 0.2*U*I/(S + E + I + R) - 0.1*U",
        "W' = 0.2*U*I/(S + E + I + R) - 0.2*W",
        "V' = 0.1*W - 0.1*V",
    ];
    let found = census(&model, POSITIVE);
    assert_eq!((found.points.len(), found.incomplete), (2, None));
}

#[test]
fn other_functions_and_branches_are_handled() {
    assert_all(["x' = 2*x(t - 1)/(1 + x(t - 1)^10) - x"], WIDE, &[[-1.0], [0.0], [1.0]]);
    assert_all(["x' = 5*x(t - 1)*exp(-x(t - 1)) - x"], WIDE, &[[0.0], [5f64.ln()]]);
    assert_all(["x' = if(x > 1, log(x - 1), x + 3)"], WIDE, &[[-3.0], [2.0]]);
    assert_all(["x' = abs(x) - 2"], WIDE, &[[-2.0], [2.0]]);
    assert_all(["x' = 1/x - 4"], WIDE, &[[0.25]]);
    assert_eq!(census(&["x' = sin(x)"], Interval::new(-10.0, 100.0)).points.len(), 35);
}

#[test]
fn a_curve_or_a_double_root_leaves_the_list_open() {
    assert!(census(&["S' = -S*I", "I' = S*I - I"], POSITIVE).incomplete.is_some());
    let double = census(&["x' = x^2*(1 - x)"], WIDE);
    assert!(double.points.len() == 2 && double.points[0] == [Interval::ZERO], "{double:?}");
    assert!(census(&["x' = (x - 0.1)^2"], WIDE).incomplete.is_some());
    assert!(census(&["x' = sin(t) - x"], WIDE).incomplete.is_some());
}
