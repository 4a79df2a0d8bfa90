//! From two columns to the pixels of a panel.

use separability::Notation;

use crate::show::Report;
use crate::show::plot::axis::Axis;
use crate::show::plot::frame;
use crate::show::plot::points::Rows;
use crate::show::plot::svg::Svg;
use crate::text::shortened;

/// Axes get one scale, so that right angles look right, unless that would squeeze one by more than this.
const MAX_SQUEEZE: f64 = 3.0;
/// Wide data gets a low panel, not empty bands above and below it, down to this many pixels.
const MIN_HEIGHT: f64 = 240.0;
const MAX_NAME_CHARS: usize = 40;

pub(super) struct Projection<'a> {
    report: &'a Report<'a>,
    rows: &'a Rows<'a>,
    /// The same column twice for points on a line, which are then spread out upwards.
    columns: [usize; 2],
    axes: [Axis; 2],
    is_distorted: bool,
}

/// A fixed stand-in for a random number, so that the same input gives the same picture.
pub(super) fn scramble(point: usize) -> u32 {
    let mixed = (point as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}

impl<'a> Projection<'a> {
    pub(super) fn new(report: &'a Report, rows: &'a Rows, columns: [usize; 2], size: [f64; 2]) -> Self {
        let mut axes = [0, 1].map(|side| {
            let values = rows.column(columns[side]);
            let corners = report.outlines().filter_map(|(found, _)| report.ring(found, columns)).flatten();
            let corners =
                corners.chain(rows.of_point.iter().flat_map(|&row| rows.rings(row)).flatten().copied());
            let all =
                rows.of_point.iter().map(|&row| values.number(row)).chain(corners.map(|corner| corner[side]));
            Axis::around(all, size[side], report.solution.columns[columns[side]].notation)
        });
        let [across, up] = axes.map(Axis::units_per_pixel);
        let up = up * report.aspect();
        let scale = across.max(up);
        let is_map =
            rows.has_districts() || (report.solution.study.is_some() && report.solution.columns.len() == 2);
        let is_distorted = report.is_rectangle() && !is_map && scale > MAX_SQUEEZE * across.min(up);
        if is_map || (report.is_rectangle() && !is_distorted) {
            let height = (size[1] * up / scale).ceil().max(MIN_HEIGHT);
            axes = [axes[0].rescaled(scale, size[0]), axes[1].rescaled(scale / report.aspect(), height)];
        }
        Self { report, rows, columns, axes, is_distorted }.upright()
    }

    /// A mask's rows count from the top.
    fn upright(self) -> Self {
        Self { axes: [self.axes[0], self.axes[1].reversed(self.report.solution.is_mask)], ..self }
    }

    pub(super) fn size(&self) -> [f64; 2] {
        self.axes.map(Axis::pixels)
    }

    /// A square view of so many pixels about a place in the columns' units, with everything this many times as large.
    pub(super) fn zoomed(&self, centre: [f64; 2], zoom: f64, pixels: f64) -> Self {
        let axis = |side: usize| {
            Axis::around([centre[side]], pixels, Notation::Plain)
                .rescaled(self.axes[side].units_per_pixel() / zoom, pixels)
        };
        Self { axes: [0, 1].map(axis), ..*self }.upright()
    }

    /// Whether a point lies within the panel, as all do unless it is zoomed.
    pub(super) fn shows(&self, point: usize) -> bool {
        self.place_point(point)
            .into_iter()
            .zip(self.size())
            .all(|(place, size)| (0.0..=size).contains(&place))
    }

    pub(super) fn is_line(&self) -> bool {
        self.columns[0] == self.columns[1]
    }

    /// `part` is how far down the panel to go if the points lie on a line.
    fn place(&self, [x, y]: [f64; 2], part: f64) -> [f64; 2] {
        let height = self.axes[1].pixels();
        [self.axes[0].place(x), if self.is_line() { part * height } else { height - self.axes[1].place(y) }]
    }

    pub(super) fn place_point(&self, point: usize) -> [f64; 2] {
        let at = self.columns.map(|column| self.rows.column(column).number(self.rows.of_point[point]));
        self.place(at, 0.1 + 0.8 * f64::from(scramble(point) % 1024) / 1024.0)
    }

    pub(super) fn place_on_map(&self, place: [f64; 2]) -> [f64; 2] {
        self.place(place, 0.5)
    }

    pub(super) fn place_ring(&self, ring: [[f64; 2]; 4]) -> [[f64; 2]; 4] {
        std::array::from_fn(|corner| self.place(ring[corner], if corner < 2 { 0.95 } else { 0.05 }))
    }

    /// Only a box can lie on a line, and its outline has four corners.
    pub(super) fn place_outline(&self, corners: &[[f64; 2]]) -> Vec<[f64; 2]> {
        match corners.try_into() {
            Ok(ring) => self.place_ring(ring).into(),
            Err(_) => corners.iter().map(|&corner| self.place_on_map(corner)).collect(),
        }
    }

    pub(super) fn frame(&self, panel: &mut Svg) {
        let [width, height] = self.size();
        let [x_name, y_name] =
            self.columns.map(|column| shortened(&self.report.solution.columns[column].name, MAX_NAME_CHARS));
        let caveat =
            if self.is_distorted { " (the axes differ in scale, which skews right angles)" } else { "" };
        frame::across(panel, self.axes[0], height, &(x_name + caveat));
        if !self.is_line() {
            frame::up(panel, self.axes[1], width, &y_name);
        }
        frame::border(panel, self.size());
    }
}
