//! Rectangles from points to members, against every rectangle there is: under each score, and with counts.

use super::search;
use super::sketch::RectangleSketch;
use crate::family::points::Instance;
use crate::input::cloud::Cloud;
use crate::input::colour::BoundaryRule;
use crate::score::samples::{
    Dice, assert_findings, for_seeds, scored_rows, valued_by_score, valued_by_weight,
};
use crate::score::{Bar, Sums};
use crate::search::control::Control;
use crate::{Direction, DirectionRange, Method, Scalar};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

type Vector = [i128; 2];

struct Case {
    points: Vec<Vector>,
    range: DirectionRange,
    /// If the coordinates are doubles, the power of two that they are scaled by, which changes no answer.
    scale: Option<f64>,
}

impl Case {
    /// Small lattices, for ties and repeats; and the same on a line, stretched, or in two distant clusters.
    fn new(dice: &mut Dice) -> Self {
        const FAR: i128 = 1 << 27;
        let len = dice.below(17).max(dice.below(17));
        let side = dice.pick(&[2, 3, 5, 12, 1000, 1000]);
        let layout = dice.below(8);
        let point = |_| {
            let [x, y] = [dice.below(side) as i128, dice.below(side) as i128];
            match layout {
                0 => [2 * x, -3 * x],
                1 => [x << 16, y],
                2 => [x + FAR * dice.pick(&[0, 1]), y + FAR * dice.pick(&[0, 0, 1])],
                _ => [x, y],
            }
        };
        let points = (0..len).map(point).collect();
        let direction = |dice: &mut Dice| {
            let [x, y] = dice.pick(&[[1, 0], [1, 1], [2, 1], [1, 3], [2, -3], [70, 1], [9, 10]]);
            Direction::new(x, y).unwrap()
        };
        let range = match dice.below(4) {
            0 => DirectionRange::new(direction(dice), direction(dice)),
            _ => DirectionRange::default(),
        };
        Self {
            points,
            range,
            scale: dice.pick(&[None, None, Some(1.0), Some(2_f64.powi(-40)), Some(2_f64.powi(300))]),
        }
    }

    fn cloud(&self) -> Cloud {
        let key = |&at: &i128| self.scale.map_or(at as i64, |scale| (at as f64 * scale).order_key());
        Cloud::from_keys(self.points.as_flattened().iter().map(key).collect(), 2, self.scale.is_none())
    }

    /// Every allowed direction in which two points are level, and one in each gap between those.
    fn directions(&self) -> Vec<Vector> {
        let pairs =
            self.points.iter().flat_map(|p| self.points.iter().map(move |q| [p[0] - q[0], p[1] - q[1]]));
        let ends = self.range.ends().into_iter().flatten().map(|end| end.to_i128().unwrap());
        let turns = pairs.chain(ends).chain([[1, 0]]).flat_map(|[x, y]| [[x, y], [-y, x], [y, -x]]);
        let mut level: Vec<Vector> = turns.filter(|&[x, y]| x > 0 && y >= 0).collect();
        level.sort_by(|p, q| (p[1] * q[0]).cmp(&(q[1] * p[0])));
        level.dedup_by(|p, q| p[1] * q[0] == q[1] * p[0]);
        level.push([0, 1]);
        let all =
            level.windows(2).flat_map(|pair| [pair[0], [0, 1].map(|axis| pair[0][axis] + pair[1][axis])]);
        all.filter(|&[x, y]| self.range.contains(&Direction::new(x as i64, y as i64).unwrap())).collect()
    }

    /// For each axis of a direction, the points' coordinates on it.
    fn turned(&self, [x, y]: Vector) -> [Vec<i128>; 2] {
        [[x, y], [-y, x]].map(|[x, y]| self.points.iter().map(|at| x * at[0] + y * at[1]).collect())
    }

    /// The points of every closed rectangle, as bit sets.
    fn every_rectangle(&self) -> Vec<u32> {
        let mut is_reached = vec![false; 1 << self.points.len()];
        for direction in self.directions() {
            let [along, across] = self.turned(direction).map(|axis| slabs(&axis));
            along.iter().for_each(|a| across.iter().for_each(|b| is_reached[(a & b) as usize] = true));
        }
        (0..).zip(is_reached).filter_map(|(points, is_reached)| is_reached.then_some(points)).collect()
    }

    /// The members of a sketch, once it is checked that the smallest rectangle around them holds no other point.
    fn members(&self, instance: &Instance, sketch: &RectangleSketch) -> u32 {
        let select = if self.scale.is_none() { search::select::<i64> } else { search::select::<f64> };
        let selection = select(instance, sketch, &self.range).unwrap();
        let direction = selection.direction.unwrap();
        assert!(self.range.contains(&direction));
        let around = |axis: Vec<i128>| {
            let places = selection.members.iter().map(|&member| axis[member]);
            slab(&axis, places.clone().min().unwrap(), places.max().unwrap())
        };
        let [along, across] = self.turned(direction.to_i128().unwrap()).map(around);
        assert_eq!(along & across, selection.members.iter().map(|member| 1 << member).sum::<u32>());
        along & across
    }

    /// Returns whether the search was complete.
    fn assert_scored(&self, sums: &[Sums], bar: &Bar, control: &Control) -> bool {
        let cloud = self.cloud();
        let instance = Instance { cloud: &cloud, valuation: &valued_by_score(sums, bar) };
        let by_score = if self.scale.is_none() { search::by_score::<i64> } else { search::by_score::<f64> };
        let findings = by_score(&instance, &self.range, bar, control).unwrap();
        for (claim, sketch) in &findings.shapes {
            assert_eq!(among(sums, self.members(&instance, sketch)).sum::<Sums>(), *claim);
        }
        let reachable: Vec<Sums> =
            self.every_rectangle().iter().map(|&points| among(sums, points).sum()).collect();
        assert_findings(bar, &reachable, &findings);
        findings.open_level.is_none()
    }
}

fn slab(axis: &[i128], least: i128, greatest: i128) -> u32 {
    (0..axis.len()).filter(|&point| (least..=greatest).contains(&axis[point])).map(|point| 1 << point).sum()
}

fn slabs(axis: &[i128]) -> Vec<u32> {
    let spans = axis.iter().flat_map(|&least| axis.iter().map(move |&greatest| (least, greatest)));
    spans
        .filter(|(least, greatest)| least <= greatest)
        .map(|(least, greatest)| slab(axis, least, greatest))
        .collect()
}

fn among<T: Copy>(values: &[T], points: u32) -> impl Iterator<Item = T> {
    values.iter().enumerate().filter(move |(point, _)| points >> point & 1 == 1).map(|(_, value)| *value)
}

#[test]
fn every_score_matches_the_oracle() {
    for_seeds(500, |dice| {
        let case = Case::new(dice);
        let (sums, bar) = scored_rows(dice, case.points.len());
        assert!(case.assert_scored(&sums, &bar, &Control::unlimited()));
    });
}

#[test]
fn a_stopped_search_by_score_has_a_true_bound() {
    let stopped = AtomicUsize::new(0);
    for_seeds(200, |dice| {
        let case = Case::new(dice);
        let (sums, bar) = scored_rows(dice, case.points.len());
        let patience = dice.below(12);
        let cancel = AtomicBool::new(false);
        let reports = AtomicUsize::new(0);
        let count = |_, _| cancel.store(reports.fetch_add(1, Relaxed) >= patience, Relaxed);
        let control = Control::new(Method::Pruned, None, Some(&cancel));
        let is_complete = case.assert_scored(&sums, &bar, &control.reporting_to(&count));
        stopped.fetch_add(usize::from(!is_complete), Relaxed);
    });
    assert!(stopped.into_inner() > 0);
}

#[test]
fn weights_and_vast_counts_match_the_oracle() {
    for_seeds(300, |dice| {
        let case = Case::new(dice);
        let sizes = dice.pick(&[[1, 1, 1], [1, 2, 5], [1, 3, 10_i128.pow(12)]]);
        let weights: Vec<i128> =
            case.points.iter().map(|_| dice.pick(&sizes) * dice.pick(&[1, -1])).collect();
        let rule = dice.pick(&[BoundaryRule::Strict, BoundaryRule::Weighted]);
        let value = |points: u32| {
            let is_allowed =
                rule == BoundaryRule::Weighted || among(&weights, points).all(|weight| weight > 0);
            is_allowed.then(|| among(&weights, points).sum::<i128>())
        };
        let best = case.every_rectangle().into_iter().filter_map(value).fold(0, i128::max);

        let cloud = case.cloud();
        let instance = Instance { cloud: &cloud, valuation: &valued_by_weight(&weights, rule) };
        let control = Control::new(dice.pick(&[Method::Pruned, Method::Auto]), None, None);
        let by_weight =
            if case.scale.is_none() { search::by_weight::<i64> } else { search::by_weight::<f64> };
        let outcome = by_weight(&instance, &case.range, &control).unwrap();
        assert_eq!((outcome.value(), outcome.upper_bound), (best, best));
        if let Some((_, sketch)) = outcome.best {
            assert_eq!(value(case.members(&instance, &sketch)), Some(best));
        }
    });
}
