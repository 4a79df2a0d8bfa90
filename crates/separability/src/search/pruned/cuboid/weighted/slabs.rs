//! One axis of a window, cut into *slabs* of equal numbers of ranks.
//!
//! A face is known only by the slab that it lies in. The slabs between a box's two faces are wholly inside it, and
//! the two *edge* slabs partly. If slabs are single ranks, so are the edges, and the axis is *exact*.
//!
//! ```text
//!   |    |    |    |          middle          |    |    |     The ranks that every box holds are one slab,
//!   <- lower face ->                          <- upper ->     which is an edge only on an exact axis.
//! ```

use crate::search::pruned::cuboid::window::{Range, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::quotients;
use fearless_simd::{Simd, prelude::*};

#[derive(Clone, Copy, Default)]
pub(super) struct Slabs {
    pub(super) axis: usize,
    pub(super) count: usize,
    /// The lower face lies in a slab up to this one, and the upper face in one from that.
    pub(super) last_lower: usize,
    pub(super) first_upper: usize,
    step: i32,
    /// A rank's slab is its *place* over the step. Above `upper_inner` the place is the rank plus `above`, and
    /// otherwise it is the rank plus `below`, but at most `middle`.
    upper_inner: i32,
    above: i32,
    below: i32,
    middle: i32,
}

impl Slabs {
    /// About `wanted` slabs, or fewer if they are single ranks. The outermost box must not be empty.
    pub(super) fn new(window: &Window, axis: usize, wanted: usize) -> Self {
        let [upper, lower] = window.by_axis()[axis];
        let step_for = |ranks: i32| (ranks.max(1) as usize).div_ceil(wanted) as i32;
        if upper.inner + lower.inner < 0 {
            // The faces' ranges overlap, so there is no middle.
            let step = step_for(upper.outer + lower.outer + 1);
            let slab = |rank: i32| ((rank.min(upper.outer) + lower.outer).max(0) / step) as usize;
            return Self {
                axis,
                count: slab(upper.outer) + 1,
                last_lower: slab(-lower.inner),
                first_upper: slab(upper.inner),
                step,
                upper_inner: upper.inner,
                above: lower.outer,
                below: lower.outer,
                middle: i32::MAX,
            };
        }
        let step = step_for(upper.width() + lower.width());
        let edge = usize::from(step > 1);
        let [uppers, lowers] =
            [upper, lower].map(|range| (range.width() as usize).div_ceil(step as usize).max(edge));
        let middle = lowers as i32 * step;
        Self {
            axis,
            count: lowers + 1 + uppers,
            last_lower: lowers - edge,
            first_upper: lowers + edge,
            step,
            upper_inner: upper.inner,
            above: middle + step - (upper.inner + 1),
            below: middle + lower.inner,
            middle,
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.step == 1
    }

    /// The number of slabs that the lower face can lie in.
    pub(super) fn lowers(&self) -> usize {
        self.last_lower + 1
    }

    pub(super) fn uppers(&self) -> usize {
        self.count - self.first_upper
    }

    /// The slab of each rank of the outermost box.
    #[inline(always)]
    pub(super) fn of<V: Simd>(&self, ranks: V::i32s) -> V::i32s {
        let places =
            ranks.simd_gt(self.upper_inner).select(ranks + self.above, (ranks + self.below).min(self.middle));
        quotients::<V>(places, self.step)
    }

    /// The part of a face's range that lies in the slabs from `first` to `last`.
    pub(super) fn positions(&self, face: Face, range: Range, [first, last]: [usize; 2]) -> Range {
        let least = first as i32 * self.step;
        let greatest = (last as i32 + 1) * self.step - 1;
        let (inner, outer, is_innermost) = match face.is_upper() {
            true => (least - self.above, greatest - self.above, first == self.first_upper),
            false => (self.below - greatest, self.below - least, last == self.last_lower),
        };
        let within = |position: i32| position.clamp(range.inner, range.outer);
        Range { inner: if is_innermost { range.inner } else { within(inner) }, outer: within(outer) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::pruned::vector::level;
    use crate::search::pruned::widths::for_seeds_and_widths;
    use fearless_simd::dispatch;

    fn slab_of<V: Simd>(simd: V, slabs: &Slabs, rank: i32) -> i32 {
        slabs.of::<V>(V::i32s::splat(simd, rank))[0]
    }

    #[test]
    fn a_rank_lies_among_the_positions_of_its_slab() {
        for_seeds_and_widths(2000, |dice| {
            let side = dice.pick(&[9, 100, 1 << 30]);
            let mut ends = [(); 4].map(|()| dice.below(side) as u32);
            ends.sort_unstable();
            let [a, b, c, d] = ends;
            let window = Window::new([dice.pick(&[[[a, b], [c, d]], [[a, c], [b, d]]])]);
            let slabs = Slabs::new(&window, 0, dice.pick(&[3, 30, 1 << 16]));
            for (face, range) in window.ranges().filter(|(_, range)| range.width() > 0) {
                // Rounding matters most at the ends of a slab.
                let slab = if face.is_upper() { slabs.first_upper } else { 0 };
                let slab = slab + dice.below(if face.is_upper() { slabs.uppers() } else { slabs.lowers() });
                let Range { inner, outer } = slabs.positions(face, range, [slab; 2]);
                for reach in [inner, outer].into_iter().filter(|&reach| reach > range.inner) {
                    let rank = if face.is_upper() { reach } else { -reach };
                    assert_eq!(dispatch!(level(), simd => slab_of(simd, &slabs, rank)), slab as i32);
                }
            }
        });
    }
}
