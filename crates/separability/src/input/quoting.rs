//! How messages show the user's names.

/// A longer name would push the rest of a message off the line.
const MAX_SHOWN_CHARS: usize = 80;
/// A longer list in a message is no help in choosing from it.
const MAX_LISTED: usize = 40;

pub(crate) fn shortened(name: &str) -> String {
    name.chars().take(MAX_SHOWN_CHARS).chain(name.chars().nth(MAX_SHOWN_CHARS).map(|_| '…')).collect()
}

pub(crate) fn quoted(name: &str) -> String {
    format!("\"{}\"", shortened(name))
}

pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let rest = (more > 0).then(|| format!("and {more} more"));
    items.take(MAX_LISTED).chain(rest).collect::<Vec<_>>().join(", ")
}
