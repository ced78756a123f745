//! A file that cannot be audited, and how its mistakes are shown.

use super::document::Document;
use super::limits::MAX_MISTAKES_SHOWN;
use super::{Mistake, Place, Source};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::fmt::{self, Display, Formatter};
use std::ops::Range;
use std::sync::Arc;

/// Characters of a long line kept before the mistake, and in all.
const LEAD: usize = 70;
const WIDTH: usize = 130;
const LONGEST_MESSAGE: usize = 600;

#[derive(Debug)]
pub struct Rejected {
    pub source: Arc<Source>,
    pub mistakes: Vec<Mistake>,
    /// What could be read, without the broken parts, so that mistakes in its names are found in the same run.
    pub salvaged: Option<Box<Document>>,
    /// Where the file ends in the source, if arguments from the command line follow it.
    pub(super) command_line: Option<usize>,
}

impl Rejected {
    pub fn new(source: Arc<Source>, mistakes: Vec<Mistake>) -> Self {
        Self { source, mistakes, salvaged: None, command_line: None }
    }
}

impl std::error::Error for Rejected {}

/// Every mistake once, in the order of the file.
impl Display for Rejected {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut mistakes: Vec<&Mistake> = self.mistakes.iter().collect();
        mistakes.sort();
        // Several claims may find one mistake, each with its own advice. One that has advice is kept.
        mistakes.reverse();
        mistakes.dedup_by(|a, b| (a.place, &a.message) == (b.place, &b.message));
        mistakes.reverse();
        let shown: Vec<String> =
            mistakes.iter().take(MAX_MISTAKES_SHOWN).map(|mistake| render(self, mistake)).collect();
        f.write_str(&shown.join("\n\n"))?;
        if mistakes.len() > shown.len() {
            let path = printable(&self.source.path);
            write!(f, "\n\n{path} has more mistakes: only the first {MAX_MISTAKES_SHOWN} are shown")?;
        }
        Ok(())
    }
}

fn render(rejected: &Rejected, mistake: &Mistake) -> String {
    let source = &rejected.source;
    let excerpt = Excerpt::around(&source.text, mistake.place);
    let (line, origin) = match (source.line_of(mistake.place), rejected.command_line) {
        (_, Some(start)) if mistake.place.start >= start => (1, "on the command line".to_owned()),
        (line, _) => (line, format!("{}:{line}:{}", printable(&source.path), excerpt.column)),
    };
    // The heading is ours, since the column of a shortened line would be wrong.
    let heading = format!("{origin}: {}", shortened(&mistake.message));
    let mut group = Group::with_title(Level::ERROR.primary_title(heading));
    if !excerpt.text.trim().is_empty() {
        let mark = AnnotationKind::Primary.span(excerpt.marked);
        group = group.element(Snippet::source(excerpt.text).line_start(line).annotation(mark));
    }
    if let Some(help) = &mistake.help {
        group = group.element(Level::HELP.message(shortened(help)));
    }
    Renderer::plain().term_width(4 * WIDTH).render(&[group])
}

/// The part of one line that shows a mistake.
struct Excerpt {
    text: String,
    marked: Range<usize>,
    /// In the whole line, counted in characters from 1.
    column: usize,
}

impl Excerpt {
    fn around(text: &str, place: Place) -> Self {
        let start = text.floor_char_boundary(place.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(place.end.clamp(start, line_end));
        let before = text[line_start..start].chars().count();
        let is_long = text[line_start..line_end].chars().nth(WIDTH).is_some();
        let skipped = if is_long { before.saturating_sub(LEAD) } else { 0 };

        let mut shown = String::from(if skipped > 0 { "..." } else { "" });
        shown.extend(text[line_start..start].chars().skip(skipped).map(visible));
        let room = WIDTH - (before - skipped);
        let marked_start = shown.len();
        shown.extend(text[start..end].chars().take(room).map(visible));
        let marked = marked_start..shown.len();
        let mut after = text[start..line_end].chars();
        shown.extend(after.by_ref().take(room).skip(text[start..end].chars().count()).map(visible));
        shown.push_str(if after.next().is_some() { "..." } else { "" });
        Self { text: shown, marked, column: before + 1 }
    }
}

/// Control characters and those that turn the direction of writing never reach the terminal.
fn visible(c: char) -> char {
    match c {
        '\t' => '→',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// A message may quote a name of any length.
fn shortened(message: &str) -> String {
    if message.len() <= LONGEST_MESSAGE {
        return printable(message);
    }
    let head = &message[..message.floor_char_boundary(LONGEST_MESSAGE / 2)];
    let tail = &message[message.floor_char_boundary(message.len() - LONGEST_MESSAGE / 4)..];
    printable(&format!("{head}...{tail}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, start: usize, end: usize) -> String {
        let source = Source { path: "a.yaml".into(), stem: "a".into(), text: text.into() };
        Rejected::new(Arc::new(source), vec![Mistake::new(Place { start, end }, "wrong")]).to_string()
    }

    #[test]
    fn a_huge_line_is_cut_around_the_mistake_and_keeps_its_column() {
        let text = format!("first\n{}bad{}", "τ".repeat(50_000), "y".repeat(50_000));
        let message = shown(&text, 100_006, 100_009);
        assert!(message.starts_with("error: a.yaml:2:50001: wrong") && message.len() < 500, "{message}");
        let column_of =
            |needle: &str| message.lines().find_map(|line| Some(line.split_once(needle)?.0.chars().count()));
        assert_eq!(column_of("bad"), column_of("^^^"));
    }

    #[test]
    fn any_place_is_shown_without_control_characters() {
        let text = "τ\u{1b}[31m\0\n\tb\u{202e}\n";
        for (start, end) in (0..20).flat_map(|start| (0..20).map(move |end| (start, end))) {
            assert!(!shown(text, start, end).contains(['\u{1b}', '\0', '\u{202e}']));
        }
    }
}
