//! Rules that must hold a least number of rows.
//!
//! Such a rule may need B to make up its size, so the search can no longer shed B for free, and is slower. Most often
//! the best rule is large enough anyway. So that is looked for first.

use super::{Conjunction, Restrictions, RuleTask, passes};
use crate::score::{Bar, Findings, Sums};
use crate::search::control::Control;

/// The part of a time limit that the first search may use, so that the second is never left without any.
const FIRST_SHARE_OF_TIME: f64 = 0.5;

pub(super) fn search(task: &RuleTask, bar: &Bar, control: &Control) -> Findings<Conjunction> {
    // Parts would each draw their own conclusion from a first search, and then divide the second differently.
    if control.part.is_some() {
        return task.search_once(bar, control);
    }
    let of_any_size =
        RuleTask { restrictions: &Restrictions { min_rows: 0, ..task.restrictions.clone() }, ..*task };
    // Its values may be those of rules that are not allowed.
    let report_bound = |_, bound| control.report(0, bound);
    let first = of_any_size
        .search_once(bar, &control.with_share_of_time(FIRST_SHARE_OF_TIME).reporting_to(&report_bound));
    let levels = first.shapes.iter().map(|(sums, _)| bar.scorer().ceiling(*sums));
    let first_bound = levels.chain(first.open_level).max().unwrap_or(0);

    let is_large = |(_, rule): &(Sums, Conjunction)| rows(task, rule) >= task.restrictions.min_rows;
    let (large, small): (Vec<_>, Vec<_>) = first.shapes.into_iter().partition(is_large);
    if small.is_empty() && (first.open_level.is_none() || (control.stop_at_first && !large.is_empty())) {
        return Findings { shapes: large, open_level: first.open_level };
    }
    let mut leaders = task.restrictions.leaders(bar, |rule: &Conjunction| rule.paid_conditions);
    leaders.absorb(large);
    let second = task.search_once(leaders.bar(), control);
    leaders.absorb(second.shapes);
    Findings {
        shapes: leaders.into_shapes(),
        open_level: second.open_level.map(|level| level.min(first_bound)),
    }
}

fn rows(task: &RuleTask, rule: &Conjunction) -> u64 {
    let members = (0..task.amounts.len()).filter(|&row| passes(task.columns, &rule.cuts, row));
    members.map(|row| task.row_counts[row]).sum()
}
