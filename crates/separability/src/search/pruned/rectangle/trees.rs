//! Sorts the sites by colour and into k-d trees, and lists the trees' cells, each after its parts.

use super::item::{Item, MOST_LEAF_SITES};
use crate::parallel;
use crate::score::Sums;
use crate::search::task::{ScoredSite, Site};
use crate::search::threshold::threshold;
use geom_core::Scalar;
use inplace_kd::{KdTree, Point};
use std::ops::Range;

/// Fewer sites than this are not worth a second thread.
const SITES_A_TASK: usize = threshold(1 << 16, 4);

impl<S: Scalar> Point<2> for Site<S> {
    type Scalar = i64;

    #[inline]
    fn coordinate(&self, axis: usize) -> i64 {
        self.at[axis].order_key()
    }
}

impl<S: Scalar> Point<2> for ScoredSite<S> {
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
    pub(super) sums: Sums,
    sites: Range<u32>,
    /// The lower cell, the median site and the upper cell, unless this is a leaf.
    parts: Option<[Item; 3]>,
}

impl<S: Scalar> Cell<S> {
    pub(super) fn is_leaf(&self) -> bool {
        self.parts.is_none()
    }

    #[inline]
    pub(super) fn sites(&self) -> Range<usize> {
        self.sites.start as usize..self.sites.end as usize
    }

    /// The items that make up the cell.
    #[inline]
    pub(super) fn parts(&self) -> impl Iterator<Item = Item> + use<S> {
        let sites = if self.is_leaf() { self.sites() } else { 0..0 };
        sites.map(Item::site).chain(self.parts.into_iter().flatten())
    }

    /// The same cell with no sums, and with a box that is one point.
    pub(super) fn emptied_at(&self, point: [S; 2]) -> Self {
        Self { min: point, max: point, sums: Sums::ZERO, sites: self.sites.clone(), parts: self.parts }
    }

    #[inline]
    pub(super) fn take_in(&mut self, [min, max]: [[S; 2]; 2], sums: Sums) {
        for axis in 0..2 {
            self.min[axis] = if min[axis] < self.min[axis] { min[axis] } else { self.min[axis] };
            self.max[axis] = if max[axis] > self.max[axis] { max[axis] } else { self.max[axis] };
        }
        self.sums += sums;
    }
}

/// The cells know their sites and their parts, but not yet their boxes and sums.
pub(super) struct Trees<S> {
    pub(super) cells: Vec<Cell<S>>,
    pub(super) all_reds: Item,
    pub(super) all_blues: Option<Item>,
    pub(super) red_count: usize,
}

/// At least one site is red.
pub(super) fn plant<S: Scalar, T: Point<2, Scalar = i64> + Send + Sync>(
    sites: &mut [T],
    is_red: impl Fn(&T) -> bool + Sync,
) -> Trees<S> {
    let red_count = move_to_front(sites, &is_red);
    let (reds, blues) = sites.split_at_mut(red_count);
    let build = |sites: &mut [T]| KdTree::par_build(sites).expect("integer keys are never NaN").root();
    let (red_root, blue_root) = rayon::join(|| build(reds), || build(blues));
    let mut cells = Vec::new();
    let all_reds = list_tree(red_root, 0, &mut cells);
    let all_blues = (red_count < sites.len()).then(|| list_tree(blue_root, red_count, &mut cells));
    Trees { cells, all_reds, all_blues, red_count }
}

/// Returns how many are chosen. Their order depends on the input alone.
fn move_to_front<T: Send>(sites: &mut [T], is_chosen: &(impl Fn(&T) -> bool + Sync)) -> usize {
    if sites.len() <= SITES_A_TASK {
        let mut chosen = 0;
        for site in 0..sites.len() {
            let counts = is_chosen(&sites[site]);
            sites.swap(chosen, site);
            chosen += usize::from(counts);
        }
        return chosen;
    }
    let (first, second) = sites.split_at_mut(sites.len() / 2);
    let (in_first, in_second) =
        rayon::join(|| move_to_front(first, is_chosen), || move_to_front(second, is_chosen));
    // The last chosen sites of the second half fill the first gaps of the first.
    let moved = in_second.min(first.len() - in_first);
    let gaps = first[in_first..][..moved].chunks_mut(SITES_A_TASK);
    let fillers = second[in_second - moved..in_second].chunks_mut(SITES_A_TASK);
    parallel::map(gaps.zip(fillers), |(gaps, fillers)| gaps.swap_with_slice(fillers));
    in_first + in_second
}

/// Lists a cell and all below it, for a tree that starts at site `first`.
fn list_tree<S: Scalar>(cell: inplace_kd::Cell, first: usize, cells: &mut Vec<Cell<S>>) -> Item {
    let sites = first + cell.range().start..first + cell.range().end;
    let Some((lower, median, upper)) = cell.split() else { return list_run(sites, cells) };
    let parts = [list_tree(lower, first, cells), Item::site(first + median), list_tree(upper, first, cells)];
    list_cell(sites, Some(parts), cells)
}

/// A run that is too long for a leaf is halved as its sites lie.
fn list_run<S: Scalar>(sites: Range<usize>, cells: &mut Vec<Cell<S>>) -> Item {
    let median = sites.start.midpoint(sites.end);
    let parts = (sites.len() > MOST_LEAF_SITES).then(|| {
        [list_run(sites.start..median, cells), Item::site(median), list_run(median + 1..sites.end, cells)]
    });
    list_cell(sites, parts, cells)
}

fn list_cell<S: Scalar>(sites: Range<usize>, parts: Option<[Item; 3]>, cells: &mut Vec<Cell<S>>) -> Item {
    let nowhere = [S::from_order_key(0); 2];
    let sites = sites.start as u32..sites.end as u32;
    cells.push(Cell { min: nowhere, max: nowhere, sums: Sums::ZERO, sites, parts });
    Item::cell(cells.len() - 1, parts.map_or(0, |[lower, ..]| lower.height() + 1))
}
