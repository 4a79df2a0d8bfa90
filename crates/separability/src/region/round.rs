//! Circles and ellipses. An answer has them in doubles, and they are tested in doubles.

use super::place::{Header, Place};
use crate::input::lonlat::EARTH_RADIUS_KM;

/// The share of its coordinates and its length by which a shape is widened, so that rounding loses no location on its
/// edge. It is half the margin that an outline needs to survive rounding.
const ALLOWANCE: f64 = 0.5e-12;

/// The shape as a formula in a row's offsets from the centre, so that every language tests the same thing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Round {
    pub(super) centre: [f64; 2],
    pub(super) metric: Metric,
    /// The greatest value of the metric inside.
    pub(super) limit: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Metric {
    /// The sum of the squares of the offsets' products with these two vectors, which take an ellipse to a circle.
    Plane([[f64; 2]; 2]),
    /// The haversine of the angle at the earth's centre.
    Globe,
}

impl Round {
    pub(super) fn of(place: &Place, header: &Header) -> Option<Self> {
        let centre = place.centre.filter(|_| header.coords.len() == 2)?;
        let [long, short] = place.radius.map(|radius| [radius; 2]).or(place.semi_axes)?;
        let [east, north] = header.km_per_degree.unwrap_or([1.0; 2]);
        let radius = short + ALLOWANCE * (east * centre[0].abs() + north * centre[1].abs() + long);
        let (metric, limit) = if header.family == "circle" && header.km_per_degree.is_some() {
            let half_angle = (radius / EARTH_RADIUS_KM).min(std::f64::consts::PI) / 2.0;
            (Metric::Globe, libm::sin(half_angle).powi(2))
        } else {
            let (sin, cos) = libm::sincos(place.angle_degrees.unwrap_or(0.0).to_radians());
            let shrink = if long == short { 1.0 } else { short / long };
            (
                Metric::Plane([[east * cos * shrink, north * sin * shrink], [-east * sin, north * cos]]),
                radius * radius,
            )
        };
        (0.0 <= short && short <= long).then_some(Self { centre, metric, limit })
    }

    pub(super) fn holds(&self, [x, y]: [f64; 2]) -> bool {
        let [across, up] = [x - self.centre[0], y - self.centre[1]];
        let haversine = |degrees: f64| libm::sin(degrees.to_radians() / 2.0).powi(2);
        let cosine = |degrees: f64| libm::cos(degrees.to_radians());
        let measure = match self.metric {
            Metric::Plane(vectors) => vectors.iter().map(|[a, b]| (a * across + b * up).powi(2)).sum(),
            Metric::Globe => haversine(up) + cosine(self.centre[1]) * cosine(y) * haversine(across),
        };
        measure <= self.limit
    }
}
