//! Gaps, classes, identifiers and held-out rows.

use crate::made::{Dice, decimals, integers, number, optimum, solved, texts};
use separability::{Column, Family, Geometry, Options, Proof, Question, Score};

fn on_a_line(labels: Column) -> Question {
    Question::new(Family::Boxes, vec![Column::integers("x", 0..labels.len() as i64)]).labels(labels)
}

#[test]
fn a_skipped_row_keeps_its_number_and_a_rule_skips_only_for_its_label() {
    let ask = |family| {
        solved(
            Question::new(family, vec![decimals("x", "? 7 8 9 20")])
                .labels(texts("label", "a a ? a b"))
                .class("a"),
        )
    };
    let boxed = ask(Family::Boxes);
    assert_eq!((&boxed.skipped[..], &boxed.best().members[..]), (&[0, 2][..], &[1, 3][..]));
    assert_eq!(boxed.best().outline.as_ref().unwrap().supports, [1, 3]);
    let rule = ask(Family::Subgroups(1));
    assert_eq!((&rule.skipped[..], &rule.best().members[..]), (&[2][..], &[0, 1, 3, 4][..]));
}

#[test]
fn spellings_of_a_class_are_one_class_and_codes_stay_apart() {
    assert_eq!(optimum(on_a_line(texts("label", "Red red. RED blue")).class("red")), "3");
    assert_eq!(optimum(on_a_line(texts("label", "Red red RED blue")).class("red").exact_labels(true)), "1");
    assert_eq!(optimum(on_a_line(texts("label", "2.000e+00 2.0 2 1")).class("2")), "3");
    assert_eq!(optimum(on_a_line(texts("label", "1.10 1.10 1.1 01 1")).class("1.10")), "2");
    assert_eq!(optimum(on_a_line(texts("label", "0.50 0.50 1")).class("0.5")), "2");
}

#[test]
fn a_threshold_makes_a_class_unless_a_label_has_its_name() {
    for labels in [decimals("cost", "900 950 1e3 20"), texts("cost", "900 950 1e3 20")] {
        let values =
            [">900", ">=900", "<900", "<= 950"].map(|class| optimum(on_a_line(labels.clone()).class(class)));
        assert_eq!(values, ["2", "3", "1", "2"]);
    }
    assert_eq!(optimum(on_a_line(texts("income", ">50 60 70")).class(">50")), "1");
}

#[test]
fn a_box_tells_of_a_coordinate_that_is_named_as_an_identifier() {
    let columns = vec![decimals("x", "0 1 2 3 4"), decimals("site_id", "7 9 12 30 31")];
    let question = Question::new(Family::Boxes, columns).labels(texts("label", "y y y n n")).class("y");
    let notes = solved(question.clone()).notes;
    assert!(notes.len() == 1 && notes[0].contains("\"site_id\" seems to number the rows"), "{notes:?}");
    assert_eq!(solved(question.keep_identifiers(true)).notes, [""; 0]);
}

#[test]
fn columns_that_identify_rows_are_left_out_unless_kept() {
    let columns = vec![
        decimals("n", "1 2 3 4 5 6"),
        texts("name", "a b c d e f"),
        decimals("PassengerId", "7 9 12 30 31 40"),
        decimals("acid", "7 40 12 30 31 9"),
    ];
    let question =
        Question::new(Family::Subgroups(1), columns).labels(texts("label", "y y y n n n")).class("y");
    let solution = solved(question.clone());
    assert_eq!(Vec::from_iter(solution.columns.iter().map(|column| column.position)), [3]);
    assert!(solution.notes[0].contains("\"name\" (nearly every value is different)"), "{:?}", solution.notes);
    assert_eq!(optimum(question.keep_identifiers(true)), "1");
}

#[test]
fn held_out_rows_are_a_share_of_each_class_and_do_not_move_the_rule() {
    let mut dice = Dice::new(3);
    let x = dice.list(200, 1000);
    let label: Vec<i64> = x.iter().map(|&x| i64::from(x + dice.below(400) > 900)).collect();
    let ask = |x: &[i64]| {
        solved(
            Question::new(Family::Subgroups(1), vec![integers("x", x)])
                .labels(integers("label", &label))
                .class("1")
                .holdout(0.25),
        )
    };
    let solution = ask(&x);
    let held = &solution.holdout.as_ref().unwrap().rows;
    let of_class = |rows: &mut dyn Iterator<Item = usize>| rows.filter(|&row| label[row] == 1).count() as f64;
    assert_eq!(of_class(&mut held.iter().copied()), (of_class(&mut (0..200)) / 4.0).round());

    let held_members: Vec<usize> =
        solution.best().members.iter().copied().filter(|row| held.contains(row)).collect();
    let precision = of_class(&mut held_members.iter().copied()) / held_members.len() as f64;
    assert_eq!(solution.best().held_out.unwrap().1.precision, precision);

    let mut moved = x.clone();
    held.iter().for_each(|&row| moved[row] = dice.below(1000));
    assert!(matches!(solution.best().outline.as_ref().unwrap().geometry, Geometry::Rule(_)));
    assert_eq!(ask(&moved).best().outline, solution.best().outline);
}

#[test]
fn a_least_value_is_reached_or_ruled_out() {
    let question = on_a_line(texts("label", "a a b a b b")).class("a").score(Score::FBeta(number("2")));
    let ask = |least| question.clone().solve(&Options::new().at_least(least)).unwrap();
    assert_eq!(ask(0.9375).best().value.to_f64(), 0.9375);
    assert_eq!((ask(0.94).best().proof, ask(0.94).best().outline.is_some()), (Proof::BelowFloor, false));
}

#[test]
fn a_series_ends_with_an_unproven_entry_once_it_is_stopped() {
    let weights = Column::integers("w", (0..50).map(|at| if at % 2 == 0 { 3 } else { -10 }));
    let question = Question::new(Family::Boxes, vec![Column::integers("x", 0..50)]).weights(weights).top(20);
    let solution = question.solve(&Options::new().time_limit(std::time::Duration::ZERO)).unwrap();
    assert!(solution.shapes.len() <= 2);
    assert_eq!(solution.shapes.last().unwrap().proof, Proof::Stopped);
}

#[test]
fn a_search_that_is_stopped_before_its_first_shape_is_not_tested() {
    let columns = vec![decimals("x", "0 4 1 3 2 9"), decimals("y", "0 4 3 1 2 0")];
    let question =
        Question::new(Family::rectangles(), columns).labels(texts("label", "a a b b b a")).class("a");
    let solution =
        question.permutations(9).solve(&Options::new().time_limit(std::time::Duration::ZERO)).unwrap();
    let test = solution.significance.unwrap();
    assert_eq!((test.as_good(), test.undecided()), (0, 9));
}

#[test]
fn a_rule_on_all_columns_is_worth_as_much_as_a_box() {
    let half = number("0.5");
    let scores =
        [Score::FBeta(half), Score::Penalty(half), Score::Balance, Score::MinPrecision(number("0.7"))];
    for seed in 0..12 {
        let mut dice = Dice::new(seed);
        let columns = Vec::from_iter(["a", "b", "c"].map(|name| integers(name, &dice.list(60, 7))));
        let labels = integers("label", &dice.list(60, 2));
        for score in scores {
            let ask = |family| {
                Question::new(family, columns.clone()).labels(labels.clone()).class("1").score(score)
            };
            assert_eq!(optimum(ask(Family::Subgroups(3))), optimum(ask(Family::Boxes)), "{seed} {score:?}");
        }
    }
}
