//! Tests of what the public interface cannot show: the balance and the fields of every node.

use alloc::vec::Vec;

use quickcheck::{Gen, QuickCheck};

use crate::PrefixTree;
use crate::arena::{BALANCE, NodeId};

type Tree = PrefixTree<i32, i64>;

/// Checks every node of a subtree against its entries, and returns them.
fn checked_entries(tree: &Tree, id: NodeId) -> Vec<(i32, i64)> {
    let node = &tree.nodes[id];
    let mut entries = alloc::vec![(node.key, node.total)];
    if !node.is_leaf() {
        let [left, right] = node.children.map(|child| checked_entries(tree, child));
        assert!(left.iter().all(|&(key, _)| key < node.key) && right.iter().all(|&(key, _)| key >= node.key));
        assert!(left.len().min(right.len()) * BALANCE as usize >= left.len() + right.len(), "out of balance");
        assert_eq!(node.excess, left.iter().map(|&(_, weight)| weight).sum());
        entries = [left, right].concat();
    }
    let prefixes: Vec<i64> =
        (1..=entries.len()).map(|end| entries[..end].iter().map(|e| e.1).sum()).collect();
    assert_eq!(node.leaves as usize, entries.len());
    assert_eq!(Some(&node.total), prefixes.last());
    assert_eq!((Some(&node.min), Some(&node.max)), (prefixes.iter().min(), prefixes.iter().max()));
    entries
}

fn check(tree: &Tree) {
    assert_eq!(tree.root.map_or(0, |root| checked_entries(tree, root).len()), tree.len());
}

#[test]
fn balance_and_fields_hold_after_every_update() {
    fn property(updates: Vec<(u8, Option<i8>)>) {
        let mut tree = Tree::new();
        for (key, weight) in updates {
            let key = i32::from(key % 64);
            match weight {
                Some(weight) => tree.insert(key, weight.into()).unwrap(),
                None => drop(tree.remove(&key)),
            }
            check(&tree);
        }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(200, 1)).quickcheck(property as fn(_));
}

/// Ascending, descending, and closing in on one spot from both sides.
const LOPSIDED_ORDERS: [fn(i32) -> i32; 3] = [|i| i, |i| -i, |i| if i % 2 == 0 { i } else { i32::MAX - i }];

#[test]
fn balance_and_fields_hold_under_lopsided_insertion_and_removal() {
    for key in LOPSIDED_ORDERS {
        let mut tree = Tree::new();
        for i in 0..200 {
            tree.insert(key(i), i64::from(i % 7 - 3)).unwrap();
            check(&tree);
        }
        for i in 0..200 {
            assert_eq!(tree.remove(&key(i)), Some(i64::from(i % 7 - 3)));
            check(&tree);
        }
    }
}
