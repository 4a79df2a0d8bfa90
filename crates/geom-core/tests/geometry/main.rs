//! Predicates, frames, directions, shapes and pairs against big integers. `QUICKCHECK_TESTS` sets the number
//! of cases of each property.

mod directions;
mod exact;
mod pairs;
mod predicates;
mod shapes;

use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    let cases = std::env::var("QUICKCHECK_TESTS").map_or(2000, |text| text.parse().expect("a count"));
    QuickCheck::new().rng(Gen::from_size_and_seed(10, 5)).tests(cases).max_tests(cases).quickcheck(property);
}

/// Checks a property of one [`exact::Points`] for all four scalar types.
macro_rules! check_each_scalar {
    ($property:ident) => {
        crate::check($property::<i32> as fn(_));
        crate::check($property::<i64> as fn(_));
        crate::check($property::<f32> as fn(_));
        crate::check($property::<f64> as fn(_));
    };
}
use check_each_scalar;
