//! The short way from a double to its decimal agrees with printing it.

use quickcheck::{Gen, QuickCheck};
use separability::{Column, Notation};

use crate::read::formats::typed::Builder;
use crate::read::tests::shown;

#[test]
fn doubles_become_their_shortest_decimals() {
    fn property(draws: Vec<(i64, u8, u8)>) {
        // Decimals of every length and number of places, their neighbours, and any bits at all.
        let double = |&(units, digits, places): &(i64, u8, u8)| {
            let short: f64 =
                format!("{}e-{}", units % 10_i64.pow(u32::from(digits % 19)), places % 14).parse().unwrap();
            [short, short, short.next_up(), f64::from_bits(units as u64)][usize::from(digits >> 6)]
        };
        let doubles: Vec<f64> =
            draws.iter().map(double).chain([f64::NAN, f64::NEG_INFINITY, -0.0, f64::MAX]).collect();
        let mut builder = Builder::numbers(Notation::Plain);
        doubles.iter().for_each(|&value| builder.push_double(value));
        assert_eq!(shown(&builder.finish(String::new())), shown(&Column::floats("", doubles)));
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(200, 1)).quickcheck(property as fn(_));
}
