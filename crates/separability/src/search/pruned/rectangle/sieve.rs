//! [Sifting](super::sift) in lanes, wherever they are fine enough.
//!
//! Invariant: margins are wider here, so an item that is held or dropped here is so by the definition too.

use super::cell_parts::PartLists;
use super::census::Census;
use super::chart::Chart;
use super::item::Item;
use super::lanes::{Batch, Precision, View};
use super::list::{CENTRE, ITEM, Items, List, Names, WEIGHT};
use super::sift::{INNER_SHARE, LEAF_SHARE, sift_in_doubles};
use super::window::Window;
use crate::score::Sums;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::scale::Scale;
use crate::search::pruned::vector::{RoughSum, level, only};
use fearless_simd::{Simd, dispatch, prelude::*};
use geom_core::Scalar;
use std::iter::once;

/// How far cells are broken up.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    Grid,
    Fine,
}

/// For the fine bound, a cell is broken up as if the window were this many times narrower. A leaf that is left whole
/// then spans a few fine positions at most.
const FINER: f64 = 128.0;

/// Buffers for sifting.
#[derive(Default)]
pub(super) struct Sieve {
    /// The cells to break up next, and those that are being broken up.
    coarse: Names,
    breaking: Names,
    held: Names,
    parts: List,
}

impl Sieve {
    /// `is_crowded` is from the census of a window that holds this one.
    pub(super) fn sift<S: Scalar>(
        &mut self,
        chart: &Chart<S>,
        part_lists: &PartLists,
        window: &Window,
        (is_crowded, detail): (PerFace<bool>, Detail),
        source: &Items,
        open: &mut Items,
    ) -> Census {
        let view = View::new(window, source.origin);
        if view.precision(window, is_crowded) == Precision::Doubles {
            return sift_in_doubles(chart, window, source, open);
        }
        // A batch gives the sum of the radii at the two slopes.
        let factor = match detail {
            _ if chart.cells_overstate => 0.0,
            Detail::Fine => 2.0 / FINER,
            Detail::Grid => 2.0,
        };
        let widths = PerFace::from_fn(|face| (factor * window.width(face)) as f32);
        let pass = LanePass { chart, part_lists, widths, view, origin: source.origin, census: Census::new() };
        self.sift_in_lanes(pass, window, source, open)
    }

    fn sift_in_lanes<S: Scalar>(
        &mut self,
        mut pass: LanePass<S>,
        window: &Window,
        source: &Items,
        open: &mut Items,
    ) -> Census {
        open.held = source.held;
        open.origin = source.origin;
        open.is_reweighed = source.is_reweighed;
        open.held += pass.sift(self, &source.reds, &mut open.reds);
        if pass.census.note_supports(pass.chart.supported_faces(window)) {
            open.held += pass.sift(self, &source.blues, &mut open.blues);
        }
        // A crowded face goes on in doubles once it is narrow, and only they know its grain.
        let is_crowded = pass.census.is_crowded();
        let grain = PerFace::from_fn(|face| if is_crowded[face] { 0.0 } else { pass.view.margin(face) });
        Census { grain, ..pass.census }
    }

    /// The sums of the listed items that every rectangle of a window holds. It breaks up no cell.
    pub(super) fn held_sums<S: Scalar>(&mut self, chart: &Chart<S>, window: &Window, items: &Items) -> Sums {
        self.held_lanes(window, items);
        items.held + chart.sum_of(self.held.lanes())
    }

    /// The lane weight of the open items among those.
    pub(super) fn held_lanes(&mut self, window: &Window, items: &Items) -> i32 {
        let view = View::new(window, items.origin);
        self.held.reset(items.len());
        name_held(&items.reds, &view, &mut self.held) + name_held(&items.blues, &view, &mut self.held)
    }
}

/// Returns their lane weight.
fn name_held(list: &List, view: &View, held: &mut Names) -> i32 {
    dispatch!(level(), simd => name_held_in_lanes(simd, list, view, held))
}

#[inline(always)]
fn name_held_in_lanes<V: Simd>(simd: V, list: &List, view: &View, held: &mut Names) -> i32 {
    let list = list.reader(simd);
    let mut weight = V::i32s::splat(simd, 0);
    for first in list.firsts() {
        let batch = Batch::load(&list, first, view);
        held.append::<V>(batch.columns[ITEM], batch.is_held());
        weight += only(batch.is_held(), batch.columns[WEIGHT]);
    }
    weight.reduce_sum()
}

struct LanePass<'a, S: Scalar> {
    chart: &'a Chart<'a, S>,
    part_lists: &'a PartLists,
    /// What the radii of a cell are compared with.
    widths: PerFace<f32>,
    view: View,
    origin: [f64; 2],
    census: Census,
}

impl<S: Scalar> LanePass<'_, S> {
    /// Sifts one colour, and then the parts of its coarse cells until none is left. Returns the held sums.
    fn sift(&mut self, sieve: &mut Sieve, source: &List, open: &mut List) -> Sums {
        let Sieve { coarse, breaking, held, parts } = sieve;
        let Self { chart, part_lists, origin, .. } = *self;
        open.reset(source.len());
        let mut sums = self.sort_out(&mut once(source), source.len(), open, coarse, held);
        while coarse.items().len() > 0 {
            std::mem::swap(coarse, breaking);
            let most = breaking.items().map(Item::most_parts).sum();
            sums += if part_lists.serve(origin) {
                let mut lists = part_lists.of_each(chart, breaking.items());
                self.sort_out(&mut lists, most, open, coarse, held)
            } else {
                parts.reset(most);
                breaking.items().for_each(|cell| parts.push_parts(chart, cell, origin));
                self.sort_out(&mut once(&*parts), most, open, coarse, held)
            };
        }
        sums
    }

    /// One pass over lists of at `most` so many items. Adds to `open`, fills `coarse`, and returns the held sums.
    fn sort_out(
        &mut self,
        sources: Sources,
        most: usize,
        open: &mut List,
        coarse: &mut Names,
        held: &mut Names,
    ) -> Sums {
        coarse.reset(most);
        held.reset(most);
        let bins =
            Bins { most, open, coarse, held: (self.chart.scale == Scale::Rounded).then_some(&mut *held) };
        let lane_weight = i128::from(sort_out(&self.widths, &self.view, sources, bins, &mut self.census));
        match self.chart.scale {
            Scale::Exact(unit) => {
                Sums { class: unit * lane_weight.max(0), others: unit * (-lane_weight).max(0) }
            }
            Scale::Rounded => self.chart.sum_of(held.lanes()),
        }
    }
}

type Sources<'a, 'b> = &'a mut dyn Iterator<Item = &'b List>;

/// Where the items of some lists go.
struct Bins<'a> {
    /// No more items come.
    most: usize,
    open: &'a mut List,
    coarse: &'a mut Names,
    /// Not needed where their lane weights are exact.
    held: Option<&'a mut Names>,
}

/// Returns the lane weight of the held items, which means something only on an exact scale.
fn sort_out(widths: &PerFace<f32>, view: &View, sources: Sources, bins: Bins, census: &mut Census) -> i32 {
    dispatch!(level(), simd => sort_out_in_lanes(simd, widths, view, sources, bins, census))
}

#[inline(always)]
fn sort_out_in_lanes<V: Simd>(
    simd: V,
    widths: &PerFace<f32>,
    view: &View,
    sources: Sources,
    Bins { most, open, coarse, mut held }: Bins,
    census: &mut Census,
) -> i32 {
    let mut writer = open.writer(most);
    let mut held_weight = V::i32s::splat(simd, 0);
    let mut in_lanes = LaneCensus::new(simd);
    for source in sources {
        census.visited += source.len();
        let source = source.reader(simd);
        for first in source.firsts() {
            let batch = Batch::load(&source, first, view);
            let items = batch.columns[ITEM];
            let is_held = batch.is_held();
            if let Some(held) = &mut held {
                held.append::<V>(items, is_held);
            }
            held_weight += batch.columns[WEIGHT] & is_held.to_vector();

            let mut is_open = batch.may_stay(view) & !is_held;
            let is_cell = Item::are_cells::<V>(items);
            if (is_open & is_cell).any_true() {
                let is_coarse = is_open & is_cell & are_coarse(simd, &batch, widths);
                coarse.append::<V>(items, is_coarse);
                is_open &= !is_coarse;
                in_lanes.further_sites +=
                    (Item::rough_sizes::<V>(items) - 1) & (is_open & is_cell).to_vector();
            }
            writer.append::<V>(&batch.columns, is_open);
            in_lanes.count(first, &batch, is_open);
        }
    }
    let written = writer.len;
    open.grow(written);
    census.sites += written;
    in_lanes.add_to(simd, census);
    held_weight.reduce_sum()
}

/// Of cells.
#[inline(always)]
fn are_coarse<V: Simd>(simd: V, batch: &Batch<V>, widths: &PerFace<f32>) -> V::mask32s {
    let share = Item::are_leaves::<V>(batch.columns[ITEM])
        .select(V::f32s::splat(simd, LEAF_SHARE as f32), V::f32s::splat(simd, INNER_SHARE as f32));
    let mut is_coarse = V::mask32s::splat(simd, false);
    for face in Face::PLANAR {
        is_coarse |= batch.may_pass[face] & batch.radii[face.axis()].simd_ge(share * widths[face]);
    }
    is_coarse
}

/// A [`Census`], lane by lane.
struct LaneCensus<V: Simd> {
    counts: PerFace<V::i32s>,
    centres: PerFace<[RoughSum; 2]>,
    between: [V::i32s; 2],
    /// Beyond one for each open item.
    further_sites: V::i32s,
}

impl<V: Simd> LaneCensus<V> {
    #[inline(always)]
    fn new(simd: V) -> Self {
        let zero = V::i32s::splat(simd, 0);
        let centres = PerFace::filled([RoughSum::default(); 2]);
        Self { counts: PerFace::filled(zero), centres, between: [zero; 2], further_sites: zero }
    }

    #[inline(always)]
    fn count(&mut self, first: usize, batch: &Batch<V>, is_open: V::mask32s) {
        // A true lane is -1.
        for axis in 0..2 {
            let is_on_both = batch.may_pass[Face::upper(axis)] & batch.may_pass[Face::lower(axis)];
            self.between[axis] -= (is_open & is_on_both).to_vector();
        }
        for face in Face::PLANAR {
            let is_here = is_open & batch.may_pass[face];
            self.counts[face] -= is_here.to_vector();
            for (sum, column) in self.centres[face].iter_mut().zip(CENTRE) {
                sum.add::<V>(first, only(is_here, batch.columns[column].bitcast::<V::f32s>()));
            }
        }
    }

    #[inline(always)]
    fn add_to(&self, simd: V, census: &mut Census) {
        for face in Face::PLANAR {
            census.counts[face] += self.counts[face].reduce_sum() as usize;
            // A sum of singles is rough. That is harmless: it only steers the rulers, which cover any window.
            for axis in 0..2 {
                census.centres[face][axis] += self.centres[face][axis].total(simd);
            }
        }
        for axis in 0..2 {
            census.between[axis] += self.between[axis].reduce_sum() as usize;
        }
        census.sites += self.further_sites.reduce_sum() as usize;
    }
}
