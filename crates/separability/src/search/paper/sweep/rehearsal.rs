//! A bound on the weighted rectangles of one base that is tight up to the rounding of the weights.
//!
//! It is the sweep itself on weights rounded up to one word, with each wing in an array of fixed shape.
//! That is several times cheaper than the balanced tree, and shows that most bases need no exact sweep.

/// A site's wing and its key there; `None` straight above the base.
pub(super) type Slot = Option<(u8, u32)>;

/// A complete binary tree in heap order over the keys. A node is its total and its greatest prefix, which
/// may be empty.
#[derive(Default)]
pub(super) struct FlatWing(Vec<[i64; 2]>);

impl FlatWing {
    /// Makes room for `keys` keys, all of weight 0.
    pub(super) fn reset(&mut self, keys: usize) {
        self.0.clear();
        self.0.resize(2 * keys.next_power_of_two(), [0; 2]);
    }

    /// Adds weight at a key, and returns the greatest prefix of all.
    #[inline]
    fn add(&mut self, key: u32, weight: i64) -> i64 {
        let mut node = self.0.len() / 2 + key as usize;
        let mut total = self.0[node][0] + weight;
        let mut best = total.max(0);
        while node > 1 {
            self.0[node] = [total, best];
            let [other_total, other_best] = self.0[node ^ 1];
            let (as_left, as_right) = (best.max(total + other_best), other_best.max(other_total + best));
            best = std::hint::select_unpredictable(node.is_multiple_of(2), as_left, as_right);
            (total, node) = (total + other_total, node / 2);
        }
        self.0[1] = [total, best];
        best
    }
}

/// Whether the best rectangle passes `floor` at any time while the sites arrive, from the lowest up.
pub(super) fn may_beat(
    wings: &mut [FlatWing; 2],
    mut sites: impl Iterator<Item = (Slot, i64)>,
    floor: i64,
) -> bool {
    let (mut middle, mut best) = (0, [0; 2]);
    sites.any(|(slot, weight)| {
        match slot {
            Some((wing, key)) => best[usize::from(wing)] = wings[usize::from(wing)].add(key, weight),
            None => middle += weight,
        }
        middle + best[0] + best[1] > floor
    })
}
