//! A second start for a set, from purer rules.
//!
//! The best single rule is often broad, since it must hold most of the class alone: where half the rows are in the class,
//! it may hold them all. No rule can then be added to its gain, although a few narrow ones would do far better.

use super::union::Union;
use crate::Error;
use crate::objective::linear;
use crate::score::fraction::whole;
use crate::score::{Floor, PointValues, Valuation};
use crate::search::control::Control;

/// A purer rule has at least this many times the odds of the set. It only steers: the exchange then adjusts each rule.
const ODDS_RATIO: i128 = 2;

/// Up to `most` rules, each of which adds the most R to those before it, when B is dear.
///
/// `None` if `set` is not held back in this way: it uses all its rules, or leaves out a quarter of all B. A second start for
/// every set would triple the time, and seldom gain. An outcome's R has no odds.
pub(super) fn purer_start<'a>(
    set: &Union<'a>,
    most: usize,
    control: &Control,
) -> Result<Option<Union<'a>>, Error> {
    let is_curved = set.valuation.bar(&Floor::none()).is_some_and(|bar| bar.is_curved());
    let is_broad = set.sums.others > set.scorer.totals.others - set.scorer.totals.others / 4;
    if is_curved || set.members.len() == most || set.sums.class == 0 || !is_broad {
        return Ok(None);
    }
    let Some(score) = set.scorer.value(set.sums) else { return Ok(None) };
    // In this unit the set's R is worth its score, so that a condition costs about what it does there.
    let unit = score / whole(set.sums.class) / whole(set.sums.others);
    let scorer = linear::scorer(set.sums.others, ODDS_RATIO * set.sums.class, set.scorer.totals, unit);
    let amounts = (0..set.valuation.len()).map(|point| set.valuation.sums(point)).collect();
    let valuation = Valuation {
        values: PointValues::Amounts(amounts, scorer.clone()),
        unit: scorer.value_of_level(1),
        ..set.valuation.clone()
    };

    let mut purer = Union::new(set.rules, &valuation, &scorer, Vec::new());
    while purer.members.len() < most {
        let (Some(member), _) = purer.best_addition(purer.value().unwrap_or_default(), control)? else {
            break;
        };
        purer = purer.with(purer.members.len(), member);
    }
    // One rule alone cannot beat the best single rule, and a set may break the score's constraint.
    Ok(Some(set.of(purer.members)).filter(|start| start.members.len() > 1 && start.value() > Some(whole(0))))
}
