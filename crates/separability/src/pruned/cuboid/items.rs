//! The sites that a window leaves undecided.
//!
//! The columns are a rank for each axis, then the lane weight, then the site's index. Forbidden blues have no
//! weight, and only a wide scale needs the index.

use super::{Boxes, window::Window};
use crate::pruned::columns::Columns;
use crate::pruned::scale::{Gauge, Rounding, Scale};
use crate::{colour::Rule, method::CuboidTask};
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

pub(super) const LANES: usize = 16;

#[derive(Default)]
pub(in crate::pruned) struct Items {
    /// The weight of the sites that every box of the window holds.
    pub(super) base: i128,
    pub(super) reds: Columns<i32>,
    pub(super) blues: Columns<i32>,
}

impl Items {
    pub(super) fn all(task: &CuboidTask, scale: Scale) -> Self {
        let axes = task.ranks.len();
        let [reds, blues] = [true, false].map(|is_red| {
            let sites = (0..task.weights.len()).filter(|&site| (task.weights[site] > 0) == is_red);
            let extra = match scale {
                _ if !is_red && task.rule != Rule::Weighted => 0,
                Scale::Narrow(_) => 1,
                Scale::Wide => 2,
            };
            let mut list = Columns::default();
            list.reset(axes + extra, sites.clone().count());
            for site in sites {
                (0..axes).for_each(|axis| list.stage(axis, [task.ranks[axis][site] as i32]));
                let values = [scale.lane(task.weights[site]), site as i32];
                (0..extra).for_each(|column| list.stage(axes + column, [values[column]]));
                list.grow(1);
            }
            list
        });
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
    mask32x16::from_bitmask(simd, list.filled::<LANES>(first))
}

/// How far items reach towards a face.
#[inline(always)]
pub(super) fn reach<V: Simd>(simd: V, list: &Columns<i32>, face: usize, first: usize) -> i32x16<V> {
    let sign = -((face % 2) as i32);
    (load(simd, list, face / 2, first) ^ sign) - sign
}

impl Boxes<'_> {
    /// Copies the open items of `source` to `open`, and returns the weight of those that every box holds.
    /// Each reach is taken to be `margin` greater.
    #[inline(always)]
    pub(super) fn sift<V: Simd>(
        &self,
        simd: V,
        window: &Window,
        margin: i32,
        source: &Columns<i32>,
        open: &mut Columns<i32>,
    ) -> i128 {
        let (axes, zero) = (window.faces / 2, i32x16::splat(simd, 0));
        let (mut held_lanes, mut held_exactly) = (zero, 0);
        open.reset(source.width(), source.len());
        for first in (0..source.len()).step_by(LANES) {
            let mut may_hold = filled(simd, source, first);
            let mut holds = may_hold;
            for axis in 0..axes {
                let (ranks, upper, lower) = (load(simd, source, axis, first), 2 * axis, 2 * axis + 1);
                may_hold &=
                    ranks.simd_le(window.outer[upper] - margin) & ranks.simd_ge(margin - window.outer[lower]);
                holds &=
                    ranks.simd_le(window.inner[upper] - margin) & ranks.simd_ge(margin - window.inner[lower]);
            }
            let is_open = may_hold & !holds;
            for column in 0..source.width() {
                open.stage(column, load(simd, source, column, first).compress(is_open).to_array());
            }
            open.grow(is_open.to_bitmask().count_ones() as usize);
            match source.width() - axes {
                0 => {}
                1 => held_lanes += holds.select(load(simd, source, axes, first), zero),
                _ => {
                    let sites = load(simd, source, axes + 1, first).compress(holds).to_array();
                    for &site in &sites[..holds.to_bitmask().count_ones() as usize] {
                        held_exactly += self.weights[site as usize];
                    }
                }
            }
        }
        match self.scale {
            Scale::Narrow(unit) => unit * i128::from(held_lanes.reduce_sum()),
            Scale::Wide => held_exactly,
        }
    }

    /// Readies the lane weights of the lists, which must have some, for a bound.
    #[inline]
    pub(super) fn gauge(&self, base: i128, best: i128, lists: &mut [&mut Columns<i32>]) -> Gauge {
        if let Scale::Narrow(unit) = self.scale {
            return Gauge { offset: base, unit };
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
        rounding.gauge
    }
}
