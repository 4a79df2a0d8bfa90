//! Incumbents: how they are offered and counted, and how the last ones become exact rectangles.

use super::Rectangles;
use super::item::Item;
use super::window::{frame_at, reach};
use crate::input::colour::BoundaryRule;
use crate::score::Sums;
use crate::search::pruned::driver::Dive;
use crate::search::pruned::face::{Face, PerFace};
use geom_core::{Frame, FrameBox, Scalar};

/// A rectangle as its frame and a point on the line of each face.
#[derive(Clone, Copy)]
pub(in crate::search::pruned) struct Supported<S> {
    pub(super) frame: Frame<S>,
    pub(super) supports: PerFace<[S; 2]>,
}

/// A rectangle that is valid, and at least as good as the sums that were offered with it.
pub(in crate::search::pruned) enum Shape<S> {
    /// A slope, and the position of each face.
    Placed(f64, PerFace<f64>),
    Exact(Supported<S>),
    /// The smallest rectangle around some sites, and how far each face lies beyond it without taking in another.
    Padded(Supported<S>, PerFace<f64>),
}

impl<S: Scalar> Shape<S> {
    pub(super) fn frame(&self) -> Frame<S> {
        match *self {
            Self::Placed(slope, _) => frame_at(slope),
            Self::Exact(shape) | Self::Padded(shape, _) => shape.frame,
        }
    }
}

/// How much of an upright box a rectangle holds, as far as its corners show.
#[derive(PartialEq)]
enum Cover {
    All,
    Perhaps,
    Nothing,
}

impl<S: Scalar> Supported<S> {
    /// Decides exactly for a single point. Unless `is_closed`, a point on a face is outside.
    fn cover(&self, [min, max]: [[S; 2]; 2], is_closed: bool) -> Cover {
        let corners = [min, max, [min[0], max[1]], [max[0], min[1]]];
        let corners = if min == max { &corners[..1] } else { &corners[..] };
        let mut cover = Cover::All;
        for face in Face::PLANAR {
            let order = |corner: &[S; 2]| self.frame.cmp_towards(face.side(), *corner, self.supports[face]);
            let kept =
                corners.iter().map(order).filter(|order| order.is_lt() || (is_closed && order.is_eq()));
            match kept.count() {
                0 => return Cover::Nothing,
                kept if kept < corners.len() => cover = Cover::Perhaps,
                _ => {}
            }
        }
        cover
    }

    /// Grows a rectangle in this frame, or starts one, until it holds the point.
    pub(super) fn grow(tight: &mut Option<Self>, frame: Frame<S>, point: [S; 2]) {
        let tight = tight.get_or_insert(Self { frame, supports: PerFace::filled(point) });
        for face in Face::PLANAR {
            if frame.cmp_towards(face.side(), point, tight.supports[face]).is_gt() {
                tight.supports[face] = point;
            }
        }
    }
}

impl<S: Scalar> Rectangles<'_, S> {
    /// The weight of a rectangle with these sums; `None` if it holds a forbidden blue.
    pub(super) fn weight_of(&self, sums: Sums) -> Option<i128> {
        (sums.others == 0 || self.rule == BoundaryRule::Weighted).then_some(sums.class - sums.others)
    }

    pub(super) fn offer(&self, sums: Sums, shape: Shape<S>, dive: &mut Dive<Shape<S>>) {
        if dive.bar().is_some() {
            dive.offer_sums(sums, || shape);
        } else if let Some(weight) = self.weight_of(sums) {
            dive.offer(weight, || shape);
        }
    }

    /// The exact sums of a rectangle, in O(√n) on even data. A blue that may touch does not count on a face.
    pub(super) fn count(&self, shape: &Supported<S>) -> Sums {
        let blues = self
            .chart
            .all_blues
            .map(|blues| self.count_in(blues, shape, self.rule != BoundaryRule::Touching));
        self.count_in(self.chart.all_reds, shape, true) + blues.unwrap_or(Sums::ZERO)
    }

    fn count_in(&self, item: Item, shape: &Supported<S>, is_closed: bool) -> Sums {
        match shape.cover(self.chart.corners(item), is_closed) {
            Cover::All => self.chart.sums(item),
            Cover::Perhaps => self.chart.parts(item).map(|part| self.count_in(part, shape, is_closed)).sum(),
            Cover::Nothing => Sums::ZERO,
        }
    }

    /// Shrinks a shape to its reds, which can only improve its sums, and counts those.
    pub(super) fn settle(&self, shape: &Shape<S>) -> (Sums, FrameBox<S>) {
        let mut tight = None;
        self.grow_to_held(&mut tight, shape.frame(), self.chart.all_reds, shape);
        let tight = tight.expect("a shape of positive value has a red site");
        (self.count(&tight), FrameBox::around(tight.frame, tight.supports.0).expect("sites are finite"))
    }

    /// Grows `tight` around the sites of an item that the shape holds.
    pub(super) fn grow_to_held(
        &self,
        tight: &mut Option<Supported<S>>,
        frame: Frame<S>,
        item: Item,
        shape: &Shape<S>,
    ) {
        let corners = self.chart.corners(item);
        if !self.may_hold(shape, item) || tight.is_some_and(|tight| tight.cover(corners, true) == Cover::All)
        {
            return;
        } else if item.is_cell() {
            return self.chart.parts(item).for_each(|part| self.grow_to_held(tight, frame, part, shape));
        }
        Supported::grow(tight, frame, corners[0]);
    }

    /// For a site, whether the shape holds it. For a cell, true if it holds any of its sites.
    fn may_hold(&self, shape: &Shape<S>, item: Item) -> bool {
        match *shape {
            Shape::Exact(shape) | Shape::Padded(shape, _) => {
                shape.cover(self.chart.corners(item), true) != Cover::Nothing
            }
            Shape::Placed(slope, faces) => {
                let patch = self.chart.patch(item);
                // For a site, half the margin: enough to be inside, and less than any red that was counted had.
                let share = if item.is_cell() { -1.0 } else { 0.5 };
                let keeps = |face| {
                    reach(patch.centre, face, slope) + share * patch.radius_towards(face, slope)
                        <= faces[face]
                };
                Face::PLANAR.into_iter().all(keeps)
            }
        }
    }
}
