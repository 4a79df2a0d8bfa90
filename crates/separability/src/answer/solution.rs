//! The answer to a [`Question`](crate::Question), in the caller's units and row numbers.

use crate::{Amounts, Family, Finding, Labels, Model, Notation, Note, Score, Significance};

/// What a [`Question`](crate::Question) found. Rows count from 0, skipped ones included.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The best shape, and any later ones of [`top`](crate::Question::top). The list is never empty, and only its
    /// last entry can lack an outline.
    pub shapes: Vec<Finding>,
    /// Under [`Score::Curve`], the steps with both amounts ascending. They list no members.
    pub curve: Vec<Finding>,
    /// The test of the first shape against chance, if one was asked for.
    pub significance: Option<Significance>,
    /// The rows that the search did not see, if some were held out.
    pub holdout: Option<Holdout>,
    /// The shapes that were searched.
    pub family: Family,
    /// Which rules were allowed, and what they paid.
    pub rule_terms: crate::RuleTerms,
    /// The sizes that shapes were allowed, if those were limited. An outline is then the shape itself, which may stand
    /// well off from its supports.
    pub size_limits: Option<crate::SizeLimits>,
    /// Whether each outline has the least area for its members, and not the most room.
    pub is_tight: bool,
    /// Whether the rows were the pixels of a picture, which no shape could leave.
    pub is_mask: bool,
    /// What made a shape good.
    pub score: Score,
    /// A scan's model.
    pub model: Option<Model>,
    /// How a scan gathered its rows, if it has circles or ellipses, time, strata, an `id` or a direction.
    pub study: Option<crate::Study>,
    /// Set if the coordinates are longitude and latitude.
    pub lonlat: Option<crate::Projection>,
    /// How many shapes were asked for, if [`top`](crate::Question::top) was called.
    pub top: Option<usize>,
    /// The most rules in a set, if [`rules`](crate::Question::rules) was called.
    pub max_rules: Option<usize>,
    /// The seed of the replicates and of the holdout.
    pub seed: u64,
    /// The coordinates, or the columns that a rule could choose from.
    pub columns: Vec<Heading>,
    /// The classes, if there are labels.
    pub labels: Option<Labels>,
    /// The measurement, under [`Score::MeanShift`].
    pub outcome: Option<crate::Outcome>,
    /// The name of the column of weights.
    pub weight: Option<String>,
    /// The name of the column of counts.
    pub count: Option<String>,
    /// The name of a scan's column of cases.
    pub cases: Option<String>,
    /// The name of a scan's column of populations (Poisson) or of controls (Bernoulli).
    pub baseline: Option<String>,
    /// Whether labels were taken [as they are written](crate::Question::exact_labels).
    pub has_exact_labels: bool,
    /// How many rows were used.
    pub points: usize,
    /// The rows that were not, for want of a value, ascending.
    pub skipped: Vec<usize>,
    /// R\* and B\* of the rows that were searched; `None` under [`Score::Weight`] and [`Score::MeanShift`].
    pub totals: Option<Amounts>,
    /// Whether every number was used as it was given. If not, the notes say what was rounded.
    pub is_exact: bool,
    /// What the caller should know. A setting is named in backticks, as in `` `exact_labels` ``.
    pub notes: Vec<String>,
    /// The same notes, each with its code.
    pub coded_notes: Vec<Note>,
}

impl Solution {
    /// The best shape.
    pub fn best(&self) -> &Finding {
        &self.shapes[0]
    }
}

/// What is remembered of a column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Heading {
    /// Its name.
    pub name: String,
    /// How its numbers are written.
    pub notation: Notation,
    /// Its place among the columns that the question was given, some of which a rule may not have used.
    pub position: usize,
}

/// The rows that were kept from the search.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Holdout {
    /// The share of each class that was asked for.
    pub share: f64,
    /// The rows, ascending. A row with a count is listed if any of those it stands for was held out.
    pub rows: Vec<usize>,
    /// Their R and B. Without labels, R is their number and B is 0.
    pub totals: Amounts,
}
