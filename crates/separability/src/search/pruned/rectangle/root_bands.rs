//! The [bands](super::band) from which a search under a bent edge starts, such as a scan.
//!
//! A small shape must have a high rate to beat the bar, and at a price as high as that, few sites are gains at all.
//! With one band for all sizes, small shapes would be bounded at the low price that suits large ones. The search would
//! divide the plane into many windows first, and then have to divide the band in each. So it starts from bands of ever
//! smaller B.
//!
//! A band also gets a bound that needs no geometry: at any price, no shape has a greater net weight than all sites
//! with a positive one. It is tightest at the rate of the last site that fits into the band, taking the best first.

use super::band::Band;
use super::chart::Chart;
use crate::score::{Bar, Extent, NetBound, Sums};
use crate::search::pruned::pricing::RoughSums;
use geom_core::Scalar;

/// Each band reaches to this many times its least B. Under a likelihood its chord then loses about a tenth of the
/// excess that it tests for. On the benchmarks' maps, ratios from 3 to 10 cost within a quarter of the same work.
const BAND_RATIO: i128 = 6;
/// Small bands are the quickest to search, and on a map without a cluster they hold as good a shape as any. So each
/// comes before the larger ones among the dives for promise, by more than any level.
const PRIORITY_STEP: i128 = 1 << 120;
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
    let mut sites = Vec::from_iter(chart.red_amounts());
    sites.sort_unstable_by(|first, second| rate(second).total_cmp(&rate(first)));
    let bounded = |band: Band, most_others: i128| {
        Some((
            band,
            bar.bound(band.reachable(all, bar, chart.highest_rate)?, net_bound(&sites, most_others as f64)),
        ))
    };

    let mut bands = Vec::new();
    let (mut rest, mut most_others) = (Band::ALL, demand.most_others());
    let is_open = |&(_, bound): &(Band, i128)| bound > bar.level();
    while bands.len() + 1 < MOST_BANDS
        && most_others >= BAND_RATIO
        && bounded(rest, most_others).is_some_and(|rest| is_open(&rest))
    {
        let [mut smaller, larger] = rest.cut(most_others / BAND_RATIO);
        smaller.priority += PRIORITY_STEP;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::samples::{for_seeds, scored_rows};
    use crate::search::task::ScoredSite;

    #[test]
    fn every_set_of_sites_that_beats_the_bar_is_within_the_bound_of_one_band() {
        let divided = std::cell::Cell::new(0);
        for_seeds(400, |dice| {
            let (mut rows, mut bar) = scored_rows(dice, 7);
            rows.retain(|&sums| sums != Sums::ZERO);
            let Some(&first) = rows.iter().find(|sums| sums.class > 0) else { return };
            if bar.is_beaten_by(first) {
                bar = bar.raised_by(first);
            }
            let chart = Chart::scored(rows.iter().map(|&sums| ScoredSite { at: [0_i64; 2], sums }).collect());
            let bands = root_bands(&chart, &bar);
            divided.set(divided.get() + usize::from(bands.len() > 1));
            for set in 0..1_usize << rows.len() {
                let sums: Sums = (0..rows.len()).filter(|row| set >> row & 1 == 1).map(|row| rows[row]).sum();
                if bar.is_beaten_by(sums) {
                    let own = bands
                        .iter()
                        .filter(|(band, _)| band.clip(Extent { least: sums, most: sums }).is_some());
                    let [&(_, bound)] = own.collect::<Vec<_>>()[..] else { panic!("one band has each B") };
                    // The ceiling allows for rounding, and so may be a little above the true level.
                    assert!(bound as f64 >= bar.scorer().ceiling(sums) as f64 * (1.0 - 1e-12) - 1.0);
                }
            }
        });
        assert!(divided.get() > 0);
    }
}
