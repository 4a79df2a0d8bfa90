//! The curve as precision against recall.

use separability::{Notation, Purity};

use super::axis::Axis;
use super::figure::Figure;
use super::frame;
use super::svg::{GREY, INK, Svg};
use crate::show::figures::percent;
use crate::show::{Report, held_out_purity};
use crate::text::counted;

pub(super) const PANEL: [f64; 2] = [500.0, 420.0];
/// More steps than this run together, and are drawn as a line alone.
const MAX_DOTTED_STEPS: usize = 200;
const DOT: f64 = 6.0;
/// Neither is a class's colour, since the points may be drawn alongside.
const STEPS: &str = "#d55e00";
const HELD_OUT: &str = "#555555";

pub(super) fn draw(report: &Report, page: &mut Figure) {
    let solution = report.solution;
    let held_out: Vec<_> = solution.curve.iter().filter_map(held_out_purity).collect();
    let steps: Vec<_> = solution.curve.iter().filter_map(|step| step.purity).collect();
    let all = || steps.iter().chain(&held_out);
    let recall = up_to_100(all().map(|purity| purity.recall), PANEL[0]);
    let precision = up_to_100(all().map(|purity| purity.precision), PANEL[1]);
    let level = |share: f64| PANEL[1] - precision.place(100.0 * share);
    let place = |purity: Purity| [recall.place(100.0 * purity.recall), level(purity.precision)];
    let mut panel = Svg::default();
    frame::across(&mut panel, recall, PANEL[1], "recall: the share of the class that is inside (%)");
    frame::up(&mut panel, precision, PANEL[0], "precision: the share inside that is of the class (%)");
    frame::border(&mut panel, PANEL);

    let held_out: Vec<_> = held_out.into_iter().map(place).collect();
    let steps: Vec<_> = steps.into_iter().map(place).collect();
    let line = format!(r#"stroke="{STEPS}" stroke-width="1.5""#);
    panel.line(steps.iter().copied(), &line);
    panel.dots(&steps, 1, STEPS, if steps.len() <= MAX_DOTTED_STEPS { DOT } else { DOT / 3.0 });
    page.add_key(format!("the curve ({})", counted(steps.len(), "step")), |mark| {
        mark.line([[0.0, 0.0], [16.0, 0.0]], &line);
        mark.dots(&[[8.0, 0.0]], 1, STEPS, DOT);
    });
    if !held_out.is_empty() {
        panel.dots(&held_out, 1, HELD_OUT, DOT - 1.0);
        page.add_key("its steps on the rows held out", |mark| mark.dots(&[[8.0, 0.0]], 1, HELD_OUT, DOT));
    }
    if let Some(best) = solution.best().purity.filter(|_| !steps.is_empty()) {
        let ring = format!(r#"fill="none" stroke="{INK}" stroke-width="2""#);
        panel.circle(place(best), DOT + 1.0, &ring);
        page.add_key("the best F1", |mark| mark.circle([8.0, 0.0], DOT + 1.0, &ring));
    }
    let totals = solution.totals.map(|totals| [totals.class, totals.others].map(|total| total.to_f64()));
    if let Some([class, others]) = totals.filter(|&[class, _]| class > 0.0) {
        base_rate(class / (class + others), level, &mut panel, page);
    }
    page.add_panel(panel, PANEL);
}

/// An axis of percentages, from the multiple of ten below the least of the shares.
fn up_to_100(shares: impl Iterator<Item = f64>, pixels: f64) -> Axis {
    let least = shares.fold(0.9, f64::min);
    Axis::around([(10.0 * least).floor() * 10.0, 100.0], pixels, Notation::Plain)
}

/// The precision of a shape that holds everything: a line, if the panel reaches down to it.
fn base_rate(share: f64, level: impl Fn(f64) -> f64, panel: &mut Svg, page: &mut Figure) {
    let name = format!("the class is {} of all", percent(share));
    if level(share) > PANEL[1] {
        return page.add_remark(name);
    }
    let dashed = format!(r#"stroke="{GREY}" stroke-width="1.5" stroke-dasharray="5 3""#);
    panel.line([0.0, PANEL[0]].map(|x| [x, level(share)]), &dashed);
    page.add_key(name, |mark| mark.line([[0.0, 0.0], [16.0, 0.0]], &dashed));
}
