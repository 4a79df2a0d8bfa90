//! The curve as precision against recall.

use separability::{Notation, Purity};

use super::axis::Axis;
use super::figure::Figure;
use super::frame;
use super::svg::{GREY, INK, PALETTE, Svg};
use crate::show::Report;
use crate::text::counted;

pub(super) const PANEL: [f64; 2] = [500.0, 420.0];
/// More steps than this run together, and are drawn as a line alone.
const MAX_DOTTED_STEPS: usize = 200;
const DOT: f64 = 6.0;

pub(super) fn draw(report: &Report, page: &mut Figure) {
    let solution = report.solution;
    let [recall, precision] = PANEL.map(|pixels| Axis::around([0.0, 100.0], pixels, Notation::Plain));
    let level = |share: f64| PANEL[1] - precision.place(100.0 * share);
    let place = |purity: Purity| [recall.place(100.0 * purity.recall), level(purity.precision)];
    let mut panel = Svg::default();
    frame::across(&mut panel, recall, PANEL[1], "recall: the share of the class that is inside (%)");
    frame::up(&mut panel, precision, PANEL[0], "precision: the share inside that is of the class (%)");
    frame::border(&mut panel, PANEL);

    let held_out = solution.curve.iter().filter_map(|step| step.held_out);
    let held_out: Vec<_> = held_out.map(|(_, purity)| place(purity)).collect();
    let steps: Vec<_> = solution.curve.iter().filter_map(|step| step.purity).map(place).collect();
    let line = format!(r#"stroke="{}" stroke-width="1.5""#, PALETTE[1]);
    panel.line(steps.iter().copied(), &line);
    panel.dots(&steps, 1, PALETTE[1], if steps.len() <= MAX_DOTTED_STEPS { DOT } else { DOT / 3.0 });
    page.add_key(format!("the curve ({})", counted(steps.len(), "step")), |mark| {
        mark.line([[0.0, 0.0], [16.0, 0.0]], &line);
        mark.dots(&[[8.0, 0.0]], 1, PALETTE[1], DOT);
    });
    if !held_out.is_empty() {
        panel.dots(&held_out, 1, PALETTE[3], DOT - 1.0);
        page.add_key("its steps on the rows held out", |mark| mark.dots(&[[8.0, 0.0]], 1, PALETTE[3], DOT));
    }
    if let Some(best) = solution.best().purity.filter(|_| !steps.is_empty()) {
        let ring = format!(r#"fill="none" stroke="{INK}" stroke-width="2""#);
        panel.circle(place(best), DOT + 1.0, &ring);
        page.add_key("the best F1", |mark| mark.circle([8.0, 0.0], DOT + 1.0, &ring));
    }
    let totals = solution.totals.map(|totals| [totals.class, totals.others].map(|total| total.to_f64()));
    if let Some([class, others]) = totals.filter(|&[class, _]| class > 0.0) {
        let dashed = format!(r#"stroke="{GREY}" stroke-width="1.5" stroke-dasharray="5 3""#);
        panel.line([0.0, PANEL[0]].map(|x| [x, level(class / (class + others))]), &dashed);
        page.add_key("the class's share of the table", |mark| mark.line([[0.0, 0.0], [16.0, 0.0]], &dashed));
    }
    page.add_panel(panel, PANEL);
}
