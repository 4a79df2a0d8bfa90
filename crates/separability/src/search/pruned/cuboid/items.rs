//! The sites that a window leaves open, in a list for each colour.
//!
//! A site is red if it has a positive weight or, under a score, any R at all.

use super::list::List;
use super::payload::Payload;
use crate::score::Sums;
use crate::search::threshold::threshold;

/// Fewer sites than this are listed sooner than a second thread wakes.
const PARALLEL_SITES: usize = threshold(20_000, 20);

#[derive(Default)]
pub(in crate::search::pruned) struct Items {
    /// What every box of the window holds, beside these. Weights count as R if positive and otherwise as B.
    pub(super) held: Sums,
    pub(super) reds: List,
    pub(super) blues: List,
}

impl Items {
    /// Lists every site. `worth` gives a site's amounts, and `payloads` are those of the reds and the blues.
    pub(super) fn all(
        ranks: &[Vec<u32>],
        payloads: [Payload; 2],
        worth: impl Fn(usize) -> Sums + Sync,
    ) -> Self {
        let is_red: Vec<bool> = (0..ranks[0].len()).map(|site| worth(site).class > 0).collect();
        let list_of = |colour: bool, payload: Payload| {
            let belongs = is_red.iter().map(move |&is_red| is_red == colour);
            let mut list = List::default();
            list.rebuild(
                ranks.len(),
                ranks.len() + payload.width(),
                belongs.clone().filter(|&is| is).count(),
            );
            for (axis, ranks) in ranks.iter().enumerate() {
                fill(list.room(axis), belongs.clone(), |site| ranks[site] as i32);
            }
            for column in 0..payload.width() {
                let value = |site| payload.value(column, site, worth(site));
                fill(list.room(ranks.len() + column), belongs.clone(), value);
            }
            list.pad();
            list
        };
        let reds = || list_of(true, payloads[0]);
        let blues = || list_of(false, payloads[1]);
        let (reds, blues) =
            if is_red.len() < PARALLEL_SITES { (reds(), blues()) } else { rayon::join(reds, blues) };
        Self { held: Sums::ZERO, reds, blues }
    }

    pub(super) fn len(&self) -> usize {
        self.reds.len() + self.blues.len()
    }

    /// The weight that every box of the window holds.
    pub(super) fn held_weight(&self) -> i128 {
        self.held.class - self.held.others
    }

    pub(super) fn compact(&self) -> Self {
        Self { held: self.held, reds: self.reds.compact(), blues: self.blues.compact() }
    }

    pub(super) fn compact_bytes(&self) -> usize {
        self.reds.compact_bytes() + self.blues.compact_bytes()
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        self.reds.allocated_bytes() + self.blues.allocated_bytes()
    }
}

/// Every site is written and only those that belong are kept, which needs no branch.
fn fill(column: &mut [i32], belongs: impl Iterator<Item = bool>, value: impl Fn(usize) -> i32) {
    let mut len = 0;
    for (site, belongs) in belongs.enumerate() {
        column[len] = value(site);
        len += usize::from(belongs);
    }
}
