//! Best-first branch and bound in rounds, whatever the shape and the score.
//!
//! A round hands the most promising nodes to parallel dives. A dive goes depth-first until it has done a set
//! amount of counted work, and sees only the incumbent that its round began with. Nothing depends on the clock
//! or on scheduling, so every thread count visits the same nodes.
//!
//! Between rounds a [`Heuristic`] may raise the incumbent. Nodes are [counted](counts) by why they end.
//!
//! Invariant: between rounds, every shape that beats the incumbent lies in a node of the frontier. So the greatest
//! bound there is an upper bound at any time, and an empty frontier is the proof.

mod counts;
mod dive;
mod frontier;
mod heuristic;
mod incumbent;
#[cfg(feature = "node-counts")]
pub(crate) mod totals;

pub(super) use counts::End;
pub(super) use dive::{Dive, Interrupted};
pub(super) use heuristic::{Heuristic, ProofState};
pub(super) use incumbent::Incumbent;

use crate::parallel;
use crate::score::{Findings, Leaders};
use crate::search::control::{Control, Part};
use crate::search::task::SearchResult;
use crate::search::threshold::threshold;
use counts::NodeCounts;
use dive::DiveOrder;
use frontier::{Frontier, LIST_BYTES};
use std::sync::{Mutex, PoisonError};

/// A dive's work: enough to dwarf the cost of a round, and little enough for news of an incumbent to spread.
const LEAST_DIVE_WORK: u64 = threshold(40_000, 2_000);
const MOST_DIVE_WORK: u64 = 10_000_000;
/// A round does about the work so far divided by this, which limits what is wasted under a stale incumbent.
const ROUND_FRACTION: u64 = 16;
/// Early rounds are narrow, so that little is done under a poor incumbent. Then they widen by one dive at a time.
const FIRST_DIVES: usize = 4;
const ROUNDS_A_DIVE: usize = 4;
const MOST_DIVES: usize = 64;
/// A search is *far off* if after this much work, about half a second, its bound is still `FAR_OFF_RATIO` times its
/// incumbent. It may well be stopped, so its bound matters. Whole rounds then go to dives for bounds, until those have
/// done `BOUND_SHARE` times the work of the other dives.
const FAR_OFF_WORK: u64 = threshold(400_000_000, 10_000);
const FAR_OFF_RATIO: i128 = 2;
const BOUND_SHARE: u64 = 2;
/// With this many waiting nodes, keeping them in order adds half to the time of small nodes. That is
/// paid only while the bound is the greater multiple of the incumbent, and so says next to nothing.
const MANY_NODES: usize = threshold(2048, 6);
const FAR_OFF_RATIO_IF_MANY: i128 = 12;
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

    /// Adds nodes that together hold every shape of `node` that beats the dive's incumbent, and says how `node` ended.
    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<Self::Shape>,
        scratch: &mut Self::Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<End, Interrupted>;

    /// Whether a search that is far from its proof should lower its bound first. That pays only where large nodes get
    /// tight bounds. Elsewhere it loses their lists, and a pure box on noise takes four times as long.
    fn has_early_bounds(&self) -> bool {
        false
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
    heuristic: Option<&mut dyn Heuristic<P::Shape>>,
) -> SearchResult<P::Shape> {
    let search = Search::new(space, roots, Incumbent::Heaviest(control.floor, None), control)
        .run(work_limit, heuristic);
    let open_bound = search.frontier.bound();
    SearchResult {
        upper_bound: open_bound.unwrap_or(search.incumbent.level()),
        stopped: search.stopped && open_bound.is_some(),
        best: search.incumbent.into_heaviest(),
    }
}

/// The same under a score. The leaders may hold shapes already, and their bar replaces the control's floor. Also
/// returns the work that the search has spent.
pub(super) fn search_scored<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    leaders: Leaders<P::Shape>,
    control: &Control,
    work_limit: u64,
    heuristic: Option<&mut dyn Heuristic<P::Shape>>,
) -> (Findings<P::Shape>, u64) {
    let search = Search::new(space, roots, Incumbent::Scored(leaders), control).run(work_limit, heuristic);
    (Findings { open_level: search.frontier.bound(), shapes: search.incumbent.into_scored() }, search.work)
}

/// Raises an incumbent by whatever an unreported search finds within so much work.
pub(super) fn search_briefly<P: Space>(
    space: &P,
    roots: impl IntoIterator<Item = Node<P>>,
    incumbent: &mut Incumbent<P::Shape>,
    control: &Control,
    work_limit: u64,
) {
    let control = control.for_trial();
    incumbent.absorb(Search::new(space, roots, incumbent.branch(), &control).run(work_limit, None).incumbent);
}

struct Search<'a, P: Space> {
    space: &'a P,
    control: &'a Control<'a>,
    frontier: Frontier<P>,
    incumbent: Incumbent<P::Shape>,
    spare_scratch: Mutex<Vec<P::Scratch>>,
    counts: NodeCounts,
    work: u64,
    /// The work that dives for bounds are behind their share.
    owed_to_bounds: u64,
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
            counts: NodeCounts::default(),
            work: 0,
            owed_to_bounds: 0,
            stopped: false,
        }
    }

    fn run(mut self, work_limit: u64, mut heuristic: Option<&mut dyn Heuristic<P::Shape>>) -> Self {
        let mut improve = |search: &mut Self| {
            if let Some((heuristic, upper_bound)) = heuristic.as_mut().zip(search.frontier.bound()) {
                heuristic.improve(&mut search.incumbent, ProofState { work: search.work, upper_bound });
            }
        };
        improve(&mut self);
        if let Some(part) = self.control.part {
            self.keep_part(part);
        }
        for round in 0.. {
            self.counts.count(End::Overtaken, self.frontier.prune(self.incumbent.level()));
            let found = self.incumbent.found();
            let open_bound = self.frontier.bound();
            let upper_bound = open_bound.unwrap_or(self.incumbent.level()).max(found.unwrap_or(0));
            self.control.report(found.unwrap_or(0), upper_bound);
            let will_do = self.control.stop_at_first && found.is_some();
            if open_bound.is_none() || self.stopped || self.work >= work_limit || will_do {
                break;
            }
            let width = (FIRST_DIVES + round / ROUNDS_A_DIVE).min(MOST_DIVES);
            self.play_round(width, work_limit - self.work);
            improve(&mut self);
        }
        #[cfg(feature = "node-counts")]
        totals::add(self.counts);
        self
    }

    fn play_round(&mut self, width: usize, work_limit: u64) {
        let ratio = if self.frontier.len() < MANY_NODES { FAR_OFF_RATIO } else { FAR_OFF_RATIO_IF_MANY };
        let is_far_off = self.work >= FAR_OFF_WORK
            && self.space.has_early_bounds()
            && self.frontier.bound().is_some_and(|bound| bound / ratio > self.incumbent.level());
        let take = || match is_far_off && self.owed_to_bounds > 0 {
            true => self.frontier.take_greatest().map(|node| (node, DiveOrder::Bound)),
            false => self.frontier.take(),
        };
        let starts = std::iter::from_fn(take).take(width);
        let starts: Vec<_> = starts.map(|(node, order)| (node, order, self.incumbent.branch())).collect();
        let dive_work = (self.work / (ROUND_FRACTION * width as u64)).clamp(LEAST_DIVE_WORK, MOST_DIVE_WORK);
        let dive_bytes = LIST_BYTES / starts.len();
        let Self { space, control, work, ref spare_scratch, .. } = *self;
        let spare_scratch = || spare_scratch.lock().unwrap_or_else(PoisonError::into_inner);
        let dive = |(node, order, incumbent)| {
            let mut dive = Dive::new(incumbent, work_limit, control);
            dive.earlier_work = work;
            let mut scratch = spare_scratch().pop().unwrap_or_default();
            let mut rest = dive.descend(space, node, order, dive_work, &mut scratch);
            pack(&mut rest, dive_bytes, &mut scratch);
            spare_scratch().push(scratch);
            (dive, order, rest)
        };
        for (dive, order, rest) in parallel::map(starts, dive) {
            if is_far_off {
                self.owed_to_bounds = match order {
                    DiveOrder::Promise => self.owed_to_bounds + BOUND_SHARE * dive.work,
                    DiveOrder::Bound => self.owed_to_bounds.saturating_sub(dive.work),
                };
            }
            self.absorb(dive);
            rest.into_iter().for_each(|node| self.frontier.add(node));
        }
    }

    fn absorb(&mut self, dive: Dive<P::Shape>) {
        self.work = self.work.saturating_add(dive.work);
        self.stopped |= dive.stopped;
        self.counts += dive.counts;
        self.incumbent.absorb(dive.incumbent);
    }

    /// Divides the nodes of greatest bound until there are enough to deal out, and keeps this part's share.
    ///
    /// Every part starts from the same input and floor, and so makes the same nodes. Each records a hash of their
    /// bounds and promises, so that whoever joins the parts can check this. Only another floor or a stop could make the
    /// nodes differ, and either changes those figures.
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
