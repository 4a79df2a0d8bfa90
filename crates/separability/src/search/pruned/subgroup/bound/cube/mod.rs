//! A first test of three intervals at once, for nodes with so many entries that listing them is slow.
//!
//! The bins of each column form a few *bands*, and one pass sums the entries in each combination of three bands. An end
//! somewhere in a band keeps all its R, at best, and sheds all its B. So every choice of six bands has a bound on its
//! net weight, and all are tried. Any further window keeps all the R and sheds all the B that it can.

mod bands;
mod scan;

use super::super::super::vector::level;
use super::super::amount::{Amount, IntSums};
use super::super::need::Need;
use super::super::slabs;
use super::super::table::{BinnedColumn, EntrySet, EntryTable, Zone};
use super::super::window::{Reach, Window};
use crate::score::Extent;
use crate::search::threshold::threshold;
use bands::{Bands, EDGES};
use fearless_simd::dispatch;
use scan::scan;

/// With fewer entries in doubt, the scan costs more than the steps that it may spare.
const LEAST_ENTRIES: usize = threshold(4096, 8);
const SCAN_WORK: u64 = 100_000;
/// Outweighs the roundings in a few dozen additions of sums that are no greater than the total.
const ROUNDING: f64 = 1e-12;

/// Whether a table is long enough for the test, and its rules have no more columns than that takes.
pub(crate) fn covers_rules_of<A>(table: &EntryTable<A>) -> bool {
    table.amounts.len() >= LEAST_ENTRIES && table.restrictions.max_columns <= 3
}

/// The windows, in cells, that the test leaves.
pub(crate) enum Left {
    Whole(Vec<Window>),
    /// They are better tested again in two parts. No rule of either is above this level.
    Halves([Vec<Window>; 2], i128),
}

/// The buffers of the test.
#[derive(Default)]
pub(crate) struct Cube<A> {
    in_bands: Vec<A>,
    /// R, and B at its price, before each combination of three edges. The second column's edge changes fastest.
    before: [Vec<f64>; 2],
}

impl<A: Amount> Cube<A> {
    /// The windows, in cells, without ends that cannot meet the need; `None` if no rule is left. The sets are buffers.
    pub(crate) fn narrow(
        &mut self,
        table: &EntryTable<A>,
        mut windows: Vec<Window>,
        need: &Need<A>,
        [outer, hopeful]: [&mut EntrySet; 2],
        work: &mut u64,
    ) -> Option<Left> {
        let is_interval = |window: &Window| table.columns[window.column].is_plain_interval();
        let intervals = Vec::from_iter((0..windows.len()).filter(|&index| is_interval(&windows[index])));
        let (Some(&chosen), Some(price), true) =
            (intervals.last_chunk::<3>(), need.bar().slope(), table.amounts.len() >= LEAST_ENTRIES)
        else {
            return Some(Left::Whole(windows));
        };
        let mut in_bins = table.in_bins(&windows);
        *work += table.select(&in_bins, Zone::Outer, outer) + table.select(&in_bins, Zone::Core, hopeful);
        let in_doubt = outer.len() - hopeful.len();
        let is_long = !slabs::fits(in_doubt, windows.len());
        // Where bits are counted, the first stage has made nearly this test already.
        if in_doubt < LEAST_ENTRIES || (table.is_counted() && !is_long) {
            return Some(Left::Whole(windows));
        }
        let columns = chosen.map(|index| &table.columns[windows[index].column]);
        let [first, second, third] =
            [0, 1, 2].map(|axis| Bands::new(columns[axis], in_bins[chosen[axis]].ends()?));
        let bands = [first?, second?, third?];

        let others = Vec::from_iter(
            (0..windows.len()).filter(|index| !chosen.contains(index)).map(|index| in_bins[index].clone()),
        );
        *work += table.select(&others, Zone::Core, hopeful);
        table.shed_outside(hopeful, outer);
        let most = self.add_up(table, columns, &bands, hopeful, price, work);
        let demand =
            need.bar().demand(Extent { least: IntSums::<A>::default().sums(), most: most.sums() })?;
        let hurdle = demand.hurdle(price).net - ROUNDING * most.stake(price);
        let marks = dispatch!(level(), _simd => scan(&self.before, &bands, hurdle));
        *work += SCAN_WORK;
        if marks.as_flattened().contains(&0) {
            return None;
        }
        for (axis, index) in chosen.into_iter().enumerate() {
            in_bins[index].allowed = columns[axis].in_cells(&bands[axis].marked(columns[axis], marks[axis]));
            for (side, (own, marked)) in
                windows[index].ends()?.into_iter().zip(in_bins[index].ends()?).enumerate()
            {
                windows[index].set(side, own.within(marked)?);
            }
        }
        let windows = table.allowed_part(&windows)?;
        // Narrower windows have narrower bands, until each is one bin.
        let coarse = chosen.into_iter().zip(&bands).filter(|(_, own)| is_long && own.is_coarse);
        Some(match halve(table, &windows, &Vec::from_iter(coarse.map(|(index, _)| index))) {
            Some(halves) => Left::Halves(halves, need.ceiling(IntSums { others: A::zero(), ..most })),
            None => Left::Whole(windows),
        })
    }

    /// Sets `before`, and returns the sums of the set.
    fn add_up(
        &mut self,
        table: &EntryTable<A>,
        columns: [&BinnedColumn; 3],
        bands: &[Bands; 3],
        set: &EntrySet,
        price: f64,
        work: &mut u64,
    ) -> IntSums<A> {
        const STRIDES: [usize; 3] = [EDGES * EDGES, 1, EDGES];
        let offsets = [0, 1, 2].map(|axis| bands[axis].offsets(STRIDES[axis]));
        let columns = [0, 1, 2].map(|axis| (columns[axis], &offsets[axis][..]));
        let [class, others] = [0, 1].map(|kind| {
            let sums = &mut self.in_bands;
            sums.clear();
            sums.resize(EDGES.pow(3), A::zero());
            *work += table.sum_in_three_columns(columns, set, kind, sums);
            for stride in STRIDES {
                for block in sums.chunks_exact_mut(stride * EDGES) {
                    for index in stride..block.len() {
                        let before = block[index - stride];
                        block[index] += before;
                    }
                }
            }
            self.before[kind].clear();
            self.before[kind].extend(sums.iter().map(|sum| sum.as_f64() * [1.0, price][kind]));
            sums[sums.len() - 1]
        });
        IntSums { class, others }
    }
}

/// Divides the end that spans the most bins among some of the windows, if it spans several.
fn halve<A: Amount>(table: &EntryTable<A>, windows: &[Window], among: &[usize]) -> Option<[Vec<Window>; 2]> {
    let mut in_bins = table.in_bins(windows);
    let ends = among.iter().filter_map(|&index| Some((index, in_bins[index].ends()?)));
    let ends = ends.flat_map(|(index, [low, high])| [(index, 0, low), (index, 1, high)]);
    let (index, side, end) =
        ends.filter(|(.., end)| !end.is_settled()).max_by_key(|(.., end)| end.most - end.least)?;
    in_bins[index].set(side, Reach { most: end.least.midpoint(end.most), ..end });
    let (whole, middle) = (windows[index].ends()?[side], table.in_cells(&in_bins)[index].ends()?[side].most);
    Some(Window::halves(
        windows,
        index,
        side,
        [Reach { most: middle, ..whole }, Reach { least: middle + 1, ..whole }],
    ))
}
