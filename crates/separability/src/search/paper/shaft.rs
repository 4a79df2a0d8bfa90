//! The paper's Algorithm 2: the maximal empty rectangles that stand on a base.

use super::base::Base;
use crate::input::colour::BoundaryRule;
use geom_core::{Frame, Scalar, Side};
use inplace_kd::Position;

/// A rectangle on a base, as the blue point on each other side; `None` where it is unbounded.
#[derive(Clone, Copy)]
pub(crate) struct Shaft<S> {
    frame: Frame<S>,
    rule: BoundaryRule,
    left: Option<[S; 2]>,
    right: Option<[S; 2]>,
    top: Option<[S; 2]>,
}

impl<S: Scalar> Shaft<S> {
    /// Whether a red point is too far out towards a side to count.
    #[inline]
    pub(crate) fn drops(&self, side: Side, red: [S; 2]) -> bool {
        let wall = match side {
            Side::Left => self.left,
            Side::Right => self.right,
            Side::Top => self.top,
            Side::Bottom => None,
        };
        wall.map(|wall| self.frame.cmp_towards(side, red, wall))
            .is_some_and(|gap| if self.rule == BoundaryRule::Touching { gap.is_gt() } else { gap.is_ge() })
    }

    /// Whether a red point that the base carries counts.
    #[inline]
    pub(crate) fn holds(&self, red: [S; 2]) -> bool {
        !Side::ALL.into_iter().any(|side| self.drops(side, red))
    }

    /// Where such a point lies along the base (axis 0) or across it (axis 1).
    #[inline]
    pub(crate) fn position(&self, red: [S; 2], axis: usize) -> Position {
        match axis {
            0 if self.drops(Side::Left, red) => Position::Below,
            0 if self.drops(Side::Right, red) => Position::Above,
            1 if self.drops(Side::Top, red) => Position::Above,
            _ => Position::Within,
        }
    }
}

/// The side of a rectangle that an obstacle bounds once the sweep has passed it. One over the base itself
/// cannot be passed, and bounds the top.
#[inline]
pub(crate) fn side_bounded_by<S: Scalar>(base: &Base<S>, obstacle: [S; 2]) -> Side {
    if base.frame.cmp_along(obstacle, base.ends[0]).is_le() {
        Side::Left
    } else if base.frame.cmp_along(obstacle, base.ends[1]).is_ge() {
        Side::Right
    } else {
        Side::Top
    }
}

/// Every maximal empty rectangle on `base`, given its obstacles from the lowest up. O(1) for each obstacle.
pub(crate) fn shafts<S: Scalar>(
    base: Base<S>,
    rule: BoundaryRule,
    mut obstacles: impl Iterator<Item = [S; 2]>,
) -> impl Iterator<Item = Shaft<S>> {
    let frame = base.frame;
    let mut rising = Some(Shaft { frame, rule, left: None, right: None, top: None });
    std::iter::from_fn(move || {
        let open = rising?;
        let top = obstacles.find(|&obstacle| {
            open.left.is_none_or(|wall| frame.cmp_along(obstacle, wall).is_gt())
                && open.right.is_none_or(|wall| frame.cmp_along(obstacle, wall).is_lt())
        });
        rising = match top.map(|top| side_bounded_by(&base, top)) {
            Some(Side::Left) => Some(Shaft { left: top, ..open }),
            Some(Side::Right) => Some(Shaft { right: top, ..open }),
            _ => None,
        };
        Some(Shaft { top, ..open })
    })
}
