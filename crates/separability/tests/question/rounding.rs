//! No rounding hides behind the word "optimal".

use crate::made::{Dice, decimals, integers, optimum, plane, solved, texts};
use separability::{Column, Family, Geometry, Proof, Question, Score, heaviest_cuboid};

fn on_a_line(weights: &str) -> Question {
    let places = Column::integers("x", 0..weights.split(' ').count() as i64);
    Question::new(Family::Boxes, vec![places]).weights(decimals("w", weights))
}

#[test]
fn a_vast_loss_forbids_its_point_and_leaves_the_other_weights_exact() {
    for vast in ["1e39", "3e150", "1e300"] {
        let solution = solved(on_a_line(&format!("0.1 0.2 -{vast} 0.25")));
        assert!(solution.is_exact && solution.best().is_optimal());
        assert_eq!(solution.best().value.to_string(), "0.3");
        assert_eq!(
            optimum(on_a_line(&format!("1 2 {vast} 2.5")).labels(texts("label", "a a b a")).class("a")),
            "3"
        );

        let weights = [0.125, 0.25, -vast.parse::<f64>().unwrap() / 2.0, 0.3125];
        let answer = heaviest_cuboid(&[[0], [1], [2], [3]], &weights).unwrap();
        assert_eq!((answer.value(), answer.is_optimal()), (0.375, true));
    }
}

#[test]
fn rounding_that_could_change_the_shape_withholds_the_proof() {
    // The vast weights cancel on their spot, and drown the small ones that decide.
    let places = integers("x", &[0, 0, 1, 2, 3]);
    let solution =
        solved(Question::new(Family::Boxes, vec![places]).weights(decimals("w", "1e60 -1e60 3 -9 4")));
    assert_eq!((solution.best().proof, solution.is_exact), (Proof::Rounded, false));
    assert!(solution.best().upper_bound.to_f64() >= 4.0);

    let answer = heaviest_cuboid(&[[0], [0], [1], [2], [3]], &[1e60, -1e60, 3.0, -9.0, 4.0]).unwrap();
    assert!(!answer.is_optimal() && !answer.was_stopped() && answer.upper_bound() >= 4.0);
}

#[test]
fn rounding_that_cannot_change_the_shape_keeps_the_proof() {
    let solution = solved(on_a_line("5 1e-60 3 -20 1e-60 2"));
    assert_eq!((solution.best().proof, solution.is_exact), (Proof::Complete, false));
    assert_eq!(solution.best().members, [0, 1, 2]);
    // Here the tiny gain lies beside the shape, which the search cannot see.
    assert_eq!(solved(on_a_line("5 3 1e-60")).best().proof, Proof::Rounded);
}

#[test]
fn long_weights_are_balanced_exactly() {
    let weights = "0.30000000000000004 1.2345678901234567e-7 700.1234567890123 0.1";
    let solution =
        solved(on_a_line(weights).labels(texts("label", "a b a b")).class("a").score(Score::Balance));
    assert!(solution.is_exact && solution.best().is_optimal());
    assert_eq!(solution.best().members, [0, 1, 2]);
}

#[test]
fn coordinates_that_merge_as_doubles_withhold_the_proof() {
    let ask = |x| {
        solved(
            Question::new(Family::Boxes, vec![decimals("x", x)]).labels(texts("label", "a b a b")).class("a"),
        )
    };
    assert_eq!(ask("1 1.00000000000000000001 2 1e30").best().proof, Proof::Rounded);
    let apart = ask("1e-30 1 2 1e30");
    assert_eq!((apart.best().proof, apart.is_exact), (Proof::Complete, false));
}

#[test]
fn the_corners_of_a_touching_rectangle_hold_every_member_in_doubles() {
    let mut turned = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let tenths = |dice: &mut Dice| {
            dice.list(40, 90).iter().map(|&at| (at + 400) as f64 / 10.0).collect::<Vec<_>>()
        };
        let [x, y] = [tenths(&mut dice), tenths(&mut dice)];
        let columns = vec![Column::floats("x", x.clone()), Column::floats("y", y.clone())];
        let solution =
            solved(Question::new(Family::rectangles(), columns).labels(integers("label", &dice.list(40, 2))));
        let outline = solution.best().outline.as_ref().unwrap();
        let Geometry::Rectangle { corners, direction, .. } = &outline.geometry else { panic!("{outline:?}") };
        turned += usize::from(direction.degrees() != 0.0 && !outline.is_flat);
        for (&row, side) in solution.best().members.iter().flat_map(|row| (0..4).map(move |side| (row, side)))
        {
            let [[ax, ay], [bx, by]] = [corners[side], corners[(side + 1) % 4]];
            assert!(outline.is_flat || (bx - ax) * (y[row] - ay) >= (by - ay) * (x[row] - ax), "seed {seed}");
        }
    }
    assert!(turned > 30);
}

#[test]
fn a_later_shape_tells_of_the_points_set_aside_that_it_covers() {
    let x = [-4, -2, 0, 2, 4, 6, 0, 0, 0, 0, -1, -1, 1, 1];
    let y = [0, 0, 0, 0, 0, 0, -4, -2, 2, 4, -1, 1, -1, 1];
    let question = Question::new(Family::rectangles(), plane(&x, &y))
        .labels(texts("label", "r r r r r r r r r r b b b b"));
    let solution = solved(question.class("r").score(Score::Pure(separability::Boundary::Strict)).top(2));
    assert_eq!(Vec::from_iter(solution.shapes.iter().map(|shape| shape.covers_set_aside)), [0, 1]);
}

#[test]
fn a_bound_holds_for_weights_that_were_rounded_away() {
    let ask = |score| {
        let question = Question::new(Family::Subgroups(1), vec![integers("v", &[1, 2, 3])]);
        solved(
            question
                .labels(texts("label", "a a b"))
                .class("a")
                .weights(decimals("w", "1 1 1e60"))
                .score(score),
        )
    };
    let one = "1".parse().unwrap();
    for (score, optimum) in [
        (Score::FBeta(one), 1.0),
        (Score::Balance, 1.0),
        (Score::MaxOthers(one), 2.0),
        (Score::Penalty(one), 2.0),
    ] {
        let solution = ask(score);
        assert!(solution.best().upper_bound.to_f64() >= optimum, "{score:?}");
    }
    let places = Question::new(Family::Boxes, vec![integers("x", &[1, 2])]);
    let scan = solved(places.cases(integers("cases", &[5, 1])).population(decimals("people", "1 1e60")));
    // 5·ln(5 / (6·1e-60)) + ln(1/6)
    assert!(scan.best().upper_bound.to_f64() >= 688.07);
}
