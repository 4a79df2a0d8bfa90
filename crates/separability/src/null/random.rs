//! Random draws that a seed fixes for good.
//!
//! They use only the raw stream and basic arithmetic, since `rand`'s own methods may change between releases, and
//! a seed's p-value must not.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Outcomes less likely than the likeliest by this factor cannot move a sum of doubles, and are never drawn.
const NEGLIGIBLE: f64 = 1e-18;
/// Listing a draw's outcomes takes about 18 steps for each unit of its standard deviation. A series of draws whose
/// deviations may add up to more than this, a tenth of a second, is drawn by rejection instead.
const MOST_LISTED_SPREAD: f64 = 1e6;
/// Below this variance, listing is as quick as rejection.
const LEAST_REJECTED_VARIANCE: f64 = 25.0;
/// Stadlober's bound on the width of the region that a binomial or hypergeometric law has under the ratio of
/// uniforms: 2·√(2/e) standard deviations, plus 3 − 2·√(3/e). Both are rounded up.
const REGION_WIDTH: [f64; 2] = [1.715_527_77, 0.898_916_17];
/// From here on, two terms of Stirling's series give ln Γ to 1e-12.
const LEAST_FOR_STIRLING: f64 = 64.0;

#[derive(Clone)]
pub(crate) struct Random {
    stream: ChaCha8Rng,
    /// The outcomes of the current draw, with their relative probabilities.
    outcomes: Vec<(u64, f64)>,
    /// Set while the current series of draws is too long to list the outcomes of each.
    draws_by_rejection: bool,
}

impl Random {
    /// Each stream of a seed is independent of the others.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self { stream: generator, outcomes: Vec::new(), draws_by_rejection: false }
    }

    /// A number below `limit`. Its bias is below `limit` in 2⁶⁴.
    fn below(&mut self, limit: u64) -> u64 {
        self.whole_and_fraction(limit).0
    }

    /// A real number below `limit`: its whole part, and the rest in 2⁶⁴ths.
    #[inline]
    pub(super) fn whole_and_fraction(&mut self, limit: u64) -> (u64, u64) {
        let product = u128::from(self.stream.next_u64()) * u128::from(limit);
        ((product >> 64) as u64, product as u64)
    }

    /// Fisher–Yates.
    pub(crate) fn shuffle<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
        items
    }

    /// Picks `picks` of all the people in some groups, and tells how many come from each.
    pub(crate) fn pick(&mut self, mut picks: u64, groups: &[u64]) -> Vec<u64> {
        let mut people: u64 = groups.iter().sum();
        self.draws_by_rejection = is_long(picks, groups.iter().map(|&group| group as f64), people as f64);
        let from_group = |&group: &u64| {
            let picked = self.hypergeometric(picks, group, people);
            picks -= picked;
            people -= group;
            picked
        };
        groups.iter().map(from_group).collect()
    }

    /// Lets `cases` fall on places in proportion to their sizes, and tells how many fall on each.
    pub(crate) fn scatter(&mut self, mut cases: u64, sizes: &[i128]) -> Vec<u64> {
        let mut later: i128 = sizes.iter().sum();
        self.draws_by_rejection = is_long(cases, sizes.iter().map(|&size| size as f64), later as f64);
        let on_place = |&size: &i128| {
            later -= size;
            let fallen = self.binomial(cases, size as f64, later as f64);
            cases -= fallen;
            fallen
        };
        sizes.iter().map(on_place).collect()
    }

    /// How many of `picks` among `people` fall in a group.
    fn hypergeometric(&mut self, picks: u64, group: u64, people: u64) -> u64 {
        if group == 1 {
            return (self.below(people) < picks).into();
        }
        let outsiders = people - group;
        let range = [picks.saturating_sub(outsiders), picks.min(group)];
        let likeliest = (picks + 1) as f64 * (group + 1) as f64 / (people + 2) as f64;
        let share = group as f64 / people as f64;
        let mean = picks as f64 * share;
        let variance = mean * (1.0 - share) * (people - picks) as f64 / (people as f64 - 1.0);
        if self.draws_by_rejection && variance >= LEAST_REJECTED_VARIANCE {
            let cells = |k: u64| [k, group - k, picks - k, outsiders + k - picks];
            return self.reject(range, likeliest, [mean, variance], |peak, k| {
                cells(peak).into_iter().zip(cells(k)).map(|(from, to)| -log_factorial_ratio(from, to)).sum()
            });
        }
        self.draw(range, likeliest, |k| {
            (group - k) as f64 * (picks - k) as f64 / ((k + 1) as f64 * (outsiders + k + 1 - picks) as f64)
        })
    }

    /// How many of `trials` succeed at odds of `here` to `elsewhere`.
    fn binomial(&mut self, trials: u64, here: f64, elsewhere: f64) -> u64 {
        if here == 0.0 || elsewhere == 0.0 {
            return if here == 0.0 { 0 } else { trials };
        }
        let likeliest = (trials + 1) as f64 * here / (here + elsewhere);
        let mean = trials as f64 * here / (here + elsewhere);
        let variance = mean * elsewhere / (here + elsewhere);
        if self.draws_by_rejection && variance >= LEAST_REJECTED_VARIANCE {
            return self.reject([0, trials], likeliest, [mean, variance], |peak, k| {
                (k as f64 - peak as f64) * libm::log(here / elsewhere)
                    - log_factorial_ratio(peak, k)
                    - log_factorial_ratio(trials - peak, trials - k)
            });
        }
        self.draw([0, trials], likeliest, |k| (trials - k) as f64 * here / ((k + 1) as f64 * elsewhere))
    }

    /// Draws from a distribution with one peak, in time proportional to its spread. `step(k)` is the probability
    /// of `k + 1` over that of `k`.
    fn draw(&mut self, [least, most]: [u64; 2], likeliest: f64, step: impl Fn(u64) -> f64) -> u64 {
        let peak = (likeliest as u64).clamp(least, most);
        let upwards =
            |&(k, odds): &(u64, f64)| (k < most && odds > NEGLIGIBLE).then(|| (k + 1, odds * step(k)));
        let downwards =
            |&(k, odds): &(u64, f64)| (k > least && odds > NEGLIGIBLE).then(|| (k - 1, odds / step(k - 1)));
        self.outcomes.clear();
        self.outcomes.extend(std::iter::successors(Some((peak, 1.0)), upwards));
        self.outcomes.extend(std::iter::successors(Some((peak, 1.0)), downwards).skip(1));

        let total: f64 = self.outcomes.iter().map(|&(_, odds)| odds).sum();
        let mut left = total * (self.stream.next_u64() as f64 / u64::MAX as f64);
        let is_drawn = |&&(_, odds): &&(u64, f64)| {
            left -= odds;
            left < 0.0
        };
        self.outcomes.iter().find(is_drawn).map_or(peak, |&(outcome, _)| outcome)
    }

    /// Draws from such a distribution in constant time, by the ratio of uniforms. `log_odds(peak, k)` is the
    /// logarithm of the probability of `k` over that of the peak.
    fn reject(
        &mut self,
        [least, most]: [u64; 2],
        likeliest: f64,
        [mean, variance]: [f64; 2],
        log_odds: impl Fn(u64, u64) -> f64,
    ) -> u64 {
        let peak = (likeliest as u64).clamp(least, most);
        let width = REGION_WIDTH[0] * (variance + 0.5).sqrt() + REGION_WIDTH[1];
        loop {
            let [height, across] = [(); 2].map(|()| (self.stream.next_u64() as f64 + 1.0) / u64::MAX as f64);
            let outcome = (mean + 0.5 + width * (across - 0.5) / height).floor();
            let is_possible = (least as f64..=most as f64).contains(&outcome);
            if is_possible && 2.0 * libm::log(height) <= log_odds(peak, outcome as u64) {
                return outcome as u64;
            }
        }
    }
}

/// Whether spreading `count` over groups of these sizes is too long a series to list. A variance is below its mean.
fn is_long(count: u64, sizes: impl Iterator<Item = f64>, total: f64) -> bool {
    sizes.map(|size| (count as f64 * size / total).sqrt()).sum::<f64>() > MOST_LISTED_SPREAD
}

/// ln(to! / from!), without the cancellation of two vast logarithms.
fn log_factorial_ratio(from: u64, to: u64) -> f64 {
    let [from, to] = [from, to].map(|count| count as f64 + 1.0);
    if from.min(to) < LEAST_FOR_STIRLING {
        return libm::lgamma(to) - libm::lgamma(from);
    }
    let series = |at: f64| 1.0 / (12.0 * at) - 1.0 / (360.0 * at * at * at);
    let change = to - from;
    (to - 0.5) * libm::log1p(change / from) + change * (libm::log(from) - 1.0) + series(to) - series(from)
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWS: u64 = 4000;

    /// Checks the mean to five standard errors, and the variance to a tenth.
    fn assert_moments(mean: f64, variance: f64, draw: impl Fn(&mut Random) -> u64) {
        let draws: Vec<f64> = (0..DRAWS).map(|stream| draw(&mut Random::new(1, stream)) as f64).collect();
        let found_mean = draws.iter().sum::<f64>() / DRAWS as f64;
        let found_variance = draws.iter().map(|draw| (draw - mean).powi(2)).sum::<f64>() / DRAWS as f64;
        assert!(
            (found_mean - mean).abs() <= 5.0 * (variance / DRAWS as f64).sqrt(),
            "{found_mean} for {mean}"
        );
        assert!((found_variance - variance).abs() <= variance / 10.0, "{found_variance} for {variance}");
    }

    #[test]
    fn picks_are_hypergeometric_in_every_group() {
        for (picks, groups) in [(3, [1, 4, 0, 5]), (9, [2, 1, 6, 1]), (40_000, [70_000, 9_000, 1, 21_000])] {
            let people = groups.iter().sum::<u64>() as f64;
            for (place, &group) in groups.iter().enumerate() {
                let share = group as f64 / people;
                let variance =
                    picks as f64 * share * (1.0 - share) * (people - picks as f64) / (people - 1.0);
                assert_moments(picks as f64 * share, variance, |random| {
                    let picked = random.pick(picks, &groups);
                    assert_eq!(picked.iter().sum::<u64>(), picks);
                    picked[place]
                });
            }
        }
    }

    #[test]
    fn draws_by_rejection_have_the_same_laws() {
        let reject = |random: &mut Random| random.draws_by_rejection = true;
        for (picks, group, people) in [(300, 200, 1000), (4_000_000_000, 9_000_000, 1_000_000_000_000)] {
            let share = group as f64 / people as f64;
            let mean = picks as f64 * share;
            let unpicked = (people - picks) as f64 / (people - 1) as f64;
            assert_moments(mean, mean * (1.0 - share) * unpicked, |random| {
                reject(random);
                random.hypergeometric(picks, group, people)
            });
            assert_moments(mean, mean * (1.0 - share), |random| {
                reject(random);
                random.binomial(picks, group as f64, (people - group) as f64)
            });
        }
    }

    #[test]
    fn scattered_cases_are_binomial_in_every_place() {
        let sizes = [3, 0, 10, 7, 0];
        for (cases, place) in [2, 5000].into_iter().flat_map(|cases| (0..5).map(move |place| (cases, place)))
        {
            let share = sizes[place] as f64 / 20.0;
            let mean = cases as f64 * share;
            assert_moments(mean, mean * (1.0 - share), |random| random.scatter(cases, &sizes)[place]);
        }
    }
}
