//! Rectangles and boxes over the points, in one or more projections.

mod discs;
mod inset;
mod marks;
mod projection;

use super::figure::Figure;
use super::points::Rows;
use super::svg::{INK, Svg};
use crate::show::figures::figure;
use crate::show::{Report, ring};
use crate::text::shortened;
use discs::Discs;
use marks::Marks;
use projection::Projection;

const WHOLE_PANEL: [f64; 2] = [660.0, 460.0];
const SMALL_PANEL: [f64; 2] = [380.0, 320.0];
const MAX_SHAPES_IN_LEGEND: usize = 8;
/// More numbers than this would hide the shapes that they name.
const MAX_NUMBERED_SHAPES: usize = 30;

pub(super) fn draw(report: &Report, rows: &Rows, page: &mut Figure) {
    if report.solution.cases.is_some() {
        let discs = Discs::new(report, rows);
        panels(report, rows, page, |projection, panel| discs.draw(projection, panel));
        Discs::legend(page);
    } else {
        let marks = Marks::new(report, rows);
        panels(report, rows, page, |projection, panel| marks.draw(projection, panel));
        marks.legend(page);
    }
    shape_legend(report, page);
}

/// For each point, whether a shape has it as a member.
fn membership(report: &Report) -> Vec<bool> {
    report.marks().into_iter().flatten().map(|shape| shape > 0).collect()
}

fn panels(report: &Report, rows: &Rows, page: &mut Figure, draw_points: impl Fn(&Projection, &mut Svg)) {
    let pairs = pairs(report.solution.columns.len());
    let size = match pairs.len() {
        1 if page.has_panels() => super::curve::PANEL,
        1 => WHOLE_PANEL,
        _ => SMALL_PANEL,
    };
    for columns in pairs {
        let projection = Projection::new(report, rows, columns, size);
        let mut panel = Svg::default();
        projection.frame(&mut panel);
        draw_points(&projection, &mut panel);
        outlines(report, &projection, columns, &mut panel);
        let rings = report.outlines().filter_map(|(_, outline)| ring(outline, columns));
        inset::draw(rings, &projection, &draw_points, &mut panel);
        page.add_panel(panel, projection.size());
    }
}

/// The pairs of axes to draw. One axis is drawn against nothing, and beyond three each appears at least once.
fn pairs(dimensions: usize) -> Vec<[usize; 2]> {
    match dimensions {
        1 => vec![[0, 0]],
        3 => vec![[0, 1], [0, 2], [1, 2]],
        _ => (0..dimensions).step_by(2).map(|x| x.min(dimensions - 2)).map(|x| [x, x + 1]).collect(),
    }
}

fn outlines(report: &Report, projection: &Projection, columns: [usize; 2], panel: &mut Svg) {
    let rings = report.outlines().filter_map(|(_, outline)| ring(outline, columns));
    let rings: Vec<_> = rings.map(|ring| projection.place_ring(ring)).collect();
    rings.iter().for_each(|&ring| panel.outline(ring));
    if rings.len() > 1 {
        let tops = rings.into_iter().filter_map(|ring| ring.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])));
        for ([x, y], rank) in tops.zip(1..=MAX_NUMBERED_SHAPES) {
            panel.circle([x, y], 9.0, &format!(r#"fill="white" stroke="{INK}""#));
            panel.text([x, y + 4.0], r#"text-anchor="middle" font-size="11""#, &rank.to_string());
        }
    }
}

fn shape_legend(report: &Report, page: &mut Figure) {
    let count = report.outlines().count();
    for ((found, _), rank) in report.outlines().zip(1..=MAX_SHAPES_IN_LEGEND) {
        let mut name = report.noun().to_owned();
        if count > 1 {
            name += &format!(" {rank}: {}", shortened(&figure(found.value), 12));
        }
        if let Some(cluster) = found.cluster.filter(|cluster| cluster.relative_risk.is_finite()) {
            name += &format!(", relative risk {:.2}", cluster.relative_risk);
        }
        let style = format!(r#"fill="none" stroke="{INK}" stroke-width="1.5""#);
        page.add_key(name, |mark| mark.rect([0.0, -5.0], [16.0, 10.0], &style));
    }
    if count > MAX_SHAPES_IN_LEGEND {
        page.add_remark(format!("and {} more", count - MAX_SHAPES_IN_LEGEND));
    }
}
