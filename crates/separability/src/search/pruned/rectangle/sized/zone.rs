//! Where the rectangles of a window may be once the [`finish`](super::finish) has turned them.

use super::super::chart::Chart;
use super::super::patch::Patch;
use super::super::window::{Window, reach};
use super::ROUNDING;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::sizes::Stretch;
use geom_core::Scalar;

/// The room between the faces and the sites that a zone has decided, in the margins of its furthest point.
const CLEARANCE: f64 = 8.0;

pub(super) struct Zone {
    /// The point to turn about.
    pub(super) pivot: [f64; 2],
    /// Where each face stays, measured from the pivot.
    pub(super) confines: PerFace<Stretch>,
    /// How far turning can move a face.
    pub(super) drift: f64,
    /// A window a little beyond the confines.
    pub(super) window: Window,
}

impl Zone {
    pub(super) fn new<S: Scalar>(chart: &Chart<S>, window: &Window) -> Self {
        let extent = chart.bounding_box();
        // A rectangle may reach far beyond the sites, where nothing cares how its faces move.
        let pivot = [0, 1].map(|axis| window.centre()[axis].clamp(extent[axis][0], extent[axis][1]));
        let to_sites = [0, 1].map(|axis| (pivot[axis] - extent[axis][0]).max(extent[axis][1] - pivot[axis]));

        let offsets = PerFace::from_fn(|face| window.slopes.map(|slope| reach(pivot, face, slope)));
        let ranges = PerFace::from_fn(|face| {
            let [inner, outer] = [window.inner[face], window.outer[face]]
                .map(|line| [line[0] - offsets[face][0], line[1] - offsets[face][1]]);
            Stretch { near: inner[0].min(inner[1]), far: outer[0].max(outer[1]) }
        });
        let to_faces = [0, 1].map(|axis| {
            let ends = [Face::upper(axis), Face::lower(axis)].map(|face| ranges[face].far.abs());
            ends[0].max(ends[1])
        });
        // A site's reach moves by its distance times the change of slope, and the drift itself adds to that distance.
        let turn = (window.slopes[1] - window.slopes[0]) * (1.0 + ROUNDING);
        let within_faces = libm::hypot(to_faces[0], to_faces[1]) / (1.0 - 1.5 * turn);
        let radius = within_faces.min(to_sites[0].max(to_sites[1]));
        let drift = turn * radius;

        let furthest = pivot[0].abs() + pivot[1].abs() + 2.0 * radius;
        let widened = |clearances: f64, face: Face| {
            let Stretch { near, far } = ranges[face];
            let margin = |at: f64| Patch::of_point([furthest + at.abs(); 2]).radius[0];
            let by = |at: f64| drift + clearances * CLEARANCE * margin(at);
            Stretch { near: near - by(near), far: far + by(far) }
        };
        let limits = |end: fn(Stretch) -> f64| {
            PerFace::from_fn(|face| offsets[face].map(|offset| offset + end(widened(2.0, face))))
        };
        let window = Window {
            slopes: window.slopes,
            inner: limits(|range| range.near),
            outer: limits(|range| range.far),
        };
        Self { pivot, confines: PerFace::from_fn(|face| widened(1.0, face)), drift, window }
    }
}
