//! The ways in which people write a number, or the lack of one.

use separability::decimal::{Decimal, ParseDecimalError};

use crate::read::DecimalMark;
use crate::read::error::{UNEXPECTED_COMMA, UNEXPECTED_POINT};
use crate::read::names::trim;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) struct Number {
    pub(in crate::read) value: Decimal,
    /// It was too long to keep exactly, and is replaced by its nearest double.
    pub(in crate::read) is_rounded: bool,
    /// The sign that stood beside it. It does not change the value: `5%` is 5.
    pub(in crate::read) unit: Option<&'static str>,
}

impl From<Decimal> for Number {
    fn from(value: Decimal) -> Self {
        Self { value, is_rounded: false, unit: None }
    }
}

const MISSING: [&str; 24] = [
    "", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "+nan", "nat", "null", "(null)", "#null!",
    "\\n", "none", "nil", "missing", "?", ".", "-", "--", "–", "—",
];

/// A sign comes before any shorter one that it starts or ends with.
const UNITS: [&str; 40] = [
    "%", "°", "US$", "CA$", "AU$", "NZ$", "HK$", "MX$", "R$", "C$", "A$", "$", "€", "£", "¥", "￥", "￡",
    "₹", "₩", "₽", "₺", "₪", "₫", "₴", "₦", "₱", "฿", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD",
    "INR", "SEK", "kr", "zł", "Kč",
];

pub(super) const INFINITE: &str =
    "is infinite, not a finite number; correct it, or name it in `na` to make it missing";

/// Whether a trimmed cell stands for no number.
pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|missing| missing.eq_ignore_ascii_case(cell))
}

/// `None` for a missing value.
pub(in crate::read) fn read(cell: &str, mark: DecimalMark) -> Result<Option<Number>, ParseDecimalError> {
    let cell = trim(cell);
    if let Ok((value, length)) = Decimal::parse_prefix(cell.as_bytes(), mark as u8)
        && length == cell.len()
    {
        return Ok(Some(value.into()));
    }
    if is_missing(cell) {
        return Ok(None);
    }
    let (bare, unit) = without_unit(&cell.chars().map(ascii_form).collect::<String>());
    let plain = plain_form(&bare, mark).ok_or(ParseDecimalError::Invalid)?;
    match plain.parse() {
        Err(ParseDecimalError::TooManyDigits) => {
            let nearest: f64 = plain.parse().map_err(|_| ParseDecimalError::Invalid)?;
            let value = Decimal::from_f64(nearest).filter(|_| nearest != 0.0);
            Ok(Some(Number { value: value.ok_or(ParseDecimalError::OutOfRange)?, is_rounded: true, unit }))
        }
        parsed => Ok(Some(Number { value: parsed?, is_rounded: false, unit })),
    }
}

/// Why [`read`] refuses a cell, and what to do, as the end of a sentence about it.
pub(in crate::read) fn problem(cell: &str, mark: DecimalMark) -> &'static str {
    let is_infinite = || trim(cell).parse().is_ok_and(f64::is_infinite);
    match (read(cell, mark), mark) {
        (Err(ParseDecimalError::OutOfRange), _) => {
            "is beyond the range of about 5e-324 to 1.8e308; change the unit"
        }
        _ if is_infinite() => INFINITE,
        _ if read(cell, mark.other()).is_err() => {
            "is not a number; correct it, or name it in `na` if it stands for a missing value"
        }
        (_, DecimalMark::Point) => UNEXPECTED_COMMA,
        (_, DecimalMark::Comma) => UNEXPECTED_POINT,
    }
}

/// A boolean as 1 or 0. Spreadsheets write theirs in the language of the computer.
pub(in crate::read) fn boolean(cell: &str) -> Option<Decimal> {
    const SPELLINGS: [&[&str]; 2] = [
        &["false", "f", "no", "n", "off", "0", ".false.", "falsch", "faux", "falso"],
        &["true", "t", "yes", "y", "on", "1", ".true.", "wahr", "vrai", "verdadero", "vero"],
    ];
    let value =
        SPELLINGS.iter().position(|words| words.iter().any(|word| word.eq_ignore_ascii_case(cell)))?;
    Some(Decimal::new(value as i128, 0))
}

/// Takes away a unit before or after the digits, inside or outside a sign or brackets: `-$5`, `$(5)`, `(5 %)`.
fn without_unit(text: &str) -> (String, Option<&'static str>) {
    // Without the degree sign, `5 W` is as likely watts.
    if let Some((size, side)) = text.split_once('°')
        && let Some(side) = ["N", "E", "S", "W"].iter().position(|&own| own == side.trim())
    {
        return (format!("{}{size}", if side < 2 { '+' } else { '-' }), Some("°"));
    }
    let is_sign = |c: char| "+-() ".contains(c);
    let start = text.len() - text.trim_start_matches(is_sign).len();
    let core = text[start..].trim_end_matches(is_sign);
    for unit in UNITS {
        if let Some(digits) = core.strip_prefix(unit).or_else(|| core.strip_suffix(unit)) {
            let bare = [text[..start].trim(), digits.trim(), text[start + core.len()..].trim()].concat();
            // Accountants write zero as `$ -`.
            return (if bare == "-" { "0".into() } else { bare }, Some(unit));
        }
    }
    (text.to_owned(), None)
}

/// Rewrites a number with an ASCII sign in front, a decimal point, no grouping, and `e` before its exponent.
fn plain_form(text: &str, mark: DecimalMark) -> Option<String> {
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let (sign, size) = match text.strip_prefix('-').or(text.strip_suffix('-')).or(in_brackets) {
        Some(size) => ('-', size.trim()),
        None => ('+', text.strip_prefix('+').unwrap_or(text).trim()),
    };
    let other = char::from(mark.other() as u8);
    let mark = char::from(mark as u8);
    let (whole, rest) = size.split_at(size.find([mark, 'e', 'E', 'd', 'D']).unwrap_or(size.len()));
    // Fortran writes `1.5D+00`, but `3D6` is a name.
    let is_code = rest.starts_with(['d', 'D']) && !rest.contains(['+', '-']);
    if rest.contains(other) || is_code {
        return None;
    }
    let whole = match whole.chars().find(|&c| c == other || c == ' ' || c == '\'') {
        Some(grouping) => ungroup(whole, grouping)?,
        None => whole.to_owned(),
    };
    Some(format!("{sign}{whole}{}", rest.replace(mark, ".").replace(['d', 'D'], "e")))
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
