//! Distance queries.

use std::array;
use std::fmt::Debug;

use inplace_kd::{Bucketed, Euclidean, Heap, KdTree, Layout, Neighbour, Tree, WideDistance};

use crate::check;
use crate::input::{Coord, Input, Item, below, probe, sorted};

/// Squared distances, worked out without the crate's arithmetic.
trait Measured: Coord + Euclidean {
    type Exact: Copy + PartialOrd + Debug;

    fn between(a: &[Self], b: &[Self]) -> Self::Exact;

    fn matches(found: Self::SquaredDistance, exact: Self::Exact) -> bool;
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Measured for $float {
            type Exact = f64;

            fn between(a: &[Self], b: &[Self]) -> f64 {
                let gaps = a.iter().zip(b).filter(|(a, b)| a != b).map(|(&a, &b)| f64::from(a) - f64::from(b));
                gaps.map(|gap| gap * gap).sum()
            }

            fn matches(found: f64, exact: f64) -> bool {
                found == exact
            }
        }
    )*};
}

floats!(f32, f64);

macro_rules! integers {
    ($($integer:ty => $to_u128:expr),*) => {$(
        impl Measured for $integer {
            /// The sum's multiples of 2^64, and the rest.
            type Exact = (u128, u64);

            fn between(a: &[Self], b: &[Self]) -> (u128, u64) {
                let squares = a.iter().zip(b).map(|(&a, &b)| (i128::from(a) - i128::from(b)).unsigned_abs().pow(2));
                let (high, low) = squares
                    .fold((0, 0), |(high, low), square| (high + (square >> 64), low + u128::from(square as u64)));
                (high + (low >> 64), low as u64)
            }

            fn matches(found: Self::SquaredDistance, (high, low): (u128, u64)) -> bool {
                $to_u128(found) == high.checked_mul(1 << 64).map(|high| high + u128::from(low))
            }
        }
    )*};
}

integers!(u8 => |found: u64| Some(u128::from(found)), i32 => Some, i64 => WideDistance::to_u128);

fn agrees<S: Measured, const D: usize, L: Layout>(input: Input) {
    let mut items = input.items::<S, D>();
    let tree = Tree::<_, D, L>::build(&mut items).unwrap();
    let (items, source) = (tree.as_slice(), &mut input.source());
    for _ in 0..4 {
        let centre: [S; D] = array::from_fn(|axis| probe(source, items, axis));
        let exact: Vec<S::Exact> = items.iter().map(|item| S::between(&centre, &item.0)).collect();
        let mut ascending = exact.clone();
        ascending.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let verified = |found: Neighbour<S::SquaredDistance>| {
            assert!(S::matches(found.squared_distance, exact[found.index]), "{found:?} from {centre:?}");
            exact[found.index]
        };

        assert_eq!(tree.nearest(centre).map(verified), ascending.first().copied());

        let k = below(source, 200) >> below(source, 6);
        let mut buffer = vec![Neighbour::default(); k];
        let found = tree.nearest_k(centre, &mut buffer);
        assert_eq!(found.iter().copied().map(verified).collect::<Vec<_>>(), ascending[..k.min(items.len())]);
        assert!(sorted(found.iter().map(|found| found.index)).is_sorted_by(|a, b| a < b));

        let period = 1 + below(source, 40);
        let is_wanted = |item: &Item<S, D>| item.1 % period == 1;
        let mut wanted: Vec<_> =
            items.iter().zip(&exact).filter(|pair| is_wanted(pair.0)).map(|pair| *pair.1).collect();
        wanted.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let filtered = |found: Neighbour<_>| {
            assert!(is_wanted(&items[found.index]));
            verified(found)
        };
        assert_eq!(tree.nearest_where(centre, is_wanted).map(filtered), wanted.first().copied());
        let few = tree.nearest_k_where(centre, &mut [Neighbour::default(); 3], is_wanted).to_vec();
        assert!(few.into_iter().map(filtered).eq(wanted.into_iter().take(3)));

        // A radius that some point attains exactly.
        let Some(last) = found.last() else { continue };
        let ball = tree.within(centre, last.squared_distance).inspect(|&found| _ = verified(found));
        let expected = (0..items.len()).filter(|&index| exact[index] <= exact[last.index]);
        assert_eq!(sorted(ball.map(|found| found.index)), sorted(expected));
    }
}

fn both_layouts_agree<S: Measured, const D: usize>(input: Input) {
    agrees::<S, D, Bucketed>(input);
    agrees::<S, D, Heap>(input);
}

#[test]
fn float_neighbours_agree_with_a_scan() {
    check(200, both_layouts_agree::<f64, 2> as fn(Input));
    check(100, both_layouts_agree::<f64, 3> as fn(Input));
    check(60, both_layouts_agree::<f32, 1> as fn(Input));
}

#[test]
fn integer_neighbours_agree_with_a_scan() {
    check(100, both_layouts_agree::<i32, 2> as fn(Input));
    check(100, both_layouts_agree::<i64, 3> as fn(Input));
    check(60, both_layouts_agree::<u8, 5> as fn(Input));
}

#[test]
fn neighbours_agree_with_a_scan_at_edge_lengths() {
    Input::at_edge_lengths().for_each(both_layouts_agree::<f64, 2>);
}

#[test]
fn opposite_corners_of_the_i64_cube_are_told_apart() {
    let mut points = [[i64::MAX; 3], [i64::MAX, i64::MAX - 1, i64::MAX]];
    let tree = KdTree::build(&mut points).unwrap();
    let nearest = tree.nearest([i64::MIN; 3]).unwrap();
    assert_eq!(tree.as_slice()[nearest.index], [i64::MAX, i64::MAX - 1, i64::MAX]);
    assert_eq!(nearest.squared_distance.to_u128(), None);
    assert_eq!(nearest.squared_distance.to_f64(), 3.0 * 2f64.powi(128));
    assert_eq!(tree.within([i64::MIN; 3], u128::MAX.into()).count(), 0);
}

#[test]
fn a_nan_centre_or_a_meaningless_radius_finds_nothing() {
    let mut points = [[0.0, 0.0], [1.0, 1.0]];
    let tree = KdTree::build(&mut points).unwrap();
    assert_eq!(tree.nearest([0.0, f64::NAN]), None);
    assert!(tree.nearest_k([f64::NAN, 0.0], &mut [Neighbour::default(); 2]).is_empty());
    assert_eq!(tree.within([f64::NAN, 0.0], f64::INFINITY).count(), 0);
    assert_eq!(tree.within([0.0, 0.0], f64::NAN).count(), 0);
    assert_eq!(tree.within([0.0, 0.0], -1.0).count(), 0);
}
