//! The `separability` command: reads a table, asks the library for the best shape, and shows it.

mod args;
mod error;
mod read;
mod show;
mod solve;
mod terminal;

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};

use args::{Cli, Command, Job};
use error::Error;
use read::Table;
use show::{Destination, Report};
use solve::Watch;

const FAILURE: u8 = 1;
const USAGE: u8 = 2;
const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    let start = Instant::now();
    let cli = Cli::try_parse().unwrap_or_else(|error| args::misplaced::with_tip(error).exit());
    let outcome = match cli.command {
        Command::Rect(rect) => run(&rect.into(), start),
        Command::Weighted(weighted) => run(&weighted.into(), start),
        Command::Cuboid(cuboid) => run(&cuboid.into(), start),
        Command::Completions { shell } => print_completions(shell),
    };
    outcome.unwrap_or_else(|error| {
        terminal::tell("error", &error);
        ExitCode::from(if error.is_usage() { USAGE } else { FAILURE })
    })
}

fn print_completions(shell: clap_complete::Shell) -> Result<ExitCode, Error> {
    // The generator panics if a write fails, so it never sees the real stream.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "separability", &mut script);
    terminal::print(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS)
}

fn run(job: &Job, start: Instant) -> Result<ExitCode, Error> {
    job.check()?;
    let [plot, geojson, rows] = Destination::check_all(&job.output, &job.input.file)?;
    let threads = job.search.threads.unwrap_or(0);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;

    let in_file = |cause| Error::Read { file: terminal::file_name(&job.input.file), cause };
    let table = read::load(&job.input.file).and_then(|bytes| Table::new(bytes, job)).map_err(in_file)?;
    let (data, numbers) = table.read(job).map_err(in_file)?;
    job.check_dimensions(data.coords.len())?;
    let watch = Watch::start(start, job.search.time_limit);
    data.notes.iter().for_each(|note| terminal::tell("note", note));
    // The text and the doubles are each as large as the search's own copy, so only exports keep them.
    let (rows, plot) = (rows.map(|file| (file, table)), plot.map(|file| (file, numbers.to_doubles())));

    let solution = solve::solve(job, &data, numbers, &watch);
    let interrupted = watch.finish();
    let solution = solution?;
    solution.notes.iter().for_each(|note| terminal::tell("note", note));

    let report = Report { job, data: &data, solution: &solution, interrupted };
    terminal::print(|out| if job.output.json { report.json(out) } else { report.summary(out) })?;
    if let Some((file, doubles)) = plot {
        file.write(|out| report.plot(&doubles, out))?;
    }
    if let Some(file) = geojson {
        file.write(|out| report.geojson(out))?;
    }
    if let Some((file, table)) = rows {
        file.write(|out| report.rows(&table, out))?;
    }
    Ok(if interrupted { INTERRUPTED.into() } else { ExitCode::SUCCESS })
}
