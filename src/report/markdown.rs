//! The findings by paper, as Markdown. It holds nothing that depends on the seed or the machine.

use super::change::changes;
use super::index::Index;
use super::rank::ranked;
use super::words::{self, printable};
use crate::audit::evidence::{Finding, PaperRecord, Results};
use crate::paper::document::Verdict;

pub fn findings(results: &Results) -> String {
    let index = Index::new(results);
    let mut page = String::from("# Findings\n\n");
    page += "Written by claimcheck from the claim files. Each paper's findings are listed by weight. A claim that \
             holds is not listed; witnesses, values and plots are in the HTML report.\n\n";
    page += &format!("| paper | {} |\n|---|", Verdict::ALL.map(Verdict::word).join(" | "));
    page += &"--:|".repeat(Verdict::ALL.len());
    for paper in &results.papers {
        let counts = words::tally(index.of_paper(paper)).map(|(_, n)| n.to_string());
        page += &format!("\n| {} | {} |", prose(&paper.name), counts.join(" | "));
    }
    page.push('\n');
    if !results.rejected.is_empty() {
        page +=
            &format!("\nThis list is incomplete: {} in the input.\n", words::count(results.rejected.len(), "error"));
    }
    page.extend(results.papers.iter().map(|paper| section(&index, paper)));
    page
}

fn section(index: &Index, paper: &PaperRecord) -> String {
    let claims = index.of_paper(paper);
    let mut section = format!("\n## {}\n\n", prose(&paper.name));
    let byline = words::byline(&paper.citation);
    section += &format!("Paper: {}", prose(&paper.citation.title));
    if !byline.is_empty() {
        section += &format!(", by {}", prose(&byline));
    }
    section += &format!(". {}.\n", words::summary(claims.clone()));
    let not_run = index.not_run(paper).len();
    if not_run > 0 {
        section += &format!("Not run: {}.\n", words::count(not_run, "claim"));
    }
    if let Some(note) = &paper.citation.note {
        section += &format!("\nNote: {}\n", prose(note));
    }
    for group in ranked(index, claims) {
        section += &format!("\n### {}\n\n", group.weight.heading());
        section.extend(group.findings.iter().map(|finding| item(index, finding)));
    }
    section
}

fn item(index: &Index, finding: &Finding) -> String {
    let claim = &finding.claim;
    let source = claim.source.as_ref().map(|source| format!(" ({})", prose(source))).unwrap_or_default();
    let statement = claim.text.as_deref().map_or_else(|| code(&claim.assert), prose);
    let mut details = Vec::new();
    details.extend(claim.note.as_ref().map(|note| format!("Note: {}", prose(note))));
    let unprinted = finding.ranges.iter().filter(|range| range.quantifier.is_none());
    let unprinted: Vec<String> = unprinted.map(|range| code(&range.name)).collect();
    if finding.verdict == Verdict::Conditional && !unprinted.is_empty() {
        details.push(format!("Depends on {}, which the paper does not print.", words::listed(&unprinted)));
    }
    if words::matches_if_truncated(finding) {
        details.push("The printed number matches only if truncated, not rounded.".to_owned());
    }
    if let Some(correction) = &finding.correction {
        let changed: Vec<String> = changes(finding, correction).iter().map(|change| change.phrase(code)).collect();
        let with = if changed.is_empty() { String::new() } else { format!(" with {}", words::listed(&changed)) };
        details.push(format!("Corrected{with}: {}.", correction.verdict.word()));
    }
    let led_to = index.conclusions(finding).map(|(id, conclusion)| {
        format!("{} ({})", code(id), conclusion.map_or("not run", |conclusion| conclusion.verdict.word()))
    });
    if !claim.supports.is_empty() {
        details.push(format!("Leads to {}.", words::listed(&led_to.collect::<Vec<_>>())));
    }
    let details: String = details.iter().map(|detail| format!("  - {detail}\n")).collect();
    format!("- {}{source}, **{}**: {statement}\n{details}", code(&finding.id), finding.verdict.word())
}

/// Text for the middle of a line, with no markup and nothing that is linked automatically.
fn prose(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        let starts_link = (c == '/' && escaped.ends_with(':')) || (c == '.' && escaped.ends_with("www"));
        if starts_link || "\\`*_[]<>&|~#$@".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// A code span, fenced by more backticks than it holds in a row.
fn code(text: &str) -> String {
    let text = printable(text);
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest_run + 1), if longest_run > 0 || text.is_empty() { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(prose("<b>[a](http://x)\n# *y*"), r"\<b\>\[a\](http:\//x) \# \*y\*");
        assert_eq!(code("a`` <b>"), "``` a`` <b> ```");
    }
}
