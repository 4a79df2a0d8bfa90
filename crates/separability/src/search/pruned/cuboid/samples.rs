//! Random lists and windows, for the properties that tie each vector step to its definition.

use super::items::Items;
use super::list::List;
use super::payload::{Payload, as_sums};
use super::window::Window;
use crate::score::samples::Dice;

/// The payload of the lists here.
pub(super) const PAYLOAD: Payload = Payload::Weight { unit: 1 };

/// Sites on few ranks, and a window on the same ranks whose opposite ranges may overlap.
pub(super) fn items_and_window(dice: &mut Dice, axes: usize) -> (Items, Window) {
    let side = dice.pick(&[2, 5, 12, 40]);
    let len = dice.below(70);
    let ranks: Vec<Vec<u32>> =
        (0..axes).map(|_| (0..len).map(|_| dice.below(side) as u32).collect()).collect();
    let weights: Vec<i128> = (0..len).map(|_| dice.pick(&[-7, -2, -1, 1, 2, 5])).collect();
    let window = Window::new((0..axes).map(|_| {
        let mut ends = [(); 4].map(|()| dice.below(side) as u32);
        ends.sort_unstable();
        let [a, b, c, d] = ends;
        dice.pick(&[[[a, b], [c, d]], [[a, c], [b, d]], [[a, d], [a, d]], [[0, b], [c, side as u32]]])
    }));
    (Items::all(&ranks, [PAYLOAD; 2], |site| as_sums(weights[site])), window)
}

/// Each item's ranks and then its weight.
pub(super) fn rows(list: &List) -> Vec<Vec<i32>> {
    (0..list.len()).map(|item| (0..list.width()).map(|column| list.column(column)[item]).collect()).collect()
}
