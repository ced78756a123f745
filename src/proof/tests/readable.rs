use super::soundness::{RANDOM_SETTING, numbers};
use super::*;
use crate::formula::Program;
use crate::numeric::{Enclosure, Interval};
use proptest::prelude::*;

impl Setting {
    fn name(&self, variable: Var) -> String {
        self.names.iter().find(|(_, id)| *id == variable).unwrap().0.clone()
    }

    fn simplified(&mut self, text: &str) -> Option<String> {
        let root = self.formula(text);
        simplified(&self.graph, root, &|variable| self.name(variable))
    }
}

#[test]
fn formulas_are_cancelled_and_factored() {
    let mut setting = Setting::new("a b c d s tau; h = (a*b - c*d)/((a + c)*b); m = (a*b - c*d)/(a*(b + d))");
    for (text, simple) in [
        ("m + h - 1 - h*m", "-c*d/(a*b)"),
        ("a*(1 - h)", "a*c*(b + d)/(b*(a + c))"),
        ("exp(-s*tau)*a/exp(s*tau)", "a*exp(-2*s*tau)"),
        ("0.3*b - 0.3*a", "0.3*(b - a)"),
        ("sqrt(a + b)^2 - a", "b"),
        ("closed(a - a*1)", "0"),
    ] {
        assert_eq!(setting.simplified(text).as_deref(), Some(simple));
    }
    assert_eq!(setting.simplified("(a + b + c + d)^9 + 1"), None);
    assert_eq!(setting.simplified("open(a)"), None);
}

#[test]
fn the_coefficient_that_differs_is_named() {
    let mut setting = Setting::new("a b c s tau");
    let derived = setting.formula("(s + a)*(s + b + c*exp(-s*tau)) - exp(-a*tau)*exp(-2*s*tau)");
    let printed = setting.formula("s^2 + (a - b)*s + a*b + (c*s + c*b)/exp(s*tau) - exp(-(a + 2*s)*tau)");
    let s = setting.formula("s");
    let found = differing_coefficients(&setting.graph, derived, printed, s, &|variable| setting.name(variable));
    let found: Vec<[&str; 3]> =
        found.iter().map(|c| [&*c.term, c.derived.as_deref().unwrap(), c.printed.as_deref().unwrap()]).collect();
    assert_eq!(found, [["s", "a + b", "a - b"], ["exp(-s*tau)", "a*c", "b*c"]]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_simplified_formula_parses_and_keeps_its_value(a in numbers(), b in numbers(), c in numbers()) {
        let (mut setting, text) = (Setting::new(RANDOM_SETTING), format!("{a}*{b} - {c}"));
        if let Some(simple) = setting.simplified(&text) {
            let roots = [setting.formula(&text), setting.formula(&simple)];
            let variables: Vec<Var> = setting.over.iter().map(|range| range.variable).collect();
            let point: [Enclosure; 6] = [0.3, -0.7, 1.9, 0.6, 0.2, 2.0].map(|x| Ok(Interval::point(x)));
            let values = Program::compile(&setting.graph, &roots, &[], &variables).unwrap().evaluate(&[], &point);
            if let Ok(value) = values[0] {
                prop_assert!(values[1].is_ok_and(|simple| simple.overlaps(value)), "{simple}");
            }
        }
    }
}
