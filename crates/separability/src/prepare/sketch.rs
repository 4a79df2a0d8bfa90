//! A shape as a search leaves it: exact and small, with no list of its points.

use geom_core::{Frame, FrameBox, Scalar, Side, Turn};

/// Coordinates are order keys, as in a cloud.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sketch {
    /// The least and the greatest key on each axis.
    Upright(Vec<[i64; 2]>),
    /// Two points that give the direction, and a point on each side.
    Turned { ends: [[i64; 2]; 2], turn: Turn, supports: [[i64; 2]; 4] },
}

impl Sketch {
    pub(super) fn of_rectangle<S: Scalar>(shape: &FrameBox<S>) -> Self {
        let keys = |point: [S; 2]| point.map(S::order_key);
        Self::Turned {
            ends: shape.frame().ends().map(keys),
            turn: shape.frame().turn(),
            supports: Side::ALL.map(|side| keys(shape.support(side))),
        }
    }

    pub(super) fn rectangle<S: Scalar>(&self) -> Option<FrameBox<S>> {
        let Self::Turned { ends, turn, supports } = self else { return None };
        let point = |keys: [i64; 2]| keys.map(S::from_order_key);
        FrameBox::around(Frame::new(point(ends[0]), point(ends[1]))?.turned(*turn), supports.map(point))
    }
}
