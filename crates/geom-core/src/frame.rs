//! Rotated axes in which points are compared but never transformed, so nothing is rounded.

use crate::scalar::is_finite;
use crate::{Scalar, cross_sign, dot_sign};
use std::cmp::Ordering;

/// An infinitesimal rotation, which breaks every tie between distinct points and changes no other order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Turn {
    /// To a slightly smaller angle.
    Clockwise,
    /// No rotation: ties stay.
    #[default]
    None,
    /// To a slightly greater angle.
    Counterclockwise,
}

/// A side of a rectangle, named as seen in a frame whose direction points right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Faces along the direction.
    Right,
    /// Faces a quarter turn counter-clockwise from the direction.
    Top,
    /// Faces against the direction.
    Left,
    /// Faces a quarter turn clockwise from the direction.
    Bottom,
}

impl Side {
    /// The four sides, counter-clockwise; `side as usize` is the position here.
    pub const ALL: [Self; 4] = [Self::Right, Self::Top, Self::Left, Self::Bottom];
}

/// Two perpendicular axes: *along* the vector between two points, and *across* it, to the left.
///
/// Every method is O(1), exact and free of allocation. Comparisons of points that are not finite give an
/// unspecified ordering.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame<S> {
    from: [S; 2],
    to: [S; 2],
    turn: Turn,
}

impl<S: Scalar> Frame<S> {
    /// The frame along `to - from`; `None` if the points are equal or not finite.
    #[inline]
    pub fn new(from: [S; 2], to: [S; 2]) -> Option<Self> {
        (from != to && is_finite(&from) && is_finite(&to)).then_some(Self { from, to, turn: Turn::None })
    }

    /// The frame of the coordinate axes.
    pub fn axis_parallel() -> Self {
        let [one, zero] = S::difference_of(1).unwrap_or_default();
        Self { from: [zero; 2], to: [one, zero], turn: Turn::None }
    }

    /// The frame along `(x, y)`; `None` for the zero vector, or if `S` cannot hold a component as a
    /// difference of two values. `i64` and `f64` hold every `i64`.
    pub fn from_integers(x: i128, y: i128) -> Option<Self> {
        let (x, y) = (S::difference_of(x)?, S::difference_of(y)?);
        Self::new([x[1], y[1]], [x[0], y[0]])
    }

    /// The same frame with its infinitesimal turn replaced.
    #[must_use]
    #[inline]
    pub fn turned(self, turn: Turn) -> Self {
        Self { turn, ..self }
    }

    /// The frame rotated a quarter turn counter-clockwise.
    #[must_use]
    #[inline]
    pub fn quarter_turned(self) -> Self {
        // Swapping ends negates a component, which negating a coordinate cannot do for `i64::MIN`.
        Self { from: [self.to[1], self.from[0]], to: [self.from[1], self.to[0]], turn: self.turn }
    }

    /// The one of this frame's four quarter turns whose angle, before the infinitesimal turn, is in [0°, 90°).
    #[must_use]
    #[inline]
    pub fn in_first_quadrant(mut self) -> Self {
        while !(self.to[0] > self.from[0] && self.to[1] >= self.from[1]) {
            self = self.quarter_turned();
        }
        self
    }

    /// Two points whose difference, second minus first, is the frame's direction.
    #[inline]
    pub fn ends(&self) -> [[S; 2]; 2] {
        [self.from, self.to]
    }

    /// The infinitesimal turn.
    #[inline]
    pub fn turn(&self) -> Turn {
        self.turn
    }

    /// Compares two points by their position along the direction.
    #[inline]
    pub fn cmp_along(&self, p: [S; 2], q: [S; 2]) -> Ordering {
        dot_sign(self.from, self.to, q, p)
            .then_with(|| self.break_tie(|| cross_sign(self.from, self.to, q, p)))
    }

    /// Compares two points by their position across the direction: the one further left of it is greater.
    #[inline]
    pub fn cmp_across(&self, p: [S; 2], q: [S; 2]) -> Ordering {
        cross_sign(self.from, self.to, q, p)
            .then_with(|| self.break_tie(|| dot_sign(self.from, self.to, p, q)))
    }

    /// Compares two points by how far out they lie towards a side.
    #[inline]
    pub fn cmp_towards(&self, side: Side, p: [S; 2], q: [S; 2]) -> Ordering {
        match side {
            Side::Right => self.cmp_along(p, q),
            Side::Top => self.cmp_across(p, q),
            Side::Left => self.cmp_along(q, p),
            Side::Bottom => self.cmp_across(q, p),
        }
    }

    /// Compares the angles, turns included, of two frames less than a half turn apart.
    #[inline]
    pub fn cmp_angle(&self, other: &Self) -> Ordering {
        cross_sign(other.from, other.to, self.from, self.to).then(self.turn.cmp(&other.turn))
    }

    /// `slope` is the sign of the comparison's derivative by the angle.
    #[inline]
    fn break_tie(&self, slope: impl FnOnce() -> Ordering) -> Ordering {
        match self.turn {
            Turn::Clockwise => slope().reverse(),
            Turn::None => Ordering::Equal,
            Turn::Counterclockwise => slope(),
        }
    }
}
