//! Points on one line, which have one direction between them all.

use geom_core::{Frame, Scalar, cross_sign};

/// The direction of the one line through all the points, if there is one. Stops at the first point off it.
pub(crate) fn common_line<S: Scalar>(mut points: impl Iterator<Item = [S; 2]>) -> Option<Frame<S>> {
    let from = points.next()?;
    let to = points.find(|&point| point != from)?;
    points.all(|point| cross_sign(from, to, from, point).is_eq()).then(|| Frame::new(from, to))?
}
