//! Observed and expected cases at a cluster's locations, step by step.

use separability::Notation;

use super::axis::Axis;
use super::figure::Figure;
use super::frame;
use super::rates::{BANDS, TimelineStep};
use super::svg::{GREY, INK, Svg};

const PERIOD: &str = r##"fill="#fdeee6""##;

pub(super) fn draw(
    steps: &[TimelineStep],
    notation: Notation,
    size @ [width, height]: [f64; 2],
    page: &mut Figure,
) {
    // A day's bar is centred on its tick.
    let ends = |step: &TimelineStep| [step.days[0] as f64 - 0.5, step.days[1] as f64 + 0.5];
    let time = Axis::around(steps.iter().flat_map(ends), width, notation).of_whole_numbers(true);
    let heights = steps.iter().flat_map(|step| step.cases).chain([0.0]);
    let cases = Axis::around(heights, height, Notation::Plain).of_whole_numbers(true);
    let level = |count: f64| height - cases.place(count);
    let sides = |step: &TimelineStep| ends(step).map(|end| time.place(end));

    let mut panel = Svg::default();
    let period: Vec<_> = steps.iter().filter(|step| step.is_member).flat_map(sides).collect();
    if let [left, .., right] = period[..] {
        panel.rect([left, 0.0], [right - left, height], PERIOD);
    }
    frame::across(&mut panel, time, height, "time");
    frame::up(&mut panel, cases, width, "cases at the cluster's locations");
    let [inside, outside] = [BANDS[1].2, GREY].map(|colour| format!(r#"fill="{colour}""#));
    for step in steps.iter().filter(|step| step.cases[0] > 0.0) {
        let ([left, right], top) = (sides(step), level(step.cases[0]));
        let bar = [(0.9 * (right - left)).max(0.5), level(0.0) - top];
        panel.rect([left + 0.05 * (right - left), top], bar, if step.is_member { &inside } else { &outside });
    }
    let line = format!(r#"stroke="{INK}" stroke-width="1.5""#);
    panel.line(steps.iter().flat_map(|step| sides(step).map(|x| [x, level(step.cases[1])])), &line);
    frame::border(&mut panel, size);
    page.add_panel(panel, size);

    for (name, style) in [("observed in its period", &inside), ("observed at other times", &outside)] {
        page.add_key(name, |mark| mark.rect([4.0, -7.0], [8.0, 14.0], style));
    }
    page.add_key("expected", |mark| mark.line([[0.0, 0.0], [16.0, 0.0]], &line));
}
