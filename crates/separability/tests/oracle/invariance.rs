//! What must not change an answer: the number of threads, the order of the points, and rigid motions.

use super::ask::by;
use super::case::{Case, Family, Number};
use super::check;
use super::generate::{ANY, MOVABLE, Of};
use super::optimum::assert_solved;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::LazyLock;

static POOLS: LazyLock<[ThreadPool; 3]> =
    LazyLock::new(|| [1, 2, 8].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap()));

#[test]
fn answers_are_the_same_at_every_thread_count() {
    fn property(Of(case): Of<ANY>) {
        let problem = case.pose();
        for method in case.methods() {
            let ask = || {
                let top = problem.top(2, by(method));
                let first = problem.reaches(top[0].value * 2 / 3, by(method));
                (problem.significance(top[0].value, 3, 7, by(method)), first, top)
            };
            let [one, two, eight] = POOLS.each_ref().map(|pool| pool.install(ask));
            assert_eq!((&one, &one), (&two, &eight), "{method}");
        }
    }
    check(60, 80, property as fn(_));
}

fn moved(case: &Case, motion: impl Fn(&mut [i64])) -> Case {
    let mut case = case.clone();
    for (at, _) in &mut case.points {
        let read = |number: &Number| if let Number::I64(x) = number { *x } else { panic!("not movable") };
        let mut coordinates: Vec<_> = at.iter().map(read).collect();
        motion(&mut coordinates);
        *at = coordinates.into_iter().map(Number::I64).collect();
    }
    case
}

#[test]
fn the_value_survives_shuffling_mirroring_shifting_and_turning() {
    fn property(Of(case): Of<MOVABLE>, seed: usize, shift: i32) {
        let Some(method) = case.methods().next() else { return };
        let best = case.pose().solve(by(method)).value;

        let mut shuffled = case.clone();
        (1..case.points.len()).for_each(|last| shuffled.points.swap(last, seed % (last + 1)));
        assert_solved(&shuffled, best);
        assert_solved(&moved(&case, |at| at[0] = -at[0]), best);
        assert_solved(&moved(&case, <[i64]>::reverse), best);
        assert_solved(&moved(&case, |at| at[0] += i64::from(shift) << 30), best);
        if case.family == Family::Rectangles(None) {
            let turn = |at: &mut [i64]| (at[0], at[1]) = (4 * at[0] - 3 * at[1], 3 * at[0] + 4 * at[1]);
            assert_solved(&moved(&case, turn), best);
        }
    }
    check(40, 120, property as fn(_, _, _));
}
