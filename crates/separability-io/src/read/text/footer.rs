//! Reads a table's last records from the bottom up, and tells a footer from a row.

use super::layout::Layout;
use super::record::{Record, is_decoration, value_columns};
use crate::read::names::words;
use crate::read::options::Separator;
use crate::read::source::Kind;

/// A quoted cell with more lines than this is no footer.
const MAX_QUOTED_LINES: usize = 20;

/// What a record below the rows appears to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LineRole {
    Row,
    Footer,
    /// No sound row. It belongs to a footer that starts above it, and otherwise stays, to be refused or skipped.
    Doubtful,
}

/// The start and the text of the last line of `text`.
pub(super) fn last_line(text: &[u8]) -> (usize, &[u8]) {
    let text = text.strip_suffix(b"\n").unwrap_or(text);
    let text = text.strip_suffix(b"\r").unwrap_or(text);
    let start = memchr::memrchr2(b'\n', b'\r', text).map_or(0, |end| end + 1);
    (start, &text[start..])
}

/// The start of the last record of `text`, which is above its last line if that closes a quoted cell.
pub(super) fn last_record_start(text: &[u8]) -> Option<usize> {
    let quotes = |line| memchr::memchr_iter(b'"', line);
    let (mut start, line) = last_line(text);
    // A quote before a word is an inch mark.
    let may_close =
        |at: usize| line[at + 1..].trim_ascii_start().first().is_none_or(|next| !next.is_ascii_alphabetic());
    if quotes(line).count() % 2 == 0 || !quotes(line).any(may_close) {
        return Some(start);
    }
    for _ in 0..MAX_QUOTED_LINES {
        let (above, line) = last_line(&text[..start]);
        if quotes(line).count() % 2 == 1 {
            return Some(above);
        }
        start = above;
    }
    None
}

/// `line` is the record's text, and `follows_gap` tells whether a blank line or a rule stands above it.
pub(super) fn role_of(record: &Record, line: &[u8], layout: &Layout, follows_gap: bool) -> LineRole {
    let usual = layout.kinds();
    let values = record.values(&usual);
    let lacks_values = values < value_columns(&usual);
    let Some(first) = record.fields.iter().position(|field| !field.is_blank()) else { return LineRole::Row };
    let opening = record.fields[first].text();
    let displaces_value = usual.get(first).is_none_or(|kind| kind.is_value());
    let is_ragged = record.fields.len() != usual.len();

    // Some exports rule off their footer with a quoted `---`.
    let is_rule =
        record.filled() == 1 && lacks_values && is_decoration(opening.as_bytes(), Separator::Blanks);
    let is_footer = if is_rule || ((lacks_values || values == 0 || is_ragged) && counts_rows(line)) {
        true
    } else if !matches!(record.kinds[first], Kind::Text | Kind::Withheld) || usual.len() == 1 {
        false
    } else if record.filled() == 1 {
        // A lone word in a column of text may be a row that lacks the rest.
        opening.trim().contains([' ', ':']) || displaces_value
    } else {
        let is_remark = opening.contains(": ") || opening.ends_with(':') || opening.starts_with(['*', '©']);
        let is_blanks = layout.separator == Separator::Blanks;
        let is_misshapen = record.fields.len() < usual.len() || (is_ragged && is_blanks && displaces_value);
        let is_prose = values == 0 && (follows_gap || is_ragged || is_blanks);
        record.misplaced_texts(&usual) > 0 && lacks_values && (is_remark || is_misshapen || is_prose)
    };
    if is_footer {
        LineRole::Footer
    } else if lacks_values && (is_ragged || record.filled() == 1) {
        LineRole::Doubtful
    } else {
        LineRole::Row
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
