//! What a set of shapes must offer if one of them is to beat a bar, as tests that weighted bounds can make.
//!
//! Give each unit of B a *price* in units of R. The *net* weight of a shape, `R − price·B`, is a plain sum over its
//! rows, which every family knows how to bound. Any price is sound, so its choice affects only speed.

use super::Extent;
use super::edge::{Edge, Vertex};

/// Outweighs the few roundings between an exact amount and a figure that is derived from it here.
pub(super) const ROUNDING: f64 = 1e-13;

/// No shape of a node has a greater net weight at this price.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NetBound {
    pub(crate) price: f64,
    pub(crate) net: f64,
}

/// At some price, every shape that beats the bar has at least this net weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hurdle {
    pub(crate) net: f64,
    /// The B at which the hurdle is met. If the heaviest shape holds more, a higher price separates them better.
    pub(crate) others: f64,
}

/// Where an edge stands highest above its chord. No single price can test for that much R.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub(crate) height: f64,
    /// At least the demand's least B, and less than its most.
    pub(crate) others: i128,
}

/// The stretch of a bar's edge that runs through an extent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand<'a> {
    extent: Extent,
    first: Vertex,
    between: &'a [Vertex],
    last: Vertex,
    is_capped: bool,
}

impl<'a> Demand<'a> {
    /// The extent's ideal sums must beat the bar, whose shapes have at most `most_others`.
    pub(super) fn new(edge: &'a Edge, extent: Extent, most_others: i128) -> Self {
        // Amounts are whole, so the ends may move inwards to whole numbers, once rounding is allowed for.
        let from = (extent.least.others as f64 * (1.0 - ROUNDING)).ceil();
        let affordable = edge.others_at(extent.most.class as f64 * (1.0 + ROUNDING));
        let to = affordable.min(extent.most.others.min(most_others) as f64);
        let to = (to * (1.0 + ROUNDING)).floor().max(from);
        let start = edge.0.partition_point(|vertex| vertex.others < from);
        let end = edge.0.partition_point(|vertex| vertex.others <= to);
        let [first, last] = [from, to].map(|others| Vertex { others, class: edge.class_at(others) });
        let is_capped = most_others < extent.most.others && (most_others as f64) < affordable;
        Self { extent, first, between: &edge.0[start..end], last, is_capped }
    }

    /// No shape with more B beats the bar.
    pub(crate) fn most_others(&self) -> i128 {
        self.last.others as i128
    }

    /// Whether the stretch ends at a cap on B, beyond which the extent has shapes with enough R.
    pub(crate) fn is_capped(&self) -> bool {
        self.is_capped
    }

    /// The net weight to reach at a price of 0 or more. It is linear along each segment, so least at a vertex.
    pub(crate) fn hurdle(&self, price: f64) -> Hurdle {
        let hurdle_at = |vertex: &Vertex| Hurdle {
            net: vertex.class * (1.0 - ROUNDING) - price * vertex.others * (1.0 + ROUNDING),
            others: vertex.others,
        };
        let later = self.between.iter().chain([&self.last]).map(hurdle_at);
        later.fold(hurdle_at(&self.first), |least, next| if next.net < least.net { next } else { least })
    }

    /// `None` if one price serves the whole stretch as well as several would.
    pub(crate) fn bend(&self) -> Option<Bend> {
        // A vertex that is level with the next one is no obstacle: the next has the lower net weight.
        let vertices = [&self.first].into_iter().chain(self.between);
        let pairs = vertices.zip(self.between.iter().chain([&self.last]));
        let mut corners = pairs.filter(|(vertex, next)| vertex.class < next.class).map(|(vertex, _)| vertex);
        let start = corners.next()?;
        let slope = (self.last.class - start.class) / (self.last.others - start.others);
        let height = |vertex: &Vertex| vertex.class - start.class - slope * (vertex.others - start.others);
        let inner = corners.filter(|vertex| vertex.others < self.last.others && height(vertex) > 0.0);
        let highest = inner.max_by(|a, b| height(a).total_cmp(&height(b)))?;
        Some(Bend { height: height(highest), others: highest.others as i128 })
    }

    /// Whether more B asks for more R anywhere in the stretch.
    pub(crate) fn rises(&self) -> bool {
        self.last.class > self.first.class && self.last.others > self.first.others
    }

    /// A price to start from: the slope of the edge, unless it is flat here.
    pub(crate) fn price(&self) -> f64 {
        let Extent { least, most } = self.extent;
        let slope = |rise: f64, run: f64| (rise.max(0.0) + 0.5) / (run.max(0.0) + 0.5);
        if self.rises() {
            return (self.last.class - self.first.class) / (self.last.others - self.first.others);
        }
        // The sums that shapes can reach bend from one corner of the extent to the other. Take the mean slope of
        // a path between the two through the demand's own corner.
        let before = slope(self.last.class - least.class as f64, self.last.others - least.others as f64);
        let after = slope(most.class as f64 - self.last.class, most.others as f64 - self.last.others);
        (before * after).sqrt()
    }
}
