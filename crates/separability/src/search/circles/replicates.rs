//! Which of the clusters' values each replicate reaches.
//!
//! Zones and their baselines are the same in every replicate, so the count that could matter is worked out once for
//! all. It is that of the lowest *target* which some replicate has yet to reach. A logarithm is taken only for a lane
//! that passes it. What a replicate reaches does not depend on the order of this work, nor so on the threads.

use super::Cylinders;
use super::lanes::{Batch, Count, Entrant, ROW_BYTES, RunCounts, mirrored};
use super::neighbours::Neighbours;
use super::thresholds::Thresholds;
use crate::parallel;
use crate::score::Sums;
use crate::search::control::Control;
use crate::search::pruned::vector::level;
use crate::search::reach::{CaseDraws, Reach};
use crate::search::space_time::{CellSums, Statistic, Tail};
use crate::search::threshold::threshold;
use fearless_simd::Level;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The batches that share one sorting of the neighbours take at most this many bytes, unless one alone needs more.
const MOST_BATCH_BYTES: usize = threshold(200 << 20, 20_000);

/// Centres that lie close together meet the locations in much the same order. So a clump of them takes turns, a
/// stretch of neighbours at a time, and finds most rows in the cache: a stretch's rows are 128 kB.
const CLUMP: usize = threshold(32, 3);
const STRETCH: usize = threshold(512, 4);

/// Small zones overlap least, so a first pass over those lifts most replicates past the low targets cheaply. It takes
/// this many neighbours of the centres of about this many clumps.
const FIRST_PASS_DEPTH: usize = threshold(24, 2);
const FIRST_PASS_CLUMPS: usize = 32;

impl Cylinders {
    /// Every replicate has the baselines of `cells`. The statistic counts whole cases, fewer than 2³². The targets
    /// ascend, and are above 0.
    pub(crate) fn reaches(
        &self,
        cells: &CellSums,
        statistic: &Statistic,
        draws: &CaseDraws,
        targets: &[f64],
        control: &Control,
    ) -> Vec<Reach> {
        if statistic.totals.class <= threshold(u16::MAX, 40).into() {
            self.reaches_in::<u16>(cells, statistic, draws, targets, control)
        } else {
            self.reaches_in::<u32>(cells, statistic, draws, targets, control)
        }
    }

    fn reaches_in<C: Count>(
        &self,
        cells: &CellSums,
        statistic: &Statistic,
        draws: &CaseDraws,
        targets: &[f64],
        control: &Control,
    ) -> Vec<Reach> {
        let (locations, steps) = (self.map.len(), self.runs.covered());
        let at_once = C::LANES * (MOST_BATCH_BYTES / (ROW_BYTES * locations * steps.len())).max(1);
        let thresholds: Vec<_> = (0..2 * self.ovals.len() * targets.len()).map(|_| OnceLock::new()).collect();
        let mut reaches = Vec::new();
        for numbers in cut(draws.numbers.clone(), at_once).take_while(|_| !control.should_stop()) {
            let batch = |numbers: Range<usize>| {
                let draw = |lane, cases: &mut [u32]| {
                    if !control.should_stop() {
                        (draws.add_cases)(numbers.start + lane, cases);
                    }
                };
                Batch::<C>::new(locations, steps.clone(), numbers.len(), &draw)
            };
            let round = Round {
                cylinders: self,
                cells,
                statistic,
                draws,
                targets,
                thresholds: &thresholds,
                batches: parallel::map(cut(numbers.clone(), C::LANES), batch),
                reached: numbers.map(|_| AtomicUsize::new(0)).collect(),
                control,
                was_stopped: AtomicBool::new(false),
                level: level(),
            };
            reaches.extend(round.run());
        }
        reaches.resize(draws.numbers.len(), Reach::default());
        reaches
    }
}

fn cut(range: Range<usize>, len: usize) -> impl Iterator<Item = Range<usize>> {
    range.clone().step_by(len).map(move |start| start..range.end.min(start + len))
}

/// The replicates that are in memory together.
struct Round<'a, C> {
    cylinders: &'a Cylinders,
    cells: &'a CellSums,
    statistic: &'a Statistic,
    draws: &'a CaseDraws<'a>,
    targets: &'a [f64],
    /// For each target, oval and tail. Ovals of one penalty use the first one's.
    thresholds: &'a [OnceLock<Thresholds>],
    batches: Vec<Batch<C>>,
    /// For each replicate, how many targets it has reached.
    reached: Vec<AtomicUsize>,
    control: &'a Control<'a>,
    was_stopped: AtomicBool,
    level: Level,
}

/// The zones of one centre and oval, in one run and tail.
struct Zones<C> {
    entrants: Vec<Entrant<C>>,
    /// The baseline of the zone that ends with each entrant.
    baselines: Vec<i128>,
    /// One row, for the batch at hand.
    tallies: Vec<C>,
}

impl<C: Count> Round<'_, C> {
    fn run(self) -> Vec<Reach> {
        let clumps = self.cylinders.map.clumps(CLUMP);
        if self.targets.len() > 1 {
            let some = clumps.iter().step_by(clumps.len().div_ceil(FIRST_PASS_CLUMPS));
            parallel::map(some, |clump| self.sweep_clump(clump, 0, FIRST_PASS_DEPTH));
        }
        let finished = AtomicUsize::new(0);
        let worth = |finished: usize| finished * self.reached.len() / clumps.len();
        parallel::map(&clumps, |clump| {
            (0..self.cylinders.ovals.len()).for_each(|oval| self.sweep_clump(clump, oval, usize::MAX));
            if !self.was_stopped.load(Relaxed) {
                let before = finished.fetch_add(1, Relaxed);
                (self.draws.done)(worth(before + 1) - worth(before));
            }
        });
        let is_complete = !self.was_stopped.into_inner();
        let reach = |reached: AtomicUsize| {
            let reached = reached.into_inner() as u32;
            Reach { reached, missed: if is_complete { self.targets.len() as u32 - reached } else { 0 } }
        };
        self.reached.into_iter().map(reach).collect()
    }

    /// The lowest target that some replicate has yet to reach; `None` if there is none, or no time.
    fn open_target(&self) -> Option<usize> {
        let lowest = self.reached.iter().map(|reached| reached.load(Relaxed)).min()?;
        let is_open = lowest < self.targets.len();
        if is_open && self.control.should_stop() {
            self.was_stopped.store(true, Relaxed);
            return None;
        }
        is_open.then_some(lowest)
    }

    /// Visits the zones of up to `depth` locations around each centre, in every run, tail and batch.
    fn sweep_clump(&self, centres: &[usize], oval: usize, depth: usize) {
        if self.open_target().is_none() {
            return;
        }
        let lists: Vec<_> = centres.iter().map(|&centre| self.cylinders.neighbours(centre, oval)).collect();
        let empty =
            |_| Zones { entrants: Vec::new(), baselines: Vec::new(), tallies: vec![C::MAX; C::LANES] };
        let mut clump: Vec<Zones<C>> = lists.iter().map(empty).collect();
        for run in self.cylinders.runs.iter() {
            for &tail in self.statistic.tails() {
                let Some(target) = self.open_target() else { return };
                let thresholds = self.thresholds(target, oval, tail);
                for (zones, neighbours) in clump.iter_mut().zip(&lists) {
                    self.prepare(zones, neighbours, depth, &run, tail, thresholds);
                }
                for (batch, reached) in self.batches.iter().zip(self.reached.chunks(C::LANES)) {
                    let penalty = self.cylinders.ovals[oval].penalty;
                    self.sweep_batch(&mut clump, batch.during(&run, tail), reached, tail, penalty);
                }
            }
        }
    }

    fn thresholds(&self, target: usize, oval: usize, tail: Tail) -> &Thresholds {
        let Cylinders { ovals, limits, .. } = self.cylinders;
        let penalty = ovals[oval].penalty;
        let first_alike = ovals.iter().take_while(|other| other.penalty != penalty).count();
        self.thresholds[2 * (target * ovals.len() + first_alike) + tail as usize].get_or_init(|| {
            Thresholds::new(self.statistic, tail, self.targets[target] / penalty, limits.most_baseline())
        })
    }

    fn prepare(
        &self,
        zones: &mut Zones<C>,
        neighbours: &Neighbours,
        depth: usize,
        run: &Range<usize>,
        tail: Tail,
        thresholds: &Thresholds,
    ) {
        let order = &neighbours.order[..depth.min(neighbours.order.len())];
        let during = self.cells.during(run);
        let mut baseline = 0;
        zones.baselines.clear();
        zones.baselines.extend(order.iter().map(|&location| {
            baseline += during(location as usize).others;
            baseline
        }));
        let entrant = |((&location, &ends_zone), &baseline): ((&u32, &bool), &i128)| {
            let count = thresholds.at(self.statistic.rough_expected(baseline));
            Entrant {
                location,
                threshold: if ends_zone { C::narrowed(mirrored::<C>(count, tail)) } else { C::MAX },
            }
        };
        zones.entrants.clear();
        zones.entrants.extend(order.iter().zip(&neighbours.ends_zone).zip(&zones.baselines).map(entrant));
    }

    fn sweep_batch(
        &self,
        clump: &mut [Zones<C>],
        counts: RunCounts<C>,
        reached: &[AtomicUsize],
        tail: Tail,
        penalty: f64,
    ) {
        let is_open = |reached: &AtomicUsize| reached.load(Relaxed) < self.targets.len();
        let mut watched =
            reached.iter().rev().fold(0, |bits, reached| bits << 1 | u128::from(is_open(reached)));
        clump.iter_mut().for_each(|zones| zones.tallies.fill(C::narrowed(mirrored::<C>(0, tail))));
        let longest = clump.iter().map(|zones| zones.entrants.len()).max().unwrap_or(0);
        for stretch in cut(0..longest, STRETCH) {
            for Zones { entrants, baselines, tallies } in clump.iter_mut() {
                let (mut next, end) = (stretch.start, stretch.end.min(entrants.len()));
                while next < end && watched != 0 {
                    let Some((index, mut lanes)) =
                        counts.advance(self.level, &entrants[next..end], tallies, watched)
                    else {
                        break;
                    };
                    next += index + 1;
                    while lanes != 0 {
                        let lane = lanes.trailing_zeros() as usize;
                        lanes &= lanes - 1;
                        let class = mirrored::<C>(tallies[lane].into(), tail).into();
                        self.credit(&reached[lane], Sums { class, others: baselines[next - 1] }, penalty);
                        watched &= !(u128::from(!is_open(&reached[lane])) << lane);
                    }
                }
            }
        }
    }

    /// Records the targets that a zone with these sums reaches.
    fn credit(&self, reached: &AtomicUsize, sums: Sums, penalty: f64) {
        let statistic = self.statistic;
        let next = self.targets.get(reached.load(Relaxed));
        if next.is_some_and(|&next| penalty * statistic.rough_ceiling(sums) >= next) {
            let value = penalty * statistic.log_ratio(sums);
            reached.fetch_max(self.targets.partition_point(|&target| target <= value), Relaxed);
        }
    }
}
