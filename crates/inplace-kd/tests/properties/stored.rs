//! The stored format, checked as its documentation words it.

use std::ops::{ControlFlow, Range};

use inplace_kd::{
    Bounds, Bucketed, Error, FORMAT_VERSION, Heap, HeapKdTree, KdTree, Layout, Neighbour, Region, Tree,
};

use crate::check;
use crate::input::{Input, Item, below, probe, sorted};

type Items<'a> = &'a [Item<i32, 3>];

fn is_bucketed(items: Items<'_>) -> bool {
    let n = items.len();
    let fence = |depth: usize, node: usize| (node * (n + 1)) >> depth;
    (0..).take_while(|depth| n >= 64 << depth).all(|depth| {
        (0..1 << depth).all(|node| {
            let (key, median) =
                (|index: usize| items[index].0[depth % 3], fence(depth + 1, 2 * node + 1) - 1);
            (fence(depth, node)..median).all(|index| key(index) <= key(median))
                && (median..fence(depth, node + 1) - 1).all(|index| key(index) >= key(median))
        })
    })
}

fn is_heap(items: Items<'_>) -> bool {
    (0..items.len()).all(|index| {
        let path = std::iter::successors(Some(index), |&child| child.checked_sub(1).map(|child| child / 2));
        path.clone().zip(path.skip(1)).all(|(child, parent)| {
            let axis = (parent + 1).ilog2() as usize % 3;
            let (own, split) = (items[index].0[axis], items[parent].0[axis]);
            if child == 2 * parent + 1 { own <= split } else { own >= split }
        })
    })
}

fn opens_just_the_format<L: Layout>(input: Input, is_in_format: fn(Items<'_>) -> bool) {
    let mut items = input.items();
    Tree::<_, 3, L>::build(&mut items).unwrap();
    assert!(is_in_format(&items));
    assert!(Tree::<_, 3, L>::open(&items).is_ok());
    assert_eq!(sorted(items.clone()), sorted(input.items()));

    let source = &mut input.source();
    for _ in 0..input.len.min(3) {
        let mut damaged = items.clone();
        let index = below(source, input.len);
        damaged.swap(index, (index + (below(source, input.len) >> below(source, 8))) % input.len);
        match Tree::<_, 3, L>::open(&damaged) {
            Ok(_) => assert!(is_in_format(&damaged)),
            Err(Error::Misplaced { index, median, axis, .. }) => {
                assert!(!is_in_format(&damaged));
                assert_ne!(damaged[index].0[axis], damaged[median].0[axis]);
            }
            Err(error) => panic!("{error}"),
        }
    }
}

fn both_layouts_keep_their_format(input: Input) {
    opens_just_the_format::<Bucketed>(input, is_bucketed);
    opens_just_the_format::<Heap>(input, is_heap);
}

#[test]
fn builds_meet_the_format_and_open_accepts_nothing_else() {
    check(200, both_layouts_keep_their_format as fn(Input));
    Input::at_edge_lengths().for_each(both_layouts_keep_their_format);
}

/// Never regenerate these files: they stand for slices that users have stored.
#[test]
fn slices_stored_in_format_1_reopen() {
    fn reopens<L: Layout>(text: &str) {
        let numbers: Vec<i32> = text.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let (points, _) = numbers.as_chunks::<2>();
        assert_eq!(points.len(), 300);
        let tree = Tree::<_, 2, L>::open(points).unwrap();
        let inside = |&&[x, y]: &&[i32; 2]| (20..70).contains(&x) && (10..50).contains(&y);
        let found = tree.report(Bounds::from_ranges([20..70, 10..50]));
        assert_eq!(sorted(found), sorted(points.iter().filter(inside)));
    }
    assert_eq!(FORMAT_VERSION, 1);
    reopens::<Bucketed>(include_str!("../stored/bucketed-1.txt"));
    reopens::<Heap>(include_str!("../stored/heap-1.txt"));
}

#[test]
fn the_wrong_layout_or_a_part_of_the_slice_is_refused() {
    let mut points: Vec<[i32; 2]> = (0..500).map(|i| [i * 37 % 101, i * 53 % 97]).collect();
    KdTree::build(&mut points).unwrap();
    assert!(matches!(HeapKdTree::open(&points), Err(Error::Misplaced { .. })));
    assert!(matches!(KdTree::open(&points[..400]), Err(Error::Misplaced { .. })));
}

#[test]
fn a_wrongly_trusted_slice_gives_answers_from_the_slice() {
    fn survives<L: Layout>(input: Input) {
        let mut items = input.items::<f64, 2>();
        items.iter_mut().step_by(3).for_each(|item| item.0[item.1 % 2] = f64::NAN);
        let (tree, indices): (_, Range<usize>) = (Tree::<_, 2, L>::open_trusted(&items), 0..input.len);
        let bounds = Bounds::closed([0.0; 2], [input.len as f64; 2]);
        assert_eq!(tree.count(bounds), tree.report(bounds).filter(|item| indices.contains(&item.1)).count());
        assert!(tree.visit(bounds, |_| ControlFlow::<()>::Continue(())).is_continue());
        let mut found = tree.nearest_k([5.0; 2], &mut [Neighbour::default(); 4]).to_vec();
        found.extend(tree.within([5.0; 2], 100.0).chain(tree.nearest([5.0; 2])));
        assert!(found.iter().all(|found| indices.contains(&found.index)));
    }
    check(40, survives::<Bucketed> as fn(Input));
    check(40, survives::<Heap> as fn(Input));
}

/// The format lets the splits on a flat axis fall anywhere, and earlier releases let them.
#[test]
fn a_flat_axis_that_was_split_at_random_is_searched_rightly() {
    fn agrees<L: Layout>(input: Input) {
        let mut items: Vec<Item<i32, 3>> = input.items();
        Tree::<_, 3, L>::build(&mut items).unwrap();
        items.iter_mut().for_each(|item| item.0[2] = 7);
        let (tree, source) = (Tree::<_, 3, L>::open(&items).unwrap(), &mut input.source());
        let centre = [0, 1, 2].map(|axis| probe(source, &items, axis));
        let distance = |item: &Item<i32, 3>| {
            (0..3).map(|axis| u128::from(item.0[axis].abs_diff(centre[axis])).pow(2)).sum::<u128>()
        };
        assert_eq!(
            tree.nearest(centre).map(|found| found.squared_distance),
            items.iter().map(distance).min()
        );
        let corner = Bounds::from_ranges(centre.map(|at| at..));
        assert_eq!(tree.count(corner), items.iter().filter(|&item| corner.contains(item)).count());
    }
    check(60, agrees::<Bucketed> as fn(Input));
    check(60, agrees::<Heap> as fn(Input));
}
