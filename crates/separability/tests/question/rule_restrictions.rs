//! Costs and restrictions against a list of every rule. The tables have enough values to be searched in bins at the
//! real thresholds, and each rule is judged as it is printed.

use crate::made::{Dice, integers, number, optimum, solved, texts};
use separability::decimal::Decimal;
use separability::{Column, Family, Finding, Limit, Options, Question, Score, Span};
use std::collections::HashMap;

const ROWS: usize = 256;
/// How many values each column draws from. The last is a category.
const VALUES: [i64; 3] = [170, 3, 6];
const CATEGORY: usize = 2;

/// A bit for each row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Rows([u128; 2]);

impl Rows {
    fn of(passes: impl Fn(usize) -> bool) -> Self {
        Self(
            [0, 128].map(|first| (0..128).fold(0, |bits, bit| bits | u128::from(passes(first + bit)) << bit)),
        )
    }

    fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    fn count(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }
}

#[derive(Debug)]
struct Case {
    cells: [Vec<Option<i64>>; 3],
    is_class: Vec<bool>,
    one_sided: bool,
    max_values: usize,
    use_missing: bool,
    min_rows: u32,
    /// As a share of the greatest score.
    cost: f64,
}

impl Case {
    /// The bits of `wanted` choose the restrictions.
    fn new(dice: &mut Dice, wanted: u32) -> Self {
        let cells = VALUES.map(|values| {
            Vec::from_iter((0..ROWS).map(|_| Some(dice.below(values)).filter(|_| dice.below(9) > 0)))
        });
        let centre = dice.below(VALUES[0]);
        let is_likely =
            |row: usize| cells[0][row].is_none_or(|x| (x - centre).abs() < 40) && cells[2][row] != Some(1);
        let is_class = (0..ROWS).map(|row| dice.below(10) < if is_likely(row) { 6 } else { 3 }).collect();
        let has = |bit: u32| wanted >> bit & 1 == 1;
        Self {
            cells,
            is_class,
            one_sided: has(0),
            max_values: if has(1) { 1 + dice.below(2) as usize } else { 9 },
            use_missing: has(2),
            min_rows: if has(3) { 20 + dice.below(200) as u32 } else { 0 },
            cost: if has(4) { [0.004, 0.02][dice.below(2) as usize] } else { 0.0 },
        }
    }

    fn question(&self, score: Score, cost: f64) -> Question {
        let column = |index: usize| {
            let cells = &self.cells[index];
            if index == CATEGORY {
                return Column::texts(
                    "",
                    cells.iter().map(|cell| cell.map(|cell| ["0", "1", "2", "3", "4", "5"][cell as usize])),
                );
            }
            let missing = (0..ROWS).filter(|&row| cells[row].is_none()).collect();
            Column::decimals(
                "",
                cells.iter().map(|cell| Decimal::new(cell.unwrap_or(0).into(), 0)).collect(),
                missing,
            )
        };
        let question = Question::new(Family::Subgroups(2), (0..3).map(column).collect())
            .labels(Column::integers("y", self.is_class.iter().map(|&is_class| i64::from(is_class))))
            .class("1")
            .score(score)
            .one_sided(self.one_sided)
            .use_missing(self.use_missing)
            .min_rows(self.min_rows.into());
        let question = if self.max_values < 9 { question.max_values(self.max_values) } else { question };
        if cost > 0.0 { question.condition_cost(Decimal::from_f64(cost).unwrap()) } else { question }
    }

    /// The allowed limits on a column, with their conditions.
    fn limits(&self, column: usize) -> Vec<(Rows, u32)> {
        let cells = &self.cells[column];
        let mut values: Vec<i64> = cells.iter().flatten().copied().collect();
        values.sort_unstable();
        values.dedup();
        let rows = |passes: &dyn Fn(i64) -> bool| Rows::of(|row| cells[row].is_some_and(passes));
        let mut limits = Vec::new();
        if column == CATEGORY {
            for set in 1..1_u32 << values.len() {
                let named = set.count_ones().min(values.len() as u32 - set.count_ones());
                limits.extend(
                    (named as usize <= self.max_values)
                        .then(|| (rows(&|value| set >> value & 1 == 1), named)),
                );
            }
        } else {
            let from: Vec<Rows> = values.iter().map(|&min| rows(&|value| value >= min)).collect();
            let to: Vec<Rows> = values.iter().map(|&max| rows(&|value| value <= max)).collect();
            for (low, high) in (0..values.len()).flat_map(|high| (0..=high).map(move |low| (low, high))) {
                let ends = u32::from(low > 0) + u32::from(high + 1 < values.len());
                limits.extend((ends < 2 || !self.one_sided).then(|| (from[low].and(to[high]), ends)));
            }
        }
        let gaps = Rows::of(|row| cells[row].is_none());
        let or_missing =
            |&(rows, count): &(Rows, u32)| (Rows([0, 1].map(|half| rows.0[half] | gaps.0[half])), count + 1);
        let with_gaps = limits.iter().map(or_missing).chain([(gaps, 1)]).filter(|_| self.use_missing);
        limits
            .iter()
            .map(|&(rows, count)| (rows, count.max(1)))
            .chain(with_gaps)
            .chain([(Rows::of(|_| true), 0)])
            .collect()
    }

    /// The fewest conditions for each R and B that an allowed rule has among the rows that are `left`.
    fn reachable(&self, left: Rows) -> HashMap<[u32; 2], u32> {
        let limits = [0, 1, 2].map(|column| self.limits(column));
        let class = Rows::of(|row| self.is_class[row]);
        let mut fewest = vec![u32::MAX; (ROWS + 1).pow(2)];
        for [first, second] in [[0, 1], [0, 2], [1, 2]] {
            for &(one, count) in &limits[first] {
                for &(other, more) in &limits[second] {
                    let rows = one.and(other).and(left);
                    let slot =
                        &mut fewest[rows.count() as usize * (ROWS + 1) + rows.and(class).count() as usize];
                    *slot = (count + more).min(*slot);
                }
            }
        }
        let sums = (0..).map(|slot: u32| [slot / (ROWS as u32 + 1), slot % (ROWS as u32 + 1)]);
        let allowed =
            sums.zip(fewest).filter(|&([size, _], count)| count < u32::MAX && size >= self.min_rows);
        allowed.map(|([size, hits], count)| ([hits, size - hits], count)).collect()
    }

    /// The R and B of a rule as it is printed, which must be allowed and have the conditions that it says.
    fn check(&self, rule: &Finding, left: Rows) -> [u32; 2] {
        let mut rows = left;
        for limit in rule.limits() {
            let passing = Rows::of(|row| passes(limit, self.cells[limit.column][row]));
            let listed = (passing, limit.conditions.len() as u32);
            assert!(self.limits(limit.column).contains(&listed), "{limit:?} is not allowed in {self:?}");
            rows = rows.and(passing);
        }
        assert!(rows.count() >= self.min_rows && u64::from(rows.count()) == rule.size);
        let hits = rows.and(Rows::of(|row| self.is_class[row])).count();
        [hits, rows.count() - hits]
    }
}

fn passes(limit: &Limit, cell: Option<i64>) -> bool {
    let Some(value) = cell.map(|cell| Decimal::new(cell.into(), 0)) else { return limit.missing };
    match &limit.span {
        Span::Interval { min, max, .. } => {
            min.is_none_or(|min| min <= value) && max.is_none_or(|max| value <= max)
        }
        Span::Values(values) => values.contains(&value.to_string()),
        other => panic!("{other:?}"),
    }
}

/// By the definitions; `None` where the constraint is broken.
fn score_of(score: Score, sums: [u32; 2], totals: [f64; 2]) -> Option<f64> {
    let [class, others] = sums.map(f64::from);
    match score {
        Score::FBeta(_) => Some(2.0 * class / (totals[0] + class + others)),
        Score::Penalty(penalty) => Some(class - penalty.to_f64() * others),
        Score::Balance => Some(class / totals[0] - others / totals[1]),
        Score::MaxOthers(most) => (others <= most.to_f64()).then_some(class),
        // The precision is 0.6.
        _ => (2.0 * class >= 3.0 * others).then_some(class),
    }
}

/// None, each alone, all together, and some mixtures.
const MIXTURES: [u32; 12] = [0, 1, 2, 4, 8, 16, 31, 15, 20, 24, 22, 13];

#[test]
fn the_best_allowed_rule_and_the_next_are_found_under_every_score() {
    for (seed, wanted) in (0..).zip(MIXTURES) {
        let case = Case::new(&mut Dice::new(seed), wanted);
        let class_total = case.is_class.iter().filter(|&&is_class| is_class).count() as f64;
        let totals = [class_total, ROWS as f64 - class_total];
        let all = Rows::of(|_| true);
        let reachable = case.reachable(all);
        let scores = [
            Score::FBeta(number("1")),
            Score::Penalty(number("1.5")),
            Score::Balance,
            Score::MaxOthers(number("25")),
            Score::MinPrecision(number("0.6")),
        ];
        for (index, score) in (0..).zip(scores) {
            let cost = case.cost * score_of(score, [class_total as u32, 0], totals).unwrap();
            let value = |sums, count: u32| Some(score_of(score, sums, totals)? - cost * f64::from(count));
            let assert_best = |rule: &Finding, left: Rows, reachable: &HashMap<[u32; 2], u32>| {
                let best =
                    reachable.iter().filter_map(|(&sums, &count)| value(sums, count)).fold(0.0, f64::max);
                let printed = rule
                    .outline
                    .as_ref()
                    .map(|_| value(case.check(rule, left), rule.conditions() as u32).unwrap());
                let is_best = |found: f64| (found - best).abs() < 1e-9;
                assert!(
                    rule.is_optimal() && is_best(rule.value.to_f64()) && is_best(printed.unwrap_or(0.0)),
                    "seed {seed}, {score:?}: {best}"
                );
            };
            let shapes = solved(case.question(score, cost).top(2)).shapes;
            assert_best(&shapes[0], all, &reachable);
            if let Some(second) = shapes.get(1).filter(|_| index == seed % 5) {
                let left = Rows::of(|row| !(case.is_class[row] && shapes[0].members.contains(&row)));
                assert_best(second, left, &case.reachable(left));
            }
        }
        let mut steps: Vec<[u32; 2]> = reachable.into_keys().filter(|sums| sums[0] > 0).collect();
        steps.sort_by_key(|&[class, others]| (others, std::cmp::Reverse(class)));
        steps.dedup_by(|later, kept| later[0] <= kept[0]);
        let curve = solved(case.question(Score::Curve, 0.0)).curve;
        assert_eq!(Vec::from_iter(curve.iter().map(|step| case.check(step, all))), steps, "seed {seed}");
    }
}

#[test]
fn a_least_size_goes_by_counts_and_not_by_weights() {
    let ask = || {
        Question::new(Family::Subgroups(1), vec![integers("x", &[1, 2, 3, 4])])
            .labels(texts("y", "a b b a"))
            .class("a")
    };
    let penalty = || ask().score(Score::Penalty(number("1")));
    assert_eq!(optimum(penalty().counts(integers("n", &[5, 2, 9, 3])).min_rows(5)), "5");
    assert_eq!(optimum(penalty().counts(integers("n", &[5, 2, 9, 3])).min_rows(6)), "3");
    assert_eq!(optimum(penalty().weights(integers("w", &[5, 2, 9, 3])).min_rows(2)), "3");
    // A row of no weight is a row all the same.
    assert_eq!(optimum(penalty().weights(integers("w", &[5, 9, 0, 3])).min_rows(2)), "3");
}

#[test]
fn settings_that_cannot_hold_are_refused_by_name() {
    let ask =
        |family| Question::new(family, vec![integers("x", &[1, 2, 3, 4])]).labels(texts("y", "a b b a"));
    let rules = || ask(Family::Subgroups(1));
    for (question, names) in [
        (rules().min_rows(5), ["`min_rows`", "only 4"]),
        (rules().min_rows(3).holdout(0.5), ["`min_rows`", "`holdout`"]),
        (rules().condition_cost(number("0.1")).score(Score::Curve), ["`condition_cost`", "`curve`"]),
        (rules().condition_cost(number("-1")), ["`condition_cost`", "0 or more"]),
        (rules().max_values(0), ["`max_values`", "at least 1"]),
        (rules().resample(0), ["`resample`", "from 1"]),
        (ask(Family::Boxes).one_sided(true), ["`one_sided`", "subgroups"]),
    ] {
        let message = question.solve(&Options::new()).unwrap_err().to_string();
        assert!(names.iter().all(|name| message.contains(name)), "{message}");
    }
}
