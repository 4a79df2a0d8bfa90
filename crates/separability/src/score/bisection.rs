//! Finds the least integer that passes a test which, once passed, stays so.

use num_traits::PrimInt;

/// From `low` to `high`; `None` if even `high` fails.
pub(crate) fn first_true<T: PrimInt>(low: T, high: T, test: impl Fn(T) -> bool) -> Option<T> {
    test(high).then(|| bisect(low, high, test))
}

/// From `low`, which is not negative, to below `high`; or else `high`, which is never tested. The time is logarithmic
/// in the answer's distance from `low`.
pub(crate) fn first_true_near(mut low: i128, high: i128, test: &dyn Fn(i128) -> bool) -> i128 {
    let mut stride = 1;
    while stride < (high - low) / 2 {
        let probe = low + stride - 1;
        if test(probe) {
            return bisect(low, probe, test);
        }
        (low, stride) = (probe + 1, 2 * stride);
    }
    bisect(low, high, test)
}

/// `high` is taken to pass.
fn bisect<T: PrimInt>(mut low: T, mut high: T, test: impl Fn(T) -> bool) -> T {
    while low < high {
        let middle = low + ((high - low) >> 1);
        if test(middle) { high = middle } else { low = middle + T::one() }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_searches_find_what_a_plain_loop_does() {
        for (low, high) in (0..4).flat_map(|low| (low..40).map(move |high| (low, high))) {
            for first in -1..42 {
                let expected = (low..=high).find(|&number| number >= first);
                assert_eq!(first_true(low, high, |number| number >= first), expected);
                let below_high = |number| {
                    assert!((low..high).contains(&number));
                    number >= first
                };
                assert_eq!(first_true_near(low, high, &below_high), expected.unwrap_or(high));
            }
        }
    }
}
