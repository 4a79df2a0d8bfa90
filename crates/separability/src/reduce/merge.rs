//! Merges points that share a position into weighted sites.

use crate::{colour::Rule, control::Control, instance::Instance, method::Outcome};
use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};
use std::hash::{BuildHasher, Hasher};

/// Sites as the `method` module defines them, in the order of their first points.
pub(super) struct Sites {
    /// A point on each site.
    pub(super) points: Vec<u32>,
    pub(super) weights: Vec<i128>,
}

/// Under the strict rule a blue point spoils its position: this outweighs any number of red ones.
const SPOILER: i128 = -1 << 32;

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

        let (mut points, mut weights) = (Vec::with_capacity(cloud.len()), Vec::with_capacity(cloud.len()));
        let repeats = Repeats::new(cloud.len(), instance.points().map(hash));
        let mut table = HashTable::<u32>::with_capacity(repeats.count);
        for point in instance.points() {
            let weight = match instance.weight(point) {
                ..0 if instance.rule == Rule::Strict => SPOILER,
                weight => weight,
            };
            if !repeats.may_hold(hash(point)) {
                points.push(point as u32);
                weights.push(weight);
                continue;
            }
            let first = |site: &u32| points[*site as usize] as usize;
            match table.entry(hash(point), |site| same(first(site), point), |site| hash(first(site))) {
                Entry::Occupied(site) => weights[*site.get() as usize] += weight,
                Entry::Vacant(slot) => {
                    slot.insert(points.len() as u32);
                    points.push(point as u32);
                    weights.push(weight);
                }
            }
        }
        if instance.rule == Rule::Weighted {
            let mut sums = weights.iter();
            points.retain(|_| sums.next() != Some(&0));
            weights.retain(|&weight| weight != 0);
        } else {
            weights.iter_mut().for_each(|weight| *weight = (*weight).max(-1));
        }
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

/// The hashes that may occur more than once. Most inputs have few, and a bit table is far quicker to consult than
/// a hash table of every point.
struct Repeats {
    /// By the hash's top bits: seen once, and seen again.
    words: Vec<[u64; 2]>,
    shift: u32,
    /// About how many positions those hashes stand for.
    count: usize,
}

impl Repeats {
    fn new(len: usize, hashes: impl Iterator<Item = u64>) -> Self {
        let bits = (8 * len).next_power_of_two().max(64);
        let mut repeats = Self { words: vec![[0; 2]; bits / 64], shift: 64 - bits.ilog2(), count: 0 };
        for hash in hashes {
            let (word, bit) = repeats.mark(hash);
            let [once, again] = &mut repeats.words[word];
            (*once, *again) = (*once | bit, *again | *once & bit);
        }
        repeats.count = repeats.words.iter().map(|[_, again]| 2 * again.count_ones() as usize).sum();
        repeats
    }

    fn mark(&self, hash: u64) -> (usize, u64) {
        // The table takes its own tag from the top seven bits, so those are turned out of the way.
        let mark = hash.rotate_left(7) >> self.shift;
        (mark as usize / 64, 1 << (mark % 64))
    }

    fn may_hold(&self, hash: u64) -> bool {
        let (word, bit) = self.mark(hash);
        self.words[word][1] & bit != 0
    }
}
