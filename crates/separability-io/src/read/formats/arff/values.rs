//! Splits a line into values, which may be quoted either way and escaped with a backslash.

use std::borrow::Cow;

/// One value, without its quotes.
pub(super) struct Value<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
}

/// The values between the `separators`, up to a comment. A separator at the end of the line starts no value.
pub(super) fn split<'a>(line: &'a str, separators: &[char]) -> Result<Vec<Value<'a>>, String> {
    let mut values = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('%') {
        let (value, after) = first(rest, separators)?;
        values.push(value);
        let after = after.trim_start();
        rest = after.strip_prefix(',').unwrap_or(after).trim_start();
    }
    Ok(values)
}

/// The value that `text` starts with, and what follows it.
pub(super) fn first<'a>(text: &'a str, separators: &[char]) -> Result<(Value<'a>, &'a str), String> {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '\'' | '"')) else {
        let end = text.find(separators).unwrap_or(text.len());
        // A percent sign within a word is no comment.
        let is_comment = |&at: &usize| text[..at].ends_with(char::is_whitespace);
        let end = text[..end].match_indices('%').map(|(at, _)| at).find(is_comment).unwrap_or(end);
        return Ok((Value { text: text[..end].trim_end().into(), is_quoted: false }, &text[end..]));
    };
    let mut value = String::new();
    let mut chars = text[1..].chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => value.extend(chars.next().map(|escaped| match escaped {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                other => other,
            })),
            _ if c == quote => return Ok((Value { text: value.into(), is_quoted: true }, chars.as_str())),
            _ => value.push(c),
        }
    }
    Err("a quote opens and does not close".into())
}

/// A row without the weight that may end it, as in `1, 2, {0.5}`, and that weight.
pub(super) fn without_weight(line: &str) -> (&str, Option<&str>) {
    match line.strip_suffix('}').and_then(|open| open.rsplit_once('{')) {
        Some((row, weight)) if !row.is_empty() && weight.trim().parse::<f64>().is_ok() => {
            let row = row.trim_end();
            (row.strip_suffix(',').unwrap_or(row), Some(weight.trim()))
        }
        _ => (line, None),
    }
}
