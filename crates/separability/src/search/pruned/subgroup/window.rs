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

    pub(crate) fn is_settled(self) -> bool {
        self.least == self.most
    }
}

/// What becomes of one level of a category.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Kept,
    Open,
    Dropped,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Play {
    /// The low end, then the high end.
    Ends([Reach; 2]),
    /// Shared between nodes until one of them changes it.
    Levels(Arc<[Fate]>),
}

/// A set of limits on one column of the [`Table`](super::table::Table).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Window {
    pub(crate) column: usize,
    pub(crate) play: Play,
}

/// One rule: the loosest that these windows, in cells, allow.
pub(crate) type Rule = Vec<Window>;

impl Window {
    /// Faces are numbered as the ends or the levels are.
    pub(crate) fn set(&mut self, face: usize, reach: Reach) {
        match &mut self.play {
            Play::Ends(ends) => ends[face] = reach,
            Play::Levels(fates) => {
                let fate = match (reach.least, reach.most) {
                    (0, 0) => Fate::Kept,
                    (0, _) => Fate::Open,
                    _ => Fate::Dropped,
                };
                if fates[face] != fate {
                    Arc::make_mut(fates)[face] = fate;
                }
            }
        }
    }

    /// The window that allows only this one's loosest limit.
    pub(crate) fn loosest(&self) -> Self {
        let play = match &self.play {
            Play::Ends(ends) => Play::Ends(ends.map(|end| Reach::exactly(end.least))),
            Play::Levels(fates) => Play::Levels(
                fates.iter().map(|&fate| if fate == Fate::Open { Fate::Kept } else { fate }).collect(),
            ),
        };
        Self { play, ..*self }
    }
}
