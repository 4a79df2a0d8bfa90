//! The `separability` command.

fn main() -> std::process::ExitCode {
    separability_cli::run(std::env::args_os()).into()
}
