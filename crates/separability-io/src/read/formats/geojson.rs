//! GeoJSON points and polygons: a collection, a single feature or geometry, or a sequence of them.
//!
//! A row is a point or a polygon's centroid, with `x`, `y`, perhaps `z`, and its feature's properties.
//! Numbers are passed on as written, which a parser that makes doubles of them could not do.

use std::borrow::Cow;
use std::fmt;

use hashbrown::HashMap;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::features::{self, Place};
use super::guard::room_for;
use crate::read::ReadError;
use crate::read::geography::{District, cell};
use crate::read::limits::MAX_COLUMNS;
use crate::read::rows::{Rows, TypedCell};
use crate::read::source::{Heading, Kind};

const GEOJSON: &str = "GeoJSON";
/// What opens each object of a GeoJSON text sequence.
const RECORD_SEPARATOR: char = '\u{1e}';

/// Whether this is a JSON object that names one of the types that hold points or polygons.
pub(super) fn is_signed(start: &[u8]) -> bool {
    let holds = |word: &str| memchr::memmem::find(start, word.as_bytes()).is_some();
    let first =
        start.iter().find(|&&byte| !byte.is_ascii_whitespace() && char::from(byte) != RECORD_SEPARATOR);
    let types = [
        "\"FeatureCollection\"",
        "\"Feature\"",
        "\"Point\"",
        "\"MultiPoint\"",
        "\"Polygon\"",
        "\"MultiPolygon\"",
    ];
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
    /// From the specification of 2008, which GDAL still writes.
    #[serde(borrow)]
    crs: Option<&'a RawValue>,
}

/// A string, borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// A feature's properties, in their order.
struct Properties<'a>(Vec<(Text<'a>, &'a RawValue)>);

/// The coordinates of a point as they are written. None at all for an empty point.
type Position<'a> = Vec<&'a RawValue>;

pub(super) fn open(text: &str) -> Result<Rows, ReadError> {
    let text = match text.contains(RECORD_SEPARATOR) {
        true => Cow::Owned(text.replace(RECORD_SEPARATOR, " ")),
        false => Cow::Borrowed(text),
    };
    // The parsed features take a few times the room of their text.
    room_for((4 * text.len() as u64).min(crate::read::limits::MAX_BYTES))?;
    let (mut features, mut crs) = (Vec::new(), None);
    for object in serde_json::Deserializer::from_str(&text).into_iter::<Object>() {
        let object = object.map_err(|error| ReadError::damaged(GEOJSON, error))?;
        crs = crs.or_else(|| name_of_system(object.crs?));
        match (&*object.kind.0, &object.features) {
            ("FeatureCollection", None) => {
                return Err(ReadError::damaged(GEOJSON, "it has no list of features"));
            }
            ("FeatureCollection", _) => features.extend(object.features.into_iter().flatten()),
            _ => features.push(object),
        }
    }
    let places = features.iter().zip(1..).map(|(feature, number)| places(feature, number));
    let places = places.collect::<Result<Vec<_>, _>>()?;
    let axes = features::axes(places.iter().flatten());
    let columns = Columns::of(&features)?;
    let mut rows = Rows::declared("feature", features::headings(axes, columns.headings()));
    (rows.geography.crs, rows.geography.implies_degrees) = (crs, true);
    for ((feature, places), number) in features.iter().zip(places).zip(1..) {
        features::push(&mut rows, number, axes, places, &columns.cells(feature)?, text.len())?;
    }
    Ok(rows)
}

/// The URN of a code becomes its short form, such as `EPSG:32618`.
fn name_of_system(crs: &RawValue) -> Option<String> {
    let crs: serde_json::Value = serde_json::from_str(crs.get()).ok()?;
    Some(crs["properties"]["name"].as_str()?.replace("urn:ogc:def:crs:EPSG::", "EPSG:"))
}

/// The points and districts of a feature or a geometry.
fn places<'a>(object: &Object<'a>, number: usize) -> Result<Vec<Place<'a>>, ReadError> {
    let damaged =
        || ReadError::damaged(GEOJSON, format!("a position in feature {number} is not two or three numbers"));
    let coordinates = object.coordinates.map_or("[]", RawValue::get);
    let parsed: Result<Vec<Position>, _> = match (&*object.kind.0, &object.geometry) {
        ("Feature", Some(geometry)) => return places(geometry, number),
        ("Feature", None) => Ok(Vec::new()),
        ("Point", _) => serde_json::from_str(coordinates).map(|position| vec![position]),
        ("MultiPoint", _) => serde_json::from_str(coordinates),
        (kind @ ("Polygon" | "MultiPolygon"), _) => {
            let district = cell::geojson(kind, coordinates).and_then(District::of_polygons);
            return Ok(vec![Place::District(district.ok_or_else(damaged)?)]);
        }
        ("GeometryCollection", _) => {
            let parts = object.features.iter().flatten().map(|part| places(part, number));
            return joined(parts.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect(), number);
        }
        (other, _) => return Err(features::other_shape("feature", number, other)),
    };
    let is_number = |value: &&RawValue| value.get().starts_with(|c: char| c == '-' || c.is_ascii_digit());
    let is_sound = |position: &Position| position.len() != 1 && position.iter().all(is_number);
    let points = parsed.ok().filter(|points| points.iter().all(is_sound)).ok_or_else(damaged)?;
    Ok(points
        .iter()
        .map(|point| Place::Point(point.iter().map(|value| value.get().into()).collect()))
        .collect())
}

/// The parts of a collection. Its polygons are one district, whose cases must not count once for each.
fn joined(parts: Vec<Place>, number: usize) -> Result<Vec<Place>, ReadError> {
    if parts.iter().all(|part| matches!(part, Place::Point(_))) {
        return Ok(parts);
    }
    let district = |part| match part {
        Place::District(district) => Ok(district),
        Place::Point(_) => Err(features::other_shape("feature", number, "GeometryCollection")),
    };
    Ok(vec![Place::District(District::union(parts.into_iter().map(district).collect::<Result<_, _>>()?))])
}

/// The columns after the axes: the features' own ids, and the properties in the order of first use.
struct Columns<'a> {
    has_ids: bool,
    names: Vec<&'a str>,
    position_of_name: HashMap<&'a str, usize>,
}

impl<'a> Columns<'a> {
    fn of(features: &'a [Object]) -> Result<Self, ReadError> {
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
        let has_ids =
            !position_of_name.contains_key("id") && features.iter().any(|feature| feature.id.is_some());
        Ok(Self { has_ids, names, position_of_name })
    }

    fn headings(&self) -> impl Iterator<Item = Heading> {
        let id = self.has_ids.then(|| Heading { counts_rows: true, ..Heading::new("id", Kind::Missing) });
        id.into_iter().chain(self.names.iter().map(|&name| Heading::new(name, Kind::Missing)))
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
