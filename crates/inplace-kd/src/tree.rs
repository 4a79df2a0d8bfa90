//! The tree handle.

use core::fmt;

use crate::axes::Axes;
use crate::{Bucketed, Heap, Layout};

/// The default tree: every subtree is one run of the slice, and leaves are scanned with vector
/// instructions. Its methods are those of [`Tree`].
pub type KdTree<'a, T, const D: usize> = Tree<'a, T, D, Bucketed>;

/// The tree in heap order, with one item a node. It looks at fewer items than [`KdTree`], which pays
/// when comparisons are costly. Its methods are those of [`Tree`].
pub type HeapKdTree<'a, T, const D: usize> = Tree<'a, T, D, Heap>;

/// A `D`-dimensional k-d tree that is nothing but the order of a slice. Name it as [`KdTree`] or
/// [`HeapKdTree`].
///
/// The handle is `D` + 5 words and `Copy`. Costs are for `n` items and a fixed `D`, and hold for any
/// input, ties included. Apart from the parallel build, no method allocates or recurses, and each
/// works in O(`D`) words. `D` must be at least 1, which is checked at compile time.
pub struct Tree<'a, T, const D: usize, L> {
    pub(crate) items: &'a [T],
    pub(crate) layout: L,
    pub(crate) axes: Axes<D>,
}

impl<'a, T, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// Takes a slice that was built earlier as a tree again, unchecked, in O(1) time.
    ///
    /// If the slice is not in this layout's order, or holds a NaN, answers are unspecified; queries
    /// are still memory-safe, end, and do not panic.
    ///
    /// If all the items are equal on some axis, [`Self::open`] gives faster queries: only a check can
    /// tell that the build put that axis's splits to better use.
    #[inline]
    pub fn open_trusted(items: &'a [T]) -> Self {
        const { assert!(D > 0, "a k-d tree needs at least one axis") };
        Self { items, layout: L::new(items.len()), axes: Axes::in_turn() }
    }

    /// The items in tree order, in O(1) time. Every index that the tree returns points into this slice.
    #[inline]
    pub fn as_slice(&self) -> &'a [T] {
        self.items
    }

    /// The number of items, in O(1) time.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no items, in O(1) time.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
}

// Derived impls would ask for `T: Clone`.
impl<T, const D: usize, L: Copy> Clone for Tree<'_, T, D, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const D: usize, L: Copy> Copy for Tree<'_, T, D, L> {}

impl<T, const D: usize, L: fmt::Debug> fmt::Debug for Tree<'_, T, D, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("dimensions", &D).field("layout", &self.layout).finish_non_exhaustive()
    }
}
