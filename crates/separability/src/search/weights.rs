//! The weights of a task's sites, in a quarter of the room where they are small.

use super::threshold::threshold;

/// The magnitudes of narrow weights add up to less than this, so they can serve as lane weights unchanged.
pub(crate) const NARROW_TOTAL: i32 = threshold(1 << 29, 60);

/// One exact weight for each site.
pub(crate) enum Weights {
    Narrow(Vec<i32>),
    Wide(Vec<i128>),
}

impl Weights {
    #[inline(always)]
    pub(crate) fn get(&self, site: usize) -> i128 {
        match self {
            Self::Narrow(weights) => weights[site].into(),
            Self::Wide(weights) => weights[site],
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = i128> {
        let (narrow, wide): (&[i32], &[i128]) = match self {
            Self::Narrow(weights) => (weights, &[]),
            Self::Wide(weights) => (&[], weights),
        };
        narrow.iter().map(|&weight| weight.into()).chain(wide.iter().copied())
    }
}
