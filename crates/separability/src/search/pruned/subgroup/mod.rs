//! The best rule on a few columns of a table.

mod rule;

pub(crate) use rule::{Cut, MISSING, Ranked};

use crate::score::{Bar, Findings, Leaders, Sums};
use crate::search::control::Control;

/// Offers the rule with no limit, and leaves all others open.
pub(crate) fn search(_: &[Ranked], amounts: &[Sums], _: usize, bar: &Bar, _: &Control) -> Findings<Vec<Cut>> {
    let totals: Sums = amounts.iter().copied().sum();
    let mut leaders = Leaders::new(bar.clone());
    leaders.offer(totals, Vec::new);
    Findings {
        shapes: leaders.into_shapes(),
        open_level: Some(bar.scorer().ceiling(Sums { others: 0, ..totals })),
    }
}
