//! Amounts in the narrowest integer that holds their totals.

use crate::score::Sums;
use num_rational::Ratio;
use num_traits::{AsPrimitive, NumAssign, PrimInt, Signed};
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

/// An integer that holds eight times the total of all rows.
pub(crate) trait Amount:
    PrimInt + Signed + NumAssign + Default + Send + Sync + Into<i128> + AsPrimitive<f64> + AsPrimitive<usize>
{
    /// The number, or the greatest that fits. It is not negative.
    fn of(number: i128) -> Self {
        <Self as num_traits::NumCast>::from(number).unwrap_or(Self::max_value())
    }

    fn as_f64(self) -> f64 {
        self.as_()
    }

    /// Itself or 0, without a branch.
    #[inline(always)]
    fn times(self, is_counted: bool) -> Self {
        std::hint::select_unpredictable(is_counted, self, Self::zero())
    }

    /// Orders sums by R over B, exactly. Each has some B.
    fn compare_yields(left: IntSums<Self>, right: IntSums<Self>) -> Ordering;
}

/// Totals below this are searched in `i64`.
pub(crate) const NARROW_TOTAL: i128 = 1 << 60;

impl Amount for i64 {
    fn compare_yields(left: IntSums<Self>, right: IntSums<Self>) -> Ordering {
        let [left, right] = [left, right].map(IntSums::sums);
        (left.class * right.others).cmp(&(right.class * left.others))
    }
}

impl Amount for i128 {
    fn compare_yields(left: IntSums<Self>, right: IntSums<Self>) -> Ordering {
        Ratio::new_raw(left.class, left.others).cmp(&Ratio::new_raw(right.class, right.others))
    }
}

/// [`Sums`] in the search's own integers. Inside a bound either amount may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct IntSums<A> {
    pub(crate) class: A,
    pub(crate) others: A,
}

impl<A: Amount> IntSums<A> {
    pub(crate) fn sums(self) -> Sums {
        Sums { class: self.class.into(), others: self.others.into() }
    }

    /// `R − price·B`, rounded.
    pub(crate) fn net(self, price: f64) -> f64 {
        self.class.as_f64() - price * self.others.as_f64()
    }

    /// `R + price·B`, rounded: how much can be won or lost on these rows.
    pub(crate) fn stake(self, price: f64) -> f64 {
        self.net(-price)
    }

    /// The price at which the two amounts weigh the same.
    pub(crate) fn even_price(self) -> f64 {
        self.class.as_f64() / self.others.as_f64().max(1.0)
    }

    /// The sums with the lesser R and the greater B. If two ideals hold for a set of rules, so does this.
    pub(crate) fn worse(self, other: Self) -> Self {
        Self { class: self.class.min(other.class), others: self.others.max(other.others) }
    }
}

impl<A: Amount> Add for IntSums<A> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { class: self.class + other.class, others: self.others + other.others }
    }
}

impl<A: Amount> Sub for IntSums<A> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { class: self.class - other.class, others: self.others - other.others }
    }
}

impl<A: Amount> AddAssign for IntSums<A> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<A: Amount> Sum for IntSums<A> {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
