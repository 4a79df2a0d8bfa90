//! The answer of a [`Problem`](crate::Problem) in the stored form. Its axes are called `x0`, `x1` and so on.

use super::scoring::Scoring;
use super::{Document, StoredAnswer, StoredShape};
use crate::region::place::{Header, Place};
use crate::region::sides::ExactSides;
use crate::region::threshold::Threshold;
use crate::{Answer, Cuboid, Notation, Rectangle, Scalar, Shape, Side, Value};
use serde::{Serialize, Serializer};

impl<S: Scalar, V: Value> From<&Answer<Rectangle<S>, V>> for StoredAnswer {
    /// The exact [`shape`](Answer::shape), without its margin, on columns called `x0` and `x1`.
    fn from(answer: &Answer<Rectangle<S>, V>) -> Self {
        let place = answer.shape().map(|shape| {
            let direction = shape.direction().to_strings();
            let supports = Side::ALL.map(|side| shape.support(side).to_vec());
            Place {
                exact_sides: ExactSides::around(Some(&direction), &supports),
                direction: Some(direction),
                corners: Some(shape.corners(0.0)),
                ..Place::default()
            }
        });
        stored(answer, "rectangle", 2, place)
    }
}

impl<S: Scalar, V: Value, const D: usize> From<&Answer<Cuboid<S, D>, V>> for StoredAnswer {
    /// The exact [`shape`](Answer::shape), without its margin, on columns called `x0`, `x1` and so on.
    fn from(answer: &Answer<Cuboid<S, D>, V>) -> Self {
        let place = answer.shape().map(|shape| {
            let [min, max] = shape.corners(0.0).map(|corner| Some(corner.to_vec()));
            let exact_sides = ExactSides::around(None, &[shape.min().to_vec(), shape.max().to_vec()]);
            Place { min, max, exact_sides, ..Place::default() }
        });
        stored(answer, "box", D, place)
    }
}

fn stored<T: Shape, V: Value>(
    answer: &Answer<T, V>,
    family: &str,
    axes: usize,
    place: Option<Place>,
) -> StoredAnswer {
    let number = |value: V| format!("{value:?}").parse().ok().map(Threshold::plain);
    StoredAnswer(Document {
        format_version: StoredAnswer::FORMAT_VERSION,
        header: Header::new(family, (0..axes).map(|axis| (format!("x{axis}"), Notation::Plain))),
        scoring: Scoring::default(),
        first: StoredShape {
            value: number(answer.value()),
            upper_bound: number(answer.upper_bound()),
            optimal: answer.is_optimal(),
            place: place.unwrap_or_default(),
        },
        shapes: None,
    })
}

/// As its [`StoredAnswer`], which is also the type that reads it back, and its members.
impl<T, V> Serialize for Answer<T, V>
where
    for<'a> &'a Self: Into<StoredAnswer>,
{
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        super::WithMembers { answer: self.into(), members: &self.members }.serialize(out)
    }
}
