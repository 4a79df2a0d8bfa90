//! Limits against the data, one strip for each.
//!
//! A strip is two histograms of a column, back to back: what the shape wants points up, and the rest down. The
//! values that pass the limit are shaded, and the part of each bar that is in the shape is dark. What is pale within
//! the shade is therefore the work of the other limits.

mod bins;
mod caption;
mod labels;

use separability::{Finding, Geometry, Limit, Span};

use super::figure::Figure;
use super::frame;
use super::points::{Rows, drawable};
use super::svg::{INK, PALETTE, Svg};
use crate::show::{Report, limit};
use crate::text::shortened;
use bins::{Bins, Passing};
use labels::CategoryLabels;

const WIDE_STRIP: [f64; 2] = [660.0, 130.0];
const NARROW_STRIP: [f64; 2] = [300.0, 90.0];
/// More strips than this are narrow, and stand side by side.
const MAX_WIDE_STRIPS: usize = 5;
/// Later shapes are drawn while the strips stay within this number, which bounds the passes over the rows.
const MAX_STRIPS: usize = 15;
const CAPTION_HEIGHT: f64 = 18.0;
const CAPTION_LINE_HEIGHT: f64 = 15.0;
const PALE: [&str; 2] = ["#f6dba3", "#b0d3e7"];
const SHADE: &str = r##"fill="#000000" fill-opacity="0.07" stroke="#1a1a1a" stroke-dasharray="4 3""##;

/// What a shape asks of one column.
struct Strip<'a> {
    found: &'a Finding,
    column: usize,
    passing: Passing<'a>,
    passes_missing: bool,
    caption: String,
}

pub(super) fn draw(report: &Report, rows: &Rows, page: &mut Figure) {
    let mut strips = Vec::new();
    let shape_count = report.outlines().count();
    for ((found, _), rank) in report.outlines().zip(1..) {
        let prefix = if shape_count > 1 { format!("{} {rank}: ", report.noun()) } else { String::new() };
        let own = strips_of(report, found, &prefix);
        if rank > 1 && strips.len() + own.len() > MAX_STRIPS {
            page.add_remark(format!("{} later shapes are not drawn", shape_count + 1 - rank));
            break;
        }
        strips.extend(own);
    }
    if strips.is_empty() {
        return page.add_remark("There is no limit to draw.");
    }
    let size = if strips.len() <= MAX_WIDE_STRIPS { WIDE_STRIP } else { NARROW_STRIP };
    let totals = rows.totals();
    let mut labels = CategoryLabels::default();
    for strip in &strips {
        let mut panel = Svg::default();
        let name = &report.solution.columns[strip.column].name;
        let lines = caption::lines(&strip.caption, name, (size[0] / 7.5) as usize);
        for (above, line) in lines.iter().rev().enumerate() {
            let baseline = CAPTION_HEIGHT - 7.0 - CAPTION_LINE_HEIGHT * above as f64;
            panel.text([0.0, baseline], r#"font-weight="bold""#, line);
        }
        panel.place([0.0, CAPTION_HEIGHT], &strip.histograms(report, rows, totals, size, &mut labels));
        // A strip's axis has no name below it, so the caption takes that room.
        page.add_panel(panel, size);
    }
    legend(report, rows, page);
    labels.remarks().for_each(|remark| page.add_remark(remark));
}

fn strips_of<'a>(report: &Report, found: &'a Finding, prefix: &str) -> Vec<Strip<'a>> {
    let strip = |column, passing, words: String| Strip {
        found,
        column,
        passing,
        passes_missing: false,
        caption: format!("{prefix}{words}"),
    };
    let of_limit = |limit: &'a Limit, rule: &str| {
        let passing = match &limit.span {
            Span::Interval { min, max, .. } => Passing::Between([min, max].map(|end| end.map(drawable))),
            Span::Values(values) => Passing::Among(values),
            _ => Passing::Between([None; 2]),
        };
        let words = format!("{rule}{}", limit::in_words(limit, report.solution));
        Strip { passes_missing: limit.missing, ..strip(limit.column, passing, words) }
    };
    match found.outline.as_ref().map(|outline| &outline.geometry) {
        Some(Geometry::Rule(limits)) => limits.iter().map(|limit| of_limit(limit, "")).collect(),
        Some(Geometry::RuleSet(rules)) => {
            let limits = rules.iter().zip(1..).flat_map(|(rule, number)| {
                rule.limits.iter().map(move |limit| (limit, format!("rule {number}: ")))
            });
            limits.map(|(limit, rule)| of_limit(limit, &rule)).collect()
        }
        Some(Geometry::Box { min, max, .. }) => {
            let strips = report.solution.columns.iter().enumerate().map(|(axis, heading)| {
                strip(axis, Passing::Between([Some(min[axis]), Some(max[axis])]), heading.name.clone())
            });
            strips.collect()
        }
        _ => Vec::new(),
    }
}

impl Strip<'_> {
    fn histograms(
        &self,
        report: &Report,
        rows: &Rows,
        totals: [f64; 2],
        size: [f64; 2],
        labels: &mut CategoryLabels,
    ) -> Svg {
        let notation = report.solution.columns[self.column].notation;
        let bins = Bins::new(rows, self.column, notation, self.passing, size[0]);
        let mut svg = Svg::default();
        bins.label(&mut svg, size[1], labels);
        for [from, to] in bins.passing.into_iter().chain(bins.missing.filter(|_| self.passes_missing)) {
            svg.rect([from, 0.0], [(to - from).max(1.0), size[1]], SHADE);
        }

        let bars = self.bar_heights(rows, &bins, totals);
        let tallest = bars.iter().flatten().map(|bar| bar.all).fold(f64::MIN_POSITIVE, f64::max);
        let middle = size[1] / 2.0;
        for (&[left, right], sides) in bins.edges.iter().zip(&bars) {
            for (side, bar) in sides.iter().enumerate() {
                for (share, colour) in [(bar.all, PALE[side]), (bar.members, PALETTE[side])] {
                    if share > 0.0 {
                        // Even one row leaves a mark.
                        let height = (share / tallest * (middle - 4.0)).max(0.7);
                        let top = if side == 0 { middle - height } else { middle };
                        svg.rect([left, top], [right - left, height], &format!(r#"fill="{colour}""#));
                    }
                }
            }
        }
        svg.line([[0.0, middle], [size[0], middle]], &format!(r#"stroke="{INK}" stroke-width="0.5""#));
        frame::border(&mut svg, size);
        svg
    }

    /// For each bin and side, in shares of the side's total, so that a rare class is as plain to see as the rest.
    fn bar_heights(&self, rows: &Rows, bins: &Bins, totals: [f64; 2]) -> Vec<[BarHeights; 2]> {
        let mut bars = vec![[BarHeights::default(); 2]; bins.edges.len()];
        let mut members = self.found.members.iter().peekable();
        for (point, &row) in rows.of_point.iter().enumerate() {
            let is_member = members.next_if_eq(&&row).is_some();
            let bin = bins.of_row(row);
            for (side, amount) in
                rows.amounts(point).into_iter().enumerate().filter(|&(_, amount)| amount > 0.0)
            {
                let share = amount / totals[side];
                bars[bin][side].all += share;
                bars[bin][side].members += if is_member { share } else { 0.0 };
            }
        }
        bars
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct BarHeights {
    all: f64,
    members: f64,
}

fn legend(report: &Report, rows: &Rows, page: &mut Figure) {
    let sides = match report.class() {
        Some(class) => [format!("class {}", shortened(&class.name, 16)), "others".into()],
        None if report.solution.model.is_some() => ["cases".into(), "population".into()],
        None => rows.signs().map(String::from),
    };
    let mut key =
        |name: String, style: &str| page.add_key(name, |mark| mark.rect([1.0, -6.0], [14.0, 12.0], style));
    for (side, name) in sides.iter().enumerate() {
        key(format!("{name}, in the {}", report.noun()), &format!(r#"fill="{}""#, PALETTE[side]));
        key(format!("{name}, outside"), &format!(r#"fill="{}""#, PALE[side]));
    }
    key("values that pass".into(), SHADE);
    page.add_remark("bars are shares of each side");
    page.add_remark("outliers join the end bars");
}
