//! Chooses the blue to branch on. Some face must drop it, and each face that can is an *exit*.
//!
//! A child for each exit covers every pure box, whichever blue is chosen, so the choice affects only speed. The best
//! blue has few exits that each lose much red weight. Losses are estimated as if each face's reds were spread evenly.

use super::blues::exit_offset;
use crate::search::pruned::cuboid::list::List;
use crate::search::pruned::cuboid::plan::{Cut, Plan};
use crate::search::pruned::cuboid::window::{ByFace, Window};
use crate::search::pruned::vector::level;
use crate::search::threshold::threshold;
use crate::sorting;
use fearless_simd::{Simd, dispatch, f32x8, i32x8, prelude::*};

/// Of a longer list only about this many blues are looked at. One of so many is good enough.
const SAMPLE: usize = threshold(1024, 16);

/// The sample and the choice among equals depend on the lanes, so every processor uses this many.
const LANES: usize = 8;

/// A child for each exit of the best blue. There must be a blue.
///
/// `loss_rates` gives, for each face, the share of the open red weight that it loses with each step inwards.
pub(super) fn plan(window: &Window, inset: i32, blues: &List, loss_rates: &[f32]) -> Plan {
    let blue = dispatch!(level(), simd => least_effort(simd, window, inset, blues, loss_rates));
    let cuts =
        window.faces().map(|face| Cut { face, position: blues.reach(blue, face) + exit_offset(inset) });
    let mut exits: ByFace<Cut> = cuts.filter(|cut| cut.position >= window[cut.face].inner).collect();
    // In later children the face keeps the blue, which decides the reds up to it. The more of those, the earlier.
    let decided =
        |cut: &Cut| (cut.position + 1 - window[cut.face].inner) as f32 * loss_rates[cut.face.index()];
    sorting::sort_by(&mut exits, |a, b| decided(b).total_cmp(&decided(a)));
    Plan::one_of(exits)
}

/// The blue whose children should take the least effort. A child's is about the cube of the share that it keeps.
#[inline(always)]
fn least_effort<V: Simd>(simd: V, window: &Window, inset: i32, blues: &List, loss_rates: &[f32]) -> usize {
    let offset = i32x8::splat(simd, exit_offset(inset));
    // In each lane, the least effort so far and the first item of its batch.
    let mut least = f32x8::splat(simd, f32::MAX);
    let mut firsts = i32x8::splat(simd, 0);
    for first in (0..blues.len()).step_by(LANES * blues.len().div_ceil(SAMPLE)) {
        let mut efforts = f32x8::splat(simd, 0.0);
        for (axis, (ranges, rates)) in window.by_axis().iter().zip(loss_rates.as_chunks::<2>().0).enumerate()
        {
            let ranks = i32x8::from_slice(simd, &blues.in_whole_vectors(axis, LANES)[first..][..LANES]);
            for (end, exits) in [offset + ranks, offset - ranks].into_iter().enumerate() {
                let kept = (exits - ranges[end].outer).to_float::<f32x8<V>>() * rates[end] + 1.0;
                efforts = exits.simd_lt(ranges[end].inner).select(efforts, efforts + kept * kept * kept);
            }
        }
        firsts = efforts.simd_lt(least).select(i32x8::splat(simd, first as i32), firsts);
        least = least.min(efforts);
    }
    let lane = least.simd_eq(least.reduce_min()).to_bitmask().trailing_zeros() as usize % LANES;
    // The lane may hold a copy of the last blue.
    (firsts[lane] as usize + lane).min(blues.len() - 1)
}
