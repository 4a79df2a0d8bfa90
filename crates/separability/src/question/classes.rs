//! Searches each colour in turn as red. A later one only has to beat the best so far.

use crate::input::instance::Instance;
use crate::prepare::{self, Family, Sketch};
use crate::search::control::Control;
use crate::search::task::Outcome;
use crate::{Colour, Error};

/// The samples that decide the order, each tried only if the input is four times as large.
const SAMPLE_SIZES: [usize; 3] = [500, 2000, 8000];
/// A sample's best shape of this size is no accident of the sample.
const TELLING_VALUE: i128 = 64;

/// The better colour and its outcome; the first of `classes` on a tie. `instance.red` is ignored.
pub(crate) fn search(
    instance: &Instance,
    family: &Family,
    classes: &[Colour],
    control: &Control,
) -> Result<(Colour, Outcome<Sketch>), Error> {
    // A colour that is mere background takes long to solve, but little time to rule out once the other has set
    // a high value to beat. So the likely winner goes first.
    let (len, mut order) = (instance.cloud.len(), classes.to_vec());
    let trial = control.for_trial();
    for size in SAMPLE_SIZES.into_iter().filter(|size| classes.len() > 1 && 4 * size <= len) {
        let stride = (len / size) | 1;
        let set_aside: Vec<bool> =
            (0..len).map(|point| point % stride != 0 || !instance.is_present(point)).collect();
        let sample = Instance { set_aside: &set_aside, ..*instance };
        let (leader, outcome) = search_in_order(&sample, family, &order, order[0], &trial)?;
        order.sort_by_key(|&colour| colour != leader);
        if outcome.value() >= TELLING_VALUE {
            break;
        }
    }
    search_in_order(instance, family, &order, classes[0], control)
}

fn with_red<'a>(instance: &Instance<'a>, red: Colour) -> Instance<'a> {
    use crate::input::instance::Worth;
    match instance.worth {
        Worth::Classes { of_point, .. } => {
            Instance { worth: Worth::Classes { of_point, red: red as u16 }, ..*instance }
        }
        _ => *instance,
    }
}

fn search_in_order(
    instance: &Instance,
    family: &Family,
    order: &[Colour],
    tie_winner: Colour,
    control: &Control,
) -> Result<(Colour, Outcome<Sketch>), Error> {
    let (mut winner, mut all) = (tie_winner, Outcome { best: None, upper_bound: 0, stopped: false });
    for (turn, &red) in order.iter().enumerate() {
        let waiting = order[turn + 1..].iter().map(|&red| with_red(instance, red).red_total());
        let (known_value, known_bound) = (all.value(), waiting.fold(all.upper_bound, i128::max));
        let report =
            |value: i128, bound: i128| control.report(value.max(known_value), bound.max(known_bound));
        let mut terms = control.reporting_to(&report);
        terms.floor = control.floor.max(known_value - i128::from(red == tie_winner));
        let outcome = prepare::search(&with_red(instance, red), family, &terms)?;
        report(outcome.value(), outcome.upper_bound);
        if outcome.best.is_some() {
            (all.best, winner) = (outcome.best, red);
        }
        all.upper_bound = all.upper_bound.max(outcome.upper_bound);
        all.stopped |= outcome.stopped;
        if control.first_will_do && all.best.is_some() {
            all.upper_bound = all.upper_bound.max(known_bound);
            break;
        }
    }
    Ok((winner, all))
}
