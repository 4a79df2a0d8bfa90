//! A figure of an answer.

use geom_core::decimal::Decimal;
use std::fmt;

/// An exact decimal where the figure is one, as sums of counts and weights are, and otherwise its nearest double.
///
/// It prints as a JSON number, with every digit that it has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(Kind);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Exact(Decimal),
    Rounded(f64),
}

impl Number {
    pub(crate) fn exact(value: Decimal) -> Self {
        Self(Kind::Exact(value))
    }

    pub(crate) fn rounded(value: f64) -> Self {
        Self(Kind::Rounded(value))
    }

    /// The nearest double.
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Kind::Exact(value) => value.to_f64(),
            Kind::Rounded(value) => value,
        }
    }

    /// The exact decimal, unless the figure is a rounded one.
    pub fn to_decimal(self) -> Option<Decimal> {
        match self.0 {
            Kind::Exact(value) => Some(value),
            Kind::Rounded(_) => None,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Exact(value) => value.fmt(f),
            Kind::Rounded(value) => value.fmt(f),
        }
    }
}
