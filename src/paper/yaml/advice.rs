//! The YAML parser's errors in the words of someone who is writing formulas.

use crate::paper::limits::MAX_YAML_NESTING;
use crate::paper::{Mistake, Place};
use granit_parser::{ErrorKind, ScanError};

const QUOTE_IT: &str = "put the whole value in quotes, or write `>-` and give the value on the next line";
const INDENT_IT: &str = "the keys of one map start in the same column, each followed by a colon and a space";

pub fn too_deep(place: Place) -> Mistake {
    Mistake::new(place, format!("the file passes the limit of {MAX_YAML_NESTING} levels of nesting"))
}

pub fn explain(error: &ScanError, source: &str) -> Mistake {
    let marker = error.marker();
    let by_characters = || source.char_indices().nth(marker.index()).map_or(source.len(), |(at, _)| at);
    let start = source.floor_char_boundary(marker.byte_offset().unwrap_or_else(by_characters));
    let start = start.min(source.trim_end().len());
    let place = Place { start, end: source.ceil_char_boundary(start + 1) };
    let line_start = source[..start].rfind('\n').map_or(0, |at| at + 1);
    let line = source[line_start..].lines().next().unwrap_or_default();
    if matches!(error.kind(), ErrorKind::RecursionLimitExceeded) {
        return too_deep(place);
    }
    match cause(error.kind(), line) {
        Some((message, help)) => Mistake::new(place, message).with_help(help),
        None => Mistake::new(place, format!("this is not valid YAML: {}", error.kind())),
    }
}

fn cause(kind: &ErrorKind, line: &str) -> Option<(&'static str, &'static str)> {
    use ErrorKind::*;
    let indentation = &line[..line.len() - line.trim_start().len()];
    let value = line.split_once(": ").map_or("", |(_, value)| value.trim_start());
    let tab = ("YAML does not allow a tab here", "use spaces in place of tabs");
    Some(match kind {
        TabNotAllowed | TabInBlockIndentation | TabAtBlockScalarStart | TabInIndentation | TabInPlainScalar => tab,
        _ if indentation.contains('\t') => tab,
        _ if line.trim_start().starts_with("```") => {
            ("this is a Markdown code fence, not YAML", "remove the lines of backticks around the text")
        }
        UnknownQuotedScalarEscape | InvalidQuotedScalarHexEscape => BACKSLASH,
        UnclosedQuotedScalar | InvalidQuotedScalarIndent => {
            ("a quote is opened and never closed", "close it, and indent any further lines of the text")
        }
        InvalidTrailingSingleQuotedScalar | InvalidTrailingDoubleQuotedScalar => (
            "the value goes on after its closing quote",
            "quote the whole value; inside single quotes, write a prime or an apostrophe twice",
        ),
        ExpectedFlowMappingSeparator | ExpectedFlowSequenceSeparator | MismatchedFlowCollectionEnd { .. }
            if has_bare_latex(line) =>
        {
            (
                "inside `[...]` and `{...}` YAML takes the braces and square brackets of LaTeX for its own",
                "put the LaTeX in single quotes, or give each entry a line of its own",
            )
        }
        UnknownAnchor => ("YAML reads `*` at the start of a value as an alias, and no anchor has this name", QUOTE_IT),
        BlockSequenceEntryNotAllowed | BlockEntryInFlowCollection => {
            ("YAML reads a dash and a space as the start of a list", "for a minus sign, leave out the space: `-x`")
        }
        InvalidBlockScalarHeader if value.starts_with('|') => {
            ("YAML reads `|` at the start of a value as a block of text", "write `abs(x)` for an absolute value")
        }
        UnclosedFlowCollection { .. } | UnexpectedEofFlowSequence | UnexpectedEofFlowMapping => {
            ("a `[` or `{` is opened and never closed", "close it where the list or the map ends")
        }
        MismatchedFlowCollectionEnd { .. } | MisplacedFlowCollectionEnd => {
            ("the brackets here do not match", "close each `[` with `]` and each `{` with `}`")
        }
        ExpectedFlowMappingSeparator | ExpectedFlowSequenceSeparator => (
            "a comma or a closing bracket is missing before this",
            "inside `[...]` and `{...}`, put quotes around a value that has a colon, square brackets or braces",
        ),
        MappingValueNotAllowed | InvalidColonPlacement if value.contains(": ") || value.ends_with(':') => {
            ("YAML reads a colon and a space inside a value as the start of a map", QUOTE_IT)
        }
        ExpectedBlockMappingKey if value.starts_with('[') => (
            "YAML reads `[` at the start of a value as a list, which ends before this",
            "start the formula with a round bracket, or put it in quotes",
        ),
        SimpleKeyExpected => ("this line has no key", "write `key: value`; indent a line that continues the one above"),
        MappingValueNotAllowed | InvalidColonPlacement => {
            ("this key is indented too far, or the line above lacks a colon and a space", INDENT_IT)
        }
        ExpectedBlockMappingKey | ExpectedBlockSequenceEntry | InvalidIndentation => {
            ("this does not line up with the lines above", INDENT_IT)
        }
        _ => return None,
    })
}

fn has_bare_latex(line: &str) -> bool {
    let parts: Vec<&str> = line.split('$').collect();
    parts.chunks_exact(2).any(|pair| !pair[0].ends_with(['\'', '"']) && pair[1].contains(['{', '[']))
}

pub const BACKSLASH: (&str, &str) =
    ("inside double quotes YAML reads a backslash as an escape", "put LaTeX in single quotes, or in none");
