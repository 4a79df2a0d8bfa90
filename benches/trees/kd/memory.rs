//! Heap memory beyond the points themselves, by a counting allocator.

use std::cell::Cell;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    /// Bytes allocated and not freed.
    pub(crate) held: isize,
    /// The most that `held` has been.
    pub(crate) peak: isize,
}

thread_local! {
    /// `None` outside [`measure`], so that timed allocations pay for one test and no more.
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// The allocator calls this, so it must neither allocate nor unwind.
pub(crate) fn record(bytes: isize) {
    if let Some(Usage { held, peak }) = USAGE.get() {
        USAGE.set(Some(Usage { held: held + bytes, peak: peak.max(held + bytes) }));
    }
}

/// Runs `work` and tells how it changed this thread's heap.
pub(crate) fn measure<R>(work: impl FnOnce() -> R) -> (R, Usage) {
    USAGE.set(Some(Usage::default()));
    let result = work();
    (result, USAGE.take().unwrap_or_default())
}

/// One library's memory, less one copy of the points: `held` by the index once the input is freed,
/// and the `peak` while it was built.
pub(crate) struct Row {
    pub(crate) library: &'static str,
    pub(crate) dimensions: usize,
    pub(crate) points: usize,
    pub(crate) usage: Usage,
}

/// Writes nothing if a filter left no library to measure.
pub(crate) fn write_csv(rows: &[Row]) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    let mut csv = String::from("library,dimensions,points,extra_bytes,peak_extra_bytes\n");
    for Row { library, dimensions, points, usage } in rows {
        writeln!(csv, "{library},{dimensions},{points},{},{}", usage.held, usage.peak)
            .map_err(io::Error::other)?;
    }
    let folder = criterion_folder();
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("kd-memory.csv"), csv)
}

/// Criterion does not tell its output folder, so this follows the rule that it documents.
fn criterion_folder() -> PathBuf {
    env::var_os("CRITERION_HOME")
        .map_or_else(|| Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("criterion"), PathBuf::from)
}
