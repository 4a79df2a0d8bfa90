//! The shapes as a GeoJSON feature collection, in the file's own planar coordinates.

use std::io::{self, Write};

use serde::Serialize;

use super::Report;
use super::json::Score;

#[derive(Serialize)]
#[serde(tag = "type")]
struct FeatureCollection<'a> {
    features: Vec<Feature<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature<'a> {
    geometry: Geometry,
    properties: Properties<'a>,
}

/// A polygon without area is invalid to most readers, so a flat shape is written as what it is.
#[derive(Serialize)]
#[serde(tag = "type", content = "coordinates")]
enum Geometry {
    Point([f64; 2]),
    LineString([[f64; 2]; 2]),
    Polygon([[[f64; 2]; 5]; 1]),
}

#[derive(Serialize)]
struct Properties<'a> {
    shape: usize,
    #[serde(flatten)]
    score: Score<'a>,
    member_count: usize,
}

impl Report<'_> {
    pub(crate) fn geojson(&self, out: &mut impl Write) -> io::Result<()> {
        let (purity, mut features) = (self.purity(), Vec::new());
        for ((found, outline), shape) in self.outlines().zip(1..) {
            let geometry = match outline.ring([0, 1]) {
                [a, _, c, _] if a == c => Geometry::Point(a),
                [a, b, c, _] if outline.is_flat || a == b || b == c => Geometry::LineString([a, c]),
                [a, b, c, d] => Geometry::Polygon([[a, b, c, d, a]]),
            };
            let score = self.score(found, purity(found))?;
            features.push(Feature {
                geometry,
                properties: Properties { shape, score, member_count: found.members.len() },
            });
        }
        serde_json::to_writer(&mut *out, &FeatureCollection { features })?;
        writeln!(out)
    }
}
