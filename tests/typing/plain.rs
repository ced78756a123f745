//! Plain formulas in the symbols that people type or copy.

use super::{plain, read, rows};
use claimcheck::internal::Meaning;
use claimcheck::internal::{Query, checked};
use claimcheck::internal::{bind, bind_value};

#[test]
fn typed_symbols_read_as_plain_ones() {
    for (typed, expected) in rows(
        "
        τ + Λ + µ + ϵ                 ==> tau + Lambda + mu + epsilon
        a − b – c                     ==> a - b - c
        a·b × c ⋅ d ÷ f               ==> a*b*c*d/f
        a ≤ b ≥ c ≠ d                 ==> a <= b >= c != d
        a ≈ 2.70 ± 0.1                ==> a ~ 2.70 +- 0.1
        a ≈ 4.57×10⁻⁵                 ==> a ~ 4.57e-5
        x² + y¹⁰ + z⁻¹                ==> x^2 + y^10 + z^(-1)
        R₀ + τ₁₂ + μₕ + τₘₐₓ          ==> R0 + tau12 + mu_h + tau_max
        ω̂ + x̄                         ==> omega_hat + x_bar
        𝛽·𝑆·𝐼 − 𝜇·ℎ                   ==> beta*S*I - mu*h
        x**2                          ==> x^2
        c*[a + [b - 1]]               ==> c*(a + (b - 1))
        x′ + y’(t)                    ==> x' + y'
        a < 1 ∧ ¬ b < 1 ⇒ p ∨ q       ==> a < 1 and not b < 1 implies p or q
        1\u{a0}+\u{2009}4.57e−5       ==> 1 + 4.57e-5
        ",
    ) {
        assert_eq!(plain(typed), plain(expected));
    }
}

#[test]
fn other_names_for_one_thing_give_the_same_operations() {
    let document = read("model: {x': -x}\nhistory: {x: 1}\nparameters: {τ: [1, 2], a: 1/14, b: 4.57e-5}");
    for (typed, expected) in rows(
        "
        ln(tau)                                  ==> log(τ)
        arccos(tau) + arcsin(tau) + arctan(tau)  ==> acos(tau) + asin(tau) + atan(tau)
        e^tau                                    ==> exp(tau)
        limsup(x(t))                             ==> limsup(x)
        a                                        ==> 1/14
        b                                        ==> 0.0000457
        ",
    ) {
        let query = Query::new(&document, &format!("{typed} == {expected}"), &[], None).unwrap();
        let statement = bind(&document, &query.claim).unwrap();
        let relation = &statement.tables.relations[0];
        assert!(relation.left == relation.right, "{typed}");
    }
}

#[test]
fn every_way_to_write_a_derivative_is_a_key() {
    for key in ["x1'", "x1′", "x₁’", "x1'(t)", "dx1/dt", "dx1 / dt", "dx1(t)/dt", "d/dt x1", "ẋ₁", "\"x1'\""]
    {
        let document = read(&format!("model:\n  {key}: -x1(t)"));
        assert!(document.main.equations.keys().eq(["x1"]), "{key}");
        checked(Ok(document)).unwrap();
    }
}

#[test]
fn a_formula_on_the_command_line_is_bound_among_the_names_of_a_file() {
    let document = read("parameters: {alpha: [0, 1], tau: [1, 2]}\ndefinitions: {R0: 2*alpha*tau}");
    let query = Query::new(&document, "$R_0^2$", &["α=1/2, tau = max(1, 3)".into()], None).unwrap();
    let (statement, Meaning::Number(value)) = bind_value(&document, &query.claim).unwrap() else { panic!() };
    let program = claimcheck::internal::Program::compile(&statement.graph, &[value.re], &[], &[]).unwrap();
    assert_eq!(program.evaluate::<f64>(&[], &[]), [9.0]);
}
