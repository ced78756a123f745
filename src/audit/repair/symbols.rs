//! What an edit may put into a formula.

use super::names::{Names, Owner, subformulas};
use super::printed::Printed;
use crate::formula::parse;
use crate::formula::syntax::{Expr, Kind, Operator};
use indexmap::{IndexMap, IndexSet};

const MAX_SYMBOLS: usize = 240;
const MAX_DELAYS: usize = 16;
/// In parts of its syntax tree.
const MAX_FACTOR_SIZE: usize = 12;

pub struct Symbol {
    pub expr: Expr,
    pub text: String,
    /// A name or a coordinate, not a factor such as `exp(-s*tau)`.
    pub is_atom: bool,
    /// The claim's formulas have it already.
    pub is_used: bool,
}

/// Those that the claim uses come first.
pub fn symbols(names: Names) -> Vec<Symbol> {
    let assert = &names.claim.assert.expr;
    let owners = names.used_by([assert]);
    let used: Vec<&Expr> =
        std::iter::once(assert).chain(owners.iter().filter_map(|owner| Some(&names.formula(*owner)?.expr))).collect();
    let is_atom = |expr: &&Expr| matches!(expr.kind, Kind::Name(_) | Kind::Coordinate { .. });
    let atoms: Vec<&Expr> = used.iter().flat_map(|expr| subformulas(expr)).filter(is_atom).collect();
    let own: IndexSet<String> =
        atoms.iter().map(|atom| atom.to_string()).chain(used.iter().flat_map(|expr| factors(expr))).collect();

    let equations = || names.equations().values().map(|equation| &equation.value.expr);
    let arguments = owners.iter().flat_map(|owner| match owner {
        Owner::Definition(name) => names.definition(name).map_or(&[][..], |entry| &entry.value.arguments),
        _ => &[],
    });
    let variables: IndexSet<&str> = arguments.map(String::as_str).chain(names.free_variables()).collect();
    let mut delays: IndexSet<String> = equations().flat_map(subformulas).filter_map(delay).take(MAX_DELAYS).collect();
    delays.extend((delays.len() == 2).then(|| format!("{} + {}", delays[0], delays[1])));
    let has_waves = used.iter().any(|expr| expr.mentions(&|name| matches!(name, "re" | "im" | "sin" | "cos")));
    let waves = ["sin", "cos"].into_iter().filter(|_| has_waves).flat_map(|wave| {
        let delays = &delays;
        names.free_variables().flat_map(move |w| delays.iter().map(move |delay| format!("{wave}({w}*({delay}))")))
    });
    let lags = variables.iter().flat_map(|s| delays.iter().map(move |delay| format!("exp(-{s}*({delay}))")));
    let points = atoms.iter().filter_map(|atom| match &atom.kind {
        Kind::Coordinate { equilibrium, .. } => Some(&equilibrium.text),
        Kind::Name(name) => names.printed_point(name).map(|_| name),
        _ => None,
    });
    let coordinates = points.flat_map(|point| names.equations().keys().map(move |state| format!("{point}.{state}")));
    let plain = names.inputs().into_iter().chain(variables.iter().copied()).chain(["pi"]).chain(names.definitions());
    let others =
        plain.map(str::to_owned).chain(coordinates).chain(equations().flat_map(factors)).chain(lags).chain(waves);

    let texts: IndexSet<String> = own.iter().cloned().chain(others).collect();
    let mut found = IndexMap::new();
    for expr in texts.iter().take(MAX_SYMBOLS).filter_map(|text| parse(text).ok()) {
        let text = expr.to_string();
        found.entry(text.clone()).or_insert(Symbol {
            is_atom: is_atom(&&expr),
            is_used: own.contains(&text),
            expr,
            text,
        });
    }
    found.into_values().collect()
}

fn factors(expr: &Expr) -> Vec<String> {
    let printed = Printed::new(Owner::Assertion, expr);
    let is_factor = |part: &usize| {
        let is_unit = match printed.kind(*part) {
            Kind::Call(_) | Kind::Arithmetic(Operator::Power, ..) => true,
            _ => printed.is_sum(*part) && printed.is_factor(*part),
        };
        is_unit && printed.parts[*part].size <= MAX_FACTOR_SIZE
    };
    (0..printed.parts.len()).filter(is_factor).map(|part| printed.parts[part].expr.to_string()).collect()
}

/// The `tau` of `t - tau`.
fn delay(expr: &Expr) -> Option<String> {
    match &expr.kind {
        Kind::Arithmetic(Operator::Subtract, time, delay) if time.as_name() == Some("t") => Some(delay.to_string()),
        _ => None,
    }
}
