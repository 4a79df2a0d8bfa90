//! The default layout: medians in the middle, buckets at the bottom.

use core::ops::Range;

use super::{Layout, Shape};
use crate::node::{Node, WHOLE};

/// The layout of [`KdTree`](crate::KdTree): every subtree is one run of the slice, with its median
/// in the middle.
///
/// # Stored format, version 1
///
/// For `n` items let `fence(d, j) = ⌊j (n + 1) / 2^d⌋`. Node `j` of depth `d`, both counted from 0,
/// holds the indices `fence(d, j) .. fence(d, j + 1) - 1`. The leaves are the nodes of the least
/// depth `d` with `n < 64 · 2^d`, and their items are in any order. Every node above them has its
/// median at index `fence(d + 1, 2j + 1) - 1`. On axis `d mod D`, no item of the node before the
/// median is greater than it, and none after it is less.
#[derive(Clone, Copy, Debug)]
pub struct Bucketed {
    len: usize,
    leaf_level: u64,
}

impl Layout for Bucketed {}

impl Shape for Bucketed {
    // Part of the stored format.
    const LEAF_LEN: usize = 63;

    #[inline]
    fn new(len: usize) -> Self {
        let leaf_depth = usize::BITS - (len / (Self::LEAF_LEN + 1)).leading_zeros();
        Self { len, leaf_level: Node::ROOT.level() >> leaf_depth }
    }

    #[inline]
    fn is_leaf(&self, node: Node) -> bool {
        node.centre() & self.leaf_level != 0
    }

    #[inline]
    fn fence(&self, boundary: u64) -> usize {
        (u128::from(boundary) * u128::from(self.len as u64 + 1) / u128::from(WHOLE)) as usize
    }

    #[inline]
    fn median(&self, node: Node) -> usize {
        self.median_rank(node)
    }

    #[inline]
    fn first_run(&self, node: Node) -> Range<usize> {
        self.ranks(node)
    }

    #[inline]
    fn next_run(&self, _: Range<usize>) -> Range<usize> {
        0..0
    }

    fn arrange<T>(&self, _: &mut [T]) {}
}
