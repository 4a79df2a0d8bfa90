//! What a box query needs to know about its box.

/// Where an item lies on one axis, relative to a region's range on that axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Position {
    /// Before the range.
    Below,
    /// In the range.
    Within,
    /// After the range.
    Above,
}

/// A box, known only by where items lie relative to it: one range on each of `D` axes.
///
/// [`Bounds`](crate::Bounds) is the region for ordinary coordinates. Any closure
/// `Fn(&T, usize) -> Position` is one too, which with [`Tree::build_by`](crate::Tree::build_by)
/// serves items whose coordinates can be compared but not written down.
///
/// On each axis the position must never decrease along the order that built the tree, and equal
/// items must have equal positions. Otherwise answers are unspecified, but queries still end and
/// do not panic.
///
/// ```
/// use inplace_kd::{HeapKdTree, Position};
///
/// // Axes turned by 45 degrees, with no turned copy of the points.
/// let turned = |&[x, y]: &[i32; 2], axis: usize| if axis == 0 { x + y } else { y - x };
///
/// let mut points = [[0, 0], [1, 0], [1, 1], [0, -1], [3, 0]];
/// let tree = HeapKdTree::<_, 2>::build_by(&mut points, |a, b, axis| turned(a, axis).cmp(&turned(b, axis)));
///
/// let diamond = |point: &[i32; 2], axis: usize| match turned(point, axis) {
///     ..-1 => Position::Below,
///     -1..=1 => Position::Within,
///     2.. => Position::Above,
/// };
/// assert_eq!(tree.count(diamond), 3);
/// ```
pub trait Region<T, const D: usize> {
    /// Where `item` lies on `axis`, which is less than `D`.
    fn locate(&self, item: &T, axis: usize) -> Position;

    /// Whether `item` is [`Position::Within`] on every axis. Override it only to be faster.
    #[inline]
    fn contains(&self, item: &T) -> bool {
        (0..D).all(|axis| self.locate(item, axis) == Position::Within)
    }

    /// Whether no item can be below, and whether none can be above, the range on `axis`.
    ///
    /// A query spends no time along such a side. The default, `[false, false]`, is always correct.
    #[inline]
    fn unbounded_sides(&self, axis: usize) -> [bool; 2] {
        let _ = axis;
        [false; 2]
    }
}

impl<T, F: Fn(&T, usize) -> Position, const D: usize> Region<T, D> for F {
    #[inline]
    fn locate(&self, item: &T, axis: usize) -> Position {
        self(item, axis)
    }
}
