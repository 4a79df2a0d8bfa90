//! The seeded inputs that several suites pose as questions.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::{Column, Family as Shapes, Question};

use crate::family::{Family, is_in_planted_box};

/// A column for each axis.
pub(crate) fn coordinates<const D: usize>(points: &[[i64; D]]) -> Vec<Column> {
    (0..D).map(|axis| Column::integers(format!("x{axis}"), points.iter().map(|point| point[axis]))).collect()
}

/// Asks for a shape of the reds.
pub(crate) fn labelled(shapes: Shapes, columns: Vec<Column>, reds: &[bool]) -> Question {
    let labels = Column::integers("label", reds.iter().map(|&red| red.into()));
    Question::new(shapes, columns).labels(labels).class("1")
}

/// The same of a family's points in `D` dimensions.
pub(crate) fn points<const D: usize>(shapes: Shapes, family: Family, size: usize) -> Question {
    let (points, reds) = family.generate::<D>(size);
    labelled(shapes, coordinates(&points), &reds)
}

/// The chance that a person of an [`even_map`] is a case, outside its cluster.
pub(crate) const USUAL_RISK: f64 = 0.01;

/// A scan of evenly spread places of 50 to 150 people. The cluster is the families' turned box, which has a tenth of
/// the places.
pub(crate) fn even_map(places: usize, risk_in_cluster: f64) -> Question {
    let (spots, _) = Family::Noise.generate::<2>(places);
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let people: Vec<i64> = (0..places).map(|_| rng.random_range(50..=150)).collect();
    let cases = spots.iter().zip(&people).map(|(&spot, &people)| {
        let risk = if is_in_planted_box(spot) { risk_in_cluster } else { USUAL_RISK };
        (0..people).filter(|_| rng.random_bool(risk)).count() as i64
    });
    Question::new(Shapes::rectangles(), coordinates(&spots))
        .cases(Column::integers("cases", cases))
        .population(Column::integers("population", people))
}

/// Uniform columns, and a planted rule of three limits that a tenth of the rows pass.
pub(crate) struct PlantedTable {
    cells: Vec<Vec<i64>>,
}

impl PlantedTable {
    pub(crate) const COLUMNS: usize = 20;

    /// The table, and the generator from which to draw its labels or outcomes.
    pub(crate) fn new(rows: usize) -> (Self, ChaCha8Rng) {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let column = |_| (0..rows).map(|_| rng.random_range(0..1_000_000)).collect();
        (Self { cells: (0..Self::COLUMNS).map(column).collect() }, rng)
    }

    pub(crate) fn passes(&self, row: usize) -> bool {
        let cell = |column: usize| self.cells[column][row];
        cell(3) < 400_000 && cell(8) > 500_000 && (200_000..700_000).contains(&cell(15))
    }

    /// The rows that pass.
    pub(crate) fn members(&self) -> Vec<usize> {
        (0..self.cells[0].len()).filter(|&row| self.passes(row)).collect()
    }

    pub(crate) fn columns(&self) -> Vec<Column> {
        let numbered = self.cells.iter().zip(1..);
        numbered
            .map(|(cells, number)| Column::integers(format!("c{number}"), cells.iter().copied()))
            .collect()
    }
}
