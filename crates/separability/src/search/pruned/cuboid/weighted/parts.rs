//! A relaxation in *parts* that each choose their best positions alone: the grid, for the two axes with the most
//! open weight, and a profile for every other face.
//!
//! [`Shares`] deals the items out so that, wherever the faces are, the parts add up to no less than the box weighs.
//! So the sum of the parts' peaks is a bound. Its lead over the threshold is the *slack*, and no part of a better box
//! can be that far below its own peak.

use super::Relaxed;
use super::shares::{Cells, ShareBuffers, Shares};
use crate::search::pruned::cuboid::items::{Items, batches};
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::window::{ByFace, Range, Window};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::grid::Grid;
use crate::search::pruned::scale::LANE_TOTAL;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};
use std::cmp::Reverse;

/// The counted work of solving the grid, and of each item.
const GRID_WORK: u64 = 1500;
const ITEM_WORK: u64 = 6;

/// A profile misjudges about this many times as much of its open weight as the grid does.
const PROFILE_EMPHASIS: i64 = 2;

#[derive(Default)]
pub(super) struct Parts {
    buffers: ShareBuffers,
    grid: Option<Grid<16>>,
}

/// The cells of one face that may be part of a better box, and the one in the relaxation's best.
#[derive(Clone, Copy)]
struct Verdict {
    alive: [usize; 2],
    best: usize,
}

impl Parts {
    pub(super) fn relax(
        &mut self,
        window: &mut Window,
        open: &Items,
        threshold: i32,
        work: &mut u64,
    ) -> Option<Relaxed> {
        *work += GRID_WORK + ITEM_WORK * open.len() as u64;
        relax_on(self.grid.get_or_insert_default(), &mut self.buffers, window, open, threshold)
    }
}

fn relax_on<const G: usize>(
    grid: &mut Grid<G>,
    buffers: &mut ShareBuffers,
    window: &mut Window,
    open: &Items,
    threshold: i32,
) -> Option<Relaxed> {
    let doubts = dispatch!(Level::new(), simd => open_weights(simd, window, open));
    let shares = Shares::<G>::deal(window, grid_faces(window, &doubts), open, buffers);
    let grid_peak = grid.solve(&[shares.entries()], None);
    let profile_peaks: i64 = shares.profiled().map(|face| i64::from(peak(shares.profile(face)))).sum();
    let total = i64::from(grid_peak) + profile_peaks + shares.refund;
    // No part's values are further apart than the lanes' total, so more slack than that rules nothing out.
    let slack = (total - i64::from(threshold)).min(LANE_TOTAL.into()) as i32;
    if slack <= 0 {
        return None;
    }

    let mut probe = window.clone();
    let mut gains = doubts;
    let mut narrow = |face: Face, verdict: Verdict, emphasis: i64| {
        let before = window[face];
        let cells = Cells::of(before, G);
        window[face] = Range { inner: cells.first(verdict.alive[0]), outer: cells.last(verdict.alive[1]) };
        probe[face] = Range::at(cells.middle(verdict.best));
        // The weight that is still in doubt, if it is spread evenly.
        let gain = &mut gains[face.index()];
        *gain = emphasis * *gain * i64::from(window[face].width()) / i64::from(before.width().max(1));
    };
    let spans = grid.spans(grid_peak - slack);
    let bests = grid.best_positions();
    for role in Face::PLANAR {
        narrow(shares.grid_faces[role], Verdict { alive: spans[role], best: bests[role] }, 1);
    }
    for face in shares.profiled() {
        narrow(face, judge_profile(shares.profile(face), slack), PROFILE_EMPHASIS);
    }
    let divisible = window.faces().filter(|&face| window[face].width() > 0);
    let loosest = divisible.max_by_key(|face| gains[face.index()]);
    Some(Relaxed { total, probe, plan: loosest.map_or_else(Plan::again, |face| Plan::halves(window, face)) })
}

fn peak(profile: &[i32]) -> i32 {
    profile.iter().copied().max().unwrap_or(0)
}

fn judge_profile(profile: &[i32], slack: i32) -> Verdict {
    let peak = peak(profile);
    let is_alive = |sum: &i32| *sum > peak - slack;
    let alive = [profile.iter().position(is_alive), profile.iter().rposition(is_alive)];
    let best = profile.iter().position(|&sum| sum == peak);
    Verdict { alive: alive.map(Option::unwrap_or_default), best: best.unwrap_or_default() }
}

/// The window's faces that serve as the grid's. The grid is exact between its right and left faces, so those are the
/// pair whose ranges overlap, if one does.
fn grid_faces(window: &Window, doubts: &[i64]) -> PerFace<Face> {
    let doubt = |axis: usize| doubts[Face::upper(axis).index()] + doubts[Face::lower(axis).index()];
    let mut axes: ByFace<usize> = (0..window.axes()).collect();
    axes.sort_by_key(|&axis| Reverse(doubt(axis)));
    let is_apart = |&axis: &usize| window[Face::upper(axis)].inner + window[Face::lower(axis)].inner >= -1;
    axes[..2].sort_by_key(is_apart);
    PerFace::from_fn(|role| if role.is_upper() { Face::upper } else { Face::lower }(axes[role.axis()]))
}

/// For each face, the magnitude of the lane weight that is open on it.
#[inline(always)]
fn open_weights<V: Simd>(simd: V, window: &Window, open: &Items) -> ByFace<i64> {
    let mut totals = ByFace::new();
    for (axis, [upper, lower]) in window.by_axis().iter().enumerate() {
        let mut above = i32x16::splat(simd, 0);
        let mut below = above;
        for list in [&open.reds, &open.blues] {
            for batch in batches(simd, list) {
                let ranks = batch.column(axis);
                let sizes = batch.filled().select(batch.column(window.axes()).abs(), i32x16::splat(simd, 0));
                above = ranks.simd_gt(upper.inner).select(above + sizes, above);
                below = ranks.simd_lt(-lower.inner).select(below + sizes, below);
            }
        }
        totals.push(above.reduce_sum().into());
        totals.push(below.reduce_sum().into());
    }
    totals
}
