//! A set of rules keeps its claim, against every rule of small tables.

use std::time::Duration;

use crate::listed::{Rows, SmallTable, rows_where, total};
use crate::made::{Dice, integers, number, solved};
use crate::outcomes::{Measured, is_close, members};
use separability::{ConditionCost, Family, Finding, Options, Proof, Question, Score, SetRule};

/// The score of some rows; `None` if they break its constraint.
type Scoring = Box<dyn Fn(Rows) -> Option<f64>>;

/// A question by any kind of score, that score, and each row's count.
fn scored(dice: &mut Dice, table: &SmallTable) -> (Question, Scoring, Vec<i64>) {
    let question = Question::new(Family::Subgroups(2), table.columns()).keep_identifiers(true);
    let labels = [vec![1], dice.list(table.len() - 1, 2)].concat();
    let hits = rows_where(table.len(), |row| labels[row] == 1);
    let labelled = |score, of_amounts: fn(f64, f64, f64) -> Option<f64>| {
        let count = |rows: Rows| f64::from(rows.count_ones());
        let scoring = move |rows: Rows| of_amounts(count(rows & hits), count(rows & !hits), count(hits));
        let question = question.clone().labels(integers("label", &labels)).class("1").score(score);
        (question, Box::new(scoring) as Scoring, vec![1; table.len()])
    };
    match dice.below(6) {
        0 => labelled(Score::FBeta(number("1")), |class, others, all| {
            Some(2.0 * class / (all + class + others))
        }),
        1 => labelled(Score::Penalty(number("1.5")), |class, others, _| Some(class - 1.5 * others)),
        2 => labelled(Score::MaxOthers(number("1")), |class, others, _| (others <= 1.0).then_some(class)),
        3 => labelled(Score::MinPrecision(number("0.75")), |class, others, _| {
            (class >= 3.0 * others).then_some(class)
        }),
        _ => {
            let measured = Measured::new(dice, table.len());
            let (question, counts) =
                (measured.ask(Family::Subgroups(2), table.columns()), measured.counts.clone());
            (question, Box::new(move |rows| Some(measured.score(rows))), counts)
        }
    }
}

/// The rows and the conditions of the rules that are kept, as they are printed.
fn union(table: &SmallTable, found: &Finding, is_kept: impl Fn(usize) -> bool) -> (Rows, usize) {
    let kept = found.rules().iter().enumerate().filter(|&(index, _)| is_kept(index));
    kept.fold((0, 0), |(rows, conditions), (_, SetRule { limits, .. })| {
        (
            rows | table.passing(limits),
            conditions + limits.iter().map(|limit| limit.conditions.len()).sum::<usize>(),
        )
    })
}

#[test]
fn no_rule_can_be_dropped_added_or_replaced_to_the_gain_of_a_set() {
    for seed in 0..150 {
        let dice = &mut Dice::new(seed);
        let table = SmallTable::new(dice);
        let (question, score, counts) = scored(dice, &table);
        let most = 1 + dice.below(4) as usize;
        let cost = number(["0", "0", "0.02", "0.3"][dice.below(4) as usize]);
        let least = [0, 0, 3][dice.below(3) as usize].min(total(Rows::MAX, &counts));
        let solution = solved(question.rules(most).condition_cost(cost).min_rows(least as u64));
        let found = solution.best();
        let value =
            |(rows, conditions): (Rows, usize)| Some(score(rows)? - cost.to_f64() * conditions as f64);

        let whole = union(&table, found, |_| true);
        assert_eq!((whole, found.proof), ((members(found), found.conditions()), Proof::EachRule), "{seed}");
        assert!(
            found.rules().len() <= most && is_close(value(whole).unwrap(), found.value.to_f64()),
            "{seed}"
        );
        let mut rests =
            Vec::from_iter([(0, 0)].into_iter().chain((found.rules().len() < most).then_some(whole)));
        for (index, rule) in found.rules().iter().enumerate() {
            let (rest, own) = (union(&table, found, |other| other != index), table.passing(&rule.limits));
            assert_eq!(
                [rule.rows, rule.rows_added],
                [own, own & !rest.0].map(|rows| total(rows, &counts) as u64)
            );
            assert!(total(own, &counts) >= least && value(rest) < value(whole), "{seed}");
            let added = rule.value_added.map(|added| found.value.to_f64() - added.to_f64());
            assert!(
                added.zip(value(rest)).map_or(added == value(rest), |(own, listed)| is_close(own, listed))
            );
            rests.push(rest);
        }
        let mut rules = table.rules();
        rules.retain(|&rows, _| total(rows, &counts) >= least);
        for (rows, conditions) in rests {
            let values =
                rules.iter().filter_map(|(more_rows, more)| value((rows | more_rows, conditions + more)));
            let best = values.fold(0.0, f64::max);
            assert!(best <= found.value.to_f64() + 1e-9, "{seed}: {best} beats {found:?}");
        }
    }
}

/// The class lies in two corners of a grid, and in a few stray cells.
fn two_corners() -> Question {
    let [x, y] =
        [|cell| cell / 12, |cell| cell % 12].map(|axis: fn(i64) -> i64| Vec::from_iter((0..144).map(axis)));
    let is_class = |cell: usize| (x[cell] < 5 && y[cell] < 5) || (x[cell] > 6 && y[cell] > 6) || cell == 10;
    let labels = Vec::from_iter((0..144).map(|cell| i64::from(is_class(cell))));
    let question = Question::new(Family::Subgroups(2), vec![integers("x", &x), integers("y", &y)]);
    question.labels(integers("label", &labels)).class("1").rules(4)
}

#[test]
fn cross_validation_keeps_the_rules_that_hold_up() {
    assert_eq!(solved(two_corners()).best().rules().len(), 3);
    let solution = solved(two_corners().condition_cost(ConditionCost::Auto));
    assert_eq!((solution.best().rules().len(), solution.best().conditions()), (2, 4));
}

#[test]
fn a_set_is_measured_on_held_out_rows_and_tested_against_chance() {
    let solution = solved(two_corners().condition_cost(number("0.02")).holdout(0.25).permutations(4));
    assert!(solution.best().held_out.unwrap().1.precision > 0.9);
    assert_eq!(solution.significance.map(|test| (test.as_good(), test.undecided())), Some((0, 0)));
}

#[test]
fn a_stopped_set_makes_no_claim() {
    let solution = two_corners().solve(&Options::new().time_limit(Duration::ZERO)).unwrap();
    assert_eq!((solution.best().proof, solution.best().upper_bound.to_f64()), (Proof::Stopped, 1.0));
}

#[test]
fn a_set_refuses_what_is_for_single_rules() {
    for question in [two_corners().top(2), two_corners().score(Score::Curve), two_corners().resample(5)] {
        assert!(question.solve(&Options::new()).unwrap_err().to_string().contains("`rules` asks for a set"));
    }
}

/// The best single rule holds every row, and nothing can be added to that.
#[test]
fn narrow_rules_replace_a_broad_one() {
    let dice = &mut Dice::new(1);
    let columns = [(); 3].map(|()| dice.list(200, 10));
    let labels = Vec::from_iter((0..200).map(|row| i64::from(columns.iter().any(|column| column[row] > 7))));
    let columns = ["a", "b", "c"].into_iter().zip(&columns).map(|(name, values)| integers(name, values));
    let question = Question::new(Family::Subgroups(3), columns.collect())
        .labels(integers("label", &labels))
        .class("1")
        .score(Score::FBeta(number("1")))
        .condition_cost(0.01);
    assert!(solved(question.clone()).best().value.to_f64() < 0.75);
    let set = solved(question.rules(4));
    assert!(is_close(set.best().value.to_f64(), 0.97));
    assert_eq!((set.best().rules().len(), set.best().proof), (3, Proof::EachRule));
}
