//! What surrounds a panel's data: the grid, the ticks' labels and the axes' names.

use super::axis::{Axis, Tick};
use super::svg::Svg;

const GRID: &str = r##"stroke="#e8e8e8""##;
const CENTRED: &str = r#"text-anchor="middle""#;
/// The least distance between ticks, in pixels.
const SPACING_ACROSS: f64 = 50.0;
const SPACING_UP: f64 = 40.0;
/// About the width of a digit in a label.
const DIGIT_WIDTH: f64 = 8.0;

fn longest_label(ticks: &[Tick]) -> usize {
    ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(1)
}

/// The horizontal axis of a panel of this height.
pub(super) fn across(svg: &mut Svg, axis: Axis, height: f64, name: &str) {
    let widest = DIGIT_WIDTH * (longest_label(&axis.ticks(SPACING_ACROSS)) + 2) as f64;
    for (x, label) in axis.ticks(widest.max(SPACING_ACROSS)) {
        svg.line([[x, 0.0], [x, height]], GRID);
        svg.text([x, height + 17.0], r#"text-anchor="middle" font-size="12""#, &label);
    }
    svg.text([axis.pixels() / 2.0, height + 38.0], CENTRED, name);
}

/// The vertical axis of a panel of this width. Long labels shrink, so that they stay clear of the name.
pub(super) fn up(svg: &mut Svg, axis: Axis, width: f64, name: &str) {
    let ticks = axis.ticks(SPACING_UP);
    let longest = longest_label(&ticks);
    let style = format!(r#"text-anchor="end" font-size="{}""#, (88 / longest).min(12));
    for (place, label) in ticks {
        let y = axis.pixels() - place;
        svg.line([[0.0, y], [width, y]], GRID);
        svg.text([-6.0, y + 4.0], &style, &label);
    }
    let distance = (DIGIT_WIDTH * longest as f64 + 20.0).min(68.0);
    svg.text([-axis.pixels() / 2.0, -distance], &format!(r#"transform="rotate(-90)" {CENTRED}"#), name);
}

pub(super) fn border(svg: &mut Svg, size: [f64; 2]) {
    svg.rect([0.0, 0.0], size, r##"fill="none" stroke="#777777""##);
}
