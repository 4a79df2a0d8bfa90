//! The counts of many replicates side by side, and the loop that adds them up along a list of neighbours.
//!
//! A *row* has one count for each replicate of a batch, in four vectors of 512 bits.

use crate::search::space_time::Tail;
use fearless_simd::{Level, Simd, SimdIntElement, dispatch, prelude::*, u16x32, u32x16};
use std::ops::Range;

const VECTORS: usize = 4;
const VECTOR_BYTES: usize = 64;
pub(super) const ROW_BYTES: usize = VECTORS * VECTOR_BYTES;

/// A lane, which must hold the number of all cases.
pub(super) trait Count: SimdIntElement + Into<u32> + Send + Sync {
    const MAX: Self;
    /// The lanes of a row: at most 128.
    const LANES: usize = ROW_BYTES / size_of::<Self>();
    type Vector<V: Simd>: SimdInt<V, Element = Self>;

    /// Drops the high bits.
    fn narrowed(count: u32) -> Self;
}

impl Count for u16 {
    const MAX: Self = Self::MAX;
    type Vector<V: Simd> = u16x32<V>;

    fn narrowed(count: u32) -> Self {
        count as Self
    }
}

impl Count for u32 {
    const MAX: Self = Self::MAX;
    type Vector<V: Simd> = u32x16<V>;

    fn narrowed(count: u32) -> Self {
        count
    }
}

/// The replicates of one batch. For each step and location, a row has the cases up to the end of that step.
pub(super) struct Batch<C> {
    /// The rows begin at `start`, on a cache line. The first is all zeros.
    counts: Vec<C>,
    start: usize,
    locations: usize,
    /// Cases before this step are left out, since no run has them.
    first_step: usize,
}

impl<C: Count> Batch<C> {
    /// `draw` adds the cases of a lane's replicate to a count for each step and location.
    pub(super) fn new(
        locations: usize,
        steps: Range<usize>,
        lanes: usize,
        draw: &dyn Fn(usize, &mut [u32]),
    ) -> Self {
        let mut counts = vec![C::default(); (2 + steps.len() * locations) * C::LANES];
        let start = counts.as_ptr().align_offset(VECTOR_BYTES).min(C::LANES);
        let mut cases = vec![0; steps.end * locations];
        for lane in 0..lanes {
            cases.fill(0);
            draw(lane, &mut cases);
            let kept = &mut cases[steps.start * locations..];
            (locations..kept.len()).for_each(|cell| kept[cell] += kept[cell - locations]);
            let rows = counts[start + C::LANES..].chunks_exact_mut(C::LANES);
            rows.zip(kept).for_each(|(row, cases)| row[lane] = C::narrowed(*cases));
        }
        Self { counts, start, locations, first_step: steps.start }
    }

    /// The rows of the cases before a step.
    fn before(&self, step: usize) -> Rows<'_, C> {
        let rows = &self.counts[self.start..];
        match (step - self.first_step).checked_sub(1) {
            None => Rows { counts: rows, stride: 0 },
            Some(earlier) => {
                Rows { counts: &rows[(1 + earlier * self.locations) * C::LANES..], stride: C::LANES }
            }
        }
    }

    /// In the low tail a tally counts down from the greatest number, so that in both a greater tally is more extreme.
    pub(super) fn during(&self, run: &Range<usize>, tail: Tail) -> RunCounts<'_, C> {
        let [from, to] = [run.start, run.end].map(|step| self.before(step));
        match tail {
            Tail::High => RunCounts { added: to, taken: from },
            Tail::Low => RunCounts { added: from, taken: to },
        }
    }
}

/// The tally that stands for a count, and the count that a tally stands for.
#[inline]
pub(super) fn mirrored<C: Count>(count: u32, tail: Tail) -> u32 {
    match tail {
        Tail::High => count,
        Tail::Low => C::MAX.into() - count,
    }
}

/// A row for each location. With a stride of 0 they are all the same.
#[derive(Clone, Copy)]
struct Rows<'a, C> {
    counts: &'a [C],
    stride: usize,
}

/// What each location adds to the tallies in one run.
#[derive(Clone, Copy)]
pub(super) struct RunCounts<'a, C> {
    added: Rows<'a, C>,
    taken: Rows<'a, C>,
}

/// A location that enters a zone, and the greatest tally that is then of no interest.
#[derive(Clone, Copy)]
pub(super) struct Entrant<C> {
    pub(super) location: u32,
    pub(super) threshold: C,
}

impl<C: Count> RunCounts<'_, C> {
    /// Adds entrants to the row of tallies until one of the `watched` lanes passes its threshold. Returns that
    /// entrant's index, and a bit for each such lane.
    pub(super) fn advance(
        self,
        level: Level,
        entrants: &[Entrant<C>],
        tallies: &mut [C],
        watched: u128,
    ) -> Option<(usize, u128)> {
        dispatch!(level, simd => self.advance_in(simd, entrants, tallies, watched))
    }

    #[inline(always)]
    fn advance_in<V: Simd>(
        self,
        simd: V,
        entrants: &[Entrant<C>],
        tallies: &mut [C],
        watched: u128,
    ) -> Option<(usize, u128)> {
        let width = C::LANES / VECTORS;
        let mut sums = load::<V, C>(simd, tallies);
        let mut found = None;
        for (index, entrant) in entrants.iter().enumerate() {
            let location = entrant.location as usize;
            let added = load::<V, C>(simd, &self.added.counts[location * self.added.stride..]);
            let taken = load::<V, C>(simd, &self.taken.counts[location * self.taken.stride..]);
            for vector in 0..VECTORS {
                sums[vector] += added[vector] - taken[vector];
            }
            let threshold = C::Vector::<V>::splat(simd, entrant.threshold);
            if sums[0].max(sums[1]).max(sums[2].max(sums[3])).simd_gt(threshold).any_true() {
                let mut passing = 0;
                for (vector, sums) in sums.iter().enumerate() {
                    passing |= u128::from(sums.simd_gt(threshold).to_bitmask()) << (vector * width);
                }
                if passing & watched != 0 {
                    found = Some((index, passing & watched));
                    break;
                }
            }
        }
        for (vector, sums) in sums.iter().enumerate() {
            sums.store_slice(&mut tallies[vector * width..][..width]);
        }
        found
    }
}

/// The row that `counts` begins with.
#[inline(always)]
fn load<V: Simd, C: Count>(simd: V, counts: &[C]) -> [C::Vector<V>; VECTORS] {
    let (row, width) = (&counts[..C::LANES], C::LANES / VECTORS);
    [
        C::Vector::<V>::from_slice(simd, &row[..width]),
        C::Vector::<V>::from_slice(simd, &row[width..2 * width]),
        C::Vector::<V>::from_slice(simd, &row[2 * width..3 * width]),
        C::Vector::<V>::from_slice(simd, &row[3 * width..]),
    ]
}
