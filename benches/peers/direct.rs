//! The Rust side of `package.py`: the same rectangle, asked for without Python.
//!
//! Its arguments are `int64` or `float64`, a file, and a number of runs. The file has each point's two coordinates,
//! and then a byte for each point that says whether it is red. It prints the value and the median times, as JSON.

use std::time::Instant;
use std::{env, fs};

use separability::{Colour, Column, Family, Options, Problem, Question, Scalar};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const COORDINATE_BYTES: usize = 8;
const POINT_BYTES: usize = 2 * COORDINATE_BYTES + 1;

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    // A bare `cargo bench` has nothing to compare with.
    let [kind, file, runs] = &arguments[..] else { return Ok(()) };
    let bytes = fs::read(file)?;
    let runs = runs.parse()?;
    match kind.as_str() {
        "int64" => compare(&bytes, runs, i64::from_ne_bytes, |values| Column::integers("x", values)),
        _ => compare(&bytes, runs, f64::from_ne_bytes, |values| Column::floats("x", values)),
    }
}

fn compare<S: Scalar>(
    bytes: &[u8],
    runs: usize,
    coordinate: fn([u8; COORDINATE_BYTES]) -> S,
    column: fn(Vec<S>) -> Column,
) -> Result<()> {
    let (coordinates, flags) = bytes.split_at(bytes.len() - bytes.len() / POINT_BYTES);
    let coordinates: Vec<_> = coordinates.as_chunks().0.iter().copied().map(coordinate).collect();
    let points: &[[S; 2]] = coordinates.as_chunks().0;
    let reds: Vec<_> = flags.iter().map(|&flag| flag != 0).collect();

    let (value, question) = median(runs, || {
        let columns = [0, 1].map(|axis| column(points.iter().map(|point| point[axis]).collect()));
        let codes = flags.iter().map(|&flag| flag.into()).collect();
        let labels = Column::categories("label", codes, vec!["blue".into(), "red".into()]);
        let question = Question::new(Family::rectangles(), columns.into()).labels(labels).class("red");
        Ok(question.solve(&Options::new())?.best().members.len())
    })?;
    let (typed_value, problem) = median(runs, || {
        Ok(Problem::largest_rectangle(points, &reds)?.class(Colour::Red).solve(&Options::new())?.value())
    })?;
    if value != typed_value {
        Err(format!("the two calls found {value} and {typed_value}"))?;
    }
    println!("{}", serde_json::json!({ "value": value, "question": question, "problem": problem }));
    Ok(())
}

/// The value, and the median of the seconds.
fn median(runs: usize, solve: impl Fn() -> Result<usize>) -> Result<(usize, f64)> {
    let run = |_| {
        let start = Instant::now();
        Ok((solve()?, start.elapsed().as_secs_f64()))
    };
    let mut outcomes = (0..runs).map(run).collect::<Result<Vec<_>>>()?;
    outcomes.sort_by(|first, second| first.1.total_cmp(&second.1));
    Ok(outcomes[runs / 2])
}
