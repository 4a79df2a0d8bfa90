//! Incumbents: how they are weighed, and how the last one becomes an exact rectangle.

use super::Rectangles;
use super::chart::CELL;
use super::window::frame_at;
use crate::input::colour::Rule;
use crate::search::task::Site;
use geom_core::{Frame, FrameBox, Scalar, Side};
use rayon::prelude::*;

/// A point on the line of each face.
pub(super) type Supports<S> = [[S; 2]; 4];

/// A rectangle that is valid, and worth at least the value that was offered with it.
pub(in crate::search::pruned) enum Shape<S> {
    /// A slope, and the position of each face.
    Placed(f64, [f64; 4]),
    Exact(Frame<S>, Supports<S>),
}

impl<S: Scalar> Rectangles<'_, S> {
    /// The exact value of a rectangle, in O(√n) on even data; `None` if it holds a forbidden blue.
    pub(super) fn weigh(&self, frame: Frame<S>, supports: Supports<S>) -> Option<i128> {
        let [red_root, blue_root] = self.chart.roots;
        let blue = self.weight_within(blue_root, &frame, &supports, self.rule != Rule::Touching);
        (blue == 0 || self.rule == Rule::Weighted)
            .then(|| blue + self.weight_within(red_root, &frame, &supports, true))
    }

    fn weight_within(&self, item: u32, frame: &Frame<S>, supports: &Supports<S>, is_closed: bool) -> i128 {
        let keeps = |side: Side, point| {
            let order = frame.cmp_towards(side, point, supports[side as usize]);
            order.is_lt() || (is_closed && order.is_eq())
        };
        if item & CELL == 0 {
            let site = self.chart.sites[item as usize];
            return if Side::ALL.into_iter().all(|side| keeps(side, site.at)) { site.weight } else { 0 };
        }
        let cell = self.chart.cell(item);
        let corners = [cell.min, cell.max, [cell.min[0], cell.max[1]], [cell.max[0], cell.min[1]]];
        match Side::ALL.map(|side| corners.into_iter().filter(|&corner| keeps(side, corner)).count()) {
            [4, 4, 4, 4] => cell.weight,
            kept if kept.contains(&0) => 0,
            _ => cell.parts().map(|part| self.weight_within(part, frame, supports, is_closed)).sum(),
        }
    }

    /// Shrinks a shape to its reds, which can only raise its value, and counts that value.
    pub(super) fn settle(&self, shape: &Shape<S>) -> (i128, FrameBox<S>) {
        let frame = match *shape {
            Shape::Placed(slope, _) => frame_at(slope),
            Shape::Exact(frame, _) => frame,
        };
        let holds = |site: &&Site<S>| match shape {
            Shape::Placed(slope, faces) => {
                let patch = self.chart.site_patch(site);
                // Half the margin: enough to be inside, and less than any red that was counted had.
                let keeps = |face: usize| {
                    let (reach, radius) = patch.reach(face, *slope);
                    reach + radius / 2.0 <= faces[face]
                };
                (0..4).all(keeps)
            }
            Shape::Exact(_, supports) => Side::ALL
                .into_iter()
                .all(|side| frame.cmp_towards(side, site.at, supports[side as usize]).is_le()),
        };
        let reds = &self.chart.sites[..self.chart.sites_of(self.chart.roots[0]).len()];
        let held: Vec<_> = reds.par_iter().with_min_len(1 << 13).filter(holds).map(|site| site.at).collect();
        let tight = FrameBox::around(frame, held);
        let tight = tight.expect("a positive value has a red site");
        (
            self.weigh(frame, Side::ALL.map(|side| tight.support(side))).expect("shrinking takes in no blue"),
            tight,
        )
    }
}
