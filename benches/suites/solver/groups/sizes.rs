//! What limits on size cost and save, and a mask at any angle.

use std::time::{Duration, Instant};

use bench_report::figures::{count, time};
use bench_report::target::{Goal, Targets};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::{Boundary, Column, Finding, Geometry, Options, Question, Score};

use crate::family::Family;
use crate::{Result, Settings};

/// The side of the square in which the points are made.
const UNIT: f64 = 1e8;
const ASPECT: f64 = 4.0;
/// A search is stopped at this many times its target.
const PATIENCE: f64 = 3.0;

/// A limit's flag, and how to set it.
type Limit = (&'static str, fn(Question) -> Question);

/// The planted rectangle is 0.5 by 0.2 of the square, so the first of each pair leaves it allowed and the second not.
const LIMITS: [Limit; 8] = [
    ("`--max-aspect 4`", |question| question.max_aspect(4.0)),
    ("`--max-aspect 1`", |question| question.max_aspect(1.0)),
    ("`--min-side` 0.1", |question| question.min_side([0.1 * UNIT])),
    ("`--min-side` 0.25", |question| question.min_side([0.25 * UNIT])),
    ("`--max-side` 0.6", |question| question.max_side([0.6 * UNIT])),
    ("`--max-side` 0.3", |question| question.max_side([0.3 * UNIT])),
    ("`--sides` 0.5 by 0.2", |question| question.sides([0.5 * UNIT, 0.2 * UNIT])),
    ("`--sides` 0.3 by 0.1", |question| question.sides([0.3 * UNIT, 0.1 * UNIT])),
];

struct Timed {
    best: Finding,
    seconds: f64,
}

impl std::fmt::Display for Timed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", if self.best.is_optimal() { "" } else { "stopped at " }, time(self.seconds))
    }
}

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (shrink, limit) = if settings.quick { (1000, 0.05) } else { (1, 10.0 * PATIENCE) };
    let mut targets = Targets::default();
    let noise: fn(usize) -> Question = |size| labelled(Family::Noise, size);
    for (name, question, size) in
        [("a pure rectangle on noise", noise, 100_000), ("a scan with no cluster", scan, 30_000)]
    {
        let size = size / shrink;
        let [small, large] = [size / 10, size].map(|size| timed(question(size).max_aspect(ASPECT), limit));
        let (small, large) = (small?, large?);
        check_aspect(&large.best)?;
        let (what, is_proven) =
            (format!("`--max-aspect 4`, {name}, {} points", count(size)), large.best.is_optimal());
        targets.judge(
            format!("{what}: seconds to prove"),
            large.to_string(),
            large.seconds,
            Goal::AtMost(10.0),
            is_proven,
        );
        let (what, ratio) = (format!("{what}: time ÷ that of a tenth"), large.seconds / small.seconds);
        targets.judge(what, format!("{large} ÷ {small}"), ratio, Goal::AtMost(20.0), is_proven);
    }

    let size = 1_000_000 / shrink;
    let planted = labelled(Family::Planted, size);
    let free = timed(planted.clone(), limit)?;
    for (name, limited) in LIMITS {
        let solve = timed(limited(planted.clone()), limit / PATIENCE)?;
        if solve.best.value.to_f64() > free.best.upper_bound.to_f64() {
            Err(format!("{name} raises the value"))?;
        }
        let (what, ratio) =
            (format!("{} planted, {name}: time ÷ that without", count(size)), solve.seconds / free.seconds);
        targets.judge(what, format!("{solve} ÷ {free}"), ratio, Goal::AtMost(3.0), solve.best.is_optimal());
    }

    let side = if settings.quick { 20 } else { 1000 };
    let solve = timed(panorama(side), limit)?;
    if solve.best.members.iter().any(|&pixel| !is_set(side, pixel)) {
        Err("the mask's rectangle holds an unset pixel")?;
    }
    let what = format!("A {side} × {side} mask at any angle: seconds to prove");
    targets.judge(what, solve.to_string(), solve.seconds, Goal::AtMost(2.0), solve.best.is_optimal());
    Ok(targets.to_string())
}

fn timed(question: Question, limit: f64) -> Result<Timed> {
    let start = Instant::now();
    let mut solution = question.solve(&Options::new().time_limit(Duration::from_secs_f64(limit)))?;
    Ok(Timed { seconds: start.elapsed().as_secs_f64(), best: solution.shapes.swap_remove(0) })
}

fn check_aspect(best: &Finding) -> Result<()> {
    let Some(Geometry::Rectangle { sides: [first, second], .. }) =
        best.outline.as_ref().map(|outline| &outline.geometry)
    else {
        return Ok(());
    };
    if first.max(*second) > ASPECT * first.min(*second) * (1.0 + 1e-9) {
        Err(format!("{first} by {second} breaks the limit on the aspect"))?;
    }
    Ok(())
}

fn on(points: &[[i64; 2]]) -> Question {
    let column = |axis: usize| Column::integers(["x", "y"][axis], points.iter().map(|point| point[axis]));
    Question::new(separability::Family::rectangles(), vec![column(0), column(1)])
}

fn labelled(family: Family, size: usize) -> Question {
    let (points, reds) = family.generate(size);
    let labels = Column::integers("is_red", reds.into_iter().map(i64::from));
    on(&points).labels(labels).class("1").score(Score::Pure(Boundary::Strict))
}

/// Places of 50 to 150 people, each of whom is a case with a chance of 1%.
fn scan(size: usize) -> Question {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let people: Vec<i64> = (0..size).map(|_| rng.random_range(50..=150)).collect();
    let cases = people.iter().map(|&people| (0..people).filter(|_| rng.random_bool(0.01)).count() as i64);
    let cases = Column::integers("cases", cases);
    on(&Family::Noise.generate(size).0).cases(cases).population(Column::integers("population", people))
}

/// A slanted band with wavy edges, as stitched photographs leave it.
fn is_set(side: usize, pixel: usize) -> bool {
    let [x, y] = [pixel % side, pixel / side].map(|at| at as f64 / side as f64);
    (y - 0.4 - 0.2 * x).abs() < 0.3 + 0.03 * (17.0 * x).sin()
        && (x - 0.5).abs() < 0.46 + 0.02 * (11.0 * y).sin()
}

fn panorama(side: usize) -> Question {
    let points: Vec<_> =
        (0..side * side).map(|pixel| [pixel % side, pixel / side].map(|at| at as i64)).collect();
    let pixels = Column::integers("pixel", (0..side * side).map(|pixel| is_set(side, pixel).into()));
    on(&points).labels(pixels).class("1").mask(true)
}
