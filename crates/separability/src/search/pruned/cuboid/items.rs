//! The sites that a window leaves open, in a list for each colour.
//!
//! A site is red if it has a positive weight or, under a score, any R at all.

use super::list::List;
use super::payload::Payload;
use crate::parallel;
use crate::score::Sums;
use crate::search::pruned::scale::LaneTotals;
use crate::search::threshold::threshold;

/// Fewer sites than this are listed sooner than a second thread wakes.
const PARALLEL_SITES: usize = threshold(20_000, 20);
/// Sites are picked once for all columns, in batches that stay in the cache.
const BATCH: usize = threshold(256, 5);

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
        let is_red = parallel::tabulate(ranks[0].len(), PARALLEL_SITES, |site| worth(site).class > 0);
        let list_of = |colour: bool, payload: Payload| {
            let mut list = List::default();
            let len = is_red.iter().filter(|&&is_red| is_red == colour).count();
            list.rebuild(ranks.len(), ranks.len() + payload.width(), len);
            for_each_batch(&is_red, colour, |first_item, sites| {
                for (axis, ranks) in ranks.iter().enumerate() {
                    fill(&mut list.room(axis)[first_item..], sites, |site| ranks[site] as i32);
                }
                for column in 0..payload.width() {
                    let value = |site| payload.value(column, site, worth(site));
                    fill(&mut list.room(ranks.len() + column)[first_item..], sites, value);
                }
            });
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

    /// The lists must have lane weights.
    pub(super) fn lane_totals(&self) -> LaneTotals {
        let weights = self.reds.axes();
        LaneTotals::default().and(self.reds.column(weights)).and(self.blues.column(weights))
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

/// Visits the sites of one colour in batches, each with the number of those before it.
fn for_each_batch(is_red: &[bool], colour: bool, mut visit: impl FnMut(usize, &[u32])) {
    let mut sites = [0; BATCH];
    let mut before = 0;
    for (first_site, colours) in (0..).step_by(BATCH).zip(is_red.chunks(BATCH)) {
        // Every site is written and only those that belong are kept, which needs no branch.
        let mut len = 0;
        for (site, &is_red) in (first_site..).zip(colours) {
            sites[len] = site;
            len += usize::from(is_red == colour);
        }
        visit(before, &sites[..len]);
        before += len;
    }
}

#[inline(always)]
fn fill(column: &mut [i32], sites: &[u32], value: impl Fn(usize) -> i32) {
    column.iter_mut().zip(sites).for_each(|(slot, &site)| *slot = value(site as usize));
}
