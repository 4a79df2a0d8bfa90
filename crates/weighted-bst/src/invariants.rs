//! Tests of what the public interface cannot show: the balance and the fields of every node.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Bound;

use quickcheck::{Gen, QuickCheck};

use crate::PrefixTree;
use crate::arena::{BALANCE, NodeId};
use crate::leaf::{FEWEST_ENTRIES, FULL};

type Tree = PrefixTree<i32, i64>;

/// Checks every node of a subtree against its entries, and returns them.
fn checked_entries(tree: &Tree, id: NodeId) -> Vec<(i32, i64)> {
    let node = &tree.nodes[id];
    let entries = if node.is_leaf() {
        let entries = tree.nodes.entries(node).to_vec();
        let fewest = if tree.root == Some(id) { 1 } else { FEWEST_ENTRIES };
        assert!((fewest..FULL).contains(&entries.len()) && entries.is_sorted_by(|a, b| a.0 < b.0));
        entries
    } else {
        let [left, right] = node.children.map(|child| checked_entries(tree, child));
        assert!(left.iter().all(|&(key, _)| key < node.key) && right.iter().all(|&(key, _)| key >= node.key));
        assert_eq!(node.excess, left.iter().map(|&(_, weight)| weight).sum());
        let leaves = node.children.map(|child| tree.nodes[child].leaves);
        assert_eq!(node.leaves, leaves[0] + leaves[1]);
        assert!(leaves[0].min(leaves[1]) * BALANCE as u32 >= node.leaves, "out of balance");
        [left, right].concat()
    };
    let prefixes = prefixes(&entries);
    assert_eq!(Some(&node.sums.total), prefixes.last());
    assert_eq!((Some(&node.sums.min), Some(&node.sums.max)), (prefixes.iter().min(), prefixes.iter().max()));
    entries
}

fn prefixes(entries: &[(i32, i64)]) -> Vec<i64> {
    let running = entries.iter().scan(0, |sum, entry| {
        *sum += entry.1;
        Some(*sum)
    });
    running.collect()
}

fn check(tree: &Tree) {
    assert_eq!(tree.root.map_or(0, |root| checked_entries(tree, root).len()), tree.len());
}

#[test]
fn balance_and_fields_hold_after_every_update() {
    fn property(updates: Vec<(u8, Option<i8>)>) {
        let mut tree = Tree::new();
        for (key, weight) in updates {
            let key = i32::from(key);
            match weight {
                Some(weight) => tree.insert(key, weight.into()).unwrap(),
                None => drop(tree.remove(&key)),
            }
            check(&tree);
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(600, 1)).quickcheck(property as fn(_));
}

/// Many leaves grow, split, thin out and dissolve, while queries cut across them.
#[test]
fn queries_over_many_leaves_agree_with_a_scan() {
    fn property(updates: Vec<(u16, u8)>, ranges: Vec<(u16, u16)>) {
        let key_of = |raw: u16| i32::from(raw % 1024);
        let mut tree = Tree::new();
        let mut model = BTreeMap::new();
        for &(key, weight) in &updates {
            tree.insert(key_of(key), i64::from(weight % 5) - 2).unwrap();
            *model.entry(key_of(key)).or_insert(0) += i64::from(weight % 5) - 2;
        }
        for (&(key, _), &(start, end)) in updates.iter().zip(&ranges) {
            assert_eq!(tree.remove(&key_of(key)), model.remove(&key_of(key)));
            let entries: Vec<_> = model.iter().map(|(&key, &weight)| (key, weight)).collect();
            compare(&tree, &entries, key_of(start), key_of(end));
        }
        check(&tree);
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(800, 4)).tests(40).quickcheck(property as fn(_, _));
}

fn compare(tree: &Tree, entries: &[(i32, i64)], start: i32, end: i32) {
    let sum = |wanted: &dyn Fn(i32) -> bool| entries.iter().filter(|e| wanted(e.0)).map(|e| e.1).sum::<i64>();
    assert!(tree.iter().map(|(&key, weight)| (key, weight)).eq(entries.iter().copied()));
    assert_eq!(tree.get(&start), entries.iter().find(|entry| entry.0 == start).map(|entry| entry.1));
    assert_eq!(tree.prefix_sum(&end), sum(&|key| key <= end));
    assert_eq!(tree.range_sum(start..end), sum(&|key| (start..end).contains(&key)));
    let ends = entries.iter().map(|entry| entry.0).zip(prefixes(entries));
    let within = ends.filter(|&(key, _)| start < key && key <= end);
    let range = (Bound::Excluded(start), Bound::Included(end));
    let in_range = entries.iter().copied().filter(|&(key, _)| start < key && key <= end);
    assert!(tree.range(range).map(|(&key, weight)| (key, weight)).eq(in_range));
    let value = sum(&|key| key <= end) + i64::from(start % 3);
    let first = entries.iter().map(|entry| entry.0).zip(prefixes(entries)).find(|&(_, sum)| sum >= value);
    assert_eq!(tree.select(value).map(|prefix| (*prefix.key, prefix.sum)), first);
    let least = within.clone().min_by_key(|&(key, sum)| (sum, key));
    let greatest = within.min_by_key(|&(key, sum)| (-sum, key));
    assert_eq!(tree.min_prefix(range).map(|prefix| (*prefix.key, prefix.sum)), least);
    assert_eq!(tree.max_prefix(range).map(|prefix| (*prefix.key, prefix.sum)), greatest);
}

/// Ascending, descending, and closing in on one spot from both sides.
const LOPSIDED_ORDERS: [fn(i32) -> i32; 3] = [|i| i, |i| -i, |i| if i % 2 == 0 { i } else { i32::MAX - i }];

#[test]
fn balance_and_fields_hold_under_lopsided_insertion_and_removal() {
    for key in LOPSIDED_ORDERS {
        let mut tree = Tree::new();
        for i in 0..1000 {
            tree.insert(key(i), i64::from(i % 7 - 3)).unwrap();
            check(&tree);
        }
        for i in 0..1000 {
            assert_eq!(tree.remove(&key(i)), Some(i64::from(i % 7 - 3)));
            check(&tree);
        }
    }
}
