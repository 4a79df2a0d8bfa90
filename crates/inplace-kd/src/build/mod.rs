//! Putting a slice in tree order.

#[cfg(feature = "rayon")]
mod parallel;
mod select;

use core::cmp::Ordering;

use select::select;

use crate::axes::Axes;
use crate::node::Node;
use crate::point::{is_less, reject_nan};
use crate::{Error, Layout, Point, Tree};

impl<'a, T, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// Reorders `points` into a tree, in O(n log n) time at worst. An empty slice gives an empty tree.
    ///
    /// # Errors
    ///
    /// [`Error::Nan`] if a coordinate is NaN. No point has moved then.
    pub fn build(points: &'a mut [T]) -> Result<Self, Error>
    where
        T: Point<D>,
    {
        reject_nan(points)?;
        Ok(Self::build_with(points, is_less))
    }

    /// Reorders `items` into a tree under an order of your own, with O(n log n) comparisons at worst.
    ///
    /// `compare(a, b, axis)` must be a total order on each axis below `D`; ties are fine. Query the
    /// tree with a [`Region`](crate::Region) that follows the same order, as the example there does.
    /// If `compare` is inconsistent the order is unspecified, and even if it panics no item is lost.
    pub fn build_by(items: &'a mut [T], mut compare: impl FnMut(&T, &T, usize) -> Ordering) -> Self {
        Self::build_with(items, |a, b, axis| compare(a, b, axis).is_lt())
    }

    fn build_with(items: &'a mut [T], mut is_less: impl FnMut(&T, &T, usize) -> bool) -> Self {
        let layout = L::new(items.len());
        let axes = Axes::suiting(items, &mut is_less);
        split_subtree(layout, &axes, Node::ROOT, items, &mut is_less);
        layout.arrange(items);
        Self { axes, ..Self::open_trusted(items) }
    }
}

/// Puts the items of the subtree at `top` in in-order. Preorder keeps small subtrees in the cache.
fn split_subtree<T, const D: usize>(
    layout: impl Layout,
    axes: &Axes<D>,
    top: Node,
    items: &mut [T],
    is_less: &mut impl FnMut(&T, &T, usize) -> bool,
) {
    let offset = layout.ranks(top).start;
    let mut next = Some(top);
    while let Some(node) = next.filter(|node| node.centre() < top.end()) {
        next = if layout.is_leaf(node) {
            node.skip()
        } else {
            let ranks = layout.ranks(node);
            split_node(layout, axes, node, &mut items[ranks.start - offset..ranks.end - offset], is_less);
            Some(node.lower())
        };
    }
}

/// Partitions an inner node's items about their median, and returns its place among them.
fn split_node<T, const D: usize>(
    layout: impl Layout,
    axes: &Axes<D>,
    node: Node,
    items: &mut [T],
    is_less: &mut impl FnMut(&T, &T, usize) -> bool,
) -> usize {
    let median = layout.median_rank(node) - layout.ranks(node).start;
    select_on_axis::<T, D>(items, median, axes.of(node), is_less);
    median
}

/// A constant axis makes reading a coordinate one load, whatever the item's type. The `const` tests
/// keep unused copies from being compiled.
fn select_on_axis<T, const D: usize>(
    items: &mut [T],
    target: usize,
    axis: usize,
    is_less: &mut impl FnMut(&T, &T, usize) -> bool,
) {
    if const { D > 3 } {
        select(items, target, &mut |a, b| is_less(a, b, axis));
    } else if const { D > 2 } && axis == 2 {
        select(items, target, &mut |a, b| is_less(a, b, 2));
    } else if const { D > 1 } && axis == 1 {
        select(items, target, &mut |a, b| is_less(a, b, 1));
    } else {
        select(items, target, &mut |a, b| is_less(a, b, 0));
    }
}
