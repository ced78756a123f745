//! Misprints are named without a look at any correction.

use serde_json::{Value, json};
use std::process::Command;

const HUTCHINSON: &str = "
format: 1
paper: {title: Circular causal systems in ecology}
model:
  N': r*N*(1 - N(t - tau)/K)
parameters:
  K: {value: 100, range: [10, 200]}
  r: {value: 0.5, range: [0.5, 2]}
  tau: {value: 1, range: [0, 20]}
equilibria:
  E1: {N: K}
";

fn finding(file: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("paper.yaml");
    std::fs::write(&path, file).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_claimcheck"));
    let output = command.args(["check", "--format", "json"]).arg(&path).output().unwrap();
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), file);
    let finding = serde_json::from_slice::<Value>(&output.stdout).unwrap()["claims"][0].take();
    assert_eq!(finding["verdict"], "refuted");
    finding
}

/// `keys` are the claim's own, in flow style.
fn hutchinson(keys: &str) -> Value {
    finding(&format!("{HUTCHINSON}claims:\n  - {{id: own, {keys}}}\n"))
}

fn identity(assert: &str) -> Value {
    hutchinson(&format!("for_all: [parameters, {{s: [-1, 1]}}], assert: '{assert}'"))
}

fn first_repair_in(paper: &str, id: &str) -> Value {
    let text = std::fs::read_to_string(format!("claims/{paper}.yaml")).unwrap();
    let mut file: serde_yaml::Value = serde_yaml::from_str(&text).unwrap();
    let claims = file["claims"].as_sequence_mut().unwrap();
    claims.retain(|claim| claim["id"] == id);
    claims[0].as_mapping_mut().unwrap().retain(|key, _| key != "correction" && key != "supports");
    finding(&serde_yaml::to_string(&file).unwrap())["repairs"][0].take()
}

#[test]
fn the_sign_in_kammanees_a1() {
    let formula = "mu_h + r2 + r3 + mu_v + (mu_h + r1)";
    assert_eq!(first_repair_in("kammanee", "dfe-a1"), json!({"definition": "a1", "formula": formula}));
}

#[test]
fn both_exponents_in_kammanees_m() {
    let formula = "1 + alpha*r1*(gamma_h - r2*exp(mu_h*tau))/(gamma_h*m2) + m1*exp(mu_h*tau)/gamma_h";
    assert_eq!(first_repair_in("kammanee", "endemic-state"), json!({"definition": "M", "formula": formula}));
}

#[test]
fn the_symbol_in_agyingis_15() {
    let formula = "s^2 + F1_tilde*s + F2_tilde + (A1*s + A1*c2 + A1*A - c2*nu)*exp(-s*tau_star)";
    assert_eq!(first_repair_in("agyingi", "eq-15"), json!({"definition": "g3", "formula": formula}));
}

#[test]
fn one_slip_or_two_in_a_characteristic_function_are_undone() {
    for printed in [
        "s - r*exp(-s*tau)",
        "s + K*exp(-s*tau)",
        "s + r",
        "s",
        "s + r*K*exp(-s*tau)",
        "s^2 + r*exp(-s*tau)",
        "(s + r)*exp(-s*tau)",
        "s + r*exp(-s)*tau",
        "s - r*exp(s*tau)",
        "s - K*exp(-s*tau)",
        "s^2 + r*exp(-s*K)",
    ] {
        let repairs = &identity(&format!("char(E1, s) == {printed}"))["repairs"];
        assert_eq!(*repairs, json!([{"definition": null, "formula": "char(E1, s) == s + r*exp(-s*tau)"}]), "{printed}");
    }
}

#[test]
fn a_hopf_point_is_repaired_from_computed_values() {
    let found = hutchinson("for_all: [r], definitions: {tau0: pi/(4*r)}, assert: 'hopf(E1, tau) == tau0'");
    assert_eq!(found["repairs"][0], json!({"definition": "tau0", "formula": "pi/(2*r)"}));
}

#[test]
fn a_coordinate_is_repaired_though_stability_has_no_value_without_it() {
    let found = hutchinson("for_all: [K], equilibria: {E1: {N: K^2}}, assert: is_equilibrium(E1) and stable(E1)");
    assert_eq!(found["repairs"], json!([{"definition": "E1.N", "formula": "K"}]));
}

#[test]
fn an_inequality_is_reversed() {
    let found = hutchinson("for_all: [r, tau], assert: stable(E1) iff r*tau > pi/2");
    assert_eq!(found["repairs"][0]["formula"], "stable(E1) iff r*tau < pi/2");
}

#[test]
fn a_rounded_value_has_a_digit_mended_and_is_not_replaced() {
    assert_eq!(hutchinson("assert: 'hopf(E1, tau) ~ 3.41'")["repairs"][0]["formula"], "hopf(E1, tau) ~ 3.14");
    assert_eq!(hutchinson("assert: 'hopf(E1, tau) ~ 6.28'")["repairs"], json!([]));
}

#[test]
fn the_side_that_the_model_gives_is_left_alone() {
    let found = identity("-char(E1, s) == s + r*exp(-s*tau)");
    assert_eq!(found["repairs"][0]["formula"], "-char(E1, s) == -(s + r*exp(-s*tau))");
}

#[test]
fn no_repair_empties_the_claim() {
    assert_eq!(identity("(r - K)*sin(s) == (r - r)*cosh(tau)*atan(s)")["repairs"], json!([]));
    assert_eq!(identity("r == K")["repairs"], json!([]));
}

#[test]
fn without_a_small_edit_the_true_coefficients_are_shown() {
    let found = identity("char(E1, s) == s + (K^2 + tau^3)*(1 + K*tau)*exp(-s*tau)/(3 + tau)");
    assert_eq!(found["repairs"], json!([]));
    assert_eq!(found["derived"]["call"], "char(E1, s)");
    let coefficients = found["derived"]["coefficients"].as_array().unwrap();
    assert_eq!(coefficients.len(), 1);
    assert_eq!([&coefficients[0]["term"], &coefficients[0]["derived"]], ["exp(-s*tau)", "r"]);
}

#[test]
fn other_claims_tell_which_of_two_formulas_is_wrong() {
    let found = finding(&format!(
        "{HUTCHINSON}definitions: {{gain: r*tau*K, loop: r*tau}}
claims:
  - {{id: both, for_all: [parameters], assert: gain == loop}}
  - {{id: other, for_all: [parameters], assert: gain/K == r*tau}}
"
    ));
    let repairs = found["repairs"].as_array().unwrap();
    assert_eq!(repairs.len(), 3);
    assert_eq!(repairs[2], json!({"definition": "gain", "formula": "r*tau"}));
}
