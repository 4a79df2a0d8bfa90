//! One projection: its frame, its dots and the shapes' outlines.

use std::io::{self, Write};

use super::axis::Axis;
use super::groups::{FEW_POINTS, Groups};
use super::{INK, xml};
use crate::read::Doubles;
use crate::show::Report;

/// The side in pixels of the squares that each keep one dot of a crowd. It bounds the size of the file.
const CELL: f64 = 2.0;
/// Axes get one scale, so that right angles look right, unless that would squeeze one by more than this.
const MAX_SQUEEZE: f64 = 3.0;

pub(super) struct Panel<'a> {
    report: &'a Report<'a>,
    doubles: &'a Doubles,
    /// The same column twice for points on a line, which are then spread out upwards.
    columns: [usize; 2],
    axes: [Axis; 2],
    size: [f64; 2],
    is_distorted: bool,
}

/// A fixed stand-in for a random number, so that the same input gives the same picture.
fn scramble(point: usize) -> u32 {
    let mixed = (point as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}

impl<'a> Panel<'a> {
    pub(super) fn new(
        report: &'a Report,
        doubles: &'a Doubles,
        columns: [usize; 2],
        mut size: [f64; 2],
    ) -> Self {
        let mut axes = [0, 1].map(|side| {
            let corners =
                report.outlines().flat_map(|(_, outline)| outline.ring(columns)).map(|corner| corner[side]);
            Axis::around(doubles.coords[columns[side]].iter().copied().chain(corners), size[side])
        });
        let [x, y] = axes.map(Axis::units_per_pixel);
        let is_distorted = report.is_rectangle() && x.max(y) > MAX_SQUEEZE * x.min(y);
        if report.is_rectangle() && !is_distorted {
            // Wide data gets a low panel, not empty bands above and below it.
            size[1] = (size[1] * y / x.max(y) / 20.0).ceil().max(12.0) * 20.0;
            axes = [0, 1].map(|side| axes[side].rescaled(x.max(y), size[side]));
        }
        Self { report, doubles, columns, axes, size, is_distorted }
    }

    pub(super) fn height(&self) -> f64 {
        self.size[1]
    }

    pub(super) fn is_thinned(&self) -> bool {
        self.report.data.points > FEW_POINTS
    }

    fn is_line(&self) -> bool {
        self.columns[0] == self.columns[1]
    }

    fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.axes[0].place(x), self.size[1] - self.axes[1].place(y)]
    }

    fn place_point(&self, point: usize) -> [f64; 2] {
        let [x, y] = self.place(self.columns.map(|column| self.doubles.coords[column][point]));
        let spread = 0.1 + 0.8 * f64::from(scramble(point) % 1024) / 1024.0;
        [x, if self.is_line() { spread * self.size[1] } else { y }]
    }

    pub(super) fn draw(&self, groups: &Groups, out: &mut impl Write) -> io::Result<()> {
        self.frame(out)?;
        self.dots(groups, out)?;
        self.outlines(out)
    }

    fn frame(&self, out: &mut impl Write) -> io::Result<()> {
        let [width, height] = self.size;
        let longest = self.axes[0].ticks(50.0).iter().map(|(_, label)| label.len()).max().unwrap_or(0);
        for (x, label) in self.axes[0].ticks((8.0 * longest as f64 + 16.0).max(50.0)) {
            writeln!(out, r##"<path d="M{x:.1} 0v{height}" stroke="#e8e8e8"/>"##)?;
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{}" text-anchor="middle" font-size="12">{label}</text>"#,
                height + 17.0
            )?;
        }
        let [x_name, y_name] = self.columns.map(|column| xml(&self.report.data.coords[column], 40));
        if !self.is_line() {
            let ticks = self.axes[1].ticks(40.0);
            let longest = ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0);
            for (y, label) in ticks {
                let (y, font) = (height - y, (88 / longest).min(12));
                writeln!(out, r##"<path d="M0 {y:.1}h{width}" stroke="#e8e8e8"/>"##)?;
                writeln!(
                    out,
                    r#"<text x="-6" y="{:.1}" text-anchor="end" font-size="{font}">{label}</text>"#,
                    y + 4.0
                )?;
            }
            let (x, y) = ((8 * longest + 20).min(68), height / 2.0);
            writeln!(
                out,
                r#"<text transform="translate(-{x} {y}) rotate(-90)" text-anchor="middle">{y_name}</text>"#
            )?;
        }
        let caveat =
            if self.is_distorted { " (the axes differ in scale, which skews right angles)" } else { "" };
        writeln!(
            out,
            r#"<text x="{}" y="{}" text-anchor="middle">{x_name}{caveat}</text>"#,
            width / 2.0,
            height + 38.0
        )?;
        writeln!(out, r##"<rect width="{width}" height="{height}" fill="none" stroke="#777777"/>"##)
    }

    /// In a crowd each cell keeps one of its points at random, so that colours show in their true shares.
    fn visible(&self) -> Vec<usize> {
        let all = 0..self.report.data.points;
        if !self.is_thinned() {
            return all.collect();
        }
        let [across, down] = self.size.map(|pixels| (pixels / CELL) as usize);
        let mut cells = vec![None; across * down];
        for point in all {
            let [x, y] = self.place_point(point).map(|pixels| (pixels / CELL) as usize);
            let cell = &mut cells[y.min(down - 1) * across + x.min(across - 1)];
            *cell = (*cell).max(Some((scramble(point), point)));
        }
        cells.into_iter().flatten().map(|(_, point)| point).collect()
    }

    fn dots(&self, groups: &Groups, out: &mut impl Write) -> io::Result<()> {
        let visible = self.visible();
        let (diameter, places) = match self.report.data.points {
            _ if self.is_thinned() => (CELL + 0.4, 0),
            ..=1000 => (6.0, 1),
            _ => (4.0, 1),
        };
        // The members of the chosen class come first in the list and last on the page.
        for (index, group) in groups.all.iter().enumerate().rev().filter(|(_, group)| group.size > 0) {
            group.draw(out, diameter, |out| {
                let own = visible.iter().filter(|&&point| usize::from(groups.points[point]) == index);
                own.map(|&point| self.place_point(point))
                    .try_for_each(|[x, y]| write!(out, "M{x:.places$} {y:.places$}h.01"))
            })?;
        }
        Ok(())
    }

    fn outlines(&self, out: &mut impl Write) -> io::Result<()> {
        let mut tops = Vec::new();
        for (_, outline) in self.report.outlines() {
            let mut ring = outline.ring(self.columns).map(|corner| self.place(corner));
            if self.is_line() {
                ring.iter_mut()
                    .zip([0.95, 0.95, 0.05, 0.05])
                    .for_each(|(corner, part)| corner[1] = part * self.size[1]);
            }
            let points = ring.map(|[x, y]| format!("{x:.1},{y:.1}")).join(" ");
            writeln!(
                out,
                r#"<polygon points="{points}" fill="none" stroke="{INK}" stroke-width="1.5" stroke-linejoin="round"/>"#
            )?;
            tops.extend(ring.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])));
        }
        if tops.len() > 1 {
            for ([x, y], rank) in tops.into_iter().zip(1..) {
                writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="9" fill="white" stroke="{INK}"/>"#)?;
                writeln!(
                    out,
                    r#"<text x="{x:.1}" y="{:.1}" text-anchor="middle" font-size="11">{rank}</text>"#,
                    y + 4.0
                )?;
            }
        }
        Ok(())
    }
}
