//! The sites as k-d cells: one tree for the reds and one for the blues.
//!
//! A site is *red* if it has some of the class amount, which for a plain weight means that it is positive. Under a
//! score a red site may have some of the other amount too, and is then *mixed*.

use super::aspect::Aspect;
use super::item::{Item, Kind};
use super::lattice::Lattice;
use super::patch::Patch;
use super::sized::ChartSizes;
use super::trees::{self, Cell, Trees};
use crate::score::Sums;
use crate::search::pruned::pricing::RoughSums;
use crate::search::pruned::scale::{Scale, SharedRounding};
use crate::search::task::{ScoredSite, Site};
use crate::search::threshold::threshold;
use geom_core::Scalar;
use rayon::prelude::*;
use std::borrow::Cow;
use std::ops::Range;

/// Differences of integer coordinates below this are exact as doubles.
const EXACT_EXTENT: f64 = 1e15;
/// Zooming by more than 2 to this power could overflow.
const MOST_ZOOM_BITS: i32 = 1000;
/// Whole numbers below this are exact as doubles.
const EXACT_AMOUNT: i128 = 1 << f64::MANTISSA_DIGITS;
/// A larger search mostly reads cells, and would not repay 16 more bytes a site.
const MOST_SITES_AS_DOUBLES: usize = threshold(1 << 18, 30);

pub(super) struct Chart<'a, S: Clone> {
    /// The reds in tree order, then the blues in theirs. Under a score, a red's weight is its class amount.
    pub(super) sites: Cow<'a, [Site<S>]>,
    /// The other amount of each red site. Empty if none is mixed.
    red_others: Vec<i128>,
    /// Under a score, each site's sums once more, as doubles, which a node prices several times faster. Empty unless
    /// all their sums are exact.
    site_amounts: Vec<RoughSums>,
    /// No site has more R than this times its B. Infinite if one has no B.
    pub(super) highest_rate: f64,
    /// Whether most R lies on mixed sites, as in a scan, so that only single sites may stay open. A face may cut a cell so
    /// as to keep its R and drop its B, so all of its R counts as a gain: several times what such sites gain one by one.
    pub(super) cells_overstate: bool,
    cells: Vec<Cell<S>>,
    pub(super) all_reds: Item,
    /// `None` only under a score, if every site is red.
    pub(super) all_blues: Option<Item>,
    pub(super) scale: Scale,
    /// In a search by weight whose scale is not exact, how new items get their lane weights.
    pub(super) rounding: Option<SharedRounding>,
    pub(super) aspect: Aspect,
    /// If coordinates are integers, and close enough for their differences to be exact.
    pub(super) lattice: Option<Lattice>,
    /// A point among the reds, so that a far-off data set loses no precision.
    origin: [S; 2],
    /// A power of two that brings coordinates to about 1.
    pub(super) zoom: f64,
    /// Limits on the rectangles' size, if there are any.
    pub(super) sizes: Option<ChartSizes>,
}

impl<'a, S: Scalar> Chart<'a, S> {
    /// Reorders the sites, of which at least one is red.
    pub(super) fn weighted(sites: &'a mut [Site<S>]) -> Self {
        let trees = trees::plant(sites, |site| site.weight > 0);
        let mut chart = Self::new(Cow::Borrowed(sites), Vec::new(), trees);
        // The two totals usually show that the weights fit, which saves a pass over the sites.
        chart.scale = match Scale::new(chart.roots().map(|root| chart.weight(root))) {
            Scale::Exact(1) => Scale::Exact(1),
            _ => Scale::new(chart.sites.iter().map(|site| site.weight)),
        };
        if chart.scale == Scale::Rounded {
            let total = chart.roots().map(|root| chart.weight(root).abs()).sum();
            chart.rounding = SharedRounding::new(total, chart.sites.len());
        }
        chart
    }

    /// The same under a score, where each node gives its own items their lane weights.
    pub(super) fn scored(mut sites: Vec<ScoredSite<S>>) -> Self {
        let trees = trees::plant(&mut sites, |site| site.sums.class > 0);
        let red_others = sites[..trees.red_count].iter().map(|site| site.sums.others);
        let is_mixed = red_others.clone().any(|others| others > 0);
        let red_others = if is_mixed { red_others.collect() } else { Vec::new() };
        let signed = |ScoredSite { at, sums }| Site {
            at,
            weight: if sums.class > 0 { sums.class } else { -sums.others },
        };
        let mut chart = Self::new(sites.into_iter().map(signed).collect(), red_others, trees);
        let totals: Sums = chart.roots().map(|root| chart.sums(root)).sum();
        if is_mixed {
            let rates = chart.red_amounts().map(|site| site.class / site.others);
            // The two amounts and their ratio have one rounding each.
            chart.highest_rate = rates.fold(0.0, f64::max) * (1.0 + 4.0 * f64::EPSILON);
            let mixed = chart.red_amounts().filter(|site| site.others > 0.0);
            chart.cells_overstate = mixed.map(|site| site.class).sum::<f64>() > totals.class as f64 / 2.0;
        }
        let is_small = chart.sites.len() <= MOST_SITES_AS_DOUBLES;
        if totals.class.max(totals.others) < EXACT_AMOUNT && (is_small || chart.cells_overstate) {
            chart.site_amounts =
                (0..chart.sites.len()).map(|site| chart.sums(Item::site(site)).into()).collect();
        }
        chart
    }

    pub(super) fn red_amounts(&self) -> impl Iterator<Item = RoughSums> {
        self.sites_of(self.all_reds).map(|site| self.sums(Item::site(site)).into())
    }

    fn new(sites: Cow<'a, [Site<S>]>, red_others: Vec<i128>, trees: Trees<S>) -> Self {
        let Trees { cells, all_reds, all_blues, red_count } = trees;
        let origin = sites[red_count / 2].at;
        let mut chart = Self {
            sites,
            red_others,
            site_amounts: Vec::new(),
            highest_rate: f64::INFINITY,
            cells_overstate: false,
            cells,
            all_reds,
            all_blues,
            scale: Scale::Rounded,
            rounding: None,
            aspect: Aspect::EVEN,
            lattice: None,
            origin,
            zoom: 1.0,
            sizes: None,
        };
        chart.summarise_cells();
        let extent = chart.extent();
        chart.lattice =
            (S::IS_INTEGER && extent < EXACT_EXTENT).then(|| Lattice::new(extent, chart.sites.len()));
        chart.zoom = libm::scalbn(1.0, (-libm::frexp(extent).1).min(MOST_ZOOM_BITS));
        let leaves = chart.cells.iter().filter(|cell| cell.is_leaf());
        chart.aspect =
            Aspect::of_boxes(leaves.map(|leaf| [0, 1].map(|axis| leaf.max[axis].minus(leaf.min[axis]))));
        chart
    }

    /// Gives each cell its bounding box and its sums: the leaves side by side, then each parent after its parts.
    fn summarise_cells(&mut self) {
        /// Fewer leaves are not worth a second thread.
        const LEAVES_A_TASK: usize = 512;
        let mut cells = std::mem::take(&mut self.cells);
        let leaves = cells.par_iter_mut().with_min_len(LEAVES_A_TASK).filter(|cell| cell.is_leaf());
        leaves.for_each(|leaf| *leaf = self.summarised(leaf));
        self.cells = cells;
        for index in 0..self.cells.len() {
            if !self.cells[index].is_leaf() {
                self.cells[index] = self.summarised(&self.cells[index]);
            }
        }
    }

    fn summarised(&self, cell: &Cell<S>) -> Cell<S> {
        let first = self.sites[cell.sites().start].at;
        let mut summary = cell.emptied_at(first);
        cell.parts().for_each(|part| summary.take_in(self.corners(part), self.sums(part)));
        summary
    }

    /// For each axis, the least and the greatest position of a site.
    pub(super) fn bounding_box(&self) -> [[f64; 2]; 2] {
        let corners = self.roots().flat_map(|root| self.corners(root)).map(|corner| self.position(corner));
        [0, 1].map(|axis| {
            let ends = corners.clone().map(|corner| corner[axis]);
            [ends.clone().fold(f64::INFINITY, f64::min), ends.fold(f64::NEG_INFINITY, f64::max)]
        })
    }

    /// The longer side of the bounding box.
    fn extent(&self) -> f64 {
        let [width, height] = self.bounding_box().map(|[least, greatest]| greatest - least);
        width.max(height)
    }

    /// The items that hold all sites.
    pub(super) fn roots(&self) -> impl Iterator<Item = Item> + Clone {
        [self.all_reds].into_iter().chain(self.all_blues)
    }

    pub(super) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn has_mixed_sites(&self) -> bool {
        !self.red_others.is_empty()
    }

    /// The items that make up a cell; none for a site.
    #[inline]
    pub(super) fn parts(&self, item: Item) -> impl Iterator<Item = Item> + use<S> {
        let cell = match item.kind() {
            Kind::Cell(index) => Some(self.cells[index].parts()),
            Kind::Site(_) => None,
        };
        cell.into_iter().flatten()
    }

    #[inline]
    pub(super) fn sites_of(&self, item: Item) -> Range<usize> {
        match item.kind() {
            Kind::Site(index) => index..index + 1,
            Kind::Cell(index) => self.cells[index].sites(),
        }
    }

    /// A positive weight counts as the class amount, and a negative one as the other.
    #[inline(always)]
    pub(super) fn sums(&self, item: Item) -> Sums {
        match item.kind() {
            Kind::Cell(index) => self.cells[index].sums,
            Kind::Site(index) => {
                let weight = self.sites[index].weight;
                let others = self.red_others.get(index).copied().unwrap_or((-weight).max(0));
                Sums { class: weight.max(0), others }
            }
        }
    }

    /// The same to the nearest doubles.
    #[inline(always)]
    pub(super) fn rough_sums(&self, item: Item) -> RoughSums {
        // A cell's word is beyond every site's.
        match self.site_amounts.get(item.to_lane() as u32 as usize) {
            Some(&amounts) => amounts,
            None => self.sums(item).into(),
        }
    }

    /// The sums of some items with no site in common, named as in lanes.
    pub(super) fn sum_of(&self, items: &[i32]) -> Sums {
        if self.site_amounts.is_empty() {
            return items.iter().map(|&item| self.sums(Item::from_lane(item))).sum();
        }
        // Separate sums need not wait for each other, and their order changes nothing, as all are exact.
        let mut sums = [RoughSums::default(); 4];
        let (fours, rest) = items.as_chunks::<4>();
        for four in fours {
            for (sum, &item) in sums.iter_mut().zip(four) {
                *sum += self.rough_sums(Item::from_lane(item));
            }
        }
        rest.iter().for_each(|&item| sums[0] += self.rough_sums(Item::from_lane(item)));
        sums.into_iter()
            .map(|sum| Sums { class: (sum.class as i64).into(), others: (sum.others as i64).into() })
            .sum()
    }

    /// In a search by weight.
    #[inline(always)]
    pub(super) fn weight(&self, item: Item) -> i128 {
        match item.kind() {
            Kind::Site(index) => self.sites[index].weight,
            Kind::Cell(index) => self.cells[index].sums.class - self.cells[index].sums.others,
        }
    }

    /// The lane weight with which an item of this weight enters a list.
    #[inline(always)]
    pub(super) fn lane(&self, weight: i128) -> i32 {
        self.rounding.map_or_else(|| self.scale.lane(weight), |rounding| rounding.lane(weight))
    }

    /// The least and the greatest coordinates.
    #[inline]
    pub(super) fn corners(&self, item: Item) -> [[S; 2]; 2] {
        match item.kind() {
            Kind::Site(index) => [self.sites[index].at; 2],
            Kind::Cell(index) => [self.cells[index].min, self.cells[index].max],
        }
    }

    #[inline(always)]
    pub(super) fn position(&self, at: [S; 2]) -> [f64; 2] {
        [at[0].minus(self.origin[0]) * self.zoom, at[1].minus(self.origin[1]) * self.zoom]
    }

    #[inline(always)]
    pub(super) fn patch(&self, item: Item) -> Patch {
        match item.kind() {
            Kind::Site(index) => Patch::of_point(self.position(self.sites[index].at)),
            Kind::Cell(index) => {
                let cell = &self.cells[index];
                Patch::of_box(self.position(cell.min), self.position(cell.max))
            }
        }
    }
}
