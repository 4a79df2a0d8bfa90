//! The stated bounds, in comparisons and not in seconds.

use std::cell::Cell;
use std::cmp::Ordering;

use inplace_kd::{Bounds, Bucketed, Heap, KdTree, Layout, Point, Region, Tree};

use crate::input::{FAMILIES, Family, Input, probe};

const LEN: usize = 1 << 16;

/// A point that counts how often its coordinates are read.
struct Watched<'a>([i32; 2], &'a Cell<usize>);

impl Point<2> for Watched<'_> {
    type Scalar = i32;

    fn coordinate(&self, axis: usize) -> i32 {
        self.1.set(self.1.get() + 1);
        self.0[axis]
    }
}

/// With s² leaves, each of a box's four sides meets at most 4s inner nodes, at three reads each, and
/// 1.5s leaves, at two reads an item.
fn stays_within_bounds<L: Layout>(leaf_len: usize) {
    let query_reads = (48 + 12 * leaf_len) * (LEN / leaf_len).isqrt();
    for family in FAMILIES {
        let (input, reads) = (Input { family, len: LEN, seed: 3 }, Cell::new(0));
        let items = input.items::<i32, 2>();
        let mut points: Vec<_> = items.iter().map(|item| Watched(item.0, &reads)).collect();
        let tree = Tree::<_, 2, L>::build(&mut points).unwrap();
        assert!(reads.get() / 2 <= 4 * LEN * 16, "{family:?}: {} reads to build", reads.get());

        reads.set(0);
        Tree::<_, 2, L>::open(tree.as_slice()).unwrap();
        assert!(reads.get() <= 10 * LEN, "{family:?}: {} reads to open", reads.get());

        let source = &mut input.source();
        for _ in 0..50 {
            let [[x0, x1], [y0, y1]] = [0, 1].map(|axis| [(); 2].map(|()| probe(source, &items, axis)));
            let bounds = Bounds::closed([x0.min(x1), y0.min(y1)], [x0.max(x1), y0.max(y1)]);
            reads.set(0);
            let count = tree.count(bounds);
            assert!(reads.get() <= query_reads, "{family:?}: {} reads", reads.get());
            assert_eq!(count, items.iter().filter(|&item| bounds.contains(item)).count());

            // Duplicates of the nearest point must not all be visited.
            reads.set(0);
            tree.nearest(items[x0.unsigned_abs() as usize % LEN].0).unwrap();
            assert!(reads.get() <= query_reads, "{family:?}: {} reads", reads.get());
        }
    }
}

#[test]
fn degenerate_input_costs_no_more_than_the_usual_bound() {
    stays_within_bounds::<Bucketed>(32);
    stays_within_bounds::<Heap>(1);
}

/// An order that is made up as late as possible, so that every pivot turns out to be among the least.
struct Adversary {
    values: Vec<Option<usize>>,
    decided: usize,
    likely_pivot: usize,
    comparisons: usize,
}

impl Adversary {
    fn compare(&mut self, a: usize, b: usize) -> Ordering {
        self.comparisons += 1;
        if self.values[a].is_none() && self.values[b].is_none() {
            self.values[if a == self.likely_pivot { a } else { b }] = Some(self.decided);
            self.decided += 1;
        }
        if let Some(undecided) = [a, b].into_iter().find(|&item| self.values[item].is_none()) {
            self.likely_pivot = undecided;
        }
        self.value(a).cmp(&self.value(b))
    }

    fn value(&self, item: usize) -> usize {
        self.values[item].unwrap_or(usize::MAX)
    }
}

#[test]
fn an_adversary_cannot_make_the_build_quadratic() {
    for len in [100, 1000, 50_000] {
        let mut order = Adversary { values: vec![None; len], decided: 0, likely_pivot: 0, comparisons: 0 };
        let mut items: Vec<usize> = (0..len).collect();
        Tree::<_, 1, Heap>::build_by(&mut items, |&a, &b, _| order.compare(a, b));
        assert!(order.comparisons <= 8 * len * len.ilog2() as usize, "{} comparisons", order.comparisons);
        Tree::<_, 1, Heap>::open_by(&items, |&a, &b, _| order.value(a).cmp(&order.value(b))).unwrap();
    }
}

#[test]
fn a_flat_axis_costs_a_query_nothing_once_built_or_opened() {
    let (input, reads) = (Input { family: Family::Flat, len: LEN, seed: 3 }, Cell::new(0));
    let mut points: Vec<_> = input.items::<i32, 2>().iter().map(|item| Watched(item.0, &reads)).collect();
    let cost = |tree: KdTree<'_, Watched<'_>, 2>| {
        reads.set(0);
        tree.nearest([1000, 50_000]).unwrap();
        assert!(tree.any(Bounds::closed([1000, 0], [1100, 9])));
        assert_eq!(tree.count(Bounds::closed([0, 8], [1 << 20, 9])), 0);
        reads.get()
    };
    assert!(cost(KdTree::build(&mut points).unwrap()) < 800);
    assert!(cost(KdTree::open(&points).unwrap()) < 800);
    assert!(cost(KdTree::open_trusted(&points)) > 2000);
}
