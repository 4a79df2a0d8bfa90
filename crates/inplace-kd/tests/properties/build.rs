//! Builds keep every item, whatever goes wrong.

use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use inplace_kd::{Bucketed, Cell, Error, Heap, HeapKdTree, KdTree, Layout, Tree};

use crate::check;
use crate::input::{Family, Input, Item, below, sorted};

fn rejects_nan<L: Layout>(input: Input) {
    let mut items = Input { len: input.len + 1, ..input }.items::<f64, 3>();
    let source = &mut input.source();
    let (first, its_axis) = (below(source, items.len()), below(source, 3));
    items[first].0[its_axis] = f64::NAN;
    items[input.len].0[2] = -f64::NAN;
    let bits =
        |items: &[Item<f64, 3>]| -> Vec<_> { items.iter().map(|item| item.0.map(f64::to_bits)).collect() };
    let before = bits(&items);

    let error = Tree::<_, 3, L>::build(&mut items).unwrap_err();
    assert!(matches!(error, Error::Nan { index, axis, .. } if (index, axis) == (first, its_axis)));
    assert!(error.to_string().contains(&format!("index {first} ")));
    assert_eq!(Tree::<_, 3, L>::open(&items).unwrap_err(), error);
    #[cfg(feature = "rayon")]
    assert_eq!(Tree::<_, 3, L>::par_build(&mut items).unwrap_err(), error);
    assert_eq!(bits(&items), before);
}

#[test]
fn a_nan_is_named_and_nothing_moves() {
    check(60, rejects_nan::<Bucketed> as fn(Input));
    check(20, rejects_nan::<Heap> as fn(Input));
}

/// Boxed, so that a lost or doubled item would also be a leak or a double free.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Owned(Box<usize>);

fn boxed(len: usize) -> Vec<Owned> {
    (0..len).map(|index| Owned(Box::new(index))).collect()
}

#[test]
fn an_inconsistent_order_loses_no_item() {
    fn property(input: Input) {
        let source = &mut input.source();
        let odds = 1 + below(source, 20);
        let mut compare = |_: &_, _: &_, _| match below(source, odds) {
            0 => Ordering::Greater,
            _ => Ordering::Less,
        };
        let mut items = boxed(input.len / 4);
        KdTree::<_, 2>::build_by(&mut items, &mut compare);
        HeapKdTree::<_, 2>::build_by(&mut items, &mut compare);
        HeapKdTree::<_, 2>::build_by(&mut items, |_, _, _| Ordering::Less);
        assert_eq!(sorted(items), boxed(input.len / 4));
    }
    check(40, property as fn(Input));
}

#[test]
fn a_panicking_order_loses_no_item() {
    for fuse in (0..3000).step_by(37) {
        let mut items = boxed(1000);
        let mut calls = 0;
        let compare = |a: &Owned, b: &Owned, axis: usize| {
            calls += 1;
            if calls > fuse {
                resume_unwind(Box::new(()));
            }
            (*a.0 * (37 + axis) % 101).cmp(&(*b.0 * (37 + axis) % 101))
        };
        assert!(
            catch_unwind(AssertUnwindSafe(|| _ = KdTree::<_, 2>::build_by(&mut items, compare))).is_err()
        );
        assert_eq!(sorted(items), boxed(1000));
    }
}

#[test]
fn cells_split_about_their_medians() {
    fn holds(items: &[Item<i32, 2>], cell: Cell, depth: usize) {
        assert_eq!(cell.depth(), depth);
        let Some((lower, median, upper)) = cell.split() else { return assert!(cell.range().len() < 64) };
        assert_eq!(
            (lower.range(), upper.range()),
            (cell.range().start..median, median + 1..cell.range().end)
        );
        let key = |index: usize| items[index].0[depth % 2];
        assert!(lower.range().all(|index| key(index) <= key(median)));
        assert!(upper.range().all(|index| key(index) >= key(median)));
        holds(items, lower, depth + 1);
        holds(items, upper, depth + 1);
    }
    for len in [0, 1, 63, 64, 127, 128, 5000] {
        let mut items = Input { family: Family::TenColumns, len, seed: 1 }.items();
        let tree = KdTree::build(&mut items).unwrap();
        assert_eq!(tree.root().range(), 0..len);
        holds(tree.as_slice(), tree.root(), 0);
    }
}

#[cfg(feature = "rayon")]
#[test]
fn the_parallel_build_gives_the_serial_order() {
    fn same<L: Layout>(input: Input, pool: &rayon::ThreadPool) {
        let (mut serial, mut parallel) = (input.items::<f64, 2>(), input.items::<f64, 2>());
        Tree::<_, 2, L>::build(&mut serial).unwrap();
        pool.install(|| Tree::<_, 2, L>::par_build(&mut parallel).map(drop)).unwrap();
        assert!(serial == parallel, "{input:?}");
    }
    for (threads, len) in [(1, 9000), (2, 0), (2, 4097), (3, 40_000), (8, 16_384)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for family in crate::input::FAMILIES {
            same::<Bucketed>(Input { family, len, seed: 2 }, &pool);
            same::<Heap>(Input { family, len, seed: 2 }, &pool);
        }
    }
}
