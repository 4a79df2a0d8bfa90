//! The search against a list of every rule, on tables with ties, gaps, categories and all kinds of amounts, and
//! under each restriction alone and all together.

use super::window::PlacedRule;
use super::{Conjunction, Cut, MISSING, Ranked, Restrictions, RuleSpace, RuleTask, driver};
use crate::Method;
use crate::score::fraction::whole;
use crate::score::samples::{Dice, Sample, allowance, assert_findings, for_seeds, scored_rows};
use crate::score::{Bar, Findings, Floor, Sums};
use crate::search::control::{Control, Part};
use crate::search::pruned::widths::for_seeds_and_widths;
use std::collections::{HashMap, HashSet};
use std::time::Duration;

/// Up to 128 rows, a bit for each.
type Rows = u128;

struct Case {
    columns: Vec<Ranked>,
    amounts: Vec<Sums>,
    row_counts: Vec<u64>,
    restrictions: Restrictions,
    bar: Bar,
}

/// The sums of the allowed rules, each with the fewest conditions that reach them.
type Reachable = HashMap<Sums, u32>;

impl Case {
    /// Long with few columns to a rule, or short with many.
    fn new(dice: &mut Dice) -> Self {
        let (max_columns, most_rows, most_values) = dice.pick(&[
            (1, 128, 60),
            (2, 128, 9),
            (2, 40, 16),
            (3, 60, 5),
            (3, 20, 14),
            (4, 14, 8),
            (9, 12, 12),
        ]);
        let rows = most_rows - dice.below(most_rows + 1) * dice.below(2);
        let (amounts, bar) = scored_rows(dice, rows);
        let columns = (0..dice.below(7)).map(|_| column(dice, &amounts, most_values)).collect();
        let counts: &[u64] = dice.pick(&[&[1][..], &[1], &[0, 1, 2, 7]]);
        let row_counts =
            amounts.iter().map(|&sums| dice.pick(counts).max((sums != Sums::ZERO).into())).collect();
        let restrictions = Restrictions { max_columns, ..Restrictions::default() };
        let mut case = Self { columns, amounts, row_counts, restrictions, bar };
        case.restrict(dice);
        case
    }

    /// Three or four columns of numbers, now and then beside a category, under a bar whose edge is straight.
    fn of_intervals(dice: &mut Dice) -> Self {
        let (count, rows, distinct) = dice.pick(&[(3, 128, 6), (3, 30, 11), (4, 40, 4), (2, 128, 14)]);
        let (amounts, bar) = std::iter::repeat_with(|| scored_rows(dice, rows))
            .find(|(_, bar)| bar.slope().is_some())
            .expect("the draws never end");
        let has_category = count == 2 || dice.below(4) == 0;
        let column = |index| {
            let distinct = if index < count { distinct } else { 2 };
            let rank = |_| if dice.below(30) == 0 { MISSING } else { dice.below(distinct) as u32 };
            Ranked {
                ranks: (0..rows).map(rank).collect(),
                distinct: distinct as u32,
                is_ordered: index < count,
            }
        };
        let columns = (0..count + usize::from(has_category)).map(column).collect();
        let restrictions = Restrictions { max_columns: count.max(3), ..Restrictions::default() };
        let mut case = Self { columns, amounts, row_counts: vec![1; rows], restrictions, bar };
        case.restrict(dice);
        case
    }

    /// Adds no restriction, one, or a random half of them.
    fn restrict(&mut self, dice: &mut Dice) {
        let wanted = [0, 1 << dice.below(5), dice.below(32)][dice.below(3)];
        let [one_sided, has_most, use_missing, has_least, has_cost] =
            [0, 1, 2, 3, 4].map(|bit| wanted >> bit & 1 == 1);
        let scorer = self.bar.scorer();
        let rows: u64 = self.row_counts.iter().sum();
        let cost = scorer.best_value(scorer.totals.class) / whole(dice.pick(&[5, 16, 40, 100, 1000]));
        self.restrictions = Restrictions {
            max_columns: self.restrictions.max_columns,
            without_column: None,
            max_conditions: None,
            one_sided,
            max_values: has_most.then(|| dice.pick(&[1, 1, 2, 3])),
            use_missing,
            min_rows: if has_least { dice.below(rows as usize + 2) as u64 } else { 0 },
            condition_cost: if has_cost && !self.is_curve() { cost } else { whole(0) },
        };
    }

    fn is_curve(&self) -> bool {
        self.bar.scorer().is_curve()
    }

    fn rows(&self, cut: &Cut) -> Rows {
        let ranks = &self.columns[cut.column()].ranks;
        ranks.iter().rfold(0, |rows, &rank| rows << 1 | Rows::from(cut.admits(rank)))
    }

    fn sums(&self, rows: Rows) -> Sums {
        (0..self.amounts.len()).filter(|row| rows >> row & 1 == 1).map(|row| self.amounts[row]).sum()
    }

    fn size(&self, rows: Rows) -> u64 {
        (0..self.amounts.len()).filter(|row| rows >> row & 1 == 1).map(|row| self.row_counts[row]).sum()
    }

    fn all_cuts(&self, column: usize, missing: bool) -> Vec<Cut> {
        let Ranked { distinct, is_ordered, .. } = self.columns[column];
        if is_ordered {
            let from = |least| {
                (least..distinct).map(move |greatest| Cut::Interval {
                    column,
                    ranks: [least, greatest],
                    missing,
                })
            };
            return (0..distinct).flat_map(from).chain([Cut::only_missing(column)]).collect();
        }
        let levels = |subset: u32| (0..distinct).filter(|level| subset >> level & 1 == 1).collect();
        (0..1 << distinct).map(|subset| Cut::Subset { column, levels: levels(subset), missing }).collect()
    }

    /// By the definition; `None` if the cut is not allowed.
    fn conditions(&self, cut: &Cut) -> Option<u32> {
        let distinct = self.columns[cut.column()].distinct;
        let Restrictions { one_sided, max_values, use_missing, .. } = self.restrictions;
        let (named, most) = match cut {
            Cut::Interval { ranks, .. } => {
                (u32::from(ranks[0] > 0) + u32::from(ranks[1] + 1 < distinct), one_sided.then_some(1))
            }
            Cut::Subset { levels, .. } => {
                ((levels.len() as u32).min(distinct - levels.len() as u32), max_values)
            }
        };
        let missing = cut.admits(MISSING);
        (most.is_none_or(|most| named <= most) && (use_missing || !missing))
            .then_some((named + u32::from(missing)).max(1))
    }

    fn reachable(&self) -> Reachable {
        let longest = self.restrictions.max_columns.min(self.columns.len());
        let mut by_length = vec![HashMap::from([(Rows::MAX, 0)]); longest + 1];
        for column in 0..self.columns.len() {
            let cuts = [false, true].into_iter().flat_map(|missing| self.all_cuts(column, missing));
            let limits = fewest(cuts.filter_map(|cut| Some((self.rows(&cut), self.conditions(&cut)?))));
            for length in (1..by_length.len()).rev() {
                let shorter = by_length[length - 1].iter();
                let extended = shorter.flat_map(|(rows, count)| {
                    limits.iter().map(move |(limit, more)| (rows & limit, count + more))
                });
                by_length[length] = fewest(extended.chain(by_length[length].clone()));
            }
        }
        let large =
            by_length.iter().flatten().filter(|(rows, _)| self.size(**rows) >= self.restrictions.min_rows);
        fewest(large.map(|(&rows, &count)| (self.sums(rows), count)))
    }

    fn task(&self) -> RuleTask<'_> {
        let Self { columns, amounts, row_counts, restrictions, .. } = self;
        RuleTask { columns, amounts, row_counts, restrictions }
    }

    /// Not along the hull, which needs B to count rows and to have no limit. The sample likelihoods do neither.
    fn search(&self, control: &Control) -> Findings<Conjunction> {
        self.task().search_directly(&self.bar, control)
    }

    /// Without seeds, which would otherwise leave the proof little to find.
    fn search_unseeded(&self, work_limit: u64) -> Findings<Conjunction> {
        let table = self.task().table::<i128>();
        let rules = RuleSpace(&table);
        let root = rules.extending(Vec::new(), self.restrictions.max_columns, i128::MAX);
        let leaders = self.restrictions.leaders(&self.bar, |rule: &PlacedRule| rule.paid_conditions);
        driver::search_scored(&rules, [root], leaders, &Control::unlimited(), work_limit, None)
            .0
            .map(|rule| table.conjunction(&rule))
    }

    fn beats_bar(&self, sums: Sums, conditions: u32) -> bool {
        let cost = &self.restrictions.condition_cost * whole(conditions.into());
        self.bar.is_beaten_by(sums) && (cost == whole(0) || self.bar.plus(&cost).is_beaten_by(sums))
    }

    fn assert_right(&self, reachable: &Reachable, findings: &Findings<Conjunction>) {
        for (sums, Conjunction { cuts, paid_conditions }) in &findings.shapes {
            let columns: HashSet<usize> = cuts.iter().map(Cut::column).collect();
            assert!(columns.len() == cuts.len() && cuts.len() <= self.restrictions.max_columns, "{cuts:?}");
            let rows = cuts.iter().fold(Rows::MAX, |rows, cut| rows & self.rows(cut));
            assert!(self.sums(rows) == *sums && self.size(rows) >= self.restrictions.min_rows);
            let conditions: u32 = cuts.iter().map(|cut| self.conditions(cut).expect("it is allowed")).sum();
            assert!(conditions <= *paid_conditions || !self.restrictions.has_cost(), "{cuts:?}");
        }
        if self.restrictions.has_cost() {
            self.assert_best_at_cost(reachable, findings);
        } else {
            assert_findings(&self.bar, &Vec::from_iter(reachable.keys().copied()), findings);
        }
    }

    fn assert_best_at_cost(&self, reachable: &Reachable, findings: &Findings<Conjunction>) {
        let scorer = self.bar.scorer();
        let value = |sums, count: u32| {
            scorer.value(sums).unwrap() - &self.restrictions.condition_cost * whole(count.into())
        };
        assert!(findings.shapes.iter().all(|(sums, rule)| self.beats_bar(*sums, rule.paid_conditions)));
        let found = findings.shapes.iter().map(|(sums, rule)| value(*sums, rule.paid_conditions));
        let claim = found.fold(scorer.value_of_level(findings.open_level.unwrap_or(0)), Ord::max);
        for (&sums, &count) in reachable.iter().filter(|(sums, count)| self.beats_bar(**sums, **count)) {
            // A likelihood is rounded, and so is the best only to within a share of itself.
            let rounding = scorer.value(sums).unwrap() * (allowance(scorer) - whole(1));
            assert!(value(sums, count) <= &claim + rounding, "{sums:?} with {count} beats {findings:?}");
        }
    }
}

/// The least count that comes with each key.
fn fewest<K: Eq + std::hash::Hash>(items: impl Iterator<Item = (K, u32)>) -> HashMap<K, u32> {
    let mut least = HashMap::new();
    for (key, count) in items {
        least.entry(key).and_modify(|own| *own = count.min(*own)).or_insert(count);
    }
    least
}

/// Noise, or a column that leans towards the class. Some ranks may be in no row.
fn column(dice: &mut Dice, amounts: &[Sums], most_values: usize) -> Ranked {
    let is_ordered = dice.below(3) > 0;
    let most_values = if is_ordered { most_values } else { most_values.min(11) * 3 / 4 + most_values / 16 };
    let distinct = most_values - dice.below(most_values) * dice.below(2);
    let missing_tenths = dice.pick(&[0, 0, 0, 1, 3, 10]);
    let leans = dice.below(2) == 0;
    let rank = |sums: &Sums| {
        let [first, second] = [(); 2].map(|()| dice.below(distinct) as u32);
        match dice.below(10) < missing_tenths {
            true => MISSING,
            false if leans && sums.class > sums.others => first.max(second),
            false => first,
        }
    };
    Ranked { ranks: amounts.iter().map(rank).collect(), distinct: distinct as u32, is_ordered }
}

#[test]
fn the_best_rule_is_found_under_every_measure_with_and_without_seeds() {
    for_seeds(1500, |dice| {
        let case = Case::new(dice);
        let reachable = case.reachable();
        for findings in [case.search(&Control::unlimited()), case.search_unseeded(u64::MAX)] {
            assert_eq!(findings.open_level, None);
            case.assert_right(&reachable, &findings);
        }
    });
}

#[test]
fn cubes_and_slabs_lose_no_rule_at_any_width() {
    for_seeds_and_widths(200, |dice| {
        let case = Case::of_intervals(dice);
        let reachable = case.reachable();
        let findings = case.search_unseeded(u64::MAX);
        assert_eq!(findings.open_level, None);
        case.assert_right(&reachable, &findings);
        case.assert_right(&reachable, &case.search_unseeded(dice.pick(&[30_000, 200_000, 1_000_000])));
    });
}

#[test]
fn a_stopped_search_has_a_true_bound() {
    for_seeds(400, |dice| {
        let case = Case::new(dice);
        let reachable = case.reachable();
        for work_limit in [2_000, 8_000, 30_000] {
            case.assert_right(&reachable, &case.search_unseeded(work_limit));
        }
        case.assert_right(
            &reachable,
            &case.search(&Control::new(Method::Pruned, Some(Duration::ZERO), None)),
        );
    });
}

#[test]
fn a_search_for_any_rule_finds_one_if_there_is_one() {
    for_seeds(200, |dice| {
        let case = Case::new(dice);
        let reachable = case.reachable();
        let mut control = Control::unlimited();
        control.stop_at_first = true;
        let findings = case.search(&control);
        case.assert_right(&reachable, &findings);
        assert_eq!(
            findings.shapes.is_empty(),
            !reachable.iter().any(|(&sums, &count)| case.beats_bar(sums, count))
        );
    });
}

#[test]
fn the_parts_of_a_search_agree_on_the_division_and_cover_it() {
    for_seeds(200, |dice| {
        let case = Case::new(dice);
        let parts = [0, 1, 2].map(|index| Part::new(index, 3));
        let mut leaders = case.restrictions.leaders(&case.bar, |rule: &Conjunction| rule.paid_conditions);
        for part in &parts {
            let mut control = Control::unlimited();
            control.part = Some(part);
            leaders.absorb(case.search(&control).shapes);
        }
        assert!(parts.iter().all(|part| part.division() == parts[0].division()));
        case.assert_right(&case.reachable(), &Findings { shapes: leaders.into_shapes(), open_level: None });
    });
}

#[test]
fn every_thread_count_gives_the_same_rules() {
    let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for_seeds(100, |dice| {
        let case = Case::new(dice);
        let [alone, together] =
            pools.each_ref().map(|pool| pool.install(|| case.search(&Control::unlimited())));
        assert_eq!(alone.shapes, together.shapes);
    });
}

/// A table in which the class is exactly the rows of a rule on columns 1, 4 and 6, but for every twentieth row.
fn planted(dice: &mut Dice, measure: Sample) -> (Case, Sums) {
    let mut noise = |_| Ranked {
        ranks: (0..3000).map(|_| dice.below(90) as u32).collect(),
        distinct: 90,
        is_ordered: true,
    };
    let columns: Vec<Ranked> = (0..8).map(&mut noise).collect();
    let is_inside = |row: usize| {
        [(1, 0..50), (4, 20..75), (6, 35..90)]
            .iter()
            .all(|(column, span)| span.contains(&columns[*column].ranks[row]))
    };
    let amount = |row: usize| {
        let class = i128::from(is_inside(row) != row.is_multiple_of(20));
        Sums { class, others: 1 - class }
    };
    let amounts: Vec<Sums> = (0..3000).map(amount).collect();
    let inside = (0..3000).filter(|&row| is_inside(row)).map(amount).sum();
    let bar = Bar::new(measure.scorer(amounts.iter().copied().sum()), &Floor::none());
    let restrictions = Restrictions { max_columns: 3, ..Restrictions::default() };
    (Case { columns, amounts, row_counts: Vec::new(), restrictions, bar }, inside)
}

#[test]
fn a_planted_rule_is_found_and_roughly_so_even_when_time_is_up() {
    for_seeds(2, |dice| {
        let (case, inside) = planted(dice, Sample::F { beta_squared: whole(1) });
        let value = |sums| case.bar.scorer().value(sums).unwrap();
        assert!(value(case.search(&Control::unlimited()).shapes[0].0) >= value(inside));

        let late = Control::new(Method::Pruned, Some(Duration::ZERO), None);
        assert!(value(case.search(&late).shapes[0].0) * whole(5) >= value(inside) * whole(4));
        let (pure, _) = planted(dice, Sample::Limited { most_others: 0 });
        assert!(!pure.search(&late).shapes.is_empty());
    });
}
