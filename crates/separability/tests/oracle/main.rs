//! Every method against an exhaustive oracle. `QUICKCHECK_TESTS` sets the number of cases of each property.

mod ask;
mod case;
mod errors;
mod examples;
mod exhaustive;
mod generate;
mod in_place;
mod invariance;
mod large;
mod optimum;
mod pose;
mod questions;
mod stopping;
mod verify;

use quickcheck::{Gen, QuickCheck, Testable};
use separability::Method;

/// A method in this list runs through every property.
const METHODS: &[Method] = &[Method::Auto, Method::Pruned, Method::Sweep, Method::InPlace];

/// Runs a property on seeded cases of up to `points` points.
fn check(points: usize, cases: u64, property: impl Testable) {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(cases, |text| text.parse().expect("a count"));
    let seed = cases.wrapping_mul(1000) + points as u64;
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(points, seed))
        .tests(cases)
        .max_tests(cases)
        .quickcheck(property);
}
