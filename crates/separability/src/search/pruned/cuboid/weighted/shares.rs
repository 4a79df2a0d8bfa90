//! Deals the open items out among the parts of a relaxation, so that none ever counts too low.
//!
//! A box holds an item only if every part keeps it, but each part decides alone.
//!
//! - A gain goes to one part. If the box holds it, that part counts it.
//! - A loss that is open in `k` parts is either forgiven, or charged in each and refunded `k - 1` times. That is exact
//!   if the box holds it, and otherwise at most `k - 1` parts charge it.
//!
//! Any such choice is sound. A tight one goes by an item's *depth* in each part: the share of a face's range that
//! would drop it. A gain goes where it is deepest, and a loss is charged if its depths add up to no more than 1.

use super::plane::SlabPlane;
use super::profile::Profile;
use super::queue::Queue;
use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::list::{Batch, List, reaches};
use crate::search::pruned::cuboid::window::{ByFace, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::{MOST_LANES, level, only};
use crate::search::threshold::threshold;
use fearless_simd::{Simd, dispatch, prelude::*};

/// A loss that is open in more parts is forgiven. It is seldom held, and three refunds of everything fit in a lane.
const MOST_CHARGES: i32 = 4;

/// Charges wait in a queue of about this length, so that adding them takes one tight loop.
const QUEUE: usize = threshold(512, 8);

/// Measures items against one face's range.
#[derive(Clone, Copy)]
struct DepthScale {
    face: Face,
    inner: i32,
    per_position: f32,
}

impl DepthScale {
    fn new(window: &Window, face: Face) -> Self {
        Self { face, inner: window[face].inner, per_position: 1.0 / (window[face].width() + 1) as f32 }
    }

    /// The number of positions that drop each item. It is not positive unless the item is open on the face.
    #[inline(always)]
    fn positions<V: Simd>(&self, batch: Batch<V>) -> V::i32s {
        reaches::<V>(batch.column(self.face.axis()), self.face) - self.inner
    }

    #[inline(always)]
    fn depths<V: Simd>(&self, positions: V::i32s) -> V::f32s {
        positions.to_float::<V::f32s>() * self.per_position
    }
}

struct Dealer<'a> {
    plane: &'a SlabPlane,
    plane_scales: [DepthScale; 4],
    profiles: &'a [(DepthScale, Profile)],
    table: &'a mut [i32],
}

/// Adds the items to a table of zeros, and returns the refund, which is to be added to the sum of the parts.
pub(super) fn deal(
    window: &Window,
    open: &Items,
    plane: &SlabPlane,
    profiles: &[Profile],
    table: &mut [i32],
) -> i32 {
    let profiles: ByFace<_> =
        profiles.iter().map(|&profile| (DepthScale::new(window, profile.face), profile)).collect();
    let plane_scales = Face::PLANAR.map(|role| DepthScale::new(window, plane.face(role)));
    let mut dealer = Dealer { plane, plane_scales, profiles: &profiles, table };
    dispatch!(level(), simd => {
        if profiles.is_empty() {
            dealer.deal_to_plane(simd, &open.reds);
            dealer.deal_to_plane(simd, &open.blues);
            return 0;
        }
        // Under a score, a red with enough B is a loss.
        let has_losses = dealer.deal_gains(simd, &open.reds);
        let lists = [&open.blues, &open.reds];
        let mut refund = 0;
        for list in &lists[..1 + usize::from(has_losses)] {
            refund += dealer.deal_losses(simd, list);
        }
        refund
    })
}

impl Dealer<'_> {
    /// With one part there is nothing to choose.
    #[inline(always)]
    fn deal_to_plane<V: Simd>(&mut self, simd: V, list: &List) {
        let plane = *self.plane;
        for batch in list.batches(simd) {
            let weights = batch.column(list.axes());
            let places =
                plane.places(batch) + only(weights.simd_lt(0), V::i32s::splat(simd, plane.loss_offset()));
            add(self.table, places.as_slice(), weights.as_slice());
        }
    }

    /// Returns whether the list has losses too.
    #[inline(always)]
    fn deal_gains<V: Simd>(&mut self, simd: V, list: &List) -> bool {
        let plane = *self.plane;
        let mut least = V::i32s::splat(simd, 0);
        for batch in list.batches(simd) {
            let mut deepest = self.depths_in_plane(batch);
            let mut places = plane.places(batch);
            for (scale, profile) in self.profiles {
                let positions = scale.positions(batch);
                let depths = scale.depths::<V>(positions);
                places = depths.simd_gt(deepest).select(profile.gain_places::<V>(positions), places);
                deepest = deepest.max(depths);
            }
            let weights = batch.column(list.axes());
            least = least.min(weights);
            add(self.table, places.as_slice(), weights.max(0).as_slice());
        }
        least.reduce_min() < 0
    }

    /// Returns the refund.
    #[inline(always)]
    fn deal_losses<V: Simd>(&mut self, simd: V, list: &List) -> i32 {
        let plane = *self.plane;
        let one = V::i32s::splat(simd, 1);
        let mut refunds = V::i32s::splat(simd, 0);
        let mut charges = Charges(Queue::EMPTY);
        for batch in list.batches(simd) {
            let mut depths = self.depths_in_plane(batch);
            let is_in_plane = depths.simd_gt(0.0);
            let mut parts = only(is_in_plane, one);
            for (scale, _) in self.profiles {
                let positions = scale.positions(batch).max(0);
                depths += scale.depths::<V>(positions);
                parts += positions.min(one);
            }
            let weights = batch.column(list.axes());
            let is_charged = weights.simd_lt(0) & depths.simd_le(1.0) & parts.simd_le(MOST_CHARGES);
            refunds -= only(is_charged, (parts - one) * weights);

            charges.push::<V>(
                self.table,
                is_charged & is_in_plane,
                plane.places(batch) + plane.loss_offset(),
                weights,
            );
            for (scale, profile) in self.profiles {
                let positions = scale.positions(batch);
                charges.push::<V>(
                    self.table,
                    is_charged & positions.simd_gt(0),
                    profile.loss_places::<V>(positions),
                    weights,
                );
            }
        }
        charges.flush(self.table);
        refunds.reduce_sum()
    }

    /// The greatest depth on the plane's four faces, and 0 for an item that is open on none.
    #[inline(always)]
    fn depths_in_plane<V: Simd>(&self, batch: Batch<V>) -> V::f32s {
        let mut deepest = V::f32s::splat(batch.simd, 0.0);
        for scale in &self.plane_scales {
            deepest = deepest.max(scale.depths::<V>(scale.positions(batch)));
        }
        deepest
    }
}

#[inline(always)]
fn add(table: &mut [i32], places: &[i32], weights: &[i32]) {
    for (&place, &weight) in places.iter().zip(weights) {
        table[place as usize] += weight;
    }
}

/// Losses that wait to be added at their places in the table.
struct Charges(Queue<{ QUEUE + MOST_LANES }>);

impl Charges {
    #[inline(always)]
    fn push<V: Simd>(&mut self, table: &mut [i32], chosen: V::mask32s, places: V::i32s, weights: V::i32s) {
        self.0.push::<V>(chosen, places, weights);
        if self.0.len() >= QUEUE {
            self.flush(table);
        }
    }

    #[inline(always)]
    fn flush(&mut self, table: &mut [i32]) {
        for (place, weight) in self.0.drain() {
            table[place as usize] += weight;
        }
    }
}
