//! A closed axis-parallel box.

use crate::scalar::is_finite;
use crate::{Location, Point, Scalar};
use std::{array, cmp::Ordering, fmt};

/// A closed axis-parallel box in `D` dimensions, possibly of zero width.
///
/// All methods but [`around`](Self::around) are O(D).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cuboid<S, const D: usize = 3> {
    min: [S; D],
    max: [S; D],
}

impl<S: Scalar, const D: usize> Cuboid<S, D> {
    /// The smallest box around `points`, in O(nD); `None` if there are no points or one is not finite.
    pub fn around<P: Point<D, Scalar = S>>(points: impl IntoIterator<Item = P>) -> Option<Self> {
        let mut cuboid = None;
        for point in points {
            let at = Some(point.coordinates()).filter(|at| is_finite(at))?;
            let Self { min, max } = cuboid.get_or_insert(Self { min: at, max: at });
            for axis in 0..D {
                if at[axis] < min[axis] {
                    min[axis] = at[axis];
                } else if at[axis] > max[axis] {
                    max[axis] = at[axis];
                }
            }
        }
        cuboid
    }

    /// The corner with the least coordinates.
    pub fn min(&self) -> [S; D] {
        self.min
    }

    /// The corner with the greatest coordinates.
    pub fn max(&self) -> [S; D] {
        self.max
    }

    /// The product of the sides, in doubles.
    pub fn volume(&self) -> f64 {
        (0..D).map(|axis| self.max[axis].minus(self.min[axis])).product()
    }

    /// Where a point lies, exactly. A point that is not finite is outside.
    #[inline]
    pub fn locate(&self, point: &impl Point<D, Scalar = S>) -> Location {
        let at = point.coordinates();
        let cmp = |a: S, b: S| a.partial_cmp(&b).unwrap_or(Ordering::Greater);
        Location::from_sides(
            (0..D).map(|axis| cmp(at[axis], self.max[axis]).max(cmp(self.min[axis], at[axis]))),
        )
    }

    /// Whether a point is inside or on the boundary, exactly.
    pub fn contains(&self, point: &impl Point<D, Scalar = S>) -> bool {
        self.locate(point) != Location::Outside
    }

    /// The L∞ distance to a finite point, in doubles; negative inside.
    #[inline]
    pub fn gap(&self, point: &impl Point<D, Scalar = S>) -> f64 {
        let at = point.coordinates();
        (0..D)
            .map(|axis| at[axis].minus(self.max[axis]).max(self.min[axis].minus(at[axis])))
            .fold(f64::MIN, f64::max)
    }

    /// The least and the greatest corner, in doubles, after moving every face out by `margin`.
    pub fn corners(&self, margin: f64) -> [[f64; D]; 2] {
        [(self.min, -margin), (self.max, margin)]
            .map(|(at, shift)| array::from_fn(|axis| at[axis].to_f64() + shift))
    }
}

/// The interval on each axis, as in `[0, 2] × [1, 5]`. A precision, as in `{:.2}`, applies to each float.
impl<S: Scalar, const D: usize> fmt::Display for Cuboid<S, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..D).try_for_each(|axis| {
            f.write_str(if axis == 0 { "[" } else { " × [" })?;
            fmt::Debug::fmt(&self.min[axis], f)?;
            f.write_str(", ")?;
            fmt::Debug::fmt(&self.max[axis], f)?;
            f.write_str("]")
        })
    }
}
