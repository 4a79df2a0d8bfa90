//! The rows of any source as delimited text, with a column that marks the members and perhaps one for the rows held out.

use std::borrow::Cow;
use std::io::{self, Write};

use super::rows::write_cell;
use super::source::{Kind, Source};
use super::{ReadError, cells};

pub(super) fn write_rows(
    source: &dyn Source,
    marks: &mut dyn Iterator<Item = Option<usize>>,
    held_out: Option<&[usize]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let delimiter = source.delimiter();
    let mut line = Vec::new();
    let mut write_line = |cells: &[&str], added: &[String]| {
        line.clear();
        for (column, cell) in cells.iter().copied().chain(added.iter().map(String::as_str)).enumerate() {
            write_cell(&mut line, column, &defused(cell), delimiter);
        }
        line.push(b'\n');
        out.write_all(&line)
    };
    if source.has_header() {
        let names: Vec<_> = source.headings().iter().map(|heading| heading.name.as_str()).collect();
        let added = ["member"].into_iter().chain(held_out.map(|_| "held_out"));
        write_line(&names, &added.map(|name| unlike(&names, name)).collect::<Vec<_>>())?;
    }
    let mut row = 0;
    let mut added = Vec::new();
    let written = source.visit_rows(&mut |cells| {
        added.clear();
        added.push(marks.next().flatten().map(|mark| mark.to_string()).unwrap_or_default());
        added.extend(held_out.map(|rows| u8::from(rows.binary_search(&row).is_ok()).to_string()));
        row += 1;
        write_line(cells, &added)
    });
    match written {
        Ok(()) => out.flush(),
        Err(ReadError::Io(cause)) => Err(cause),
        Err(other) => Err(io::Error::other(other)),
    }
}

/// One line of CSV.
pub(crate) fn write_record(cells: &[String], out: &mut dyn Write) -> io::Result<()> {
    let mut line = Vec::new();
    cells.iter().enumerate().for_each(|(column, cell)| write_cell(&mut line, column, &defused(cell), b','));
    line.push(b'\n');
    out.write_all(&line)
}

/// A name for an added column that none of the table's has.
fn unlike(names: &[&str], wanted: &str) -> String {
    let mut added = String::from(wanted);
    while names.iter().any(|name| name.eq_ignore_ascii_case(&added)) {
        added.push('_');
    }
    added
}

/// A leading apostrophe makes a spreadsheet show a formula as text. A lone sign, a common name for a class,
/// computes nothing, and nor does a number.
fn defused(cell: &str) -> Cow<'_, str> {
    let bare = cell.trim();
    let is_formula =
        bare.len() > 1 && bare.starts_with(['=', '+', '-', '@']) && cells::kind(bare) == Kind::Text;
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}
