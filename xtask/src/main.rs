//! The project's chores, run as `cargo xtask`.

mod bench;
mod workspace;

use std::process::{Command, ExitCode};

use clap::Parser;

use workspace::{Workspace, run};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The project's chores.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Run the benchmarks, check their answers, and write their tables under target/
    Bench(Box<bench::Request>),
    /// Run every check that a change must pass
    Ci,
    /// Set up an environment under target/, and lint and test the Python package in it
    Python,
}

fn main() -> ExitCode {
    let chore = Chore::parse();
    let done = Workspace::locate().and_then(|workspace| match chore {
        Chore::Bench(request) => request.carry_out(&workspace),
        Chore::Ci => run(Command::new("bash").arg(workspace.root.join(".ci/run"))),
        Chore::Python => run(Command::new("bash").arg(workspace.root.join(".ci/python"))),
    });
    match done {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
