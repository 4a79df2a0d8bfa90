//! A scan's clusters as a table, with one row for each.

use std::io::{self, Write};

use separability::decimal::Decimal;
use separability::{Finding, Notation};
use serde::{Serialize, Serializer};

use super::Report;
use super::figures::double;
use crate::read::write_record;

/// One cluster. It serialises with these names, and the JSON and the GeoJSON call its figures the same.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ClusterRow<'a> {
    /// Its rank, from 1.
    pub cluster: usize,
    /// The names of its locations; none unless the question had an `id`.
    pub locations: &'a [String],
    /// How many locations it has. A scan that does not join rows into locations counts the rows.
    pub location_count: usize,
    /// Its first and last day, if time is an axis.
    pub period: Option<[PeriodEnd; 2]>,
    /// The cases inside.
    #[serde(serialize_with = "whole_if_possible")]
    pub observed: f64,
    /// The cases that it would have under the null model.
    pub expected: f64,
    /// Their ratio.
    pub observed_over_expected: f64,
    /// The rate inside over the rate outside. It is infinite if there is no case outside, and null in JSON.
    pub relative_risk: f64,
    /// Its log likelihood ratio, less any penalty for its shape.
    pub value: f64,
    /// `None` without replicates.
    pub p_value: Option<f64>,
}

/// A day, or a plain number that stands for a time. It displays and serialises as an ISO date, or as that number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PeriodEnd {
    /// Days from 1970, or the number itself.
    pub number: i64,
    /// Which of the two.
    pub is_date: bool,
}

impl std::fmt::Display for PeriodEnd {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let date = Notation::Date.to_iso(Decimal::new(self.number.into(), 0)).filter(|_| self.is_date);
        f.write_str(&date.unwrap_or_else(|| self.number.to_string()))
    }
}

impl Serialize for PeriodEnd {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_date { serializer.collect_str(self) } else { serializer.serialize_i64(self.number) }
    }
}

fn whole_if_possible<S: Serializer>(cases: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if *cases as u64 as f64 == *cases {
        serializer.serialize_u64(*cases as u64)
    } else {
        serializer.serialize_f64(*cases)
    }
}

impl ClusterRow<'_> {
    /// Such as `2024-02-15 to 2024-02-20`.
    pub(super) fn period_in_words(&self) -> Option<String> {
        self.period
            .map(|[first, last]| if first == last { first.to_string() } else { format!("{first} to {last}") })
    }
}

impl<'a> Report<'a> {
    /// A scan's clusters, from the most likely. Any other question has none.
    pub fn clusters(&self) -> Vec<ClusterRow<'a>> {
        self.outlines().zip(1..).filter_map(|((found, _), rank)| self.cluster_row(found, rank)).collect()
    }

    pub(super) fn cluster_row<'f>(&self, found: &'f Finding, rank: usize) -> Option<ClusterRow<'f>> {
        let (cluster, extent) = (found.cluster?, found.extent.as_ref());
        let observed = found.inside.map_or(cluster.observed as f64, |inside| inside.class.to_f64());
        let is_date = self.time_axis().is_some_and(|axis| axis.is_dated);
        let period = extent.and_then(|extent| extent.period.as_ref());
        Some(ClusterRow {
            cluster: rank,
            locations: extent.map_or(&[], |extent| &extent.locations),
            location_count: extent.map_or(found.members.len(), |extent| extent.location_count),
            period: period
                .map(|period| [period.first, period.last].map(|number| PeriodEnd { number, is_date })),
            observed,
            expected: cluster.expected,
            observed_over_expected: observed / cluster.expected,
            relative_risk: cluster.relative_risk,
            value: found.value.to_f64(),
            p_value: found.p_value,
        })
    }

    pub(super) fn time_axis(&self) -> Option<&'a separability::TimeAxis> {
        self.solution.study.as_ref()?.time.as_ref()
    }

    /// Writes [`clusters`](Self::clusters) as CSV. The period is the columns `start` and `end`, and semicolons
    /// separate the locations. Text that a spreadsheet would run as a formula gets a leading apostrophe.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn clusters_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        const HEADER: &str = "cluster,location_count,start,end,observed,expected,observed_over_expected,\
                              relative_risk,value,p_value,locations";
        writeln!(out, "{HEADER}")?;
        for row in self.clusters() {
            let mut cells = vec![row.cluster.to_string(), row.location_count.to_string()];
            cells
                .extend(row.period.map_or_else(Default::default, |period| period.map(|end| end.to_string())));
            cells.extend(
                [row.observed, row.expected, row.observed_over_expected, row.relative_risk, row.value]
                    .map(double),
            );
            cells.extend([row.p_value.map(double).unwrap_or_default(), row.locations.join(";")]);
            write_record(&cells, out)?;
        }
        Ok(())
    }
}
