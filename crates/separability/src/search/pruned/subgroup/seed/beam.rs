//! Good guesses: a beam search for the greatest net weight `R − price·B`, on whole bins.
//!
//! At a fixed price the best limit on one column takes one scan. Low prices give wide rules and high prices pure
//! ones, so a few prices cover every score.

use super::super::amount::{Amount, Tally};
use super::super::table::{EntrySet, Table, Zone};
use super::super::window::{Fate, Play, Reach, Rule, Window};
use crate::score::Leaders;
use rand::{Rng, RngExt};

/// Passes in which each limit of a guess is fitted to the others. A third seldom changes anything.
const REFITS: usize = 2;
/// A random limit is one of this many best.
const CHOICES: usize = 4;

/// A rule, as windows in bins whose loosest limits hold these sums.
#[derive(Clone)]
pub(super) struct Guess<A> {
    pub(super) windows: Vec<Window>,
    pub(super) sums: Tally<A>,
    /// The price at which it was found.
    pub(super) price: f64,
}

impl<A: Amount> Guess<A> {
    pub(super) fn offer(&self, table: &Table<A>, leaders: &mut Leaders<Rule>) {
        leaders.offer(self.sums.sums(), || table.in_cells(&self.windows));
    }
}

pub(super) struct Beam<'a, A> {
    table: &'a Table<A>,
    pub(super) price: f64,
    pub(super) work: u64,
    set: EntrySet,
    before: Vec<Tally<A>>,
}

impl<'a, A: Amount> Beam<'a, A> {
    pub(super) fn new(table: &'a Table<A>, price: f64) -> Self {
        Self { table, price, work: 0, set: EntrySet::default(), before: Vec::new() }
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

    /// Guesses with equal sums are nearly always one rule that was reached twice.
    fn keep_heaviest(&self, guesses: &mut Vec<Guess<A>>, count: usize) {
        guesses.sort_by(|left, right| right.sums.net(self.price).total_cmp(&left.sums.net(self.price)));
        guesses.dedup_by_key(|guess| guess.sums);
        guesses.truncate(count);
    }

    /// The best few guesses with one more limit that are heavier than this one.
    fn extensions(&mut self, guess: &Guess<A>, barred: &[usize], count: usize) -> Vec<Guess<A>> {
        self.work += self.table.select(&guess.windows, Zone::Outer, &mut self.set);
        let is_unused = |column: &usize| {
            !barred.contains(column) && guess.windows.iter().all(|window| window.column != *column)
        };
        let unused = (0..self.table.columns.len()).filter(is_unused);
        let mut limits: Vec<_> = unused.filter_map(|column| self.best_limit(column)).collect();
        limits.retain(|limit| limit.sums.net(self.price) > guess.sums.net(self.price));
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
        let (play, sums) = if column.is_ordered { self.best_interval() } else { self.best_subset() };
        (sums.class > A::zero()).then(|| Guess {
            windows: vec![Window { column: index, play }],
            sums,
            price: self.price,
        })
    }

    fn best_interval(&self) -> (Play, Tally<A>) {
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
        let [from, to] = best.1;
        let cuts = [from, self.before.len() - 1 - to].map(|bins| Reach::exactly(bins as u32));
        (Play::Ends(cuts), self.before[to] - self.before[from])
    }

    fn best_subset(&self) -> (Play, Tally<A>) {
        let levels = self.before.windows(2).map(|marks| marks[1] - marks[0]);
        let is_kept = |level: &Tally<A>| level.net(self.price) >= 0.0;
        let fates = levels.clone().map(|level| if is_kept(&level) { Fate::Kept } else { Fate::Dropped });
        (Play::Levels(fates.collect()), levels.filter(is_kept).sum())
    }
}
