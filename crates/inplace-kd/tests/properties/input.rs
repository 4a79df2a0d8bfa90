//! Seeded inputs, most of them degenerate.

use std::array;

use inplace_kd::Scalar;
use quickcheck::{Arbitrary, Gen};

/// A scalar with the values at which code tends to break.
pub(crate) trait Coord: Scalar {
    const EXTREMES: &[Self];

    fn of(value: i32) -> Self;
}

macro_rules! coords {
    ($($scalar:ident: $extremes:expr;)*) => {$(
        impl Coord for $scalar {
            const EXTREMES: &[Self] = &$extremes;

            fn of(value: i32) -> Self {
                value as Self
            }
        }
    )*};
}

coords! {
    u8: [0, 1, 127, 128, 254, 255];
    i32: [i32::MIN, i32::MIN + 1, -1, 0, 1, i32::MAX - 1, i32::MAX];
    i64: [i64::MIN, i64::MIN + 1, -1, 0, 1, i64::MAX - 1, i64::MAX];
    f32: [f32::NEG_INFINITY, f32::MIN, -1e-45, -0.0, 0.0, 1e-45, 1.0, f32::MAX, f32::INFINITY];
    f64: [f64::NEG_INFINITY, f64::MIN, -5e-324, -0.0, 0.0, 5e-324, 1.0, f64::MAX, f64::INFINITY];
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Family {
    Uniform,
    Identical,
    TenColumns,
    PixelGrid,
    Sorted,
    Reversed,
    TwoSortedRuns,
    OrganPipe,
    Extremes,
    /// All points are equal on one axis, which the seed picks.
    Flat,
}

pub(crate) const FAMILIES: [Family; 10] = {
    use Family::*;
    [Uniform, Identical, TenColumns, PixelGrid, Sorted, Reversed, TwoSortedRuns, OrganPipe, Extremes, Flat]
};

/// A point and its index before the build.
pub(crate) type Item<S, const D: usize> = ([S; D], usize);

/// The recipe for one input, small enough to read in a failure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input {
    pub(crate) family: Family,
    pub(crate) len: usize,
    pub(crate) seed: u64,
}

impl Arbitrary for Input {
    fn arbitrary(source: &mut Gen) -> Self {
        let len = below(source, 1 << 13) >> below(source, 9);
        Self { family: pick(source, &FAMILIES), len, seed: u64::arbitrary(source) }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let input = *self;
        Box::new(self.len.shrink().map(move |len| Self { len, ..input }))
    }
}

impl Input {
    /// Every family at 0, 1 and both sides of each power of two, where leaves fill up and split too.
    pub(crate) fn at_edge_lengths() -> impl Iterator<Item = Self> {
        let lengths = (1..=12).flat_map(|exponent| (1 << exponent) - 2..=(1 << exponent) + 1);
        lengths.flat_map(|len| FAMILIES.map(|family| Self { family, len, seed: len as u64 }))
    }

    pub(crate) fn source(self) -> Gen {
        Gen::from_size_and_seed(100, self.seed)
    }

    pub(crate) fn items<S: Coord, const D: usize>(self) -> Vec<Item<S, D>> {
        let (source, len) = (&mut self.source(), self.len);
        let side = (len as f64).powf(1.0 / D as f64).ceil() as usize;
        let mut coordinate = |index: usize, axis: usize| {
            S::of(match self.family {
                Family::Identical => 7,
                Family::TenColumns if axis == 0 => below(source, 10),
                Family::Flat if axis as u64 == self.seed % D as u64 => 7,
                Family::Uniform | Family::TenColumns | Family::Flat => below(source, 4 * len),
                Family::PixelGrid => index / side.pow(axis as u32) % side,
                Family::Sorted => index,
                Family::Reversed => len - index,
                Family::TwoSortedRuns => index % len.div_ceil(2),
                Family::OrganPipe => index.min(len - index),
                Family::Extremes => return pick(source, S::EXTREMES),
            } as i32)
        };
        (0..len).map(|index| (array::from_fn(|axis| coordinate(index, axis)), index)).collect()
    }
}

/// A coordinate for a query: mostly one that the data has, so that ties are the rule.
pub(crate) fn probe<S: Coord, const D: usize>(source: &mut Gen, items: &[Item<S, D>], axis: usize) -> S {
    match below(source, 8) {
        0 => pick(source, S::EXTREMES),
        kind if kind == 1 || items.is_empty() => S::of(below(source, 4 * items.len() + 20) as i32 - 5),
        _ => pick(source, items).0[axis],
    }
}

/// Nearly uniform: a remainder of one `Arbitrary` integer would favour its special values.
pub(crate) fn below(source: &mut Gen, limit: usize) -> usize {
    let mixed =
        u64::arbitrary(source).wrapping_add(u64::arbitrary(source)).wrapping_add(u64::arbitrary(source));
    (mixed % limit as u64) as usize
}

fn pick<T: Copy>(source: &mut Gen, choices: &[T]) -> T {
    *source.choose(choices).expect("there is a choice")
}

pub(crate) fn sorted<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.into_iter().collect();
    values.sort();
    values
}
