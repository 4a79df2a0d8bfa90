//! Merges the points that share a position into *sites*, and leaves out those that are worth nothing.
//!
//! Sites come in the order of their first points, whatever the hash function and the number of threads.

use super::repeats;
use crate::input::colour::Rule;
use crate::input::instance::Instance;
use crate::parallel;
use crate::score::Sums;
use crate::search::control::Control;
use crate::search::task::Outcome;
use crate::search::threshold::threshold;
use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use std::hash::{BuildHasher, Hasher};
use std::ops::AddAssign;

/// Under the strict rule a blue point spoils its position. This outweighs 2³⁰ red points that each stand for 2⁶⁴,
/// and as many blue ones do not overflow.
const SPOILER: i128 = -1 << 95;
/// 2⁶⁴ over the golden ratio. The top bits of a product with it depend on all the bits of the other factor.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
/// Fewer points than this are not worth a second thread.
pub(super) const GRAIN: usize = threshold(1 << 14, 8);

/// Sites as a [task](crate::search::task) defines them.
pub(super) struct Sites {
    /// A point on each site.
    pub(super) points: Vec<u32>,
    pub(super) weights: Vec<i128>,
}

/// The sites of a search by score.
pub(super) struct ScoredSites {
    /// A point on each site.
    pub(super) points: Vec<u32>,
    pub(super) sums: Vec<Sums>,
}

impl ScoredSites {
    pub(super) fn merge(instance: &Instance) -> Self {
        let (points, sums) = merge(instance, |point| instance.sums(point), |_| false, |sums| sums);
        Self { points, sums }
    }
}

impl Sites {
    pub(super) fn merge(instance: &Instance) -> Self {
        let weight = |point: usize| match (instance.weight(point), instance.rule) {
            (..0, Rule::Strict) => SPOILER,
            (..0, Rule::Touching) => -1,
            (weight, _) => weight,
        };
        // Under the touching rule the colours merge apart, since red can count where blue is on the boundary.
        let is_apart = |point: usize| instance.rule == Rule::Touching && instance.weight(point) < 0;
        let least = if instance.rule == Rule::Weighted { i128::MIN } else { -1 };
        let (points, weights) = merge(instance, weight, is_apart, |weight| weight.max(least));
        Self { points, weights }
    }

    /// The outcome where no search is needed: red cannot pass the floor, or no blue site is in the way.
    /// `around_all` makes the shape that holds every site.
    pub(super) fn settle<T>(
        &self,
        control: &Control,
        around_all: impl FnOnce() -> Option<T>,
    ) -> Option<Outcome<T>> {
        let red: i128 = self.weights.iter().map(|&weight| weight.max(0)).sum();
        if red <= control.floor {
            Some(Outcome { best: None, upper_bound: red, stopped: false })
        } else if self.weights.iter().all(|&weight| weight > 0) {
            Some(Outcome { best: Some((red, around_all()?)), upper_bound: red, stopped: false })
        } else {
            None
        }
    }
}

/// The first point and the finished sum of each site whose sum is not zero. Points merge if they share a position
/// and agree on `is_apart`.
fn merge<T: Copy + Default + PartialEq + AddAssign + Send>(
    instance: &Instance,
    worth: impl Fn(usize) -> T + Sync,
    is_apart: impl Fn(usize) -> bool,
    finish: impl Fn(T) -> T,
) -> (Vec<u32>, Vec<T>) {
    let len = instance.cloud.len();
    let worth = |point| if instance.is_present(point) { worth(point) } else { T::default() };
    let mut sums = parallel::tabulate(len, GRAIN, worth);
    for_each_repeat(instance, is_apart, |first, repeat| {
        let moved = std::mem::take(&mut sums[repeat]);
        sums[first] += moved;
    });

    // Every point is written and only sites are taken in, which needs no branch.
    let mut points = vec![0; len];
    let mut sites = 0;
    for point in 0..len {
        let sum = sums[point];
        points[sites] = point as u32;
        sums[sites] = finish(sum);
        sites += usize::from(sum != T::default());
    }
    points.truncate(sites);
    sums.truncate(sites);
    (points, sums)
}

/// Visits each point that merges with an earlier one, after the first point of its site.
fn for_each_repeat(
    instance: &Instance,
    is_apart: impl Fn(usize) -> bool,
    mut visit: impl FnMut(usize, usize),
) {
    let cloud = instance.cloud;
    let hashing = DefaultHashBuilder::default();
    let hash = |point: usize| {
        let mut hasher = hashing.build_hasher();
        cloud.keys(point).iter().for_each(|&key| hasher.write_i64(key));
        // Under some seeds the points of a grid share the middle bits of their hashes, and these are the marks.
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
