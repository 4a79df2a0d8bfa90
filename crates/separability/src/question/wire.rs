//! Tasks and reports as bytes: a list of 128-bit words. Only one release ever reads what it writes.

use super::inquiry::Draft;
use crate::prepare::Sketch;
use crate::prepare::rules::Cut;
use crate::score::fraction::Fraction;
use crate::score::{Floor, Sums};
use geom_core::Turn;
use num_bigint::BigInt;

/// Something that can be sent. `read` gives `None` for words that `write` would not have made.
pub(super) trait Wire: Sized {
    fn write(&self, words: &mut Vec<i128>);
    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self>;

    fn to_bytes(&self) -> Vec<u8> {
        let mut words = Vec::new();
        self.write(&mut words);
        words.into_iter().flat_map(i128::to_le_bytes).collect()
    }

    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (words, []) = bytes.as_chunks() else { return None };
        let mut words = words.iter().copied().map(i128::from_le_bytes);
        Self::read(&mut words).filter(|_| words.next().is_none())
    }
}

macro_rules! one_word {
    ($($type:ty),*) => {$(
        impl Wire for $type {
            fn write(&self, words: &mut Vec<i128>) {
                words.push(*self as i128);
            }

            fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
                words.next()?.try_into().ok()
            }
        }
    )*};
}
one_word!(u8, u16, u32, u64, usize, i64, i128);

/// Sends a struct field by field.
macro_rules! by_fields {
    ($type:ty: $($field:ident),*) => {
        impl Wire for $type {
            fn write(&self, words: &mut Vec<i128>) {
                $(self.$field.write(words);)*
            }

            fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
                Some(Self { $($field: Wire::read(words)?),* })
            }
        }
    };
}
pub(super) use by_fields;
by_fields!(Sums: class, others);

impl<T: Wire> Wire for Vec<T> {
    fn write(&self, words: &mut Vec<i128>) {
        self.len().write(words);
        self.iter().for_each(|item| item.write(words));
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        (0..usize::read(words)?).map(|_| T::read(words)).collect()
    }
}

impl<T: Wire, const N: usize> Wire for [T; N] {
    fn write(&self, words: &mut Vec<i128>) {
        self.iter().for_each(|item| item.write(words));
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        (0..N).map(|_| T::read(words)).collect::<Option<Vec<T>>>()?.try_into().ok()
    }
}

impl<T: Wire> Wire for Option<T> {
    fn write(&self, words: &mut Vec<i128>) {
        u8::from(self.is_some()).write(words);
        self.iter().for_each(|item| item.write(words));
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        if u8::read(words)? == 0 { Some(None) } else { T::read(words).map(Some) }
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn write(&self, words: &mut Vec<i128>) {
        self.0.write(words);
        self.1.write(words);
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        Some((A::read(words)?, B::read(words)?))
    }
}

impl Wire for Fraction {
    fn write(&self, words: &mut Vec<i128>) {
        [self.numer(), self.denom()].map(BigInt::to_signed_bytes_le).write(words);
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        let [numerator, denominator] =
            <[Vec<u8>; 2]>::read(words)?.map(|bytes| BigInt::from_signed_bytes_le(&bytes));
        (denominator != BigInt::ZERO).then(|| Self::new(numerator, denominator))
    }
}

impl Wire for Floor {
    fn write(&self, words: &mut Vec<i128>) {
        let (value, is_closed) = self.parts();
        (value, u8::from(is_closed)).write(words);
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        let (value, is_closed) = <(Fraction, u8)>::read(words)?;
        Some(if is_closed == 0 { Self::Above(value) } else { Self::AtLeast(value) })
    }
}

/// A value of an enum without fields, as its place in a list of all its values.
pub(super) fn place_in<T: PartialEq>(all: &[T], value: &T) -> usize {
    all.iter().take_while(|&other| other != value).count()
}

const TURNS: [Turn; 3] = [Turn::Clockwise, Turn::None, Turn::Counterclockwise];

impl Wire for Draft {
    fn write(&self, words: &mut Vec<i128>) {
        match self {
            Self::Sketch(Sketch::Upright(spans)) => (0_u8, spans.clone()).write(words),
            Self::Sketch(Sketch::Turned { ends, turn, supports }) => {
                (1_u8, (*ends, (place_in(&TURNS, turn), *supports))).write(words);
            }
            Self::Cuts(cuts) => (2_u8, cuts.clone()).write(words),
        }
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        Some(match u8::read(words)? {
            0 => Self::Sketch(Sketch::Upright(Wire::read(words)?)),
            1 => Self::Sketch(Sketch::Turned {
                ends: Wire::read(words)?,
                turn: *TURNS.get(usize::read(words)?)?,
                supports: Wire::read(words)?,
            }),
            _ => Self::Cuts(Wire::read(words)?),
        })
    }
}

impl Wire for Cut {
    fn write(&self, words: &mut Vec<i128>) {
        match self {
            Self::Interval { column, ranks } => (0_u8, (*column, *ranks)).write(words),
            Self::Subset { column, levels } => (1_u8, (*column, levels.clone())).write(words),
        }
    }

    fn read(words: &mut dyn Iterator<Item = i128>) -> Option<Self> {
        Some(match <(u8, usize)>::read(words)? {
            (0, column) => Self::Interval { column, ranks: Wire::read(words)? },
            (_, column) => Self::Subset { column, levels: Wire::read(words)? },
        })
    }
}
