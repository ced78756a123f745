//! Systems from plain formulas, for the tests of the layers that do not know claim files.

use super::{Equations, Lag, Rest, Setting, System};
use crate::formula::{Graph, Id, Var, testing::bind};
use crate::numeric::Interval;

/// `system(&["r", "tau"], &["x' = r*x*(1 - x(t - tau))"])`
pub fn system(parameters: &[&str], equations: &[&str]) -> System {
    let (names, formulas): (Vec<&str>, Vec<&str>) =
        equations.iter().map(|line| line.split_once("' = ").unwrap()).unzip();
    let mut graph = Graph::default();
    let (time, states, slots) = (graph.variable(), graph.variables(names.len()), graph.variables(parameters.len()));
    let known = parameters.iter().zip(&slots).chain(names.iter().zip(&states)).map(|(name, id)| (*name, *id));
    let known: Vec<(&str, Var)> = known.chain([("t", time)]).collect();
    let (mut lags, mut delays) = (Vec::<Lag>::new(), Vec::<Id>::new());
    let mut lagged = |graph: &mut Graph, name: &str, moment: Id| {
        let (state, zero) = (names.iter().position(|known| *known == name).unwrap(), graph.integer(0));
        let at_zero = graph.substitute(&[moment], &[(time, zero)]).unwrap()[0];
        let delay = graph.neg(at_zero);
        if !delays.contains(&delay) {
            delays.push(delay);
        }
        let delay = delays.iter().position(|known| *known == delay).unwrap();
        if !lags.iter().any(|lag| (lag.state, lag.delay) == (state, delay)) {
            lags.push(Lag { state, delay, variable: graph.variable() });
        }
        lags.iter().find(|lag| (lag.state, lag.delay) == (state, delay)).unwrap().variable
    };
    let rates = formulas.iter().map(|formula| bind(&mut graph, formula, &known, &mut lagged)).collect();
    let names = names.iter().map(|name| name.to_string()).collect();
    System::new(Equations { graph, names, parameters: slots, time, states, lags, delays, rates }).unwrap()
}

pub fn setting<'a>(system: &'a System, parameters: &[f64]) -> Setting<'a> {
    Setting { system, parameters: parameters.iter().copied().map(Interval::as_written).collect() }
}

pub fn rest<'a>(system: &'a System, parameters: &[f64], point: &[f64]) -> Rest<'a> {
    Rest::new(setting(system, parameters), point.iter().copied().map(Interval::as_written).collect()).unwrap()
}

#[test]
fn the_linearisation_keeps_each_delay_apart() {
    let system = system(&["r", "tau"], &["x' = r*x*(1 - x(t - tau)) - (x - 1)"]);
    let terms = rest(&system, &[0.5, 3.0], &[1.0]).linearisation().unwrap();
    let terms: Vec<_> = terms.iter().map(|term| [term.value.mid(), term.delay.mid()]).collect();
    assert_eq!(terms, [[-1.0, 0.0], [-0.5, 3.0]]);
}

#[test]
fn a_point_that_moves_is_not_a_rest() {
    let system = system(&[], &["x' = 1 - x"]);
    assert!(Rest::new(setting(&system, &[]), vec![Interval::point(1.0 + 1e-12)]).is_err());
}
