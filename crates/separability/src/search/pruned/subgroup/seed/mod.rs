//! Good rules, found without proof. They raise the bar, and are the answer if time runs out.
//!
//! A [`beam`] search guesses at several prices, and each guess may [`climb`] to the best rule near it. When the guesses
//! run out, new ones come from replacing some of a leader's limits at random.
//!
//! Seeding starts with a share of what the proof is likely to take, and goes on between its rounds with a share of what
//! it has taken. Work is counted and not timed, and chance is seeded, so every run that is not stopped is the same.

mod beam;
mod climb;

use super::amount::{Amount, IntSums};
use super::table::EntryTable;
use super::window::{PlacedRule, Window};
use crate::parallel;
use crate::score::{Bar, Extent, Leaders, Sums, fraction};
use crate::search::control::Control;
use crate::search::pruned::driver::{Heuristic, Incumbent, ProofState};
use crate::search::threshold::threshold;
use beam::{Beam, Guess};
use climb::Climber;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Multiples of the price at which the whole table weighs nothing.
const PRICES: [f64; 6] = [1.0, 3.0, 9.0, 0.3, 27.0, 81.0];
const WIDEST_BEAM: u64 = 8;
/// The first guess has at most this many limits, since it cannot be stopped.
const LONGEST_FIRST_GUESS: usize = 8;
/// The head start is this many passes over a column for each set of columns. Even an easy proof takes ten times more.
const PASSES_A_SET: f64 = 0.3;
/// About a second's work.
const LONGEST_HEAD_START: f64 = 1e9;
/// A proof that ends within this work gets no more help.
const QUICK_PROOF: u64 = threshold(30_000_000, 10_000);
/// Seeding does one unit of work for this many of the proof: while it may well succeed, and afterwards.
const PROOF_SHARES: [u64; 2] = [3, 32];
/// It may well succeed until it has done this much, and twice as much as when it last did.
const PATIENCE: u64 = 300_000_000;
/// Climbs that run side by side, at most.
const MOST_CLIMBS: u64 = 32;
/// A random guess replaces up to this many limits.
const MOST_REPLACED: usize = 3;

pub(super) struct Seeder<'a, A> {
    table: &'a EntryTable<A>,
    max_columns: usize,
    /// As in a [`Beam`].
    toll: f64,
    control: &'a Control<'a>,
    /// The bar that the search began with.
    first_bar: Bar,
    /// The beams' guesses, the most promising first.
    starts: Vec<Guess<A>>,
    climbs: u64,
    head_start: u64,
    work: u64,
    work_at_success: u64,
}

impl<'a, A: Amount> Seeder<'a, A> {
    pub(super) fn new(
        table: &'a EntryTable<A>,
        max_columns: usize,
        bar: &Bar,
        control: &'a Control<'a>,
    ) -> Self {
        Self {
            table,
            max_columns,
            toll: rough_toll(table, bar),
            control,
            first_bar: bar.clone(),
            starts: Vec::new(),
            climbs: 0,
            head_start: head_start(table, max_columns, bar, control),
            work: 0,
            work_at_success: 0,
        }
    }

    /// Seeds before the proof. `bound` is a level that no rule exceeds, for reports.
    pub(super) fn begin(&mut self, leaders: &mut Leaders<PlacedRule>, bound: i128) {
        // One narrow beam takes about as long as laying out the table did, so it runs even if time is up.
        let mut beam = Beam::new(self.table, self.table.totals.even_price(), self.toll);
        let first = beam.search(self.max_columns.min(LONGEST_FIRST_GUESS), 1, || false).into_iter().next();
        let mut climber = self.climber(leaders.branch());
        let purest = first.clone().map(|guess| climber.purify(guess));
        leaders.absorb(climber.leaders.into_shapes());
        self.control.report(leaders.best_level(), bound);

        if !self.is_done(leaders) {
            self.guess_widely(leaders);
        }
        while (self.climbs == 0 || self.work < self.head_start) && !self.is_done(leaders) {
            self.climb_until(self.head_start, leaders);
            self.control.report(leaders.best_level(), bound);
        }
        if leaders.shapes().is_empty() && self.control.should_stop() {
            let mut climber = self.climber(leaders.branch());
            purest.iter().chain(&first).for_each(|guess| climber.salvage(guess));
            leaders.absorb(climber.leaders.into_shapes());
        }
    }

    /// Seeds between two rounds of a proof that has done this much work.
    pub(super) fn assist(&mut self, leaders: &mut Leaders<PlacedRule>, proof_work: u64) {
        let [eager, idle] = PROOF_SHARES.map(|share| proof_work.saturating_sub(QUICK_PROOF) / share);
        let allowance = self.head_start + eager.min(idle + PATIENCE + 2 * self.work_at_success);
        // Waiting until two climbs are due lets them run side by side.
        if allowance > self.work + 2 * self.climb_work() && !self.is_done(leaders) {
            self.climb_until(allowance, leaders);
        }
    }

    fn is_done(&self, leaders: &Leaders<PlacedRule>) -> bool {
        (self.control.stop_at_first && !leaders.shapes().is_empty()) || self.control.should_stop()
    }

    fn climber(&self, leaders: Leaders<PlacedRule>) -> Climber<'a, A> {
        let Self { table, max_columns, toll, control, .. } = *self;
        Climber { table, max_columns, toll, control, leaders, work: 0 }
    }

    /// The mean work of a climb, or more.
    fn climb_work(&self) -> u64 {
        self.work / self.climbs.max(1) + 1
    }

    /// Runs a beam at the bar's own price, and at as many others as half of the head start affords.
    fn guess_widely(&mut self, leaders: &mut Leaders<PlacedRule>) {
        let Self { table, max_columns, control, .. } = *self;
        let everything = Extent { least: IntSums::<A>::default().sums(), most: table.totals.sums() };
        let own_price = leaders.bar().demand(everything).map(|demand| demand.price());
        let prices = own_price.into_iter().chain(PRICES.map(|factor| factor * table.totals.even_price()));
        let narrowest = (max_columns * (table.columns.len() + 2 * max_columns)) as u64 * table.column_work();
        let affordable = (self.head_start / 2 / narrowest).max(1);
        let mut beams: Vec<_> =
            prices.take(affordable as usize).map(|price| Beam::new(table, price, self.toll)).collect();
        let width = (affordable / beams.len() as u64).min(WIDEST_BEAM) as usize;

        let search = |beam: &mut Beam<A>| beam.search(max_columns, width, || control.should_stop());
        let guesses = parallel::map(&mut beams, search);
        guesses.iter().flatten().for_each(|guess| guess.offer(table, leaders));
        self.work += beams.iter().map(|beam| beam.work).sum::<u64>();
        self.starts = (0..width)
            .flat_map(|place| guesses.iter().filter_map(move |own| own.get(place)))
            .cloned()
            .collect();
    }

    /// Runs one batch of climbs, which is likely to bring the work up to `allowance` at most.
    fn climb_until(&mut self, allowance: u64, leaders: &mut Leaders<PlacedRule>) {
        let affordable = allowance.saturating_sub(self.work) / self.climb_work();
        let count = affordable.clamp(1, (self.climbs + 1).min(MOST_CLIMBS));
        let numbers = self.climbs..self.climbs + count;
        let climbers = parallel::map(numbers, |number| self.climb(number, leaders));
        self.climbs += count;
        let bar = leaders.bar().clone();
        for climber in climbers {
            self.work += climber.work + self.table.column_work();
            leaders.absorb(climber.leaders.into_shapes());
        }
        if !leaders.bar().is(&bar) {
            self.work_at_success = self.work;
        }
    }

    /// The first climb starts from a leader, the next ones from the beams' guesses, and the rest from random ones.
    fn climb(&self, number: u64, leaders: &Leaders<PlacedRule>) -> Climber<'a, A> {
        let mut chance = ChaCha8Rng::seed_from_u64(number);
        let shapes = leaders.shapes();
        let leader = shapes.get(chance.random_range(0..shapes.len().max(1) as u32) as usize);
        let leader = leader.map_or_else(Vec::new, |(_, rule)| self.table.in_bins(&rule.windows));
        // A single rule has to rise through worse ones than the leader. A whole curve is too costly to trace afresh.
        let is_fresh = number > 0 && shapes.len() == 1;
        let mut climber =
            self.climber(if is_fresh { Leaders::new(self.first_bar.clone()) } else { leaders.branch() });
        if self.control.should_stop() {
            return climber;
        }
        let start = match (number as usize).checked_sub(1).map(|index| self.starts.get(index)) {
            None => leader,
            Some(Some(guess)) => climber.purify(guess.clone()).windows,
            Some(None) => {
                let guess = self.vary(leader, &mut chance, &mut climber.work);
                climber.purify(guess).windows
            }
        };
        climber.climb(&start);
        climber
    }

    /// A guess in which some limits of a rule in bins have given way to limits on other columns.
    fn vary(&self, mut rule: Vec<Window>, chance: &mut ChaCha8Rng, work: &mut u64) -> Guess<A> {
        rule.shuffle(chance);
        let replaced = chance.random_range(1..=MOST_REPLACED as u32) as usize;
        let barred: Vec<usize> =
            rule.drain(rule.len().saturating_sub(replaced)..).map(|window| window.column).collect();
        let factor = PRICES[chance.random_range(0..4_u32) as usize];
        let mut beam = Beam::new(self.table, factor * self.table.totals.even_price(), self.toll);
        let guess = beam.complete(&rule, self.max_columns.min(rule.len() + MOST_REPLACED), &barred, chance);
        *work += beam.work;
        guess
    }
}

impl<A: Amount> Heuristic<PlacedRule> for Seeder<'_, A> {
    fn improve(&mut self, incumbent: &mut Incumbent<PlacedRule>, proof: ProofState) {
        if let Incumbent::Scored(leaders) = incumbent {
            self.assist(leaders, proof.work);
        }
    }
}

/// The R that is worth the cost of a condition, by the slope of the score around a middling rule: one with half to
/// three quarters of the R, and an eighth of the B.
fn rough_toll<A: Amount>(table: &EntryTable<A>, bar: &Bar) -> f64 {
    let Sums { class, others } = table.totals.sums();
    let [low, high] = [class / 2, class - class / 4];
    let level = |class| bar.scorer().ceiling(Sums { class, others: others / 8 }) as f64;
    let cost = fraction::to_f64(&(&table.restrictions.condition_cost / bar.scorer().value_of_level(1)));
    (cost * (high - low) as f64 / (level(high) - level(low)).max(1.0)).min(class as f64)
}

/// A search for a rule above a given value seeds this many times less: enough to meet an easy value at once.
const FLOOR_DISCOUNT: u64 = 8;

/// The work to spend before the proof.
fn head_start<A: Amount>(table: &EntryTable<A>, max_columns: usize, bar: &Bar, control: &Control) -> u64 {
    let columns = table.columns.len();
    let sets =
        (0..max_columns).fold(1.0, |sets, chosen| sets * (columns - chosen) as f64 / (chosen + 1) as f64);
    let work = (sets * PASSES_A_SET * table.column_work() as f64).min(LONGEST_HEAD_START) as u64;
    // Every part of a divided search repeats the seeding, and a search above a floor mostly has nothing to find.
    let repeats = control.part.map_or(1, |part| part.count as u64);
    work / repeats / if control.stop_at_first || bar.level() > 0 { FLOOR_DISCOUNT } else { 1 }
}
