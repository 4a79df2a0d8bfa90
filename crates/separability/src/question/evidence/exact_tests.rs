//! Fisher's exact test, and Clopper and Pearson's interval. Neither is ever more confident than its level.
//!
//! Both need the tail of a law with one peak. Its terms are summed outwards from there by their ratios, which needs
//! no factorial and takes time in proportion to the standard deviation.

use crate::score::Sums;

/// Each end of a 95% interval may miss this often.
const TAIL: f64 = 0.025;
/// The normal deviate of that tail.
const DEVIATE: f64 = 1.959_963_984_540_054;
/// Above this variance, the normal law gives the same first two digits of any p-value that matters, and far sooner.
const MOST_SUMMED_VARIANCE: f64 = 1e6;
/// Terms this far below the peak are left out. It is also the least p-value.
const NEGLIGIBLE: f64 = 1e-300;
/// They leave an end within 10⁻¹² of the range that was searched.
const HALVINGS: usize = 40;

/// The one-sided p-value for the class being more common among the first rows than among the second.
pub(super) fn fisher(first: Sums, second: Sums) -> f64 {
    let [hits, size, class, others] =
        [first.class, first.class + first.others, first.class + second.class, first.others + second.others]
            .map(|count| count as f64);
    let all = class + others;
    if size == 0.0 || size == all {
        return 1.0;
    }
    let mean = size * class / all;
    let variance = mean * others / all * (all - size) / (all - 1.0);
    if variance > MOST_SUMMED_VARIANCE {
        return (libm::erfc((hits - 0.5 - mean) / (2.0 * variance).sqrt()) / 2.0).max(NEGLIGIBLE);
    }
    let step = |k: f64| (class - k) * (size - k) / ((k + 1.0) * (others - size + k + 1.0));
    upper_tail(hits, [(size - others).max(0.0), size.min(class)], mean, step)
}

/// The 95% interval of a share that was seen in this many rows.
pub(super) fn clopper_pearson(share: f64, rows: f64) -> [f64; 2] {
    let rows = rows.round();
    // Weights can leave a fraction of a hit, which counts against each end in turn. The slack is for rounding alone.
    let whole_hits = |share: f64| (share * rows + 1e-14 * rows).floor().min(rows);
    [lower_end(whole_hits(share), rows), 1.0 - lower_end(whole_hits(1.0 - share), rows)]
}

/// The least rate at which so many hits or more are not rare.
fn lower_end(hits: f64, rows: f64) -> f64 {
    if hits == 0.0 {
        return 0.0;
    }
    let variance = hits * (rows - hits) / rows;
    if variance > MOST_SUMMED_VARIANCE {
        return (hits - 0.5 - DEVIATE * variance.sqrt()) / rows;
    }
    // The end is about two deviations below the hits, and never more than four rows if there is no deviation.
    let [mut rare, mut common] = [(hits - 3.0 * variance.sqrt() - 8.0).max(0.0) / rows, hits / rows];
    for _ in 0..HALVINGS {
        let rate = rare.midpoint(common);
        let step = |k: f64| (rows - k) * rate / ((k + 1.0) * (1.0 - rate));
        if upper_tail(hits, [0.0, rows], rate * rows, step) < TAIL { rare = rate } else { common = rate }
    }
    rare
}

/// The chance of `from` or more, under a law on the whole numbers in a range. `step(k)` is the chance of `k + 1`
/// over that of `k`.
fn upper_tail(from: f64, [least, most]: [f64; 2], mean: f64, step: impl Fn(f64) -> f64) -> f64 {
    let peak = mean.round().clamp(least, most);
    let up = |&(k, odds): &(f64, f64)| (k < most && odds > NEGLIGIBLE).then(|| (k + 1.0, odds * step(k)));
    let down = |&(k, odds): &(f64, f64)| {
        (k > least && odds > f64::EPSILON.powi(2)).then(|| (k - 1.0, odds / step(k - 1.0)))
    };
    let terms = std::iter::successors(Some((peak, 1.0)), up)
        .chain(std::iter::successors(Some((peak, 1.0)), down).skip(1));
    let [tail, all] = terms
        .fold([0.0; 2], |[tail, all], (k, odds)| [tail + if k >= from { odds } else { 0.0 }, all + odds]);
    (tail / all).clamp(NEGLIGIBLE, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_close(found: f64, expected: f64) {
        assert!((found - expected).abs() <= 1e-8 * expected.max(1e-3), "{found} for {expected}");
    }

    #[test]
    fn fishers_test_gives_the_textbook_figures() {
        let p = |[a, b, c, d]: [i128; 4]| fisher(Sums { class: a, others: b }, Sums { class: c, others: d });
        // The lady tasting tea.
        assert_close(p([4, 0, 0, 4]), 1.0 / 70.0);
        assert_close(p([3, 1, 1, 3]), 17.0 / 70.0);
        assert_eq!([[0, 4, 4, 0], [3, 2, 0, 0], [0, 0, 1, 1], [5, 0, 2, 0]].map(p), [1.0; 4]);
        // On both sides of the change to the normal law, the same deviate gives the same p-value.
        let [summed, normal] = [3_900_000, 4_100_000].map(|half: i128| {
            let excess = (half as f64).sqrt() as i128;
            p([half + excess, half - excess, half - excess, half + excess])
        });
        assert!((summed / normal - 1.0).abs() < 0.01, "{summed} and {normal}");
    }

    #[test]
    fn an_interval_has_its_closed_form_at_the_extremes() {
        for rows in [1.0, 10.0, 5000.0, 1e9] {
            assert_close(clopper_pearson(1.0, rows)[0], TAIL.powf(1.0 / rows));
            assert_close(clopper_pearson(1.0 / rows, rows)[0], 1.0 - (1.0 - TAIL).powf(1.0 / rows));
            assert_eq!([clopper_pearson(0.0, rows)[0], clopper_pearson(1.0, rows)[1]], [0.0, 1.0]);
        }
        assert_eq!(clopper_pearson(0.0, 0.0), [0.0, 1.0]);
    }

    #[test]
    fn an_interval_covers_every_rate_at_least_95_times_in_100() {
        for rows in [1, 7, 40] {
            let intervals = Vec::from_iter(
                (0..=rows).map(|hits| clopper_pearson(f64::from(hits) / f64::from(rows), rows.into())),
            );
            for rate in (1..200).map(|step| f64::from(step) / 200.0) {
                let mut chance = (1.0 - rate).powi(rows);
                let mut covered = 0.0;
                for (hits, [low, high]) in (0..).zip(&intervals) {
                    covered += if (low..=high).contains(&&rate) { chance } else { 0.0 };
                    chance *= f64::from(rows - hits) / f64::from(hits + 1) * rate / (1.0 - rate);
                }
                assert!(covered >= 0.95, "{covered} at {rate} of {rows}");
            }
        }
    }
}
