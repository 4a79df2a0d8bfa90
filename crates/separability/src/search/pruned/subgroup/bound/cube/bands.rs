//! The bins of a window, gathered into the few bands that a cube has along one column.

use super::super::super::table::BinnedColumn;
use super::super::super::window::{Allowed, Reach};
use crate::search::threshold::threshold;
use std::ops::Range;

/// The most bands of a column. The sums of one kind then fit the first cache, and the scan takes about 0.1 ms.
pub(super) const BANDS: usize = threshold(16, 4);
pub(super) const EDGES: usize = BANDS + 1;

/// The bands of one column, which cover the outer zone of its window.
pub(super) struct Bands {
    /// The first bin of each, and the one after the last.
    pub(super) edges: Vec<u32>,
    /// The bands in which the low and the high end can lie.
    pub(super) allowed: [Range<usize>; 2],
    /// For the low and the high end, and each band, the edge that an end there cannot pass.
    pub(super) farthest: [[usize; BANDS]; 2],
    /// Whether some bins that an end can reach share a band.
    pub(super) is_coarse: bool,
}

impl Bands {
    /// `None` if the ends, which count in bins, have crossed.
    pub(super) fn new(column: &BinnedColumn, [low, high]: [Reach; 2]) -> Option<Self> {
        let [start, end] = [low.least, column.bin_count() - high.least];
        let core = low.most + 1..column.bin_count() - high.most - 1;
        let edges = Self::edges(column, start..end, core.clone());
        let count = edges.len() - 1;
        let is_coarse = count + core.len().saturating_sub(1) < (start..end).len();
        // An end admits its own cell, so in a band of one cell it cuts nothing.
        let is_one_cell = |band: usize| {
            band < count && edges[band + 1] - edges[band] == 1 && column.is_one_cell[edges[band] as usize]
        };
        let farthest = [
            std::array::from_fn(|band| band + usize::from(!is_one_cell(band))),
            std::array::from_fn(|band| band + usize::from(is_one_cell(band))),
        ];
        let allowed = [
            0..edges[..count].partition_point(|&edge| edge <= low.most),
            edges[1..].partition_point(|&edge| edge <= core.end)..count,
        ];
        (count > 0).then_some(Self { edges, allowed, farthest, is_coarse })
    }

    /// Even bands on either side of the core. No end lies in that, so it is one band, which nothing else may join.
    fn edges(column: &BinnedColumn, outer: Range<u32>, core: Range<u32>) -> Vec<u32> {
        // Even in cells, since the bound errs by the widest bands and the bins of the tails are narrow.
        let evenly = |bins: Range<u32>, most: usize| {
            if bins.len() <= most {
                return Vec::from_iter(bins);
            }
            let [first, end] = [bins.start, bins.end].map(|bin| u64::from(column.first_cell(bin)));
            let nearest = |band: u64| {
                let wanted = first + (end - first) * band / most as u64;
                bins.clone().min_by_key(|&bin| wanted.abs_diff(column.first_cell(bin).into()))
            };
            let mut starts = Vec::from_iter((0..most as u64).filter_map(nearest));
            starts.dedup();
            starts
        };
        if core.is_empty() {
            return [evenly(outer.clone(), BANDS), vec![outer.end]].concat();
        }
        let [below, above] = [outer.start..core.start, core.end..outer.end];
        let bands_below = ((BANDS - 1) * below.len() / (below.len() + above.len())).clamp(1, BANDS - 2);
        let above = evenly(above, BANDS - 1 - bands_below);
        [evenly(below, bands_below), vec![core.start], above, vec![outer.end]].concat()
    }

    /// For each bin, the edge after its band times `stride`.
    pub(super) fn offsets(&self, stride: usize) -> Vec<u16> {
        let after = |bin: u32| (self.edges.partition_point(|&edge| edge <= bin) * stride) as u16;
        (0..self.edges[self.edges.len() - 1]).map(after).collect()
    }

    /// The ends, in bins, that lie from the first marked band to the last.
    pub(super) fn marked(&self, column: &BinnedColumn, marks: [u32; 2]) -> Allowed {
        let [low, high] = marks
            .map(|marks| [marks.trailing_zeros(), marks.ilog2() + 1].map(|edge| self.edges[edge as usize]));
        let bins = column.bin_count();
        Allowed::Ends([
            Reach { least: low[0], most: low[1] - 1 },
            Reach { least: bins - high[1], most: bins - high[0] - 1 },
        ])
    }
}
