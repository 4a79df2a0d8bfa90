//! The shapes as a GeoJSON feature collection, in the table's own planar coordinates.

use std::io::{self, Write};

use separability::{Cells, Column};
use serde::Serialize;

use super::json::{ValueFields, write_line};
use super::{PeriodEnd, Report};
use crate::text::quoted;

#[derive(Serialize)]
#[serde(tag = "type")]
struct FeatureCollection<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    crs: Option<Crs>,
    features: Vec<Feature<'a>>,
}

/// The member of the 2008 specification, which GDAL and so QGIS still honour.
#[derive(Serialize)]
#[serde(tag = "type", content = "properties", rename_all = "lowercase")]
enum Crs {
    Name { name: String },
}

impl Crs {
    fn named(name: &str) -> io::Result<Self> {
        let unknown = || io::Error::new(io::ErrorKind::InvalidInput, "give `crs` a code such as EPSG:32618");
        super::crs_name(name).map(|name| Self::Name { name }).ok_or_else(unknown)
    }
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature<'a> {
    geometry: Geometry,
    properties: Properties<'a>,
}

#[derive(Serialize)]
#[serde(tag = "type", content = "coordinates")]
enum Geometry {
    Point([f64; 2]),
    LineString([[f64; 2]; 2]),
    Polygon([Vec<[f64; 2]>; 1]),
}

impl Geometry {
    /// A polygon without area is invalid to most readers, so it is written as what it is. A flat shape whose corners
    /// differ stays a polygon: its members are collinear as decimals but not as doubles, and a line would miss them.
    fn of(mut corners: Vec<[f64; 2]>) -> Self {
        match corners[..] {
            [first, ..] if corners.iter().all(|&corner| corner == first) => Self::Point(first),
            [a, b, c, d] if (a == b && c == d) || (b == c && d == a) => Self::LineString([a, c]),
            _ => {
                corners.extend(corners.first().copied());
                Self::Polygon([corners])
            }
        }
    }
}

#[derive(Serialize)]
struct Properties<'a> {
    shape: usize,
    #[serde(flatten)]
    value_fields: ValueFields<'a>,
    member_count: usize,
    #[serde(flatten)]
    cluster: Option<Cluster<'a>>,
}

/// The fields of the table of clusters that `ValueFields` lacks.
#[derive(Serialize)]
struct Cluster<'a> {
    location_count: usize,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    locations: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    period: Option<[PeriodEnd; 2]>,
}

impl Report<'_> {
    /// Writes one feature for each shape; a circle or an ellipse is a polygon. `crs` names the coordinate system, as `EPSG:32618` does.
    ///
    /// # Errors
    /// Those of `out`, or [`io::ErrorKind::InvalidInput`] unless the shapes lie in the plane
    /// and [`crs_name`](super::crs_name) knows `crs`.
    pub fn geojson(&self, crs: Option<&str>, out: &mut impl Write) -> io::Result<()> {
        self.write_geojson(crs, out)
    }

    fn write_geojson(&self, crs: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        if self.is_rule() || self.solution.columns.len() != 2 {
            let message = "GeoJSON needs a rectangle or a box on two coordinates";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        let features = self.outlines().zip(1..).filter_map(|((found, _), shape)| {
            let cluster = self.cluster_row(found, shape).map(|row| Cluster {
                location_count: row.location_count,
                locations: row.locations,
                period: row.period,
            });
            Some(Feature {
                geometry: Geometry::of(self.ring(found, [0, 1])?),
                properties: Properties {
                    shape,
                    value_fields: self.value_fields(found),
                    member_count: found.members.len(),
                    cluster,
                },
            })
        });
        let collection = FeatureCollection {
            crs: crs
                .or(self.crs.filter(|name| super::crs_name(name).is_some()))
                .map(Crs::named)
                .transpose()?,
            features: features.collect(),
        };
        write_line(&collection, out)
    }
}

/// A note for GeoJSON without a named system, if these coordinates cannot be longitude and then latitude.
pub fn degrees_note(columns: &[Column]) -> Option<String> {
    const ASSUMPTION: &str = "GeoJSON readers assume longitude, then latitude";
    let [x, y] = columns else { return None };
    let is_latitude = |word: &str| ["lat", "latitude", "decimallatitude"].contains(&word);
    if x.name().to_lowercase().split(|c: char| !c.is_alphabetic()).any(is_latitude) {
        return Some(format!(
            "{ASSUMPTION}, but {} comes first; swap the columns of `coords`",
            quoted(x.name())
        ));
    }
    let (column, limit) =
        [(x, 180.0), (y, 90.0)].into_iter().find(|&(column, limit)| exceeds(column, limit))?;
    let name = quoted(column.name());
    Some(format!(
        "{ASSUMPTION}, but {name} has values beyond ±{limit}; name the coordinate system with `crs`"
    ))
}

fn exceeds(column: &Column, limit: f64) -> bool {
    let Cells::Numbers { values, missing, .. } = column.cells() else { return false };
    let mut rows = values.iter().enumerate();
    rows.any(|(row, value)| value.to_f64().abs() > limit && missing.binary_search(&row).is_err())
}
