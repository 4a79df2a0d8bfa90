//! Chooses the blue to branch on. Some face must drop it, and each face that can is an *exit*.

use super::Plan;
use super::items::{LANES, filled, reach};
use super::profile::{CELLS, Profiles};
use super::window::{MOST_FACES, Window};
use crate::search::pruned::columns::Columns;
use fearless_simd::{Simd, i32x16, prelude::*};

/// Of a longer list only about this many vectors are looked at.
const SAMPLE: usize = 64;

/// The red weight that an exit loses.
pub(super) struct Costs<'a> {
    pub(super) window: &'a Window,
    pub(super) margin: i32,
    /// The window that the profiles divide.
    pub(super) profiled: &'a Window,
    pub(super) profiles: &'a Profiles,
}

impl Costs<'_> {
    /// The blue whose cheapest exit costs the most.
    #[inline(always)]
    pub(super) fn deepest<V: Simd>(&self, simd: V, blues: &Columns<i32>) -> usize {
        let (mut deepest, mut greatest_cost) = (0, -1);
        for first in (0..blues.len()).step_by(LANES * blues.len().div_ceil(LANES * SAMPLE)) {
            let mut cheapest =
                filled(simd, blues, first).select(i32x16::splat(simd, i32::MAX), i32x16::splat(simd, -1));
            for face in 0..self.window.faces {
                let last_free = reach(simd, blues, face, first) + (self.margin - 1);
                let cells = ((last_free - self.profiled.inner[face]) >> self.profiled.cell_bits(face, CELLS))
                    .to_array();
                let (sums, mut costs) = (self.profiles.of(face), [0; LANES]);
                for lane in 0..LANES {
                    costs[lane] = sums[CELLS - 1] - sums[cells[lane] as usize % CELLS];
                }
                let is_exit = last_free.simd_ge(self.window.inner[face]);
                cheapest = is_exit.select(cheapest.min(i32x16::load_array(simd, costs)), cheapest);
            }
            if cheapest.simd_gt(greatest_cost).any_true() {
                greatest_cost = cheapest.reduce_max();
                deepest = first + cheapest.simd_eq(greatest_cost).to_bitmask().trailing_zeros() as usize;
            }
        }
        deepest
    }

    /// The cheapest exit leaves the largest problem, so it comes last, where all other faces keep the blue.
    pub(super) fn exits(&self, blues: &Columns<i32>, blue: usize) -> Plan {
        let (mut exits, mut count) = ([(0, 0, 0); MOST_FACES], 0);
        for face in 0..self.window.faces {
            let rank = blues.column(face / 2)[blue];
            let last_free = if face % 2 == 0 { rank } else { -rank } + self.margin - 1;
            if last_free >= self.window.inner[face] {
                let cell = (last_free - self.profiled.inner[face]) >> self.profiled.cell_bits(face, CELLS);
                let sums = self.profiles.of(face);
                exits[count] = (sums[cell as usize] - sums[CELLS - 1], face, last_free);
                count += 1;
            }
        }
        exits[..count].sort_unstable();
        Plan::one_of(exits[..count].iter().map(|&(_, face, last_free)| (face, last_free)))
    }
}
