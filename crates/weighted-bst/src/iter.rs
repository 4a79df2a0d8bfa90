//! Iteration in key order.

use core::iter::FusedIterator;
use core::{fmt, slice};

use crate::arena::{Arena, NodeId};
use crate::{PrefixTree, Weight};

/// A child holds at most 3/4 of its parent's leaves, and (4/3)^75 > 2^31.
const MAX_DEPTH: usize = 76;

/// The keys of a [`PrefixTree`] in ascending order, each with its weight.
pub struct Iter<'a, K, W> {
    nodes: &'a Arena<K, W>,
    /// The subtrees still to visit, the nearest last.
    pending: [NodeId; MAX_DEPTH],
    depth: usize,
    /// What is left of the current leaf.
    entries: slice::Iter<'a, (K, W)>,
    remaining: usize,
}

impl<K, W: Weight> PrefixTree<K, W> {
    /// The keys in ascending order, each with its weight. O(n) in all, without allocating.
    pub fn iter(&self) -> Iter<'_, K, W> {
        let mut pending = [0; MAX_DEPTH];
        pending[0] = self.root.unwrap_or_default();
        let depth = usize::from(self.root.is_some());
        Iter { nodes: &self.nodes, pending, depth, entries: [].iter(), remaining: self.len() }
    }
}

impl<'a, K, W: Weight> IntoIterator for &'a PrefixTree<K, W> {
    type Item = (&'a K, W);
    type IntoIter = Iter<'a, K, W>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, W> Iter<'_, K, W> {
    fn enter_next_leaf(&mut self) -> Option<()> {
        self.depth = self.depth.checked_sub(1)?;
        let mut node = &self.nodes[self.pending[self.depth]];
        while !node.is_leaf() {
            self.pending[self.depth] = node.children[1];
            self.depth += 1;
            node = &self.nodes[node.children[0]];
        }
        self.entries = self.nodes.entries(node).iter();
        Some(())
    }
}

impl<'a, K, W: Weight> Iterator for Iter<'a, K, W> {
    type Item = (&'a K, W);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.entries.len() == 0 {
            self.enter_next_leaf()?;
        }
        self.remaining -= 1;
        self.entries.next().map(|(key, weight)| (key, *weight))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<K, W: Weight> ExactSizeIterator for Iter<'_, K, W> {}

impl<K, W: Weight> FusedIterator for Iter<'_, K, W> {}

impl<K, W> Clone for Iter<'_, K, W> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<K: fmt::Debug, W: Weight + fmt::Debug> fmt::Debug for Iter<'_, K, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
