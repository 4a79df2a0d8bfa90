//! Where a shape lies, in the units of the columns.

use crate::Direction;
use crate::Number;
use geom_core::decimal::Decimal;

/// A shape as people use it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// Where it lies. In doubles, it holds every member.
    pub geometry: Geometry,
    /// How far, at least, every side stands off from the members. It is 0 under the touching rule and for a rule.
    pub margin: f64,
    /// Whether a plain test is sure to select exactly the members, rows set aside by earlier shapes apart.
    pub survives_rounding: bool,
    /// Whether the shape has no interior.
    pub is_flat: bool,
    /// The row of a member at each side, ascending; none for a rule. The smallest shape of the same direction around
    /// them holds exactly the members, which rounded corners may not. For a circle or an ellipse they are a row at
    /// the centre and one at the furthest location. With time, a row may be from outside the cluster's period.
    pub supports: Vec<usize>,
}

/// The place of a shape of any family.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Geometry {
    /// A rectangle.
    #[non_exhaustive]
    Rectangle {
        /// Exactly parallel to the first side.
        direction: Direction,
        /// Counter-clockwise.
        corners: [[f64; 2]; 4],
        /// The lengths of the first side and of the one across it.
        sides: [f64; 2],
    },
    /// A circle. On longitudes and latitudes its radius is in km, along great circles in
    /// [`Family::Circles`](crate::Family::Circles) and on the [`Projection`](crate::Projection) among ellipses.
    #[non_exhaustive]
    Circle {
        /// One of the rows' places.
        centre: [f64; 2],
        /// It reaches halfway to the nearest location outside, or to the greatest radius that is allowed.
        radius: f64,
    },
    /// An ellipse that is no circle. On longitudes and latitudes its axes and its angle are those on the projection.
    #[non_exhaustive]
    Ellipse {
        /// One of the rows' places.
        centre: [f64; 2],
        /// The long one, then the short one, which is chosen as a circle's radius is.
        semi_axes: [f64; 2],
        /// The first of those over the second.
        ratio: f64,
        /// From the first column's axis to the long axis, in degrees counter-clockwise.
        angle: f64,
    },
    /// An axis-parallel box.
    #[non_exhaustive]
    Box {
        /// The least value on each axis.
        min: Vec<f64>,
        /// The greatest.
        max: Vec<f64>,
    },
    /// A subgroup: the rows that pass every limit. None of the limits is idle, and there may be none at all.
    Rule(Vec<Limit>),
    /// The rows that pass any of these [`rules`](crate::Question::rules). There is at least one.
    RuleSet(Vec<crate::SetRule>),
}

/// What a rule asks of one column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// An index into [`Solution::columns`](crate::Solution::columns).
    pub column: usize,
    /// The values that pass.
    pub span: Span,
    /// Whether a row without a value passes. If only those do, the span is an empty list, even for numbers.
    pub missing: bool,
    /// The categories that fail, if `not in` is the shorter way to write the span. Only the span decides: a category
    /// that the table did not have passes no limit.
    pub excluded: Option<Vec<String>>,
    /// What it takes to say it; at least one thing.
    pub conditions: Vec<crate::Condition>,
    /// The rule's value without this limit; `None` if it would then break the score's constraint.
    pub value_without: Option<Number>,
    /// The rule's precision and recall without this limit. They mean nothing if there are no labels.
    pub purity_without: crate::Purity,
}

/// The values that pass a limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Span {
    /// A closed interval, whose ends are as short as can be. With neither end it only asks for a value.
    #[non_exhaustive]
    Interval {
        /// The least value, if there is one.
        min: Option<Decimal>,
        /// The greatest value, if there is one.
        max: Option<Decimal>,
    },
    /// These categories, as they are written.
    Values(Vec<String>),
}
