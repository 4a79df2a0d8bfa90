//! An exact number or date of a stored answer.

use crate::Notation;
use crate::input::calendar;
use geom_core::decimal::Decimal;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// It is stored in ISO 8601, or as a number; or as a number in quotes, if a parser might lose some of its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Threshold {
    pub(crate) value: Decimal,
    pub(crate) notation: Notation,
}

impl Threshold {
    pub(crate) fn plain(value: Decimal) -> Self {
        Self { value, notation: Notation::Plain }
    }

    /// An interval's end, moved as in [`Notation::end_to_iso`].
    pub(crate) fn end(value: Decimal, notation: Notation, is_least: bool) -> Self {
        Self { value: notation.moved_inward(value, is_least), notation }
    }

    pub(crate) fn to_iso(self) -> Option<String> {
        self.notation.to_iso(self.value)
    }
}

/// Whether any JSON parser reads it back. Some are a last bit off beyond 15 digits, or a power of ten of 22.
pub(super) fn is_short(value: Decimal) -> bool {
    let (digits, exponent) = value.to_parts();
    digits.unsigned_abs() < 10_u128.pow(15) && exponent >= -20 && value.to_f64().abs() < 1e15
}

impl Serialize for Threshold {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match (self.to_iso(), self.value.to_string().parse()) {
            (Some(date), _) => out.serialize_str(&date),
            _ if !is_short(self.value) => out.collect_str(&self.value),
            (_, Ok(whole)) => out.serialize_i64(whole),
            _ => out.serialize_f64(self.value.to_f64()),
        }
    }
}

impl<'de> Deserialize<'de> for Threshold {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(NumberOrDate)
    }
}

struct NumberOrDate;

impl Visitor<'_> for NumberOrDate {
    type Value = Threshold;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a date or time in ISO 8601")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Threshold, E> {
        Ok(Threshold::plain(Decimal::new(value.into(), 0)))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Threshold, E> {
        Ok(Threshold::plain(Decimal::new(value.into(), 0)))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Threshold, E> {
        Decimal::from_f64(value)
            .map(Threshold::plain)
            .ok_or_else(|| E::invalid_value(de::Unexpected::Float(value), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Threshold, E> {
        let date = || calendar::from_iso(text).map(|(value, notation)| Threshold { value, notation });
        let number = text.parse().ok().map(Threshold::plain);
        number.or_else(date).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }
}
