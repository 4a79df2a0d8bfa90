//! The items that a window leaves open, stored by column for vector lanes.
//!
//! Lanes hold single-precision coordinates from a nearby *origin*, with margins widened to match. They are a
//! coarser [`Patch`], with the same invariant. Where they are too coarse, a step looks each item up in the chart.

use super::chart::Chart;
use super::item::Item;
use super::patch::Patch;
use crate::score::Sums;
use crate::search::pruned::columns::Columns;
use crate::search::pruned::scale::LaneTotals;
use crate::search::pruned::vector::{count, first_lanes, load, pack, width};
use fearless_simd::{Simd, prelude::*};
use geom_core::Scalar;

/// A margin in the lanes, relative to the coordinates and the radius. It is eight roundings of a single; storing a
/// point, a slope and a limit, and comparing a reach with that limit, take six.
pub(super) const LANE_MARGIN: f64 = 1.0 / (1_u64 << 21) as f64;
/// Covers underflow, and is still a normal single when multiplied by the least slope.
pub(super) const LEAST_LANE_MARGIN: f64 = 1.0 / (1_u64 << 60) as f64;

/// The columns. The first four hold the bits of singles, and `reweigh` relies on the order of the last two.
pub(super) const CENTRE: [usize; 2] = [0, 1];
pub(super) const RADIUS: [usize; 2] = [2, 3];
pub(super) const WEIGHT: usize = 4;
pub(super) const ITEM: usize = 5;
pub(super) const COLUMNS: usize = 6;

#[derive(Default)]
pub(super) struct List(Columns<i32>);

impl List {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Empties the list, and gives it room for `items`.
    #[inline]
    pub(super) fn reset(&mut self, items: usize) {
        self.0.reset(COLUMNS, items);
    }

    #[inline]
    pub(super) fn items(&self) -> impl Iterator<Item = Item> + Clone {
        self.0.column(ITEM).iter().map(|&lane| Item::from_lane(lane))
    }

    /// The items as lanes hold them.
    #[inline]
    pub(super) fn lanes(&self) -> &[i32] {
        self.0.column(ITEM)
    }

    #[inline]
    pub(super) fn has_cells(&self) -> bool {
        Item::from_lane(self.lanes().iter().fold(0, |any, item| any | item)).is_cell()
    }

    /// The items with their lane weights.
    #[inline]
    pub(super) fn weighted_items(&self) -> impl Iterator<Item = (Item, i32)> {
        self.items().zip(self.0.column(WEIGHT).iter().copied())
    }

    /// Gives each item a new lane weight.
    #[inline]
    pub(super) fn reweigh(&mut self, mut lane_weight: impl FnMut(Item) -> i32) {
        let [weights, items] = self.0.last_columns();
        weights
            .iter_mut()
            .zip(items)
            .for_each(|(weight, item)| *weight = lane_weight(Item::from_lane(*item)));
    }

    #[inline(always)]
    pub(super) fn push(&mut self, item: Item, patch: Patch, origin: [f64; 2], lane_weight: i32) {
        self.0.reserve(1);
        for (column, value) in row(item, patch, origin, lane_weight).into_iter().enumerate() {
            self.0.stage(column, &[value]);
        }
        self.0.grow(1);
    }

    /// A copy with no room to grow.
    pub(super) fn compact(&self) -> Self {
        Self(self.0.compact())
    }

    /// Brings the list into the cache.
    #[inline(always)]
    pub(super) fn fetch(&self) {
        self.0.fetch();
    }

    /// Adds the items that make up a cell.
    #[inline]
    pub(super) fn push_parts<S: Scalar>(&mut self, chart: &Chart<S>, cell: Item, origin: [f64; 2]) {
        if cell.height() > 0 {
            for part in chart.parts(cell) {
                self.push(part, chart.patch(part), origin, chart.lane(chart.weight(part)));
            }
            return;
        }
        let sites = chart.sites_of(cell);
        let mut columns = self.0.extend::<COLUMNS>(sites.len());
        for (place, site) in chart.sites[sites.clone()].iter().enumerate() {
            let patch = Patch::of_point(chart.position(site.at));
            let row = row(Item::site(sites.start + place), patch, origin, chart.lane(site.weight));
            columns.iter_mut().zip(row).for_each(|(column, value)| column[place] = value);
        }
    }

    #[inline(always)]
    pub(super) fn reader<V: Simd>(&self, simd: V) -> Reader<'_, V> {
        let mut columns = [&[][..]; COLUMNS];
        for (column, values) in columns.iter_mut().enumerate() {
            *values = self.0.in_whole_vectors(column, width::<V>());
        }
        Reader { simd, columns, len: self.len() }
    }

    /// Makes room to add up to `most` items, a vector at a time.
    #[inline(always)]
    pub(super) fn writer(&mut self, most: usize) -> Writer<'_, COLUMNS> {
        Writer { columns: self.0.room(most), len: 0 }
    }

    /// Takes in what a writer has written.
    #[inline(always)]
    pub(super) fn grow(&mut self, written: usize) {
        self.0.grow(written);
    }
}

/// A list's columns as vectors. Their lengths are equal, so a loop checks one of them at most.
pub(super) struct Reader<'a, V> {
    pub(super) simd: V,
    columns: [&'a [i32]; COLUMNS],
    len: usize,
}

impl<V: Simd> Reader<'_, V> {
    /// The first item of each vector.
    #[inline(always)]
    pub(super) fn firsts(&self) -> impl Iterator<Item = usize> + use<V> {
        (0..self.columns[0].len() / width::<V>()).map(|vector| vector * width::<V>())
    }

    /// Lanes that are not filled are arbitrary.
    #[inline(always)]
    pub(super) fn load(&self, column: usize, first: usize) -> V::i32s {
        load(self.simd, self.columns[column], first)
    }

    #[inline(always)]
    pub(super) fn filled(&self, first: usize) -> V::mask32s {
        first_lanes(self.simd, self.len - first)
    }
}

/// The room after a list's items.
pub(super) struct Writer<'a, const W: usize> {
    columns: [&'a mut [i32]; W],
    pub(super) len: usize,
}

impl<const W: usize> Writer<'_, W> {
    /// Adds the chosen lanes.
    #[inline(always)]
    pub(super) fn append<V: Simd>(&mut self, columns: &[V::i32s; W], chosen: V::mask32s) {
        for (room, values) in self.columns.iter_mut().zip(columns) {
            pack::<V>(*values, chosen, &mut room[self.len..]);
        }
        self.len += count::<V>(chosen);
    }
}

#[inline(always)]
fn row(item: Item, patch: Patch, origin: [f64; 2], lane_weight: i32) -> [i32; COLUMNS] {
    let bits = |value: f64| (value as f32).to_bits() as i32;
    let centre = [patch.centre[0] - origin[0], patch.centre[1] - origin[1]];
    let radius = |axis: usize| {
        patch.radius[axis] + (centre[axis].abs() + patch.radius[axis]) * LANE_MARGIN + LEAST_LANE_MARGIN
    };
    [bits(centre[0]), bits(centre[1]), bits(radius(0)), bits(radius(1)), lane_weight, item.to_lane()]
}

/// A list of items without their other columns.
#[derive(Default)]
pub(super) struct Names(Columns<i32>);

impl Names {
    /// Empties the list, and gives it room for `items`.
    #[inline]
    pub(super) fn reset(&mut self, items: usize) {
        self.0.reset(1, items);
    }

    #[inline]
    pub(super) fn items(&self) -> impl ExactSizeIterator<Item = Item> {
        self.0.column(0).iter().map(|&lane| Item::from_lane(lane))
    }

    /// The items as lanes hold them.
    #[inline]
    pub(super) fn lanes(&self) -> &[i32] {
        self.0.column(0)
    }

    #[inline(always)]
    pub(super) fn append<V: Simd>(&mut self, items: V::i32s, chosen: V::mask32s) {
        self.0.stage(0, items.compress(chosen).as_slice());
        self.0.grow(count::<V>(chosen));
    }
}

/// What a window has decided, and what it leaves open.
#[derive(Default)]
pub(in crate::search::pruned) struct Items {
    /// The sums of the sites that every rectangle of the window holds.
    pub(super) held: Sums,
    /// The point of the chart from which the lanes measure.
    pub(super) origin: [f64; 2],
    /// Whether a node has given some items lane weights of its own, in place of the chart's.
    pub(super) is_reweighed: bool,
    pub(super) reds: List,
    pub(super) blues: List,
}

impl Items {
    pub(super) fn all<S: Scalar>(chart: &Chart<S>) -> Self {
        let origin = [0.0; 2];
        let [reds, blues] = [Some(chart.all_reds), chart.all_blues].map(|root| {
            let mut list = List::default();
            list.reset(1);
            if let Some(root) = root {
                list.push(root, chart.patch(root), origin, chart.lane(chart.weight(root)));
            }
            list
        });
        Self { held: Sums::ZERO, origin, is_reweighed: false, reds, blues }
    }

    pub(super) fn len(&self) -> usize {
        self.reds.len() + self.blues.len()
    }

    #[inline]
    pub(super) fn open(&self) -> impl Iterator<Item = Item> + Clone {
        self.reds.items().chain(self.blues.items())
    }

    /// A copy with no room to grow.
    pub(super) fn compact(&self) -> Self {
        Self { reds: self.reds.compact(), blues: self.blues.compact(), ..*self }
    }

    /// Whether the buffers could take as many items again, which those of a compact copy cannot.
    pub(super) fn has_room(&self) -> bool {
        self.reds.0.allocated_bytes() > self.reds.0.compact_bytes()
    }

    pub(super) fn lane_totals(&self) -> LaneTotals {
        LaneTotals::default().and(self.reds.0.column(WEIGHT)).and(self.blues.0.column(WEIGHT))
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        self.reds.0.allocated_bytes() + self.blues.0.allocated_bytes()
    }

    pub(super) fn compact_bytes(&self) -> usize {
        self.reds.0.compact_bytes() + self.blues.0.compact_bytes()
    }
}
