//! What the limits say of a whole window.
//!
//! The positions of two opposite faces add up to their side times a factor that is convex in the slope. So a limit
//! lies between two lines, and whatever holds for those at both ends of the slopes holds between them.

use super::{ChartSizes, ROUNDING, stretch_at};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::window::{Line, Window};
use crate::search::sizes::Sizes;

/// Lines under and over the factor from a side to its positions.
pub(super) fn stretch_bounds([start, end]: [f64; 2]) -> [Line; 2] {
    // The factor's second derivative is at most 1, which limits how far it sags under its chord.
    let sag = (end - start) * (end - start) / 8.0;
    let chord = [start, end].map(stretch_at);
    [chord.map(|factor| (factor - sag) * (1.0 - ROUNDING)), chord.map(|factor| factor * (1.0 + ROUNDING))]
}

/// `first + second`, rounded in the direction of `sign`.
fn sum(first: Line, second: Line, sign: f64) -> Line {
    [0, 1].map(|end| first[end] + second[end] + sign * ROUNDING * (first[end].abs() + second[end].abs()))
}

fn times(line: Line, factor: f64) -> Line {
    line.map(|end| end * factor)
}

fn is_above(line: Line, other: Line) -> bool {
    line[0] > other[0] && line[1] > other[1]
}

/// The least and the greatest sum of the positions of an axis's two faces.
pub(super) fn side_range(window: &Window, axis: usize) -> [Line; 2] {
    let [upper, lower] = [Face::upper(axis), Face::lower(axis)];
    [sum(window.inner[upper], window.inner[lower], -1.0), sum(window.outer[upper], window.outer[lower], 1.0)]
}

/// The lines between which the positions of an axis's faces must add up: by its own limits, and by the aspect.
fn allowed_sides(sizes: &Sizes, window: &Window, axis: usize) -> [[Line; 2]; 2] {
    let [under, over] = stretch_bounds(window.slopes);
    let own = [times(under, sizes.sides[axis].least), times(over, sizes.sides[axis].most)];
    if sizes.aspect.is_infinite() {
        return [own; 2];
    }
    let [least, most] = side_range(window, 1 - axis);
    let aspect = sizes.aspect * (1.0 + ROUNDING);
    [own, [times(least, 1.0 / aspect), times(most, aspect)]]
}

fn can_meet(sizes: &Sizes, window: &Window) -> bool {
    (0..2).all(|axis| {
        let [shortest, longest] = side_range(window, axis);
        let meets = |[least, most]: [Line; 2]| !is_above(least, longest) && !is_above(shortest, most);
        allowed_sides(sizes, window, axis).into_iter().all(meets)
    })
}

impl ChartSizes {
    /// The ways in which some rectangle of the window may be allowed.
    pub(super) fn ways_in(&self, window: &Window) -> impl Iterator<Item = &Sizes> + Clone {
        let window = *window;
        self.ways(window.slopes).filter(move |sizes| can_meet(sizes, &window))
    }

    /// Moves the outer limits of a window over all reds out by as much as a rectangle may need beyond them.
    pub(in crate::search::pruned::rectangle) fn make_room(&self, window: &mut Window) {
        let longest = (0..2).flat_map(|axis| side_range(window, axis)[1]).fold(0.0, f64::max);
        let least_side = |axis| self.ways[0].least_side(axis, longest);
        // The factor from a side to its positions is at most √2.
        let room = 1.5 * least_side(0).max(least_side(1));
        window.outer = PerFace::from_fn(|face| window.outer[face].map(|end| end + room));
    }

    /// Narrows each face to where the others leave it an allowed side. False if no rectangle is left.
    pub(in crate::search::pruned::rectangle) fn narrow(&self, window: &mut Window) -> bool {
        for axis in 0..2 {
            // The lesser of two lines is concave, and so above its chord. The greater is under its own.
            let either = |first: [[Line; 2]; 2], second: [[Line; 2]; 2]| {
                [0, 1].map(|limit| {
                    let [[least, most], [other_least, other_most]] = [first[limit], second[limit]];
                    [
                        [0, 1].map(|end| least[end].min(other_least[end])),
                        [0, 1].map(|end| most[end].max(other_most[end])),
                    ]
                })
            };
            let limits = self.ways_in(window).map(|sizes| allowed_sides(sizes, window, axis)).reduce(either);
            let Some(limits) = limits else { return false };
            for [least, most] in limits {
                for face in [Face::upper(axis), Face::lower(axis)] {
                    let inner = sum(least, times(window.outer[face.opposite()], -1.0), -1.0);
                    let outer = sum(most, times(window.inner[face.opposite()], -1.0), 1.0);
                    if !window.confine(face, inner, outer) {
                        return false;
                    }
                }
            }
        }
        true
    }

    /// The faces that must pass through a red.
    ///
    /// Among the allowed rectangles within a given one that keep its reds, take one that cannot shrink. It is no worse,
    /// and each of its faces has a red, unless that side is as short as it may be.
    pub(in crate::search::pruned::rectangle) fn supported_faces(&self, window: &Window) -> PerFace<bool> {
        let over = stretch_bounds(window.slopes)[1];
        let can_shrink = [0, 1].map(|axis| {
            let (shortest, longest_other) = (side_range(window, axis)[0], side_range(window, 1 - axis)[1]);
            self.ways(window.slopes).all(|sizes| {
                let least = sizes.sides[axis].least;
                let by_aspect = times(longest_other, (1.0 + ROUNDING) / sizes.aspect);
                (least == 0.0 || is_above(shortest, times(over, least)))
                    && (sizes.aspect.is_infinite() || is_above(shortest, by_aspect))
            })
        });
        PerFace::from_fn(|face| can_shrink[face.axis()])
    }

    /// The allowed rectangle that is nearest to a single one. Opposite faces share a change by their `mobility`.
    pub(in crate::search::pruned::rectangle) fn resized(
        &self,
        single: &Window,
        mobility: PerFace<f64>,
    ) -> Window {
        let (slope, faces) = (single.slopes[0], single.faces());
        let sides = [0, 1].map(|axis| faces[Face::upper(axis)] + faces[Face::lower(axis)]);
        let changes = |sizes: &Sizes| {
            let sizes = sizes.scaled([stretch_at(slope); 2]);
            let new = [0, 1].map(|axis| sides[axis].clamp(sizes.sides[axis].least, sizes.sides[axis].most));
            // Without an aspect the product is infinite or NaN, and `min` passes over both.
            [0, 1].map(|axis| new[axis].min(sizes.aspect * new[1 - axis]) - sides[axis])
        };
        let size = |change: &[f64; 2]| change[0].abs() + change[1].abs();
        let change = self.ways(single.slopes).map(changes).min_by(|a, b| size(a).total_cmp(&size(b)));
        let change = change.expect("one of two sides is within 45° of any heading");
        let share = |face: Face| mobility[face] / (mobility[face] + mobility[face.opposite()]);
        Window::single(slope, PerFace::from_fn(|face| faces[face] + share(face) * change[face.axis()]))
    }
}
