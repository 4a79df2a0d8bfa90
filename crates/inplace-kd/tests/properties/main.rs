//! Every query against a linear scan, and every build against the documented format.

mod boxes;
mod build;
mod cost;
mod distances;
mod input;
mod interop;
mod stored;

use quickcheck::{Gen, QuickCheck, Testable};

/// Seeded, so that a failure repeats.
fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 7)).tests(cases).quickcheck(property);
}
