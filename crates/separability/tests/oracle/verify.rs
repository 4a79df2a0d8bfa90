//! `verify` rejects false answers. They cannot be forged, so each is the true answer to another problem.

use super::METHODS;
use separability::{Answer, Boundary, Colour, Direction, Flaw, Options, Problem, Shape, Value};

/// Three red corners, a blue point on the side between two of them, and a blue one far off.
const POINTS: [[i32; 2]; 5] = [[0, 0], [4, 0], [0, 4], [2, 0], [9, 9]];
const COLOURS: [bool; 5] = [true, true, true, false, false];

fn solved<T: Shape, V: Value>(problem: &Problem<T, V>) -> Answer<T, V> {
    problem.solve(&Options::new().method(METHODS[0])).unwrap()
}

macro_rules! assert_flaw {
    ($problem:expr, $answer:expr, $pattern:pat) => {
        let result = $problem.verify($answer);
        assert!(matches!(result, Err($pattern)), "{result:?}");
    };
}

#[test]
fn a_rectangle_fails_where_the_points_or_the_terms_differ() {
    let pose = |points: &[[i32; 2]], colours: &[bool]| Problem::largest_rectangle(points, colours).unwrap();
    let with = |at, is_red| pose(&[&POINTS[..], &[at]].concat(), &[&COLOURS[..], &[is_red]].concat());
    let problem = pose(&POINTS, &COLOURS);
    let answer = solved(&problem);
    assert_eq!((answer.members(), problem.verify(&answer)), (&[0, 1, 2][..], Ok(())));

    assert_eq!(with([-1, -1], false).verify(&answer), Ok(()));
    assert_flaw!(with([1, 1], false), &answer, Flaw::Intruder { point: 5, .. });
    assert_flaw!(with([1, 1], true), &answer, Flaw::Membership { point: 5, .. });
    assert_flaw!(pose(&POINTS[..2], &COLOURS[..2]), &answer, Flaw::Membership { point: 2, .. });
    assert_flaw!(pose(&[[0, 0], [50, 0], [0, 4]], &[true; 3]), &answer, Flaw::Membership { point: 1, .. });
    assert_flaw!(problem.clone().boundary(Boundary::Strict), &answer, Flaw::Intruder { point: 3, .. });
    assert_flaw!(problem.clone().class(Colour::Blue), &answer, Flaw::Class);
    assert_flaw!(problem.orientation(Direction::new(2, 1).unwrap()), &answer, Flaw::Orientation);
}

#[test]
fn a_cuboid_fails_where_a_blue_point_is_added() {
    let pose = |blue| Problem::largest_cuboid(&[[0, 0, 0], [2, 2, 2], blue], &[true, true, false]).unwrap();
    let answer = solved(&pose([3, 1, 1]));
    assert_eq!(pose([2, 1, 1]).verify(&answer), Ok(()));
    assert_flaw!(pose([2, 1, 1]).boundary(Boundary::Strict), &answer, Flaw::Intruder { point: 2, .. });
    assert_flaw!(pose([1, 1, 1]), &answer, Flaw::Intruder { point: 2, .. });
}

#[test]
fn a_value_fails_where_the_weights_differ() {
    let pose = |weights: [i64; 5]| Problem::heaviest_rectangle(&POINTS, &weights).unwrap();
    let answer = solved(&pose([5, 5, 5, -1, -1]));
    assert_eq!(pose([4, 6, 5, -1, -7]).verify(&answer), Ok(()));
    assert_flaw!(pose([5, 5, 5, -2, -1]), &answer, Flaw::Value);
}

#[test]
fn a_list_fails_where_a_point_is_used_twice() {
    let problem = Problem::largest_rectangle(&POINTS, &COLOURS).unwrap();
    let result = problem.verify_top(&[solved(&problem), solved(&problem)]);
    assert!(matches!(result, Err(Flaw::Membership { point: 0, .. })), "{result:?}");
}
