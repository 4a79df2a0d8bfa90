//! The tree answers as a plain vector of its insertions does.

use std::ops::{Bound, RangeBounds};

use quickcheck::{Arbitrary, Gen, QuickCheck};
use weighted_bst::PrefixTree;

#[derive(Clone, Debug)]
enum Step {
    Insert(u8, i32),
    Remove(u8),
    Clear,
    Ask(Bound<u8>, Bound<u8>),
}

impl Arbitrary for Step {
    /// Few keys and small weights, so that equal keys and equal prefixes are common.
    fn arbitrary(g: &mut Gen) -> Self {
        let key = |g: &mut Gen| u8::arbitrary(g) % 48;
        let bound = |g: &mut Gen| Bound::<()>::arbitrary(g).map(|()| key(g));
        match u8::arbitrary(g) {
            100 => Step::Clear,
            0..110 => Step::Insert(key(g), i32::from(u8::arbitrary(g) % 5) - 2),
            110..160 => Step::Remove(key(g)),
            _ => Step::Ask(bound(g), bound(g)),
        }
    }
}

#[derive(Default)]
struct Model(Vec<(u8, i32)>);

impl Model {
    fn sum(&self, range: impl RangeBounds<u8>) -> i32 {
        self.0.iter().filter(|(key, _)| range.contains(key)).map(|(_, weight)| weight).sum()
    }

    fn get(&self, key: u8) -> Option<i32> {
        self.0.iter().any(|entry| entry.0 == key).then(|| self.sum(key..=key))
    }

    fn entries(&self) -> Vec<(u8, i32)> {
        (0..48).filter_map(|key| Some((key, self.get(key)?))).collect()
    }
}

#[test]
fn every_query_agrees_with_the_model() {
    fn property(steps: Vec<Step>) {
        let (mut tree, mut model) = (PrefixTree::new(), Model::default());
        for step in steps {
            match step {
                Step::Insert(key, weight) => {
                    tree.insert(key, weight).unwrap();
                    model.0.push((key, weight));
                }
                Step::Remove(key) => {
                    assert_eq!(tree.remove(&key), model.get(key));
                    model.0.retain(|entry| entry.0 != key);
                }
                Step::Clear => {
                    tree.clear();
                    model.0.clear();
                }
                Step::Ask(start, end) => compare(&tree, &model, (start, end)),
            }
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(300, 2)).quickcheck(property as fn(_));
}

fn compare(tree: &PrefixTree<u8, i32>, model: &Model, range: (Bound<u8>, Bound<u8>)) {
    let entries = model.entries();
    assert_eq!(tree.iter().map(|(&key, weight)| (key, weight)).collect::<Vec<_>>(), entries);
    assert_eq!(
        (tree.len(), tree.iter().len(), tree.is_empty()),
        (entries.len(), entries.len(), entries.is_empty())
    );
    assert_eq!((tree.total(), tree.range_sum(range)), (model.sum(..), model.sum(range)));
    if let Bound::Included(key) | Bound::Excluded(key) = range.0 {
        assert_eq!((tree.get(&key), tree.prefix_sum(&key)), (model.get(key), model.sum(..=key)));
    }
    let in_range = entries.iter().copied().filter(|(key, _)| range.contains(key));
    assert!(tree.range(range).map(|(&key, weight)| (key, weight)).eq(in_range));
    let prefixes =
        entries.iter().filter(|(key, _)| range.contains(key)).map(|&(key, _)| (key, model.sum(..=key)));
    let least = prefixes.clone().min_by_key(|&(key, sum)| (sum, key));
    let greatest = prefixes.min_by_key(|&(key, sum)| (-sum, key));
    assert_eq!(tree.min_prefix(range).map(|prefix| (*prefix.key, prefix.sum)), least);
    assert_eq!(tree.max_prefix(range).map(|prefix| (*prefix.key, prefix.sum)), greatest);
}

#[test]
fn a_weight_is_refused_exactly_when_the_entries_of_one_sign_would_overflow() {
    fn property(updates: Vec<(u8, Option<i8>)>) {
        let (mut tree, mut model) = (PrefixTree::<u8, i8>::new(), Model::default());
        for (key, weight) in updates {
            let key = key % 8;
            if let Some(weight) = weight {
                model.0.push((key, weight.into()));
                let sum =
                    |sign| model.entries().iter().map(|e| e.1).filter(|w| w.signum() == sign).sum::<i32>();
                let fits = sum(1) <= 127 && sum(-1) >= -128;
                assert_eq!(tree.insert(key, weight).is_ok(), fits);
                model.0.truncate(model.0.len() - usize::from(!fits));
            } else {
                tree.remove(&key);
                model.0.retain(|entry| entry.0 != key);
            }
            assert!(tree.iter().map(|(&key, weight)| (key, i32::from(weight))).eq(model.entries()));
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 3)).quickcheck(property as fn(_));
}
