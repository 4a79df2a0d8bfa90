//! The tree and its updates.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;

use crate::arena::{Arena, NodeId, Step};
use crate::leaf::{FEWEST_ENTRIES, FULL, Sums, position};
use crate::weight::SumLimits;
use crate::{Overflow, Weight};

/// An ordered map from keys to weights that knows the least and greatest prefix sum in any key range.
///
/// Its entries lie in sorted runs of 8 to 31, and each run takes two nodes, each with a key, four weights
/// and twelve bytes. Two trees are equal when their entries are.
#[derive(Clone)]
pub struct PrefixTree<K, W> {
    pub(crate) nodes: Arena<K, W>,
    pub(crate) root: Option<NodeId>,
    len: usize,
    limits: SumLimits<W>,
    /// Scratch for updates: the way from the root down to a leaf.
    path: Vec<Step>,
    /// The leaf that `path` leads to, if it is the first or the last, and until the tree changes shape.
    end_leaf: Option<NodeId>,
}

impl<K, W: Weight> PrefixTree<K, W> {
    /// An empty tree. It does not allocate.
    pub const fn new() -> Self {
        Self {
            nodes: Arena::new(),
            root: None,
            len: 0,
            limits: SumLimits::EMPTY,
            path: Vec::new(),
            end_leaf: None,
        }
    }

    /// An empty tree with room for `keys` distinct keys.
    ///
    /// # Panics
    ///
    /// If that room is more than `isize::MAX` bytes.
    pub fn with_capacity(keys: usize) -> Self {
        Self { nodes: Arena::with_capacity(keys), ..Self::new() }
    }

    /// A number of distinct keys that fit before the storage grows. O(1).
    pub fn capacity(&self) -> usize {
        self.nodes.key_capacity().max(self.len)
    }

    /// The number of distinct keys. O(1).
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no keys. O(1).
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// The sum of all weights, zero if there are none. O(1).
    pub fn total(&self) -> W {
        self.root.map_or(W::ZERO, |root| self.nodes[root].sums.total)
    }

    /// Removes every entry and keeps the memory. O(1), plus dropping the keys.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.root = None;
        self.len = 0;
        self.end_leaf = None;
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
    /// If the tree needs more than 2³¹ leaves, which takes 2³⁴ keys or more.
    pub fn insert(&mut self, key: K, weight: W) -> Result<(), Overflow> {
        let Some(root) = self.root else {
            self.limits = SumLimits::EMPTY.with(weight)?;
            let leaf = self.nodes.add_leaf(key.clone());
            self.nodes.entries_mut(leaf).push((key, weight));
            self.nodes.resum(leaf);
            self.root = Some(leaf);
            self.len = 1;
            return Ok(());
        };
        let leaf = self.trace(root, &key);
        let entries = self.nodes.entries_mut(leaf);
        match position(entries, &key) {
            Ok(at) => {
                let old = entries[at].1;
                let new = old.checked_add(weight).ok_or(Overflow)?;
                self.limits = self.limits.without(old).with(new)?;
                entries[at].1 = new;
            }
            Err(at) => {
                self.limits = self.limits.with(weight)?;
                entries.insert(at, (key, weight));
                self.len += 1;
                if (at == 0 || at + 1 == entries.len()) && entries.len() < FULL {
                    // An entry at either end joins the leaf's sums as a subtree would, with no scan.
                    let (old, new) = (self.nodes[leaf].sums, Sums::single(weight));
                    self.nodes[leaf].sums = if at == 0 { new.then(old) } else { old.then(new) };
                    self.nodes.resum_path(&self.path, leaf);
                    return Ok(());
                }
            }
        }
        self.repair(leaf);
        Ok(())
    }

    /// Removes the entry at `key` and returns its whole weight, or `None` if there is none.
    /// O(log n) amortised.
    ///
    /// Later insertions reuse its memory. A copy of the key may live on in a node until that is reused, or
    /// until the tree is cleared.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<W>
    where
        K: Borrow<Q>,
    {
        let leaf = self.trace(self.root?, key);
        let entries = self.nodes.entries_mut(leaf);
        let (_, weight) = entries.remove(position(entries, key).ok()?);
        let is_thin = entries.len() < FEWEST_ENTRIES;
        self.limits = self.limits.without(weight);
        self.len -= 1;
        if self.len == 0 {
            self.clear();
        } else if is_thin && let Some(parent) = self.path.pop() {
            self.dissolve(leaf, parent);
        } else {
            self.repair(leaf);
        }
        Some(weight)
    }

    /// Finds the leaf in which `key` belongs, and records the path to it.
    #[inline]
    fn trace<Q: Ord + ?Sized>(&mut self, root: NodeId, key: &Q) -> NodeId
    where
        K: Borrow<Q>,
    {
        if let Some(leaf) = self.end_leaf
            && self.lies_towards_end(leaf, key)
        {
            return leaf;
        }
        self.path.clear();
        let mut id = root;
        let mut right_turns = 0;
        while !self.nodes[id].is_leaf() {
            let node = &self.nodes[id];
            let went_right = node.key.borrow() <= key;
            self.path.push(Step { branch: id, sibling: node.children[usize::from(!went_right)], went_right });
            id = node.children[usize::from(went_right)];
            right_turns += usize::from(went_right);
        }
        self.end_leaf = (right_turns == 0 || right_turns == self.path.len()).then_some(id);
        id
    }

    /// Whether `key` lies on the outer side of the first key of the end `leaf`, and so belongs in it. Keys that
    /// arrive in order then need no search.
    #[inline]
    fn lies_towards_end<Q: Ord + ?Sized>(&self, leaf: NodeId, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        let goes_right = self.nodes.entries(&self.nodes[leaf])[0].0.borrow() < key;
        self.path.first().is_none_or(|step| step.went_right == goes_right)
    }

    /// Restores the tree after a change to the entries of the leaf at the end of the recorded path.
    #[inline]
    fn repair(&mut self, leaf: NodeId) {
        if self.nodes.entries_mut(leaf).len() < FULL {
            self.nodes.resum(leaf);
            self.nodes.resum_path(&self.path, leaf);
        } else {
            let halves = self.nodes.split(leaf);
            self.retrace(halves);
        }
    }

    /// Takes a thin leaf and its parent out of the tree, and hands its entries to the leaf beside it.
    #[cold]
    fn dissolve(&mut self, leaf: NodeId, parent: Step) {
        self.nodes.release(parent.branch);
        let root = self.retrace(parent.sibling);
        // No branch separates the thin leaf's keys, so one search finds the place for all of them.
        let key = self.nodes.entries_mut(leaf)[0].0.clone();
        let heir = self.trace::<K>(root, &key);
        let at = if parent.went_right { self.nodes.entries_mut(heir).len() } else { 0 };
        self.nodes.move_entries(leaf, 0, heir, at);
        self.nodes.release(leaf);
        self.repair(heir);
    }

    /// Hangs `subtree` at the end of the recorded path, restores fields and balance, and returns the root.
    fn retrace(&mut self, mut subtree: NodeId) -> NodeId {
        for step in self.path.iter().rev() {
            let children = if step.went_right { [step.sibling, subtree] } else { [subtree, step.sibling] };
            subtree = self.nodes.join(step.branch, children);
        }
        self.end_leaf = None;
        *self.root.insert(subtree)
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
