//! Text and formulas as HTML, and the addresses that the page links to.

use crate::formula::syntax::Kind;
use crate::formula::{mathml, mathml_compared, parse};
use minijinja::{HtmlEscape, Value};
use serde::{Serialize, Serializer};
use std::ops::Add;

/// HTML that a template inserts as it is.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Markup(String);

impl Markup {
    pub fn text(text: &str) -> Self {
        Self(HtmlEscape(text).to_string())
    }

    /// Typeset, or as code if it is no formula.
    pub fn formula(text: &str) -> Self {
        mathml(text).map_or_else(|| Self(format!("<code>{}</code>", HtmlEscape(text))), Self)
    }

    /// Two formulas, with what differs between them marked.
    pub fn compared(a: &str, b: &str) -> [Self; 2] {
        mathml_compared(a, b).map_or_else(|| [a, b].map(Self::formula), |both| both.map(Self))
    }

    /// `head = body`, or words to that effect where the body is a condition.
    pub fn equation(head: &str, body: &str) -> Self {
        Self::head(head, body) + Self::formula(body)
    }

    /// What stands before the body in [`Self::equation`].
    pub fn head(head: &str, body: &str) -> Self {
        let is_condition =
            parse(body).is_ok_and(|e| matches!(e.kind, Kind::Chain(..) | Kind::Not(_) | Kind::Logic(..)));
        Self::formula(head) + if is_condition { " means " } else { " = " }
    }

    /// Text in which a formula between backticks is typeset.
    pub fn prose(text: &str) -> Self {
        let (mut markup, mut rest) = (Self::default(), text);
        while let Some((before, opened)) = rest.split_once('`')
            && let Some((formula, after)) = opened.split_once('`')
        {
            markup = markup + before + Self::formula(formula);
            rest = after;
        }
        markup + rest
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|all, part| all + separator + part).unwrap_or_default()
    }

    /// For SVG that holds only numbers and fixed names.
    pub fn drawing(svg: String) -> Self {
        Self(svg)
    }
}

impl Add for Markup {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + &other.0)
    }
}

impl Add<&str> for Markup {
    type Output = Self;

    fn add(self, text: &str) -> Self {
        self + Self::text(text)
    }
}

impl Serialize for Markup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Value::from_safe_string(self.0.clone()).serialize(serializer)
    }
}

/// A number as a journal prints it: `-2e-5` is −2×10⁻⁵.
pub fn in_print(number: &str) -> String {
    let raised = |c: char| {
        "0123456789-".chars().zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars()).find(|(plain, _)| *plain == c).map_or(c, |pair| pair.1)
    };
    let shown = match number.split_once(['e', 'E']).filter(|(_, power)| power.contains(|c: char| c.is_ascii_digit())) {
        Some((digits, power)) => {
            let factor = if matches!(digits, "1" | "-1") { digits.replace('1', "") } else { format!("{digits}×") };
            format!("{factor}10{}", power.trim_start_matches('+').chars().map(raised).collect::<String>())
        }
        None => number.to_owned(),
    };
    shown.replace('-', "−")
}

pub fn paper_anchor(paper: &str) -> String {
    format!("paper-{}", encoded(paper, '~', ""))
}

/// The claim's name, where that is plain.
pub fn claim_anchor(paper: &str, id: &str) -> String {
    format!("{}::{}", encoded(paper, '~', ""), encoded(id, '~', ""))
}

pub fn web_address(url: &str) -> Option<String> {
    let (scheme, rest) = url.trim().split_once("://")?;
    let is_web = ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web));
    (is_web && !rest.is_empty()).then(|| format!("{scheme}://{}", encoded(rest, '%', "%/:?#[]@!$&()*+,;=~")))
}

/// A DOI may be written bare, after `doi:`, or as its address.
pub fn doi_address(doi: &str) -> Option<String> {
    let bare = doi.trim().trim_start_matches("doi:").trim_start();
    let resolved = || format!("https://doi.org/{}", encoded(bare, '%', "/():;"));
    web_address(doi).or_else(|| bare.starts_with("10.").then(resolved))
}

/// Every byte but a letter, a digit, `-_.` and those `kept` becomes `escape` and two hexadecimal digits.
fn encoded(text: &str, escape: char, kept: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c) || kept.contains(c);
    text.bytes()
        .map(|b| if is_plain(b.into()) { char::from(b).to_string() } else { format!("{escape}{b:02X}") })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn different_claims_have_different_anchors() {
        assert_eq!(claim_anchor("logistic", "theorem-3.1"), "logistic::theorem-3.1");
        assert_eq!(claim_anchor("a b", "τ"), "a~20b::~CF~84");
        assert_ne!(claim_anchor("a::b", "c"), claim_anchor("a", "b::c"));
        assert_ne!(claim_anchor("a b", "c"), claim_anchor("a~20b", "c"));
    }

    #[test]
    fn a_doi_is_linked_however_it_is_written() {
        for doi in ["10.1/a<b>", " doi: 10.1/a<b>", "https://doi.org/10.1/a<b>"] {
            assert_eq!(doi_address(doi).unwrap(), "https://doi.org/10.1/a%3Cb%3E");
        }
        assert_eq!(doi_address("none yet"), None);
    }

    #[test]
    fn powers_of_ten_are_raised() {
        assert_eq!(["-2.5e-12", "-1e30", "-0.5", "true"].map(in_print), ["−2.5×10⁻¹²", "−10³⁰", "−0.5", "true"]);
    }

    #[test]
    fn only_paired_backticks_hold_a_formula() {
        let shown = Markup::prose("`tau` < `<b>` or `x").0;
        assert_eq!(shown, "<math><mi>τ</mi></math> &lt; <code>&lt;b&gt;</code> or `x");
    }
}
