//! Sizes at which a search changes its way of working.

/// `real`, or `in_tests` in this crate's unit tests. Those run the oracle's properties once more, and with small
/// thresholds a few dozen points reach the code that otherwise needs thousands. No threshold affects a value.
pub(crate) const fn threshold<T: Copy>(real: T, in_tests: T) -> T {
    if cfg!(test) { in_tests } else { real }
}
