//! Which ranks of a column form one cell.
//!
//! A *cell* is a set of ranks that a best rule has no reason to part. Among numbers it is a run of ranks that hold
//! only R or only B, or one rank that holds both. Among categories, the levels that hold only R form one cell, and
//! those without R are in no cell, since no rule gains by them. So nothing is lost by searching cells.
//!
//! Restrictions give a rule reasons. One that needs rows may take part of a run of B, and one that pays for naming
//! levels may keep or drop any of them. Then those ranks are cells of their own.

use super::super::rule::MISSING;

/// What the entries of one rank hold, as bits.
pub(super) const HAS_CLASS: u8 = 1;
pub(super) const HAS_OTHERS: u8 = 2;

/// The cell of each rank of a number, and how many cells there are. An empty rank joins the cell before it.
pub(super) fn runs(holdings: &[u8], merges_others: bool) -> (Vec<u32>, u32) {
    let mut count = 0_u32;
    let mut previous = 0;
    let cell = |&held: &u8| {
        let stands_alone = (held == HAS_CLASS | HAS_OTHERS) | ((held == HAS_OTHERS) & !merges_others);
        count += u32::from((held != 0) & ((held != previous) | stands_alone));
        previous = if held == 0 { previous } else { held };
        count.saturating_sub(1)
    };
    (holdings.iter().map(cell).collect(), count)
}

/// The same for a category. An empty level is in no cell.
pub(super) fn levels(holdings: &[u8], merges: bool) -> (Vec<u32>, u32) {
    let mut count = u32::from(merges && holdings.contains(&HAS_CLASS));
    let cell = |&held: &u8| match held {
        0 => MISSING,
        HAS_OTHERS if merges => MISSING,
        HAS_CLASS if merges => 0,
        _ => {
            count += 1;
            count - 1
        }
    };
    (holdings.iter().map(cell).collect(), count)
}
