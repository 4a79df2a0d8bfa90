//! GeoJSON points: a collection, a single feature or geometry, or a sequence of them.
//!
//! A row is a point, with `x`, `y`, perhaps `z`, and its feature's properties. Numbers are passed on as written,
//! which a parser that makes doubles of them could not do.

use std::borrow::Cow;
use std::fmt;

use hashbrown::HashMap;
use separability::Note;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::guard::room_for;
use crate::read::ReadError;
use crate::read::limits::MAX_COLUMNS;
use crate::read::rows::{Rows, TypedCell};
use crate::read::source::{Heading, Kind};
use crate::text::quoted;

const GEOJSON: &str = "GeoJSON";
const AXES: [&str; 3] = ["x", "y", "z"];
/// What opens each object of a GeoJSON text sequence.
const RECORD_SEPARATOR: char = '\u{1e}';

/// Whether this is a JSON object that names one of the types that hold points.
pub(super) fn is_signed(start: &[u8]) -> bool {
    let holds = |word: &str| memchr::memmem::find(start, word.as_bytes()).is_some();
    let first =
        start.iter().find(|&&byte| !byte.is_ascii_whitespace() && char::from(byte) != RECORD_SEPARATOR);
    let types = ["\"FeatureCollection\"", "\"Feature\"", "\"Point\"", "\"MultiPoint\""];
    first == Some(&b'{') && holds("\"type\"") && types.into_iter().any(holds)
}

/// Any GeoJSON object. Its type says which members it has.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type", borrow)]
    kind: Text<'a>,
    #[serde(borrow, alias = "geometries")]
    features: Option<Vec<Object<'a>>>,
    #[serde(borrow)]
    geometry: Option<Box<Object<'a>>>,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<Properties<'a>>,
    #[serde(borrow)]
    id: Option<&'a RawValue>,
}

/// A string, borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// A feature's properties, in their order.
struct Properties<'a>(Vec<(Text<'a>, &'a RawValue)>);

/// The coordinates of a point as they are written. None at all for a feature without a place.
type Position<'a> = Vec<&'a RawValue>;

pub(super) fn open(text: &str) -> Result<Rows, ReadError> {
    let text = match text.contains(RECORD_SEPARATOR) {
        true => Cow::Owned(text.replace(RECORD_SEPARATOR, " ")),
        false => Cow::Borrowed(text),
    };
    // The parsed features take a few times the room of their text.
    room_for((4 * text.len() as u64).min(crate::read::limits::MAX_BYTES))?;
    let mut features = Vec::new();
    for object in serde_json::Deserializer::from_str(&text).into_iter::<Object>() {
        let object = object.map_err(|error| ReadError::damaged(GEOJSON, error))?;
        match (&*object.kind.0, &object.features) {
            ("FeatureCollection", None) => {
                return Err(ReadError::damaged(GEOJSON, "it has no list of features"));
            }
            ("FeatureCollection", _) => features.extend(object.features.into_iter().flatten()),
            _ => features.push(object),
        }
    }
    let positions = features.iter().zip(1..).map(|(feature, number)| positions(feature, number));
    let positions = positions.collect::<Result<Vec<_>, _>>()?;
    let columns = Columns::of(&features, &positions)?;
    let mut rows = Rows::declared("feature", columns.headings());
    for ((feature, points), number) in features.iter().zip(&positions).zip(1..) {
        let properties = columns.cells(feature)?;
        for point in points {
            let axes = (0..columns.axes).map(|axis| point.get(axis).map_or("", |value| value.get()));
            let axes = axes.map(|number| TypedCell::Value(number.into()));
            rows.push_typed(number, axes.chain(properties.iter().cloned()))?;
            rows.check_growth(
                text.len(),
                "keep fewer or shorter properties, since every point gets them all",
            )?;
        }
    }
    if positions.iter().any(|points| points.len() > 1) {
        let text = "a feature with several points gives a row for each, all with its properties";
        rows.note(Note::new("multipoints_split", text));
    }
    Ok(rows)
}

/// The points of a feature or a geometry: one at least, so that a feature without a place keeps its row.
fn positions<'a>(object: &Object<'a>, number: usize) -> Result<Vec<Position<'a>>, ReadError> {
    let coordinates = object.coordinates.map_or("[]", RawValue::get);
    let parsed = match (&*object.kind.0, &object.geometry) {
        ("Feature", Some(geometry)) => return positions(geometry, number),
        ("Feature", None) => Ok(Vec::new()),
        ("Point", _) => serde_json::from_str(coordinates).map(|position| vec![position]),
        ("MultiPoint", _) => serde_json::from_str(coordinates),
        ("GeometryCollection", _) => {
            let parts = object.features.iter().flatten().map(|part| positions(part, number));
            Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
        }
        (other, _) => {
            return Err(ReadError::Unsuitable(format!(
                "feature {number} is a {} and no point; keep the points only, or export centroids",
                quoted(other)
            )));
        }
    };
    let is_number = |value: &&RawValue| value.get().starts_with(|c: char| c == '-' || c.is_ascii_digit());
    let is_sound = |position: &Position| position.len() != 1 && position.iter().all(is_number);
    match parsed {
        Ok(points) if points.is_empty() => Ok(vec![Vec::new()]),
        Ok(points) if points.iter().all(is_sound) => Ok(points),
        _ => Err(ReadError::damaged(
            GEOJSON,
            format!("a position in feature {number} is not two or three numbers"),
        )),
    }
}

/// The columns of the table: the axes, the features' own ids, and the properties in the order of first use.
struct Columns<'a> {
    axes: usize,
    has_ids: bool,
    names: Vec<&'a str>,
    position_of_name: HashMap<&'a str, usize>,
}

impl<'a> Columns<'a> {
    fn of(features: &'a [Object], positions: &[Vec<Position>]) -> Result<Self, ReadError> {
        let mut names = Vec::new();
        let mut position_of_name = HashMap::new();
        for (feature, number) in features.iter().zip(1..) {
            for (Text(name), _) in feature.properties.iter().flat_map(|properties| &properties.0) {
                position_of_name.entry(&**name).or_insert_with(|| {
                    names.push(&**name);
                    names.len() - 1
                });
            }
            if names.len() > MAX_COLUMNS {
                return Err(ReadError::TooManyColumns { place: format!("feature {number}") });
            }
        }
        let axes = positions.iter().flatten().map(Vec::len).max().unwrap_or(0).clamp(2, AXES.len());
        let has_ids =
            !position_of_name.contains_key("id") && features.iter().any(|feature| feature.id.is_some());
        Ok(Self { axes, has_ids, names, position_of_name })
    }

    fn headings(&self) -> Vec<Heading> {
        let axes = &AXES[..self.axes];
        let id = self.has_ids.then(|| Heading { counts_rows: true, ..Heading::new("id", Kind::Missing) });
        let property = |name: &&str| match axes.iter().any(|axis| axis.eq_ignore_ascii_case(name)) {
            true => Heading::new(format!("properties.{name}"), Kind::Missing),
            false => Heading::new(*name, Kind::Missing),
        };
        let axes = axes.iter().map(|&name| Heading::new(name, Kind::Number));
        axes.chain(id).chain(self.names.iter().map(property)).collect()
    }

    /// A feature's cells after those of the axes.
    fn cells<'t>(&self, feature: &Object<'t>) -> Result<Vec<TypedCell<'t>>, ReadError> {
        let first = usize::from(self.has_ids);
        let mut cells = vec![TypedCell::Value("".into()); first + self.names.len()];
        if let Some(id) = feature.id.filter(|_| self.has_ids) {
            cells[0] = cell(id)?;
        }
        for (Text(name), value) in feature.properties.iter().flat_map(|properties| &properties.0) {
            cells[first + self.position_of_name[&**name]] = cell(value)?;
        }
        Ok(cells)
    }
}

/// A number as it is written, nothing for null, a string's contents, and the JSON of anything else.
fn cell(value: &RawValue) -> Result<TypedCell<'_>, ReadError> {
    match value.get() {
        "null" => Ok(TypedCell::Value("".into())),
        string if string.starts_with('"') => match serde_json::from_str(string) {
            Ok(Text(text)) => Ok(TypedCell::Text(text)),
            Err(_) => Err(ReadError::damaged(GEOJSON, format!("the string {string} is not Unicode"))),
        },
        number if number.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => {
            Ok(TypedCell::Value(number.into()))
        }
        other => Ok(TypedCell::Text(other.into())),
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Properties<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> Visitor<'de> for InOrder {
            type Value = Properties<'de>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object of properties")
            }

            fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Properties)
            }
        }

        deserializer.deserialize_map(InOrder)
    }
}
