//! The nodes, their storage, and the partial rebuilding that keeps them balanced.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::{Index, IndexMut};

use crate::Weight;
use crate::leaf::{FEWEST_ENTRIES, ROOM, Sums};

pub(crate) type NodeId = u32;

/// Neither half of a branch holds less than one part in this many of its leaves.
///
/// A rebuilt subtree of s leaves is even, so it takes Ω(s) updates to tip it again. Each update thus
/// pays O(1) on each level towards the O(s) of rebuilding.
pub(crate) const BALANCE: u64 = 4;

/// A leaf or a branch. They share one layout so that a branch reads its children without asking which.
///
/// Sums count from the subtree's own first leaf: nothing here changes with a weight outside it.
#[derive(Clone)]
pub(crate) struct Node<K, W> {
    /// Above every key on the left, and at most every key on the right. Unused in a leaf.
    pub(crate) key: K,
    /// Left, then right. In a leaf, the first is the index of its run of entries.
    pub(crate) children: [NodeId; 2],
    pub(crate) leaves: u32,
    /// EXCESS: what every prefix in the right child still has to be raised by.
    pub(crate) excess: W,
    pub(crate) sums: Sums<W>,
}

impl<K, W> Node<K, W> {
    pub(crate) fn is_leaf(&self) -> bool {
        self.leaves == 1
    }
}

/// One branch on the way from the root to a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) branch: NodeId,
    /// The child that the way does not take.
    pub(crate) sibling: NodeId,
    pub(crate) went_right: bool,
}

#[derive(Clone)]
pub(crate) struct Arena<K, W> {
    nodes: Vec<Node<K, W>>,
    vacant: Vec<NodeId>,
    /// The entries of each leaf, by ascending key. A run that no leaf owns is empty and keeps its memory.
    runs: Vec<Vec<(K, W)>>,
    /// The runs from this one on have had no owner since the last clearing.
    first_fresh_run: usize,
    vacant_runs: Vec<u32>,
    /// Scratch for rebuilding: a subtree from left to right, so leaves and branches alternate.
    in_order: Vec<NodeId>,
}

impl<K, W> Arena<K, W> {
    pub(crate) const fn new() -> Self {
        Self {
            nodes: Vec::new(),
            vacant: Vec::new(),
            runs: Vec::new(),
            first_fresh_run: 0,
            vacant_runs: Vec::new(),
            in_order: Vec::new(),
        }
    }

    pub(crate) fn with_capacity(keys: usize) -> Self {
        let leaves = keys.div_ceil(FEWEST_ENTRIES);
        Self {
            nodes: Vec::with_capacity(2 * leaves),
            runs: (0..leaves).map(|_| Vec::with_capacity(ROOM)).collect(),
            in_order: Vec::with_capacity(2 * leaves),
            ..Self::new()
        }
    }

    /// How many keys fit however thinly they fill the leaves.
    pub(crate) fn key_capacity(&self) -> usize {
        self.runs.len() * FEWEST_ENTRIES
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.vacant.clear();
        self.runs[..self.first_fresh_run].iter_mut().for_each(Vec::clear);
        self.first_fresh_run = 0;
        self.vacant_runs.clear();
    }

    #[inline]
    pub(crate) fn entries(&self, leaf: &Node<K, W>) -> &[(K, W)] {
        &self.runs[leaf.children[0] as usize]
    }

    /// After a change to these, the leaf needs [`resum`](Self::resum).
    #[inline]
    pub(crate) fn entries_mut(&mut self, leaf: NodeId) -> &mut Vec<(K, W)> {
        let run = self[leaf].children[0];
        &mut self.runs[run as usize]
    }

    /// Frees a branch, or a leaf that has been emptied.
    pub(crate) fn release(&mut self, id: NodeId) {
        if self[id].is_leaf() {
            self.vacant_runs.push(self[id].children[0]);
        }
        self.vacant.push(id);
    }

    /// Moves the entries of `from`, starting at its position `start`, to the position `at` of `to`.
    pub(crate) fn move_entries(&mut self, from: NodeId, start: usize, to: NodeId, at: usize) {
        let mut source = core::mem::take(self.entries_mut(from));
        self.entries_mut(to).splice(at..at, source.drain(start..));
        *self.entries_mut(from) = source;
    }

    fn add(&mut self, node: Node<K, W>) -> NodeId {
        if let Some(id) = self.vacant.pop() {
            self[id] = node;
            return id;
        }
        let id = NodeId::try_from(self.nodes.len()).expect("a tree holds at most 2^31 leaves");
        self.nodes.push(node);
        id
    }

    fn take_run(&mut self) -> u32 {
        self.vacant_runs.pop().unwrap_or_else(|| {
            if self.first_fresh_run == self.runs.len() {
                self.runs.push(Vec::with_capacity(ROOM));
            }
            self.first_fresh_run += 1;
            // There are fewer runs than nodes, whose number `add` checks.
            (self.first_fresh_run - 1) as u32
        })
    }
}

impl<K: Clone, W: Weight> Arena<K, W> {
    /// A leaf without entries. `any_key` only fills the field that branches use.
    pub(crate) fn add_leaf(&mut self, any_key: K) -> NodeId {
        let children = [self.take_run(), 0];
        let sums = Sums::single(W::ZERO);
        self.add(Node { key: any_key, children, leaves: 1, excess: W::ZERO, sums })
    }

    /// Halves a leaf, and returns the new branch above the halves.
    pub(crate) fn split(&mut self, leaf: NodeId) -> NodeId {
        let entries = self.entries(&self[leaf]);
        let middle = entries.len() / 2;
        let upper = self.add_leaf(entries[middle].0.clone());
        self.move_entries(leaf, middle, upper, 0);
        self.resum(leaf);
        self.resum(upper);
        // The upper half's first key separates the two; joining sets the other fields.
        let branch = self.add(self[upper].clone());
        self.join(branch, [leaf, upper])
    }
}

impl<K, W: Weight> Arena<K, W> {
    /// Recomputes the sums of a leaf, which must have an entry.
    #[inline]
    pub(crate) fn resum(&mut self, leaf: NodeId) {
        self[leaf].sums = Sums::of(self.entries(&self[leaf]));
    }

    /// Recomputes the sums along `path`, whose shape is unchanged, from those of the `leaf` at its end.
    #[inline]
    pub(crate) fn resum_path(&mut self, path: &[Step], leaf: NodeId) {
        let mut sums = self[leaf].sums;
        for step in path.iter().rev() {
            let beside = self[step.sibling].sums;
            // Keys in random order would defeat the branch predictor here.
            let pick = |if_right: W, if_left: W| select_unpredictable(step.went_right, if_right, if_left);
            let side = |if_right: Sums<W>, if_left: Sums<W>| Sums {
                total: pick(if_right.total, if_left.total),
                min: pick(if_right.min, if_left.min),
                max: pick(if_right.max, if_left.max),
            };
            let left = side(beside, sums);
            sums = left.then(side(sums, beside));
            let branch = &mut self[step.branch];
            branch.excess = left.total;
            branch.sums = sums;
        }
    }

    /// Makes `branch` the parent of `children`, rebuilds it if they are too uneven, and returns the
    /// node that then stands in its place.
    #[inline]
    pub(crate) fn join(&mut self, branch: NodeId, children: [NodeId; 2]) -> NodeId {
        let lighter = self[children[0]].leaves.min(self[children[1]].leaves);
        self.adopt(branch, children);
        if u64::from(lighter) * BALANCE < u64::from(self[branch].leaves) {
            self.rebuild(branch)
        } else {
            branch
        }
    }

    #[inline(always)]
    fn adopt(&mut self, branch: NodeId, children: [NodeId; 2]) {
        let [left, right] = children.map(|child| &self[child]);
        let leaves = left.leaves + right.leaves;
        let excess = left.sums.total;
        let sums = left.sums.then(right.sums);
        let node = &mut self[branch];
        node.children = children;
        node.leaves = leaves;
        node.excess = excess;
        node.sums = sums;
    }

    /// Each branch stays between the same two leaves, so its key stays valid and no key moves.
    #[inline(never)]
    fn rebuild(&mut self, root: NodeId) -> NodeId {
        self.in_order.clear();
        self.flatten(root);
        self.link_evenly(0, self[root].leaves as usize)
    }

    fn flatten(&mut self, mut id: NodeId) {
        while !self[id].is_leaf() {
            let [left, right] = self[id].children;
            self.flatten(left);
            self.in_order.push(id);
            id = right;
        }
        self.in_order.push(id);
    }

    /// Links the flattened leaves `start..end`. Leaf i is at 2i, after the branch that precedes it.
    fn link_evenly(&mut self, start: usize, end: usize) -> NodeId {
        if end - start == 1 {
            return self.in_order[2 * start];
        }
        let middle = start.midpoint(end);
        let children = [self.link_evenly(start, middle), self.link_evenly(middle, end)];
        let branch = self.in_order[2 * middle - 1];
        self.adopt(branch, children);
        branch
    }
}

impl<K, W> Index<NodeId> for Arena<K, W> {
    type Output = Node<K, W>;

    fn index(&self, id: NodeId) -> &Node<K, W> {
        &self.nodes[id as usize]
    }
}

impl<K, W> IndexMut<NodeId> for Arena<K, W> {
    fn index_mut(&mut self, id: NodeId) -> &mut Node<K, W> {
        &mut self.nodes[id as usize]
    }
}
