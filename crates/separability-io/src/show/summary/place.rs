//! Where a shape lies, and what its boundary touches.

use separability::{Boundary, Direction, Finding, Geometry, Outline, Score};

use super::page::Page;
use crate::show::Report;
use crate::show::figures::{End, coordinate, face, percent, roughly};
use crate::text::{counted, shown};

/// With the boundary counted, a precision below this is no longer what a reader takes "pure" to mean.
const NEARLY_PURE: f64 = 0.9;

impl Report<'_> {
    pub(super) fn place(&self, found: &Finding, page: &mut Page) {
        let Some(outline) = &found.outline else { return };
        match &outline.geometry {
            Geometry::Rectangle { direction, corners, sides, .. } => {
                self.rectangle(direction, corners, *sides, page);
            }
            Geometry::Box { min, max, .. } => self.extent(min, max, page),
            Geometry::RuleSet(_) => self.shares_of_rules(found, page),
            Geometry::Rule(_) => self.rule_evidence(found, page),
            round => self.round_place(found, round, page),
        }
        if !self.is_rule() {
            page.entry("boundary", &self.boundary(found, outline));
            self.crowded_boundary(found, outline, page);
            self.sliver(outline, page);
        }
        if found.covers_set_aside > 0 {
            let unit = if self.is_rule() || self.solution.count.is_some() { "row" } else { "point" };
            let covered = counted(found.covers_set_aside, unit);
            page.entry("overlap", &format!("also covers {covered} that earlier shapes set aside"));
        }
    }

    fn rectangle(&self, direction: &Direction, corners: &[[f64; 2]; 4], sides: [f64; 2], page: &mut Page) {
        page.entry("angle", &format!("{}°, along {direction}", roughly(direction.degrees())));
        page.entry("size", &format!("{} by {}{}", roughly(sides[0]), roughly(sides[1]), self.length_unit()));
        let corner = |corner: [f64; 2]| {
            [0, 1].map(|axis| coordinate(corner[axis], self.solution.columns[axis].notation)).join(", ")
        };
        page.entries("corners", corners.map(corner));
    }

    fn extent(&self, min: &[f64], max: &[f64], page: &mut Page) {
        let ranges = self.solution.columns.iter().enumerate().map(|(axis, heading)| {
            let min = face(min[axis], heading.notation, End::Min);
            let max = face(max[axis], heading.notation, End::Max);
            format!("{min} <= {} <= {max}", shown(&heading.name))
        });
        page.entries("extent", ranges);
    }

    fn boundary(&self, found: &Finding, outline: &Outline) -> String {
        let margin = roughly(outline.margin) + self.length_unit();
        let text = match found.others_on_boundary {
            0 if self.solution.score == Score::Pure(Boundary::Touching) => {
                "passes through members; `strict` leaves room to spare".into()
            }
            0 if outline.margin == 0.0 && (self.solution.is_tight || self.solution.size_limits.is_some()) => {
                "passes through members".into()
            }
            0 if !outline.survives_rounding => {
                "too tight for doubles, so these figures may select other points; go by the list of members"
                    .into()
            }
            0 if found.covers_set_aside > 0 => {
                format!("clear of the remaining points by {margin}")
            }
            0 => format!("clear of every point by {margin}"),
            count => {
                let others = if count == 1 {
                    "1 point of another class".into()
                } else {
                    format!("{count} points of other classes")
                };
                let precision = percent(precision_with_boundary(found));
                format!(
                    "touches {others}; `strict` forbids that. With the boundary, precision is {precision}"
                )
            }
        };
        self.dialect.reword(&text)
    }

    /// Columns with few different values put many points on a boundary, where the touching rule ignores them.
    fn crowded_boundary(&self, found: &Finding, outline: &Outline, page: &mut Page) {
        let noun = self.noun();
        let cause = if found.others_on_boundary == 0 {
            return;
        } else if outline.is_flat {
            format!("the {noun} has zero width, so it is all boundary, where other classes are allowed")
        } else if precision_with_boundary(found) < NEARLY_PURE {
            format!("the {noun} is only pure because the other classes on its boundary are not counted")
        } else {
            return;
        };
        page.entries("warning", [cause, self.dialect.reword("use `strict`, or `max_others` to allow a few")]);
    }
}

fn precision_with_boundary(found: &Finding) -> f64 {
    found.size as f64 / (found.size + found.others_on_boundary) as f64
}
