//! The answers of `eval` and `explore`, as plain text.

use super::words::{printable, reading};
use crate::audit::evidence::Reading;
use crate::audit::inquiry::{Evaluation, Exploration, Explored, Onset};
use crate::numeric::decimal::{show, show_digits};

/// Digits of the numbers in the claims to paste.
const DIGITS: usize = 4;

/// By route: the value with its error, or why there is none.
fn answers(evaluation: &Evaluation) -> [Result<String, String>; 2] {
    let value = &evaluation.value;
    let routes = [(value.analysis, value.analysis_error), (value.simulation, value.simulation_error)];
    [0, 1].map(|route| match (routes[route], &evaluation.gaps[route]) {
        ((Some(value), error), _) => Ok(reading(value, error)),
        (_, gap) => Err(gap.as_ref().map_or("undecided".to_owned(), |gap| printable(&gap.0))),
    })
}

pub fn evaluation(evaluation: &Evaluation) -> String {
    let [analysis, simulation] =
        answers(evaluation).map(|answer| answer.unwrap_or_else(|cause| format!("no value: {cause}")));
    let warning = if evaluation.routes_conflict { "The routes contradict each other, so trust neither.\n" } else { "" };
    format!("analysis    {analysis}\nsimulation  {simulation}\n{warning}")
}

fn in_one_line(evaluation: &Evaluation) -> String {
    match answers(evaluation) {
        [Ok(analysis), Ok(simulation)] if evaluation.routes_conflict => {
            format!("{analysis}, but simulation objects with {simulation}")
        }
        [Ok(analysis), Ok(simulation)] => format!("{analysis} (simulation: {simulation})"),
        [Ok(value), Err(_)] => value,
        [Err(_), Ok(value)] => format!("{value} (by simulation alone)"),
        [Err(cause), Err(_)] => cause,
    }
}

fn number(evaluation: &Evaluation) -> Option<f64> {
    match evaluation.value.analysis.filter(|_| !evaluation.routes_conflict)? {
        Reading::Number(value) => Some(value),
        _ => None,
    }
}

fn stability(explored: &Explored) -> Option<&'static str> {
    match explored
        .stable
        .value
        .analysis
        .or(explored.stable.value.simulation)
        .filter(|_| !explored.stable.routes_conflict)?
    {
        Reading::Truth(true) => Some("stable"),
        _ => Some("unstable"),
    }
}

/// With its trailing zeros, which `~` reads as digits.
fn to_paste(value: f64) -> String {
    match value.abs().log10().floor() {
        size if (-3.0..DIGITS as f64).contains(&size) => format!("{value:.*}", (DIGITS as f64 - 1.0 - size) as usize),
        _ => format!("{value:.*e}", DIGITS - 1),
    }
}

fn onset_line(onset: &Onset) -> String {
    let range = onset
        .invented_range
        .map_or(String::new(), |[low, high]| format!(" (swept over [{}, {}])", show(low), show(high)));
    let mut line = format!("  Hopf point in {}{range}: {}\n", onset.delay, in_one_line(&onset.place));
    if let Some(frequency) = number(&onset.frequency) {
        line += &format!(
            "    frequency {}, period {}",
            show_digits(frequency, 6),
            show_digits(std::f64::consts::TAU / frequency, 6)
        );
        let is_signed = |value: &f64| onset.lyapunov.value.analysis_error.is_some_and(|error| error < value.abs());
        if let Some(coefficient) = number(&onset.lyapunov).filter(is_signed) {
            let kind = if coefficient < 0.0 { "supercritical" } else { "subcritical" };
            line += &format!(", {kind} (first Lyapunov coefficient {})", show_digits(coefficient, 5));
        }
        line += "\n";
    }
    line
}

fn pairs<'a>(entries: impl Iterator<Item = (&'a String, String)>, joint: &str) -> String {
    entries.map(|(name, value)| format!("{name}{joint}{value}")).collect::<Vec<_>>().join(", ")
}

pub fn exploration(found: &Exploration, variant: Option<&str>) -> String {
    let mut text = String::new();
    if !found.assumed.is_empty() {
        let values = pairs(found.assumed.iter().map(|(name, value)| (name, show(*value))), " = ");
        text += &format!(
            "Taken from the middle of their ranges, as the file has no value: {values}. Change them with --at.\n\n"
        );
    }
    if let Some(r0) = &found.printed_r0 {
        text += &format!("R0 as the file defines it: {}\n\n", in_one_line(r0));
    }
    for explored in &found.equilibria {
        let point = pairs(explored.coordinates.iter().map(|(state, x)| (state, show_digits(*x, 8))), " = ");
        text += &format!(
            "Equilibrium {}{}: {point}\n",
            explored.name,
            if explored.is_declared { "" } else { " (not in the file)" }
        );
        text += &format!(
            "  {}; growth rate {}\n",
            stability(explored).unwrap_or("stability undecided"),
            in_one_line(&explored.abscissa)
        );
        if let Some(r0) = &explored.r0 {
            text += &format!("  R0 {}\n    as {}\n", in_one_line(&r0.value), r0.call);
        }
        text.extend(explored.onsets.iter().map(onset_line).chain(["\n".to_owned()]));
    }
    text.extend(
        found.not_at_rest.iter().map(|name| format!("The file's {name} is not an equilibrium at these values.\n\n")),
    );
    match &found.incomplete {
        Some(cause) => text += &format!("There may be other equilibria: {}.\n\n", printable(&cause.0)),
        None if found.equilibria.is_empty() => text += "No equilibrium was found in the region.\n",
        None => {}
    }
    text + &claims(found, variant)
}

fn claims(found: &Exploration, variant: Option<&str>) -> String {
    let mut text = String::new();
    for explored in &found.equilibria {
        let name = &explored.name;
        let mut add =
            |id: String, assert: String, onset: Option<&Onset>| {
                text += &format!("  - id: {name}-{id}\n");
                text.extend(variant.map(|variant| format!("    variant: {}\n", printable(variant))));
                let invented = onset.and_then(|onset| Some((&onset.delay, onset.invented_range?)));
                let at = found.at.iter().filter(|(parameter, _)| invented.is_none_or(|(delay, _)| delay != *parameter));
                let at = pairs(
                    at.map(|(parameter, value)| (parameter, format!("{{value: {}, origin: assumed}}", quoted(value)))),
                    ": ",
                );
                text.extend((!at.is_empty()).then(|| format!("    at: {{{at}}}\n")));
                if !explored.is_declared {
                    let guess = pairs(explored.coordinates.iter().map(|(state, x)| (state, show_digits(*x, 6))), ": ");
                    text += &format!("    equilibria: {{{name}: {{near: {{{guess}}}}}}}\n");
                }
                text.extend(invented.map(|(delay, [low, high])| {
                    format!("    for_all: [{{{delay}: [{}, {}]}}]\n", show(low), show(high))
                }));
                text += &format!("    assert: {assert}\n");
            };
        if let Some(word) = stability(explored) {
            add(word.to_owned(), format!("{word}({name})"), None);
        }
        if let Some((call, value)) = explored.r0.as_ref().and_then(|r0| Some((&r0.call, number(&r0.value)?))) {
            add("r0".to_owned(), format!("{call} ~ {}", to_paste(value)), None);
        }
        for onset in &explored.onsets {
            if let Some(place) = number(&onset.place) {
                add(
                    format!("hopf-{}", onset.delay),
                    format!("hopf({name}, {}) ~ {}", onset.delay, to_paste(place)),
                    Some(onset),
                );
            }
        }
    }
    if text.is_empty() {
        text
    } else {
        format!("# Claims to paste. Put the paper's numbers in place of these.\nclaims:\n{text}")
    }
}

/// A comma would end the formula inside YAML's braces.
fn quoted(formula: &str) -> String {
    if formula.contains([',', '[']) { format!("\"{formula}\"") } else { formula.to_owned() }
}
