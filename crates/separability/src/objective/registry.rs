//! The one file that names every objective: as a [`Score`], and by its name in a stored answer.

use super::{
    Objective, balance, curve, f_measure, max_others, mean_shift, min_precision, penalty, pure, scan, weight,
};
use crate::Boundary;
use geom_core::decimal::Decimal;

/// What makes a shape good. R is the amount of the class that it holds and B that of the others, where a row
/// counts as its weight times its count; R\* and B\* are their totals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Score {
    /// R, with no other row inside. It takes no weights, and is not for subgroups.
    Pure(Boundary),
    /// The sum of signed weights, with no labels.
    Weight,
    /// R − P·B, for a penalty P of 0 or more.
    Penalty(Decimal),
    /// R/R\* − B/B\*.
    Balance,
    /// The F-measure (1 + β²)·R / (β²·R\* + R + B), for a β above 0.
    FBeta(Decimal),
    /// R, with B at most this.
    MaxOthers(Decimal),
    /// R, with R / (R + B) at least this.
    MinPrecision(Decimal),
    /// Every (R, B) that no shape betters in both. The step with the best F1 stands for them all.
    Curve,
    /// Kulldorff's log likelihood ratio, among the shapes with at most this share of the population.
    Scan(Decimal),
    /// n^A times the shift in the mean [`outcome`](crate::Question::outcome), for n rows inside and an A from 0 to 1.
    MeanShift(Decimal),
}

pub(crate) fn of(score: Score) -> Box<dyn Objective> {
    match score {
        Score::Pure(boundary) => Box::new(pure::Pure(boundary.into())),
        Score::Weight => Box::new(weight::WeightSum::default()),
        Score::Penalty(penalty) => Box::new(penalty::Penalty::new(penalty)),
        Score::Balance => Box::new(balance::Balance::default()),
        Score::FBeta(beta) => Box::new(f_measure::FMeasure(beta)),
        Score::MaxOthers(most) => Box::new(max_others::MaxOthers(most)),
        Score::MinPrecision(least) => Box::new(min_precision::MinPrecision(least)),
        Score::MeanShift(size_power) => Box::new(mean_shift::MeanShift::new(size_power)),
        Score::Curve => Box::new(curve::Curve),
        Score::Scan(share) => Box::new(scan::Scan::new(share)),
    }
}

/// The score with which a stored answer measures other rows; `None` for a name that this release does not know.
#[cfg(feature = "serde")]
pub(crate) fn stored_score(name: &str, parameter: Option<Decimal>, boundary: Boundary) -> Option<Score> {
    Some(match name {
        "pure" => Score::Pure(boundary),
        "weight" => Score::Weight,
        "penalty" => Score::Penalty(parameter?),
        "balance" => Score::Balance,
        "f_beta" => Score::FBeta(parameter?),
        "max_others" => Score::MaxOthers(parameter?),
        "min_precision" => Score::MinPrecision(parameter?),
        "mean_shift" => Score::MeanShift(parameter?),
        // The step that stands for a curve was chosen by F1.
        "curve" => Score::FBeta(Decimal::new(1, 0)),
        // The limit on a cluster's share belongs to the search, and is no part of its likelihood.
        "scan" => Score::Scan(Decimal::new(1, 0)),
        _ => return None,
    })
}
