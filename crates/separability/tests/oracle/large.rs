//! Inputs large enough for the pruned search's k-d cells, fine grid and long lists, and for Auto's handover.
//! The sweep is the reference here. It is quick as long as one colour is scarce.

use super::ask::{Found, by};
use super::case::{Case, Family, Number, Rule};
use super::check;
use quickcheck::{Arbitrary, Gen};
use separability::Method;

fn below(g: &mut Gen, end: i64) -> i64 {
    (u64::arbitrary(g) % end as u64) as i64
}

/// The scarce colour has 5 to 16 points, which under the weighted rule may outweigh many of the others.
fn lopsided(g: &mut Gen, family: Family, dimensions: usize, rules: &[Rule]) -> Case {
    let (rule, scarce) = (*g.choose(rules).unwrap(), 5 + below(g, 12) as usize);
    let (side, sign) = (*g.choose(&[12, 40, 300, 1 << 40]).unwrap(), if below(g, 3) == 0 { -1 } else { 1 });
    let (unit, is_tenths) = (*g.choose(&[1, 1, 10_i128.pow(16) + 1]).unwrap(), below(g, 3) == 0);
    let points = (0..g.size())
        .map(|index| {
            let number = |x| if is_tenths { Number::F64(x as f64 * 0.1) } else { Number::I64(x) };
            let at = (0..dimensions).map(|_| number(below(g, side))).collect();
            let size = match rule {
                Rule::Weighted if index < scarce => unit * i128::from(1 + below(g, 300)) + 1,
                Rule::Weighted => unit * i128::from(1 + below(g, 3)),
                _ => 1,
            };
            (at, if index < scarce { -sign * size } else { sign * size })
        })
        .collect();
    Case { points, family, rule, either_class: false }
}

#[derive(Clone, Debug)]
struct Lopsided<const DIMENSIONS: usize>(Case);

impl<const DIMENSIONS: usize> Arbitrary for Lopsided<DIMENSIONS> {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(match DIMENSIONS {
            2 => {
                let range = *g.choose(&[None, None, Some([[5, 1], [1, 1]]), Some([[1, 3], [7, 2]])]).unwrap();
                lopsided(g, Family::Rectangles(range), 2, &[Rule::Touching, Rule::Strict, Rule::Weighted])
            }
            _ => lopsided(g, Family::Boxes(3), 3, &[Rule::Touching, Rule::Strict]),
        })
    }
}

fn proven(found: Found) -> i128 {
    assert!(found.is_optimal);
    found.value
}

fn matches_the_sweep<const DIMENSIONS: usize>(Lopsided(case): Lopsided<DIMENSIONS>) {
    let problem = case.pose();
    assert_eq!(proven(problem.solve(by(Method::Pruned))), proven(problem.solve(by(Method::Sweep))));
}

#[test]
fn rectangles_among_many_cells_match_the_sweep() {
    check(700, 24, matches_the_sweep::<2> as fn(_));
}

#[test]
fn cuboids_with_long_lists_match_the_sweep() {
    fn property(Lopsided(mut case): Lopsided<3>) {
        // The sweep is cubic in the blues, so they must be the scarce colour.
        let sign = -case.points[0].1;
        case.points.iter_mut().for_each(|point| point.1 *= sign);
        matches_the_sweep(Lopsided::<3>(case));
    }
    check(1000, 8, matches_the_sweep::<3> as fn(_));
    check(100_000, 3, property as fn(_));
}

#[test]
fn a_repeated_axis_does_not_change_the_heaviest_box() {
    fn property(Lopsided(case): Lopsided<2>) {
        let upright = Case { family: Family::Rectangles(Some([[1, 0]; 2])), rule: Rule::Weighted, ..case };
        let mut cuboid = Case { family: Family::Boxes(3), ..upright.clone() };
        cuboid.points.iter_mut().for_each(|(at, _)| at.push(at[0]));
        assert_eq!(
            proven(cuboid.pose().solve(by(Method::Pruned))),
            proven(upright.pose().solve(by(Method::Sweep)))
        );
    }
    check(1500, 8, property as fn(_));
}

#[test]
fn alternating_colours_on_a_circle_are_solved_across_the_handover() {
    let on_circle = |index: i32| {
        let (sin, cos) = (f64::from(index) * std::f64::consts::TAU / 240.0).sin_cos();
        ([cos, sin].map(|part| Number::I64((1e8 * part) as i64)).into(), i128::from(index % 2 * 2 - 1))
    };
    let points = (0..240).map(on_circle).collect();
    let case = Case { points, family: Family::Rectangles(None), rule: Rule::Strict, either_class: false };
    assert_eq!(proven(case.pose().solve(by(Method::Auto))), 4);
}

#[test]
fn the_order_in_which_colours_are_searched_changes_neither_the_winner_nor_a_tie() {
    // Two runs on a line, blue first, so that the sample of the tie has one more blue point than red.
    let halves = |reds: i64, blues: i64| {
        let point = |x: i64| (vec![Number::I64(x)], if x < reds { 1 } else { -1 });
        let mut points: Vec<_> = (0..reds + blues).map(point).collect();
        points.reverse();
        Case { points, family: Family::Boxes(1), rule: Rule::Strict, either_class: true }
    };
    for (reds, blues, is_red) in
        [(1202, 1202, true), (1202, 1203, false), (1203, 1202, true), (300, 2000, false)]
    {
        let found = halves(reds, blues).pose().solve(by(Method::Auto));
        assert_eq!((found.is_red, proven(found)), (is_red, reds.max(blues).into()));
    }
}
