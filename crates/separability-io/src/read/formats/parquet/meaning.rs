//! What the stored values of a Parquet column stand for.

use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::schema::types::ColumnDescriptor;
use separability::Notation;
use serde_json::Value;

use super::period::Period;
use crate::read::source::Kind;

/// A leaf of the schema.
pub(super) struct Leaf {
    /// The names from the root down, with a dot between them.
    pub(super) name: String,
    pub(super) meaning: Meaning,
    /// Whether it lies within a list or a map, so that a row has any number of its values.
    pub(super) is_repeated: bool,
}

/// A value with `places` counts units of `10^-places`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Signed,
    Unsigned,
    Float,
    Decimal {
        places: i16,
    },
    /// Days from 1970.
    Date,
    /// Seconds from midnight.
    Time {
        places: i16,
    },
    /// Seconds from 1970 on a clock of no stated zone.
    LocalTime {
        places: i16,
    },
    /// Seconds from 1970 in UTC.
    Instant {
        places: i16,
    },
    /// Seconds.
    Duration {
        places: i16,
    },
    /// Months, days and milliseconds, which become seconds.
    Interval,
    Period(Period),
    /// 128 bits, with the lowest byte first.
    WideInteger {
        is_signed: bool,
    },
    /// Strings, booleans, and bytes that may be text.
    Text,
    /// Bytes that are no text.
    Bytes,
    /// Shapes in well-known binary.
    Geometry {
        has_only_points: bool,
    },
    /// A column whose values are all null.
    Nothing,
}

impl Leaf {
    /// `geometries` is what the file's `geo` metadata says about each column of shapes. `declared` gives the meaning
    /// that the writer recorded for a name, where Parquet has no type for it.
    pub(super) fn new(
        column: &ColumnDescriptor,
        geometries: &Value,
        declared: impl Fn(&str) -> Option<Meaning>,
    ) -> Self {
        /// The levels that writers put between a list and its items.
        const LIST_LEVELS: [&str; 5] = ["list", "element", "item", "array", "bag"];
        let is_repeated = column.max_rep_level() > 0;
        let parts = column.path().parts().iter().map(String::as_str).enumerate();
        let parts = parts.filter(|(depth, part)| !(is_repeated && *depth > 0 && LIST_LEVELS.contains(part)));
        let name = parts.map(|(_, part)| part).collect::<Vec<_>>().join(".");
        let geometry = &geometries[&name];
        let meaning = if geometry["encoding"] == "WKB" && column.physical_type() == Type::BYTE_ARRAY {
            let mut types = geometry["geometry_types"].as_array().into_iter().flatten();
            Meaning::Geometry { has_only_points: types.all(|name| name == "Point" || name == "Point Z") }
        } else {
            declared(&name).filter(|meaning| meaning.suits(column)).unwrap_or_else(|| Meaning::of(column))
        };
        Self { name, meaning, is_repeated }
    }

    /// Lists and opaque bytes can be named and are exported, but suit no role, so they pass for empty.
    pub(super) fn kind(&self) -> Kind {
        match self.meaning {
            _ if self.is_repeated => Kind::Missing,
            Meaning::Text => Kind::Text,
            Meaning::Geometry { has_only_points: true } => Kind::Point,
            Meaning::Bytes | Meaning::Geometry { .. } | Meaning::Nothing => Kind::Missing,
            meaning if meaning.notation() == Some(Notation::Plain) => Kind::Number,
            _ => Kind::Date,
        }
    }

    pub(super) fn is_integer(&self) -> bool {
        matches!(self.meaning, Meaning::Signed | Meaning::Unsigned)
    }
}

impl Meaning {
    /// The logical type says most. Older files have only a converted type, and the oldest neither.
    fn of(column: &ColumnDescriptor) -> Self {
        /// With 38 digits a decimal of more places could lie below the range of a double.
        const MAX_PLACES: i32 = 250;
        let places = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 3,
            TimeUnit::MICROS => 6,
            TimeUnit::NANOS => 9,
        };
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Time(time)), _) => Self::Time { places: places(&time.unit) },
            (Some(LogicalType::Timestamp(time)), _) if time.is_adjusted_to_u_t_c => {
                Self::Instant { places: places(&time.unit) }
            }
            (Some(LogicalType::Timestamp(time)), _) => Self::LocalTime { places: places(&time.unit) },
            (Some(LogicalType::Float16), _) => Self::Float,
            (Some(LogicalType::Geometry(_) | LogicalType::Geography(_)), _) => {
                Self::Geometry { has_only_points: true }
            }
            (Some(LogicalType::Unknown), _) => Self::Nothing,
            (Some(LogicalType::Uuid), _) | (_, ConvertedType::BSON) => Self::Bytes,
            (_, ConvertedType::INTERVAL) => Self::Interval,
            // The crate derives the converted type from the logical one wherever there is a match.
            (_, ConvertedType::DECIMAL) => match column.type_scale() {
                places @ 0..=MAX_PLACES => Self::Decimal { places: places as i16 },
                _ => Self::Nothing,
            },
            (_, ConvertedType::DATE) => Self::Date,
            (_, ConvertedType::TIME_MILLIS) => Self::Time { places: 3 },
            (_, ConvertedType::TIME_MICROS) => Self::Time { places: 6 },
            (_, ConvertedType::TIMESTAMP_MILLIS) => Self::Instant { places: 3 },
            (_, ConvertedType::TIMESTAMP_MICROS) => Self::Instant { places: 6 },
            (
                _,
                ConvertedType::UINT_8
                | ConvertedType::UINT_16
                | ConvertedType::UINT_32
                | ConvertedType::UINT_64,
            ) => Self::Unsigned,
            _ => match column.physical_type() {
                Type::INT32 | Type::INT64 => Self::Signed,
                Type::INT96 => Self::LocalTime { places: 9 },
                Type::FLOAT | Type::DOUBLE => Self::Float,
                Type::BOOLEAN | Type::BYTE_ARRAY | Type::FIXED_LEN_BYTE_ARRAY => Self::Text,
            },
        }
    }

    /// Whether a meaning from beside the schema agrees with what the column stores.
    fn suits(self, column: &ColumnDescriptor) -> bool {
        match self {
            Self::WideInteger { .. } => {
                column.physical_type() == Type::FIXED_LEN_BYTE_ARRAY && column.type_length() == 16
            }
            _ => Self::of(column) == Self::Signed,
        }
    }

    /// How the values are shown, or `None` if they are no numbers.
    pub(super) fn notation(self) -> Option<Notation> {
        match self {
            Self::Signed | Self::Unsigned | Self::Float | Self::Decimal { .. } | Self::Nothing => {
                Some(Notation::Plain)
            }
            Self::Duration { .. } | Self::Interval | Self::WideInteger { .. } => Some(Notation::Plain),
            Self::Period(period) => Some(period.notation()),
            Self::Date => Some(Notation::Date),
            Self::Time { .. } => Some(Notation::Time),
            Self::LocalTime { .. } | Self::Instant { .. } => Some(Notation::DateTime),
            Self::Text | Self::Bytes | Self::Geometry { .. } => None,
        }
    }

    pub(super) fn places(self) -> i16 {
        match self {
            Self::Decimal { places }
            | Self::Duration { places }
            | Self::Time { places }
            | Self::LocalTime { places }
            | Self::Instant { places } => places,
            _ => 0,
        }
    }
}
