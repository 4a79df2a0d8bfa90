//! Why SaTScan's files cannot be run, and how many rows share the fault.

use std::fmt::Display;
use std::path::Path;

use crate::text::escaped;

/// Why SaTScan's files cannot be run. The message gives the file, the line, the cause and the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct SatscanError {
    message: String,
}

impl SatscanError {
    /// A fault of no single file.
    pub(super) fn new(problem: impl Display) -> Self {
        Self { message: problem.to_string() }
    }

    pub(super) fn in_file(file: &Path, problem: impl Display) -> Self {
        Self::new(format_args!("{}: {problem}", name_of(file)))
    }

    /// `place` is such as `line 7`.
    pub(super) fn at(file: &Path, place: impl Display, problem: impl Display) -> Self {
        Self::new(format_args!("{}, {place}: {problem}", name_of(file)))
    }
}

pub(super) fn name_of(file: &Path) -> String {
    escaped(&file.display().to_string())
}

/// What is wrong with one row. Rows share a fault if they share its remedy.
#[derive(Debug)]
pub(super) struct Fault {
    cause: String,
    remedy: &'static str,
}

impl Fault {
    pub(super) fn new(cause: impl Into<String>, remedy: &'static str) -> Self {
        Self { cause: cause.into(), remedy }
    }
}

/// The first fault of a file, and a count of its like.
#[derive(Debug, Default)]
pub(super) struct Faults {
    first: Option<(usize, Fault)>,
    rows: usize,
}

impl Faults {
    pub(super) fn add(&mut self, line: usize, fault: Fault) {
        let remedy = fault.remedy;
        self.rows += usize::from(self.first.get_or_insert((line, fault)).1.remedy == remedy);
    }

    /// `noun` is what the file's rows are called.
    pub(super) fn check(self, file: &Path, noun: &str) -> Result<(), SatscanError> {
        let Some((line, Fault { cause, remedy })) = self.first else { return Ok(()) };
        let count = if self.rows == 1 { "1 row has".into() } else { format!("{} rows have", self.rows) };
        Err(SatscanError::at(
            file,
            format_args!("{noun} {line}"),
            format_args!("{cause}; {remedy} ({count} this fault)"),
        ))
    }
}
