//! A mistake in a claim file, and where it is.

use super::limits::MAX_MISTAKES_SHOWN;
use std::collections::BTreeSet;

/// The decoded text of a claim file.
#[derive(Debug)]
pub struct Source {
    /// The path as the user gave it.
    pub path: String,
    /// The file's name without its ending, which starts the name of each of its tests.
    pub stem: String,
    pub text: String,
}

impl Source {
    /// The line on which `place` starts, counted from 1.
    pub fn line_of(&self, place: Place) -> usize {
        1 + self.text.bytes().take(place.start).filter(|byte| *byte == b'\n').count()
    }
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start, end: other.end }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mistake {
    pub place: Place,
    pub message: String,
    pub help: Option<String>,
    /// It took long to find, and would take as long again for each claim: the search ends here.
    pub is_last: bool,
}

impl Mistake {
    pub fn new(place: Place, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), help: None, is_last: false }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Adds "did you mean" if one of `known` is close to `written`.
    pub fn suggesting<'a>(self, written: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(written, known) {
            Some(name) => self.with_help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

/// Whether to stop looking for more.
pub fn is_enough(mistakes: &BTreeSet<Mistake>) -> bool {
    mistakes.len() > 10 * MAX_MISTAKES_SHOWN || mistakes.iter().any(|mistake| mistake.is_last)
}

/// The one of `known` that `written` is most likely a slip for.
pub fn closest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 100;
    const MOST_COMPARED: usize = 2000;
    if written.len() > LONGEST_COMPARED {
        return None;
    }
    let distance = |name: &str| strsim::osa_distance(&written.to_lowercase(), &name.to_lowercase());
    let candidates = known.into_iter().take(MOST_COMPARED);
    let closest =
        candidates.filter(|name| *name != written && name.len() <= LONGEST_COMPARED).min_by_key(|name| distance(name));
    closest.filter(|name| 3 * distance(name) <= written.chars().count().max(name.chars().count()) + 1)
}

/// "`a`, `b` and `c`".
pub fn listed<'a>(words: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    let words: Vec<String> = words.into_iter().map(|word| format!("`{word}`")).collect();
    match words.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => words.concat(),
    }
}
