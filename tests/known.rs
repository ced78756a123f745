//! Claims whose verdicts are known from mathematics or from an independent calculation.

fn main() -> std::process::ExitCode {
    claimcheck::test("tests/known")
}
