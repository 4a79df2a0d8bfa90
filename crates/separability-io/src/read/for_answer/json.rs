//! Reads an answer's JSON, with the digits of numbers that a parser would round to doubles.

use separability::StoredAnswer;
use separability::decimal::Decimal;

use crate::read::ReadError;

/// A double holds every decimal of this many digits.
const SAFE_DIGITS: usize = 15;

/// Reads what the command's `--json` printed, or any other stored answer, with every digit of its thresholds.
///
/// # Errors
/// [`ReadError::Unsuitable`] if the bytes are no answer, or one of a later format.
pub fn stored_answer(json: &[u8]) -> Result<StoredAnswer, ReadError> {
    // A byte-order mark decides, since Windows PowerShell's `>` stores what a command prints as UTF-16.
    let (text, ..) = encoding_rs::UTF_8.decode(json);
    serde_json::from_str(&quoted(&text)).map_err(|error| {
        let what = if error.is_data() { "an answer" } else { "JSON, so it is no answer" };
        ReadError::Unsuitable(format!("this is not {what}: {error}; give what a search printed with --json"))
    })
}

/// The same JSON, with quotes around each number that a double cannot hold.
fn quoted(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(start) = rest.find(|c: char| c == '"' || c == '-' || c.is_ascii_digit()) {
        let (before, from) = rest.split_at(start);
        let (token, after) = from.split_at(token_length(from));
        let is_long = token.len() > SAFE_DIGITS
            && token.parse().is_ok_and(|number: Decimal| Decimal::from_f64(number.to_f64()) != Some(number));
        let quote = if is_long { "\"" } else { "" };
        text.extend([before, quote, token, quote]);
        rest = after;
    }
    text + rest
}

/// The length of the string or the number at the start.
fn token_length(text: &str) -> usize {
    if !text.starts_with('"') {
        return text.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c)).unwrap_or(text.len());
    }
    let mut is_escaped = false;
    let is_closing = |byte: u8| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = byte == b'\\' && !was_escaped;
        byte == b'"' && !was_escaped
    };
    text.bytes().skip(1).position(is_closing).map_or(text.len(), |inner| inner + 2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_long_numbers_outside_strings_get_quotes() {
        let json = r#"{"a\"9007199254740993\\":[9007199254740993,0.30000000000000004,-1e3],"b":"#;
        assert_eq!(super::quoted(json), json.replace("[9007199254740993", "[\"9007199254740993\""));
    }
}
