//! The best rule on a few columns of a table: an interval of numbers, or a subset of categories, on each.
//!
//! A node holds a [`window`] for each column that it has chosen: all the limits that it still allows there. The
//! search has two stages, under one driver.
//!
//! ```text
//!   choose    windows in bins,     which columns can still help?     counts bits
//!     |       and columns to add
//!   place     windows in cells     where exactly does each end go?   lists the entries in doubt
//! ```
//!
//! Both know the score only as a [`need`], and prune by the tests in [`bound`]. Beside them, [`seed`] finds good rules.
//!
//! Invariant: for every rule that beats the bar, some node holds one with at least its R and at most its B.

mod amount;
mod bound;
mod choose;
mod faces;
mod need;
mod place;
mod rule;
mod seed;
mod space;
mod table;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use rule::{Cut, MISSING, Ranked};

use super::driver;
use crate::score::{Bar, Findings, Leaders, Sums};
use crate::search::control::Control;
use amount::{Amount, NARROW_TOTAL};
use seed::Seeder;
use space::Rules;
use table::Table;

/// Finds the rules on at most `max_columns` columns that beat the bar. `amounts` has an entry for each row.
pub(crate) fn search(
    columns: &[Ranked],
    amounts: &[Sums],
    max_columns: usize,
    bar: &Bar,
    control: &Control,
) -> Findings<Vec<Cut>> {
    let totals: Sums = amounts.iter().copied().sum();
    if totals.class + totals.others < NARROW_TOTAL {
        search_table(&Table::<i64>::new(columns, amounts), max_columns, bar, control)
    } else {
        search_table(&Table::<i128>::new(columns, amounts), max_columns, bar, control)
    }
}

fn search_table<A: Amount>(
    table: &Table<A>,
    max_columns: usize,
    bar: &Bar,
    control: &Control,
) -> Findings<Vec<Cut>> {
    let max_columns = max_columns.min(table.columns.len());
    let totals = table.totals.sums();
    let ideal = Sums { others: 0, ..totals };
    let bound = bar.scorer().ceiling(ideal);
    let mut leaders = Leaders::new(bar.clone());
    leaders.offer(totals, Vec::new);
    if max_columns == 0 || !leaders.bar().is_beaten_by(ideal) {
        return Findings { shapes: leaders.into_shapes(), open_level: None }.map(|_| Vec::new());
    }
    let mut seeder = Seeder::new(table, max_columns, bar, control);
    seeder.begin(&mut leaders, bound);
    let rules = Rules(table);
    let root = rules.extending(Vec::new(), max_columns, bound);
    let assist = |leaders: &mut _, work| seeder.assist(leaders, work);
    let (findings, _) = driver::search_assisted(&rules, [root], leaders, control, u64::MAX, assist);
    findings.map(|rule| table.cuts(&rule))
}
