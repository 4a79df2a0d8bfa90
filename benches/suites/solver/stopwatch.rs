//! Repeats a solve as often as its length allows, and keeps the median.

use std::time::Duration;

use rayon::ThreadPoolBuilder;
use separability::Method;

use crate::Result;
use crate::input::{Input, Points, Solve};
use crate::timed::timed;

#[derive(Clone, Copy)]
pub(crate) struct Stopwatch {
    /// Seconds after which a solve is stopped.
    pub(crate) limit: f64,
    /// Seconds after which no repeat starts.
    pub(crate) budget: f64,
}

impl Stopwatch {
    pub(crate) fn time(self, input: &Input, method: Method) -> Result<Solve> {
        self.time_on(rayon::current_num_threads(), input, method)
    }

    pub(crate) fn time_on(self, threads: usize, input: &Input, method: Method) -> Result<Solve> {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
        // Threads start off the clock, as they do for every solve of a program but its first.
        pool.broadcast(|_| ());
        let (points, limit) = (&input.points, Duration::from_secs_f64(self.limit));
        let mut solves = Vec::new();
        while self.wants_more(&solves) {
            let solve = pool.install(|| points.solve(method, limit));
            let solve = solve.map_err(|error| format!("{}, {method}: {error}", input.name))?;
            input.witness(method, solve.value, solve.bound)?;
            solves.push(solve);
        }
        solves.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let median = solves[solves.len() / 2];
        eprintln!("{}, {method}, threads {threads}: {median}", input.name);
        Ok(median)
    }

    fn wants_more(self, solves: &[Solve]) -> bool {
        let Some(last) = solves.last() else { return true };
        let most = if last.seconds > 0.1 { 5 } else { 15 };
        let spent: f64 = solves.iter().map(|solve| solve.seconds).sum();
        last.is_proven() && solves.len() < most && spent < self.budget
    }
}

/// The yardstick for large solves: the seconds that one thread takes to sort the points on one axis.
pub(crate) fn time_sort(input: &Input) -> f64 {
    match &input.points {
        Points::Lmr(points, ..) | Points::Lwr(points, _) => median_sort(points),
        Points::Lmc(points, ..) => median_sort(points),
    }
}

fn median_sort<const D: usize>(points: &[[i64; D]]) -> f64 {
    let mut times = [(); 5].map(|()| {
        let mut copy = points.to_vec();
        let ((), seconds) = timed(|| copy.sort_unstable_by_key(|point| point[0]));
        assert!(copy.is_sorted_by_key(|point| point[0]));
        seconds
    });
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
