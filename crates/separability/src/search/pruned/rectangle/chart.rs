//! The sites as k-d cells, and as doubles with a margin that covers every rounding error.

use crate::search::pruned::scale::Scale;
use crate::search::task::Site;
use geom_core::Scalar;
use inplace_kd::KdTree;
use std::ops::Range;

/// A point's margin, relative to its coordinates. Computing a reach errs by less than 2⁻⁵⁰ of them.
const RELATIVE_MARGIN: f64 = 1.0 / (1_u64 << 42) as f64;
/// Covers underflow; coordinates are scaled to about 1.
pub(super) const LEAST_MARGIN: f64 = 1e-150;

/// An item's number is a site's index, or a cell's index with this bit and its height in the tree.
pub(super) const CELL: u32 = 1 << 31;
/// The height is 0 for a leaf, which splits into single sites.
pub(super) const HEIGHT: u32 = 31 << HEIGHT_SHIFT;
const HEIGHT_SHIFT: u32 = 26;

/// About how many sites an item has, without looking it up.
#[inline(always)]
pub(super) fn rough_size(item: u32) -> usize {
    if item & CELL == 0 { 1 } else { 48 << ((item & HEIGHT) >> HEIGHT_SHIFT) }
}

impl<S: Scalar> inplace_kd::Point<2> for Site<S> {
    type Scalar = i64;

    #[inline]
    fn coordinate(&self, axis: usize) -> i64 {
        self.at[axis].order_key()
    }
}

/// A run of sites of one colour.
pub(super) struct Cell<S> {
    pub(super) min: [S; 2],
    pub(super) max: [S; 2],
    pub(super) weight: i128,
    sites: Range<u32>,
    /// The items that make it up, unless it is a leaf.
    parts: Option<[u32; 3]>,
}

/// A box of doubles that holds an item with room to spare.
#[derive(Clone, Copy)]
pub(super) struct Patch {
    pub(super) centre: [f64; 2],
    pub(super) radius: [f64; 2],
}

pub(super) struct Chart<'a, S> {
    /// The reds in tree order, then the blues in theirs.
    pub(super) sites: &'a [Site<S>],
    cells: Vec<Cell<S>>,
    /// The items that hold all reds and all blues.
    pub(super) roots: [u32; 2],
    pub(super) scale: Scale,
    /// If coordinates are integers, and close enough for it to be exact, the longer side of their bounding box,
    /// and at least 1, so that the upright direction always counts.
    pub(super) lattice_extent: Option<f64>,
    /// A point among the reds, so that a far-off data set loses no precision.
    origin: [S; 2],
    /// A power of two.
    zoom: f64,
}

impl<'a, S: Scalar> Chart<'a, S> {
    pub(super) fn new(sites: &'a mut [Site<S>]) -> Self {
        let mut red_count = 0;
        for site in 0..sites.len() {
            let is_red = sites[site].weight > 0;
            sites.swap(red_count, site);
            red_count += usize::from(is_red);
        }
        let (reds, blues) = sites.split_at_mut(red_count);
        let build =
            |sites: &mut [Site<S>]| KdTree::par_build(sites).expect("integer keys are never NaN").root();
        let trees = rayon::join(|| build(reds), || build(blues));

        let (scale, origin) = (Scale::new(sites.iter().map(|site| site.weight)), sites[red_count / 2].at);
        let cells = Vec::with_capacity(sites.len() / 16);
        let mut chart = Self { sites, cells, roots: [0; 2], scale, lattice_extent: None, origin, zoom: 1.0 };
        chart.roots = [chart.summarise(trees.0, 0), chart.summarise(trees.1, red_count)];
        let corners = chart.roots.map(|root| chart.corners(root).map(|corner| chart.position(corner)));
        let span = |axis: usize| {
            let ends = corners.as_flattened().iter().map(|corner| corner[axis]);
            ends.clone().fold(0.0, f64::max) - ends.fold(0.0, f64::min)
        };
        let extent = span(0).max(span(1));
        chart.lattice_extent = Some(extent.max(1.0)).filter(|&extent| S::IS_INTEGER && extent < 1e15);
        chart.zoom = libm::scalbn(1.0, (-libm::frexp(extent).1).min(1000));
        chart
    }

    /// Records a cell and all below it, for a tree that starts at site `first`. Returns its number.
    fn summarise(&mut self, cell: inplace_kd::Cell, first: usize) -> u32 {
        let sites = (first + cell.range().start) as u32..(first + cell.range().end) as u32;
        let parts = cell.split().map(|(lower, median, upper)| {
            [self.summarise(lower, first), (first + median) as u32, self.summarise(upper, first)]
        });
        let start = self.sites[sites.start as usize].at;
        let mut summary = Cell { min: start, max: start, weight: 0, sites, parts };
        for part in summary.parts() {
            let [min, max] = self.corners(part);
            for axis in 0..2 {
                summary.min[axis] = if min[axis] < summary.min[axis] { min[axis] } else { summary.min[axis] };
                summary.max[axis] = if max[axis] > summary.max[axis] { max[axis] } else { summary.max[axis] };
            }
            summary.weight += self.weight(part);
        }
        self.cells.push(summary);
        let height = parts.map_or(0, |[lower, ..]| (lower & HEIGHT) + (1 << HEIGHT_SHIFT));
        (self.cells.len() - 1) as u32 | CELL | height
    }

    #[inline]
    pub(super) fn cell(&self, item: u32) -> &Cell<S> {
        &self.cells[(item & !(CELL | HEIGHT)) as usize]
    }

    #[inline]
    pub(super) fn sites_of(&self, item: u32) -> Range<u32> {
        if item & CELL == 0 { item..item + 1 } else { self.cell(item).sites.clone() }
    }

    #[inline(always)]
    pub(super) fn weight(&self, item: u32) -> i128 {
        if item & CELL == 0 { self.sites[item as usize].weight } else { self.cell(item).weight }
    }

    /// The least and the greatest coordinates.
    #[inline]
    fn corners(&self, item: u32) -> [[S; 2]; 2] {
        if item & CELL == 0 {
            [self.sites[item as usize].at; 2]
        } else {
            [self.cell(item).min, self.cell(item).max]
        }
    }

    #[inline(always)]
    fn position(&self, at: [S; 2]) -> [f64; 2] {
        [at[0].minus(self.origin[0]) * self.zoom, at[1].minus(self.origin[1]) * self.zoom]
    }

    #[inline(always)]
    pub(super) fn site_patch(&self, site: &Site<S>) -> Patch {
        let centre = self.position(site.at);
        Patch { centre, radius: [margin(centre[0].abs()), margin(centre[1].abs())] }
    }

    #[inline]
    pub(super) fn patch(&self, item: u32) -> Patch {
        if item & CELL == 0 {
            return self.site_patch(&self.sites[item as usize]);
        }
        let (min, max) = (self.position(self.cell(item).min), self.position(self.cell(item).max));
        let centre = |axis: usize| (min[axis] + max[axis]) / 2.0;
        let radius =
            |axis: usize| (max[axis] - min[axis]) / 2.0 + margin(min[axis].abs().max(max[axis].abs()));
        Patch { centre: [centre(0), centre(1)], radius: [radius(0), radius(1)] }
    }
}

#[inline(always)]
fn margin(magnitude: f64) -> f64 {
    magnitude * RELATIVE_MARGIN + LEAST_MARGIN
}

impl<S> Cell<S> {
    /// The items that make up the cell.
    #[inline]
    pub(super) fn parts(&self) -> impl Iterator<Item = u32> + use<S> {
        let sites = if self.parts.is_none() { self.sites.clone() } else { 0..0 };
        sites.chain(self.parts.into_iter().flatten())
    }
}

impl Patch {
    /// The reach of the centre towards a face at a slope, and how far the reach of the item can be from it.
    pub(super) fn reach(&self, face: usize, slope: f64) -> (f64, f64) {
        let [x, y] = self.centre;
        let reach = if face.is_multiple_of(2) { x + slope * y } else { y - slope * x };
        (
            if face < 2 { reach } else { -reach },
            self.radius[face % 2] + slope.abs() * self.radius[1 - face % 2],
        )
    }
}
