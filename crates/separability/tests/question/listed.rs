//! Every shape of a small table, by brute force. A set of rows has a bit for each.

use std::collections::BTreeMap;

use crate::made::{Dice, integers};
use separability::{Column, Limit, Span};

pub(crate) type Rows = u32;

const KINDS: [&str; 5] = ["a", "b", "c", "d", "e"];

/// Two columns of numbers from 0 to 3, and one of categories.
pub(crate) struct SmallTable {
    pub(crate) cells: [Vec<i64>; 3],
}

pub(crate) fn rows_where(count: usize, passes: impl Fn(usize) -> bool) -> Rows {
    (0..count).filter(|&row| passes(row)).map(|row| 1 << row).sum()
}

pub(crate) fn total(rows: Rows, of_row: &[i64]) -> i64 {
    of_row.iter().enumerate().filter(|(row, _)| rows >> row & 1 == 1).map(|(_, amount)| amount).sum()
}

impl SmallTable {
    /// Every category occurs.
    pub(crate) fn new(dice: &mut Dice) -> Self {
        let rows = 6 + dice.below(16) as usize;
        let kinds = (0..5).chain(dice.list(rows - 5, 5)).collect();
        Self { cells: [dice.list(rows, 4), dice.list(rows, 4), kinds] }
    }

    pub(crate) fn len(&self) -> usize {
        self.cells[0].len()
    }

    pub(crate) fn columns(&self) -> Vec<Column> {
        let kinds = Column::texts("kind", self.cells[2].iter().map(|&kind| KINDS[kind as usize]));
        vec![integers("x", &self.cells[0]), integers("y", &self.cells[1]), kinds]
    }

    /// The rows between each two values.
    fn slabs(&self, value: impl Fn(usize) -> i64) -> Vec<Rows> {
        let ends = (0..self.len()).flat_map(|low| (0..self.len()).map(move |high| [low, high]));
        let slab = |[low, high]: [usize; 2]| {
            rows_where(self.len(), |row| (value(low)..=value(high)).contains(&value(row)))
        };
        let mut slabs: Vec<_> = ends.map(slab).collect();
        slabs.sort_unstable();
        slabs.dedup();
        slabs
    }

    /// The rectangles on the two columns of numbers with a side along one of these directions.
    pub(crate) fn rectangles(&self, directions: &[[i64; 2]]) -> Vec<Rows> {
        let [x, y, _] = &self.cells;
        let along = |&[run, rise]: &[i64; 2]| {
            let across = self.slabs(|row| run * y[row] - rise * x[row]);
            let slabs = self.slabs(|row| run * x[row] + rise * y[row]).into_iter();
            slabs.flat_map(move |slab| across.clone().into_iter().map(move |other| slab & other))
        };
        let mut all: Vec<_> = directions.iter().flat_map(along).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The rules on up to two columns, each with the fewest conditions that select its rows.
    pub(crate) fn rules(&self) -> BTreeMap<Rows, usize> {
        let intervals = |cells: &Vec<i64>| {
            let ends = (0..4).flat_map(|min| (min..4).map(move |max| (min, max)));
            let limit = |(min, max): (i64, i64)| {
                let rows = rows_where(self.len(), |row| (min..=max).contains(&cells[row]));
                (rows, usize::from(min > 0) + usize::from(max < 3))
            };
            ends.map(limit).collect::<Vec<_>>()
        };
        let set = |kinds: u32| {
            let named = kinds.count_ones().min(5 - kinds.count_ones());
            (rows_where(self.len(), |row| kinds >> self.cells[2][row] & 1 == 1), named as usize)
        };
        let limits = [intervals(&self.cells[0]), intervals(&self.cells[1]), (1..32).map(set).collect()];
        let mut rules = BTreeMap::new();
        for [first, second] in [[0, 1], [0, 2], [1, 2]] {
            for (rows, conditions) in &limits[first] {
                for (more_rows, more) in &limits[second] {
                    let fewest = rules.entry(rows & more_rows).or_insert(usize::MAX);
                    *fewest = (conditions + more).min(*fewest);
                }
            }
        }
        rules
    }

    /// The rows that pass the limits as they are printed.
    pub(crate) fn passing(&self, limits: &[Limit]) -> Rows {
        let passes = |limit: &Limit, cell: i64| match &limit.span {
            Span::Interval { min, max, .. } => {
                min.is_none_or(|min| min.to_f64() <= cell as f64)
                    && max.is_none_or(|max| cell as f64 <= max.to_f64())
            }
            Span::Values(values) => values.iter().any(|value| value == KINDS[cell as usize]),
            _ => false,
        };
        rows_where(self.len(), |row| limits.iter().all(|limit| passes(limit, self.cells[limit.column][row])))
    }
}
