//! With no class chosen, takes each in turn against all the rest.

use separability::{Boundary, Significance};

use super::ask::{Posed, Terms};
use super::pose::{Goal, Poser, sample};
use super::{Found, Solution};
use crate::args::Search;
use crate::error::Error;
use crate::read::Labels;

/// The part of the remaining time that a class may use while others wait, so that none goes unsearched
/// behind one that would never finish.
const SHARE_OF_TIME: f64 = 0.8;
/// The samples that decide the order, each tried only if the input is four times as large.
const SAMPLE_SIZES: [usize; 3] = [500, 2000, 8000];
/// A sample's best shape of this size is no accident of the sample.
const TELLING_VALUE: i128 = 64;

pub(super) struct Contest<'a> {
    pub(super) poser: &'a Poser,
    /// With at least one class.
    pub(super) labels: &'a Labels,
    pub(super) boundary: Boundary,
    pub(super) terms: Terms<'a>,
}

impl Contest<'_> {
    pub(super) fn run(&self, search: &Search, solution: Solution) -> Result<Solution, Error> {
        let (class, best) = self.best()?;
        let significance = search.permutations.map(|count| self.significance(best.value, count, search.seed));
        let significance = significance.transpose()?;
        let mut shapes = vec![best];
        if let Some(count) = search.top.filter(|&count| count > 1 && shapes[0].is_optimal()) {
            let series = self.pose(class)?.top(count, self.terms)?;
            if series[0].is_optimal() {
                shapes = series;
            } else {
                // The second shape was never reached. It cannot beat the first, which had more to choose from.
                shapes.push(Found { upper_bound: shapes[0].value, ..Found::default() });
            }
        }
        Ok(Solution { class: Some(class), shapes, significance, ..solution })
    }

    fn pose(&self, class: usize) -> Result<Box<dyn Posed>, Error> {
        self.poser.pose(Goal::Pure(&self.labels.flags(class), self.boundary))
    }

    /// No shape of a class is worth more than its size, and sizes descend.
    fn size(&self, class: usize) -> i128 {
        self.labels.classes.get(class).map_or(0, |class| class.size as i128)
    }

    /// The classes, with the winner of a sample first. A large class that is mere background takes long to
    /// solve, but little time to rule out once another has set a high value to beat.
    fn order(&self) -> Result<Vec<usize>, Error> {
        let (points, mut order) = (self.labels.points.len(), Vec::from_iter(0..self.labels.classes.len()));
        for size in
            SAMPLE_SIZES.into_iter().filter(|size| self.labels.classes.len() > 1 && 4 * size <= points)
        {
            let stride = (points / size) | 1;
            let labels = sample(&self.labels.points, stride);
            let (mut leader, mut terms) =
                (order[0], Terms { share_of_time: 0.1, is_shown: false, ..self.terms });
            for &class in &order {
                let flags: Vec<_> = labels.iter().map(|&own| usize::from(own) == class).collect();
                let problem = self.poser.pose_sample(Goal::Pure(&flags, self.boundary), stride)?;
                let value = problem.top(1, terms)?[0].value;
                if value > terms.to_beat {
                    (leader, terms.to_beat) = (class, value);
                }
            }
            order.sort_by_key(|&class| class != leader);
            if terms.to_beat >= TELLING_VALUE {
                break;
            }
        }
        Ok(order)
    }

    fn best(&self) -> Result<(usize, Found), Error> {
        let (mut winner, mut best, mut upper_bound) = (0, Found::default(), 0);
        let order = self.order()?;
        for (turn, &class) in order.iter().enumerate() {
            // A tie goes to the class with the lower number, whichever is searched first.
            let to_beat = best.value - i128::from(class < winner);
            if turn > 0 && (self.size(class) <= to_beat || self.terms.watch.is_over()) {
                upper_bound = upper_bound.max(self.size(class));
                continue;
            }
            let waiting = order[turn + 1..].iter().min().map_or(0, |&largest| self.size(largest));
            let share_of_time = if waiting > best.value { SHARE_OF_TIME } else { 1.0 };
            let terms = Terms { to_beat, other_bound: upper_bound.max(waiting), share_of_time, ..self.terms };
            for found in self.pose(class)?.top(1, terms)? {
                upper_bound = upper_bound.max(found.upper_bound);
                if found.value > to_beat {
                    (winner, best) = (class, found);
                }
            }
        }
        Ok((winner, Found { upper_bound, ..best }))
    }

    /// The search was free to pick any class, so a shuffle does as well if any class does.
    fn significance(&self, value: i128, permutations: usize, seed: u64) -> Result<Significance, Error> {
        let test = |class| self.pose(class)?.significance(value, permutations, seed, self.terms);
        let mut joined = test(0)?;
        for class in (1..self.labels.classes.len()).take_while(|&class| self.size(class) >= value) {
            // A test that starts too late leaves every shuffle undecided, which speaks for all later classes.
            let is_late = self.terms.watch.is_over();
            joined = joined.or(&test(class)?);
            if is_late {
                break;
            }
        }
        Ok(joined)
    }
}
