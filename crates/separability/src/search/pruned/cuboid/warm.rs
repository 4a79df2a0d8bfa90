//! A first incumbent for a large problem, from a sample of its sites.
//!
//! Without one, the first nodes cannot be narrowed, and each is a pass over most of the sites. The best box of a
//! sample is usually close to the best of all, and the boxes around it leave few sites open. This only finds a real
//! box early, so it cannot make an answer wrong.

use super::window::{Range, Window};
use super::{Boxes, Items};
use crate::search::control::Control;
use crate::search::pruned::driver;
use crate::search::task::{Outcome, RankBox};
use crate::search::threshold::threshold;

/// With fewer sites than this, the first nodes are a small part of any search.
const MANY_SITES: usize = threshold(200_000, 24);
/// The sample has one of this many sites. A prime does not fall in step with the rows of a grid.
const STRIDE: usize = threshold(31, 2);
/// Each face may move this fraction of the sample's box either way.
const LEEWAY: u32 = threshold(24, 4);
/// The counted work that each of the two searches may take for each site: about that of a few first nodes.
const WORK_A_SITE: u64 = threshold(20, 200);

impl Boxes<'_> {
    /// The best box, by a search that starts from a sample's if that is worth it.
    pub(super) fn search_warm(&self, control: &Control, work_limit: u64) -> Outcome<RankBox> {
        let search =
            |control: &Control| driver::search(self, [self.root(self.whole_window())], control, work_limit);
        let is_worth_it = self.all.len() >= MANY_SITES && !control.first_will_do && !self.is_matrix();
        let first = is_worth_it.then(|| self.guess(&control.for_trial())).flatten();
        let Some(first) = first.filter(|(value, _)| *value > control.floor) else { return search(control) };

        let report = |found: i128, bound: i128| control.report(found.max(first.0), bound);
        let mut warm = control.reporting_to(&report);
        warm.floor = first.0;
        let later = search(&warm);
        Outcome { best: later.best.or(Some(first)), ..later }
    }

    fn guess(&self, control: &Control) -> Option<(i128, RankBox)> {
        let work_limit = WORK_A_SITE * self.all.len() as u64;
        let Items { held, reds, blues } = &self.all;
        let all = Items { held: *held, reds: reds.sample(STRIDE), blues: blues.sample(STRIDE) };
        let (_, spans) = Self { all, ..*self }.search_warm(control, work_limit).best?;

        let whole = self.whole_window();
        let mut around = Window::new(spans.iter().map(|&[least, greatest]| [[least; 2], [greatest; 2]]));
        for (face, Range { inner, outer }) in whole.ranges() {
            let [least, greatest] = spans[face.axis()];
            let leeway = ((greatest - least) / LEEWAY) as i32 + 1;
            let position = around[face].inner;
            around[face] = Range { inner: inner.max(position - leeway), outer: outer.min(position + leeway) };
        }
        driver::search(self, [self.root(around)], control, work_limit).best
    }
}
