//! On a small integer lattice, two sites are level only at slopes with a small denominator. A best rectangle is
//! found at such a slope (see `events`), so a window with none of them needs no search.

use super::window::RUN;

/// How many slopes of a closed range can join two sites.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Slopes {
    None,
    One,
    Unknown,
}

/// `extent` is the greatest difference between two sites' coordinates on either axis, all of them integers.
pub(super) fn count_slopes([start, end]: [f64; 2], extent: f64) -> Slopes {
    if (end - start) * extent >= 1.0 {
        return Slopes::Unknown;
    }
    let [low, high] = [start, end].map(|slope| (slope.abs() * RUN) as u64);
    let denominator =
        if start <= 0.0 && 0.0 <= end { 1 } else { least_denominator(low.min(high), low.max(high)) };
    match denominator as f64 {
        denominator if denominator > extent => Slopes::None,
        // Any other slope is at least 1 / (denominator * extent) away from this one.
        denominator if (end - start) * denominator * extent < 0.5 => Slopes::One,
        _ => Slopes::Unknown,
    }
}

/// The least denominator of a fraction from `low / RUN` to `high / RUN`, by their common continued fraction.
fn least_denominator(low: u64, high: u64) -> u64 {
    // Each is a numerator and a denominator.
    let [mut low, mut high] = [low, high].map(|rise| [rise, RUN as u64]);
    // The denominators of the last two convergents.
    let [mut earlier, mut last] = [1, 0];
    loop {
        let whole = low[0] / low[1];
        let ceiling = low[0].div_ceil(low[1]);
        if ceiling <= high[0] / high[1] {
            return ceiling * last + earlier;
        }
        (earlier, last) = (last, whole * last + earlier);
        (low, high) = ([high[1], high[0] % high[1]], [low[1], low[0] % low[1]]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_agrees_with_a_list_of_all_fractions() {
        let (mut none, mut one) = (0, 0);
        for (extent, steps) in [(1, 4), (5, 64), (12, 512), (30, 1024)] {
            for step in -steps..steps {
                let pairs = (1..=extent).flat_map(|run| (-run..=run).map(move |rise| (rise, run)));
                let within =
                    pairs.filter(|&(rise, run)| (step * run..=(step + 1) * run).contains(&(rise * steps)));
                let count = within.filter(|&(rise, run)| num_integer::gcd(rise, run) == 1).count();
                let found = count_slopes(
                    [step, step + 1].map(|end| f64::from(end) / f64::from(steps)),
                    extent.into(),
                );
                assert_eq!(found == Slopes::None, count == 0, "{step}/{steps}");
                assert!(found != Slopes::One || count == 1, "{step}/{steps}");
                (none, one) =
                    (none + usize::from(found == Slopes::None), one + usize::from(found == Slopes::One));
            }
        }
        assert!(none > 0 && one > 0);
    }
}
