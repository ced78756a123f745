//! One test for each claim, found when the tests are run.

use crate::audit::{Library, Settings, audit_claim, workers};
use crate::report::claim_text;
use libtest_mimic::{Arguments, Failed, Trial};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

/// Runs each claim under `path`, a claim file or a folder of them, as one test named `<file stem>::<id>`.
///
/// Call it from the `main` of a test that has `harness = false`. Filters, `--list` and nextest work as usual. A file
/// that cannot be read is a failing test, and so is a folder with no claims. The variables `CLAIMCHECK_SEED` and
/// `CLAIMCHECK_SAMPLES` act like `--seed` and `--samples` on the command line.
pub fn test(path: impl AsRef<Path>) -> ExitCode {
    let trials = trials(path.as_ref()).unwrap_or_else(|message| vec![failing("setup".to_owned(), message)]);
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn failing(name: String, message: String) -> Trial {
    Trial::test(name, move || Err(Failed::from(message)))
}

fn number_in<T: std::str::FromStr>(variable: &str) -> Result<Option<T>, String> {
    let parse = |text: std::ffi::OsString| text.to_str().and_then(|text| text.parse().ok());
    std::env::var_os(variable).map(|text| parse(text).ok_or(format!("{variable} must be a whole number"))).transpose()
}

fn trials(path: &Path) -> Result<Vec<Trial>, String> {
    let samples = number_in::<std::num::NonZeroUsize>("CLAIMCHECK_SAMPLES")?.map(usize::from);
    let settings = Settings { seed: number_in("CLAIMCHECK_SEED")?.unwrap_or_default(), samples, ..Settings::default() };
    let workers = Arc::new(workers(0).map_err(|error| format!("cannot start threads: {error}"))?);
    let Library { documents, rejected } = workers.install(|| Library::open(&[path.to_owned()]));
    let mut trials: Vec<Trial> = rejected
        .into_iter()
        .map(|rejection| failing(format!("{}::input", rejection.stem), rejection.message))
        .collect();
    for document in documents.into_iter().map(Arc::new) {
        for (position, claim) in document.claims.iter().enumerate() {
            let (name, document, workers) = (document.name_of(claim), document.clone(), workers.clone());
            trials.push(Trial::test(name, move || {
                let finding = workers.install(|| audit_claim(&document, &document.claims[position], settings));
                if finding.passed { Ok(()) } else { Err(claim_text(&finding).into()) }
            }));
        }
    }
    if trials.is_empty() { Err(format!("{}: there is no claim to check", path.display())) } else { Ok(trials) }
}
