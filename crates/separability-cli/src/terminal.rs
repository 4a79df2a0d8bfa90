//! The standard streams. Every message passes through [`tell`], which makes text from a file safe to show.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use separability_io::show::Dialect;

use crate::error::Error;

/// As much as a pipe holds, so that a large answer takes few calls.
const BUFFER_BYTES: usize = 1 << 16;

/// Fills a stream through a buffer. A reader that has seen enough and closed the pipe is no error.
pub(crate) fn pour(
    stream: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, stream);
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

pub(crate) fn print(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    pour(io::stdout().lock(), fill).map_err(|cause| Error::Write { file: "standard output".into(), cause })
}

pub(crate) fn notes(notes: impl IntoIterator<Item = impl ToString>) {
    notes.into_iter().for_each(|note| tell("note", &note.to_string()));
}

pub(crate) fn complain(error: &Error) {
    match error {
        // Clap lays out and colours its own, and sends help to standard output.
        Error::Flags(error) => drop(error.print()),
        _ => tell("error", &error.to_string()),
    }
}

/// Writes a line to standard error. If that fails there is nobody left to tell.
fn tell(kind: &str, message: &str) {
    let _ = io::stderr().write_all(format!("{kind}: {}\n", Dialect::Command.reword(message)).as_bytes());
}

pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy().into() }
}
