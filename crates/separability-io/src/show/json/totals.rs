//! The figures of rows that no search chose as one shape, under the names that a shape has for them.

use separability::{Figures, Number};
use serde::Serialize;

use super::exact::Exact;

#[derive(Serialize)]
pub(in crate::show) struct Totals {
    value: Option<Exact<Number>>,
    rows_inside: u64,
    precision: Option<f64>,
    recall: Option<f64>,
    class_inside: Option<Exact<Number>>,
    others_inside: Option<Exact<Number>>,
    #[serde(flatten)]
    means: Option<Means>,
    #[serde(flatten)]
    cluster: Option<Cluster>,
}

#[derive(Serialize)]
struct Means {
    mean_inside: Option<f64>,
    mean_outside: Option<f64>,
}

/// An infinite risk is written as null.
#[derive(Serialize)]
struct Cluster {
    observed: Exact<Number>,
    expected: f64,
    relative_risk: f64,
}

impl Totals {
    /// Rows that were not scored have only their number.
    pub(in crate::show) fn new(figures: Option<&Figures>, rows: usize) -> Self {
        figures.map_or_else(|| Self { rows_inside: rows as u64, ..Self::of(&Figures::default()) }, Self::of)
    }

    pub(in crate::show) fn of(figures: &Figures) -> Self {
        Self {
            value: figures.value.map(Exact),
            rows_inside: figures.size,
            precision: figures.purity.map(|purity| purity.precision),
            recall: figures.purity.map(|purity| purity.recall),
            class_inside: figures.inside.map(|amounts| Exact(amounts.class)),
            others_inside: figures.inside.map(|amounts| Exact(amounts.others)),
            means: figures
                .means
                .map(|means| Means { mean_inside: means.inside, mean_outside: means.outside }),
            cluster: figures.cluster.zip(figures.inside).map(|(cluster, inside)| Cluster {
                observed: Exact(inside.class),
                expected: cluster.expected,
                relative_risk: cluster.relative_risk,
            }),
        }
    }
}
