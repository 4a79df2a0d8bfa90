//! How each language writes a name, a value and a connective. Whatever a name or a value holds, it stays text.

use crate::Error;
use crate::region::categories::boolean_of;
use crate::region::threshold::Threshold;
use geom_core::decimal::Decimal;
use std::fmt::Write;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    Sql,
    /// That of `pandas.DataFrame.query`.
    Query,
    /// For people.
    Words,
}

impl Language {
    pub(super) fn name(self, name: &str) -> Result<String, Error> {
        match self {
            Self::Sql if name.contains('\0') => Err(unwritable(name, "SQL")),
            Self::Sql => Ok(format!("\"{}\"", name.replace('"', "\"\""))),
            // pandas splits a query into lines before it looks at the backticks.
            Self::Query
                if name.contains(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')) =>
            {
                Err(unwritable(name, "a query"))
            }
            Self::Query => Ok(format!("`{}`", name.replace('`', "``"))),
            Self::Words => Ok(shown(name)),
        }
    }

    /// A category of this column. Only a typed column's numbers and booleans go without quotes.
    pub(super) fn category(self, column: &str, value: &str, is_typed: bool) -> Result<String, Error> {
        Ok(match (self, boolean_of(value), value.parse::<Decimal>()) {
            (Self::Words, ..) if value.contains([',', '{', '}']) => format!("{value:?}"),
            (Self::Words, ..) => shown(value),
            (Self::Sql, Some(flag), _) if is_typed => if flag { "TRUE" } else { "FALSE" }.into(),
            (Self::Query, Some(flag), _) if is_typed => if flag { "True" } else { "False" }.into(),
            (_, _, Ok(number)) if is_typed => number.to_string(),
            (Self::Sql, ..) if value.contains('\0') => return Err(unwritable(column, "SQL")),
            (Self::Sql, ..) => format!("'{}'", value.replace('\'', "''")),
            (Self::Query, ..) => python_string(value),
        })
    }

    pub(super) fn threshold(self, threshold: Threshold) -> String {
        match (self, threshold.to_iso()) {
            (_, None) => threshold.value.to_string(),
            (Self::Words, Some(date)) => date,
            // SQLite compares timestamps as text, and has a space in them.
            (_, Some(date)) => format!("'{}'", date.replace('T', " ")),
        }
    }

    pub(super) fn among(self, name: &str, values: &[String]) -> String {
        match (self, values) {
            (Self::Sql | Self::Words, [only]) => format!("{name} = {only}"),
            (Self::Sql, _) => format!("{name} IN ({})", values.join(", ")),
            (Self::Query, _) => format!("{name} in [{}]", values.join(", ")),
            (Self::Words, _) => format!("{name} in {{{}}}", values.join(", ")),
        }
    }

    pub(super) fn is_missing(self, name: &str, is_missing: bool) -> String {
        let [missing, present] = match self {
            Self::Sql => [" IS NULL", " IS NOT NULL"],
            Self::Query => [".isna()", ".notna()"],
            Self::Words => [" is missing", " is not missing"],
        };
        format!("{name}{}", if is_missing { missing } else { present })
    }

    /// What every row passes, or none. A query must name some column to give a verdict for each row.
    pub(super) fn constant(self, passes: bool, any_column: &str) -> Result<String, Error> {
        Ok(match self {
            Self::Sql => format!("1 = {}", u8::from(passes)),
            Self::Words => if passes { "every row" } else { "no row" }.into(),
            Self::Query => {
                let name = self.name(any_column)?;
                let either = [true, false].map(|is_missing| self.is_missing(&name, is_missing)).to_vec();
                if passes { self.any(either) } else { self.all(either) }
            }
        })
    }

    pub(super) fn all(self, conditions: Vec<String>) -> String {
        conditions.join(if self == Self::Sql { " AND " } else { " and " })
    }

    /// In brackets, so that it can be joined to other conditions.
    pub(super) fn any(self, mut conditions: Vec<String>) -> String {
        if conditions.len() == 1 {
            return conditions.remove(0);
        }
        format!("({})", conditions.join(if self == Self::Sql { " OR " } else { " or " }))
    }
}

/// With the characters that would steer a terminal spelt out.
pub(crate) fn shown(text: &str) -> String {
    let keep = |c: char| matches!(c, '\'' | '"' | '\\');
    text.chars().map(|c| if keep(c) { c.to_string() } else { c.escape_debug().to_string() }).collect()
}

/// pandas looks for backticks and quotes before Python reads the string, so those are written by their numbers.
fn python_string(text: &str) -> String {
    let mut literal = String::from("'");
    for c in text.chars() {
        if matches!(c, '\'' | '"' | '`' | '\\' | '#') || c.is_control() || (c.is_whitespace() && c != ' ') {
            let _ = if c.is_ascii() {
                write!(literal, "\\x{:02x}", c as u32)
            } else {
                write!(literal, "\\u{:04x}", c as u32)
            };
        } else {
            literal.push(c);
        }
    }
    literal + "'"
}

fn unwritable(column: &str, language: &str) -> Error {
    Error::data(
        column,
        format!("has a control character in its name or values, which {language} cannot hold; replace it"),
    )
}
