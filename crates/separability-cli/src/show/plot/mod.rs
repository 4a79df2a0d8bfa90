//! The points and the shapes as an SVG picture.

mod axis;
mod groups;
mod panel;

use std::io::{self, Write};

use super::Report;
use crate::read::Doubles;
use crate::terminal::shortened;
use groups::Groups;
use panel::Panel;

/// Room around a panel for its ticks and axis names: left, above, right, below.
const GUTTER: [f64; 4] = [84.0, 12.0, 16.0, 52.0];
const TITLE_HEIGHT: f64 = 44.0;
const LEGEND_STEP: f64 = 22.0;
const MAX_SHAPES_IN_LEGEND: usize = 8;
const INK: &str = "#1a1a1a";

/// Text from the file as the content of an element, cut to `length` characters.
fn xml(text: &str, length: usize) -> String {
    shortened(text, length).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A generous guess, since the viewer chooses the font.
fn text_width(text: &str, font_size: f64) -> f64 {
    text.chars().map(|c| if c.is_ascii() { 0.6 } else { 1.0 }).sum::<f64>() * font_size
}

/// The pairs of axes to draw. One axis is drawn against nothing, and beyond three each appears at least once.
fn projections(dimensions: usize) -> Vec<[usize; 2]> {
    match dimensions {
        1 => vec![[0, 0]],
        3 => vec![[0, 1], [0, 2], [1, 2]],
        _ => (0..dimensions).step_by(2).map(|x| x.min(dimensions - 2)).map(|x| [x, x + 1]).collect(),
    }
}

impl Report<'_> {
    pub(crate) fn plot(&self, doubles: &Doubles, out: &mut impl Write) -> io::Result<()> {
        let (groups, pairs) = (Groups::new(self, doubles), projections(doubles.coords.len()));
        let (size, across) = if pairs.len() == 1 { ([660.0, 460.0], 1) } else { ([380.0, 320.0], 2) };
        let panels: Vec<_> = pairs.iter().map(|&axes| Panel::new(self, doubles, axes, size)).collect();
        let cell = [GUTTER[0] + size[0] + GUTTER[2], GUTTER[1] + panels[0].height() + GUTTER[3]];
        let (first, legend) = (&self.solution.shapes[0], self.legend(&groups, panels[0].is_thinned())?);
        let title = xml(&(self.headline(first) + if first.is_optimal() { "" } else { " (unproven)" }), 110);

        let (legend_left, legend_top) = (cell[0] * across as f64 + 8.0, TITLE_HEIGHT + GUTTER[1] + 10.0);
        let widths = legend.iter().map(|(_, name)| legend_left + 32.0 + text_width(name, 13.0));
        let width = widths.fold(legend_left.max(GUTTER[0] + text_width(&title, 18.0)), f64::max).ceil();
        let height = TITLE_HEIGHT + cell[1] * pairs.len().div_ceil(across) as f64;
        let height = height.max(legend_top + LEGEND_STEP * legend.len() as f64);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
<text x="{}" y="32" font-size="17" font-weight="bold">{title}</text>"#,
            GUTTER[0]
        )?;
        for (index, panel) in panels.iter().enumerate() {
            let left = cell[0] * (index % across) as f64 + GUTTER[0];
            let top = TITLE_HEIGHT + cell[1] * (index / across) as f64 + GUTTER[1];
            writeln!(out, r#"<g transform="translate({left} {top})">"#)?;
            panel.draw(&groups, out)?;
            writeln!(out, "</g>")?;
        }
        for (index, (mark, name)) in legend.iter().enumerate() {
            let y = legend_top + LEGEND_STEP * index as f64;
            writeln!(
                out,
                r#"<g transform="translate({legend_left} {y})">{mark}<text x="24" y="4.5">{name}</text></g>"#
            )?;
        }
        writeln!(out, "</svg>")
    }

    /// Each entry's mark and name, as XML.
    fn legend(&self, groups: &Groups, is_thinned: bool) -> io::Result<Vec<(String, String)>> {
        let mut entries = Vec::new();
        for group in groups.all.iter().filter(|group| group.size > 0) {
            let mut mark = Vec::new();
            group.draw(&mut mark, 7.0, |out| write!(out, "M8 0h.01"))?;
            entries.push((
                String::from_utf8_lossy(&mark).into_owned(),
                format!("{} ({})", group.name, group.size),
            ));
        }
        let outline =
            format!(r#"<path d="M0 -5h16v10h-16z" fill="none" stroke="{INK}" stroke-width="1.5"/>"#);
        let shapes = self.outlines().count();
        for ((found, _), rank) in self.outlines().zip(1..).take(MAX_SHAPES_IN_LEGEND) {
            let value = xml(&self.solution.unit.show(found.value).to_string(), 12);
            let name =
                if shapes > 1 { format!("{} {rank}: {value}", self.noun()) } else { self.noun().into() };
            entries.push((outline.clone(), name));
        }
        if shapes > MAX_SHAPES_IN_LEGEND {
            entries.push((String::new(), format!("and {} more", shapes - MAX_SHAPES_IN_LEGEND)));
        }
        if is_thinned {
            entries.push((String::new(), "overlapping points are thinned".into()));
        }
        Ok(entries)
    }
}
