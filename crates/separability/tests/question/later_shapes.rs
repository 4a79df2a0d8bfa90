//! What several shapes of one question say of each other.

use crate::made::{Dice, integers, number, plane, solved};
use separability::{Family, Geometry, Options, Proof, Question, Score, Span};
use std::time::Duration;

/// Two overlapping blocks of the class, with a little noise.
fn two_blocks(dice: &mut Dice) -> [Vec<i64>; 3] {
    let [x, y] = [dice.list(400, 100), dice.list(400, 100)];
    let label =
        x.iter().zip(&y).map(|(&x, &y)| i64::from((x > 65 || y > 75) != (dice.below(20) == 0))).collect();
    [x, y, label]
}

#[test]
fn a_later_rule_counts_new_rows_alike_in_both_parts_and_also_stands_by_itself() {
    let [x, y, label] = two_blocks(&mut Dice::new(1));
    let question =
        Question::new(Family::Subgroups(1), plane(&x, &y)).labels(integers("label", &label)).class("1");
    let solution = solved(question.score(Score::MinPrecision(number("0.8"))).top(2).holdout(0.3));
    let held = &solution.holdout.as_ref().unwrap().rows;
    let hits = |shape: usize, is_held: bool| -> Vec<usize> {
        let Geometry::Rule(limits) = &solution.shapes[shape].outline.as_ref().unwrap().geometry else {
            panic!()
        };
        let Span::Interval { min, .. } = limits[0].span else { panic!() };
        let passes = |row: usize| [&x, &y][limits[0].column][row] as f64 >= min.unwrap().to_f64();
        (0..x.len()).filter(|&row| label[row] == 1 && passes(row) && held.contains(&row) == is_held).collect()
    };
    let second = &solution.shapes[1];
    let whole = second.whole_table.unwrap();
    for (is_held, new, all) in [
        (false, second.inside.unwrap(), whole.inside),
        (true, second.held_out.unwrap().0, whole.held_out.unwrap().0),
    ] {
        let [earlier, own] = [0, 1].map(|shape| hits(shape, is_held));
        let fresh = own.iter().filter(|row| !earlier.contains(row)).count();
        assert!(fresh < own.len());
        assert_eq!([new.class.to_f64(), all.class.to_f64()], [fresh as f64, own.len() as f64]);
    }
    assert_eq!(
        whole.left.class.to_f64(),
        solution.totals.unwrap().class.to_f64() - hits(0, false).len() as f64
    );
}

#[test]
fn each_shape_is_ranked_among_the_same_replicates() {
    let mut dice = Dice::new(2);
    let weights = Vec::from_iter(dice.list(40, 21).into_iter().map(|weight| weight - 13));
    let line = Vec::from_iter(0..40);
    let question = Question::new(Family::Boxes, vec![integers("x", &line)]).weights(integers("w", &weights));
    let solution = solved(question.top(4).permutations(199).seed(5));
    let problem =
        separability::Problem::heaviest_cuboid(&Vec::from_iter(line.iter().map(|&x| [x])), &weights).unwrap();
    for shape in &solution.shapes {
        let alone = problem.significance(shape.value.to_f64() as i128, 199, 5, &Options::new()).unwrap();
        assert_eq!(shape.p_value, Some(alone.p_value()));
    }
    assert!(solution.shapes[0].p_value < solution.shapes[3].p_value);
}

#[test]
fn a_shape_that_cannot_be_proven_leaves_time_for_the_next() {
    let mut dice = Dice::new(3);
    // No search proves a heaviest box in twelve dimensions of noise, and each has a shape after its first node.
    let columns = (0..12).map(|axis| integers(&format!("x{axis}"), &dice.list(300, 1000))).collect();
    let weights = Vec::from_iter(dice.list(300, 2).into_iter().map(|coin| 2 * coin - 1));
    let question = Question::new(Family::Boxes, columns).weights(integers("w", &weights)).top(2);
    let solution = question.solve(&Options::new().time_limit(Duration::from_secs(2))).unwrap();
    assert_eq!(solution.best().proof, Proof::Stopped);
    assert!(solution.shapes.len() == 2 && solution.shapes[1].outline.is_some());
}

#[test]
fn a_later_rule_on_noise_has_no_telling_condition() {
    let mut dice = Dice::new(4);
    let columns = plane(&dice.list(1200, 20), &dice.list(1200, 20));
    let question =
        Question::new(Family::Subgroups(2), columns).labels(integers("label", &dice.list(1200, 2)));
    let solution = solved(question.class("1").score(Score::Balance).top(3).holdout(0.5));
    let mut tested = 0;
    for shape in &solution.shapes[1..] {
        let Geometry::Rule(limits) = &shape.outline.as_ref().unwrap().geometry else { panic!() };
        for condition in limits.iter().flat_map(|limit| &limit.conditions) {
            assert!(condition.p_value.unwrap() > 1e-3, "{condition:?}");
            tested += 1;
        }
    }
    assert!(tested > 0);
}
