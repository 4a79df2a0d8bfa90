//! When to leave the chosen windows whole for the second stage, and not halve them here. Either way is sound.
//!
//! Halving shares its work among all candidates. But where the rules that beat the bar owe much to chance, bounds that
//! count the R of a doubtful entry and not its B fail until the windows are very narrow. Slabs and cubes do not.

use super::super::amount::Amount;
use super::super::bound::cube;
use super::super::need::Need;
use super::super::table::EntryTable;
use super::super::window::Window;
use super::filter::Shortlist;
use crate::search::threshold::threshold;

/// Rules are weak while one without B would need less than this share of the outer zone's R. Those on made tables and
/// on `abalone` need 0.3, and gain severalfold; those on `spambase` and `sonar` need 0.7, and would lose as much.
const WEAK_SHARE: f64 = 0.5;
/// With one interval to halve, the halves are few: weak rules on two columns took three to five times as long on slabs.
const LEAST_COLUMNS: usize = threshold(3, 2);
/// An end stops only at entries of R, but a slab lists all. With one R in 40 entries, slabs took six times as long.
const MOST_ENTRIES_AN_R: usize = 10;

/// Whether the second stage would rule out further intervals sooner than halving these windows would.
pub(super) fn is_quicker<A: Amount>(
    table: &EntryTable<A>,
    chosen: &[Window],
    need: &Need<A>,
    most_class: A,
) -> bool {
    let is_for_slabs = need.least_class(A::zero()).as_f64() < WEAK_SHARE * most_class.as_f64()
        && table.restrictions.max_columns >= LEAST_COLUMNS
        && table.amounts.len() <= MOST_ENTRIES_AN_R * table.first_other() as usize;
    // Where bits cannot be counted, each half costs a pass over the entries, and so does a whole cube.
    let is_for_cubes = !table.is_counted() && cube::covers_rules_of(table);
    // Where ends count as conditions, the first stage tries the few short limits first, and prunes far sooner.
    let is_free = |window: &Window| {
        let column = &table.columns[window.column];
        column.has_many_ends() && column.most_named.is_none()
    };
    (is_for_slabs || is_for_cubes) && table.suits_slabs(need) && chosen.iter().all(is_free)
}

/// Whether two in three survivors have a column that suits. With one in two, whole windows lost a third.
pub(super) fn suits_most<A>(shortlist: &Shortlist<A>, suits: impl Fn(usize) -> bool) -> bool {
    let suited = shortlist.survivors.iter().filter(|survivor| suits(survivor.candidate.column())).count();
    3 * suited >= 2 * shortlist.survivors.len()
}
