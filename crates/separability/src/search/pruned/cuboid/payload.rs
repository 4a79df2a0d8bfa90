//! What an item carries beside its ranks, and exact sums of that.
//!
//! The first column after the ranks is the lane weight, which bounds read. Where it is not exact, each node writes
//! its own, from further columns.

use super::list::{Batch, List};
use crate::score::Sums;
use crate::search::pruned::scale::{LANE_TOTAL, ROUNDED_TOTAL, Scale, common_unit};
use crate::search::pruned::vector::only;
use crate::search::weights::{NARROW_TOTAL, Weights};
use fearless_simd::{Simd, prelude::*};

/// Only the unit is rounded, so a weight of k units has k times its rounding error. Units are therefore used only if a
/// site has few of them on average, and if all their errors together fit in the lanes.
const MOST_MEAN_MULTIPLE: i128 = 4;
const MOST_MULTIPLES: i128 = ROUNDED_TOTAL as i128 / 2;

#[derive(Clone, Copy)]
pub(super) enum Payload<'a> {
    /// No column. Each item counts as one unit of B.
    Forbidden,
    /// The lane weight, which is exact in this unit.
    Weight { unit: i128 },
    /// The lane weight, and the weight in a unit of the colour's own, which has the colour's sign. A penalty or a
    /// balance gives such weights.
    Multiple { unit: i128 },
    /// The lane weight, and the site's place among these weights.
    WideWeight(&'a [i128]),
    /// The lane weight, R and B.
    Amounts,
    /// The lane weight, and the site's place among these sums.
    WideAmounts(&'a [Sums]),
}

impl<'a> Payload<'a> {
    /// The payloads of the reds and of the blues.
    pub(super) fn of_weights(weights: &'a Weights) -> [Self; 2] {
        const { assert!(NARROW_TOTAL <= LANE_TOTAL) };
        let Weights::Wide(weights) = weights else { return [Self::Weight { unit: 1 }; 2] };
        if let Scale::Exact(unit) = Scale::new(weights.iter().copied()) {
            return [Self::Weight { unit }; 2];
        }
        let of_colour = |sign: i128| {
            let sizes = weights.iter().map(|weight| (sign * weight).max(0));
            let unit = common_unit(sizes, (MOST_MEAN_MULTIPLE * weights.len() as i128).min(MOST_MULTIPLES))?;
            Some(Self::Multiple { unit: sign * unit })
        };
        of_colour(1).and_then(|reds| Some([reds, of_colour(-1)?])).unwrap_or([Self::WideWeight(weights); 2])
    }

    pub(super) fn of_sums(sums: &'a [Sums]) -> Self {
        let totals: Sums = sums.iter().copied().sum();
        if totals.class.max(totals.others) <= i32::MAX.into() {
            Self::Amounts
        } else {
            Self::WideAmounts(sums)
        }
    }

    /// The number of columns.
    #[inline]
    pub(super) fn width(self) -> usize {
        match self {
            Self::Forbidden => 0,
            Self::Weight { .. } => 1,
            Self::Multiple { .. } | Self::WideWeight(_) | Self::WideAmounts(_) => 2,
            Self::Amounts => 3,
        }
    }

    /// What a site starts with in one of those columns.
    #[inline(always)]
    pub(super) fn value(self, column: usize, site: usize, worth: Sums) -> i32 {
        match (self, column) {
            (Self::Weight { unit }, _) => Scale::Exact(unit).lane(worth.class - worth.others),
            (_, 0) => 0,
            (Self::Multiple { unit }, _) => match worth.class - worth.others {
                // Nearly all are 1, and division is slow.
                weight if weight == unit => 1,
                weight if (weight > 0) != (unit > 0) => 0,
                weight => (weight / unit) as i32,
            },
            (Self::Amounts, 1) => worth.class as i32,
            (Self::Amounts, _) => worth.others as i32,
            _ => site as i32,
        }
    }

    /// The exact amounts of one item.
    #[inline(always)]
    pub(super) fn sums(self, list: &List, item: usize) -> Sums {
        let from_end = |place: usize| list.column(list.width() - place)[item];
        match self {
            Self::Forbidden => Sums { class: 0, others: 1 },
            Self::Weight { unit } | Self::Multiple { unit } => as_sums(unit * i128::from(from_end(1))),
            Self::WideWeight(weights) => as_sums(weights[from_end(1) as usize]),
            Self::Amounts => Sums { class: from_end(2).into(), others: from_end(1).into() },
            Self::WideAmounts(sums) => sums[from_end(1) as usize],
        }
    }

    /// Those of the items from `first` on that have a bit in `lanes`, together.
    fn sums_of_lanes(self, list: &List, first: usize, mut lanes: u64) -> Sums {
        let mut total = Sums::ZERO;
        while lanes != 0 {
            total += self.sums(list, first + lanes.trailing_zeros() as usize);
            lanes &= lanes - 1;
        }
        total
    }
}

/// A weight, or a sum of weights of one sign, as the amount that it stands for.
#[inline(always)]
pub(super) fn as_sums(weight: i128) -> Sums {
    Sums { class: weight.max(0), others: (-weight).max(0) }
}

/// A running sum of [`Payload::sums`] over items of one list, in lanes where they are exact.
pub(super) struct RunningSums<'a, V: Simd> {
    payload: Payload<'a>,
    list: &'a List,
    /// The sums of the last column, and of the one before it.
    last: V::i32s,
    before_last: V::i32s,
    wide: Sums,
}

impl<'a, V: Simd> RunningSums<'a, V> {
    #[inline(always)]
    pub(super) fn new(simd: V, payload: Payload<'a>, list: &'a List) -> Self {
        let zero = V::i32s::splat(simd, 0);
        Self { payload, list, last: zero, before_last: zero, wide: Sums::ZERO }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, batch: Batch<V>, chosen: V::mask32s) {
        let last = self.list.width() - 1;
        match self.payload {
            Payload::Forbidden => self.last += only(chosen, V::i32s::splat(batch.simd, 1)),
            Payload::Weight { .. } | Payload::Multiple { .. } => {
                self.last += only(chosen, batch.column(last));
            }
            Payload::Amounts => {
                self.last += only(chosen, batch.column(last));
                self.before_last += only(chosen, batch.column(last - 1));
            }
            Payload::WideWeight(_) | Payload::WideAmounts(_) => {
                self.wide += self.payload.sums_of_lanes(self.list, batch.first(), chosen.to_bitmask());
            }
        }
    }

    #[inline(always)]
    pub(super) fn total(&self) -> Sums {
        let last = i128::from(self.last.reduce_sum());
        match self.payload {
            Payload::Forbidden => Sums { class: 0, others: last },
            Payload::Weight { unit } | Payload::Multiple { unit } => as_sums(unit * last),
            Payload::Amounts => Sums { class: self.before_last.reduce_sum().into(), others: last },
            Payload::WideWeight(_) | Payload::WideAmounts(_) => self.wide,
        }
    }
}
