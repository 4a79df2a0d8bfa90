//! Best-first branch and bound in rounds, whatever the shape and the score.
//!
//! A round hands the most promising nodes to parallel dives. A dive goes depth-first until it has done a set
//! amount of counted work, and sees only the incumbent that its round began with. Nothing depends on the clock
//! or on scheduling, so every thread count visits the same nodes.
//!
//! A long search also plays [`trials`] between rounds, which raise the incumbent and leave the frontier alone.
//!
//! Invariant: between rounds, every shape that beats the incumbent lies in a node of the frontier. So the greatest
//! bound there is an upper bound at any time, and an empty frontier is the proof.

mod dive;
mod frontier;
mod incumbent;
mod trials;

pub(super) use dive::{Dive, Interrupted};

use crate::parallel;
use crate::score::{Findings, Leaders};
use crate::search::control::{Control, Part};
use crate::search::task::Outcome;
use crate::search::threshold::threshold;
use frontier::{Frontier, LIST_BYTES};
use incumbent::Incumbent;
use std::sync::{Mutex, PoisonError};
use trials::Trials;

/// A dive's work: enough to dwarf the cost of a round, and little enough for news of an incumbent to spread.
const LEAST_DIVE_WORK: u64 = threshold(40_000, 2_000);
const MOST_DIVE_WORK: u64 = 10_000_000;
/// A round does this fraction of all work so far, which limits what is wasted under a stale incumbent.
const ROUND_FRACTION: u64 = 16;
/// Early rounds are narrow, so that little is done under a poor incumbent. Then they widen by one dive at a time.
const FIRST_DIVES: usize = 4;
const ROUNDS_A_DIVE: usize = 4;
const MOST_DIVES: usize = 64;
/// Each part of a divided search gets about this many nodes, so that the hard ones spread evenly.
const NODES_A_PART: usize = threshold(32, 2);
/// Every part repeats the division, so it ends after this much work, however few nodes there are.
const MOST_DIVISION_WORK: u64 = 30_000_000;

/// A set of shapes, and how to divide it.
pub(super) trait Space: Sync {
    /// A subset of the shapes, with the plan for dividing it.
    type Region: Send;
    /// What a node leaves undecided. It can be found again from the region.
    type Items: Send;
    type Shape: Send + Sync;
    /// Buffers that one dive reuses.
    type Scratch: Default + Send;

    /// Adds nodes that together hold every shape of `node` that beats the dive's incumbent.
    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Self::Shape>,
        scratch: &mut Self::Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<(), Interrupted>;

    /// About the work of one [`trial`](Self::trial); `None` if the space has none.
    fn trial_work(&self) -> Option<u64> {
        None
    }

    /// Looks for a good shape by any means, in a place that depends on `number`. `best` is the heaviest so far.
    fn trial(
        &self,
        _number: u64,
        _best: Option<&Self::Shape>,
        _dive: &mut Dive<Self::Shape>,
        _scratch: &mut Self::Scratch,
    ) {
    }

    /// A copy with no room to spare, for a node that has to wait.
    fn compact(items: &Self::Items) -> Self::Items;

    /// The size of a compact copy.
    fn bytes(items: &Self::Items) -> usize;

    /// Takes back the buffers of items that are done with.
    fn recycle(items: Self::Items, scratch: &mut Self::Scratch);
}

/// A region that has yet to be searched. Its figures are weights, or under a score that score's levels.
pub(super) struct Node<P: Space + ?Sized> {
    /// No shape in the region is worth more.
    pub(super) bound: i128,
    /// A guess at the best value in the region, which only orders the search.
    pub(super) promise: i128,
    pub(super) region: P::Region,
    pub(super) items: Option<P::Items>,
}

impl<P: Space> Node<P> {
    fn bytes(&self) -> usize {
        self.items.as_ref().map_or(0, P::bytes)
    }
}

/// Finds the heaviest shape. It searches until the roots are exhausted, `control` stops it, or `work_limit` is spent.
pub(super) fn search<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    control: &Control,
    work_limit: u64,
) -> Outcome<P::Shape> {
    let search = Search::new(space, roots, Incumbent::Heaviest(control.floor, None), control)
        .run(work_limit, |_, _| {});
    let open_bound = search.frontier.bound();
    Outcome {
        upper_bound: open_bound.unwrap_or(search.incumbent.level()),
        stopped: search.stopped && open_bound.is_some(),
        best: search.incumbent.into_heaviest(),
    }
}

/// The same under a score. The leaders may hold shapes already, and their bar replaces the control's floor.
pub(super) fn search_scored<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    leaders: Leaders<P::Shape>,
    control: &Control,
    work_limit: u64,
) -> Findings<P::Shape> {
    search_assisted(space, roots, leaders, control, work_limit, |_, _| {}).0
}

/// The same, but between rounds `assist` is told the work so far, and may offer shapes that it has found by other
/// means. Also returns the work that the search has spent.
pub(super) fn search_assisted<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    leaders: Leaders<P::Shape>,
    control: &Control,
    work_limit: u64,
    assist: impl FnMut(&mut Leaders<P::Shape>, u64),
) -> (Findings<P::Shape>, u64) {
    let search = Search::new(space, roots, Incumbent::Scored(leaders), control).run(work_limit, assist);
    (Findings { open_level: search.frontier.bound(), shapes: search.incumbent.into_scored() }, search.work)
}

struct Search<'a, P: Space> {
    space: &'a P,
    control: &'a Control<'a>,
    frontier: Frontier<P>,
    incumbent: Incumbent<P::Shape>,
    spare_scratch: Mutex<Vec<P::Scratch>>,
    trials: Trials,
    /// Without that of the trials.
    work: u64,
    stopped: bool,
}

impl<'a, P: Space> Search<'a, P> {
    fn new(
        space: &'a P,
        roots: impl IntoIterator<Item = Node<P>>,
        incumbent: Incumbent<P::Shape>,
        control: &'a Control<'a>,
    ) -> Self {
        let mut frontier = Frontier::new();
        roots.into_iter().for_each(|root| frontier.add(root));
        Self {
            space,
            control,
            frontier,
            incumbent,
            spare_scratch: Mutex::default(),
            trials: Trials::default(),
            work: 0,
            stopped: false,
        }
    }

    fn run(mut self, work_limit: u64, mut assist: impl FnMut(&mut Leaders<P::Shape>, u64)) -> Self {
        if let Some(part) = self.control.part {
            self.keep_part(part);
        }
        for round in 0.. {
            self.frontier.prune(self.incumbent.level());
            let found = self.incumbent.found();
            let open_bound = self.frontier.bound();
            let upper_bound = open_bound.unwrap_or(self.incumbent.level()).max(found.unwrap_or(0));
            self.control.report(found.unwrap_or(0), upper_bound);
            let will_do = self.control.first_will_do && found.is_some();
            if open_bound.is_none() || self.stopped || self.work >= work_limit || will_do {
                break;
            }
            let width = (FIRST_DIVES + round / ROUNDS_A_DIVE).min(MOST_DIVES);
            self.play_round(width, work_limit - self.work);
            // A search that only asks whether a value is reached gains nothing from shapes below it.
            if !self.control.first_will_do {
                self.play_trials(width);
            }
            if let Incumbent::Scored(leaders) = &mut self.incumbent
                && self.frontier.len() > 0
            {
                assist(leaders, self.work);
            }
        }
        self
    }

    fn play_round(&mut self, width: usize, work_limit: u64) {
        let starts = std::iter::from_fn(|| self.frontier.take()).take(width);
        let starts: Vec<_> = starts.map(|(node, aim)| (node, aim, self.incumbent.branch())).collect();
        let dive_work = (self.work / (ROUND_FRACTION * width as u64)).clamp(LEAST_DIVE_WORK, MOST_DIVE_WORK);
        let dive_bytes = LIST_BYTES / starts.len();
        let Self { space, control, ref spare_scratch, .. } = *self;
        let spare_scratch = || spare_scratch.lock().unwrap_or_else(PoisonError::into_inner);
        let dive = |(node, aim, incumbent)| {
            let mut dive = Dive::new(incumbent, work_limit, control);
            let mut scratch = spare_scratch().pop().unwrap_or_default();
            let mut rest = dive.descend(space, node, aim, dive_work, &mut scratch);
            pack(&mut rest, dive_bytes, &mut scratch);
            spare_scratch().push(scratch);
            (dive, rest)
        };
        for (dive, rest) in parallel::map(starts, dive) {
            self.absorb(dive);
            rest.into_iter().for_each(|node| self.frontier.add(node));
        }
    }

    fn play_trials(&mut self, width: usize) {
        let Some((work_each, upper_bound)) = self.space.trial_work().zip(self.frontier.bound()) else {
            return;
        };
        self.trials.note_gap(self.work, self.incumbent.level(), upper_bound);
        let numbers = self.trials.due(self.work, work_each, width);
        if numbers.is_empty() {
            return;
        }
        let Self { space, control, ref spare_scratch, ref incumbent, .. } = *self;
        let spare_scratch = || spare_scratch.lock().unwrap_or_else(PoisonError::into_inner);
        // The parts of a divided search take turns at the numbers.
        let [parts, part] = control.part.map_or([1, 0], |part| [part.count as u64, part.index as u64]);
        let trial = |number: u64| {
            let mut dive = Dive::new(incumbent.branch(), u64::MAX, control);
            if !dive.must_end() {
                let mut scratch = spare_scratch().pop().unwrap_or_default();
                space.trial(number * parts + part, incumbent.heaviest(), &mut dive, &mut scratch);
                spare_scratch().push(scratch);
            }
            dive
        };
        let dives = parallel::map(numbers, trial);
        let before = self.incumbent.level();
        // A trial that ends at once still counts for a little, so that their number stays in proportion.
        let spent = dives.iter().map(|dive| dive.work.max(work_each / 16)).sum();
        dives.into_iter().for_each(|dive| self.incumbent.absorb(dive.incumbent));
        self.trials.note_round(self.work, spent, [before, self.incumbent.level()]);
    }

    fn absorb(&mut self, dive: Dive<P::Shape>) {
        self.work = self.work.saturating_add(dive.work);
        self.stopped |= dive.stopped;
        self.incumbent.absorb(dive.incumbent);
    }

    /// Divides the nodes of greatest bound until there are enough to deal out, and keeps this part's share.
    ///
    /// Every part starts from the same input and floor, and so deals the same nodes. Each records what it dealt, so
    /// that whoever joins the parts can check that. The bounds and promises of hundreds of nodes serve for the nodes:
    /// a different floor or a stop changes them, and nothing else can differ.
    fn keep_part(&mut self, part: &Part) {
        let mut dive = Dive::new(self.incumbent.branch(), u64::MAX, self.control);
        let mut scratch = P::Scratch::default();
        let mut children = Vec::new();
        while self.frontier.len() < NODES_A_PART * part.count
            && dive.work < MOST_DIVISION_WORK
            && !dive.must_end()
            && let Some(node) = self.frontier.take_greatest()
        {
            // An interrupted node comes back as its own child, and `must_end` ends the loop.
            _ = dive.replace(self.space, node, &mut scratch, &mut children);
            pack(&mut children, LIST_BYTES, &mut scratch);
            children.drain(..).for_each(|child| self.frontier.add(child));
        }
        self.absorb(dive);
        let nodes: Vec<_> = std::iter::from_fn(|| self.frontier.take_greatest()).collect();
        part.record(nodes.iter().flat_map(|node| [node.bound, node.promise]));
        nodes.into_iter().skip(part.index).step_by(part.count).for_each(|node| self.frontier.add(node));
    }
}

/// Keeps the lists of the deepest nodes, which are the shortest, as far as `bytes` allows.
fn pack<P: Space>(nodes: &mut [Node<P>], mut bytes: usize, scratch: &mut P::Scratch) {
    for node in nodes.iter_mut().rev() {
        let Some(items) = node.items.take() else { continue };
        if let Some(left) = bytes.checked_sub(P::bytes(&items)) {
            bytes = left;
            node.items = Some(P::compact(&items));
        }
        P::recycle(items, scratch);
    }
}
