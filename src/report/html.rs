//! The audit as one page that needs no other file, no network and no JavaScript.
//!
//! The modules here turn evidence into what the templates show. The templates escape everything but a
//! [`markup::Markup`].

mod claim;
mod evidence;
mod markup;
mod numbers;
mod page;
mod paper;
mod plot;
mod remedy;
#[cfg(test)]
mod tests;
mod verdict;

use super::words::harmless;
use crate::audit::evidence::Results;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use page::{Page, Plots};
use std::fmt::{self, Display, Formatter};

/// In bytes: what can still be sent by e-mail.
const LARGEST_PAGE: usize = 8_000_000;

/// minijinja escapes in those whose names end in `.html`.
const TEMPLATES: [(&str, &str); 7] = [
    ("page.html", include_str!("html/templates/page.html")),
    ("guide.html", include_str!("html/templates/guide.html")),
    ("paper.html", include_str!("html/templates/paper.html")),
    ("claim.html", include_str!("html/templates/claim.html")),
    ("parts.html", include_str!("html/templates/parts.html")),
    ("page.css", include_str!("html/templates/page.css")),
    ("page.js", include_str!("html/templates/page.js")),
];

/// A fault in a template. No results should cause one.
#[derive(Debug)]
pub struct HtmlError(minijinja::Error);

impl Display for HtmlError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the report could not be laid out: {}", self.0)
    }
}

impl std::error::Error for HtmlError {}

pub fn html(results: &Results) -> Result<String, HtmlError> {
    within(results, LARGEST_PAGE).map_err(HtmlError)
}

/// The page with every plot, unless leaving out those of claims that hold brings it down to `size`.
fn within(results: &Results, size: usize) -> Result<String, minijinja::Error> {
    let whole = render(results, Plots::All)?;
    if whole.len() <= size {
        return Ok(whole);
    }
    let lean = render(results, Plots::OfFindings)?;
    Ok(if lean.len() <= size { lean } else { whole })
}

fn render(results: &Results, plots: Plots) -> Result<String, minijinja::Error> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build()?);
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    let page = environment.get_template("page.html")?.render(Serde(Page::new(results, plots)))?;
    Ok(page.split_inclusive('\n').flat_map(|line| line.trim_end().chars().map(harmless).chain(['\n'])).collect())
}
