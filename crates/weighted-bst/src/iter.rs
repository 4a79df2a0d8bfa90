//! Iteration in key order.

use core::borrow::Borrow;
use core::iter::FusedIterator;
use core::ops::Bound::Unbounded;
use core::ops::RangeBounds;
use core::{fmt, slice};

use crate::arena::{Arena, NodeId};
use crate::{PrefixTree, Weight};

/// A child holds at most 3/4 of its parent's leaves, and (4/3)^75 > 2^31.
const MAX_DEPTH: usize = 76;

/// The entries from some key to the end of the tree.
struct Cursor<'a, K, W> {
    nodes: &'a Arena<K, W>,
    /// The subtrees still to visit, the nearest last.
    pending: [NodeId; MAX_DEPTH],
    depth: usize,
    /// What is left of the current leaf.
    entries: slice::Iter<'a, (K, W)>,
}

/// The keys of a [`PrefixTree`] in ascending order, each with its weight.
pub struct Iter<'a, K, W> {
    cursor: Cursor<'a, K, W>,
    remaining: usize,
}

/// The keys in a range in ascending order, each with its weight, from [`PrefixTree::range`].
pub struct Range<'a, K, W> {
    cursor: Cursor<'a, K, W>,
    /// The tree's first key beyond the range, if it has one.
    beyond: Option<&'a K>,
}

impl<K, W: Weight> PrefixTree<K, W> {
    /// The keys in ascending order, each with its weight. O(n) in all, without allocating.
    pub fn iter(&self) -> Iter<'_, K, W> {
        Iter { cursor: self.skip_keys(|_| false), remaining: self.len() }
    }

    /// The keys in `range` in ascending order, each with its weight. O(log n + k) for k of them, without
    /// allocating. A reversed range has none.
    ///
    /// ```
    /// let ledger = weighted_bst::PrefixTree::from_entries([(1, 500), (5, -400), (9, 700), (12, -800)])?;
    /// assert!(ledger.range(2..12).eq([(&5, -400), (&9, 700)]));
    /// # Ok::<(), weighted_bst::Overflow>(())
    /// ```
    pub fn range<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Range<'_, K, W>
    where
        K: Borrow<Q>,
    {
        let cursor = self.skip_keys(|key| !(range.start_bound(), Unbounded).contains(key.borrow()));
        let beyond = self.skip_keys(|key| (Unbounded, range.end_bound()).contains(key.borrow())).next();
        Range { cursor, beyond: beyond.map(|(key, _)| key) }
    }

    /// `is_skipped` must hold for all keys up to some point, and for no later one.
    fn skip_keys(&self, is_skipped: impl Fn(&K) -> bool) -> Cursor<'_, K, W> {
        let mut cursor = Cursor { nodes: &self.nodes, pending: [0; MAX_DEPTH], depth: 0, entries: [].iter() };
        if let Some(root) = self.root {
            cursor.descend(root, is_skipped);
        }
        cursor
    }
}

impl<'a, K, W: Weight> IntoIterator for &'a PrefixTree<K, W> {
    type Item = (&'a K, W);
    type IntoIter = Iter<'a, K, W>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, W: Copy> Cursor<'a, K, W> {
    fn descend(&mut self, subtree: NodeId, is_skipped: impl Fn(&K) -> bool) {
        let mut node = &self.nodes[subtree];
        while !node.is_leaf() {
            let go_right = is_skipped(&node.key);
            if !go_right {
                self.pending[self.depth] = node.children[1];
                self.depth += 1;
            }
            node = &self.nodes[node.children[usize::from(go_right)]];
        }
        let entries = self.nodes.entries(node);
        self.entries = entries[entries.partition_point(|entry| is_skipped(&entry.0))..].iter();
    }

    #[inline]
    fn next(&mut self) -> Option<(&'a K, W)> {
        if self.entries.len() == 0 {
            self.depth = self.depth.checked_sub(1)?;
            self.descend(self.pending[self.depth], |_| false);
        }
        self.entries.next().map(|(key, weight)| (key, *weight))
    }
}

impl<'a, K, W: Weight> Iterator for Iter<'a, K, W> {
    type Item = (&'a K, W);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.next().inspect(|_| self.remaining -= 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<'a, K: Ord, W: Weight> Iterator for Range<'a, K, W> {
    type Item = (&'a K, W);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.next().filter(|&(key, _)| self.beyond.is_none_or(|beyond| key < beyond))
    }
}

impl<K, W: Weight> ExactSizeIterator for Iter<'_, K, W> {}

impl<K, W: Weight> FusedIterator for Iter<'_, K, W> {}

impl<K: Ord, W: Weight> FusedIterator for Range<'_, K, W> {}

// Derived impls would ask for `K: Clone`.
impl<K, W> Clone for Cursor<'_, K, W> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<K, W> Clone for Iter<'_, K, W> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), ..*self }
    }
}

impl<K, W> Clone for Range<'_, K, W> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), ..*self }
    }
}

impl<K: fmt::Debug, W: Weight + fmt::Debug> fmt::Debug for Iter<'_, K, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<K: fmt::Debug + Ord, W: Weight + fmt::Debug> fmt::Debug for Range<'_, K, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
