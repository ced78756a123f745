//! JUnit XML: a suite for each paper and a case for each claim.

use super::index::Index;
use super::terminal::claim_text;
use super::words::{self, printable};
use crate::audit::evidence::{Finding, Results};
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

pub fn junit(results: &Results) -> String {
    let mut report = Report::new("claimcheck");
    let index = Index::new(results);
    for paper in &results.papers {
        let mut suite = TestSuite::new(printable(&paper.name));
        suite.add_property(("seed", results.run.seed.to_string().as_str()));
        suite.add_property(("sha256", printable(&paper.sha256).as_str()));
        suite.add_test_cases(index.of_paper(paper).map(claim_case));
        report.add_test_suite(suite);
    }
    if !results.rejected.is_empty() {
        let mut suite = TestSuite::new("input");
        suite.add_test_cases(results.rejected.iter().zip(1..).map(|(message, number)| input_case(message, number)));
        report.add_test_suite(suite);
    }
    report.to_string().expect("writing XML to memory cannot fail")
}

fn claim_case(finding: &Finding) -> TestCase {
    let mut case = TestCase::new(printable(&finding.name), TestCaseStatus::success());
    case.set_classname(printable(&finding.paper));
    match words::failure(finding) {
        Some(cause) => {
            case.status = TestCaseStatus::non_success(NonSuccessKind::Failure);
            case.status.set_type(finding.verdict.word()).set_message(cause).set_description(claim_text(finding));
        }
        None => {
            case.set_system_out(claim_text(finding));
        }
    }
    case
}

fn input_case(message: &str, number: usize) -> TestCase {
    // The indentation lines a caret up with its source line.
    let line = |line: &str| " ".repeat(line.len() - line.trim_start_matches(' ').len()) + &printable(line);
    let lines: Vec<String> = message.lines().map(line).collect();
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_type("bad input").set_message(lines.first().map_or("", String::as_str));
    status.set_description(lines.join("\n"));
    let mut case = TestCase::new(format!("input::error-{number}"), status);
    case.set_classname("input");
    case
}
