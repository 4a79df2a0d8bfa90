//! The exact order of a column of decimals.

use super::MISSING;
use crate::search::ranks;
use geom_core::decimal::{self, Decimal};

/// The different numbers of a column, ascending, in the narrowest form that holds them all.
#[derive(Debug)]
pub(crate) enum DistinctNumbers {
    /// Multiples of the power of ten with this exponent.
    Narrow(Vec<i64>, i16),
    Wide(Vec<i128>, i16),
    /// Too far apart in size to share a unit.
    Scattered(Vec<Decimal>),
}

impl DistinctNumbers {
    pub(crate) fn len(&self) -> u32 {
        let len = match self {
            Self::Narrow(units, _) => units.len(),
            Self::Wide(units, _) => units.len(),
            Self::Scattered(numbers) => numbers.len(),
        };
        len as u32
    }

    pub(crate) fn at(&self, rank: u32) -> Decimal {
        match self {
            Self::Narrow(units, exponent) => Decimal::new(units[rank as usize].into(), *exponent),
            Self::Wide(units, exponent) => Decimal::new(units[rank as usize], *exponent),
            Self::Scattered(numbers) => numbers[rank as usize],
        }
    }

    /// How many numbers pass a test that holds up to some number and no further.
    pub(crate) fn count_while(&self, test: impl Fn(Decimal) -> bool) -> u32 {
        match self {
            Self::Narrow(units, exponent) => {
                units.partition_point(|&units| test(Decimal::new(units.into(), *exponent))) as u32
            }
            Self::Wide(units, exponent) => {
                units.partition_point(|&units| test(Decimal::new(units, *exponent))) as u32
            }
            Self::Scattered(numbers) => numbers.partition_point(|&number| test(number)) as u32,
        }
    }
}

/// The rank of each row, and the number of each rank. `missing` ascends.
pub(super) fn rank(values: &decimal::Column, missing: &[usize]) -> (Vec<u32>, DistinctNumbers) {
    let (ranks, numbers) = match decimal::weights(values) {
        Some((units, exponent)) => rank_units(without(units, missing), exponent),
        None => {
            let (ranks, numbers) = rank_by_sorting(without(values.iter().collect(), missing));
            (ranks, DistinctNumbers::Scattered(numbers))
        }
    };
    (with_gaps(ranks, missing), numbers)
}

fn rank_units(units: Vec<i128>, exponent: i16) -> (Vec<u32>, DistinctNumbers) {
    if units.iter().any(|&units| i64::try_from(units).is_err()) {
        let (ranks, distinct) = rank_by_sorting(units);
        return (ranks, DistinctNumbers::Wide(distinct, exponent));
    }
    let ranks = ranks::by_key(units.len(), |row| units[row] as i64);
    let mut distinct = vec![0; ranks.iter().max().map_or(0, |&last| last as usize + 1)];
    for (&rank, &units) in ranks.iter().zip(&units) {
        distinct[rank as usize] = units as i64;
    }
    (ranks, DistinctNumbers::Narrow(distinct, exponent))
}

fn rank_by_sorting<T: Copy + Ord>(keys: Vec<T>) -> (Vec<u32>, Vec<T>) {
    let mut ranks = vec![0; keys.len()];
    let mut rows: Vec<(T, u32)> = keys.into_iter().zip(0..).collect();
    rows.sort_unstable_by_key(|&(key, _)| key);
    let mut distinct = Vec::new();
    for ties in rows.chunk_by(|left, right| left.0 == right.0) {
        ties.iter().for_each(|&(_, row)| ranks[row as usize] = distinct.len() as u32);
        distinct.push(ties[0].0);
    }
    distinct.shrink_to_fit();
    (ranks, distinct)
}

fn without<T>(mut items: Vec<T>, missing: &[usize]) -> Vec<T> {
    let mut gaps = missing.iter().copied().peekable();
    let mut rows = 0..;
    items.retain(|_| rows.next().is_some_and(|row| gaps.next_if_eq(&row).is_none()));
    items
}

/// Undoes [`without`].
fn with_gaps(ranks: Vec<u32>, missing: &[usize]) -> Vec<u32> {
    let mut spread = Vec::with_capacity(ranks.len() + missing.len());
    let mut ranks = ranks.into_iter();
    for &gap in missing {
        spread.extend(ranks.by_ref().take(gap - spread.len()));
        spread.push(MISSING);
    }
    spread.extend(ranks);
    spread
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_size_are_ranked_exactly_around_gaps() {
        for [low, next, high] in [
            ["-0.5", "0.25", "3"],
            ["0.1", "0.1000000000000000000000001", "7"],
            ["-1e300", "1e-300", "1.0000000000000000000000001e-300"],
        ] {
            let parse = |text: &str| text.parse::<Decimal>().unwrap();
            let column = ["9", high, low, "9", next, high, "9"].into_iter().map(parse).collect();
            let (ranks, numbers) = rank(&column, &[0, 3, 6]);
            assert_eq!(ranks, [MISSING, 2, 0, MISSING, 1, 2, MISSING]);
            assert_eq!([0, 1, 2].map(|rank| numbers.at(rank)), [low, next, high].map(parse));
            assert_eq!(numbers.count_while(|number| number <= parse(next)), 2);
            assert_eq!(numbers.len(), 3);
        }
    }
}
