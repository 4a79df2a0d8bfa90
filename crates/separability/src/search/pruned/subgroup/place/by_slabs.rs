//! Hands a node to the search on [`slabs`], where that serves, and turns what is left into children.

use super::super::super::driver::{Dive, Node};
use super::super::super::pricing::{Pricing, RoughSums};
use super::super::amount::Amount;
use super::super::need::Need;
use super::super::slabs::{self, Axis, Remnant, SlabSearch};
use super::super::table::BinnedColumn;
use super::super::window::{Allowed, LevelState, PlacedRule, Reach, Window};
use super::super::{Region, RuleSpace};
use super::{FEW_LEVELS, Sifted};
use crate::score::Extent;
use crate::search::threshold::threshold;

/// The work of laying out one entry on one axis.
const LAYOUT_WORK: u64 = 6;
/// A search gives its nodes back after this many times the work of laying it out, since each has to be laid out anew,
/// and after no less than the second figure. Other threads can then take them, and a new incumbent is heard of.
const LAYOUTS_A_TURN: u64 = threshold(200, 20);
const LEAST_TURN: u64 = threshold(2_000_000, 1000);
/// The open entries from which a node has its few levels decided first.
const LONG_LIST: usize = threshold(1024, 24);

/// Whether a node with so many open entries goes by slabs if it limits this column beside intervals: at once, or after
/// its few levels are decided.
pub(in super::super) fn leads_to_slabs(column: &BinnedColumn, entries: usize) -> bool {
    column.is_plain_interval()
        || (!column.is_ordered && column.cell_count as usize <= FEW_LEVELS && entries >= LONG_LIST)
}

impl<A: Amount> Sifted<'_, A> {
    /// The windows that can move, if the search on slabs can take them. It knows only intervals and their net weight.
    pub(super) fn axes(&self, need: &Need<A>) -> Option<Vec<usize>> {
        let can_move = |&index: &usize| match &self.windows[index].allowed {
            Allowed::Ends(ends) => !ends.iter().all(|end| end.is_settled()),
            Allowed::Levels(states) => states.contains(&LevelState::Open),
        };
        let moving = Vec::from_iter((0..self.windows.len()).filter(can_move));
        let is_interval = |&index: &usize| self.table.columns[self.windows[index].column].is_plain_interval();
        let serves = moving.len() > 1
            && moving.iter().all(is_interval)
            && self.table.suits_slabs(need)
            && slabs::fits(self.open.entries.len(), moving.len());
        serves.then_some(moving)
    }

    /// The children that the search leaves; `None` if the node is too simple for it. All rules of the node must have
    /// the same conditions, or it would leave many that only beat a bar which is not theirs.
    pub(super) fn search_slabs<'r>(
        &self,
        moving: &[usize],
        need: &Need<A>,
        search: &mut SlabSearch,
        dive: &mut Dive<PlacedRule>,
    ) -> Option<Vec<Node<RuleSpace<'r, A>>>> {
        let entries = &self.open.entries;
        let extent = Extent { least: self.open.held.sums(), most: self.most.sums() };
        let first_other = self.table.first_other();
        let amounts = entries.iter().map(|&entry| match self.table.amounts[entry as usize].as_f64() {
            class if entry < first_other => RoughSums { class, others: 0.0 },
            others => RoughSums { class: 0.0, others },
        });
        let pricing = Pricing::new(&need.bar().demand(extent)?, extent, need.bar().slope()?, amounts.clone());
        let weights = Vec::from_iter(amounts.map(|amount| pricing.lane(amount)));
        let axes: Vec<Axis> = moving.iter().map(|&index| self.axis(index)).collect::<Option<_>>()?;

        let layout_work = LAYOUT_WORK * (entries.len() * axes.len()) as u64;
        dive.work += layout_work;
        let end_of_turn = dive.work + (LAYOUTS_A_TURN * layout_work).max(LEAST_TURN);
        let mut goes_on = |work| {
            dive.work += work;
            dive.work < end_of_turn && !dive.must_end()
        };
        let remnants = search.run(&axes, entries, &weights, pricing.threshold.into(), &mut goes_on)?;
        let child = |(Remnant { ends, bound }, behind)| {
            let mut windows = self.windows.to_vec();
            for (end, reach) in ends.into_iter().enumerate() {
                windows[moving[end / 2]].set(end % 2, reach);
            }
            (windows, need.bound(extent, pricing.net_bound(bound)), behind)
        };
        let children = Vec::from_iter(remnants.into_iter().zip(0..).map(child));
        // The order of the search is a better guide than its bounds, which are highest where it knows least.
        let promise = children.iter().map(|&(_, bound, _)| bound).max().unwrap_or(0);
        let node = |(windows, bound, behind): (_, _, i128)| Node {
            bound,
            promise: promise - behind,
            region: Region::Placing(windows),
            items: None,
        };
        Some(children.into_iter().map(node).collect())
    }

    /// The windows that keep one level of a category, and those that drop it, if a few such steps leave only
    /// intervals. On a long list that is quicker than to bound the node as it is.
    pub(super) fn kept_or_dropped(&self, need: &Need<A>) -> Option<[Vec<Window>; 2]> {
        let has_many_ends = |window: &&Window| self.table.columns[window.column].has_many_ends();
        let is_long =
            self.open.entries.len() >= LONG_LIST && self.windows.iter().filter(has_many_ends).count() > 1;
        if !(is_long && self.table.suits_slabs(need)) {
            return None;
        }
        let open_level = |(index, window): (usize, &Window)| match &window.allowed {
            Allowed::Levels(states) if states.len() <= FEW_LEVELS => {
                Some((index, states.iter().position(|&state| state == LevelState::Open)?))
            }
            _ => None,
        };
        let (index, level) = self.windows.iter().enumerate().find_map(open_level)?;
        Some(Window::halves(self.windows, index, level, [0, 1].map(Reach::exactly)))
    }

    fn axis(&self, index: usize) -> Option<Axis<'_>> {
        let (column, ends) = (&self.table.columns[self.windows[index].column], self.windows[index].ends()?);
        Some(Axis { cells: &column.cells, cell_count: column.cell_count, ends })
    }

    /// The windows in which some end is open, and those in which it is not, if that changes a rule's conditions.
    pub(super) fn open_or_closed(&self, windows: &[Window], moving: &[usize]) -> Option<[Vec<Window>; 2]> {
        let undecided = |&index: &usize| {
            let ends = windows[index].ends()?;
            // The first end of a limit is paid for already.
            let may_have_two = self.counts_names(&windows[index]) && ends.iter().all(|end| end.most > 0);
            let side = ends.iter().position(|end| end.least == 0).filter(|_| may_have_two)?;
            Some((index, side, ends[side].most))
        };
        let (index, side, most) = moving.iter().find_map(undecided)?;
        Some(Window::halves(windows, index, side, [Reach::exactly(0), Reach { least: 1, most }]))
    }
}
