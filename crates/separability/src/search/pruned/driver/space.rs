//! What a family of shapes must supply to be searched.

use super::dive::{Dive, Interrupted};

/// A set of shapes, and how to divide it.
pub(in crate::search::pruned) trait Space: Sync {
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
pub(in crate::search::pruned) struct Node<P: Space + ?Sized> {
    /// No shape in the region is worth more.
    pub(in crate::search::pruned) bound: i128,
    /// A guess at the best value in the region, which only orders the search.
    pub(in crate::search::pruned) promise: i128,
    pub(in crate::search::pruned) region: P::Region,
    pub(in crate::search::pruned) items: Option<P::Items>,
}

impl<P: Space> Node<P> {
    pub(super) fn bytes(&self) -> usize {
        self.items.as_ref().map_or(0, P::bytes)
    }
}
