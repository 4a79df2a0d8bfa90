//! Runs properties repeatably.

use quickcheck::{Gen, QuickCheck, Testable};

/// Runs a property on seeded cases of up to `points` points.
pub(crate) fn check(points: usize, cases: u64, property: impl Testable) {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(cases, |text| text.parse().expect("a count"));
    let seed = cases.wrapping_mul(1000) + points as u64;
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(points, seed))
        .tests(cases)
        .max_tests(cases)
        .quickcheck(property);
}
