//! The command line.

mod check;
mod inquire;
mod new;
mod output;
mod report;

use crate::audit::workers;
use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Checks the claims of papers on delay and epidemic models, by analysis and by simulation.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 all as expected, 1 a verdict differs, 2 bad input.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use; results do not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Audit claim files and print the verdicts
    Check(check::Check),
    /// Audit claim files, or take saved results, and write the HTML report
    Report(report::Report),
    /// Write a short, commented claim file to start from
    New(new::New),
    /// Show what a file's model does: equilibria, stability, R0, Hopf points, and claims to paste
    Explore(inquire::Model),
    /// Print the value of one formula, by both routes
    Eval(inquire::Eval),
    /// Solve a file's model from its history, as CSV
    Simulate(inquire::Simulate),
    /// Print the functions that formulas can use
    Functions,
    /// Print the JSON Schema of a claim file, for editors
    Schema,
}

#[derive(Clone, Copy)]
enum Exit {
    AsExpected = 0,
    VerdictDiffers = 1,
    BadInput = 2,
}

/// What ends a command early: a whole message, for standard error.
struct Failure(String);

impl Failure {
    fn new(cause: impl std::fmt::Display) -> Self {
        Self(format!("error: {cause}"))
    }
}

/// Runs the `claimcheck` program on the arguments of this process.
pub fn command_line() -> ExitCode {
    let Cli { command, jobs } = Cli::parse();
    let run = || match command {
        Command::Check(check) => check.run(),
        Command::Report(report) => report.run(),
        Command::New(new) => new.run(),
        Command::Explore(model) => model.explore(),
        Command::Eval(eval) => eval.run(),
        Command::Simulate(simulate) => simulate.run(),
        Command::Functions => output::print(&crate::paper::bind::function_reference()).map(|()| Exit::AsExpected),
        Command::Schema => output::print(&format!("{:#}\n", crate::paper::schema())).map(|()| Exit::AsExpected),
    };
    let workers =
        workers(jobs.map_or(0, usize::from)).map_err(|error| Failure::new(format!("cannot start threads: {error}")));
    let exit = workers.and_then(|workers| workers.install(run)).unwrap_or_else(|Failure(message)| {
        output::warn(&message);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
