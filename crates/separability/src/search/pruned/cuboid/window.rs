//! Where the faces of a box may lie.
//!
//! Positions grow outwards on every face. An item's *reach* is its rank towards an upper face and minus its rank
//! towards a lower one, so one rule serves both: a box holds the items that reach past none of its faces.

use crate::search::pruned::face::Face;
use smallvec::SmallVec;
use std::ops::{Index, IndexMut};

/// A value for each face of a box. Those of up to eight axes need no allocation.
pub(super) type ByFace<T> = SmallVec<[T; 16]>;

/// The positions of one face, both ends included. An item is *open* on it if its reach is in `inner + 1..=outer`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search::pruned) struct Range {
    pub(super) inner: i32,
    pub(super) outer: i32,
}

impl Range {
    pub(super) fn at(position: i32) -> Self {
        Self { inner: position, outer: position }
    }

    #[inline(always)]
    pub(super) fn width(self) -> i32 {
        self.outer - self.inner
    }
}

/// A set of boxes: all those whose faces are in these ranges.
#[derive(Debug, PartialEq)]
pub(in crate::search::pruned) struct Window(ByFace<Range>);

impl Window {
    /// For each axis, the least and greatest rank of the lower face and of the upper face.
    pub(in crate::search::pruned) fn new(axes: impl IntoIterator<Item = [[u32; 2]; 2]>) -> Self {
        let ranges = axes.into_iter().flat_map(|[lower, upper]| {
            [
                Range { inner: upper[0] as i32, outer: upper[1] as i32 },
                Range { inner: -(lower[1] as i32), outer: -(lower[0] as i32) },
            ]
        });
        Self(ranges.collect())
    }

    #[inline(always)]
    pub(super) fn axes(&self) -> usize {
        self.0.len() / 2
    }

    #[inline(always)]
    pub(super) fn faces(&self) -> impl Iterator<Item = Face> + Clone + use<> {
        Face::all(self.axes())
    }

    #[inline(always)]
    pub(super) fn ranges(&self) -> impl Iterator<Item = (Face, Range)> + Clone {
        self.faces().zip(self.0.iter().copied())
    }

    /// For each axis, the ranges of its upper and its lower face.
    #[inline(always)]
    pub(super) fn by_axis(&self) -> &[[Range; 2]] {
        self.0.as_chunks().0
    }

    #[inline(always)]
    pub(super) fn by_axis_mut(&mut self) -> &mut [[Range; 2]] {
        self.0.as_chunks_mut().0
    }

    /// On how many axes an item can be open on both faces.
    pub(super) fn overlapping_axes(&self) -> usize {
        self.by_axis().iter().filter(|[upper, lower]| upper.inner + lower.inner < -1).count()
    }

    /// Rules out the positions at which a face has passed its opposite. `None` if no box is left.
    #[inline(always)]
    pub(super) fn tighten(&mut self) -> Option<()> {
        let mut is_possible = true;
        for [upper, lower] in self.by_axis_mut() {
            upper.inner = upper.inner.max(-lower.outer);
            lower.inner = lower.inner.max(-upper.outer);
            is_possible &= upper.width() >= 0 && lower.width() >= 0;
        }
        is_possible.then_some(())
    }
}

impl Clone for Window {
    /// Copies the block at once, where a derived clone would go range by range.
    #[inline]
    fn clone(&self) -> Self {
        Self(ByFace::from_slice(&self.0))
    }
}

impl Index<Face> for Window {
    type Output = Range;

    #[inline(always)]
    fn index(&self, face: Face) -> &Range {
        &self.0[face.index()]
    }
}

impl IndexMut<Face> for Window {
    #[inline(always)]
    fn index_mut(&mut self, face: Face) -> &mut Range {
        &mut self.0[face.index()]
    }
}
