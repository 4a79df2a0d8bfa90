//! A closed rectangle of any orientation.

use crate::frame_box::supports;
use crate::scalar::is_finite;
use crate::{Direction, Location, Point, Scalar, Side};
use nalgebra::{Isometry2, Translation2, Unit, UnitComplex, Vector2};
use std::fmt;

/// A closed rectangle, possibly of zero width, held exactly: a direction and a point on each side.
///
/// Containment is exact. Corners, extents and the isometry are derived in doubles, and overflow for
/// coordinates near `f64::MAX`. All methods but [`around`](Self::around) are O(1).
#[derive(Clone, Debug, PartialEq)]
pub struct Rectangle<S> {
    direction: Direction,
    supports: [[S; 2]; 4],
}

impl<S: Scalar> Rectangle<S> {
    /// The smallest rectangle along `direction` around `points`, in O(n); `None` if there are no points
    /// or one is not finite.
    pub fn around<P: Point<2, Scalar = S>>(
        direction: Direction,
        points: impl IntoIterator<Item = P>,
    ) -> Option<Self> {
        let points = points.into_iter().map(|point| point.coordinates());
        let supports = supports(points, |side, p, q| direction.cmp_towards(side, p, q))?;
        Some(Self { direction, supports })
    }

    /// The direction of the bottom and top sides.
    pub fn direction(&self) -> &Direction {
        &self.direction
    }

    /// A point on the given side.
    pub fn support(&self, side: Side) -> [S; 2] {
        self.supports[side as usize]
    }

    /// Where a point lies, exactly. A point that is not finite is outside.
    #[inline]
    pub fn locate(&self, point: &impl Point<2, Scalar = S>) -> Location {
        let at = point.coordinates();
        if !is_finite(&at) {
            return Location::Outside;
        }
        Location::from_sides(
            Side::ALL.iter().map(|&side| self.direction.cmp_towards(side, at, self.support(side))),
        )
    }

    /// Whether a point is inside or on the boundary, exactly.
    pub fn contains(&self, point: &impl Point<2, Scalar = S>) -> bool {
        self.locate(point) != Location::Outside
    }

    /// The L∞ distance to a finite point in the rectangle's own frame, in doubles; negative inside.
    #[inline]
    pub fn gap(&self, point: &impl Point<2, Scalar = S>) -> f64 {
        let at = point.coordinates();
        Side::ALL.iter().map(|&side| self.beyond(side, at)).fold(f64::MIN, f64::max)
    }

    /// Half the length along the direction, and half the width across it.
    pub fn half_extents(&self) -> Vector2<f64> {
        let extent = |side, opposite| self.beyond(side, self.support(opposite)).abs();
        Vector2::new(extent(Side::Right, Side::Left), extent(Side::Top, Side::Bottom)) / 2.0
    }

    /// The length times the width, in doubles. It is zero for a segment or a point.
    pub fn area(&self) -> f64 {
        4.0 * self.half_extents().product()
    }

    /// The motion that takes the axis-parallel box of [`half_extents`](Self::half_extents), centred on
    /// the origin, to this rectangle.
    pub fn isometry(&self) -> Isometry2<f64> {
        let [first, _, opposite, _] = self.corners(0.0);
        let centre = Translation2::new(first[0].midpoint(opposite[0]), first[1].midpoint(opposite[1]));
        let [cos, sin] = self.direction.unit();
        let rotation: UnitComplex<f64> = Unit::new_unchecked(nalgebra::Complex::new(cos, sin));
        Isometry2::from_parts(centre, rotation)
    }

    /// The corners after moving every side out by `margin`, counter-clockwise from the bottom left.
    pub fn corners(&self, margin: f64) -> [[f64; 2]; 4] {
        use Side::{Bottom, Left, Right, Top};
        let [cos, sin] = self.direction.unit();
        [(Left, Bottom), (Right, Bottom), (Right, Top), (Left, Top)].map(|(upright, level)| {
            let outward = |side| if matches!(side, Right | Top) { 1.0 } else { -1.0 };
            let (start, end) = (self.support(upright), self.support(level));
            let along = outward(upright) * margin;
            if sin == 0.0 {
                return [start[0].to_f64() + along, end[1].to_f64() + outward(level) * margin];
            }
            // Walking from a nearby point keeps the error in proportion to the rectangle's size.
            let across = outward(level) * (margin - self.beyond(level, start));
            [
                start[0].to_f64() + (along * cos - across * sin),
                start[1].to_f64() + (along * sin + across * cos),
            ]
        })
    }

    #[inline]
    fn beyond(&self, side: Side, at: [S; 2]) -> f64 {
        self.direction.gap_towards(side, at, self.support(side)).0
    }
}

/// The sides, the angle and the centre, in doubles. A precision, as in `{:.2}`, applies to each.
impl<S: Scalar> fmt::Display for Rectangle<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sides, centre) = (self.half_extents() * 2.0, self.isometry().translation);
        let numbers = [sides.x, sides.y, self.direction.degrees(), centre.x, centre.y];
        numbers.iter().zip([" × ", " at ", "°, centred on (", ", ", ")"]).try_for_each(|(number, words)| {
            fmt::Display::fmt(number, f)?;
            f.write_str(words)
        })
    }
}
