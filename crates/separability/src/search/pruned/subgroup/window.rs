//! The limits that a node still allows on one column.
//!
//! ```text
//!   cells     0  1  2  3  4  5  6  7  8  9
//!   low end      [-----]                      it cuts off 1 to 3 cells
//!   high end                      [-----]     it cuts off 0 to 2 cells
//!   outer        ========================     the loosest limit
//!   core               ============           what every limit admits
//! ```
//!
//! The two ends, or each level of a category, are the window's *faces*. While columns are being chosen, a window
//! counts in bins, and an end may lie anywhere in its bin. Later it counts in cells.

use std::sync::Arc;

/// How much a face cuts off, at least and at most. For a level, 1 drops it and 0 keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reach {
    pub(crate) least: u32,
    pub(crate) most: u32,
}

impl Reach {
    pub(crate) fn exactly(cut: u32) -> Self {
        Self { least: cut, most: cut }
    }

    /// What both allow, if anything.
    pub(crate) fn within(self, other: Self) -> Option<Self> {
        Some(Self { least: self.least.max(other.least), most: self.most.min(other.most) })
            .filter(|both| both.least <= both.most)
    }

    pub(crate) fn is_settled(self) -> bool {
        self.least == self.most
    }
}

/// What becomes of one level of a category.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LevelState {
    Kept,
    Open,
    Dropped,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Allowed {
    /// The low end, then the high end.
    Ends([Reach; 2]),
    /// Shared between nodes until one of them changes it.
    Levels(Arc<[LevelState]>),
}

/// A set of limits on one column of the [`EntryTable`](super::table::EntryTable).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Window {
    pub(crate) column: usize,
    pub(crate) allowed: Allowed,
    /// Whether a category's limits are written as the levels kept (`in`) or as those dropped (`not in`), once the
    /// node has decided that.
    pub(crate) named: Option<LevelState>,
}

/// One rule: the loosest that these windows, in cells, allow.
#[derive(Clone, Default)]
pub(crate) struct PlacedRule {
    pub(crate) windows: Vec<Window>,
    /// As in a [`Conjunction`](super::Conjunction).
    pub(crate) paid_conditions: u32,
}

impl Window {
    pub(crate) fn new(column: usize, allowed: Allowed) -> Self {
        Self { column, allowed, named: None }
    }

    /// `None` for a category.
    pub(crate) fn ends(&self) -> Option<[Reach; 2]> {
        if let Allowed::Ends(ends) = self.allowed { Some(ends) } else { None }
    }

    /// Faces are numbered as the ends or the levels are.
    pub(crate) fn set(&mut self, face: usize, reach: Reach) {
        match &mut self.allowed {
            Allowed::Ends(ends) => ends[face] = reach,
            Allowed::Levels(states) => {
                let state = match (reach.least, reach.most) {
                    (0, 0) => LevelState::Kept,
                    (0, _) => LevelState::Open,
                    _ => LevelState::Dropped,
                };
                if states[face] != state {
                    Arc::make_mut(states)[face] = state;
                }
            }
        }
    }

    /// Two copies of some windows, with one of these reaches each for a face of one.
    pub(crate) fn halves(windows: &[Self], index: usize, face: usize, reaches: [Reach; 2]) -> [Vec<Self>; 2] {
        reaches.map(|reach| {
            let mut windows = windows.to_vec();
            windows[index].set(face, reach);
            windows
        })
    }

    /// The window that allows only this one's loosest limit.
    pub(crate) fn loosest(&self) -> Self {
        let allowed = match &self.allowed {
            Allowed::Ends(ends) => Allowed::Ends(ends.map(|end| Reach::exactly(end.least))),
            Allowed::Levels(states) => Allowed::Levels(
                states
                    .iter()
                    .map(|&state| if state == LevelState::Open { LevelState::Kept } else { state })
                    .collect(),
            ),
        };
        Self::new(self.column, allowed)
    }
}
