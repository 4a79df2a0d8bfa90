//! The best rule under a convex score, by searches for the greatest net weight. B is a number of rows.
//!
//! Every row has both amounts under such a score, so no cells merge, and a bound counts the R of a doubtful row
//! without its B. At one price a row is only a gain or only a loss, as with labels.
//!
//! ```text
//!  R |         __--*    The sums that fail the bar are a convex set, so a chord between two of them fails throughout.
//!    |     _*-'  /      One search shows that no rule lies above a chord, or finds the rule that lies highest.
//!    |   /'   /         That rule raises the bar, or gives a corner at which the chord is divided.
//!    |  * /
//!    +-------------- B  The proof is complete when every B is under a chord that no rule lies above.
//! ```

mod lines;
mod walk;

use super::{Conjunction, Restrictions, RuleTask};
use crate::score::fraction::whole;
use crate::score::{Bar, Findings, Sums};
use crate::search::control::Control;
use walk::Walk;

/// A search that is stopped before it has any rule still guesses at those with up to this many conditions.
const LONGEST_LATE_GUESS: u32 = 2;

/// A cost bends the set of failing sums differently for each number of conditions, so each number has its own walk.
pub(super) fn search(task: &RuleTask, bar: &Bar, control: &Control) -> Findings<Conjunction> {
    if !task.restrictions.has_cost() {
        return Walk::new(task, bar, control).run();
    }
    let scorer = bar.scorer();
    let any_level = scorer.ceiling(Sums { others: 0, ..scorer.totals });
    let mut leaders = task.restrictions.leaders(bar, |rule: &Conjunction| rule.paid_conditions);
    let free = Restrictions { condition_cost: whole(0), ..task.restrictions.clone() };
    // The sums of a rule of any length. While they beat the bar for some number of conditions, a rule with so many might.
    let mut witness = None;
    // Whether every walk among fewer conditions has reached its end.
    let mut is_complete = true;
    for conditions in 0_u32.. {
        let bar = leaders.bar().plus(&(&task.restrictions.condition_cost * whole(conditions.into())));
        let level = leaders.best_level();
        let report = |_, _| control.report(level, any_level);
        let walk = |restrictions: &Restrictions, stop_at_first| {
            let mut control = control.reporting_to(&report);
            control.stop_at_first = stop_at_first;
            Walk::new(&RuleTask { restrictions, ..*task }, &bar, &control).run()
        };
        if !witness.is_some_and(|sums| bar.is_beaten_by(sums)) {
            let any = walk(&free, true);
            witness = any.shapes.first().map(|(sums, _)| *sums);
            if witness.is_none() && any.open_level.is_none() {
                break;
            }
        }
        let short = Restrictions {
            max_conditions: Some(conditions),
            max_columns: free.max_columns.min(conditions as usize),
            ..free.clone()
        };
        let found = walk(&short, control.stop_at_first);
        is_complete &= found.open_level.is_none();
        leaders.absorb(found.shapes);
        let has_shape = !leaders.shapes().is_empty();
        // Once time is up a walk only guesses, and a rule needs a condition or two to be worth anything.
        let is_late = control.should_stop() && (has_shape || conditions >= LONGEST_LATE_GUESS);
        if is_late || (control.stop_at_first && has_shape) {
            return Findings { shapes: leaders.into_shapes(), open_level: Some(any_level) };
        }
    }
    Findings { shapes: leaders.into_shapes(), open_level: (!is_complete).then_some(any_level) }
}
