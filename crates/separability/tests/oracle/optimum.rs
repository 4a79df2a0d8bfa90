//! Every method finds a valid shape of the best value.

use super::ask::by;
use super::case::{Case, Family};
use super::exhaustive::{assert_valid, optimum};
use super::generate::{ANY, BOXES, CUBOIDS, FIXED_RECTANGLES, FREE_RECTANGLES, Of, RANGED_RECTANGLES};
use super::{METHODS, check};
use separability::{DirectionRange, Error, Method};

pub(crate) fn assert_solved(case: &Case, best: i128) {
    let problem = case.pose();
    for &method in METHODS {
        let result = problem.try_solve(by(method));
        if case.is_served_by(method) {
            let found = result.unwrap();
            assert_eq!((found.value, found.upper_bound, found.was_stopped), (best, best, false), "{method}");
            assert_valid(case, &found);
        } else {
            assert!(matches!(result, Err(Error::Unsupported { .. })), "{method}: {result:?}");
        }
    }
}

fn matches_the_oracle<const KIND: u8>(Of(case): Of<KIND>) {
    assert_solved(&case, optimum(&case));
}

#[test]
fn rectangles_of_any_orientation_match_the_oracle() {
    check(11, 1500, matches_the_oracle::<FREE_RECTANGLES> as fn(_));
}

#[test]
fn rectangles_of_a_fixed_direction_match_the_oracle() {
    check(20, 1000, matches_the_oracle::<FIXED_RECTANGLES> as fn(_));
}

#[test]
fn rectangles_in_a_range_of_directions_match_the_oracle() {
    check(11, 1500, matches_the_oracle::<RANGED_RECTANGLES> as fn(_));
}

#[test]
fn cuboids_match_the_oracle() {
    check(20, 1500, matches_the_oracle::<CUBOIDS> as fn(_));
}

#[test]
fn boxes_in_other_dimensions_match_the_oracle() {
    check(12, 1000, matches_the_oracle::<BOXES> as fn(_));
}

#[test]
fn larger_cases_match_the_oracle() {
    check(28, 100, matches_the_oracle::<ANY> as fn(_));
}

#[test]
fn methods_agree_on_cases_too_large_for_the_oracle() {
    fn property(Of(case): Of<ANY>) {
        // The sweep shares no bound with the pruned search. Where there is none, that search must at least
        // agree with itself on the mirror image, in which it visits other nodes.
        let reference = match case.is_served_by(Method::Sweep) {
            true => case.pose().solve(by(Method::Sweep)),
            false => case.with_axes_reversed().pose().solve(by(Method::Pruned)),
        };
        assert_solved(&case, reference.value);
    }
    check(120, 100, property as fn(_));
}

#[test]
fn ranges_that_cover_a_quarter_turn_reach_the_free_optimum() {
    fn property(Of(case): Of<FREE_RECTANGLES>, start: i8, widths: (u8, u8)) {
        let (first, second) = (1 + widths.0 % 44, 1 + widths.1 % 44);
        let cuts = [0, first, first + second, 90].map(|cut| f64::from(start) + f64::from(cut));
        let parts = cuts.windows(2).map(|cut| {
            let range = DirectionRange::from_degrees(cut[0], cut[1]).unwrap();
            let ends = range.ends().unwrap().each_ref().map(|end| end.to_i128().unwrap().map(|x| x as i64));
            Case { family: Family::Rectangles(Some(ends)), ..case.clone() }.pose()
        });
        let (parts, free): (Vec<_>, _) = (parts.collect(), case.pose());
        for method in case.methods() {
            let best = parts.iter().map(|part| part.solve(by(method)).value).max();
            assert_eq!(best, Some(free.solve(by(method)).value), "{method}");
        }
    }
    check(20, 200, property as fn(_, _, _));
}
