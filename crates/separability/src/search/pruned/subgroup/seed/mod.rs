//! Good rules before the proof begins. They raise the bar, and are the answer if time runs out.
//!
//! A [`beam`] search guesses at several prices. Then the exact search explores around the best guesses: one limit is
//! exchanged for any other, while the rest may move a little, and then further. The effort is a share of what the proof
//! is likely to take. It is counted and not timed, so the result is the same on every run that is not stopped.

mod beam;

use super::super::driver::{self, Node};
use super::amount::{Amount, Tally};
use super::space::{Region, Rules};
use super::table::Table;
use super::window::{Play, Reach, Rule, Window};
use crate::score::{Extent, Leaders};
use crate::search::control::Control;
use beam::{Beam, Guess};
use rayon::prelude::*;

/// Multiples of the price at which the whole table weighs nothing.
const PRICES: [f64; 6] = [0.3, 1.0, 3.0, 9.0, 27.0, 81.0];
/// How often a guess has its price doubled, at most, on the way to a pure rule.
const DOUBLINGS: usize = 12;
const WIDEST_BEAM: u64 = 16;
/// Seeding may take this many passes over a column for each set of columns. The proof takes several times more.
const PASSES_A_SET: f64 = 4.0;
/// A few seconds' work. Beyond that the exact search is the better use of time.
const MOST_WORK: f64 = 4e9;
/// One exploration may take this share of the work.
const EXPLORATIONS: u64 = 12;
/// How many bins the ends of the limits that stay may move. The last frees them, and their levels, altogether.
const RADII: [u32; 3] = [0, 3, u32::MAX];
/// The passes over the table that a stopped search may spend on each limit of a guess, to have any rule at all.
const LAST_RESORT_PASSES: u64 = 64;

/// Offers good rules to the leaders. `bound` is a level that no rule exceeds.
pub(super) fn offer_good_rules<A: Amount>(
    table: &Table<A>,
    max_columns: usize,
    bound: i128,
    leaders: &mut Leaders<Rule>,
    control: &Control,
) {
    let work = allowance(table, max_columns, control);
    let mut seeder = Seeder {
        table,
        max_columns,
        bound,
        leaders,
        control,
        work_left: work,
        step_work: work / EXPLORATIONS,
    };
    let mut starts = seeder.guess_greedily();
    if !seeder.is_done() {
        starts = seeder.guess_widely();
        seeder.improve_leader();
    }
    for start in &starts {
        if !seeder.is_done() && seeder.explore(&start.windows, RADII[1]) {
            seeder.improve_leader();
        }
    }
    if control.should_stop() {
        starts.iter().for_each(|start| seeder.salvage(start));
    }
}

/// The work to spend on seeding.
fn allowance<A: Amount>(table: &Table<A>, max_columns: usize, control: &Control) -> u64 {
    let columns = table.columns.len();
    let sets =
        (0..max_columns).fold(1.0, |sets, chosen| sets * (columns - chosen) as f64 / (chosen + 1) as f64);
    // With nearly all columns in a rule, the work lies in the windows and not in the choice.
    let windows = (0..max_columns.min(16)).fold(1.0, |count, _| count * 4.0);
    let work = (sets.max(windows) * PASSES_A_SET * table.column_work() as f64).min(MOST_WORK) as u64;
    // Every part of a divided search repeats the seeding, and a search for any rule mostly has none to find.
    work / control.part.map_or(1, |part| part.count as u64) / if control.first_will_do { 8 } else { 1 }
}

struct Seeder<'a, A> {
    table: &'a Table<A>,
    max_columns: usize,
    bound: i128,
    leaders: &'a mut Leaders<Rule>,
    control: &'a Control<'a>,
    work_left: u64,
    /// The work of one exploration.
    step_work: u64,
}

impl<A: Amount> Seeder<'_, A> {
    fn is_done(&self) -> bool {
        let will_do = self.control.first_will_do && !self.leaders.shapes().is_empty();
        will_do || self.work_left == 0 || self.control.should_stop()
    }

    /// The price that the bar suggests.
    fn own_price(&self) -> f64 {
        let extent = Extent { least: Tally::<A>::default().sums(), most: self.table.totals.sums() };
        self.leaders.bar().demand(extent).map_or(1.0, |demand| demand.price())
    }

    fn offer(&mut self, guess: &Guess<A>) {
        self.leaders.offer(guess.sums.sums(), || self.table.in_cells(&guess.windows));
    }

    /// One narrow beam, whose guess is then made purer step by step. It takes no longer than laying out the table did,
    /// and is done even if time is up.
    fn guess_greedily(&mut self) -> Vec<Guess<A>> {
        let price = self.table.totals.even_price();
        let guesses = Beam::new(self.table, price).search(self.max_columns.min(8), 1, || false);
        guesses.iter().for_each(|guess| self.offer(guess));
        let Some(first) = guesses.into_iter().next() else { return Vec::new() };
        let purest = self.purify(first.clone(), price);
        vec![purest, first]
    }

    /// Offers the guess as it becomes under ever higher prices, and returns the last.
    fn purify(&mut self, mut guess: Guess<A>, mut price: f64) -> Guess<A> {
        for _ in 0..DOUBLINGS {
            if guess.sums.others.is_zero() {
                break;
            }
            price *= 2.0;
            guess = Beam::new(self.table, price).refit(guess);
            self.offer(&guess);
        }
        guess
    }

    /// A beam at each price, within half of the work. Returns their guesses: the best of each, then the second best.
    fn guess_widely(&mut self) -> Vec<Guess<A>> {
        let Self { table, max_columns, control, .. } = *self;
        let prices =
            [self.own_price()].into_iter().chain(PRICES.map(|factor| factor * table.totals.even_price()));
        let narrowest_work =
            (max_columns * (table.columns.len() + 2 * max_columns)) as u64 * table.column_work();
        let affordable = self.work_left / 2 / narrowest_work.max(1);
        let prices: Vec<f64> = prices.take(affordable.max(1) as usize).collect();
        let width = (affordable / prices.len() as u64).clamp(1, WIDEST_BEAM);
        self.work_left = self.work_left.saturating_sub(width * prices.len() as u64 * narrowest_work);

        let search = |&price: &f64| {
            Beam::new(table, price).search(max_columns, width as usize, || control.should_stop())
        };
        let beams: Vec<_> = prices.par_iter().map(search).collect();
        for (guesses, price) in beams.iter().zip(prices) {
            guesses.iter().for_each(|guess| self.offer(guess));
            if let Some(best) = guesses.first() {
                self.purify(best.clone(), price);
            }
        }
        (0..width as usize)
            .flat_map(|place| beams.iter().filter_map(move |beam| beam.get(place)))
            .cloned()
            .collect()
    }

    /// Explores ever further around the leader, and begins again whenever that changes. Of the steps of a curve, the
    /// purest is the one that guesses serve worst.
    fn improve_leader(&mut self) {
        let mut radii = RADII.iter();
        while let (Some(&radius), Some((sums, leader))) = (radii.next(), self.leaders.shapes().first())
            && !self.is_done()
        {
            let before = *sums;
            self.explore(&self.table.in_bins(leader), radius);
            if self.leaders.shapes()[0].0 != before {
                radii = RADII.iter();
            }
        }
    }

    /// Searches the rules that add one limit to a rule in bins, or exchange one if it is full. Says whether any led.
    fn explore(&mut self, rule: &[Window], radius: u32) -> bool {
        let rules = Rules(self.table);
        let near: Vec<Window> = rule.iter().map(|window| self.around(window, radius)).collect();
        let without = |index| [&near[..index], &near[index + 1..]].concat();
        let kept = match rule.len() < self.max_columns {
            true => vec![near.clone()],
            false => (0..rule.len()).map(without).collect(),
        };
        let roots = kept.into_iter().map(|chosen| rules.extending(chosen, 1, self.bound));
        self.search(&rules, roots.collect(), self.step_work.min(self.work_left), self.control)
    }

    fn around(&self, window: &Window, radius: u32) -> Window {
        let play = match (window.loosest().play, self.table.columns[window.column].full_play()) {
            (_, full) if radius == u32::MAX => full,
            (Play::Ends(ends), Play::Ends([full, _])) => Play::Ends(ends.map(|end| Reach {
                least: end.least.saturating_sub(radius),
                most: (end.most + radius).min(full.most),
            })),
            (levels, _) => levels,
        };
        Window { play, ..*window }
    }

    /// Without a rule so far, places each limit of a guess exactly beside the others, whatever the time.
    fn salvage(&mut self, guess: &Guess<A>) {
        let settled: Vec<Window> = self.table.in_cells(&guess.windows).iter().map(Window::loosest).collect();
        for index in 0..settled.len() {
            if !self.leaders.shapes().is_empty() {
                return;
            }
            let column = &self.table.columns[settled[index].column];
            let mut windows = settled.clone();
            windows[index].play = column.in_cells(&column.full_play());
            let root = Node { bound: self.bound, promise: 0, region: Region::Placing(windows), items: None };
            let work = LAST_RESORT_PASSES * (self.table.amounts.len() as u64 + 1000);
            self.search(&Rules(self.table), vec![root], work, &self.control.unstoppable());
        }
    }

    /// Runs the exact search on some rules, and says whether any of them led.
    fn search<'r>(
        &mut self,
        rules: &Rules<'r, A>,
        roots: Vec<Node<Rules<'r, A>>>,
        work: u64,
        control: &Control,
    ) -> bool {
        // The bound of a few rules is none for the rest, and they are not what the parts divide.
        let known = self.leaders.best_level();
        let report = |found: i128, _| self.control.report(found.max(known), self.bound);
        let mut control = control.reporting_to(&report);
        control.part = None;
        let (found, spent) =
            driver::search_scored_counting(rules, roots, self.leaders.branch(), &control, work);
        self.work_left = self.work_left.saturating_sub(spent.max(1));
        let has_led = !found.shapes.is_empty();
        self.leaders.absorb(found.shapes);
        has_led
    }
}
