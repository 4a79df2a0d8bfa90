//! nalgebra's points and column vectors.

use nalgebra::SVector;

use crate::{Point, Scalar};

impl<S: Scalar, const D: usize> Point<D> for nalgebra::Point<S, D> {
    type Scalar = S;

    #[inline]
    fn coordinate(&self, axis: usize) -> S {
        self.coords.coordinate(axis)
    }
}

impl<S: Scalar, const D: usize> Point<D> for SVector<S, D> {
    type Scalar = S;

    #[inline]
    fn coordinate(&self, axis: usize) -> S {
        self.data.0[0][axis]
    }
}
