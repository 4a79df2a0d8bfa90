//! Signs that letting gains and losses cancel would not repay its cost. They choose a bound, and never affect a value.

use super::Resolution;
use crate::search::pruned::scale::LaneTotals;
use crate::search::threshold::threshold;

/// Two opposite faces in one coarse cell may cross, and the formula then counts the losses between them as gains. If
/// all items together lose more than this many times the threshold, the loss in a cell or two already exceeds it, and
/// the bound cannot prune. Two axes have 16 or 32 coarse cells a face, and three have 4.
const PLANAR_LOSS_RATIO: i64 = 16;
const CUBIC_LOSS_RATIO: i64 = 2;

/// The share of all magnitudes by which losses must outweigh gains. With 0.3, a map of 3,000 places takes half as much
/// work again.
const SPARSE_LOSS_SHARE: f64 = threshold(0.15, 0.7);

/// The ranks of each axis should fill at least this many coarse cells. On 50,000 and 200,000 points of noise a cell has
/// 128 positions. The plain bound was up to 12 times as quick with 100 to 300 ranks on one axis, and slower from 500 on.
const LEAST_FILLED_CELLS: usize = threshold(3, 1);

/// Whether the bound is of no use where the ranges of two opposite faces overlap. `net` is the sum of all lane weights.
pub(in crate::search::pruned) fn loses_too_much(net: i32, threshold: i32, axes: usize) -> bool {
    let ratio = if axes == 2 { PLANAR_LOSS_RATIO } else { CUBIC_LOSS_RATIO };
    -i64::from(net) > ratio * i64::from(threshold)
}

/// Whether losses so outweigh gains that little is left to cancel, as for the small shapes of a scan.
pub(in crate::search::pruned) fn has_sparse_gains(LaneTotals { net, magnitude }: LaneTotals) -> bool {
    -f64::from(net) > SPARSE_LOSS_SHARE * f64::from(magnitude)
}

/// Whether so many sites on two axes have too many ties, if one axis has only so many ranks. A plain bound can then
/// afford a slab for each of those ranks, which is exact along that axis.
pub(in crate::search::pruned) fn has_too_few_ranks(sites: usize, ranks: usize) -> bool {
    ranks < Resolution::for_items(sites).first_of(LEAST_FILLED_CELLS)
}
