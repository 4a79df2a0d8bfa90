//! Leaves out the lines at either end of a table that are no data: units, totals and footers.
//!
//! Each one gets a note. A line that could as well be a damaged row stays, so that it is refused.

use super::fields::Field;
use super::layout::Layout;
use super::record::{Record, SAMPLE_RECORDS, is_decoration, value_columns};
use super::totals;
use crate::read::names::{LABELS, column_key, words};
use crate::read::options::Separator;
use crate::read::source::Kind;
use crate::text::{counted, quoted};

/// More lines than this are not a footer, but a second table or a wrong delimiter.
const MAX_FOOTER_LINES: usize = 100;
/// The rows near the top are judged from at most this much text.
const SAMPLE_BYTES: usize = 1 << 16;

/// Moves the layout's body to the first data row, and gives the offset after the last. `place` words an offset.
pub(super) fn trim(
    text: &[u8],
    layout: &mut Layout,
    keeps_totals: bool,
    place: &dyn Fn(usize) -> String,
    notes: &mut Vec<String>,
) -> usize {
    let margins = Margins { text, kinds: layout.kinds(), layout, keeps_totals, place };
    let first_rows = margins.first_rows();
    let body = margins.above(&first_rows, notes);
    let (end, last_totals) = margins.below(body, notes);

    let marks_subtotals =
        |record: &Record| record.fields.iter().position(|field| totals::implies_subtotals(&field.text()));
    let column = first_rows.iter().chain(&last_totals).find_map(marks_subtotals).filter(|_| !keeps_totals);
    let is_subtotal = |column: &usize| {
        let mut cursor = layout.cursor(&text[..end], body);
        let mut fields = Vec::new();
        let is_marked =
            |fields: &[Field]| fields.get(*column).is_some_and(|field| totals::is_subtotal(&field.text()));
        let mut rows =
            std::iter::from_fn(|| Some((layout.next_row(&mut cursor, &mut fields)?, is_marked(&fields))));
        let first = rows.find(|&(_, is_marked)| is_marked);
        notes.extend(
            first.map(|(start, _)| format!("left out the rows of subtotals, starting at {}", place(start))),
        );
        first.is_some()
    };
    layout.subtotals = column.filter(is_subtotal);
    layout.body = body;
    end
}

struct Margins<'a, 'l> {
    text: &'a [u8],
    layout: &'l Layout,
    kinds: Vec<Kind>,
    keeps_totals: bool,
    place: &'l dyn Fn(usize) -> String,
}

impl<'a> Margins<'a, '_> {
    fn first_rows(&self) -> Vec<Record<'a>> {
        let mut cursor = self.layout.cursor(self.text, self.layout.body);
        let mut rows = Vec::new();
        while rows.len() < SAMPLE_RECORDS
            && (rows.len() < 3 || cursor.at - self.layout.body < SAMPLE_BYTES)
            && let Some(start) = self.layout.next_row(&mut cursor, &mut Vec::new())
        {
            rows.extend(Record::read(&mut self.layout.cursor(self.text, start)));
        }
        rows
    }

    /// The offset of the first data row, which may be below one line of another sort.
    fn above(&self, rows: &[Record], notes: &mut Vec<String>) -> usize {
        let [first, second, ..] = rows else { return self.layout.body };
        let is_units = self.layout.has_header
            && first.values(&self.kinds) == 0
            && first.misplaced_texts(&self.kinds) > 1
            && second.values(&self.kinds) > 0
            && first.recurring(&rows[1..]) == 0;
        // Point clouds often start with their number of points.
        let is_count = first.fields.len() == 1
            && self.kinds.len() > 2
            && first.whole_number(0).is_some_and(|count| {
                count as usize == memchr::memchr_iter(b'\n', self.text[first.end..].trim_ascii()).count() + 1
            });
        let what = match self.total_mark(first, false, &self.text[first.end..]) {
            Some(mark) if rows.len() > 2 => format!("a total ({})", quoted(mark.text().trim())),
            _ if is_units => "units or types".into(),
            _ if is_count => "the number of rows".into(),
            _ => return self.layout.body,
        };
        notes.push(format!("left out {}, which holds {what}", (self.place)(first.start)));
        first.end
    }

    /// The offset after the last data row, and the rows of totals below it.
    fn below(&self, body: usize, notes: &mut Vec<String>) -> (usize, Vec<Record<'a>>) {
        let mut footers = Vec::new();
        let mut sums = Vec::new();
        let mut end = self.text.len();
        let mut at = end;
        while at > body && footers.len() + sums.len() < MAX_FOOTER_LINES {
            let (start, line) = self.line_before(at, body);
            let mut cursor = self.layout.cursor(&self.text[..at], start);
            at = start;
            // An odd quote may end a cell that starts on a line above.
            if memchr::memchr_iter(b'"', line).count() % 2 == 1 {
                break;
            } else if self.layout.skip_non_row(&mut cursor) {
                continue;
            }
            let Ok(record) = Record::read(&mut cursor) else { break };
            let above = &self.text[body..start];
            let follows_gap =
                start > body && is_decoration(self.line_before(start, body).1, Separator::Blanks);
            if let Some(mark) = self.total_mark(&record, true, above).filter(|_| start > body) {
                notes.push(format!(
                    "left out {}, which holds a total ({})",
                    (self.place)(start),
                    quoted(mark.text().trim())
                ));
                sums.push(record);
            } else if self.is_footer(&record, line, follows_gap) {
                footers.push((start, line));
            } else {
                break;
            }
            end = start;
        }
        notes.extend(footers.last().map(|&(start, line)| {
            let line = quoted(String::from_utf8_lossy(line).trim());
            format!(
                "ignored {} below the table, starting at {}: {line}",
                counted(footers.len(), "line"),
                (self.place)(start)
            )
        }));
        (end, sums)
    }

    /// The start and the text of the line that ends at `end`.
    fn line_before(&self, end: usize, body: usize) -> (usize, &'a [u8]) {
        let above = &self.text[body..end];
        let above = above.strip_suffix(b"\n").unwrap_or(above);
        let above = above.strip_suffix(b"\r").unwrap_or(above);
        let start = memchr::memrchr2(b'\n', b'\r', above).map_or(0, |end| end + 1);
        (body + start, &above[start..])
    }

    /// The cell that makes a record a total of the `others`. A word that they have as well is a name or a class.
    fn total_mark(&self, record: &Record<'a>, is_below: bool, others: &[u8]) -> Option<Field<'a>> {
        let first_filled = record.fields.iter().position(|field| !field.is_blank());
        let is_label = |column: usize| {
            self.layout
                .columns
                .get(column)
                .is_some_and(|heading| LABELS.contains(&column_key(&heading.name).as_str()))
        };
        let is_mark = |&(column, field): &(usize, &Field)| {
            let may_summarise = is_below && Some(column) == first_filled && !is_label(column);
            totals::is_word(&field.text()) || (may_summarise && totals::is_summary(&field.text()))
        };
        let (_, &mark) = record.fields.iter().enumerate().find(is_mark)?;
        let has_sums = record.kinds.contains(&Kind::Number);
        (!self.keeps_totals && has_sums && !has_cell(others, mark.bytes.trim_ascii())).then_some(mark)
    }

    fn is_footer(&self, record: &Record, line: &[u8], follows_gap: bool) -> bool {
        let width = self.kinds.len();
        let values = record.values(&self.kinds);
        if values < value_columns(&self.kinds).max(1) + usize::from(width == 1) && counts_rows(line) {
            return true;
        }
        let Some(first) = record.fields.iter().position(|field| !field.is_blank()) else { return false };
        let opening = record.fields[first].text();
        if record.kinds[first] != Kind::Text || width == 1 {
            return false;
        } else if record.filled() == 1 {
            // A lone word in a column of text may be a row that lacks the rest.
            return opening.trim().contains([' ', ':'])
                || self.kinds.get(first).is_none_or(|kind| kind.is_value());
        }
        let is_remark = opening.contains(": ") || opening.ends_with(':') || opening.starts_with(['*', '©']);
        let is_apart =
            follows_gap || record.fields.len() > width || self.layout.separator == Separator::Blanks;
        record.misplaced_texts(&self.kinds) > 0
            && values < value_columns(&self.kinds)
            && (is_remark || record.fields.len() < width || (values == 0 && is_apart))
    }
}

/// Whether a line is a database shell's count, such as `(8 rows)` or `8 rows in set (0.01 sec)`.
fn counts_rows(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    matches!(words(&line).as_slice(), [count, noun, ..]
        if count.parse::<u64>().is_ok()
            && ["row", "rows", "records"].contains(&noun.as_str())
            && line.contains(&format!("{count} {noun}")))
}

/// Whether `text` has `cell` with nothing but padding between it and the next delimiter, quote or line end.
fn has_cell(text: &[u8], cell: &[u8]) -> bool {
    let is_edge = |next: Option<&u8>| next.is_none_or(|byte| !byte.is_ascii_alphabetic());
    let is_padding = |byte: &&u8| **byte == b' ';
    memchr::memmem::find_iter(text, cell).any(|at| {
        is_edge(text[..at].iter().rev().find(|byte| !is_padding(byte)))
            && is_edge(text[at + cell.len()..].iter().find(|byte| !is_padding(byte)))
    })
}
