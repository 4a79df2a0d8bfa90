//! Box queries.

use std::array;
use std::ops::{Bound, ControlFlow, RangeBounds};

use inplace_kd::{Bounds, Bucketed, Heap, HeapKdTree, KdTree, Layout, Position, Region, Tree};
use quickcheck::Gen;

use crate::check;
use crate::input::{Coord, Input, Item, below, probe, sorted};

type Sides<S> = (Bound<S>, Bound<S>);

/// Open, closed or unbounded, and now and then inverted.
fn sides<S: Coord, const D: usize>(source: &mut Gen, items: &[Item<S, D>], axis: usize) -> Sides<S> {
    let (a, b) = (probe(source, items, axis), probe(source, items, axis));
    let (min, max) = if a <= b || below(source, 12) == 0 { (a, b) } else { (b, a) };
    let mut side = |value| match below(source, 5) {
        0 => Bound::Unbounded,
        1 | 2 => Bound::Excluded(value),
        _ => Bound::Included(value),
    };
    (side(min), side(max))
}

fn finds<S: Coord, const D: usize, L: Layout>(
    tree: Tree<'_, Item<S, D>, D, L>,
    region: impl Region<Item<S, D>, D> + Copy,
    expected: &[usize],
) {
    assert_eq!(tree.count(region), expected.len());
    assert_eq!(tree.any(region), !expected.is_empty());

    // Half by `next` and, through `for_each`, the rest by `fold`.
    let mut report = tree.report(region);
    let mut found: Vec<usize> = report.by_ref().take(expected.len() / 2).map(|item| item.1).collect();
    assert_eq!(report.clone().count(), expected.len() - found.len());
    report.for_each(|item| found.push(item.1));
    assert_eq!(sorted(found), expected);

    let mut report = tree.report(region);
    assert_eq!(sorted(std::iter::from_fn(|| report.next()).map(|item| item.1)), expected);
    assert!(report.next().is_none());

    let mut found = Vec::new();
    let outcome = tree.visit(region, |run| {
        assert!(!run.is_empty());
        found.extend(run.iter().map(|item| item.1));
        ControlFlow::<()>::Continue(())
    });
    assert!(outcome.is_continue());
    assert_eq!(sorted(found), expected);
}

fn agrees<S: Coord, const D: usize, L: Layout>(input: Input) {
    let original = input.items::<S, D>();
    let mut items = original.clone();
    let tree = Tree::<_, D, L>::build(&mut items).unwrap();
    let source = &mut input.source();
    for _ in 0..6 {
        let ranges: [Sides<S>; D] = array::from_fn(|axis| sides(source, &original, axis));
        let inside = |item: &&Item<S, D>| (0..D).all(|axis| ranges[axis].contains(&item.0[axis]));
        let expected: Vec<usize> = original.iter().filter(inside).map(|item| item.1).collect();
        finds(tree, Bounds::from_ranges(ranges), &expected);

        let position = |item: &Item<S, D>, axis: usize| match ranges[axis] {
            (min, _) if !(min, Bound::Unbounded).contains(&item.0[axis]) => Position::Below,
            (_, max) if !(Bound::Unbounded, max).contains(&item.0[axis]) => Position::Above,
            _ => Position::Within,
        };
        finds(tree, position, &expected);
    }
}

fn both_layouts_agree<S: Coord, const D: usize>(input: Input) {
    agrees::<S, D, Bucketed>(input);
    agrees::<S, D, Heap>(input);
}

#[test]
fn float_boxes_agree_with_a_scan() {
    check(200, both_layouts_agree::<f64, 2> as fn(Input));
    check(100, both_layouts_agree::<f64, 3> as fn(Input));
    check(60, both_layouts_agree::<f32, 1> as fn(Input));
}

#[test]
fn integer_boxes_agree_with_a_scan() {
    check(100, both_layouts_agree::<i32, 2> as fn(Input));
    check(100, both_layouts_agree::<i64, 3> as fn(Input));
    check(60, both_layouts_agree::<u8, 5> as fn(Input));
}

#[test]
fn boxes_agree_with_a_scan_at_edge_lengths() {
    Input::at_edge_lengths().for_each(both_layouts_agree::<f64, 2>);
}

#[test]
fn zeros_are_equal_and_infinities_are_ordinary() {
    let mut points = [[-0.0], [0.0], [f64::INFINITY], [f64::NEG_INFINITY]];
    let tree = KdTree::build(&mut points).unwrap();
    assert_eq!(tree.count(Bounds::closed([0.0], [-0.0])), 2);
    assert_eq!(tree.count(Bounds::open([-0.0], [1.0])), 0);
    assert_eq!(tree.count(Bounds::closed([f64::NEG_INFINITY], [f64::INFINITY])), 4);
    assert_eq!(tree.count(Bounds::open([f64::NEG_INFINITY], [f64::INFINITY])), 2);
    assert_eq!(tree.count(Bounds::everything()), 4);
}

#[test]
fn an_inverted_box_and_a_nan_side_hold_nothing() {
    let mut points: Vec<[f64; 2]> = (0..900).map(|i| [f64::from(i % 30), f64::from(i / 30)]).collect();
    let tree = KdTree::build(&mut points).unwrap();
    for (min, max) in [(20.0, 10.0), (f64::NAN, 10.0), (0.0, f64::NAN), (f64::NAN, f64::NAN)] {
        assert_eq!(tree.count(Bounds::closed([0.0, min], [30.0, max])), 0);
        assert_eq!(tree.count(Bounds::open([min, 0.0], [max, 30.0])), 0);
        assert!(!tree.any(Bounds::everything().with_range(1, min..max)));
    }
}

#[test]
fn a_visitor_is_not_called_after_it_breaks() {
    let mut points: Vec<[i32; 2]> = (0..900).map(|i| [i % 30, i / 30]).collect();
    let tree = KdTree::build(&mut points).unwrap();
    for limit in 1..20 {
        let mut calls = 0;
        let outcome = tree.visit(Bounds::closed([3, 3], [27, 27]), |_| {
            calls += 1;
            if calls < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(calls) }
        });
        assert_eq!((outcome, calls), (ControlFlow::Break(limit), limit));
    }
}

#[test]
fn there_may_be_more_axes_than_levels() {
    let mut points: Vec<[i32; 70]> = (0..300).map(|i| array::from_fn(|axis| i * axis as i32 % 7)).collect();
    let expected = points.iter().filter(|point| point[69] < 3).count();
    let bounds = Bounds::everything().with_range(69, ..3);
    assert_eq!(KdTree::build(&mut points).unwrap().count(bounds), expected);
    assert_eq!(HeapKdTree::build(&mut points).unwrap().count(bounds), expected);
}
