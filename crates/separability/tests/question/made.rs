//! Small made tables, and short ways to ask about them.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::decimal::Decimal;
use separability::{Column, Options, Question, Solution};

pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, limit: i64) -> i64 {
        (self.0.next_u64() % limit as u64) as i64
    }

    pub(crate) fn list(&mut self, count: usize, limit: i64) -> Vec<i64> {
        (0..count).map(|_| self.below(limit)).collect()
    }
}

pub(crate) fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// Numbers with spaces between them, where `?` is a gap.
pub(crate) fn decimals(name: &str, cells: &str) -> Column {
    let missing = cells.split(' ').enumerate().filter(|&(_, cell)| cell == "?").map(|(row, _)| row);
    Column::decimals(
        name,
        cells.split(' ').map(|cell| cell.parse().unwrap_or_default()).collect(),
        missing.collect(),
    )
}

pub(crate) fn texts(name: &str, cells: &str) -> Column {
    Column::texts(name, cells.split(' ').map(|cell| (cell != "?").then_some(cell)))
}

pub(crate) fn integers(name: &str, values: &[i64]) -> Column {
    Column::integers(name, values.iter().copied())
}

pub(crate) fn plane(x: &[i64], y: &[i64]) -> Vec<Column> {
    vec![integers("x", x), integers("y", y)]
}

pub(crate) fn solved(question: Question) -> Solution {
    question.solve(&Options::new()).unwrap()
}

/// The value as it is printed, which must be proven.
#[track_caller]
pub(crate) fn optimum(question: Question) -> String {
    let solution = solved(question);
    assert!(solution.best().is_optimal(), "{solution:?}");
    solution.best().value.to_string()
}
