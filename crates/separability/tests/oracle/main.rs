//! Every method against an exhaustive oracle. `QUICKCHECK_TESTS` sets the number of cases of each property.

mod ask;
mod case;
mod errors;
mod examples;
mod exhaustive;
mod generate;
mod in_place;
mod invariance;
mod large;
mod optimum;
mod pose;
mod questions;
mod seeded;
mod stopping;
mod verify;

use case::{Case, Family, Number, with_scalar};
use seeded::check;
use separability::Method;

/// A method in this list runs through every property.
const METHODS: &[Method] = &[Method::Auto, Method::Pruned, Method::Sweep, Method::InPlace];

impl Case {
    /// The library's problem, in the case's own scalar type.
    fn pose(&self) -> Box<dyn ask::Ask> {
        with_scalar!(self, read => match self.family {
            Family::Rectangles(ends) => self.rectangles(ends, read),
            Family::Boxes(dimensions) => self.boxes(dimensions, read),
        })
    }
}
