//! Boxes that may hold no blue.
//!
//! The bound is the red weight in the outermost box. Two deductions feed each other: a blue that only one face
//! can drop moves that face's outer limit in, and a face that would lose too much red moves its inner limit out.

use super::exits::Costs;
use super::items::{Items, LANES, filled, load, reach};
use super::profile::{CELLS, Profiles};
use super::window::Window;
use super::{Boxes, Estimate, Scratch};
use crate::search::pruned::{columns::Columns, driver::Dive};
use crate::search::task::RankBox;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    pub(super) fn bound_pure(
        &self,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Estimate> {
        let Scratch { open, profiles, .. } = scratch;
        let drop_cornered = |window: &mut Window, blues: &Columns<i32>| {
            dispatch!(Level::new(), simd => drop_cornered(simd, window, self.margin, blues)).then_some(())
        };
        (self.sift(window, self.margin, Some(&source.blues), &mut open.blues) == 0).then_some(())?;
        drop_cornered(window, &open.blues)?;
        open.base = source.base + self.sift(window, 0, Some(&source.reds), &mut open.reds);
        loop {
            dive.work += 200 + 5 * open.reds.len() as u64 + open.blues.len() as u64;
            let gauge = self.gauge(open.base, dive.best, &mut [&mut open.reds]);
            let total: i32 = open.reds.column(self.axes).iter().sum();
            let slack = total - gauge.threshold(dive.best);
            if slack <= 0 {
                return None;
            }
            let profiled = *window;
            dispatch!(Level::new(), simd => fit_to_reds(simd, window, &open.reds, slack, profiles));
            window.tighten().then_some(())?;

            let outer = window.outer;
            drop_cornered(window, &open.blues)?;
            self.sift(window, self.margin, None, &mut open.blues);
            if open.blues.len() == 0 {
                window.inner = window.outer;
                dive.offer(open.base + self.held(window, &open.reds), || window.shape(&window.inner));
                return None;
            } else if window.outer == outer {
                let costs = Costs { window, margin: self.margin, profiled: &profiled, profiles };
                let deepest = dispatch!(Level::new(), simd => costs.deepest(simd, &open.blues));
                let bound = gauge.value(total.into());
                return Some(Estimate { bound, promise: bound, plan: costs.exits(&open.blues, deepest) });
            }
            open.base += self.sift(window, 0, None, &mut open.reds);
        }
    }
}

/// Moves faces in past the blues that no other face can drop. False if some blue cannot be dropped at all.
#[inline(always)]
fn drop_cornered<V: Simd>(simd: V, window: &mut Window, margin: i32, blues: &Columns<i32>) -> bool {
    for first in (0..blues.len()).step_by(LANES) {
        let mut once = !filled(simd, blues, first);
        let mut twice = once;
        for face in 0..window.faces {
            let is_past = reach(simd, blues, face, first).simd_gt(window.inner[face] - margin);
            twice |= once & is_past;
            once |= is_past;
        }
        if twice.all_true() {
            continue;
        } else if !once.all_true() {
            return false;
        }
        for face in 0..window.faces {
            let last_free = reach(simd, blues, face, first) + (margin - 1);
            let limits =
                !twice & last_free.simd_ge(window.inner[face]) & last_free.simd_lt(window.outer[face]);
            if limits.any_true() {
                window.outer[face] = limits.select(last_free, i32x16::splat(simd, i32::MAX)).reduce_min();
            }
        }
    }
    true
}

/// Fills the profiles with every face's open reds. Moves each outer limit in to the furthest of them, and each
/// inner limit out until it loses less than `slack`.
#[inline(always)]
fn fit_to_reds<V: Simd>(
    simd: V,
    window: &mut Window,
    reds: &Columns<i32>,
    slack: i32,
    profiles: &mut Profiles,
) {
    let profiled = *window;
    profiles.clear(window.faces);
    for face in 0..window.faces {
        let (inner, bits) = (window.inner[face], window.cell_bits(face, CELLS));
        let mut furthest = i32x16::splat(simd, 0);
        for first in (0..reds.len()).step_by(LANES) {
            let depth = reach(simd, reds, face, first) - inner;
            let is_open = filled(simd, reds, first) & depth.simd_gt(0);
            furthest = is_open.select(furthest.max(depth), furthest);
            let weights = load(simd, reds, window.faces / 2, first);
            profiles.add(is_open, (depth >> bits) + (face * CELLS) as i32, weights);
        }
        window.outer[face] = inner + furthest.reduce_max();
    }
    profiles.accumulate(simd, window.faces);
    for face in 0..window.faces {
        let cell = profiles.first_above(simd, face, profiles.of(face)[CELLS - 1] - slack);
        window.inner[face] += (cell << profiled.cell_bits(face, CELLS)) as i32;
    }
}
