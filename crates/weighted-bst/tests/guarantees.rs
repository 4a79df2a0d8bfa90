//! What the manual promises about key types, float weights, memory and amortised cost.

use std::cell::Cell;
use std::ops::{Add, Bound, Sub};

use ordered_float::{NotNan, OrderedFloat};
use weighted_bst::{PrefixTree, Weight};

#[test]
fn float_keys_are_ordered_and_the_two_zeros_are_one_key() {
    let entries = [(0.0, 2), (f64::NEG_INFINITY, -1), (-0.0, 3), (1e-300, -7)];
    let tree = PrefixTree::from_entries(entries.map(|(key, weight)| (OrderedFloat(key), weight))).unwrap();
    assert_eq!((tree.len(), tree.get(&OrderedFloat(0.0))), (3, Some(5)));
    assert_eq!(tree.min_prefix(..).map(|least| (least.key.0, least.sum)), Some((1e-300, -3)));

    let tree =
        PrefixTree::from_entries(entries.map(|(key, weight)| (NotNan::new(key).unwrap(), weight))).unwrap();
    assert_eq!(tree.prefix_sum(&NotNan::new(0.0).unwrap()), 4);
}

#[test]
fn owned_keys_are_queried_by_their_borrowed_form() {
    let mut tree = PrefixTree::from_entries([("b".to_owned(), 2u8), ("a".to_owned(), 1)]).unwrap();
    assert_eq!(format!("{tree:?}"), r#"{"a": 1, "b": 2}"#);
    assert_eq!(tree.range_sum::<str>((Bound::Excluded("a"), Bound::Unbounded)), 2);
    assert_eq!(tree.remove("a"), Some(1));
    assert_eq!(tree, PrefixTree::from_entries([("b".to_owned(), 2)]).unwrap());
}

#[test]
fn weights_that_are_not_finite_are_refused() {
    let mut tree = PrefixTree::new();
    assert!(tree.insert(0, f64::NAN).is_err() && tree.is_empty());
    tree.insert(0, f64::MAX).unwrap();
    for weight in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX] {
        assert!(tree.insert(0, weight).is_err() && tree.insert(1, weight).is_err());
    }
    assert_eq!((tree.len(), tree.total()), (1, f64::MAX));
}

#[test]
fn a_removed_float_weight_leaves_no_rounding_error() {
    let mut tree = PrefixTree::from_entries([(1, 0.25), (2, 1e300), (3, 0.5)]).unwrap();
    tree.remove(&2);
    assert_eq!((tree.total(), tree.prefix_sum(&3)), (0.75, 0.75));
}

#[test]
fn clearing_and_removing_keep_the_memory_for_reuse() {
    let mut tree = PrefixTree::with_capacity(100);
    let capacity = tree.capacity();
    for key in 0..1000 {
        tree.remove(&(key - 100));
        tree.insert(key, 1).unwrap();
    }
    assert_eq!((tree.len(), tree.capacity()), (100, capacity));
    tree.clear();
    assert_eq!((tree.len(), tree.capacity()), (0, capacity));
}

thread_local!(static ADDITIONS: Cell<u64> = const { Cell::new(0) });

/// A weight that counts additions. Updating one branch takes three.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Counted(i64);

impl Add for Counted {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        ADDITIONS.set(ADDITIONS.get() + 1);
        Self(self.0 + other.0)
    }
}

impl Sub for Counted {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Weight for Counted {
    const ZERO: Self = Self(0);

    fn checked_add(self, other: Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }
}

#[test]
fn sorted_updates_touch_logarithmically_many_branches() {
    for levels in [8, 16] {
        ADDITIONS.set(0);
        let keys = 1u64 << levels;
        let mut tree = PrefixTree::from_entries((0..keys).map(|key| (key, Counted(1)))).unwrap();
        assert!((0..keys).all(|key| tree.remove(&key).is_some()));
        let branches_per_update = ADDITIONS.get() / 3 / (2 * keys);
        assert!((1..=4 * levels).contains(&branches_per_update), "{branches_per_update} for 2^{levels} keys");
    }
}

#[test]
fn select_follows_one_path_though_the_prefixes_rise_and_fall() {
    let weight = |key: i64| Counted(if key == 60_000 { 2 } else { 1 - 2 * (key % 2) });
    let tree = PrefixTree::from_entries((0..1 << 16).map(|key| (key, weight(key)))).unwrap();
    ADDITIONS.set(0);
    assert_eq!(tree.select(Counted(2)).map(|first| *first.key), Some(60_000));
    assert!(ADDITIONS.get() < 200, "{} additions", ADDITIONS.get());
}
