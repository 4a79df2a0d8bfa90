//! Bars against the exact values, on every pair of sums up to small totals, and on the same scaled far up.

use super::fraction::{self, ratio, whole};
use super::samples::Sample;
use super::{Bar, Extent, Floor, Model, NetBound, Sums};
use quickcheck::{Arbitrary, Gen, QuickCheck};
use std::sync::Arc;

/// A bar, and an extent as the list of all its sums that some shape could have.
#[derive(Clone, Debug)]
struct Scene {
    bar: Bar,
    /// The shapes that raised it.
    known: Vec<Sums>,
    extent: Extent,
    within: Vec<Sums>,
    price: f64,
}

impl Arbitrary for Scene {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut below = |limit: i128| i128::from(u16::arbitrary(source)) % limit;
        let kind = below(7);
        // The likelihoods count cases one by one, and few of them.
        let scale = [1, 1, 1_000_003, 10_i128.pow(if kind < 5 { 33 } else { 9 }) + 7][below(4) as usize];
        let class = 1 + below(14);
        let others = class + below(14);
        let most_others = below(others + 1) * scale;
        let measure = match kind {
            0 => Sample::Net { gain: (1 + below(5)) * scale, cost: below(5) * scale },
            1 => Sample::F { beta_squared: ratio(1 + below(4), 1 + below(4)) },
            2 => Sample::Limited { most_others },
            3 => Sample::Precise { precision: ratio(1 + below(10), 10) },
            4 => Sample::Curve,
            5 => Sample::Likelihood { model: Model::Poisson, most_others },
            _ => Sample::Likelihood { model: Model::Bernoulli, most_others },
        };
        let is_possible = |sums: &Sums| match kind {
            5 => sums.class == 0 || sums.others > 0,
            6 => sums.class <= sums.others && sums.others - sums.class <= (others - class) * scale,
            _ => true,
        };
        let scaled = |class: i128, others: i128| Sums { class: class * scale, others: others * scale };
        let mut bar = Bar::new(measure.scorer(scaled(class, others)), &Floor::none());
        let mut known = Vec::new();
        for _ in 0..below(5) {
            let sums = scaled(below(class + 1), below(others + 1));
            if is_possible(&sums) && bar.is_beaten_by(sums) {
                bar = bar.raised_by(sums);
                known.push(sums);
            }
        }
        let [classes, otherses] = [class, others].map(|total| {
            let least = below(total + 1);
            least..=least + below(total - least + 1)
        });
        let extent = Extent {
            least: scaled(*classes.start(), *otherses.start()),
            most: scaled(*classes.end(), *otherses.end()),
        };
        let within = classes.flat_map(|class| otherses.clone().map(move |others| scaled(class, others)));
        Self {
            bar,
            known,
            extent,
            within: within.filter(is_possible).collect(),
            price: below(40) as f64 / 8.0,
        }
    }
}

impl Scene {
    /// The definition.
    fn improves(&self, sums: Sums) -> bool {
        let scorer = self.bar.scorer();
        if scorer.is_curve() {
            return sums.class > 0 && !self.known.iter().any(|known| known.dominates(sums));
        }
        let best = self.known.iter().filter_map(|&known| scorer.value(known)).max().unwrap_or(whole(0));
        scorer.value(sums).is_some_and(|value| value > best)
    }

    fn net(&self, sums: Sums) -> fraction::Fraction {
        whole(sums.class) - fraction::from_f64(self.price) * whole(sums.others)
    }
}

fn check(property: fn(Scene)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(1500).quickcheck(property);
}

#[test]
fn a_bar_is_beaten_by_exactly_the_better_sums() {
    check(|scene| {
        scene.within.iter().for_each(|&sums| assert_eq!(scene.bar.is_beaten_by(sums), scene.improves(sums)));
    });
}

#[test]
fn all_better_sums_meet_the_demand_and_clear_the_hurdle() {
    check(|scene| {
        for &sums in scene.within.iter().filter(|&&sums| scene.improves(sums)) {
            let demand = scene.bar.demand(scene.extent).expect("these sums are in the extent");
            assert!(sums.others <= demand.most_others(), "{sums:?}");
            assert!(scene.net(sums) >= fraction::from_f64(demand.hurdle(scene.price).net), "{sums:?}");
            assert!(demand.price().is_finite() && demand.price() >= 0.0);
        }
    });
}

#[test]
fn a_bound_is_above_every_allowed_value_and_the_level_of_a_bar_that_is_beaten() {
    check(|scene| {
        let scorer = scene.bar.scorer();
        for &sums in &scene.within {
            let net = fraction::to_f64(&scene.net(sums)).next_up();
            let bound = scene.bar.bound(scene.extent, Some(NetBound { price: scene.price, net }));
            let value = scorer.value(sums).filter(|value| *value > whole(0));
            assert!(value.is_none_or(|value| value <= scorer.value_of_level(bound)), "{sums:?}");
            assert!(!scene.improves(sums) || bound > scene.bar.level(), "{sums:?}");
        }
    });
}

#[test]
fn a_fraction_becomes_its_nearest_double() {
    for (numerator, denominator) in
        [(1, 3), (-2, 7), (0, 5), (123_456_789, 1000), ((1 << 53) - 1, (1 << 52) + 3)]
    {
        assert_eq!(fraction::to_f64(&ratio(numerator, denominator)), numerator as f64 / denominator as f64);
    }
}

#[test]
fn a_poisson_bound_holds_where_the_extent_starts_without_a_population() {
    let sums = |class, others| Sums { class, others };
    let measure = Sample::Likelihood { model: Model::Poisson, most_others: 50 };
    let scorer = measure.scorer(sums(100, 100));
    let extent = Extent { least: Sums::ZERO, most: sums(20, 50) };
    let bound =
        Bar::new(Arc::clone(&scorer), &Floor::none()).bound(extent, Some(NetBound { price: 2.0, net: 8.0 }));
    assert!(scorer.value(sums(10, 1)).unwrap() <= scorer.value_of_level(bound));
}
