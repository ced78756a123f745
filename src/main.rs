fn main() -> std::process::ExitCode {
    claimcheck::command_line()
}
