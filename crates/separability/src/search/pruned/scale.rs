//! Exact 128-bit weights as the 32-bit ones that vector lanes add.

use num_integer::Integer;

/// The magnitudes of a node's lane weights add up to less than this.
pub(super) const LANE_TOTAL: i32 = 1 << 29;

/// How one problem's weights become lane weights.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// Every weight is a small multiple of this unit, so lanes are exact.
    Narrow(i128),
    /// Each node rounds its own undecided weights up, with a [`Rounding`].
    Wide,
}

impl Scale {
    pub(super) fn new(weights: impl Iterator<Item = i128> + Clone) -> Self {
        let total: i128 = weights.clone().map(i128::abs).sum();
        if total < LANE_TOTAL.into() {
            return Self::Narrow(1);
        }
        let mut unit = 0;
        for weight in weights {
            if unit == 0 || weight % unit != 0 {
                unit = weight.gcd(&unit);
                if total / unit >= LANE_TOTAL.into() {
                    return Self::Wide;
                }
            }
        }
        Self::Narrow(unit)
    }

    /// The lane weight of a sum of weights of one sign; a placeholder if the scale is wide.
    #[inline]
    pub(super) fn lane(self, weight: i128) -> i32 {
        match self {
            Self::Narrow(1) => weight as i32,
            Self::Narrow(unit) => (weight / unit) as i32,
            Self::Wide => 0,
        }
    }
}

/// Reads a sum of lane weights as a value, never too low.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    pub(super) offset: i128,
    pub(super) unit: i128,
}

impl Gauge {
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

/// Lane weights for one node of a wide problem.
///
/// A weight beyond the node's slack decides the matter alone, so it is cut down to that, which leaves the
/// lanes' precision to the small weights. A red's excess is granted outright and a blue's is forgiven, and all
/// rounding is upwards, so the bound stays true.
pub(super) struct Rounding {
    cap: i128,
    shift: u32,
    pub(super) gauge: Gauge,
}

impl Rounding {
    /// `base` is the weight already inside, and `open` the undecided weights.
    pub(super) fn new(base: i128, best: i128, open: impl Iterator<Item = i128> + Clone) -> Self {
        let cap = (base + open.clone().map(|weight| weight.max(0)).sum::<i128>() - best).max(1);
        let (total, excess) = open.fold((0, 0), |(total, excess), weight| {
            (total + weight.abs().min(cap), excess + (weight - cap).max(0))
        });
        // Half of the lanes' range is left for what rounding adds.
        let shift = (i128::BITS - i128::leading_zeros(total)).saturating_sub(LANE_TOTAL.ilog2() - 1);
        Self { cap, shift, gauge: Gauge { offset: base + excess, unit: 1 << shift } }
    }

    #[inline]
    pub(super) fn lane(&self, weight: i128) -> i32 {
        -(-weight.clamp(-self.cap, self.cap) >> self.shift) as i32
    }
}
