//! The page: a title, a grid of panels, and a legend to their right.

use super::svg::{INK, Svg, text_width};
use crate::text::shortened;

/// Room around a panel for its ticks and names.
const ROOM_LEFT: f64 = 84.0;
const ROOM_ABOVE: f64 = 12.0;
const ROOM_RIGHT: f64 = 16.0;
const ROOM_BELOW: f64 = 52.0;
const TITLE_HEIGHT: f64 = 44.0;
const MAX_TITLE_CHARS: usize = 120;
const LEGEND_STEP: f64 = 22.0;
/// Panels stand side by side up to this width, which a laptop's screen still shows whole.
const MAX_GRID_WIDTH: f64 = 1250.0;

#[derive(Debug)]
pub(super) struct Figure {
    title: String,
    /// Each one's elements, with the origin at its top left, and its size.
    panels: Vec<(Svg, [f64; 2])>,
    /// Each entry's mark, around (8, 0), and name.
    legend: Vec<(Svg, String)>,
}

impl Figure {
    pub(super) fn new(title: String) -> Self {
        Self { title: shortened(&title, MAX_TITLE_CHARS), panels: Vec::new(), legend: Vec::new() }
    }

    pub(super) fn add_panel(&mut self, panel: Svg, size: [f64; 2]) {
        self.panels.push((panel, size));
    }

    /// The size of the last panel.
    pub(super) fn panel_size(&self) -> Option<[f64; 2]> {
        self.panels.last().map(|&(_, size)| size)
    }

    pub(super) fn has_panels(&self) -> bool {
        !self.panels.is_empty()
    }

    pub(super) fn add_key(&mut self, name: impl Into<String>, draw_mark: impl FnOnce(&mut Svg)) {
        let mut mark = Svg::default();
        draw_mark(&mut mark);
        self.legend.push((mark, name.into()));
    }

    /// A line of the legend without a mark.
    pub(super) fn add_remark(&mut self, remark: impl Into<String>) {
        self.add_key(remark, |_| {});
    }

    pub(super) fn into_svg(self) -> String {
        let largest = |side: usize| self.panels.iter().map(|(_, size)| size[side]).fold(0.0, f64::max);
        let cell = [ROOM_LEFT + largest(0) + ROOM_RIGHT, ROOM_ABOVE + largest(1) + ROOM_BELOW];
        let across = ((MAX_GRID_WIDTH / cell[0]) as usize).min(self.panels.len()).max(1);
        let legend_left = cell[0] * across as f64 + 8.0;
        let legend_top = TITLE_HEIGHT + ROOM_ABOVE + 10.0;

        let legend_ends = self.legend.iter().map(|(_, name)| legend_left + 32.0 + text_width(name, 13.0));
        let width =
            legend_ends.fold(legend_left.max(ROOM_LEFT + text_width(&self.title, 17.0)), f64::max).ceil();
        let grid_bottom = TITLE_HEIGHT + cell[1] * self.panels.len().div_ceil(across) as f64;
        let height = grid_bottom.max(legend_top + LEGEND_STEP * self.legend.len() as f64);

        let mut page = Svg::default();
        let font = r#"font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="13""#;
        page.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" {font} fill="{INK}">"#
        ));
        page.title(&self.title);
        page.rect([0.0, 0.0], [width, height], r#"fill="white""#);
        page.text([ROOM_LEFT, 32.0], r#"font-size="16" font-weight="bold""#, &self.title);
        for (index, (panel, _)) in self.panels.iter().enumerate() {
            let left = cell[0] * (index % across) as f64 + ROOM_LEFT;
            let top = TITLE_HEIGHT + cell[1] * (index / across) as f64 + ROOM_ABOVE;
            page.place([left, top], panel);
        }
        for (index, (mut entry, name)) in self.legend.into_iter().enumerate() {
            entry.text([24.0, 4.5], "", &name);
            page.place([legend_left, legend_top + LEGEND_STEP * index as f64], &entry);
        }
        page.add(format_args!("</svg>"));
        page.into_string()
    }
}
