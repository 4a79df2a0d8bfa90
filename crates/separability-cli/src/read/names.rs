//! When two spellings are the same name.

use unicode_normalization::UnicodeNormalization;

/// Drops padding, including the invisible kinds that exports leave behind.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// Ignores letter case, the Unicode form, and the amount of space.
fn fold(name: &str) -> String {
    let name = trim(name).nfkc().collect::<String>().to_lowercase();
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Equal for `Bill Length (mm)` and `bill_length_mm`.
pub(super) fn column_key(name: &str) -> String {
    fold(name).replace([' ', '_', '-', '.', '(', ')', '[', ']'], "")
}

/// Equal for `Red`, ` red` and `red.`, and for `1` and `1.0`.
pub(super) fn class_key(name: &str) -> String {
    let mut key = fold(name);
    if let Some((stem, tail)) = key.rsplit_once('.') {
        let is_whole_number = stem.parse::<i64>().is_ok() && tail.bytes().all(|byte| byte == b'0');
        if is_whole_number || (tail.is_empty() && stem.ends_with(char::is_alphabetic)) {
            key.truncate(stem.len());
        }
    }
    key
}
