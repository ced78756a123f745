//! Text to a graph with no claim file around it, for tests.

use super::syntax::{Expr, Kind};
use super::{Graph, Id, parse};
use crate::numeric::{Binary, Unary};

/// Gives the node for `name(argument)` where `name` is not an elementary function.
type Other<'a> = &'a mut dyn FnMut(&mut Graph, &str, Id) -> Id;

pub fn formula(graph: &mut Graph, text: &str, names: &[(&str, Id)]) -> Id {
    bind(graph, text, names, &mut |_, name, _| panic!("unknown function {name}"))
}

pub fn bind(graph: &mut Graph, text: &str, names: &[(&str, Id)], other: Other) -> Id {
    node(graph, &parse(text).unwrap(), names, other)
}

fn node(graph: &mut Graph, expr: &Expr, names: &[(&str, Id)], other: Other) -> Id {
    let parts: Vec<Id> = expr.children().into_iter().map(|child| node(graph, child, names, other)).collect();
    match &expr.kind {
        Kind::Number(literal) => graph.constant(literal.decimal.value.clone()),
        Kind::Name(name) if name == "pi" => graph.pi(),
        Kind::Name(name) => names.iter().find(|(known, _)| known == name).unwrap_or_else(|| panic!("unknown {name}")).1,
        Kind::Negate(_) => graph.neg(parts[0]),
        Kind::Not(_) => graph.not(parts[0]),
        Kind::Arithmetic(operator, ..) => graph.binary(operator.operation(), parts[0], parts[1]),
        Kind::Logic(connective, ..) => graph.connect(*connective, parts[0], parts[1]),
        Kind::Chain(_, links) => {
            let pairs = links.iter().zip(parts.windows(2));
            let links: Vec<Id> = pairs.map(|(link, pair)| graph.relate(link.relation, pair[0], pair[1])).collect();
            graph.all(links)
        }
        Kind::Call(call) => match (call.function.text.as_str(), &parts[..]) {
            ("if", &[condition, a, b]) => graph.choose(condition, a, b),
            (name, &[a, b]) => graph.binary(Binary::named(name).unwrap(), a, b),
            (name, _) => match Unary::named(name) {
                Some(function) => graph.unary(function, parts[0]),
                None => other(graph, name, parts[0]),
            },
        },
        kind => panic!("{kind:?} needs a claim file"),
    }
}
