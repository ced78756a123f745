//! The wording that every format shares. Evidence is never worded as proof.

use crate::audit::evidence::{Comparison, Extent, Finding, RangeRecord, Reading, RouteAnswer};
use crate::numeric::decimal::{show, show_digits};
use crate::paper::document::{Citation, Quantity, Verdict};

const VALUE_DIGITS: usize = 10;
pub const SET_DIGITS: usize = 6;

/// One line with nothing that a terminal acts on or that reorders the text around it.
pub fn printable(text: &str) -> String {
    text.trim().chars().map(harmless).collect()
}

pub fn harmless(c: char) -> char {
    match c {
        '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}

/// A number to one digit past those that its error leaves sure.
fn number(value: f64, error: Option<f64>) -> String {
    let sure = error.filter(|error| *error > 0.0).map(|error| (value.abs() / error).log10().ceil() + 1.0);
    show_digits(value, sure.map_or(VALUE_DIGITS, |sure| (sure as usize).clamp(2, VALUE_DIGITS)))
}

pub fn reading(value: Reading, error: Option<f64>) -> String {
    let shown = match value {
        Reading::Truth(truth) => return truth.to_string(),
        Reading::Count(n) => return n.to_string(),
        Reading::Number(x) => number(x, error),
        Reading::Complex { re, im } => {
            format!("{} {} {}i", number(re, error), if im < 0.0 { '-' } else { '+' }, number(im.abs(), error))
        }
    };
    match error.filter(|error| *error > 0.0) {
        Some(error) => format!("{shown} ± {}", show_digits(error, 1)),
        None => shown,
    }
}

pub fn route(answer: RouteAnswer) -> &'static str {
    match answer {
        RouteAnswer::Holds => "holds",
        RouteAnswer::Refuted => "refuted",
        RouteAnswer::Consistent => "consistent",
        RouteAnswer::NotApplicable => "not applicable",
    }
}

/// What kind of support the verdict has, in a word or three.
pub fn footing(finding: &Finding) -> Option<String> {
    Some(match finding.verdict {
        Verdict::Inconclusive => return None,
        _ if finding.proved => "proved".to_owned(),
        Verdict::Refuted if finding.witness.as_ref().is_some_and(|witness| !witness.is_empty()) => {
            "by a witness".to_owned()
        }
        _ if finding.ranges.is_empty() => "numerically".to_owned(),
        Verdict::Holds if finding.witness.is_some() => "by an example".to_owned(),
        Verdict::Holds => format!("in {}", count(decided(finding), "case")),
        _ => format!("{} tried", count(finding.cases.tried, "case")),
    })
}

fn decided(finding: &Finding) -> usize {
    finding.cases.met.saturating_sub(finding.cases.undecided)
}

/// `holds, in 200 cases`
pub fn verdict(finding: &Finding) -> String {
    let word = finding.verdict.word();
    footing(finding).map_or_else(|| word.to_owned(), |footing| format!("{word}, {footing}"))
}

pub fn cases(finding: &Finding) -> String {
    let mut parts = vec![format!("{} tried", count(finding.cases.tried, "case"))];
    if finding.claim.given.is_some() {
        parts.push(format!("{} met the hypotheses", finding.cases.met));
    }
    if finding.cases.undecided > 0 {
        parts.push(format!("{} undecided", finding.cases.undecided));
    }
    parts.join(", ")
}

pub fn quantifier(quantity: Option<Quantity>) -> &'static str {
    match quantity {
        Some(Quantity::ForAll) => "for all",
        Some(Quantity::Exists) => "for some",
        None => "not printed",
    }
}

pub fn range(range: &RangeRecord) -> String {
    match &range.over {
        Extent::Reals([low, high]) => format!("{} in [{low}, {high}]", range.name),
        Extent::Integers([low, high]) => format!("{} from {low} to {high}", range.name),
        Extent::Equilibria => format!("equilibria {}", range.name),
        Extent::Histories => "histories in the region".to_owned(),
    }
}

pub fn case<'a>(values: impl IntoIterator<Item = (&'a String, &'a f64)>) -> String {
    values.into_iter().map(|(name, value)| format!("{name} = {}", show(*value))).collect::<Vec<_>>().join(", ")
}

fn spans(spans: &[[f64; 2]]) -> String {
    let span =
        |[low, high]: &[f64; 2]| format!("[{}, {}]", show_digits(*low, SET_DIGITS), show_digits(*high, SET_DIGITS));
    spans.iter().map(span).collect::<Vec<_>>().join(" or ")
}

/// `alpha in [0.67, 0.74]`
pub fn holds_for(finding: &Finding) -> Option<String> {
    let sets = finding.holds_for.iter().flatten().filter(|(_, set)| !set.is_empty());
    let sets: Vec<String> = sets.map(|(name, set)| format!("{name} in {}", spans(set))).collect();
    (!sets.is_empty()).then(|| sets.join("; "))
}

pub fn matches_if_truncated(finding: &Finding) -> bool {
    finding.comparisons.iter().chain(&finding.at_paper_values).any(|comparison| comparison.matches_if_truncated)
}

pub fn outcome(comparison: &Comparison) -> &'static str {
    match comparison.is_true {
        _ if comparison.matches_if_truncated => "false: it matches only if truncated, not rounded",
        Some(true) => "true",
        Some(false) => "false",
        None => "undecided",
    }
}

pub fn tally<'a>(findings: impl Iterator<Item = &'a Finding> + Clone) -> [(Verdict, usize); 5] {
    Verdict::ALL.map(|verdict| (verdict, findings.clone().filter(|finding| finding.verdict == verdict).count()))
}

/// `12 claims: 9 hold, 3 refuted`
pub fn summary<'a>(findings: impl Iterator<Item = &'a Finding> + Clone) -> String {
    let part = |(verdict, n): (Verdict, usize)| match (verdict, n) {
        (_, 0) => None,
        (Verdict::Holds, 2..) => Some(format!("{n} hold")),
        _ => Some(format!("{n} {}", verdict.word())),
    };
    let parts: Vec<String> = tally(findings.clone()).into_iter().filter_map(part).collect();
    let total = count(findings.count(), "claim");
    if parts.is_empty() { total } else { format!("{total}: {}", parts.join(", ")) }
}

/// Why the claim's test fails.
pub fn failure(finding: &Finding) -> Option<String> {
    let differs = |finding: &Finding| {
        if finding.routes_conflict {
            Some("analysis and simulation contradict each other".to_owned())
        } else {
            let words = (finding.expected.word(), finding.verdict.word());
            (finding.verdict != finding.expected).then(|| format!("expected {}, found {}", words.0, words.1))
        }
    };
    let in_correction = || differs(finding.correction.as_ref()?).map(|cause| format!("in the correction, {cause}"));
    (!finding.passed).then(|| differs(finding).or_else(in_correction).unwrap_or_else(|| "not as expected".to_owned()))
}

pub fn byline(citation: &Citation) -> String {
    let year = citation.year.as_ref().map(|year| format!("({year})"));
    [listed(&citation.authors), year.unwrap_or_default()].join(" ").trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::testing::finding;

    #[test]
    fn digits_follow_the_error() {
        assert_eq!(reading(Reading::Number(28.560961234), Some(3e-4)), "28.561 ± 0.0003");
        assert_eq!(reading(Reading::Number(0.25), None), "0.25");
        assert_eq!(reading(Reading::Number(0.0), Some(0.5)), "0 ± 0.5");
        assert_eq!(reading(Reading::Complex { re: 1.0, im: -2.0 }, None), "1 - 2i");
    }

    #[test]
    fn only_a_certificate_is_called_a_proof() {
        for word in Verdict::ALL {
            let mut claim = finding("a", word);
            assert!(!verdict(&claim).contains("prov"));
            claim.proved = true;
            assert_eq!(verdict(&claim).contains("proved"), word != Verdict::Inconclusive);
        }
    }
}
