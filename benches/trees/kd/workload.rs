//! Seeded points and queries, and their answers by linear scan.

use std::array;
use std::time::Duration;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Box sides are multiples of this, so a cube's centre and radius describe it without rounding.
const GRID: f64 = 1.0 / (1u64 << 40) as f64;
/// How much longer a thin box is on the first axis than on the others.
const THIN_ASPECT: f64 = 100.0;

#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) points: usize,
    /// The most queries in a batch: enough that neither the cache nor the branch predictor can learn it.
    pub(crate) batch: usize,
    /// The hits that box queries aim at.
    pub(crate) hits: [usize; 3],
    pub(crate) warm_up: Duration,
    pub(crate) measurement: Duration,
    pub(crate) resamples: usize,
}

impl Scale {
    pub(crate) fn from_env() -> Self {
        let millis = Duration::from_millis;
        if std::env::var_os("SEPARABILITY_BENCH_QUICK").is_some_and(|value| value == "1") {
            let (warm_up, measurement) = (millis(2), millis(15));
            Self { points: 10_000, batch: 64, hits: [10, 100, 1000], warm_up, measurement, resamples: 1001 }
        } else {
            let (warm_up, measurement) = (millis(60), millis(300));
            Self {
                points: 1_000_000,
                batch: 4096,
                hits: [10, 1000, 100_000],
                warm_up,
                measurement,
                resamples: 10_000,
            }
        }
    }
}

/// A closed box.
#[derive(Clone, Copy)]
pub(crate) struct Query<const D: usize> {
    pub(crate) min: [f64; D],
    pub(crate) max: [f64; D],
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Cube,
    Thin,
}

/// A multiset of points, reduced to its size and an order-free hash.
#[derive(Debug, PartialEq)]
pub(crate) struct Digest {
    pub(crate) count: usize,
    hash: u64,
}

impl Digest {
    pub(crate) fn of<const D: usize>(points: impl Iterator<Item = [f64; D]>) -> Self {
        let mix = |hash: u64, coordinate: f64| {
            (hash ^ coordinate.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
        };
        points.fold(Self { count: 0, hash: 0 }, |digest, point| Self {
            count: digest.count + 1,
            hash: digest.hash.wrapping_add(point.into_iter().fold(0, mix)),
        })
    }
}

pub(crate) struct Cloud<const D: usize> {
    pub(crate) points: Vec<[f64; D]>,
    /// Sorted on the first axis, so that a scan can skip the points that this axis alone rules out.
    sorted: Vec<[f64; D]>,
    /// Whether queries go where the points are, or anywhere in the unit cube.
    clustered: bool,
}

impl<const D: usize> Cloud<D> {
    /// Uniform in the unit cube.
    pub(crate) fn uniform(len: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        Self::new((0..len).map(|_| array::from_fn(|_| rng.random())).collect(), false)
    }

    /// Uniform in the unit cube but for the last axis, on which all points are equal.
    pub(crate) fn flat(len: usize) -> Self {
        let mut points = Self::uniform(len).points;
        points.iter_mut().for_each(|point| point[D - 1] = 0.5);
        Self::new(points, true)
    }

    /// Fifty bell-shaped clusters, whose widths span a factor of thirty.
    pub(crate) fn clustered(len: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let clusters: [([f64; D], f64); 50] =
            array::from_fn(|_| (array::from_fn(|_| rng.random()), 0.002 * 30f64.powf(rng.random())));
        let point = |_| {
            let (centre, width) = clusters[rng.random_range(0..clusters.len())];
            centre
                .map(|coordinate| coordinate + width * (0..4).map(|_| rng.random::<f64>() - 0.5).sum::<f64>())
        };
        Self::new((0..len).map(point).collect(), true)
    }

    fn new(points: Vec<[f64; D]>, clustered: bool) -> Self {
        let mut sorted = points.clone();
        sorted.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        Self { points, sorted, clustered }
    }

    pub(crate) fn centres(&self, count: usize) -> Vec<[f64; D]> {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let centre = |_| match self.clustered {
            true => {
                self.points[rng.random_range(0..self.points.len())].map(|x| x + 1e-4 * rng.random::<f64>())
            }
            false => array::from_fn(|_| rng.random()),
        };
        (0..count).map(centre).collect()
    }

    /// Boxes of one size that hold about `hits` points on average.
    pub(crate) fn boxes(&self, shape: Shape, hits: usize, count: usize) -> Vec<Query<D>> {
        let aspect = |axis| if axis == 0 && matches!(shape, Shape::Thin) { THIN_ASPECT } else { 1.0 };
        let snap = |length: f64| (length / GRID).round() * GRID;
        let around = |centre: &[f64; D], side: f64| {
            let sides: [f64; D] = array::from_fn(|axis| snap((side * aspect(axis)).min(1.0)));
            // A uniform cloud's boxes stay inside it, so that none comes up short.
            let inset = |axis: usize| sides[axis] * if self.clustered { 0.5 } else { centre[axis] };
            let min: [f64; D] = array::from_fn(|axis| snap(centre[axis] - inset(axis)));
            Query { min, max: array::from_fn(|axis| min[axis] + sides[axis]) }
        };
        let centres = self.centres(count);

        let trial = &centres[..count.min(64)];
        let mut side = (hits as f64 / self.points.len() as f64 / aspect(0)).powf(1.0 / D as f64);
        for _ in 0..4 {
            let found: usize = trial.iter().map(|centre| self.scan(&around(centre, side)).count).sum();
            side *= ((hits * trial.len()) as f64 / found.max(1) as f64).powf(1.0 / D as f64);
        }
        centres.iter().map(|centre| around(centre, side)).collect()
    }

    pub(crate) fn scan(&self, query: &Query<D>) -> Digest {
        let inside = |point: &[f64; D]| {
            (0..D).fold(true, |all, axis| {
                all & (query.min[axis] <= point[axis]) & (point[axis] <= query.max[axis])
            })
        };
        Digest::of(self.slab(query.min[0], query.max[0]).iter().copied().filter(inside))
    }

    /// Whether the `k`-th nearest point to `centre` is at this squared distance, up to rounding.
    pub(crate) fn is_kth_distance(&self, centre: &[f64; D], k: usize, claimed: f64) -> bool {
        // Libraries may sum the squares in another order.
        let (least, most) = (claimed * (1.0 - 1e-12), claimed * (1.0 + 1e-12));
        let reach = 1.01 * claimed.sqrt();
        let distances = self
            .slab(centre[0] - reach, centre[0] + reach)
            .iter()
            .map(|point| (0..D).map(|axis| (point[axis] - centre[axis]).powi(2)).sum::<f64>());
        let (nearer, as_near) =
            distances.fold((0, 0), |(a, b), d| (a + usize::from(d < least), b + usize::from(d <= most)));
        nearer < k && k <= as_near
    }

    fn slab(&self, min: f64, max: f64) -> &[[f64; D]] {
        let from = &self.sorted[self.sorted.partition_point(|point| point[0] < min)..];
        &from[..from.partition_point(|point| point[0] <= max)]
    }
}
