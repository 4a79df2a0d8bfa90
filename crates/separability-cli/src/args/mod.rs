//! From the command line to a [`Job`].

mod apply;
mod brief;
mod commands;
mod flags;
mod job;
mod outcome;
mod program;
mod rules;
mod satscan;
mod scores;
mod sizes;
mod study;
mod tips;
mod values;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};
use clap_complete::Shell;

use crate::error::Error;
pub(crate) use apply::Apply;
pub(crate) use job::Job;
use program::{Cli, Command};
pub(crate) use satscan::{DATA_FILE_TIP, is_named_as_data_file};

/// The flags whose values are names from the user's table, which may well start with a hyphen.
const NAMING_FLAGS: [&str; 15] = [
    "--cases",
    "--categories",
    "--class",
    "--controls",
    "--coords",
    "--count",
    "--drop",
    "--id",
    "--label",
    "--outcome",
    "--population",
    "--sheet",
    "--strata",
    "--time",
    "--weight",
];

/// What the user asks for.
pub(crate) enum Order {
    Solve(Box<Job>),
    Apply(Box<Apply>),
    Complete(Shell),
}

pub(crate) fn parse(args: impl Iterator<Item = OsString>) -> Result<Order, Error> {
    let args = with_names_attached(args);
    let program =
        if args.iter().any(|arg| arg == "-h") { brief::shortened(Cli::command()) } else { Cli::command() };
    let parsed = program.try_get_matches_from(&args).and_then(|matches| Cli::from_arg_matches(&matches));
    let job = match parsed.map_err(tips::improved)?.command {
        Command::Subgroup(subgroup) => subgroup.into_job()?,
        Command::Rect(rect) => rect.into_job()?,
        Command::Cuboid(cuboid) => cuboid.into_job()?,
        Command::Weighted(weighted) => weighted.into_job(),
        Command::Scan(scan) => scan.into_job(),
        Command::Apply(flags) => return Ok(Order::Apply(Box::new(flags))),
        Command::Completions { shell } => return Ok(Order::Complete(shell)),
    };
    job.check()?;
    job.check_satscan(&args)?;
    Ok(Order::Solve(Box::new(job)))
}

/// The generator panics if a write fails, so it never sees the real stream.
pub(crate) fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "separability", &mut script);
    script
}

/// Rewrites `--class -ve` as `--class=-ve`. Clap's own way would also take `--class --json` for a class.
fn with_names_attached(args: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let starts_with = |arg: &OsString, start: &str| arg.as_encoded_bytes().starts_with(start.as_bytes());
    let mut args = args.peekable();
    let mut joined = Vec::new();
    while let Some(mut arg) = args.next_if(|arg| arg != "--") {
        if NAMING_FLAGS.iter().any(|flag| arg == *flag)
            && let Some(name) = args.next_if(|name| starts_with(name, "-") && !starts_with(name, "--"))
        {
            arg.extend(["=".into(), name]);
        }
        joined.push(arg);
    }
    joined.extend(args);
    joined
}
