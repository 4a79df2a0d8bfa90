//! Which shapes to look among, and what makes one good.

use crate::{Boundary, DirectionRange};
use geom_core::decimal::Decimal;

/// The shapes to look among. All are closed, and may have zero width.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Family {
    /// Rectangles on two columns of numbers, with a side in this range of directions.
    Rectangles(DirectionRange),
    /// Axis-parallel boxes on 1 to 64 columns of numbers.
    Boxes,
    /// Rules that limit at most this many of the columns: numbers to an interval, categories to a subset.
    Subgroups(usize),
    /// For a scan, circles on two columns of numbers that are centred on the rows. Equal distances enter together.
    Circles,
    /// For a scan, those and the ellipses of SaTScan: their axes have the ratios 1.5, 2, 3, 4 and 5, in 4, 6, 9, 12
    /// and 15 even turns from the first column's axis.
    Ellipses,
}

impl Family {
    /// Whether these are circles, with or without ellipses.
    pub fn is_round(&self) -> bool {
        matches!(self, Self::Circles | Self::Ellipses)
    }

    /// Rectangles at any angle.
    pub fn rectangles() -> Self {
        Self::Rectangles(DirectionRange::default())
    }
}

/// What makes a shape good. R is the amount of the class that it holds and B that of the others, where a row
/// counts as its weight times its count; R\* and B\* are their totals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Score {
    /// R, with no other row inside. It takes no weights, and is not for subgroups.
    Pure(Boundary),
    /// The sum of signed weights, with no labels.
    Weight,
    /// R − P·B, for a penalty P of 0 or more.
    Penalty(Decimal),
    /// R/R\* − B/B\*.
    Balance,
    /// The F-measure (1 + β²)·R / (β²·R\* + R + B), for a β above 0.
    FBeta(Decimal),
    /// R, with B at most this.
    MaxOthers(Decimal),
    /// R, with R / (R + B) at least this.
    MinPrecision(Decimal),
    /// Every (R, B) that no shape betters in both. The step with the best F1 stands for them all.
    Curve,
    /// Kulldorff's log likelihood ratio, among the shapes with at most this share of the population.
    Scan(Decimal),
    /// n^A times the shift in the mean [`outcome`](crate::Question::outcome), for n rows inside and an A from 0 to 1.
    MeanShift(Decimal),
}
