//! The figures of a scan over time that several outputs share.

use separability::decimal::Decimal;
use separability::{Finding, Notation, Study, TimeAxis};

use crate::calendar::iso;

/// A date in ISO 8601, or a plain number.
pub(super) fn time_in_words(time: i64, axis: &TimeAxis) -> String {
    let date = axis.is_dated.then(|| iso(Decimal::new(time.into(), 0), Notation::Date));
    date.flatten().unwrap_or_else(|| time.to_string())
}

/// In how many time steps chance would give one such cluster, if the scan is prospective and was tested.
pub(super) fn recurrence_interval(found: &Finding, study: &Study) -> Option<f64> {
    found.p_value.filter(|_| study.time.as_ref().is_some_and(|axis| axis.is_prospective)).map(f64::recip)
}
