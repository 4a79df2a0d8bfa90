//! Checks an answer against the points, with nothing of the searches but the exact shapes.

use super::problem::Locator;
use crate::family::points::Selection;
use crate::input::colour::BoundaryRule;
use crate::score::Valuation;
use crate::{Answer, Colour, Location, Problem, Shape, Value};

/// Why an answer does not hold for a problem. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The shape holds a point of the other colour where the boundary rule forbids it.
    #[error("point {point} has the other colour and lies in the shape")]
    #[non_exhaustive]
    Intruder {
        /// The point's index.
        point: usize,
    },
    /// A point is a member but does not count towards the shape, or the reverse.
    #[error("the members and the shape disagree about point {point}")]
    #[non_exhaustive]
    Membership {
        /// The point's index.
        point: usize,
    },
    /// The value is not the members' total, or it exceeds the upper bound.
    #[error("the value is not the members' total, or it exceeds the upper bound")]
    Value,
    /// The rectangle's direction is outside the problem's range.
    #[error("the direction is outside the allowed range")]
    Orientation,
    /// The answer collects a colour that the problem does not ask for.
    #[error("the answer collects a colour that the problem does not ask for")]
    Class,
}

impl<T: Shape, V: Value> Problem<T, V> {
    /// Checks exactly, in O(n), that an answer's shape is allowed, holds just its members and is worth
    /// its value. No linear check can confirm the upper bound.
    ///
    /// # Errors
    /// The first [`Flaw`] found.
    pub fn verify(&self, answer: &Answer<T, V>) -> Result<(), Flaw> {
        self.verify_top(std::slice::from_ref(answer))
    }

    /// Checks each answer from [`top`](Self::top) in O(n), with the earlier ones' members set aside.
    ///
    /// # Errors
    /// The first [`Flaw`] found.
    pub fn verify_top(&self, answers: &[Answer<T, V>]) -> Result<(), Flaw> {
        let analysis = self.analysis();
        let mut set_aside = Vec::new();
        for answer in answers {
            let class = answer.class().unwrap_or(Colour::Red) as u16;
            if !analysis.classes.contains(&class) {
                return Err(Flaw::Class);
            }
            let valuation = analysis.valuation(class, &set_aside);
            self.verify_under(answer, &valuation)?;
            set_aside = analysis.set_aside_after(&valuation, answer.members());
        }
        Ok(())
    }

    /// With floats as written, the shape must be the one around the members, and is judged on the grid.
    fn locator<'a>(&self, answer: &'a Answer<T, V>) -> Result<Option<Locator<'a>>, Flaw> {
        let Some(shape) = answer.shape() else { return Ok(None) };
        let Some(written) = &self.written else { return Ok(Some(Box::new(|keys| shape.locate_keys(keys)))) };
        let selection =
            Selection { members: answer.members().to_vec(), direction: shape.orientation().cloned() };
        match selection.members.last() {
            Some(&point)
                if point >= self.points.cloud.len() || written.shape(&selection).as_ref() != Some(shape) =>
            {
                Err(Flaw::Membership { point })
            }
            _ => Ok((written.locator)(&self.points.cloud, &selection)),
        }
    }

    fn verify_under(&self, answer: &Answer<T, V>, valuation: &Valuation) -> Result<(), Flaw> {
        if let (Some(range), Some(direction)) = (&self.range, answer.shape().and_then(T::orientation))
            && !range.contains(direction)
        {
            return Err(Flaw::Orientation);
        }
        let locator = self.locator(answer)?;
        let instance = self.points.under(valuation);
        let (mut members, mut total) = (answer.members().iter().copied().peekable(), 0);
        for point in instance.points() {
            let location =
                locator.as_ref().map_or(Location::Outside, |locate| locate(instance.cloud.keys(point)));
            let counts = match (location, valuation.rule) {
                (Location::Outside, _) => false,
                _ if instance.can_join(point) => true,
                (Location::Boundary, BoundaryRule::Touching) => false,
                _ => return Err(Flaw::Intruder { point }),
            };
            if counts != members.next_if_eq(&point).is_some() {
                return Err(Flaw::Membership { point });
            }
            total += if counts { instance.weight(point) } else { 0 };
        }
        match members.next() {
            Some(point) => Err(Flaw::Membership { point }),
            None if V::off_grid(total, self.exponent) != answer.value() => Err(Flaw::Value),
            None if answer.value() > answer.upper_bound() => Err(Flaw::Value),
            None => Ok(()),
        }
    }
}
