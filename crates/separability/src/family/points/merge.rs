//! Merges the points that share a position into *sites*, and leaves out those that are worth nothing.
//!
//! Sites come in the order of their first points, whatever the hash function and the number of threads.

use super::{Instance, repeats};
use crate::input::colour::BoundaryRule;
use crate::parallel;
use crate::score::Sums;
use crate::search::control::Control;
use crate::search::task::SearchResult;
use crate::search::threshold::threshold;
use crate::search::weights::{NARROW_TOTAL, Weights};
use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Range};

/// 2⁶⁴ over the golden ratio. The top bits of a product with it depend on all the bits of the other factor.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
/// Fewer points than this are not worth a second thread.
pub(crate) const GRAIN: usize = threshold(1 << 14, 8);

/// Sites as a [task](crate::search::task) defines them.
pub(crate) struct Sites {
    /// A point on each site.
    pub(crate) points: Vec<u32>,
    pub(crate) weights: Weights,
}

/// The sites of a search by score.
pub(crate) struct ScoredSites {
    /// A point on each site.
    pub(crate) points: Vec<u32>,
    pub(crate) sums: Vec<Sums>,
}

impl ScoredSites {
    pub(crate) fn merge(instance: &Instance) -> Self {
        let (points, sums) = merge(instance, |point| instance.sums(point), |_| false, Sums::add);
        Self { points, sums }
    }
}

impl Sites {
    pub(crate) fn merge(instance: &Instance) -> Self {
        if is_narrow(instance) {
            let (points, weights) = merge_weights(instance, |weight| weight as i32);
            Self { points, weights: Weights::Narrow(weights) }
        } else {
            let (points, weights) = merge_weights(instance, |weight| weight);
            Self { points, weights: Weights::Wide(weights) }
        }
    }

    /// The outcome where no search is needed: red cannot pass the floor, or no blue site is in the way.
    /// `around_all` makes the shape that holds every site.
    pub(crate) fn settle<T>(
        &self,
        control: &Control,
        around_all: impl FnOnce() -> Option<T>,
    ) -> Option<SearchResult<T>> {
        let red: i128 = self.weights.iter().map(|weight| weight.max(0)).sum();
        if red <= control.floor {
            Some(SearchResult { best: None, upper_bound: red, stopped: false })
        } else if self.weights.iter().all(|weight| weight > 0) {
            Some(SearchResult { best: Some((red, around_all()?)), upper_bound: red, stopped: false })
        } else {
            None
        }
    }
}

/// Under a pure rule a blue point weighs -1, however many it stands for.
fn weight(instance: &Instance, point: usize) -> i128 {
    let weight = instance.weight(point);
    if instance.rule == BoundaryRule::Weighted { weight } else { weight.max(-1) }
}

/// Merging never raises the sum of the magnitudes, so the sites' weights are narrow if the points' are.
fn is_narrow(instance: &Instance) -> bool {
    let magnitude = |points: Range<usize>| points.map(|point| weight(instance, point).abs()).sum::<i128>();
    let total: i128 =
        parallel::map(parallel::shares(instance.cloud.len(), GRAIN), magnitude).into_iter().sum();
    total < NARROW_TOTAL.into()
}

/// `store` must keep each weight as it is, and `T` must hold their sums.
fn merge_weights<T: Copy + Default + Ord + Add<Output = T> + Send>(
    instance: &Instance,
    store: impl Fn(i128) -> T + Sync,
) -> (Vec<u32>, Vec<T>) {
    // Under the touching rule the colours merge apart, since red can count where blue is on the boundary.
    let is_apart = |point: usize| instance.rule == BoundaryRule::Touching && instance.weight(point) < 0;
    let join = |one: T, other: T| {
        let is_spoiled = instance.rule != BoundaryRule::Weighted && one.min(other) < T::default();
        if is_spoiled { one.min(other) } else { one + other }
    };
    merge(instance, |point| store(weight(instance, point)), is_apart, join)
}

/// The first point and the joined worth of each site whose worth is not zero. Points merge if they share a position
/// and agree on `is_apart`.
fn merge<T: Copy + Default + PartialEq + Send>(
    instance: &Instance,
    worth: impl Fn(usize) -> T + Sync,
    is_apart: impl Fn(usize) -> bool,
    join: impl Fn(T, T) -> T,
) -> (Vec<u32>, Vec<T>) {
    let len = instance.cloud.len();
    let worth = |point| if instance.is_present(point) { worth(point) } else { T::default() };
    let mut worths = parallel::tabulate(len, GRAIN, worth);
    for_each_repeat(instance, &is_apart, &mut |first, repeat| {
        worths[first] = join(worths[first], std::mem::take(&mut worths[repeat]));
    });

    // Every point is written and only sites are taken in, which needs no branch.
    let mut points = parallel::zeros(len);
    let mut sites = 0;
    for point in 0..len {
        let worth = worths[point];
        points[sites] = point as u32;
        worths[sites] = worth;
        sites += usize::from(worth != T::default());
    }
    points.truncate(sites);
    worths.truncate(sites);
    (points, worths)
}

/// Visits each point that merges with an earlier one, after the first point of its site.
fn for_each_repeat(
    instance: &Instance,
    is_apart: &dyn Fn(usize) -> bool,
    visit: &mut dyn FnMut(usize, usize),
) {
    let cloud = instance.cloud;
    if repeats::is_strictly_sorted(cloud, GRAIN) {
        return;
    }
    let hashing = DefaultHashBuilder::default();
    let hash = |point: usize| {
        let mut hasher = hashing.build_hasher();
        cloud.keys(point).iter().for_each(|&key| hasher.write_i64(key));
        // The marks are the middle bits, which a fast hash need not spread well.
        hasher.finish().wrapping_mul(SCATTER).rotate_right(12)
    };
    let (suspects, distinct) = repeats::suspects(cloud.len(), GRAIN, hash);
    let mut firsts = HashTable::<u32>::with_capacity(distinct);
    for point in suspects.into_iter().map(|point| point as usize).filter(|&point| instance.is_present(point))
    {
        let merges = |&first: &u32| {
            cloud.keys(first as usize).iter().eq(cloud.keys(point))
                && is_apart(first as usize) == is_apart(point)
        };
        match firsts.entry(hash(point), merges, |&first| hash(first as usize)) {
            Entry::Occupied(first) => visit(*first.get() as usize, point),
            Entry::Vacant(slot) => _ = slot.insert(point as u32),
        }
    }
}
