//! Boxes that may hold no blue.
//!
//! The bound is the red weight in the outermost box. Two deductions feed each other: a blue that only one face
//! can drop moves that face's outer limit in, and a face that would lose too much red moves its inner limit out.

use super::items::{Items, LANES, filled, load, reach};
use super::profile::{CELLS, Profiles};
use super::window::{MOST_FACES, Window};
use super::{Boxes, Plan, Scratch};
use crate::method::RankBox;
use crate::pruned::{columns::Columns, driver::Dive};
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

impl Boxes<'_> {
    /// Narrows the window and leaves its items in `scratch.open`. `None` if no box in it beats the incumbent.
    #[inline(always)]
    pub(super) fn bound_pure<V: Simd>(
        &self,
        simd: V,
        window: &mut Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<(i128, Plan)> {
        let Scratch { open, spare, profiles, .. } = scratch;
        if !window.tighten() || !drop_cornered(simd, window, self.margin, &source.blues) {
            return None;
        }
        open.base = source.base + self.sift(simd, window, 0, &source.reds, &mut open.reds);
        let mut is_first_pass = true;
        loop {
            dive.work +=
                (40 + open.reds.len() + open.blues.len() * usize::from(!is_first_pass) / 2) as u64 * 3;
            let gauge = self.gauge(open.base, dive.best, &mut [&mut open.reds]);
            let total: i32 = open.reds.column(window.faces / 2).iter().sum();
            let slack = total - gauge.threshold(dive.best);
            if slack <= 0 {
                return None;
            }
            let profiled = *window;
            profile_reds(simd, window, &open.reds, profiles);
            for face in 0..window.faces {
                let cell = profiles.above(simd, face, profiles.of(face)[CELLS - 1] - slack).trailing_zeros();
                window.inner[face] += (cell << profiled.cell_bits(face, CELLS)) as i32;
            }
            if !window.tighten() {
                return None;
            }

            let outer = window.outer;
            std::mem::swap(&mut open.blues, spare);
            let blues = if is_first_pass { &source.blues } else { &*spare };
            if !drop_cornered(simd, window, self.margin, blues) {
                return None;
            }
            self.sift(simd, window, self.margin, blues, &mut open.blues);
            if window.outer == outer && open.blues.len() > 0 {
                let plan = deepest_blue(simd, window, self.margin, &open.blues, &profiled, profiles);
                return Some((gauge.value(total.into()), plan));
            }
            if open.blues.len() == 0 {
                window.inner = window.outer;
            }
            std::mem::swap(&mut open.reds, spare);
            open.base += self.sift(simd, window, 0, spare, &mut open.reds);
            if open.blues.len() == 0 {
                dive.offer(open.base, || window.shape(&window.outer));
                return None;
            }
            is_first_pass = false;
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

/// Fills the profiles with every face's open reds, and moves each outer limit in to the furthest of them.
#[inline(always)]
fn profile_reds<V: Simd>(simd: V, window: &mut Window, reds: &Columns<i32>, profiles: &mut Profiles) {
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
}

/// Plans to branch on the blue whose cheapest way out costs the most red.
#[inline(always)]
fn deepest_blue<V: Simd>(
    simd: V,
    window: &Window,
    margin: i32,
    blues: &Columns<i32>,
    profiled: &Window,
    profiles: &Profiles,
) -> Plan {
    let (mut deepest, mut greatest_cost) = (0, -1);
    for first in (0..blues.len()).step_by(LANES) {
        let mut cheapest =
            filled(simd, blues, first).select(i32x16::splat(simd, i32::MAX), i32x16::splat(simd, -1));
        for face in 0..window.faces {
            let last_free = reach(simd, blues, face, first) + (margin - 1);
            let can_drop: mask32x16<V> = last_free.simd_ge(window.inner[face]);
            let cells = ((last_free - profiled.inner[face]) >> profiled.cell_bits(face, CELLS)).to_array();
            let sums = profiles.of(face);
            let mut kept = [0; LANES];
            for lane in 0..LANES {
                kept[lane] = sums[cells[lane] as usize % CELLS];
            }
            let cost = i32x16::splat(simd, sums[CELLS - 1]) - i32x16::load_array(simd, kept);
            cheapest = can_drop.select(cheapest.min(cost), cheapest);
        }
        if cheapest.simd_gt(greatest_cost).any_true() {
            greatest_cost = cheapest.reduce_max();
            deepest = first + cheapest.simd_eq(greatest_cost).to_bitmask().trailing_zeros() as usize;
        }
    }

    let mut exits = [(0, 0, 0); MOST_FACES];
    let mut count = 0;
    for face in 0..window.faces {
        let rank = blues.column(face / 2)[deepest];
        let last_free = if face % 2 == 0 { rank } else { -rank } + margin - 1;
        if last_free >= window.inner[face] {
            let cell = (last_free - profiled.inner[face]) >> profiled.cell_bits(face, CELLS);
            exits[count] = (profiles.of(face)[cell as usize] - profiles.of(face)[CELLS - 1], face, last_free);
            count += 1;
        }
    }
    // The cheapest exit leaves the largest problem, so it comes last, where all other faces keep the blue.
    exits[..count].sort_unstable();
    Plan::one_of(exits[..count].iter().map(|&(_, face, last_free)| (face, last_free)))
}
