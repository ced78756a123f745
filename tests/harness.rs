//! The test harness can fail. This program runs itself as a user's three-line test, on folders of its own.

use libtest_mimic::{Arguments, Trial};
use std::process::{Command, ExitCode};

const AS_USER: &str = "CLAIMCHECK_TEST_AS_USER";
const GOOD: &str = include_str!("program/logistic.yaml");

fn main() -> ExitCode {
    if std::env::var_os(AS_USER).is_some() {
        return claimcheck::test("claims");
    }
    let wrong = GOOD.replace("pi/(2*r)", "pi/(3*r)");
    let bad = GOOD.replace("== tau0", "== tau00");
    let trials = vec![
        trial("lists_each_claim", vec![GOOD.into()], &["--list"], true, &["a::hopf-delay: test\na::global: test"]),
        trial("filters", vec![wrong.clone()], &["global"], true, &["1 passed", "2 filtered out"]),
        trial(
            "prints_the_evidence",
            vec![wrong],
            &["hopf"],
            false,
            &["== tau0", "by analysis", "by simulation", "r = 0.5"],
        ),
        trial("a_bad_file_hides_no_other", vec![bad, GOOD.into()], &[], false, &["a.yaml:23:30", "3 passed; 1 failed"]),
        trial("no_claim_file_is_a_failure", Vec::new(), &[], false, &["no claim file"]),
        trial("no_claim_is_a_failure", vec!["paper: Empty".into()], &[], false, &["no claim to check"]),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trial(name: &str, files: Vec<String>, arguments: &'static [&str], passes: bool, shown: &'static [&str]) -> Trial {
    Trial::test(name, move || {
        let folder = tempfile::tempdir()?;
        std::fs::create_dir(folder.path().join("claims"))?;
        for (text, stem) in files.iter().zip('a'..) {
            std::fs::write(folder.path().join(format!("claims/{stem}.yaml")), text)?;
        }
        let output =
            Command::new(std::env::current_exe()?).args(arguments).env(AS_USER, "1").current_dir(&folder).output()?;
        let out = String::from_utf8(output.stdout)?;
        if output.status.success() == passes && shown.iter().all(|part| out.contains(part)) {
            Ok(())
        } else {
            Err(out.into())
        }
    })
}
