//! What the reds force. A face that moves in loses all the reds beyond it, whatever the other faces do. So it cannot
//! go where those alone weigh as much as the slack.

use crate::search::pruned::cuboid::list::List;
use crate::search::pruned::cuboid::survey::{open_weights, weight_beyond};
use crate::search::pruned::cuboid::window::{ByFace, Window};
use crate::search::pruned::vector::level;
use fearless_simd::dispatch;

/// Each halving is a pass over the reds. More of them move a limit too little to pay.
const HALVINGS: usize = 4;

/// Moves each inner limit out, past positions that lose `slack` or more. Returns, for each face, the mean share of the
/// `total` weight that a step inwards loses.
pub(super) fn limit_losses(window: &mut Window, reds: &List, total: i32, slack: i32) -> ByFace<f32> {
    let mut rates = ByFace::new();
    for (face, mut loss) in window.faces().zip(open_weights(window, &[reds])) {
        let range = &mut window[face];
        if loss >= slack {
            // The face loses `loss` at one position, which is too much, and little enough at the other.
            let mut too_far = range.inner;
            let mut allowed = range.outer;
            dispatch!(level(), simd => {
                for _ in 0..HALVINGS {
                    let middle = too_far + (allowed - too_far) / 2;
                    let beyond = weight_beyond(simd, reds, face, middle);
                    if beyond >= slack {
                        too_far = middle;
                        loss = beyond;
                    } else {
                        allowed = middle;
                    }
                }
            });
            range.inner = too_far + 1;
        }
        rates.push(loss as f32 / (total.max(1) as f32 * (range.width() + 1) as f32));
    }
    rates
}
