//! The other questions: several shapes, a least value, whether a value is reached, and significance.

use super::ask::{Terms, by};
use super::case::Case;
use super::check;
use super::exhaustive::{assert_valid, optimum};
use super::generate::{ANY, Of};

#[test]
fn each_of_the_top_shapes_is_the_best_among_the_points_that_remain() {
    fn property(Of(case): Of<ANY>) {
        for method in case.methods() {
            let answers = case.pose().top(3, by(method));
            let (mut rest, mut rows) = (case.clone(), Vec::from_iter(0..case.points.len()));
            for (place, answer) in answers.iter().enumerate() {
                let mut found = answer.clone();
                found.members.iter_mut().for_each(|member| *member = rows.binary_search(member).unwrap());
                if place > 0 {
                    assert!(found.value > 0 && found.is_red == answers[0].is_red, "{method}");
                    found.is_red = true;
                }
                assert_eq!((found.value, found.is_optimal), (optimum(&rest), true), "{method}");
                assert_valid(&rest, &found);
                rest = rest.for_class(found.is_red);
                for &member in found.members.iter().rev() {
                    if rest.points[member].1 > 0 {
                        rest.points.remove(member);
                        rows.remove(member);
                    }
                }
            }
            assert!(answers.len() == 3 || matches!(answers.len(), 1 | 2) && optimum(&rest) == 0, "{method}");
        }
    }
    check(11, 400, property as fn(_));
}

/// Values on both sides of the optimum.
fn around(best: i128) -> [i128; 6] {
    [0, best / 2, (best - 1).max(0), best, best + 1, 2 * best + 3]
}

#[test]
fn a_least_value_hides_only_the_shapes_below_it() {
    fn property(Of(case): Of<ANY>) {
        let (problem, best) = (case.pose(), optimum(&case));
        for (method, least) in case.methods().flat_map(|method| around(best).map(|least| (method, least))) {
            let found = problem.solve(Terms { at_least: Some(least), ..by(method) });
            assert_valid(&case, &found);
            assert!(!found.was_stopped, "{method}");
            if least <= best {
                assert_eq!((found.value, found.upper_bound), (best, best), "{method} from {least}");
            } else {
                assert!(
                    found.value == 0 && (best..least).contains(&found.upper_bound),
                    "{method}: {found:?}"
                );
            }
        }
    }
    check(11, 400, property as fn(_));
}

#[test]
fn a_value_is_reached_exactly_if_it_is_at_most_the_optimum() {
    fn property(Of(case): Of<ANY>) {
        let (problem, best) = (case.pose(), optimum(&case));
        for (method, goal) in case.methods().flat_map(|method| around(best).map(|goal| (method, goal))) {
            let verdict = problem.reaches(goal, by(method)).expect("nothing stops the search");
            assert_eq!(verdict.is_some(), goal <= best, "{method} for {goal}");
            if let Some(found) = verdict {
                assert_valid(&case, &found);
                assert!(found.value >= goal && found.upper_bound >= best, "{method} for {goal}: {found:?}");
            }
        }
    }
    check(12, 400, property as fn(_));
}

#[test]
fn significance_estimates_the_share_of_labellings_that_are_as_good() {
    const SHUFFLES: usize = 200;
    fn property(Of(case): Of<ANY>, seed: u64) {
        let (problem, best, all) = (case.pose(), optimum(&case), relabellings(&case));
        let share = all.iter().filter(|case| optimum(case) >= best).count() as f64 / all.len() as f64;
        let tests: Vec<_> =
            case.methods().map(|method| problem.significance(best, SHUFFLES, seed, by(method))).collect();
        for test in &tests {
            assert_eq!((test, test.permutations(), test.undecided()), (&tests[0], SHUFFLES, 0));
            assert_eq!(test.p_value(), (1 + test.as_good()) as f64 / (1 + SHUFFLES) as f64);
            // Six standard deviations: none at all where every labelling is as good.
            let allowance = 6.0 * (share * (1.0 - share) * SHUFFLES as f64).sqrt();
            assert!((test.as_good() as f64 - share * SHUFFLES as f64).abs() <= allowance, "share {share}");
        }
    }
    check(5, 60, property as fn(_, _));
}

/// The case under every permutation of its weights.
fn relabellings(case: &Case) -> Vec<Case> {
    (0..case.points.len()).fold(vec![case.clone()], |cases, last| {
        let swapped = |case: &Case, other: usize| {
            let mut next = case.clone();
            (next.points[last].1, next.points[other].1) = (case.points[other].1, case.points[last].1);
            next
        };
        cases.iter().flat_map(|case| (0..=last).map(move |other| swapped(case, other))).collect()
    })
}
