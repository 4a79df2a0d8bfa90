//! Divides a column's values among the bars of a strip.

use std::collections::HashSet;

use separability::Notation;

use super::labels::CategoryLabels;
use crate::order::sorted_indices;
use crate::show::plot::axis::Axis;
use crate::show::plot::frame;
use crate::show::plot::points::{Rows, Values};
use crate::show::plot::svg::Svg;

/// The narrowest bars in pixels: of numbers, and of categories, which need room for a name.
const NUMBER_BAR: f64 = 12.0;
const CATEGORY_BAR: f64 = 44.0;
/// The pixels that a letter of a name takes from its bar. A name may reach into the gaps beside it.
const LETTER_WIDTH: f64 = 5.5;
/// The room at the right for the bar of the rows without a value, and its name.
const MISSING_BAR: f64 = 58.0;
/// The core of a column leaves out one value in this many at each end.
const TAIL: usize = 10;

/// The values that pass a limit.
#[derive(Clone, Copy)]
pub(super) enum Passing<'a> {
    Between([Option<f64>; 2]),
    Among(&'a [String]),
}

pub(super) struct Bins<'a> {
    /// Each bar's left and right, in pixels.
    pub(super) edges: Vec<[f64; 2]>,
    /// Likewise for the values that pass, if any do.
    pub(super) passing: Option<[f64; 2]>,
    /// The room of the last bar, if that is for the rows without a value.
    pub(super) missing: Option<[f64; 2]>,
    scale: Scale<'a>,
}

enum Scale<'a> {
    Numbers { values: &'a [f64], axis: Axis, start: f64, step: f64 },
    Categories { codes: &'a [u32], bin_of_code: Vec<usize>, names: Vec<String> },
}

impl<'a> Bins<'a> {
    pub(super) fn new(
        rows: &Rows<'a>,
        column: usize,
        notation: Notation,
        passing: Passing,
        width: f64,
    ) -> Self {
        let values = rows.column(column);
        if !rows.of_point.iter().any(|&row| values.is_missing(row)) {
            return Self::of_values(values, notation, passing, width);
        }
        let mut bins = Self::of_values(values, notation, passing, width - MISSING_BAR);
        let [left, right] = [width - MISSING_BAR + NUMBER_BAR / 2.0, width];
        bins.edges.push([left + NUMBER_BAR, right - NUMBER_BAR]);
        Self { missing: Some([left, right]), ..bins }
    }

    fn of_values(values: &'a Values, notation: Notation, passing: Passing, width: f64) -> Self {
        match (values, passing) {
            (Values::Numbers(values), Passing::Between(ends)) => Self::numbers(values, notation, ends, width),
            (Values::Numbers(values), Passing::Among(_)) => {
                Self { passing: None, ..Self::numbers(values, notation, [None; 2], width) }
            }
            (Values::Categories { codes, names }, Passing::Among(values)) => {
                Self::categories(codes, names, values, width)
            }
            (Values::Categories { codes, names }, Passing::Between(_)) => {
                Self::categories(codes, names, names, width)
            }
        }
    }

    fn numbers(values: &'a [f64], notation: Notation, ends: [Option<f64>; 2], width: f64) -> Self {
        // Whole numbers get bars of a whole width, which end between them; any other would catch them unevenly.
        let are_whole = values.iter().all(|value| value.is_nan() || value.fract() == 0.0);
        let [min, max] = ends;
        let ends = if are_whole {
            [min.map(|min| min.ceil() - 0.5), max.map(|max| max.floor() + 0.5)]
        } else {
            ends
        };
        let [low, high] = shown_range(values, ends);
        let most = (width / NUMBER_BAR).floor();
        let step = match (high - low) / most {
            step if are_whole => step.ceil().max(1.0),
            step if step.is_normal() => step,
            _ => 1.0,
        };
        // An end of the limit is the edge of a bar, so that the bars on its two sides show what it does.
        let anchor = ends[0].or(ends[1]).unwrap_or(low - 0.5 * f64::from(are_whole));
        let start = anchor - ((anchor - low) / step).ceil() * step;
        let count = (((high - start) / step).ceil() as usize).clamp(1, most as usize + 2);
        let edge = |bin: usize| start + step * bin as f64;
        let axis = Axis::around([start, edge(count)], width, notation).of_whole_numbers(are_whole);
        let edges = (0..count).map(|bin| [axis.place(edge(bin)) + 0.5, axis.place(edge(bin + 1)) - 0.5]);
        let passing =
            [ends[0].map_or(0.0, |min| axis.place(min)), ends[1].map_or(width, |max| axis.place(max))];
        Self {
            edges: edges.map(|[left, right]| [left, right.max(left + 1.0)]).collect(),
            passing: Some(passing.map(|place| place.clamp(0.0, width))),
            missing: None,
            scale: Scale::Numbers { values, axis, start, step },
        }
    }

    /// Those that pass come first. On each side the most common have a bar of their own, and the rest share one.
    fn categories(codes: &'a [u32], names: &[String], passing: &[String], width: f64) -> Self {
        let mut sizes = vec![0_usize; names.len()];
        codes
            .iter()
            .filter(|&&code| (code as usize) < names.len())
            .for_each(|&code| sizes[code as usize] += 1);
        let mut order =
            sorted_indices(names.len(), &|a, b| (sizes[b], &names[a]).cmp(&(sizes[a], &names[b])));
        order.retain(|&code| sizes[code] > 0);
        let passing: HashSet<_> = passing.iter().collect();
        let (inside, outside): (Vec<_>, Vec<_>) =
            order.into_iter().partition(|&code| passing.contains(&names[code]));

        let most = (width / CATEGORY_BAR) as usize;
        let bars_inside = inside.len().min(most - outside.len().min(most / 2));
        let mut bin_of_code = vec![0; names.len()];
        let mut labels = Vec::new();
        for (side, bars) in [(inside, bars_inside), (outside, most - bars_inside)] {
            let (own, shared) = side.split_at(if side.len() <= bars { side.len() } else { bars - 1 });
            for &code in own {
                bin_of_code[code] = labels.len();
                labels.push(names[code].clone());
            }
            shared.iter().for_each(|&code| bin_of_code[code] = labels.len());
            labels.extend((!shared.is_empty()).then(|| format!("+{}", shared.len())));
        }
        let slot = width / labels.len().max(1) as f64;
        Self {
            edges: (0..labels.len()).map(|bin| [0.15, 0.85].map(|part| (bin as f64 + part) * slot)).collect(),
            passing: (bars_inside > 0).then_some([0.0, bars_inside as f64 * slot]),
            missing: None,
            scale: Scale::Categories { codes, bin_of_code, names: labels },
        }
    }

    pub(super) fn of_row(&self, row: usize) -> usize {
        let last = self.edges.len() - 1;
        let bin = match &self.scale {
            Scale::Numbers { values, start, step, .. } => {
                let bin = (values[row] - start) / step;
                (!bin.is_nan()).then(|| (bin as usize).min(last - usize::from(self.missing.is_some())))
            }
            Scale::Categories { codes, bin_of_code, .. } => bin_of_code.get(codes[row] as usize).copied(),
        };
        bin.unwrap_or(last)
    }

    /// Writes the ticks or the names under a strip of this height.
    pub(super) fn label(&self, svg: &mut Svg, height: f64, labels: &mut CategoryLabels) {
        let write = |svg: &mut Svg, [left, right]: [f64; 2], name: &str| {
            svg.text([left.midpoint(right), height + 17.0], r#"text-anchor="middle" font-size="12""#, name);
        };
        match &self.scale {
            Scale::Numbers { axis, .. } => frame::across(svg, *axis, height, ""),
            Scale::Categories { names, .. } => {
                let room =
                    self.edges.first().map_or(0, |[left, right]| ((right - left) / LETTER_WIDTH) as usize);
                labels
                    .fitted(names, room)
                    .iter()
                    .zip(&self.edges)
                    .for_each(|(name, &edges)| write(svg, edges, name));
            }
        }
        if let Some(edges) = self.missing {
            write(svg, edges, "missing");
        }
    }
}

/// The core of the values and the ends of the limit, with as much again on each side if the values reach that far.
/// Those beyond join the end bars, so that a long tail does not squeeze the rest.
fn shown_range(values: &[f64], ends: [Option<f64>; 2]) -> [f64; 2] {
    let mut known: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    let Some(last) = known.len().checked_sub(1) else { return [0.0, 1.0] };
    let mut around = |tail: usize| {
        let range = [tail, last - tail].map(|rank| *known.select_nth_unstable_by(rank, f64::total_cmp).1);
        ends.into_iter().flatten().fold(range, |[low, high], end| [low.min(end), high.max(end)])
    };
    let [least, greatest] = around(0);
    let [low, high] = around(last / TAIL);
    if low < high {
        [least.max(low - (high - low)), greatest.min(high + (high - low))]
    } else {
        [least, greatest]
    }
}
