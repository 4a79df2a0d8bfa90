//! Boxes by weight.
//!
//! The bound is a sum of parts that each choose their best positions alone: the grid, for the two axes with the
//! most open weight, and a profile for every other face. See [`Ledger`] for why the parts add up to enough.

use super::items::{Items, LANES, filled, load, reach};
use super::ledger::{Ledger, STEPS};
use super::window::{MOST_AXES, MOST_FACES, Window};
use super::{Boxes, Estimate, Plan, Scratch};
use crate::search::pruned::{columns::Columns, driver::Dive};
use crate::search::task::RankBox;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};
use std::cmp::Reverse;

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    pub(super) fn bound_weighted(
        &self,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Estimate> {
        let Scratch { open, profiles, grid, entries, .. } = scratch;
        open.base = source.base + self.sift(window, 0, Some(&source.reds), &mut open.reds);
        fit_to_reds(window, &open.reds);
        open.base += self.sift(window, 0, Some(&source.blues), &mut open.blues);
        dive.offer(open.base, || window.shape(&window.inner));
        if open.reds.len() == 0 {
            return None;
        }
        dive.work += 1500 + 6 * (open.reds.len() + open.blues.len()) as u64;

        let gauge = self.gauge(open.base, dive.best, &mut [&mut open.reds, &mut open.blues]);
        let doubts = open_weights(window, [&open.reds, &open.blues]);
        let mut ledger = Ledger::new(window, grid_faces(window, &doubts), profiles, entries);
        let refund = ledger.enter(&open.reds, &open.blues);
        let Ledger { steps, grid_faces, .. } = ledger;
        let grid = grid.get_or_insert_default();
        let grid_peak = grid.solve(&[entries], None);
        // A face of the grid has an empty profile.
        let peak = |face: usize| profiles.of(face)[..STEPS].iter().copied().max().unwrap_or(0);
        let total =
            refund + i64::from(grid_peak) + (0..window.faces).map(|face| i64::from(peak(face))).sum::<i64>();
        let bound = gauge.value(total);
        if bound <= dive.best {
            return None;
        }

        let slack = (total - i64::from(gauge.threshold(dive.best))).min(1 << 30) as i32;
        let (grid_spans, grid_bests) = (grid.spans(grid_peak - slack), grid.best_positions());
        let (mut probe, mut gains) = (*window, [0; MOST_FACES]);
        for face in 0..window.faces {
            let ([first, last], best) = match grid_faces.iter().position(|&other| other == face) {
                Some(place) => (grid_spans.0[[0, 2, 1, 3][place]], grid_bests.0[[0, 2, 1, 3][place]]),
                None => {
                    let (sums, peak) = (&profiles.of(face)[..STEPS], peak(face));
                    let is_alive = |sum: &i32| *sum > peak - slack;
                    let span = [sums.iter().position(is_alive), sums.iter().rposition(is_alive)];
                    (
                        span.map(|cell| cell.unwrap_or(0)),
                        sums.iter().position(|&sum| sum == peak).unwrap_or(0),
                    )
                }
            };
            let (inner, outer, step) = (window.inner[face], window.outer[face], steps[face]);
            let position = |cell: usize, offset: i32| (inner + cell as i32 * step + offset).min(outer);
            (window.inner[face], window.outer[face]) = (position(first, 0), position(last, step - 1));
            probe.inner[face] = position(best, step / 2);
            // A profile misjudges more of its open weight than the grid does.
            let emphasis = if grid_faces.contains(&face) { 1 } else { 2 };
            gains[face] = emphasis * doubts[face] * i64::from(window.outer[face] - window.inner[face])
                / i64::from(outer - inner).max(1);
        }
        let probed = open.base + self.held(&probe, &open.reds) + self.held(&probe, &open.blues);
        dive.offer(probed, || probe.shape(&probe.inner));

        let splittable = (0..window.faces).filter(|&face| window.inner[face] < window.outer[face]);
        let plan = splittable.max_by_key(|&face| gains[face]).map_or_else(Plan::again, |face| {
            Plan::halves(face, window.inner[face] + (window.outer[face] - window.inner[face] - 1) / 2)
        });
        Some(Estimate { bound, promise: probed + (bound - probed) / 8, plan })
    }
}

/// The window's faces that serve as the grid's right, top, left and bottom. The grid is exact between its right
/// and left faces, so those are the pair whose windows overlap more.
fn grid_faces(window: &Window, doubts: &[i64; MOST_FACES]) -> [usize; 4] {
    let mut axes: [usize; MOST_AXES] = std::array::from_fn(|axis| axis);
    axes[..window.faces / 2].sort_by_key(|axis| Reverse(doubts[2 * axis] + doubts[2 * axis + 1]));
    let is_apart = |axis: &usize| window.inner[2 * axis] + window.inner[2 * axis + 1] >= -1;
    axes[..2].sort_by_key(is_apart);
    [2 * axes[0], 2 * axes[1], 2 * axes[0] + 1, 2 * axes[1] + 1]
}

/// Past its furthest red a face can only gain blues.
fn fit_to_reds(window: &mut Window, reds: &Columns<i32>) {
    for (axis, outer) in window.outer[..window.faces].chunks_mut(2).enumerate() {
        let ranks = reds.column(axis).iter().copied();
        let (least, greatest) = ranks.fold((i32::MAX, -i32::MAX), |(a, b), rank| (a.min(rank), b.max(rank)));
        (outer[0], outer[1]) =
            (greatest.max(window.inner[2 * axis]), (-least).max(window.inner[2 * axis + 1]));
    }
}

/// For each face, the magnitude of the weight that is open on it.
fn open_weights(window: &Window, lists: [&Columns<i32>; 2]) -> [i64; MOST_FACES] {
    dispatch!(Level::new(), simd => open_weights_in_lanes(simd, window, lists))
}

#[inline(always)]
fn open_weights_in_lanes<V: Simd>(simd: V, window: &Window, lists: [&Columns<i32>; 2]) -> [i64; MOST_FACES] {
    let mut totals = [0; MOST_FACES];
    for (face, total) in totals[..window.faces].iter_mut().enumerate() {
        let mut sums = i32x16::splat(simd, 0);
        for list in lists {
            for first in (0..list.len()).step_by(LANES) {
                let is_open =
                    filled(simd, list, first) & reach(simd, list, face, first).simd_gt(window.inner[face]);
                sums = is_open.select(sums + load(simd, list, window.faces / 2, first).abs(), sums);
            }
        }
        *total = sums.reduce_sum().into();
    }
    totals
}
