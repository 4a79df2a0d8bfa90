//! Boxes by weight.
//!
//! The bound lets each face choose its best position alone. That is sound if no item is ever counted too low.
//! A red that is open on several faces is left to one of them. A blue that is open on `k` faces is either
//! forgiven, or charged on each and refunded `k - 1` times, which is exact when it is inside and never worse.

use super::items::{Items, LANES, filled, load, reach};
use super::profile::{CELLS, Profiles};
use super::window::{MOST_FACES, Window};
use super::{Boxes, Plan, Scratch};
use crate::method::RankBox;
use crate::pruned::{columns::Columns, driver::Dive};
use fearless_simd::{Simd, i32x16, prelude::*};

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    #[inline(always)]
    pub(super) fn bound_weighted<V: Simd>(
        &self,
        simd: V,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<(i128, Plan)> {
        let Scratch { open, spare, profiles, .. } = scratch;
        if !window.tighten() {
            return None;
        }
        open.base = source.base + self.sift(simd, window, 0, &source.reds, &mut open.reds);
        fit_to_reds(simd, window, &open.reds);
        open.base += self.sift(simd, window, 0, &source.blues, &mut open.blues);
        dive.offer(open.base, || window.shape(&window.inner));
        if open.reds.len() == 0 {
            return None;
        }
        dive.work += (100 + open.reds.len() + open.blues.len()) as u64 * 3;

        let gauge = self.gauge(open.base, dive.best, &mut [&mut open.reds, &mut open.blues]);
        let mut doubts = [0; MOST_FACES];
        profiles.clear(window.faces);
        profile_reds(simd, window, &open.reds, profiles, &mut doubts);
        let mut total = profile_blues(simd, window, &open.blues, profiles, &mut doubts);
        profiles.accumulate(simd, window.faces);

        let (mut peaks, mut probe) = ([0; MOST_FACES], *window);
        for face in 0..window.faces {
            let sums = &profiles.of(face)[..=last_cell(window, face)];
            peaks[face] = sums.iter().copied().max().unwrap_or(0);
            total += i64::from(peaks[face]);
        }
        let bound = gauge.value(total);
        if bound <= dive.best {
            return None;
        }
        let slack = (total - i64::from(gauge.threshold(dive.best))).min(1 << 30) as i32;
        for face in 0..window.faces {
            let (inner, bits) = (window.inner[face], window.cell_bits(face, CELLS));
            let in_window = (2 << last_cell(window, face)) - 1;
            let peak = (profiles.above(simd, face, peaks[face] - 1) & in_window).trailing_zeros();
            probe.inner[face] = (inner + (peak << bits) as i32 + (1 << bits) / 2).min(window.outer[face]);
            let alive = profiles.above(simd, face, peaks[face] - slack) & in_window;
            window.inner[face] = inner + (alive.trailing_zeros() << bits) as i32;
            window.outer[face] =
                window.outer[face].min(inner + (alive.ilog2() << bits) as i32 + ((1 << bits) - 1));
            doubts[face] *= i64::from(alive.ilog2() - alive.trailing_zeros() + 1);
            doubts[face] /= i64::from(in_window.count_ones());
        }

        probe.outer = probe.inner;
        let held =
            self.sift(simd, &probe, 0, &open.reds, spare) + self.sift(simd, &probe, 0, &open.blues, spare);
        dive.offer(open.base + held, || probe.shape(&probe.inner));

        let splittable = (0..window.faces).filter(|&face| window.inner[face] < window.outer[face]);
        let plan = match splittable.max_by_key(|&face| doubts[face]) {
            Some(face) => {
                Plan::halves(face, window.inner[face] + (window.outer[face] - window.inner[face] - 1) / 2)
            }
            None => Plan::again(),
        };
        Some((bound, plan))
    }
}

#[inline(always)]
fn last_cell(window: &Window, face: usize) -> usize {
    ((window.outer[face] - window.inner[face]) >> window.cell_bits(face, CELLS)) as usize
}

/// Past its furthest red a face can only gain blues.
#[inline(always)]
fn fit_to_reds<V: Simd>(simd: V, window: &mut Window, reds: &Columns<i32>) {
    for face in 0..window.faces {
        let mut furthest = i32x16::splat(simd, window.inner[face]);
        for first in (0..reds.len()).step_by(LANES) {
            furthest =
                filled(simd, reds, first).select(furthest.max(reach(simd, reds, face, first)), furthest);
        }
        window.outer[face] = furthest.reduce_max();
    }
}

/// Leaves each red to the face on which it lies furthest out. `doubts` gains each face's open weight.
#[inline(always)]
fn profile_reds<V: Simd>(
    simd: V,
    window: &Window,
    reds: &Columns<i32>,
    profiles: &mut Profiles,
    doubts: &mut [i64; MOST_FACES],
) {
    let zero = i32x16::splat(simd, 0);
    let mut open_weights = [zero; MOST_FACES];
    for first in (0..reds.len()).step_by(LANES) {
        let is_filled = filled(simd, reds, first);
        let weights = is_filled.select(load(simd, reds, window.faces / 2, first), zero);
        let (mut furthest, mut places) = (zero, zero);
        for (face, open_weight) in open_weights[..window.faces].iter_mut().enumerate() {
            let depth = (reach(simd, reds, face, first) - window.inner[face]).max(zero);
            let cell = depth >> window.cell_bits(face, CELLS);
            let share = cell * (1024 / (last_cell(window, face) as i32 + 1));
            places = share.simd_gt(furthest).select(cell + (face * CELLS) as i32, places);
            furthest = furthest.max(share);
            *open_weight += depth.simd_gt(0).select(weights, zero);
        }
        profiles.add(is_filled, places, weights);
    }
    for face in 0..window.faces {
        doubts[face] += i64::from(open_weights[face].reduce_sum());
    }
}

/// Charges the blues that a box is likely to hold, and returns their refund.
#[inline(always)]
fn profile_blues<V: Simd>(
    simd: V,
    window: &Window,
    blues: &Columns<i32>,
    profiles: &mut Profiles,
    doubts: &mut [i64; MOST_FACES],
) -> i64 {
    let zero = i32x16::splat(simd, 0);
    let (mut charges, mut open_weights, mut charged) = ([zero; MOST_FACES], [zero; MOST_FACES], zero);
    for first in (0..blues.len()).step_by(LANES) {
        let is_filled = filled(simd, blues, first);
        let weights = is_filled.select(load(simd, blues, window.faces / 2, first), zero);
        let (mut cells, mut shares) = ([zero; MOST_FACES], zero);
        let mut is_charged = is_filled;
        for face in 0..window.faces {
            let bits = window.cell_bits(face, CELLS);
            let depth = (reach(simd, blues, face, first) - window.inner[face]).max(zero);
            cells[face] = (depth + ((1 << bits) - 1)) >> bits;
            shares += cells[face] * (1024 / (last_cell(window, face) as i32 + 1));
            is_charged &= cells[face].simd_le(last_cell(window, face) as i32);
            open_weights[face] += depth.simd_gt(0).select(weights, zero);
        }
        is_charged &= shares.simd_le(1024);
        charged += is_charged.select(weights, zero);
        for face in 0..window.faces {
            let here = is_charged & cells[face].simd_gt(0);
            charges[face] += here.select(weights, zero);
            profiles.add(here, cells[face] + (face * CELLS) as i32, weights);
        }
    }
    let mut refund = i64::from(charged.reduce_sum());
    for face in 0..window.faces {
        refund -= i64::from(charges[face].reduce_sum());
        doubts[face] -= i64::from(open_weights[face].reduce_sum());
    }
    refund
}
