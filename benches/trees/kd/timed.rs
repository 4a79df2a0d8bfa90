//! The timed loops, each beside the check of its answers.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Bencher;

use crate::contender::Contender;
use crate::workload::{Cloud, Digest, Query};

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Count,
    Report,
}

/// Box queries with their answers.
pub(crate) struct Batch<const D: usize> {
    queries: Vec<Query<D>>,
    answers: Vec<Digest>,
}

impl<const D: usize> Batch<D> {
    pub(crate) fn new(cloud: &Cloud<D>, queries: Vec<Query<D>>) -> Self {
        Self { answers: queries.iter().map(|query| cloud.scan(query)).collect(), queries }
    }
}

/// A built index of any library. Each method goes through a whole batch, so that dynamic dispatch
/// costs nothing per query. `many` asks for ten neighbours and not one.
pub(crate) trait Timed<const D: usize> {
    fn run_boxes(&self, operation: Operation, batch: &Batch<D>);
    fn check_boxes(&self, operation: Operation, batch: &Batch<D>, cloud: &Cloud<D>);
    fn run_nearest(&self, many: bool, centres: &[[f64; D]]);
    fn check_nearest(&self, many: bool, centres: &[[f64; D]], cloud: &Cloud<D>);
}

impl<const D: usize, C: Contender<D>> Timed<D> for C {
    fn run_boxes(&self, operation: Operation, batch: &Batch<D>) {
        let mut hits = Vec::new();
        for query in &batch.queries {
            match operation {
                Operation::Count => _ = black_box(self.count(query)),
                Operation::Report => {
                    hits.clear();
                    self.report(query, &mut hits);
                    black_box(&hits);
                }
            }
        }
    }

    fn check_boxes(&self, operation: Operation, batch: &Batch<D>, cloud: &Cloud<D>) {
        for (query, answer) in batch.queries.iter().zip(&batch.answers) {
            match operation {
                Operation::Count => assert_eq!(self.count(query), answer.count, "{} miscounts", C::NAME),
                Operation::Report => {
                    let mut hits = Vec::new();
                    self.report(query, &mut hits);
                    let found = Digest::of(hits.iter().map(|hit| C::resolve(hit, &cloud.points)));
                    assert_eq!(&found, answer, "{} reports other points than a scan", C::NAME);
                }
            }
        }
    }

    fn run_nearest(&self, many: bool, centres: &[[f64; D]]) {
        for centre in centres {
            black_box(nearest(self, many, centre));
        }
    }

    fn check_nearest(&self, many: bool, centres: &[[f64; D]], cloud: &Cloud<D>) {
        for centre in centres {
            let is_right = |distance| cloud.is_kth_distance(centre, if many { MANY } else { 1 }, distance);
            assert!(nearest(self, many, centre).is_some_and(is_right), "{} misses a neighbour", C::NAME);
        }
    }
}

const MANY: usize = 10;

fn nearest<const D: usize>(index: &impl Contender<D>, many: bool, centre: &[f64; D]) -> Option<f64> {
    if many { index.kth_nearest::<MANY>(centre) } else { index.kth_nearest::<1>(centre) }
}

/// Times builds from fresh copies of the points, and checks each index off the clock.
pub(crate) fn time_build<const D: usize, C: Contender<D>>(
    bencher: &mut Bencher<'_>,
    cloud: &Cloud<D>,
    build: fn(&mut Vec<[f64; D]>) -> C,
) {
    let cube = |centre: [f64; D]| {
        // Multiples of a power of two, for the libraries that take a centre and a radius.
        let min = centre.map(|coordinate| (coordinate * 1024.0).floor() / 1024.0);
        Query { min, max: min.map(|min| min + 1.0 / 16.0) }
    };
    let probes = Batch::new(cloud, cloud.centres(4).into_iter().map(cube).collect());
    bencher.iter_custom(|builds| {
        let one_build = |_| {
            let mut points = cloud.points.clone();
            let start = Instant::now();
            let index = black_box(build(&mut points));
            let elapsed = start.elapsed();
            index.check_boxes(Operation::Report, &probes, cloud);
            elapsed
        };
        (0..builds).map(one_build).sum::<Duration>()
    });
}

/// The yardstick for builds: one sort of the same points on one axis.
pub(crate) fn time_sort<const D: usize>(bencher: &mut Bencher<'_>, cloud: &Cloud<D>) {
    let one_sort = |_| {
        let mut points = cloud.points.clone();
        let start = Instant::now();
        points.sort_unstable_by(|a, b| a[0].partial_cmp(&b[0]).expect("no coordinate is NaN"));
        let elapsed = start.elapsed();
        assert!(points.is_sorted_by_key(|point| point[0]));
        elapsed
    };
    bencher.iter_custom(|sorts| (0..sorts).map(one_sort).sum());
}
