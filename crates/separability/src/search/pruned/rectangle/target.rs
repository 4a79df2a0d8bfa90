//! What a node's rectangles must reach, as a sum of lane weights.
//!
//! This is all that the bound knows of weights, rules and scores. Invariant: the open items of a rectangle that
//! beats the incumbent have lane weights that add up to more than the threshold, and none of them is forbidden.

use super::band::Band;
use super::chart::Chart;
use super::item::Item;
use super::list::{Items, List};
use crate::input::colour::BoundaryRule;
use crate::score::{Bar, Extent};
use crate::search::doubles::nearest_double;
use crate::search::pruned::price_control::{choose_price, needs_feedback};
use crate::search::pruned::pricing::{Pricing, RoughSums};
use crate::search::pruned::scale::{LaneUnits, Rounding, Scale};
use crate::search::threshold::threshold;
use geom_core::Scalar;

/// Rounding adds half a lane to an item on average. A node keeps the chart's lane weights while its items weigh this
/// many lanes each, so that this is less than a fine cell's share of them.
const LEAST_MEAN_LANES: usize = threshold(256, 1 << 20);
/// A node with fewer items rounds its own at little cost, and is close enough to a tie to need that.
const LEAST_SHARING_ITEMS: usize = threshold(300, 8);

fn suits_shared_rounding(items: &Items) -> bool {
    !items.is_reweighed
        && items.len() >= LEAST_SHARING_ITEMS
        && items.lane_totals().magnitude as usize / items.len() >= LEAST_MEAN_LANES
}

pub(super) struct Target {
    pub(super) threshold: i32,
    /// Whether one blue site rules a rectangle out.
    pub(super) forbids_blues: bool,
    /// About the lane weight that a whole rectangle must have, with its held items.
    pub(super) incumbent: f64,
    meaning: Meaning,
}

/// What a sum of lane weights says of a rectangle.
enum Meaning {
    Weight(LaneUnits),
    Score(Priced),
}

struct Priced {
    bar: Bar,
    /// The sums of the node's rectangles, within its band.
    extent: Extent,
    /// Absent where the children need not know it.
    price: Option<f64>,
    pricing: Pricing,
    bend: Option<(f64, i128)>,
    /// Whether the edge is level, so that B matters only by a cap.
    is_level: bool,
}

impl Target {
    /// To beat the weight `best`. Readies the items' lane weights. `None` if a forbidden blue is held.
    #[inline]
    pub(super) fn by_weight<S: Scalar>(
        chart: &Chart<S>,
        rule: BoundaryRule,
        best: i128,
        items: &mut Items,
    ) -> Option<Self> {
        let forbids_blues = rule != BoundaryRule::Weighted;
        (!forbids_blues || items.held.others == 0).then_some(())?;
        let held = items.held.class - items.held.others;
        let units = match chart.scale {
            Scale::Exact(unit) => LaneUnits { offset: held, unit },
            Scale::Rounded
                if let Some(rounding) = chart.rounding.filter(|_| suits_shared_rounding(items)) =>
            {
                LaneUnits { offset: held, unit: rounding.unit() }
            }
            Scale::Rounded => {
                items.is_reweighed = true;
                let rounding = Rounding::new(held, best, items.open().map(|item| chart.weight(item)));
                items.reds.reweigh(|item| rounding.lane(chart.weight(item)));
                items.blues.reweigh(|item| rounding.lane(chart.weight(item)));
                rounding.units
            }
        };
        let incumbent = nearest_double(best) / nearest_double(units.unit);
        Some(Self {
            threshold: units.threshold(best),
            forbids_blues,
            incumbent,
            meaning: Meaning::Weight(units),
        })
    }

    /// To beat a bar within a band. Gives each item its net weight at a price. `None` if even all the open class
    /// amount, with none of the other, would not do.
    pub(super) fn by_score<S: Scalar>(
        chart: &Chart<S>,
        bar: &Bar,
        band: Band,
        items: &mut Items,
        mixed_losses: &mut List,
    ) -> Option<Self> {
        let open = chart.sum_of(items.reds.lanes()) + chart.sum_of(items.blues.lanes());
        let whole_extent = Extent { least: items.held, most: items.held + open };
        let extent = band.reachable(whole_extent, bar, chart.highest_rate)?;
        let demand = bar.demand(extent)?;
        let price = choose_price(&demand, band.feedback);
        let rough = |item| chart.rough_sums(item);
        let pricing = Pricing::new(&demand, whole_extent, price, items.open().map(rough));

        // A cell of mixed sites may be cut so as to keep its R and drop its B, so the two count apart.
        let is_mixed_cell = |item: Item| item.is_cell() && chart.sums(item).others > 0;
        mixed_losses.reset(0);
        if chart.has_mixed_sites() && items.reds.has_cells() {
            for cell in items.reds.items().filter(|&item| is_mixed_cell(item)) {
                let loss = pricing.lane(RoughSums { class: 0.0, ..rough(cell) });
                mixed_losses.push(cell, chart.patch(cell), items.origin, loss);
            }
        }
        items.reds.reweigh(|item| {
            let amounts = chart.rough_sums(item);
            pricing.lane(if item.is_cell() { RoughSums { others: 0.0, ..amounts } } else { amounts })
        });
        items.blues.reweigh(|item| pricing.lane(chart.rough_sums(item)));

        let price = needs_feedback(&demand).then_some(price);
        let bend =
            demand.bend().filter(|bend| (extent.least.others..extent.most.others).contains(&bend.others));
        let bend = bend.map(|bend| (pricing.lanes_of(bend.height), bend.others));
        Some(Self {
            threshold: pricing.threshold,
            forbids_blues: demand.most_others() <= items.held.others,
            incumbent: pricing.hurdle,
            meaning: Meaning::Score(Priced {
                bar: bar.clone(),
                extent,
                price,
                pricing,
                bend,
                is_level: !demand.rises(),
            }),
        })
    }

    /// The weight, or the level of the score, that no rectangle exceeds whose open items weigh at most `lanes`.
    pub(super) fn level(&self, lanes: i64) -> i128 {
        match &self.meaning {
            Meaning::Weight(units) => units.value(lanes),
            Meaning::Score(Priced { bar, extent, pricing, .. }) => {
                bar.bound(*extent, Some(pricing.net_bound(lanes)))
            }
        }
    }

    /// The price of the other amount, if the children may improve on it.
    pub(super) fn adjustable_price(&self) -> Option<f64> {
        self.priced()?.price
    }

    /// Whether the children's target depends on the grid's best rectangle.
    pub(super) fn needs_heaviest(&self) -> bool {
        self.adjustable_price().is_some()
    }

    /// The lane weight that one price loses on a bent edge, and the other amount at which to cut that edge.
    pub(super) fn bend(&self) -> Option<(f64, i128)> {
        self.priced()?.bend
    }

    /// Whether a rectangle must stay within some B, and is otherwise judged by its R alone.
    pub(super) fn caps_others(&self) -> bool {
        self.forbids_blues || self.priced().is_some_and(|priced| priced.is_level)
    }

    fn priced(&self) -> Option<&Priced> {
        match &self.meaning {
            Meaning::Weight(_) => None,
            Meaning::Score(priced) => Some(priced),
        }
    }
}
