//! Sums and extreme prefixes over key ranges.

use core::borrow::Borrow;
use core::ops::Bound::{self, Excluded, Included, Unbounded};
use core::ops::RangeBounds;

use crate::arena::Node;
use crate::leaf::{Sums, position, total};
use crate::{PrefixTree, Weight};

/// A prefix of a [`PrefixTree`]: where it ends and what it sums to.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Prefix<'a, K, W> {
    /// The greatest key in the prefix.
    pub key: &'a K,
    /// The sum of the weights at that key and at every smaller key of the tree.
    pub sum: W,
}

impl<K, W: Copy> Clone for Prefix<'_, K, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, W: Copy> Copy for Prefix<'_, K, W> {}

/// Consecutive entries, one at least: all that lie below a node, or some of a leaf's.
enum Part<'a, K, W> {
    Subtree(&'a Node<K, W>),
    Entries(&'a [(K, W)]),
}

impl<K, W: Weight> Part<'_, K, W> {
    fn sums(&self) -> Sums<W> {
        match self {
            Self::Subtree(node) => node.sums,
            Self::Entries(entries) => Sums::of(entries),
        }
    }
}

impl<K, W: Weight> PrefixTree<K, W> {
    /// The weight at `key`, or `None` if it is absent. O(log n).
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<W>
    where
        K: Borrow<Q>,
    {
        let (entries, _) = self.search(key)?;
        position(entries, key).ok().map(|at| entries[at].1)
    }

    /// The sum of the weights at keys up to and including `key`, which need not be present.
    /// Zero if there are none. O(log n).
    pub fn prefix_sum<Q: Ord + ?Sized>(&self, key: &Q) -> W
    where
        K: Borrow<Q>,
    {
        self.search(key).map_or(W::ZERO, |(entries, before)| {
            before + total(&entries[..entries.partition_point(|entry| entry.0.borrow() <= key)])
        })
    }

    /// The sum of the weights at keys in `range`. Zero if there are none, as in a reversed range.
    /// O(log n).
    pub fn range_sum<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> W
    where
        K: Borrow<Q>,
    {
        let mut sum = W::ZERO;
        self.cover(range, |part, _| sum = sum + part.sums().total);
        sum
    }

    /// The least prefix that ends at a key in `range`; of several, the one with the smallest key.
    /// O(log n).
    ///
    /// Its sum counts from the tree's first key, not from the start of the range. Only keys that are
    /// present end a prefix, so the empty prefix is no candidate, and a range without keys (or a
    /// reversed one) gives `None`.
    pub fn min_prefix<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Option<Prefix<'_, K, W>>
    where
        K: Borrow<Q>,
    {
        self.extreme_prefix(range, |sums| sums.min, |a, b| a < b)
    }

    /// The greatest prefix that ends at a key in `range`; of several, the one with the smallest key.
    /// O(log n). Sums and empty ranges are as for [`min_prefix`](Self::min_prefix).
    pub fn max_prefix<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Option<Prefix<'_, K, W>>
    where
        K: Borrow<Q>,
    {
        self.extreme_prefix(range, |sums| sums.max, |a, b| a > b)
    }

    /// The entries of the leaf in which `key` belongs, and the sum of the weights before that leaf.
    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&[(K, W)], W)>
    where
        K: Borrow<Q>,
    {
        let (mut node, mut before) = (&self.nodes[self.root?], W::ZERO);
        while !node.is_leaf() {
            let go_right = node.key.borrow() <= key;
            before = before + core::hint::select_unpredictable(go_right, node.excess, W::ZERO);
            node = &self.nodes[node.children[usize::from(go_right)]];
        }
        Some((self.nodes.entries(node), before))
    }

    fn extreme_prefix<Q: Ord + ?Sized>(
        &self,
        range: impl RangeBounds<Q>,
        extreme: impl Fn(Sums<W>) -> W,
        beats: impl Fn(W, W) -> bool,
    ) -> Option<Prefix<'_, K, W>>
    where
        K: Borrow<Q>,
    {
        let mut best = None;
        self.cover(range, |part, before| {
            let sum = before + extreme(part.sums());
            if best.as_ref().is_none_or(|&(_, best_sum)| beats(sum, best_sum)) {
                best = Some((part, sum));
            }
        });
        let (part, sum) = best?;
        let entries = match part {
            Part::Entries(entries) => entries,
            Part::Subtree(mut node) => {
                while !node.is_leaf() {
                    // A branch's extreme differs from its left child's only if the right child beat it.
                    let go_right = beats(extreme(node.sums), extreme(self.nodes[node.children[0]].sums));
                    node = &self.nodes[node.children[usize::from(go_right)]];
                }
                self.nodes.entries(node)
            }
        };
        let prefixes = entries.iter().scan(W::ZERO, |running, (key, weight)| {
            *running = *running + *weight;
            Some((key, *running))
        });
        let (key, _) = prefixes.reduce(|best, next| if beats(next.1, best.1) { next } else { best })?;
        Some(Prefix { key, sum })
    }

    /// Visits, from left to right, O(log n) parts that hold exactly the keys in `range`, each with
    /// the sum of the weights before it.
    fn cover<'a, Q: Ord + ?Sized>(
        &'a self,
        range: impl RangeBounds<Q>,
        mut visit: impl FnMut(Part<'a, K, W>, W),
    ) where
        K: Borrow<Q>,
    {
        if let Some(root) = self.root {
            self.cover_below(
                &self.nodes[root],
                W::ZERO,
                (range.start_bound(), range.end_bound()),
                &mut visit,
            );
        }
    }

    fn cover_below<'a, Q: Ord + ?Sized>(
        &'a self,
        mut node: &'a Node<K, W>,
        mut before: W,
        (mut start, end): (Bound<&Q>, Bound<&Q>),
        visit: &mut impl FnMut(Part<'a, K, W>, W),
    ) where
        K: Borrow<Q>,
    {
        while !node.is_leaf() && (start, end) != (Unbounded, Unbounded) {
            let [left, right] = node.children;
            let split = node.key.borrow();
            if !(Unbounded, end).contains(split) {
                node = &self.nodes[left];
                continue;
            }
            if !matches!(start, Included(key) | Excluded(key) if split <= key) {
                // The range straddles the split, so each half has one end of it left to check.
                self.cover_below(&self.nodes[left], before, (start, Unbounded), visit);
                start = Unbounded;
            }
            (node, before) = (&self.nodes[right], before + node.excess);
        }
        if (start, end) == (Unbounded, Unbounded) {
            return visit(Part::Subtree(node), before);
        }
        let entries = self.nodes.entries(node);
        let first = entries.partition_point(|entry| !(start, Unbounded).contains(entry.0.borrow()));
        let past = entries.partition_point(|entry| (Unbounded, end).contains(entry.0.borrow()));
        if first < past {
            visit(Part::Entries(&entries[first..past]), before + total(&entries[..first]));
        }
    }
}
