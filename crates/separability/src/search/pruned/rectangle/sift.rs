//! Sorts items by a window into held, dropped and open, and breaks up cells that are too coarse for it.
//!
//! Invariant: every rectangle of the window holds the held items strictly inside, and none holds a dropped one. A
//! site that can lie on a face is open on that face.
//!
//! This is the definition, in doubles. The [`Sieve`](super::sieve::Sieve) does the same in lanes.

use super::census::Census;
use super::chart::Chart;
use super::item::Item;
use super::list::{Items, List};
use super::window::Window;
use crate::score::Sums;
use crate::search::pruned::face::{Face, PerFace};
use geom_core::Scalar;

/// A cell is broken up once its radius is this share of the window of a face that it is open on. Both are below
/// one half, so a face with open cells can always be cut. A leaf waits longer, since it breaks into many sites.
pub(super) const INNER_SHARE: f64 = 0.1;
pub(super) const LEAF_SHARE: f64 = 0.15;

/// It takes the blues in any case, and moves the lanes' origin into the window.
pub(super) fn sift_in_doubles<S: Scalar>(
    chart: &Chart<S>,
    window: &Window,
    source: &Items,
    open: &mut Items,
) -> Census {
    open.origin = window.centre();
    let mut pass =
        DoublePass { chart, window, origin: open.origin, held: source.held, census: Census::new() };
    open.reds.reset(source.reds.len());
    source.reds.items().for_each(|item| pass.sift(item, &mut open.reds));
    pass.census.note_supports(chart.supported_faces(window));
    open.blues.reset(source.blues.len());
    source.blues.items().for_each(|item| pass.sift(item, &mut open.blues));
    open.held = pass.held;
    open.is_reweighed = false;
    pass.census
}

struct DoublePass<'a, S: Scalar> {
    chart: &'a Chart<'a, S>,
    window: &'a Window,
    origin: [f64; 2],
    held: Sums,
    census: Census,
}

impl<S: Scalar> DoublePass<'_, S> {
    fn sift(&mut self, item: Item, open: &mut List) {
        let Self { chart, window, origin, .. } = *self;
        let patch = chart.patch(item);
        self.census.visited += 1;
        if Face::PLANAR.into_iter().any(|face| patch.must_pass(face, window.slopes, window.outer[face])) {
            return;
        }
        let may_pass = PerFace::from_fn(|face| patch.may_pass(face, window.slopes, window.inner[face]));
        if !may_pass.0.contains(&true) {
            self.held += chart.sums(item);
            return;
        }
        let open_faces = Face::PLANAR.into_iter().filter(|&face| may_pass[face]);
        let radius =
            |face| window.slopes.map(|slope| patch.radius_towards(face, slope)).iter().sum::<f64>() / 2.0;
        let share = if item.height() == 0 { LEAF_SHARE } else { INNER_SHARE };
        if item.is_cell() && open_faces.clone().any(|face| radius(face) >= share * window.width(face)) {
            return chart.parts(item).for_each(|part| self.sift(part, open));
        }
        open.push(item, patch, origin, chart.lane(chart.weight(item)));
        let census = &mut self.census;
        census.sites += item.rough_size();
        for face in open_faces {
            census.counts[face] += 1;
            census.centres[face] =
                [0, 1].map(|axis| census.centres[face][axis] + patch.centre[axis] - origin[axis]);
            census.grain[face] = census.grain[face].min(radius(face));
            census.between[face.axis()] += usize::from(face.is_upper() && may_pass[face.opposite()]);
        }
    }
}
