//! On a small integer lattice, two sites are level only at slopes with a small denominator.
//!
//! A best rectangle is found at such a slope (see `events`), so a window with none of them needs no search. On a
//! well-filled lattice, whole rows of sites are level at the simplest slopes, and no grid tells them apart. So such
//! a slope is cut out and solved exactly, and the slopes that are left keep a distance from it.
//!
//! ```text
//!     ----------|     ||     |----------     Every other slope is at least 1 / (run · extent) away.
//!                 rise/run
//! ```

use super::window::{RUN, exact_slope};
use crate::search::threshold::threshold;
use geom_core::{Frame, Scalar};

/// A slope is cut out if its rows have about this many sites each.
const TIES_A_ROW: f64 = threshold(4.0, 1.0);
/// Outweighs the rounding of a slope.
const SLOPE_ERROR: f64 = 4.0 * f64::EPSILON;
/// The share of the gap beside a slope that is skipped. The rest outweighs rounding.
const SKIPPED_SHARE: f64 = 0.99;

#[derive(Clone, Copy)]
pub(super) struct Lattice {
    /// The greatest difference between two sites' coordinates on either axis, and at least 1.
    pub(super) extent: f64,
    sites: f64,
}

/// A slope in its lowest terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ratio {
    rise: i64,
    run: i64,
}

/// The slopes of a closed range that can join two sites.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Slopes {
    None,
    One(Ratio),
    /// Perhaps several. The simplest is given if it has long rows.
    Unknown(Option<Ratio>),
}

impl Ratio {
    pub(super) fn frame<S: Scalar>(self) -> Option<Frame<S>> {
        Frame::from_integers(self.run.into(), self.rise.into())
    }

    /// The one of least denominator in a closed range.
    fn simplest([start, end]: [f64; 2]) -> Self {
        if start <= 0.0 && 0.0 <= end {
            return Self { rise: 0, run: 1 };
        }
        let [first, second] = [start, end].map(|slope| (slope.abs() * RUN) as u64);
        let [rise, run] = simplest_between(first.min(second), first.max(second)).map(|term| term as i64);
        Self { rise: if start < 0.0 { -rise } else { rise }, run }
    }
}

impl Lattice {
    pub(super) fn new(extent: f64, sites: usize) -> Self {
        Self { extent: extent.max(1.0), sites: sites as f64 }
    }

    /// At this denominator the sites fall into about `run · extent` rows.
    pub(super) fn has_long_rows(self, Ratio { run, .. }: Ratio) -> bool {
        self.sites >= TIES_A_ROW * run as f64 * self.extent
    }

    pub(super) fn slopes_in(self, range: [f64; 2]) -> Slopes {
        let width = range[1] - range[0];
        if width * self.extent >= 1.0 && !self.has_long_rows(Ratio { rise: 0, run: 1 }) {
            return Slopes::Unknown(None);
        }
        match Ratio::simplest(range) {
            simplest if simplest.run as f64 > self.extent => Slopes::None,
            simplest if width < self.gap(simplest) / 2.0 => Slopes::One(simplest),
            simplest => Slopes::Unknown(self.has_long_rows(simplest).then_some(simplest)),
        }
    }

    /// The simplest direction in a range of slopes, if it can join two sites.
    pub(super) fn simplest_frame<S: Scalar>(self, range: [f64; 2]) -> Option<Frame<S>> {
        Some(Ratio::simplest(range)).filter(|ratio| ratio.run as f64 <= self.extent)?.frame()
    }

    /// No other slope that joins two sites is nearer than this.
    fn gap(self, slope: Ratio) -> f64 {
        1.0 / (slope.run as f64 * self.extent)
    }

    /// The ranges before, at and after a slope with long rows. Together they have all the slopes that matter.
    pub(super) fn cut_out(self, ratio: Ratio, [start, end]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        let slope = ratio.rise as f64 / ratio.run as f64;
        let skipped = SKIPPED_SHARE * self.gap(ratio);
        let parts =
            [[start, slope - skipped], [slope - SLOPE_ERROR, slope + SLOPE_ERROR], [slope + skipped, end]];
        let clipped =
            parts.into_iter().map(move |[from, to]| [from.max(start), to.min(end)].map(exact_slope));
        clipped.filter(|[from, to]| from <= to)
    }
}

/// The simplest fraction from `low / RUN` to `high / RUN`, by their common continued fraction.
fn simplest_between(low: u64, high: u64) -> [u64; 2] {
    // Each fraction is a numerator and a denominator.
    let [mut low, mut high] = [low, high].map(|rise| [rise, RUN as u64]);
    let [mut earlier, mut last] = [[0, 1], [1, 0]];
    loop {
        let convergent = |term: u64| [0, 1].map(|part| term * last[part] + earlier[part]);
        let ceiling = low[0].div_ceil(low[1]);
        if ceiling <= high[0] / high[1] {
            return convergent(ceiling);
        }
        [earlier, last] = [last, convergent(low[0] / low[1])];
        [low, high] = [[high[1], high[0] % high[1]], [low[1], low[0] % low[1]]];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slopes_agree_with_a_list_of_all_fractions() {
        let mut seen = [0; 3];
        for (extent, steps) in [(1, 4), (5, 8), (5, 64), (12, 16), (12, 512), (30, 1024)] {
            let lattice = Lattice::new(extent as f64, (extent * extent) as usize);
            let ratios = (1..=extent).flat_map(|run| (-run..=run).map(move |rise| Ratio { rise, run }));
            let ratios: Vec<_> =
                ratios.filter(|ratio| num_integer::gcd(ratio.rise, ratio.run) == 1).collect();
            let within = |range: [f64; 2]| {
                let [start, end] = range.map(|slope| (slope * RUN) as i128);
                let is_within = move |ratio: &Ratio| {
                    let run = i128::from(ratio.run);
                    (start * run..=end * run).contains(&(i128::from(ratio.rise) << 62))
                };
                ratios.iter().copied().filter(is_within).collect::<Vec<_>>()
            };
            for step in -steps..steps {
                let range = [step, step + 1].map(|end| f64::from(end) / f64::from(steps));
                match lattice.slopes_in(range) {
                    Slopes::None => {
                        seen[0] += 1;
                        assert_eq!(within(range), []);
                    }
                    Slopes::One(ratio) => {
                        seen[1] += 1;
                        assert_eq!(within(range), [ratio]);
                    }
                    Slopes::Unknown(Some(ratio)) => {
                        seen[2] += 1;
                        let parts: Vec<_> = lattice.cut_out(ratio, range).map(within).collect();
                        assert!(parts.contains(&vec![ratio]));
                        assert_eq!(parts.concat().len(), within(range).len());
                    }
                    Slopes::Unknown(None) => assert_ne!(within(range), []),
                }
            }
        }
        assert!(!seen.contains(&0));
    }
}
