fn main() -> std::process::ExitCode {
    claimcheck::test("claims")
}
