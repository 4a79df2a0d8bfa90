//! One district: its rings, and the point that stands for it.

use separability::decimal::Decimal;

/// A centroid keeps this many digits of its district's coordinates: a millimetre in UTM, a centimetre in degrees.
/// The rest are rounding errors, which would tell apart the centroids of a regular grid.
const CENTROID_DIGITS: i32 = 10;
/// Areas and moments of coordinates up to this size cannot overflow.
const MAX_COORDINATE: f64 = 1e90;

/// A closed line, in either direction. Its first point may be repeated at the end.
pub(in crate::read) type Ring = Vec<[f64; 2]>;

/// A polygon, or several.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct District {
    /// Shells run counter-clockwise and holes clockwise. None is empty.
    rings: Vec<Ring>,
}

impl District {
    /// Takes each ring with whether it is a hole. Gives `None` if a coordinate is not finite, or absurdly large.
    pub(in crate::read) fn new(rings: impl IntoIterator<Item = (Ring, bool)>) -> Option<Self> {
        let turned = |(mut ring, is_hole): (Ring, bool)| {
            if (moments(&ring, *ring.first()?)[0] < 0.0) != is_hole {
                ring.reverse();
            }
            Some(ring)
        };
        let mut district = Self { rings: rings.into_iter().filter_map(turned).collect() };
        let is_sound = district.points().flatten().all(|value| value.abs() <= MAX_COORDINATE);
        district.join_across_antimeridian();
        is_sound.then_some(district)
    }

    /// Each polygon's first ring is its shell, and the others are holes.
    pub(in crate::read) fn of_polygons(polygons: Vec<Vec<Ring>>) -> Option<Self> {
        Self::new(
            polygons.into_iter().flat_map(|rings| (0..).zip(rings).map(|(index, ring)| (ring, index > 0))),
        )
    }

    /// Of districts that do not overlap.
    pub(in crate::read) fn union(parts: Vec<Self>) -> Self {
        Self { rings: parts.into_iter().flat_map(|part| part.rings).collect() }
    }

    pub(super) fn rings(&self) -> impl Iterator<Item = &[[f64; 2]]> {
        self.rings.iter().map(Vec::as_slice)
    }

    fn points(&self) -> impl Iterator<Item = [f64; 2]> {
        self.rings().flatten().copied()
    }

    /// Maps cut a district such as Fiji at 180°, and the centroid of the two parts would lie half a world away. The
    /// parts of the smaller side move by a full turn.
    fn join_across_antimeridian(&mut self) {
        let reaches = |side: f64| self.points().any(|[x, _]| side * x > 175.0);
        let is_on_globe = self.points().all(|[x, y]| x.abs() <= 180.001 && y.abs() <= 90.0);
        let is_one_sided = |ring: &[[f64; 2]]| ring.iter().all(|[x, _]| (*x < 0.0) == (ring[0][0] < 0.0));
        if !(reaches(1.0) && reaches(-1.0) && is_on_globe && self.rings().all(is_one_sided)) {
            return;
        }
        // The areas, weighted by how far they reach from the cut, say on which side the centroid falls.
        let pull = |ring: &Ring| moments(ring, [180_f64.copysign(ring[0][0]), 0.0])[1];
        let side = if self.rings.iter().map(pull).sum::<f64>() <= 0.0 { 1.0 } else { -1.0 };
        let moved = self.rings.iter_mut().filter(|ring| side * ring[0][0] < 0.0);
        moved.flatten().for_each(|point| point[0] += side * 360.0);
    }

    /// The centre of its area; without any area, the middle of its extent. An empty district has none.
    pub(in crate::read) fn centroid(&self) -> Option<[Decimal; 2]> {
        // Sums about a nearby origin lose no digits to large coordinates.
        let origin = self.points().next()?;
        let [area, x, y] = self.rings.iter().fold([0.0; 3], |sums, ring| {
            let own = moments(ring, origin);
            std::array::from_fn(|index| sums[index] + own[index])
        });
        let size = self.points().flatten().fold(f64::MIN_POSITIVE, |size, value| value.abs().max(size));
        let places = (CENTROID_DIGITS - size.log10().ceil() as i32).min(200);
        Some([(0, x), (1, y)].map(|(axis, moment)| {
            let values = || self.points().map(|point| point[axis]);
            let (low, high) = (values().fold(origin[axis], f64::min), values().fold(origin[axis], f64::max));
            let centre = Some(origin[axis] + moment / area)
                .filter(|centre| area > 0.0 && (low..=high).contains(centre));
            let units = centre.unwrap_or(low.midpoint(high)) * 10_f64.powi(places);
            Decimal::new(units.round() as i128, -places as i16)
        }))
    }
}

/// A ring's area and its moments about `origin`, by the shoelace formula. Those of a clockwise ring are negated.
fn moments(ring: &[[f64; 2]], origin: [f64; 2]) -> [f64; 3] {
    let points = ring.iter().map(|[x, y]| [x - origin[0], y - origin[1]]);
    let mut sums = [0.0; 3];
    for ([ax, ay], [bx, by]) in points.clone().zip(points.cycle().skip(1)) {
        let cross = ax * by - bx * ay;
        sums = [sums[0] + cross / 2.0, sums[1] + (ax + bx) * cross / 6.0, sums[2] + (ay + by) * cross / 6.0];
    }
    sums
}
