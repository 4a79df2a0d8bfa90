//! Steps on vectors of 32-bit lanes, at the processor's own width.
//!
//! Invariant: no result depends on that width, so every processor visits the same nodes.

use fearless_simd::{Level, Simd, f32x16, prelude::*};

/// The lanes of the widest vector. Every other width divides it.
pub(super) const MOST_LANES: usize = 16;

/// The instruction set for every step in lanes: the processor's best, unless a test has chosen another.
#[inline(always)]
pub(in crate::search) fn level() -> Level {
    #[cfg(test)]
    if let Some(level) = super::widths::chosen_level() {
        return level;
    }
    Level::new()
}

#[inline(always)]
pub(super) const fn width<V: Simd>() -> usize {
    V::i32s::LEN
}

/// The vector that starts at the value `first`.
#[inline(always)]
pub(super) fn load<V: Simd>(simd: V, values: &[i32], first: usize) -> V::i32s {
    V::i32s::from_slice(simd, &values[first..first + width::<V>()])
}

/// The first `count` lanes, or all of them.
#[inline(always)]
pub(super) fn first_lanes<V: Simd>(simd: V, count: usize) -> V::mask32s {
    const PLACES: [i32; MOST_LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    load(simd, &PLACES, 0).simd_lt(count as i32)
}

/// The values in the chosen lanes, and 0 in the others.
#[inline(always)]
pub(super) fn only<V: Simd, T: SimdBase<V, ByteVector = V::u8s>>(chosen: V::mask32s, values: T) -> T {
    (values.bitcast::<V::i32s>() & chosen.to_vector()).bitcast()
}

/// Divides values of 0 or more, rounding down. The quotients must be under 2²⁰.
#[inline(always)]
pub(super) fn quotients<V: Simd>(values: V::i32s, divisor: i32) -> V::i32s {
    // Vectors have no integer division. The quotient is small, so a rounded one is right or too great by one.
    let guess: V::i32s = (values.to_float::<V::f32s>() * (1.0 / divisor as f32) + 0.5).to_int();
    (guess * divisor).simd_gt(values).select(guess - 1, guess)
}

/// Writes the chosen values to the start of `room`, then anything up to a whole vector.
#[inline(always)]
pub(super) fn pack<V: Simd>(values: V::i32s, chosen: V::mask32s, room: &mut [i32]) {
    values.compress(chosen).store_slice(&mut room[..width::<V>()]);
}

#[inline(always)]
pub(super) fn count<V: Simd>(chosen: V::mask32s) -> usize {
    chosen.to_bitmask().count_ones() as usize
}

/// A running sum of singles. An item's place in its list decides which part it joins, so each width rounds alike.
#[derive(Clone, Copy, Default)]
pub(super) struct RoughSum([f32; MOST_LANES]);

impl RoughSum {
    /// Adds the vector that starts at the item `first`.
    #[inline(always)]
    pub(super) fn add<V: Simd>(&mut self, first: usize, values: V::f32s) {
        let start = first % MOST_LANES / width::<V>() * width::<V>();
        let parts = &mut self.0[start..][..width::<V>()];
        (V::f32s::from_slice(values.token(), parts) + values).store_slice(parts);
    }

    #[inline(always)]
    pub(super) fn total<V: Simd>(&self, simd: V) -> f64 {
        f32x16::load_array(simd, self.0).reduce_sum().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::pruned::widths::for_seeds_and_widths;
    use fearless_simd::dispatch;

    fn parts_in_lanes<V: Simd>(simd: V, values: &[f32]) -> [f32; MOST_LANES] {
        let mut sum = RoughSum::default();
        for (vector, values) in values.chunks(width::<V>()).enumerate() {
            sum.add::<V>(vector * width::<V>(), V::f32s::from_slice(simd, values));
        }
        sum.0
    }

    #[test]
    fn a_rough_sum_rounds_as_a_plain_loop_over_its_parts_does() {
        for_seeds_and_widths(100, |dice| {
            let count = MOST_LANES * dice.below(9);
            let values: Vec<f32> = (0..count).map(|_| dice.below(1 << 24) as f32 / 7.0).collect();
            let mut parts = [0.0; MOST_LANES];
            values.iter().enumerate().for_each(|(item, value)| parts[item % MOST_LANES] += value);
            assert_eq!(dispatch!(level(), simd => parts_in_lanes(simd, &values)), parts);
        });
    }
}
