//! Made maps: places that crowd around towns, in a square of 500 km.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use separability::{Column, Family, Question};

use crate::family::normal;

const SIDE_KM: f64 = 500.0;
const PLACES_A_TOWN: usize = 30;
const TOWN_SPREAD_KM: f64 = 25.0;

/// A cell is one place on one day. They are listed by day, and within a day by place.
pub(super) struct Map {
    pub(super) places: Vec<[f64; 2]>,
    pub(super) people: Vec<f64>,
    pub(super) days: usize,
    pub(super) rng: ChaCha8Rng,
}

impl Map {
    /// Populations are log-normal, around 3,000.
    pub(super) fn new(places: usize, days: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let town = |_| [(); 2].map(|()| SIDE_KM * rng.random::<f64>());
        let towns: Vec<_> = (0..places.div_ceil(PLACES_A_TOWN)).map(town).collect();
        let people = (0..places).map(|_| (8.0 + 0.8 * normal(&mut rng)).exp().ceil()).collect();
        let mut near = |at: f64| ((at + TOWN_SPREAD_KM * normal(&mut rng)) * 1e4).round() / 1e4;
        let places = towns.iter().cycle().take(places).map(|town| town.map(&mut near)).collect();
        Self { places, people, days, rng }
    }

    /// Each cell's cases, when each of `total` falls in proportion to the people times their place's risk.
    pub(super) fn cases(&mut self, total: usize, risk: impl Fn(usize) -> f64) -> Vec<u32> {
        let mut running = 0.0;
        let end_of = |(place, people): (usize, &f64)| {
            running += people * risk(place);
            running
        };
        let ends: Vec<f64> = self.people.iter().enumerate().map(end_of).collect();
        let mut cases = vec![0; self.days * ends.len()];
        for _ in 0..total {
            let spot = running * self.rng.random::<f64>();
            let place = ends.partition_point(|&end| end < spot);
            cases[self.rng.random_range(0..self.days) * ends.len() + place] += 1;
        }
        cases
    }

    pub(super) fn question(&self, family: Family, cases: &[u32]) -> Question {
        let axis = |axis: usize| {
            Column::floats("km", self.places.iter().cycle().take(cases.len()).map(|at| at[axis]))
        };
        let question = Question::new(family, vec![axis(0), axis(1)])
            .cases(Column::integers("cases", cases.iter().map(|&count| count.into())))
            .population(Column::floats("people", self.people.repeat(self.days)));
        let days = (0..cases.len()).map(|cell| (cell / self.places.len()) as i64);
        if self.days > 1 { question.time(Column::integers("day", days)) } else { question }
    }
}
