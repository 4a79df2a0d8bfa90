//! Merges points that share a position into weighted sites.

use super::repeats;
use crate::input::colour::Rule;
use crate::input::instance::Instance;
use crate::search::control::Control;
use crate::search::task::Outcome;
use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use rayon::prelude::*;
use std::hash::{BuildHasher, Hasher};

/// Sites as the `method` module defines them, in the order of their first points.
pub(super) struct Sites {
    /// A point on each site.
    pub(super) points: Vec<u32>,
    pub(super) weights: Vec<i128>,
}

/// Under the strict rule a blue point spoils its position: this outweighs any number of red ones.
const SPOILER: i128 = -1 << 90;
/// Fewer points than this are not worth a second thread.
pub(super) const GRAIN: usize = 1 << 14;

impl Sites {
    pub(super) fn merge(instance: &Instance) -> Self {
        let (cloud, hashing) = (instance.cloud, DefaultHashBuilder::default());
        // Under the touching rule the colours merge apart, since red can count where blue is on the boundary.
        let layer = |point: usize| instance.rule == Rule::Touching && instance.weight(point) < 0;
        let hash = |point: usize| {
            let mut hasher = hashing.build_hasher();
            cloud.keys(point).iter().for_each(|&key| hasher.write_i64(key));
            hasher.finish()
        };
        let same = |p: usize, q: usize| cloud.keys(p).iter().eq(cloud.keys(q)) && layer(p) == layer(q);

        // By point, until the end. A weight of 0 marks a point that is no site.
        let weight = |point: usize| match instance.weight(point) {
            _ if !instance.is_present(point) => 0,
            ..0 if instance.rule == Rule::Strict => SPOILER,
            weight => weight,
        };
        let mut weights: Vec<i128> =
            (0..cloud.len()).into_par_iter().with_min_len(GRAIN).map(weight).collect();
        let (suspects, distinct) = repeats::suspects(cloud.len(), hash);
        let mut table = HashTable::<u32>::with_capacity(distinct);
        for point in
            suspects.into_iter().map(|point| point as usize).filter(|&point| instance.is_present(point))
        {
            match table.entry(
                hash(point),
                |&first| same(first as usize, point),
                |&first| hash(first as usize),
            ) {
                Entry::Occupied(first) => {
                    weights[*first.get() as usize] += std::mem::take(&mut weights[point]);
                }
                Entry::Vacant(slot) => _ = slot.insert(point as u32),
            }
        }

        let (mut points, least) =
            (vec![0; cloud.len()], if instance.rule == Rule::Weighted { i128::MIN } else { -1 });
        let mut sites = 0;
        for point in 0..cloud.len() {
            let weight = weights[point];
            (points[sites], weights[sites]) = (point as u32, weight.max(least));
            sites += usize::from(weight != 0);
        }
        points.truncate(sites);
        weights.truncate(sites);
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
