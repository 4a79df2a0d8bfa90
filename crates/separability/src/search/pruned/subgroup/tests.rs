//! The search against a list of every rule, on tables with ties, gaps, categories and all kinds of amounts.

use super::table::Table;
use super::{Cut, MISSING, Ranked, Rules, driver, search};
use crate::Method;
use crate::score::fraction::whole;
use crate::score::samples::{Dice, Sample, assert_findings, for_seeds, scored_rows};
use crate::score::{Bar, Findings, Floor, Leaders, Sums};
use crate::search::control::{Control, Part};
use std::collections::HashSet;
use std::time::Duration;

/// Up to 128 rows, a bit for each.
type Rows = u128;

struct Case {
    columns: Vec<Ranked>,
    amounts: Vec<Sums>,
    max_columns: usize,
    bar: Bar,
}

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
        Self { columns, amounts, max_columns, bar }
    }

    fn rows(&self, cut: &Cut) -> Rows {
        let ranks = &self.columns[cut.column()].ranks;
        ranks.iter().rfold(0, |rows, &rank| rows << 1 | Rows::from(cut.admits(rank)))
    }

    fn sums(&self, rows: Rows) -> Sums {
        (0..self.amounts.len()).filter(|row| rows >> row & 1 == 1).map(|row| self.amounts[row]).sum()
    }

    fn all_cuts(&self, column: usize) -> Vec<Cut> {
        let Ranked { distinct, is_ordered, .. } = self.columns[column];
        if is_ordered {
            let from = |least| {
                (least..distinct).map(move |greatest| Cut::Interval { column, ranks: [least, greatest] })
            };
            return (0..distinct).flat_map(from).collect();
        }
        let levels = |subset: u32| (0..distinct).filter(|level| subset >> level & 1 == 1).collect();
        (0..1 << distinct).map(|subset| Cut::Subset { column, levels: levels(subset) }).collect()
    }

    /// The sums of every rule.
    fn reachable(&self) -> Vec<Sums> {
        let mut by_length = vec![HashSet::from([Rows::MAX]); self.max_columns.min(self.columns.len()) + 1];
        for column in 0..self.columns.len() {
            let limits: HashSet<Rows> = self.all_cuts(column).iter().map(|cut| self.rows(cut)).collect();
            for length in (1..by_length.len()).rev() {
                let (shorter, longer) = by_length.split_at_mut(length);
                longer[0].extend(
                    shorter[length - 1].iter().flat_map(|rows| limits.iter().map(move |limit| rows & limit)),
                );
            }
        }
        let sums: HashSet<Sums> = by_length.iter().flatten().map(|&rows| self.sums(rows)).collect();
        sums.into_iter().collect()
    }

    fn search(&self, control: &Control) -> Findings<Vec<Cut>> {
        search(&self.columns, &self.amounts, self.max_columns, &self.bar, control)
    }

    /// Without seeds, which would otherwise leave the proof little to find.
    fn search_unseeded(&self, work_limit: u64) -> Findings<Vec<Cut>> {
        let table = Table::<i128>::new(&self.columns, &self.amounts);
        let rules = Rules(&table);
        let root = rules.extending(Vec::new(), self.max_columns, i128::MAX);
        let leaders = Leaders::new(self.bar.clone());
        driver::search_scored(&rules, [root], leaders, &Control::unlimited(), work_limit, None)
            .0
            .map(|rule| table.cuts(&rule))
    }

    fn assert_right(&self, reachable: &[Sums], findings: &Findings<Vec<Cut>>) {
        for (sums, cuts) in &findings.shapes {
            let columns: HashSet<usize> = cuts.iter().map(Cut::column).collect();
            assert!(columns.len() == cuts.len() && cuts.len() <= self.max_columns, "{cuts:?}");
            assert_eq!(self.sums(cuts.iter().fold(Rows::MAX, |rows, cut| rows & self.rows(cut))), *sums);
        }
        assert_findings(&self.bar, reachable, findings);
    }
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
    for_seeds(1000, |dice| {
        let case = Case::new(dice);
        let reachable = case.reachable();
        for findings in [case.search(&Control::unlimited()), case.search_unseeded(u64::MAX)] {
            assert_eq!(findings.open_level, None);
            case.assert_right(&reachable, &findings);
        }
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
        control.first_will_do = true;
        let findings = case.search(&control);
        case.assert_right(&reachable, &findings);
        assert_eq!(findings.shapes.is_empty(), !reachable.iter().any(|&sums| case.bar.is_beaten_by(sums)));
    });
}

#[test]
fn the_parts_of_a_search_agree_on_the_division_and_cover_it() {
    for_seeds(200, |dice| {
        let case = Case::new(dice);
        let parts = [0, 1, 2].map(|index| Part::new(index, 3));
        let mut leaders = Leaders::new(case.bar.clone());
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
    (Case { columns, amounts, max_columns: 3, bar }, inside)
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
