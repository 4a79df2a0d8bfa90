//! The build on rayon's threads.

use super::{split_node, split_subtree};
use crate::axes::Axes;
use crate::node::Node;
use crate::point::{is_less, reject_nan};
use crate::{Error, Layout, Point, Tree};

/// A smaller subtree is not worth a task of its own.
const SERIAL_LEN: usize = 1 << 12;

impl<'a, T: Point<D> + Send, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// Like [`Self::build`], on the current rayon pool. Needs the `rayon` feature.
    ///
    /// The order is the same as the serial build's at every thread count. It takes O(n log n) work,
    /// and O(log n) stack on each thread.
    ///
    /// # Errors
    ///
    /// [`Error::Nan`] if a coordinate is NaN. No point has moved then.
    pub fn par_build(points: &'a mut [T]) -> Result<Self, Error> {
        reject_nan(points)?;
        let layout = L::new(points.len());
        let axes = Axes::suiting(points, &mut is_less);
        fork(layout, &axes, Node::ROOT, points);
        layout.arrange(points);
        Ok(Self { axes, ..Self::open_trusted(points) })
    }
}

/// A split depends on its node's items alone, so the schedule cannot change the result.
fn fork<T: Point<D> + Send, const D: usize>(
    layout: impl Layout,
    axes: &Axes<D>,
    node: Node,
    points: &mut [T],
) {
    if points.len() <= SERIAL_LEN {
        return split_subtree(layout, axes, node, points, &mut is_less);
    }
    let median = split_node(layout, axes, node, points, &mut is_less);
    let (lower, rest) = points.split_at_mut(median);
    rayon::join(
        || fork(layout, axes, node.lower(), lower),
        || fork(layout, axes, node.upper(), &mut rest[1..]),
    );
}
