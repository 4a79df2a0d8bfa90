//! Boxes given by coordinates.

use core::ops::{Bound, RangeBounds};

use crate::{Point, Position, Region, Scalar};

/// An axis-parallel box. Each side is closed, open or unbounded.
///
/// A box is empty if on some axis it is inverted (its minimum exceeds its maximum) or has a NaN
/// side, since no coordinate passes those comparisons. Every constructor takes O(`D`) time.
///
/// ```
/// use inplace_kd::{Bounds, KdTree};
///
/// let mut points = [[0, 0], [1, 5], [2, 2], [3, 9]];
/// let tree = KdTree::build(&mut points)?;
///
/// assert_eq!(tree.count(Bounds::closed([0, 0], [2, 5])), 3);
/// assert_eq!(tree.count(Bounds::open([0, 0], [3, 5])), 1);
/// assert_eq!(tree.count(Bounds::from_ranges([0..2, 0..9])), 2);
/// assert_eq!(tree.count(Bounds::everything().with_range(0, 1..).with_range(1, ..=5)), 2);
/// assert_eq!(tree.count(Bounds::closed([3, 9], [0, 0])), 0);
/// # Ok::<(), inplace_kd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds<S, const D: usize> {
    // Closed on every side, and never NaN.
    min: [S; D],
    max: [S; D],
}

impl<S: Scalar, const D: usize> Bounds<S, D> {
    /// The box that holds every point, infinite ones too.
    #[inline]
    pub fn everything() -> Self {
        Self { min: [S::least(); D], max: [S::greatest(); D] }
    }

    /// The box between two corners, with its boundary.
    #[inline]
    pub fn closed(min: impl Point<D, Scalar = S>, max: impl Point<D, Scalar = S>) -> Self {
        Self::from_ranges(core::array::from_fn(|axis| min.coordinate(axis)..=max.coordinate(axis)))
    }

    /// The box between two corners, without its boundary.
    #[inline]
    pub fn open(min: impl Point<D, Scalar = S>, max: impl Point<D, Scalar = S>) -> Self {
        let range = |axis| (Bound::Excluded(min.coordinate(axis)), Bound::Excluded(max.coordinate(axis)));
        Self::from_ranges(core::array::from_fn(range))
    }

    /// The box with one range on each axis. To mix kinds of range, use [`Self::with_range`] or
    /// pairs of [`Bound`].
    #[inline]
    pub fn from_ranges(ranges: [impl RangeBounds<S>; D]) -> Self {
        let sides = ranges.map(closed_sides);
        Self { min: sides.map(|(min, _)| min), max: sides.map(|(_, max)| max) }
    }

    /// This box with its range on `axis` replaced.
    ///
    /// # Panics
    ///
    /// If `axis` is not less than `D`, as indexing an array would.
    #[inline]
    #[must_use]
    pub fn with_range(mut self, axis: usize, range: impl RangeBounds<S>) -> Self {
        (self.min[axis], self.max[axis]) = closed_sides(range);
        self
    }
}

/// The closed range that holds the same values; an inverted one if there are none.
#[inline]
fn closed_sides<S: Scalar>(range: impl RangeBounds<S>) -> (S, S) {
    let close = |bound: Bound<&S>, step_inward: fn(S) -> Option<S>, extreme| match bound {
        Bound::Included(side) | Bound::Excluded(side) if side.is_nan() => None,
        Bound::Included(&side) => Some(side),
        Bound::Excluded(&side) => step_inward(side),
        Bound::Unbounded => Some(extreme),
    };
    let min = close(range.start_bound(), S::successor, S::least());
    let max = close(range.end_bound(), S::predecessor, S::greatest());
    min.zip(max).unwrap_or((S::greatest(), S::least()))
}

impl<T: Point<D>, const D: usize> Region<T, D> for Bounds<T::Scalar, D> {
    #[inline]
    fn locate(&self, item: &T, axis: usize) -> Position {
        // Both comparisons come first, so that asking only for `Within` takes no branch.
        let coordinate = item.coordinate(axis);
        match (coordinate < self.min[axis], coordinate <= self.max[axis]) {
            (true, _) => Position::Below,
            (false, true) => Position::Within,
            (false, false) => Position::Above,
        }
    }

    /// Free of branches, so that a loop over a leaf becomes vector code.
    #[inline]
    fn contains(&self, item: &T) -> bool {
        (0..D).fold(true, |inside, axis| {
            let coordinate = item.coordinate(axis);
            inside & (self.min[axis] <= coordinate) & (coordinate <= self.max[axis])
        })
    }

    #[inline]
    fn unbounded_sides(&self, axis: usize) -> [bool; 2] {
        use crate::scalar::Discrete;
        [self.min[axis] == T::Scalar::least(), self.max[axis] == T::Scalar::greatest()]
    }
}
