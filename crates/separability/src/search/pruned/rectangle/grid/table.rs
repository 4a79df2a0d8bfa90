//! The grid's dynamic program, in lanes of one width.

use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::entries::Entries;
use crate::search::pruned::vector::level;
use fearless_simd::{Simd, SimdIntElement, dispatch, i16x16, i32x16, prelude::*};

pub(super) const LANES: usize = 16;

/// Rows are summed this many at a time, so that a loop which ends early has few lengths to predict.
const ROWS_A_STEP: usize = 4;

/// The face that decides each half.
const HALVES: [Face; 2] = [Face::TOP, Face::BOTTOM];

pub(super) trait Lane: SimdIntElement + Copy + Default + Into<i32> {
    type Vector<V: Simd>: SimdInt<V, Element = Self>;
    const MAX: i32;
    /// The value of a half that holds a forbidden item. Two of them still fit a lane.
    const FORBIDDEN: i32 = -(Self::MAX / 2 + 1);

    /// The value must fit.
    fn of(value: i32) -> Self;

    /// The magnitudes of the weights must add up to less than this. Where items are forbidden, no weights can then
    /// lift a forbidden rectangle to the value of an allowed one.
    fn room(forbids: bool) -> i32 {
        if forbids { -Self::FORBIDDEN / 2 } else { Self::MAX }
    }
}

impl Lane for i16 {
    type Vector<V: Simd> = i16x16<V>;
    const MAX: i32 = i16::MAX as i32;

    #[inline(always)]
    fn of(value: i32) -> Self {
        value as Self
    }
}

impl Lane for i32 {
    type Vector<V: Simd> = i32x16<V>;
    const MAX: i32 = i32::MAX;

    #[inline(always)]
    fn of(value: i32) -> Self {
        value
    }
}

/// A value for each right position.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Row<const G: usize, L>([L; G]);

impl<const G: usize, L: Lane> Row<G, L> {
    #[inline(always)]
    fn zeros() -> Self {
        Self([L::default(); G])
    }

    #[inline(always)]
    fn load<V: Simd>(&self, simd: V, block: usize) -> L::Vector<V> {
        L::Vector::<V>::from_slice(simd, &self.0[block * LANES..][..LANES])
    }

    #[inline(always)]
    fn store<V: Simd>(&mut self, block: usize, values: L::Vector<V>) {
        values.store_slice(&mut self.0[block * LANES..][..LANES]);
    }
}

/// It allocates when it is first used. A *slab* is a half with a left position.
#[derive(Default)]
pub(super) struct GridSums<const G: usize, L> {
    /// By slab and vertical position: first the weight that starts there, then the half's value.
    sums: Vec<Row<G, L>>,
    /// By slab, the first vertical position that takes in a forbidden item, less `G`.
    limits: Vec<Row<G, L>>,
    /// By slab, the half's best value.
    bests: Vec<Row<G, L>>,
    /// By right position, all bits set from that position on.
    steps: Vec<Row<G, L>>,
    /// What comes before the first slab of a half.
    zeros: Vec<Row<G, L>>,
    /// Every allowed rectangle is worth more than minus this.
    room: i32,
    best: i32,
}

impl<const G: usize, L: Lane> GridSums<G, L> {
    /// The best value, with each weight rounded up to drop its low `bits`. `None` if every rectangle is forbidden.
    pub(super) fn solve(
        &mut self,
        weighted: &[&Entries],
        forbidden: Option<&Entries>,
        bits: u32,
    ) -> Option<i32> {
        if self.sums.is_empty() {
            self.allocate();
        }
        self.room = L::room(forbidden.is_some());
        self.best = dispatch!(level(), simd => {
            self.enter(simd, weighted, forbidden, bits);
            if forbidden.is_some() { self.accumulate::<_, true>(simd) } else { self.accumulate::<_, false>(simd) }
        });
        (self.best > -self.room).then_some(self.best)
    }

    #[cold]
    fn allocate(&mut self) {
        let rows = |count| vec![Row::zeros(); count];
        self.sums = rows(2 * G * G);
        self.limits = rows(2 * G);
        self.bests = rows(2 * G);
        self.zeros = rows(G);
        let step = |first: usize| Row(std::array::from_fn(|right| L::of(-i32::from(right >= first))));
        self.steps = (0..G).map(step).collect();
    }

    /// Adds each item to the row where it starts, in the lanes from its right position on.
    #[inline(always)]
    fn enter<V: Simd>(&mut self, simd: V, weighted: &[&Entries], forbidden: Option<&Entries>, bits: u32) {
        // Slices of a known length need no checks in the loops.
        let sums = &mut self.sums[..2 * G * G];
        let limits = &mut self.limits[..2 * G];
        let steps = &self.steps[..G];
        sums.fill(Row::zeros());
        limits.fill(Row::zeros());
        for entries in weighted {
            for entry in entries.iter::<G>() {
                let row = &mut sums[entry.row()];
                let weight = L::of((entry.weight() + (1 << bits) - 1) >> bits);
                for block in 0..G / LANES {
                    row.store::<V>(
                        block,
                        row.load(simd, block) + (steps[entry.right()].load(simd, block) & weight),
                    );
                }
            }
        }
        let Some(forbidden) = forbidden else { return };
        for entry in forbidden.iter::<G>() {
            let row = &mut limits[entry.half_and_left()];
            let limit = L::of(entry.vertical() - G as i32);
            for block in 0..G / LANES {
                row.store::<V>(
                    block,
                    row.load(simd, block).min(steps[entry.right()].load(simd, block) & limit),
                );
            }
        }
    }

    /// Turns the rows into running sums over the left and the vertical position, and returns the best total. Rows
    /// that are forbidden at every right position are left as they are.
    #[inline(always)]
    fn accumulate<V: Simd, const FORBIDS: bool>(&mut self, simd: V) -> i32 {
        let splat = |value: i32| L::Vector::<V>::splat(simd, L::of(value));
        let lowest = splat(if FORBIDS { L::FORBIDDEN } else { -L::MAX });
        if FORBIDS {
            self.accumulate_limits(simd);
        }
        for slab in 0..2 * G {
            let (earlier, rows) = self.sums.split_at_mut(slab * G);
            let is_first = slab % G == 0;
            let before = if is_first { &self.zeros[..G] } else { &earlier[(slab - 1) * G..][..G] };
            let rows = &mut rows[..G];
            for block in 0..G / LANES {
                let limit = self.limits[slab].load(simd, block);
                // Limits only fall towards the right.
                let allowed = if FORBIDS { Self::allowed(&self.limits[slab], block * LANES) } else { G };
                let mut sum = splat(0);
                let mut best = lowest;
                let mut position = splat(-(G as i32));
                for step in 0..allowed.div_ceil(ROWS_A_STEP).min(G / ROWS_A_STEP) {
                    for offset in 0..ROWS_A_STEP {
                        let vertical = step * ROWS_A_STEP + offset;
                        sum += rows[vertical].load(simd, block);
                        let value = sum + before[vertical].load(simd, block);
                        rows[vertical].store::<V>(block, value);
                        best = best.max(if FORBIDS {
                            limit.simd_gt(position).select(value, lowest)
                        } else {
                            value
                        });
                        position += splat(1);
                    }
                }
                self.bests[slab].store::<V>(block, best);
            }
        }
        let mut best = splat(-L::MAX);
        for left in 0..G {
            for block in 0..G / LANES {
                best = best.max(self.totals(simd, left, block));
            }
        }
        best.reduce_max().into()
    }

    /// An item that is forbidden from one left position is so from all later ones.
    #[inline(always)]
    fn accumulate_limits<V: Simd>(&mut self, simd: V) {
        for half in self.limits.chunks_exact_mut(G) {
            for block in 0..G / LANES {
                let mut limit = half[0].load(simd, block);
                for row in half.iter_mut() {
                    limit = limit.min(row.load(simd, block));
                    row.store::<V>(block, limit);
                }
            }
        }
    }

    /// How many vertical positions take in no forbidden item.
    #[inline(always)]
    fn allowed(limits: &Row<G, L>, right: usize) -> usize {
        (G as i32 + limits.0[right].into()) as usize
    }

    /// The best value with these right and left positions.
    #[inline(always)]
    fn totals<V: Simd>(&self, simd: V, left: usize, block: usize) -> L::Vector<V> {
        self.bests[left].load(simd, block) + self.bests[G + left].load(simd, block)
    }

    /// Every rectangle that holds no forbidden item is worth more than this.
    pub(super) fn least_value(&self) -> i32 {
        -self.room
    }

    /// The best value of a half, at one left position and a block of right ones.
    #[inline(always)]
    pub(super) fn best_half<V: Simd>(&self, simd: V, half: usize, [left, block]: [usize; 2]) -> L::Vector<V> {
        self.bests[half * G + left].load(simd, block)
    }

    /// Its value there at one vertical position.
    #[inline(always)]
    pub(super) fn half<V: Simd>(
        &self,
        simd: V,
        half: usize,
        [left, block]: [usize; 2],
        vertical: usize,
    ) -> L::Vector<V> {
        let splat = |value: i32| L::Vector::<V>::splat(simd, L::of(value));
        let slab = half * G + left;
        let is_allowed = self.limits[slab].load(simd, block).simd_gt(splat(vertical as i32 - G as i32));
        is_allowed.select(self.sums[slab * G + vertical].load(simd, block), splat(L::FORBIDDEN))
    }

    /// For each face, the first and last positions at which `threshold` can be beaten, as the solution does.
    pub(super) fn spans(&self, threshold: i32) -> PerFace<[usize; 2]> {
        let threshold = L::of(threshold.max(-self.room));
        dispatch!(level(), simd => self.spans_in_lanes(simd, threshold))
    }

    #[inline(always)]
    fn spans_in_lanes<V: Simd>(&self, simd: V, threshold: L) -> PerFace<[usize; 2]> {
        let threshold = L::Vector::<V>::splat(simd, threshold);
        // One bit for each position that is alive.
        let mut rights = 0;
        let mut lefts = 0;
        for left in 0..G {
            for block in 0..G / LANES {
                let alive = self.totals(simd, left, block).simd_gt(threshold).to_bitmask();
                rights |= alive << (block * LANES);
                lefts |= u64::from(alive != 0) << left;
            }
        }
        let span = |alive: u64| [alive.trailing_zeros() as usize, alive.ilog2() as usize];
        let mut spans = PerFace::filled([0, G - 1]);
        spans[Face::RIGHT] = span(rights);
        spans[Face::LEFT] = span(lefts);
        for (half, face) in HALVES.into_iter().enumerate() {
            let [mut first, mut last] = spans[face];
            while first < last && !self.can_beat(simd, threshold, half, first, &spans) {
                first += 1;
            }
            while first < last && !self.can_beat(simd, threshold, half, last, &spans) {
                last -= 1;
            }
            spans[face] = [first, last];
        }
        spans
    }

    /// Whether a rectangle within the spans of right and left beats the threshold with this half at `vertical`.
    #[inline(always)]
    fn can_beat<V: Simd>(
        &self,
        simd: V,
        threshold: L::Vector<V>,
        half: usize,
        vertical: usize,
        spans: &PerFace<[usize; 2]>,
    ) -> bool {
        let [rights, lefts] = [spans[Face::RIGHT], spans[Face::LEFT]];
        let position = L::Vector::<V>::splat(simd, L::of(vertical as i32 - G as i32));
        let mut can_beat = threshold.simd_gt(threshold);
        for left in lefts[0]..lefts[1] + 1 {
            let slab = half * G + left;
            let this = &self.sums[slab * G + vertical];
            let other = &self.bests[(1 - half) * G + left];
            for block in rights[0] / LANES..rights[1] / LANES + 1 {
                let is_allowed = self.limits[slab].load(simd, block).simd_gt(position);
                can_beat |=
                    is_allowed & (this.load(simd, block) + other.load(simd, block)).simd_gt(threshold);
            }
        }
        can_beat.any_true()
    }

    /// The positions of the four faces in the solution. Of equal ones, it takes the outermost.
    pub(super) fn best_positions(&self) -> PerFace<usize> {
        let (left, right) = dispatch!(level(), simd => self.best_left_and_right(simd));
        let [top, bottom] = [left, G + left].map(|slab| {
            let allowed = Self::allowed(&self.limits[slab], right);
            let value = |&vertical: &usize| -> i32 { self.sums[slab * G + vertical].0[right].into() };
            (0..allowed).max_by_key(value).unwrap_or(0)
        });
        PerFace([right, left, top, bottom])
    }

    #[inline(always)]
    fn best_left_and_right<V: Simd>(&self, simd: V) -> (usize, usize) {
        let best = L::Vector::<V>::splat(simd, L::of(self.best));
        for left in (0..G).rev() {
            for block in (0..G / LANES).rev() {
                if let Some(lane) = self.totals(simd, left, block).simd_eq(best).to_bitmask().checked_ilog2()
                {
                    return (left, block * LANES + lane as usize);
                }
            }
        }
        (0, 0)
    }
}
