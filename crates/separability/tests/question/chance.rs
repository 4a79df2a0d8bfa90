//! Under each null hypothesis, p is at most 0.1 about one time in ten.

use crate::made::{Dice, integers, plane, solved};
use separability::{Direction, Family, Question, Score};
use std::ops::RangeInclusive;

const TABLES: u64 = 200;
const POINTS: usize = 30;

/// A true test gives 20 alarms, give or take 4.2, and fewer where values tie. Shuffling rows with their weights or
/// counts gives several times as many, or none.
fn assert_calibrated(ask: impl Fn(&mut Dice, &[i64], &[i64]) -> Question) {
    assert_alarms(6..=32, ask);
}

fn assert_alarms(expected: RangeInclusive<usize>, ask: impl Fn(&mut Dice, &[i64], &[i64]) -> Question) {
    let is_alarm = |&seed: &u64| {
        let mut dice = Dice::new(seed);
        let [x, y] = [dice.list(POINTS, 1000), dice.list(POINTS, 1000)];
        solved(ask(&mut dice, &x, &y).permutations(9).seed(seed)).significance.unwrap().p_value() <= 0.1
    };
    let alarms = (0..TABLES).filter(is_alarm).count();
    assert!(expected.contains(&alarms), "{alarms} alarms in {TABLES}");
}

fn upright(x: &[i64], y: &[i64]) -> Question {
    Question::new(Family::Rectangles(Direction::axis_parallel().into()), plane(x, y))
}

/// Sizes that are ten times as large on one side.
fn lopsided(dice: &mut Dice, x: &[i64]) -> Vec<i64> {
    x.iter().map(|&x| (5 + dice.below(5)) * if x < 300 { 10 } else { 1 }).collect()
}

fn successes(dice: &mut Dice, trials: i64, one_in: i64) -> i64 {
    (0..trials).filter(|_| dice.below(one_in) == 0).count() as i64
}

/// An alarm needs both kinds of replicate to agree. Here they are nearly independent, which leaves one in fifty or so.
#[test]
fn weights_that_go_with_the_place_do_not_make_noise_significant() {
    assert_alarms(1..=32, |dice, x, y| {
        upright(x, y)
            .labels(integers("label", &dice.list(POINTS, 2)))
            .class("1")
            .weights(integers("w", &lopsided(dice, x)))
    });
}

#[test]
fn costs_that_go_with_the_label_do_not_make_noise_significant() {
    assert_calibrated(|dice, x, y| {
        let labels = dice.list(POINTS, 2);
        let costs = Vec::from_iter(labels.iter().map(|label| (1 + dice.below(9)) * (1 + 2 * label)));
        upright(x, y).labels(integers("label", &labels)).class("1").weights(integers("w", &costs))
    });
}

#[test]
fn weights_alone_are_shuffled() {
    assert_calibrated(|dice, x, y| {
        upright(x, y)
            .weights(integers("w", &Vec::from_iter(dice.list(POINTS, 200).iter().map(|weight| weight - 110))))
    });
}

#[test]
fn a_subgroup_repeats_its_choice_of_columns_and_class() {
    assert_calibrated(|dice, x, y| {
        let columns = vec![integers("x", x), integers("y", y), integers("z", &dice.list(POINTS, 9))];
        Question::new(Family::Subgroups(1), columns)
            .labels(integers("label", &dice.list(POINTS, 2)))
            .score(Score::Balance)
    });
}

/// Each place has two rows, which count its people of either kind.
fn aggregated(dice: &mut Dice, x: &[i64], y: &[i64]) -> Question {
    let people = lopsided(dice, x);
    let first: Vec<i64> = people.iter().map(|&people| successes(dice, people, 2)).collect();
    let second = people.iter().zip(&first).map(|(people, first)| people - first);
    upright(&x.repeat(2), &y.repeat(2))
        .counts(integers("n", &Vec::from_iter(first.iter().copied().chain(second))))
}

#[test]
fn with_counts_labels_and_weights_are_dealt_to_people() {
    let kinds = [[1; POINTS], [-1; POINTS]].concat();
    assert_calibrated(|dice, x, y| {
        aggregated(dice, x, y).labels(integers("label", &kinds)).class("1").score(Score::Balance)
    });
    assert_calibrated(|dice, x, y| aggregated(dice, x, y).weights(integers("w", &kinds)));
    let costs = integers("w", &[[3; POINTS], [2; POINTS]].concat());
    assert_calibrated(|dice, x, y| {
        aggregated(dice, x, y)
            .labels(integers("label", &kinds))
            .class("1")
            .weights(costs.clone())
            .score(Score::Balance)
    });
}

#[test]
fn poisson_cases_fall_by_population() {
    assert_calibrated(|dice, x, y| {
        let population = lopsided(dice, x);
        let homes: Vec<usize> = (0..POINTS).flat_map(|row| vec![row; population[row] as usize]).collect();
        let mut cases = vec![0; POINTS];
        (0..60).for_each(|_| cases[homes[dice.below(homes.len() as i64) as usize]] += 1);
        upright(x, y).cases(integers("cases", &cases)).population(integers("population", &population))
    });
}

#[test]
fn bernoulli_cases_are_a_subset_of_the_people() {
    assert_calibrated(|dice, x, y| {
        let people = lopsided(dice, x);
        let cases: Vec<i64> = people.iter().map(|&people| successes(dice, people, 3)).collect();
        let controls: Vec<i64> = people.iter().zip(&cases).map(|(people, cases)| people - cases).collect();
        upright(x, y).cases(integers("cases", &cases)).controls(integers("controls", &controls))
    });
}
