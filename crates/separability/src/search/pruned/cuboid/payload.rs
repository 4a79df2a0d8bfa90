//! What an item carries beside its ranks, and exact sums of that.
//!
//! The first column after the ranks is the lane weight, which bounds read. Where it is not exact, each node writes
//! its own, from further columns.

use super::items::{Batch, List};
use crate::score::Sums;
use crate::search::pruned::pricing::{Pricing, RoughSums};
use crate::search::pruned::scale::{Rounding, Scale};
use fearless_simd::{Simd, i32x16, mask32x16, prelude::*};

#[derive(Clone, Copy)]
pub(super) enum Payload<'a> {
    /// No column. Each item counts as one unit of B.
    Forbidden,
    /// The lane weight, which is exact in this unit.
    Weight { unit: i128 },
    /// The lane weight, and the site's place among these weights.
    WideWeight(&'a [i128]),
    /// The lane weight, R and B.
    Amounts,
    /// The lane weight, and the site's place among these sums.
    WideAmounts(&'a [Sums]),
}

impl<'a> Payload<'a> {
    pub(super) fn of_weights(weights: &'a [i128]) -> Self {
        match Scale::new(weights.iter().copied()) {
            Scale::Exact(unit) => Self::Weight { unit },
            Scale::Rounded => Self::WideWeight(weights),
        }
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
            Self::WideWeight(_) | Self::WideAmounts(_) => 2,
            Self::Amounts => 3,
        }
    }

    /// Stages the last columns of a list for a site.
    #[inline(always)]
    pub(super) fn stage(self, list: &mut List, site: usize, worth: Sums) {
        let last = list.width() - 1;
        match self {
            Self::Forbidden => {}
            Self::Weight { unit } => list.stage(last, [Scale::Exact(unit).lane(worth.class - worth.others)]),
            Self::WideWeight(_) | Self::WideAmounts(_) => list.stage(last, [site as i32]),
            Self::Amounts => {
                list.stage(last - 1, [worth.class as i32]);
                list.stage(last, [worth.others as i32]);
            }
        }
    }

    /// The exact amounts of one item.
    #[inline(always)]
    pub(super) fn sums(self, list: &List, item: usize) -> Sums {
        let from_end = |place: usize| list.column(list.width() - place)[item];
        match self {
            Self::Forbidden => Sums { class: 0, others: 1 },
            Self::Weight { unit } => as_sums(unit * i128::from(from_end(1))),
            Self::WideWeight(weights) => as_sums(weights[from_end(1) as usize]),
            Self::Amounts => Sums { class: from_end(2).into(), others: from_end(1).into() },
            Self::WideAmounts(sums) => sums[from_end(1) as usize],
        }
    }

    /// The amounts of a list's items under a score.
    pub(super) fn rough_sums(self, list: &List) -> impl Iterator<Item = RoughSums> {
        (0..list.len()).map(move |item| self.sums(list, item).into())
    }

    /// Writes the lane weights of a list under a score.
    pub(super) fn write_priced(self, list: &mut List, pricing: &Pricing) {
        if let Self::WideAmounts(sums) = self {
            let [lanes, sites] = list.last_columns();
            lanes
                .iter_mut()
                .zip(sites)
                .for_each(|(lane, site)| *lane = pricing.lane(sums[*site as usize].into()));
        } else {
            let [lanes, class, others] = list.last_columns();
            for (lane, (class, others)) in lanes.iter_mut().zip(class.iter().zip(others)) {
                *lane = pricing.lane(RoughSums { class: (*class).into(), others: (*others).into() });
            }
        }
    }
}

/// The exact weights of a list whose payload is a wide weight.
pub(super) fn wide_weights(weights: &[i128], list: &List) -> impl Iterator<Item = i128> + Clone {
    list.column(list.width() - 1).iter().map(|&site| weights[site as usize])
}

/// Writes the lane weights of such a list.
pub(super) fn write_rounded(weights: &[i128], list: &mut List, rounding: &Rounding) {
    let [lanes, sites] = list.last_columns();
    lanes.iter_mut().zip(sites).for_each(|(lane, site)| *lane = rounding.lane(weights[*site as usize]));
}

/// A weight, or a sum of weights of one sign, as the amount that it stands for.
#[inline(always)]
pub(super) fn as_sums(weight: i128) -> Sums {
    Sums { class: weight.max(0), others: (-weight).max(0) }
}

/// A running sum of [`Payload::sums`] over items of one list, in lanes where they are exact.
pub(super) struct Tally<'a, V: Simd> {
    payload: Payload<'a>,
    /// The sums of the last column, and of the one before it.
    last: i32x16<V>,
    before_last: i32x16<V>,
    wide: Sums,
}

impl<'a, V: Simd> Tally<'a, V> {
    #[inline(always)]
    pub(super) fn new(simd: V, payload: Payload<'a>) -> Self {
        let zero = i32x16::splat(simd, 0);
        Self { payload, last: zero, before_last: zero, wide: Sums::ZERO }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, batch: Batch<V>, chosen: mask32x16<V>) {
        let last = batch.list.width() - 1;
        match self.payload {
            Payload::Forbidden => self.last = chosen.select(self.last + 1, self.last),
            Payload::Weight { .. } => self.last = chosen.select(self.last + batch.column(last), self.last),
            Payload::Amounts => {
                self.last = chosen.select(self.last + batch.column(last), self.last);
                self.before_last = chosen.select(self.before_last + batch.column(last - 1), self.before_last);
            }
            Payload::WideWeight(weights) => self.add_sites(batch, chosen, |site| as_sums(weights[site])),
            Payload::WideAmounts(sums) => self.add_sites(batch, chosen, |site| sums[site]),
        }
    }

    #[inline(always)]
    fn add_sites(&mut self, batch: Batch<V>, chosen: mask32x16<V>, worth: impl Fn(usize) -> Sums) {
        let sites = batch.column(batch.list.width() - 1).compress(chosen).to_array();
        for &site in &sites[..chosen.to_bitmask().count_ones() as usize] {
            self.wide += worth(site as usize);
        }
    }

    #[inline(always)]
    pub(super) fn total(&self) -> Sums {
        let last = i128::from(self.last.reduce_sum());
        match self.payload {
            Payload::Forbidden => Sums { class: 0, others: last },
            Payload::Weight { unit } => as_sums(unit * last),
            Payload::Amounts => Sums { class: self.before_last.reduce_sum().into(), others: last },
            Payload::WideWeight(_) | Payload::WideAmounts(_) => self.wide,
        }
    }
}
