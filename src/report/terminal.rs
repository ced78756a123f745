//! Plain text, for a terminal or a failing test.

use super::change::{changes, of_repair};
use super::index::Index;
use super::words::{self, printable};
use crate::audit::evidence::{Comparison, Finding, Measured, Results};
use crate::paper::document::Verdict;

const LABEL_WIDTH: usize = 12;
const DETAIL_INDENT: usize = 4;
/// Bold red.
const ALARM: &str = "1;31";

/// Labelled lines. All that is written goes through `printable`.
struct Account {
    text: String,
    indent: usize,
}

impl Account {
    fn indented(indent: usize) -> Self {
        Self { text: String::new(), indent }
    }

    /// The label stands on the first line only.
    fn lines(&mut self, label: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        for (row, line) in lines.into_iter().enumerate() {
            let label = if row == 0 { label } else { "" };
            self.text += &format!("{}{label:LABEL_WIDTH$}{}\n", " ".repeat(self.indent), printable(line.as_ref()));
        }
    }

    fn statement(&mut self, finding: &Finding) {
        let claim = &finding.claim;
        self.lines("source", &claim.source);
        self.lines("claim", &claim.text);
        self.lines("variant", &claim.variant);
        self.lines("at", joined(claim.at.iter().map(|(name, value)| format!("{name} = {value}"))));
        for run in finding.ranges.chunk_by(|a, b| a.quantifier == b.quantifier) {
            self.lines(words::quantifier(run[0].quantifier), joined(run.iter().map(words::range)));
        }
        self.lines("given", &claim.given);
        self.lines("assert", [&claim.assert]);
    }

    fn evidence(&mut self, finding: &Finding) {
        self.lines("verdict", [format!("{} (expected: {})", words::verdict(finding), finding.expected.word())]);
        self.lines("reason", &finding.reason);
        self.lines("certificate", &finding.certificate);
        for (label, answer, note) in [
            ("analysis", finding.analysis, &finding.analysis_note),
            ("simulation", finding.simulation, &finding.simulation_note),
        ] {
            let note = note.as_ref().map(|note| format!(": {note}")).unwrap_or_default();
            self.lines(label, [format!("{}{note}", words::route(answer))]);
        }
        self.lines("values", finding.values.iter().map(|(call, value)| format!("{call}: {}", by_route(value))));
        self.lines("compared", finding.comparisons.iter().map(compared));
        self.witness(finding);
        self.lines("closest", finding.closest_case.iter().filter(|case| !case.is_empty()).map(words::case));
        let in_paper = finding.at_paper_values.iter().filter(|_| finding.at_paper_values != finding.comparisons);
        self.lines("in paper", in_paper.map(compared));
        self.lines("assumed", joined(finding.assumed.iter().cloned()));
        self.lines("cases", [words::cases(finding)]);
    }

    fn witness(&mut self, finding: &Finding) {
        self.lines("holds for", words::holds_for(finding));
        self.lines("witness", finding.witness.iter().filter(|case| !case.is_empty()).map(words::case));
        let history = finding.witness_history.iter().flatten();
        self.lines("history", history.map(|(state, formula)| format!("{state}(t) = {formula}")));
    }

    fn repairs(&mut self, finding: &Finding, most: usize) {
        let repairs = finding.repairs.iter().take(most);
        self.lines("repair", repairs.map(|repair| of_repair(finding, repair).phrase(str::to_owned)));
    }

    fn full(&mut self, finding: &Finding) {
        self.statement(finding);
        self.evidence(finding);
        self.repairs(finding, usize::MAX);
        if let Some(derived) = &finding.derived {
            let whole = derived.formula.iter().map(|formula| format!("{} = {formula}", derived.call));
            let coefficients = derived.coefficients.iter().map(|coefficient| {
                let (term, call) = (&coefficient.term, &derived.call);
                format!("the coefficient of {term} in {call} is {}, not {}", coefficient.derived, coefficient.printed)
            });
            self.lines("derived", whole.chain(coefficients));
        }
        if let Some(correction) = &finding.correction {
            let changed: Vec<String> = changes(finding, correction).iter().map(|c| c.phrase(str::to_owned)).collect();
            self.lines(
                "correction",
                if changed.is_empty() { vec!["as in the claim file".to_owned()] } else { changed },
            );
            self.indent += DETAIL_INDENT;
            self.evidence(correction);
            self.indent -= DETAIL_INDENT;
        }
    }

    fn brief(&mut self, finding: &Finding) {
        match finding.verdict {
            Verdict::Holds => {}
            Verdict::Vacuous | Verdict::Inconclusive => self.lines("reason", &finding.reason),
            Verdict::Refuted | Verdict::Conditional => {
                let before = self.text.len();
                self.witness(finding);
                if self.text.len() == before {
                    let failed = finding.comparisons.iter().filter(|comparison| comparison.is_true == Some(false));
                    self.lines("compared", failed.map(compared));
                }
                if self.text.len() == before {
                    self.lines("reason", &finding.reason);
                }
                self.repairs(finding, 1);
            }
        }
    }
}

fn joined(parts: impl Iterator<Item = String>) -> Option<String> {
    parts.reduce(|all, part| format!("{all}, {part}"))
}

fn by_route(value: &Measured) -> String {
    let analysis = value.analysis.map(|x| format!("{} by analysis", words::reading(x, value.analysis_error)));
    let simulation = value.simulation.map(|x| format!("{} by simulation", words::reading(x, value.simulation_error)));
    joined(analysis.into_iter().chain(simulation)).unwrap_or_else(|| "no value".to_owned())
}

fn compared(comparison: &Comparison) -> String {
    let side = |value: &Measured| {
        let analysis = value.analysis.map(|x| words::reading(x, value.analysis_error));
        let simulation = || value.simulation.map(|x| words::reading(x, value.simulation_error));
        analysis.or_else(simulation).unwrap_or_else(|| "no value".to_owned())
    };
    let (left, right) = (side(&comparison.left), side(&comparison.right));
    format!("{} is {} ({left} against {right})", comparison.formula, words::outcome(comparison))
}

/// The full account of one claim.
pub fn claim_text(finding: &Finding) -> String {
    let mut account = Account::indented(2);
    account.full(finding);
    let outcome = words::failure(finding).unwrap_or_else(|| words::verdict(finding));
    format!("{}: {outcome}\n{}", printable(&finding.name), account.text)
}

/// One line for each claim, the full account of those that fail their test (of all, if `verbose`), and a summary.
pub fn text(results: &Results, verbose: bool, colour: bool) -> String {
    let mut out = String::new();
    for finding in &results.claims {
        let mark = if finding.passed { "ok  ".to_owned() } else { paint(colour, ALARM, "FAIL") };
        let verdict = paint(colour, colour_code(finding.verdict), &format!("{:12}", finding.verdict.word()));
        let remark = words::failure(finding).or_else(|| words::footing(finding));
        let remark = remark.map(|remark| format!(" ({remark})")).unwrap_or_default();
        let mut account = Account::indented(5);
        if verbose || !finding.passed {
            account.full(finding);
            account.text.push('\n');
        } else {
            account.brief(finding);
        }
        out += &format!("{mark} {verdict} {}{remark}\n{}", printable(&finding.name), account.text);
    }
    out + &closing(results, colour)
}

fn closing(results: &Results, colour: bool) -> String {
    let failed: Vec<&Finding> = results.claims.iter().filter(|finding| !finding.passed).collect();
    let proved = results.claims.iter().filter(|finding| finding.proved).count();
    let mut out = format!("\n{}; {proved} with a proof.\n", words::summary(results.claims.iter()));
    let index = Index::new(results);
    let not_run: usize = results.papers.iter().map(|paper| index.not_run(paper).len()).sum();
    if not_run > 0 {
        out += &format!("Not run: {}.\n", words::count(not_run, "claim"));
    }
    if !failed.is_empty() {
        out += &paint(colour, ALARM, &format!("{} not as expected:", words::count(failed.len(), "claim")));
        out.extend(failed.iter().map(|finding| format!("\n  {}", printable(&finding.name))));
        out.push('\n');
    } else if !results.claims.is_empty() {
        out += "Every verdict is as expected.\n";
    }
    if !results.rejected.is_empty() {
        out += &paint(colour, ALARM, &format!("{} in the input.", words::count(results.rejected.len(), "error")));
        out.push('\n');
    }
    out
}

fn paint(colour: bool, code: &str, text: &str) -> String {
    if colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
}

fn colour_code(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Holds => "32",
        Verdict::Refuted => "31",
        Verdict::Conditional => "33",
        Verdict::Vacuous => "35",
        Verdict::Inconclusive => "36",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::evidence::{Reading, Repair};
    use crate::report::testing::{finding, results};

    fn refuted() -> Finding {
        let mut claim = finding("sign", Verdict::Refuted);
        let [analysis, simulation] = [0.5, 0.4999].map(|x| Some(Reading::Number(x)));
        claim.values.insert("char(E, s)".into(), Measured { analysis, simulation, ..Measured::default() });
        claim.witness = Some([("r".to_owned(), 0.25)].into());
        claim.witness_history = Some([("N".to_owned(), "1 + t".to_owned())].into());
        claim.repairs = ["a == -b", "a == 2*b"].map(|f| Repair { definition: None, formula: f.into() }).into();
        claim
    }

    #[test]
    fn a_failure_gives_the_claim_both_values_and_the_witness() {
        let claim = Finding { expected: Verdict::Holds, passed: false, ..refuted() };
        let account = claim_text(&claim);
        let wanted = ["expected holds, found refuted", "a == b", "0.5 by analysis, 0.4999 by simulation", "r = 0.25"];
        for part in wanted.into_iter().chain(["N(t) = 1 + t", "a == 2*b"]) {
            assert!(account.contains(part), "no {part} in {account}");
        }
    }

    #[test]
    fn an_expected_refutation_shows_only_its_witness_and_best_repair() {
        let shown = text(&results(vec![refuted()]), false, false);
        assert!(shown.contains("r = 0.25") && shown.contains("a == -b"), "{shown}");
        assert!(!shown.contains("a == 2*b") && !shown.contains('\x1b'), "{shown}");
    }
}
