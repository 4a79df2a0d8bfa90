//! Leaves out the lines at either end of a table that are no data: units, totals and footers.
//!
//! Each one gets a note. A line that could as well be a damaged row stays, so that it is refused.

use std::ops::Range;

use super::fields::Field;
use super::layout::Layout;
use super::record::{Record, SAMPLE_RECORDS, is_decoration, value_columns};
use super::{total_words, totals};
use crate::read::names::words;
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

    let samples = first_rows.iter().chain(&last_totals);
    layout.subtotals = margins.subtotals(samples, body..end, notes);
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
        let what = match totals::plain_mark(first, &self.text[first.end..]) {
            Some(mark) if rows.len() > 2 && !self.keeps_totals => {
                format!("a total ({})", quoted(mark.text().trim()))
            }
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
            let previous = self.line_before(start, body).1;
            let follows_gap = start > body && is_decoration(previous, Separator::Blanks);
            if let Some(what) = self.total(&record, body, previous, !sums.is_empty()) {
                notes.push(format!("left out {}, which holds {what}", (self.place)(start)));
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

    /// The column that marks subtotals among the `rows`, if one of the `samples` implies that there are some.
    fn subtotals<'r>(
        &self,
        mut samples: impl Iterator<Item = &'r Record<'r>>,
        rows: Range<usize>,
        notes: &mut Vec<String>,
    ) -> Option<usize> {
        let implies = |field: &Field| total_words::implies_subtotals(&field.text());
        let column = samples
            .find_map(|record| record.fields.iter().position(implies))
            .filter(|_| !self.keeps_totals)?;
        let mut cursor = self.layout.cursor(&self.text[..rows.end], rows.start);
        let mut fields = Vec::new();
        while let Some(start) = self.layout.next_row(&mut cursor, &mut fields) {
            if fields.get(column).is_some_and(|field| total_words::is_subtotal(&field.text())) {
                notes.push(format!("left out the rows of subtotals, starting at {}", (self.place)(start)));
                return Some(column);
            }
        }
        None
    }

    /// The start and the text of the line that ends at `end`.
    fn line_before(&self, end: usize, body: usize) -> (usize, &'a [u8]) {
        let above = &self.text[body..end];
        let above = above.strip_suffix(b"\n").unwrap_or(above);
        let above = above.strip_suffix(b"\r").unwrap_or(above);
        let start = memchr::memrchr2(b'\n', b'\r', above).map_or(0, |end| end + 1);
        (body + start, &above[start..])
    }

    /// What a row below the table holds, if it sums up those from `body` on. `previous` is the line above it.
    fn total(&self, record: &Record<'a>, body: usize, previous: &[u8], is_followed: bool) -> Option<String> {
        if self.keeps_totals || record.start == body {
            return None;
        }
        let above = &self.text[body..record.start];
        let is_statistic = |field: Field| {
            total_words::is_word(&field.text()) || total_words::is_statistic(&field.text(), true)
        };
        let in_company = is_followed || self.layout.cursor(previous, 0).fields().take(1).any(is_statistic);
        match totals::plain_mark(record, above)
            .or_else(|| totals::summary_mark(record, self.layout, above, in_company))
        {
            Some(mark) => Some(format!("a total ({})", quoted(mark.text().trim()))),
            // Adding up reads the whole table, so it is tried on the last row alone.
            None => (!is_followed && totals::is_bare_sum(record, self.layout, above))
                .then(|| "the totals of the rows above".into()),
        }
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
