//! A column as one search sees it: ranks merged into cells, and cells gathered into bins.
//!
//! A *cell* is a set of ranks that a best rule has no reason to part. Among numbers it is a run of ranks that hold
//! only R or only B, or one rank that holds both. Among categories, the levels that hold only R form one cell, and
//! those without R are in no cell, since no rule gains by them. So nothing is lost by searching cells.
//!
//! A *bin* is a run of cells. Bins serve for bounds and guesses only. Each cell of a category is a bin of its own.

use super::super::rule::{Cut, MISSING, Ranked};
use super::super::window::{Fate, Play, Reach};
use super::masks::{MOST_BINS, Masks};

const HAS_CLASS: u8 = 1;
const HAS_OTHERS: u8 = 2;

/// In placing bins, a cell counts for at most this many even bins, so that a common value leaves bins for the rest.
const WIDEST_CELL: f64 = 3.0;
/// The width of the outermost bins beside that of even ones. Most limits have an open end, which they resolve.
const TAIL_WIDTH: f64 = 0.2;

pub(crate) struct Column {
    /// Its place among the caller's columns.
    source: usize,
    pub(crate) is_ordered: bool,
    /// Whether its loosest limit loses no R, and so is as good as no limit.
    pub(crate) is_complete: bool,
    /// For each entry of the table, its cell, or `cell_count` if no limit admits it.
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
}

impl Column {
    /// `rows` lists the table's entries: those with R, then those with B. `None` if no limit here can help.
    pub(super) fn new(source: usize, ranked: &Ranked, rows: [&[u32]; 2]) -> Option<Self> {
        let ranks = rows.map(|rows| rows.iter().map(|&row| ranked.ranks[row as usize].min(ranked.distinct)));
        let mut holdings = vec![0; ranked.distinct as usize + 1];
        for (ranks, kind) in ranks.clone().into_iter().zip([HAS_CLASS, HAS_OTHERS]) {
            ranks.for_each(|rank| holdings[rank as usize] |= kind);
        }
        let is_complete = holdings.pop().is_some_and(|missing| missing & HAS_CLASS == 0);
        let (mut cell_of_rank, cell_count) =
            if ranked.is_ordered { merge_runs(&holdings) } else { merge_levels(&holdings) };
        cell_of_rank.push(MISSING);
        let mut cells = Vec::with_capacity(rows.iter().map(|rows| rows.len().next_multiple_of(64)).sum());
        for ranks in ranks {
            cells.extend(ranks.map(|rank| cell_of_rank[rank as usize].min(cell_count)));
            cells.resize(cells.len().next_multiple_of(64), cell_count);
        }
        let (class_cells, other_cells) = cells.split_at(rows[0].len().next_multiple_of(64));
        let cells_by_kind = [&class_cells[..rows[0].len()], &other_cells[..rows[1].len()]];
        let can_shed = cell_count > 1 || cells_by_kind[1].contains(&cell_count);
        if !can_shed || holdings.iter().all(|held| held & HAS_CLASS == 0) {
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
        let masks = (bin_count <= MOST_BINS).then(|| Masks::new(&cells, &bin_of_cell, bin_count));
        let is_one_cell = marks.windows(2).map(|ends| ends[1] - ends[0] == 1).collect();
        let is_ordered = ranked.is_ordered;
        Some(Self {
            source,
            is_ordered,
            is_complete,
            cells,
            cell_count,
            cell_of_rank,
            marks,
            is_one_cell,
            bin_of_cell,
            masks,
        })
    }

    pub(crate) fn bin_count(&self) -> u32 {
        self.marks.len() as u32 - 1
    }

    /// All limits, in bins.
    pub(crate) fn full_play(&self) -> Play {
        if self.is_ordered {
            Play::Ends([Reach { least: 0, most: self.bin_count() - 1 }; 2])
        } else {
            Play::Levels(vec![Fate::Open; self.cell_count as usize].into())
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

    /// The same limits as a play in bins.
    pub(crate) fn in_cells(&self, play: &Play) -> Play {
        let Play::Ends(ends) = play else { return play.clone() };
        Play::Ends([0, 1].map(|side| {
            let cells_in = |bins| self.marks[self.mark(side, bins)].abs_diff(self.marks[self.mark(side, 0)]);
            Reach { least: cells_in(ends[side].least), most: cells_in(ends[side].most + 1) - 1 }
        }))
    }

    /// The least play in bins that includes a play in cells.
    pub(crate) fn in_bins(&self, play: &Play) -> Play {
        let Play::Ends([low, high]) = play else { return play.clone() };
        let from_low = |cut: u32| self.bin_of_cell[cut as usize];
        let from_high = |cut: u32| self.bin_count() - 1 - from_low(self.cell_count - 1 - cut);
        Play::Ends([
            Reach { least: from_low(low.least), most: from_low(low.most) },
            Reach { least: from_high(high.least), most: from_high(high.most) },
        ])
    }

    /// The loosest limit of a play in cells, in the caller's ranks. It must admit some cell.
    pub(crate) fn cut(&self, play: &Play) -> Cut {
        match play {
            Play::Ends([low, high]) => {
                let first_rank = |cell: u32| self.cell_of_rank.partition_point(|&own| own < cell) as u32;
                let ranks = [first_rank(low.least), first_rank(self.cell_count - high.least) - 1];
                Cut::Interval { column: self.source, ranks }
            }
            Play::Levels(fates) => {
                let is_kept = |cell: u32| fates.get(cell as usize).is_some_and(|&fate| fate != Fate::Dropped);
                let levels = (0..).zip(&self.cell_of_rank).filter(|&(_, &cell)| is_kept(cell));
                Cut::Subset { column: self.source, levels: levels.map(|(rank, _)| rank).collect() }
            }
        }
    }
}

/// The cell of each rank of a number, and how many cells there are. An empty rank joins the cell before it.
fn merge_runs(holdings: &[u8]) -> (Vec<u32>, u32) {
    let mut count = 0_u32;
    let mut previous = 0;
    let cell = |&held: &u8| {
        count += u32::from((held != 0) & ((held != previous) | (held == HAS_CLASS | HAS_OTHERS)));
        previous = if held == 0 { previous } else { held };
        count.saturating_sub(1)
    };
    (holdings.iter().map(cell).collect(), count)
}

/// The same for a category.
fn merge_levels(holdings: &[u8]) -> (Vec<u32>, u32) {
    let mut count = u32::from(holdings.contains(&HAS_CLASS));
    let cell = |&held: &u8| match held {
        0 | HAS_OTHERS => MISSING,
        HAS_CLASS => 0,
        _ => {
            count += 1;
            count - 1
        }
    };
    (holdings.iter().map(cell).collect(), count)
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
