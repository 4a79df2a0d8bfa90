//! The scan against every zone and run of small maps, with lattices for their ties.

use super::{Cylinder, Cylinders, Map, Oval};
use crate::score::fraction::{Fraction, ratio, whole};
use crate::score::samples::{Dice, for_seeds};
use crate::score::{Model, Sums};
use crate::search::control::Control;
use crate::search::pruned::widths::for_seeds_and_widths;
use crate::search::reach::{CaseDraws, Reach};
use crate::search::space_time::{CellSums, Runs, Statistic, Tail};
use std::collections::BTreeSet;
use std::time::Duration;

/// A scan, with every allowed zone as its centre, its oval and its locations.
struct Scene {
    cylinders: Cylinders,
    cells: CellSums,
    statistic: Statistic,
    zones: Vec<(usize, usize, Vec<usize>)>,
}

fn points(dice: &mut Dice) -> Vec<[i64; 2]> {
    let side = dice.pick(&[2, 4, 7, 1000]);
    // A far point leaves the doubles unable to tell the others apart, and a vast step overflows 128 bits.
    let (step, far) = dice.pick(&[(1, 0), (1, 0), (1, 1 << 60), ((1 << 52) + 1, 0)]);
    let mut points: BTreeSet<_> =
        (0..1 + dice.below(14)).map(|_| [(); 2].map(|()| dice.below(side) as i64 * step)).collect();
    points.insert([far, -far]);
    points.into_iter().collect()
}

fn squared_reach(oval: &Oval, from: [i64; 2], to: [i64; 2]) -> Fraction {
    let [x, y] = [0, 1].map(|axis| num_bigint::BigInt::from(to[axis]) - from[axis]);
    let [xx, xy, yy] = oval.factors;
    Fraction::new_raw(&x * &x * xx + &x * &y * xy + &y * &y * yy, oval.divisor.into())
}

fn scene(dice: &mut Dice) -> Scene {
    let points = points(dice);
    let steps = dice.pick(&[1, 1, 2, 4]);
    let longest = 1 + dice.below(steps);
    let runs = Runs { steps, shortest: 1 + dice.below(longest), longest, is_prospective: dice.below(3) == 0 };
    let model = dice.pick(&[Model::Poisson, Model::Bernoulli]);
    let (most_cases, scale) = (dice.pick(&[2, 4, 60]), dice.pick(&[1, 1, 10_i128.pow(25) + 1]));
    let cell = |cell: usize| {
        let class = (dice.below(most_cases) + usize::from(cell == 0)) as i128;
        let others = dice.pick(&[0, 1, 1, 3, 50]);
        Sums {
            class,
            others: if model == Model::Bernoulli { class + others } else { others.max(class.min(1)) * scale },
        }
    };
    let cells = CellSums::new(points.len(), (0..steps * points.len()).map(cell));
    let tails = dice.pick(&[&[Tail::High][..], &[Tail::Low], &[Tail::High, Tail::Low]]);
    let statistic = Statistic::new(model, cells.totals(), 1, tails, dice.pick(&[0, 2, 2, 5]));
    let most_baseline = cells.totals().others / dice.pick(&[1, 2, 2, 4]);
    let radius = dice.pick(&[None, None, Some(whole(1)), Some(ratio(5, 2)), Some(whole(5))]);
    let ellipses = Oval::ellipses(dice.pick(&[0.0, 0.5]));
    let ovals: Vec<Oval> =
        [Oval::CIRCLE].into_iter().chain((0..dice.below(3)).map(|_| dice.pick(&ellipses))).collect();

    let baselines = cells.baselines();
    let mut zones = Vec::new();
    for (centre, oval) in
        (0..points.len()).flat_map(|centre| (0..ovals.len()).map(move |oval| (centre, oval)))
    {
        let squares: Vec<_> =
            points.iter().map(|&to| squared_reach(&ovals[oval], points[centre], to)).collect();
        for edge in
            squares.iter().filter(|&square| radius.as_ref().is_none_or(|radius| *square <= radius.pow(2)))
        {
            let zone: Vec<usize> = (0..points.len()).filter(|&location| squares[location] <= *edge).collect();
            if zone.iter().map(|&location| baselines[location]).sum::<i128>() <= most_baseline {
                zones.push((centre, oval, zone));
            }
        }
    }
    let doubles: Vec<_> = points.iter().map(|point| point.map(|at| at as f64)).collect();
    let are_doubles =
        doubles.as_flattened().iter().zip(points.as_flattened()).all(|(&double, &at)| double as i64 == at);
    let map = if are_doubles && dice.below(3) == 0 {
        Map::of_doubles(&doubles)
    } else {
        Map::of_grid(&points, whole(1))
    };
    Scene {
        cylinders: Cylinders::new(map, ovals, runs, &cells, most_baseline, radius),
        cells,
        statistic,
        zones,
    }
}

impl Scene {
    /// The best value around the centres that pass.
    fn best(&self, cells: &CellSums, is_wanted: impl Fn(usize) -> bool) -> f64 {
        let mut best = 0.0_f64;
        for (_, oval, zone) in self.zones.iter().filter(|zone| is_wanted(zone.0)) {
            for run in self.cylinders.runs.iter() {
                let sums = zone.iter().copied().map(cells.during(&run)).sum();
                best = best.max(self.cylinders.ovals[*oval].penalty * self.statistic.log_ratio(sums));
            }
        }
        best
    }

    /// The cases, moved one by one to cells that have room for them.
    fn replicate(&self, dice: &mut Dice) -> CellSums {
        let mut cells: Vec<Sums> = self.cells.iter().collect();
        for _ in 0..3 * cells.len() {
            let [from, to] = [(); 2].map(|()| dice.below(cells.len()));
            let is_full = self.statistic.model == Model::Bernoulli && cells[to].class == cells[to].others;
            if cells[from].class > 0 && cells[to].others > 0 && !is_full {
                cells[from].class -= 1;
                cells[to].class += 1;
            }
        }
        CellSums::new(self.cells.locations(), cells.into_iter())
    }

    fn reaches(
        &self,
        replicates: &[CellSums],
        count: usize,
        targets: &[f64],
        control: &Control,
    ) -> Vec<Reach> {
        let draw = |number: usize, counts: &mut [u32]| {
            let cells = replicates[number % replicates.len()].iter();
            counts.iter_mut().zip(cells).for_each(|(count, sums)| *count += sums.class as u32);
        };
        let draws = CaseDraws { numbers: 0..count, add_cases: &draw, done: &|_| {} };
        self.cylinders.reaches(&self.cells, &self.statistic, &draws, targets, control)
    }
}

#[test]
fn each_centre_offers_the_best_of_its_zones_and_runs() {
    for_seeds(400, |dice| {
        let scene = scene(dice);
        let offers = scene.cylinders.offers(&scene.cells, &scene.statistic, &Control::unlimited());
        assert!(offers.is_complete && offers.cylinders.is_sorted_by(|one, next| one.value >= next.value));
        for centre in 0..scene.cells.locations() {
            let offer = offers.cylinders.iter().find(|offer| offer.centre == centre);
            assert_eq!(
                offer.map_or(0.0, |offer| offer.value),
                scene.best(&scene.cells, |other| other == centre)
            );
        }
        for offer @ Cylinder { centre, oval, run, sums, .. } in &offers.cylinders {
            let mut zone: Vec<usize> =
                scene.cylinders.zone(offer).into_iter().map(|at| at as usize).collect();
            zone.sort_unstable();
            assert_eq!(zone.iter().copied().map(scene.cells.during(run)).sum::<Sums>(), *sums);
            assert!(scene.zones.contains(&(*centre, *oval, zone)));
        }
    });
}

#[test]
fn a_replicate_reaches_just_the_targets_up_to_its_best_value() {
    for_seeds_and_widths(300, |dice| {
        let scene = scene(dice);
        let replicates: Vec<CellSums> = (0..1 + dice.below(7)).map(|_| scene.replicate(dice)).collect();
        let bests: Vec<f64> = replicates.iter().map(|cells| scene.best(cells, |_| true)).collect();
        let near_a_best = |_| dice.pick(&bests).max(1e-3) * dice.pick(&[1.0, 1.0, 0.6, 1.0 + 1e-15]);
        let mut targets: Vec<f64> = (0..4).map(near_a_best).collect();
        targets.truncate(1 + dice.below(4));
        targets.sort_by(f64::total_cmp);
        let count = dice.pick(&[replicates.len(), 70, 300]);
        let reach = |number: usize| {
            let reached = targets.partition_point(|&target| target <= bests[number % bests.len()]) as u32;
            Reach { reached, missed: targets.len() as u32 - reached }
        };
        let expected: Vec<Reach> = (0..count).map(reach).collect();
        assert_eq!(scene.reaches(&replicates, count, &targets, &Control::unlimited()), expected);

        let stopped =
            scene.reaches(&replicates, count, &targets, &Control::unlimited().within(Duration::ZERO));
        assert_eq!(stopped, vec![Reach::default(); count]);
    });
}

#[test]
fn an_ellipse_has_its_ratio_and_its_angle() {
    let ovals = Oval::ellipses(1.0);
    assert_eq!(
        (ovals.len(), ovals[46].ratio, ovals[46].angle, ovals[46].penalty),
        (47, 5.0, 168.0, 20.0 / 36.0)
    );
    for oval in ovals {
        let (sine, cosine) = oval.angle.to_radians().sin_cos();
        let map = Map::of_doubles(&[[0.0, 0.0], [oval.ratio * cosine, oval.ratio * sine], [-sine, cosine]]);
        assert!([1, 2].iter().all(|&end| (map.around(0, &oval).reach(end) - 1.0).abs() < 1e-11), "{oval:?}");
    }
}

#[test]
fn great_circles_cross_the_antimeridian_and_mirror_images_tie() {
    let degrees = [[179.9, 60.1], [-179.8, 60.3], [179.6, 60.3], [0.0, 90.0], [77.0, 90.0], [179.9, -29.9]];
    let exact = |angle: f64| ratio((angle * 10.0).round() as i128, 10);
    let map = Map::of_globe(&degrees.map(|point| point.map(exact)));
    let view = map.around(0, &Oval::CIRCLE);
    assert!(view.compare(1, 2).is_eq() && view.compare(3, 4).is_eq() && view.compare(1, 3).is_lt());
    assert!((view.reach(5) - 6367.0 * std::f64::consts::FRAC_PI_2).abs() < 1e-9);
}
