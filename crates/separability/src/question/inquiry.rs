//! A question with its types erased and its input checked. Both front doors lead here.

use crate::answer::solution::Proof;
use crate::input::colour::Rule;
use crate::input::instance::Cloud;
use crate::input::roll::Roll;
use crate::prepare::rules::{Candidates, Cut};
use crate::prepare::{Family, Sketch};
use crate::score::fraction::{Fraction, whole};
use crate::score::{Measure, Model, Sums};
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) struct Inquiry {
    pub(super) shapes: Shapes,
    pub(super) roll: Roll,
    pub(super) aim: Aim,
    /// The value of one unit of weight.
    pub(super) unit: Fraction,
    /// The classes to try. The earlier wins a tie. Without labels there is one, which means nothing.
    pub(super) classes: Vec<u16>,
    /// How each true weight compares with its units. Empty if none was rounded.
    pub(super) weight_errors: Vec<Ordering>,
    pub(super) points: usize,
}

impl Inquiry {
    /// The points' coordinates, unless the shapes are rules.
    pub(super) fn cloud(&self) -> Option<&Cloud> {
        if let Shapes::Geometric { cloud, .. } = &self.shapes { Some(cloud) } else { None }
    }
}

/// The shapes to look among, with what places the points in them.
#[derive(Clone, Debug)]
pub(super) enum Shapes {
    Geometric { cloud: Cloud, family: Family },
    Rules { candidates: Arc<Candidates>, max_columns: usize },
}

/// What makes a shape good, in the units of the roll.
#[derive(Clone, Debug)]
pub(super) enum Aim {
    Pure(Rule),
    /// `gain·R − cost·B`, over the gain. Without labels it is the sum of the weights.
    Net {
        gain: i128,
        cost: i128,
        route: Route,
    },
    Balance(Route),
    Measure(Measure),
    Scan {
        model: Model,
        share: Fraction,
    },
}

/// How a linear score is searched.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Route {
    /// As one weight for each point, which every method takes. The products fit.
    Weights,
    /// As any other score.
    Amounts,
}

impl Aim {
    pub(super) const WEIGHT: Self = Self::Net { gain: 1, cost: 1, route: Route::Weights };

    pub(super) fn is_curve(&self) -> bool {
        matches!(self, Self::Measure(Measure::Curve))
    }

    /// The aim by which classes and replicates are compared. One number must stand for a curve: its best F1.
    pub(super) fn single(&self) -> Self {
        if self.is_curve() { Self::Measure(Measure::F { beta_squared: whole(1) }) } else { self.clone() }
    }
}

/// A shape of any family, as its search leaves it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Draft {
    Sketch(Sketch),
    Cuts(Vec<Cut>),
}

/// The result of looking for one best shape, or one curve. Values are in the caller's units.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) class: u16,
    /// At most one, except on a curve. A search by weight gives that weight as the class amount.
    pub(super) drafts: Vec<(Sums, Draft)>,
    /// The best draft's value, or 0.
    pub(super) value: Fraction,
    /// No shape is worth more.
    pub(super) bound: Fraction,
    /// Why the search is incomplete, if it is.
    pub(super) shortfall: Option<Proof>,
}

impl Found {
    pub(super) fn nothing(class: u16, bound: Fraction, shortfall: Option<Proof>) -> Self {
        Self { class, drafts: Vec::new(), value: whole(0), bound, shortfall }
    }

    /// A value that meets the bound is proven, however its search ended.
    pub(super) fn proof(&self) -> Proof {
        if self.value >= self.bound { Proof::Complete } else { self.shortfall.unwrap_or(Proof::BelowFloor) }
    }
}
