//! Approximate coordinates in a base's frame. They only ever filter: close calls go to exact predicates.

use crate::search::paper::base::Base;
use crate::search::task::Site;
use crate::sorting;
use geom_core::{Scalar, Side};
use std::ops::Range;

/// Two chart coordinates that differ by more than this are in their true order.
///
/// Scaled positions and the direction have components of at most 1, each with two roundings. A coordinate
/// is below 4 and takes a few roundings more, which leaves it within 2⁻⁴⁸ of the truth.
pub(super) const DOUBT: f64 = 1.0 / (1_u64 << 44) as f64;

/// The sites: the red ones, then the blue ones, each in the order of their coordinates.
pub(super) struct SortedSites<S> {
    pub(super) at: Vec<[S; 2]>,
    pub(super) weights: Vec<i128>,
    pub(super) reds: usize,
    /// Positions from the centre, in units of `radius`.
    scaled: Vec<[f64; 2]>,
    centre: [S; 2],
    radius: f64,
}

impl<S: Scalar> SortedSites<S> {
    /// `sites` must not be empty.
    pub(super) fn new(sites: &[Site<S>]) -> Self {
        let mut sites = sites.to_vec();
        sorting::sort_by_cached_key(&mut sites, |site| (site.weight < 0, site.at.map(S::order_key)));
        let (at, weights): (Vec<_>, Vec<_>) = sites.iter().map(|site| (site.at, site.weight)).unzip();
        let centre = at[0];
        let gaps = at.iter().flat_map(|at| [0, 1].map(|axis| at[axis].minus(centre[axis]).abs()));
        let radius = gaps.fold(f64::MIN_POSITIVE, f64::max);
        let reds = weights.partition_point(|&weight| weight > 0);
        let mut sorted = Self { at, weights, reds, scaled: Vec::new(), centre, radius };
        sorted.scaled = sorted.at.iter().map(|&at| sorted.scale(at)).collect();
        sorted
    }

    fn scale(&self, at: [S; 2]) -> [f64; 2] {
        [0, 1].map(|axis| at[axis].minus(self.centre[axis]) / self.radius)
    }

    pub(super) fn red_sites(&self) -> Range<usize> {
        0..self.reds
    }

    pub(super) fn blue_sites(&self) -> Range<usize> {
        self.reds..self.at.len()
    }

    pub(super) fn chart(&self, base: Base<S>) -> Chart<'_, S> {
        let [from, to] = base.frame.ends();
        let [x, y] = [0, 1].map(|axis| to[axis].minus(from[axis]));
        let direction = [x, y].map(|part| part / x.abs().max(y.abs()));
        let mut chart = Chart { sorted: self, base, direction, origin: self.scale(base.ends[0]), span: 0.0 };
        chart.span = chart.project(self.scale(base.ends[1]))[0];
        chart
    }
}

/// Coordinates along a base and across it, from its first end.
pub(super) struct Chart<'a, S> {
    pub(super) sorted: &'a SortedSites<S>,
    pub(super) base: Base<S>,
    /// Where the base's second end lies along it.
    pub(super) span: f64,
    direction: [f64; 2],
    origin: [f64; 2],
}

impl<S: Scalar> Chart<'_, S> {
    #[inline]
    fn project(&self, scaled: [f64; 2]) -> [f64; 2] {
        let ([cos, sin], x, y) = (self.direction, scaled[0] - self.origin[0], scaled[1] - self.origin[1]);
        [cos * x + sin * y, cos * y - sin * x]
    }

    /// Each of these sites with its coordinates.
    #[inline]
    pub(super) fn places(&self, sites: Range<usize>) -> impl Iterator<Item = (usize, [f64; 2])> {
        sites.clone().zip(self.sorted.scaled[sites].iter().map(|&scaled| self.project(scaled)))
    }

    /// Whether a site lies between the base's ends. It would lie between them in the sorted order too.
    pub(super) fn is_interrupted(&self) -> bool {
        let mut ends = self.base.ends.map(|end| end.map(S::order_key));
        ends.sort_unstable();
        [self.sorted.red_sites(), self.sorted.blue_sites()].into_iter().any(|sites| {
            let at = &self.sorted.at[sites.clone()];
            let [first, last] =
                ends.map(|end| sites.start + at.partition_point(|at| at.map(S::order_key) < end));
            self.places(first..last).any(|(site, [_, height])| {
                height.abs() <= DOUBT && self.base.is_interrupted_by(self.sorted.at[site])
            })
        })
    }

    /// Sorts marks, made from coordinates that grow towards `side`, into their exact order.
    pub(super) fn sort(&self, marks: &mut [Mark], side: Side) {
        marks.sort_unstable();
        for run in marks.chunk_by_mut(|a, b| a.is_near(*b)).filter(|run| run.len() > 1) {
            sorting::sort_by(run, |&a, &b| self.base.frame.cmp_towards(side, self.at(a), self.at(b)));
        }
    }

    /// The runs of sorted marks that are exactly level towards `side`.
    pub(super) fn levels<'m>(&self, marks: &'m [Mark], side: Side) -> impl Iterator<Item = &'m [Mark]> {
        marks.chunk_by(move |&a, &b| {
            a.is_near(b) && self.base.frame.cmp_towards(side, self.at(a), self.at(b)).is_eq()
        })
    }

    #[inline]
    pub(super) fn at(&self, mark: Mark) -> [S; 2] {
        self.sorted.at[mark.site()]
    }
}

/// A chart coordinate in steps of 2⁻³⁰, above the number of its site: one word, which sorts quickly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mark(i64);

impl Mark {
    const SITE_BITS: u32 = 30;

    #[inline]
    pub(super) fn new(site: usize, coordinate: f64) -> Self {
        Self(((coordinate * f64::from(1 << 30)) as i64) << Self::SITE_BITS | site as i64)
    }

    #[inline]
    pub(super) fn site(self) -> usize {
        (self.0 & ((1 << Self::SITE_BITS) - 1)) as usize
    }

    /// Marks that are not near have a whole step between them, which is far more than [`DOUBT`].
    #[inline]
    fn is_near(self, other: Self) -> bool {
        (self.0 >> Self::SITE_BITS).abs_diff(other.0 >> Self::SITE_BITS) <= 1
    }
}
