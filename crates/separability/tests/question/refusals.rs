//! A wrong question gets an error that names the cause and the remedy.

use crate::made::{decimals, number, texts};
use separability::{Error, Family, Method, Model, Options, Question, Score};

fn about(family: Family) -> Question {
    Question::new(family, vec![decimals("x", "3 1 2")])
}

fn labelled(family: Family) -> Question {
    about(family).labels(texts("label", "a b a"))
}

fn refusal(question: Question) -> Error {
    question.solve(&Options::new()).unwrap_err()
}

#[test]
fn wrong_settings() {
    let rule = || labelled(Family::Subgroups(3));
    for (question, cause) in [
        (labelled(Family::Subgroups(0)), "`max_columns` must be at least 1"),
        (labelled(Family::rectangles()), "two coordinates"),
        (rule().score(Score::MinPrecision(number("80"))), "from 0 to 1"),
        (rule().score(Score::FBeta(number("0"))), "`f_beta` must be above 0"),
        (rule().score(Score::MaxOthers(number("-1"))), "0 or more"),
        (rule().score(Score::Curve).top(2), "drop `top`"),
        (rule().holdout(1.0), "between 0 and 1"),
        (rule().holdout(0.01), "raise it"),
        (about(Family::Subgroups(3)), "give `label`"),
        (about(Family::Boxes).cases(decimals("cases", "1 2 3")), "`population` and `controls`"),
    ] {
        let error = refusal(question);
        assert!(matches!(error, Error::Settings { .. }) && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn wrong_rows() {
    let scan = |cases, people| {
        about(Family::Boxes).cases(decimals("cases", cases)).population(decimals("people", people))
    };
    for (question, cause) in [
        (scan("1 -2 0", "5 5 5"), "\"cases\" has -2 in data row 1"),
        (scan("1 0.5 0", "5 5 5"), "whole numbers"),
        (scan("1 0.5 0", "5 5 5"), "give `model poisson`"),
        (scan("0.1 0.5 0", "5 5 5").model(Model::Poisson), "from 1 to 1e12"),
        (
            about(Family::Boxes).cases(decimals("cases", "1 0.5 0")).controls(decimals("well", "5 5 5")),
            "whole numbers",
        ),
        (scan("1 0 2", "5 0 0"), "\"people\" has 0 in data row 2 (from 0), but that row has cases"),
        (scan("1 0 0", "5 -1 5"), "cannot be negative"),
        (scan("0 0 0", "5 5 5"), "no cases at all"),
        (scan("1 0 0", "5 5"), "has 2 rows where the first column has 3"),
        (labelled(Family::Boxes).counts(decimals("n", "1 1e13 1")), "1e12 at most"),
        (labelled(Family::Boxes).class("c"), "no class \"c\"; its classes are \"a\" (2), \"b\" (1)"),
        (labelled(Family::Boxes).score(Score::Balance), "give `class`"),
        (labelled(Family::Subgroups(1)).weights(decimals("w", "1 -1 1")), "no negative weights"),
        (
            Question::new(Family::Boxes, vec![texts("x", "p q r")]).labels(texts("label", "a b a")),
            "holds text",
        ),
    ] {
        let error = refusal(question);
        assert!(matches!(error, Error::Data { .. }) && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_table_without_a_usable_column() {
    let error = refusal(
        Question::new(Family::Subgroups(1), vec![decimals("id", "4 5 6")]).labels(texts("label", "a b a")),
    );
    assert!(
        matches!(error, Error::NoColumns { .. }) && error.to_string().contains("name it in `coords`"),
        "{error}"
    );
}

#[test]
fn the_methods_of_the_paper_refuse_a_score() {
    let columns = vec![decimals("x", "3 1 2"), decimals("y", "3 1 2")];
    let question =
        Question::new(Family::rectangles(), columns).labels(texts("label", "a b a")).score(Score::Curve);
    for method in [Method::Sweep, Method::InPlace] {
        assert!(matches!(
            question.clone().solve(&Options::new().method(method)),
            Err(Error::Unsupported { .. })
        ));
    }
}
