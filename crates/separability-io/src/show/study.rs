//! The figures of a scan over time that several outputs share.

use separability::{Finding, Study, TimeAxis};

use super::PeriodEnd;

/// A date in ISO 8601, or a plain number.
pub(super) fn time_in_words(time: i64, axis: &TimeAxis) -> String {
    PeriodEnd { number: time, is_date: axis.is_dated }.to_string()
}

/// In how many time steps chance would give one such cluster, if the scan is prospective and was tested.
pub(super) fn recurrence_interval(found: &Finding, study: &Study) -> Option<f64> {
    found.p_value.filter(|_| study.time.as_ref().is_some_and(|axis| axis.is_prospective)).map(f64::recip)
}
