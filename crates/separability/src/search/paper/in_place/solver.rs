//! The front door of the in-place solvers.

use super::{arrange::keep, cuboid, rectangle};
use crate::input::cloud::checked;
use crate::search::paper::incumbent::Incumbent;
use crate::search::task::SearchResult;
use crate::{Boundary, Colour, Cuboid, Error, Location, Point, Scalar};
use geom_core::{FrameBox, FrameRange};

/// What an in-place search looks for. By default it is the better colour, red on a tie, and the other
/// colour may touch the shape.
///
/// Each search takes a slice and a function that reads an item's point and colour, and must read the same
/// at every call. Below, `n` points have the colour to collect and `m` have the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Solver {
    class: Option<Colour>,
    boundary: Boundary,
}

impl Solver {
    /// The default solver.
    pub fn new() -> Self {
        Self::default()
    }

    /// Collects only this colour.
    pub fn class(self, colour: Colour) -> Self {
        Self { class: Some(colour), ..self }
    }

    /// Chooses whether the other colour may touch the shape.
    pub fn boundary(self, boundary: Boundary) -> Self {
        Self { boundary, ..self }
    }

    /// LMR: the rectangle of any orientation with the most points of one colour and none of the other, in
    /// O(nm(m√n + m log m + n log n)) time and O(1) workspace.
    ///
    /// The shape is held as its defining points: two that give its direction, and a member on each side.
    /// Under the strict rule that direction may carry an infinitesimal [`Turn`](super::Turn). For corners,
    /// give [`Direction::from_frame`](crate::Direction::from_frame) and the members to
    /// [`Rectangle::around`](crate::Rectangle::around); without the turn, the other colour may touch it.
    ///
    /// # Errors
    /// [`Error::Coordinate`]. No item has moved then.
    pub fn largest_rectangle<'a, T, P: Point<2>, C: Into<Colour>>(
        &self,
        items: &'a mut [T],
        read: impl Fn(&T) -> (P, C),
    ) -> Result<Solution<'a, T, FrameBox<P::Scalar>>, Error> {
        let at = |item: &T| read(item).0.coordinates();
        let rule = self.boundary.into();
        let (class, shape) = self.best_class(items, &read, |colours, incumbent| {
            rectangle::search(colours, at, rule, &FrameRange::default(), incumbent)
        })?;
        let holds = |item: &T| shape.is_some_and(|shape| shape.locate(at(item)) != Location::Outside);
        Ok(Solution {
            members: keep(items, |item| read(item).1.into() == class && holds(item)),
            shape,
            class,
        })
    }

    /// LMC: the axis-parallel cuboid with the most points of one colour and none of the other, in
    /// O(m³√n + m²n log n) time and O(1) workspace.
    ///
    /// # Errors
    /// [`Error::Coordinate`]. No item has moved then.
    pub fn largest_cuboid<'a, T, P: Point<3>, C: Into<Colour>>(
        &self,
        items: &'a mut [T],
        read: impl Fn(&T) -> (P, C),
    ) -> Result<Solution<'a, T, Cuboid<P::Scalar>>, Error> {
        let at = |item: &T| read(item).0.coordinates().map(|part| i128::from(part.order_key()));
        let rule = self.boundary.into();
        let (class, spans) =
            self.best_class(items, &read, |colours, incumbent| cuboid::search(colours, at, rule, incumbent))?;
        let corner = |spans: cuboid::Spans<i128>, end: usize| {
            spans.map(|span| P::Scalar::from_order_key(span[end] as i64))
        };
        let shape = spans.and_then(|spans| Cuboid::around([corner(spans, 0), corner(spans, 1)]));
        let holds = |item: &T| shape.is_some_and(|shape| shape.contains(&read(item).0));
        Ok(Solution {
            members: keep(items, |item| read(item).1.into() == class && holds(item)),
            shape,
            class,
        })
    }

    /// Validates the points and searches each class in turn. The second only has to beat the first.
    fn best_class<T, P: Point<D>, C: Into<Colour>, F, const D: usize>(
        &self,
        items: &mut [T],
        read: impl Fn(&T) -> (P, C),
        search: impl Fn([&mut [T]; 2], Incumbent<F>) -> SearchResult<F>,
    ) -> Result<(Colour, Option<F>), Error> {
        items.iter().enumerate().try_for_each(|(index, item)| checked(index, &read(item).0).map(drop))?;
        let (mut winner, mut shape, mut floor) = (self.class.unwrap_or(Colour::Red), None, 0);
        for class in [Colour::Red, Colour::Blue] {
            if self.class.is_none_or(|chosen| chosen == class) {
                let len = keep(items, |item| read(item).1.into() == class).len();
                let colours = items.split_at_mut(len).into();
                if let Some((value, best)) = search(colours, Incumbent::unwatched(floor, len as i128)).best {
                    (winner, shape, floor) = (class, Some(best), value);
                }
            }
        }
        Ok((winner, shape))
    }
}

/// The best shape, of type `F`, among items of type `T`. Where nothing can be gained there is no shape,
/// there are no members, and the value is 0. Every accessor is O(1).
#[derive(Debug)]
pub struct Solution<'a, T, F> {
    members: &'a [T],
    shape: Option<F>,
    class: Colour,
}

impl<'a, T, F> Solution<'a, T, F> {
    /// The number of members. They are the first items of the slice.
    pub fn value(&self) -> usize {
        self.members.len()
    }

    /// The colour that the shape collects.
    pub fn class(&self) -> Colour {
        self.class
    }

    /// The smallest shape around the members, held exactly.
    pub fn shape(&self) -> Option<&F> {
        self.shape.as_ref()
    }

    /// The items of that colour inside or on the shape, in no particular order.
    pub fn members(&self) -> &'a [T] {
        self.members
    }
}

// A derived impl would ask for `T: Clone`.
impl<T, F: Clone> Clone for Solution<'_, T, F> {
    fn clone(&self) -> Self {
        Self { shape: self.shape.clone(), ..*self }
    }
}
