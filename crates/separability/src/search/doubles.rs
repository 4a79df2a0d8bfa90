//! Amounts as doubles, for hot loops. The built-in conversion from 128 bits is a call, several times as slow.

/// The nearest double. It is quick only for the amounts that fit in 64 bits.
#[inline]
pub(super) fn nearest_double(amount: i128) -> f64 {
    #[cold]
    #[inline(never)]
    fn wide(amount: i128) -> f64 {
        amount as f64
    }
    i64::try_from(amount).map_or_else(|_| wide(amount), |amount| amount as f64)
}

/// Within a relative 2⁻⁵¹ of an amount that is not negative. It has no branch, and is as quick at any size.
#[inline]
pub(super) fn rough_double(amount: i128) -> f64 {
    const LOW_BITS: u32 = 62;
    (amount >> LOW_BITS) as i64 as f64 * (1_u64 << LOW_BITS) as f64
        + (amount as i64 & ((1 << LOW_BITS) - 1)) as f64
}
