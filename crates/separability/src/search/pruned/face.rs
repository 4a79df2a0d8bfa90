//! The faces of a rectangle or a box.

use geom_core::Side;
use std::ops::{Index, IndexMut};

/// One end of one axis. Positions of a face grow outwards, whichever end it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Face(u8);

impl Face {
    pub(super) const RIGHT: Self = Self::upper(0);
    pub(super) const LEFT: Self = Self::lower(0);
    pub(super) const TOP: Self = Self::upper(1);
    pub(super) const BOTTOM: Self = Self::lower(1);
    /// The faces of a rectangle.
    pub(super) const PLANAR: [Self; 4] = [Self::RIGHT, Self::LEFT, Self::TOP, Self::BOTTOM];

    pub(super) const fn upper(axis: usize) -> Self {
        Self(2 * axis as u8)
    }

    pub(super) const fn lower(axis: usize) -> Self {
        Self(2 * axis as u8 + 1)
    }

    /// The faces of a box, in the order of their [`index`](Self::index).
    #[inline(always)]
    pub(super) fn all(axes: usize) -> impl Iterator<Item = Self> + Clone {
        (0..2 * axes).map(|index| Self(index as u8))
    }

    #[inline(always)]
    pub(super) const fn axis(self) -> usize {
        self.0 as usize / 2
    }

    #[inline(always)]
    pub(super) const fn is_upper(self) -> bool {
        self.0.is_multiple_of(2)
    }

    #[inline(always)]
    pub(super) const fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The face's place in a table with an entry for each face.
    #[inline(always)]
    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }

    /// A rectangle's face, as the exact predicates name it.
    pub(super) fn side(self) -> Side {
        [Side::Right, Side::Left, Side::Top, Side::Bottom][self.index()]
    }
}

/// A value for each face of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct PerFace<T>(pub(super) [T; 4]);

impl<T> PerFace<T> {
    /// Spelt out, so that each call is compiled for its own face.
    #[inline(always)]
    pub(super) fn from_fn(mut value: impl FnMut(Face) -> T) -> Self {
        Self([value(Face::RIGHT), value(Face::LEFT), value(Face::TOP), value(Face::BOTTOM)])
    }
}

impl<T: Copy> PerFace<T> {
    #[inline(always)]
    pub(super) fn filled(value: T) -> Self {
        Self([value; 4])
    }
}

impl<T> Index<Face> for PerFace<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, face: Face) -> &T {
        &self.0[face.index()]
    }
}

impl<T> IndexMut<Face> for PerFace<T> {
    #[inline(always)]
    fn index_mut(&mut self, face: Face) -> &mut T {
        &mut self.0[face.index()]
    }
}
