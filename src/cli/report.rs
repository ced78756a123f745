//! `claimcheck report`.

use super::check::{Audit, exit_for};
use super::{Exit, Failure, output};
use crate::audit::Detail;
use crate::audit::evidence::{RESULTS_FORMAT, Results};
use crate::report;
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    audit: Audit,
    /// The folder that gets index.html
    #[arg(long, value_name = "DIR", default_value = "reports")]
    out: PathBuf,
    /// Take the results from the JSON that `check` printed, and audit nothing
    #[arg(long, value_name = "JSON", num_args = 1.., conflicts_with_all = ["paths", "filter", "seed", "samples"])]
    from: Vec<PathBuf>,
}

impl Report {
    pub fn run(self) -> Result<Exit, Failure> {
        let results = match &self.from[..] {
            [] => self.audit.results(None, Detail::Figures)?,
            files => {
                let results = report::merge(files.iter().map(|file| saved(file)).collect::<Result<_, _>>()?)
                    .map_err(Failure::new)?;
                results
                    .rejected
                    .iter()
                    .flat_map(|message| message.lines())
                    .for_each(|line| output::warn(&report::printable(line)));
                results
            }
        };
        // With nothing to show, an earlier report is worth more than an empty one.
        if results.claims.is_empty() && !results.rejected.is_empty() {
            return Ok(Exit::BadInput);
        }
        let page = self.out.join("index.html");
        output::write_atomically(&page, &report::html(&results).map_err(Failure::new)?)?;
        output::print(&format!("{}\nThe report is {}\n", report::summary(results.claims.iter()), page.display()))?;
        Ok(exit_for(&results))
    }
}

fn saved(file: &Path) -> Result<Results, Failure> {
    let failure = |cause: String| Failure::new(format!("{}{cause}", file.display()));
    let bytes = std::fs::read(file)
        .map_err(|error| failure(format!(": cannot read the file: {}", crate::paper::cause_of(&error))))?;
    let text = crate::paper::decode(&bytes);
    #[derive(serde::Deserialize)]
    struct Head {
        format: u64,
    }
    match serde_json::from_str::<Head>(&text) {
        Ok(Head { format }) if format > RESULTS_FORMAT.into() => Err(failure(format!(
            ": these results have format {format}, and this release reads {RESULTS_FORMAT}; upgrade claimcheck"
        ))),
        _ => serde_json::from_str(&text).map_err(|error| {
            failure(format!(
                ":{}:{}: this is not what `claimcheck check --format json` prints: {error}",
                error.line(),
                error.column()
            ))
        }),
    }
}
