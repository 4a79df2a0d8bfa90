//! A public view of the bucketed tree's nodes, for searches of the caller's own.

use core::ops::Range;

use crate::layout::Shape;
use crate::node::Node;
use crate::{Bucketed, KdTree};

/// A subtree of a [`KdTree`], which is one run of its slice. It borrows nothing, and every method
/// takes O(1) time.
///
/// ```
/// use inplace_kd::KdTree;
///
/// let mut points: Vec<[i32; 2]> = (0..500).map(|i| [i * 37 % 101, i]).collect();
/// let tree = KdTree::build(&mut points)?;
///
/// let (lower, median, _upper) = tree.root().split().expect("500 points do not fit one leaf");
/// let axis = tree.root().depth() % 2;
/// let points = tree.as_slice();
/// assert!(points[lower.range()].iter().all(|point| point[axis] <= points[median][axis]));
/// # Ok::<(), inplace_kd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    node: Node,
    tree_len: usize,
}

impl<T, const D: usize> KdTree<'_, T, D> {
    /// The cell that holds every item, in O(1) time. In an empty tree it is an empty leaf.
    #[inline]
    pub fn root(&self) -> Cell {
        Cell { node: Node::ROOT, tree_len: self.len() }
    }
}

impl Cell {
    /// The indices of this cell's items, its median among them.
    #[inline]
    pub fn range(self) -> Range<usize> {
        Bucketed::new(self.tree_len).ranks(self.node)
    }

    /// The lower cell, the index of the median and the upper cell, which together make up this one;
    /// `None` for a leaf.
    ///
    /// On the cell's axis no item of the lower cell is greater than the median, and none of the
    /// upper cell is less. Items equal to the median may be in either.
    #[inline]
    pub fn split(self) -> Option<(Self, usize, Self)> {
        let layout = Bucketed::new(self.tree_len);
        let child = |node| Self { node, ..self };
        (!layout.is_leaf(self.node))
            .then(|| (child(self.node.lower()), layout.median(self.node), child(self.node.upper())))
    }

    /// The number of splits above this cell. It splits on axis `depth % D`.
    #[inline]
    pub fn depth(self) -> usize {
        self.node.depth() as usize
    }
}
