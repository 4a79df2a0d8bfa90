//! A problem as plain data, whatever its scalar type, shape and rule.

use super::METHODS;
use separability::Method;

/// A coordinate. All those of one case have the same variant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Number {
    I32(i32),
    I64(i64),
    F32(f32),
    F64(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule {
    Touching,
    Strict,
    Weighted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    /// Rectangles, perhaps limited to the directions from one vector counter-clockwise to another.
    Rectangles(Option<[[i64; 2]; 2]>),
    /// Boxes in this many dimensions.
    Boxes(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// Coordinates and a weight. Under the pure rules the weight is 1 for red and -1 for blue.
    pub(crate) points: Vec<(Vec<Number>, i128)>,
    pub(crate) family: Family,
    pub(crate) rule: Rule,
    /// Whether blue may be the colour to collect.
    pub(crate) either_class: bool,
}

impl Case {
    pub(crate) fn is_served_by(&self, method: Method) -> bool {
        match (method, self.family) {
            (Method::Sweep, Family::Rectangles(_)) => true,
            (Method::Sweep | Method::InPlace, Family::Rectangles(_) | Family::Boxes(3)) => {
                self.rule != Rule::Weighted
            }
            (Method::Sweep | Method::InPlace, Family::Boxes(_)) => false,
            _ => true,
        }
    }

    pub(crate) fn methods(&self) -> impl Iterator<Item = Method> {
        METHODS.iter().copied().filter(|&method| self.is_served_by(method))
    }

    /// The same boxes, with the axes and the points in the opposite order.
    pub(crate) fn with_axes_reversed(&self) -> Self {
        let points =
            self.points.iter().rev().map(|(at, weight)| (at.iter().rev().copied().collect(), *weight));
        Self { points: points.collect(), ..*self }
    }

    /// The case that collects one colour only, renamed red.
    pub(crate) fn for_class(&self, is_red: bool) -> Self {
        let sign = if is_red { 1 } else { -1 };
        let points = self.points.iter().map(|(at, weight)| (at.clone(), sign * weight)).collect();
        Self { points, either_class: false, ..*self }
    }
}

/// Evaluates `$body` with `$read` bound to a function from a [`Number`] to the case's own scalar type.
macro_rules! with_scalar {
    ($case:expr, $read:ident => $body:expr) => {
        with_scalar!($case, $read => $body, I32 I64 F32 F64)
    };
    ($case:expr, $read:ident => $body:expr, $($variant:ident)*) => {
        match $case.points.first().map_or(Number::I64(0), |point| point.0[0]) {
            $(Number::$variant(_) => {
                let $read = |number| if let Number::$variant(x) = number { x } else { panic!("mixed types") };
                $body
            })*
        }
    };
}
pub(crate) use with_scalar;
