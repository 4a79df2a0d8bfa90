//! The [bands](super::band) from which a search under a bent edge starts, such as a scan.
//!
//! Small shapes must have a high rate to beat the bar, and at that price few sites are gains at all. One band for all
//! sizes would bound them at the low price of the large shapes, and cut the plane into many windows before it cut
//! the band, in each of them anew. So the search starts from bands of ever smaller B.
//!
//! A band also gets a bound that needs no geometry: at any price, no shape has a greater net weight than all sites
//! with a positive one. It is tightest at the rate of the last site that fits into the band, taking the best first.

use super::band::Band;
use super::chart::Chart;
use super::item::Item;
use crate::score::{Bar, Extent, NetBound, Sums};
use crate::search::pruned::pricing::RoughSums;
use geom_core::Scalar;

/// Each band reaches to this many times its least B. Under a likelihood its chord then loses about a tenth of the
/// excess that it tests for. On the benchmarks' maps, ratios from 3 to 10 cost within a quarter of the same work.
const BAND_RATIO: i128 = 6;
/// The last band takes all that is left. Six to this power is more than the sites that a search can have.
const MOST_BANDS: usize = 12;

/// Bands that hold every shape that beats the bar, each with a level that none of its shapes exceeds.
pub(super) fn root_bands<S: Scalar>(chart: &Chart<S>, bar: &Bar) -> Vec<(Band, i128)> {
    let reds = chart.sums(chart.all_reds);
    let all = Extent { least: Sums::ZERO, most: chart.roots().map(|root| chart.sums(root)).sum() };
    let Some(demand) = bar.demand(all).filter(|demand| chart.has_mixed_sites() && demand.bend().is_some())
    else {
        return vec![(Band::ALL, bar.scorer().ceiling(Sums { others: 0, ..reds }))];
    };
    let mut sites: Vec<RoughSums> =
        chart.sites_of(chart.all_reds).map(|site| chart.sums(Item::site(site)).into()).collect();
    sites.sort_unstable_by(|first, second| rate(second).total_cmp(&rate(first)));
    let bounded = |band: Band, most_others: i128| {
        Some((band, bar.bound(band.clip(all)?, net_bound(&sites, most_others as f64))))
    };

    let mut bands = Vec::new();
    let (mut rest, mut most_others) = (Band::ALL, demand.most_others());
    let is_open = |&(_, bound): &(Band, i128)| bound > bar.level();
    while bands.len() + 1 < MOST_BANDS
        && most_others >= BAND_RATIO
        && bounded(rest, most_others).is_some_and(|rest| is_open(&rest))
    {
        let [smaller, larger] = rest.cut(most_others / BAND_RATIO);
        bands.push(bounded(larger, most_others));
        (rest, most_others) = (smaller, most_others / BAND_RATIO);
    }
    bands.into_iter().chain([bounded(rest, most_others)]).flatten().collect()
}

/// Infinite for a site with no B.
fn rate(site: &RoughSums) -> f64 {
    site.class / site.others
}

/// The sites are red, with the highest rates first. `None` if they all fit into `others`.
fn net_bound(sites: &[RoughSums], others: f64) -> Option<NetBound> {
    let mut taken = 0.0;
    let last = sites.iter().find(|site| {
        taken += site.others;
        taken > others
    })?;
    let price = rate(last);
    let net: f64 = sites.iter().map(|site| (site.class - price * site.others).max(0.0)).sum();
    // A term that matters errs by four roundings of its R, and each addition by one of all R.
    let class: f64 = sites.iter().map(|site| site.class).sum();
    Some(NetBound { price, net: net + (sites.len() + 4) as f64 * f64::EPSILON * class })
}
