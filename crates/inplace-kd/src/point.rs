//! Items that have coordinates.

use crate::{Error, Scalar, scalar::Discrete};

/// An item with `D` coordinates.
///
/// Arrays are points, and so is a pair of a point and any payload. For a struct of your own:
///
/// ```
/// struct Town {
///     east: i32,
///     north: i32,
///     name: &'static str,
/// }
///
/// impl inplace_kd::Point<2> for Town {
///     type Scalar = i32;
///
///     fn coordinate(&self, axis: usize) -> i32 {
///         [self.east, self.north][axis]
///     }
/// }
/// ```
pub trait Point<const D: usize> {
    /// The type of every coordinate.
    type Scalar: Scalar;

    /// The coordinate on `axis`, which is less than `D`. It should be cheap, and must not change
    /// while the item is in a tree.
    fn coordinate(&self, axis: usize) -> Self::Scalar;
}

impl<S: Scalar, const D: usize> Point<D> for [S; D] {
    type Scalar = S;

    #[inline]
    fn coordinate(&self, axis: usize) -> S {
        self[axis]
    }
}

/// A point and its payload, such as its index before the build.
impl<P: Point<D>, V, const D: usize> Point<D> for (P, V) {
    type Scalar = P::Scalar;

    #[inline]
    fn coordinate(&self, axis: usize) -> P::Scalar {
        self.0.coordinate(axis)
    }
}

/// A tree over references leaves the points themselves where they are.
impl<P: Point<D> + ?Sized, const D: usize> Point<D> for &P {
    type Scalar = P::Scalar;

    #[inline]
    fn coordinate(&self, axis: usize) -> P::Scalar {
        P::coordinate(self, axis)
    }
}

/// The order of points that have passed [`reject_nan`].
#[inline]
pub(crate) fn is_less<T: Point<D>, const D: usize>(a: &T, b: &T, axis: usize) -> bool {
    a.coordinate(axis) < b.coordinate(axis)
}

pub(crate) fn reject_nan<T: Point<D>, const D: usize>(points: &[T]) -> Result<(), Error> {
    for (index, point) in points.iter().enumerate() {
        if let Some(axis) = (0..D).find(|&axis| point.coordinate(axis).is_nan()) {
            return Err(Error::Nan { index, axis });
        }
    }
    Ok(())
}
