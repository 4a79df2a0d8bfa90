//! The parts of each cell as a list, made once. A search breaks up the same cells again and again.

use super::chart::Chart;
use super::item::{Item, Kind};
use super::list::List;
use crate::search::threshold::threshold;
use geom_core::Scalar;
use std::sync::OnceLock;

/// The lists may come to double the memory of a chart, so one with more cells than this keeps none.
const MOST_CELLS: usize = threshold(1 << 17, 16);

/// By cell, measured from the chart's own origin.
pub(super) struct PartLists(Vec<OnceLock<List>>);

impl PartLists {
    pub(super) fn new<S: Scalar>(chart: &Chart<S>) -> Self {
        let kept = if chart.cell_count() <= MOST_CELLS { chart.cell_count() } else { 0 };
        Self((0..kept).map(|_| OnceLock::new()).collect())
    }

    /// Adds the items that make up a cell to a list.
    #[inline]
    pub(super) fn push<S: Scalar>(&self, chart: &Chart<S>, cell: Item, origin: [f64; 2], list: &mut List) {
        let kept = match cell.kind() {
            Kind::Cell(index) if origin == [0.0; 2] => self.0.get(index),
            _ => None,
        };
        let Some(kept) = kept else { return list.push_parts(chart, cell, origin) };
        list.push_all(kept.get_or_init(|| {
            let mut parts = List::default();
            parts.reset(cell.most_parts());
            parts.push_parts(chart, cell, origin);
            parts.compact()
        }));
    }
}
