//! What the front door needs of the two kinds of shape.

use crate::{Cuboid, Direction, Location, Rectangle, Scalar};
use std::fmt::Debug;

/// The shape of an answer: [`Rectangle`] or [`Cuboid`]. The trait is sealed.
pub trait Shape: Clone + Debug + PartialEq + Send + Sync + Keyed {}

/// Points are given as order keys, the form in which a problem keeps them.
pub trait Keyed: Sized {
    fn around_keys<'a>(direction: Option<Direction>, points: impl Iterator<Item = &'a [i64]>)
    -> Option<Self>;
    fn locate_keys(&self, point: &[i64]) -> Location;
    fn gap_to_keys(&self, point: &[i64]) -> f64;
    fn orientation(&self) -> Option<&Direction>;
    /// The longest side, and the greatest magnitude of a corner's coordinate.
    fn size_and_reach(&self) -> (f64, f64);
}

#[inline]
fn decode<S: Scalar, const D: usize>(keys: &[i64]) -> [S; D] {
    std::array::from_fn(|axis| S::from_order_key(keys[axis]))
}

pub(crate) fn greatest_magnitude<'a>(values: impl IntoIterator<Item = &'a f64>) -> f64 {
    values.into_iter().fold(0.0, |greatest, value| value.abs().max(greatest))
}

impl<S: Scalar> Shape for Rectangle<S> {}

impl<S: Scalar> Keyed for Rectangle<S> {
    fn around_keys<'a>(
        direction: Option<Direction>,
        points: impl Iterator<Item = &'a [i64]>,
    ) -> Option<Self> {
        Self::around(direction?, points.map(decode::<S, 2>))
    }

    fn locate_keys(&self, point: &[i64]) -> Location {
        self.locate(&decode::<S, 2>(point))
    }

    fn gap_to_keys(&self, point: &[i64]) -> f64 {
        self.gap(&decode::<S, 2>(point))
    }

    fn orientation(&self) -> Option<&Direction> {
        Some(self.direction())
    }

    fn size_and_reach(&self) -> (f64, f64) {
        (2.0 * self.half_extents().max(), greatest_magnitude(self.corners(0.0).as_flattened()))
    }
}

impl<S: Scalar, const D: usize> Shape for Cuboid<S, D> {}

impl<S: Scalar, const D: usize> Keyed for Cuboid<S, D> {
    fn around_keys<'a>(_: Option<Direction>, points: impl Iterator<Item = &'a [i64]>) -> Option<Self> {
        Self::around(points.map(decode::<S, D>))
    }

    fn locate_keys(&self, point: &[i64]) -> Location {
        self.locate(&decode::<S, D>(point))
    }

    fn gap_to_keys(&self, point: &[i64]) -> f64 {
        self.gap(&decode::<S, D>(point))
    }

    fn orientation(&self) -> Option<&Direction> {
        None
    }

    fn size_and_reach(&self) -> (f64, f64) {
        let sides: [f64; D] = std::array::from_fn(|axis| self.max()[axis].minus(self.min()[axis]));
        (greatest_magnitude(&sides), greatest_magnitude(self.corners(0.0).as_flattened()))
    }
}

/// The most by which doubles can misplace a side against a point, for a shape whose longest turned side is `size` and
/// whose coordinates reach this far from 0.
///
/// Rounding the points, the supports and the corners, tidying, and the user's own test each move things by a few
/// ulps of the coordinates; turning adds a few dozen ulps of the size.
pub(crate) fn rounding_error(size: f64, reach: f64) -> f64 {
    (8.0 * reach + 32.0 * size) * f64::EPSILON + f64::MIN_POSITIVE
}
