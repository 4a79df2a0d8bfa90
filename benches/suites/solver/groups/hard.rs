//! Inputs on which a simple method is a real rival, or a proof is out of reach.

mod made;
mod noise;

use std::time::{Duration, Instant};

use bench_report::Table;
use bench_report::figures::{count, time};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::{Boundary, Column, Direction, Method, Options, Problem, Question};

use crate::input::{Input, Kind, Points};
use crate::stopwatch::Stopwatch;
use crate::{Result, Settings, family::Family, memory};

/// One axis is stretched by this.
const STRETCH: i64 = 1_000_000;
const TABLE_COLUMNS: usize = 20;

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (shrink, limit) = if settings.quick { (50, 0.2) } else { (1, 10.0) };
    let watch = Stopwatch { limit, budget: 0.0 };
    let mut table = Table::new(["Input", "Ours", "Beside"]);
    table.row(matrix(1000 / shrink)?);
    table.row(matrix(2000 / shrink)?);
    for kind in [Kind::Lmr(Boundary::Touching), Kind::Lwr] {
        table.row(stretched(kind, 3000 / shrink, watch)?);
    }
    let input = Input::generate(Kind::Lmr(Boundary::Touching), Family::Noise, 100_000 / shrink);
    let solve = watch.time(&input, Method::Auto)?;
    table.row([
        input.name,
        format!("{}, {solve}", solve.value),
        format!("a bound of {}", count(solve.bound as usize)),
    ]);
    table.row(planted_rule(1_000_000 / shrink / shrink, limit)?);
    Ok(format!("{table}\n{}", noise::table(settings)?))
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

fn matrix(side: usize) -> Result<[String; 3]> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let weights: Vec<i64> = (0..side * side).map(|_| rng.random_range(-100..=100)).collect();
    let points: Vec<_> =
        (0..side * side).map(|cell| [cell / side, cell % side].map(|at| at as i64)).collect();
    let upright = || {
        Problem::heaviest_rectangle(&points, &weights)?
            .orientation(Direction::axis_parallel())
            .solve(&Options::new())
    };
    let (answer, seconds) = timed(upright);
    let (expected, textbook_seconds) = timed(|| heaviest_submatrix(&weights, side));
    if answer?.value() != expected.into() {
        Err(format!("the textbook scan of {side} × {side} finds {expected}, and we do not"))?;
    }
    Ok([
        format!("LWR at angle 0, a full {side} × {side} matrix"),
        time(seconds),
        format!("{} for the textbook scan", time(textbook_seconds)),
    ])
}

/// Kadane's scan of the column sums between each pair of rows.
fn heaviest_submatrix(weights: &[i64], side: usize) -> i64 {
    let mut best = 0;
    for top in 0..side {
        let mut columns = vec![0; side];
        for row in weights.chunks(side).skip(top) {
            let mut run = 0;
            for (column, weight) in columns.iter_mut().zip(row) {
                *column += weight;
                run = (run + *column).max(0);
                best = best.max(run);
            }
        }
    }
    best
}

fn stretched(kind: Kind, size: usize, watch: Stopwatch) -> Result<[String; 3]> {
    let plain = Input::generate(kind, Family::Noise, size);
    let mut wide = Input::generate(kind, Family::Noise, size);
    if let Points::Lmr(points, ..) | Points::Lwr(points, _) = &mut wide.points {
        points.iter_mut().for_each(|point| point[0] *= STRETCH);
    }
    let [wide_solve, plain_solve] = [watch.time(&wide, Method::Auto)?, watch.time(&plain, Method::Auto)?];
    Ok([
        format!("{}, one axis a million times wider", wide.name),
        wide_solve.to_string(),
        format!("{plain_solve} unstretched"),
    ])
}

/// Uniform columns. The class is 80% of the rows that pass three limits, and 5% of the rest.
fn planted_rule(rows: usize, limit: f64) -> Result<[String; 3]> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let cells: Vec<Vec<i64>> =
        (0..TABLE_COLUMNS).map(|_| (0..rows).map(|_| rng.random_range(0..1_000_000)).collect()).collect();
    let passes = |row: usize| {
        cells[3][row] < 400_000 && cells[8][row] > 500_000 && (200_000..700_000).contains(&cells[15][row])
    };
    let labels: Vec<bool> =
        (0..rows).map(|row| rng.random_bool(if passes(row) { 0.8 } else { 0.05 })).collect();
    let f1 = |members: &[usize]| {
        let hits = members.iter().filter(|&&row| labels[row]).count();
        2.0 * hits as f64 / (labels.iter().filter(|&&label| label).count() + members.len()) as f64
    };
    let solve = || {
        let columns = cells
            .iter()
            .zip(1..)
            .map(|(cells, number)| Column::integers(format!("c{number}"), cells.iter().copied()));
        let labels = Column::integers("label", labels.iter().map(|&label| label.into()));
        let question =
            Question::new(separability::Family::Subgroups(3), columns.collect()).labels(labels).class("1");
        question.solve(&Options::new().time_limit(Duration::from_secs_f64(limit)))
    };
    let ((solution, peak_bytes), seconds) = timed(|| memory::peak(solve));
    let solution = solution?;
    let best = solution.best();
    if (f1(&best.members) - best.value.to_f64()).abs() > 1e-12 {
        Err("the rule's members do not have its F1")?;
    }
    let (value, bound, megabytes) = (best.value.to_f64(), best.upper_bound.to_f64(), peak_bytes / 1_000_000);
    Ok([
        format!("Best F1 on three of {TABLE_COLUMNS} columns, {} rows", count(rows)),
        format!("{value:.5}, bound {bound:.5}, in {} and {megabytes} MB", time(seconds)),
        format!("{:.5} for the planted rule", f1(&Vec::from_iter((0..rows).filter(|&row| passes(row))))),
    ])
}
