//! How often a condition comes back when the search is repeated on half of the rows, as in stability selection.

use crate::analysis::Analysis;
use crate::analysis::subsample::{FittedRule, even_shares};
use crate::null::random::Random;
use crate::search::control::Control;
use crate::{ConditionKind, Error, Limit, Span, Stability, parallel};
use geom_core::decimal::Decimal;

/// Subsamples count down from here. The two streams above are those of the holdout and of cross-validation.
const FIRST_STREAM: u64 = u64::MAX - 2;

/// The rules of up to `count` halves, without their members: fewer if time runs out.
pub(super) fn resample(
    analysis: &Analysis,
    count: usize,
    seed: u64,
    control: &Control,
) -> Result<Vec<FittedRule>, Error> {
    let one_search = even_shares(control, count, count);
    let fit = |number: usize| {
        (!control.should_stop()).then(|| {
            let halves = analysis.folds(2, &mut Random::new(seed, FIRST_STREAM - number as u64));
            Ok(FittedRule { members: Vec::new(), ..analysis.without_fold(&halves[1], 2).fit(&one_search())? })
        })
    };
    parallel::map(0..count, fit).into_iter().flatten().collect()
}

pub(super) fn add(fits: &[FittedRule], limits: Vec<&mut Limit>) {
    for limit in limits.into_iter().filter(|_| !fits.is_empty()) {
        let on_column: Vec<&Limit> =
            fits.iter().flat_map(|fit| &fit.limits).filter(|other| other.column == limit.column).collect();
        for condition in &mut limit.conditions {
            let agreeing = on_column.iter().filter(|other| agrees(&condition.kind, other));
            let thresholds = on_column.iter().filter_map(|other| threshold(&condition.kind, other));
            condition.stability = Some(Stability {
                share: agreeing.count() as f64 / fits.len() as f64,
                thresholds: thresholds.clone().min().zip(thresholds.max()).map(Into::into),
            });
        }
    }
}

/// Whether another limit on the same column does what the condition does, however it is worded.
fn agrees(kind: &ConditionKind, other: &Limit) -> bool {
    let passes = |value| matches!(&other.span, Span::Values(values) if values.contains(value));
    match kind {
        ConditionKind::Min | ConditionKind::Max => threshold(kind, other).is_some(),
        ConditionKind::In(value) => passes(value),
        ConditionKind::NotIn(value) => !passes(value),
        ConditionKind::OrMissing | ConditionKind::OnlyMissing => other.missing,
        ConditionKind::NotMissing => !other.missing,
    }
}

fn threshold(kind: &ConditionKind, limit: &Limit) -> Option<Decimal> {
    match (kind, &limit.span) {
        (ConditionKind::Min, Span::Interval { min, .. }) => *min,
        (ConditionKind::Max, Span::Interval { max, .. }) => *max,
        _ => None,
    }
}
