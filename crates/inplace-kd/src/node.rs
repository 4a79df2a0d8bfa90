//! Names for the nodes of a binary tree, one word each.
//!
//! Lay the tree over the interval from 0 to [`WHOLE`] and halve it at every level. A node is named
//! by the centre of its interval, so its lowest set bit tells its depth and the bits above spell the
//! way down from the root: 0 for a lower child, 1 for an upper one. Any ancestor is then a mask
//! away, which is what lets every walk in this crate do without a stack.
//!
//! A set of ancestors is a word as well, made of their [`Node::level`] bits.

/// The width of the root's interval.
pub(crate) const WHOLE: u64 = 1 << LEVELS;

/// The depths that a name can tell apart.
pub(crate) const LEVELS: usize = 63;

// Nominally public because the sealed `Shape` trait mentions it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node(u64);

impl Node {
    pub(crate) const ROOT: Self = Self(WHOLE / 2);

    /// The bit that stands for this node's depth: half the width of its interval.
    #[inline]
    pub(crate) fn level(self) -> u64 {
        deepest(self.0)
    }

    #[inline]
    pub(crate) fn depth(self) -> u32 {
        Self::ROOT.0.trailing_zeros() - self.0.trailing_zeros()
    }

    /// The axis that the stored format gives this node.
    #[inline]
    pub(crate) fn axis<const D: usize>(self) -> usize {
        self.depth() as usize % D
    }

    #[inline]
    pub(crate) fn start(self) -> u64 {
        self.0 - self.level()
    }

    #[inline]
    pub(crate) fn centre(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) fn end(self) -> u64 {
        self.0 + self.level()
    }

    #[inline]
    pub(crate) fn lower(self) -> Self {
        Self(self.0 - self.level() / 2)
    }

    #[inline]
    pub(crate) fn upper(self) -> Self {
        Self(self.0 + self.level() / 2)
    }

    #[inline]
    pub(crate) fn ancestors(self) -> u64 {
        WHOLE - 2 * self.level()
    }

    /// The ancestors that have this node in their upper subtree.
    #[inline]
    pub(crate) fn upper_turns(self) -> u64 {
        self.start()
    }

    /// The ancestors that have this node in their lower subtree.
    #[inline]
    pub(crate) fn lower_turns(self) -> u64 {
        WHOLE - self.end()
    }

    /// The nearest of a set of ancestors.
    #[inline]
    pub(crate) fn nearest(self, ancestors: u64) -> Option<Self> {
        let level = deepest(ancestors);
        (level != 0).then(|| Self(self.0 & level.wrapping_neg() | level))
    }

    /// The first node after this one's subtree, in preorder.
    #[inline]
    pub(crate) fn skip(self) -> Option<Self> {
        self.nearest(self.lower_turns()).map(Self::upper)
    }
}

#[inline]
fn deepest(levels: u64) -> u64 {
    levels & levels.wrapping_neg()
}

/// The levels that the stored format gives to `axis`.
#[inline]
pub(crate) fn levels_of<const D: usize>(axis: usize) -> u64 {
    let first_axis = const {
        let (mut levels, mut depth) = (0, 0);
        while depth < LEVELS {
            levels |= Node::ROOT.0 >> depth;
            depth += D;
        }
        levels
    };
    if axis < LEVELS { first_axis >> axis } else { 0 }
}
