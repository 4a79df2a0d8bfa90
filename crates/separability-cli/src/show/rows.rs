//! The input rows with a column that marks the members.

use std::io::{self, Write};

use super::Report;
use crate::read::{Field, Kind, Separator, Table};

impl Report<'_> {
    /// Keeps the input's delimiter, which suits its decimal mark, and writes UTF-8.
    pub(crate) fn rows(&self, table: &Table, out: &mut impl Write) -> io::Result<()> {
        let layout = &table.layout;
        let delimiter = if let Separator::Byte(byte) = layout.separator { byte } else { b'\t' };
        let mut csv = csv::WriterBuilder::new().delimiter(delimiter).from_writer(out);
        if layout.has_header {
            let mut added = String::from("member");
            while layout.columns.iter().any(|heading| heading.name.eq_ignore_ascii_case(&added)) {
                added.push('_');
            }
            csv.write_record(
                layout.columns.iter().map(|heading| defused(heading.name.clone())).chain([added]),
            )?;
        }
        let (mut skipped, mut membership) =
            (self.data.skipped.iter().peekable(), self.membership().into_iter());
        let mut row = 0;
        table.try_for_each_row(|fields| {
            for column in 0..layout.columns.len() {
                csv.write_field(cell(fields.get(column).copied().unwrap_or_default()))?;
            }
            let shape = if skipped.next_if_eq(&&row).is_some() { None } else { membership.next() };
            row += 1;
            csv.write_record([shape.map(|shape| shape.to_string()).unwrap_or_default()])
        })?;
        csv.flush()
    }
}

fn cell(field: Field) -> String {
    let text = field.text();
    if is_formula(&text) && field.kind() == Kind::Text { defused(text) } else { text }
}

/// A lone sign, a common name for a class, computes nothing.
fn is_formula(text: &str) -> bool {
    let text = text.trim();
    text.len() > 1 && text.starts_with(['=', '+', '-', '@'])
}

/// A leading apostrophe makes a spreadsheet show the rest as text.
fn defused(text: String) -> String {
    if is_formula(&text) { format!("'{text}") } else { text }
}
