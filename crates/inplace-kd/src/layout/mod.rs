//! Where each node's items lie in the slice.

mod bucketed;
mod heap;

use core::fmt::Debug;
use core::ops::Range;

pub use bucketed::Bucketed;
pub use heap::Heap;

use crate::node::Node;

/// The version of the slice orders that [`Bucketed`] and [`Heap`] describe.
///
/// A built slice has no header, so store this number beside it. Every release with the same number
/// reopens the slice, on any platform that reads the items alike. The invariant is the format: the
/// exact permutation that a build produces may change between releases.
pub const FORMAT_VERSION: u32 = 1;

/// The order of a tree's items in its slice: [`Bucketed`] or [`Heap`]. This trait is sealed.
pub trait Layout: Shape {}

/// The arithmetic of a layout for one slice length. All leaves have the same depth.
pub trait Shape: Copy + Debug + Send + Sync {
    /// The most items in a leaf: at most the width of a mask.
    const LEAF_LEN: usize;

    fn new(len: usize) -> Self;

    fn is_leaf(&self, node: Node) -> bool;

    /// One more than the in-order rank of the median at `boundary`, an end of some node's interval.
    /// The ends of the root count as medians just outside the slice.
    fn fence(&self, boundary: u64) -> usize;

    /// The index of an inner node's median.
    fn median(&self, node: Node) -> usize;

    /// The first run of indices in a subtree. A leaf has no other.
    fn first_run(&self, node: Node) -> Range<usize>;

    /// The run that follows `run` in the same subtree, empty after the last.
    fn next_run(&self, run: Range<usize>) -> Range<usize>;

    /// Moves items from in-order to their final places.
    fn arrange<T>(&self, items: &mut [T]);

    /// The in-order ranks of a subtree.
    #[inline]
    fn ranks(&self, node: Node) -> Range<usize> {
        self.fence(node.start())..self.fence(node.end()) - 1
    }

    /// The in-order rank of an inner node's median.
    #[inline]
    fn median_rank(&self, node: Node) -> usize {
        self.fence(node.centre()) - 1
    }
}
