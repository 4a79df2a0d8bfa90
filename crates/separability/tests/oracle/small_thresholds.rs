//! The same properties among the library's unit tests, where every size threshold is tiny. A few dozen points then
//! reach the deep code: inner cells, fine grids, dropped lists and long frontiers.

#![expect(unused, reason = "the properties that are left out use the rest of the oracle")]

mod ask;
mod case;
mod exhaustive;
mod generate;
mod optimum;
mod pose;
mod seeded;
mod stopping;

use case::{Case, Family, Number};
use seeded::check;
use separability::{Method, Scalar};

/// The methods that have such thresholds.
const METHODS: &[Method] = &[Method::Pruned, Method::Auto];

impl Case {
    /// The library's problem, in the types that the searches see. The others would only lengthen the build.
    fn pose(&self) -> Box<dyn ask::Ask> {
        match (self.family, self.points.first().map(|(at, _)| at[0])) {
            (Family::Boxes(dimensions), _) => self.boxes(dimensions, order_key),
            (Family::Rectangles(ends), Some(Number::F32(_) | Number::F64(_))) => {
                self.rectangles(ends, |number| f64::from_order_key(order_key(number)))
            }
            (Family::Rectangles(ends), _) => self.rectangles(ends, order_key),
        }
    }
}

/// An integer's key is the integer.
fn order_key(number: Number) -> i64 {
    match number {
        Number::I32(x) => x.into(),
        Number::I64(x) => x,
        Number::F32(x) => f64::from(x).order_key(),
        Number::F64(x) => x.order_key(),
    }
}
