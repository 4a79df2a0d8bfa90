//! Sorts items by a window into held, dropped and open, and breaks up cells that are too coarse for it.

use super::chart::{CELL, Chart, HEIGHT};
use super::items::{Batch, COLUMNS, Items, LANES, List, TAGS, append, push, push_sites};
use super::window::Window;
use crate::search::pruned::scale::Scale;
use fearless_simd::{Level, Simd, dispatch, f64x8, i64x8, prelude::*};
use geom_core::Scalar;

/// A cell is broken up once its radius is this share of the window of a face that it is open on. Both are below
/// one half, so a face with open cells can always be cut.
const INNER_SHARE: f64 = 0.1;
const LEAF_SHARE: f64 = 0.15;

#[derive(Default)]
pub(super) struct Sieve {
    /// Tags of cells to break up, and of items held.
    coarse: List,
    held: List,
    parts: List,
}

/// The items that are open on each face.
#[derive(Clone, Copy)]
pub(super) struct Crowd {
    /// Their mean place along the face.
    pub(super) centre: [f64; 4],
    /// Their least radius, below which a window separates nothing.
    pub(super) grain: [f64; 4],
    /// By axis, how many are open on both faces.
    pub(super) between: [u32; 2],
    pub(super) holds_blue: bool,
    /// How many items were looked at.
    pub(super) visited: usize,
}

/// By face, the number of open items, the sum of their places, and their least radius.
struct Tally {
    counts: [f64; 4],
    places: [f64; 4],
    grains: [f64; 4],
    between: [u32; 2],
}

impl Sieve {
    pub(super) fn sift<S: Scalar>(
        &mut self,
        chart: &Chart<S>,
        window: &Window,
        source: &Items,
        open: &mut Items,
    ) -> Crowd {
        let mut tally =
            Tally { counts: [0.0; 4], places: [0.0; 4], grains: [f64::INFINITY; 4], between: [0; 2] };
        let (mut holds_blue, mut visited) = (false, 0);
        open.base = source.base;
        for (source, list) in source.lists.iter().zip(&mut open.lists) {
            list.reset(COLUMNS, source.len());
            let mut source = source;
            let mut held = 0;
            loop {
                visited += source.len();
                self.coarse.reset(1, source.len());
                self.held.reset(1, source.len());
                list.reserve(source.len());
                sort_out(window, source, [list, &mut self.coarse, &mut self.held], &mut tally);
                let tags = self.held.column(0).iter();
                held += match chart.scale {
                    Scale::Exact(unit) => unit * i128::from(tags.map(|tag| tag >> 32).sum::<i64>()),
                    Scale::Rounded => tags.map(|&tag| chart.weight(tag as u32)).sum(),
                };
                if self.coarse.len() == 0 {
                    break;
                }
                break_up(chart, &self.coarse, &mut self.parts);
                source = &self.parts;
            }
            open.base += held;
            holds_blue = held < 0;
        }
        let centre = [0, 1, 2, 3].map(|face| tally.places[face] / tally.counts[face].max(1.0));
        Crowd { centre, grain: tally.grains, between: tally.between, holds_blue, visited }
    }
}

fn sort_out(window: &Window, source: &List, lists: [&mut List; 3], tally: &mut Tally) {
    dispatch!(Level::new(), simd => sort_out_in_lanes(simd, window, source, lists, tally));
}

#[inline(always)]
fn sort_out_in_lanes<V: Simd>(
    simd: V,
    window: &Window,
    source: &List,
    [open, coarse, held]: [&mut List; 3],
    tally: &mut Tally,
) {
    let (mut counts, mut places) = ([f64x8::splat(simd, 0.0); 4], [f64x8::splat(simd, 0.0); 4]);
    let mut grains = [f64x8::splat(simd, f64::INFINITY); 4];
    let (inner_share, leaf_share) = (f64x8::splat(simd, INNER_SHARE), f64x8::splat(simd, LEAF_SHARE));
    for first in (0..source.len()).step_by(LANES) {
        let batch = Batch::load(simd, source, first, window);
        let (mut is_open, mut is_held) = (batch.filled, batch.filled);
        for face in 0..4 {
            let (near, outer) = (batch.near[face], window.outer[face]);
            is_open &= near[0].simd_le(outer[0]) | near[1].simd_le(outer[1]);
            is_held &= !batch.is_past[face];
        }
        is_open &= !is_held;
        let tags: [i64x8<V>; 1] = [batch.columns[TAGS]];
        append(held, &tags, is_held);

        let is_cell = is_open & batch.has_flag(CELL);
        if is_cell.any_true() {
            let share = batch.has_flag(HEIGHT).select(inner_share, leaf_share);
            let mut is_coarse = is_held & is_open;
            for face in 0..4 {
                is_coarse |= is_cell
                    & batch.is_past[face]
                    & batch.radius[face % 2].simd_ge(share * window.width(face));
            }
            append(coarse, &tags, is_coarse);
            is_open &= !is_coarse;
        }
        append(open, &batch.columns, is_open);

        for axis in 0..2 {
            tally.between[axis] +=
                (is_open & batch.is_past[axis] & batch.is_past[axis + 2]).to_bitmask().count_ones();
        }
        for face in 0..4 {
            let here = is_open & batch.is_past[face];
            counts[face] = here.select(counts[face] + 1.0, counts[face]);
            places[face] = here.select(places[face] + batch.along(face), places[face]);
            grains[face] = here.select(grains[face].min(batch.radius[face % 2]), grains[face]);
        }
    }
    for face in 0..4 {
        tally.counts[face] += counts[face].reduce_sum();
        tally.places[face] += places[face].reduce_sum();
        tally.grains[face] = tally.grains[face].min(grains[face].reduce_min());
    }
}

fn break_up<S: Scalar>(chart: &Chart<S>, cells: &List, parts: &mut List) {
    parts.reset(COLUMNS, 3 * cells.len());
    for &tag in cells.column(0) {
        let item = tag as u32;
        if item & HEIGHT != 0 {
            parts.reserve(3);
            chart.cell(item).parts().for_each(|part| push(parts, chart, part));
        } else {
            push_sites(parts, chart, chart.sites_of(item));
        }
    }
}
