//! The ways in which people write a number, or the lack of one, in a cell.

use separability::decimal::{Decimal, ParseDecimalError};

use super::fields::Field;
use super::names::trim;

/// The character between a number's whole part and its fraction. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[repr(u8)]
pub(crate) enum Mark {
    #[value(alias = ".")]
    Point = b'.',
    #[value(alias = ",")]
    Comma = b',',
}

impl Mark {
    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Exact(Decimal),
    /// Too long to keep exactly, and so replaced by its nearest double.
    Rounded(Decimal),
    Missing,
}

const MISSING: [&str; 23] = [
    "", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "+nan", "null", "(null)", "#null!", "\\n",
    "none", "nil", "missing", "?", ".", "-", "--", "–", "—",
];

pub(super) fn read(field: Field, mark: Mark) -> Result<Cell, ParseDecimalError> {
    let bytes = field.bytes.trim_ascii();
    if let Ok((number, length)) = Decimal::parse_prefix(bytes, mark as u8)
        && length == bytes.len()
    {
        return Ok(Cell::Exact(number));
    }
    let text = field.text();
    let text = trim(&text);
    if MISSING.iter().any(|missing| missing.eq_ignore_ascii_case(text)) {
        return Ok(Cell::Missing);
    }
    let plain = plain_form(text, mark).ok_or(ParseDecimalError::Invalid)?;
    match plain.parse() {
        Err(ParseDecimalError::TooManyDigits) => {
            let nearest: f64 = plain.parse().map_err(|_| ParseDecimalError::Invalid)?;
            let shortest = format!("{nearest:e}").parse().ok().filter(|_| nearest != 0.0);
            shortest.map(Cell::Rounded).ok_or(ParseDecimalError::OutOfRange)
        }
        parsed => parsed.map(Cell::Exact),
    }
}

/// Why [`read`] refused a cell, and what to do, as the end of a sentence about it.
pub(super) fn problem(field: Field, mark: Mark, cause: ParseDecimalError) -> &'static str {
    let is_infinite = || trim(&field.text()).parse().is_ok_and(f64::is_infinite);
    match (cause, mark) {
        (ParseDecimalError::OutOfRange, _) => {
            "is beyond the range of about 5e-324 to 1.8e308; change the unit"
        }
        _ if is_infinite() => "is not a finite number; correct it, or write NA to skip the row",
        _ if read(field, mark.other()).is_err() => "is not a number; correct it, or write NA to skip the row",
        (_, Mark::Point) => {
            "has a decimal comma where a point is expected; correct it, or say --decimal comma"
        }
        (_, Mark::Comma) => {
            "has a decimal point where a comma is expected; correct it, or say --decimal point"
        }
    }
}

/// What a cell holds, as far as that shows before the decimal mark is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Missing,
    Text,
}

impl Field<'_> {
    pub(crate) fn kind(self) -> Kind {
        let has_digit = || self.bytes.iter().any(|byte| byte.is_ascii_digit() || !byte.is_ascii());
        match read(self, Mark::Point) {
            Ok(Cell::Missing) => Kind::Missing,
            Err(ParseDecimalError::Invalid)
                if !has_digit() || read(self, Mark::Comma) == Err(ParseDecimalError::Invalid) =>
            {
                Kind::Text
            }
            _ => Kind::Number,
        }
    }
}

/// Rewrites a number with an ASCII sign in front, a decimal point and no grouping.
fn plain_form(text: &str, mark: Mark) -> Option<String> {
    let text: String = text.chars().map(ascii_form).collect();
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let (sign, size) = match text.strip_prefix('-').or(text.strip_suffix('-')).or(in_brackets) {
        Some(size) => ('-', size),
        None => ('+', text.strip_prefix('+').unwrap_or(&text)),
    };
    let (size, mark, other) = (size.trim(), char::from(mark as u8), char::from(mark.other() as u8));
    let (whole, rest) = size.split_at(size.find([mark, 'e', 'E']).unwrap_or(size.len()));
    if rest.contains(other) {
        return None;
    }
    let whole = match whole.chars().find(|&c| c == other || c == ' ' || c == '\'') {
        Some(grouping) => ungroup(whole, grouping)?,
        None => whole.to_owned(),
    };
    Some(format!("{sign}{whole}{}", rest.replace(mark, ".")))
}

fn ascii_form(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{2019}' => '\'',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Joins groups of thousands (12,345,678) or of lakhs (1,23,45,678), and refuses any other pattern.
fn ungroup(whole: &str, grouping: char) -> Option<String> {
    let groups: Vec<_> = whole.split(grouping).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let fits = |size| (1..=size).contains(&first.len()) && middle.iter().all(|group| group.len() == size);
    (last.len() == 3 && !first.starts_with('0') && (fits(3) || fits(2))).then(|| groups.concat())
}
