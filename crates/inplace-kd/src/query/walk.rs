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

use super::scan::Leaf;
use crate::axes::Axes;
use crate::node::Node;
use crate::{Layout, Position, Region, Tree};

/// The steps of a walk are disjoint, and together hold every item of the region.
pub(super) enum Step<'a, T> {
    /// A median that may be inside.
    Median(&'a T),
    /// A leaf whose items may be inside.
    Leaf(Leaf<'a, T>),
    /// A subtree whose items all are.
    Inside(Node),
}

#[derive(Clone, Debug)]
pub(super) struct Walk<const D: usize> {
    next: Option<Node>,
    forks: u64,
    /// A leaf and its only open axis. It is handed out once the next leaf is found, which gives it time
    /// to reach the cache.
    delayed: Option<(Node, Option<usize>)>,
    unbounded: [[bool; 2]; D],
}

impl<const D: usize> Walk<D> {
    #[inline]
    pub(super) fn new<T>(tree: &Tree<'_, T, D, impl Layout>, region: &impl Region<T, D>) -> Self {
        let unbounded = core::array::from_fn(|axis| region.unbounded_sides(axis));
        // No node splits on a flat axis, so one item answers for all of them here.
        let misses =
            |axis| tree.axes.is_flat(axis) && region.locate(&tree.items[0], axis) != Position::Within;
        Self { next: (!(0..D).any(misses)).then_some(Node::ROOT), forks: 0, delayed: None, unbounded }
    }

    #[inline(always)]
    pub(super) fn next<'a, T>(
        &mut self,
        tree: &Tree<'a, T, D, impl Layout>,
        region: &impl Region<T, D>,
    ) -> Option<Step<'a, T>> {
        let leaf = |(node, only_axis)| {
            Step::Leaf(Leaf { items: &tree.items[tree.layout.first_run(node)], only_axis })
        };
        while let Some(mut node) = self.next {
            // Only a fork can change this, so the descent need not ask again.
            let (open_axes, last_open_axis) = self.open_axes(&tree.axes, node);
            if open_axes == 0 {
                self.leave(node);
                return Some(Step::Inside(node));
            }
            while !tree.layout.is_leaf(node) {
                tree.prefetch_children(node);
                let median = &tree.items[tree.layout.median(node)];
                match region.locate(median, tree.axes.of(node)) {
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
            tree.prefetch_leaf(node);
            if let Some(earlier) = self.delayed.replace((node, (open_axes == 1).then_some(last_open_axis))) {
                return Some(leaf(earlier));
            }
        }
        self.delayed.take().map(leaf)
    }

    /// The number of axes on which a subtree may stick out of the region, and the last of them.
    #[inline]
    fn open_axes(&self, axes: &Axes<D>, node: Node) -> (usize, usize) {
        let (floors, ceilings) = (self.forks & node.upper_turns(), self.forks & node.lower_turns());
        (0..D).fold((0, 0), |(count, last), axis| {
            let [no_floor, no_ceiling] = self.unbounded[axis];
            let levels = axes.walls(axis);
            let inside = (no_floor | (floors & levels != 0)) & (no_ceiling | (ceilings & levels != 0));
            (count + usize::from(!inside), if inside { last } else { axis })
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
