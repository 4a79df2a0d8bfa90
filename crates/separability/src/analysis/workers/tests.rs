//! In unit tests the brief search has no time at all, so every job goes to the workers.

use crate::null::random::Random;
use crate::{Boundary, Column, Family, Options, Proof, Question, Score, Solution, Workers};

/// Does the tasks one after another, last first, and may lose a report.
struct Queue {
    question: Question,
    lost: Option<usize>,
}

impl Workers for Queue {
    fn run(&self, tasks: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
        let kept = tasks.iter().enumerate().rev().filter(|&(index, _)| Some(index) != self.lost);
        kept.map(|(_, task)| self.question.clone().work(task, &Options::new()).unwrap()).collect()
    }

    fn parts(&self) -> usize {
        3
    }
}

fn questions(seed: u64) -> Vec<Question> {
    let mut random = Random::new(seed, 0);
    let mut column = |name, values: i64| {
        Column::integers(name, random.shuffle(Vec::from_iter((0..36).map(|at| at % values))))
    };
    let columns = vec![column("x", 30), column("y", 12)];
    let labels = column("label", 3);
    let number = |text: &str| text.parse().unwrap();
    let ask = |family, score| {
        Question::new(family, columns.clone()).labels(labels.clone()).score(score).permutations(7)
    };
    vec![
        ask(Family::rectangles(), Score::Pure(Boundary::Touching)),
        ask(Family::rectangles(), Score::Balance).class("1"),
        ask(Family::rectangles(), Score::Scan(number("0.3"))).class("1"),
        ask(Family::Boxes, Score::Curve),
        ask(Family::Boxes, Score::MinPrecision(number("0.6"))).class("2"),
        ask(Family::Subgroups(2), Score::FBeta(number("1"))),
        ask(Family::Subgroups(2), Score::Balance)
            .class("1")
            .condition_cost(crate::ConditionCost::Auto)
            .min_rows(15),
        Question::new(Family::Subgroups(2), columns.clone()).outcome(column("outcome", 20)).permutations(7),
    ]
}

fn spread(question: &Question, lost: Option<usize>) -> Solution {
    question.clone().solve_with(&Options::new(), &Queue { question: question.clone(), lost }).unwrap()
}

#[test]
fn workers_give_the_local_value_proof_and_p_value() {
    let figures = |solution: Solution| {
        let steps: Vec<_> = solution.curve.iter().map(|step| step.inside).collect();
        (
            solution.best().value,
            solution.best().upper_bound,
            solution.best().proof,
            steps,
            solution.significance,
        )
    };
    for question in (0..6).flat_map(questions) {
        assert_eq!(figures(spread(&question, None)), figures(question.solve(&Options::new()).unwrap()));
    }
}

#[test]
fn a_lost_report_leaves_a_true_bound_and_no_false_proof() {
    let mut unproven = 0;
    for (question, lost) in (0..4).flat_map(questions).zip((0..3).cycle()) {
        let partial = spread(&question, Some(lost));
        let optimum = question.solve(&Options::new()).unwrap().best().value.to_f64();
        let best = partial.best();
        assert!(best.value.to_f64() <= optimum && optimum <= best.upper_bound.to_f64());
        assert!(best.proof == Proof::PartsMissing || best.value.to_f64() == optimum);
        unproven += usize::from(best.proof == Proof::PartsMissing);
    }
    assert!(unproven > 12, "{unproven}");
}

#[test]
fn a_worker_refuses_the_task_of_another_question() {
    struct Stranger;
    impl Workers for Stranger {
        fn run(&self, tasks: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
            let work = |question: &Question, task: &[u8]| question.clone().work(task, &Options::new());
            assert!(
                work(&questions(2)[0], &tasks[0]).is_err() && work(&questions(1)[0], &tasks[0][1..]).is_err()
            );
            vec![b"nonsense".to_vec()]
        }
    }
    let solution = questions(1).remove(0).solve_with(&Options::new(), &Stranger).unwrap();
    assert_eq!(solution.best().proof, Proof::PartsMissing);
}
