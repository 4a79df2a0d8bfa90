//! The nodes that wait between rounds, in order of their bounds and of their promise.
//!
//! Memory is limited by dropping the longest item lists, never a node: a space finds the items again.

use super::dive::DiveOrder;
use super::{Node, Space};
use crate::search::threshold::threshold;
use std::collections::{BTreeMap, BTreeSet};

/// With more nodes than this, dives start from the least bounds. They soon finish there, so the frontier shrinks.
const LONG: usize = threshold(1 << 16, 8);

/// Waiting nodes keep their item lists up to this many bytes in all.
pub(super) const LIST_BYTES: usize = threshold(32 << 20, 8 << 10);

/// A node's bound, and its place in the order of arrival.
type Key = (i128, u64);

pub(super) struct Frontier<P: Space> {
    /// Nodes are large, and a map moves its values about.
    by_bound: BTreeMap<Key, Box<Node<P>>>,
    by_promise: BTreeSet<(i128, Key)>,
    added: u64,
    taken: u64,
    /// The nodes that have a list, by its size, and the sum of those sizes.
    by_bytes: BTreeSet<(usize, Key)>,
    bytes: usize,
}

impl<P: Space> Frontier<P> {
    pub(super) fn new() -> Self {
        Self {
            by_bound: BTreeMap::new(),
            by_promise: BTreeSet::new(),
            by_bytes: BTreeSet::new(),
            added: 0,
            taken: 0,
            bytes: 0,
        }
    }

    pub(super) fn add(&mut self, node: Node<P>) {
        self.added += 1;
        let key = (node.bound, self.added);
        if node.items.is_some() {
            self.bytes += node.bytes();
            self.by_bytes.insert((node.bytes(), key));
        }
        self.by_promise.insert((node.promise, key));
        self.by_bound.insert(key, Box::new(node));
        while self.bytes > LIST_BYTES
            && let Some((bytes, longest)) = self.by_bytes.pop_last()
        {
            self.bytes -= bytes;
            self.by_bound.entry(longest).and_modify(|node| node.items = None);
        }
    }

    /// Takes turns between the greatest promise, which raises the incumbent, and the greatest bound, which
    /// lowers the upper bound.
    pub(super) fn take(&mut self) -> Option<(Node<P>, DiveOrder)> {
        self.taken += 1;
        let (key, order) = if self.taken.is_multiple_of(2) {
            (self.by_promise.last()?.1, DiveOrder::Promise)
        } else if self.by_bound.len() > LONG {
            (*self.by_bound.first_key_value()?.0, DiveOrder::Promise)
        } else {
            // A dive for bounds leaves many small nodes behind. Without room for their lists, each would have to
            // find its items again among all of them.
            let has_room = self.bytes <= LIST_BYTES / 2;
            (*self.by_bound.last_key_value()?.0, if has_room { DiveOrder::Bound } else { DiveOrder::Promise })
        };
        Some((self.remove(key)?, order))
    }

    pub(super) fn take_greatest(&mut self) -> Option<Node<P>> {
        self.remove(*self.by_bound.last_key_value()?.0)
    }

    pub(super) fn len(&self) -> usize {
        self.by_bound.len()
    }

    fn remove(&mut self, key: Key) -> Option<Node<P>> {
        let node = self.by_bound.remove(&key)?;
        self.by_promise.remove(&(node.promise, key));
        self.by_bytes.remove(&(node.bytes(), key));
        self.bytes -= node.bytes();
        Some(*node)
    }

    /// Forgets the nodes that cannot beat `best`, and returns their number.
    pub(super) fn prune(&mut self, best: i128) -> usize {
        let before = self.len();
        while let Some(&key) = self.by_bound.keys().next().filter(|key| key.0 <= best) {
            self.remove(key);
        }
        before - self.len()
    }

    pub(super) fn bound(&self) -> Option<i128> {
        self.by_bound.last_key_value().map(|(key, _)| key.0)
    }
}
