//! The bundled papers' key numbers, and that a changed digit or sign does not go unseen.

use super::{changed, finding, number};
use serde_json::Value;

const AGYINGI: &str = include_str!("../../claims/agyingi.yaml");
const KAMMANEE: &str = include_str!("../../claims/kammanee.yaml");
const SAKER: &str = include_str!("../../claims/saker.yaml");
const WU: &str = include_str!("../../claims/wu.yaml");

fn alphas(text: &str) -> [f64; 2] {
    let found = finding(text, "tau0");
    [0, 1].map(|end| number(&found["holds_for"]["alpha"][0][end]))
}

fn assert_by_both_routes(found: &Value, call: &str, reference: f64) {
    let error = |route: &str| (number(&found["values"][call][route]) / reference - 1.0).abs();
    assert!(error("analysis") < 1e-10 && error("simulation") < 1e-6, "{}", found["values"]);
}

#[test]
fn the_hopf_points_are_the_reference_values_by_both_routes() {
    assert_by_both_routes(&finding(KAMMANEE, "tau0-assumed"), "hopf(E1, tau)", 2.692_129_204_8);
    assert_by_both_routes(&finding(AGYINGI, "hopf-28-29-fitted"), "hopf(E2, tau)", 28.560_961_072_0);
    assert_by_both_routes(&finding(AGYINGI, "hopf-20-21-fitted"), "hopf(E2, tau)", 20.507_195_744_9);
}

#[test]
fn a_changed_digit_moves_the_set_on_which_a_claim_holds() {
    let [low, high] = alphas(KAMMANEE);
    assert!((low - 0.669_314).abs() < 1e-6 && (high - 0.742_847).abs() < 1e-6, "{low}, {high}");
    let [_, below] = alphas(&changed(KAMMANEE, "hopf(E1, tau) ~ 2.7\n", "hopf(E1, tau) ~ 2.6\n"));
    assert!((below - low).abs() < 1e-6, "{below}");
}

#[test]
fn a_changed_digit_or_sign_flips_a_claim_at_fixed_values() {
    for (text, id, from, to) in [
        (KAMMANEE, "tau0-assumed", "~ 2.69213", "~ 2.69214"),
        (KAMMANEE, "tau0-assumed", "value: 1.19", "value: 1.18"),
        (AGYINGI, "hopf-28-29-fitted", "~ 28.56096", "~ 28.56095"),
        (WU, "rate-example", "a*c*exp(-mu*tau2)*(1", "a*c*exp(mu*tau2)*(1"),
    ] {
        assert_eq!(finding(&changed(text, from, to), id)["verdict"], "refuted", "{id} with {to}");
    }
}

#[test]
fn the_vacuous_theorem_is_proved_so() {
    let found = finding(SAKER, "theorem-3-2");
    assert!(found["verdict"] == "vacuous" && found["proved"] == true, "{found}");
}

#[test]
fn the_hopf_point_has_a_narrow_certified_bracket() {
    let reason = finding(KAMMANEE, "tau0-assumed")["reason"].take();
    let bracket = reason.as_str().and_then(|text| Some(&text[text.find('[')?..=text.find(']')?])).unwrap();
    let [low, high]: [f64; 2] = serde_json::from_str(bracket).unwrap();
    assert!(low < 2.692_129_204_9 && 2.692_129_204_7 < high && high - low < 1e-6, "{bracket}");
}
