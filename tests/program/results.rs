//! The evidence in the JSON.

use super::{Folder, LOGISTIC, changed, finding, number};
use serde_json::json;

const QUANTIFIERS: &str = include_str!("../known/quantifiers.yaml");
const KNOWN_LOGISTIC: &str = include_str!("../known/logistic.yaml");

#[test]
fn the_misprinted_characteristic_function_has_the_documented_fields() {
    let found = finding(LOGISTIC, "characteristic");
    let documented = json!({
        "verdict": "refuted", "expected": "refuted", "passed": true, "proved": true, "analysis": "refuted",
        "simulation": "refuted", "witness": {"r": 0.5, "tau": 1.0, "s": 0.0}, "witness_history": null,
        "holds_for": null, "reason": null, "cases": {"tried": 1, "met": 1, "undecided": 0},
    });
    documented.as_object().unwrap().iter().for_each(|(field, value)| assert_eq!(&found[field], value, "{field}"));
    let value = &found["values"]["char(E1, s)"];
    assert_eq!([&value["analysis"], &value["simulation"]], [&json!(0.5), &json!(null)]);
    assert_eq!([&found["correction"]["verdict"], &found["correction"]["proved"]], [&json!("holds"), &json!(true)]);
}

#[test]
fn evidence_is_not_called_proof() {
    let found = finding(LOGISTIC, "global");
    assert_eq!(
        [&found["proved"], &found["analysis"], &found["simulation"]],
        [&json!(false), &json!("consistent"), &json!("holds")]
    );
    assert_eq!(finding(LOGISTIC, "hopf-delay")["proved"], false);
}

#[test]
fn expect_does_not_change_the_verdict() {
    let found = finding(&changed(LOGISTIC, "expect: refuted", "expect: holds"), "characteristic");
    assert_eq!([&found["verdict"], &found["passed"]], [&json!("refuted"), &json!(false)]);
}

#[test]
fn a_witness_with_its_history_refutes_the_claim_when_written_into_it() {
    let found = finding(KNOWN_LOGISTIC, "global-too-far");
    let (at, history) = (&found["witness"], &found["witness_history"]);
    assert!(number(&at["r"]) * number(&at["tau"]) > std::f64::consts::FRAC_PI_2);
    let again = format!("{KNOWN_LOGISTIC}  - {{id: again, at: {at}, history: {history}, assert: converges(E1)}}\n");
    assert_eq!(finding(&again, "again")["verdict"], "refuted");
}

#[test]
fn the_set_on_which_a_claim_holds_is_found() {
    let stretch = |text, id, name: &str| {
        let found = finding(text, id);
        assert_eq!(found["holds_for"][name].as_array().map(Vec::len), Some(1), "{id}");
        [0, 1].map(|end| number(&found["holds_for"][name][0][end]))
    };
    let half_pi = std::f64::consts::FRAC_PI_2;
    for (found, exact) in [
        (stretch(QUANTIFIERS, "unprinted-band", "u"), [0.489995_f64.sqrt(), 0.490005_f64.sqrt()]),
        (stretch(QUANTIFIERS, "unprinted-point", "u"), [0.5_f64.sqrt(); 2]),
        (stretch(QUANTIFIERS, "unprinted-identity-on-a-stretch", "u"), [0.5, 1.0]),
        (stretch(KNOWN_LOGISTIC, "only-r-matters", "r"), [half_pi / 3.15, half_pi / 3.05]),
    ] {
        assert!((0..2).all(|end| (found[end] - exact[end]).abs() < 1e-6), "{found:?} is not {exact:?}");
    }
    assert!((stretch(QUANTIFIERS, "unprinted-outside-for-all", "u")[1] - 0.5).abs() < 1e-4);
}

#[test]
fn a_reason_names_the_cause() {
    let arithmetic = include_str!("../known/arithmetic.yaml");
    let fitted = changed(arithmetic, "a: {value: 2,", "a: {origin: fitted, value: 2,");
    for (text, id, cause) in [
        (arithmetic, "truncated", "only if the value is truncated"),
        (arithmetic, "undefined-assert", "undefined"),
        (&fitted, "stated-tolerance-missed", "a = 2 (fitted)"),
        (QUANTIFIERS, "lone-case-misses", "`a > b` misses by 1"),
        (QUANTIFIERS, "exists-not-found", "does not show that there is none"),
        (KNOWN_LOGISTIC, "no-linearisation-there", "not an equilibrium"),
    ] {
        let reason = finding(text, id)["reason"].take();
        assert!(reason.as_str().is_some_and(|reason| reason.contains(cause)), "{id}: {reason}");
    }
}

#[test]
fn each_claim_gets_the_plot_that_suits_it() {
    let results = Folder::with_claims(KNOWN_LOGISTIC).run(&["check", "--format", "json", "--samples", "12"]).json();
    for (id, y_axis) in [
        ("hopf", "growth rate"),
        ("roots-counted", "imaginary part"),
        ("global", "distance"),
        ("lyapunov", "`N`"),
        ("only-r-matters", "value"),
    ] {
        let claim = results["claims"].as_array().unwrap().iter().find(|claim| claim["id"] == id).unwrap();
        assert!(claim["figures"].as_array().unwrap().iter().any(|figure| figure["y"]["label"] == y_axis), "{id}");
    }
}
