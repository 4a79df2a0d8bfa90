//! What GeoJSON and shapefiles share: a feature becomes a row for each of its places, with `x`, `y` and perhaps `z`
//! before its own columns.

use std::borrow::Cow;

use separability::Note;

use crate::read::ReadError;
use crate::read::geography::District;
use crate::read::rows::{Rows, TypedCell};
use crate::read::source::{Heading, Kind};
use crate::text::quoted;

const AXES: [&str; 3] = ["x", "y", "z"];

/// One part of a feature.
pub(super) enum Place<'a> {
    /// Its coordinates as they are written, or none.
    Point(Vec<Cow<'a, str>>),
    District(District),
}

impl Place<'_> {
    /// A coordinate that is not finite is a gap.
    #[cfg(feature = "shapefile")]
    pub(super) fn of_doubles(coordinates: &[f64]) -> Self {
        let written = |&value| separability::decimal::Decimal::from_f64(value).map(|value| value.to_string());
        Self::Point(coordinates.iter().map(|value| written(value).unwrap_or_default().into()).collect())
    }
}

/// How many coordinates the table needs.
pub(super) fn axes<'a>(places: impl Iterator<Item = &'a Place<'a>>) -> usize {
    let count = |place: &Place| if let Place::Point(coordinates) = place { coordinates.len() } else { 0 };
    places.map(count).max().unwrap_or(0).clamp(2, AXES.len())
}

/// The axes, and then the features' own columns, which yield their names to those.
pub(super) fn headings(axes: usize, own: impl Iterator<Item = Heading>) -> Vec<Heading> {
    let axes = &AXES[..axes];
    let renamed = |heading: Heading| match axes.iter().any(|axis| axis.eq_ignore_ascii_case(&heading.name)) {
        true => Heading { name: format!("properties.{}", heading.name), ..heading },
        false => heading,
    };
    axes.iter().map(|&name| Heading::new(name, Kind::Number)).chain(own.map(renamed)).collect()
}

/// Adds the rows of a feature from a file of `file_bytes`. A feature without a place keeps one row.
pub(super) fn push(
    rows: &mut Rows,
    number: usize,
    axes: usize,
    mut places: Vec<Place>,
    cells: &[TypedCell],
    file_bytes: usize,
) -> Result<(), ReadError> {
    let text = "a feature with several points gives a row for each, all with its properties";
    match places.len() {
        0 => places.push(Place::Point(Vec::new())),
        1 => {}
        _ if rows.notes.is_empty() => rows.note(Note::new("multipoints_split", text)),
        _ => {}
    }
    for place in places {
        let (mut coordinates, district) = match place {
            Place::Point(coordinates) => (coordinates, None),
            Place::District(district) => {
                let centroid = district.centroid().into_iter().flatten();
                (centroid.map(|value| value.to_string().into()).collect(), Some(district))
            }
        };
        coordinates.resize(axes, Cow::Borrowed(""));
        rows.push_typed(number, coordinates.into_iter().map(TypedCell::Value).chain(cells.iter().cloned()))?;
        rows.check_growth(file_bytes, "keep fewer or shorter properties, since every point gets them all")?;
        rows.geography.districts.push(district);
    }
    Ok(())
}

pub(super) fn other_shape(noun: &str, number: usize, kind: &str) -> ReadError {
    ReadError::Unsuitable(format!(
        "{noun} {number} is a {} and no point or polygon; keep the points and polygons only, or export centroids",
        quoted(kind)
    ))
}
