//! A scan's districts, shaded by rate.

use std::fmt::Write;

use super::projection::Projection;
use crate::order::sorted_indices;
use crate::show::plot::rates::MapSpot;
use crate::show::plot::svg::{INK, Svg};

/// A corner within this many pixels of the last one is left out, which bounds the file by the length of the borders.
const FINEST_DETAIL: f64 = 0.7;

pub(super) fn style(colour: &str, is_member: bool) -> String {
    let (stroke, width) = if is_member { (INK, 1.0) } else { ("white", 0.5) };
    format!(r#"fill="{colour}" stroke="{stroke}" stroke-width="{width}""#)
}

/// Members go on top, so that their borders show whole. A mere point among the districts is a dot.
pub(super) fn draw(spots: &[MapSpot], projection: &Projection, panel: &mut Svg) {
    let layer = |index: usize| (spots[index].rings.is_empty(), spots[index].is_member);
    for index in sorted_indices(spots.len(), &|a, b| layer(a).cmp(&layer(b))) {
        let spot = &spots[index];
        let style = style(spot.colour, spot.is_member);
        if spot.rings.is_empty() {
            panel.circle(projection.place_on_map(spot.place), 4.0, &style);
        } else {
            let path = path(&spot.rings, projection);
            panel.add(format_args!(
                r#"<path fill-rule="evenodd" stroke-linejoin="round" {style} d="{path}"/>"#
            ));
        }
    }
}

fn path(rings: &[&[[f64; 2]]], projection: &Projection) -> String {
    let mut path = String::new();
    for ring in rings {
        let mut corners: Vec<_> = ring.iter().map(|&corner| projection.place_on_map(corner)).collect();
        corners.dedup_by(|next, last| (next[0] - last[0]).hypot(next[1] - last[1]) < FINEST_DETAIL);
        path.push('M');
        // Writing to a string cannot fail.
        let _ = corners.iter().try_for_each(|[x, y]| write!(path, "{x:.1},{y:.1} "));
        path.push('Z');
    }
    path
}
