//! What makes a shape good. Each file holds one objective, and [`registry`] lists them.
//!
//! An objective reduces every point to one weight, or to two amounts with a [`Measure`](crate::score::Measure) on
//! their sums. That [`Valuation`] is all that a family sees of it.

mod balance;
pub(crate) mod curve;
pub(crate) mod f_measure;
mod from_floats;
mod input;
pub(crate) mod linear;
pub(crate) mod max_others;
pub(crate) mod mean_shift;
pub(crate) mod min_precision;
mod penalty;
mod pure;
pub(crate) mod registry;
mod scan;
mod weight;
mod words;

pub(crate) use from_floats::parameter_as_written;
pub(crate) use input::ObjectiveInput;
pub(crate) use registry::of;
pub use words::ScoreWords;

use crate::input::colour::BoundaryRule;
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::null::{self, NullModel};
use crate::score::fraction::{self, Fraction, whole};
use crate::score::{Sums, Valuation};
use crate::{Amounts, Cluster, Error, Means, Model, Number, Purity};
use geom_core::decimal::Decimal;
use std::fmt::Debug;

/// The methods come in the order in which a question calls them. The defaults suit a score on labelled rows.
pub(crate) trait Objective: Debug + Send + Sync {
    fn words(&self) -> ScoreWords;

    /// Refuses a parameter, or a choice of columns, that is wrong whatever the rows hold.
    fn check(&self, roles: &Roles, settings: &Settings) -> Result<(), Error>;

    /// Whether the caller must name the class, because the best of all classes would mislead.
    fn needs_class(&self, _settings: &Settings) -> bool {
        false
    }

    /// Takes its own columns into the observations, which have their labels and counts.
    fn read(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        input.read_weights(roles.weights)
    }

    /// The classes to try where there are no labels. Only the objective knows what they stand for.
    fn unlabelled_classes(&self) -> Vec<u16> {
        vec![0]
    }

    /// An objective with the same values on these observations, whose search is quicker.
    fn simplified(&self, _observations: &Observations, _settings: &Settings) -> Option<Box<dyn Objective>> {
        None
    }

    /// If this one asks for many shapes at once, the objective by which classes and replicates are compared.
    fn single_valued(&self) -> Option<Box<dyn Objective>> {
        None
    }

    /// The objective that asks as much of this share of the rows, if it has a parameter that grows with them.
    fn for_share(&self, _share: f64) -> Option<Box<dyn Objective>> {
        None
    }

    /// The rule under which a shape must hold no other class, if it must.
    fn pure_rule(&self) -> Option<BoundaryRule> {
        None
    }

    /// What each point is worth when `class` is collected. The observations may be a replicate.
    fn valuation(&self, observations: &Observations, class: u16) -> Valuation;

    /// No shape of a class with this total weight is worth more, even for the numbers before any rounding.
    fn greatest_value(&self, observations: &Observations, class_weight: i128) -> Fraction {
        whole(class_weight) * unit(observations)
    }

    /// Whether a member of one shape is out of the search for later ones.
    fn sets_aside(&self, observations: &Observations, class: u16, point: usize) -> bool {
        observations.amounts(class, point).class > 0
    }

    /// Whether no shape can gain by the points that are set aside.
    fn are_later_shapes_worse(&self) -> bool {
        true
    }

    /// How chance could have made the observations. A p-value is the greatest under any of these.
    fn null_models(&self, observations: &Observations) -> Vec<Box<dyn NullModel>> {
        null::for_labelled_rows(observations)
    }

    /// The two amounts of a point, for the answer's figures.
    fn sums(&self, observations: &Observations, class: u16, point: usize) -> Sums {
        observations.amounts(class, point)
    }

    /// Sums in the caller's units; `None` if the objective has no two amounts to show.
    fn amounts(&self, observations: &Observations, sums: Sums) -> Option<Amounts> {
        Some(Amounts {
            class: in_units(observations, sums.class),
            others: in_units(observations, sums.others),
        })
    }

    /// How a measurement differs inside a shape, if the objective has one to show.
    fn means(&self, _: &Observations, _class: u16, _inside: Contents, _totals: Contents) -> Option<Means> {
        None
    }

    /// The precision and recall of some points, if the objective has a class to show them for.
    fn purity(&self, inside: Contents, totals: Contents) -> Option<Purity> {
        Some(purity(inside.sums, totals.sums))
    }

    /// A scan's figures for some points.
    fn cluster(&self, _inside: Contents, _totals: Contents) -> Option<Cluster> {
        None
    }

    /// The value of points that are given, and not searched for; `None` if they break the objective's constraint.
    fn value_of(
        &self,
        _observations: &Observations,
        valuation: &Valuation,
        points: &[usize],
    ) -> Option<Number> {
        value_as_searched(valuation, points)
    }

    /// A scan's model.
    fn model(&self) -> Option<Model> {
        None
    }
}

/// What some points add up to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contents {
    pub(crate) sums: Sums,
    /// The rows that they stand for, and those of the class.
    pub(crate) rows: u64,
    pub(crate) class_rows: u64,
}

impl dyn Objective {
    pub(crate) fn contents(
        &self,
        observations: &Observations,
        class: u16,
        points: impl Iterator<Item = usize>,
    ) -> Contents {
        points.fold(Contents::default(), |so_far, point| Contents {
            sums: so_far.sums + self.sums(observations, class, point),
            rows: so_far.rows + observations.count(point),
            class_rows: so_far.class_rows + observations.count_of(class, point),
        })
    }

    /// What all the points add up to.
    pub(crate) fn totals(&self, observations: &Observations, class: u16) -> Contents {
        self.contents(observations, class, 0..observations.points)
    }
}

pub(crate) fn purity(inside: Sums, totals: Sums) -> Purity {
    let share = |part: i128, whole: i128| part as f64 / whole.max(1) as f64;
    Purity {
        precision: share(inside.class, inside.class + inside.others),
        recall: share(inside.class, totals.class),
    }
}

/// The value that a search would give to a shape with just these points.
fn value_as_searched(valuation: &Valuation, points: &[usize]) -> Option<Number> {
    let value = match valuation.scorer() {
        Some(scorer) => scorer.value(points.iter().map(|&point| valuation.sums(point)).sum())?,
        None => whole(points.iter().map(|&point| valuation.weight(point)).sum()) * &valuation.unit,
    };
    Some(valuation.number(&value))
}

/// The value of one unit of weight.
fn unit(observations: &Observations) -> Fraction {
    fraction::power(10, observations.exponent)
}

fn in_units(observations: &Observations, units: i128) -> Number {
    Number::exact(Decimal::new(units, observations.exponent as i16))
}

/// Each point's weight in the class and in the rest.
fn class_amounts(observations: &Observations, class: u16) -> Vec<Sums> {
    (0..observations.points).map(|point| observations.amounts(class, point)).collect()
}

fn is_share(number: Decimal) -> bool {
    (Decimal::default()..=Decimal::new(1, 0)).contains(&number)
}

fn refuse_cases(roles: &Roles) -> Result<(), Error> {
    let has_cases = roles.cases.is_some() || roles.population.is_some() || roles.controls.is_some();
    Error::require(
        !has_cases,
        "`cases` with `population` or `controls` are for a scan, which has its own score",
    )
}

fn require_labels(roles: &Roles) -> Result<(), Error> {
    refuse_cases(roles)?;
    Error::require(roles.labels.is_some(), "this score needs each row's class; give `label`")
}
