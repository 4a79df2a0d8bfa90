//! What a search returns.

use crate::input::colour::Rule;
use crate::input::instance::{Instance, Worth};
use crate::prepare::Selection;
use crate::search::task::Outcome;
use crate::{Colour, Cuboid, Location, Rectangle, Scalar, Shape, Value};
use rayon::prelude::*;

/// A shape of type `T` with its members, its value of type `V`, and a bound on all other shapes.
///
/// Where nothing can be gained there is no shape, there are no members, and the value is 0.
/// Every accessor is O(1).
#[derive(Clone, Debug, PartialEq)]
pub struct Answer<T, V = usize> {
    shape: Option<T>,
    members: Vec<usize>,
    value: V,
    upper_bound: V,
    optimal: bool,
    stopped: bool,
    class: Option<Colour>,
    others_on_boundary: usize,
    margin: f64,
}

impl<T: Shape, V: Value> Answer<T, V> {
    pub(crate) fn new(instance: &Instance, red: Colour, outcome: Outcome<Selection>, exponent: i32) -> Self {
        let Selection { members, direction } = outcome.best.map(|best| best.1).unwrap_or_default();
        // A stopped search's shape can gain a little by shrinking to its red sites, so count again.
        let value: i128 = members.iter().map(|&point| instance.weight(point)).sum();
        let shape = T::around_keys(direction, members.iter().map(|&point| instance.cloud.keys(point)));
        let (others_on_boundary, margin) = match &shape {
            Some(shape) if instance.rule == Rule::Touching => {
                (count_touching(instance, &|keys| shape.locate_keys(keys)), 0.0)
            }
            Some(shape) => {
                (0, margin(instance, &members, &|keys| shape.gap_to_keys(keys), shape.size_and_reach()))
            }
            None => (0, 0.0),
        };
        Self {
            shape,
            members,
            value: V::off_grid(value, exponent),
            upper_bound: V::off_grid(outcome.upper_bound, exponent),
            optimal: value == outcome.upper_bound,
            stopped: outcome.stopped && value < outcome.upper_bound,
            class: matches!(instance.worth, Worth::Classes { .. }).then_some(red),
            others_on_boundary,
            margin,
        }
    }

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

    /// Whether the value meets the upper bound, before any rounding to `f64`.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// Whether the time limit or cancellation left the answer unproven.
    pub fn was_stopped(&self) -> bool {
        self.stopped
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
        self.shape.as_ref().map(T::size_and_reach).is_some_and(|(size, reach)| {
            self.margin > (4.0 * reach + 32.0 * size) * f64::EPSILON + f64::MIN_POSITIVE
        })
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

/// A question to a shape about a point. The loops that ask it are compiled once, not for each type of shape.
type Query<'a, R> = &'a (dyn Fn(&[i64]) -> R + Sync);

fn count_touching(instance: &Instance, locate: Query<Location>) -> usize {
    let touches = |point| locate(instance.cloud.keys(point)) == Location::Boundary;
    instance.par_points().filter(|&point| !instance.can_join(point) && touches(point)).count()
}

fn margin(instance: &Instance, members: &[usize], gap: Query<f64>, size_and_reach: (f64, f64)) -> f64 {
    let is_member = instance.flag(members);
    let gaps = instance.par_points().filter(|&point| !is_member[point]);
    let least = gaps.map(|point| ordered_float::OrderedFloat(gap(instance.cloud.keys(point)))).min();
    match (least, size_and_reach) {
        (Some(gap), _) => gap.0.max(0.0) / 2.0,
        (None, (0.0, reach)) => reach.max(1.0) / 16.0,
        (None, (size, _)) => size / 16.0,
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
