//! What a verdict rests on, for a claim or for its correction.

use super::markup::Markup;
use super::numbers::Table;
use super::plot::Plot;
use super::verdict::{basis, holds_for};
use crate::audit::evidence::{Finding, PaperRecord, RouteAnswer};
use crate::numeric::decimal::show;
use crate::paper::document::{Origin, Quantity, Verdict};
use crate::report::words;
use serde::Serialize;

#[derive(Serialize)]
pub struct Evidence {
    basis: &'static str,
    reason: Option<Markup>,
    is_truncated: bool,
    assumed: Option<Markup>,
    holds_for: Option<Markup>,
    certificate: Option<Markup>,
    cases: Option<String>,
    routes: [Route; 2],
    case_label: &'static str,
    case: Vec<Markup>,
    history: Vec<Markup>,
    tables: Vec<Table>,
    plots: Vec<Plot>,
}

#[derive(Serialize)]
struct Route {
    name: &'static str,
    answer: &'static str,
    note: Option<Markup>,
}

impl Evidence {
    pub fn new(finding: &Finding, paper: &PaperRecord, has_plots: bool) -> Self {
        let prose = |text: &Option<String>| text.as_deref().map(Markup::prose);
        let route = |name, answer, note| Route { name, answer: answer_of_route(answer), note: prose(note) };
        let case = finding.witness.as_ref().or(finding.closest_case.as_ref()).into_iter().flatten();
        let case: Vec<Markup> = case.map(|(name, value)| Markup::equation(name, &show(*value))).collect();
        let history = finding.witness_history.iter().flatten();
        let assumed = finding.assumed.iter().map(|name| Markup::formula(name));
        Self {
            basis: basis(finding),
            reason: prose(&finding.reason),
            is_truncated: words::matches_if_truncated(finding),
            assumed: assumed.reduce(|all, name| all + ", " + name),
            holds_for: holds_for(finding),
            certificate: prose(&finding.certificate),
            cases: (!finding.ranges.is_empty() && finding.cases.tried > 0).then(|| words::cases(finding)),
            routes: [
                route("Analysis", finding.analysis, &finding.analysis_note),
                route("Simulation", finding.simulation, &finding.simulation_note),
            ],
            case_label: case_label(finding),
            tables: tables(finding, paper, !case.is_empty()),
            case,
            history: history.map(|(state, formula)| Markup::equation(&format!("{state}(t)"), formula)).collect(),
            plots: finding.figures.iter().filter(|_| has_plots).map(Plot::new).collect(),
        }
    }
}

fn answer_of_route(answer: RouteAnswer) -> &'static str {
    match answer {
        RouteAnswer::Holds => "Supports the claim.",
        RouteAnswer::Refuted => "Contradicts the claim.",
        RouteAnswer::Consistent => "Cannot decide, and sees no conflict.",
        RouteAnswer::NotApplicable => "Does not apply.",
    }
}

fn case_label(finding: &Finding) -> &'static str {
    let is_search = finding.ranges.iter().any(|range| range.quantifier == Some(Quantity::Exists));
    match (finding.verdict, &finding.witness) {
        (Verdict::Refuted, Some(_)) if !is_search => "Counterexample",
        (Verdict::Holds, Some(_)) => "Example",
        (Verdict::Vacuous, _) => "Nearest miss",
        (_, Some(_)) => "Witness",
        (_, None) => "Closest case",
    }
}

fn tables(finding: &Finding, paper: &PaperRecord, has_case: bool) -> Vec<Table> {
    let in_case = match (finding.verdict, has_case) {
        (Verdict::Vacuous, _) => "The hypotheses, where they come closest to being met".to_owned(),
        (_, true) => "Values in that case".to_owned(),
        (_, false) => "Values".to_owned(),
    };
    let systems = paper.systems.iter().filter(|s| s.variant.is_none() || s.variant == finding.claim.variant);
    let is_all_printed =
        systems.flat_map(|system| &system.parameters).all(|p| p.origin == Origin::Printed || p.value.is_none());
    let in_paper = match is_all_printed && finding.assumed.is_empty() {
        true => "At the paper’s own values",
        false => "At the values in the parameter table, some of which are assumed or fitted",
    };
    let beyond = finding.beyond_paper.iter().map(|(name, value)| Markup::equation(name, &show(*value)));
    let beyond = beyond.reduce(|all, value| all + ", " + value).map(|all| Markup::text(", with ") + all);
    let in_paper = Markup::text(in_paper) + beyond.unwrap_or_default();
    let mut tables = vec![Table::new(Markup::text(&in_case), &finding.comparisons, finding).with_other_values(finding)];
    if finding.at_paper_values != finding.comparisons {
        tables.push(Table::new(in_paper, &finding.at_paper_values, finding));
    }
    tables.retain(|table| !table.is_empty());
    tables
}
