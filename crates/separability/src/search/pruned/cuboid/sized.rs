//! Limits on the size of a box.
//!
//! A box of ranks is *allowed* if some real box of an allowed size holds just its sites. The bounds know nothing of
//! that, and stay true. What changes around them is this:
//!
//! - A window is narrowed to the positions at which a face leaves the others an allowed box.
//! - A face keeps its positions beyond the last red, as far as a least side may need them.
//! - Only allowed boxes are [offered](super::offer). Where a bound's best box is not, the offending axis is divided first.

use super::list::List;
use super::plan::Plan;
use super::window::{ByFace, Range, Window};
use super::{Boxes, survey};
use crate::score::{Bar, Findings, Sums, first_true};
use crate::search::control::Control;
use crate::search::pruned::face::Face;
use crate::search::sizes::{Leeway, RankPlaces, Sizes, Stretch};
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask, SearchResult};

/// The counted work of narrowing one face, which is two binary searches at most.
const FACE_WORK: u64 = 60;

/// The sizes that boxes may have, with the places of the ranks to measure them by.
pub(crate) struct BoxSizing<'a> {
    places: &'a [RankPlaces],
    sizes: Sizes,
    /// For each face, where it must stay whatever the ranks are.
    confines: ByFace<Stretch>,
    /// Every face counts as if it could be this much further in, and further out.
    drift: f64,
}

pub(crate) fn search(task: &CuboidTask, sizing: &BoxSizing, control: &Control) -> SearchResult<RankBox> {
    Boxes::new(task).limited_by(Some(sizing)).search_whole(control, u64::MAX)
}

pub(crate) fn search_scored(
    task: &ScoredCuboidTask,
    sizing: &BoxSizing,
    bar: &Bar,
    control: &Control,
) -> Findings<RankBox> {
    Boxes::scored(task, Sums::ZERO).limited_by(Some(sizing)).search_whole_scored(task, bar, control)
}

impl<'a> BoxSizing<'a> {
    pub(crate) fn new(places: &'a [RankPlaces], sizes: Sizes) -> Self {
        let anywhere = Stretch { near: f64::NEG_INFINITY, far: f64::INFINITY };
        Self { places, sizes, confines: ByFace::from_elem(anywhere, 2 * places.len()), drift: 0.0 }
    }

    /// `confines` has a stretch for each face, in the order of their indices.
    pub(in crate::search::pruned) fn confined(self, confines: &[Stretch], drift: f64) -> Self {
        Self { confines: confines.into(), drift, ..self }
    }

    /// For each axis, how far the upper and the lower face of the smallest allowed shape lie beyond the sites of an
    /// allowed box of ranks. These are never too great, whatever the errors of the places.
    pub(crate) fn pads(&self, spans: &[[u32; 2]], core: &[[u32; 2]]) -> Vec<[f64; 2]> {
        let pad = |face: Face, position: f64| {
            let [end, last] = [spans, core].map(|spans| position_in(spans, face));
            let [held, next] = [self.reach(face, last)[1], self.reach(face, end + 1)[0]];
            (position - held).min((next - held).next_down()).max(0.0)
        };
        let faces = self.faces(spans).into_iter().enumerate();
        faces
            .map(|(axis, [upper, lower])| [pad(Face::upper(axis), upper), pad(Face::lower(axis), lower)])
            .collect()
    }

    /// For each axis, the positions of the upper and the lower face of the smallest allowed shape that holds just
    /// the sites of an allowed box of ranks. No face is beyond the next rank, whatever the errors of the places.
    pub(in crate::search::pruned) fn faces(&self, spans: &[[u32; 2]]) -> Vec<[f64; 2]> {
        let safe_stretch = |face: Face| {
            let position = position_in(spans, face);
            let far = self.reach(face, position + 1)[0].min(self.confines[face.index()].far);
            Stretch { near: (self.stretch(face, position).near + self.drift).min(far), far }
        };
        let of_axis = |axis| [Face::upper(axis), Face::lower(axis)].map(safe_stretch);
        self.sizes.smallest(&Vec::from_iter((0..spans.len()).map(of_axis)))
    }

    /// The least and the greatest reach that the rank at a face's position may have.
    #[inline]
    fn reach(&self, face: Face, position: i32) -> [f64; 2] {
        let places = &self.places[face.axis()];
        let mirrored = |[low, high]: [f64; 2]| [-high, -low];
        if face.is_upper() { places.of(position) } else { mirrored(places.of(-position)) }
    }

    /// Errors count in the box's favour, so that no allowed one is missed.
    #[inline]
    fn stretch(&self, face: Face, position: i32) -> Stretch {
        let Stretch { near, far } = self.confines[face.index()];
        Stretch {
            near: self.reach(face, position)[0].max(near) - self.drift,
            far: self.reach(face, position + 1)[1].min(far) + self.drift,
        }
    }

    /// What all positions of a range cover together.
    #[inline]
    fn covered(&self, face: Face, range: Range) -> Stretch {
        Stretch { near: self.stretch(face, range.inner).near, far: self.stretch(face, range.outer).far }
    }

    fn leeway(&self, axis: usize, range: impl Fn(Face) -> Range) -> Leeway {
        Leeway::between([Face::upper(axis), Face::lower(axis)].map(|face| self.covered(face, range(face))))
    }

    /// Every box within the confines; `None` if there is none.
    pub(in crate::search::pruned) fn whole_window(&self) -> Option<Window> {
        let last_rank = |places: &RankPlaces| places.len().checked_sub(1).map(|last| [[0, last as u32]; 2]);
        let mut window = Window::new(self.places.iter().map(last_rank).collect::<Option<Vec<_>>>()?);
        for face in window.faces() {
            let Stretch { near, far } = self.confines[face.index()];
            let inner = first_passing(window[face], |position| self.reach(face, position + 1)[1] >= near)?;
            let outer = last_passing(window[face], |position| self.reach(face, position)[0] <= far)?;
            window[face] = Range { inner, outer };
        }
        window.tighten().map(|()| window)
    }

    /// Drops the positions from which no allowed box can be made. `None` if none is left.
    pub(super) fn narrow(&self, window: &mut Window, work: &mut u64) -> Option<()> {
        window.faces().try_for_each(|face| self.narrow_face(window, face, work))?;
        window.tighten()
    }

    /// The same for one face.
    pub(super) fn narrow_face(&self, window: &mut Window, face: Face, work: &mut u64) -> Option<()> {
        *work += FACE_WORK;
        let (axis, opposite) = (face.axis(), window[face.opposite()]);
        let range = Range { inner: window[face].inner.max(-opposite.outer), outer: window[face].outer };
        (range.width() >= 0).then_some(())?;
        let other = self.leeway(self.sizes.other(axis), |face| window[face]);
        let opposite = self.covered(face.opposite(), opposite);
        let admits = |range| {
            self.sizes.admits_axis(axis, Leeway::between([self.covered(face, range), opposite]), other)
        };
        let inner = first_passing(range, |outer| admits(Range { outer, ..range }))?;
        let outer = last_passing(range, |inner| admits(Range { inner, ..range }))?;
        window[face] = Range { inner, outer };
        (inner <= outer).then_some(())
    }

    /// Undoes as much of the narrowing from `before` as a least side needs: a face may have to lie beyond the last red.
    fn leave_room(&self, window: &mut Window, before: &Window) {
        for face in window.faces() {
            let axis = face.axis();
            let other = self.leeway(self.sizes.other(axis), |face| Range::at(before[face].outer));
            let needed = self.sizes.least_side(axis, other.span);
            let opposite = self.stretch(face.opposite(), before[face.opposite()].inner);
            let is_enough =
                |position| Leeway::between([self.stretch(face, position), opposite]).reaches(needed);
            let dropped = Range { inner: window[face].outer, outer: before[face].outer };
            window[face].outer = first_passing(dropped, is_enough).unwrap_or(dropped.outer);
        }
    }

    /// `None` if the box with these positions is allowed, and not inside out.
    fn misfit(&self, position: &dyn Fn(Face) -> i32) -> Option<Misfit> {
        let is_inside_out = |&axis: &usize| position(Face::upper(axis)) + position(Face::lower(axis)) < 0;
        let leeway = |axis| self.leeway(axis, |face| Range::at(position(face)));
        let axis = (0..self.places.len()).find(is_inside_out).or_else(|| self.sizes.misfit(leeway))?;
        Some(Misfit([axis, self.sizes.other(axis)]))
    }
}

fn position_in(spans: &[[u32; 2]], face: Face) -> i32 {
    let [least, greatest] = spans[face.axis()].map(|rank| rank as i32);
    if face.is_upper() { greatest } else { -least }
}

/// The first position that passes a test which, once passed, stays so. Most ranges pass it at once.
fn first_passing(Range { inner, outer }: Range, passes: impl Fn(i32) -> bool) -> Option<i32> {
    if passes(inner) { Some(inner) } else { first_true(inner + 1, outer, passes) }
}

/// The last position that passes a test which, once failed, stays so.
fn last_passing(range: Range, passes: impl Fn(i32) -> bool) -> Option<i32> {
    let mirrored = Range { inner: -range.outer, outer: -range.inner };
    first_passing(mirrored, |position| passes(-position)).map(|position| -position)
}

/// A box that a bound would offer is not allowed, and the faces of these axes can mend that.
#[derive(Clone, Copy)]
pub(super) struct Misfit([usize; 2]);

impl Misfit {
    /// Halves the widest of those faces. If none can move, narrowing ends the child.
    pub(super) fn plan(self, window: &Window) -> Plan {
        let faces = window.faces().filter(|&face| self.0.contains(&face.axis()) && window[face].width() > 0);
        faces
            .max_by_key(|&face| window[face].width())
            .map_or_else(Plan::again, |face| Plan::halves(window, face))
    }
}

impl<'a> Boxes<'a> {
    pub(in crate::search::pruned) fn limited_by(self, sizing: Option<&'a BoxSizing<'a>>) -> Self {
        Self { sizing, ..self }
    }

    /// Moves each outer limit in to the furthest red, or as near to it as the least sides allow.
    #[inline]
    pub(super) fn fit_to_reds(&self, window: &mut Window, reds: &List) {
        let Some(sizing) = self.sizing else { return survey::fit_to_reds(window, reds) };
        let before = window.clone();
        survey::fit_to_reds(window, reds);
        sizing.leave_room(window, &before);
    }

    /// Why the box with these positions is not allowed, if it is not.
    #[inline]
    pub(super) fn misfit(&self, position: impl Fn(Face) -> i32) -> Option<Misfit> {
        self.sizing?.misfit(&position)
    }
}
