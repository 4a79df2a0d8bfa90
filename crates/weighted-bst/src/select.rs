//! The first prefix that reaches a value.

use crate::arena::NodeId;
use crate::{Prefix, PrefixTree, Weight};

impl<K, W: Weight> PrefixTree<K, W> {
    /// The prefix with the smallest key among those whose sum is at least `value`; `None` if none is.
    /// O(log n), with negative weights too.
    ///
    /// With all weights 1 this is the key of rank `value`, and with positive weights it draws a key in
    /// proportion to its weight. The empty prefix is no candidate. The sum returned is never below `value`;
    /// with float weights, a prefix that is within rounding error of `value` may be passed over.
    ///
    /// ```
    /// let ledger = weighted_bst::PrefixTree::from_entries([(1, 500), (5, -400), (9, 700), (12, -800)])?;
    /// assert_eq!(ledger.select(600).map(|first| (*first.key, first.sum)), Some((9, 800)));
    /// assert_eq!(ledger.select(801), None);
    /// # Ok::<(), weighted_bst::Overflow>(())
    /// ```
    pub fn select(&self, value: W) -> Option<Prefix<'_, K, W>> {
        self.select_below(self.root?, W::ZERO, value)
    }

    /// Prefixes can fall again, so a subtree's total says nothing. Its greatest prefix does: a subtree
    /// that passes that test holds the answer, and so the search follows one path.
    fn select_below(&self, id: NodeId, before: W, value: W) -> Option<Prefix<'_, K, W>> {
        let node = Some(&self.nodes[id]).filter(|node| before + node.sums.max >= value)?;
        if node.is_leaf() {
            let mut prefixes = self.nodes.entries(node).iter().scan(W::ZERO, |running, (key, weight)| {
                *running = *running + *weight;
                Some(Prefix { key, sum: before + *running })
            });
            return prefixes.find(|prefix| prefix.sum >= value);
        }
        let [left, right] = node.children;
        self.select_below(left, before, value)
            .or_else(|| self.select_below(right, before + node.excess, value))
    }
}
