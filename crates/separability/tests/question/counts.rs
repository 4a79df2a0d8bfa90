//! A table with counts is the table written out in full.

use crate::made::{Dice, integers, number, plane, solved};
use separability::{Boundary, Family, Question, Score, Solution};

/// The question on a small table with counts, and on its expansion.
fn both_ways(seed: u64, family: &Family, score: Score, has_weights: bool) -> [Question; 2] {
    let mut dice = Dice::new(seed);
    let [x, y, label, weight] = [4, 4, 2, 7].map(|limit| dice.list(9, limit));
    let label = [&[0, 1], &label[2..]].concat();
    let counts = [&[1, 2], &dice.list(7, 4)[..]].concat();
    let ask = |pick: &dyn Fn(&[i64]) -> Vec<i64>| {
        let question =
            Question::new(family.clone(), plane(&pick(&x), &pick(&y))).score(score).keep_identifiers(true);
        match (score, has_weights) {
            (Score::Weight, _) => {
                question.weights(integers("w", &Vec::from_iter(pick(&weight).iter().map(|w| w - 3))))
            }
            (_, true) => question
                .labels(integers("label", &pick(&label)))
                .class("1")
                .weights(integers("w", &pick(&weight))),
            (Score::Pure(_) | Score::FBeta(_), _) => question.labels(integers("label", &pick(&label))),
            _ => question.labels(integers("label", &pick(&label))).class("1"),
        }
    };
    let expanded = |cells: &[i64]| {
        cells.iter().zip(&counts).flat_map(|(&cell, &count)| vec![cell; count as usize]).collect()
    };
    [ask(&|cells| cells.to_vec()).counts(integers("n", &counts)), ask(&expanded)]
}

fn figures(solution: &Solution) -> String {
    let steps: Vec<_> = solution.curve.iter().map(|step| step.inside).collect();
    format!("{} {:?} {:?} {steps:?}", solution.best().value, solution.best().proof, solution.totals)
}

fn cases() -> Vec<(Family, Score, bool)> {
    let on_labels = [
        Score::Penalty(number("0.5")),
        Score::Balance,
        Score::FBeta(number("2")),
        Score::MaxOthers(number("0")),
        Score::MaxOthers(number("2.5")),
        Score::MinPrecision(number("0.7")),
        Score::Curve,
    ];
    let geometric = [
        Score::Pure(Boundary::Touching),
        Score::Pure(Boundary::Strict),
        Score::Weight,
        Score::Scan(number("0.5")),
    ];
    let mut cases = Vec::new();
    for family in [Family::rectangles(), Family::Boxes, Family::Subgroups(2)] {
        cases.extend(
            on_labels.iter().flat_map(|&score| [false, true].map(|weighs| (family.clone(), score, weighs))),
        );
        if family != Family::Subgroups(2) {
            cases.extend(geometric.map(|score| (family.clone(), score, false)));
        }
    }
    cases
}

#[test]
fn the_value_is_that_of_the_expansion() {
    for (family, score, has_weights) in cases() {
        for seed in 0..25 {
            let [short, long] =
                both_ways(seed, &family, score, has_weights).map(|question| figures(&solved(question)));
            assert_eq!(short, long, "{family:?} {score:?}, seed {seed}");
            assert!(short.contains("Complete"));
        }
    }
}

#[test]
fn the_p_value_is_distributed_as_that_of_the_expansion() {
    const REPLICATES: usize = 300;
    for ((family, score, has_weights), seed) in
        cases().into_iter().filter(|case| case.0 != Family::rectangles()).zip(0..)
    {
        let p_value =
            |question: Question| solved(question.permutations(REPLICATES)).significance.unwrap().p_value();
        let [short, long] = both_ways(seed, &family, score, has_weights).map(p_value);
        // Four standard deviations of the difference, where it is widest.
        assert!(
            (short - long).abs() <= 4.0 * (0.5 / REPLICATES as f64).sqrt(),
            "{family:?} {score:?}: {short} {long}"
        );
    }
}

#[test]
fn precision_and_sizes_count_people() {
    let question =
        Question::new(Family::Boxes, vec![integers("x", &[1, 1, 5])]).labels(integers("label", &[1, 0, 0]));
    let solution = solved(question.counts(integers("n", &[90, 10, 400])).class("1").score(Score::Balance));
    let best = solution.best();
    assert_eq!((best.size, best.class_members, best.purity.unwrap().precision), (100, Some(90), 0.9));
}
