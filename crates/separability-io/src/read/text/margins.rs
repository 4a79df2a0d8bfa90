//! Leaves out the lines at either end of a table that are no data: units, totals and footers.
//!
//! Each one gets a note. A line that could as well be a damaged row stays, so that it is refused.

use separability::Note;

use super::fields::Field;
use super::footer::{self, LineRole};
use super::layout::{Layout, SAMPLE_BYTES};
use super::record::{Record, is_decoration};
use super::{subtotals, total_words, totals};
use crate::read::options::Separator;
use crate::read::source::Kind;
use crate::text::{counted, quoted};

/// More lines than this are not a footer, but a second table or a wrong delimiter.
const MAX_FOOTER_LINES: usize = 100;
/// Loggers write units and then a kind of statistic below the names, and some a description too.
const MAX_LINES_BELOW_HEADER: usize = 3;

/// Moves the layout's body to the first data row, and gives the offset after the last. `place` words an offset.
pub(super) fn trim(
    text: &[u8],
    layout: &mut Layout,
    keeps_totals: bool,
    place: &dyn Fn(usize) -> String,
    notes: &mut Vec<Note>,
) -> usize {
    let margins = Margins { text, kinds: layout.kinds(), layout, keeps_totals, place };
    let first_rows = layout.first_rows(text);
    let above = margins.above(&first_rows, notes);
    let body = above.checked_sub(1).map_or(layout.body, |last| first_rows[last].end);
    let (end, last_rows) = margins.below(body, notes);
    layout.body = body;
    if !keeps_totals {
        let samples: Vec<_> = first_rows.iter().chain(&last_rows).collect();
        layout.subtotals = subtotals::find(&text[..end], layout, &samples, place, notes);
    }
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
    /// How many of the first `rows` are no data.
    fn above(&self, rows: &[Record], notes: &mut Vec<Note>) -> usize {
        let lines = 0..MAX_LINES_BELOW_HEADER.min(rows.len());
        let found: Vec<_> = lines.map_while(|line| self.note_on_top_line(&rows[line..])).collect();
        let count = found.len();
        notes.extend(found);
        count
    }

    /// Says what the first of the `rows` holds, if it is no data.
    fn note_on_top_line(&self, rows: &[Record]) -> Option<Note> {
        let (first, below) = rows.split_first().filter(|(_, below)| !below.is_empty())?;
        let is_units = self.layout.has_header
            && first.values(&self.kinds) == 0
            && first.misplaced_texts(&self.kinds) > 0
            && self.kinds.len() > 1
            && below.iter().take(MAX_LINES_BELOW_HEADER).any(|row| row.values(&self.kinds) > 0)
            && first.recurring(&below[below.iter().take_while(|row| row.values(&self.kinds) == 0).count()..])
                == 0;
        // A dash is the unit of a plain number.
        let is_dash = |field: &Field| ["-", "–", "—"].contains(&field.text().trim());
        let is_dashes = self.layout.has_header
            && !self.layout.is_grid
            && first.fields.len() > 1
            && first.fields.iter().all(|field| field.is_blank() || is_dash(field));
        // Point clouds often start with their number of points.
        let is_count = first.fields.len() == 1
            && self.kinds.len() > 2
            && first.whole_number(0).is_some_and(|count| {
                count as usize == memchr::memchr_iter(b'\n', self.text[first.end..].trim_ascii()).count() + 1
            });
        let (code, what) = match totals::plain_mark(first, &self.text[first.end..]) {
            Some(mark) if below.len() > 1 && !self.keeps_totals => {
                ("total_left_out", format!("a total ({})", quoted(mark.text().trim())))
            }
            _ if is_units || is_dashes => ("units_left_out", "units or types".into()),
            _ if is_count => ("row_count_left_out", "the number of rows".into()),
            _ => return None,
        };
        Some(self.left_out(code, first, &what))
    }

    fn left_out(&self, code: &'static str, record: &Record, what: &str) -> Note {
        Note::new(code, format!("left out {}, which holds {what}", (self.place)(record.start)))
    }

    /// The offset after the last data row, and that row with the totals below it.
    fn below(&self, body: usize, notes: &mut Vec<Note>) -> (usize, Vec<Record<'a>>) {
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
                notes.push(self.left_out("total_left_out", &record, &what));
                sums.push(record);
            } else {
                let follows_gap = at > body && is_decoration(footer::last_line(above).1, Separator::Blanks);
                let role = footer::role_of(&record, line, self.layout, follows_gap);
                if role == LineRole::Row {
                    notes.extend(self.note_on_sums(&record, above));
                    sums.push(record);
                    break;
                }
                others.push((at, line));
                if role == LineRole::Doubtful {
                    continue;
                }
            }
            footers = others.len();
            end = at;
        }
        notes.extend(others[..footers].last().map(|&(start, line)| {
            let lines = counted(footers, "line");
            let line = quoted(&String::from_utf8_lossy(line));
            let text =
                format!("ignored {lines} below the table, starting at {}: {line}", (self.place)(start));
            Note::new("lines_below_ignored", text)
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
    fn note_on_sums(&self, record: &Record, above: &[u8]) -> Option<Note> {
        let numbers = record.kinds.iter().filter(|&&kind| kind == Kind::Number).count();
        let is_suspect =
            numbers > 2 && above.len() < SAMPLE_BYTES && totals::adds_up(record, self.layout, above);
        is_suspect.then(|| {
            let place = (self.place)(record.start);
            Note::new(
                "total_kept",
                format!("{place} holds the sums of the rows above; if it is a total, remove it"),
            )
        })
    }
}
