//! A scan's clusters side by side.

use super::page::{Align, Page, table};
use crate::show::figures::{double, roughly};
use crate::show::{ClusterRow, Report};
use crate::text::shortened;

/// With the other columns, this much of the names still fits a wide terminal.
const MAX_NAMES_CHARS: usize = 32;

/// A column's heading, and its cell for a cluster, if it has one.
type Column = (&'static str, Align, fn(&ClusterRow) -> Option<String>);

const COLUMNS: [Column; 9] = [
    ("#", Align::Right, |row| Some(row.cluster.to_string())),
    ("locations", Align::Right, |row| Some(row.location_count.to_string())),
    ("period", Align::Left, |row| row.period_in_words()),
    ("observed", Align::Right, |row| Some(double(row.observed))),
    ("expected", Align::Right, |row| Some(two_places(row.expected))),
    ("obs/exp", Align::Right, |row| Some(two_places(row.observed_over_expected))),
    ("rel. risk", Align::Right, |row| Some(two_places(row.relative_risk))),
    ("p", Align::Left, |row| row.p_value.map(roughly)),
    ("names", Align::Left, |row| {
        Some(shortened(&row.locations.join(", "), MAX_NAMES_CHARS)).filter(|names| !names.is_empty())
    }),
];

/// A figure that two places would show as 0 gets its own digits.
fn two_places(value: f64) -> String {
    if 0.0 < value && value < 0.01 { roughly(value) } else { format!("{value:.2}") }
}

impl Report<'_> {
    /// A single rectangle's row would only repeat its entries.
    pub(super) fn cluster_table(&self, page: &mut Page) {
        let clusters = self.clusters();
        let Some(first) = clusters.first().filter(|_| clusters.len() > 1 || self.solution.study.is_some())
        else {
            return;
        };
        let columns: Vec<_> = COLUMNS.iter().filter(|(.., cell)| cell(first).is_some()).collect();
        let mut rows = vec![columns.iter().map(|(heading, ..)| (*heading).to_owned()).collect::<Vec<_>>()];
        if self.solution.study.is_none() {
            rows[0][1] = "rows".into();
        }
        rows.extend(
            clusters
                .iter()
                .map(|row| columns.iter().map(|(.., cell)| cell(row).unwrap_or_default()).collect()),
        );
        page.sentence("");
        for line in table(&columns.iter().map(|&&(_, align, _)| align).collect::<Vec<_>>(), &rows) {
            page.sentence(&format!("  {line}"));
        }
    }
}
