//! What statistical offices and spreadsheets print in place of a number that they do not give.

/// In lower case. Each is also a fair name for a category, so it is a gap only among numbers or dates.
const WORDS: &[&str] = &[
    "suppressed",
    "supp",
    "privacysuppressed",
    "withheld",
    "confidential",
    "redacted",
    "masked",
    "unreliable",
    "unavailable",
    "unknown",
    "not applicable",
    "not available",
    "not reported",
    "not published",
    "no data",
    "data not available",
    "data suppressed",
    "insufficient data",
    "n/d",
    "n.d.",
    "nd",
    "nr",
    "n.p.",
    "np",
    "..",
    "...",
    "…",
    ":",
    "†",
    "‡",
    "#div/0!",
    "#value!",
    "#ref!",
    "#num!",
    "#name?",
];
/// The flags of American and British statistics. They keep their letter case, since `(s)` and `(l)` are units.
const FLAGS: &[&str] =
    &["(X)", "(x)", "(D)", "(S)", "(Z)", "(L)", "(B)", "(NA)", "(N/A)", "[c]", "[u]", "[w]", "[x]", "[z]"];
/// Flags without brackets. On a short scale these are as likely grades.
const BARE_FLAGS: &[&str] = &["N", "X", "x", "S", "s", "D", "c"];

/// Whether a trimmed cell says that its number is withheld.
pub(super) fn is_withheld(cell: &str) -> bool {
    let word = cell.trim_matches(['(', ')', '[', ']', '*']);
    let is_stars = !cell.is_empty() && cell.bytes().all(|byte| byte == b'*');
    is_stars || FLAGS.contains(&cell) || WORDS.iter().any(|own| own.eq_ignore_ascii_case(word))
}

pub(super) fn is_bare_flag(cell: &str) -> bool {
    BARE_FLAGS.contains(&cell)
}
