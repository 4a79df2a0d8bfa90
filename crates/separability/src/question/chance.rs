//! Random draws that a seed fixes for good.
//!
//! They use only the raw stream and basic arithmetic, since `rand`'s own methods may change between releases, and
//! a seed's p-value must not.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Outcomes less likely than the likeliest by this factor cannot move a sum of doubles, and are never drawn.
const NEGLIGIBLE: f64 = 1e-18;

pub(super) struct Chance {
    random: ChaCha8Rng,
    /// The outcomes of the current draw, with their relative probabilities.
    outcomes: Vec<(u64, f64)>,
}

impl Chance {
    /// Each stream of a seed is independent of the others.
    pub(super) fn new(seed: u64, stream: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(stream);
        Self { random, outcomes: Vec::new() }
    }

    /// A number below `limit`. Its bias is below `limit` in 2⁶⁴.
    fn below(&mut self, limit: u64) -> u64 {
        ((u128::from(self.random.next_u64()) * u128::from(limit)) >> 64) as u64
    }

    /// Fisher–Yates.
    pub(super) fn shuffle<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
        items
    }

    /// Picks `picks` of all the people in some groups, and tells how many come from each.
    pub(super) fn pick(&mut self, mut picks: u64, groups: &[u64]) -> Vec<u64> {
        let mut people: u64 = groups.iter().sum();
        let from_group = |&group: &u64| {
            let picked = self.hypergeometric(picks, group, people);
            picks -= picked;
            people -= group;
            picked
        };
        groups.iter().map(from_group).collect()
    }

    /// Lets `cases` fall on places in proportion to their sizes, and tells how many fall on each.
    pub(super) fn scatter(&mut self, mut cases: u64, sizes: &[i128]) -> Vec<u64> {
        let mut later: i128 = sizes.iter().sum();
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
        let mut left = total * (self.random.next_u64() as f64 / u64::MAX as f64);
        let is_drawn = |&&(_, odds): &&(u64, f64)| {
            left -= odds;
            left < 0.0
        };
        self.outcomes.iter().find(is_drawn).map_or(peak, |&(outcome, _)| outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWS: u64 = 4000;

    /// Checks the mean to five standard errors, and the variance to a tenth.
    fn assert_moments(mean: f64, variance: f64, draw: impl Fn(&mut Chance) -> u64) {
        let draws: Vec<f64> = (0..DRAWS).map(|stream| draw(&mut Chance::new(1, stream)) as f64).collect();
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
                assert_moments(picks as f64 * share, variance, |chance| {
                    let picked = chance.pick(picks, &groups);
                    assert_eq!(picked.iter().sum::<u64>(), picks);
                    picked[place]
                });
            }
        }
    }

    #[test]
    fn scattered_cases_are_binomial_in_every_place() {
        let sizes = [3, 0, 10, 7, 0];
        for (cases, place) in [2, 5000].into_iter().flat_map(|cases| (0..5).map(move |place| (cases, place)))
        {
            let share = sizes[place] as f64 / 20.0;
            let mean = cases as f64 * share;
            assert_moments(mean, mean * (1.0 - share), |chance| chance.scatter(cases, &sizes)[place]);
        }
    }
}
