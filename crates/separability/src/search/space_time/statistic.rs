//! The log likelihood ratio of a zone's sums, and bounds on it that take no logarithm.

use crate::score::{Model, Sums, Tail};
use crate::search::doubles::rough_double;

/// Outweighs the few roundings in a rough figure.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(crate) struct Statistic {
    pub(crate) model: Model,
    /// Neither is 0, and the cases are below 2⁶³ units.
    pub(crate) totals: Sums,
    /// More than 1 if cases are fractional. Under Bernoulli's model it serves the baseline too.
    units_a_case: i128,
    tails: &'static [Tail],
    /// The units of cases that a high cluster needs.
    least_cases: i128,
    /// The totals, and the expected cases of one unit of baseline, in doubles.
    rough_totals: [f64; 2],
    rough_rate: f64,
    rough_case: f64,
}

impl Statistic {
    pub(crate) fn new(
        model: Model,
        totals: Sums,
        units_a_case: i128,
        tails: &'static [Tail],
        least_cases: u64,
    ) -> Self {
        let rough_totals = [totals.class as f64, totals.others as f64];
        Self {
            model,
            totals,
            units_a_case,
            tails,
            least_cases: units_a_case.saturating_mul(least_cases.into()),
            rough_totals,
            rough_rate: rough_totals[0] / rough_totals[1],
            rough_case: 1.0 / units_a_case as f64,
        }
    }

    pub(crate) fn tails(&self) -> &'static [Tail] {
        self.tails
    }

    /// The value of sums that some zone has, or 0 unless they lie in a tail that counts.
    pub(crate) fn log_ratio(&self, sums: Sums) -> f64 {
        self.tails.iter().map(|&tail| self.log_ratio_in(tail, sums)).fold(0.0, f64::max)
    }

    pub(crate) fn log_ratio_in(&self, tail: Tail, sums: Sums) -> f64 {
        if tail == Tail::High && sums.class < self.least_cases {
            return 0.0;
        }
        self.model.log_ratio(tail, sums, self.totals) / self.units_a_case as f64
    }

    /// The greatest value in a tail, among the zones with these cases and a baseline that is no more extreme. The
    /// sums need not be possible: they are moved to the nearest that are.
    pub(crate) fn ceiling(&self, sums: Sums, tail: Tail) -> f64 {
        let is_bernoulli = self.model == Model::Bernoulli;
        let others = match tail {
            Tail::High => sums.others.max(if is_bernoulli { sums.class } else { 1 }),
            // The cases outside need their people.
            Tail::Low => sums
                .others
                .min(self.totals.others - if is_bernoulli { self.totals.class - sums.class } else { 1 }),
        };
        self.log_ratio_in(tail, Sums { others, ..sums })
    }

    /// The units of cases that a baseline expects.
    #[inline]
    pub(crate) fn rough_expected(&self, baseline: i128) -> f64 {
        rough_double(baseline) * self.rough_rate
    }

    /// No less than [`log_ratio`](Self::log_ratio), and close to it where many cases are expected. It may be infinite.
    ///
    /// A deviance `o·ln(o/e) + e − o` has the second derivative `1/o`, so it is at most `(o − e)² / 2·min(o, e)`. The
    /// value is the sum of two deviances, or under Bernoulli's model of four, and all have the same `|o − e|`.
    #[inline]
    pub(crate) fn rough_ceiling(&self, sums: Sums) -> f64 {
        let [all_cases, all_people] = self.rough_totals;
        let (cases, people) = (sums.class as i64 as f64, rough_double(sums.others));
        let expected = people * self.rough_rate;
        let error = ROUNDING * (cases + expected);
        let surplus = match self.tails {
            [Tail::High] => cases - expected,
            [Tail::Low] => expected - cases,
            _ => (cases - expected).abs(),
        };
        let surplus = (surplus + error).max(0.0);
        // Of the cases or the controls: one over the lesser count inside, plus one over the lesser outside.
        let curvature = |all: f64, observed: f64, expected: f64, error: f64| {
            let inside = (observed.min(expected) - error).max(f64::MIN_POSITIVE);
            let outside = (all * (1.0 - ROUNDING) - observed.max(expected) - error).max(f64::MIN_POSITIVE);
            (inside + outside) / (inside * outside)
        };
        let mut curvatures = curvature(all_cases, cases, expected, 0.0);
        if self.model == Model::Bernoulli {
            curvatures +=
                curvature(all_people - all_cases, people - cases, people - expected, ROUNDING * all_people);
        }
        if surplus > 0.0 { surplus * surplus * curvatures * self.rough_case * (0.5 + ROUNDING) } else { 0.0 }
    }
}
