//! Text from a file, made safe to show.

/// A longer name would push the rest of a message off the line.
const MAX_SHOWN_CHARS: usize = 80;
/// A longer list is no help in choosing from it.
const MAX_LISTED: usize = 40;

/// Spells out the characters that would steer a terminal or reorder a line, or that XML forbids.
pub fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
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
    match text.char_indices().nth(length) {
        Some((end, _)) => escaped(&text[..end]) + "…",
        None => escaped(text),
    }
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shown(text))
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
