//! A bound on rectangles in which gains and losses along a face cancel.
//!
//! A plain grid counts every gain in the cell that a face lies in, and no loss, so it errs by the weight of those
//! cells. Making it fine enough for noise would take too long. This bound gives each face thousands of *fine*
//! positions, at about the cost of a plain grid of 16 or 32 *coarse* cells.
//!
//! Let `o(f)` be 1 for an item that is beyond face `f`, and otherwise 0. No point is beyond two opposite faces, so
//!
//! ```text
//!   weight = Σ w·(1 − o(right) − o(left))·(1 − o(top) − o(bottom))
//!          = all − Σ faces (weight beyond the face) + Σ corners (weight beyond both of its faces)
//! ```
//!
//! Only a corner's term `K(a, c)` depends on two positions. With *anchors* `a₀` and `c₀` in the middle of their coarse
//! cells, it is `K(a, c₀) + K(a₀, c) − K(a₀, c₀)` plus or minus the items between the corner and the anchors.
//!
//! ```text
//!   +---------+---------+      Those items lie in one quarter of a coarse cell. They alone are judged by their sign:
//!   |         |    a, c |      the corner gets an *allowance*, the most that any of its quarters could add.
//!   |         |####+    |
//!   +------- a₀, c₀ ----+      Every other term has one fine position. So each face takes its best one by itself, for
//!   |         |         |      each pair of its neighbours' coarse cells ([`faces`]), and a choice of four coarse
//!   +---------+---------+      cells is worth the sum of four table entries ([`combine`]).
//! ```
//!
//! # Soundness
//!
//! Items come as [`Starts`]: a gain starts no later than it is truly held, and a loss no earlier. Take a real
//! rectangle, at the fine positions of its faces. A gain is beyond no more faces than it truly is, so its product is
//! 0 or 1, and 1 if it is held. A loss may seem beyond two opposite faces. On one axis that makes its product 0 or −1,
//! which only raises the bound. On both it makes it 1, which would count a loss that may be outside; but then the
//! rectangle is [`tiny`], and the bound declines unless no tiny rectangle can pass the threshold.

mod combine;
mod faces;
mod open_items;
mod starts;
pub(super) mod suitability;
mod survivors;
#[cfg(test)]
mod tests;
mod tiny;

pub(super) use starts::Starts;
pub(super) use survivors::{CellSpans, Survivors};

use super::face::PerFace;
use super::scale::{LANE_TOTAL, LaneTotals, ROUNDED_TOTAL};
use crate::search::threshold::threshold;
use faces::FaceTables;

/// The most coarse cells of a face, so that a set of them is one word.
const MOST_COARSE: usize = 32;
/// Keeps the tables within 4 MiB.
const MOST_FINE: usize = 4096;

/// With more items than this, 32 coarse cells cost less than the nodes that they save. This and the next constant were
/// chosen by the work on noise of 6,000 to 20,000 points.
const ITEMS_FOR_32_CELLS: usize = threshold(10_000, 60);
/// A face's table has an entry for each fine position and coarse cell. It gets as many fine positions as leave about
/// this many items for each entry.
const ITEMS_A_TABLE_ENTRY: f64 = threshold(0.3, 0.01);
const LEAST_FINE_BITS: u32 = threshold(2, 1);

/// An item adds at most seven times its magnitude to any partial sum: once for each of three faces, and twice for
/// each of two corners. Heavier weights drop their low bits, rounding up.
const MOST_MAGNITUDE: i64 = i32::MAX as i64 / 7;
/// Rounding up adds less than 1 for each item, so with no more than this many, dropping bits makes room.
pub(super) const MOST_ITEMS: usize = ROUNDED_TOTAL as usize / 2;

/// The counted work, in about nanoseconds, of adding to a table, and of 64 choices of coarse cells.
const ENTRY_WORK: u64 = 1;
const CHOICES_WORK: u64 = 3;

/// If a tiny rectangle may hold more than all gains divided by this, the items' starts are too vague for the tables to
/// help.
const HOPELESS_FRACTION: i32 = threshold(32, 2);

/// How each face is divided.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Resolution {
    /// 16 or 32.
    pub(super) coarse: usize,
    /// A coarse cell has 2 to this power of fine positions, and at least 2.
    pub(super) fine_bits: u32,
}

impl Resolution {
    pub(super) fn for_items(items: usize) -> Self {
        let coarse = if items > ITEMS_FOR_32_CELLS { MOST_COARSE } else { MOST_COARSE / 2 };
        let a_cell = (items as f64 / ITEMS_A_TABLE_ENTRY) as usize / (coarse * coarse);
        Self { coarse, fine_bits: a_cell.max(1).ilog2().clamp(LEAST_FINE_BITS, (MOST_FINE / coarse).ilog2()) }
    }

    /// With no more fine positions than it takes to give each of so many ranks its own. Further ones would stay empty,
    /// and so would their coarse cells, which would leave the corners' allowances large.
    pub(super) fn for_ranks(self, ranks: usize) -> Self {
        let needed = ranks.div_ceil(self.coarse).next_power_of_two().ilog2();
        Self { fine_bits: self.fine_bits.min(needed.max(LEAST_FINE_BITS)), ..self }
    }

    /// The fine positions of a face.
    pub(super) fn fine(self) -> usize {
        self.coarse << self.fine_bits
    }

    /// The first fine position of a coarse cell.
    pub(super) fn first_of(self, cell: usize) -> usize {
        cell << self.fine_bits
    }

    fn anchor_of(self, cell: usize) -> usize {
        self.first_of(cell) + self.first_of(1) / 2
    }
}

/// The two opposite faces of an axis.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// For each coarse cell of the upper face, a bit for each cell of the lower face that an allowed rectangle may
    /// have with it. Leaving out the pairs that are inside out keeps the bound from counting their losses as gains.
    pub(super) pairs: [u32; MOST_COARSE],
    /// About the width of the lower face's cells over that of the upper face's. Any value is sound.
    pub(super) cell_ratio: f64,
}

impl Axis {
    /// `is_real` takes the upper and the lower face's coarse cells, and says whether they may hold a rectangle that is
    /// not inside out. If a pair truly does, so do those further out.
    pub(super) fn from_sides(coarse: usize, cell_ratio: f64, is_real: impl Fn(usize, usize) -> bool) -> Self {
        let mut pairs = [0; MOST_COARSE];
        let mut first_real = coarse;
        for (upper, lowers) in pairs[..coarse].iter_mut().enumerate() {
            while first_real > 0 && is_real(upper, first_real - 1) {
                first_real -= 1;
            }
            *lowers = ((1_u64 << coarse) - (1 << first_real)) as u32;
        }
        Self { pairs, cell_ratio }
    }
}

/// For each coarse cell of the right face, a bit for each cell of the left face.
pub(super) type Lefts = [u32; MOST_COARSE];

/// The choices of coarse cells that an allowed rectangle may have.
pub(super) struct Allowed<'a> {
    pub(super) axes: [Axis; 2],
    /// Takes the cells of the top and the bottom. It is asked only about those that pass the threshold without it.
    pub(super) by_size: Option<&'a dyn Fn([usize; 2]) -> Lefts>,
}

pub(super) enum TwoLevelBound {
    /// No allowed rectangle is above the threshold.
    Pruned,
    /// The bound does not hold here: a tiny rectangle may be above the threshold, and weigh up to this.
    Declined(i32),
    Open(Peak),
}

/// The best choice of positions.
pub(super) struct Peak {
    /// No allowed rectangle has a greater lane weight.
    pub(super) lanes: i32,
    /// The part of that which is the allowances of its corners.
    pub(super) allowances: i32,
    /// The fine position of each face.
    pub(super) positions: PerFace<usize>,
}

/// The bound, in buffers that serve one node after another.
#[derive(Default)]
pub(super) struct TwoLevel {
    with_16_cells: FaceTables<1>,
    with_32_cells: FaceTables<2>,
    gain_bins: Vec<i32>,
    /// Of the items of the last call.
    totals: LaneTotals,
    /// If the window stays open, the coarse cells of the rectangles that may be above the threshold.
    pub(super) survivors: Survivors,
    /// The counted work of the last call.
    pub(super) work: u64,
}

impl TwoLevel {
    /// There are at most [`MOST_ITEMS`] items, and their magnitudes add up to less than [`LANE_TOTAL`].
    pub(super) fn solve(
        &mut self,
        items: &Starts,
        resolution: Resolution,
        allowed: &Allowed,
        threshold: i32,
    ) -> TwoLevelBound {
        self.work = items.len() as u64;
        self.totals = items.lane_totals();
        if self.totals.gains() <= threshold {
            return TwoLevelBound::Pruned;
        }
        match tiny::most_gains(items, resolution, &allowed.axes, &mut self.gain_bins) {
            Some(tiny) if tiny > threshold => TwoLevelBound::Declined(tiny),
            _ => self
                .peak(items, resolution, allowed, threshold)
                .map_or(TwoLevelBound::Pruned, TwoLevelBound::Open),
        }
    }

    /// After the same arguments were declined with the bound `tiny`: a bound on all rectangles, which narrows nothing.
    pub(super) fn bound_anyway(
        &mut self,
        items: &Starts,
        resolution: Resolution,
        allowed: &Allowed,
        [threshold, tiny]: [i32; 2],
    ) -> Peak {
        let untried = |lanes| Peak { lanes, allowances: 0, positions: PerFace::filled(0) };
        let peak = match tiny > self.totals.gains() / HOPELESS_FRACTION {
            true => untried(self.totals.gains()),
            false => self.peak(items, resolution, allowed, threshold).unwrap_or(untried(threshold)),
        };
        self.survivors.fill(resolution.coarse);
        Peak { lanes: peak.lanes.max(tiny), ..peak }
    }

    /// The bound on all rectangles but the tiny ones, if it is above the threshold.
    fn peak(
        &mut self,
        items: &Starts,
        resolution: Resolution,
        allowed: &Allowed,
        threshold: i32,
    ) -> Option<Peak> {
        let fits =
            |bits: &u32| i64::from(self.totals.magnitude >> bits) + items.len() as i64 <= MOST_MAGNITUDE;
        let bits = (0..LANE_TOTAL.ilog2()).find(fits).expect("the items are few enough");
        let Self { with_16_cells, with_32_cells, survivors, .. } = self;
        let (entries, peak) = match resolution.coarse {
            MOST_COARSE => (
                with_32_cells.fill(items, resolution, bits),
                with_32_cells.combine(allowed, threshold >> bits, survivors),
            ),
            _ => (
                with_16_cells.fill(items, resolution, bits),
                with_16_cells.combine(allowed, threshold >> bits, survivors),
            ),
        };
        let coarse = resolution.coarse as u64;
        self.work += ENTRY_WORK * (entries + 2 * coarse * resolution.fine() as u64)
            + CHOICES_WORK * coarse.pow(4) / 64;
        let in_lanes = |sum: i32| (i64::from(sum) << bits).min(self.totals.gains().into()) as i32;
        peak.map(|peak| Peak { lanes: in_lanes(peak.lanes), allowances: in_lanes(peak.allowances), ..peak })
    }
}
