//! A column as one search sees it: ranks merged into cells, and cells gathered into bins.
//!
//! Nothing is lost by searching cells, as [`merge`] explains.
//!
//! A *bin* is a run of cells. Bins serve for bounds and guesses only. Each cell of a category is a bin of its own.

use super::super::rule::{Cut, MISSING, Ranked, Restrictions};
use super::super::window::{Allowed, LevelState, Reach};
use super::masks::{MOST_BINS, Masks};
use super::merge::{self, HAS_CLASS, HAS_OTHERS};
use crate::search::threshold::threshold;
use std::sync::OnceLock;

/// In placing bins, a cell counts for at most this many even bins, so that a common value leaves bins for the rest.
const WIDEST_CELL: f64 = 3.0;
/// The width of the outermost bins beside that of even ones. Most limits have an open end, which they resolve.
const TAIL_WIDTH: f64 = 0.2;
/// Two columns with so many cells have over 10,000 rules, which take longer to try than to rule out on slabs.
const MANY_CELLS: u32 = threshold(16, 4);

/// What all the limits of a [`BinnedColumn`] do with the rows that have no value.
#[derive(Clone, Copy, PartialEq)]
enum Missing {
    Fail,
    Pass,
    /// They are the one cell, and nothing else passes.
    Only,
}

pub(crate) struct BinnedColumn {
    /// Its place among the caller's columns.
    pub(super) source: usize,
    pub(crate) is_ordered: bool,
    /// Whether its loosest limit is as good as no limit: it loses no R, and nothing else counts.
    pub(crate) is_complete: bool,
    /// The most faces that a limit may name; `None` if it makes no difference which it names.
    pub(crate) most_named: Option<u32>,
    /// Whether the levels without entries go to the side of a set that is not named.
    is_written_shortest: bool,
    missing: Missing,
    /// Whether some entries have no value.
    pub(super) has_gaps: bool,
    /// The entries without a value, as bits, if they pass every limit. Otherwise empty.
    pub(super) always_admitted: Vec<u64>,
    /// For each entry of the table, its cell, or `cell_count` if all limits treat it alike.
    pub(crate) cells: Vec<u32>,
    pub(crate) cell_count: u32,
    cell_of_rank: Vec<u32>,
    /// The first cell of each bin, and then `cell_count`.
    marks: Vec<u32>,
    /// For each bin.
    pub(crate) is_one_cell: Vec<bool>,
    /// Ends with the bin count, for the entries in no cell.
    pub(super) bin_of_cell: Vec<u32>,
    /// Absent for a category with too many levels.
    pub(super) masks: Option<Masks>,
    /// The bin of each entry, if there are masks. Bytes spare a look-up that would miss the cache on a long table.
    pub(super) bins: Vec<u8>,
    /// For each kind, the amount of all entries in each bin, once that has been needed.
    pub(super) bin_totals: [OnceLock<Vec<i128>>; 2],
}

impl BinnedColumn {
    /// One column for each way to treat missing values that is allowed and can help. `rows` lists the table's
    /// entries: those with R, then those with B.
    pub(super) fn variants(
        source: usize,
        ranked: &Ranked,
        rows: [&[u32]; 2],
        restrictions: &Restrictions,
    ) -> Vec<Self> {
        let mut variants = vec![Self::new(source, ranked, rows, Missing::Fail, restrictions)];
        if restrictions.use_missing && ranked.ranks.contains(&MISSING) {
            let ranks = ranked.ranks.iter().map(|&rank| if rank == MISSING { 0 } else { MISSING }).collect();
            let gaps = Ranked { ranks, distinct: 1, is_ordered: true };
            variants.push(Self::new(source, ranked, rows, Missing::Pass, restrictions));
            variants.push(Self::new(source, &gaps, rows, Missing::Only, restrictions));
        }
        variants.into_iter().flatten().collect()
    }

    /// `None` if no limit here can help.
    fn new(
        source: usize,
        ranked: &Ranked,
        rows: [&[u32]; 2],
        missing: Missing,
        restrictions: &Restrictions,
    ) -> Option<Self> {
        let ranks = rows.map(|rows| rows.iter().map(|&row| ranked.ranks[row as usize].min(ranked.distinct)));
        let mut holdings = vec![0; ranked.distinct as usize + 1];
        for (ranks, kind) in ranks.clone().into_iter().zip([HAS_CLASS, HAS_OTHERS]) {
            ranks.for_each(|rank| holdings[rank as usize] |= kind);
        }
        let without_value = holdings.pop().unwrap_or(0);
        let is_written_shortest = restrictions.has_cost() || restrictions.max_values.is_some();
        let (mut cell_of_rank, cell_count) = if ranked.is_ordered {
            merge::runs(&holdings, !restrictions.has_min_rows())
        } else {
            merge::levels(
                &holdings,
                !(is_written_shortest || restrictions.has_min_rows() || missing == Missing::Pass),
            )
        };
        cell_of_rank.push(MISSING);
        let mut cells = Vec::with_capacity(rows.iter().map(|rows| rows.len().next_multiple_of(64)).sum());
        for ranks in ranks {
            cells.extend(ranks.map(|rank| cell_of_rank[rank as usize].min(cell_count)));
            cells.resize(cells.len().next_multiple_of(64), cell_count);
        }
        let (class_cells, other_cells) = cells.split_at(rows[0].len().next_multiple_of(64));
        let cells_by_kind = [&class_cells[..rows[0].len()], &other_cells[..rows[1].len()]];
        let can_help = if missing == Missing::Pass {
            let wanted = if restrictions.has_min_rows() { HAS_CLASS | HAS_OTHERS } else { HAS_CLASS };
            cell_count > 1 && without_value & wanted != 0
        } else {
            let can_shed = cell_count > 1 || cells_by_kind[1].contains(&cell_count);
            can_shed && holdings.iter().any(|held| held & HAS_CLASS != 0)
        };
        if !can_help {
            return None;
        }
        let marks = if ranked.is_ordered && cell_count as usize > MOST_BINS {
            place_marks(cells_by_kind, cell_count)
        } else {
            (0..=cell_count).collect()
        };
        let bin_count = marks.len() - 1;
        let bins = (0..).zip(marks.windows(2)).flat_map(|(bin, ends)| (ends[0]..ends[1]).map(move |_| bin));
        let bin_of_cell: Vec<u32> = bins.chain([bin_count as u32]).collect();
        let has_masks = bin_count <= MOST_BINS;
        let byte_of_cell = Vec::from_iter(bin_of_cell.iter().map(|&bin| bin as u8));
        let binned = if has_masks { &cells[..] } else { &[] };
        let bins = Vec::from_iter(binned.iter().map(|&cell| byte_of_cell[cell as usize]));
        let masks = has_masks.then(|| Masks::new(&bins, bin_count));
        let is_one_cell = marks.windows(2).map(|ends| ends[1] - ends[0] == 1).collect();
        let in_no_cell =
            |cells: &[u32]| cells.iter().rfold(0, |word, &cell| word << 1 | u64::from(cell == cell_count));
        Some(Self {
            source,
            is_ordered: ranked.is_ordered,
            is_complete: without_value & HAS_CLASS == 0 && restrictions.is_plain(),
            most_named: most_named(ranked.is_ordered, cell_count, restrictions),
            is_written_shortest,
            missing,
            has_gaps: without_value != 0,
            always_admitted: if missing == Missing::Pass {
                cells.chunks(64).map(in_no_cell).collect()
            } else {
                Vec::new()
            },
            cells,
            cell_count,
            cell_of_rank,
            marks,
            is_one_cell,
            bin_of_cell,
            masks,
            bins,
            bin_totals: Default::default(),
        })
    }

    #[inline]
    pub(crate) fn passes_missing(&self) -> bool {
        self.missing == Missing::Pass
    }

    /// Whether its limits are intervals of cells, and admit nothing else.
    pub(crate) fn is_plain_interval(&self) -> bool {
        self.is_ordered && !self.passes_missing()
    }

    /// Whether those are too many to be worth trying one by one.
    pub(crate) fn has_many_ends(&self) -> bool {
        self.is_plain_interval() && self.cell_count >= MANY_CELLS
    }

    pub(crate) fn bin_count(&self) -> u32 {
        self.marks.len() as u32 - 1
    }

    pub(crate) fn first_cell(&self, bin: u32) -> u32 {
        self.marks[bin as usize]
    }

    /// All limits, in bins.
    pub(crate) fn all_limits(&self) -> Allowed {
        if self.is_ordered {
            Allowed::Ends([Reach { least: 0, most: self.bin_count() - 1 }; 2])
        } else {
            Allowed::Levels(vec![LevelState::Open; self.cell_count as usize].into())
        }
    }

    /// The mark that an end has reached once it has cut off this many bins.
    #[inline]
    pub(crate) fn mark(&self, side: usize, bins: u32) -> usize {
        (if side == 0 { bins } else { self.bin_count() - bins }) as usize
    }

    /// The mark that an end cannot pass while it lies in the bin after these. It admits its own cell, so in a bin of
    /// one cell it cuts nothing.
    #[inline]
    pub(crate) fn farthest_mark(&self, side: usize, bins: u32) -> usize {
        let [near, far] = [bins, bins + 1].map(|bins| self.mark(side, bins));
        if self.is_one_cell[near.min(far)] { near } else { far }
    }

    /// The same limits in cells, from those in bins.
    pub(crate) fn in_cells(&self, allowed: &Allowed) -> Allowed {
        let Allowed::Ends(ends) = allowed else { return allowed.clone() };
        Allowed::Ends([0, 1].map(|side| {
            let cells_in = |bins| self.marks[self.mark(side, bins)].abs_diff(self.marks[self.mark(side, 0)]);
            Reach { least: cells_in(ends[side].least), most: cells_in(ends[side].most + 1) - 1 }
        }))
    }

    /// The fewest limits in bins that include these in cells.
    pub(crate) fn in_bins(&self, allowed: &Allowed) -> Allowed {
        let Allowed::Ends([low, high]) = allowed else { return allowed.clone() };
        let from_low = |cut: u32| self.bin_of_cell[cut as usize];
        let from_high = |cut: u32| self.bin_count() - 1 - from_low(self.cell_count - 1 - cut);
        Allowed::Ends([
            Reach { least: from_low(low.least), most: from_low(low.most) },
            Reach { least: from_high(high.least), most: from_high(high.most) },
        ])
    }

    /// The loosest of some limits in cells, in the caller's ranks.
    pub(crate) fn cut(&self, allowed: &Allowed) -> Cut {
        let (column, missing) = (self.source, self.passes_missing());
        match allowed {
            _ if self.missing == Missing::Only => Cut::only_missing(column),
            Allowed::Ends([low, high]) => {
                let first_rank = |cell: u32| self.cell_of_rank.partition_point(|&own| own < cell) as u32;
                let ranks = [first_rank(low.least), first_rank(self.cell_count - high.least) - 1];
                Cut::Interval { column, ranks, missing }
            }
            Allowed::Levels(states) => {
                let dropped = states.iter().filter(|&&state| state == LevelState::Dropped).count();
                let keeps_empty = self.is_written_shortest && 2 * dropped < states.len();
                let is_kept = |cell: u32| {
                    states.get(cell as usize).map_or(keeps_empty, |&state| state != LevelState::Dropped)
                };
                let cell_of_level = &self.cell_of_rank[..self.cell_of_rank.len() - 1];
                let levels = (0..).zip(cell_of_level).filter(|&(_, &cell)| is_kept(cell));
                Cut::Subset { column, levels: levels.map(|(rank, _)| rank).collect(), missing }
            }
        }
    }
}

/// As in [`BinnedColumn::most_named`]. The shorter list of a set never has more than half the levels, so with up to three
/// every set is one condition.
fn most_named(is_ordered: bool, cell_count: u32, restrictions: &Restrictions) -> Option<u32> {
    let (possible, allowed) = match is_ordered {
        true => (cell_count.saturating_sub(1).min(2), restrictions.one_sided.then_some(1)),
        false => (cell_count / 2, restrictions.max_values),
    };
    let most = allowed.map_or(possible, |allowed| allowed.min(possible));
    (most < possible || (restrictions.has_cost() && possible > 1)).then_some(most)
}

/// Marks at quantiles in which the entries of either kind count for half, however rare one kind is.
fn place_marks(cells_by_kind: [&[u32]; 2], cell_count: u32) -> Vec<u32> {
    let mut shares = vec![0.0; cell_count as usize + 1];
    for cells in cells_by_kind {
        let share = 0.5 / cells.len() as f64;
        cells.iter().for_each(|&cell| shares[cell as usize] += share);
    }
    // Each cell's share gives way to the sum of those before it.
    let mut total = 0.0;
    for share in &mut shares {
        let own = std::mem::replace(share, total);
        total += own.min(WIDEST_CELL / MOST_BINS as f64);
    }
    let nearest_cell = |mark: usize| {
        let even = mark as f64 / MOST_BINS as f64;
        let eased = TAIL_WIDTH * even + (1.0 - TAIL_WIDTH) * even * even * (3.0 - 2.0 * even);
        let wanted = eased * shares[cell_count as usize];
        let after = shares.partition_point(|&before| before < wanted).clamp(1, cell_count as usize);
        (after - usize::from(wanted - shares[after - 1] < shares[after] - wanted)) as u32
    };
    let mut marks: Vec<u32> =
        [0].into_iter().chain((1..MOST_BINS).map(nearest_cell)).chain([cell_count]).collect();
    marks.dedup();
    marks
}
