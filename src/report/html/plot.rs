//! A figure as a drawing, with its axes' labels and its legend as HTML, where formulas can be typeset.

mod draw;
mod ruler;

use super::markup::Markup;
use crate::audit::figure::{Figure, Guide, Mark, Meaning, Scale, Series};
use serde::Serialize;

/// The style sheet has this many looks for series that mean nothing special.
const OTHER_LOOKS: usize = 6;

#[derive(Serialize)]
pub struct Plot {
    caption: Markup,
    x_label: Markup,
    y_label: Markup,
    /// `None` where there is no point to draw.
    drawing: Option<Markup>,
    legend: Vec<Key>,
}

#[derive(PartialEq, Serialize)]
struct Key {
    label: Markup,
    style: Style,
    is_missing: bool,
}

/// Two classes of the style sheet, which has the colours, dashes and markers.
#[derive(Clone, PartialEq, Serialize)]
struct Style {
    shape: &'static str,
    look: String,
}

impl Plot {
    pub fn new(figure: &Figure) -> Self {
        let mut others = Vec::new();
        let mut look = |meaning, label| look(meaning, label, &mut others);
        let series = figure.series.iter().map(|series| {
            let shape = if series.mark == Mark::Curve { "curve" } else { "dots" };
            (figure.drawable(series), Style { shape, look: look(series.meaning, series.label.as_str()) })
        });
        let series: Vec<(Series, Style)> = series.collect();
        let guides = figure.guides.iter().filter(|guide| !guide.span.iter().flatten().any(|end| end.is_nan()));
        let guides = guides.map(|guide| {
            let shape = if draw::is_line(guide) { "line" } else { "band" };
            (guide, Style { shape, look: look(guide.meaning, &guide.label) })
        });
        let guides: Vec<(&Guide, Style)> = guides.collect();

        let labels = series.iter().map(|(series, style)| (&series.label, style, series.runs.is_empty()));
        let labels = labels.chain(guides.iter().map(|(guide, style)| (&guide.label, style, false)));
        let mut legend = Vec::new();
        for (label, style, is_missing) in labels.filter(|(label, ..)| !label.is_empty()) {
            let key = Key { label: Markup::prose(label), style: style.clone(), is_missing };
            if !legend.contains(&key) {
                legend.push(key);
            }
        }
        let has_points = series.iter().any(|(series, _)| !series.runs.is_empty());
        let drawing = has_points.then(|| draw::svg([figure.x.scale, figure.y.scale], &series, &guides)).flatten();
        let [x_label, y_label] = [&figure.x, &figure.y].map(|axis| Markup::prose(&axis.label) + remark(axis.scale));
        Self {
            caption: Markup::prose(&figure.caption),
            x_label,
            y_label,
            drawing: drawing.map(Markup::drawing),
            legend,
        }
    }
}

/// `others` are the labels that already have a look of their own.
fn look<'a>(meaning: Meaning, label: &'a str, others: &mut Vec<&'a str>) -> String {
    let fixed = match meaning {
        Meaning::Analysis => "analysis",
        Meaning::Simulation => "simulation",
        Meaning::Printed => "printed",
        Meaning::Witness => "witness",
        Meaning::Agreeing => "agreeing",
        Meaning::Reference => "reference",
        Meaning::Other => {
            let known = others.iter().position(|other| *other == label && !label.is_empty());
            let place = known.unwrap_or(others.len());
            others.extend(known.is_none().then_some(label));
            return format!("other-{}", place % OTHER_LOOKS);
        }
    };
    fixed.to_owned()
}

fn remark(scale: Scale) -> &'static str {
    match scale {
        Scale::Linear => "",
        Scale::Log => " (log scale)",
        Scale::SignedLog => " (log scale on each side of 0)",
    }
}
