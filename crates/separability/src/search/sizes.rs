//! Limits on the sides of a rectangle or a box, and what they ask of the points that it holds.
//!
//! Along one axis, a shape that holds a given run of points can have any side from the run's *span* up to, but not
//! including, the *gap* between its two neighbours. Everything here follows from that.
//!
//! ```text
//!      x     o  o   o      x
//!            |<span>|
//!      |<------ gap ------>|
//! ```

use geom_core::FrameBox;
use smallvec::SmallVec;

/// The lengths that a side may have, both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lengths {
    pub(crate) least: f64,
    pub(crate) most: f64,
}

/// The lengths that a run of points allows a side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leeway {
    pub(crate) span: f64,
    pub(crate) gap: f64,
}

/// Where one face may lie without changing what the shape holds: from `near` up to `far`, which is left out.
/// Positions grow outwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub(crate) near: f64,
    pub(crate) far: f64,
}

impl Leeway {
    /// Of the axis whose two faces have these stretches.
    pub(crate) fn between([upper, lower]: [Stretch; 2]) -> Self {
        Self { span: upper.near + lower.near, gap: upper.far + lower.far }
    }

    /// Whether the side can be made this long. Every run has some gap, even if it is too small to measure.
    pub(crate) fn reaches(self, length: f64) -> bool {
        self.gap > length || length <= 0.0
    }
}

/// The sizes that a shape may have, in the units of the search.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sizes {
    /// One for each axis.
    pub(crate) sides: SmallVec<[Lengths; 2]>,
    /// No side is more than this many times as long as the other. If it is finite there are two axes, whose
    /// `sides` are the same.
    pub(crate) aspect: f64,
}

impl Sizes {
    /// The axis that the aspect ties to this one. Without an aspect any will do.
    pub(crate) fn other(&self, axis: usize) -> usize {
        if self.aspect.is_finite() { 1 - axis } else { axis }
    }

    /// The least side on an axis, where the [`other`](Self::other) one is at least `other_side`.
    pub(crate) fn least_side(&self, axis: usize, other_side: f64) -> f64 {
        self.sides[axis].least.max(other_side / self.aspect)
    }

    /// Whether an axis can have an allowed side, beside one that the [`other`](Self::other) axis can have.
    pub(crate) fn admits_axis(&self, axis: usize, own: Leeway, other: Leeway) -> bool {
        own.span <= self.sides[axis].most
            && own.reaches(self.least_side(axis, other.span))
            && other.reaches(own.span / self.aspect)
    }

    /// The first axis on which no allowed shape has this leeway.
    pub(crate) fn misfit(&self, leeway: impl Fn(usize) -> Leeway) -> Option<usize> {
        (0..self.sides.len()).find(|&axis| !self.admits_axis(axis, leeway(axis), leeway(self.other(axis))))
    }

    /// The positions of the faces of the smallest allowed shape, given each axis's upper and lower stretch. What a
    /// side lacks is shared between its faces by the room that they have. No face goes beyond its stretch.
    pub(crate) fn smallest(&self, stretches: &[[Stretch; 2]]) -> Vec<[f64; 2]> {
        let span = |axis: usize| Leeway::between(stretches[axis]).span;
        let place = |(axis, faces): (usize, &[Stretch; 2])| {
            let lacking = (self.least_side(axis, span(self.other(axis))) - span(axis)).max(0.0);
            // Room beyond twice the need is not counted, so that a face with no neighbour takes only its share.
            let rooms = faces.map(|face| (face.far - face.near).clamp(0.0, 2.0 * lacking));
            let share = if lacking > 0.0 { (lacking / (rooms[0] + rooms[1])).min(1.0) } else { 0.0 };
            [0, 1].map(|end| faces[end].near + share * rooms[end])
        };
        stretches.iter().enumerate().map(place).collect()
    }

    /// With each least side multiplied by the first factor, and each greatest by the second.
    pub(crate) fn scaled(&self, [for_least, for_most]: [f64; 2]) -> Self {
        let scale = |side: &Lengths| Lengths { least: side.least * for_least, most: side.most * for_most };
        Self { sides: self.sides.iter().map(scale).collect(), aspect: self.aspect }
    }

    /// With every limit eased by this share of itself.
    pub(crate) fn eased(&self, share: f64) -> Self {
        Self { aspect: self.aspect * (1.0 + share), ..self.scaled([1.0 - share, 1.0 + share]) }
    }

    /// The same rectangles after a quarter turn.
    pub(crate) fn quarter_turned(&self) -> Self {
        Self { sides: self.sides.iter().rev().copied().collect(), aspect: self.aspect }
    }
}

/// The sizes of a rectangle that may turn.
#[derive(Clone, Debug)]
pub(crate) struct TurningSizes {
    pub(crate) sizes: Sizes,
    /// If set, the first side lies within 45° of this vector.
    pub(crate) heading: Option<[f64; 2]>,
}

/// By this share of itself, a search over directions may miss a limit. A branch and bound on the angle could not
/// otherwise end where a limit is met only just. It leaves most of the promised 10⁻⁹ to the pose and to rounding.
pub(crate) const SEARCH_TOLERANCE: f64 = 2e-10;

/// A rectangle that may stand off from the sites that it holds.
#[derive(Clone, Debug)]
pub(crate) struct Padded<S> {
    /// The smallest rectangle around those sites.
    pub(crate) core: FrameBox<S>,
    /// How far each side, in the order of `Side::ALL`, lies beyond the core's. No other site is nearer.
    pub(crate) pads: [f64; 4],
}

/// Where the ranks of one axis lie: each between two bounds, which rise with the rank.
#[derive(Clone, Debug, Default)]
pub(crate) struct RankPlaces(Vec<[f64; 2]>);

impl RankPlaces {
    /// From each site's dense rank, and its coordinate with a bound on the error of that.
    pub(crate) fn new(ranks: &[u32], coordinate: impl Fn(usize) -> (f64, f64)) -> Self {
        let count = ranks.iter().max().map_or(0, |&last| last as usize + 1);
        let mut places = vec![[f64::NEG_INFINITY, f64::INFINITY]; count];
        for (site, &rank) in ranks.iter().enumerate() {
            let ((at, error), [low, high]) = (coordinate(site), places[rank as usize]);
            places[rank as usize] = [low.max(at - error), high.min(at + error)];
        }
        for rank in 1..count {
            places[rank][0] = places[rank][0].max(places[rank - 1][0]);
            places[count - 1 - rank][1] = places[count - 1 - rank][1].min(places[count - rank][1]);
        }
        Self(places)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The least and the greatest coordinate that a rank may have. Those beyond the ends are infinitely far.
    #[inline]
    pub(crate) fn of(&self, rank: i32) -> [f64; 2] {
        let beyond = if rank < 0 { f64::NEG_INFINITY } else { f64::INFINITY };
        self.0.get(rank as usize).copied().unwrap_or([beyond; 2])
    }

    /// Makes sure that some rank lies from `start` to `end`, by adding one without a site if need be.
    pub(crate) fn occupy(&mut self, [start, end]: [f64; 2], ranks: &mut [u32]) {
        let first = self.0.partition_point(|&[_, high]| high < start);
        if self.of(first as i32)[0] > end {
            self.0.insert(first, [start.midpoint(end); 2]);
            ranks.iter_mut().for_each(|rank| *rank += u32::from(*rank as usize >= first));
        }
    }
}
