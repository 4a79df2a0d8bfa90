//! The nodes, their storage, and the partial rebuilding that keeps them balanced.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use crate::Weight;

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
    /// A leaf's key. In a branch: above every key on the left, and at most every key on the right.
    pub(crate) key: K,
    /// Left, then right. Unused in a leaf.
    pub(crate) children: [NodeId; 2],
    pub(crate) leaves: u32,
    /// EXCESS: what every prefix in the right child still has to be raised by.
    pub(crate) excess: W,
    pub(crate) total: W,
    /// MIN: the least prefix that ends at one of the leaves.
    pub(crate) min: W,
    /// MAX: the greatest.
    pub(crate) max: W,
}

impl<K, W: Weight> Node<K, W> {
    pub(crate) fn leaf(key: K, weight: W) -> Self {
        Self { key, children: [0; 2], leaves: 1, excess: W::ZERO, total: weight, min: weight, max: weight }
    }

    pub(crate) fn set_weight(&mut self, weight: W) {
        (self.total, self.min, self.max) = (weight, weight, weight);
    }
}

impl<K, W> Node<K, W> {
    pub(crate) fn is_leaf(&self) -> bool {
        self.leaves == 1
    }
}

#[derive(Clone)]
pub(crate) struct Arena<K, W> {
    nodes: Vec<Node<K, W>>,
    vacant: Vec<NodeId>,
    /// Scratch for rebuilding: a subtree from left to right, so leaves and branches alternate.
    in_order: Vec<NodeId>,
}

impl<K, W> Arena<K, W> {
    pub(crate) const fn new() -> Self {
        Self { nodes: Vec::new(), vacant: Vec::new(), in_order: Vec::new() }
    }

    pub(crate) fn with_capacity(leaves: usize) -> Self {
        let nodes = leaves.saturating_mul(2);
        Self { nodes: Vec::with_capacity(nodes), vacant: Vec::new(), in_order: Vec::with_capacity(nodes) }
    }

    pub(crate) fn leaf_capacity(&self) -> usize {
        self.nodes.capacity().div_ceil(2)
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.vacant.clear();
    }

    pub(crate) fn add(&mut self, node: Node<K, W>) -> NodeId {
        if let Some(id) = self.vacant.pop() {
            self[id] = node;
            return id;
        }
        let id = NodeId::try_from(self.nodes.len()).expect("a tree holds at most 2^31 keys");
        self.nodes.push(node);
        id
    }

    pub(crate) fn release(&mut self, id: NodeId) {
        self.vacant.push(id);
    }
}

impl<K, W: Weight> Arena<K, W> {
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
        let (left, right) = (&self[children[0]], &self[children[1]]);
        let (leaves, excess, total) = (left.leaves + right.leaves, left.total, left.total + right.total);
        let (right_min, right_max) = (excess + right.min, excess + right.max);
        let min = if right_min < left.min { right_min } else { left.min };
        let max = if right_max > left.max { right_max } else { left.max };
        let node = &mut self[branch];
        (node.children, node.leaves) = (children, leaves);
        (node.excess, node.total, node.min, node.max) = (excess, total, min, max);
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
