//! Kulldorff's statistics, and what a scan reports.

use crate::made::{Dice, decimals, integers, number, plane, solved, texts};
use separability::{Family, Model, Question, Score};

fn term(count: f64, of: f64) -> f64 {
    if count == 0.0 { 0.0 } else { count * (count / of).ln() }
}

fn on_a_line(cases: &str) -> Question {
    Question::new(Family::Boxes, vec![decimals("x", "1 2 3 4")]).cases(decimals("cases", cases))
}

#[test]
fn a_poisson_cluster_has_its_textbook_figures() {
    let solution = solved(on_a_line("1 9 6 4").population(decimals("people", "2.5 1.5 1 5")));
    let (best, cluster) = (solution.best(), solution.best().cluster.unwrap());
    assert_eq!((solution.model, &best.members[..]), (Some(Model::Poisson), &[1, 2][..]));
    assert_eq!((cluster.observed, cluster.expected), (15, 5.0));
    assert!((cluster.relative_risk - 9.0).abs() < 1e-12);
    assert!((best.value.to_f64() - (term(15.0, 2.5) + term(5.0, 7.5) - term(20.0, 10.0))).abs() < 1e-12);
    assert_eq!(best.inside.unwrap().others.to_string(), "2.5");
}

#[test]
fn a_bernoulli_cluster_is_the_same_from_labels() {
    let both = |cases: f64, controls: f64| term(cases, cases + controls) + term(controls, cases + controls);
    let by_counts = solved(on_a_line("0 2 1 1").controls(decimals("controls", "2 0 0 2")));
    let people = Question::new(Family::Boxes, vec![decimals("x", "1 1 2 2 3 4 4 4")])
        .labels(texts("ill", "n n y y y y n n"));
    let by_labels = solved(people.class("y").score(Score::Scan(number("0.5"))));
    assert!(
        (by_counts.best().value.to_f64() - (both(3.0, 0.0) + both(1.0, 4.0) - both(4.0, 4.0))).abs() < 1e-12
    );
    assert_eq!(
        (by_counts.best().value, by_counts.best().inside),
        (by_labels.best().value, by_labels.best().inside)
    );
}

#[test]
fn a_slight_excess_among_many_cases_keeps_its_digits() {
    // For an excess d over an expectation e on one half, the ratio is d²/e to within d²/(6e²).
    let question = on_a_line("100000000030 100000000000 99999999985 99999999985")
        .population(decimals("people", "1 1 1 1"));
    let value = solved(question).best().value.to_f64();
    let on_a_quarter = 900.0 / 2e11 + 900.0 / 6e11;
    assert!((value / on_a_quarter - 1.0).abs() < 1e-9, "{value}");
}

#[test]
fn later_clusters_share_no_row_with_earlier_ones() {
    for seed in 0..20 {
        let mut dice = Dice::new(seed);
        let [x, y, cases] = [6, 6, 9].map(|limit| dice.list(25, limit));
        let question = Question::new(Family::rectangles(), plane(&x, &y)).cases(integers("cases", &cases));
        let solution = solved(
            question.population(integers("people", &[10; 25])).score(Score::Scan(number("0.2"))).top(4),
        );
        let mut rows: Vec<_> = solution.shapes.iter().flat_map(|shape| shape.members.clone()).collect();
        rows.sort_unstable();
        assert!(solution.shapes.len() > 1 && rows.windows(2).all(|pair| pair[0] != pair[1]), "seed {seed}");
        assert!(solution.shapes.iter().all(|shape| shape.is_optimal() && shape.members.len() <= 5));
        assert!(
            solution.shapes.is_sorted_by(|earlier, later| earlier.value.to_f64() >= later.value.to_f64())
        );
    }
}

#[test]
fn a_time_step_without_rows_is_no_obstacle_to_a_size_limit() {
    let places = plane(&[0, 1, 5, 0, 1, 5], &[0, 1, 2, 0, 1, 2]);
    let question = Question::new(Family::rectangles(), places)
        .cases(integers("cases", &[6, 5, 1, 1, 1, 1]))
        .population(integers("people", &[10; 6]))
        .time(integers("day", &[1, 1, 1, 4, 4, 4]));
    assert_eq!(solved(question.max_side([2.0])).best().members, [0]);
}

#[test]
fn a_fraction_of_a_case_does_not_make_one_case_significant() {
    let question = Question::new(Family::Boxes, vec![integers("x", &Vec::from_iter(0..10))])
        .cases(decimals("cases", "1.4 0 0 0 0 0 0 0 0 0"))
        .population(integers("people", &[10; 10]))
        .model(Model::Poisson);
    assert!(solved(question.permutations(199)).best().p_value.unwrap() > 0.05);
}

#[test]
fn naming_the_model_that_the_columns_imply_leaves_a_plain_scan_as_it_is() {
    let question = Question::new(Family::Boxes, vec![integers("x", &[0, 0, 1, 2])])
        .cases(integers("cases", &[4, 3, 0, 1]))
        .population(integers("people", &[10; 4]))
        .permutations(19);
    let [plain, named] = [question.clone(), question.model(Model::Poisson)].map(solved);
    assert_eq!(format!("{plain:?}"), format!("{named:?}"));
}
