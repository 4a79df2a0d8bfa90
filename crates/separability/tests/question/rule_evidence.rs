//! What is said of a rule's conditions, on tables whose truth is known.

use crate::made::{Dice, integers, number, solved, texts};
use separability::{
    Column, ConditionCost, ConditionKind, Family, Finding, Options, Question, Score, Solution, Span,
};
use std::time::Duration;

/// Each column has this many values, all as likely.
const VALUES: i64 = 100;

/// The chance of the class in hundredths: high where the first column is high and the second low.
fn planted(first: i64, second: i64) -> i64 {
    if first >= 50 && second < 50 { 80 } else { 10 }
}

/// A question on `columns` columns, of which only the first two say anything.
fn table(seed: u64, rows: usize, columns: usize, chance: fn(i64, i64) -> i64) -> Question {
    let mut dice = Dice::new(seed);
    let cells = Vec::from_iter((0..columns).map(|_| dice.list(rows, VALUES)));
    let labels = Vec::from_iter(
        (0..rows).map(|row| i64::from(dice.below(100) < chance(cells[0][row], cells[1][row]))),
    );
    let columns: Vec<Column> = cells.iter().map(|cells| integers("x", cells)).collect();
    Question::new(Family::Subgroups(3), columns).labels(integers("y", &labels)).class("1").seed(seed)
}

fn kinds(rule: &Finding) -> Vec<(usize, ConditionKind)> {
    rule.limits()
        .iter()
        .flat_map(|limit| limit.conditions.iter().map(|condition| (limit.column, condition.kind.clone())))
        .collect()
}

const PLANTED: [(usize, ConditionKind); 2] = [(0, ConditionKind::Min), (1, ConditionKind::Max)];

fn has_note(solution: &Solution, code: &str) -> bool {
    solution.coded_notes.iter().any(|note| note.code == code)
}

#[test]
fn held_out_p_values_keep_their_level_on_noise_and_find_a_real_condition() {
    let p_values = |seed, chance| {
        let solution = solved(table(seed, 240, 3, chance).score(Score::Balance).holdout(0.5));
        let limits = solution.best().limits().iter();
        Vec::from_iter(limits.flat_map(|limit| {
            limit.conditions.iter().map(|condition| (limit.column, condition.p_value.unwrap()))
        }))
    };
    let on_noise: Vec<f64> = (0..200).flat_map(|seed| p_values(seed, |_, _| 40)).map(|(_, p)| p).collect();
    let share_below =
        |level: f64| on_noise.iter().filter(|&&p| p <= level).count() as f64 / on_noise.len() as f64;
    assert!(on_noise.len() > 500);
    for level in [0.01, 0.05, 0.2] {
        assert!(share_below(level) <= level, "{} at {level}", share_below(level));
    }
    assert!(share_below(0.2) > 0.04, "the test is not merely timid");

    for column in [0, 1] {
        let is_found =
            |&seed: &u64| p_values(seed, planted).iter().any(|&(own, p)| own == column && p < 0.01);
        assert!((0..20).filter(is_found).count() >= 17);
    }
}

#[test]
fn a_condition_of_a_set_is_tested_on_the_held_out_rows_that_no_other_rule_holds() {
    // The class is where either column is 1. Half of it is held out, and two of the four other rows.
    let columns = vec![integers("a", &[1, 0, 1, 0]), integers("b", &[0, 1, 1, 0])];
    let question =
        Question::new(Family::Subgroups(1), columns).labels(integers("y", &[1, 1, 1, 0])).class("1");
    let question = question.counts(integers("n", &[20, 20, 20, 4])).score(Score::Balance);
    let solution = solved(question.rules(2).holdout(0.5));
    assert_eq!(solution.best().rules().len(), 2);
    for rule in solution.best().rules() {
        // Fisher's p for some rows of the class against the two others is 1 / C(rows + 2, 2).
        let rows = (20 - rule.rows_added) as f64;
        let p_value = rule.limits[0].conditions[0].p_value.unwrap();
        assert!((p_value * (rows + 2.0) * (rows + 1.0) / 2.0 - 1.0).abs() < 1e-12, "{p_value} for {rows}");
    }
}

#[test]
fn held_out_p_values_of_a_set_keep_their_level_on_noise() {
    let p_values = |seed| {
        let solution = solved(table(seed, 120, 2, |_, _| 40).score(Score::Balance).rules(2).holdout(0.5));
        let limits = solution.best().rules().iter().flat_map(|rule| &rule.limits);
        Vec::from_iter(limits.flat_map(|limit| &limit.conditions).map(|condition| condition.p_value.unwrap()))
    };
    let on_noise: Vec<f64> = (0..50).flat_map(p_values).collect();
    let below = on_noise.iter().filter(|&&p| p <= 0.2).count();
    assert!(
        on_noise.len() > 200 && (1..=on_noise.len() / 5).contains(&below),
        "{below} of {}",
        on_noise.len()
    );
}

#[test]
fn held_out_intervals_cover_the_true_precision_and_recall() {
    const TABLES: u64 = 300;
    let mut covered = [0; 2];
    let mut width = 0.0;
    for seed in 0..TABLES {
        let solution = solved(table(seed, 200, 3, planted).holdout(0.4));
        let share_passing = |column: usize, value: i64| {
            let limit = solution.best().limits().iter().find(|limit| limit.column == column);
            let Some(Span::Interval { min, max, .. }) = limit.map(|limit| &limit.span) else { return 1.0 };
            f64::from(
                min.is_none_or(|min| min.to_f64() <= value as f64)
                    && max.is_none_or(|max| value as f64 <= max.to_f64()),
            )
        };
        // The chance is the same throughout each half of a column.
        let in_half = |column, half: i64| {
            (half..half + VALUES / 2).map(|value| share_passing(column, value)).sum::<f64>() * 2.0
                / VALUES as f64
        };
        let third = in_half(2, 0).midpoint(in_half(2, VALUES / 2));
        let [mut hits, mut inside, mut class] = [0.0; 3];
        for (first, second) in [(0, 0), (0, 50), (50, 0), (50, 50)] {
            let (passing, chance) =
                (in_half(0, first) * in_half(1, second) * third, planted(first, second) as f64 / 100.0);
            hits += passing * chance;
            inside += passing;
            class += chance;
        }
        let intervals = solution.best().held_out_intervals.unwrap();
        for (index, ([low, high], truth)) in
            [(intervals.precision, hits / inside), (intervals.recall, hits / class)].into_iter().enumerate()
        {
            width += high - low;
            covered[index] += u64::from((low..=high).contains(&truth));
        }
    }
    assert!(covered.iter().all(|&covered| covered * 100 >= 95 * TABLES), "{covered:?}");
    assert!(width / (2.0 * TABLES as f64) < 0.45, "they are not merely wide");
}

#[test]
fn cross_validation_keeps_the_planted_conditions_and_no_others() {
    let mut exact = [0; 2];
    for seed in 0..10 {
        let question = table(seed, 500, 6, planted);
        let chosen = solved(question.clone().condition_cost(ConditionCost::Auto));
        let again = solved(question.clone().condition_cost(chosen.rule_terms.condition_cost.unwrap()));
        assert_eq!(
            (chosen.best().value, &chosen.best().members),
            (again.best().value, &again.best().members)
        );
        // The planted rule has an F1 of 0.76.
        let trial = chosen.rule_terms.cross_validation.as_ref().unwrap().chosen;
        assert!((trial.score - 0.76).abs() < 0.1 && trial.standard_error < 0.07, "{trial:?}");
        exact[0] += usize::from(kinds(solved(question).best()) == PLANTED);
        exact[1] += usize::from(kinds(chosen.best()) == PLANTED);
    }
    assert!(exact[0] <= 4 && exact[1] >= 9, "{exact:?}");
}

#[test]
fn the_chosen_cost_is_the_same_at_every_thread_count_and_under_every_score() {
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for score in
        [Score::Penalty(number("1")), Score::MaxOthers(number("25")), Score::MinPrecision(number("0.7"))]
    {
        let question =
            table(1, 400, 4, planted).score(score).condition_cost(ConditionCost::Auto).min_rows(30);
        let [alone, together] = pools.each_ref().map(|pool| pool.install(|| solved(question.clone())));
        assert_eq!(alone.rule_terms, together.rule_terms);
        assert!(alone.best().is_optimal() && PLANTED.iter().all(|kind| kinds(alone.best()).contains(kind)));
    }
}

#[test]
fn without_rows_or_time_to_cross_validate_the_answer_says_what_it_did() {
    let few = Question::new(Family::Subgroups(1), vec![integers("x", &[1, 2, 5, 9, 14, 20])])
        .labels(texts("y", "a a b b b b"))
        .class("a");
    let hurried = table(0, 300, 3, planted)
        .condition_cost(ConditionCost::Auto)
        .solve(&Options::new().time_limit(Duration::ZERO));
    for solution in [solved(few.condition_cost(ConditionCost::Auto)), hurried.unwrap()] {
        assert!(has_note(&solution, "no_cross_validation") && solution.rule_terms.cross_validation.is_none());
        assert_eq!(solution.rule_terms.condition_cost, Some(number("0.02")));
        assert!(solution.best().conditions() > 0);
    }
}

#[test]
fn planted_conditions_come_back_in_subsamples_and_have_no_good_alternative() {
    let solution = solved(table(3, 600, 8, planted).resample(20).alternatives(true));
    let rule = solution.best();
    assert_eq!(
        (rule.limits().len(), rule.alternatives.len(), solution.rule_terms.resamples),
        (3, 3, Some(20))
    );
    for (limit, alternative) in rule.limits().iter().zip(&rule.alternatives) {
        let stability = limit.conditions.iter().map(|condition| condition.stability.unwrap());
        let steadiest = stability.max_by(|left, right| left.share.total_cmp(&right.share)).unwrap();
        let loss = rule.value.to_f64() - alternative.rule.value.to_f64();
        assert!(
            alternative.without == limit.column
                && kinds(&alternative.rule).iter().all(|kind| kind.0 != limit.column)
        );
        if limit.column < 2 {
            let [least, greatest] = steadiest.thresholds.unwrap();
            assert!(
                steadiest.share == 1.0 && least >= number("40") && greatest <= number("60") && loss > 0.1
            );
        } else {
            assert!(steadiest.share < 0.6 && (0.0..0.02).contains(&loss), "{steadiest:?}, {loss}");
        }
    }
}
