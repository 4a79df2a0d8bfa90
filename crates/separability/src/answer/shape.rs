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

pub(super) fn greatest_magnitude<'a>(values: impl IntoIterator<Item = &'a f64>) -> f64 {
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

/// A box whose dimension is known at run time: the least and the greatest coordinate on each axis.
pub(super) struct Spans<S>(pub(super) Vec<[S; 2]>);

impl<S: Scalar> Spans<S> {
    /// For each axis, its span and the point's coordinate.
    fn with(&self, point: &[i64]) -> impl Iterator<Item = ([S; 2], S)> {
        self.0.iter().copied().zip(point.iter().copied().map(S::from_order_key))
    }
}

impl<S: Scalar> Keyed for Spans<S> {
    fn around_keys<'a>(_: Option<Direction>, mut points: impl Iterator<Item = &'a [i64]>) -> Option<Self> {
        let mut spans: Vec<[i64; 2]> = points.next()?.iter().map(|&key| [key; 2]).collect();
        for point in points {
            spans.iter_mut().zip(point).for_each(|(span, &key)| *span = [span[0].min(key), span[1].max(key)]);
        }
        Some(Self(spans.into_iter().map(|span| span.map(S::from_order_key)).collect()))
    }

    fn locate_keys(&self, point: &[i64]) -> Location {
        if self.with(point).any(|([min, max], at)| at < min || at > max) {
            Location::Outside
        } else if self.with(point).any(|([min, max], at)| at == min || at == max) {
            Location::Boundary
        } else {
            Location::Inside
        }
    }

    fn gap_to_keys(&self, point: &[i64]) -> f64 {
        self.with(point).map(|([min, max], at)| at.minus(max).max(min.minus(at))).fold(f64::MIN, f64::max)
    }

    fn orientation(&self) -> Option<&Direction> {
        None
    }

    fn size_and_reach(&self) -> (f64, f64) {
        let size = self.0.iter().map(|[min, max]| max.minus(*min)).fold(0.0, f64::max);
        (size, self.0.as_flattened().iter().map(|end| end.to_f64().abs()).fold(0.0, f64::max))
    }
}
