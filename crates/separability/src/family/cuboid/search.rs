//! The search for a box: sites become ranks, and a box of ranks becomes the sites on its faces.
//!
//! A box is shrunk to its red sites on the way back, which loses none of them and gains no blue one.

use super::KeySpans;
use crate::family::points::merge::{GRAIN, ScoredSites, Sites};
use crate::family::points::{Instance, Selection};
use crate::parallel;
use crate::score::{Bar, Findings, Leaders, Sums};
use crate::search::control::Control;
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask, SearchResult};
use crate::search::threshold::threshold;
use crate::search::{best_scored_cuboids, choice, ranks};
use std::ops::Range;

/// From this many sites on, the axes are ranked one after another.
const LONG_AXIS: usize = threshold(1 << 18, 16);

pub(crate) fn by_weight(instance: &Instance, control: &Control) -> SearchResult<KeySpans> {
    let sites = Sites::merge(instance);
    let outcome = sites.settle(control, || Some(sites.points.clone())).unwrap_or_else(|| {
        let Sites { points, weights } = sites;
        let task = CuboidTask { ranks: rank(instance, &points), weights, rule: instance.rule };
        red_sites_of_best(&points, task, control)
    });
    outcome.map(|held| around(instance, &held))
}

pub(crate) fn by_score(instance: &Instance, bar: &Bar, control: &Control) -> Findings<KeySpans> {
    let ScoredSites { points, sums } = ScoredSites::merge(instance);
    let task = ScoredCuboidTask { ranks: rank(instance, &points), sums };
    sites_of_leaders(&points, task, bar, control).map(|held| around(instance, &held))
}

pub(super) fn rank(instance: &Instance, points: &[u32]) -> Vec<Vec<u32>> {
    let cloud = instance.cloud;
    let rank_axis = |axis| {
        let key = cloud.axis(axis);
        ranks::by_key(points.len(), move |site| key(points[site] as usize))
    };
    // Ranking shares one long axis among the threads, and needs a buffer for each axis that is under way.
    let axes = 0..cloud.dimensions;
    if points.len() < LONG_AXIS { parallel::map(axes, rank_axis) } else { axes.map(rank_axis).collect() }
}

/// Solves the task, and gives the shape as a point of a red site on each of its faces.
pub(crate) fn red_sites_of_best(
    points: &[u32],
    task: CuboidTask,
    control: &Control,
) -> SearchResult<Vec<u32>> {
    choice::best_cuboid(&task, control).map(|spans| {
        let supports = supports(&task.ranks, &spans, |site| task.weights.get(site) > 0);
        supports.as_flattened().iter().map(|&site| points[site]).collect()
    })
}

/// The same under a score. The smallest box around each leader's points holds exactly its sums.
pub(crate) fn sites_of_leaders(
    points: &[u32],
    task: ScoredCuboidTask,
    bar: &Bar,
    control: &Control,
) -> Findings<Vec<u32>> {
    let Findings { shapes, open_level } = best_scored_cuboids(&task, bar, control);
    let shrink = |(_, spans): (Sums, RankBox)| {
        let supports = supports(&task.ranks, &spans, |site| task.sums[site].class > 0);
        let shrunk: RankBox =
            supports.iter().zip(&task.ranks).map(|(ends, ranks)| ends.map(|site| ranks[site])).collect();
        let sums_in = |share| sites_in(&task.ranks, &shrunk, share).map(|site| task.sums[site]).sum::<Sums>();
        let sums = parallel::map(parallel::shares(points.len(), GRAIN), sums_in).into_iter().sum();
        (sums, supports.as_flattened().iter().map(|&site| points[site]).collect())
    };
    // A box that sheds some B may overtake another step of the curve.
    let mut leaders = Leaders::new(bar.clone());
    leaders.absorb(parallel::map(shapes, shrink));
    Findings { shapes: leaders.into_shapes(), open_level }
}

fn sites_in(ranks: &[Vec<u32>], spans: &[[u32; 2]], share: Range<usize>) -> impl Iterator<Item = usize> {
    let mut is_inside = vec![true; share.len()];
    // Ranks are in no order, so whole columns in vectors are quicker than a test that ends early.
    for (&[least, greatest], ranks) in spans.iter().zip(ranks) {
        for (is_inside, &rank) in is_inside.iter_mut().zip(&ranks[share.clone()]) {
            *is_inside &= (least <= rank) & (rank <= greatest);
        }
    }
    share.zip(is_inside).filter_map(|(site, is_inside)| is_inside.then_some(site))
}

/// For each axis, the lowest and the highest red site in a box that has one.
pub(crate) fn supports(
    ranks: &[Vec<u32>],
    spans: &[[u32; 2]],
    is_red: impl Fn(usize) -> bool + Sync,
) -> Vec<[usize; 2]> {
    let reds_in = |share| -> Vec<u32> {
        sites_in(ranks, spans, share).filter(|&site| is_red(site)).map(|site| site as u32).collect()
    };
    let reds = parallel::map(parallel::shares(ranks[0].len(), GRAIN), reds_in).concat();
    let ends = |ranks: &Vec<u32>| {
        let sites = reds.iter().map(|&site| site as usize);
        [sites.clone().min_by_key(|&site| ranks[site]), sites.max_by_key(|&site| ranks[site])]
            .map(|site| site.expect("a box of positive value has a red site"))
    };
    parallel::map(ranks, ends)
}

pub(super) fn around(instance: &Instance, held: &[u32]) -> KeySpans {
    let mut spans = vec![[i64::MAX, i64::MIN]; instance.cloud.dimensions];
    for &point in held {
        for (span, &key) in spans.iter_mut().zip(instance.cloud.keys(point as usize)) {
            *span = [span[0].min(key), span[1].max(key)];
        }
    }
    spans
}

pub(crate) fn select(instance: &Instance, spans: &[[i64; 2]]) -> Selection {
    let holds = |point| {
        spans.iter().zip(instance.cloud.keys(point)).all(|(span, key)| (span[0]..=span[1]).contains(key))
    };
    let members = instance.points_where(|point| holds(point) && instance.can_join(point));
    Selection { members, direction: None }
}
