//! One number in a record of fixed size, and its exact decimal value.

use std::ops::Range;

use separability::decimal::Decimal;

use super::Builder;

/// How a number is stored. The sizes are in bytes, and are 1, 2, 4 or 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Signed(usize),
    Unsigned(usize),
    Single,
    Double,
}

impl Primitive {
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Single => 4,
            Self::Double => 8,
        }
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Signed(_) | Self::Unsigned(_))
    }

    /// The value that `bits` stand for. `None` for NaN and the infinities.
    #[inline(always)]
    pub(crate) fn value(self, bits: u64) -> Option<Decimal> {
        match self {
            Self::Single => Decimal::from_f32(f32::from_bits(bits as u32)),
            Self::Double => Decimal::from_f64(f64::from_bits(bits)),
            _ => Some(Decimal::new(self.integer(bits), 0)),
        }
    }

    #[inline(always)]
    fn is_infinite(self, bits: u64) -> bool {
        match self {
            Self::Single => f32::from_bits(bits as u32).is_infinite(),
            Self::Double => f64::from_bits(bits).is_infinite(),
            _ => false,
        }
    }

    /// The integer that `bits` stand for, if this is a type of integers.
    #[inline(always)]
    pub(crate) fn integer(self, bits: u64) -> i128 {
        let unused = 64 - 8 * self.size();
        if matches!(self, Self::Signed(_)) { ((bits << unused) as i64 >> unused).into() } else { bits.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// The first `size` of the `bytes`, as one word.
    #[inline(always)]
    pub(crate) fn bits(self, bytes: &[u8], size: usize) -> u64 {
        // One load of eight bytes beats a copy of unknown length.
        let word = bytes.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; 8];
            padded[..size].copy_from_slice(&bytes[..size]);
            padded
        });
        let unused = 64 - 8 * size;
        match self {
            Self::Little => u64::from_le_bytes(word) << unused >> unused,
            Self::Big => u64::from_be_bytes(word) >> unused,
        }
    }
}

/// The map from a stored number `n` to `n × scale + offset`, both in units of `10^exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scaling {
    scale: i128,
    offset: i128,
    exponent: i16,
}

impl Scaling {
    /// Takes the two as their shortest decimals, so that a scale of 0.01 is one hundredth.
    ///
    /// `None` if either is not finite, or if a scaled integer of this `size` might not fit the 38 digits of a decimal.
    pub(crate) fn new(scale: f64, offset: f64, size: usize) -> Option<Self> {
        /// An offset below this share of a step is what rounding left of zero, and only its digits are many.
        const NEGLIGIBLE_STEPS: f64 = 1e-6;
        let is_negligible = offset.abs() < NEGLIGIBLE_STEPS * scale.abs();
        Self::exact(scale, offset, size).or_else(|| Self::exact(scale, 0.0, size).filter(|_| is_negligible))
    }

    fn exact(scale: f64, offset: f64, size: usize) -> Option<Self> {
        /// Far beyond any unit, and with 38 digits still within the range of a double.
        const MAX_EXPONENT: i32 = 200;
        let (scale, scale_exponent) = Decimal::from_f64(scale)?.to_parts();
        let (offset, offset_exponent) = Decimal::from_f64(offset)?.to_parts();
        let exponent = if offset == 0 { scale_exponent } else { scale_exponent.min(offset_exponent) };
        let scale = shifted(scale, scale_exponent - exponent)?;
        let offset = if offset == 0 { 0 } else { shifted(offset, offset_exponent - exponent)? };
        let largest = scale.abs().checked_mul(1 << (8 * size))?.checked_add(offset.abs())?;
        let fits = largest < 10_i128.pow(38) && exponent.abs() <= MAX_EXPONENT;
        fits.then_some(Self { scale, offset, exponent: exponent as i16 })
    }

    #[inline(always)]
    fn of_integer(self, stored: i128) -> Decimal {
        Decimal::new(stored * self.scale + self.offset, self.exponent)
    }

    /// A result of more than 38 digits, far more than the float had, becomes the double that other programs show.
    fn of_float(self, stored: Decimal) -> Option<Decimal> {
        let (significand, exponent) = stored.to_parts();
        let places = (-exponent).max(0);
        let exact = || {
            let product = shifted(significand, exponent + places)?.checked_mul(self.scale)?;
            let sum = product.checked_add(shifted(self.offset, places)?)?;
            (sum.unsigned_abs() < 10_u128.pow(38)).then(|| Decimal::new(sum, self.exponent - places as i16))
        };
        let double = |units| Decimal::new(units, self.exponent).to_f64();
        exact().or_else(|| Decimal::from_f64(stored.to_f64() * double(self.scale) + double(self.offset)))
    }
}

/// `significand × 10^places`, if that fits.
fn shifted(significand: i128, places: i32) -> Option<i128> {
    significand.checked_mul(10_i128.checked_pow(places.try_into().ok()?)?)
}

/// A column of a table of records.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) name: String,
    /// Where it starts in a record.
    pub(crate) start: usize,
    pub(crate) primitive: Primitive,
    /// The bits that it takes, from the lowest, if it shares its byte.
    pub(crate) bits: Option<Range<u32>>,
    pub(crate) scaling: Option<Scaling>,
    /// The stored bits that stand for a gap.
    pub(crate) no_data: Option<u64>,
}

impl Field {
    pub(crate) fn new(name: impl Into<String>, start: usize, primitive: Primitive) -> Self {
        Self { name: name.into(), start, primitive, bits: None, scaling: None, no_data: None }
    }

    pub(crate) fn end(&self) -> usize {
        self.start + self.primitive.size()
    }

    /// Adds this field of each of the `records`, which take `size` bytes each and hold it whole.
    pub(crate) fn decode(&self, records: &[u8], size: usize, order: ByteOrder, to: &mut Builder) {
        for record in (0..records.len()).step_by(size) {
            let mut bits = order.bits(&records[record + self.start..], self.primitive.size());
            if let Some(range) = &self.bits {
                bits = (bits & ((1 << range.end) - 1)) >> range.start;
            }
            match (self.scaling, self.primitive) {
                _ if self.no_data == Some(bits) => to.push_missing(),
                (None, Primitive::Double) => to.push_double(f64::from_bits(bits)),
                (None, primitive) => to.push_float(primitive.value(bits), primitive.is_infinite(bits)),
                (Some(scaling), primitive) if primitive.is_integer() => {
                    to.push_number(Some(scaling.of_integer(primitive.integer(bits))));
                }
                (Some(scaling), float) => to
                    .push_float(float.value(bits).and_then(|n| scaling.of_float(n)), float.is_infinite(bits)),
            }
        }
    }
}
