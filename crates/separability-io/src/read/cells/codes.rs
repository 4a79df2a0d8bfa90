//! Digits that name something, such as a postcode. An interval of them means nothing, so a rule takes them as
//! categories.

use super::text_column::{MAX_SCALE_STEPS, TextColumn};
use crate::read::names::words;
use crate::read::source::Typing;
use crate::text::quoted;

/// Columns with these words in their names pad their numbers with zeros, and still measure time.
const TIME_WORDS: [&str; 10] =
    ["year", "month", "week", "day", "date", "hour", "minute", "second", "time", "hhmm"];
/// Ages and percentages often all have two digits. Few measurements all have the same greater number.
const MIN_CODE_DIGITS: usize = 3;

/// Whether the text starts with a zero that a number would not have.
#[inline(always)]
pub(in crate::read) fn has_leading_zero(text: &[u8]) -> bool {
    matches!(text, [b'0', b'0'..=b'9', ..])
}

/// Why a column that reads as numbers holds codes, if it does.
pub(in crate::read) fn reason(column: &TextColumn, typing: Typing) -> Option<String> {
    let is_all_text = !column.has_typed_cells();
    if typing == Typing::Declared && is_all_text {
        return Some("the file declares it to be text".into());
    }
    let mut numerals = column.spellings().filter(|cell| super::kind(cell).is_value());
    if !numerals.clone().all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let is_time = words(column.name()).iter().any(|word| TIME_WORDS.contains(&word.as_str()));
    if let Some(padded) = numerals.clone().find(|cell| has_leading_zero(cell.as_bytes())) {
        return (!is_time).then(|| format!("it has codes with leading zeros, such as {}", quoted(padded)));
    }
    // Numbers often land in a sheet as text by accident, so there the digits must also look the part.
    let is_short_scale = numerals.clone().nth(MAX_SCALE_STEPS).is_none();
    let length = numerals.next()?.len();
    let look_alike = length >= MIN_CODE_DIGITS && numerals.all(|cell| cell.len() == length);
    (typing == Typing::Spreadsheet && is_all_text && !is_time && (is_short_scale || look_alike))
        .then(|| "its cells are text".into())
}
