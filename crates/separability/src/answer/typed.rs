//! What a search returns.

use super::shape::rounding_error;
use crate::{Colour, Cuboid, Proof, Rectangle, Scalar, Shape, Value};

/// A shape of type `T` with its members, its value of type `V`, and a bound on all other shapes.
///
/// Where nothing can be gained there is no shape, there are no members, and the value is 0.
/// Every accessor is O(1).
#[derive(Clone, Debug, PartialEq)]
pub struct Answer<T, V = usize> {
    pub(crate) shape: Option<T>,
    pub(crate) members: Vec<usize>,
    pub(crate) value: V,
    pub(crate) upper_bound: V,
    pub(crate) proof: Proof,
    pub(crate) class: Option<Colour>,
    pub(crate) others_on_boundary: usize,
    pub(crate) margin: f64,
}

impl<T: Shape, V: Value> Answer<T, V> {
    /// The smallest shape around the members, held exactly. It holds no other point, apart from those
    /// that touch it under [`Boundary::Touching`](crate::Boundary::Touching) and those that
    /// [`top`](crate::Problem::top) has set aside.
    ///
    /// A rectangle's direction lies well inside a range of directions that select the same members.
    pub fn shape(&self) -> Option<&T> {
        self.shape.as_ref()
    }

    /// The indices of the points that make up the value, ascending. In a weighted problem these are all
    /// the points in the shape, whatever their sign.
    pub fn members(&self) -> &[usize] {
        &self.members
    }

    /// The number of members, or their total weight.
    pub fn value(&self) -> V {
        self.value
    }

    /// No shape is better than this.
    pub fn upper_bound(&self) -> V {
        self.upper_bound
    }

    /// Whether the value meets the upper bound, before any rounding to `f64`. It is false where weights had to be
    /// [rounded](crate::Weight) and that could change the answer.
    pub fn is_optimal(&self) -> bool {
        self.proof == Proof::Complete
    }

    /// Whether the time limit or cancellation left the answer unproven.
    pub fn was_stopped(&self) -> bool {
        self.proof == Proof::Stopped
    }

    /// The colour that the shape collects; `None` in a weighted problem.
    pub fn class(&self) -> Option<Colour> {
        self.class
    }

    /// How many points of the other colour touch the shape. Always 0 but under the touching rule.
    pub fn others_on_boundary(&self) -> usize {
        self.others_on_boundary
    }

    /// How far `corners` moves each side out: half the least L∞ gap, in the shape's frame, to an excluded
    /// point, or a sixteenth of the shape's size if no point is excluded. The same distance serves every
    /// axis. Under the touching rule it is 0.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// Whether the margin is well above the rounding error of doubles, so that a plain floating-point
    /// test against `corners` selects exactly the members. False under the touching rule and with no shape.
    pub fn survives_rounding(&self) -> bool {
        self.shape
            .as_ref()
            .map(T::size_and_reach)
            .is_some_and(|(size, reach)| self.margin > rounding_error(size, reach))
    }
}

impl<S: Scalar, V: Value> Answer<Rectangle<S>, V> {
    /// The corners in doubles, counter-clockwise, with the [`margin`](Self::margin) added.
    pub fn corners(&self) -> Option<[[f64; 2]; 4]> {
        Some(self.shape()?.corners(self.margin))
    }
}

impl<S: Scalar, V: Value, const D: usize> Answer<Cuboid<S, D>, V> {
    /// The least and the greatest corner in doubles, with the [`margin`](Self::margin) added.
    pub fn corners(&self) -> Option<[[f64; D]; 2]> {
        Some(self.shape()?.corners(self.margin))
    }
}

/// Whether some shape reaches a given value.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict<T, V = usize> {
    /// This one does. It need not be the best.
    Reached(Answer<T, V>),
    /// None does.
    Unreachable,
    /// The search was stopped before it knew.
    Undecided,
}
