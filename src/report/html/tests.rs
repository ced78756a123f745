use super::*;
use crate::audit::evidence::Finding;
use crate::audit::figure::{Axis, Coordinate, Figure, Guide, Mark, Meaning, Point, Scale, Series};
use crate::paper::document::Verdict;
use crate::report::testing::{finding, results};
use serde_json::{from_value, json};

const HOSTILE: &str = "</title></svg></script>\"'><evil onload=x>`<evil>`{{ 7*7 }}\u{202e}\u{1b}";
const SCALES: [Scale; 3] = [Scale::Linear, Scale::Log, Scale::SignedLog];

/// Results in which every optional part is present and every piece of text is `text`.
fn everything(text: &str) -> Results {
    let figure = Figure::new(text, Axis::linear(text), Axis::linear(text));
    let drawn = (figure.clone().curve(text, Meaning::Other, [[0.0, 1.0], [1.0, 2.0]]))
        .dots(text, Meaning::Witness, [[0.5, 0.5]])
        .band(text, Meaning::Printed, Coordinate::X, [0.2, 0.4]);
    let value = json!({"analysis": 1.5, "simulation": 1.4, "simulation_error": 0.1});
    let compared = |truth| json!([{"formula": text, "left": value, "right": value, "is_true": truth, "matches_if_truncated": true}]);
    let claim = |formula: &str| {
        json!({
            "line": 1, "source": text, "text": formula, "note": formula, "role": "step", "supports": [text, formula],
            "variant": formula, "assert": formula, "given": formula, "at": {text: formula},
            "definitions": {text: formula, formula: text}, "history": {text: formula},
        })
    };
    let mut found = json!({
        "name": text, "paper": text, "id": text, "claim": claim(text), "verdict": "refuted", "expected": "holds",
        "passed": false, "proved": false, "routes_conflict": false, "analysis": "refuted", "simulation": "consistent",
        "cases": {"tried": 2, "met": 2, "undecided": 1}, "values": {text: value}, "witness": {text: 1},
        "witness_history": {text: text}, "holds_for": {text: [[0, 1]]}, "reason": text, "certificate": text,
        "analysis_note": text, "simulation_note": text, "comparisons": compared(false),
        "at_paper_values": compared(true), "beyond_paper": {text: 1}, "assumed": [text], "figures": [drawn, figure],
        "repairs": [{"definition": text, "formula": text}, {"formula": text}],
        "ranges": [{"name": text, "quantifier": "for_all", "over": {"reals": [text, text]}}],
        "derived": {"call": text, "formula": text, "coefficients": [{"term": text, "derived": text, "printed": text}]},
    });
    found["correction"] = found.clone();
    found["correction"]["claim"] = claim(&text.repeat(2));
    let parameter = json!({"name": text, "value": text, "range": [text, text], "origin": "assumed", "note": text});
    let system = |variant: Option<&str>| json!({"variant": variant, "equations": {text: text}, "parameters": [parameter], "region": text});
    let citation = json!({"title": text, "authors": [text], "year": text, "doi": text, "url": text, "note": text, "omitted": [text]});
    let paper = json!({
        "name": text, "path": text, "sha256": text, "citation": citation, "claim_ids": [text, text.repeat(2)],
        "systems": [system(None), system(Some(text))],
    });
    let run = json!({"version": text, "seed": 1, "filter": text, "tolerance": 1e-7, "witness_tolerance": 1e-10});
    from_value(json!({"format": 1, "claims": [found], "papers": [paper], "run": run, "rejected": [text]})).unwrap()
}

fn page_of(claim: Finding) -> String {
    html(&results(vec![claim])).unwrap()
}

fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

/// A claim with one curve, made without the builder, as in results read from a file.
fn plotted(verdict: Verdict, scale: Scale, points: &[Point]) -> Finding {
    let mut figure = Figure::new("", Axis::new("x", scale), Axis::new("y", scale));
    let runs = vec![points.to_vec()];
    figure.series.push(Series { label: "curve".into(), meaning: Meaning::Analysis, mark: Mark::Curve, runs });
    for span in [[Some(f64::NAN); 2], [Some(f64::INFINITY); 2], [Some(-1.0), None]] {
        figure.guides.push(Guide { label: String::new(), meaning: Meaning::Printed, of: Coordinate::Y, span });
    }
    Finding { figures: vec![figure], ..finding(verdict.word(), verdict) }
}

/// The vertices drawn for a series in the first plot.
fn vertices(page: &str, classes: &str) -> Vec<[i32; 2]> {
    let plot = between(page, "<figure>", "<ul class=\"legend\">").next().unwrap();
    let start = format!("<g class=\"{classes}\">");
    let lists = between(plot, &start, "</g>").flat_map(|layer| between(layer, "points=\"", "\""));
    let pairs = lists.flat_map(str::split_whitespace).map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap()]).collect()
}

#[test]
fn hostile_text_adds_no_tag_and_no_attribute() {
    // Neither text is a formula or an address, and each has one pair of backticks.
    let [hostile, plain] = [HOSTILE, "? `?` ?"].map(|text| html(&everything(text)).unwrap());
    let skeleton = |page: &str| page.chars().filter(|c| "<>\"".contains(*c)).collect::<String>();
    assert_eq!(skeleton(&hostile), skeleton(&plain));
    assert!(hostile.matches("&lt;evil onload=x&gt;").count() > 100 && hostile.contains("{{ 7*7 }}"));
    assert!(!hostile.contains("<evil") && !hostile.contains(['\u{202e}', '\u{1b}']));
    assert!(between(&hostile, "<svg", "</svg>").all(|svg| !svg.contains("evil")));
}

#[test]
fn only_a_web_address_is_linked() {
    let links = |url: &str| {
        let mut results = results(Vec::new());
        results.papers[0].citation.url = Some(url.to_owned());
        results.papers[0].citation.doi = Some(url.to_owned());
        let page = html(&results).unwrap();
        let outward = between(&page, "<a href=\"", "\"").filter(|address| !address.starts_with('#'));
        outward.map(|address| address.replace("&#x2f;", "/")).collect::<Vec<_>>()
    };
    assert_eq!(links("https://example.org/a?b=\" c"), ["https://example.org/a?b=%22%20c"; 2]);
    assert_eq!(links(" HTTP://example.org"), ["HTTP://example.org"; 2]);
    for url in
        ["javascript:x()", "javascript://%0Ax()", "data:text/html,x", "file:///a", "//example.org", "https://", "a"]
    {
        assert_eq!(links(url), [""; 0], "{url}");
    }
}

#[test]
fn values_that_are_not_finite_leave_gaps_in_a_plot() {
    let points = [[1.0, 1.0], [2.0, 4.0], [3.0, f64::NAN], [4.0, 2.0], [f64::INFINITY, 1.0], [5.0, 3.0], [6.0, 8.0]];
    for scale in SCALES {
        let page = page_of(plotted(Verdict::Refuted, scale, &points));
        let curve = vertices(&page, "curve analysis");
        assert!(curve.len() == 4 && curve.is_sorted_by(|a, b| a[0] < b[0]), "{curve:?}");
        assert!(curve[0][1] - curve[3][1] > 200, "the curve is flattened: {curve:?}");
        assert!(!vertices(&page, "dots analysis").is_empty(), "the point between two gaps is lost");
    }
}

#[test]
fn values_of_any_size_are_drawn_inside_the_plot() {
    let sizes = [f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324, 0.0, 1.0, 1.0 + f64::EPSILON];
    for (scale, size) in SCALES.into_iter().flat_map(|scale| sizes.map(|size| (scale, size))) {
        let page = page_of(plotted(Verdict::Refuted, scale, &[[1.0, 1.0], [size, size]]));
        let drawn = [vertices(&page, "curve analysis"), vertices(&page, "dots analysis")].concat();
        let is_inside = |[x, y]: &[i32; 2]| (1..1840).contains(x) && (1..1120).contains(y);
        assert!(!drawn.is_empty() && drawn.iter().all(is_inside), "{scale:?} {size:e}: {drawn:?}");
    }
}

#[test]
fn a_plot_without_a_finite_point_says_so() {
    let page = page_of(plotted(Verdict::Refuted, Scale::Linear, &[[f64::NAN, 1.0]]));
    assert!(page.contains("No value of y against x can be drawn."));
}

#[test]
fn saved_results_give_the_same_bytes() {
    let results = everything("a + tau");
    let saved = serde_json::from_str(&serde_json::to_string(&results).unwrap()).unwrap();
    assert_eq!(html(&results).unwrap(), html(&saved).unwrap());
}

#[test]
fn a_page_too_large_drops_the_plots_of_claims_that_hold_and_says_so() {
    let points = [[0.0, 0.0], [1.0, 1.0]];
    let results = results([Verdict::Holds, Verdict::Refuted].map(|v| plotted(v, Scale::Linear, &points)).into());
    let whole = html(&results).unwrap();
    let lean = within(&results, whole.len() - 1).unwrap();
    assert_eq!([&whole, &lean].map(|page| page.matches("<figure>").count()), [2, 1]);
    assert_eq!([&whole, &lean].map(|page| page.contains("are left out")), [false, true]);
}

#[test]
fn a_misprint_is_shown_beside_its_correction() {
    let mut corrected = finding("a", Verdict::Holds);
    corrected.claim.assert = "a == b*mu".to_owned();
    let page = page_of(Finding { correction: Some(Box::new(corrected)), ..finding("a", Verdict::Refuted) });
    let after = between(&page, "<dd class=\"after\">", "</dd>").next().unwrap();
    assert_eq!(between(after, "class=\"differs\">", "<").collect::<Vec<_>>(), ["μ"]);
}

#[test]
fn a_value_chosen_for_the_check_is_not_called_printed() {
    let [mut claim, mut corrected] = [Verdict::Refuted, Verdict::Holds].map(|verdict| finding("a", verdict));
    claim.claim.at.insert("mu".into(), "0.05".into());
    corrected.claim.at.insert("mu".into(), "0".into());
    let page = page_of(Finding { correction: Some(Box::new(corrected)), ..claim });
    assert!(page.contains("<dt>As checked</dt>") && !page.contains("Printed"));
}

#[test]
fn only_a_certificate_is_called_a_proof() {
    for (verdict, proved) in Verdict::ALL.into_iter().flat_map(|verdict| [(verdict, false), (verdict, true)]) {
        let page = page_of(Finding { proved, ..finding("a", verdict) });
        let account = between(&page, "<details class=\"claim", "</section>").next().unwrap();
        assert_eq!(account.contains("proved"), proved && verdict != Verdict::Inconclusive, "{verdict:?}");
    }
}
