//! The sites that a window leaves undecided.
//!
//! The columns are a rank for each axis, then the lane weight, then the site's index. Forbidden blues have no
//! weight, and only a wide scale needs the index.

use super::{Boxes, window::Window};
use crate::input::colour::Rule;
use crate::search::pruned::columns::{Columns, lanes_filled};
use crate::search::pruned::scale::{LaneUnits, Rounding, Scale};
use crate::search::task::CuboidTask;
use fearless_simd::{Level, Simd, dispatch, i32x16, mask32x16, prelude::*};

pub(super) const LANES: usize = 16;

#[derive(Default)]
pub(in crate::search::pruned) struct Items {
    /// The weight of the sites that every box of the window holds.
    pub(super) base: i128,
    pub(super) reds: Columns<i32>,
    pub(super) blues: Columns<i32>,
}

impl Items {
    pub(super) fn all(task: &CuboidTask, scale: Scale) -> Self {
        let axes = task.ranks.len();
        let list = |is_red: bool| {
            let extra = match scale {
                _ if !is_red && task.rule != Rule::Weighted => 0,
                Scale::Exact(_) => 1,
                Scale::Rounded => 2,
            };
            let mut list = Columns::default();
            list.reset(
                axes + extra,
                task.weights.iter().filter(|&&weight| (weight > 0) == is_red).count() + 1,
            );
            // Every site is staged and only those of the colour are taken in, which needs no branch.
            for (site, &weight) in task.weights.iter().enumerate() {
                for (axis, ranks) in task.ranks.iter().enumerate() {
                    list.stage(axis, [ranks[site] as i32]);
                }
                for (column, value) in [scale.lane(weight), site as i32].into_iter().take(extra).enumerate() {
                    list.stage(axes + column, [value]);
                }
                list.grow(usize::from((weight > 0) == is_red));
            }
            list
        };
        let (reds, blues) = match task.weights.len() {
            ..20_000 => (list(true), list(false)),
            _ => rayon::join(|| list(true), || list(false)),
        };
        Self { base: 0, reds, blues }
    }

    pub(super) fn compact(&self) -> Self {
        Self { base: self.base, reds: self.reds.compact(), blues: self.blues.compact() }
    }
}

#[inline(always)]
pub(super) fn load<V: Simd>(simd: V, list: &Columns<i32>, column: usize, first: usize) -> i32x16<V> {
    i32x16::load_array(simd, list.lanes(column, first))
}

#[inline(always)]
pub(super) fn filled<V: Simd>(simd: V, list: &Columns<i32>, first: usize) -> mask32x16<V> {
    mask32x16::from_bitmask(simd, lanes_filled::<LANES>(list.len(), first))
}

/// How far items reach towards a face.
#[inline(always)]
pub(super) fn reach<V: Simd>(simd: V, list: &Columns<i32>, face: usize, first: usize) -> i32x16<V> {
    let sign = -((face % 2) as i32);
    (load(simd, list, face / 2, first) ^ sign) - sign
}

/// Whether items reach past none of the positions.
#[inline(always)]
fn within<V: Simd>(
    simd: V,
    faces: usize,
    positions: &[i32],
    margin: i32,
    list: &Columns<i32>,
    first: usize,
) -> mask32x16<V> {
    let mut is_within = mask32x16::splat(simd, true);
    for (axis, [upper, lower]) in positions[..faces].as_chunks().0.iter().enumerate() {
        let ranks = load(simd, list, axis, first);
        is_within &= ranks.simd_le(upper - margin) & ranks.simd_ge(margin - lower);
    }
    is_within
}

/// An exact sum of items' weights, in which a forbidden blue is some negative number.
struct Held<V: Simd> {
    simd: V,
    narrow: i32x16<V>,
    wide: i128,
}

impl<V: Simd> Held<V> {
    #[inline(always)]
    fn new(simd: V) -> Self {
        Self { simd, narrow: i32x16::splat(simd, 0), wide: 0 }
    }

    #[inline(always)]
    fn add(&mut self, boxes: &Boxes, list: &Columns<i32>, first: usize, chosen: mask32x16<V>) {
        let last_column = load(self.simd, list, list.width() - 1, first);
        match list.width() - boxes.axes {
            0 => self.narrow = chosen.select(self.narrow - 1, self.narrow),
            1 => self.narrow = chosen.select(self.narrow + last_column, self.narrow),
            _ => {
                let sites = last_column.compress(chosen).to_array();
                for &site in &sites[..chosen.to_bitmask().count_ones() as usize] {
                    self.wide += boxes.weights[site as usize];
                }
            }
        }
    }

    #[inline(always)]
    fn total(&self, scale: Scale) -> i128 {
        match scale {
            Scale::Exact(unit) => unit * i128::from(self.narrow.reduce_sum()),
            Scale::Rounded => self.wide + i128::from(self.narrow.reduce_sum()),
        }
    }
}

impl Boxes<'_> {
    /// Leaves in `open` the open items of `source`, or of `open` itself, and returns the weight of those that
    /// every box holds. Each reach is taken to be `margin` greater.
    pub(super) fn sift(
        &self,
        window: &Window,
        margin: i32,
        source: Option<&Columns<i32>>,
        open: &mut Columns<i32>,
    ) -> i128 {
        dispatch!(Level::new(), simd => self.sift_in_lanes(simd, window, margin, source, open))
    }

    #[inline(always)]
    fn sift_in_lanes<V: Simd>(
        &self,
        simd: V,
        window: &Window,
        margin: i32,
        source: Option<&Columns<i32>>,
        open: &mut Columns<i32>,
    ) -> i128 {
        let (len, mut held) = (source.unwrap_or(open).len(), Held::new(simd));
        match source {
            Some(source) => open.reset(source.width(), len),
            None => open.clear(),
        }
        for first in (0..len).step_by(LANES) {
            let list = source.unwrap_or(open);
            let is_filled = mask32x16::from_bitmask(simd, lanes_filled::<LANES>(len, first));
            let is_held = is_filled & within(simd, window.faces, &window.inner, margin, list, first);
            let is_open =
                is_filled & !is_held & within(simd, window.faces, &window.outer, margin, list, first);
            held.add(self, list, first, is_held);
            // In place, these stores never get ahead of the loads.
            for column in 0..open.width() {
                let values = load(simd, source.unwrap_or(open), column, first);
                open.stage(column, values.compress(is_open).to_array());
            }
            open.grow(is_open.to_bitmask().count_ones() as usize);
        }
        held.total(self.scale)
    }

    /// The weight of the items that the window's innermost box holds.
    pub(super) fn held(&self, window: &Window, list: &Columns<i32>) -> i128 {
        dispatch!(Level::new(), simd => {
            let mut held = Held::new(simd);
            for first in (0..list.len()).step_by(LANES) {
                let is_held = within(simd, window.faces, &window.inner, 0, list, first);
                held.add(self, list, first, filled(simd, list, first) & is_held);
            }
            held.total(self.scale)
        })
    }

    /// Readies the lane weights of the lists, which must have some, for a bound.
    #[inline]
    pub(super) fn gauge(&self, base: i128, best: i128, lists: &mut [&mut Columns<i32>]) -> LaneUnits {
        if let Scale::Exact(unit) = self.scale {
            return LaneUnits { offset: base, unit };
        }
        let weight = |site: &i32| self.weights[*site as usize];
        let open = lists.iter().flat_map(|list| list.column(list.width() - 1)).map(weight);
        let rounding = Rounding::new(base, best, open);
        for list in lists {
            let sites = list.width() - 1;
            for item in 0..list.len() {
                list.column_mut(sites - 1)[item] = rounding.lane(weight(&list.column(sites)[item]));
            }
        }
        rounding.units
    }
}
