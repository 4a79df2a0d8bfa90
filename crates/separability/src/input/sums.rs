//! What a row or a shape holds.

use serde::{Deserialize, Serialize};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// The two amounts of a row, or their sums over a shape, in whole units. Neither is negative, and all rows
/// together stay below 2¹²⁴.
///
/// A row may have both amounts, as a district has cases and a population. A row with neither takes no part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Sums {
    /// R: the amount of the class to collect.
    pub(crate) class: i128,
    /// B: the amount that counts against a shape.
    pub(crate) others: i128,
}

impl Sums {
    pub(crate) const ZERO: Self = Self { class: 0, others: 0 };

    /// Whether these sums are at least as good as `other` in both amounts, and so under every score.
    pub(crate) fn dominates(self, other: Self) -> bool {
        self.class >= other.class && self.others <= other.others
    }
}

/// Limits on the sums of a set of shapes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    /// What every shape holds.
    pub(crate) least: Sums,
    /// What no shape exceeds.
    pub(crate) most: Sums,
}

impl Extent {
    /// The sums that dominate those of every shape.
    pub(crate) fn ideal(self) -> Sums {
        Sums { class: self.most.class, others: self.least.others }
    }
}

impl Add for Sums {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { class: self.class + other.class, others: self.others + other.others }
    }
}

impl Sub for Sums {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { class: self.class - other.class, others: self.others - other.others }
    }
}

impl AddAssign for Sums {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Sums {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Sum for Sums {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::ZERO, Add::add)
    }
}
