//! The conditions of a node's rules: how few they can be, and what a limit on their number rules out.
//!
//! A face is *named* if the rule has to mention it: an end that cuts anything off, or a level in the list of a set.
//! Windows may count in bins or in cells.

use super::amount::Amount;
use super::faces::FreeMoves;
use super::table::{BinnedColumn, EntryTable};
use super::window::{Allowed, LevelState, Reach, Window};

impl Window {
    /// How many faces every limit of the window names.
    pub(crate) fn named_count(&self) -> u32 {
        match (&self.allowed, self.named) {
            (Allowed::Ends(ends), _) => ends.iter().map(|end| u32::from(end.least > 0)).sum(),
            (Allowed::Levels(states), Some(named)) => count(states, named),
            (Allowed::Levels(states), None) => {
                count(states, LevelState::Kept).min(count(states, LevelState::Dropped))
            }
        }
    }

    /// How many faces its loosest limit names, when written the shorter way.
    fn named_by_loosest(&self) -> u32 {
        let Allowed::Levels(states) = &self.allowed else { return self.named_count() };
        let dropped = count(states, LevelState::Dropped);
        dropped.min(states.len() as u32 - dropped)
    }

    /// Whether a face that cuts off this much is named, beyond those of [`Self::named_count`].
    pub(crate) fn newly_names(&self, face: usize, cut: u32) -> bool {
        match (&self.allowed, self.named) {
            (Allowed::Ends(ends), _) => ends[face].least == 0 && cut > 0,
            (Allowed::Levels(_), named) => {
                named == Some(if cut == 0 { LevelState::Kept } else { LevelState::Dropped })
            }
        }
    }

    /// Leaves only the limits that name at most `most` faces, as far as a window can say that. `None` if none does.
    fn name_at_most(&mut self, most: u32) -> Option<()> {
        if let (Allowed::Levels(states), None) = (&self.allowed, self.named) {
            let too_many = [LevelState::Kept, LevelState::Dropped]
                .into_iter()
                .find(|&state| count(states, state) > most);
            self.named = too_many.map(opposite);
        }
        if most.checked_sub(self.named_count())? > 0 {
            return Some(());
        }
        match (&mut self.allowed, self.named) {
            (Allowed::Ends(ends), _) => {
                ends.iter_mut().filter(|end| end.least == 0).for_each(|end| *end = Reach::exactly(0));
            }
            (Allowed::Levels(states), Some(named)) => {
                *states = states
                    .iter()
                    .map(|&state| if state == LevelState::Open { opposite(named) } else { state })
                    .collect();
            }
            (Allowed::Levels(_), None) => {}
        }
        Some(())
    }
}

fn count(states: &[LevelState], wanted: LevelState) -> u32 {
    states.iter().filter(|&&state| state == wanted).count() as u32
}

fn opposite(named: LevelState) -> LevelState {
    if named == LevelState::Kept { LevelState::Dropped } else { LevelState::Kept }
}

impl BinnedColumn {
    /// The conditions of a limit that names this many faces. One that names none is charged for asking for a value:
    /// if it is idle instead, the rule without it is searched too.
    pub(crate) fn conditions(&self, named: u32) -> u32 {
        (if self.most_named.is_some() { named.max(1) } else { 1 }) + u32::from(self.passes_missing())
    }
}

impl<A: Amount> EntryTable<A> {
    /// No rule of these windows pays for fewer conditions.
    pub(crate) fn fewest_conditions(&self, windows: &[Window]) -> u32 {
        if !self.has_cost {
            return 0;
        }
        windows.iter().map(|window| self.columns[window.column].conditions(window.named_count())).sum()
    }

    /// The conditions that the loosest rule of these windows pays for; `None` if it names too much to be allowed.
    pub(crate) fn conditions_of_loosest(&self, windows: &[Window]) -> Option<u32> {
        let of_window = |window: &Window| {
            let column = &self.columns[window.column];
            let Some(most) = column.most_named else { return Some(column.conditions(0)) };
            Some(window.named_by_loosest())
                .filter(|&named| named <= most)
                .map(|named| column.conditions(named))
        };
        let conditions: u32 = windows.iter().map(of_window).sum::<Option<u32>>()?;
        Some(if self.has_cost { conditions } else { 0 })
    }

    /// The windows without the limits that name too much; `None` if no rule is left.
    pub(crate) fn allowed_part(&self, windows: &[Window]) -> Option<Vec<Window>> {
        let mut windows = windows.to_vec();
        for window in &mut windows {
            self.columns[window.column].most_named.map_or(Some(()), |most| window.name_at_most(most))?;
        }
        Some(windows)
    }

    /// The moves of a window's faces that can neither add a condition nor make a rule too small.
    pub(crate) fn free_moves(&self, window: &Window) -> FreeMoves {
        let is_unnamed =
            |state| self.columns[window.column].most_named.is_none() || window.named == Some(opposite(state));
        let can_shrink = self.row_counts.is_none();
        FreeMoves {
            tighten: can_shrink,
            first_cut: can_shrink && is_unnamed(LevelState::Dropped),
            keep_level: is_unnamed(LevelState::Kept),
        }
    }
}
