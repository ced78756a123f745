//! What is claimed beside what analysis and simulation give.

use super::markup::{Markup, in_print};
use crate::audit::evidence::{Comparison, Finding, Measured, Reading};
use crate::formula::parse;
use crate::formula::syntax::{Expr, Kind, Relation};
use crate::numeric::decimal::show_digits;
use crate::report::words;
use num_complex::Complex64;
use serde::Serialize;

/// In bytes. A longer side of the only comparison is named, since the statement already shows it.
const LONGEST_REPEATED: usize = 28;
const GAP_DIGITS: usize = 3;

#[derive(Serialize)]
pub struct Table {
    title: Markup,
    rows: Vec<Row>,
}

#[derive(Default, Serialize)]
struct Row {
    /// The quantity in plain syntax.
    #[serde(skip)]
    formula: String,
    quantity: Markup,
    claimed: Option<Markup>,
    /// The formula that the claimed number is the value of.
    claimed_from: Option<Markup>,
    analysis: Option<String>,
    simulation: Option<String>,
    is_true: Option<bool>,
    outcome: Option<&'static str>,
    gap: Option<String>,
}

struct Side<'a> {
    expr: &'a Expr,
    value: &'a Measured,
    name: &'static str,
}

impl Table {
    pub fn new(title: Markup, comparisons: &[Comparison], finding: &Finding) -> Self {
        let calls: Vec<String> = finding.values.keys().map(|call| normal(call)).collect();
        let row = |comparison: &Comparison| Row {
            is_true: comparison.is_true,
            outcome: Some(words::outcome(comparison)),
            ..Row::compared(comparison, &calls, comparisons.len() == 1)
        };
        Self { title, rows: comparisons.iter().map(row).collect() }
    }

    /// Adds the computed values that no comparison shows on its own.
    pub fn with_other_values(mut self, finding: &Finding) -> Self {
        for (call, value) in &finding.values {
            let formula = normal(call);
            if self.rows.iter().all(|row| row.formula != formula) {
                self.rows.push(Row::computed(formula, value));
            }
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl Row {
    fn computed(formula: String, value: &Measured) -> Self {
        Self {
            quantity: Markup::formula(&formula),
            formula,
            analysis: value.analysis.map(|x| reading(x, value.analysis_error)),
            simulation: value.simulation.map(|x| reading(x, value.simulation_error)),
            ..Self::default()
        }
    }

    /// The side that comes from the model is the quantity, and the other is what is claimed of it.
    fn compared(comparison: &Comparison, calls: &[String], is_alone: bool) -> Self {
        let parsed = parse(&comparison.formula).map(|expr| expr.kind);
        let (left, link) = match &parsed {
            Ok(Kind::Chain(left, links)) if links.len() == 1 => (left, &links[0]),
            _ => return Self::computed(normal(&comparison.formula), &comparison.left),
        };
        let mut sides = [
            Side { expr: left, value: &comparison.left, name: "the left side" },
            Side { expr: &link.right, value: &comparison.right, name: "the right side" },
        ];
        let rank = |side: &Side| (has_call(side.expr, calls), side.expr.as_literal().is_none());
        let is_turned = rank(&sides[1]) > rank(&sides[0]);
        if is_turned {
            sides.reverse();
        }
        let [computed, claimed] = sides;
        let is_literal = claimed.expr.as_literal().is_some();
        let target = if is_literal { in_print(&claimed.expr.to_string()) } else { by_either_route(claimed.value) };
        let tolerance =
            link.tolerance.as_ref().map(|width| Markup::text(" within ") + Markup::formula(&width.to_string()));
        Self {
            quantity: computed.shown(is_alone),
            claimed: Some(
                Markup::text(sign(link.relation, is_turned))
                    + "\u{a0}"
                    + target.as_str()
                    + tolerance.unwrap_or_default(),
            ),
            claimed_from: (!is_literal).then(|| claimed.shown(is_alone)),
            gap: gap(computed.value, claimed.value).filter(|_| comparison.is_true == Some(false)),
            ..Self::computed(computed.expr.to_string(), computed.value)
        }
    }
}

impl Side<'_> {
    fn shown(&self, is_alone: bool) -> Markup {
        let formula = self.expr.to_string();
        if is_alone && formula.len() > LONGEST_REPEATED { Markup::text(self.name) } else { Markup::formula(&formula) }
    }
}

/// One spelling for a formula, however it was spaced.
fn normal(formula: &str) -> String {
    parse(formula).map_or_else(|_| formula.to_owned(), |expr| expr.to_string())
}

fn has_call(expr: &Expr, calls: &[String]) -> bool {
    (matches!(expr.kind, Kind::Call(_) | Kind::Rate(_)) && calls.contains(&expr.to_string()))
        || expr.children().into_iter().any(|child| has_call(child, calls))
}

fn sign(relation: Relation, is_turned: bool) -> &'static str {
    match (relation, is_turned) {
        (Relation::Less, false) | (Relation::Greater, true) => "<",
        (Relation::Less, true) | (Relation::Greater, false) => ">",
        (Relation::AtMost, false) | (Relation::AtLeast, true) => "≤",
        (Relation::AtMost, true) | (Relation::AtLeast, false) => "≥",
        (Relation::Equal, _) => "=",
        (Relation::Unequal, _) => "≠",
        (Relation::About, _) => "≈",
    }
}

/// The error stays on one line with its sign.
fn reading(value: Reading, error: Option<f64>) -> String {
    let shown = words::reading(value, error);
    shown.split(' ').map(in_print).collect::<Vec<_>>().join(" ").replace("± ", "±\u{a0}")
}

fn by_either_route(value: &Measured) -> String {
    let analysis = value.analysis.map(|x| reading(x, value.analysis_error));
    let simulation = value.simulation.map(|x| reading(x, value.simulation_error));
    match (analysis, simulation) {
        (Some(analysis), Some(simulation)) if value.analysis != value.simulation && analysis != simulation => {
            format!("{analysis} (simulated: {simulation})")
        }
        (analysis, simulation) => analysis.or(simulation).unwrap_or_else(|| "no value".to_owned()),
    }
}

/// How far the claimed value is from the computed one, and what share of the computed one that is.
fn gap(computed: &Measured, claimed: &Measured) -> Option<String> {
    let number = |value: &Measured| match value.analysis.or(value.simulation)? {
        Reading::Number(x) => Some(Complex64::from(x)),
        Reading::Complex { re, im } => Some(Complex64::new(re, im)),
        Reading::Truth(_) | Reading::Count(_) => None,
    };
    let (computed, claimed) = (number(computed)?, number(claimed)?);
    let gap = (computed - claimed).norm();
    let percent = 100.0 * gap / computed.norm();
    let is_telling = claimed.norm() > 0.0 && percent < 1e4;
    let share = if is_telling { format!(" ({}\u{a0}%)", in_print(&show_digits(percent, 2))) } else { String::new() };
    (gap > 0.0 && gap.is_finite()).then(|| format!("off by {}{share}", in_print(&show_digits(gap, GAP_DIGITS))))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(formula: &str, sides: [f64; 2]) -> Row {
        let [left, right] = sides.map(|x| Measured { analysis: Some(Reading::Number(x)), ..Measured::default() });
        let comparison =
            Comparison { formula: formula.into(), left, right, is_true: Some(false), matches_if_truncated: false };
        Row::compared(&comparison, &[normal("hopf(E,tau)")], true)
    }

    #[test]
    fn the_side_that_comes_from_the_model_is_the_quantity() {
        for (formula, sides, claimed) in [
            ("hopf(E, tau) ~ 2.50", [2.0, 2.5], "≈\u{a0}2.50"),
            ("2.50 < hopf(E, tau)", [2.5, 2.0], ">\u{a0}2.50"),
            ("pi/r <= hopf(E, tau)", [2.5, 2.0], "≥\u{a0}2.5"),
        ] {
            let row = row(formula, sides);
            assert_eq!((row.formula.as_str(), row.analysis.as_deref()), ("hopf(E, tau)", Some("2")));
            assert_eq!(row.claimed, Some(Markup::text(claimed)));
            assert_eq!(row.gap.as_deref(), Some("off by 0.5 (25\u{a0}%)"));
        }
    }

    #[test]
    fn a_gap_from_zero_has_no_share() {
        assert_eq!(row("a < 0", [0.5, 0.0]).gap.as_deref(), Some("off by 0.5"));
        assert_eq!(row("a == b", [0.0, 0.5]).gap.as_deref(), Some("off by 0.5"));
    }
}
