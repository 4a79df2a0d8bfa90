//! The stack-free walk under every distance query.
//!
//! It takes the child on the centre's side first. One word records the ancestors where it has since
//! *crossed* to the far child; all the others still have a median and a far child to offer.

use core::ops::Range;

use crate::axes::Axes;
use crate::distance::Squared;
use crate::node::Node;
use crate::scalar::Discrete;
use crate::{Euclidean, Layout, Point, Tree};

#[derive(Clone, Copy, Debug)]
enum State {
    Enter(Node),
    Leave(Node),
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Walk<S, const D: usize> {
    pub(super) centre: [S; D],
    state: State,
    crossed: u64,
}

impl<S: Euclidean, const D: usize> Walk<S, D> {
    /// A walk about a NaN centre is empty.
    #[inline]
    pub(super) fn new(centre: impl Point<D, Scalar = S>) -> Self {
        let centre: [S; D] = core::array::from_fn(|axis| centre.coordinate(axis));
        let state = if centre.iter().any(Discrete::is_nan) { State::Done } else { State::Enter(Node::ROOT) };
        Self { centre, state, crossed: 0 }
    }

    /// The indices of the next leaf or median that may hold an item at a `wanted` distance.
    ///
    /// `wanted` must hold for all distances up to some limit, which may only shrink between calls.
    #[inline(always)]
    pub(super) fn next<T: Point<D, Scalar = S>>(
        &mut self,
        tree: &Tree<'_, T, D, impl Layout>,
        wanted: impl Fn(Squared<T, D>) -> bool,
    ) -> Option<Range<usize>> {
        let split = |node: Node, axis| tree.items[tree.layout.median(node)].coordinate(axis);
        match self.state {
            State::Enter(mut node) => {
                while !tree.layout.is_leaf(node) {
                    tree.prefetch_children(node);
                    let axis = tree.axes.of(node);
                    node = if self.centre[axis] < split(node, axis) { node.lower() } else { node.upper() };
                }
                tree.prefetch_leaf(node);
                self.state = State::Leave(node);
                Some(tree.layout.first_run(node))
            }
            State::Leave(leaf) => {
                let mut waiting = leaf.ancestors() & !self.crossed;
                while let Some(node) = leaf.nearest(waiting) {
                    waiting ^= node.level();
                    let axis = tree.axes.of(node);
                    // The splitting plane alone rules out most far children, and costs less than the cell.
                    if !wanted(self.centre[axis].add_squared_gap(split(node, axis), Default::default())) {
                        continue;
                    }
                    let far = if leaf.centre() < node.centre() { node.upper() } else { node.lower() };
                    let crossed = self.crossed & node.ancestors() | node.level();
                    // The median lies on the far cell's boundary, so the same bound covers it.
                    if wanted(self.distance_to_cell(&tree.axes, far, crossed, split)) {
                        (self.state, self.crossed) = (State::Enter(far), crossed);
                        let median = tree.layout.median(node);
                        return Some(median..median + 1);
                    }
                }
                self.state = State::Done;
                None
            }
            State::Done => None,
        }
    }

    /// On each axis, the nearest crossed ancestor's plane lies between the centre and all of the cell.
    #[inline]
    fn distance_to_cell(
        &self,
        axes: &Axes<D>,
        node: Node,
        crossed: u64,
        split: impl Fn(Node, usize) -> S,
    ) -> S::SquaredDistance {
        (0..D).fold(Default::default(), |sum, axis| match node.nearest(crossed & axes.walls(axis)) {
            Some(wall) => self.centre[axis].add_squared_gap(split(wall, axis), sum),
            None => sum,
        })
    }
}
