//! Random amounts and measures for the properties of every family, and the judge of what a search finds under them.

use super::fraction::{self, Fraction, whole};
use super::measure::Test;
use super::{Bar, Findings, Floor, Model, PointValues, Scorer, Sums, Valuation};
use crate::input::colour::BoundaryRule;
use crate::objective::{curve, f_measure, linear, max_others, min_precision};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// The measure of each objective, in units of 1.
#[derive(Clone, Debug)]
pub(crate) enum Sample {
    Net { gain: i128, cost: i128 },
    F { beta_squared: Fraction },
    Limited { most_others: i128 },
    Precise { precision: Fraction },
    Curve,
    Likelihood { model: Model, most_others: i128 },
}

impl Sample {
    pub(crate) fn scorer(self, totals: Sums) -> Arc<Scorer> {
        match self {
            Self::Net { gain, cost } => linear::scorer(gain, cost, totals, whole(1)),
            Self::F { beta_squared } => f_measure::scorer(beta_squared, totals),
            Self::Limited { most_others } => max_others::scorer(most_others, totals, whole(1)),
            Self::Precise { precision } => min_precision::scorer(precision, totals, whole(1)),
            Self::Curve => curve::scorer(totals),
            Self::Likelihood { model, most_others } => {
                super::log_ratio::LogRatio::new(model, totals, most_others, 1).scorer()
            }
        }
    }
}

/// A property's source of cases.
pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    pub(crate) fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end)
    }

    pub(crate) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices.choose(&mut self.0).expect("there is a choice").clone()
    }
}

/// Runs a property on seeded cases, and names the seed of one that fails. `QUICKCHECK_TESTS` overrides their number.
pub(crate) fn for_seeds(cases: u64, property: impl Fn(&mut Dice)) {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(cases, |text| text.parse().expect("a count"));
    for seed in 0..cases {
        let case = std::panic::AssertUnwindSafe(|| property(&mut Dice(ChaCha8Rng::seed_from_u64(seed))));
        assert!(std::panic::catch_unwind(case).is_ok(), "the case of seed {seed} fails");
    }
}

/// The amounts of up to 256 rows, and a bar on them: any measure, with a floor now and then.
pub(crate) fn scored_rows(dice: &mut Dice, rows: usize) -> (Vec<Sums>, Bar) {
    let mut sums = amounts(dice, rows);
    let measure = measure(dice, &mut sums);
    let scorer = measure.scorer(sums.iter().copied().sum());
    let floor = match scorer.value(some_of(dice, &sums)) {
        Some(value) if dice.below(4) == 0 => dice.pick(&[Floor::Above(value.clone()), Floor::AtLeast(value)]),
        _ => Floor::none(),
    };
    (sums, Bar::new(scorer, &floor))
}

pub(crate) fn valued_by_score(sums: &[Sums], bar: &Bar) -> Valuation {
    Valuation::by_score(0, sums.to_vec(), |_| Arc::clone(bar.scorer()))
}

pub(crate) fn valued_by_weight(weights: &[i128], rule: BoundaryRule) -> Valuation {
    Valuation::by_weight(0, PointValues::Weights(Arc::new(weights.to_vec())), rule, whole(1))
}

/// Labelled rows, or rows with both amounts; in sizes that fit a lane, that nearly tie, or that are far apart.
fn amounts(dice: &mut Dice, rows: usize) -> Vec<Sums> {
    const WIDE: i128 = 10_i128.pow(16);
    let kinds: [&[i128]; 7] =
        [&[1], &[1], &[0, 1, 2, 3], &[1, 2, 5, 9, 40], &[700, 90_000], &[WIDE, WIDE + 1], &[1, 3, WIDE]];
    let class_sizes = dice.pick(&kinds);
    let others_sizes = if dice.below(3) == 0 { dice.pick(&kinds) } else { class_sizes };
    let both_tenths = dice.pick(&[0, 0, 3, 8]);
    let class_tenths = dice.pick(&[3, 5, 7]);
    let row = |_| {
        let has_both = dice.below(10) < both_tenths;
        let is_class = dice.below(10) < class_tenths;
        Sums {
            class: dice.pick(class_sizes) * i128::from(has_both || is_class),
            others: dice.pick(others_sizes) * i128::from(has_both || !is_class),
        }
    };
    (0..rows).map(row).collect()
}

/// Changes the rows where the measure asks something of them.
fn measure(dice: &mut Dice, rows: &mut [Sums]) -> Sample {
    let share = |dice: &mut Dice, choices: &[(i128, i128)]| {
        let (above, below) = dice.pick(choices);
        whole(above) / whole(below)
    };
    match dice.below(7) {
        0 => Sample::Net { gain: dice.pick(&[1, 2, 1000]), cost: dice.pick(&[0, 1, 3, 999]) },
        1 => Sample::F { beta_squared: share(dice, &[(1, 1), (1, 4), (4, 1), (1, 10_000)]) },
        2 => {
            let most_others = some_of(dice, rows).others / dice.pick(&[1, 2, 5, i128::MAX]);
            if dice.below(3) == 0 && !rows.is_empty() {
                // A row that no shape may hold.
                rows[dice.below(rows.len())].others = 1 << 120;
            }
            Sample::Limited { most_others }
        }
        3 => Sample::Precise { precision: share(dice, &[(1, 1), (9, 10), (2, 3), (1, 2), (1, 100)]) },
        4 => Sample::Curve,
        kind => {
            let model = if kind == 5 { Model::Poisson } else { Model::Bernoulli };
            for row in rows.iter_mut() {
                // Cases need a population, and under Bernoulli's model they are part of it.
                row.others += if model == Model::Bernoulli { row.class } else { row.class.min(1) };
            }
            let people: i128 = rows.iter().map(|row| row.others).sum();
            Sample::Likelihood { model, most_others: people / dice.pick(&[1, 2, 2, 5]) }
        }
    }
}

fn some_of(dice: &mut Dice, rows: &[Sums]) -> Sums {
    rows.iter().copied().filter(|_| dice.below(3) == 0).sum()
}

/// Panics unless the findings are right for a family whose shapes have just the `reachable` sums. A complete search
/// must have the best value, or the whole curve, and a stopped one a true bound.
pub(crate) fn assert_findings<T>(bar: &Bar, reachable: &[Sums], findings: &Findings<T>) {
    let scorer = bar.scorer();
    let found: Vec<Sums> = findings.shapes.iter().map(|(sums, _)| *sums).collect();
    assert!(found.iter().all(|sums| reachable.contains(sums) && bar.is_beaten_by(*sums)), "{found:?}");
    let better: Vec<Sums> = reachable.iter().copied().filter(|&sums| bar.is_beaten_by(sums)).collect();
    let best_value =
        |all: &[Sums]| all.iter().filter_map(|&sums| scorer.value(sums)).max().unwrap_or(whole(0));

    if scorer.is_curve() && findings.open_level.is_none() {
        assert_eq!(found, undominated(better));
    } else {
        let open_value = scorer.value_of_level(findings.open_level.unwrap_or(0));
        let claim = best_value(&found).max(open_value) * allowance(scorer);
        assert!(best_value(&better) <= claim, "{found:?} is not the best under {scorer:?}");
    }
}

/// Logarithms are rounded, so a likelihood is the best to within this factor.
pub(crate) fn allowance(scorer: &Scorer) -> Fraction {
    fraction::from_f64(if matches!(scorer.measure.test(&Floor::none()), Test::Above(..)) {
        1.0 + 1e-12
    } else {
        1.0
    })
}

fn undominated(mut sums: Vec<Sums>) -> Vec<Sums> {
    sums.sort_by_key(|sums| (sums.others, -sums.class));
    sums.dedup_by(|later, kept| kept.dominates(*later));
    sums
}
