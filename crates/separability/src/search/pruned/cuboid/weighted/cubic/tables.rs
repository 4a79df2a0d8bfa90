//! The tables of the bound on three axes, and how the items enter them.
//!
//! A lane is a *pair*: the coarse cells of an axis's two faces. Axes take turns, so a face's table has a row for each
//! pair of the next axis, and a lane for each pair of the one after.

use super::{Choice, cell_of};
use crate::search::pruned::cuboid::list::List;
use crate::search::pruned::cuboid::weighted::fine::Steps;
use crate::search::pruned::cuboid::weighted::queue::Queue;
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::{MOST_LANES, first_lanes, level, load, only, width};
use fearless_simd::{Simd, dispatch, i32x16, prelude::*};

pub(super) const CELLS: usize = 4;
pub(super) const PAIRS: usize = CELLS * CELLS;
/// An item's *class* on an axis is how many anchors of each of its faces it is beyond, as `upper·(CELLS + 1) + lower`.
const CLASSES: usize = (CELLS + 1) * (CELLS + 1);
const HALVES: usize = 2 * CELLS;
/// Items are entered in batches of this many, which stay in the first-level cache.
const BATCH: usize = 256;
/// The fields of a queued word are bytes.
const BYTE: u32 = 8;

type Row = [i32; PAIRS];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Square([Row; PAIRS]);

/// By class and pair, the factor `1 − o(upper) − o(lower)` at the anchors.
static FACTORS: [Row; CLASSES] = {
    let mut factors = [[0; PAIRS]; CLASSES];
    let mut entry = 0;
    while entry < CLASSES * PAIRS {
        let (class, pair) = (entry / PAIRS, entry % PAIRS);
        let beyond =
            (class / (CELLS + 1) > pair / CELLS) as i32 + (class % (CELLS + 1) > pair % CELLS) as i32;
        factors[class][pair] = 1 - beyond;
        entry += 1;
    }
    factors
};

#[derive(Default)]
pub(super) struct CubicTables {
    fine_bits: u32,
    /// By face and fine position, the items for which it is the last that they are beyond: each one's weight times its
    /// factors on the other two axes.
    slabs: Vec<Square>,
    /// The same for the items whose other factors are all 1, which are most.
    plain_slabs: Vec<i32>,
    /// By face, face of the next axis, and the half cell of each, the most that those items can add.
    bars: Vec<Row>,
    /// The weight of all items, by their classes on the second and the third axis.
    by_classes: Vec<i32>,
    /// By face and coarse cell, its terms at its best fine position, with the allowances of two of its edges.
    bests: Vec<Square>,
    /// The part of the anchors' box that does not depend on the first axis. That axis's bests have the rest.
    across: Box<Square>,
}

/// The items of a batch, by column.
struct Placed {
    /// By face, the last fine position that an item is beyond, or -1.
    lasts: [[i32; BATCH]; 6],
    classes: [[i32; BATCH]; 3],
    weights: [i32; BATCH],
    len: usize,
}

/// The items of a batch that enter one table.
type BatchQueue = Queue<{ BATCH + MOST_LANES }>;

/// Empties a queue, and takes its words apart.
#[inline(always)]
fn drain(queue: &mut BatchQueue) -> impl Iterator<Item = ([usize; 4], i32)> {
    queue.drain().map(|(word, weight)| (word.to_le_bytes().map(usize::from), weight))
}

#[inline(always)]
fn add<V: Simd>(row: &mut Row, values: i32x16<V>) {
    (i32x16::load_array_ref(values.token(), row) + values).store_array(row);
}

impl CubicTables {
    pub(super) fn fill(&mut self, steps: &Steps, lists: [&List; 2]) {
        self.fine_bits = steps.fine_bits();
        zero(&mut self.slabs, (6 * CELLS) << self.fine_bits);
        zero(&mut self.plain_slabs, (6 * CELLS) << self.fine_bits);
        zero(&mut self.bars, 12 * HALVES * HALVES);
        zero(&mut self.by_classes, CLASSES * CLASSES);
        self.bests.resize(6 * CELLS, Square::default());
        dispatch!(level(), simd => {
            for list in lists {
                self.enter(simd, steps, list);
            }
            self.sum_across(simd);
            for face in Face::all(3) {
                self.maximise(simd, face);
                self.add_allowances(simd, face);
            }
        });
    }

    /// The bound on the boxes whose faces are in these pairs of coarse cells, for each pair of the third axis.
    pub(super) fn values(&self, first: usize, second: usize) -> [i64; PAIRS] {
        let bests = &self.bests[..6 * CELLS];
        let faces = |axis: usize, pair: usize| {
            [&bests[2 * axis * CELLS + pair / CELLS].0, &bests[(2 * axis + 1) * CELLS + pair % CELLS].0]
        };
        let (first, second) = (first % PAIRS, second % PAIRS);
        let [on_first, on_second] = [faces(0, first), faces(1, second)];
        let mut values = [0; PAIRS];
        for (third, value) in values.iter_mut().enumerate() {
            *value = self.across.0[second][third].into();
            for side in 0..2 {
                *value += i64::from(on_first[side][second][third])
                    + i64::from(on_second[side][third][first])
                    + i64::from(faces(2, third)[side][first][second]);
            }
        }
        values
    }

    /// The fine position of a face that is best within its cell of a choice.
    pub(super) fn best_position(&self, choice: Choice, face: Face) -> usize {
        let [row, lane] = [1, 2].map(|later| choice[(face.axis() + later) % 3]);
        let first = cell_of(choice, face) << self.fine_bits;
        let mut taken_in = 0;
        let value = |position: usize| {
            let (before, place) = (taken_in, self.first_slab(face) + position);
            taken_in += self.slabs[place].0[row][lane] + self.plain_slabs[place];
            (before, position)
        };
        (first..first + (1 << self.fine_bits)).map(value).max().map_or(first, |(_, position)| position)
    }

    #[inline(always)]
    fn first_slab(&self, face: Face) -> usize {
        (face.index() * CELLS) << self.fine_bits
    }

    #[inline(always)]
    fn enter<V: Simd>(&mut self, simd: V, steps: &Steps, list: &List) {
        let mut placed =
            Placed { lasts: [[0; BATCH]; 6], classes: [[0; BATCH]; 3], weights: [0; BATCH], len: 0 };
        let mut queues = [BatchQueue::EMPTY; 2];
        for batch in list.batches(simd) {
            let room = placed.len..placed.len + width::<V>();
            let weights = batch.column(list.axes());
            let mut counts = batch.filled();
            for axis in 0..3 {
                let mut class = V::i32s::splat(simd, 0);
                for face in [Face::upper(axis), Face::lower(axis)] {
                    let starts = steps.starts(batch, face, weights);
                    counts &= starts.simd_lt(steps.fine());
                    let lasts = starts.min(steps.fine() - 1) - 1;
                    lasts.store_slice(&mut placed.lasts[face.index()][room.clone()]);
                    class = class * (CELLS as i32 + 1) + (((lasts >> (self.fine_bits - 1)) + 1) >> 1_u32);
                }
                class.store_slice(&mut placed.classes[axis][room.clone()]);
            }
            // A loss that no position keeps counts for nothing.
            only(counts, weights).store_slice(&mut placed.weights[room.clone()]);
            placed.len = room.end.min(placed.len + list.len() - batch.first());
            if placed.len == BATCH || batch.first() + width::<V>() >= list.len() {
                for item in 0..placed.len {
                    let [second, third] =
                        [placed.classes[1][item] as usize, placed.classes[2][item] as usize];
                    self.by_classes[second * CLASSES + third] += placed.weights[item];
                }
                for face in Face::all(3) {
                    self.enter_slabs(simd, face, &placed, &mut queues);
                    self.enter_bars(simd, face, &placed, &mut queues);
                }
                placed.len = 0;
            }
        }
    }

    #[inline(always)]
    fn enter_slabs<V: Simd>(
        &mut self,
        simd: V,
        face: Face,
        placed: &Placed,
        [plain, rest]: &mut [BatchQueue; 2],
    ) {
        for item in (0..placed.len).step_by(width::<V>()) {
            let (lasts, weights) =
                (load(simd, &placed.lasts[face.index()], item), load(simd, &placed.weights, item));
            let classes = load(simd, &placed.classes[(face.axis() + 1) % 3], item) << BYTE
                | load(simd, &placed.classes[(face.axis() + 2) % 3], item) << (2 * BYTE);
            let is_open = first_lanes(simd, placed.len - item) & lasts.simd_ge(0);
            plain.push::<V>(is_open & classes.simd_eq(0), lasts, weights);
            rest.push::<V>(is_open & classes.simd_gt(0), lasts | classes, weights);
        }
        let first = self.first_slab(face);
        for ([last, ..], weight) in drain(plain) {
            self.plain_slabs[first + last] += weight;
        }
        for ([last, row_class, lane_class, _], weight) in drain(rest) {
            let lanes = i32x16::load_array_ref(simd, &FACTORS[lane_class]) * weight;
            for (row, &factor) in self.slabs[first + last].0.iter_mut().zip(&FACTORS[row_class]) {
                add(row, lanes * factor);
            }
        }
    }

    /// The edges between a face and the two faces of the next axis. An item there changes the weight by 0, or by its
    /// own weight times a sign times its factor on the third axis.
    ///
    /// The edges of the first two axes also stand for the terms with three changes. So their third factor is not that
    /// at the anchors, but any that it has within the coarse cells.
    #[inline(always)]
    fn enter_bars<V: Simd>(&mut self, simd: V, face: Face, placed: &Placed, queues: &mut [BatchQueue; 2]) {
        let (next, third) = ((face.axis() + 1) % 3, (face.axis() + 2) % 3);
        for item in (0..placed.len).step_by(width::<V>()) {
            let own = load(simd, &placed.lasts[face.index()], item) >> (self.fine_bits - 1);
            let weights = load(simd, &placed.weights, item);
            let [mut greatest, mut least] = [load(simd, &placed.classes[third], item); 2];
            if face.axis() == 0 {
                let uppers = load(simd, &placed.lasts[Face::upper(third).index()], item) >> self.fine_bits;
                let lowers = load(simd, &placed.lasts[Face::lower(third).index()], item) >> self.fine_bits;
                greatest = uppers.max(0) * (CELLS as i32 + 1) + lowers.max(0);
                least = (uppers + 1) * (CELLS as i32 + 1) + lowers + 1;
            }
            for (other, queue) in [Face::upper(next), Face::lower(next)].into_iter().zip(queues.iter_mut()) {
                let others = load(simd, &placed.lasts[other.index()], item) >> (self.fine_bits - 1);
                let changes = ((own ^ others) & 1).simd_eq(0).select(weights, -weights);
                let words =
                    (own * HALVES as i32 + others) | changes.simd_gt(0).select(greatest, least) << BYTE;
                queue.push::<V>(
                    first_lanes(simd, placed.len - item) & (own | others).simd_ge(0),
                    words,
                    changes,
                );
            }
        }
        for (side, queue) in queues.iter_mut().enumerate() {
            let bars = &mut self.bars[(2 * face.index() + side) * HALVES * HALVES..][..HALVES * HALVES];
            for ([halves, class, ..], change) in drain(queue) {
                add(&mut bars[halves], (i32x16::load_array_ref(simd, &FACTORS[class]) * change).max(0));
            }
        }
    }

    #[inline(always)]
    fn sum_across<V: Simd>(&mut self, simd: V) {
        *self.across = Square::default();
        for (weights, row_factors) in self.by_classes.chunks_exact(CLASSES).zip(&FACTORS) {
            let mut lanes = i32x16::splat(simd, 0);
            for (&weight, factors) in weights.iter().zip(&FACTORS) {
                lanes += i32x16::load_array_ref(simd, factors) * weight;
            }
            for (row, &factor) in self.across.0.iter_mut().zip(row_factors) {
                add(row, lanes * factor);
            }
        }
    }

    /// Moves the face inwards, shedding one slab after another. On the first axis the sum is the face's whole term, and
    /// on the others it counts from the anchor.
    #[inline(always)]
    fn maximise<V: Simd>(&mut self, simd: V, face: Face) {
        let (first, half) = (self.first_slab(face), 1 << (self.fine_bits - 1));
        for row in 0..PAIRS {
            let mut sum = i32x16::splat(simd, 0);
            for cell in (0..CELLS).rev() {
                let [mut best, mut at_anchor] = [i32x16::splat(simd, i32::MIN); 2];
                for offset in (0..2 * half).rev() {
                    let place = first + cell * 2 * half + offset;
                    sum -= i32x16::load_array_ref(simd, &self.slabs[place].0[row]) + self.plain_slabs[place];
                    best = best.max(sum);
                    at_anchor = if offset == half { sum } else { at_anchor };
                }
                let best = if face.axis() == 0 { best } else { best - at_anchor };
                best.store_array(&mut self.bests[face.index() * CELLS + cell].0[row]);
            }
        }
    }

    #[inline(always)]
    fn add_allowances<V: Simd>(&mut self, simd: V, face: Face) {
        for (cell, pair) in (0..CELLS * PAIRS).map(|index| (index / PAIRS, index % PAIRS)) {
            for (side, other) in [pair / CELLS, pair % CELLS].into_iter().enumerate() {
                let bars = &self.bars[((2 * face.index() + side) * HALVES + 2 * cell) * HALVES + 2 * other..];
                let mut allowance = i32x16::splat(simd, 0);
                for quarter in [0, 1, HALVES, HALVES + 1] {
                    allowance = allowance.max(i32x16::load_array_ref(simd, &bars[quarter]));
                }
                add(&mut self.bests[face.index() * CELLS + cell].0[pair], allowance);
            }
        }
    }
}

fn zero<T: Clone + Default>(table: &mut Vec<T>, len: usize) {
    table.clear();
    table.resize(len, T::default());
}
