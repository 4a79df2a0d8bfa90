//! Sorts items by a window into held, dropped and open, and breaks up cells that are too coarse for it.
//!
//! Invariant: every rectangle of the window holds the held items strictly inside, and none holds a dropped one. A
//! site that can lie on a face is open on that face.

use super::chart::Chart;
use super::item::Item;
use super::lanes::{Batch, Precision, View, only};
use super::list::{CENTRE, ITEM, Items, List, Names, WEIGHT};
use super::parts::PartLists;
use super::window::Window;
use crate::score::Sums;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::scale::Scale;
use fearless_simd::{Level, Simd, dispatch, f32x8, i32x8, prelude::*};
use geom_core::Scalar;

/// A cell is broken up once its radius is this share of the window of a face that it is open on. Both are below
/// one half, so a face with open cells can always be cut. A leaf waits longer, since it breaks into many sites.
const INNER_SHARE: f64 = 0.1;
const LEAF_SHARE: f64 = 0.15;

/// A face with no more open items than this never needs doubles: the exact finish tells them apart at little cost.
const FEW_ON_A_FACE: usize = 2;

/// What is open on each face.
#[derive(Clone, Copy)]
pub(super) struct Census {
    counts: PerFace<usize>,
    /// The sum of the items' centres, from the origin of their list.
    centres: PerFace<[f64; 2]>,
    /// The radius below which a window separates nothing.
    pub(super) grain: PerFace<f64>,
    /// By axis, how many items are open on both faces.
    pub(super) between: [usize; 2],
    /// False if some face has no open red. The blues are then left unsifted.
    pub(super) has_supports: bool,
    /// About how many sites are open.
    pub(super) sites: usize,
    /// How many items were looked at.
    pub(super) visited: usize,
}

impl Census {
    fn new() -> Self {
        Self {
            counts: PerFace::filled(0),
            centres: PerFace::filled([0.0; 2]),
            grain: PerFace::filled(f64::INFINITY),
            between: [0; 2],
            has_supports: false,
            sites: 0,
            visited: 0,
        }
    }

    /// The mean position of a face's open items.
    pub(super) fn pivot(&self, face: Face, origin: [f64; 2]) -> [f64; 2] {
        let share = 1.0 / self.counts[face].max(1) as f64;
        [0, 1].map(|axis| origin[axis] + self.centres[face][axis] * share)
    }

    pub(super) fn is_crowded(&self) -> PerFace<bool> {
        PerFace::from_fn(|face| self.counts[face] > FEW_ON_A_FACE)
    }

    fn note_supports(&mut self) -> bool {
        self.has_supports = !self.counts.0.contains(&0);
        self.has_supports
    }
}

/// Buffers for sifting.
#[derive(Default)]
pub(super) struct Sieve {
    coarse: Names,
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
        is_crowded: PerFace<bool>,
        source: &Items,
        open: &mut Items,
    ) -> Census {
        let view = View::new(window, source.origin);
        if view.precision(window, is_crowded) == Precision::Doubles {
            return sift_in_doubles(chart, window, source, open);
        }
        // A batch gives the sum of the radii at the two slopes.
        let widths = PerFace::from_fn(|face| 2.0 * window.width(face) as f32);
        let pass = LanePass { chart, part_lists, widths, view, origin: source.origin, census: Census::new() };
        self.sift_in_lanes(pass, source, open)
    }

    /// The same in lanes, with every open cell broken up.
    pub(super) fn sift_to_sites<S: Scalar>(
        &mut self,
        chart: &Chart<S>,
        part_lists: &PartLists,
        window: &Window,
        source: &Items,
        open: &mut Items,
    ) -> Census {
        let view = View::new(window, source.origin);
        let widths = PerFace::filled(0.0);
        let pass = LanePass { chart, part_lists, widths, view, origin: source.origin, census: Census::new() };
        self.sift_in_lanes(pass, source, open)
    }

    fn sift_in_lanes<S: Scalar>(
        &mut self,
        mut pass: LanePass<S>,
        source: &Items,
        open: &mut Items,
    ) -> Census {
        open.held = source.held;
        open.origin = source.origin;
        open.held += pass.sift(self, &source.reds, &mut open.reds);
        if pass.census.note_supports() {
            open.held += pass.sift(self, &source.blues, &mut open.blues);
        }
        // A crowded face goes on in doubles once it is narrow, and only they know its grain.
        let is_crowded = pass.census.is_crowded();
        let grain = PerFace::from_fn(|face| if is_crowded[face] { 0.0 } else { pass.view.margin(face) });
        Census { grain, ..pass.census }
    }

    /// The sums of the listed items that every rectangle of a window holds. It breaks up no cell.
    pub(super) fn held_sums<S: Scalar>(&mut self, chart: &Chart<S>, window: &Window, items: &Items) -> Sums {
        let view = View::new(window, items.origin);
        self.held.reset(items.len());
        dispatch!(Level::new(), simd => {
                    for list in [&items.reds, &items.blues] {
                        let list = list.reader();
        for vector in 0..list.vectors() { let batch = Batch::load(simd, &list, vector, &view);
                            self.held.append(batch.columns[ITEM], batch.is_held());
                        }
                    }
                });
        items.held + self.held.items().map(|item| chart.sums(item)).sum()
    }
}

/// The definition of sifting. It takes the blues in any case, and moves the lanes' origin into the window.
pub(super) fn sift_in_doubles<S: Scalar>(
    chart: &Chart<S>,
    window: &Window,
    source: &Items,
    open: &mut Items,
) -> Census {
    open.origin = window.centre();
    let mut pass =
        DoublePass { chart, window, origin: open.origin, held: source.held, census: Census::new() };
    open.reds.reset(source.reds.len());
    source.reds.items().for_each(|item| pass.sift(item, &mut open.reds));
    pass.census.note_supports();
    open.blues.reset(source.blues.len());
    source.blues.items().for_each(|item| pass.sift(item, &mut open.blues));
    open.held = pass.held;
    pass.census
}

struct DoublePass<'a, S: Scalar> {
    chart: &'a Chart<'a, S>,
    window: &'a Window,
    origin: [f64; 2],
    held: Sums,
    census: Census,
}

impl<S: Scalar> DoublePass<'_, S> {
    fn sift(&mut self, item: Item, open: &mut List) {
        let Self { chart, window, origin, .. } = *self;
        let patch = chart.patch(item);
        self.census.visited += 1;
        if Face::PLANAR.into_iter().any(|face| patch.must_pass(face, window.slopes, window.outer[face])) {
            return;
        }
        let may_pass =
            PerFace::<bool>::from_fn(|face| patch.may_pass(face, window.slopes, window.inner[face]));
        if !may_pass.0.contains(&true) {
            self.held += chart.sums(item);
            return;
        }
        let open_faces = Face::PLANAR.into_iter().filter(|&face| may_pass[face]);
        let radius =
            |face| window.slopes.map(|slope| patch.radius_towards(face, slope)).iter().sum::<f64>() / 2.0;
        let share = if item.height() == 0 { LEAF_SHARE } else { INNER_SHARE };
        if item.is_cell() && open_faces.clone().any(|face| radius(face) >= share * window.width(face)) {
            return chart.parts(item).for_each(|part| self.sift(part, open));
        }
        open.push(item, patch, origin, chart.scale.lane(chart.weight(item)));
        let census = &mut self.census;
        census.sites += item.rough_size();
        for face in open_faces {
            census.counts[face] += 1;
            census.centres[face] =
                [0, 1].map(|axis| census.centres[face][axis] + patch.centre[axis] - origin[axis]);
            census.grain[face] = census.grain[face].min(radius(face));
            census.between[face.axis()] += usize::from(face.is_upper() && may_pass[face.opposite()]);
        }
    }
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
        let Sieve { coarse, held, parts } = sieve;
        let mut source = source;
        let mut sums = Sums::ZERO;
        open.reset(source.len());
        loop {
            self.census.visited += source.len();
            coarse.reset(source.len());
            held.reset(source.len());
            let bins =
                Bins { open, coarse, held: (self.chart.scale == Scale::Rounded).then_some(&mut *held) };
            let lane_weight = i128::from(sort_out(&self.widths, &self.view, source, bins, &mut self.census));
            sums += match self.chart.scale {
                Scale::Exact(unit) => {
                    Sums { class: unit * lane_weight.max(0), others: unit * (-lane_weight).max(0) }
                }
                Scale::Rounded => held.items().map(|item| self.chart.sums(item)).sum(),
            };
            if coarse.items().len() == 0 {
                return sums;
            }
            parts.reset(coarse.items().map(Item::most_parts).sum());
            coarse.items().for_each(|cell| self.part_lists.push(self.chart, cell, self.origin, parts));
            source = parts;
        }
    }
}

/// Where the items of a list go.
struct Bins<'a> {
    open: &'a mut List,
    coarse: &'a mut Names,
    /// Not needed where their lane weights are exact.
    held: Option<&'a mut Names>,
}

/// Returns the lane weight of the held items, which means something only on an exact scale.
fn sort_out(widths: &PerFace<f32>, view: &View, source: &List, bins: Bins, census: &mut Census) -> i32 {
    dispatch!(Level::new(), simd => sort_out_in_lanes(simd, widths, view, source, bins, census))
}

#[inline(always)]
fn sort_out_in_lanes<V: Simd>(
    simd: V,
    widths: &PerFace<f32>,
    view: &View,
    source: &List,
    Bins { open, coarse, mut held }: Bins,
    census: &mut Census,
) -> i32 {
    let mut writer = open.writer(source.len());
    let source = source.reader();
    let mut between = [i32x8::splat(simd, 0); 2];
    // Beyond one for each cell.
    let mut sites_in_cells = i32x8::splat(simd, 0);
    let mut held_weight = i32x8::splat(simd, 0);
    let mut centres = PerFace::<_>::filled([f32x8::splat(simd, 0.0); 2]);
    let mut counts = PerFace::<_>::filled(i32x8::splat(simd, 0));
    for vector in 0..source.vectors() {
        let batch = Batch::load(simd, &source, vector, view);
        let items = batch.columns[ITEM];
        let is_held = batch.is_held();
        if let Some(held) = &mut held {
            held.append(items, is_held);
        }
        held_weight += batch.columns[WEIGHT] & is_held.to_vector();

        let mut is_open = batch.may_stay(view) & !is_held;
        let is_open_cell = is_open & Item::are_cells(items);
        if is_open_cell.any_true() {
            let share = Item::are_leaves(items)
                .select(f32x8::splat(simd, LEAF_SHARE as f32), f32x8::splat(simd, INNER_SHARE as f32));
            let mut is_coarse = is_open & !is_open;
            for face in Face::PLANAR {
                is_coarse |= batch.may_pass[face] & batch.radii[face.axis()].simd_ge(share * widths[face]);
            }
            is_coarse &= is_open_cell;
            coarse.append(items, is_coarse);
            is_open &= !is_coarse;
            sites_in_cells += (Item::rough_sizes(items) - 1) & (is_open & is_open_cell).to_vector();
        }
        writer.append(&batch.columns, is_open);

        // A true lane is -1.
        for (axis, between) in between.iter_mut().enumerate() {
            let on_both = batch.may_pass[Face::upper(axis)] & batch.may_pass[Face::lower(axis)];
            *between -= (is_open & on_both).to_vector();
        }
        for face in Face::PLANAR {
            let is_here = is_open & batch.may_pass[face];
            counts[face] -= is_here.to_vector();
            for axis in 0..2 {
                centres[face][axis] += only(is_here, batch.columns[CENTRE[axis]].bitcast());
            }
        }
    }
    for face in Face::PLANAR {
        census.counts[face] += counts[face].reduce_sum() as usize;
        for axis in 0..2 {
            census.centres[face][axis] += f64::from(centres[face][axis].reduce_sum());
        }
    }
    census.between[0] += between[0].reduce_sum() as usize;
    census.between[1] += between[1].reduce_sum() as usize;
    let written = writer.len;
    open.grow(written);
    census.sites += written + sites_in_cells.reduce_sum() as usize;
    held_weight.reduce_sum()
}
