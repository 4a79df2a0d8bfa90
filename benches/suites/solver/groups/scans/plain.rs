//! The usual scan over circles, one replicate at a time: the yardstick for speed, and the check on our value.

use super::map::Map;

pub(super) struct PlainScan {
    /// For each centre, the places of its largest circle, nearest first. Each has that circle's share of the people.
    circles: Vec<Vec<(u32, f64)>>,
    days: usize,
}

impl PlainScan {
    pub(super) fn new(map: &Map) -> Self {
        let everyone: f64 = map.people.iter().sum();
        let around = |&[x, y]: &[f64; 2]| {
            let mut by_distance: Vec<_> =
                map.places.iter().map(|at| (at[0] - x).hypot(at[1] - y)).zip(0_u32..).collect();
            by_distance.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
            let growing = by_distance.into_iter().scan(0.0, |people, (_, place)| {
                *people += map.people[place as usize];
                (2.0 * *people <= everyone).then(|| (place, *people / everyone))
            });
            growing.collect()
        };
        Self { circles: map.places.iter().map(around).collect(), days: map.days }
    }

    /// The best log likelihood ratio. Of the cylinders with one count, only the least populous needs its logarithms.
    pub(super) fn best(&self, cases: &[u32]) -> f64 {
        let places = self.circles.len();
        let total: u32 = cases.iter().sum();
        let mut least_share = vec![1.0; total as usize + 1];
        for first_day in 0..self.days {
            let mut in_run = vec![0; places];
            for (day, length) in cases.chunks(places).skip(first_day).zip(1..=(self.days / 2).max(1)) {
                in_run.iter_mut().zip(day).for_each(|(sum, count)| *sum += count);
                let of_period = length as f64 / self.days as f64;
                for circle in &self.circles {
                    let mut count = 0;
                    for &(place, share) in circle {
                        count += in_run[place as usize];
                        if share * of_period < least_share[count as usize] {
                            least_share[count as usize] = share * of_period;
                        }
                    }
                }
            }
        }
        let total = f64::from(total);
        let term =
            |count: f64, share: f64| if count > 0.0 { count * (count / (total * share)).ln() } else { 0.0 };
        let raised =
            (0_u32..).map(f64::from).zip(least_share).skip(2).filter(|(count, share)| *count > total * share);
        raised.map(|(count, share)| term(count, share) + term(total - count, 1.0 - share)).fold(0.0, f64::max)
    }
}
