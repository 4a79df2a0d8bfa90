//! Deals the weight of each entry out among the ends that have it in doubt, so that each end can choose alone.
//!
//! Let k ends have an entry of weight w in doubt, with x = 1 for each that leaves it in. A rule gets w·∏x from it.
//!
//! - **A gain** is worth at most Σ s·x, for any shares s ≥ 0 that add up to w or more, since ∏x ≤ x.
//! - **A loss** is worth at most s·(Σx − (k − 1)), for any s from w to 0, since ∏x is at least 0 and Σx − (k − 1).
//!
//! Both are sums over the ends, so gains and losses along one end cancel. The shares are chosen to be exact for the
//! rule that has every end on its anchor, and so err only on entries between a rule and the anchors:
//!
//! | Anchors that cut the entry off | A gain is shared evenly by | Each end gets of a loss |
//! |---|---|---|
//! | none | all k ends | all of it |
//! | one | that end | half, or all if k = 1 |
//! | several | those ends | nothing |
//!
//! Beside its share, each end gets what it would have *alone*: every gain in full, and the losses that only it can shed.

use super::super::super::vector::only;
use super::sift::{ANCHORED, ANCHORED_HERE, DOUBT, EARLIER, MOST_COUNT};
use fearless_simd::{Simd, prelude::*};

/// Sums of weights over one slab. An entry that is in several counts in the first, except in `overlap`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Totals<T> {
    /// This end's part of the bound if it cuts off no more than it must.
    pub(super) shares: T,
    pub(super) gains: T,
    /// Of the losses that no other end can shed.
    pub(super) own_losses: T,
    /// The magnitudes, plus 1 each, of the entries that are in another slab too. Only on those does the bound err.
    pub(super) overlap: T,
}

/// What entries bring the end of their slab, as shares and alone. It adds them to the totals.
#[inline(always)]
pub(super) fn deal<V: Simd>(
    is_present: V::mask32s,
    weights: V::i32s,
    standings: V::i32s,
    totals: &mut Totals<V::i32s>,
) -> [V::i32s; 2] {
    let weights = only::<V, _>(is_present, weights);
    let (doubts, anchored) = (standings & (MOST_COUNT * DOUBT), (standings >> ANCHORED.ilog2()) & MOST_COUNT);
    let is_first = (standings & (MOST_COUNT * EARLIER)).simd_eq(0);
    let (is_gain, is_single, passes_anchors) = (weights.simd_gt(0), doubts.simd_eq(1), anchored.simd_eq(0));

    let is_sharer = passes_anchors | (standings & ANCHORED_HERE).simd_gt(0);
    let of_gain = only::<V, _>(is_sharer, divided::<V>(weights, passes_anchors.select(doubts, anchored)));
    let of_loss =
        (passes_anchors | is_single).select(weights, only::<V, _>(anchored.simd_eq(1), weights >> 1));
    let share = is_gain.select(of_gain, of_loss);
    // Every end but the first gives its share of a loss back, which makes the term in k − 1.
    totals.shares += only::<V, _>(is_gain | is_first, share);
    totals.gains += only::<V, _>(is_gain & is_first, weights);
    totals.own_losses += only::<V, _>(is_single & !is_gain, weights);
    totals.overlap += only::<V, _>(is_present & !is_single, weights.abs() + 1);
    [share, only::<V, _>(is_gain | is_single, weights)]
}

/// At least a gain over its number of sharers. Shifts are much quicker than a division, and more than four sharers
/// are rare: a third is taken as 11/32, and anything less as a quarter.
#[inline(always)]
fn divided<V: Simd>(gains: V::i32s, sharers: V::i32s) -> V::i32s {
    let quarter = (gains >> 2) + 1;
    let small = sharers.simd_eq(3).select(quarter + (gains >> 4) + (gains >> 5) + 2, quarter);
    sharers.simd_gt(2).select(small, sharers.simd_eq(2).select((gains + 1) >> 1, gains))
}
