//! `weighted-bst` beside a `BTreeMap` and a sorted vector.
//!
//! The `BTreeMap` keeps no sums, so it shows what ordering the keys alone costs. The vector shows
//! where scanning stops being cheaper than a tree. One iteration is one pass over all the entries.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use weighted_bst::PrefixTree;

type Entry = (u32, i64);

/// The vector is quadratic, so it sits out the sizes above this.
const LARGEST_FOR_VECTOR: usize = 10_000;

trait Structure: Default {
    const NAME: &str;

    fn add(&mut self, entry: Entry);
    fn take(&mut self, key: u32) -> Option<i64>;
    fn entries(&self) -> Vec<Entry>;

    /// The greatest prefix that ends at `key` or later.
    fn peak_from(&self, key: u32) -> Option<i64>;

    fn filled(entries: &[Entry]) -> Self {
        let mut structure = Self::default();
        entries.iter().for_each(|&entry| structure.add(entry));
        structure
    }
}

impl Structure for PrefixTree<u32, i64> {
    const NAME: &str = "weighted-bst";

    fn add(&mut self, (key, weight): Entry) {
        self.insert(key, weight).expect("the weights are small");
    }

    fn take(&mut self, key: u32) -> Option<i64> {
        self.remove(&key)
    }

    fn entries(&self) -> Vec<Entry> {
        self.iter().map(|(&key, weight)| (key, weight)).collect()
    }

    fn peak_from(&self, key: u32) -> Option<i64> {
        self.max_prefix(key..).map(|prefix| prefix.sum)
    }
}

impl Structure for BTreeMap<u32, i64> {
    const NAME: &str = "BTreeMap";

    fn add(&mut self, (key, weight): Entry) {
        *self.entry(key).or_default() += weight;
    }

    fn take(&mut self, key: u32) -> Option<i64> {
        self.remove(&key)
    }

    fn entries(&self) -> Vec<Entry> {
        self.iter().map(|(&key, &weight)| (key, weight)).collect()
    }

    fn peak_from(&self, key: u32) -> Option<i64> {
        scan_for_peak(self.iter().map(|(&key, &weight)| (key, weight)), key)
    }
}

impl Structure for Vec<Entry> {
    const NAME: &str = "sorted-vec";

    fn add(&mut self, (key, weight): Entry) {
        match self.binary_search_by_key(&key, |entry| entry.0) {
            Ok(at) => self[at].1 += weight,
            Err(at) => self.insert(at, (key, weight)),
        }
    }

    fn take(&mut self, key: u32) -> Option<i64> {
        self.binary_search_by_key(&key, |entry| entry.0).ok().map(|at| self.remove(at).1)
    }

    fn entries(&self) -> Vec<Entry> {
        self.clone()
    }

    fn peak_from(&self, key: u32) -> Option<i64> {
        scan_for_peak(self.iter().copied(), key)
    }
}

fn scan_for_peak(entries: impl Iterator<Item = Entry>, from: u32) -> Option<i64> {
    let prefixes = entries.scan(0, |sum, (key, weight)| {
        *sum += weight;
        Some((key, *sum))
    });
    prefixes.filter(|&(key, _)| key >= from).map(|(_, sum)| sum).max()
}

/// The pattern of a sweep: a query after every insertion.
fn sweep<S: Structure>(entries: &[Entry]) -> Vec<Option<i64>> {
    let mut structure = S::default();
    let step = |&entry: &Entry| {
        structure.add(entry);
        structure.peak_from(entry.0)
    };
    entries.iter().map(step).collect()
}

/// Times `run` alone, and checks each of its results.
fn time_checked<I, O>(
    group: &mut BenchmarkGroup<WallTime>,
    name: &str,
    setup: impl Fn() -> I,
    run: impl Fn(I) -> O,
    is_right: impl Fn(O) -> bool,
) {
    let once = |_| {
        let input = black_box(setup());
        let start = Instant::now();
        let output = black_box(run(input));
        let elapsed = start.elapsed();
        assert!(is_right(output), "{name} gave a wrong answer");
        elapsed
    };
    group.bench_function(name, |bencher| bencher.iter_custom(|runs| (0..runs).map(once).sum()));
}

fn time_insert<S: Structure>(group: &mut BenchmarkGroup<WallTime>, entries: &[Entry]) {
    let expected = BTreeMap::filled(entries).entries();
    time_checked(group, S::NAME, || entries, S::filled, |filled| filled.entries() == expected);
}

fn time_remove<S: Structure>(group: &mut BenchmarkGroup<WallTime>, entries: &[Entry]) {
    let total: i64 = entries.iter().map(|entry| entry.1).sum();
    let drain = |mut full: S| (entries.iter().filter_map(|entry| full.take(entry.0)).sum::<i64>(), full);
    let is_right = |(taken, rest): (i64, S)| taken == total && rest.entries().is_empty();
    time_checked(group, S::NAME, || S::filled(entries), drain, is_right);
}

fn time_sweep<S: Structure>(
    group: &mut BenchmarkGroup<WallTime>,
    entries: &[Entry],
    expected: &[Option<i64>],
) {
    time_checked(group, S::NAME, || entries, sweep::<S>, |peaks| peaks == expected);
}

fn is_quick() -> bool {
    std::env::var_os("SEPARABILITY_BENCH_QUICK").is_some_and(|value| value == "1")
}

fn group<'a>(criterion: &'a mut Criterion, operation: &str, size: usize) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(format!("bst/{operation}/{size}"));
    group.throughput(Throughput::Elements(size as u64)).sampling_mode(SamplingMode::Flat);
    group
}

fn suite(criterion: &mut Criterion) {
    type Tree = PrefixTree<u32, i64>;
    let sizes: &[usize] = if is_quick() { &[1_000] } else { &[1_000, 10_000, 100_000] };
    for &size in sizes {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let random: Vec<Entry> = (0..size).map(|_| (rng.random(), rng.random_range(-100..=100))).collect();
        let mut sorted = random.clone();
        sorted.sort_unstable();
        let reversed: Vec<Entry> = sorted.iter().rev().copied().collect();
        let with_vector = size <= LARGEST_FOR_VECTOR;

        for (operation, entries) in
            [("insert-random", &random), ("insert-sorted", &sorted), ("insert-reversed", &reversed)]
        {
            let mut group = group(criterion, operation, size);
            time_insert::<Tree>(&mut group, entries);
            time_insert::<BTreeMap<_, _>>(&mut group, entries);
            if with_vector {
                time_insert::<Vec<_>>(&mut group, entries);
            }
        }
        {
            let mut group = group(criterion, "remove", size);
            time_remove::<Tree>(&mut group, &random);
            time_remove::<BTreeMap<_, _>>(&mut group, &random);
            if with_vector {
                time_remove::<Vec<_>>(&mut group, &random);
            }
        }
        // Only a scan can check these answers.
        if with_vector {
            let expected = sweep::<BTreeMap<_, _>>(&random);
            let mut group = group(criterion, "insert-and-max", size);
            time_sweep::<Tree>(&mut group, &random, &expected);
            time_sweep::<Vec<_>>(&mut group, &random, &expected);
        }
    }
}

fn settings() -> Criterion {
    let (warm_up, measure) = if is_quick() { (20, 80) } else { (200, 700) };
    Criterion::default()
        .sample_size(10)
        .nresamples(2_000)
        .warm_up_time(Duration::from_millis(warm_up))
        .measurement_time(Duration::from_millis(measure))
}

criterion_group! { name = benches; config = settings(); targets = suite }
criterion_main!(benches);
