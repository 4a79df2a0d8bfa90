//! The parts of each cell as a list, made once. A search breaks up the same cells again and again.

use super::chart::Chart;
use super::item::{Item, Kind};
use super::list::List;
use crate::search::threshold::threshold;
use geom_core::Scalar;
use smallvec::SmallVec;
use std::sync::OnceLock;

/// The lists may come to double the memory of a chart, so one with more cells than this keeps none.
const MOST_CELLS: usize = threshold(1 << 17, 16);

/// The lists of so many cells are fetched together. They then fill under half of a first-level cache.
const CELLS_A_FETCH: usize = 12;

/// By cell, measured from the chart's own origin.
pub(super) struct PartLists(Vec<OnceLock<List>>);

impl PartLists {
    pub(super) fn new<S: Scalar>(chart: &Chart<S>) -> Self {
        let kept = if chart.cell_count() <= MOST_CELLS { chart.cell_count() } else { 0 };
        Self((0..kept).map(|_| OnceLock::new()).collect())
    }

    /// Whether there are lists with this origin.
    pub(super) fn serve(&self, origin: [f64; 2]) -> bool {
        !self.0.is_empty() && origin == [0.0; 2]
    }

    /// The lists of these cells, in order. They lie all over the memory, and waiting for each in turn would take longer
    /// than sifting it.
    pub(super) fn of_each<S: Scalar>(
        &self,
        chart: &Chart<S>,
        mut cells: impl Iterator<Item = Item>,
    ) -> impl Iterator<Item = &List> {
        let next_group = move || {
            let cells = cells.by_ref().take(CELLS_A_FETCH);
            let lists: SmallVec<[_; CELLS_A_FETCH]> = cells.filter_map(|cell| self.of(chart, cell)).collect();
            lists.iter().for_each(|list| list.fetch());
            (!lists.is_empty()).then_some(lists)
        };
        std::iter::from_fn(next_group).flatten()
    }

    /// The items that make up a cell; `None` for a site, or if no lists are kept.
    #[inline]
    fn of<S: Scalar>(&self, chart: &Chart<S>, cell: Item) -> Option<&List> {
        let Kind::Cell(index) = cell.kind() else { return None };
        Some(self.0.get(index)?.get_or_init(|| {
            let mut parts = List::default();
            parts.reset(cell.most_parts());
            parts.push_parts(chart, cell, [0.0; 2]);
            parts.compact()
        }))
    }
}
