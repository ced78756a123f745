//! `claimcheck eval`, `explore` and `simulate`: questions about one file's model.

use super::{Exit, Failure, output};
use crate::audit::inquiry::Inquiry;
use crate::numeric::decimal::{show, show_digits};
use crate::paper::document::Document;
use crate::paper::{Rejected, checked, read};
use crate::report;
use crate::simulation::solver::Options;
use clap::Args;
use std::path::PathBuf;

const TOLERANCE: f64 = 1e-10;
const MAX_STEPS: usize = 20_000_000;
const ROWS_AT_ONCE: usize = 4096;

#[derive(Args)]
pub struct Model {
    /// The claim file
    file: PathBuf,
    /// Set parameters: `--at alpha=0.7,tau=2`
    #[arg(long, value_name = "NAME=VALUE")]
    at: Vec<String>,
    /// Use this one of the file's other systems
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
}

#[derive(Args)]
pub struct Eval {
    #[command(flatten)]
    model: Model,
    /// A number or a condition, such as 'hopf(E1, tau)'
    #[arg(allow_hyphen_values = true)]
    formula: String,
}

#[derive(Args)]
pub struct Simulate {
    #[command(flatten)]
    model: Model,
    /// The last time [default: 50 times the longest delay, and at least 100]
    #[arg(long, value_name = "T", value_parser = positive)]
    to: Option<f64>,
    /// Even steps of the output, which has one row more
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,
    /// Write to this file, and not to standard output
    #[arg(long, value_name = "CSV")]
    out: Option<PathBuf>,
}

fn positive(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|time: &f64| time.is_finite() && *time > 0.0)
        .ok_or("it must be a positive number".to_owned())
}

impl From<Rejected> for Failure {
    fn from(rejected: Rejected) -> Self {
        Self(rejected.to_string())
    }
}

impl Model {
    /// The claims are not looked at, so that a half-written one does not stand in the way.
    fn document(&self) -> Result<Document, Rejected> {
        checked(read(&self.file).map(|document| Document { claims: Vec::new(), ..document }))
    }

    fn inquiry<'a>(&self, document: &'a Document) -> Inquiry<'a> {
        Inquiry { document, at: self.at.clone(), variant: self.variant.clone() }
    }

    pub fn explore(self) -> Result<Exit, Failure> {
        let exploration = self.inquiry(&self.document()?).explore()?;
        output::print(&report::exploration(&exploration, self.variant.as_deref()))?;
        Ok(Exit::AsExpected)
    }
}

impl Eval {
    pub fn run(self) -> Result<Exit, Failure> {
        let evaluation = self.model.inquiry(&self.model.document()?).ask(&self.formula)?.evaluate();
        output::print(&report::evaluation(&evaluation))?;
        let has_value = evaluation.value.analysis.or(evaluation.value.simulation).is_some();
        Ok(if has_value && !evaluation.routes_conflict { Exit::AsExpected } else { Exit::VerdictDiffers })
    }
}

impl Simulate {
    pub fn run(self) -> Result<Exit, Failure> {
        let asked = self.model.inquiry(&self.model.document()?).ask_for_solution()?;
        let options = Options { tolerance: TOLERANCE, max_steps: MAX_STEPS, memory: 0.0, escape: f64::MAX };
        let mut solver =
            asked.solver(options).map_err(|cause| Failure::new(format!("there is no solution, because {cause}")))?;
        let end = self.to.unwrap_or((50.0 * solver.longest_delay()).max(100.0));
        let (mut csv, mut states) = (format!("t,{}\n", asked.states().join(",")), vec![0.0; solver.size()]);
        let mut exit = Exit::AsExpected;
        for (row, time) in crate::numeric::linspace(0.0, end, self.steps as usize).enumerate() {
            if let Err(stop) = solver.advance_to(time) {
                output::warn(&format!("The output ends early: {stop} near t = {}.", show_digits(solver.time(), 6)));
                exit = Exit::VerdictDiffers;
                break;
            }
            solver.state_at(time, &mut states);
            csv += &show(crate::numeric::decimal::round_to_digits(time, 14));
            csv.extend(states.iter().map(|x| format!(",{}", show_digits(*x, 10))).chain(["\n".to_owned()]));
            if self.out.is_none() && row % ROWS_AT_ONCE == 0 {
                output::print(&std::mem::take(&mut csv))?;
            }
        }
        self.out.map_or_else(|| output::print(&csv), |file| output::write_atomically(&file, &csv))?;
        Ok(exit)
    }
}
