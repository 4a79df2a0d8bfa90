//! Leaves out the lines at either end of a table that are no data: units, totals and footers.
//!
//! Each one gets a note. A line that could as well be a damaged row stays, so that it is refused.

use std::ops::Range;

use super::fields::Field;
use super::footer::{self, Verdict};
use super::layout::Layout;
use super::record::{Record, SAMPLE_RECORDS, is_decoration, value_columns};
use super::{total_words, totals};
use crate::read::options::Separator;
use crate::read::source::Kind;
use crate::text::{counted, quoted};

/// More lines than this are not a footer, but a second table or a wrong delimiter.
const MAX_FOOTER_LINES: usize = 100;
/// No check that every table undergoes reads more text than this.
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
            && first.misplaced_texts(&self.kinds) > 0
            && value_columns(&self.kinds) > 1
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
        let mut sums = Vec::new();
        // The records that are not totals, of which the first `footers` are known to be a footer.
        let mut others = Vec::new();
        let mut footers = 0;
        let mut end = self.text.len();
        let mut at = end;
        while others.len() + sums.len() < MAX_FOOTER_LINES
            && let Some(record) = self.record_before(body, at)
        {
            at = record.start;
            let above = &self.text[body..at];
            let line = self.text[at..record.end].trim_ascii();
            if let Some(what) = self.total(&record, above, !sums.is_empty()) {
                notes.push(format!("left out {}, which holds {what}", (self.place)(at)));
                sums.push(record);
            } else {
                let follows_gap = at > body && is_decoration(footer::last_line(above).1, Separator::Blanks);
                let verdict = footer::judge(&record, line, self.layout, follows_gap);
                if verdict == Verdict::Row {
                    notes.extend(self.note_on_sums(&record, above));
                    break;
                }
                others.push((at, line));
                if verdict == Verdict::Doubtful {
                    continue;
                }
            }
            footers = others.len();
            end = at;
        }
        notes.extend(others[..footers].last().map(|&(start, line)| {
            let lines = counted(footers, "line");
            let line = quoted(&String::from_utf8_lossy(line));
            format!("ignored {lines} below the table, starting at {}: {line}", (self.place)(start))
        }));
        (end, sums)
    }

    /// The last record in `body..end` that is not blank, a comment or a rule.
    fn record_before(&self, body: usize, mut end: usize) -> Option<Record<'a>> {
        while end > body {
            let start = body + footer::last_record_start(&self.text[body..end])?;
            let mut cursor = self.layout.cursor(&self.text[..end], start);
            let record = (!self.layout.skip_non_row(&mut cursor)).then(|| Record::read(&mut cursor));
            // Otherwise the quotes that seemed to join several lines were strays.
            if cursor.at < end {
                return None;
            } else if let Some(record) = record {
                return record.ok();
            }
            end = start;
        }
        None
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

    /// What a row below the table holds, if it sums up the rows `above` it.
    fn total(&self, record: &Record<'a>, above: &[u8], is_followed: bool) -> Option<String> {
        if self.keeps_totals || above.is_empty() {
            return None;
        }
        let is_statistic = |field: Field| {
            total_words::is_word(&field.text()) || total_words::is_statistic(&field.text(), true)
        };
        let previous = self.layout.cursor(footer::last_line(above).1, 0);
        let in_company = is_followed || previous.fields().take(1).any(is_statistic);
        match totals::plain_mark(record, above)
            .or_else(|| totals::summary_mark(record, self.layout, above, in_company))
        {
            Some(mark) => Some(format!("a total ({})", quoted(mark.text().trim()))),
            // Adding up reads the whole table, so it is tried on the last row alone.
            None => (!is_followed
                && totals::hints_at_sums(record, self.layout)
                && totals::adds_up(record, self.layout, above))
            .then(|| "the totals of the rows above".into()),
        }
    }

    /// A last row with nothing else to say for it may add up by chance, so it stays.
    fn note_on_sums(&self, record: &Record, above: &[u8]) -> Option<String> {
        let numbers = record.kinds.iter().filter(|&&kind| kind == Kind::Number).count();
        let is_suspect =
            numbers > 2 && above.len() < SAMPLE_BYTES && totals::adds_up(record, self.layout, above);
        is_suspect.then(|| {
            format!(
                "{} holds the sums of the rows above; if it is a total, remove it",
                (self.place)(record.start)
            )
        })
    }
}
