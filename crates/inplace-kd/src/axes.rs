//! Which axis each level of a tree splits on.
//!
//! The stored format takes the axes in turn. On a *flat* axis, where all items are equal, a split tells
//! nothing and a query would have to enter both halves. But every order meets the format there, so the
//! build lends those levels to the other axes. A slice has no header to say so: the tree's handle
//! remembers it, and [`Tree::open`](crate::Tree::open) finds it out again.

use core::array;

use crate::node::{LEVELS, Node, levels_of};

/// The walls of a flat axis: every median has the one coordinate that all the items have.
const FLAT: u64 = u64::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Axes<const D: usize> {
    walls: [u64; D],
    /// The levels that a flat axis has lent to another.
    lent: u64,
}

impl<const D: usize> Axes<D> {
    /// What holds for every slice in the stored format.
    #[inline]
    pub(crate) fn in_turn() -> Self {
        Self { walls: array::from_fn(levels_of::<D>), lent: 0 }
    }

    /// The axes that suit these items. Only a flat axis costs a whole pass.
    pub(crate) fn suiting<T>(items: &[T], is_less: &mut impl FnMut(&T, &T, usize) -> bool) -> Self {
        let Some((first, rest)) = items.split_first() else { return Self::in_turn() };
        // In a built slice the last items are the least like the first.
        let differs =
            |axis| rest.iter().rev().any(|item| is_less(item, first, axis) || is_less(first, item, axis));
        Self::among(array::from_fn(differs))
    }

    /// Deals the levels of the flat axes round those that vary, which keeps cells near to cubes.
    fn among(varies: [bool; D]) -> Self {
        let mut axes = Self::in_turn();
        if !varies.contains(&false) {
            return axes;
        }
        let levels = (0..LEVELS).filter(|depth| !varies[depth % D]).map(|depth| Node::ROOT.level() >> depth);
        for (level, borrower) in levels.zip((0..D).filter(|&axis| varies[axis]).cycle()) {
            axes.walls[borrower] |= level;
            axes.lent |= level;
        }
        (0..D).filter(|&axis| !varies[axis]).for_each(|axis| axes.walls[axis] = FLAT);
        axes
    }

    /// The axis on which `node` splits.
    #[inline(always)]
    pub(crate) fn of(&self, node: Node) -> usize {
        if self.lent & node.level() == 0 {
            return node.axis::<D>();
        }
        let has_borrowed = |axis| !self.is_flat(axis) & (self.walls[axis] & node.level() != 0);
        (0..D).fold(0, |found, axis| if has_borrowed(axis) { axis } else { found })
    }

    /// The levels whose medians bound their subtrees on `axis`.
    #[inline(always)]
    pub(crate) fn walls(&self, axis: usize) -> u64 {
        self.walls[axis]
    }

    #[inline(always)]
    pub(crate) fn is_flat(&self, axis: usize) -> bool {
        self.walls[axis] == FLAT
    }

    /// Whether this says more about a slice than the stored format does.
    pub(crate) fn has_flat(&self) -> bool {
        self.walls.contains(&FLAT)
    }
}
