//! A closer look at a shape that is too small to see, in a corner of its panel.

use super::projection::Projection;
use crate::show::plot::svg::{INK, Svg};

/// In pixels: the inset's side, its distance from the panel's edges, and the part of it that the shape fills.
const SIDE: f64 = 160.0;
const EDGE: f64 = 8.0;
const SHAPE: f64 = 100.0;
/// In pixels: the radius of the ring that shows where the shape is.
const RING: f64 = 16.0;
/// In pixels. A shape is too small if it is no longer than the first, or no wider than the second. That is a few
/// dots across, and the two lines of an outline.
const SHORT: f64 = 24.0;
const THIN: f64 = 3.0;
/// A sliver is magnified until it is this many pixels wide, even if only its middle then shows.
const SLIVER: f64 = 12.0;
/// Beyond this, doubles no longer place the points.
const MOST_ZOOM: f64 = 1e9;

/// Draws the inset for the first of these outlines that needs one. They are in the columns' units.
pub(super) fn draw(
    rings: impl Iterator<Item = [[f64; 2]; 4]>,
    projection: &Projection,
    draw_points: &dyn Fn(&Projection, &mut Svg),
    panel: &mut Svg,
) {
    let mut small = rings.filter_map(|ring| Some((ring, zoom_for(projection.place_ring(ring))?)));
    let Some((ring, zoom)) = small.next().filter(|_| !projection.is_line()) else { return };
    let middle = |ring: [[f64; 2]; 4]| [0, 1].map(|axis| ring[0][axis].midpoint(ring[2][axis]));
    let close_up = projection.zoomed(middle(ring), zoom, SIDE);
    let mut inset = Svg::default();
    inset.add(format_args!(r#"<svg class="inset" width="{SIDE}" height="{SIDE}">"#));
    inset.rect([0.0; 2], [SIDE; 2], r#"fill="white""#);
    draw_points(&close_up, &mut inset);
    let corners = close_up.place_ring(ring);
    inset.line(corners.into_iter().chain([corners[0]]), &format!(r#"stroke="{INK}" stroke-width="1.5""#));
    inset.add(format_args!("</svg>"));
    inset.rect([0.0; 2], [SIDE; 2], &format!(r#"fill="none" stroke="{INK}""#));
    inset.text(
        [4.0, 13.0],
        r#"font-size="11" stroke="white" stroke-width="3" paint-order="stroke""#,
        &format!("×{zoom:.0}"),
    );

    // The inset takes the corner that is furthest from the shape.
    let (at, size) = (middle(projection.place_ring(ring)), projection.size());
    let origin = [0, 1].map(|axis| if at[axis] > size[axis] / 2.0 { EDGE } else { size[axis] - SIDE - EDGE });
    let nearest = [0, 1].map(|axis| at[axis].clamp(origin[axis], origin[axis] + SIDE));
    let distance = (nearest[0] - at[0]).hypot(nearest[1] - at[1]).max(RING);
    let on_ring = [0, 1].map(|axis| at[axis] + (nearest[axis] - at[axis]) * RING / distance);
    panel.line([on_ring, nearest], &format!(r#"stroke="{INK}" stroke-dasharray="4 3""#));
    // A white edge keeps the ring visible in a crowd of points.
    panel.circle(at, RING, r#"fill="none" stroke="white" stroke-width="4""#);
    panel.circle(at, RING, &format!(r#"fill="none" stroke="{INK}" stroke-width="1.5""#));
    panel.place(origin, &inset);
}

/// A whole factor by which to magnify an outline that is given in pixels; `None` if it is large enough, or a point.
fn zoom_for(ring: [[f64; 2]; 4]) -> Option<f64> {
    let [first, second] = [1, 3].map(|corner| [0, 1].map(|axis| ring[corner][axis] - ring[0][axis]));
    let length = (first[0].abs() + second[0].abs()).max(first[1].abs() + second[1].abs());
    let area = (first[0] * second[1] - first[1] * second[0]).abs();
    let width = area / first[0].hypot(first[1]).max(second[0].hypot(second[1]));
    let zoom = match length {
        0.0 => return None,
        ..=SHORT => SHAPE / length,
        _ if 0.0 < width && width <= THIN => SLIVER / width,
        _ => return None,
    };
    (zoom <= MOST_ZOOM).then(|| zoom.floor())
}
