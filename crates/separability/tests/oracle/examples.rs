//! Inputs whose answers are known without an oracle.

use super::METHODS;
use super::case::{Case, Family, Number, Rule};
use super::exhaustive::optimum;
use super::optimum::assert_solved;
use separability::{Boundary, Method, Options, Problem};

fn free(rule: Rule, points: impl IntoIterator<Item = ([i64; 2], i128)>) -> Case {
    let points = points.into_iter().map(|(at, weight)| (at.map(Number::I64).into(), weight)).collect();
    Case { points, family: Family::Rectangles(None), rule, either_class: false }
}

fn assert_values(points: impl Iterator<Item = ([i64; 2], i128)> + Clone, values: [i128; 3]) {
    for (rule, value) in [Rule::Touching, Rule::Strict, Rule::Weighted].into_iter().zip(values) {
        assert_solved(&free(rule, points.clone()), value);
    }
}

fn weighted_methods() -> impl Iterator<Item = Method> {
    METHODS.iter().copied().filter(|&method| free(Rule::Weighted, []).is_served_by(method))
}

#[test]
fn the_heaviest_rectangle_need_not_follow_two_red_points() {
    let red = [[12, 7], [1, 1], [2, 8]];
    let case = free(Rule::Weighted, red.map(|at| (at, 1)).into_iter().chain([([8, 2], -1), ([4, 9], -1)]));
    let along = |vector| Case { family: Family::Rectangles(Some([vector; 2])), ..case.clone() };
    assert_eq!(optimum(&case), 3);
    assert_solved(&case, 3);
    assert_solved(&along([3, 1]), 3);
    for (p, q) in [(0, 1), (0, 2), (1, 2)] {
        assert_solved(&along([red[p][0] - red[q][0], red[p][1] - red[q][1]]), 2);
    }
}

#[test]
fn nothing_to_gain_is_no_shape() {
    assert_values([].into_iter(), [0; 3]);
    assert_values([([0, 0], -1), ([1, 5], -1)].into_iter(), [0; 3]);
}

#[test]
fn both_colours_on_one_spot_follow_the_rule() {
    assert_values([1, 1, 1, -1].map(|weight| ([4, 4], weight)).into_iter(), [3, 0, 2]);
}

#[test]
fn alternating_colours_on_a_line_fit_only_a_rectangle_of_no_width() {
    assert_values((0..60).map(|i| ([3 * i, 2 * i], i128::from(1 - i % 2 * 2))), [30, 1, 1]);
}

#[test]
fn a_checkerboard_gives_its_longest_diagonal() {
    let board = (0..64).map(|i| ([i % 8, i / 8], i128::from(1 - (i % 8 + i / 8) % 2 * 2)));
    assert_values(board, [8, 8, 8]);
}

#[test]
fn float_weights_add_exactly() {
    let solve = |points: &[[i32; 2]], weights: &[f64], method| {
        let problem = Problem::heaviest_rectangle(points, weights).unwrap();
        let answer = problem.solve(&Options::new().method(method)).unwrap();
        assert_eq!((problem.verify(&answer), answer.is_optimal()), (Ok(()), true));
        (answer.value(), answer.members().to_vec())
    };
    for method in weighted_methods() {
        assert_eq!(solve(&[[7, 7]; 3], &[1e16, 1.0, -1e16], method), (1.0, vec![0, 1, 2]));
        // The whole row wins by 1, which a double of this size cannot show.
        let row = [0, 1, 2, 3].map(|x| [x, x]);
        assert_eq!(solve(&row, &[1e16, -1e16, 1.0, 1e16], method).0, 1e16);
        assert_eq!(solve(&row, &[1e16, 1.0, -1e16, 1e16], method).1[..2], [0, 1]);
        assert_eq!(solve(&row, &[0.5, -0.25, 0.375, -1e-300], method).0, 0.625);
    }
}

#[test]
fn red_wins_a_tie_between_the_classes() {
    for &method in METHODS {
        let problem = Problem::largest_rectangle(&[[0, 0], [5, 1]], &[false, true]).unwrap();
        assert_eq!(problem.solve(&Options::new().method(method)).unwrap().members(), [1]);
    }
}

#[test]
fn corners_with_their_margin_select_the_members_in_plain_arithmetic() {
    let points: Vec<_> =
        (0..40).map(|i| [f64::from(i * 37 % 41) * 0.1, f64::from(i * i % 43) * 0.3]).collect();
    let colours: Vec<_> = points.iter().map(|[x, y]| (3.0 * x - y).abs() < 3.0 && *y < 11.0).collect();
    let problem = Problem::largest_rectangle(&points, &colours).unwrap().boundary(Boundary::Strict);
    for &method in METHODS {
        let answer = problem.solve(&Options::new().method(method)).unwrap();
        let corners = answer.corners().unwrap();
        let is_inside = |&index: &usize| {
            (0..4).all(|side| {
                let (a, b, p) = (corners[side], corners[(side + 1) % 4], points[index]);
                (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0])
            })
        };
        assert!(answer.survives_rounding() && answer.value() > 5);
        assert_eq!(Vec::from_iter((0..40).filter(is_inside)), answer.members());
    }
}
