//! The table as a picture needs it: doubles, taken before the question consumes its columns.

use separability::decimal::Decimal;
use separability::{Cells, Column, Model, Rates, Solution};

use crate::read::Districts;

/// A rule may limit greater numbers than this, but their differences would overflow.
const MAX_DRAWN: f64 = 1e300;

pub(super) fn drawable(value: Decimal) -> f64 {
    value.to_f64().clamp(-MAX_DRAWN, MAX_DRAWN)
}

/// The columns of a question, for drawing. The labels are not among them, since a solution has those.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Points {
    columns: Vec<Values>,
    outcome: Option<Values>,
    weights: Option<Values>,
    counts: Option<Values>,
    cases: Option<Values>,
    baseline: Option<Values>,
    districts: Option<Districts>,
}

#[derive(Clone, Debug)]
pub(super) enum Values {
    /// NaN is a missing value.
    Numbers(Vec<f64>),
    /// A code past the names is a missing value.
    Categories { codes: Vec<u32>, names: Vec<String> },
}

impl Points {
    /// The columns that the question is given, in the same order.
    pub fn new(columns: &[Column]) -> Self {
        Self { columns: columns.iter().map(Values::of).collect(), ..Self::default() }
    }

    /// The question's outcome.
    pub fn outcome(self, outcome: &Column) -> Self {
        Self { outcome: Some(Values::of(outcome)), ..self }
    }

    /// The question's weights.
    pub fn weights(self, weights: &Column) -> Self {
        Self { weights: Some(Values::of(weights)), ..self }
    }

    /// The question's counts.
    pub fn counts(self, counts: &Column) -> Self {
        Self { counts: Some(Values::of(counts)), ..self }
    }

    /// A scan's cases.
    pub fn cases(self, cases: &Column) -> Self {
        Self { cases: Some(Values::of(cases)), ..self }
    }

    /// The polygons that the rows stand for, which a scan's map shades.
    pub fn districts(self, districts: &Districts) -> Self {
        Self { districts: Some(districts.clone()), ..self }
    }

    /// A scan's population or controls.
    pub fn baseline(self, baseline: &Column) -> Self {
        Self { baseline: Some(Values::of(baseline)), ..self }
    }
}

impl Values {
    fn of(column: &Column) -> Self {
        match column.cells() {
            Cells::Numbers { values, missing, .. } => {
                let mut doubles: Vec<_> = values.iter().map(drawable).collect();
                missing.iter().for_each(|&row| doubles[row] = f64::NAN);
                Self::Numbers(doubles)
            }
            Cells::Categories { codes, names, .. } => {
                Self::Categories { codes: codes.clone(), names: names.clone() }
            }
            _ => Self::Numbers(vec![f64::NAN; column.len()]),
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Numbers(values) => values.len(),
            Self::Categories { codes, .. } => codes.len(),
        }
    }

    pub(super) fn is_missing(&self, row: usize) -> bool {
        match self {
            Self::Numbers(values) => values[row].is_nan(),
            Self::Categories { codes, names } => codes[row] as usize >= names.len(),
        }
    }

    /// NaN where the row has no number.
    pub(super) fn number(&self, row: usize) -> f64 {
        match self {
            Self::Numbers(values) => values[row],
            Self::Categories { .. } => f64::NAN,
        }
    }
}

/// The rows that a solution used, which are its *points*, with their values.
pub(super) struct Rows<'a> {
    points: &'a Points,
    solution: &'a Solution,
    /// Each point's row.
    pub(super) of_point: Vec<usize>,
}

impl<'a> Rows<'a> {
    /// Gives `None` unless the points have the solution's rows and columns.
    pub(super) fn new(points: &'a Points, solution: &'a Solution) -> Option<Self> {
        let row_count = solution.points + solution.skipped.len();
        let roles = [&points.outcome, &points.weights, &points.counts, &points.cases, &points.baseline];
        let has_rows =
            points.columns.iter().chain(roles.into_iter().flatten()).all(|values| values.len() == row_count);
        let has_columns = solution.columns.iter().all(|heading| heading.position < points.columns.len());
        let mut skipped = solution.skipped.iter().peekable();
        let of_point = (0..row_count).filter(|row| skipped.next_if_eq(&row).is_none()).collect();
        (has_rows && has_columns).then_some(Self { points, solution, of_point })
    }

    /// By its index in the solution. Its values go by row, not by point.
    pub(super) fn column(&self, column: usize) -> &'a Values {
        &self.points.columns[self.solution.columns[column].position]
    }

    pub(super) fn outcome(&self, point: usize) -> Option<f64> {
        self.points.outcome.as_ref().map(|values| values.number(self.of_point[point]))
    }

    pub(super) fn count(&self, point: usize) -> f64 {
        self.points.counts.as_ref().map_or(1.0, |values| values.number(self.of_point[point]))
    }

    /// How far a point's outcome lies from the mean, on the side that the shapes want.
    fn shift(&self, point: usize) -> Option<f64> {
        let outcome = self.solution.outcome.as_ref()?;
        let above = self.outcome(point)? - outcome.mean?;
        Some(if outcome.direction == Rates::Low { -above } else { above })
    }

    /// What the two [`amounts`](Self::amounts) are called where there are neither classes nor cases.
    pub(super) fn signs(&self) -> [&'static str; 2] {
        match self.solution.outcome.as_ref().map(|outcome| outcome.direction) {
            None => ["positive", "negative"],
            Some(Rates::Low) => ["below the mean", "above the mean"],
            Some(_) => ["above the mean", "below the mean"],
        }
    }

    /// Whether there is a map of districts to draw.
    pub(super) fn has_districts(&self) -> bool {
        self.points.districts.is_some() && self.solution.model.is_some() && self.solution.columns.len() == 2
    }

    /// The rings of a row's district, if those are drawn.
    pub(super) fn rings(&self, row: usize) -> impl Iterator<Item = &'a [[f64; 2]]> + use<'a> {
        let districts = self.points.districts.as_ref().filter(|_| self.has_districts());
        districts.into_iter().flat_map(move |districts| districts.rings(row))
    }

    /// How much a point has of what a shape wants and of what it avoids: the class and the others, cases and
    /// population, or the positive and the negative part of a weight or of a shift.
    pub(super) fn amounts(&self, point: usize) -> [f64; 2] {
        let value =
            |values: &Option<Values>| values.as_ref().map(|values| values.number(self.of_point[point]));
        let weight = self.shift(point).or(value(&self.points.weights)).unwrap_or(1.0);
        let amounts = match (&self.solution.labels, value(&self.points.cases), value(&self.points.baseline)) {
            (Some(labels), ..) if Some(usize::from(labels.of_point[point])) == labels.collected => {
                [weight.abs(), 0.0]
            }
            (Some(_), ..) => [0.0, weight.abs()],
            (None, Some(cases), Some(people)) if self.solution.model == Some(Model::Poisson) => {
                [cases, people]
            }
            (None, Some(cases), Some(controls)) => [cases, cases + controls],
            _ => [weight.max(0.0), (-weight).max(0.0)],
        };
        amounts.map(|amount| amount * self.count(point))
    }

    /// The sums of all [`amounts`](Self::amounts).
    pub(super) fn totals(&self) -> [f64; 2] {
        let amounts = (0..self.of_point.len()).map(|point| self.amounts(point));
        amounts.fold([0.0; 2], |sums, amounts| [sums[0] + amounts[0], sums[1] + amounts[1]])
    }
}
