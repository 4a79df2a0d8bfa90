//! A shape in the plane as a polygon, for maps.

use crate::input::lonlat::EARTH_RADIUS_KM;
use crate::{Family, Finding, Geometry, Solution};
use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

/// The fewest look round on any map. With the most, a side cuts off a millionth of the radius.
const VERTICES: RangeInclusive<f64> = 72.0..=2048.0;

impl Solution {
    /// The outline of a rectangle, circle or ellipse, counter-clockwise and in the columns' units. The first vertex is
    /// not repeated. Any other shape has none.
    ///
    /// A curve gets enough vertices for its sides to stay within half the margin, up to 2,048. Longitudes run on
    /// past ±180° where a shape does.
    pub fn ring(&self, finding: &Finding) -> Option<Vec<[f64; 2]>> {
        let outline = finding.outline.as_ref()?;
        let (centre, [long, short], angle) = match outline.geometry {
            Geometry::Rectangle { corners, .. } => return Some(corners.into()),
            Geometry::Circle { centre, radius } => (centre, [radius; 2], 0.0),
            Geometry::Ellipse { centre, semi_axes, angle, .. } => (centre, semi_axes, angle),
            _ => return None,
        };
        let needed = PI / (1.0 - outline.margin / (2.0 * short)).acos();
        let count = needed.max(*VERTICES.start()).min(*VERTICES.end()).ceil();
        let (turn_sine, turn_cosine) = angle.to_radians().sin_cos();
        let vertex = |index: usize| {
            let (sine, cosine) = (TAU * index as f64 / count).sin_cos();
            let [along, across] = [long * cosine, short * sine];
            let offset = [along * turn_cosine - across * turn_sine, along * turn_sine + across * turn_cosine];
            let [east, north] = match self.lonlat {
                Some(_) if self.family == Family::Circles => return on_globe(centre, long, [cosine, sine]),
                Some(projection) => projection.to_degrees(offset),
                None => offset,
            };
            [centre[0] + east, centre[1] + north]
        };
        Some((0..count as usize).map(vertex).collect())
    }
}

/// The place that lies so far along the great circle which sets out with this eastward and northward part.
fn on_globe([longitude, latitude]: [f64; 2], km: f64, [east, north]: [f64; 2]) -> [f64; 2] {
    let (arc_sine, arc_cosine) = (km / EARTH_RADIUS_KM).sin_cos();
    let (sine, cosine) = latitude.to_radians().sin_cos();
    // The place as a unit vector: towards the start's meridian, east of that, and towards the pole.
    let [out, across, up] = [
        cosine * arc_cosine - sine * arc_sine * north,
        arc_sine * east,
        sine * arc_cosine + cosine * arc_sine * north,
    ];
    [longitude + across.atan2(out).to_degrees(), up.atan2(out.hypot(across)).to_degrees()]
}
