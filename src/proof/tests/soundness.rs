//! Nothing that is proved is false at a point. Each method runs alone, with no samples to warn it off a false claim.

use super::kinds::FAMILIES;
use super::*;
use crate::formula::Program;
use crate::numeric::{Enclosure, Interval};
use crate::proof::algebra::Variables;
use fastrand::Rng;
use proptest::prelude::*;

/// Round values make equalities and boundary cases come up.
const ROUND: [f64; 11] = [-2.0, -1.0, -0.5, -0.25, 0.0, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0];

/// A point at which the hypotheses are surely true and the assertion surely false.
fn counterexample(goal: &Goal) -> Option<Vec<Enclosure>> {
    let variables: Vec<Var> = goal.over.iter().map(|range| range.variable).collect();
    let compile = |outputs: [Id; 2]| Program::compile(goal.graph, &outputs, &[], &variables).unwrap();
    let bounds: Vec<Program> = goal.over.iter().map(|range| compile([range.low, range.high])).collect();
    let (claim, mut random) = (compile([goal.given, goal.assert]), Rng::with_seed(7));
    let draw = |attempt: usize| {
        let mut point = vec![Ok(Interval::ZERO); variables.len()];
        for (axis, range) in goal.over.iter().enumerate() {
            let ends = bounds[axis].evaluate(&[], &point);
            let (low, high) = (ends[0].unwrap().hi, ends[1].unwrap().lo);
            let round = random.choice(ROUND).filter(|_| attempt.is_multiple_of(2));
            let value = round.unwrap_or(low + (high - low) * random.f64().powi(random.i32(1..4))).clamp(low, high);
            point[axis] = Ok(Interval::point(if range.is_integer { value.round() } else { value }));
        }
        point
    };
    (0..400).map(draw).find(|point| claim.evaluate(&[], point) == [Ok(Interval::ONE), Ok(Interval::ZERO)])
}

fn is_proved_blindly(goal: &Goal) -> bool {
    let problem = Problem::new(goal, Some(goal.assert));
    let samples = Samples::draw(&problem).unwrap();
    let mut variables: Variables = samples.variables();
    variables.probes.values_mut().for_each(|column| *column = [f64::NAN; algebra::PROBES].into());
    let budget = || Budget::new(20_000);
    problem.graph.conjuncts(problem.assert).into_iter().all(|part| {
        identity::holds(&problem, &samples, part, &variables, &budget())
            || cases::holds(&problem.statement(part), &variables, &budget())
            || is_proved(&boxes::search(&problem, &samples, part, &budget()))
    })
}

/// Every text that one of these replacements makes of a claim.
fn misprints(claim: &str) -> Vec<String> {
    #[rustfmt::skip]
    let edits = [
        (" + ", " - "), (" - ", " + "), ("(-", "("), ("*", "/"), ("/", "*"), ("^2", "^3"), ("^2", ""), ("2", "3"),
        (" 1", " 1.000000000001"), (" < ", " > "), (" > ", " < "), (" <= ", " < "), (" >= ", " > "), (" > ", " >= "),
        (" < ", " <= "), (" == ", " < "), (" != ", " == "), (" and ", " or "), (" or ", " and "), ("sin(", "cos("),
        ("cos(", "sin("), ("abs(", "("), ("sqrt(", "("), ("max(", "min("),
    ];
    let is_in_name = |at: usize, from: &str| {
        !from.starts_with([' ', '(', '*', '/', '^']) && claim[..at].ends_with(char::is_alphanumeric)
    };
    let apply = |(from, to): (&'static str, &'static str)| {
        let places = claim.match_indices(from).filter(move |(at, _)| !is_in_name(*at, from));
        places.map(move |(at, _)| format!("{}{to}{}", &claim[..at], &claim[at + from.len()..]))
    };
    edits.into_iter().flat_map(apply).collect()
}

#[test]
fn a_false_misprint_is_never_proved() {
    let mut false_misprints = 0;
    for family in FAMILIES {
        for misprint in family.claims.iter().flat_map(|claim| misprints(claim)) {
            let mut setting = Setting::new(family.setting);
            let goal = setting.goal(&misprint);
            if let Some(point) = counterexample(&goal) {
                false_misprints += 1;
                assert!(!is_proved_blindly(&goal), "{misprint} fails at {point:?}");
            }
        }
    }
    assert!(false_misprints > 500, "only {false_misprints}");
}

pub fn numbers() -> impl Strategy<Value = String> {
    let leaves = ["x", "x", "y", "y", "a", "a", "u", "z", "j", "0", "1", "1", "2", "(-1)", "0.5", "pi"];
    let functions = ["-", "abs", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "tanh", "cosh"];
    let operators = ["+", "+", "-", "-", "*", "*", "/", "^"];
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(3, 8, 2, move |inner| {
        let pair = || (inner.clone(), inner.clone());
        prop_oneof![
            4 => (prop::sample::select(functions.to_vec()), inner.clone()).prop_map(|(f, a)| format!("({f}({a}))")),
            8 => (prop::sample::select(operators.to_vec()), pair()).prop_map(|(o, (a, b))| format!("({a} {o} {b})")),
            2 => inner.clone().prop_map(|a| format!("({a}^2)")),
            1 => (prop::sample::select(vec!["min", "max", "atan2"]), pair()).prop_map(|(f, (a, b))| format!("{f}({a}, {b})")),
            1 => (pair(), pair()).prop_map(|((a, b), (c, d))| format!("if({a} < {b}, {c}, {d})")),
        ]
    })
}

fn conditions() -> impl Strategy<Value = String> {
    let relations = prop::sample::select(vec!["<", "<=", ">", ">=", "==", "!="]);
    let comparison = (numbers(), relations, numbers()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}"));
    comparison.prop_recursive(1, 2, 2, |inner| {
        let connectives = prop::sample::select(vec!["and", "or", "implies", "iff"]);
        (inner.clone(), connectives, inner).prop_map(|(a, connective, b)| format!("({a}) {connective} ({b})"))
    })
}

pub const RANDOM_SETTING: &str = "x y: -2, 2; a: 0.25, 4; u: 0, 1; z: -u, a; j: -2, 3";

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_false_random_claim_is_never_proved(given in conditions(), assert in conditions()) {
        let mut setting = Setting::new(RANDOM_SETTING);
        for claim in [format!("{given} => {assert}"), assert] {
            let goal = setting.goal(&claim);
            if let Some(point) = counterexample(&goal) {
                prop_assert!(!is_proved_blindly(&goal), "{claim} fails at {point:?}");
            }
        }
    }
}

#[test]
fn what_is_undefined_is_not_proved() {
    let mut setting = Setting::new("x y: -1, 1");
    for claim in [
        "1/(sqrt(2)^2 - 2) == 1/(sqrt(3)^2 - 3)",
        "sqrt(-2)^2 == -2",
        "log(x - 2) == log(x - 2)",
        "x == y => 1/(x - y) == 5",
        "sqrt(x) >= 0",
        "1/(x - x) > 0",
    ] {
        assert!(!is_proved(&setting.prove(claim)), "{claim}");
    }
    assert!(is_proved(&setting.prove("sqrt(x)^2 == x")));
    assert!(!is_proved(&Setting::new("x: -1, 0").prove_unmet("x^0.5 < 1")));
}

#[test]
fn huge_formulas_are_given_up() {
    let mut setting = Setting::new("a b c d x: 1, 2; p = (a + b + c + d + x)^200");
    for claim in ["p + 1 == (1 + sqrt(p))^2 - 2*sqrt(p) + 1e-400", "x^1000000 - 1 == (x^500000 - 1)*(x^500000 + 2)"] {
        assert!(!is_proved(&setting.prove(claim)), "{claim}");
    }
    let (x, one) = (setting.formula("x"), setting.formula("1"));
    let deep = (0..20_000).fold(x, |sum, _| setting.graph.add(sum, one));
    setting.names.push(("deep".to_owned(), deep));
    assert!(!is_proved(&setting.prove("deep == x + 20000 + 1e-20")));
}
