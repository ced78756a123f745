//! Formulas and files as people type, paste and save them.

#[path = "typing/files.rs"]
mod files;
#[path = "typing/latex.rs"]
mod latex;
#[path = "typing/papers.rs"]
mod papers;
#[path = "typing/plain.rs"]
mod plain;

use claimcheck::internal::Document;
use claimcheck::internal::parse;
use claimcheck::internal::{Query, Rejected, Source, read_text};

fn try_read(body: &str) -> Result<Document, Rejected> {
    read_text(Source { path: "test.yaml".into(), stem: "test".into(), text: format!("paper: Test\n{body}") })
}

fn read(body: &str) -> Document {
    try_read(body).unwrap_or_else(|rejected| panic!("{rejected}"))
}

/// A line that gives each of `names` a value.
fn parameters(names: &str) -> String {
    let entries: Vec<String> = names.split_whitespace().map(|name| format!("{name}: 1")).collect();
    format!("parameters: {{{}}}\n", entries.join(", "))
}

/// A formula among the names of `document`, in plain syntax; or else the message about it.
fn reading(document: &Document, formula: &str) -> Result<String, String> {
    let query = Query::new(document, formula, &[], None).map_err(|rejected| rejected.to_string())?;
    Ok(query.claim.assert.expr.to_string())
}

fn plain(formula: &str) -> String {
    parse(formula).unwrap_or_else(|error| panic!("{formula}: {error:?}")).to_string()
}

/// Each row is `LaTeX  ==>  plain form`.
fn assert_latex_reads_as(document: &Document, table: &str) {
    let mut wrong = Vec::new();
    for (latex, expected) in rows(table) {
        match reading(document, &format!("${latex}$")) {
            Ok(found) if found == plain(expected) => {}
            Ok(found) | Err(found) => wrong.push(format!("{latex}\n  should be {}\n  but is {found}", plain(expected))),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = table.lines().filter(|line| !line.trim().is_empty());
    lines.map(|line| line.split_once("==>").expect(line)).map(|(left, right)| (left.trim(), right.trim()))
}
