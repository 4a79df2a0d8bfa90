//! Exact 128-bit weights as the 32-bit *lane weights* that bounds add up in vectors.
//!
//! Invariant: a sum of lane weights, read through its [`LaneUnits`], is never below the exact sum.
//!
//! # Headroom
//!
//! The magnitudes of a node's lane weights add up to less than [`LANE_TOTAL`], which is a quarter of the range of
//! an `i32`. So a sum of any of them, a threshold, and the gap between the two all fit. So does the least value of
//! the grid, where each half is marked as forbidden by twice that total.

use num_integer::Integer;

/// The magnitudes of a node's lane weights add up to less than this.
pub(super) const LANE_TOTAL: i32 = 1 << 29;

/// Weights that are rounded fill at most this, which leaves the rest for what rounding adds: under 1 for each item.
pub(super) const ROUNDED_TOTAL: i32 = LANE_TOTAL / 2;

/// So this many items can be rounded. A [`Rounding`] copes with more, and a score is refused them on entry.
pub(crate) const MOST_ROUNDED: usize = (LANE_TOTAL - ROUNDED_TOTAL) as usize;

/// How one problem's weights become lane weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scale {
    /// Every weight is a small multiple of this unit, so lanes are exact.
    Exact(i128),
    /// Each node rounds its own open weights up, with a [`Rounding`].
    Rounded,
}

impl Scale {
    pub(super) fn new(weights: impl Iterator<Item = i128> + Clone) -> Self {
        let total: i128 = weights.clone().map(i128::abs).sum();
        if total < LANE_TOTAL.into() {
            return Self::Exact(1);
        }
        common_unit(weights.map(i128::abs), LANE_TOTAL.into()).map_or(Self::Rounded, Self::Exact)
    }

    /// The lane weight of a sum of weights of one sign; a placeholder if each node rounds its own.
    #[inline]
    pub(super) fn lane(self, weight: i128) -> i32 {
        match self {
            Self::Exact(1) => weight as i32,
            Self::Exact(unit) => (weight / unit) as i32,
            Self::Rounded => 0,
        }
    }
}

/// One rounding for all sites of a problem whose weights do not fit. It is coarser than a node's own [`Rounding`], and
/// saves looking up each item's weight.
#[derive(Clone, Copy)]
pub(super) struct SharedRounding {
    shift: u32,
}

impl SharedRounding {
    /// For so many weights, whose magnitudes add up to `total`. `None` if they are too many.
    pub(super) fn new(total: i128, count: usize) -> Option<Self> {
        (count <= MOST_ROUNDED).then(|| Self { shift: shift_for(total) })
    }

    /// The lane weight of a sum of weights of one sign.
    #[inline]
    pub(super) fn lane(self, weight: i128) -> i32 {
        -(-weight >> self.shift) as i32
    }

    pub(super) fn unit(self) -> i128 {
        1 << self.shift
    }
}

/// How many low bits to drop from weights whose magnitudes add up to `total`.
fn shift_for(total: i128) -> u32 {
    (i128::BITS - total.leading_zeros()).saturating_sub(ROUNDED_TOTAL.ilog2())
}

/// The greatest common divisor of some sizes, if they add up to less than `limit` times that.
pub(super) fn common_unit(sizes: impl Iterator<Item = i128> + Clone, limit: i128) -> Option<i128> {
    let total: i128 = sizes.clone().sum();
    let mut unit = 0;
    for size in sizes {
        // Division is slow, and most sizes are the unit itself if there is one.
        if size != unit && size != 0 && (unit == 0 || size % unit != 0) {
            unit = size.gcd(&unit);
            if total / unit >= limit {
                return None;
            }
        }
    }
    Some(unit.max(1))
}

/// The sum of some lane weights, and that of their magnitudes.
#[derive(Clone, Copy, Default)]
pub(super) struct LaneTotals {
    pub(super) net: i32,
    pub(super) magnitude: i32,
}

impl LaneTotals {
    /// With these weights added.
    #[inline(always)]
    pub(super) fn and(self, weights: &[i32]) -> Self {
        weights.iter().fold(self, |Self { net, magnitude }, weight| Self {
            net: net + weight,
            magnitude: magnitude + weight.abs(),
        })
    }

    /// The sum of the positive weights.
    pub(super) fn gains(self) -> i32 {
        self.net.midpoint(self.magnitude)
    }
}

/// What a sum of lane weights stands for: `offset + unit·sum`.
#[derive(Clone, Copy)]
pub(super) struct LaneUnits {
    pub(super) offset: i128,
    pub(super) unit: i128,
}

impl LaneUnits {
    #[inline]
    pub(super) fn value(self, lanes: i64) -> i128 {
        self.offset.saturating_add(self.unit.saturating_mul(lanes.into()))
    }

    /// The greatest sum that does not beat `best`, within the range that sums can take.
    #[inline]
    pub(super) fn threshold(self, best: i128) -> i32 {
        let gap = best - self.offset;
        let lanes = if self.unit == 1 { gap } else { gap.div_euclid(self.unit) };
        lanes.clamp((-LANE_TOTAL).into(), LANE_TOTAL.into()) as i32
    }
}

/// Lane weights for one node of a problem whose weights do not fit.
///
/// Let the *cap* be the lead that all open gains together have over the incumbent. A better shape holds every gain that
/// is at least the cap, and no such loss. So weights are cut down to the cap, which leaves the lanes' precision to the
/// small ones. What is cut from a gain is added to every shape, what is cut from a loss is dropped, and all rounding is
/// upwards. So the bound stays true.
pub(super) struct Rounding {
    cap: i128,
    shift: u32,
    pub(super) units: LaneUnits,
}

impl Rounding {
    /// `held` is the weight already inside, and `open` the undecided weights.
    pub(super) fn new(held: i128, best: i128, open: impl Iterator<Item = i128> + Clone) -> Self {
        Self::of_multiples(held, best, open.map(|weight| (weight, 1)))
    }

    /// The same where each weight comes with the number of times that it occurs.
    #[inline(always)]
    pub(super) fn of_multiples(
        held: i128,
        best: i128,
        open: impl Iterator<Item = (i128, i128)> + Clone,
    ) -> Self {
        let (gains, count) = open
            .clone()
            .fold((0, 0), |(gains, count), (weight, times)| (gains + times * weight.max(0), count + times));
        // Too many items cannot be rounded. A cap of 0 counts all gains and no loss, until division leaves fewer.
        let cap = if count > MOST_ROUNDED as i128 { 0 } else { (held + gains - best).max(1) };
        let (total, excess) = open.fold((0, 0), |(total, excess), (weight, times)| {
            (total + times * weight.abs().min(cap), excess + times * (weight - cap).max(0))
        });
        let shift = shift_for(total);
        Self { cap, shift, units: LaneUnits { offset: held + excess, unit: 1 << shift } }
    }

    #[inline]
    pub(super) fn lane(&self, weight: i128) -> i32 {
        // A shift rounds down, so negating before and after it rounds up.
        -(-weight.clamp(-self.cap, self.cap) >> self.shift) as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::samples::for_seeds;

    #[test]
    fn lanes_are_exact_up_to_the_edge_of_their_headroom() {
        let edge = i128::from(LANE_TOTAL);
        let scale = |weights: [i128; 3]| Scale::new(weights.into_iter());
        assert_eq!(scale([edge - 3, -1, 1]), Scale::Exact(1));
        assert_eq!(scale([edge - 2, -1, 1]), Scale::Rounded);
        assert_eq!(scale([7 * (edge - 3), -7, 7]), Scale::Exact(7));
        assert_eq!(scale([7 * (edge - 2), -7, 7]), Scale::Rounded);
    }

    #[test]
    fn rounded_lanes_fit_however_many_items_there_are() {
        let edge = MOST_ROUNDED as i128;
        for small in [edge - 1, edge, 4 * edge - 2] {
            let open = [(1, small), ((1 << 60) - (1 << 40), 1)];
            let rounding = Rounding::of_multiples(0, 0, open.into_iter());
            let lanes: i128 =
                open.iter().map(|&(weight, times)| times * i128::from(rounding.lane(weight))).sum();
            assert!(lanes < LANE_TOTAL.into());
            assert!(rounding.units.value(lanes as i64) >= small + open[1].0);
        }
    }

    #[test]
    fn rounded_lanes_fit_and_never_count_too_low() {
        for_seeds(2000, |dice| {
            let large = (1_i128 << dice.pick(&[24, 28, 29, 60, 118])) - dice.pick(&[0, 1]);
            let open: Vec<i128> = (0..dice.below(17)).map(|_| dice.pick(&[1, -3, large, -large])).collect();
            let rounding = Rounding::new(5, dice.pick(&[0, 9, large]), open.iter().copied());
            let lane = |&weight: &i128| i64::from(rounding.lane(weight));
            assert!(open.iter().map(lane).map(i64::abs).sum::<i64>() < LANE_TOTAL.into());
            let held: Vec<i128> = open.iter().copied().filter(|_| dice.below(2) == 0).collect();
            assert!(rounding.units.value(held.iter().map(lane).sum()) >= 5 + held.iter().sum::<i128>());
        });
    }
}
