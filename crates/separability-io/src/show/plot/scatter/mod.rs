//! Shapes over the points, in one or more projections.

mod discs;
mod districts;
mod inset;
mod marks;
mod projection;

use separability::Notation;

use super::figure::Figure;
use super::points::Rows;
use super::rates::{BANDS, PointRates};
use super::svg::{INK, Svg};
use crate::show::figures::figure;
use crate::show::{Report, ring};
use crate::text::shortened;
use marks::Marks;
use projection::Projection;

const WHOLE_PANEL: [f64; 2] = [660.0, 460.0];
const SMALL_PANEL: [f64; 2] = [380.0, 320.0];
/// For the clusters of a space-time scan that the map's rates are not those of.
const DASHES: &str = r#" stroke-dasharray="4 3""#;
const MAX_SHAPES_IN_LEGEND: usize = 8;
/// More numbers than this would hide the shapes that they name.
const MAX_NUMBERED_SHAPES: usize = 30;

pub(super) fn draw(report: &Report, rows: &Rows, page: &mut Figure) {
    if report.has_rates(rows) {
        map(report, rows, page);
    } else {
        let marks = Marks::new(report, rows);
        panels(report, rows, page, |projection, panel| marks.draw(projection, panel));
        marks.legend(page);
    }
    shape_legend(report, page);
}

/// A scan's rates, and with time its first cluster step by step.
fn map(report: &Report, rows: &Rows, page: &mut Figure) {
    let best = report.solution.best();
    let rates = PointRates::new(report, rows, best);
    if rows.has_districts() {
        let spots = rates.spots(rows);
        panels(report, rows, page, |projection, panel| districts::draw(&spots, projection, panel));
    } else {
        panels(report, rows, page, |projection, panel| discs::draw(&rates, projection, panel));
    }
    let period = report.cluster_row(best, 1).and_then(|row| row.period_in_words());
    period.iter().for_each(|period| page.add_remark(format!("{period}:")));
    let keys = BANDS.iter().map(|&(_, name, colour)| (name, colour, false));
    for (name, colour, is_member) in
        keys.chain([(if period.is_some() { "in the cluster" } else { "in a cluster" }, "white", true)])
    {
        page.add_key(name, |mark| mark.circle([8.0, 0.0], 6.0, &districts::style(colour, is_member)));
    }
    if !rows.has_districts() {
        page.add_remark("area shows expected cases");
        page.add_remark("rows on one spot are pooled");
    }
    if let Some(axis) = report.time_axis().filter(|_| period.is_some()) {
        let notation = if axis.is_dated { Notation::Date } else { Notation::Plain };
        let size = page.panel_size().unwrap_or(SMALL_PANEL);
        super::timeline::draw(&report.steps(best), notation, size, page);
    }
}

/// For each point, whether a shape has it as a member.
fn membership(report: &Report) -> Vec<bool> {
    report.marks().into_iter().flatten().map(|shape| shape > 0).collect()
}

fn panels(report: &Report, rows: &Rows, page: &mut Figure, draw_points: impl Fn(&Projection, &mut Svg)) {
    let pairs = pairs(report.solution.columns.len());
    let size = match pairs.len() {
        1 if page.has_panels() || report.time_axis().is_some() => super::curve::PANEL,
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
    let rings = report.outlines().filter_map(|(found, _)| report.ring(found, columns));
    let rings: Vec<_> = rings.map(|ring| projection.place_outline(&ring)).collect();
    rings.iter().zip(1..).for_each(|(ring, rank)| panel.outline(ring, dashes(report, rank)));
    if rings.len() > 1 {
        let tops = rings.into_iter().filter_map(|ring| ring.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])));
        for ([x, y], rank) in tops.zip(1..=MAX_NUMBERED_SHAPES) {
            panel.circle([x, y], 9.0, &format!(r#"fill="white" stroke="{INK}""#));
            panel.text([x, y + 4.0], r#"text-anchor="middle" font-size="11""#, &rank.to_string());
        }
    }
}

fn dashes(report: &Report, rank: usize) -> &'static str {
    if rank > 1 && report.time_axis().is_some() { DASHES } else { "" }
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
        name.extend(found.p_value.map(|p| format!(", {}", report.p_in_words(p))));
        let style = format!(r#"fill="none" stroke="{INK}" stroke-width="1.5"{}"#, dashes(report, rank));
        page.add_key(name, |mark| mark.rect([0.0, -5.0], [16.0, 10.0], &style));
    }
    if count > MAX_SHAPES_IN_LEGEND {
        page.add_remark(format!("and {} more", count - MAX_SHAPES_IN_LEGEND));
    }
}
