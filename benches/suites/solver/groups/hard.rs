//! Inputs on which a simple method is a real rival, or a proof is out of reach.

mod noise;
mod weak_signals;

use bench_report::Table;
use bench_report::figures::{count, time};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::{Boundary, Direction, Family as Shapes, Method, Options, Problem};

use crate::input::{Input, Kind, Points};
use crate::made::{PlantedTable, labelled};
use crate::stopwatch::Stopwatch;
use crate::timed::{Timed, timed};
use crate::{Result, Settings, family::Family, memory};

/// One axis is stretched by this.
const STRETCH: i64 = 1_000_000;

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

/// The class is 80% of the rows that pass the planted rule, and 5% of the rest.
fn planted_rule(rows: usize, limit: f64) -> Result<[String; 3]> {
    let (table, mut rng) = PlantedTable::new(rows);
    let labels: Vec<bool> =
        (0..rows).map(|row| rng.random_bool(if table.passes(row) { 0.8 } else { 0.05 })).collect();
    let f1 = |members: &[usize]| {
        let hits = members.iter().filter(|&&row| labels[row]).count();
        2.0 * hits as f64 / (labels.iter().filter(|&&label| label).count() + members.len()) as f64
    };
    // Copying the columns counts, in the time as in the memory.
    let solve = || Timed::solve(labelled(Shapes::Subgroups(3), table.columns(), &labels), limit);
    let ((solve, peak_bytes), seconds) = timed(|| memory::peak(solve));
    let solve = solve?;
    let best = solve.best();
    if (f1(&best.members) - best.value.to_f64()).abs() > 1e-12 {
        Err("the rule's members do not have its F1")?;
    }
    let (value, bound, megabytes) = (best.value.to_f64(), best.upper_bound.to_f64(), peak_bytes / 1_000_000);
    Ok([
        format!("Best F1 on three of {} columns, {} rows", PlantedTable::COLUMNS, count(rows)),
        format!("{value:.5}, bound {bound:.5}, in {} and {megabytes} MB", time(seconds)),
        format!("{:.5} for the planted rule", f1(&table.members())),
    ])
}
