//! A first incumbent for a large problem, from a sample of its sites.
//!
//! Without one, the first nodes cannot be narrowed, and each is a pass over most of the sites. The best box of a
//! sample is usually close to the best of all, and the boxes around it leave few sites open. This only finds a real
//! box early, so it cannot make an answer wrong.

use super::window::{Range, Window};
use super::{Boxes, Items};
use crate::search::control::Control;
use crate::search::pruned::driver::{self, Heuristic, Incumbent, ProofState};
use crate::search::task::RankBox;
use crate::search::threshold::threshold;

/// With fewer sites than this, the first nodes are a small part of any search.
const MANY_SITES: usize = threshold(200_000, 24);
/// The sample has one of this many sites. A prime does not fall in step with the rows of a grid.
const STRIDE: usize = threshold(31, 2);
/// Each face may move either way by the side of the sample's box divided by this.
const LEEWAY: u32 = threshold(24, 4);
/// The counted work that each of the two searches may take for each site: about that of a few first nodes.
const WORK_A_SITE: u64 = threshold(20, 200);

pub(super) struct SampleStart<'a> {
    pub(super) boxes: &'a Boxes<'a>,
    pub(super) control: &'a Control<'a>,
}

impl Heuristic<RankBox> for SampleStart<'_> {
    fn improve(&mut self, incumbent: &mut Incumbent<RankBox>, proof: ProofState) {
        let Self { boxes, control } = *self;
        if proof.work > 0 || boxes.all.len() < MANY_SITES || control.stop_at_first || boxes.is_matrix() {
            return;
        }
        if let Some((weight, shape)) = boxes.guess(&control.for_trial()) {
            incumbent.absorb(Incumbent::Heaviest(weight, Some(shape)));
        }
    }
}

impl Boxes<'_> {
    fn guess(&self, control: &Control) -> Option<(i128, RankBox)> {
        let work_limit = WORK_A_SITE * self.all.len() as u64;
        let Items { held, reds, blues } = &self.all;
        let all = Items { held: *held, reds: reds.sample(STRIDE), blues: blues.sample(STRIDE) };
        let (_, spans) = Self { all, ..*self }.search_whole(control, work_limit).best?;

        let whole = self.whole_window();
        let mut around = Window::new(spans.iter().map(|&[least, greatest]| [[least; 2], [greatest; 2]]));
        for (face, Range { inner, outer }) in whole.ranges() {
            let [least, greatest] = spans[face.axis()];
            let leeway = ((greatest - least) / LEEWAY) as i32 + 1;
            let position = around[face].inner;
            around[face] = Range { inner: inner.max(position - leeway), outer: outer.min(position + leeway) };
        }
        driver::search(self, [self.root(around)], control, work_limit, None).best
    }
}
