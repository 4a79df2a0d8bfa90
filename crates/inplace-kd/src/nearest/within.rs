//! The points in a ball.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::Neighbour;
use super::walk::Walk;
use crate::distance::{Squared, squared_distance};
use crate::{Euclidean, Layout, Point, Tree};

/// The points within a distance of a centre, from [`Tree::within`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Within<'a, T: Point<D, Scalar: Euclidean>, const D: usize, L> {
    pub(super) tree: Tree<'a, T, D, L>,
    pub(super) walk: Walk<T::Scalar, D>,
    pub(super) squared_radius: Squared<T, D>,
    pub(super) untested: Range<usize>,
}

impl<T: Point<D, Scalar: Euclidean>, const D: usize, L: Layout> Iterator for Within<'_, T, D, L> {
    type Item = Neighbour<Squared<T, D>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            for index in &mut self.untested {
                let squared_distance = squared_distance(&self.walk.centre, &self.tree.items[index]);
                if squared_distance <= self.squared_radius {
                    return Some(Neighbour { index, squared_distance });
                }
            }
            self.untested = self.walk.next(&self.tree, |bound| bound <= self.squared_radius)?;
        }
    }
}

impl<T: Point<D, Scalar: Euclidean>, const D: usize, L: Layout> FusedIterator for Within<'_, T, D, L> {}

impl<T: Point<D, Scalar: Euclidean>, const D: usize, L: Layout> Clone for Within<'_, T, D, L> {
    fn clone(&self) -> Self {
        Self { walk: self.walk.clone(), untested: self.untested.clone(), ..*self }
    }
}

impl<T: Point<D, Scalar: Euclidean>, const D: usize, L> fmt::Debug for Within<'_, T, D, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Within")
            .field("centre", &self.walk.centre)
            .field("squared_radius", &self.squared_radius)
            .finish_non_exhaustive()
    }
}
