//! The flags of `apply`.

use std::path::PathBuf;

use clap::Args;
use separability_io::read::Format;

use super::flags::FileFormat;

pub(super) const EXAMPLES: &str = "\
Examples:
  separability apply rule.json penguins.csv --rows marked.csv
  separability apply rule.json --sql";

#[derive(Debug, Args)]
pub(crate) struct Apply {
    /// What --json printed, or - for standard input
    #[arg(value_name = "ANSWER.json")]
    pub(crate) answer: PathBuf,
    /// A table with the answer's columns, or SaTScan's ANALYSIS.prm; with a label, an outcome or cases, the rows are scored too
    #[arg(required_unless_present = "sql")]
    pub(crate) file: Option<PathBuf>,
    /// Print one JSON object in place of the summary
    #[arg(long, help_heading = "Output")]
    pub(crate) json: bool,
    /// Print the answer as a condition in SQL in place of the summary
    #[arg(long, conflicts_with = "json", help_heading = "Output")]
    pub(crate) sql: bool,
    /// Write the input rows with a column that marks the members
    #[arg(long, value_name = "FILE", requires = "file", help_heading = "Output")]
    pub(crate) rows: Option<PathBuf>,
    #[command(flatten)]
    format: FileFormat,
}

impl Apply {
    pub(crate) fn has_format(&self) -> bool {
        self.format != FileFormat::default()
    }

    pub(crate) fn into_format(self) -> Format {
        self.format.into()
    }
}
