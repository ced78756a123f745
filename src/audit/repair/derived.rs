//! What the model gives, for a formula that no small edit repairs.

use super::names::Names;
use crate::audit::case::Case;
use crate::audit::evaluate::Evaluator;
use crate::audit::evidence::{Derived, DifferingCoefficient};
use crate::audit::plan::{Plan, Route};
use crate::formula::syntax::{Expr, Kind, Relation};
use crate::formula::{Graph, Id, Node, Var, parse};
use crate::model::Effort;
use crate::paper::question::{Local, Question};
use crate::paper::statement::{Statement, WrittenRelation};
use crate::proof::{Coefficient, differing_coefficients, simplified};

const TOO_LONG: &str = "(too long to show)";

/// For the first equality that the witness breaks and that has a closed form on the model's side.
pub fn derived(names: Names, plan: &Plan, witness: &Case) -> Option<Derived> {
    let statement = &plan.statement;
    if witness.values.len() < statement.variables.len() {
        return None;
    }
    let (evaluator, asserted) =
        (Evaluator::new(plan, witness, Effort::Usual), statement.graph.reach(&[statement.assert]));
    let is_broken = |relation: &&WrittenRelation| {
        asserted.contains(&relation.condition)
            && statement.graph.is_closed(relation.condition)
            && evaluator.judge(relation.condition, Route::Lead).level.is_false()
    };
    statement.tables.relations.iter().filter(is_broken).find_map(|relation| of_relation(names, statement, relation))
}

fn of_relation(names: Names, statement: &Statement, relation: &WrittenRelation) -> Option<Derived> {
    let Kind::Chain(left, links) = parse(&relation.text).ok()?.kind else { return None };
    let link = links.first().filter(|link| link.relation == Relation::Equal)?;
    let is_derivative = |side: &Expr| side.mentions(&|name| name == "diff");
    let sides = [(&*left, relation.left, relation.right), (&link.right, relation.right, relation.left)];
    let (call, computed, printed) =
        sides.into_iter().find(|side| names.draws_on_model(side.0) || is_derivative(side.0))?;
    let variable = characteristic_variable(statement, computed.re).filter(|_| computed.im.or(printed.im).is_none());
    let roots: Vec<Id> = [printed.re, computed.re].into_iter().chain(computed.im).collect();
    let write = |graph: &Graph, roots: &[Id], coordinates: &[(Var, String)]| {
        let name = |variable| match coordinates.iter().find(|own| own.0 == variable) {
            Some((_, name)) => name.clone(),
            None => statement.name_of(variable).unwrap_or("?").to_owned(),
        };
        let parts: Option<Vec<String>> = roots[1..].iter().map(|part| simplified(graph, *part, &name)).collect();
        let formula =
            parts.map(|parts| if parts.len() == 1 { parts.concat() } else { format!("complex({})", parts.join(", ")) });
        (formula, variable.map(|s| differing_coefficients(graph, roots[1], roots[0], s, &name)).unwrap_or_default())
    };
    let (formula, coefficients) = write(&statement.graph, &roots, &[]);

    // The coefficients that differ are found with the equilibrium written out, but often read better without.
    let mut graph = statement.graph.clone();
    let named = coordinates(statement, call, computed.re).into_iter().map(|(id, name)| (id, graph.variable(), name));
    let (replacements, names): (Vec<_>, Vec<_>) = named.map(|(id, own, name)| ((id, own), (own, name))).unzip();
    let brief = graph.substitute(&roots, &replacements).filter(|_| !names.is_empty());
    let (brief_formula, brief) = brief.map(|roots| write(&graph, &roots, &names)).unwrap_or_default();
    let formula = formula.into_iter().chain(brief_formula).min_by_key(String::len);
    let shortest = |own: &Coefficient| {
        let forms = std::iter::once(own).chain(brief.iter().filter(|brief| brief.term == own.term));
        let (derived, printed) = forms
            .filter_map(|form| form.derived.clone().zip(form.printed.clone()))
            .min_by_key(|(a, b)| a.len() + b.len())
            .unwrap_or_else(|| {
                [&own.derived, &own.printed].map(|text| text.as_deref().unwrap_or(TOO_LONG).to_owned()).into()
            });
        DifferingCoefficient { term: own.term.clone(), derived, printed }
    };
    let coefficients: Vec<_> = coefficients.iter().map(shortest).collect();
    (formula.is_some() || !coefficients.is_empty()).then(|| Derived { call: call.to_string(), formula, coefficients })
}

/// The coordinates of the equilibrium that `call` is about, by name, where they are more than a symbol or a number.
fn coordinates(statement: &Statement, call: &Expr, value: Id) -> Vec<(Id, String)> {
    let (Kind::Call(call), Some(Question::Local(point, _))) = (&call.kind, statement.question_at(value)) else {
        return Vec::new();
    };
    let named = point.coordinates.iter().zip(&statement.states).filter(|(id, _)| statement.graph.depth(**id) > 0);
    named.filter_map(|(id, state)| Some((*id, format!("{}.{state}", call.arguments.first()?.as_name()?)))).collect()
}

fn characteristic_variable(statement: &Statement, side: Id) -> Option<Var> {
    statement.questions_in(&[side]).find_map(|(_, question)| match question {
        Question::Local(_, Local::Characteristic { at: [s, _], .. }) => {
            matches!(statement.graph.node(*s), Node::Variable(_)).then_some(*s)
        }
        _ => None,
    })
}
