//! The options that time a user's own file.

use std::path::PathBuf;
use std::process::Command;

use serde_json::json;

use crate::Result;

#[derive(clap::Args)]
#[command(next_help_heading = "Timing your own file")]
pub(super) struct OwnFile {
    /// A CSV file with a header, to time by every method. Rows with an empty or NA cell are left out
    #[arg(long, value_name = "CSV", requires_all = ["coords", "values"], conflicts_with = "update_docs")]
    pub(super) file: Option<PathBuf>,
    /// Its two columns of coordinates for LMR and LWR, or three for LMC
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', requires = "file")]
    coords: Vec<String>,
    /// Its column of labels
    #[arg(long, value_name = "COLUMN", group = "values", requires_all = ["file", "class"])]
    label: Option<String>,
    /// The label to enclose
    #[arg(long, requires = "label")]
    class: Option<String>,
    /// Its column of signed weights, for LWR alone
    #[arg(long, value_name = "COLUMN", group = "values", requires = "file")]
    weight: Option<String>,
    /// Stop each solve after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, requires = "file")]
    time_limit: f64,
}

impl OwnFile {
    /// Tells the solver's program what to time. Mistakes that show without reading the file are refused
    /// here, before minutes of compiling.
    pub(super) fn pass_to(&self, program: &mut Command) -> Result<()> {
        let Some(file) = &self.file else { return Ok(()) };
        let path = file.canonicalize().map_err(|error| format!("cannot open {}: {error}", file.display()))?;
        match (self.coords.len(), &self.weight) {
            (2, _) | (3, None) => {}
            _ => Err("--coords takes two columns, or three with --label")?,
        }
        if !(self.time_limit > 0.0 && self.time_limit < 1e9) {
            Err("--time-limit takes a positive number of seconds, below a billion")?;
        }
        let request = json!({
            "path": path.to_str().ok_or("the path of --file must be UTF-8")?,
            "coords": self.coords,
            "column": self.label.as_ref().or(self.weight.as_ref()),
            "class": self.class,
            "time_limit": self.time_limit,
        });
        program.env("SEPARABILITY_BENCH_FILE", request.to_string());
        Ok(())
    }
}
