//! What an end loses by each cut, and which cuts a rule that beats the bar can afford.
//!
//! A cut is given as the number of entries that it removes from the slab. None parts the entries of one cell.

use super::super::super::vector::{MOST_LANES, first_lanes, load, width};
use super::shares::{Totals, deal};
use fearless_simd::{Simd, prelude::*};

/// The loss of a cut that no end can make.
const IMPOSSIBLE: i32 = i32::MAX;

/// A cut must lose less than both of these.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// In shares, with every other end at its best.
    pub(super) shared: i64,
    /// Alone, with every other end keeping all gains and shedding all that it can.
    pub(super) alone: i64,
}

/// What an end loses by the cut just after each entry of its slab.
#[derive(Default)]
pub(super) struct Losses {
    shared: Vec<i32>,
    alone: Vec<i32>,
    len: usize,
    least: i32,
}

impl Losses {
    /// Takes a slab's lists, with the room that follows them. The cell after the last differs from it.
    #[inline(always)]
    pub(super) fn add_up<V: Simd>(
        &mut self,
        simd: V,
        [cells, marked, standings]: [&[i32]; 3],
    ) -> Totals<i64> {
        self.len = cells.len() - MOST_LANES;
        if self.shared.len() < cells.len() {
            self.shared.resize(cells.len(), 0);
            self.alone.resize(cells.len(), 0);
        }
        let (shared_losses, alone_losses) = (&mut self.shared[..cells.len()], &mut self.alone[..cells.len()]);
        let zero = V::i32s::splat(simd, 0);
        let mut totals = Totals { shares: zero, gains: zero, own_losses: zero, overlap: zero };
        let [mut shared_before, mut alone_before, mut least] = [zero; 3];
        for first in (0..self.len).step_by(width::<V>()) {
            let is_present = first_lanes(simd, self.len - first);
            let weights = load(simd, marked, first) >> 1;
            let [share, alone] = deal::<V>(is_present, weights, load(simd, standings, first), &mut totals);
            let is_cut = is_present & !load(simd, cells, first).simd_eq(load(simd, cells, first + 1));
            let shared = running_sums::<V>(share, &mut shared_before);
            let shared = is_cut.select(shared, V::i32s::splat(simd, IMPOSSIBLE));
            least = least.min(shared);
            shared.store_slice(&mut shared_losses[first..][..width::<V>()]);
            running_sums::<V>(alone, &mut alone_before)
                .store_slice(&mut alone_losses[first..][..width::<V>()]);
        }
        self.least = least.reduce_min();
        Totals {
            shares: totals.shares.reduce_sum().into(),
            gains: totals.gains.reduce_sum().into(),
            own_losses: totals.own_losses.reduce_sum().into(),
            overlap: totals.overlap.reduce_sum().into(),
        }
    }

    /// The loss in shares of the best cut, which is 0 or less.
    pub(super) fn least(&self) -> i32 {
        self.least
    }

    /// The loss in shares of one cut.
    pub(super) fn of(&self, cut: usize) -> i32 {
        cut.checked_sub(1).map_or(0, |last| self.shared[last])
    }

    /// The first and the last cut within the room, if there is any.
    #[inline(always)]
    pub(super) fn affordable<V: Simd>(&self, simd: V, room: Room) -> Option<[usize; 2]> {
        let narrowed = |room: i64| room.clamp(i32::MIN.into(), IMPOSSIBLE.into()) as i32;
        let room = [narrowed(room.shared), narrowed(room.alone)];
        let vectors = self.len.div_ceil(width::<V>());
        let mut first = (room[0] > 0 && room[1] > 0).then_some(0);
        let mut vector = 0;
        while first.is_none() && vector < vectors {
            let passing = self.within(simd, vector, room);
            first = (passing != 0).then_some(vector * width::<V>() + passing.trailing_zeros() as usize + 1);
            vector += 1;
        }
        let first = first?;
        for vector in (0..vectors).rev() {
            if let Some(lane) = self.within(simd, vector, room).checked_ilog2() {
                return Some([first, vector * width::<V>() + lane as usize + 1]);
            }
        }
        Some([0, 0])
    }

    /// A bit for each cut of one vector that is within the room.
    #[inline(always)]
    fn within<V: Simd>(&self, simd: V, vector: usize, [shared, alone]: [i32; 2]) -> u64 {
        let first = vector * width::<V>();
        (load(simd, &self.shared, first).simd_lt(shared) & load(simd, &self.alone, first).simd_lt(alone))
            .to_bitmask()
    }
}

/// The sums through each lane, on top of `before`, which then takes the last.
#[inline(always)]
fn running_sums<V: Simd>(mut values: V::i32s, before: &mut V::i32s) -> V::i32s {
    values += values.shift_elements_right::<1>(0);
    values += values.shift_elements_right::<2>(0);
    if width::<V>() > 4 {
        values += values.shift_elements_right::<4>(0);
    }
    if width::<V>() > 8 {
        values += values.shift_elements_right::<8>(0);
    }
    let sums = values + *before;
    *before += values.as_slice()[width::<V>() - 1];
    sums
}
