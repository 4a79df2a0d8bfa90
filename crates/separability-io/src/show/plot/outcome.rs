//! The outcome inside the shapes and outside them: two histograms, back to back.

use separability::Notation;

use super::axis::Axis;
use super::figure::Figure;
use super::frame;
use super::points::Rows;
use super::svg::{GREY, INK, PALETTE, Svg};
use crate::show::Report;
use crate::text::shortened;

/// The size of the panel where no other sets one.
const PANEL: [f64; 2] = [660.0, 130.0];
/// The narrowest bar, in pixels.
const BAR: f64 = 14.0;
/// One row in this many at each end joins the end bar, so that a long tail does not squeeze the rest.
const TAIL: usize = 200;
/// Inside, and outside.
const COLOURS: [&str; 2] = [PALETTE[2], GREY];

/// One row.
struct Measured {
    outcome: f64,
    count: f64,
    /// 0 inside, and 1 outside.
    side: usize,
}

pub(super) fn draw(report: &Report, rows: &Rows, page: &mut Figure) {
    let marks = report.marks().into_iter().flatten().enumerate();
    let measured = marks.filter_map(|(point, mark)| {
        Some(Measured {
            outcome: rows.outcome(point)?,
            count: rows.count(point),
            side: usize::from(mark == 0),
        })
    });
    let mut measured: Vec<_> = measured.filter(|row| row.count > 0.0).collect();
    let Some(outcome) = report.solution.outcome.as_ref().filter(|_| !measured.is_empty()) else { return };
    measured.sort_unstable_by(|left, right| left.outcome.total_cmp(&right.outcome));
    let means = [0, 1].map(|side| mean(measured.iter().filter(|row| row.side == side)));

    let size = page.panel_size().unwrap_or(PANEL);
    let edges = edges(&measured, means, (size[0] / BAR) as usize);
    let axis = Axis::around(edges.iter().copied(), size[0], Notation::Plain);
    let mut panel = Svg::default();
    frame::across(&mut panel, axis, size[1], &shortened(&outcome.column, (size[0] / 8.0) as usize));
    let shares = shares(&measured, &edges);
    let tallest = shares.iter().flatten().fold(f64::MIN_POSITIVE, |tallest, &share| tallest.max(share));
    let middle = size[1] / 2.0;
    for (ends, sides) in edges.windows(2).zip(shares) {
        let [left, right] = [axis.place(ends[0]) + 0.5, axis.place(ends[1]) - 0.5];
        for (side, share) in sides.into_iter().enumerate().filter(|&(_, share)| share > 0.0) {
            // Even one row leaves a mark.
            let height = (share / tallest * (middle - 4.0)).max(0.7);
            let top = if side == 0 { middle - height } else { middle };
            panel.rect([left, top], [(right - left).max(1.0), height], &fill(side));
        }
    }
    let mean_style = format!(r#"stroke="{INK}" stroke-width="2""#);
    for (mean, end) in means.into_iter().zip([0.0, size[1]]) {
        mean.inspect(|&mean| panel.line([middle, end].map(|y| [axis.place(mean), y]), &mean_style));
    }
    frame::border(&mut panel, size);
    page.add_panel(panel, size);

    for (side, name) in ["outcome inside", "outcome outside"].into_iter().enumerate() {
        page.add_key(name, |mark| mark.rect([1.0, -6.0], [14.0, 12.0], &fill(side)));
    }
    page.add_key("mean", |mark| mark.line([[8.0, -7.0], [8.0, 7.0]], &mean_style));
}

fn fill(side: usize) -> String {
    format!(r#"fill="{}""#, COLOURS[side])
}

fn mean<'a>(rows: impl Iterator<Item = &'a Measured> + Clone) -> Option<f64> {
    let total: f64 = rows.clone().map(|row| row.count).sum();
    (total > 0.0).then(|| rows.map(|row| row.outcome * (row.count / total)).sum())
}

/// The edges of at most about `most` bars, around both means. The rows ascend, and there is at least one.
fn edges(rows: &[Measured], means: [Option<f64>; 2], most: usize) -> Vec<f64> {
    let tail = rows.len() / TAIL;
    let core = [rows[tail].outcome, rows[rows.len() - 1 - tail].outcome];
    let [low, high] =
        means.into_iter().flatten().fold(core, |[low, high], mean| [low.min(mean), high.max(mean)]);
    let step = (high - low) / most as f64;
    // Whole numbers get bars of a whole width, which end between them; any other would catch them unevenly.
    let (start, step) = match rows.iter().all(|row| row.outcome.fract() == 0.0) {
        false if step.is_normal() => (low, step),
        _ => (low.floor() - 0.5, step.ceil().max(1.0)),
    };
    let count = (((high - start) / step).ceil() as usize).clamp(1, most + 2);
    (0..=count).map(|edge| start + step * edge as f64).collect()
}

/// For each bar, its share of the rows inside and of those outside.
fn shares(rows: &[Measured], edges: &[f64]) -> Vec<[f64; 2]> {
    let totals =
        [0, 1].map(|side| rows.iter().filter(|row| row.side == side).map(|row| row.count).sum::<f64>());
    let inner = &edges[1..edges.len() - 1];
    let mut shares = vec![[0.0; 2]; edges.len() - 1];
    for row in rows {
        shares[inner.partition_point(|&edge| edge <= row.outcome)][row.side] += row.count / totals[row.side];
    }
    shares
}
