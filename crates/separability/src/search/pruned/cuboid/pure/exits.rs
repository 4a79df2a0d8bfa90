//! Chooses the blue to branch on. Some face must drop it, and each face that can is an *exit*.
//!
//! A child for each exit covers every pure box, whichever blue is chosen. The best choice is the *deepest* blue, whose
//! cheapest exit loses the most red weight, since all of its children then have little slack.

use super::blues::exit_offset;
use super::reds::Losses;
use crate::search::pruned::cuboid::items::{LANES, List, batches, reach};
use crate::search::pruned::cuboid::plan::{Cut, Plan};
use crate::search::pruned::cuboid::window::{ByFace, Window};
use crate::search::threshold::threshold;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};
use std::cmp::Reverse;

/// Of a longer list only about this many batches are looked at. One of so many blues is deep enough.
const SAMPLE_BATCHES: usize = threshold(64, 2);

/// A child for each exit of the deepest blue. There must be a blue.
pub(super) fn plan(window: &Window, inset: i32, blues: &List, losses: &Losses) -> Plan {
    let blue = dispatch!(Level::new(), simd => deepest(simd, window, inset, blues, losses));
    let cuts =
        window.faces().map(|face| Cut { face, position: reach(blues, blue, face) + exit_offset(inset) });
    let mut exits: ByFace<Cut> = cuts.filter(|cut| cut.position >= window[cut.face].inner).collect();
    // The cheapest exit leaves the largest problem, so it comes last, where all other faces keep the blue.
    exits.sort_unstable_by_key(|cut| (Reverse(losses.at(cut.face, cut.position)), cut.face));
    Plan::one_of(exits)
}

#[inline(always)]
fn deepest<V: Simd>(simd: V, window: &Window, inset: i32, blues: &List, losses: &Losses) -> usize {
    const NO_BLUE: i32 = -1;
    let mut deepest = 0;
    let mut greatest_loss = NO_BLUE;
    for batch in batches(simd, blues).step_by(blues.len().div_ceil(LANES * SAMPLE_BATCHES)) {
        let mut cheapest = batch.filled().select(i32x16::splat(simd, i32::MAX), i32x16::splat(simd, NO_BLUE));
        for (face, range) in window.ranges() {
            let exits = batch.reach(face) + exit_offset(inset);
            cheapest =
                exits.simd_ge(range.inner).select(cheapest.min(losses.at_each(simd, face, exits)), cheapest);
        }
        if cheapest.simd_gt(greatest_loss).any_true() {
            greatest_loss = cheapest.reduce_max();
            deepest = batch.first + cheapest.simd_eq(greatest_loss).to_bitmask().trailing_zeros() as usize;
        }
    }
    deepest
}
