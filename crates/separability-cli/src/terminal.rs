//! The standard streams, and text from a file made safe to show on them.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;

use crate::error::Error;

const MAX_SHOWN_CHARS: usize = 80;
const MAX_LISTED: usize = 40;

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
pub(crate) fn print(write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Write { file: "standard output".into(), cause })
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails there is nobody left to tell.
pub(crate) fn tell(kind: &str, message: &impl Display) {
    let _ = io::stderr().write_all(format!("{kind}: {message}\n").as_bytes());
}

/// Spells out the characters that would steer a terminal or reorder a line, or that XML forbids.
fn escaped(text: impl Iterator<Item = char>) -> String {
    let mut shown = String::new();
    for c in text {
        let steers = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        if c.is_control() || steers { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// A name or a cell, as one short and harmless line.
pub(crate) fn shown(text: &str) -> String {
    shortened(text, MAX_SHOWN_CHARS)
}

pub(crate) fn shortened(text: &str, length: usize) -> String {
    escaped(text.chars().take(length).chain(text.chars().nth(length).map(|_| '…')))
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shown(text))
}

pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { escaped(path.to_string_lossy().chars()) }
}

/// Joins items with commas, and counts those that are too many to show.
pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let list = items.take(MAX_LISTED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{list} and {more} more") } else { list }
}

/// `1 row` or `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
