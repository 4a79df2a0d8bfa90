//! The stack-free walk under every box query.
//!
//! A *fork* is an ancestor whose median lay within the region's range on its axis, so that both of
//! its children matter. One word, the set of forks, replaces both the stack and the cell:
//!
//! - The forks where the walk turned to the lower child are those whose upper child is still to do.
//! - Below a fork's lower child no item is above the range on that axis, and below its upper child
//!   none is below it. With both turns made on every axis, the whole subtree is inside.
//!
//! No values are remembered or compared, so ties need no care. For each side of the region at most
//! one child of a split on that axis can straddle it, which gives the O(n^(1-1/D)) bound.

use crate::node::{Node, levels_of};
use crate::{Layout, Position, Region, Tree};

/// The steps of a walk are disjoint, and together hold every item of the region.
pub(super) enum Step {
    /// The index of a median that may be inside.
    Median(usize),
    /// A leaf whose items may be inside.
    Leaf(Node),
    /// A subtree whose items all are.
    Inside(Node),
}

#[derive(Clone, Debug)]
pub(super) struct Walk<const D: usize> {
    next: Option<Node>,
    forks: u64,
    unbounded: [[bool; 2]; D],
}

impl<const D: usize> Walk<D> {
    #[inline]
    pub(super) fn new<T>(region: &impl Region<T, D>) -> Self {
        let unbounded = core::array::from_fn(|axis| region.unbounded_sides(axis));
        Self { next: Some(Node::ROOT), forks: 0, unbounded }
    }

    #[inline(always)]
    pub(super) fn next<T>(
        &mut self,
        tree: &Tree<'_, T, D, impl Layout>,
        region: &impl Region<T, D>,
    ) -> Option<Step> {
        let mut node = self.next?;
        // Only a fork can change this, so the loop need not ask again.
        if self.is_inside(node) {
            self.leave(node);
            return Some(Step::Inside(node));
        }
        while !tree.layout.is_leaf(node) {
            let median = tree.layout.median(node);
            match region.locate(&tree.items[median], node.axis::<D>()) {
                Position::Below => node = node.upper(),
                Position::Above => node = node.lower(),
                Position::Within => {
                    self.forks |= node.level();
                    self.next = Some(node.lower());
                    return Some(Step::Median(median));
                }
            }
        }
        self.leave(node);
        Some(Step::Leaf(node))
    }

    #[inline]
    fn is_inside(&self, node: Node) -> bool {
        let (floors, ceilings) = (self.forks & node.upper_turns(), self.forks & node.lower_turns());
        (0..D).fold(true, |inside, axis| {
            let [no_floor, no_ceiling] = self.unbounded[axis];
            let levels = levels_of::<D>(axis);
            inside & (no_floor | (floors & levels != 0)) & (no_ceiling | (ceilings & levels != 0))
        })
    }

    /// Moves on to the upper child of the nearest fork that is still waiting for it.
    #[inline]
    fn leave(&mut self, node: Node) {
        self.next = node.nearest(self.forks & node.lower_turns()).map(|fork| {
            self.forks &= fork.level().wrapping_neg();
            fork.upper()
        });
    }
}
