//! A rising polyline under all the sums that beat a bar.
//!
//! It is held in doubles and only ever used to bound, so it may be too low but never too high, beyond the
//! relative rounding that [`Demand`](super::Demand) allows for.

use super::Sums;
use super::first_true;

/// The vertices of a curved edge. The gap between chord and curve falls with the square of this.
const CURVE_VERTICES: i128 = 48;
/// Halvings in the search for one vertex. Fewer only move it a little to the safe side.
const HALVINGS: usize = 26;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub(super) others: f64,
    pub(super) class: f64,
}

impl Vertex {
    fn at(class: i128, others: i128) -> Self {
        Self { others: others as f64, class: class as f64 }
    }
}

/// Vertices from B = 0, with neither amount falling. Nothing beyond the last one beats the bar.
#[derive(Clone, Debug)]
pub(super) struct Edge(pub(super) Vec<Vertex>);

impl Edge {
    /// The upper envelope of one or two lines `[intercept, slope]`, the flatter first, up to `most_others`.
    pub(super) fn of_lines(lines: &[[f64; 2]], most_others: f64) -> Self {
        let on_envelope = |others: f64| {
            let heights = lines.iter().map(|[intercept, slope]| intercept + slope * others);
            Vertex { others, class: heights.fold(f64::MIN, f64::max) }
        };
        let crossing = match lines {
            [flat, steep] => Some((flat[0] - steep[0]) / (steep[1] - flat[1])),
            _ => None,
        };
        let crossing = crossing.filter(|others| (0.0..most_others).contains(others));
        Self([0.0].into_iter().chain(crossing).chain([most_others]).map(on_envelope).collect())
    }

    /// One unit above a staircase whose steps ascend in both amounts.
    pub(super) fn above_steps(steps: &[Sums], most_others: i128) -> Self {
        let mut vertices = Vec::with_capacity(2 * steps.len() + 2);
        let mut below = Sums::ZERO;
        for &step in steps {
            if step.others > 0 {
                vertices.extend(
                    [below.others, step.others - 1].map(|others| Vertex::at(below.class + 1, others)),
                );
            }
            below = step;
        }
        vertices.extend([below.others, most_others].map(|others| Vertex::at(below.class + 1, others)));
        Self(vertices)
    }

    /// Chords of a score that is convex. Its edge is concave, so every chord lies under it.
    pub(super) fn of_convex(beats: impl Fn(Sums) -> bool, totals: Sums, most_others: i128) -> Self {
        let least_class = |others| first_true(0, totals.class, |class| beats(Sums { class, others }));
        let Some(first) = least_class(0) else { return Self(vec![Vertex::at(totals.class + 1, 0)]) };
        let last = least_class(most_others).unwrap_or(totals.class).max(first);
        let mut vertices = vec![Vertex::at(first, 0)];
        let mut passes = 0_i128;
        let count = CURVE_VERTICES.min(last - first);
        for vertex in 0..=count {
            // The edge bends most near the origin, so the vertices crowd there.
            let class = first + vertex + (last - first - count) * vertex * vertex / (count * count).max(1);
            let mut fails = totals.others + 1;
            for _ in 0..HALVINGS {
                let others = passes.midpoint(fails);
                if beats(Sums { class, others }) { passes = others } else { fails = others }
            }
            let previous = vertices[vertices.len() - 1].others;
            vertices.push(Vertex { others: previous.max(fails as f64), class: class as f64 });
        }
        Self(vertices)
    }

    /// The least height of the edge at `others`, which is between its ends.
    pub(super) fn class_at(&self, others: f64) -> f64 {
        let after = self.0.partition_point(|vertex| vertex.others < others).min(self.0.len() - 1);
        let [from, to] = [self.0[after.saturating_sub(1)], self.0[after]];
        interpolate([from.others, to.others], [from.class, to.class], others)
    }

    /// The greatest B at which the edge is no higher than `class`.
    pub(super) fn others_at(&self, class: f64) -> f64 {
        let after = self.0.partition_point(|vertex| vertex.class <= class);
        let [from, to] = [self.0[after.saturating_sub(1)], self.0[after.min(self.0.len() - 1)]];
        interpolate([from.class, to.class], [from.others, to.others], class)
    }
}

fn interpolate([start, end]: [f64; 2], [at_start, at_end]: [f64; 2], place: f64) -> f64 {
    if start < end { at_start + (at_end - at_start) * ((place - start) / (end - start)) } else { at_start }
}
