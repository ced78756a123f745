//! `claimcheck check`, and the options that `report` shares with it.

use super::{Exit, Failure, output};
use crate::audit::evidence::Results;
use crate::audit::{Detail, Library, Selection, Settings, Shard};
use crate::report;
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::path::PathBuf;

#[derive(Args)]
pub struct Audit {
    /// Claim files, or folders of them [default: claims]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only the claim of this name, or else those whose names contain it
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Seed of the sampling [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Cases to sample for each claim [default: by what a case costs]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    samples: Option<u32>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    audit: Audit,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Only the I-th of N equal parts; `report --from` merges their JSON
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Give the full account of every claim
    #[arg(long, short)]
    verbose: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    /// The findings by paper, in Markdown
    Markdown,
}

fn shard(text: &str) -> Result<Shard, String> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? }));
    parts
        .filter(|shard| (1..=shard.count).contains(&shard.index))
        .ok_or("write I/N with I from 1 to N, such as 2/4".to_owned())
}

impl Audit {
    /// Messages about bad input go to standard error at once; the other files are audited all the same.
    pub fn results(&self, shard: Option<Shard>, detail: Detail) -> Result<Results, Failure> {
        let library = Library::open(&if self.paths.is_empty() { vec!["claims".into()] } else { self.paths.clone() });
        library.rejected.iter().for_each(|rejection| output::warn(&format!("{}\n", rejection.message)));
        let unsharded = Selection { filter: self.filter.clone(), shard: None };
        if library.rejected.is_empty() && library.selected(&unsharded).is_empty() {
            return Err(Failure::new(match &self.filter {
                Some(filter) => format!("no claim has a name that contains {filter:?}"),
                None => "there is no claim to check".to_owned(),
            }));
        }
        let selection = Selection { shard, ..unsharded };
        // It draws nothing unless standard error is a terminal.
        let progress =
            ProgressBar::new(library.selected(&selection).len() as u64).with_finish(ProgressFinish::AndClear);
        if let Ok(style) = ProgressStyle::with_template("{bar:30} {pos}/{len} claims, {elapsed}") {
            progress.set_style(style);
        }
        let settings =
            Settings { seed: self.seed.unwrap_or_default(), samples: self.samples.map(|n| n as usize), detail };
        Ok(library.audit(&selection, settings, &|| progress.inc(1)))
    }
}

pub fn exit_for(results: &Results) -> Exit {
    match results.claims.iter().all(|finding| finding.passed) {
        _ if !results.rejected.is_empty() => Exit::BadInput,
        true => Exit::AsExpected,
        false => Exit::VerdictDiffers,
    }
}

impl Check {
    pub fn run(self) -> Result<Exit, Failure> {
        let detail = if self.format == Format::Json { Detail::Figures } else { Detail::Repairs };
        let results = self.audit.results(self.shard, detail)?;
        let is_alone = results.claims.len() == 1;
        output::print(&match self.format {
            Format::Text => report::text(&results, self.verbose || is_alone, output::wants_colour()),
            Format::Json => serde_json::to_string(&results).map_err(Failure::new)? + "\n",
            Format::Junit => report::junit(&results),
            Format::Markdown => report::findings(&results),
        })?;
        Ok(exit_for(&results))
    }
}
