//! Checking that a stored slice is a tree.

use core::cmp::Ordering;

use crate::axes::Axes;
use crate::node::Node;
use crate::point::{is_less, reject_nan};
use crate::{Error, Layout, Point, Tree};

impl<'a, T, const D: usize, L: Layout> Tree<'a, T, D, L> {
    /// Takes a slice that was built earlier as a tree again, after checking it in O(n) time.
    ///
    /// Nothing is copied or written, so the slice can be a memory map or a table in flash. Every
    /// slice that meets the layout's [stored format](crate::FORMAT_VERSION) passes, the empty one too.
    ///
    /// # Errors
    ///
    /// [`Error::Nan`] if a coordinate is NaN, and [`Error::Misplaced`] if the slice is out of order.
    pub fn open(points: &'a [T]) -> Result<Self, Error>
    where
        T: Point<D>,
    {
        reject_nan(points)?;
        Self::open_trusted(points).checked(is_less)
    }

    /// Like [`Self::open`] for a slice from [`Self::build_by`], with O(n) comparisons.
    ///
    /// # Errors
    ///
    /// [`Error::Misplaced`] if the slice is out of order under `compare`.
    pub fn open_by(
        items: &'a [T],
        mut compare: impl FnMut(&T, &T, usize) -> Ordering,
    ) -> Result<Self, Error> {
        Self::open_trusted(items).checked(|a, b, axis| compare(a, b, axis).is_lt())
    }

    /// A slice whose flat axes have not lent their levels is in the format too, and only slower to search.
    fn checked(self, mut is_less: impl FnMut(&T, &T, usize) -> bool) -> Result<Self, Error> {
        let suited = Self { axes: Axes::suiting(self.items, &mut is_less), ..self };
        if suited.axes.has_flat() && suited.check_order(&mut is_less).is_ok() {
            return Ok(suited);
        }
        self.check_order(&mut is_less).map(|()| self)
    }

    /// Compares each item with the 2`D` medians that wall its cell, not with all its ancestors. That
    /// is enough: those medians passed the same test, so each wall lies inside the ones it replaced.
    fn check_order(self, is_less: &mut impl FnMut(&T, &T, usize) -> bool) -> Result<(), Error> {
        let Self { items, layout, axes } = self;
        let mut next = Some(Node::ROOT);
        while let Some(node) = next {
            let own = if layout.is_leaf(node) {
                next = node.skip();
                layout.first_run(node)
            } else {
                next = Some(node.lower());
                layout.median(node)..layout.median(node) + 1
            };
            for axis in (0..D).filter(|&axis| !axes.is_flat(axis)) {
                for (turns, is_floor) in [(node.upper_turns(), true), (node.lower_turns(), false)] {
                    let Some(wall) = node.nearest(turns & axes.walls(axis)) else { continue };
                    let median = layout.median(wall);
                    let wall = &items[median];
                    let outside =
                        |item| if is_floor { is_less(item, wall, axis) } else { is_less(wall, item, axis) };
                    if let Some(offset) = items[own.clone()].iter().position(outside) {
                        return Err(Error::Misplaced { index: own.start + offset, median, axis });
                    }
                }
            }
        }
        Ok(())
    }
}
