//! The groups of the suite, for one dimension.
//!
//! Points, queries and indexes are made on first use, so a filtered run pays only for what it times.

use std::cell::{LazyCell, OnceCell};
use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{Bencher, BenchmarkGroup, Criterion, SamplingMode, Throughput};
use inplace_kd::Bucketed;

use crate::contender::Contender;
use crate::libraries::InplaceKd;
use crate::memory::{self, Row, Usage};
use crate::timed::{Batch, Operation, Timed, time_build, time_sort};
use crate::workload::{Cloud, Scale, Shape};

/// A library, with its type erased outside the timed loops.
pub(crate) struct Entry<const D: usize> {
    name: &'static str,
    any_box: bool,
    neighbours: bool,
    report_only: bool,
    build: fn(&Cloud<D>) -> Built<D>,
    time_build: fn(&mut Bencher<'_>, &Cloud<D>),
}

struct Built<const D: usize> {
    index: Box<dyn Timed<D>>,
    usage: Usage,
}

impl<const D: usize> Entry<D> {
    pub(crate) fn of<C: Contender<D>>() -> Self {
        Self {
            name: C::NAME,
            any_box: C::ANY_BOX,
            neighbours: C::NEIGHBOURS,
            report_only: C::REPORT_ONLY,
            build: |cloud| {
                let mut points = cloud.points.clone();
                let (index, usage) = memory::measure(move || C::build(&mut points));
                Built { index: Box::new(index), usage }
            },
            time_build: |bencher, cloud| time_build(bencher, cloud, C::build),
        }
    }
}

/// The libraries on one cloud of points.
struct Round<'s, const D: usize> {
    suite: &'s Suite<D>,
    cloud: LazyCell<Cloud<D>, Box<dyn FnOnce() -> Cloud<D>>>,
    built: Vec<OnceCell<Built<D>>>,
}

pub(crate) struct Suite<const D: usize> {
    scale: Scale,
    entries: Vec<Entry<D>>,
}

impl<const D: usize> Suite<D> {
    pub(crate) fn new(scale: Scale, entries: Vec<Entry<D>>) -> Self {
        Self { scale, entries }
    }

    /// Runs every group, and returns the memory of the indexes that were built on uniform points.
    pub(crate) fn run(&self, criterion: &mut Criterion) -> Vec<Row> {
        let [_, some, _] = self.scale.hits;

        let uniform = self.round(Cloud::uniform);
        uniform.builds(criterion, "uniform");
        for hits in self.scale.hits {
            uniform.boxes(criterion, "uniform", Shape::Cube, hits);
        }
        uniform.boxes(criterion, "thin", Shape::Thin, some);
        uniform.neighbours(criterion, "uniform");
        let memory = uniform.into_memory();

        let clustered = self.round(Cloud::clustered);
        clustered.builds(criterion, "clustered");
        clustered.boxes(criterion, "clustered", Shape::Cube, some);
        clustered.neighbours(criterion, "clustered");
        drop(clustered);

        if D > 2 {
            let flat = self.round(Cloud::flat);
            flat.builds(criterion, "flat");
            flat.boxes(criterion, "flat", Shape::Cube, some);
            flat.neighbours(criterion, "flat");
        }
        memory
    }

    fn round(&self, make: fn(usize) -> Cloud<D>) -> Round<'_, D> {
        let len = self.scale.points;
        let built = self.entries.iter().map(|_| OnceCell::new()).collect();
        Round { suite: self, cloud: LazyCell::new(Box::new(move || make(len))), built }
    }
}

impl<const D: usize> Round<'_, D> {
    fn builds(&self, criterion: &mut Criterion, data: &str) {
        let mut group = Self::group(criterion, "build", data, self.suite.scale.points);
        for entry in self.suite.entries.iter().filter(|entry| !entry.report_only) {
            group.bench_function(entry.name, |bencher| (entry.time_build)(bencher, &self.cloud));
        }
        group.bench_function("inplace-kd-parallel", |bencher| {
            time_build(bencher, &self.cloud, InplaceKd::<D, Bucketed>::par_build);
        });
        group.bench_function("sort", |bencher| time_sort(bencher, &self.cloud));
    }

    fn boxes(&self, criterion: &mut Criterion, label: &str, shape: Shape, hits: usize) {
        let Scale { points, batch, .. } = self.suite.scale;
        // Large boxes come in smaller batches, which still cover the points twice over.
        let len = (2 * points / hits).min(batch);
        let batch = LazyCell::new(|| Batch::new(&self.cloud, self.cloud.boxes(shape, hits, len)));
        for (name, operation) in [("count", Operation::Count), ("report", Operation::Report)] {
            let mut group = Self::group(criterion, name, &format!("{label}-{hits}"), len);
            let able = |entry: &Entry<D>| {
                (entry.any_box || matches!(shape, Shape::Cube))
                    && (!entry.report_only || matches!(operation, Operation::Report))
            };
            self.each(
                &mut group,
                able,
                |index| index.check_boxes(operation, &batch, &self.cloud),
                |index| {
                    index.run_boxes(operation, &batch);
                },
            );
        }
    }

    fn neighbours(&self, criterion: &mut Criterion, data: &str) {
        let len = self.suite.scale.batch;
        let centres = LazyCell::new(|| self.cloud.centres(len));
        for (name, many) in [("nearest", false), ("nearest-10", true)] {
            let mut group = Self::group(criterion, name, data, len);
            self.each(
                &mut group,
                |entry| entry.neighbours,
                |index| index.check_nearest(many, &centres, &self.cloud),
                |index| {
                    index.run_nearest(many, &centres);
                },
            );
        }
    }

    /// For each library that is `able`, calls `check` once and then times `run`.
    fn each(
        &self,
        group: &mut BenchmarkGroup<'_, WallTime>,
        able: impl Fn(&Entry<D>) -> bool,
        check: impl Fn(&dyn Timed<D>),
        run: impl Fn(&dyn Timed<D>),
    ) {
        for (entry, built) in self.suite.entries.iter().zip(&self.built).filter(|(entry, _)| able(entry)) {
            let checked = LazyCell::new(|| {
                let index = &*built.get_or_init(|| (entry.build)(&self.cloud)).index;
                check(index);
                index
            });
            group.bench_function(entry.name, |bencher| {
                let index = *checked;
                bencher.iter(|| run(black_box(index)));
            });
        }
    }

    fn group<'c>(
        criterion: &'c mut Criterion,
        operation: &str,
        workload: &str,
        elements: usize,
    ) -> BenchmarkGroup<'c, WallTime> {
        let mut group = criterion.benchmark_group(format!("kd/{operation}/{D}d/{workload}"));
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(elements as u64));
        group
    }

    fn into_memory(self) -> Vec<Row> {
        let points = self.suite.scale.points;
        let row = |(entry, built): (&Entry<D>, &OnceCell<Built<D>>)| {
            Some(Row { library: entry.name, dimensions: D, points, usage: built.get()?.usage })
        };
        self.suite
            .entries
            .iter()
            .zip(&self.built)
            .filter(|(entry, _)| !entry.report_only)
            .filter_map(row)
            .collect()
    }
}
