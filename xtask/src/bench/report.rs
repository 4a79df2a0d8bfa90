//! Where a run's tables go: to the terminal, to `report.md`, and on request into the pages of `docs/`.

use std::fs;
use std::path::{Path, PathBuf};

use bench_report::page::replace_region;
use bench_report::target;

use super::sources;
use super::suite::Suite;
use crate::Result;

pub(super) struct Report {
    out: PathBuf,
    /// The folder of the pages to update, if that was asked for.
    docs: Option<PathBuf>,
    /// The command and the machine.
    stamp: String,
    text: String,
}

impl Report {
    pub(super) fn new(out: PathBuf, docs: Option<PathBuf>, stamp: String) -> Self {
        Self { out, docs, text: format!("# Benchmarks\n\n{stamp}\n"), stamp }
    }

    /// Writes a suite's tables at once, so that a later failure loses nothing.
    pub(super) fn add(&mut self, suite: Suite, tables: &str) -> Result<()> {
        self.add_section(&suite.heading(), tables)?;
        let Some(docs) = &self.docs else { return Ok(()) };
        // The page is read afresh, so that prose edited during the run is kept. The stamp goes in a comment, since
        // the page states its machine and method once for all tables.
        let page = docs.join(suite.page());
        let region = format!("<!-- {} -->\n{tables}", self.stamp);
        let draft = page.with_extension("draft");
        fs::write(&draft, replace_region(&fs::read_to_string(&page)?, suite.name, &region)?)?;
        fs::rename(draft, page)?;
        copy_plots(&self.out, docs)
    }

    /// Credits the real data sets in `data` that the tables name.
    pub(super) fn add_sources(&mut self, data: &Path) -> Result<()> {
        let table = sources::table(|file| data.join(file).exists() && self.text.contains(file));
        table.map_or(Ok(()), |table| self.add_section("## Where the data come from", &table))
    }

    /// Says where the tables went and which targets were missed. Returns how many.
    pub(super) fn finish(&self) -> usize {
        println!("\nEvery timed answer was checked. {}\nWrote {}", self.stamp, self.file().display());
        if let Some(docs) = &self.docs {
            println!("Updated the tables in {}", docs.display());
        }
        target::missed(&self.text).inspect(|row| println!("Missed: {row}")).count()
    }

    fn add_section(&mut self, heading: &str, body: &str) -> Result<()> {
        let section = format!("\n{heading}\n\n{}\n", body.trim());
        print!("{section}");
        self.text += &section;
        Ok(fs::write(self.file(), &self.text)?)
    }

    fn file(&self) -> PathBuf {
        self.out.join("report.md")
    }
}

/// Fails if a suite has no region in its page: now, and not after minutes of measuring.
pub(super) fn check_markers(docs: &Path, suites: &[Suite]) -> Result<()> {
    for suite in suites {
        let page = docs.join(suite.page());
        let text = fs::read_to_string(&page).map_err(|error| error.to_string());
        text.and_then(|text| replace_region(&text, suite.name, ""))
            .map_err(|error| format!("{}: {error}", page.display()))?;
    }
    Ok(())
}

fn copy_plots(out: &Path, docs: &Path) -> Result<()> {
    for entry in fs::read_dir(out)? {
        let entry = entry?;
        if entry.path().extension().is_some_and(|extension| extension == "svg") {
            fs::copy(entry.path(), docs.join(entry.file_name()))?;
        }
    }
    Ok(())
}
