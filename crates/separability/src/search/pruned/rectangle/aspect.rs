//! How far the sites are stretched along an axis, and what that means for slopes.
//!
//! Where x is a million times wider than y, the order of the sites towards the top face changes as much between the
//! slopes 0 and 10⁻⁶ as it does from there to 1. So a range of slopes is cut where it halves the change, and a
//! face's marks fan out as the sites' reaches do. All of this steers the search, and none of it affects a value.

use super::window::{Line, Window, middle};
use crate::sorting;

/// The leaves of a k-d tree on even data are up to about this much longer one way than the other.
const EVEN_WITHIN: f64 = 4.0;
/// So many boxes give a steady median.
const SAMPLE: usize = 255;
/// Keeps the reciprocal of a ruler's step within the range of the lanes.
const LEAST_SPREAD: f64 = 1.0 / (1_u64 << 30) as f64;

/// The typical width and height of a neighbourhood. The greater is 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aspect([f64; 2]);

impl Aspect {
    pub(super) const EVEN: Self = Self([1.0; 2]);

    /// From the sizes of small boxes of sites. The median pays no heed to outliers, or to gaps between clusters.
    pub(super) fn of_boxes(sizes: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        let stride = sizes.clone().count() / SAMPLE + 1;
        let ratios = sizes.step_by(stride).map(|[width, height]| height / width);
        let mut ratios: Vec<f64> = ratios.filter(|ratio| ratio.is_normal()).collect();
        sorting::sort_by(&mut ratios, f64::total_cmp);
        match ratios.get(ratios.len() / 2) {
            Some(&ratio) if ratio > EVEN_WITHIN => Self([1.0 / ratio, 1.0]),
            Some(&ratio) if ratio < 1.0 / EVEN_WITHIN => Self([1.0, ratio]),
            _ => Self::EVEN,
        }
    }

    /// How widely reaches along an axis are spread at each of two slopes, relative to their mean.
    #[inline]
    pub(super) fn spread(self, axis: usize, slopes: [f64; 2]) -> Line {
        let [along, across] = [self.0[axis], self.0[1 - axis]];
        let spread = slopes.map(|slope| (along * along + (slope * across) * (slope * across)).sqrt());
        let mean = middle(spread).max(f64::MIN_POSITIVE);
        spread.map(|end| (end / mean).max(LEAST_SPREAD))
    }

    /// About the angle between two slopes if the sites were not stretched, on the axis where it is greater.
    pub(super) fn angle(self, slopes: [f64; 2]) -> f64 {
        let short = self.0[0].min(self.0[1]);
        let spread = |slope: f64| (short * short + slope * slope).sqrt();
        let width = slopes[1] - slopes[0];
        (width * short / (spread(slopes[0]) * spread(slopes[1]))).max(width * short)
    }

    /// The slope that would bisect the window's angle if the sites were not stretched.
    pub(super) fn bisector(self, window: &Window) -> f64 {
        let [at_start, at_end] = self.spread(usize::from(self.0[0] >= self.0[1]), window.slopes);
        window.slope_at(at_start / (at_start + at_end))
    }
}
