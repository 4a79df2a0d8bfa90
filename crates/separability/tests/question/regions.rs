//! Which rows a shape contains, against the members that the search lists; and the library's conveniences.

use separability::{Boundary, Colour, Column, Family, Options, Problem, Question, Rates, Score};

use crate::made::{Dice, decimals, solved, texts};

fn rows_of(flags: Vec<bool>) -> Vec<usize> {
    (0..flags.len()).filter(|&row| flags[row]).collect()
}

/// Lattices, on which many points touch a side: plain, beyond the digits of a double, and beyond any grid.
fn lattice(dice: &mut Dice, kind: u64) -> Vec<Column> {
    let mut axis = |name| match (kind, dice.list(24, 6).into_iter()) {
        (0, steps) => Column::floats(name, steps.map(|step| step as f64 / 10.0)),
        (1, steps) => Column::integers(name, steps.map(|step| (1 << 62) + step)),
        (_, steps) => {
            Column::floats(name, steps.map(|step| if step == 0 { 1e-30 } else { step as f64 / 7.0 }))
        }
    };
    vec![axis("x"), axis("y")]
}

#[test]
fn a_shape_contains_its_members_and_what_touches_it_and_no_more() {
    for seed in 0..18 {
        let dice = &mut Dice::new(seed);
        let (table, labels) = (lattice(dice, seed % 3), Column::integers("label", dice.list(24, 2)));
        for family in [Family::rectangles(), Family::Boxes] {
            for score in [Score::Pure(Boundary::Touching), Score::Pure(Boundary::Strict), Score::f_beta(0.5)]
            {
                let solution =
                    solved(Question::new(family.clone(), table.clone()).labels(labels.clone()).score(score));
                let (best, inside) = (solution.best(), rows_of(solution.contains(&table).unwrap()));
                assert!(best.members.iter().all(|row| inside.contains(row)), "{seed}: {solution}");
                assert_eq!(
                    inside.len(),
                    best.members.len() + best.others_on_boundary as usize,
                    "{seed}: {solution}"
                );
            }
        }
    }
}

#[test]
fn a_shape_of_limited_size_or_of_a_study_contains_just_its_members() {
    for seed in 0..3 {
        let dice = &mut Dice::new(seed);
        let (table, labels) = (lattice(dice, seed % 3), Column::integers("label", dice.list(24, 2)));
        let side = if seed % 3 == 1 { 2.0 } else { 0.3 };
        for family in [Family::rectangles(), Family::Boxes] {
            let question = Question::new(family, table.clone()).labels(labels.clone()).class("1");
            let study = question.clone().score(Score::scan(0.5)).direction(Rates::Both);
            for question in [question.clone().max_side([side]), question.min_side([side / 2.0]), study] {
                let solution = solved(question.tight(seed != 1));
                let inside = rows_of(solution.contains(&table).unwrap());
                assert_eq!(inside, solution.best().members, "{seed}: {solution}");
            }
        }
    }
}

#[test]
fn a_rule_finds_its_columns_by_name_and_fails_gaps_and_unseen_categories() {
    let searched = vec![texts("town", "a a b b"), decimals("age", "1 9 1 1"), decimals("idle", "1 1 2 2")];
    let question = Question::new(Family::Subgroups(2), searched[..2].to_vec());
    let solution =
        solved(question.labels(Column::from_values("y", [true, false, false, false])).class("true"));
    let table = [decimals("age", "1 1 1 ? 9"), texts("town", "a z ? a a")];
    assert_eq!(rows_of(solution.contains(&table).unwrap()), [0]);
    assert_eq!(solution.contains(&searched).unwrap(), [true, false, false, false]);
    assert!(
        solution.to_string().starts_with("town = a and age <= 5, for class true\n  F1 score 1 with 1 row")
    );

    let refusal = |table: &[Column]| solution.contains(table).unwrap_err().to_string();
    assert!(refusal(&table[..1]).starts_with("column \"town\" is missing"));
    assert!(refusal(&[texts("age", "x"), texts("town", "a")]).contains("must hold numbers, not text"));
    assert!(refusal(&[decimals("age", "1 2"), texts("town", "a")]).contains("differ in length"));
}

#[test]
fn a_problem_as_written_agrees_with_a_question_on_the_same_floats() {
    for seed in 0..15 {
        let dice = &mut Dice::new(seed);
        let points: Vec<_> = (0..30).map(|_| [(); 2].map(|()| dice.below(8) as f64 / 10.0)).collect();
        let reds: Vec<_> = (0..30).map(|_| dice.below(2) == 0).collect();
        let columns = [0, 1].map(|axis| Column::from_values("", points.iter().map(|point| point[axis])));
        let question = Question::new(Family::rectangles(), columns.to_vec());
        let expected =
            solved(question.labels(Column::from_values("red", &reds)).class("true")).best().members.len();

        let binary = Problem::largest_rectangle(&points, &reds).unwrap().class(Colour::Red);
        let written = binary.as_written().unwrap();
        let answer = written.solve(&Options::new()).unwrap();
        assert_eq!((answer.value(), written.verify(&answer)), (expected, Ok(())), "{seed}");
        assert!(answer.members().iter().all(|&member| answer.shape().unwrap().contains(&points[member])));
    }
    // The colours alternate on a line, which the nearest doubles leave.
    let line: Vec<_> = (0..41).map(|step| [step, 3 * step + 7].map(|at| f64::from(at) / 100.0)).collect();
    let reds: Vec<_> = (0..41).map(|step| step % 2 == 0).collect();
    let binary = Problem::largest_rectangle(&line, &reds).unwrap().class(Colour::Red);
    assert!(binary.solve(&Options::new()).unwrap().value() < 21);
    assert_eq!(binary.as_written().unwrap().solve(&Options::new()).unwrap().value(), 21);
    let too_long = Problem::largest_rectangle(&[[1e-30, 0.0], [0.1, 0.0], [1e9, 0.0]], &[true; 3]).unwrap();
    assert!(too_long.as_written().is_err());
}

#[test]
fn a_parameter_that_is_no_number_is_refused() {
    let question =
        Question::new(Family::Boxes, vec![decimals("x", "1 2")]).labels(texts("y", "a b")).class("a");
    for score in [Score::penalty, Score::f_beta, Score::max_others, Score::min_precision, Score::scan] {
        assert!(question.clone().score(score(0.5)).solve(&Options::new()).is_ok());
        assert!(question.clone().score(score(f64::NAN)).solve(&Options::new()).is_err());
    }
}

#[test]
fn a_typed_answer_prints_its_shape_and_its_proof() {
    let answer = separability::heaviest_cuboid(&[[0, 5], [2, 1], [9, 9]], &[2, 3, -1]).unwrap();
    assert_eq!(answer.to_string(), "[0, 2] × [1, 5]: 2 points of weight 5; proven optimal");
}

#[test]
fn a_printed_rule_tells_its_score_from_its_value_after_costs() {
    let age = Column::integers("age", [18, 22, 25, 29, 41, 58, 63]);
    let late = Column::from_values("late", [false, true, true, true, false, false, false]);
    let question = Question::new(Family::Subgroups(1), vec![age]).labels(late).class("true");
    let text = solved(question.clone().condition_cost(0.2)).to_string();
    assert!(text.contains("F1 score 0.8571, or 0.6571 after its costs, with 4 rows"), "{text}");
    assert!(question.condition_cost(f64::NAN).solve(&Options::new()).is_err());
}

#[test]
fn an_outcome_of_dates_says_what_its_means_count() {
    let day = Column::integers("day", [18_262, 18_263, 19_000]).written_as(separability::Notation::Date);
    let solution = solved(Question::new(Family::Boxes, vec![Column::integers("x", 0..3)]).outcome(day));
    assert_eq!(solution.coded_notes[0].code, "dated_outcome");
    assert!(solution.to_string().contains("mean 19000;"), "{solution}");
}

#[test]
fn a_printed_solution_says_what_limits_its_proof() {
    let scan = |x: Column| {
        let question = Question::new(Family::Circles, vec![x, decimals("y", "0 0 0 0")]);
        question.cases(decimals("cases", "9 0 0 7")).population(decimals("people", "5 5 5 5")).top(2)
    };
    let text = solved(scan(decimals("x", "0 1 8 9"))).to_string();
    assert!(text.contains("; proven optimal\n2. "), "{text}");
    assert!(text.ends_with("; proven optimal among the centres' best clusters"), "{text}");

    let rounded =
        Question::new(Family::Boxes, vec![decimals("x", "1e-30 0.1 1e9")]).labels(texts("y", "a a b"));
    let text = solved(rounded).to_string();
    assert!(text.ends_with("; proven optimal, for the rounded numbers"), "{text}");
}
