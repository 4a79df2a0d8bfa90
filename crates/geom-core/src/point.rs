//! What counts as a point.

use crate::Scalar;

/// Anything with `D` coordinates: arrays, pairs, triples, nalgebra points, or your own type.
///
/// ```
/// struct Tree { east: f64, north: f64, species: String }
///
/// impl geom_core::Point<2> for Tree {
///     type Scalar = f64;
///
///     fn coordinates(&self) -> [f64; 2] {
///         [self.east, self.north]
///     }
/// }
/// ```
pub trait Point<const D: usize> {
    /// The type of each coordinate.
    type Scalar: Scalar;

    /// The coordinates, the same at every call.
    fn coordinates(&self) -> [Self::Scalar; D];
}

impl<S: Scalar, const D: usize> Point<D> for [S; D] {
    type Scalar = S;

    fn coordinates(&self) -> [S; D] {
        *self
    }
}

impl<S: Scalar> Point<2> for (S, S) {
    type Scalar = S;

    fn coordinates(&self) -> [S; 2] {
        (*self).into()
    }
}

impl<S: Scalar> Point<3> for (S, S, S) {
    type Scalar = S;

    fn coordinates(&self) -> [S; 3] {
        (*self).into()
    }
}

impl<S: Scalar, const D: usize> Point<D> for nalgebra::Point<S, D> {
    type Scalar = S;

    fn coordinates(&self) -> [S; D] {
        (*self).into()
    }
}

impl<P: Point<D>, const D: usize> Point<D> for &P {
    type Scalar = P::Scalar;

    fn coordinates(&self) -> [P::Scalar; D] {
        P::coordinates(self)
    }
}
