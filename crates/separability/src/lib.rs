#![doc = include_str!("../README.md")]

mod analysis;
mod answer;
mod family;
mod input;
mod null;
mod objective;
mod parallel;
mod question;
mod region;
mod score;
mod search;
mod sorting;
#[cfg(feature = "serde")]
mod stored;
mod study;

#[cfg(test)]
extern crate self as separability;
#[cfg(test)]
#[path = "../tests/oracle/small_thresholds.rs"]
mod oracle;

pub use analysis::workers::Workers;
pub use answer::evidence::{
    Alternative, Condition, ConditionKind, CostTrial, CrossValidation, PurityIntervals, RuleTerms, Stability,
};
pub use answer::figures::Figures;
pub use answer::finding::{Amounts, Cluster, Finding, Proof, WholeTable};
pub use answer::means::{Means, Outcome};
pub use answer::outline::{Geometry, Limit, Outline, Span};
pub use answer::purity::Purity;
pub use answer::rule_set::SetRule;
pub use answer::shape::Shape;
pub use answer::significance::Significance;
pub use answer::solution::{Heading, Holdout, Solution};
pub use answer::study::{ClusterExtent, Period, Study, TimeAxis};
pub use answer::typed::{Answer, Verdict};
pub use family::registry::Family;
pub use geom_core::{
    AngleError, Cuboid, Direction, DirectionRange, Location, Point, Rectangle, Scalar, Side, decimal,
    nalgebra,
};
pub use input::colour::{Boundary, Colour};
pub use input::colour_weights::{balanced_weights, penalised_weights};
pub use input::column::{Cells, Column, ColumnValue, Notation};
pub use input::error::Error;
pub use input::labels::{Class, Labels};
pub use input::lonlat::Projection;
pub use input::note::Note;
pub use input::options::{Method, Options, Progress};
pub use input::rule_settings::ConditionCost;
pub use input::sizes::SizeLimits;
pub use input::weight::{Value, Weight};
pub use objective::ScoreWords;
pub use objective::registry::Score;
pub use question::builder::Question;
pub use question::problem::Problem;
pub use question::verify::Flaw;
pub use region::sides::ExactSides;
pub use region::{Region, TestedColumn};
pub use score::Model;
pub use score::number::Number;
pub use search::paper::in_place;
#[cfg(feature = "node-counts")]
pub use search::take_node_counts;
#[cfg(feature = "serde")]
pub use stored::{Applied, AppliedShape, ScoringColumns, StoredAnswer};
pub use study::{Rates, TimeStep};

/// LMR: the rectangle of any orientation with the most points of either colour and none of the other
/// in its interior. [`Problem::largest_rectangle`] has the options and the cost.
///
/// # Errors
/// As [`Problem::largest_rectangle`].
pub fn largest_rectangle<P: Point<2>>(
    points: &[P],
    colours: &[impl Copy + Into<Colour>],
) -> Result<Answer<Rectangle<P::Scalar>>, Error> {
    Problem::largest_rectangle(points, colours)?.solve(&Options::new())
}

/// LWR: the rectangle of any orientation with the greatest total weight.
/// [`Problem::heaviest_rectangle`] has the options and the cost.
///
/// # Errors
/// As [`Problem::heaviest_rectangle`].
pub fn heaviest_rectangle<P: Point<2>, W: Weight>(
    points: &[P],
    weights: &[W],
) -> Result<Answer<Rectangle<P::Scalar>, W::Sum>, Error> {
    Problem::heaviest_rectangle(points, weights)?.solve(&Options::new())
}

/// LMC: the axis-parallel box with the most points of either colour and none of the other in its
/// interior. [`Problem::largest_cuboid`] has the options and the cost.
///
/// # Errors
/// As [`Problem::largest_cuboid`].
pub fn largest_cuboid<P: Point<D>, const D: usize>(
    points: &[P],
    colours: &[impl Copy + Into<Colour>],
) -> Result<Answer<Cuboid<P::Scalar, D>>, Error> {
    Problem::largest_cuboid(points, colours)?.solve(&Options::new())
}

/// The axis-parallel box with the greatest total weight. [`Problem::heaviest_cuboid`] has the options
/// and the cost.
///
/// # Errors
/// As [`Problem::heaviest_cuboid`].
pub fn heaviest_cuboid<P: Point<D>, W: Weight, const D: usize>(
    points: &[P],
    weights: &[W],
) -> Result<Answer<Cuboid<P::Scalar, D>, W::Sum>, Error> {
    Problem::heaviest_cuboid(points, weights)?.solve(&Options::new())
}
