//! The solvers on the caller's slice find the optimum, and leave a permutation with the members in front.

use super::case::{Case, Family, Number, Rule, with_scalar};
use super::check;
use super::exhaustive::optimum;
use super::generate::{CUBOIDS, FREE_RECTANGLES, Of};
use separability::in_place::{Solution, Solver};
use separability::{Colour, Location, Scalar};

/// Coordinates, whether the point is red, and its place in the input.
type Item<S, const D: usize> = ([S; D], bool, usize);

fn items<S: Scalar, const D: usize>(case: &Case, read: fn(Number) -> S) -> Vec<Item<S, D>> {
    let (points, colours, _) = case.columns(read);
    (0..points.len()).map(|row| (points[row], colours[row], row)).collect()
}

/// Checks a solution against the input, and returns its members.
fn checked<S: Scalar, F, const D: usize>(
    case: &Case,
    input: &[Item<S, D>],
    solution: &Solution<Item<S, D>, F>,
    locate: impl Fn(&F, [S; D]) -> Location,
) -> Vec<Item<S, D>> {
    assert_eq!((solution.value() as i128, solution.shape().is_some()), (optimum(case), solution.value() > 0));
    for item in input {
        let location = solution.shape().map_or(Location::Outside, |shape| locate(shape, item.0));
        let is_chosen = Colour::from(item.1) == solution.class();
        assert_eq!(solution.members().contains(item), is_chosen && location != Location::Outside);
        let may_touch = case.rule == Rule::Touching && location == Location::Boundary;
        assert!(is_chosen || may_touch || location == Location::Outside, "{item:?} intrudes");
    }
    solution.members().to_vec()
}

fn assert_rearranged<S: Scalar, const D: usize>(
    input: &[Item<S, D>],
    solve: impl Fn(&mut [Item<S, D>]) -> Vec<Item<S, D>>,
) {
    let mut slice = input.to_vec();
    let members = solve(&mut slice);
    assert_eq!(slice[..members.len()], members);
    slice.sort_by_key(|item| item.2);
    assert_eq!(slice, input);
}

fn assert_solved_in_place<S: Scalar>(case: &Case, read: fn(Number) -> S) {
    let solver = Solver::new().boundary(case.boundary());
    let solver = if case.either_class { solver } else { solver.class(Colour::Red) };
    if case.family == Family::Boxes(3) {
        let input = items(case, read);
        assert_rearranged(&input, |slice| {
            let solution = solver.largest_cuboid(slice, |item| (item.0, item.1)).unwrap();
            checked(case, &input, &solution, |shape, at| shape.locate(&at))
        });
    } else {
        let input = items(case, read);
        assert_rearranged(&input, |slice| {
            let solution = solver.largest_rectangle(slice, |item| (item.0, item.1)).unwrap();
            checked(case, &input, &solution, |shape, at| shape.locate(at))
        });
    }
}

fn matches_the_oracle<const KIND: u8>(Of(mut case): Of<KIND>) {
    if case.rule == Rule::Weighted {
        case.points.iter_mut().for_each(|point| point.1 = if point.1 > 0 { 1 } else { -1 });
        (case.rule, case.either_class) = (Rule::Strict, true);
    }
    with_scalar!(case, read => assert_solved_in_place(&case, read));
}

#[test]
fn rectangles_on_the_slice_match_the_oracle() {
    check(12, 500, matches_the_oracle::<FREE_RECTANGLES> as fn(_));
}

#[test]
fn cuboids_on_the_slice_match_the_oracle() {
    check(18, 500, matches_the_oracle::<CUBOIDS> as fn(_));
}

#[test]
fn a_refused_slice_is_left_as_it_was() {
    let input = [([0.0, 0.0], false), ([1.0, 1.0], true), ([f64::INFINITY, 2.0], true)];
    let mut slice = input;
    let result = Solver::new().largest_rectangle(&mut slice, |&item| item);
    assert!(matches!(result, Err(separability::Error::Coordinate { point: 2, axis: 0, .. })), "{result:?}");
    assert_eq!(slice, input);
}
