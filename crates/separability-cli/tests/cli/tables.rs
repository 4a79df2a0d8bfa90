//! The tables that the tests solve.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::decimal::Decimal;

pub(crate) const PENGUINS: &str = include_str!("../../examples/penguins.csv");
pub(crate) const DISTRICTS: &str = include_str!("../../examples/districts.csv");

/// Runs of three, two and one `a`, with a `b` between them.
pub(crate) const RUNS: &str = "x,label\n1,a\n2,a\n3,a\n4,b\n5,a\n6,a\n7,b\n8,a\n";

/// Three red points that only a turned rectangle can take without a blue one.
pub(crate) const FIVE: &str = "x,y,label\n12,7,red\n1,1,red\n2,8,red\n8,2,blue\n4,9,blue\n";

/// A position, and whether the point is red.
pub(crate) type Point = ([i128; 3], bool);

/// Points of a lattice with `side` steps, red by chance: `inner` times in ten within a slanted band, and
/// `outer` times in ten elsewhere.
pub(crate) fn scatter(count: usize, side: u32, [inner, outer]: [u32; 2], seed: u64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let point = |_| {
        let at = [(); 3].map(|()| i128::from(random.next_u32() % side));
        let is_in_band = (2 * at[1] - at[0] - i128::from(side) / 2).abs() < i128::from(side) / 3;
        (at, random.next_u32() % 10 < if is_in_band { inner } else { outer })
    };
    (0..count).map(point).collect()
}

/// Writes `x,y,z,label`, in units of `10^exponent`.
pub(crate) fn table(points: &[Point], exponent: i16) -> String {
    let row = |&(at, is_red): &Point| {
        let [x, y, z] = at.map(|units| Decimal::new(units, exponent));
        format!("{x},{y},{z},{}\n", if is_red { "red" } else { "blue" })
    };
    format!("x,y,z,label\n{}", points.iter().map(row).collect::<String>())
}
