//! Boxes from points to sketches, against every box there is: under each score, with counts, and on many axes.

use super::{KeySpans, search};
use crate::Method;
use crate::family::points::Instance;
use crate::input::cloud::Cloud;
use crate::input::colour::BoundaryRule;
use crate::score::samples::{
    Dice, assert_findings, for_seeds, scored_rows, valued_by_score, valued_by_weight,
};
use crate::score::{Bar, Sums};
use crate::search::control::Control;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Points on a small lattice, so that many share a coordinate or a position. Fewer, the more axes there are.
fn cloud(dice: &mut Dice, axes: usize) -> Cloud {
    let most = [0, 64, 40, 20].get(axes).copied().unwrap_or(if axes < 10 { 10 } else { 7 });
    let len = dice.below(most + 1).max(dice.below(most + 1));
    let side = dice.pick(&[2, 3, 5, 12, 1000]);
    Cloud::from_keys((0..len * axes).map(|_| dice.below(side) as i64).collect(), axes, true)
}

/// The points of a box as bit sets: those in or on it, and those strictly inside.
type Contents = [u64; 2];

fn slab(cloud: &Cloud, axis: usize, [least, greatest]: [i64; 2]) -> Contents {
    let points = |inset: i64| {
        let is_in = |point: &usize| (least + inset..=greatest - inset).contains(&cloud.keys(*point)[axis]);
        (0..cloud.len()).filter(is_in).map(|point| 1 << point).sum()
    };
    [points(0), points(1)]
}

fn both(a: Contents, b: Contents) -> Contents {
    [a[0] & b[0], a[1] & b[1]]
}

fn every_box(cloud: &Cloud) -> Vec<Contents> {
    let mut boxes = vec![[u64::MAX; 2]];
    for axis in 0..cloud.dimensions {
        let keys = (0..cloud.len()).map(|point| cloud.keys(point)[axis]);
        let spans = keys.clone().flat_map(|least| keys.clone().map(move |greatest| [least, greatest]));
        let slabs = distinct(spans.map(|span| slab(cloud, axis, span)));
        boxes = distinct(boxes.iter().flat_map(|&a| slabs.iter().map(move |&b| both(a, b))));
    }
    boxes
}

/// Of boxes with the same points, the smallest has the fewest strictly inside, and no rule prefers another.
fn distinct(boxes: impl Iterator<Item = Contents>) -> Vec<Contents> {
    let mut boxes: Vec<_> = boxes.filter(|contents| contents[0] != 0).collect();
    boxes.sort_unstable();
    boxes.dedup_by_key(|contents| contents[0]);
    boxes
}

fn contents_of(cloud: &Cloud, spans: &KeySpans) -> Contents {
    spans.iter().enumerate().map(|(axis, &span)| slab(cloud, axis, span)).fold([u64::MAX; 2], both)
}

fn among<T: Copy>(values: &[T], points: u64) -> impl Iterator<Item = T> {
    values.iter().enumerate().filter(move |(point, _)| points >> point & 1 == 1).map(|(_, value)| *value)
}

fn assert_scored(cloud: &Cloud, sums: &[Sums], bar: &Bar, control: &Control) -> bool {
    let instance = Instance { cloud, valuation: &valued_by_score(sums, bar) };
    let findings = search::by_score(&instance, bar, control);
    for (claim, sketch) in &findings.shapes {
        assert_eq!(among(sums, contents_of(cloud, sketch)[0]).sum::<Sums>(), *claim);
    }
    let reachable: Vec<Sums> =
        every_box(cloud).iter().map(|[closed, _]| among(sums, *closed).sum()).collect();
    assert_findings(bar, &reachable, &findings);
    findings.open_level.is_none()
}

#[test]
fn every_score_matches_the_oracle() {
    for_seeds(1000, |dice| {
        let axes = dice.pick(&[1, 1, 2, 2, 2, 3, 3, 4, 9]);
        let cloud = cloud(dice, axes);
        let (sums, bar) = scored_rows(dice, cloud.len());
        assert!(assert_scored(&cloud, &sums, &bar, &Control::unlimited()));
    });
}

#[test]
fn a_stopped_search_by_score_has_a_true_bound() {
    let stopped = AtomicUsize::new(0);
    for_seeds(250, |dice| {
        let axes = dice.pick(&[1, 2, 3]);
        let cloud = cloud(dice, axes);
        let (sums, bar) = scored_rows(dice, cloud.len());
        let patience = dice.below(5);
        let cancel = AtomicBool::new(false);
        let reports = AtomicUsize::new(0);
        let count = |_, _| cancel.store(reports.fetch_add(1, Relaxed) >= patience, Relaxed);
        let control = Control::new(Method::Pruned, None, Some(&cancel));
        let is_complete = assert_scored(&cloud, &sums, &bar, &control.reporting_to(&count));
        stopped.fetch_add(usize::from(!is_complete), Relaxed);
    });
    assert!(stopped.into_inner() > 0);
}

/// `None` if the rule forbids the box.
fn value(weights: &[i128], rule: BoundaryRule, [closed, inside]: Contents) -> Option<i128> {
    let forbidding = match rule {
        BoundaryRule::Weighted => return Some(among(weights, closed).sum()),
        BoundaryRule::Strict => closed,
        BoundaryRule::Touching => inside,
    };
    let reds = among(weights, closed).map(|weight| weight.max(0));
    among(weights, forbidding).all(|weight| weight >= 0).then(|| reds.sum())
}

fn assert_best(cloud: &Cloud, weights: &[i128], rule: BoundaryRule) {
    let instance = Instance { cloud, valuation: &valued_by_weight(weights, rule) };
    let best =
        every_box(cloud).into_iter().filter_map(|contents| value(weights, rule, contents)).fold(0, i128::max);
    for method in [Method::Pruned, Method::Auto] {
        let outcome = search::by_weight(&instance, &Control::new(method, None, None));
        assert_eq!((outcome.value(), outcome.upper_bound), (best, best));
        if let Some((_, sketch)) = outcome.best {
            assert_eq!(value(weights, rule, contents_of(cloud, &sketch)), Some(best));
        }
    }
}

const RULES: [BoundaryRule; 3] = [BoundaryRule::Touching, BoundaryRule::Strict, BoundaryRule::Weighted];

#[test]
fn counts_and_zeros_match_the_oracle_on_up_to_64_axes() {
    for_seeds(400, |dice| {
        let axes = dice.pick(&[1, 2, 2, 3, 3, 3, 5, 9, 17, 64]);
        let cloud = cloud(dice, axes);
        let sizes = dice.pick(&[[1, 1, 1], [0, 1, 4], [0, 3, 10_i128.pow(12)]]);
        let weights: Vec<i128> = (0..cloud.len()).map(|_| dice.pick(&sizes) * dice.pick(&[1, -1])).collect();
        assert_best(&cloud, &weights, dice.pick(&RULES));
    });
}

/// Overflow is checked in scalar code, and in lanes it would wrap and give a wrong value.
#[test]
fn weights_at_the_edge_of_the_lanes_match_the_oracle() {
    for_seeds(250, |dice| {
        let axes = dice.pick(&[2, 3, 5]);
        let cloud = cloud(dice, axes);
        let mut weights: Vec<i128> = (0..cloud.len()).map(|_| dice.pick(&[1, 2, -1, -2])).collect();
        // One or all of them grow until the magnitudes add up to just under, or just over, a power of two.
        let total = (1 << dice.pick(&[28, 29, 29, 29, 30, 31])) - dice.pick(&[0, 1, 1]);
        let magnitude = |weights: &[i128]| weights.iter().map(|weight| weight.abs()).sum::<i128>();
        let factor = dice.pick(&[1, total / magnitude(&weights).max(1)]);
        weights.iter_mut().for_each(|weight| *weight *= factor);
        let lacking = total - magnitude(&weights);
        if let Some(first) = weights.first_mut() {
            *first += first.signum() * lacking;
        }
        assert_best(&cloud, &weights, dice.pick(&RULES));
    });
}
