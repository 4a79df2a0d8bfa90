//! The `separability` command as a function, so that the binary and the Python package run the same program.
//!
//! It only parses flags, reads a table, puts a question to the library, and shows the answer.

mod apply;
mod args;
mod ask;
mod builder;
mod destination;
mod error;
mod exports;
mod input;
mod terminal;
mod watch;

use std::ffi::OsString;
use std::rc::Rc;
use std::time::Instant;

use separability_io::show::{Dialect, Report};

use args::{Job, Order};
use error::Error;
use exports::Exports;
use input::Input;
use watch::Signals;

const SUCCESS: u8 = 0;
/// A shell reports a program that a signal ended as this plus the signal's number.
const SIGNALLED: u8 = 128;

/// Runs the command on the process's standard streams, and returns its exit code. The first argument is the
/// program's name.
///
/// Meanwhile SIGINT, SIGTERM and SIGHUP stop a search, and otherwise end the process. Afterwards they end it, so
/// call this as the last thing that a program does.
///
/// ```
/// assert_eq!(separability_cli::run(["separability", "--version"]), 0);
/// ```
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let start = Instant::now();
    let outcome = args::parse(args.into_iter().map(Into::into)).and_then(|order| match order {
        Order::Solve(job) => {
            let threads = rayon::ThreadPoolBuilder::new().num_threads(job.search.threads.unwrap_or(0));
            threads.build()?.install(|| solve(&job, start))
        }
        Order::Apply(flags) => apply::run(*flags).map(|()| SUCCESS),
        Order::Complete(shell) => {
            terminal::print(|out| out.write_all(&args::completions(shell))).map(|()| SUCCESS)
        }
    });
    outcome.unwrap_or_else(|error| {
        terminal::complain(&error);
        error.exit_code()
    })
}

fn solve(job: &Job, start: Instant) -> Result<u8, Error> {
    let signals = Signals::catch();
    let satscan = job.satscan_files()?;
    let mut exports = Exports::check(job, &input::paths(&job.input.file, satscan.as_ref()), &signals)?;

    let Input { data, table, preset } = input::read(job, satscan)?;
    job.check_dimensions(data.coords.len())?;

    let search = signals.start_search();
    terminal::notes(&data.coded_notes);
    terminal::notes(exports.caveat(&data));
    // A scan's table is small beside its work, and most of its faults are found only by the library.
    let table = table.map(Rc::new);
    let for_errors = table.clone().filter(|_| job.is_scan());
    exports.keep_what_they_need(table, &data);
    let input_notes = data.coded_notes.clone();
    let crs = job.map.crs.clone().or(data.crs.clone());
    let place_of = |row| input::place(job, for_errors.as_deref(), row);
    let solution = ask::solve(job, data, preset.as_ref(), start, search.stop_flag())
        .map_err(|error| error.located(terminal::file_name(&job.input.file), place_of))?;
    let signal = search.finish();
    terminal::notes(&solution.notes);

    let report = Report::new(&solution, Dialect::Command)
        .interrupted(signal.is_some())
        .input_notes(&input_notes)
        .read_with(&job.format)
        .crs(crs.as_deref());
    let printed =
        match job.output.sql {
            true => apply::print_sql(&solution.union()),
            false => terminal::print(|mut out| {
                if job.output.json { report.json(&mut out) } else { report.summary(&mut out) }
            }),
        };
    // After a hangup there is no terminal to print on, and the files are all that is left of the work.
    let written = exports.write(&report, solution.holdout.as_ref());
    printed.and(written).map(|()| signal.map_or(SUCCESS, |signal| SIGNALLED + signal))
}
