//! Measured outcomes and signed weights, against every shape of small tables.

use std::time::Duration;

use crate::listed::{Rows, SmallTable, rows_where, total};
use crate::made::{Dice, decimals, integers, number, solved, texts};
use separability::decimal::Decimal;
use separability::{Column, Family, Finding, Options, Proof, Question, Rates, Score};

/// An outcome on a table's rows, and how it is scored.
pub(crate) struct Measured {
    outcomes: Vec<i64>,
    pub(crate) counts: Vec<i64>,
    power: Decimal,
    direction: Rates,
}

impl Measured {
    pub(crate) fn new(dice: &mut Dice, rows: usize) -> Self {
        let spread = [2, 6, 1000][dice.below(3) as usize];
        let outcomes = dice.list(rows, spread).iter().map(|outcome| outcome - spread / 3).collect();
        let counts = if dice.below(3) == 0 { dice.list(rows, 4) } else { vec![1; rows] };
        let power = number(["0", "0.3", "0.5", "0.5", "1"][dice.below(5) as usize]);
        Self { outcomes, counts, power, direction: [Rates::High, Rates::Low][dice.below(2) as usize] }
    }

    pub(crate) fn ask(&self, family: Family, columns: Vec<Column>) -> Question {
        let question = Question::new(family, columns).outcome(integers("outcome", &self.outcomes));
        let question = question.counts(integers("count", &self.counts)).keep_identifiers(true);
        question.size_power(self.power.to_f64()).direction(self.direction)
    }

    fn mean(&self, rows: Rows) -> f64 {
        let sums =
            Vec::from_iter(self.outcomes.iter().zip(&self.counts).map(|(outcome, count)| outcome * count));
        total(rows, &sums) as f64 / total(rows, &self.counts) as f64
    }

    pub(crate) fn score(&self, rows: Rows) -> f64 {
        let sign = if self.direction == Rates::Low { -1.0 } else { 1.0 };
        match total(rows, &self.counts) {
            0 => 0.0,
            size => sign * (size as f64).powf(self.power.to_f64()) * (self.mean(rows) - self.mean(Rows::MAX)),
        }
    }

    /// Panics unless the shape is proven to be worth `best`, and its members are worth that less `cost`.
    #[track_caller]
    fn assert_best(&self, found: &Finding, best: f64, cost: f64, seed: u64) {
        let rows = members(found);
        assert!(found.is_optimal() && is_close(found.value.to_f64(), best), "{seed}: not {best}: {found:?}");
        assert!(is_close(self.score(rows) - cost, best), "{seed}: {found:?}");
        let means = found.means.unwrap();
        assert_eq!(means.rows_inside as i64, total(rows, &self.counts));
        assert!(means.inside.is_none_or(|mean| is_close(mean, self.mean(rows))));
        assert!(means.outside.is_none_or(|mean| is_close(mean, self.mean(!rows))));
    }
}

pub(crate) fn is_close(left: f64, right: f64) -> bool {
    (left - right).abs() <= 1e-9
}

pub(crate) fn members(found: &Finding) -> Rows {
    found.members.iter().map(|row| 1 << row).sum()
}

fn least_size(dice: &mut Dice, measured: &Measured) -> i64 {
    dice.below(2) * dice.below(total(Rows::MAX, &measured.counts) + 1)
}

#[test]
fn a_rule_has_the_best_shift_less_its_cost_among_those_large_enough() {
    for seed in 0..120 {
        let dice = &mut Dice::new(seed);
        let table = SmallTable::new(dice);
        let measured = Measured::new(dice, table.len());
        let least = least_size(dice, &measured);
        let cost = number(["0", "0", "0.01", "0.25", "40"][dice.below(5) as usize]);
        let rules = table.rules().into_iter().filter(|&(rows, _)| total(rows, &measured.counts) >= least);
        let values = rules.map(|(rows, conditions)| measured.score(rows) - cost.to_f64() * conditions as f64);
        let question = measured.ask(Family::Subgroups(2), table.columns());
        let solution = solved(question.min_rows(least as u64).condition_cost(cost));
        let found = solution.best();
        measured.assert_best(
            found,
            values.fold(0.0, f64::max),
            cost.to_f64() * found.conditions() as f64,
            seed,
        );
        assert!(found.outline.is_none() || table.passing(found.limits()) == members(found));
    }
}

#[test]
fn a_stopped_search_does_not_rule_out_one_condition_because_two_cost_too_much() {
    let columns = vec![integers("a", &[2, 4, 4, 3, 0, 1]), integers("b", &[4, 2, 2, 0, 3, 2])];
    let question = Question::new(Family::Subgroups(3), columns)
        .outcome(integers("outcome", &[20, 0, 3, 0, 9, 0]))
        .condition_cost(number("13.2"));
    // The rule `b >= 4` holds the first row alone.
    let best = 20.0 - 32.0 / 6.0 - 13.2;
    assert!(is_close(solved(question.clone()).best().value.to_f64(), best));
    let stopped = question.solve(&Options::new().time_limit(Duration::ZERO)).unwrap();
    assert!(stopped.best().upper_bound.to_f64() >= best - 1e-9);
}

#[test]
fn a_rectangle_or_box_has_the_best_shift_among_those_large_enough() {
    // Two points differ by 3 at most, so these include a direction between any two that points define.
    let all_directions = Vec::from_iter((1..=6).flat_map(|run| (0..=6).map(move |rise| [run, rise])));
    for seed in 0..80 {
        let dice = &mut Dice::new(seed);
        let table = SmallTable::new(dice);
        let measured = Measured::new(dice, table.len());
        let least = least_size(dice, &measured);
        let (family, directions) = if seed % 2 == 0 {
            (Family::Boxes, &[[1, 0]][..])
        } else {
            (Family::rectangles(), &all_directions[..])
        };
        let shapes =
            table.rectangles(directions).into_iter().filter(|&rows| total(rows, &measured.counts) >= least);
        let best = shapes.map(|rows| measured.score(rows)).fold(0.0, f64::max);
        let solution = solved(measured.ask(family, table.columns()[..2].to_vec()).min_rows(least as u64));
        measured.assert_best(solution.best(), best, 0.0, seed);
    }
}

#[test]
fn a_later_rule_is_the_best_on_the_rows_that_are_left_and_a_stopped_one_has_a_true_bound() {
    for seed in 0..30 {
        let dice = &mut Dice::new(seed);
        let table = SmallTable::new(dice);
        let measured = Measured::new(dice, table.len());
        let question = measured.ask(Family::Subgroups(2), table.columns()).top(3);
        let stopped = question.clone().solve(&Options::new().time_limit(Duration::ZERO)).unwrap();
        for solution in [solved(question), stopped] {
            let mut left = Rows::MAX;
            for found in &solution.shapes {
                let best = table.rules().keys().map(|rows| measured.score(rows & left)).fold(0.0, f64::max);
                assert!(is_close(found.value.to_f64(), measured.score(members(found))), "{seed}");
                assert!(found.upper_bound.to_f64() >= best - 1e-9, "{seed}");
                assert!(found.proof == Proof::Stopped || is_close(found.value.to_f64(), best), "{seed}");
                left &= !members(found);
            }
        }
    }
}

#[test]
fn a_rule_has_the_greatest_sum_of_signed_weights() {
    for seed in 0..40 {
        let dice = &mut Dice::new(seed);
        let table = SmallTable::new(dice);
        let gains = Vec::from_iter(dice.list(table.len(), 9).iter().map(|gain| gain - 4));
        let best = table.rules().keys().map(|&rows| total(rows, &gains)).max().unwrap().max(0);
        let question = Question::new(Family::Subgroups(2), table.columns()).keep_identifiers(true);
        let solution = solved(question.weights(integers("gain", &gains)));
        assert_eq!((solution.score, solution.best().value.to_string()), (Score::Weight, best.to_string()));
        assert_eq!(total(members(solution.best()), &gains), best);
    }
}

fn on_a_line(family: Family, outcomes: &str) -> Question {
    let places = Vec::from_iter((0..outcomes.split(' ').count() as i64).map(|row| 10 * row));
    Question::new(family, vec![integers("x", &places)]).outcome(decimals("outcome", outcomes))
}

#[test]
fn neither_the_unit_nor_the_origin_of_an_outcome_matters() {
    let cases = [
        ("1 1 5 5 5 5 1 1", 4.0),
        ("1e-200 1e-200 5e-200 5e-200 5e-200 5e-200 1e-200 1e-200", 4e-200),
        ("-3e250 -3e250 1e250 1e250 1e250 1e250 -3e250 -3e250", 4e250),
        (
            "1e25 1e25 10000000000000000000000004 10000000000000000000000004 10000000000000000000000004 10000000000000000000000004 1e25 1e25",
            4.0,
        ),
        ("1e-60 0 4 4 4 4 0 0", 4.0),
    ];
    for (outcomes, value) in cases {
        for family in [Family::Subgroups(1), Family::Boxes] {
            let solution = solved(on_a_line(family, outcomes));
            let found = solution.best();
            assert!(found.is_optimal() && is_close(found.value.to_f64() / value, 1.0), "{found:?}");
            assert_eq!(
                (&found.members[..], solution.is_exact),
                (&[2, 3, 4, 5][..], !outcomes.contains("e-60"))
            );
        }
    }
}

#[test]
fn both_directions_take_the_greater_shift() {
    let solution = solved(on_a_line(Family::Subgroups(1), "5 6 5 -9 5 7").direction(Rates::Both));
    assert_eq!(
        (&solution.best().members[..], solution.outcome.as_ref().unwrap().direction),
        (&[3][..], Rates::Low)
    );
}

#[test]
fn a_constant_outcome_has_no_shape_and_a_gap_is_skipped() {
    for family in [Family::Subgroups(1), Family::Boxes] {
        let solution = solved(on_a_line(family, "2.5 ? 2.5 2.5"));
        assert!(solution.best().outline.is_none() && solution.best().is_optimal());
        assert_eq!((&solution.skipped[..], solution.coded_notes[0].code), (&[1][..], "constant_outcome"));
    }
}

#[test]
fn replicates_shuffle_the_outcome() {
    // Of the 15 places for the two high rows, 5 are neighbours.
    for family in [Family::Subgroups(1), Family::Boxes] {
        let question = on_a_line(family, "0 0 9 9 0 0").size_power(1.0).permutations(150);
        let p_value = solved(question).significance.unwrap().p_value();
        assert!((0.22..0.46).contains(&p_value), "{p_value}");
    }
}

#[test]
fn held_out_rows_have_means_of_their_own() {
    let outcomes = Vec::from_iter((0..30).map(|row| row % 3 + if row < 12 { 10 } else { 0 }));
    let question =
        Question::new(Family::Subgroups(1), vec![integers("x", &Vec::from_iter((0..30).map(|row| row / 3)))]);
    let solution = solved(question.outcome(integers("outcome", &outcomes)).holdout(0.3));
    let held = rows_where(30, |row| solution.holdout.as_ref().unwrap().rows.contains(&row));
    let found = solution.best();
    for (means, rows) in [(found.means, !held), (found.held_out_means, held)] {
        let (means, inside) = (means.unwrap(), rows & members(found));
        assert_eq!(means.rows_inside, inside.count_ones().into());
        assert!(is_close(
            means.inside.unwrap(),
            total(inside, &outcomes) as f64 / f64::from(inside.count_ones())
        ));
    }
}

#[test]
fn an_outcome_refuses_what_belongs_to_a_class() {
    let ask = || on_a_line(Family::Subgroups(1), "1 2");
    let cases = [
        (ask().labels(texts("label", "a b")), "takes the place of `label`"),
        (ask().weights(decimals("weight", "1 1")), "give `count`"),
        (ask().score(Score::Balance), "has its own score"),
        (ask().size_power(1.5), "from 0 to 1"),
        (ask().outcome(texts("outcome", "a b")), "holds text"),
    ];
    for (question, remedy) in cases {
        let message = question.solve(&Options::new()).unwrap_err().to_string();
        assert!(message.contains(remedy), "{message}");
    }
}
