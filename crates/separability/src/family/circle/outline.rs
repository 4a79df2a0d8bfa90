//! A zone as a circle or an ellipse, in doubles.

use super::Circles;
use crate::search::circles::Cylinder;
use crate::{Geometry, Outline};

/// With no location to keep clear of, the margin is this share of the radius.
const FREE_MARGIN: f64 = 1.0 / 16.0;
/// A test in doubles may misplace a point by this share of its coordinates and of the long axis. It covers the
/// rounding of an ellipse's angle, and of the sines in a great circle's length.
const ROUNDING: f64 = 1e-12;

impl Circles {
    /// The shape reaches halfway from `edge`, the zone's furthest location, to the nearest one outside.
    pub(super) fn outline(&self, cylinder: &Cylinder, zone: &[usize], edge: usize) -> Outline {
        let oval = &self.cylinders.ovals[cylinder.oval];
        let view = self.cylinders.map.around(cylinder.centre, oval);
        let outside = (0..self.centres.len()).filter(|location| zone.binary_search(location).is_err());
        let reach = view.reach(edge);
        let room = view.nearest(outside).map_or(reach * FREE_MARGIN, |next| (view.reach(next) - reach) / 2.0);
        let radius = (reach + room).min(self.settings.max_radius.unwrap_or(f64::MAX)).max(reach);
        let (centre, long) = (self.centres[cylinder.centre], radius * oval.ratio);
        let geometry = match oval.ratio {
            1.0 => Geometry::Circle { centre, radius },
            ratio => Geometry::Ellipse { centre, semi_axes: [long, radius], ratio, angle: oval.angle },
        };
        let mut supports = vec![cylinder.centre.min(edge), cylinder.centre.max(edge)];
        supports.dedup();
        let margin = radius - reach;
        let survives_rounding = margin > ROUNDING * (centre[0].abs() + centre[1].abs() + long);
        Outline { geometry, margin, survives_rounding, is_flat: radius == 0.0, supports }
    }
}
