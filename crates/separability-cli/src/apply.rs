//! `separability apply`, and the SQL that it shares with the searches.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use separability::{Region, StoredAnswer, TimeStep};
use separability_io::read::{ReadError, Request, SatscanFiles, ScanTime, Table, stored_answer};
use separability_io::show::AppliedReport;
use separability_io::text::escaped;

use crate::args::Apply;
use crate::destination::Destination;
use crate::error::Error;
use crate::input;
use crate::terminal::{self, file_name};
use crate::watch::Signals;

pub(crate) fn run(flags: Apply) -> Result<(), Error> {
    let signals = Signals::catch();
    let (file, rows, is_json, is_sql) = (flags.file.clone(), flags.rows.clone(), flags.json, flags.sql);
    if flags.answer == Path::new("-") && file.as_deref() == Some(Path::new("-")) {
        return Err(Error::Usage("standard input can hold the answer or the table, but not both".into()));
    }
    let answer = read_answer(&flags.answer)?;
    let Some(file) = file else { return print_sql(&answer.union()) };
    let is_satscan = SatscanFiles::is_parameter_file(&file);
    let satscan = is_satscan.then(|| SatscanFiles::open(&file)).transpose()?;
    let mut inputs = input::paths(&file, satscan.as_ref());
    inputs.push(flags.answer.clone());
    let rows = rows.as_deref().map(|path| Destination::new(path, &inputs, &signals)).transpose()?;

    let in_file = |cause| Error::Read { file: file_name(&file), cause };
    let mut notes = Vec::new();
    let (table, data) = match satscan {
        Some(_) if flags.has_format() => {
            return Err(Error::Usage(
                "SaTScan's files have a fixed layout; leave out the flags of a file's format".into(),
            ));
        }
        Some(files) => {
            let analysis = files.read()?;
            check_steps(analysis.settings.time, &answer.union()).map_err(in_file)?;
            (analysis.table().map_err(in_file)?, analysis.data)
        }
        None => {
            let format = flags.into_format().for_answer(&answer, &mut notes);
            // They may explain why the file cannot be read.
            terminal::notes(&notes);
            let table = Table::open(&file, &format, &Request::for_answer(&answer)).map_err(in_file)?;
            let data = table.read().map_err(in_file)?;
            (table, data)
        }
    };
    terminal::notes(&data.notes);
    notes.extend_from_slice(&data.coded_notes);
    let place_of = |row| (!is_satscan).then(|| table.place(row));
    let mut applied = answer
        .apply(&data.into_table())
        .map_err(|cause| Error::InFile { file: file_name(&file), cause: cause.placed(place_of) })?;
    // The SQL brings its own note on rounding.
    terminal::notes(applied.notes.iter().filter(|note| !(is_sql && note.code == "formula_inexact")));
    applied.notes.splice(..0, notes);

    let report = AppliedReport::new(&answer, &applied);
    let printed = match is_sql {
        true => print_sql(&answer.union()),
        false => terminal::print(|out| if is_json { report.json(out) } else { report.summary(out) }),
    };
    printed.and(rows.map_or(Ok(()), |rows| rows.write(|out| table.write_rows(report.marks(), out))))
}

/// SaTScan's files are summed over time steps, so a step must lie wholly inside a cluster's period or outside it.
fn check_steps(time: ScanTime, region: &Region) -> Result<(), ReadError> {
    let Some([first, last]) = time.study_period else { return Ok(()) };
    let steps = time.time_step.unwrap_or(TimeStep::Day).cut(time.step_length.unwrap_or(1), first, last);
    let starts_within_a_step =
        |day: f64| steps.iter().any(|&[from, to]| (from as f64) < day && day <= to as f64);
    if region.periods().into_iter().flat_map(|[start, end]| [start, end + 1.0]).any(starts_within_a_step) {
        return Err(ReadError::Unsuitable(
            "a cluster's period starts or ends within a time step; make the steps shorter with TimeAggregationLength \
             and TimeAggregationUnits"
                .into(),
        ));
    }
    Ok(())
}

/// SQL has no way to escape a control character, so those are spelt out only where they could steer a terminal.
pub(crate) fn print_sql(region: &Region) -> Result<(), Error> {
    let sql = region.to_sql()?;
    terminal::notes(region.note_on_formula());
    let sql = if io::stdout().is_terminal() { escaped(&sql) } else { sql };
    terminal::print(|out| writeln!(out, "{sql}"))
}

fn read_answer(path: &Path) -> Result<StoredAnswer, Error> {
    let mut bytes = Vec::new();
    let read = match path == Path::new("-") {
        true => io::stdin().lock().read_to_end(&mut bytes),
        false => File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    let answer = read.map_err(ReadError::from).and_then(|_| stored_answer(&bytes));
    answer.map_err(|cause| Error::Read { file: file_name(path), cause })
}
