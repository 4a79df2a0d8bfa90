//! The tree and its updates.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;

use crate::arena::{Arena, Node, NodeId};
use crate::weight::SumLimits;
use crate::{Overflow, Weight};

/// An ordered map from keys to weights that knows the least and greatest prefix sum in any key range.
///
/// It takes two nodes a key, each with a key, four weights and twelve bytes. Two trees are equal when
/// their entries are.
#[derive(Clone)]
pub struct PrefixTree<K, W> {
    pub(crate) nodes: Arena<K, W>,
    pub(crate) root: Option<NodeId>,
    limits: SumLimits<W>,
    /// Scratch for updates: each branch from the root down, and whether the search went right there.
    path: Vec<(NodeId, bool)>,
}

impl<K, W: Weight> PrefixTree<K, W> {
    /// An empty tree. It does not allocate.
    pub const fn new() -> Self {
        Self { nodes: Arena::new(), root: None, limits: SumLimits::EMPTY, path: Vec::new() }
    }

    /// An empty tree with room for `keys` distinct keys.
    ///
    /// # Panics
    ///
    /// If that room is more than `isize::MAX` bytes.
    pub fn with_capacity(keys: usize) -> Self {
        Self { nodes: Arena::with_capacity(keys), ..Self::new() }
    }

    /// How many distinct keys fit before the node storage grows. O(1).
    pub fn capacity(&self) -> usize {
        self.nodes.leaf_capacity()
    }

    /// The number of distinct keys. O(1).
    pub fn len(&self) -> usize {
        self.root.map_or(0, |root| self.nodes[root].leaves as usize)
    }

    /// Whether there are no keys. O(1).
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// The sum of all weights, zero if there are none. O(1).
    pub fn total(&self) -> W {
        self.root.map_or(W::ZERO, |root| self.nodes[root].total)
    }

    /// Removes every entry and keeps the memory. O(1), plus dropping the keys.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.root = None;
        self.limits = SumLimits::EMPTY;
    }
}

impl<K: Ord + Clone, W: Weight> PrefixTree<K, W> {
    /// A tree of these entries, as if inserted one by one. O(n log n).
    ///
    /// # Errors
    ///
    /// [`Overflow`], as for [`insert`](Self::insert).
    pub fn from_entries(entries: impl IntoIterator<Item = (K, W)>) -> Result<Self, Overflow> {
        let mut tree = Self::new();
        entries.into_iter().try_for_each(|(key, weight)| tree.insert(key, weight))?;
        Ok(tree)
    }

    /// Adds `weight` at `key`. O(log n) amortised.
    ///
    /// If the key is present, the weight is added to its entry; so inserting the opposite weight takes
    /// one insertion back. An entry stays until it is removed, even at weight zero.
    ///
    /// # Errors
    ///
    /// [`Overflow`] if the weight is not finite, or if the sum of the positive entries, or of the
    /// negative ones, would not fit `W`. The tree is then unchanged.
    ///
    /// # Panics
    ///
    /// If the tree already holds 2³¹ keys.
    pub fn insert(&mut self, key: K, weight: W) -> Result<(), Overflow> {
        let Some(neighbour) = self.trace(&key) else {
            self.limits = SumLimits::EMPTY.with(weight)?;
            self.root = Some(self.nodes.add(Node::leaf(key, weight)));
            return Ok(());
        };
        let subtree = match key.cmp(&self.nodes[neighbour].key) {
            Ordering::Equal => {
                let old = self.nodes[neighbour].total;
                let new = old.checked_add(weight).ok_or(Overflow)?;
                self.limits = self.limits.without(old).with(new)?;
                self.nodes[neighbour].set_weight(new);
                neighbour
            }
            order => {
                self.limits = self.limits.with(weight)?;
                let leaf = self.nodes.add(Node::leaf(key, weight));
                let children = if order.is_lt() { [leaf, neighbour] } else { [neighbour, leaf] };
                // The right leaf's key separates the two; joining sets the other fields.
                let branch = self.nodes.add(self.nodes[children[1]].clone());
                self.nodes.join(branch, children)
            }
        };
        self.retrace(subtree);
        Ok(())
    }

    /// Removes the entry at `key` and returns its whole weight, or `None` if there is none.
    /// O(log n) amortised.
    ///
    /// Later insertions reuse its nodes. The key itself may not be dropped until then, or until the
    /// tree is cleared.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<W>
    where
        K: Borrow<Q>,
    {
        let leaf = self.trace(key).filter(|&leaf| self.nodes[leaf].key.borrow() == key)?;
        let weight = self.nodes[leaf].total;
        match self.path.pop() {
            Some((parent, went_right)) => {
                self.limits = self.limits.without(weight);
                self.nodes.release(leaf);
                self.nodes.release(parent);
                self.retrace(self.nodes[parent].children[usize::from(!went_right)]);
            }
            None => self.clear(),
        }
        Some(weight)
    }

    /// Finds the leaf at or beside which `key` belongs, and records the path to it.
    fn trace<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<NodeId>
    where
        K: Borrow<Q>,
    {
        self.path.clear();
        let mut id = self.root?;
        while !self.nodes[id].is_leaf() {
            let node = &self.nodes[id];
            let go_right = node.key.borrow() <= key;
            self.path.push((id, go_right));
            id = node.children[usize::from(go_right)];
        }
        Some(id)
    }

    /// Hangs `subtree` at the end of the recorded path, and restores fields and balance up to the root.
    fn retrace(&mut self, mut subtree: NodeId) {
        for &(branch, went_right) in self.path.iter().rev() {
            let sibling = self.nodes[branch].children[usize::from(!went_right)];
            // Keys in random order would defeat the branch predictor here.
            let children =
                core::hint::select_unpredictable(went_right, [sibling, subtree], [subtree, sibling]);
            subtree = self.nodes.join(branch, children);
        }
        self.root = Some(subtree);
    }
}

impl<K, W: Weight> Default for PrefixTree<K, W> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, W: Weight + fmt::Debug> fmt::Debug for PrefixTree<K, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: PartialEq, W: Weight> PartialEq for PrefixTree<K, W> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, W: Weight + Eq> Eq for PrefixTree<K, W> {}
