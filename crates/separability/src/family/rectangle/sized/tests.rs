//! Shapes of limited size, against every allowed shape there is.
//!
//! The oracle works in doubles. On these small lattices two lengths are equal or far apart, so it can tell a tie.

use super::super::Rectangles;
use super::SizedRectangles;
use crate::family::ShapeFamily;
use crate::family::cuboid::sized::SizedCuboids;
use crate::family::points::Points;
use crate::input::cloud::Cloud;
use crate::input::colour::BoundaryRule;
use crate::input::observations::Observations;
use crate::score::fraction::whole;
use crate::score::samples::{
    Dice, assert_findings, for_seeds, scored_rows, valued_by_score, valued_by_weight,
};
use crate::score::{Findings, Floor, Sums, Valuation};
use crate::search::control::Control;
use crate::{Direction, DirectionRange, Geometry, Method, Scalar, SizeLimits};
use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, PI};
use std::time::Duration;

/// Lengths within this of each other are a tie.
const TIE: f64 = 1e-11;

#[derive(Debug)]
struct Case {
    /// Point after point.
    coordinates: Vec<f64>,
    axes: usize,
    is_integer: bool,
    limits: SizeLimits,
    /// The first and the last allowed angle in degrees, if not all are.
    angles: Option<[f64; 2]>,
}

/// The points that a side can hold along one axis, and the least and the greatest length that it then has.
type Run = (u32, f64, f64);

impl Case {
    /// The limits are distances that occur on the lattice, such as the 5 from (0, 0) to (3, 4).
    fn new(dice: &mut Dice, axes: usize) -> Self {
        let side = dice.pick(&[3, 4, 6, 10, 100]);
        let unit = if side == 100 { 10.0 } else { 1.0 };
        let coordinates = (0..axes * (2 + dice.below(6))).map(|_| dice.below(side) as f64).collect();
        let [long, short] =
            [dice.pick(&[2.0, 3.0, 5.0, 7.5, 1e6]), dice.pick(&[0.5, 1.0, 2.0])].map(|side| side * unit);
        let aspect = Some(dice.pick(&[1.0, 1.5, 2.0])).filter(|_| axes == 2);
        let (one, none) = (|side| Some(vec![side]), SizeLimits::default());
        let limits = match dice.below(7) {
            0 => SizeLimits { max_side: one(dice.pick(&[long, short])), ..none },
            1 => SizeLimits { min_side: one(dice.pick(&[long, short])), ..none },
            2 | 3 if axes == 2 => SizeLimits { max_aspect: aspect, ..none },
            4 => SizeLimits { min_side: one(short), max_side: one(long), max_aspect: aspect, sides: None },
            _ => SizeLimits { sides: Some((0..axes).map(|_| dice.pick(&[long, short])).collect()), ..none },
        };
        let angles = dice.pick(&[[0.0, 0.0], [45.0, 45.0], [30.0, 30.0], [0.0, 45.0], [75.0, 100.0]]);
        let angles = (dice.below(3) == 0).then_some(angles);
        Self { coordinates, axes, is_integer: dice.below(4) > 0, limits, angles }
    }

    fn points(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.coordinates.chunks(self.axes)
    }

    fn rectangles(&self, is_tight: bool) -> Rectangles {
        let key = |&at: &f64| if self.is_integer { at as i64 } else { at.order_key() };
        let cloud = Cloud::from_keys(self.coordinates.iter().map(key).collect(), self.axes, self.is_integer);
        let range = self.angles.map(|[from, to]| DirectionRange::from_degrees(from, to).unwrap());
        Rectangles { points: Points::new(cloud), range: range.unwrap_or_default(), is_tight }
    }

    fn family(&self, is_tight: bool) -> Box<dyn ShapeFamily> {
        let rectangles = self.rectangles(is_tight);
        match self.axes {
            2 => Box::new(SizedRectangles::new(rectangles, &self.limits)),
            _ => Box::new(SizedCuboids {
                sizes: rectangles.points.sizes(&self.limits),
                points: rectangles.points,
                is_tight,
            }),
        }
    }

    fn aspect(&self) -> f64 {
        self.limits.max_aspect.unwrap_or(f64::INFINITY)
    }

    /// Every allowed angle of the first side at which two points are level or a limit is just met, and one in each gap.
    fn angles(&self) -> Vec<f64> {
        let pairs = self.points().flat_map(|p| self.points().map(move |q| [p[0] - q[0], p[1] - q[1]]));
        let pairs = Vec::from_iter(pairs.filter(|&pair| pair > [0.0; 2]));
        let mut critical = Vec::new();
        for &[x, y] in &pairs {
            let lengths = [0, 1].map(|axis| self.limits.side_range(axis)).concat();
            let turns = lengths.iter().map(|length| (length / x.hypot(y)).acos());
            critical.extend(turns.flat_map(|turn| [0.0, turn, -turn]).map(|turn| y.atan2(x) + turn));
            for aspect in self.limits.max_aspect.into_iter().flat_map(|aspect| [aspect, -aspect]) {
                critical
                    .extend(pairs.iter().map(|other| (y + aspect * other[0]).atan2(x - aspect * other[1])));
            }
        }
        let of_direction = |degrees: f64| {
            Direction::from_degrees(degrees).unwrap().degrees().to_radians()
                + (degrees / 90.0).floor() * FRAC_PI_2
        };
        let is_square = self.limits.side_range(0) == self.limits.side_range(1);
        let [first, last] =
            self.angles.map_or([0.0, if is_square { FRAC_PI_2 } else { PI }], |ends| ends.map(of_direction));
        let turned =
            critical.iter().flat_map(|angle| [0.0, FRAC_PI_2].map(|turn| angle.rem_euclid(FRAC_PI_2) + turn));
        let mut angles =
            Vec::from_iter(turned.filter(|angle| (first..last).contains(angle)).chain([first, last]));
        angles.sort_by(f64::total_cmp);
        angles.dedup_by(|later, kept| *later - *kept < 1e-14);
        let between = Vec::from_iter(angles.windows(2).map(|pair| pair[0].midpoint(pair[1])));
        [angles, between].concat()
    }

    fn runs(&self, axis: usize, places: &[f64]) -> Vec<Run> {
        let mut stops = [places, &[f64::NEG_INFINITY, f64::INFINITY]].concat();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|later, kept| *later - *kept < TIE);
        let [least, most] = self.limits.side_range(axis);
        let ends =
            (1..stops.len() - 1).flat_map(|first| (first..stops.len() - 1).map(move |last| (first, last)));
        let run = |(first, last): (usize, usize)| {
            let points =
                (0..places.len()).filter(|&point| (stops[first]..stops[last + 1]).contains(&places[point]));
            let (span, gap) =
                (stops[last] - stops[first] - TIE / 10.0, stops[last + 1] - stops[first - 1] - 10.0 * TIE);
            (points.map(|point| 1 << point).sum(), span.max(least), gap.min(most))
        };
        ends.map(run).filter(|run| run.1 <= run.2).collect()
    }

    /// The points of every shape that meets the limits exactly, as bit sets.
    fn every_shape(&self) -> BTreeSet<u32> {
        if self.axes != 2 {
            return (0..self.axes).fold(BTreeSet::from([u32::MAX]), |boxes, axis| {
                let runs = self.runs(axis, &Vec::from_iter(self.points().map(|point| point[axis])));
                boxes.iter().flat_map(|points| runs.iter().map(move |run| points & run.0)).collect()
            });
        }
        let mut is_reached = vec![false; 1 << self.points().count()];
        let aspect = self.aspect();
        for (sin, cos) in self.angles().into_iter().map(f64::sin_cos) {
            let places = |[x, y]: [f64; 2]| Vec::from_iter(self.points().map(|at| x * at[0] + y * at[1]));
            let [along, across] = [self.runs(0, &places([cos, sin])), self.runs(1, &places([-sin, cos]))];
            for a in &along {
                for b in across.iter().filter(|b| a.1 / aspect <= b.2 && b.1 / aspect <= a.2) {
                    is_reached[(a.0 & b.0) as usize] = true;
                }
            }
        }
        (0..).zip(is_reached).filter_map(|(points, is_reached)| is_reached.then_some(points)).collect()
    }

    /// A shape's sides, once it is checked that its outline holds just the members.
    fn measured(&self, geometry: &Geometry, members: &[usize]) -> Vec<f64> {
        let (origin, axes, sides): (Vec<f64>, Vec<Vec<f64>>, Vec<f64>) = match geometry {
            Geometry::Rectangle { direction, corners, sides } => {
                assert!(self.rectangles(false).range.contains(direction));
                for (corner, side) in [1, 3].into_iter().zip(sides) {
                    let length =
                        (corners[corner][0] - corners[0][0]).hypot(corners[corner][1] - corners[0][1]);
                    assert!((length - side).abs() < TIE * (1.0 + sides[0] + sides[1]), "{geometry:?}");
                }
                let [cos, sin] = direction.unit();
                (corners[0].into(), vec![vec![cos, sin], vec![-sin, cos]], sides.to_vec())
            }
            Geometry::Box { min, max } => {
                let axes =
                    (0..self.axes).map(|axis| (0..self.axes).map(|other| f64::from(axis == other)).collect());
                (min.clone(), axes.collect(), min.iter().zip(max).map(|(min, max)| max - min).collect())
            }
            _ => unreachable!("only rectangles and boxes have sizes"),
        };
        let doubt = TIE / 10.0 * (1.0 + sides.iter().sum::<f64>());
        for (point, at) in self.points().enumerate() {
            let place =
                |axis: &[f64]| (0..self.axes).map(|part| axis[part] * (at[part] - origin[part])).sum::<f64>();
            let depth = axes
                .iter()
                .zip(&sides)
                .map(|(axis, side)| place(axis).min(side - place(axis)))
                .fold(f64::MAX, f64::min);
            assert!(
                depth.abs() < doubt || (depth > 0.0) == members.contains(&point),
                "{point} in {geometry:?}"
            );
        }
        sides
    }

    fn assert_allowed(&self, geometry: &Geometry, members: &[usize]) {
        let sides = self.measured(geometry, members);
        let is_at_most = |short: f64, long: f64| short <= long * (1.0 + 1e-9);
        let fits = |sides: &[f64]| {
            sides.iter().enumerate().all(|(axis, &side)| {
                let [least, most] = self.limits.side_range(axis);
                is_at_most(least, side)
                    && is_at_most(side, most)
                    && sides.iter().all(|other| is_at_most(other / self.aspect(), side))
            })
        };
        let ways = match (geometry, self.angles) {
            (Geometry::Rectangle { .. }, None) => [true, true],
            (Geometry::Rectangle { direction, .. }, Some([first, _])) => {
                [direction.degrees() >= first - 1e-6, direction.degrees() < first - 1e-6]
            }
            _ => [true, false],
        };
        assert!(
            (ways[0] && fits(&sides)) || (ways[1] && fits(&[sides[1], sides[0]])),
            "{geometry:?} for {self:?}"
        );
    }

    /// The members of each shape that a complete search finds, once they are checked against its outline.
    fn solve(&self, valuation: &Valuation, is_tight: bool) -> Vec<(crate::family::FoundShape, u32)> {
        let family = self.family(is_tight);
        // A search that fails to end fails the test.
        let control = Control::new(Method::Pruned, Some(Duration::from_secs(60)), None);
        let found = family.search(valuation, &Floor::none(), &control).unwrap();
        assert!(found.shortfall.is_none(), "{self:?}");
        let checked = |shape: crate::family::FoundShape| {
            let description = family.describe(valuation, &Observations::new(valuation.len()), &shape.sketch);
            self.assert_allowed(&description.outline.unwrap().geometry, &description.members);
            (shape, description.members.iter().map(|member| 1 << member).sum())
        };
        found.shapes.into_iter().map(checked).collect()
    }
}

fn among<T: Copy>(values: &[T], points: u32) -> impl Iterator<Item = T> {
    values.iter().enumerate().filter(move |(point, _)| points >> point & 1 == 1).map(|(_, value)| *value)
}

fn weights_match_the_oracle(dice: &mut Dice, axes: usize) {
    let case = Case::new(dice, axes);
    let rule = dice.pick(&[BoundaryRule::Strict, BoundaryRule::Weighted]);
    let choices: &[i128] =
        if rule == BoundaryRule::Strict { &[1, 1, 2, -1, -1] } else { &[1, 2, 3, 0, -1, -3] };
    let weights = Vec::from_iter(case.points().map(|_| dice.pick(choices)));
    let value = |points: u32| {
        let is_allowed = rule == BoundaryRule::Weighted || among(&weights, points).all(|weight| weight > 0);
        is_allowed.then(|| among(&weights, points).sum::<i128>())
    };
    let best = case.every_shape().into_iter().filter_map(value).fold(0, i128::max);
    let found = case.solve(&valued_by_weight(&weights, rule), dice.below(4) == 0).pop().map_or(
        0,
        |(shape, members)| {
            assert_eq!(value(members).map(whole), Some(shape.value));
            value(members).unwrap()
        },
    );
    // Only a shape that turns may gain by the tolerance.
    let is_exact = case.is_integer && (axes != 2 || case.angles == Some([0.0; 2]));
    assert!(found == best || (found > best && !is_exact), "{found}, not {best}, for {weights:?} in {case:?}");
}

fn scores_match_the_oracle(dice: &mut Dice, axes: usize) {
    let case = Case::new(dice, axes);
    let (sums, bar) = scored_rows(dice, case.points().count());
    let valuation = valued_by_score(&sums, &bar);
    let mut reachable =
        Vec::from_iter(case.every_shape().iter().map(|&points| among(&sums, points).sum::<Sums>()));
    let shapes = case.solve(&valuation, false).into_iter().map(|(shape, members)| {
        assert_eq!(shape.sums, Some(among(&sums, members).sum()));
        (among(&sums, members).sum::<Sums>(), ())
    });
    let findings = Findings { shapes: shapes.collect(), open_level: None };
    reachable.extend(findings.shapes.iter().map(|shape| shape.0));
    assert_findings(&valuation.bar(&Floor::none()).unwrap(), &reachable, &findings);
}

#[test]
fn rectangles_by_weight_match_the_oracle() {
    for_seeds(250, |dice| weights_match_the_oracle(dice, 2));
}

#[test]
fn rectangles_under_every_score_match_the_oracle() {
    for_seeds(150, |dice| scores_match_the_oracle(dice, 2));
}

#[test]
fn boxes_match_the_oracle() {
    for_seeds(300, |dice| {
        let axes = dice.pick(&[1, 3, 4]);
        dice.pick(&[weights_match_the_oracle, scores_match_the_oracle])(dice, axes);
    });
}

#[test]
fn a_tight_rectangle_has_the_least_area_for_its_members() {
    for_seeds(300, |dice| {
        let case = Case { limits: SizeLimits::default(), ..Case::new(dice, 2) };
        let weights = Vec::from_iter(case.points().map(|_| dice.pick(&[1, 1, 1, -1])));
        let rule = dice.pick(&[BoundaryRule::Touching, BoundaryRule::Strict, BoundaryRule::Weighted]);
        let valuation = valued_by_weight(&weights, rule);
        let family = case.rectangles(true);
        let Some(shape) =
            family.search(&valuation, &Floor::none(), &Control::unlimited()).unwrap().shapes.pop()
        else {
            return;
        };
        let description = family.describe(&valuation, &Observations::new(weights.len()), &shape.sketch);
        let area: f64 =
            case.measured(&description.outline.unwrap().geometry, &description.members).iter().product();

        let nearby = case.angles().into_iter().flat_map(|angle| [angle - 1e-7, angle, angle + 1e-7]);
        let is_allowed = |angle: &f64| {
            case.angles.is_none_or(|[first, last]| (first..=last).contains(&angle.to_degrees()))
        };
        for (sin, cos) in nearby.filter(is_allowed).map(f64::sin_cos) {
            let places = [[cos, sin], [-sin, cos]]
                .map(|[x, y]| Vec::from_iter(case.points().map(|at| x * at[0] + y * at[1])));
            let spans = places.each_ref().map(|places| {
                let own = description.members.iter().map(|&member| places[member]);
                [own.clone().fold(f64::MAX, f64::min), own.fold(f64::MIN, f64::max)]
            });
            let is_outside = |point: usize| {
                let slop = if rule == BoundaryRule::Touching { -TIE } else { TIE };
                (0..2).any(|axis| {
                    !(spans[axis][0] - slop..=spans[axis][1] + slop).contains(&places[axis][point])
                })
            };
            if (0..weights.len()).all(|point| description.members.contains(&point) || is_outside(point)) {
                let other: f64 = spans.iter().map(|[least, greatest]| greatest - least).product();
                assert!(area <= other + 1e-5, "{area}, not {other}, for {weights:?} in {case:?}");
            }
        }
    });
}
