//! Checked coordinates with their types erased, so that the searches are compiled once, in this crate.

use crate::parallel;
use crate::{Error, Point, Scalar};
use std::array;

/// A rank and a flag or two share 32 bits.
pub(crate) const MAX_POINTS: usize = (1 << 30) - 1;
/// Differences of coordinates, and corners with their margins, stay finite.
pub(crate) const MAX_COORDINATE: f64 = 1e300;

/// Reads a point's coordinates, and refuses those outside the stated range.
pub(crate) fn checked<P: Point<D>, const D: usize>(index: usize, point: &P) -> Result<[P::Scalar; D], Error> {
    let at = point.coordinates();
    match at.iter().position(|value| !(-MAX_COORDINATE..=MAX_COORDINATE).contains(&value.to_f64())) {
        Some(axis) => Err(Error::Coordinate { point: index, axis, value: at[axis].to_f64() }),
        None => Ok(at),
    }
}

/// Coordinates as order keys, point after point.
#[derive(Clone, Debug)]
pub(crate) struct Cloud {
    keys: Vec<i64>,
    pub(crate) dimensions: usize,
    pub(crate) is_integer: bool,
}

impl Cloud {
    pub(crate) fn new<P: Point<D>, const D: usize>(points: &[P], labels: usize) -> Result<Self, Error> {
        if !(1..=8).contains(&D) {
            return Err(Error::Dimensions { dimensions: D });
        } else if points.len() != labels {
            return Err(Error::LengthMismatch { points: points.len(), labels });
        } else if points.len() > MAX_POINTS {
            return Err(Error::TooManyPoints { points: points.len() });
        }
        // The caller's points need not be `Sync`, so one thread reads them.
        let mut keys = parallel::zeros(points.len() * D);
        for (index, (point, keys)) in points.iter().zip(keys.chunks_exact_mut(D)).enumerate() {
            keys.copy_from_slice(&checked(index, point)?.map(Scalar::order_key));
        }
        Ok(Self { keys, dimensions: D, is_integer: P::Scalar::IS_INTEGER })
    }

    /// The caller has checked the coordinates and their number.
    pub(crate) fn from_keys(keys: Vec<i64>, dimensions: usize, is_integer: bool) -> Self {
        Self { keys, dimensions, is_integer }
    }

    /// A cloud of these points, in this order.
    pub(crate) fn of_points(&self, points: &[usize]) -> Self {
        Self { keys: points.iter().flat_map(|&point| self.keys(point)).copied().collect(), ..*self }
    }

    pub(crate) fn len(&self) -> usize {
        self.keys.len() / self.dimensions
    }

    #[inline]
    pub(crate) fn keys(&self, point: usize) -> &[i64] {
        &self.keys[point * self.dimensions..][..self.dimensions]
    }

    /// Gives any point's key on one axis.
    #[inline]
    pub(crate) fn axis(&self, axis: usize) -> impl Fn(usize) -> i64 + Copy + Sync {
        let (keys, dimensions) = (self.keys.as_slice(), self.dimensions);
        move |point| keys[point * dimensions + axis]
    }

    /// `S` is the type that the points came in, or its 64-bit counterpart.
    #[inline]
    pub(crate) fn at<S: Scalar, const D: usize>(&self, point: usize) -> [S; D] {
        let keys = &self.keys[point * D..][..D];
        array::from_fn(|axis| S::from_order_key(keys[axis]))
    }
}
