//! The paper's layout: a left-complete tree stored level by level.

use core::ops::Range;

use super::{Layout, Shape};
use crate::node::{Node, WHOLE};

/// The layout of [`HeapKdTree`](crate::HeapKdTree): one item a node, level by level, like a binary
/// heap.
///
/// # Stored format, version 1
///
/// The root is at index 0, and the children of index `i` are at `2i + 1` (lower) and `2i + 2`
/// (upper) where the slice is that long. Index `i` splits on axis `⌊log₂(i + 1)⌋ mod D`: on that
/// axis no item of its lower subtree is greater than it, and none of its upper subtree is less.
#[derive(Clone, Copy, Debug)]
pub struct Heap {
    len: usize,
    /// The depth of the last level, whose missing nodes count as empty leaves.
    height: u32,
}

impl Heap {
    #[inline]
    fn last_level_len(&self) -> usize {
        self.len - ((1 << self.height) - 1)
    }
}

impl Layout for Heap {}

impl Shape for Heap {
    const LEAF_LEN: usize = 1;

    #[inline]
    fn new(len: usize) -> Self {
        Self { len, height: len.max(1).ilog2() }
    }

    #[inline]
    fn is_leaf(&self, node: Node) -> bool {
        node.depth() == self.height
    }

    #[inline]
    fn fence(&self, boundary: u64) -> usize {
        // In-order, places of the last level alternate with inner nodes; only the first are filled.
        let places = (boundary >> (WHOLE.ilog2() - self.height)) as usize;
        places + places.min(self.last_level_len())
    }

    #[inline]
    fn median(&self, node: Node) -> usize {
        ((WHOLE | node.centre()) >> (WHOLE.ilog2() - node.depth())) as usize - 1
    }

    #[inline]
    fn first_run(&self, node: Node) -> Range<usize> {
        let index = self.median(node);
        index.min(self.len)..(index + 1).min(self.len)
    }

    #[inline]
    fn next_run(&self, run: Range<usize>) -> Range<usize> {
        (2 * run.start + 1).min(self.len)..(2 * run.end + 1).min(self.len)
    }

    /// Peels off one level at a time, from the bottom. The lengths halve, so the total is O(n log n).
    fn arrange<T>(&self, items: &mut [T]) {
        let (mut inner, mut leaves) = (self.len - self.last_level_len(), self.last_level_len());
        while inner > 0 {
            let alternating = (2 * leaves).min(inner + leaves);
            unshuffle(&mut items[..alternating]);
            items[alternating - leaves..inner + leaves].rotate_left(leaves);
            (inner, leaves) = (inner / 2, inner.div_ceil(2));
        }
    }
}

/// Moves the items at odd indices before those at even ones, keeping the order of each kind.
///
/// Blocks that are already unshuffled merge in pairs by one rotation: O(n log n) moves.
fn unshuffle<T>(items: &mut [T]) {
    items.chunks_exact_mut(2).for_each(|pair| pair.swap(0, 1));
    let mut block = 2;
    while block < items.len() {
        for pair in items.chunks_mut(2 * block).filter(|pair| pair.len() > block) {
            let later_odd = (pair.len() - block) / 2;
            pair[block / 2..block + later_odd].rotate_left(block / 2);
        }
        block *= 2;
    }
}
