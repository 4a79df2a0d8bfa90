//! Scores whose parameter is given as a float.

use crate::Score;
use geom_core::decimal::Decimal;

/// Each takes its parameter as the shortest decimal that prints it, so 0.8 is four fifths. A question refuses NaN and
/// the infinities as it does any other parameter that is out of range.
impl Score {
    /// [`Score::Penalty`].
    pub fn penalty(penalty: f64) -> Self {
        Self::Penalty(parameter_as_written(penalty))
    }

    /// [`Score::FBeta`].
    pub fn f_beta(beta: f64) -> Self {
        Self::FBeta(parameter_as_written(beta))
    }

    /// [`Score::MaxOthers`].
    pub fn max_others(most: f64) -> Self {
        Self::MaxOthers(parameter_as_written(most))
    }

    /// [`Score::MinPrecision`].
    pub fn min_precision(least: f64) -> Self {
        Self::MinPrecision(parameter_as_written(least))
    }

    /// [`Score::Scan`].
    pub fn scan(max_share: f64) -> Self {
        Self::Scan(parameter_as_written(max_share))
    }
}

/// No score or cost takes a negative parameter, so -1 can stand for what is no number.
pub(crate) fn parameter_as_written(parameter: f64) -> Decimal {
    Decimal::from_f64(parameter).unwrap_or(Decimal::new(-1, 0))
}
