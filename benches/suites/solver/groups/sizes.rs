//! What limits on size cost and save, and a mask at any angle.

use bench_report::figures::count;
use bench_report::target::{Goal, Targets};
use separability::{Boundary, Family as Shapes, Finding, Geometry, Question, Score};

use crate::family::Family;
use crate::timed::Timed;
use crate::{Result, Settings, made};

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

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (shrink, limit) = if settings.quick { (1000, 0.05) } else { (1, 10.0 * PATIENCE) };
    let mut targets = Targets::default();
    let noise: fn(usize) -> Question = |size| pure(Family::Noise, size);
    let scan = |size| made::even_map(size, made::USUAL_RISK);
    for (name, question, size) in
        [("a pure rectangle on noise", noise, 100_000), ("a scan with no cluster", scan, 30_000)]
    {
        let size = size / shrink;
        let [small, large] =
            [size / 10, size].map(|size| Timed::solve(question(size).max_aspect(ASPECT), limit));
        let (small, large) = (small?, large?);
        check_aspect(large.best())?;
        let (what, is_proven) =
            (format!("`--max-aspect 4`, {name}, {} points", count(size)), large.best().is_optimal());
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
    let planted = pure(Family::Planted, size);
    let free = Timed::solve(planted.clone(), limit)?;
    for (name, limited) in LIMITS {
        let solve = Timed::solve(limited(planted.clone()), limit / PATIENCE)?;
        if solve.best().value.to_f64() > free.best().upper_bound.to_f64() {
            Err(format!("{name} raises the value"))?;
        }
        let (what, ratio) =
            (format!("{} planted, {name}: time ÷ that without", count(size)), solve.seconds / free.seconds);
        targets.judge(what, format!("{solve} ÷ {free}"), ratio, Goal::AtMost(3.0), solve.best().is_optimal());
    }

    let side = if settings.quick { 20 } else { 1000 };
    let solve = Timed::solve(panorama(side), limit)?;
    if solve.best().members.iter().any(|&pixel| !is_set(side, pixel)) {
        Err("the mask's rectangle holds an unset pixel")?;
    }
    let what = format!("A {side} × {side} mask at any angle: seconds to prove");
    targets.judge(what, solve.to_string(), solve.seconds, Goal::AtMost(2.0), solve.best().is_optimal());
    Ok(targets.to_string())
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

fn pure(family: Family, size: usize) -> Question {
    made::points::<2>(Shapes::rectangles(), family, size).score(Score::Pure(Boundary::Strict))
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
    let pixels = Vec::from_iter((0..side * side).map(|pixel| is_set(side, pixel)));
    made::labelled(Shapes::rectangles(), made::coordinates(&points), &pixels).mask(true)
}
