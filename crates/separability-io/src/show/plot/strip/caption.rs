//! Fits a limit's words above its strip. The thresholds are the point, so a long name gives way before they do.

use crate::text::{shortened, shown};

/// One or two lines of about `width` characters. `name` is the column's, which occurs in `words`.
pub(super) fn lines(words: &str, name: &str, width: usize) -> Vec<String> {
    let mut lines = wrapped(words, width);
    if lines.iter().any(|line| line.chars().count() > width) {
        // A third of a line leaves room for a date with its time.
        lines = wrapped(&words.replacen(&shown(name), &shortened(name, width / 3), 1), width);
    }
    lines.iter().map(|line| shortened(line, width)).collect()
}

/// Breaks once, at the last space that fits.
fn wrapped(words: &str, width: usize) -> Vec<String> {
    let is_long = words.chars().count() > width;
    match words.char_indices().take(width + 1).filter(|&(_, c)| is_long && c == ' ').last() {
        Some((space, _)) => vec![words[..space].into(), words[space + 1..].into()],
        None => vec![words.into()],
    }
}

#[cfg(test)]
mod tests {
    use super::lines;

    #[test]
    fn thresholds_are_never_cut_off() {
        assert_eq!(lines("age <= 31", "age", 40), ["age <= 31"]);
        for name in ["joined".to_owned(), "long".repeat(15)] {
            let words = format!("rule 2: 2021-01-23T10:00:00 <= {name} <= 2022-04-17T10:00:00");
            let caption = lines(&words, &name, 40).join(" ");
            assert!(caption.starts_with("rule 2: 2021-01-23T10:00:00 <= "), "{caption}");
            assert!(caption.ends_with(" <= 2022-04-17T10:00:00"), "{caption}");
        }
    }
}
