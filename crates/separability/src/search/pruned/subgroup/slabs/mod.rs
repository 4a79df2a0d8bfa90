//! A quick search that rules out intervals by their net weight, where the edge of the bar is one straight line.
//!
//! The *slab* of an end lists the entries that it has in doubt, from the outside in. Whatever the end cuts off is
//! then a prefix of its slab, so a whole node is a few passes in vector lanes: [`sift`] drops the entries that are
//! decided, [`shares`] deals the weight of the others out among their slabs, and [`cuts`] finds the best prefix of each.
//!
//! The search only prunes. Its weights are rounded up, and it offers no rule: the windows that it cannot rule out go
//! back to [`place`](super::place), which counts exactly.

mod cuts;
mod layout;
mod shares;
mod sift;
#[cfg(test)]
mod tests;

pub(super) use layout::{Axis, fits};

use super::super::vector::{MOST_LANES, level};
use super::window::Reach;
use cuts::{Losses, Room};
use fearless_simd::{Simd, dispatch};
use layout::{End, MOST_AXES, Slab, Slabs};
use shares::Totals;

const MOST_ENDS: usize = 2 * MOST_AXES;
/// The work of one end of a node, and how many values of its slab make another unit.
const END_WORK: u64 = 40;
const VALUES_A_WORK: u64 = 8;
/// An end is divided after this many eighths of its slab, since the tighter part fails sooner. On weak rules among 30
/// and 100 columns, 5 took a seventh fewer nodes than 4 and a twelfth fewer than 6.
const SPLIT_EIGHTHS: usize = 5;

/// Windows that the search has not ruled out.
pub(super) struct Remnant {
    /// The low and the high end of each axis in turn.
    pub(super) ends: Vec<Reach>,
    /// No rule here holds open entries of a greater weight.
    pub(super) bound: i64,
}

/// A node that waits: its own ends, and its parent's slabs.
#[derive(Clone)]
struct Part {
    ends: [End; MOST_ENDS],
    slabs: [Slab; MOST_ENDS],
    /// The weight of the entries that have left all slabs, and that every rule holds.
    held: i64,
    bound: i64,
}

/// What is to become of a node that its bound does not prune.
enum Verdict {
    /// No entry is in two slabs, so the bound is the weight of a rule.
    Tight,
    /// Narrowing has settled every end that shares an entry.
    Narrowed,
    /// The end to divide, and the most that its looser part cuts off.
    Divide { end: usize, most: i32, is_tighter_better: bool },
}

/// The search, with buffers that serve many.
#[derive(Default)]
pub(super) struct SlabSearch {
    slabs: Slabs,
    standings: Vec<i32>,
    losses: [Losses; MOST_ENDS],
    waiting: Vec<Part>,
}

impl SlabSearch {
    /// Windows that include every rule whose entries weigh more than `threshold`, or one that holds the same entries.
    /// The likeliest come first. `None` if no entry is in two slabs, since there is then nothing to search.
    ///
    /// Each entry lies in some slab and passes the loosest rule. The magnitudes of their `weights` add up to less than
    /// [`LANE_TOTAL`](super::super::scale::LANE_TOTAL). `goes_on` is told the work of each node.
    pub(super) fn run(
        &mut self,
        axes: &[Axis],
        entries: &[u32],
        weights: &[i32],
        threshold: i64,
        goes_on: &mut dyn FnMut(u64) -> bool,
    ) -> Option<Vec<Remnant>> {
        let (ends, slabs) = self.slabs.lay_out(axes, entries, weights);
        self.standings.resize(entries.len() + MOST_LANES, 0);
        self.waiting.clear();
        self.waiting.push(Part { ends, slabs, held: 0, bound: i64::MAX });
        let end_count = 2 * axes.len();
        let remnant = |part: &Part| Remnant {
            ends: part.ends[..end_count].iter().map(End::reach).collect(),
            bound: part.bound,
        };
        let mut remnants = Vec::new();
        while let Some(mut part) = self.waiting.pop() {
            let is_root = part.bound == i64::MAX;
            let values: usize = part.slabs.iter().map(|slab| slab.len * (axes.len() + 1)).sum();
            let mut has_better_rule = false;
            match dispatch!(level(), simd => self.judge(simd, &mut part, threshold)) {
                None => {}
                Some(Verdict::Tight) if is_root => return None,
                Some(Verdict::Tight) => {
                    // Rounding adds less than 1 for each entry. A better rule should raise the bar at once.
                    has_better_rule = part.bound - threshold > entries.len() as i64;
                    remnants.push(remnant(&part));
                }
                Some(Verdict::Narrowed) => self.waiting.push(part),
                Some(Verdict::Divide { end, most, is_tighter_better }) => {
                    let mut halves = self.halves(part, end, most);
                    halves.rotate_left(usize::from(!is_tighter_better));
                    self.waiting.extend(halves);
                }
            }
            if !goes_on(END_WORK * end_count as u64 + values as u64 / VALUES_A_WORK) || has_better_rule {
                break;
            }
        }
        remnants.extend(self.waiting.iter().rev().map(remnant));
        Some(remnants)
    }

    /// Gives a node its own slabs and its bound, and narrows its ends. `None` if no rule is left.
    #[inline(always)]
    fn judge<V: Simd>(&mut self, simd: V, part: &mut Part, threshold: i64) -> Option<Verdict> {
        let count = self.slabs.end_count();
        let mut totals = [Totals::default(); MOST_ENDS];
        let mut free = part.slabs[count - 1].limit;
        let (mut shared_out, mut all_gains) = (0, 0);
        for (end, totals) in totals[..count].iter_mut().enumerate() {
            let parent = part.slabs[end];
            let (slab, held) = sift::sift(
                simd,
                &mut self.slabs,
                (parent, free),
                &part.ends[..count],
                end,
                &mut self.standings,
            );
            let [cells, marked] = [self.slabs.list(slab, end / 2), self.slabs.list(slab, count / 2)];
            *totals = self.losses[end].add_up(simd, [cells, marked, &self.standings]);
            (part.slabs[end], free) = (slab, slab.limit);
            part.held += i64::from(held);
            shared_out += totals.shares - i64::from(self.losses[end].least());
            all_gains += totals.gains;
        }
        let bound = part.held + shared_out;
        part.bound = part.bound.min(bound);
        if bound <= threshold {
            return None;
        }
        let mut verdict =
            if totals.iter().all(|own| own.overlap == 0) { Verdict::Tight } else { Verdict::Narrowed };
        let mut most_overlap = 0;
        for (end, totals) in totals[..count].iter().enumerate() {
            let (losses, slab) = (&self.losses[end], part.slabs[end]);
            let room = Room {
                shared: i64::from(losses.least()) + bound - threshold,
                alone: part.held + all_gains + totals.own_losses - threshold,
            };
            let [first, last] = losses.affordable(simd, room)?;
            let after = |cut: usize| match cut {
                0 => part.ends[end].least,
                _ => self.slabs.depth(slab, end, cut - 1) + 1,
            };
            let (least, most) = (after(first), after(last));
            part.ends[end] = self.slabs.end(slab, end, [least, most], [first, last]);
            part.slabs[end] = slab.without_first(first);
            let overlap = totals.overlap * (last - first) as i64 / slab.len.max(1) as i64;
            if last > first && totals.overlap > 0 && overlap >= most_overlap {
                most_overlap = overlap;
                let most = self.slabs.depth(slab, end, first + (last - first) * SPLIT_EIGHTHS / 8);
                verdict =
                    Verdict::Divide { end, most, is_tighter_better: losses.of(last) < losses.of(first) };
            }
        }
        Some(verdict)
    }

    /// The part in which an end cuts off at most so much, and the part in which it cuts off more.
    fn halves(&self, part: Part, end: usize, most: i32) -> [Part; 2] {
        let (slab, whole) = (part.slabs[end], part.ends[end]);
        let [middle, last] = [most + 1, whole.most].map(|cut| self.slabs.count_cut(slab, end, cut));
        let [mut looser, mut tighter] = [part.clone(), part];
        looser.ends[end] = self.slabs.end(slab, end, [whole.least, most], [0, middle]);
        tighter.ends[end] = self.slabs.end(slab, end, [most + 1, whole.most], [middle, last]);
        tighter.slabs[end] = slab.without_first(middle);
        [looser, tighter]
    }
}
