//! Reads a table, or SaTScan's files.

use std::path::{Path, PathBuf};

use separability_io::read::{Data, ReadError, SatscanFiles, SatscanSettings, Table};

use crate::args::{DATA_FILE_TIP, Job, is_named_as_data_file};
use crate::error::Error;
use crate::terminal::file_name;

pub(crate) struct Input {
    pub(crate) data: Data,
    /// The rows as they are written. SaTScan's files only make a table for `--rows`.
    pub(crate) table: Option<Table>,
    /// The settings that hold where no flag is given.
    pub(crate) preset: Option<SatscanSettings>,
}

pub(crate) fn read(job: &Job, satscan: Option<SatscanFiles>) -> Result<Input, Error> {
    let in_file = |mut cause| {
        if matches!(cause, ReadError::NotObvious { .. }) && is_named_as_data_file(&job.input.file) {
            cause = ReadError::Unsuitable(format!("{cause}. Or, {DATA_FILE_TIP}"));
        }
        Error::Read { file: file_name(&job.input.file), cause }
    };
    let Some(files) = satscan else {
        let table = Table::open(&job.input.file, &job.format, &job.request).map_err(in_file)?;
        let mut data = table.read().map_err(in_file)?;
        // This note only advises --use-missing.
        data.coded_notes.retain(|note| !(job.rules.use_missing && note.code == "gaps_mark_class"));
        return Ok(Input { data, table: Some(table), preset: None });
    };
    let mut analysis = files.read()?;
    let table = job.output.rows.as_ref().map(|_| analysis.table()).transpose().map_err(in_file)?;
    if job.study.has_shape() {
        analysis.settings.family = job.family_for(analysis.data.coords.len());
    }
    Ok(Input { data: analysis.data, table, preset: Some(analysis.settings) })
}

/// Where the user finds a row of the input. A table that was not `kept` through the search is opened again, unless it
/// came through a pipe. SaTScan's files have no single place for a row.
pub(crate) fn place(job: &Job, kept: Option<&Table>, row: usize) -> Option<String> {
    let file = &job.input.file;
    match kept {
        _ if job.reads_satscan() => None,
        Some(table) => Some(table.place(row)),
        None if file.is_file() => Some(Table::open(file, &job.format, &job.request).ok()?.place(row)),
        None => None,
    }
}

/// Every file of the input, none of which an export may replace.
pub(crate) fn paths(file: &Path, satscan: Option<&SatscanFiles>) -> Vec<PathBuf> {
    let mut paths = Table::paths(file);
    paths.extend(satscan.into_iter().flat_map(SatscanFiles::paths).map(PathBuf::from));
    paths
}
