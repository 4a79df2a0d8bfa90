//! The cells and sites that a window leaves undecided, and their reach in vector lanes.

use super::chart::{Chart, Patch};
use super::window::Window;
use crate::search::pruned::columns::{Columns, lanes_filled};
use crate::search::pruned::scale::{LaneUnits, Rounding, Scale};
use fearless_simd::{Simd, f64x8, i64x8, mask64x8, prelude::*};
use geom_core::Scalar;

pub(super) const LANES: usize = 8;

/// The columns are the bits of a patch's centre and radius, and a tag: lane weight above, item number below.
pub(super) type List = Columns<i64>;
pub(super) const COLUMNS: usize = 5;
pub(super) const TAGS: usize = 4;

#[derive(Default)]
pub(in crate::search::pruned) struct Items {
    /// The weight of the sites that every rectangle of the window holds.
    pub(super) base: i128,
    /// The reds and the blues.
    pub(super) lists: [List; 2],
}

impl Items {
    pub(super) fn all<S: Scalar>(chart: &Chart<S>) -> Self {
        let lists = chart.roots.map(|root| {
            let mut list = List::default();
            list.reset(COLUMNS, 1);
            push(&mut list, chart, root);
            list
        });
        Self { base: 0, lists }
    }

    pub(super) fn len(&self) -> usize {
        self.lists[0].len() + self.lists[1].len()
    }

    pub(super) fn compact(&self) -> Self {
        Self { base: self.base, lists: [self.lists[0].compact(), self.lists[1].compact()] }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = u32> + Clone {
        self.lists.iter().flat_map(|list| list.column(TAGS)).map(|&tag| tag as u32)
    }

    /// Readies the lane weights for a bound.
    #[inline]
    pub(super) fn gauge<S: Scalar>(&mut self, chart: &Chart<S>, best: i128) -> LaneUnits {
        if let Scale::Exact(unit) = chart.scale {
            return LaneUnits { offset: self.base, unit };
        }
        let rounding = Rounding::new(self.base, best, self.numbers().map(|item| chart.weight(item)));
        for old in self.lists.iter_mut().flat_map(|list| list.column_mut(TAGS)) {
            *old = tag(rounding.lane(chart.weight(*old as u32)), *old as u32);
        }
        rounding.units
    }
}

#[inline(always)]
fn tag(lane_weight: i32, item: u32) -> i64 {
    i64::from(lane_weight) << 32 | i64::from(item)
}

/// The list must have room.
#[inline(always)]
pub(super) fn push<S: Scalar>(list: &mut List, chart: &Chart<S>, item: u32) {
    let patch = chart.patch(item);
    for axis in 0..2 {
        list.stage(axis, [patch.centre[axis].to_bits() as i64]);
        list.stage(2 + axis, [patch.radius[axis].to_bits() as i64]);
    }
    list.stage(TAGS, [tag(chart.scale.lane(chart.weight(item)), item)]);
    list.grow(1);
}

/// The same for a run of sites, which is the common case.
#[inline]
pub(super) fn push_sites<S: Scalar>(list: &mut List, chart: &Chart<S>, sites: std::ops::Range<u32>) {
    let [x, y, dx, dy, tags] = list.extend(sites.len());
    let run = &chart.sites[sites.start as usize..sites.end as usize];
    for (index, site) in run.iter().enumerate() {
        let Patch { centre, radius } = chart.site_patch(site);
        (x[index], y[index]) = (centre[0].to_bits() as i64, centre[1].to_bits() as i64);
        (dx[index], dy[index]) = (radius[0].to_bits() as i64, radius[1].to_bits() as i64);
        tags[index] = tag(chart.scale.lane(site.weight), sites.start + index as u32);
    }
}

/// A vector of items as seen from a window.
pub(super) struct Batch<V: Simd> {
    pub(super) columns: [i64x8<V>; COLUMNS],
    pub(super) filled: mask64x8<V>,
    /// The least and greatest reach, by face and by end of the slopes.
    pub(super) near: [[f64x8<V>; 2]; 4],
    pub(super) far: [[f64x8<V>; 2]; 4],
    /// Half the gap between `near` and `far`, by axis.
    pub(super) radius: [f64x8<V>; 2],
    /// By face, whether the item may reach past it. Otherwise it is strictly inside that face.
    pub(super) is_past: [mask64x8<V>; 4],
}

impl<V: Simd> Batch<V> {
    #[inline(always)]
    pub(super) fn load(simd: V, list: &List, first: usize, window: &Window) -> Self {
        let mut columns = [i64x8::splat(simd, 0); COLUMNS];
        for (column, values) in columns.iter_mut().enumerate() {
            *values = i64x8::load_array(simd, list.lanes(column, first));
        }
        let (x, y): (f64x8<V>, f64x8<V>) = (columns[0].bitcast(), columns[1].bitcast());
        let (dx, dy): (f64x8<V>, f64x8<V>) = (columns[2].bitcast(), columns[3].bitcast());
        let filled = mask64x8::from_bitmask(simd, lanes_filled::<LANES>(list.len(), first));
        let mut batch = Self {
            columns,
            filled,
            near: [[x; 2]; 4],
            far: [[x; 2]; 4],
            radius: [x; 2],
            is_past: [filled; 4],
        };
        // No fused multiply-add: every processor must round alike, to visit the same nodes.
        for (end, slope) in window.slopes.into_iter().enumerate() {
            let centres = [x + y * slope, y - x * slope];
            batch.radius = [dx + dy * slope.abs(), dy + dx * slope.abs()];
            for (axis, centre) in centres.into_iter().enumerate() {
                let (near, far) = (centre - batch.radius[axis], centre + batch.radius[axis]);
                (batch.near[axis][end], batch.far[axis][end]) = (near, far);
                (batch.near[axis + 2][end], batch.far[axis + 2][end]) = (-far, -near);
            }
        }
        for face in 0..4 {
            let (far, inner) = (batch.far[face], window.inner[face]);
            batch.is_past[face] &= far[0].simd_gt(inner[0]) | far[1].simd_gt(inner[1]);
        }
        batch
    }

    /// Where the centre lies along a face: the derivative of its reach by the slope.
    #[inline(always)]
    pub(super) fn along(&self, face: usize) -> f64x8<V> {
        let coordinate: f64x8<V> = self.columns[1 - face % 2].bitcast();
        if face == 0 || face == 3 { coordinate } else { -coordinate }
    }

    #[inline(always)]
    pub(super) fn has_flag(&self, flag: u32) -> mask64x8<V> {
        (self.columns[TAGS] & i64::from(flag)).simd_gt(0)
    }
}

/// Appends the chosen lanes of the first columns to a list that has room.
#[inline(always)]
pub(super) fn append<V: Simd>(list: &mut List, columns: &[i64x8<V>], chosen: mask64x8<V>) {
    for (column, values) in columns.iter().enumerate() {
        list.stage(column, values.compress(chosen).to_array());
    }
    list.grow(chosen.to_bitmask().count_ones() as usize);
}
