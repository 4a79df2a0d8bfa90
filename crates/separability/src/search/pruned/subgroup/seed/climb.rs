//! Local search: from a guess to a rule that no exchange of one limit improves.
//!
//! Each step is the exact search on a small neighbourhood, so it serves every score.

use super::super::super::driver::{self, Node};
use super::super::amount::Amount;
use super::super::table::EntryTable;
use super::super::window::{Allowed, PlacedRule, Reach, Window};
use super::super::{Region, RuleSpace};
use super::beam::{Beam, Guess};
use crate::score::Leaders;
use crate::search::control::Control;

/// How often a guess has its price doubled, at most, on the way to a pure rule.
const DOUBLINGS: usize = 12;
/// How many bins the ends of the limits that stay may move: the second only once the first gains nothing.
const RADII: [u32; 2] = [0, 2];
/// One step may take this many passes over every column for each limit. Most end well before.
const STEP_PASSES: u64 = 200;
/// The passes over the entries that a stopped search may spend on each limit of a guess, to have any rule at all.
const SALVAGE_PASSES: u64 = 64;

/// A local search with leaders of its own.
pub(super) struct Climber<'a, A> {
    pub(super) table: &'a EntryTable<A>,
    pub(super) max_columns: usize,
    /// As in a [`Beam`].
    pub(super) toll: f64,
    pub(super) control: &'a Control<'a>,
    pub(super) leaders: Leaders<PlacedRule>,
    pub(super) work: u64,
}

impl<'a, A: Amount> Climber<'a, A> {
    /// Offers the guess as it is and as it becomes under ever higher prices. Returns the last.
    pub(super) fn purify(&mut self, mut guess: Guess<A>) -> Guess<A> {
        guess.offer(self.table, &mut self.leaders);
        let mut beam = Beam::new(self.table, guess.price, self.toll);
        for _ in 0..DOUBLINGS {
            if guess.sums.others.is_zero() {
                break;
            }
            beam.price *= 2.0;
            guess = beam.refit(guess);
            guess.offer(self.table, &mut self.leaders);
        }
        self.work += beam.work;
        guess
    }

    /// Explores around the leader for as long as that improves it, or around `start`, in bins, while there is none.
    pub(super) fn climb(&mut self, start: &[Window]) {
        let mut radii = RADII.iter();
        while let Some(&radius) = radii.next()
            && !self.control.should_stop()
        {
            let before =
                self.leaders.shapes().first().map(|(sums, rule)| (*sums, self.table.in_bins(&rule.windows)));
            self.explore(before.as_ref().map_or(start, |(_, rule)| rule), radius);
            if self.leaders.shapes().first().map(|(sums, _)| *sums) != before.map(|(sums, _)| sums) {
                radii = RADII.iter();
            }
        }
    }

    /// Searches the rules that add one limit to a rule in bins, or exchange one if it is full or limits have a cost.
    fn explore(&mut self, rule: &[Window], radius: u32) {
        let rules = RuleSpace(self.table);
        let near: Vec<Window> = rule.iter().map(|window| self.around(window, radius)).collect();
        let without = |index| [&near[..index], &near[index + 1..]].concat();
        let has_room = rule.len() < self.max_columns;
        let mut kept = Vec::from_iter(has_room.then(|| near.clone()));
        if !has_room || self.table.has_cost {
            kept.extend((0..rule.len()).map(without));
        }
        let passes = STEP_PASSES * (kept.len() * self.table.columns.len()) as u64;
        let roots = kept.into_iter().map(|chosen| rules.extending(chosen, 1, i128::MAX));
        self.search(roots, passes * self.table.column_work(), self.control);
    }

    fn around(&self, window: &Window, radius: u32) -> Window {
        let mut window = window.loosest();
        if let Allowed::Ends(ends) = &mut window.allowed {
            let last_bin = self.table.columns[window.column].bin_count() - 1;
            *ends = ends.map(|end| Reach {
                least: end.least.saturating_sub(radius),
                most: (end.most + radius).min(last_bin),
            });
        }
        window
    }

    /// Places one limit of a guess after another exactly, beside the others, until there is a leader. It goes on even
    /// though time is up: whole bins may be too coarse for any guess to meet a constraint.
    pub(super) fn salvage(&mut self, guess: &Guess<A>) {
        let settled: Vec<Window> = self.table.in_cells(&guess.windows).iter().map(Window::loosest).collect();
        for index in 0..settled.len() {
            if !self.leaders.shapes().is_empty() {
                return;
            }
            let column = &self.table.columns[settled[index].column];
            let mut windows = settled.clone();
            windows[index].allowed = column.in_cells(&column.all_limits());
            let root = Node { bound: i128::MAX, promise: 0, region: Region::Placing(windows), items: None };
            let work = SALVAGE_PASSES * (self.table.amounts.len() as u64 + self.table.column_work());
            self.search([root], work, &self.control.unstoppable());
        }
    }

    fn search(
        &mut self,
        roots: impl IntoIterator<Item = Node<RuleSpace<'a, A>>>,
        work: u64,
        control: &Control,
    ) {
        // The bound of a few rules is none for the rest, and they are not what the parts of a search divide.
        let mut control = control.reporting_to(&|_, _| {});
        control.part = None;
        let leaders = self.leaders.branch();
        let (found, spent) =
            driver::search_scored(&RuleSpace(self.table), roots, leaders, &control, work, None);
        self.work += spent;
        self.leaders.absorb(found.shapes);
    }
}
