//! The settings that settle what a file leaves open.

use std::str::FromStr;

use separability::decimal::Decimal;

use super::names::trim;

/// How to read a file. Whatever is not set is detected.
///
/// ```
/// use separability_io::read::{DecimalMark, Format};
///
/// let format = Format::new().delimiter("semicolon".parse()?).decimal(DecimalMark::Comma).skip(2);
/// # Ok::<(), separability_io::read::ParseSettingError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Format {
    pub(super) delimiter: Option<Delimiter>,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) date_order: Option<DateOrder>,
    pub(super) encoding: Option<Encoding>,
    pub(super) skip: usize,
    pub(super) header: Option<bool>,
    pub(super) exact_labels: bool,
    pub(super) sheet: Option<String>,
    /// Whether the cells are a grid, of weights or of pixels.
    pub(super) matrix: bool,
    pub(super) mask: bool,
    pub(crate) na: Vec<String>,
}

impl Format {
    /// Detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// What separates the cells of a text table.
    pub fn delimiter(self, delimiter: Delimiter) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// The decimal mark of numbers that are written as text.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// How to read a date such as 01/02/2024.
    pub fn date_order(self, order: DateOrder) -> Self {
        Self { date_order: Some(order), ..self }
    }

    /// The encoding of text. A byte-order mark overrides it.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Ignores this many lines at the top.
    pub fn skip(self, lines: usize) -> Self {
        Self { skip: lines, ..self }
    }

    /// Whether the first line holds the names of the columns.
    pub fn header(self, is_present: bool) -> Self {
        Self { header: Some(is_present), ..self }
    }

    /// Whether to take labels as they are written, so that `NA` and `Total` are classes like any other.
    pub fn exact_labels(self, are_exact: bool) -> Self {
        Self { exact_labels: are_exact, ..self }
    }

    /// Further cells that stand for a missing value, in any column: words in any letter case, or numbers such as
    /// `-999`.
    pub fn na(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.na.extend(words.into_iter().map(|word| trim(&word.into()).to_lowercase()));
        self
    }

    /// Whether a cell of text is among those of [`na`](Self::na).
    pub(super) fn is_na(&self, cell: &str) -> bool {
        let is_same_number =
            || trim(cell).parse().is_ok_and(|number| self.na_numbers().any(|own| own == number));
        !self.na.is_empty() && (self.na.contains(&trim(cell).to_lowercase()) || is_same_number())
    }

    pub(super) fn na_numbers(&self) -> impl Iterator<Item = Decimal> {
        self.na.iter().filter_map(|word| word.parse().ok())
    }

    /// The settings that are given, as they parse, except for those about missing values, labels and grids.
    pub(crate) fn given(&self) -> Vec<(&'static str, String)> {
        let delimiter = |Delimiter(separator)| match separator {
            Separator::Blanks => "space".into(),
            Separator::TAB => "tab".into(),
            Separator::Byte(byte) => char::from(byte).into(),
        };
        let mark = |mark| if mark == DecimalMark::Point { "point" } else { "comma" }.into();
        let order = |order| if order == DateOrder::DayFirst { "dmy" } else { "mdy" }.into();
        let settings = [
            ("sheet", self.sheet.clone()),
            ("delimiter", self.delimiter.map(delimiter)),
            ("decimal", self.decimal.map(mark)),
            ("date_order", self.date_order.map(order)),
            ("encoding", self.encoding.map(|encoding| encoding.0.name().to_lowercase())),
            ("skip", (self.skip > 0).then(|| self.skip.to_string())),
            (
                if self.header == Some(false) { "no_header" } else { "header" },
                self.header.map(|_| String::new()),
            ),
        ];
        settings.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }

    /// The sheet of a workbook, by name or by number from 1.
    pub fn sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// Whether the table is a grid of weights. Each cell then becomes a row with the columns `x`, `y` and
    /// `weight`, where `x` is the cell's column and `y` its row, both from 0.
    pub fn matrix(self, is_matrix: bool) -> Self {
        Self { matrix: is_matrix || self.mask, ..self }
    }

    /// Whether the file is a mask: a grid of 0 and 1 or of booleans, or with the feature `png` an image. Each pixel then becomes a row
    /// with the columns `x`, `y` and `pixel`, which is 1 if it is set. An image's pixel is set unless it is wholly
    /// transparent, or, if none is, pure black.
    pub fn mask(self, is_mask: bool) -> Self {
        Self { mask: is_mask, matrix: is_mask || (self.matrix && !self.mask), ..self }
    }
}

/// A setting's text means nothing. The message says what to give instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("give {0}")]
pub struct ParseSettingError(&'static str);

/// What stands between two cells. It parses from one character, or from `comma`, `semicolon`, `tab`, `pipe` or
/// `space`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(pub(super) Separator);

/// What stands between two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    pub(super) const TAB: Self = Self::Byte(b'\t');
    pub(super) const COMMA: Self = Self::Byte(b',');

    /// Numbers are read before their field's end is known, so no part of one may separate fields.
    pub(super) fn new(byte: u8) -> Option<Self> {
        let is_fit = byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"\"\r\n.+-".contains(&byte);
        is_fit.then_some(if byte == b' ' { Self::Blanks } else { Self::Byte(byte) })
    }
}

impl FromStr for Delimiter {
    type Err = ParseSettingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let byte = match text.to_ascii_lowercase().as_bytes() {
            b"space" => Some(b' '),
            b"comma" => Some(b','),
            b"semicolon" => Some(b';'),
            b"tab" | b"\\t" => Some(b'\t'),
            b"pipe" => Some(b'|'),
            &[byte] => Some(byte),
            _ => None,
        };
        byte.and_then(Separator::new).map(Self).ok_or(ParseSettingError(
            "comma, semicolon, tab, pipe, space, or one character that is no part of a number",
        ))
    }
}

/// The character between a number's whole part and its fraction. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in 1,234.5. It parses from `point` or `.`.
    Point = b'.',
    /// As in 1.234,5. It parses from `comma` or `,`.
    Comma = b',',
}

impl DecimalMark {
    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

impl FromStr for DecimalMark {
    type Err = ParseSettingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_ascii_lowercase().as_str() {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(ParseSettingError("point or comma")),
        }
    }
}

/// Which comes first in a date that ends with its year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// 01/02/2024 is in February. It parses from `dmy`.
    DayFirst,
    /// 01/02/2024 is in January. It parses from `mdy`.
    MonthFirst,
}

impl FromStr for DateOrder {
    type Err = ParseSettingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_ascii_lowercase().as_str() {
            "dmy" => Ok(Self::DayFirst),
            "mdy" => Ok(Self::MonthFirst),
            _ => Err(ParseSettingError("dmy or mdy")),
        }
    }
}

/// An encoding of text. It parses from the names that browsers, Python, R and Windows use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = ParseSettingError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let bare = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let code_page = ["windows", "win", "cp", "ms"].iter().find_map(|prefix| bare.strip_prefix(prefix));
        let label = match code_page.unwrap_or(&bare) {
            "utf8sig" | "utf8bom" | "utf8mb4" | "65001" => "utf-8".into(),
            "utf16" | "utf16le" | "ucs2" | "ucs2le" => "utf-16le".into(),
            "utf16be" | "ucs2be" => "utf-16be".into(),
            "ansi" => "windows-1252".into(),
            "latin9" => "iso-8859-15".into(),
            "macroman" => "macintosh".into(),
            "932" | "shiftjis" => "shift_jis".into(),
            "936" | "euccn" => "gbk".into(),
            "949" | "euckr" | "uhc" => "euc-kr".into(),
            "950" => "big5".into(),
            "eucjp" => "euc-jp".into(),
            "koi8r" => "koi8-r".into(),
            "koi8u" => "koi8-u".into(),
            number if code_page.is_some() || number.parse::<u16>().is_ok() => format!("windows-{number}"),
            other => other.to_owned(),
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        find(name).or_else(|| find(&label)).or_else(|| find(&bare)).map(Self).ok_or(ParseSettingError(
            "the name of an encoding, such as utf-8, utf-16le, latin-1, windows-1250, gbk or shift_jis",
        ))
    }
}
