//! A range tree with fractional cascading, for the weight in a rectangle that is open at the bottom.
//!
//! Points have the columns 0 to n - 1. A node on level k covers 2^k columns and lists its points from the
//! lowest up; the lists of one level lie side by side. Each entry tells how many points up to it go to the
//! left child, so a position in the root's list is carried down in O(1) a level with no further search.

use crate::search::paper::incumbent::Brake;

/// The points of a node's list up to and including an entry that belong to its left child.
#[derive(Clone, Copy, Default)]
struct Bridge {
    points: u32,
    weight: u32,
}

#[derive(Default)]
pub(super) struct RangeTree {
    len: usize,
    /// Level after level, from the root down.
    bridges: Vec<Bridge>,
    /// Scratch: the columns and weights in one level's lists, and in the next one's.
    lists: [Vec<(u32, u32)>; 2],
}

impl RangeTree {
    /// Takes each point's column and weight, from the lowest point up, in O(n log n). The tree is of no
    /// use if the brake is pulled meanwhile.
    pub(super) fn rebuild(&mut self, points: impl Iterator<Item = (u32, u32)>, brake: &Brake) {
        let [list, next] = &mut self.lists;
        list.clear();
        list.extend(points);
        next.clone_from(list);
        self.len = list.len();
        self.bridges.clear();
        for half in Self::halves(self.len) {
            for (node, children) in list.chunks(2 * half).zip(next.chunks_mut(2 * half)) {
                let mut left = Bridge::default();
                self.bridges.extend(node.iter().enumerate().map(|(rank, &(column, weight))| {
                    let (goes_left, before) = (column as usize & half == 0, left.points as usize);
                    children[if goes_left { before } else { half + rank - before }] = (column, weight);
                    left.points += u32::from(goes_left);
                    left.weight += u32::from(goes_left) * weight;
                    left
                }));
            }
            if self.len >= 1 << 14 && brake.is_pulled() {
                return;
            }
            std::mem::swap(list, next);
        }
    }

    /// The width of a left child on each level. The root covers more than `len` columns.
    fn halves(len: usize) -> impl Iterator<Item = usize> {
        (0..usize::BITS - len.leading_zeros()).rev().map(|level| 1 << level)
    }

    /// The weight of those among the `lowest` points whose column is less than `column`, in O(log n).
    pub(super) fn weight_before(&self, column: usize, mut lowest: usize) -> u32 {
        let (mut node, mut weight) = (0, 0);
        for (level, half) in Self::halves(self.len).enumerate() {
            if lowest == 0 {
                break;
            }
            let left = self.bridges[level * self.len + node + lowest - 1];
            if column & half == 0 {
                lowest = left.points as usize;
            } else {
                (node, lowest, weight) = (node + half, lowest - left.points as usize, weight + left.weight);
            }
        }
        weight
    }
}
