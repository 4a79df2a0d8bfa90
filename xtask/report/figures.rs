//! Numbers as a reader wants them.

/// A whole number with its thousands set apart.
pub fn count(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// A number that is not negative, to three significant digits or to its units if it has more.
pub fn rounded(number: f64) -> String {
    match number {
        ..9.995 => format!("{number:.2}"),
        ..99.95 => format!("{number:.1}"),
        _ => count(number.round() as usize),
    }
}

/// A time in the unit that suits it.
pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, name) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {name}", rounded(seconds / size))
}

/// A ratio.
pub fn times(ratio: f64) -> String {
    format!("{}×", rounded(ratio))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_keep_their_inner_zeros() {
        assert_eq!([0, 999, 1000, 10_002_030].map(count), ["0", "999", "1,000", "10,002,030"]);
    }

    #[test]
    fn times_take_the_unit_that_suits_them() {
        assert_eq!([61.0, 0.25, 9.999e-6, 4e-9].map(time), ["61.0 s", "250 ms", "10.0 µs", "4.00 ns"]);
    }
}
