//! How often a scan calls chance significant at the 5% level.

use crate::made::{Dice, integers, plane, solved};
use separability::{Family, Model, Question, Rates, Solution};
use std::ops::RangeInclusive;

const MAPS: u64 = 600;
/// Of 600 tests at the 5% level, 30 are false alarms, give or take three standard deviations.
const ABOUT_5_PERCENT: RangeInclusive<usize> = 14..=46;
const PLACES: usize = 12;
const DAYS: usize = 4;

/// A row for each place and day. Each person falls ill by the same chance, but for a factor that the model allows for,
/// and for `outbreak` more cases in the first row.
fn map(family: Family, model: Model, seed: u64, outbreak: i64) -> Question {
    let mut dice = Dice::new(seed);
    let [x, y, sizes] = [1000, 1000, 150].map(|limit| dice.list(PLACES, limit).repeat(DAYS));
    let days: Vec<i64> = (0..PLACES * DAYS).map(|row| (row / PLACES) as i64).collect();
    let people: Vec<i64> = sizes.iter().map(|size| 50 + size).collect();
    let mut cases = |row: usize| {
        let risk = if model == Model::Permutation { (1 + days[row]) * (1 + x[row] / 400) } else { 3 };
        (0..people[row]).filter(|_| dice.below(100) < risk).count() as i64
            + if row == 0 { outbreak } else { 0 }
    };
    let cases: Vec<i64> = (0..PLACES * DAYS).map(&mut cases).collect();
    let question =
        Question::new(family, plane(&x, &y)).cases(integers("cases", &cases)).time(integers("day", &days));
    let controls: Vec<i64> = people.iter().zip(&cases).map(|(people, cases)| people - cases).collect();
    let question = match model {
        Model::Poisson => question.population(integers("people", &people)),
        Model::Bernoulli => question.controls(integers("controls", &controls)),
        _ => question.model(model),
    };
    question.seed(seed).permutations(19)
}

fn is_alarm(solution: &Solution, rank: usize) -> bool {
    solution.shapes.get(rank).and_then(|shape| shape.p_value).is_some_and(|p| p <= 0.05)
}

fn alarms(rank: usize, question: impl Fn(u64) -> Question) -> usize {
    (0..MAPS).filter(|&seed| is_alarm(&solved(question(seed)), rank)).count()
}

#[test]
fn each_null_model_gives_about_5_percent() {
    for (model, rates) in
        [(Model::Poisson, Rates::High), (Model::Bernoulli, Rates::Low), (Model::Permutation, Rates::Both)]
    {
        let alarms = alarms(0, |seed| map(Family::Circles, model, seed, 0).direction(rates));
        assert!(ABOUT_5_PERCENT.contains(&alarms), "{model:?}: {alarms}");
    }
}

#[test]
fn boxes_over_time_give_about_5_percent() {
    let today = |seed| map(Family::Boxes, Model::Permutation, seed, 0).prospective(true).max_duration(1);
    let alarms = alarms(0, |seed| today(seed).direction(Rates::Both));
    assert!(ABOUT_5_PERCENT.contains(&alarms), "{alarms}");
}

/// A later cluster is ranked among the replicates' best, and the outbreak raises what the other places expect. Both
/// make its test cautious.
#[test]
fn a_cluster_after_a_true_one_gives_at_most_5_percent() {
    let solutions: Vec<_> =
        (0..MAPS).map(|seed| solved(map(Family::Circles, Model::Poisson, seed, 14).top(2))).collect();
    let [found, false_alarms] =
        [0, 1].map(|rank| solutions.iter().filter(|solution| is_alarm(solution, rank)).count());
    assert!(found > 500 && (1..=30).contains(&false_alarms), "{found}, {false_alarms}");
}

#[test]
fn early_stopping_gives_about_5_percent_from_few_replicates() {
    let tests = (0..MAPS).map(|seed| {
        let question = map(Family::Circles, Model::Poisson, seed, 0).permutations(199).early_stop(10);
        solved(question).significance.unwrap()
    });
    let tests: Vec<_> = tests.collect();
    for test in &tests {
        let (as_good, drawn) = (test.as_good(), test.permutations());
        let p = if as_good == 10 { 10.0 / drawn as f64 } else { (as_good + 1) as f64 / 200.0 };
        assert!(test.p_value() == p && (as_good == 10 || (as_good < 10 && drawn == 199)), "{test:?}");
    }
    let alarms = tests.iter().filter(|test| test.p_value() <= 0.05).count();
    let drawn: usize = tests.iter().map(|test| test.permutations()).sum();
    assert!(ABOUT_5_PERCENT.contains(&alarms) && drawn < 50 * tests.len(), "{alarms}, {drawn}");
}
