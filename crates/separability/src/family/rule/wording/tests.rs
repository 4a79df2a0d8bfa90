//! What a worded rule promises, checked on the values as a reader would apply it.

use super::super::Cut;
use super::super::candidates::{Candidates, Values};
use super::Wording;
use crate::score::Sums;
use crate::score::samples::{Dice, for_seeds};
use crate::{Column, Span};
use geom_core::decimal::Decimal;

const ROWS: usize = 24;
const NAMES: [&str; 4] = ["ash", "elm", "fir", "oak"];

/// Numbers in hundredths, or for every third column indices into [`NAMES`].
type Cells = Vec<Option<i128>>;

#[derive(Clone)]
struct Case {
    cells: Vec<Cells>,
    /// For each column, the least and the greatest cell that the rule admits.
    rule: Vec<[i128; 2]>,
    is_seen: Vec<bool>,
}

struct Described {
    /// What passes on each column, and the sums of the seen rows in the rule without that limit.
    limits: Vec<(usize, Span, Sums)>,
    rows: Vec<usize>,
}

fn is_category(column: usize) -> bool {
    column % 3 == 2
}

fn random_cell(dice: &mut Dice, column: usize) -> Option<i128> {
    let cell = if is_category(column) {
        dice.below(NAMES.len()) as i128
    } else {
        dice.below(14).pow(3) as i128 - 130
    };
    (dice.below(8) > 0).then_some(cell)
}

fn hundredths(cell: i128) -> Decimal {
    Decimal::new(cell, -2)
}

impl Case {
    /// The first row is a seen member.
    fn new(dice: &mut Dice) -> Self {
        let columns = 1 + dice.below(4);
        let mut cells: Vec<Cells> =
            (0..columns).map(|column| (0..ROWS).map(|_| random_cell(dice, column)).collect()).collect();
        let mut rule = Vec::new();
        for (column, cells) in cells.iter_mut().enumerate() {
            let member = *cells[0].get_or_insert(0);
            let others = [(); 3].map(|()| random_cell(dice, column).unwrap_or(member));
            rule.push([i128::min, i128::max].map(|extreme| others.into_iter().fold(member, extreme)));
        }
        Self { cells, rule, is_seen: (0..ROWS).map(|row| row == 0 || dice.below(4) > 0).collect() }
    }

    fn amounts() -> Vec<Sums> {
        (0..ROWS).map(|row| Sums { class: 1 << row, others: row as i128 % 3 }).collect()
    }

    fn describe(&self) -> Described {
        let column = |(index, cells): (usize, &Cells)| {
            if is_category(index) {
                let codes = cells.iter().map(|cell| cell.map_or(u32::MAX, |cell| cell as u32)).collect();
                return Column::categories("", codes, NAMES.map(String::from).into());
            }
            let missing = (0..ROWS).filter(|&row| cells[row].is_none()).collect();
            Column::decimals("", cells.iter().map(|cell| hundredths(cell.unwrap_or(7))).collect(), missing)
        };
        let candidates = Candidates::new(self.cells.iter().enumerate().map(column).collect());
        let cut = |(column, &[least, greatest]): (usize, &[i128; 2])| match candidates.values(column) {
            Values::Names(_) => {
                Cut::Subset { column, levels: (least as u32..=greatest as u32).collect(), missing: false }
            }
            Values::Numbers(numbers, _) => {
                let first = numbers.count_while(|number| number < hundredths(least));
                let end = numbers.count_while(|number| number <= hundredths(greatest));
                Cut::Interval { column, ranks: [first, end - 1], missing: false }
            }
        };
        let cuts: Vec<Cut> = self.rule.iter().enumerate().map(cut).collect();
        let wording = Wording::new(&candidates, &cuts, self.is_seen.clone(), false);
        let amounts = |row: usize| if self.is_seen[row] { Self::amounts()[row] } else { Sums::ZERO };
        let limit = |clause| {
            let sums = wording.limit_sums(clause, &amounts);
            (clause.cut.column(), wording.span(clause), sums.inside + sums.outside)
        };
        Described { limits: wording.clauses.iter().map(limit).collect(), rows: wording.rows().collect() }
    }

    fn passing(&self, limits: &[(usize, Span, Sums)]) -> Vec<usize> {
        let passes = |cell: i128, span: &Span| match span {
            Span::Values(names) => names.iter().any(|name| name == NAMES[cell as usize]),
            Span::Interval { min, max } => {
                min.is_none_or(|min| min <= hundredths(cell)) && max.is_none_or(|max| hundredths(cell) <= max)
            }
        };
        let is_member = |&row: &usize| {
            limits
                .iter()
                .all(|(column, span, _)| self.cells[*column][row].is_some_and(|cell| passes(cell, span)))
        };
        (0..ROWS).filter(is_member).collect()
    }

    fn seen_passing(&self, limits: &[(usize, Span, Sums)]) -> Vec<usize> {
        self.passing(limits).into_iter().filter(|&row| self.is_seen[row]).collect()
    }
}

/// The span with one value fewer, one end fewer, or one end rounded to a coarser power of ten.
fn simpler(span: &Span) -> Vec<Span> {
    let rounder = |end: Option<Decimal>| {
        let Some((digits, exponent)) = end.map(Decimal::to_parts) else { return Vec::new() };
        let around = [0, 1].map(|up| Some(Decimal::new(digits.div_euclid(10) + up, exponent as i16 + 1)));
        // One digit before the point is as short as a number gets.
        let is_shortest = digits.abs() < 10 && exponent >= 0;
        around.into_iter().filter(|_| !is_shortest).chain([None]).collect()
    };
    match span {
        Span::Values(names) => (0..names.len())
            .map(|index| Span::Values([&names[..index], &names[index + 1..]].concat()))
            .collect(),
        &Span::Interval { min, max } => {
            let lows = rounder(min).into_iter().map(|min| Span::Interval { min, max });
            lows.chain(rounder(max).into_iter().map(|max| Span::Interval { min, max })).collect()
        }
    }
}

#[test]
fn the_printed_limits_select_the_rows_and_keep_the_seen_members() {
    for_seeds(1000, |dice| {
        let case = Case::new(dice);
        let described = case.describe();
        assert_eq!(case.passing(&described.limits), described.rows);
        let is_member = |&row: &usize| {
            let mut limits = case.cells.iter().zip(&case.rule);
            case.is_seen[row]
                && limits.all(|(cells, [least, most])| {
                    cells[row].is_some_and(|cell| (*least..=*most).contains(&cell))
                })
        };
        assert_eq!(case.seen_passing(&described.limits), Vec::from_iter((0..ROWS).filter(is_member)));
    });
}

#[test]
fn nothing_can_be_dropped_or_shortened_and_each_limit_says_what_it_keeps_out() {
    for_seeds(1000, |dice| {
        let case = Case::new(dice);
        let limits = case.describe().limits;
        let members = case.seen_passing(&limits);
        for (index, (_, span, sums_without)) in limits.iter().enumerate() {
            let without = case.seen_passing(&[&limits[..index], &limits[index + 1..]].concat());
            assert_ne!(without, members);
            assert_eq!(without.iter().map(|&row| Case::amounts()[row]).sum::<Sums>(), *sums_without);
            for span in simpler(span) {
                let mut changed = limits.clone();
                changed[index].1 = span;
                assert_ne!(case.seen_passing(&changed), members, "{changed:?} is simpler than {limits:?}");
            }
        }
    });
}

#[test]
fn rows_that_are_not_seen_have_no_say() {
    for_seeds(1000, |dice| {
        let case = Case::new(dice);
        let mut changed = case.clone();
        for (column, cells) in changed.cells.iter_mut().enumerate() {
            (0..ROWS)
                .filter(|&row| !case.is_seen[row])
                .for_each(|row| cells[row] = random_cell(dice, column));
        }
        assert_eq!(changed.describe().limits, case.describe().limits);
    });
}
