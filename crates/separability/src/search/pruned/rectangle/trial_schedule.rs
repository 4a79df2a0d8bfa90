//! When to put the proof aside for [trials](super::trial), which only look for good shapes.
//!
//! A search that ends soon plays none. A long one gives them a small share of its work, and a large one for as long
//! as they keep finding better shapes or the proof is far off. Work is counted, so the choice is the same at every
//! thread count.

use super::shape::Shape;
use super::{Rectangles, Scratch};
use crate::parallel;
use crate::search::control::Control;
use crate::search::pruned::driver::{Dive, Heuristic, Incumbent, ProofState};
use crate::search::threshold::threshold;
use geom_core::Scalar;

/// The search works this many times as much as its trials.
const WORK_RATIO: u64 = threshold(12, 1);
/// The two work alike until the search has done this many times the work that it had at the last good trial.
const PATIENCE: u64 = 2;
/// A trial is good if it raises the incumbent by more than one part in this many.
const GOOD_GAIN: i128 = 500;
/// No trial is played before this much work, about a tenth of a second.
const FIRST_WORK: u64 = threshold(100_000_000, 10_000);
/// After this much work, a bound of so many times the incumbent shows that the proof is far off.
const FAR_OFF_WORK: u64 = 10 * FIRST_WORK;
const FAR_OFF_RATIO: i128 = 12;
/// With a bound of so many times the incumbent, the proof is minutes off and the bound says next to nothing. The search
/// is likely to be stopped, so the trials work so many times as much as it does.
const REMOTE_RATIO: i128 = 40;
const REMOTE_SHARE: u64 = 3;
/// A round of trials keeps at least this many threads busy.
const LEAST_TRIALS: u64 = 2;

pub(super) struct Trials<'a, S: Scalar> {
    space: &'a Rectangles<'a, S>,
    control: &'a Control<'a>,
    schedule: Schedule,
}

impl<'a, S: Scalar> Trials<'a, S> {
    pub(super) fn new(space: &'a Rectangles<'a, S>, control: &'a Control<'a>) -> Self {
        Self { space, control, schedule: Schedule::default() }
    }
}

impl<S: Scalar> Heuristic<Shape<S>> for Trials<'_, S> {
    fn improve(&mut self, incumbent: &mut Incumbent<Shape<S>>, proof: ProofState) {
        let Self { space, control, ref mut schedule } = *self;
        // A search that only asks whether a value is reached gains nothing from shapes below it.
        let Some(work_each) = space.work_of_a_trial().filter(|_| !control.first_will_do) else { return };
        let before = incumbent.level();
        schedule.note_gap(proof.work, before, proof.upper_bound);
        let numbers = schedule.due(proof.work, work_each, proof.dives);
        if numbers.is_empty() {
            return;
        }
        // The parts of a divided search take turns at the numbers.
        let [parts, part] = control.part.map_or([1, 0], |part| [part.count as u64, part.index as u64]);
        let trial = |number: u64| {
            let mut dive = Dive::new(incumbent.branch(), u64::MAX, control);
            if !dive.must_end() {
                space.play_trial(
                    number * parts + part,
                    incumbent.heaviest(),
                    &mut dive,
                    &mut Scratch::default(),
                );
            }
            dive
        };
        let dives = parallel::map(numbers, trial);
        // A trial that ends at once still counts for a little, so that their number stays in proportion.
        let spent = dives.iter().map(|dive| dive.work.max(work_each / 16)).sum();
        dives.into_iter().for_each(|dive| incumbent.absorb(dive.incumbent));
        schedule.note_round(proof.work, spent, [before, incumbent.level()]);
    }
}

#[derive(Default)]
struct Schedule {
    played: u64,
    work: u64,
    /// The search's own work, up to which trials have the large share.
    favoured_until: u64,
    is_proof_remote: bool,
}

impl Schedule {
    /// Notes the level of the incumbent and the upper bound, once the search has done `work`.
    fn note_gap(&mut self, work: u64, level: i128, upper_bound: i128) {
        let gap_exceeds = |ratio| work >= FAR_OFF_WORK && upper_bound / ratio > level;
        self.is_proof_remote = gap_exceeds(REMOTE_RATIO);
        if gap_exceeds(FAR_OFF_RATIO) {
            self.favoured_until = self.favoured_until.max(work.saturating_add(1));
        }
    }

    /// The numbers of the trials to play once the search has done `work`, at about `work_each`. At most `width`.
    fn due(&mut self, work: u64, work_each: u64, width: usize) -> std::ops::Range<u64> {
        let allowance = match work < self.favoured_until {
            true if self.is_proof_remote => work.saturating_mul(REMOTE_SHARE),
            true => work,
            false => work / WORK_RATIO,
        };
        let affordable = allowance.saturating_sub(self.work) / work_each.max(1);
        let first = self.played;
        if work >= FIRST_WORK && affordable >= LEAST_TRIALS {
            self.played += affordable.min(width as u64);
        }
        first..self.played
    }

    /// Notes what a round of trials has spent, and how the incumbent's level has changed.
    fn note_round(&mut self, search_work: u64, spent: u64, [before, after]: [i128; 2]) {
        self.work += spent;
        if after - before > before / GOOD_GAIN {
            self.favoured_until = search_work.saturating_mul(PATIENCE);
        }
    }
}
