//! Good guesses: a beam search for the greatest net weight `R − price·B`, on whole bins.
//!
//! At a fixed price the best limit on one column takes one scan. Low prices give wide rules and high prices pure
//! ones, so a few prices cover every score.

use super::super::amount::{Amount, IntSums};
use super::super::table::{EntrySet, EntryTable, Zone};
use super::super::window::{Allowed, LevelState, PlacedRule, Reach, Window};
use crate::score::Leaders;
use crate::sorting;
use rand::{Rng, RngExt};

/// Passes in which each limit of a guess is fitted to the others. A third seldom changes anything.
const REFITS: usize = 2;
/// A random limit is one of this many best.
const CHOICES: usize = 4;

/// A rule, as windows in bins whose loosest limits hold these sums.
#[derive(Clone)]
pub(super) struct Guess<A> {
    pub(super) windows: Vec<Window>,
    pub(super) sums: IntSums<A>,
    /// The price at which it was found.
    pub(super) price: f64,
}

impl<A: Amount> Guess<A> {
    pub(super) fn offer(&self, table: &EntryTable<A>, leaders: &mut Leaders<PlacedRule>) {
        let rows = || {
            let mut set = EntrySet::default();
            table.select(&self.windows, Zone::Outer, &mut set);
            table.rows(&set)
        };
        if let Some(paid_conditions) = table.conditions_of_loosest(&self.windows)
            && (table.row_counts.is_none() || !table.is_too_few(rows()))
        {
            leaders.offer(self.sums.sums(), || PlacedRule {
                windows: table.in_cells(&self.windows),
                paid_conditions,
            });
        }
    }
}

pub(super) struct Beam<'a, A> {
    table: &'a EntryTable<A>,
    pub(super) price: f64,
    /// About the net weight that a condition must add to pay for itself.
    toll: f64,
    pub(super) work: u64,
    set: EntrySet,
    before: Vec<IntSums<A>>,
}

impl<'a, A: Amount> Beam<'a, A> {
    pub(super) fn new(table: &'a EntryTable<A>, price: f64, toll: f64) -> Self {
        Self { table, price, toll, work: 0, set: EntrySet::default(), before: Vec::new() }
    }

    /// The `width` heaviest guesses of each length up to `max_columns`, the heaviest of all first.
    pub(super) fn search(
        &mut self,
        max_columns: usize,
        width: usize,
        should_stop: impl Fn() -> bool,
    ) -> Vec<Guess<A>> {
        let mut found = Vec::new();
        let mut beam = vec![Guess { windows: Vec::new(), sums: self.table.totals, price: self.price }];
        for _ in 0..max_columns {
            let mut longer = Vec::new();
            for guess in beam.iter().take_while(|_| !should_stop()) {
                longer.extend(self.extensions(guess, &[], width));
            }
            self.keep_heaviest(&mut longer, width);
            beam = longer.into_iter().map(|guess| self.refit(guess)).collect();
            self.keep_heaviest(&mut beam, width);
            found.extend_from_slice(&beam);
        }
        self.keep_heaviest(&mut found, usize::MAX);
        found
    }

    /// Adds good limits at random to the loosest rule of some windows, on columns that are not barred.
    pub(super) fn complete(
        &mut self,
        windows: &[Window],
        length: usize,
        barred: &[usize],
        chance: &mut impl Rng,
    ) -> Guess<A> {
        self.work += self.table.select(windows, Zone::Outer, &mut self.set);
        let mut guess =
            Guess { windows: windows.to_vec(), sums: self.table.sum(&self.set), price: self.price };
        while guess.windows.len() < length {
            let mut choices = self.extensions(&guess, barred, CHOICES);
            if choices.is_empty() {
                break;
            }
            guess = choices.swap_remove(chance.random_range(0..choices.len() as u32) as usize);
        }
        self.refit(guess)
    }

    fn weight(&self, guess: &Guess<A>) -> f64 {
        guess.sums.net(self.price) - self.toll * f64::from(self.table.fewest_conditions(&guess.windows))
    }

    /// Guesses with equal sums are nearly always one rule that was reached twice.
    fn keep_heaviest(&self, guesses: &mut Vec<Guess<A>>, count: usize) {
        sorting::sort_by(guesses, |left, right| self.weight(right).total_cmp(&self.weight(left)));
        guesses.dedup_by_key(|guess| guess.sums);
        guesses.truncate(count);
    }

    /// The best few guesses with one more limit that are heavier than this one.
    fn extensions(&mut self, guess: &Guess<A>, barred: &[usize], count: usize) -> Vec<Guess<A>> {
        self.work += self.table.select(&guess.windows, Zone::Outer, &mut self.set);
        let table = self.table;
        let is_unused = |column: &usize| !barred.contains(column) && !table.is_taken(*column, &guess.windows);
        let unused = (0..table.columns.len()).filter(is_unused);
        let mut limits: Vec<_> = unused.filter_map(|column| self.best_limit(column)).collect();
        limits.retain(|limit| self.weight(limit) > guess.sums.net(self.price));
        self.keep_heaviest(&mut limits, count);
        limits.iter_mut().for_each(|limit| limit.windows.extend_from_slice(&guess.windows));
        limits
    }

    /// Replaces each limit in turn by the best one beside the others.
    pub(super) fn refit(&mut self, mut guess: Guess<A>) -> Guess<A> {
        for _ in 0..REFITS * guess.windows.len() {
            guess.windows.rotate_left(1);
            self.work += self.table.select(&guess.windows[1..], Zone::Outer, &mut self.set);
            if let Some(mut limit) = self.best_limit(guess.windows[0].column) {
                guess.windows[0] = limit.windows.remove(0);
                guess.sums = limit.sums;
            }
        }
        guess
    }

    /// The heaviest limit on one column, with what it leaves of the set; `None` if that would have no R.
    fn best_limit(&mut self, index: usize) -> Option<Guess<A>> {
        let column = &self.table.columns[index];
        self.work += self.table.sum_before_marks(column, &self.set, None, &mut self.before);
        self.work += 5 * self.before.len() as u64;
        let (allowed, mut sums) = match (column.is_ordered, column.most_named) {
            (true, None) => self.best_interval(),
            (true, Some(most)) => self.best_short_interval(most),
            (false, None) => self.best_subset(),
            (false, Some(most)) => self.best_short_subset(most),
        };
        if column.passes_missing() {
            sums += self.table.sum(&self.set) - self.before[self.before.len() - 1];
        }
        (sums.class > A::zero()).then(|| Guess {
            windows: vec![Window::new(index, allowed)],
            sums,
            price: self.price,
        })
    }

    fn best_interval(&self) -> (Allowed, IntSums<A>) {
        let net_before = |mark: usize| self.before[mark].net(self.price);
        let mut lightest = 0;
        let mut best = (f64::NEG_INFINITY, [0, 1]);
        for mark in 1..self.before.len() {
            let net = net_before(mark) - net_before(lightest);
            if net >= best.0 && self.before[mark].class > self.before[lightest].class {
                best = (net, [lightest, mark]);
            }
            if net < 0.0 {
                lightest = mark;
            }
        }
        self.interval(best.1)
    }

    /// The same with at most `most` ends, the second of which pays a toll.
    fn best_short_interval(&self, most: u32) -> (Allowed, IntSums<A>) {
        let last = self.before.len() - 1;
        let net = |&[from, to]: &[usize; 2]| (self.before[to] - self.before[from]).net(self.price);
        let one_sided = (1..=last).flat_map(|mark| [[0, mark], [mark - 1, last]]);
        let best = self
            .interval(one_sided.max_by(|left, right| net(left).total_cmp(&net(right))).unwrap_or([0, last]));
        let two_sided = (most > 1).then(|| self.best_interval());
        two_sided
            .filter(|(_, sums)| sums.net(self.price) - self.toll > best.1.net(self.price))
            .unwrap_or(best)
    }

    fn interval(&self, [from, to]: [usize; 2]) -> (Allowed, IntSums<A>) {
        let cuts = [from, self.before.len() - 1 - to].map(|bins| Reach::exactly(bins as u32));
        (Allowed::Ends(cuts), self.before[to] - self.before[from])
    }

    fn best_subset(&self) -> (Allowed, IntSums<A>) {
        let levels = self.before.windows(2).map(|marks| marks[1] - marks[0]);
        let is_kept = |level: &IntSums<A>| level.net(self.price) >= 0.0;
        let states =
            levels.clone().map(|level| if is_kept(&level) { LevelState::Kept } else { LevelState::Dropped });
        (Allowed::Levels(states.collect()), levels.filter(is_kept).sum())
    }

    /// The same with at most `most` levels named, each after the first paying a toll.
    fn best_short_subset(&self, most: u32) -> (Allowed, IntSums<A>) {
        let level = |index: usize| self.before[index + 1] - self.before[index];
        let written = |[named, unnamed]: [LevelState; 2]| {
            let gain = |index: usize| {
                level(index).net(self.price) * if named == LevelState::Kept { 1.0 } else { -1.0 }
            };
            let mut order = Vec::from_iter(0..self.before.len() - 1);
            sorting::sort_by(&mut order, |&left, &right| gain(right).total_cmp(&gain(left)));
            let further =
                order[1..most as usize].iter().take_while(|&&index| gain(index) > self.toll).count();
            let mut states = vec![unnamed; order.len()];
            order[..=further].iter().for_each(|&index| states[index] = named);
            let sums: IntSums<A> =
                (0..states.len()).filter(|&index| states[index] == LevelState::Kept).map(level).sum();
            (sums.net(self.price) - self.toll * further as f64, (Allowed::Levels(states.into()), sums))
        };
        let [listed, excepted] =
            [[LevelState::Kept, LevelState::Dropped], [LevelState::Dropped, LevelState::Kept]].map(written);
        if listed.0 >= excepted.0 { listed.1 } else { excepted.1 }
    }
}
