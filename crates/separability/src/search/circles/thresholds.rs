//! The count of cases that a zone must pass if its value is to reach a target, by the zone's baseline.
//!
//! Baselines fall into bins that are even in their square root, so each is as wide as the same share of a standard
//! deviation of the count. A bin has the threshold of its most favourable end.

use crate::score::{Sums, first_true_near};
use crate::search::space_time::{Statistic, Tail};

/// A bin is then a sixteenth of a standard deviation wide, and lets about an eighth more zones through than need be.
const BINS_A_ROOT: f64 = 32.0;
/// Keeps a table within the processor's second cache.
const MOST_BINS: f64 = 65_536.0;
/// Outweighs the rounding of a bin's ends, and of the values there.
const ROUNDING: f64 = 1e-9;

pub(super) struct Thresholds {
    /// Bins to the square root of an expected case.
    scale: f64,
    /// For each bin, the most extreme count that falls short: the greatest in the high tail, the least in the low.
    counts: Vec<u32>,
}

impl Thresholds {
    /// For zones with a baseline of at most `most_baseline`, and a log likelihood ratio above 0 to reach. The statistic
    /// counts whole cases.
    pub(super) fn new(statistic: &Statistic, tail: Tail, target: f64, most_baseline: i128) -> Self {
        let Sums { class: cases, others: baseline } = statistic.totals;
        let root = statistic.rough_expected(most_baseline).sqrt();
        let scale = BINS_A_ROOT.min(MOST_BINS / root);
        let baseline_at = |bin: usize| (bin as f64 / scale).powi(2) / cases as f64 * baseline as f64;
        let reaches = |class: i128, others: f64| {
            statistic.ceiling(Sums { class, others: others as i128 }, tail) >= target * (1.0 - ROUNDING)
        };
        // In both tails the threshold grows with the baseline, so each search starts from the last one's end.
        let mut count = 0;
        let mut threshold = |bin: usize| {
            count = match tail {
                Tail::High => {
                    let least = baseline_at(bin) * (1.0 - ROUNDING);
                    first_true_near(count, cases, &|count| reaches(count + 1, least))
                }
                Tail::Low => {
                    let most = baseline_at(bin + 1) * (1.0 + ROUNDING) + 1.0;
                    first_true_near(count, cases, &|count| !reaches(count, most))
                }
            };
            count as u32
        };
        Self { scale, counts: (0..=(root * scale) as usize).map(&mut threshold).collect() }
    }

    /// `expected` comes from [`Statistic::rough_expected`].
    #[inline]
    pub(super) fn at(&self, expected: f64) -> u32 {
        self.counts[(expected.sqrt() * self.scale) as u32 as usize]
    }
}
