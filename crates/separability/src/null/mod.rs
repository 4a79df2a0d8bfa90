//! How chance could have made the observations. Each file holds one null model, and an objective names its own.
//!
//! With counts, a model draws for the people that the rows stand for, and not for the rows.

mod alias;
mod dates;
mod labels;
mod poisson;
pub(crate) mod random;
mod rows;

pub(crate) use dates::ShuffledDates;
pub(crate) use labels::ShuffledLabels;
pub(crate) use poisson::PoissonCases;
pub(crate) use rows::ShuffledRows;

use crate::input::observations::Observations;
use crate::search::control::Control;
use random::Random;

/// One replicate, as the observations to search for each class in turn. They are drawn as they are asked for.
pub(crate) type Replicate<'a> = Box<dyn Iterator<Item = Observations> + 'a>;

pub(crate) trait NullModel: Sync {
    /// Draws a replicate for these classes. It depends on `random` alone, but may be incomplete once `control` stops.
    fn draw<'a>(&'a self, classes: &'a [u16], random: Random, control: &'a Control) -> Replicate<'a>;

    /// Adds the whole cases of a scan's replicate to a count for each point. It need not be the one that `draw` gives.
    fn add_cases(&self, random: Random, control: &Control, counts: &mut [u32]) {
        for drawn in self.draw(&[0], random, control) {
            counts
                .iter_mut()
                .enumerate()
                .for_each(|(point, count)| *count += drawn.count_of(0, point) as u32);
        }
    }
}

/// Weights may go with the place, as sizes do, or with the label, as costs do. Each needs its own model, and the
/// greater of the two p-values is valid if either holds.
pub(crate) fn for_labelled_rows(observations: &Observations) -> Vec<Box<dyn NullModel>> {
    let mut models: Vec<Box<dyn NullModel>> = vec![Box::new(ShuffledLabels::new(observations))];
    if (1..observations.points).any(|point| observations.weight(point) != observations.weight(0)) {
        models.push(Box::new(ShuffledRows::new(observations)));
    }
    models
}
