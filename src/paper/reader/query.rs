//! A formula given on the command line, to be evaluated among a file's names.

use super::formula::Traced;
use super::names::head;
use crate::formula::latex::{Purpose, Setting};
use crate::formula::symbols::canonical;
use crate::paper::document::{Claim, Document, Fixed, Formula, Placed};
use crate::paper::{Mistake, Place, Rejected, Source};
use std::sync::Arc;

/// A claim that stands in no file. Its places lie past the end of the file's text, so that a mistake found in
/// binding it is shown where it is: on the command line, or in a part of the file that it uses.
#[derive(Debug)]
pub struct Query {
    /// `assert` is the formula, which need not be a condition.
    pub claim: Claim,
    /// The file's text, and then one line for each argument.
    source: Arc<Source>,
    command_line: usize,
}

impl Query {
    /// Each of `at` is `name=formula`, or several of those set apart by commas.
    pub fn new(document: &Document, formula: &str, at: &[String], variant: Option<&str>) -> Result<Self, Rejected> {
        let Source { path, stem, text } = &*document.source;
        let setting = Setting { vocabulary: document.vocabulary.clone(), purpose: Purpose::Formula };
        let mut line = Line { text: format!("{text}\n"), setting, mistakes: Vec::new() };
        let command_line = line.text.len();
        let mut claim = Claim::blank();
        let place = line.add(formula);
        claim.assert = line.formula(place);
        for assignment in at.iter().flat_map(|assignments| split(assignments)) {
            let place = line.add(assignment);
            if let Some((name, fixed)) = line.assignment(place)
                && claim.at.insert(name.clone(), fixed).is_some()
            {
                line.mistakes.push(Mistake::new(place, format!("`{name}` is set twice")));
            }
        }
        claim.variant = variant.map(|name| line.variant(name, document));
        let source = Arc::new(Source { path: path.clone(), stem: stem.clone(), text: line.text });
        let query = Self { claim, source, command_line };
        if line.mistakes.is_empty() { Ok(query) } else { Err(query.rejected(line.mistakes)) }
    }

    /// The mistakes that binding the claim found, ready to be shown.
    pub fn rejected(&self, mistakes: Vec<Mistake>) -> Rejected {
        Rejected { command_line: Some(self.command_line), ..Rejected::new(self.source.clone(), mistakes) }
    }
}

/// At the commas that are outside brackets and come before another `name=`.
fn split(assignments: &str) -> Vec<&str> {
    let (mut parts, mut start, mut open) = (Vec::new(), 0, 0isize);
    for (at, c) in assignments.char_indices() {
        open += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        if c == ',' && open == 0 && assignments[at + 1..].split(',').next().is_some_and(|next| next.contains('=')) {
            parts.push(&assignments[start..at]);
            start = at + 1;
        }
    }
    parts.push(&assignments[start..]);
    parts
}

struct Line {
    text: String,
    setting: Setting,
    mistakes: Vec<Mistake>,
}

impl Line {
    fn add(&mut self, argument: &str) -> Place {
        let start = self.text.len();
        self.text.push_str(&crate::paper::encoding::tidy(argument.trim()));
        self.text.push('\n');
        Place { start, end: self.text.len() - 1 }
    }

    fn formula(&mut self, place: Place) -> Formula {
        Traced::verbatim(&self.text[place.start..place.end], place.start).parse(&self.setting).unwrap_or_else(
            |mistake| {
                self.mistakes.push(mistake);
                Formula::broken(place)
            },
        )
    }

    fn assignment(&mut self, place: Place) -> Option<(String, Placed<Fixed>)> {
        let key = self.text[place.start..place.end].split_once('=').map(|(key, _)| key);
        let named = key.and_then(|key| Some((key.len(), head(key, &self.setting.vocabulary)?)));
        let Some((length, head)) = named.filter(|(_, head)| head.arguments.is_empty()) else {
            self.mistakes.push(Mistake::new(place, "a parameter is set as `name=value`"));
            return None;
        };
        let value = self.formula(Place { start: place.start + length + 1, ..place });
        let fixed = Fixed { value, origin: None, note: None };
        Some((head.name, Placed { value: fixed, place: Place { end: place.start + length, ..place } }))
    }

    fn variant(&mut self, written: &str, document: &Document) -> Placed<String> {
        let (name, place) = (canonical(written.trim()), self.add(written));
        if !document.variants.contains_key(&name) {
            let mistake = Mistake::new(place, format!("unknown variant `{name}`"));
            self.mistakes.push(mistake.suggesting(&name, document.variants.keys().map(String::as_str)));
        }
        Placed { value: name, place }
    }
}
