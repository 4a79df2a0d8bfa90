//! Wherever a search is stopped, its shape is valid and its bound is true.

use super::ask::{Found, Terms, by};
use super::case::Case;
use super::check;
use super::exhaustive::{assert_valid, optimum};
use super::generate::{ANY, Of};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::{sync::Mutex, time::Duration};

fn assert_brackets(case: &Case, found: &Found, best: i128) {
    assert_valid(case, found);
    assert!((found.value..=found.upper_bound).contains(&best), "{best} is outside {found:?}");
    assert_ne!(found.was_stopped, found.is_optimal);
}

#[test]
fn every_progress_report_brackets_the_optimum() {
    fn property(Of(case): Of<ANY>) {
        let best = optimum(&case);
        for method in case.methods() {
            let reports = Mutex::new(Vec::new());
            let record = |value, bound| reports.lock().unwrap().push((value, bound));
            case.pose().solve(Terms { progress: Some(&record), ..by(method) });
            let reports = reports.into_inner().unwrap();
            assert!(
                reports.iter().all(|report| (report.0..=report.1).contains(&best)),
                "{method}: {reports:?}"
            );
            assert!(reports.is_sorted_by_key(|report| report.0), "{method}: {reports:?}");
            assert_eq!(reports.last(), Some(&(best, best)), "{method}");
        }
    }
    check(14, 300, property as fn(_));
}

#[test]
fn a_search_cancelled_at_any_report_brackets_the_optimum() {
    fn property(Of(case): Of<ANY>) {
        let problem = case.pose();
        for method in case.methods() {
            let best = problem.solve(by(method)).value;
            for patience in [0, 1, 2, 4, 9, 50] {
                let (flag, reports) = (AtomicBool::new(patience == 0), AtomicUsize::new(0));
                let count = |_, _| _ = flag.fetch_or(reports.fetch_add(1, Relaxed) + 1 >= patience, Relaxed);
                let found =
                    problem.solve(Terms { cancel: Some(&flag), progress: Some(&count), ..by(method) });
                assert_brackets(&case, &found, best);
            }
        }
    }
    check(50, 150, property as fn(_));
}

/// Unlike a report, the clock stops a search in the middle of a step. What is asserted holds wherever that is.
#[test]
fn a_search_out_of_time_brackets_the_optimum() {
    fn property(Of(case): Of<ANY>) {
        let problem = case.pose();
        for method in case.methods() {
            let best = problem.solve(by(method)).value;
            for micros in [0, 30, 100, 300, 1000] {
                let terms = Terms { time_limit: Some(Duration::from_micros(micros)), ..by(method) };
                assert_brackets(&case, &problem.solve(terms), best);
                assert_ne!(problem.reaches(best, terms), Some(None), "{method}");
                assert!(problem.reaches(best + 1, terms).flatten().is_none(), "{method}");
            }
        }
    }
    check(60, 100, property as fn(_));
}

#[test]
fn shuffles_that_were_cancelled_count_against_significance() {
    fn property(Of(case): Of<ANY>) {
        for method in case.methods() {
            let terms = Terms { cancel: Some(&AtomicBool::new(true)), ..by(method) };
            let test = case.pose().significance(2, 9, 1, terms);
            assert_eq!((test.undecided(), test.as_good(), test.p_value()), (9, 0, 1.0), "{method}");
        }
    }
    check(8, 30, property as fn(_));
}
