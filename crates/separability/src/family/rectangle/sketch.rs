//! A rectangle as a search leaves it.

use crate::family::cuboid::KeySpans;
use geom_core::{Frame, FrameBox, Scalar, Side, Turn};
use serde::{Deserialize, Serialize};

/// Coordinates are order keys, as in a cloud.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum RectangleSketch {
    Upright(KeySpans),
    /// Two points that give the direction, and a point on each side.
    Turned {
        ends: [[i64; 2]; 2],
        #[serde(with = "TurnAsData")]
        turn: Turn,
        supports: [[i64; 2]; 4],
    },
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Turn")]
enum TurnAsData {
    Clockwise,
    None,
    Counterclockwise,
}

impl RectangleSketch {
    pub(super) fn of<S: Scalar>(shape: &FrameBox<S>) -> Self {
        let keys = |point: [S; 2]| point.map(S::order_key);
        Self::Turned {
            ends: shape.frame().ends().map(keys),
            turn: shape.frame().turn(),
            supports: Side::ALL.map(|side| keys(shape.support(side))),
        }
    }

    pub(super) fn turned<S: Scalar>(&self) -> Option<FrameBox<S>> {
        let Self::Turned { ends, turn, supports } = self else { return None };
        let point = |keys: [i64; 2]| keys.map(S::from_order_key);
        FrameBox::around(Frame::new(point(ends[0]), point(ends[1]))?.turned(*turn), supports.map(point))
    }
}
