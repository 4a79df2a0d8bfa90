//! The entries that a node in cells leaves in doubt, and what each step of its faces would remove from them.
//!
//! An entry is *out* if some window rejects it, *held* if every window's core has it, and otherwise *open*. Only open
//! entries are passed to children, so the cost of a node falls as its windows narrow.
//!
//! An open entry with R is owned by the first column that has it in doubt. One with B is owned only if a single
//! column has it in doubt. So a column's own B stays unless that column sheds it, and no R is owned twice.

use super::super::super::price_control::PriceFeedback;
use super::super::amount::{Amount, IntSums};
use super::super::faces::{Faces, FreeMoves, Step};
use super::super::table::{BinnedColumn, EntrySet, EntryTable, Zone};
use super::super::window::{Allowed, LevelState, Reach, Window};
use std::sync::Arc;

/// Added to an entry's count of doubts by a window that rejects it. No rule has so many limits.
const OUT: u32 = 1 << 16;
/// The entries that an end cannot reach are spread over this many slots, so that no sum waits for the one before.
const SPARE_SLOTS: u32 = 8;

/// What a node leaves undecided. Siblings share the list.
#[derive(Clone)]
pub(crate) struct Open<A> {
    /// Ascending.
    pub(crate) entries: Arc<Vec<u32>>,
    pub(crate) held: IntSums<A>,
    /// 0 unless rows are counted.
    pub(super) held_rows: u64,
    /// From the last bound on net weight.
    pub(super) feedback: Option<PriceFeedback>,
}

impl<A: Amount> Open<A> {
    /// What the bins around some windows leave undecided. The sets are buffers.
    pub(crate) fn around(
        table: &EntryTable<A>,
        windows: &[Window],
        [outer, core]: [&mut EntrySet; 2],
        work: &mut u64,
    ) -> Self {
        let windows = table.in_bins(windows);
        *work += table.select(&windows, Zone::Outer, outer) + table.select(&windows, Zone::Core, core);
        let mut entries = Vec::new();
        table.list_between(outer, core, &mut entries);
        *work += entries.len() as u64;
        Self {
            entries: Arc::new(entries),
            held: table.sum(core),
            held_rows: table.rows(core),
            feedback: None,
        }
    }
}

/// What lies in one cell of a window.
#[derive(Clone, Copy, Default)]
struct Slot<A> {
    all: A,
    own: A,
}

#[derive(Default)]
pub(crate) struct Sifter<A> {
    /// For each entry of the parent, how many windows have it in doubt.
    doubts: Vec<u32>,
    /// For each open entry, its amount as long as a column may still claim it, and then 0.
    unclaimed: Vec<A>,
    /// The amount of each open entry.
    amounts: Vec<A>,
    /// By face (the levels of a category share one), then by cell, then by kind.
    slots: [Vec<[Slot<A>; 2]>; 2],
}

impl<A: Amount> Sifter<A> {
    /// What the windows leave open of what their parent did, and the sums of their loosest rule. `None` if even that
    /// has too few rows.
    pub(crate) fn sift(
        &mut self,
        table: &EntryTable<A>,
        windows: &[Window],
        parent: &Open<A>,
    ) -> Option<(Open<A>, IntSums<A>)> {
        self.doubts.clear();
        self.doubts.resize(parent.entries.len(), 0);
        for window in windows {
            self.count_doubts(&table.columns[window.column], &window.allowed, &parent.entries);
        }
        let [held_rows, outer_rows] = self.count_rows(table, parent);
        if table.is_too_few(outer_rows) {
            return None;
        }
        let mut entries = vec![0; parent.entries.len()];
        self.amounts.resize(entries.len(), A::zero());
        self.unclaimed.resize(entries.len(), A::zero());
        let class_count = parent.entries.partition_point(|&entry| entry < table.first_other());
        let mut len = 0;
        let [class, others] =
            [(0..class_count, OUT), (class_count..entries.len(), 1)].map(|(range, most_doubts)| {
                let mut held = A::zero();
                let mut outer = A::zero();
                for (&entry, &doubts) in parent.entries[range.clone()].iter().zip(&self.doubts[range]) {
                    let amount = table.amounts[entry as usize];
                    held += amount.times(doubts == 0);
                    outer += amount.times(doubts < OUT);
                    // Writing every entry and keeping some spares a branch that cannot be predicted.
                    entries[len] = entry;
                    self.amounts[len] = amount;
                    self.unclaimed[len] = amount.times(doubts <= most_doubts);
                    len += usize::from((1..OUT).contains(&doubts));
                }
                [held, outer]
            });
        entries.truncate(len);
        entries.shrink_to_fit();
        let [held, outer] =
            [0, 1].map(|zone| parent.held + IntSums { class: class[zone], others: others[zone] });
        Some((Open { entries: Arc::new(entries), held, held_rows, feedback: parent.feedback }, outer))
    }

    /// The rows that are held, and those that are not out.
    fn count_rows(&self, table: &EntryTable<A>, parent: &Open<A>) -> [u64; 2] {
        let Some(counts) = &table.row_counts else { return [0; 2] };
        parent.entries.iter().zip(&self.doubts).fold(
            [parent.held_rows; 2],
            |[held, outer], (&entry, &doubts)| {
                let rows = counts.of_entry[entry as usize];
                [held + rows * u64::from(doubts == 0), outer + rows * u64::from(doubts < OUT)]
            },
        )
    }

    fn count_doubts(&mut self, column: &BinnedColumn, allowed: &Allowed, entries: &[u32]) {
        let counts = self.doubts.iter_mut().zip(entries.iter().map(|&entry| column.cells[entry as usize]));
        if column.passes_missing() {
            Self::add_doubts(column, allowed, counts.filter(|&(_, cell)| cell < column.cell_count));
        } else {
            Self::add_doubts(column, allowed, counts);
        }
    }

    fn add_doubts<'a>(
        column: &BinnedColumn,
        allowed: &Allowed,
        counts: impl Iterator<Item = (&'a mut u32, u32)>,
    ) {
        match allowed {
            Allowed::Ends([low, high]) => {
                let outer = Span::new(low.least, column.cell_count - high.least);
                let core = Span::new(low.most, column.cell_count - high.most);
                for (doubts, cell) in counts {
                    *doubts =
                        (*doubts + u32::from(!core.holds(cell))) | (OUT * u32::from(!outer.holds(cell)));
                }
            }
            Allowed::Levels(states) => {
                for (doubts, cell) in counts {
                    let state = states.get(cell as usize).copied().unwrap_or(LevelState::Dropped);
                    *doubts = (*doubts + u32::from(state == LevelState::Open))
                        | (OUT * u32::from(state == LevelState::Dropped));
                }
            }
        }
    }

    /// Adds the faces of a window over the entries last sifted, and returns the B that its column owns.
    pub(crate) fn add_faces(
        &mut self,
        table: &EntryTable<A>,
        (index, window): (usize, &Window),
        entries: &[u32],
        faces: &mut Faces<A>,
        work: &mut u64,
    ) -> A {
        let column = &table.columns[window.column];
        let moves = table.free_moves(window);
        let owned = match &window.allowed {
            Allowed::Ends([low, high]) if !(low.is_settled() && high.is_settled()) => {
                let lasts = [low.most - low.least, high.most - high.least];
                let top = column.cell_count - 1 - high.least;
                let owned = self.fill_slots(table, column, entries, lasts, |cell| {
                    // A missing value that passes lies beyond the top, and so out of reach of both ends.
                    let slots = [cell - low.least, top.wrapping_sub(cell)];
                    (slots, (slots[0] < lasts[0]) | (slots[1] < lasts[1]))
                });
                for (side, end) in [low, high].into_iter().enumerate() {
                    faces.add(
                        index,
                        side,
                        useful_steps(*end, &self.slots[side][..=lasts[side] as usize], moves),
                    );
                }
                owned
            }
            Allowed::Levels(states) if states.contains(&LevelState::Open) => {
                let place = |cell: u32| ([cell], states.get(cell as usize) == Some(&LevelState::Open));
                let owned = self.fill_slots(table, column, entries, [column.cell_count], place);
                for level in (0..states.len()).filter(|&level| states[level] == LevelState::Open) {
                    faces.add_level(index, level, all_and_own(self.slots[0][level]), moves);
                }
                owned
            }
            _ => return A::zero(),
        };
        *work += 3 * (entries.len() + self.slots[0].len() + self.slots[1].len()) as u64;
        owned
    }

    /// `place` gives a cell's slot on each face, and whether the column has it in doubt.
    fn fill_slots<const FACES: usize>(
        &mut self,
        table: &EntryTable<A>,
        column: &BinnedColumn,
        entries: &[u32],
        last_slots: [u32; FACES],
        place: impl Fn(u32) -> ([u32; FACES], bool),
    ) -> A {
        self.slots.iter_mut().for_each(Vec::clear);
        for (slots, last) in self.slots.iter_mut().zip(last_slots) {
            slots.resize((last + SPARE_SLOTS) as usize, Default::default());
        }
        let mut owned = A::zero();
        let first_other = table.first_other();
        for ((&entry, &amount), unclaimed) in entries.iter().zip(&self.amounts).zip(&mut self.unclaimed) {
            let (places, is_in_doubt) = place(column.cells[entry as usize]);
            let own = unclaimed.times(is_in_doubt);
            *unclaimed -= own;
            let is_other = entry >= first_other;
            owned += own.times(is_other);
            for face in 0..FACES {
                let place = places[face].min(last_slots[face] + entry % SPARE_SLOTS);
                let slot = &mut self.slots[face][place as usize][usize::from(is_other)];
                slot.all += amount;
                slot.own += own;
            }
        }
        owned
    }
}

/// A run of cells, perhaps empty.
#[derive(Clone, Copy)]
struct Span {
    first: u32,
    len: u32,
}

impl Span {
    fn new(first: u32, end: u32) -> Self {
        Self { first, len: end.saturating_sub(first) }
    }

    fn holds(self, cell: u32) -> bool {
        cell.wrapping_sub(self.first) < self.len
    }
}

/// All that a slot holds, and what its column owns of that.
fn all_and_own<A: Amount>([class, others]: [Slot<A>; 2]) -> [IntSums<A>; 2] {
    [IntSums { class: class.all, others: others.all }, IntSums { class: class.own, others: others.own }]
}

/// The steps of an end, without those that a neighbour dominates: the next one, if the way there is free and loses
/// nothing, or the last one kept, if the way from there sheds nothing.
fn useful_steps<A: Amount>(
    end: Reach,
    slots: &[[Slot<A>; 2]],
    moves: FreeMoves,
) -> impl Iterator<Item = Step<A>> {
    let mut next = Step::<A> { cut: end.least, ..Step::default() };
    let mut last_shed = -A::one();
    slots.iter().filter_map(move |&slot| {
        let step = next;
        let [all, own] = all_and_own(slot);
        next = Step { cut: step.cut + 1, all: step.all + all, own: step.own + own };
        let yields_to_next = step.cut < end.most && all.class.is_zero() && moves.can_tighten_from(step.cut);
        let is_useful = !yields_to_next && step.all.others > last_shed;
        is_useful.then(|| {
            last_shed = step.all.others;
            step
        })
    })
}
